"""Columns on springs: a rotational one at the foot, or a brace at mid-height."""

from typing import TYPE_CHECKING, Unpack

from ...drawing.canvas import Drag
from ...drawing.scene import Scene
from ...explorer.base import Explorer, Keywords
from ...explorer.parameters import Choice, Slider, Stops, only_for
from ...i18n import N_, format_number
from ...mechanics.columns.elastic import SprungColumn, sprung_column
from .elastic_support_scene import PRESETS, STIFFEST, elastic_support_scene

_SPRINGS = [0.1, 0.2, 0.3, 0.5, 0.75, 1, 1.5, 2, 3, 4, 60 / 11, 7, 8, 10, 12, 15, 20]


class _Keywords(Keywords, total=False):
    preset: str
    spring: float
    brace: float
    middle_spring: float


class ElasticSupport(Explorer[SprungColumn]):
    """How stiff a support must be. Stiffnesses and loads are in terms of EI and L.

    Example:
        >>> from buckling_widgets import ElasticSupport
        >>> round(ElasticSupport(preset="base-spring", spring=60 / 11).result.critical_loads[0], 4)
        1.7726
    """

    title = N_("Elastic supports")
    question = N_("No support is rigid. How much of the critical load does a spring keep?")

    preset = Choice(
        "base-spring",
        PRESETS,
        label=N_("Column"),
        help="A cantilever on a rotational spring, a pinned column braced at mid-height, or two spans between "
        "fixed ends with a spring between them",
    )
    spring = Stops(
        60 / 11,
        _SPRINGS,
        format_number,
        label=N_("Spring $kL/EI$"),
        main=True,
        when=only_for("preset", "base-spring"),
        help="The rotational spring's stiffness as kL/EI, for preset='base-spring'",
    )
    brace = Slider(
        80.0,
        0.0,
        STIFFEST["brace"],
        2.0,
        label=N_("Brace $kL³/EI$"),
        main=True,
        when=only_for("preset", "brace"),
        help="The brace's stiffness as kL³/EI, for preset='brace'",
    )
    middle_spring = Slider(
        20.0,
        0.0,
        STIFFEST["two-spans"],
        1.0,
        label=N_("Spring $kL³/EI$, $L$ one span"),
        main=True,
        when=only_for("preset", "two-spans"),
        help="The lateral spring's stiffness as kL³/EI, where L is one span, for preset='two-spans'",
    )

    if TYPE_CHECKING:

        def __init__(self, **values: Unpack[_Keywords]) -> None: ...

    def solve(self) -> SprungColumn:
        return sprung_column(self.preset, getattr(self, self._stiffness_name()))

    def draw(self, result: SprungColumn) -> Scene:
        return elastic_support_scene(result)

    def _stiffness_name(self) -> str:
        return {"base-spring": "spring", "brace": "brace", "two-spans": "middle_spring"}[self.preset]

    def on_drag(self, drag: Drag) -> None:
        if self.preset == "base-spring":
            self.spring = min(_SPRINGS, key=lambda stop: abs(stop - drag.y))
        else:
            self.move_slider(self._stiffness_name(), drag.x)
