"""A column test: the readings as they were taken, and as Southwell's line."""

import math
from dataclasses import replace

import numpy as np

from ...drawing.layout import round_up
from ...drawing.palette import Tone
from ...drawing.scene import DOWN, LEFT, RIGHT, UP, Axis, Curve, Handle, Label, Mark, Path, Plot, Readout, Scene
from ...drawing.structures import symbols
from ...drawing.text import Text, literal, number, rich
from ...files.southwell_results import REASONS, left_out, spelled, zero_note
from ...i18n import _, format_number, format_quantity, power_of_ten
from ...mechanics.arrays import Points
from ...mechanics.laboratory.loading import Use
from ...mechanics.laboratory.southwell import SouthwellFit

_CELLS, _MOST_NUMBERED = 90, 25
_MOST_DRAWN = 300
_DOT, _SMALL_DOT = 3.6 * symbols.CIRCLE, 1.9 * symbols.CIRCLE[::4]
_OF_THE_LOADING = (Use.FITTED, Use.BENT, Use.OUT_OF_RANGE, Use.LOW, Use.BY_HAND)


def southwell_plot_scene(
    test: SouthwellFit | None, note: str, chosen: tuple[float | None, float | None], euler: float | None
) -> Scene:
    """`note` says where the readings are from, or why there is no `test`.

    `chosen` is the user's range of loads, and `euler` the specimen's Euler load in N, if it has been described.
    """
    if not test:
        return Scene(warnings=[note])
    scene, units = fit_scene(test, chosen), test.units
    readouts, sentences = list(scene.readouts), [note]
    if test.gauge_zero:
        sentences.append(zero_note(test, format_quantity(test.gauge_zero, units.length)))
    if euler is None:
        sentences.append(_("Type your specimen's length and EI to compare with Euler's load."))
    elif units.newtons:
        load = format_quantity(euler / units.newtons, units.force)
        readouts.append(Readout(literal(_("Euler's load")), load, "load"))
        if share := test.share_of(euler):
            readouts.append(Readout(literal(_("Test / Euler")), format_number(share, 3, pad=True)))
    else:
        readouts.append(Readout(literal(_("Euler's load")), format_quantity(euler, "N"), "load"))
        sentences.append(_("The table names no unit for its loads, so compare the two yourself."))
    sentences.append(_("Drag the ends of the range, or click a reading to leave it out or to take it back."))
    return replace(scene, readouts=readouts, meaning=literal(" ".join(sentences)))


def fit_scene(test: SouthwellFit, chosen: tuple[float | None, float | None] = (None, None)) -> Scene:
    """What the fit itself tells, without the specimen and without words on the controls."""
    force, length, critical, bow = test.units.force, test.units.length, test.line.critical_load, test.line.initial_bow
    heading = [literal(_("Left out, in grey")), literal(_("Their numbers")), literal(_("Count"))]
    rows = [
        [literal(_(REASONS[use][1])), literal(spelled(spans)), literal(str(count))]
        for use, count, spans in left_out(test, np.arange(1, len(test.loads) + 1))
    ]
    formula = rich(
        "$δ/F = (δ + δ_0)/F_k$ = ($δ$ + {bow}) / **{load}**",
        bow=number(bow, length, 3),
        load=format_quantity(critical, force),
    )
    return Scene(
        readouts=_readouts(test),
        panels=_plots(test, chosen),
        formula=formula if test.critical_load is not None else (),
        warnings=test.warnings,
        table=[heading, *rows] if rows else (),
    )


def _readouts(test: SouthwellFit) -> list[Readout]:
    force, length, line = test.units.force, test.units.length, test.line
    if test.critical_load is None:
        return [
            Readout(rich(_("Critical load $F_k$")), "–", "response"),
            Readout(literal(_("Greatest load carried")), format_quantity(test.greatest_load, force), "load"),
        ]
    bow = _("Initial bow as a strain, ± {error}") if test.units.is_strain else _("Initial bow $δ_0$, ± {error}")
    return [
        Readout(
            rich(_("Critical load $F_k$, ± {error}"), error=number(line.critical_load_uncertainty, force, 2)),
            format_quantity(line.critical_load, force),
            "response",
        ),
        Readout(
            rich(bow, error=number(line.initial_bow_uncertainty, length, 2)),
            format_quantity(line.initial_bow, length, 3),
        ),
    ]


