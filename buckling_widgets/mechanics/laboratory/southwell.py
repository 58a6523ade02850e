"""Southwell's line. A bow δ0 grows by δ = δ0·F/(F_k − F), so δ/F = δ/F_k + δ0/F_k is straight in δ."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from ...errors import InputError
from ...i18n import _, format_number
from ..arrays import Flags, Floats, Ints
from ..result import Result
from .loading import Use, find_loading, too_few
from .straight_part import Zero, gauge_zero, straight_part

_MOST_ERROR = 0.5  # of the critical load: twice that reaches down to nothing


class Line(NamedTuple):
    """Each uncertainty is one standard error."""

    critical_load: float
    critical_load_uncertainty: float
    initial_bow: float
    initial_bow_uncertainty: float

    def load_at(self, deflections: Floats) -> Floats:
        """F = F_k·δ/(δ + δ0)."""
        return self.critical_load * deflections / (deflections + self.initial_bow)

    def ratio_at(self, deflections: Floats) -> Floats:
        """δ/F = (δ + δ0)/F_k."""
        return (deflections + self.initial_bow) / self.critical_load


class ReadingUnits(NamedTuple):
    """As far as the table names them. The unit of its loads is so many `newtons`."""

    force: str = ""
    length: str = ""
    newtons: float | None = None
    is_strain: bool = False


@dataclass(frozen=True, eq=False)
class SouthwellFit(
    Result, subject="columns", answers="critical_load critical_load_uncertainty initial_bow greatest_load"
):
    """In the units of the readings. If they contradict the line, its four numbers are None and a warning says why."""

    critical_load: float | None
    critical_load_uncertainty: float | None
    initial_bow: float | None
    initial_bow_uncertainty: float | None
    warnings: tuple[str, ...]
    #: What has been taken off every deflection, in the table's own sign.
    gauge_zero: float = field(repr=False)
    zero_from: Literal["table", "rest", "curve"] = field(repr=False)
    greatest_load: float = field(repr=False)
    #: As fitted, whether it is believed or not.
    line: Line = field(repr=False)
    #: The readings whose load is not 0, turned positive and zeroed, with the `Use` of each and its place in the table.
    loads: Floats = field(repr=False)
    deflections: Floats = field(repr=False)
    uses: Ints = field(repr=False)
    places: Ints = field(repr=False)
    units: ReadingUnits = field(repr=False)

    @property
    def ratios(self) -> Floats:
        """δ/F of each reading, or NaN where it is not in compression."""
        return self.deflections / np.where(self.loads > 0, self.loads, np.nan)

    def share_of(self, load: float) -> float | None:
        """The critical load over a load in newtons. None without a critical load, or without its unit."""
        return self.critical_load * self.units.newtons / load if self.critical_load and self.units.newtons else None

    @property
    def used(self) -> Flags:
        """Which readings the line was fitted to."""
        return np.asarray(self.uses == Use.FITTED)

    @property
    def load_range(self) -> tuple[float, float]:
        """The least and the greatest load among those."""
        loads = self.loads[self.used]
        return float(loads.min()), float(loads.max())


class ColumnTest:
    """Readings with their loading, its straight part and the gauge's zero found.

    `left_out` counts the readings whose load is not 0, from 1.
    """

    def __init__(
        self, loads: Floats, deflections: Floats, left_out: Collection[int] = (), units: ReadingUnits | None = None
    ) -> None:
        self._places, self._units = np.flatnonzero(loads), units or ReadingUnits()
        by_hand = self._places[[number - 1 for number in left_out if number <= len(self._places)]]
        self._loading = loading = find_loading(loads, deflections, by_hand)
        if len(loading.run) < 3:
            raise too_few(len(loading.run))
        F, w = loading.loads[loading.run], loading.deflections[loading.run]
        self._part = part = straight_part(F, w, loading.is_logged, loading.carried)
        self._zero = gauge_zero(F[part], w[part], [loading.rest, Zero(0.0)])
        if not loading.is_logged and part.start == 0 and _first_strays(F[part], w[part] - self._zero.value):
            self._part = slice(1, part.stop)

    def fit(self, low: float | None = None, high: float | None = None, notes: Collection[str] = ()) -> SouthwellFit:
        """Between two loads. Where one is None, that end of the straight part counts."""
        if low is not None and high is not None and low > high:
            raise InputError(_("The range of loads must run from the smaller to the greater."))
        loading, uses, zero = self._loading, self._uses(low, high), self._zero
        F, w = loading.loads[uses == Use.FITTED], loading.deflections[uses == Use.FITTED]
        if len(F) < 3:
            raise too_few(len(F))
        if low is not None or high is not None:
            zero = gauge_zero(F, w, [zero])
        line, warnings = _with_error_of_zero(F, w, zero), [*notes]
        doubt = _contradiction(line, loading.carried, float(F.max()))
        if doubt:
            warnings.insert(0, doubt)
        elif F.max() < line.critical_load / 2:
            warnings.append(_("The test stopped below half the critical load, so the result is a long extrapolation."))
        if not doubt:
            warnings += _bend(F, w - zero.value)
        if loading.early_pull:
            message = _(
                "The test starts with a pull of {load}. If the load cell was not zeroed, add that to every load."
            )
            warnings.append(message.format(load=format_number(loading.early_pull, 3)))
        if loading.idle_load:
            message = (
                _("The load stands at {load} before the test begins. If that is no preload, take it off every load.")
                if loading.idle_load > 0
                else _("The load cell was not zeroed: it read a pull of {load} at first. That is added to every load.")
            )
            warnings.append(message.format(load=format_number(abs(loading.idle_load), 3)))
        places, (load, load_error, bow, bow_error) = self._places, (None, None, None, None) if doubt else line
        return SouthwellFit(
            load,
            load_error,
            bow,
            bow_error,
            tuple(warnings),
            loading.side * zero.value + 0.0,
            "curve" if zero.is_fitted else "rest" if zero.value else "table",
            loading.carried,
            line,
            loading.loads[places],
            loading.deflections[places] - zero.value,
            uses[places],
            places,
            self._units,
        )

    def _uses(self, low: float | None, high: float | None) -> Ints:
        loading, part = self._loading, self._part
        uses, run = loading.uses.copy(), loading.run
        if low is None:
            uses[run[: part.start]] = Use.LOW
        if high is None:
            uses[run[part.stop :]] = Use.BENT
        # A slider's rounding must not lose the reading at its very end.
        slack = 1e-9 * loading.carried
        loads = loading.loads[run]
        uses[run[(loads < (low or 0) - slack) | (loads > (np.inf if high is None else high) + slack)]] = (
            Use.OUT_OF_RANGE
        )
        return uses


def fit(
    loads: Floats, deflections: Floats, left_out: Collection[int] = (), notes: Collection[str] = ()
) -> SouthwellFit:
    """Over the straight part of the loading."""
    return ColumnTest(loads, deflections, left_out).fit(notes=notes)


def curves_over(loads: Floats, deflections: Floats) -> bool:
    """Whether the deflection grows faster than the load, as it does toward buckling."""
    loaded = loads != 0
    x, y = np.abs(deflections[loaded]), np.abs(deflections[loaded] / loads[loaded])
    return bool(len(x) > 2 and (x - x.mean()) @ (y - y.mean()) > 1e-9 * (x @ y))


def _line(loads: Floats, deflections: Floats) -> Line:
    """Ordinary least squares, as a spreadsheet's trend line."""
    if not curves_over(loads, deflections):
        raise InputError(
            _("The deflection does not grow faster than the load, so these readings lead to no critical load.")
        )
    x, y = deflections, deflections / loads
    spread = (x - x.mean()) @ (x - x.mean())
    slope = (x - x.mean()) @ y / spread
    if slope <= 0:
        raise InputError(_("The deflection changes its sign, so these readings lead to no critical load."))
    bow = y.mean() / slope - x.mean()
    variance = np.sum((y - slope * (x + bow)) ** 2) / (len(x) - 2)
    bow_variance = variance / slope**2 * (1 / len(x) + (x.mean() + bow) ** 2 / spread)
    return Line(float(1 / slope), float(np.sqrt(variance / spread) / slope**2), float(bow), float(bow_variance**0.5))


