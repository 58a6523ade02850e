"""The load path of an imperfect bar, and its greatest load against the imperfection."""

import math

import numpy as np

from ...drawing.scene import DOWN, LEFT, RIGHT, UP, Axis, Curve, Handle, Label, Mark, Path, Plot, Readout, Scene
from ...drawing.structures import symbols
from ...drawing.structures.paths import branch_path
from ...drawing.text import Text, literal, number, rich
from ...i18n import N_, _, cached, format_number, format_quantity
from ...mechanics.energy.sensitivity import LAWS, Sensitivity, greatest_loads, load_path

MOST_TILT, _WIDEST, _TOP = 5.0, 50.0, 1.2  # degrees, degrees and F/F_k
NAMES = {
    "unstable": N_("Unstable: level spring"),
    "asymmetric": N_("Asymmetric: guyed bar"),
    "stable": N_("Stable: rotational spring"),
}
_LAWS = {"unstable": "{factor} ∛($θ_0²$)", "asymmetric": "{factor} √$θ_0$"}
_ALONG = np.linspace(0, 1, 25) ** 2


def sensitivity_scene(result: Sensitivity) -> Scene:
    """Loads are over F_k."""
    greatest, loss, law = result.greatest_load, result.loss, result.by_power_law
    return Scene(
        readouts=[
            Readout(
                rich(_("Greatest load / $F_k$")),
                format_number(greatest, pad=True) if greatest else _("none"),
                "response",
            ),
            Readout(literal(_("Lost")), "–" if loss is None else format_quantity(100 * loss, "%", 3), "load"),
            Readout(literal(_("By the power law")), format_number(law, pad=True) if law else "–"),
        ],
        panels=[_path(result), _greatest(result)],
        formula=_formula(result),
        meaning=literal(_meaning(result.model)),
    )


def _formula(result: Sensitivity) -> Text:
    if not result.by_power_law:
        return rich("$F/F_k = (θ − θ_0)$/sin $θ$")
    law = rich(_LAWS[result.model], factor=number(LAWS[result.model][0]))
    return rich(
        "$F_max/F_k$ ≈ 1 − {law} = **{value}**,   $θ_0$ = {tilt}",
        law=law,
        value=format_number(result.by_power_law),
        tilt=number(result.imperfection, "rad"),
    )


def _meaning(model: str) -> str:
    if model == "unstable":
        return _("The two-thirds law: an imperfection eight times smaller still costs a quarter as much.")
    if model == "asymmetric":
        return _("The one-half law: an imperfection four times smaller still costs half as much.")
    return _("This path keeps rising, so there is no greatest load. An imperfection only makes the bar lean sooner.")


def _path(result: Sensitivity) -> Plot:
    marks, start, end = list(_perfect(result.model)), result.imperfection, math.radians(_WIDEST)
    peak = result.limit.position if result.limit else end
    paths = []
    if start:
        for low, high, stable in [(start, peak, True), (peak, end, False)][: 1 + bool(result.limit)]:
            positions = low + (high - low) * _ALONG
            paths.append(branch_path(np.degrees(positions) + 1j * load_path(result.model, start, positions), stable))
    if result.limit:
        point = complex(math.degrees(peak), result.limit.load_ratio)
        label = Label(literal(_("greatest load")), [point], [DOWN + RIGHT, DOWN, UP + RIGHT], "load", 12, 9)
        marks += [symbols.diamond(point, "load"), label]
    name = rich("$θ_0$ = {tilt}", tilt=number(math.degrees(start), "°"))
    return Plot(
        marks=[*paths, *marks],
        x=Axis(-2, _WIDEST, rich(_("rotation $θ$ (°)"))),
        y=Axis(0, _TOP, rich(_("load ratio $F/F_k$"))),
        curve=Curve(name, paths) if paths else None,
        description=_("The load path of the imperfect bar, under that of the perfect one."),
        min_width=300,
        height=360,
    )


@cached()
def _perfect(model: str) -> tuple[Mark, ...]:
    positions = np.linspace(1e-3, math.radians(_WIDEST), 25)
    points = np.degrees(positions) + 1j * load_path(model, 0.0, positions)
    return (
        symbols.line(0, 1j, tone="reference"),
        Path(points, tone="reference", dash="dashed" if model in LAWS else "solid"),
        Label(literal(_("perfect bar")), points[[12, 16, 8]], [UP + RIGHT, UP + LEFT], "reference", 12),
    )


def _greatest(result: Sensitivity) -> Plot:
    marks, curve = _curves(result.model)
    return Plot(
        marks=[*marks, Handle(complex(math.degrees(result.imperfection), result.greatest_load or 0))],
        x=Axis(0, MOST_TILT, rich(_("imperfection $θ_0$ (°)"))),
        y=Axis(0, _TOP, rich(_("greatest load $F_max/F_k$"))),
        curve=curve,
        description=_("The greatest load against the imperfection, beside its power law."),
        min_width=300,
        height=360,
    )


@cached()
def _curves(model: str) -> tuple[list[Mark], Curve]:
    tilts = MOST_TILT * _ALONG
    critical = symbols.line(1j, MOST_TILT + 1j, tone="load", width=1.2, dash="dashed")
    marks: list[Mark] = [critical, Label(literal(_("critical load")), [MOST_TILT + 1j], [UP + LEFT], "load", 12, 12)]
    if model not in LAWS:
        marks.append(Label(literal(_("none: the load keeps rising")), [MOST_TILT / 2 + 0.5j], [UP], "muted"))
        return marks, Curve(literal(_("critical load")), [Path(tilts + 1j)])
    exact, law = (tilts + 1j * loads for loads in greatest_loads(model, np.radians(tilts)))
    path = Path(exact, tone="response", width=2.8)
    marks += [
        Path(law, tone="reference", dash="dotted", width=2),
        path,
        Label(literal(_("exact")), exact[[20, 17]], [UP + RIGHT, UP], "response", 12),
        Label(literal(_("power law")), law[[21, 18]], [DOWN + LEFT, DOWN], "reference", 12),
    ]
    return marks, Curve(literal(_(NAMES[model])), [path])