def _plots(test: SouthwellFit, chosen: tuple[float | None, float | None]) -> list[Plot]:
    """The axes hold the whole loading, whatever its range, and what follows it as far as that leaves it legible."""
    force, length, critical, bow = test.units.force, test.units.length, test.line.critical_load, test.line.initial_bow
    F, w, ratios = test.loads, test.deflections, test.ratios
    loading = np.isin(test.uses, _OF_THE_LOADING) & (0.05 * test.greatest_load < F) | test.used
    reach, near = (1.1 * min(w.max(), times * w[loading].max()) for times in (6, 1.7))
    title = _("bending strain $δ$") if test.units.is_strain else _("deflection $δ$")
    x, x_near = (_axis(end, title, length) for end in (reach, near))
    y = _axis(1.35 * F[loading].max(), _("load $F$"), force)
    steepest = max(1.12 * ratios[loading].max(), 1.2 * near / test.greatest_load * (near > 1.2 * w[loading].max()))
    ratio = _axis(steepest, "$δ/F$", f"{length}/{force}" if force and length else "")

    steps, near_steps = (max(-1.001 * bow, 0) + end * np.linspace(0, 1, 60) ** 2 + 1e-9 * end for end in (reach, near))
    believed = test.critical_load is not None
    tone: Tone = "response" if believed else "reference"
    curve, line = (
        Path(points, tone=tone, width=2 if believed else 1.5, dash="solid" if believed else "dashed")
        for points in (steps + 1j * test.line.load_at(steps), near_steps + 1j * test.line.ratio_at(near_steps))
    )
    name = rich("$F_k$ = {load}", load=number(critical, force)) if believed else literal(_("no result"))
    level = critical if believed else test.greatest_load
    limit = name if believed else rich(_("carried: {load}"), load=number(level, force))
    readings: list[Mark] = [
        symbols.line(1j * level, reach + 1j * level, tone="load", dash="dashed"),
        *_range(test, chosen, reach),
        *_dots(test, w + 1j * F, x, y, curve),
        Label(limit, [0.03 * reach + 1j * level], [UP + RIGHT], "load", 12, 5, optional=True, near=True),
    ]
    slope = Label(
        rich(_("slope 1/$F_k$")), np.ravel(line.points)[-22::4], [DOWN + RIGHT, UP + LEFT], tone, 12, 12, optional=True
    )
    southwell = [*[slope] * believed, *_dots(test, w + 1j * ratios, x_near, ratio, line)]
    return [
        _plot(readings, x, y, name, curve, _("The readings, with the fitted curve.")),
        _plot(southwell, x_near, ratio, name, line, _("Southwell's line through the readings.")),
    ]


def _plot(marks: list[Mark], x: Axis, y: Axis, name: Text, path: Path, description: str) -> Plot:
    curve = Curve(name, [path])
    return Plot(marks=marks, x=x, y=y, curve=curve, description=description, min_width=320, height=350, clickable=True)


def _range(test: SouthwellFit, chosen: tuple[float | None, float | None], reach: float) -> list[Mark]:
    """A band over the loads that are fitted. Its handles stand apart, so that they never cover each other."""
    low, high = (found if load is None else load for load, found in zip(chosen, test.load_range, strict=True))
    marks: list[Mark] = [symbols.region(1j * low, reach + 1j * high, "response")]
    for name, at in (("from_load", complex(0.9 * reach, low)), ("to_load", complex(0.06 * reach, high))):
        at = complex(at.real, min(at.imag, 1.3 * test.greatest_load))
        marks += [symbols.line(1j * at.imag, reach + 1j * at.imag, tone="response", width=0.8, dash="dotted")]
        marks.append(Handle(at, name=name))
    return marks


def _axis(end: float, title: str, unit: str) -> Axis:
    """Long numbers would run into the title, so their power of ten goes to the unit."""
    if 0.1 <= end < 1e4:
        return Axis(0, end, rich(title) + literal(f" ({unit})" * bool(unit)))
    power, step = 3 * math.floor(math.log10(end) / 3), round_up(end / 7)
    ticks = tuple((k * step, format_number(k * step / 10.0**power)) for k in range(int(end / step) + 1))
    return Axis(0, end, rich(title) + literal(f" ({f'{power_of_ten(power)} {unit}'.strip()})"), ticks)


def _dots(test: SouthwellFit, points: Points, x: Axis, y: Axis, fitted: Path) -> list[Mark]:
    """Those left out are grey. Of a logger's thousands, one is drawn for each small cell of the plot."""
    across, up = points.real / x.high, points.imag / y.high
    seen, is_long = (across > -0.01) & (across < 1) & (up > -0.01) & (up < 1), len(points) > 3 * _MOST_NUMBERED
    marks: list[Mark] = []
    for used in (False, True):
        chosen = np.flatnonzero(seen & (test.used == used))
        if is_long and chosen.size:
            cells = np.full((_CELLS + 1) ** 2, -1)
            cells[(_CELLS * across[chosen]).astype(int) * (_CELLS + 1) + (_CELLS * up[chosen]).astype(int)] = chosen
            chosen = cells[cells >= 0]
            chosen = chosen[:: 1 + len(chosen) // _MOST_DRAWN]
        tone: Tone = "ink" if used else "reference"
        if chosen.size:
            dot = _SMALL_DOT if is_long else _DOT
            marks.append(Path(points[chosen, None], dot, tone, 0.8 if is_long else 1.2, fill=tone if used else "paper"))
    numbered = np.flatnonzero(seen).tolist() if len(points) <= _MOST_NUMBERED else []
    numbers = [
        Label(literal(str(k + 1)), [complex(points[k])], [DOWN, RIGHT], "muted", 11, 8, optional=True, near=True)
        for k in numbered
    ]
    return [*marks, fitted] if is_long else [fitted, *marks, *numbers]