def _with_error_of_zero(loads: Floats, deflections: Floats, zero: Zero) -> Line:
    """The zero's error is common to all the readings, so it does not show in their scatter."""
    line = _line(loads, deflections - zero.value)
    if not zero.error:
        return line
    moved = _line(loads, deflections - zero.value + 1e-3 * zero.error)
    return line._replace(
        critical_load_uncertainty=float(np.hypot(line[1], 1e3 * (moved.critical_load - line.critical_load))),
        initial_bow_uncertainty=float(np.hypot(line[3], 1e3 * (moved.initial_bow - line.initial_bow))),
    )


def _first_strays(loads: Floats, deflections: Floats) -> bool:
    """Under a small seating load, the gauge's last digit is enough to throw δ/F far off the others' line."""
    if len(loads) < 4 or loads[0] > 0.4 * loads[1] or not curves_over(loads[1:], deflections[1:]):
        return False
    expected = np.polyval(np.polyfit(deflections[1:], deflections[1:] / loads[1:], 1), deflections[0])
    return bool(abs(deflections[0] / loads[0] - expected) > 0.25 * abs(expected))


def _bend(loads: Floats, deflections: Floats) -> list[str]:
    """The standard error takes the line as straight. Its two halves tell whether it is."""
    ordered = np.sort(deflections)
    low = deflections < min((ordered[0] + ordered[-1]) / 2, ordered[-4:][0])
    with suppress(InputError):
        if min(low.sum(), (~low).sum()) > 3:
            first, second = (_line(loads[half], deflections[half]) for half in (low, ~low))
            gap = abs(first.critical_load - second.critical_load)
            if gap > 0.02 * second.critical_load and _is_curved(deflections, deflections / loads):
                message = _(
                    "The plot is not straight: its lower half points to {first} and its upper half to {second}. "
                    "The true error is of that size."
                )
                return [message.format(first=format_number(first[0]), second=format_number(second[0]))]
    return []


