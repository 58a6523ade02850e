"""An I column in a view that can be turned, beside both its axes on Euler's hyperbola."""

import cmath
import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from ...drawing.palette import Tone
from ...drawing.scene import (
    AROUND,
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Axis,
    Curve,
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
from ...drawing.text import Text, literal, number, rich
from ...i18n import _, cached, format_number, format_quantity
from ...mechanics.columns.ends import END_CASES
from ...mechanics.columns.euler import euler_stress
from ...mechanics.columns.in_space import HANDBOOK_K, AboutAxis, SpatialColumn
from ...mechanics.columns.materials import Material

FIRST_TURN = math.radians(35)
_HEIGHTS = np.linspace(0, 1, 25)
_TILT, _HALF, _BOW, _ORBIT = 0.3, 0.045, 0.16, 0.33
# An I in plan, as y + iz. Its flanges run along y, so bending about y, the strong axis, moves it along z.
_PLAN = _HALF * np.array([[-1 + 1j, 1 + 1j], [-1 - 1j, 1 - 1j], [-1j, 1j]])
_MOVES = {"y": 1j, "z": 1 + 0j}
_MOST_SLENDER, _HIGHEST = 300, 600


def column_in_space_scene(result: SpatialColumn, turn: float | None) -> Scene:
    """`turn` is that of the view, about the column's axis, or None for a view that cannot be turned."""
    governs, axes = result.governing_axis, {"y": result.y, "z": result.z}
    ends, moments = result.ends, result.second_moments
    if result.balanced:
        meaning = _("Both axes give the same load, so no stiffness is wasted.")
    elif result.strong_axis_governs:
        meaning = _("The strong axis governs: its longer buckling length outweighs its stiffness.")
    else:
        meaning = _("The axis with the greater slenderness governs.")
    if result.yields_first:
        meaning += " " + _("In steel S355 this column would yield before it could buckle.")
    heading = [_("About"), "$K$", "$I$ (cm⁴)", "$λ$", "$F_k$ (kN)", "$σ_k$ (MPa)"]
    rows = [
        [
            rich(f"${name}$"),
            *map(
                number,
                (
                    HANDBOOK_K[ends[name]],
                    moments[name] * 1e8,
                    a.slenderness,
                    a.critical_load / 1e3,
                    a.critical_stress / 1e6,
                ),
            ),
        ]
        for name, a in axes.items()
    ]
    return Scene(
        readouts=[
            Readout(literal(_("Buckles about")), governs, "response"),
            *(
                Readout(
                    rich(_("$F_k$ about {axis}"), axis=rich(f"${name}$")),
                    format_quantity(a.critical_load / 1e3, "kN"),
                    _tone(name == governs),
                )
                for name, a in axes.items()
            ),
        ],
        panels=[
            _view(ends, governs, turn, moments["z"] > moments["y"]),
            _plot(axes, governs, result.material),
        ],
        formula=rich(
            f"$λ_{governs} = KL/√(I_{governs}/A)$ = {{slenderness}},   $σ_k = π²E/λ²$ = **{{stress}}**",
            slenderness=number(axes[governs].slenderness),
            stress=format_quantity(axes[governs].critical_stress / 1e6, "MPa"),
        ),
        meaning=literal(meaning),
        table=[list(map(rich, heading)), *rows],
    )


def turn_toward(point: complex) -> float:
    """The turn that brings the view's handle nearest a point of the sketch."""
    return cmath.phase(complex(-point.imag / math.sin(_TILT), point.real))


def _tone(governs: bool) -> Tone:
    return "response" if governs else "reference"


def _view(ends: Mapping[str, str], governs: str, turned_by: float | None, z_is_strong: bool) -> Sketch:
    turn = FIRST_TURN if turned_by is None else turned_by
    section = _PLAN * (1j if z_is_strong else 1)

    def seen(plan: Any, height: Any = 0) -> Any:
        turned = plan * cmath.exp(1j * turn)
        return turned.real + 1j * (height * math.cos(_TILT) + turned.imag * math.sin(_TILT))

    other = "z" if governs == "y" else "y"
    bow = {name: _BOW * _MOVES[name] * END_CASES[ends[name]].mode(_HEIGHTS) for name in ends}
    plates = [
        np.r_[seen(a + bow[governs], _HEIGHTS), seen(b + bow[governs], _HEIGHTS)[::-1], seen(a)] for a, b in section
    ]
    depth = (section.mean(axis=1) * cmath.exp(1j * turn)).imag
    marks: list[Mark] = [Path(seen(_ORBIT * symbols.CIRCLE), tone="grid", width=1.5, backdrop=True)]
    marks.append(
        Path(seen(0.1 * np.array([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j, 1 + 1j])), tone="muted", width=1.2, fill="grid")
    )
    labels: list[Mark] = []
    for name, direction in (("y", 1), ("z", 1j)):
        marks.append(symbols.line(0, seen(0.24 * direction), tone="muted", width=1))
        labels.append(Label(rich(f"${name}$"), [seen(0.24 * direction)], AROUND, "muted", 14, 3))
    for index in np.argsort(-depth):  # the farthest plate first
        marks.append(Path(plates[index], width=0, fill="paper"))
        marks += [
            Path(plates[index], width=0, fill="response", opacity=0.45 if index == 2 else 0.22),
            Path(plates[index], tone="response", width=1.2),
        ]
    marks.append(Path(seen(bow[other], _HEIGHTS), tone="reference", width=1.6, dash="dashed"))
    head = complex(seen(bow[governs][-1], 1))
    for name in ends:  # a link for each direction in which the head is held
        if "x" in END_CASES[ends[name]].head:
            wall = head + complex(seen(-0.2 * _MOVES[name]))
            marks += [
                symbols.line(head, wall, width=2),
                symbols.ground(wall, (wall - head) / abs(wall - head), 4, 9),
                symbols.hinge(wall),
            ]
    for name in (governs, other):
        text = rich(_("about {axis}: {ends}"), axis=rich(f"${name}$"), ends=_(END_CASES[ends[name]].name))
        labels.append(
            Label(
                text,
                seen(bow[name], _HEIGHTS)[[14, 10, 18] if name == governs else [7, 10, 4]],
                [RIGHT, LEFT],
                _tone(name == governs),
                12,
                leader=True,
            )
        )
    marks += symbols.arrow(head, DOWN, 8 * UP, 36)
    caption: Text = ()
    if turned_by is not None:
        marks.append(Handle(complex(seen(-1j * _ORBIT)), "reference"))
        caption = literal(_("drag the point to turn the view"))
    description = _("The column buckles about its {axis} axis.").format(axis=governs)
    return Sketch(
        marks=marks + labels,
        low=-0.45 - 0.11j,
        high=0.45 + 1.02j,
        margins=(20, 40, 20, 14),
        caption=caption,
        description=description,
        min_width=350,
    )


def _plot(axes: dict[str, AboutAxis], governs: str, steel: Material) -> Plot:
    marks, curve = _hyperbola(steel)
    points = {
        name: complex(min(a.slenderness, _MOST_SLENDER), min(a.critical_stress / 1e6, _HIGHEST))
        for name, a in axes.items()
    }
    dots: list[Mark] = [
        Handle(point) if name == governs else symbols.dot(point, "reference") for name, point in points.items()
    ]
    for name, point in points.items():
        text = rich(f"$λ_{name}$ = {{value}}", value=format_number(axes[name].slenderness))
        off = point.imag == _HIGHEST or point.real == _MOST_SLENDER
        text += literal(", " + _("off the plot")) * off
        dots.append(
            Label(
                text,
                [point],
                [UP + RIGHT, DOWN + LEFT, RIGHT + DOWN, LEFT + UP],
                _tone(name == governs),
                12,
                12,
                optional=off,
            )
        )
    return Plot(
        marks=[*marks, *dots],
        x=Axis(0, _MOST_SLENDER, rich(_("slenderness $λ$"))),
        y=Axis(0, _HIGHEST, rich(_("Euler stress $σ_k$ (MPa)"))),
        curve=curve,
        description=_("Both axes on Euler's hyperbola."),
        min_width=320,
    )


@cached()
def _hyperbola(steel: Material) -> tuple[list[Mark], Curve]:
    slenderness, strength = np.geomspace(55, _MOST_SLENDER, 40), 1j * steel.strength / 1e6
    path = Path(slenderness + 1j * euler_stress(steel.E, slenderness) / 1e6, tone="response", width=2.4)
    line = symbols.line(strength, _MOST_SLENDER + strength, tone="load", width=1.2, dash="dashed")
    return [
        line,
        path,
        Label(literal(_("strength of S355")), [_MOST_SLENDER + strength], [LEFT + UP], "load", 12, 5),
    ], Curve(literal(_("Euler")), [path])
