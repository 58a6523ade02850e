"""Two bars and their joint: snapping through, or pulled sideways from a straight line."""

import math
from dataclasses import replace

import numpy as np

from ...drawing.layout import round_up
from ...drawing.scene import DOWN, LEFT, RIGHT, UP, Axis, Curve, Handle, Label, Mark, Path, Plot, Readout, Scene, Sketch
from ...drawing.structures import symbols
from ...drawing.structures.paths import branch_path
from ...drawing.text import Text, literal, number, rich
from ...i18n import _, cached, format_number, format_quantity
from ...mechanics.energy.truss import Truss, TrussState
from ...mechanics.frames.model import PINNED

#: The ends of the plots, in limit loads and in rises.
MOST_LOAD, LEAST_MOVE, MOST_MOVE = 1.5, -0.4, 2.4
#: The greatest load on the bars in line, in newtons.
MOST_PULL = 10e3
_TOP = 2.2
_BALL = 9 * symbols.CIRCLE + 11 * UP


def truss_scene(state: TrussState) -> Scene:
    """Of either truss."""
    return _snap_scene(state) if state.truss.angle else _taut_scene(state)


def _snap_scene(state: TrussState) -> Scene:
    """A shallow truss with EA = L = 1."""
    truss = state.truss
    load = round(state.load, 12)
    return Scene(
        readouts=[
            Readout(rich(_("Load $P/EA$")), format_number(load, pad=True), "response"),
            Readout(rich(_("Angle $θ$")), format_quantity(math.degrees(state.angle), "°", pad=True)),
            Readout(rich(_("Limit load $P/EA$")), format_number(truss.limit_load, pad=True), "load"),
            Readout(literal(_("Reached at")), format_quantity(math.degrees(truss.limit_angle), "°", pad=True)),
        ],
        panels=[
            _sketch(state, 1, MOST_MOVE * truss.rise, rich("$P$"), _snap_caption(state)),
            _snap_potential(state),
            _snap_path(state),
        ],
        formula=rich(
            "$P/EA$ = 2(sin $θ$ − cos $θ_0$ tan $θ$) = **{load}**,   cos³ $θ_limit$ = cos $θ_0$",
            load=format_number(load),
        ),
        meaning=literal(_snap_meaning(state)),
    )


def _snap_caption(state: TrussState) -> str:
    if state.is_at_limit:
        return _("neutral")
    return _("stable") if state.stable else _("held by the jack")


def _snap_meaning(state: TrussState) -> str:
    if state.control == "displacement":
        if state.stable:
            return _("A jack sets the position and the load follows. There is no jump, and the way back is the same.")
        return _(
            "The load falls as the joint moves on. A weight could not rest on this hilltop, but the jack holds it."
        )
    if state.deflection > state.truss.rise:
        return _("It has snapped through. Unloading does not bring it back: that takes the limit load, upward.")
    return _("Past the limit load this valley vanishes, and the joint jumps to the one below the supports.")


def _sketch(state: TrussState, scale: float, deepest: float, load: Text, caption: str) -> Sketch:
    truss = state.truss
    left, right, start = complex(-truss.half_span), complex(truss.half_span), 1j * truss.rise
    joint = start - 1j * scale * state.deflection
    marks: list[Mark] = [
        symbols.line(left, start, right, tone="reference", width=1.2, dash="dotted"),
        symbols.line(left, joint, right, tone="response", width=4),
        *symbols.support(left, PINNED, DOWN),
        *symbols.support(right, PINNED, DOWN),
        symbols.hinge(joint),
    ]
    if abs(state.load) > 1e-12:
        marks += symbols.arrow(joint, DOWN, 6 * UP, 40) if state.load > 0 else symbols.arrow(joint, UP, 46 * UP, 40)
        marks.append(Label(load, [joint], [RIGHT, LEFT], "load", gap=8, offset=38 * UP))
    return Sketch(
        marks=marks,
        low=left + 1j * (truss.rise - deepest),
        high=right + 1j * (1 - LEAST_MOVE) * truss.rise,
        margins=(24, 60, 34, 30),
        caption=literal(caption),
        description=_("Two bars between pinned supports: {state}.").format(state=caption),
        weight=0.7,
        min_width=230,
        height=360,
    )


def _move_axis() -> Axis:
    return Axis(LEAST_MOVE, MOST_MOVE, rich(_("deflection / rise $w/h$")))


def _snap_potential(state: TrussState) -> Plot:
    truss, moves = state.truss, np.linspace(LEAST_MOVE, MOST_MOVE, 49)
    unit = truss.limit_load * truss.rise
    curve = Path(moves + 1j * truss.energy(moves * truss.rise, state.load) / unit, tone="response", width=2.8)
    ball = complex(state.deflection / truss.rise, truss.energy(state.deflection, state.load) / unit)
    return Plot(
        marks=[curve, Path(ball, _BALL, width=1, fill="ink")],
        x=_move_axis(),
        y=Axis(-4, 4, rich(_("potential $V/(P_limit h)$"))),
        curve=Curve(rich("$P/EA$ = {load}", load=number(round(state.load, 12))), [curve]),
        description=_("The potential energy under the present load."),
        min_width=255,
        height=360,
    )