def _is_curved(x: Floats, y: Floats) -> bool:
    """Whether a parabola fits so much better than a line that chance would do so once in a thousand tables."""
    powers = np.vander((x - x.mean()) / np.ptp(x), 3)
    parabola, line = (np.sum((y - terms @ np.linalg.lstsq(terms, y)[0]) ** 2) for terms in (powers, powers[:, 1:]))
    return bool(parabola < line * 1e-3 ** (2 / (len(x) - 3)))


def _contradiction(line: Line, carried: float, highest_fitted: float) -> str:
    if highest_fitted < line.critical_load < carried:
        message = _(
            "No critical load is given: the straight part points to {load}, and yet the column went on to carry "
            "{carried}. A thin strip does that when it is bent far, and so does a column whose ends stick or that "
            "meets a stop. If that is the cause, take the readings above {load} out of the table."
        )
        return message.format(load=format_number(line.critical_load, 5), carried=format_number(carried, 5))
    if line.critical_load < carried:
        message = _(
            "No critical load is given: the line points to {load}, and yet the column carried {carried}. It has "
            "probably yielded or bent far near the top, or the gauge has slipped or does not read the sideways "
            "movement. Check the column of the deflection, and narrow the range of loads to where the plot is straight."
        )
        return message.format(load=format_number(line.critical_load, 5), carried=format_number(carried, 5))
    if line.critical_load_uncertainty > _MOST_ERROR * line.critical_load:
        message = _(
            "No critical load is given: its error would be {share} % of it. The scatter hides the bend of the curve, "
            "probably since the loads are too far below the critical one, or the gauge is too coarse. Widen the range "
            "of loads, leave out a false reading, or load the column further."
        )
        return message.format(share=format_number(100 * line.critical_load_uncertainty / line.critical_load, 2))
    return ""
