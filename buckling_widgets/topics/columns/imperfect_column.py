"""A column that starts with a bow."""

import math
from typing import TYPE_CHECKING, Unpack, cast

from ...drawing.canvas import Drag
from ...drawing.scene import Scene
from ...explorer.base import Explorer, Keywords
from ...explorer.parameters import Choice, Field, Slider, Stops, only_for
from ...i18n import N_, _, format_number, in_course_symbols
from ...mechanics.columns import sections
from ...mechanics.columns.bowed import BowedColumn
from ...mechanics.columns.elastica import MOST_ROTATION, Elastica
from ...mechanics.columns.ends import END_CASES
from ...mechanics.columns.materials import MATERIALS
from .imperfect_column_scene import imperfect_column_scene

_SHAPES = {
    "rectangle": N_("Rectangle"),
    "circle": N_("Circle"),
    "tube": N_("Tube"),
    "I": N_("I section"),
    "custom": N_("Typed A, I"),
}
_AXES = {"weak": N_("weak"), "strong": N_("strong")}
_BOWS = [0.0, *(1 / n for n in (3000, 2000, 1500, 1000, 750, 600, 500, 400, 350, 300, 250, 200, 150))]


def _bow_name(bow: float) -> str:
    return in_course_symbols("L/") + format_number(1 / bow) if bow > 1e-12 else _("none")


def _dimension(default: float, label: str, meaning: str, *shapes: str) -> Field:
    meaning += ", for section=" + " or ".join(map(repr, shapes))
    return Field(default, 1e-4, 3.0, label=label, help=meaning, unit="mm", half=True, when=only_for("section", *shapes))


if TYPE_CHECKING:

    class _EitherColumn(BowedColumn, Elastica):  # type: ignore[misc]
        """The result is one of the two, by `theory`, which a type checker cannot follow."""


class _Keywords(Keywords, total=False):
    load_ratio: float
    bow: float
    length: float
    ends: str
    section: str
    axis: str
    diameter: float
    wall: float
    width: float
    depth: float
    web: float
    flange: float
    area: float
    second_moment: float
    edge_distance: float
    material: str
    theory: str
    rotation: float


class ImperfectColumn(Explorer["_EitherColumn"]):
    """How an axial load multiplies the bow that a column starts with. Keywords and `result` are in SI units.

    Example:
        >>> from buckling_widgets import ImperfectColumn
        >>> column = ImperfectColumn(load_ratio=0.75, section="custom", second_moment=20e-6, length=4.8).result
        >>> round(column.critical_load), column.amplification
        (1799147, 4.0)
    """

    title = N_("Imperfect column")
    question = N_("No column is straight. How much does the load multiply the bow it starts with?")

    load_ratio = Slider(
        0.75,
        0.0,
        1.0,
        0.01,
        label=N_("Load ratio $F/F_k$"),
        main=True,
        when=only_for("theory", "linear"),
        help="The load over Euler's load, F/F_k, for theory='linear'",
    )
    bow = Stops(
        1 / 1000,
        _BOWS,
        _bow_name,
        label=N_("Initial bow $δ_0$"),
        help="The initial bow over the length, δ0/L, in the shape of the first mode",
    )
    length = Slider(4.8, 0.1, 15.0, 0.05, label=N_("Length $L$"), unit="m")
    ends = Choice(
        "pinned-pinned",
        {key: case.name for key, case in END_CASES.items()},
        label=N_("Ends, foot – head"),
        help="How the foot and the head are held",
    )
    section = Choice(
        "HEB 200",
        _SHAPES | {name: name for name in sections.ROLLED},
        label=N_("Section"),
        half=True,
        help="A rolled IPE, HEA or HEB section by its name, or a shape whose sizes are the keywords below",
    )
    axis = Choice(
        "weak",
        _AXES,
        label=N_("Axis"),
        half=True,
        when=only_for("section", "rectangle", "I", *sections.ROLLED),
        help="The axis that a rolled section, an 'I' or a 'rectangle' bends about",
    )
    diameter = _dimension(0.15, N_("Diameter"), "The outer diameter", "circle", "tube")
    wall = _dimension(0.008, N_("Wall"), "The wall's thickness", "tube")
    width = _dimension(0.15, N_("Width"), "The overall width", "rectangle", "I")
    depth = _dimension(0.25, N_("Depth"), "The overall depth", "rectangle", "I")
    web = _dimension(0.008, N_("Web"), "The web's thickness", "I")
    flange = _dimension(0.012, N_("Flange"), "Each flange's thickness", "I")
    area = Field(
        7.81e-3,
        1e-8,
        10.0,
        label=N_("$A$"),
        unit="cm²",
        half=True,
        when=only_for("section", "custom"),
        help="The area A, for section='custom'",
    )
    second_moment = Field(
        20e-6,
        1e-16,
        10.0,
        label=N_("$I$"),
        unit="cm⁴",
        half=True,
        when=only_for("section", "custom"),
        help="The second moment of area I, for section='custom'",
    )
    edge_distance = _dimension(0.1, N_("To the edge"), "From the centroid to the farthest fibre", "custom")
    material = Choice(
        "S355",
        {key: material.name for key, material in MATERIALS.items()},
        label=N_("Material"),
        help="It gives E and the strength",
    )
    theory = Choice(
        "linear",
        {"linear": N_("small deflections"), "elastica": N_("elastica")},
        label=N_("Theory"),
        help="Small deflections under `load_ratio`, or deflections of any size at `rotation`",
    )
    rotation = Slider(
        math.radians(60),
        0.0,
        MOST_ROTATION,
        math.radians(1),
        label=N_("Rotation $θ$"),
        unit="°",
        main=True,
        when=only_for("theory", "elastica"),
        help="How far the steepest point has turned from its initial bow, for theory='elastica'",
    )

    if TYPE_CHECKING:

        def __init__(self, **values: Unpack[_Keywords]) -> None: ...

    def solve(self) -> "_EitherColumn":
        ends, material, bow = END_CASES[self.ends], MATERIALS[self.material], self.bow * self.length
        column = BowedColumn(self.load_ratio, bow, self.length, ends, self._section(), material, self._section_words())
        return cast("_EitherColumn", Elastica.of(column, self.rotation) if self.theory == "elastica" else column)

    def draw(self, result: BowedColumn | Elastica) -> Scene:
        return imperfect_column_scene(result)

    def on_drag(self, drag: Drag) -> None:
        if self.theory == "elastica":
            self.move_slider("rotation", self.result.path.rotation_near(drag.at))
        else:
            self.move_slider("load_ratio", drag.y)

    def _section_words(self) -> tuple[str, ...]:
        name = _SHAPES.get(self.section, self.section)
        return (name,) if self.section in ("circle", "tube", "custom") else (name, _AXES[self.axis])

    def _section(self) -> sections.Section:
        match self.section:
            case "rectangle":
                return sections.rectangle(self.width, self.depth, self.axis)
            case "circle":
                return sections.circle(self.diameter)
            case "tube":
                return sections.tube(self.diameter, self.wall)
            case "I":
                return sections.i_section(self.depth, self.width, self.web, self.flange, 0.0, self.axis)
            case "custom":
                return sections.Section(self.area, self.second_moment, self.edge_distance)
        return sections.rolled(self.section, self.axis)
