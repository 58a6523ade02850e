"""What an imperfection costs a structure whose load falls after buckling."""

import math
from typing import TYPE_CHECKING, Unpack

from ...drawing.canvas import Drag
from ...drawing.scene import Scene
from ...explorer.base import Explorer, Keywords
from ...explorer.parameters import Choice, Slider
from ...i18n import N_
from ...mechanics.energy.sensitivity import Sensitivity, sensitivity
from .imperfection_sensitivity_scene import MOST_TILT, NAMES, sensitivity_scene


class _Keywords(Keywords, total=False):
    imperfection: float
    model: str


class ImperfectionSensitivity(Explorer[Sensitivity]):
    """The greatest load of the bars of `EnergyLandscape`, over F_k.

    Example:
        >>> from buckling_widgets import ImperfectionSensitivity
        >>> from math import radians
        >>> round(ImperfectionSensitivity(imperfection=radians(1)).result.greatest_load, 6)
        0.900793
    """

    title = N_("Imperfection sensitivity")
    question = N_("Some structures never reach their critical load. How much does a small imperfection cost them?")

    imperfection = Slider(
        math.radians(1),
        0.0,
        math.radians(MOST_TILT),
        math.radians(0.05),
        label=N_("Imperfection $θ_0$"),
        help="The tilt of the unloaded bar. It leans the guyed bar to its weak side",
        unit="°",
        main=True,
    )
    model = Choice("unstable", NAMES, label=N_("Model"), help="The bar, named after its kind of bifurcation")

    if TYPE_CHECKING:

        def __init__(self, **values: Unpack[_Keywords]) -> None: ...

    def solve(self) -> Sensitivity:
        return sensitivity(self.model, self.imperfection)

    def draw(self, result: Sensitivity) -> Scene:
        return sensitivity_scene(result)

    def on_drag(self, drag: Drag) -> None:
        self.move_slider("imperfection", math.radians(drag.x))