def _snap_path(state: TrussState) -> Plot:
    marks, curve = _snap_curves(state.truss, state.control)
    point = complex(state.deflection / state.truss.rise, state.load / state.truss.limit_load)
    return Plot(
        marks=[*marks, Handle(point)],
        x=_move_axis(),
        y=Axis(-_TOP, _TOP, rich(_("load $P/P_limit$"))),
        curve=curve,
        description=_("The load path: solid where stable under a dead load, dashed where unstable."),
        min_width=255,
        height=360,
    )


@cached(4)
def _snap_curves(truss: Truss, control: str) -> tuple[list[Mark], Curve]:
    def points(low: float, high: float) -> np.ndarray:
        moves = np.linspace(low, high, 21)
        return np.asarray(moves + 1j * truss.load(moves * truss.rise) / truss.limit_load)

    first, second = (w / truss.rise for w in truss.limit_deflections)
    paths = [branch_path(points(LEAST_MOVE, first), True), branch_path(points(first, second), False)]
    paths.append(branch_path(points(second, MOST_MOVE), True))
    marks: list[Mark] = [symbols.line(LEAST_MOVE, MOST_MOVE, tone="muted", width=1), *paths]
    for at, side, name in ((first, 1, _("snaps through")), (second, -1, _("snaps back"))):
        start = complex(at, side)
        marks.append(symbols.diamond(start, "load"))
        if control == "load":
            end = complex(truss.deflection(side * truss.limit_load, side > 0) / truss.rise, side)
            marks += [symbols.line(start, end, tone="load", width=1.4), *symbols.arrow(end, side, 0, 22)]
            marks.append(Label(literal(name), [(start + end) / 2], [side * UP], "load", 12))
        else:
            marks.append(Label(literal(_("limit point")), [start], [side * UP], "load", 12, 14))
    return marks, Curve(rich("$θ_0$ = {angle}", angle=number(math.degrees(truss.angle), "°")), paths)


def _taut_scene(state: TrussState) -> Scene:
    """Two bars in line, in newtons and metres."""
    truss = state.truss
    deepest = truss.deflection(MOST_PULL, True)
    scale = max(1.0, float(f"{0.45 * truss.length / deepest:.1g}"))
    caption = _("deflection drawn × {scale}").format(scale=format_number(scale)) if scale > 1 else _("drawn to scale")
    sketch = _sketch(state, scale, scale * deepest, rich("$F$ = {load}", load=number(state.load / 1e3, "kN")), caption)
    meaning = _(
        "In line, the bars have no stiffness across. They gain it by deflecting, and pull far harder than the "
        "load. The short formula is {error} % low."
    )
    return Scene(
        readouts=[
            Readout(rich(_("Deflection $w$")), format_quantity(state.deflection * 1e3, "mm", pad=True), "response"),
            Readout(rich(_("$w$, approximately")), format_quantity(state.approximate_deflection * 1e3, "mm", pad=True)),
            Readout(rich(_("Bar force $N$")), format_quantity(state.force / 1e3, "kN", pad=True), "response"),
            Readout(rich(_("$N$, approximately")), format_quantity(state.approximate_force / 1e3, "kN", pad=True)),
        ],
        panels=[replace(sketch, weight=1, min_width=300), _taut_path(state)],
        formula=rich(
            "$w ≈ L$ ∛($F/EA$) = **{w}**,   $N$ ≈ ½ ∛($EA F²$) = **{N}**",
            w=format_quantity(state.approximate_deflection * 1e3, "mm"),
            N=format_quantity(state.approximate_force / 1e3, "kN"),
        ),
        meaning=rich(meaning, error=number(100 * state.approximation_error, figures=2)),
    )


def _taut_path(state: TrussState) -> Plot:
    marks, curve, x = _taut_curves(state.truss)
    return Plot(
        marks=[*marks, Handle(complex(state.deflection * 1e3, state.load / 1e3))],
        x=x,
        y=Axis(0, 1.05 * MOST_PULL / 1e3, rich(_("load $F$ (kN)"))),
        curve=curve,
        description=_("The load against the deflection, exact and approximate."),
        min_width=300,
        height=360,
    )


@cached(4)
def _taut_curves(truss: Truss) -> tuple[list[Mark], Curve, Axis]:
    deepest = truss.deflection(1.05 * MOST_PULL, True)
    moves, step = np.linspace(0, deepest, 31), round_up(1e3 * deepest / 8)
    exact = 1e3 * moves + 1e-3j * truss.load(moves)
    cubic = 1e3 * moves + 1e-3j * truss.approximate_load(moves)
    path = Path(exact, tone="response", width=2.8)
    marks: list[Mark] = [
        path,
        Path(cubic, tone="reference", width=2, dash="dotted"),
        Label(literal(_("exact")), exact[[21, 18]], [RIGHT + DOWN, RIGHT], "response", 12, 12),
        Label(literal(_("approximate")), cubic[[25, 22]], [LEFT + UP, LEFT], "reference", 12, 12),
    ]
    x = Axis(0, step * math.ceil(1e3 * deepest / step), rich(_("deflection $w$ (mm)")))
    return marks, Curve(rich("$EA$ = {EA}", EA=number(truss.EA / 1e6, "MN")), [path]), x
