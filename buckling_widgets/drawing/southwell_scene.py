"""A column test: the readings as they were taken, and as Southwell's line."""

import math

import numpy as np

from ..i18n import _, format_number, format_quantity, power_of_ten
from ..mechanics.arrays import Points
from ..mechanics.columns.southwell import SouthwellFit
from . import symbols
from .layout import round_up
from .scene import DOWN, LEFT, RIGHT, UP, Axis, Curve, Label, Mark, Path, Plot, Readout, Scene
from .text import literal, number, rich

_MOST_DRAWN, _MOST_NUMBERED = 400, 25


def axis_ends(test: SouthwellFit) -> tuple[float, float, float]:
    """Of the deflection, the load and their ratio. They do not depend on which readings are left out."""
    return 1.1 * test.deflections.max(), 1.35 * test.loads.max(), 1.12 * (test.deflections / test.loads).max()


def southwell_scene(
    test: SouthwellFit, units: tuple[str, str], euler: float, newtons: float | None, described: bool, simulated: bool
) -> Scene:
    """`euler` is the specimen's Euler load in N, if it has been `described`. The load's unit is so many `newtons`."""
    (force, length), critical, bow = units, test.critical_load, test.initial_bow
    readouts = [
        Readout(
            rich(_("Critical load $F_k$, ± {error}"), error=number(test.critical_load_uncertainty, force, 2)),
            format_quantity(critical, force),
            "response",
        ),
        Readout(
            rich(_("Initial bow $δ_0$, ± {error}"), error=number(test.initial_bow_uncertainty, length, 2)),
            format_quantity(bow, length, 3),
        ),
    ]
    sentences = [_("These readings are simulated.")] * simulated
    if not described:
        sentences.append(_("Type your specimen's length and EI to compare with Euler's load."))
    elif newtons:
        readouts.append(Readout(literal(_("Euler's load")), format_quantity(euler / newtons, force), "load"))
        readouts.append(Readout(literal(_("Test / Euler")), format_number(critical * newtons / euler, 3, pad=True)))
    else:
        readouts.append(Readout(literal(_("Euler's load")), format_quantity(euler, "N"), "load"))
        sentences.append(_("The table names no unit for its loads, so compare the two yourself."))
    sentences.append(_("Click a reading to leave it out or to take it back. The first few are the least exact."))

    across, up, ratio = axis_ends(test)
    x, steps = _axis(across, _("deflection $δ$"), length), across * np.linspace(0, 1, 60) ** 2
    steps = steps[steps + bow > 0]
    curve = Path(steps + 1j * critical * steps / (steps + bow), tone="response", width=2.4)
    line = Path(steps + 1j * (steps + bow) / critical, tone="response", width=2.4)
    limit: list[Mark] = [
        symbols.line(1j * critical, across + 1j * critical, tone="load", dash="dashed"),
        Label(
            rich("$F_k$ = {load}", load=number(critical, force)),
            [0.03 * across + 1j * critical],
            [UP + RIGHT, DOWN + RIGHT],
            "load",
            12,
            5,
            optional=True,
            near=True,
        ),
    ]
    slope = Label(
        rich(_("slope 1/$F_k$")),
        np.ravel(line.points)[-22::4],
        [DOWN + RIGHT, UP + LEFT],
        "response",
        12,
        12,
        optional=True,
    )
    name = rich("$F_k$ = {load}", load=number(critical, force))
    plots = [
        (
            [curve, *limit, *_dots(test, test.deflections + 1j * test.loads)],
            _axis(up, _("load $F$"), force),
            curve,
            _("The readings, with the fitted curve."),
        ),
        (
            [line, slope, *_dots(test, test.deflections + 1j * test.deflections / test.loads)],
            _axis(ratio, "$δ/F$", f"{length}/{force}" if force and length else ""),
            line,
            _("Southwell's line through the readings."),
        ),
    ]
    return Scene(
        readouts=readouts,
        panels=[
            Plot(
                marks=marks,
                x=x,
                y=y,
                curve=Curve(name, [path]),
                description=text,
                min_width=320,
                height=350,
                clickable=True,
            )
            for marks, y, path, text in plots
        ],
        formula=rich(
            "$δ/F = (δ + δ_0)/F_k$ = ($δ$ + {bow}) / **{load}**",
            bow=number(bow, length, 3),
            load=format_quantity(critical, force),
        ),
        meaning=literal(" ".join(sentences)),
        warnings=test.warnings,
    )


def _axis(end: float, title: str, unit: str) -> Axis:
    """Long numbers would run into the title, so their power of ten goes to the unit."""
    if 0.1 <= end < 1e4:
        return Axis(0, end, rich(title) + literal(f" ({unit})" * bool(unit)))
    power, step = 3 * math.floor(math.log10(end) / 3), round_up(end / 7)
    ticks = tuple((k * step, format_number(k * step / 10.0**power)) for k in range(int(end / step) + 1))
    return Axis(0, end, rich(title) + literal(f" ({f'{power_of_ten(power)} {unit}'.strip()})"), ticks)


def _dots(test: SouthwellFit, points: Points) -> list[Mark]:
    """Those that are left out are hollow. Of a logger's thousands, only some are drawn."""
    every, marks = 1 + len(points) // _MOST_DRAWN, list[Mark]()
    for used in (True, False):
        if (chosen := points[test.used == used][::every]).size:
            marks.append(
                Path(
                    chosen[:, None],
                    3.6 * symbols.CIRCLE,
                    tone="ink" if used else "reference",
                    width=1.2,
                    fill="ink" if used else "paper",
                )
            )
    numbered = enumerate(points.tolist(), 1) if len(points) <= _MOST_NUMBERED else ()
    return marks + [
        Label(literal(str(k)), [at], [DOWN, RIGHT], "muted", 11, 8, optional=True, near=True) for k, at in numbered
    ]
