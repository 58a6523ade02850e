"""A potential of two freedoms: the model, its contours, its surface and its Hessian."""

import numpy as np

from ...drawing.blocks import Equation, Matrix
from ...drawing.palette import Tone
from ...drawing.scene import (
    AROUND,
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Axis,
    Curve,
    Dash,
    Handle,
    Label,
    Mark,
    Path,
    Plot,
    Readout,
    Scene,
    Sketch,
)
from ...drawing.structures import symbols
from ...drawing.surface import ColourScale, Patch, Surface, Tag, Wire
from ...drawing.text import Text, indexed, literal, number, rich
from ...i18n import _, cached, format_number, list_mark
from ...mechanics.energy.two_freedoms import Quadratic, Stationary
from ...mechanics.frames.model import PINNED
from .landscape_plots import KINDS

MOST_LOAD = 3.6
_RADIUS = 0.3  # of the neighbourhood that is shown, in l
_HIGHEST = 0.15  # the potential at the ends of the colour scale
_LEVELS = _HIGHEST * np.array([0.02, 0.08, 0.18, 0.32, 0.5, 0.72, 1])
_DISC = _RADIUS * np.outer(np.linspace(0.001, 1, 9), np.exp(2j * np.pi * np.linspace(0, 1, 41)))
_AXES = Wire(_RADIUS * np.array([[[1.08, 0, 0], [0, 0, 0], [0, 1.08, 0]]]), "reference", 1)
_ARM = np.linspace(-_RADIUS, _RADIUS, 17)


def two_freedom_scene(result: Stationary) -> Scene:
    """Of the three bars, or of the bar on springs."""
    bars = not result.model.f.any()  # the load moves only the bar on springs before it buckles
    low, high = result.eigenvalues
    unit = "$k/l$" if bars else "$k_2 l$"
    equation: list[Text | Matrix] = [
        rich("$H$ ="),
        Matrix.of(result.hessian.round(12) + 0.0),
        rich(
            ("$k/l²$" if bars else "$k_2$") + ",   det $H$ = $μ_1 μ_2$ = **{determinant}**",
            determinant=format_number(result.determinant + 0.0),
        ),
    ]
    return Scene(
        readouts=[
            Readout(literal(_("Equilibrium")), _(KINDS[result.kind]), "response" if low > 0 else "load"),
            Readout(rich(_("Eigenvalues $μ_1$, $μ_2$")), f"{format_number(low, 3)}, {format_number(high, 3)}"),
            Readout(literal(_("Determinant")), format_number(result.determinant + 0.0, pad=True)),
            Readout(
                rich(_("Critical loads in {unit}"), unit=rich(unit)),
                f"{list_mark()} ".join(map(format_number, result.critical_loads)),
                "load",
            ),
        ],
        panels=[
            _three_bars(result) if bars else _bar_on_springs(result),
            _contours(result, bars),
            _surface(result),
            _eigenvalues(result, unit),
        ],
        formula=rich(
            "$V = k((2q_1 − q_2)² + (2q_2 − q_1)²)/(2l²) − P(q_1² + (q_2 − q_1)² + q_2²)/(2l)$"
            if bars
            else "$V = k_1 q_1²/2 + k_2 q_2²/2 − P q_1 − P q_2²/(2l)$,   $q_1 = P/k_1$ = **{q}** $l$",
            q=format_number(result.position[0]),
        ),
        meaning=literal(_meaning(low, high)),
        below=[Equation(equation)],
    )


def _meaning(low: float, high: float) -> str:
    if low > 0:
        return _("Both eigenvalues are positive, so the potential is a bowl: pushed any way, the ball rolls back.")
    if low == 0:
        return _("The critical load: the determinant is zero, and the bowl is level along the buckling mode.")
    if high > 0:
        return _("One eigenvalue is negative, so the potential is a saddle. One way down is enough to be unstable.")
    if high == 0:
        return _("The second critical load: the determinant is zero again, but the model was unstable already.")
    return _("The determinant is positive again, yet this is a hilltop: its sign alone does not prove stability.")


def _sketch(marks: list[Mark], low: complex, high: complex, caption: str) -> Sketch:
    margins = (30, 62, 30, 36)
    return Sketch(
        marks=marks,
        low=low,
        high=high,
        margins=margins,
        caption=literal(caption),
        description=caption,
        min_width=300,
        height=300,
    )


def _loaded(head: complex) -> list[Mark]:
    return [*symbols.arrow(head, DOWN, 6 * UP, 40), Label(rich("$P$"), [head], [RIGHT], "load", gap=8, offset=36 * UP)]


def _three_bars(result: Stationary) -> Sketch:
    return _three_bars_in(complex(np.round(result.directions[0], 6)))


@cached(4)
def _three_bars_in(mode: complex) -> Sketch:
    joints = 1j * np.arange(4) + 0.5 * np.array([0, mode.real, mode.imag, 0])
    marks: list[Mark] = [
        symbols.line(0, 3j, tone="reference", width=1, dash="dotted"),
        Path(joints, tone="response", width=4),
        *symbols.support(0j, PINNED, DOWN),
        *symbols.support(3j, frozenset({"x"}), UP),
        *_loaded(3j),
        *symbols.dimension(0j, 1j, -56, rich("$l$")),
    ]
    for index in (1, 2):
        joint = complex(joints[index])
        marks += [symbols.coil(joint, UP, 13), symbols.hinge(joint)]
        marks.append(
            Label(rich("$k$, {q}", q=indexed("q", index)), [joint], [RIGHT if joint.real > 0 else LEFT], gap=18)
        )
    return _sketch(marks, -0.5 + 0j, 0.5 + 3j, _("moved the way that is least stiff"))


