"""A column with other supports about each of its axes, in a view that can be turned."""

import math
from typing import TYPE_CHECKING, Unpack

from ...drawing.canvas import Drag
from ...drawing.scene import Scene
from ...explorer.base import Explorer, Keywords
from ...explorer.parameters import Choice, Field, Slider
from ...i18n import N_
from ...mechanics.columns.ends import END_CASES
from ...mechanics.columns.in_space import HANDBOOK_K, SpatialColumn
from ...mechanics.columns.materials import MATERIALS
from .column_in_space_scene import FIRST_TURN, column_in_space_scene, turn_toward

_NAMES = {ends: END_CASES[ends].name for ends in HANDBOOK_K}


class _Keywords(Keywords, total=False):
    length: float
    ends_y: str
    ends_z: str
    turn: float
    area: float
    second_moment_y: float
    second_moment_z: float


class ColumnInSpace(Explorer[SpatialColumn]):
    """Which axis a column of steel S355 buckles about. Keywords and `result` are in SI units.

    Example:
        >>> from buckling_widgets import ColumnInSpace
        >>> column = ColumnInSpace(length=4.8, ends_y="fixed-free", ends_z="fixed-pinned").result
        >>> column.governing_axis, round(column.critical_load / 1e6, 4)
        ('y', 1.2819)
    """

    title = N_("Column in space")
    question = N_("A column can buckle about either axis, and may be held differently about each. Which governs?")

    length = Slider(4.8, 1.0, 7.5, 0.05, label=N_("Length $L$"), unit="m", main=True)
    ends_y = Choice(
        "fixed-free",
        _NAMES,
        label=N_("Ends, bending about $y$"),
        help="How the foot and the head are held against bending about y. K is rounded as in handbooks",
    )
    ends_z = Choice("fixed-pinned", _NAMES, label=N_("Ends, bending about $z$"), help="The same for bending about z")
    turn = Slider(
        FIRST_TURN,
        -math.pi,
        math.pi,
        math.radians(5),
        label=N_("Turn the view"),
        unit="°",
        help="The angle that the column is seen from. It changes no result",
    )
    area = Field(7.81e-3, 1e-6, 10.0, label=N_("$A$"), unit="cm²", folded=True, help="The section's area A")
    second_moment_y = Field(
        57e-6,
        1e-12,
        10.0,
        label=N_("$I_y$"),
        unit="cm⁴",
        folded=True,
        half=True,
        help="The second moment of area about y",
    )
    second_moment_z = Field(
        20e-6,
        1e-12,
        10.0,
        label=N_("$I_z$"),
        unit="cm⁴",
        folded=True,
        half=True,
        help="The second moment of area about z",
    )

    if TYPE_CHECKING:

        def __init__(self, **values: Unpack[_Keywords]) -> None: ...

    def solve(self) -> SpatialColumn:
        ends, moments = {"y": self.ends_y, "z": self.ends_z}, {"y": self.second_moment_y, "z": self.second_moment_z}
        return SpatialColumn.of(MATERIALS["S355"], self.area, self.length, ends, moments)

    def draw(self, result: SpatialColumn) -> Scene:
        return column_in_space_scene(result, self.turn)

    def on_drag(self, drag: Drag) -> None:
        if drag.panel == 0:
            self.move_slider("turn", turn_toward(drag.at))
        else:
            self.move_slider("length", self.length * drag.x / max(self.result.y.slenderness, self.result.z.slenderness))
