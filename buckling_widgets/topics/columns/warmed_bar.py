"""A bar warmed between fixed supports."""

from typing import TYPE_CHECKING, Unpack

from ...drawing.canvas import Drag
from ...drawing.scene import Scene
from ...explorer.base import Explorer, Keywords
from ...explorer.parameters import Choice, Slider
from ...i18n import N_
from ...mechanics.columns.materials import EXPANSION, MATERIALS
from ...mechanics.columns.warmed import WarmedColumn
from .warmed_bar_scene import HOTTEST, warmed_bar_scene

_METALS = {key: material.name for key, material in MATERIALS.items() if material.family in EXPANSION}


class _Keywords(Keywords, total=False):
    warming: float
    slenderness: float
    material: str


class WarmedBar(Explorer[WarmedColumn]):
    """When heat alone buckles a bar. Warmings in `result` are in kelvins, and stresses in pascals.

    Example:
        >>> from buckling_widgets import WarmedBar
        >>> round(WarmedBar(slenderness=100).result.critical_warming, 3)
        82.247
    """

    title = N_("Warmed bar")
    question = N_("A bar that cannot grow is compressed by its own warmth. How much does it take to buckle it?")

    warming = Slider(
        84.0,
        0.0,
        HOTTEST,
        1.0,
        label=N_("Warming $ΔT$"),
        unit="K",
        main=True,
        help="The rise in temperature ΔT since the bar was free of stress",
    )
    slenderness = Slider(
        100.0,
        40.0,
        300.0,
        1.0,
        label=N_("Slenderness $λ = L_cr/i$"),
        help="λ, the buckling length over the radius of gyration. Between these fixed ends the buckling length is L/2",
    )
    material = Choice(
        "S355", _METALS, label=N_("Material"), help="It gives E, the strength and the coefficient of expansion"
    )

    if TYPE_CHECKING:

        def __init__(self, **values: Unpack[_Keywords]) -> None: ...

    def solve(self) -> WarmedColumn:
        return WarmedColumn(self.warming, self.slenderness, MATERIALS[self.material])

    def draw(self, result: WarmedColumn) -> Scene:
        return warmed_bar_scene(result)

    def on_drag(self, drag: Drag) -> None:
        self.move_slider("warming", drag.x)