def _bar_on_springs(result: Stationary) -> Sketch:
    foot = -1j * result.position[0]
    head, anchor = foot + 0.2 + 0.98j, foot - 0.45 + 0.98j
    marks: list[Mark] = [
        symbols.line(foot, foot + 1j, tone="reference", width=1, dash="dotted"),
        symbols.line(foot, head, tone="response", width=4),
        symbols.spring(-0.6j, foot),
        symbols.ground(-0.6j, DOWN),
        symbols.spring(anchor, head),
        *symbols.support(anchor, frozenset({"x"}), LEFT),
        *symbols.support(foot, frozenset({"x"}), LEFT),
        symbols.hinge(head),
        *_loaded(head),
        Label(rich("$k_1$, $q_1$"), [(foot - 0.6j) / 2], [RIGHT], gap=13),
        Label(rich("$k_2$, $q_2$"), [(anchor + head) / 2], [UP], gap=13),
        Label(rich("$l$"), [(foot + head) / 2], [RIGHT]),
    ]
    return _sketch(marks, -0.5 - 0.6j, 0.5 + 1j, _("tilted, to show the second freedom"))


def _contours(result: Stationary, bars: bool) -> Plot:
    centre = complex(*result.position)
    marks: list[Mark] = []
    styles: list[tuple[int, Tone, Dash]] = [(1, "load", "solid"), (-1, "response", "dashed")]
    for sign, tone, dash in styles:
        rows = np.vstack([result.contours(sign * level, 2.2 * _RADIUS) for level in _LEVELS.tolist()])
        if len(rows):
            marks.append(Path(rows, tone=tone, width=1.1, dash=dash))
    marks.append(symbols.dot(centre, "ink", 5, hollow=result.kind != "stable"))
    middle = 0 if bars else 0.2
    return Plot(
        marks=marks,
        x=Axis(
            middle - 1.3 * _RADIUS,
            middle + 1.3 * _RADIUS,
            rich(_("$q_1/l$ (contours of $V$, dashed below the equilibrium)")),
        ),
        y=Axis(-_RADIUS, _RADIUS, rich("$q_2/l$")),
        description=_("Contours of the potential round the equilibrium, dashed where they are lower."),
        min_width=330,
        height=300,
    )


def _surface(result: Stationary) -> Surface:
    centre = complex(*result.position)

    def lifted(points: np.ndarray) -> np.ndarray:
        return np.stack([points.real, points.imag, result.height(centre + points)], axis=-1)

    # Narrower where it is stiff, or that side would tower over the rest.
    soft, stiff = np.multiply(result.directions, [1, 0.6])
    disc = lifted(_DISC.real * soft + _DISC.imag * stiff)
    return Surface(
        patches=[Patch(disc, disc[..., 2] / _HIGHEST)],
        wires=[Wire(lifted(np.outer([soft, stiff], _ARM)), "muted"), Wire(disc[-1:], "muted"), _AXES],
        tags=[
            Tag("●", (0, 0, 0.012), "ink", 20),
            Tag("q₁", (1.2 * _RADIUS, 0, 0)),
            Tag("q₂", (0, 1.2 * _RADIUS, 0)),
        ],
        low=(-0.85 * _RADIUS, -0.85 * _RADIUS, -0.1),
        high=(0.85 * _RADIUS, 0.85 * _RADIUS, 0.15),
        scale=_scale(),
        caption=literal(_("drag to turn")),
        description=_("The potential as a surface, which the arrow keys turn."),
        view=(0.3, 0.6),
        min_width=300,
        height=320,
    )


@cached()
def _scale() -> ColourScale:
    return ColourScale(
        rich(_("$V$ over that of the equilibrium")), (format_number(-_HIGHEST), "0", format_number(_HIGHEST))
    )


def _eigenvalues(result: Stationary, unit: str) -> Plot:
    marks, curve, y = _eigenvalue_curves(result.model)
    low, high = (complex(result.load, value) for value in result.eigenvalues)
    return Plot(
        marks=[*marks, symbols.dot(high, "response"), Handle(low)],
        x=Axis(0, MOST_LOAD, rich(_("load $P$ in {unit}"), unit=rich(unit))),
        y=y,
        curve=curve,
        description=_("The eigenvalues of the Hessian and its determinant, against the load."),
        min_width=330,
        height=320,
    )


@cached(4)
def _eigenvalue_curves(model: Quadratic) -> tuple[list[Mark], Curve, Axis]:
    loads = np.linspace(0, MOST_LOAD, 41)
    values, determinants = model.sweep(loads)
    lines, determinant = loads + 1j * values.T, loads + 1j * determinants
    paths = [Path(line, tone="response", width=2.4) for line in lines]
    marks: list[Mark] = [
        symbols.line(0, MOST_LOAD, tone="muted", width=1),
        Path(determinant, tone="reference", width=2, dash="dotted"),
        *paths,
        *(symbols.diamond(complex(load), "load") for load in model.critical_loads),
        Label(rich("det $H$"), determinant[[4, 8, 12]], AROUND, "reference", 12),
        *(Label(indexed("μ", k + 1), lines[k, [24, 16, 32]], [UP + RIGHT, UP, DOWN], "response") for k in (0, 1)),
    ]
    both = np.r_[values.ravel(), determinant.imag]
    name = rich(_("eigenvalues from {low} and {high}"), low=number(values[0, 0]), high=number(values[0, 1]))
    return (
        marks,
        Curve(name, paths),
        Axis(float(np.floor(both.min() - 0.5)), float(np.ceil(both.max() + 0.5)), literal(_("eigenvalues"))),
    )
