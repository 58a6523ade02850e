"""The result of a column test, as lines to read and as JSON."""

import json
from collections.abc import Iterator

import numpy as np

from ..errors import quoted
from ..i18n import N_, _, with_decimal_mark
from ..mechanics.arrays import Ints
from ..mechanics.laboratory.loading import Use
from ..mechanics.laboratory.southwell import SouthwellFit
from .readings import Pair

_KEYS = ("critical_load", "critical_load_uncertainty", "initial_bow", "initial_bow_uncertainty", "warnings")
#: Why a reading is left out: its key in the JSON, and its words.
REASONS = {
    Use.NO_LOAD: ("no-load", N_("next to no load")),
    Use.LOW: ("low", N_("low loads, where slack and noise rule")),
    Use.BENT: ("bent", N_("off the line near the top, as when the bar yields")),
    Use.FALLING: ("falling", N_("past the peak, the load falls")),
    Use.UNLOADING: ("unloading", N_("unloading")),
    Use.OTHER_CYCLE: ("other-cycle", N_("another cycle of loading")),
    Use.SPIKE: ("spike", N_("a spike, far from its neighbours")),
    Use.OUT_OF_RANGE: ("range", N_("outside the range that you chose")),
    Use.BY_HAND: ("by-hand", N_("left out by you")),
}
_MOST_SPANS = 4


def to_json(result: SouthwellFit, pair: Pair) -> str:
    """One object, in the file's units. A unit that the file does not name is null."""
    keys = {key: getattr(result, key) for key in _KEYS} | {
        "readings": int(result.used.sum()),
        "units": {"load": pair.first.unit or None, "deflection": pair.second.unit or None},
        "columns": {"load": pair.first.name, "deflection": pair.second.name},
        "table": pair.table or None,
        "load_range": result.load_range,
        "gauge_zero": result.gauge_zero,
        "left_out": [
            {"reason": REASONS[use][0], "readings": count, "lines": spans}
            for use, count, spans in left_out(result, pair.lines[result.places])
        ],
    }
    return json.dumps(keys, indent=2, allow_nan=False)


def to_text(result: SouthwellFit, pair: Pair) -> str:
    """In ASCII digits, since this gets pasted into other programs."""
    force, length, line = pair.first.unit, pair.second.unit, result.line
    lines, warnings = [], list(result.warnings)
    if result.critical_load is None:
        lines.append(warnings.pop(0))
    else:
        bow = _("Initial bow, as a strain: {value}") if pair.second.is_strain else _("Initial bow: {value}")
        lines += [
            _("Critical load: {value}").format(
                value=with_decimal_mark(f"{_figures(line[0], 4)} +- {_figures(line[1], 2)} {force}")
            ),
            bow.format(value=with_decimal_mark(f"{_figures(line[2], 4)} +- {_figures(line[3], 2)} {length}")),
            _("From {count} readings; +- is one standard error.").format(count=result.used.sum()),
        ]
    low, high = (with_decimal_mark(f"{_figures(load, 4)} {force}".strip()) for load in result.load_range)
    lines += [columns_read(pair), _("The line is fitted from {low} to {high}.").format(low=low, high=high)]
    if result.gauge_zero:
        lines.append(zero_note(result, with_decimal_mark(f"{_figures(result.gauge_zero, 4)} {length}".strip())))
    for use, count, spans in left_out(result, pair.lines[result.places]):
        message = _("Left out, lines {lines} ({count}): {reason}.")
        lines.append(message.format(lines=spelled(spans, "-"), count=count, reason=_(REASONS[use][1])))
    lines += [_("Warning: {text}").format(text=warning) for warning in warnings]
    return "\n".join(line.strip() for line in lines)


def columns_read(pair: Pair) -> str:
    """The sentence that names them."""
    message = _("The load is {load}, and the deflection is {deflection}.")
    return message.format(load=quoted(pair.first.name), deflection=f'"{pair.second.name}"') + table_read(pair)


def table_read(pair: Pair) -> str:
    """A sentence to add, if the sheet has other tables."""
    return " " + _("They are from the table {table}.").format(table=f'"{pair.table}"') if pair.table else ""


def zero_note(result: SouthwellFit, zero: str) -> str:
    """The sentence on a gauge that was not zeroed."""
    if result.zero_from == "curve":
        message = _("By the shape of the curve the gauge's zero is at {zero}, which is taken off every deflection.")
    else:
        message = _("Without load the gauge read {zero}, which is taken off every deflection.")
    return message.format(zero=zero)


def left_out(result: SouthwellFit, numbers: Ints) -> Iterator[tuple[Use, int, list[tuple[int, int]]]]:
    """Each reason, with its count and the first and last of these `numbers` in each unbroken run."""
    for use in REASONS:
        if (places := np.flatnonzero(result.uses == use)).size:
            breaks = np.flatnonzero(np.diff(places) > 1)
            firsts, lasts = numbers[places[np.r_[0, breaks + 1]]], numbers[places[np.r_[breaks, -1]]]
            yield use, len(places), list(zip(firsts.tolist(), lasts.tolist(), strict=True))


def spelled(spans: list[tuple[int, int]], dash: str = "–") -> str:
    """Noise breaks a run into many, so only the widest gaps are kept."""
    widths = {k: spans[k][0] - spans[k - 1][1] for k in range(1, len(spans))}
    gaps = sorted((k for k in widths if widths[k] > spans[-1][1] / 200), key=lambda k: -widths[k])
    starts = [0, *sorted(gaps[: _MOST_SPANS - 1])]
    joined = ((spans[a][0], spans[b - 1][1]) for a, b in zip(starts, [*starts[1:], len(spans)], strict=True))
    return ", ".join(f"{first}{dash}{last}" if last > first else str(first) for first, last in joined)


def _figures(value: float, figures: int) -> str:
    """130, and not 1.3e+02."""
    return f"{float(f'{value:.{figures}g}'):.9g}"
