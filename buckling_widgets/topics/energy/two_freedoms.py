"""Stability with two freedoms, read from the Hessian."""

from typing import Any

from ...drawing.canvas import Drag
from ...drawing.scene import Scene
from ...explorer.base import Explorer
from ...explorer.parameters import Choice, Slider, only_for
from ...i18n import N_, cached
from ...mechanics.energy.two_freedoms import Quadratic, Stationary, bar_on_springs, stationary, three_bars
from .two_freedoms_scene import two_freedom_scene

_MODELS = {"three-bars": N_("Three bars, two springs"), "springs": N_("Bar on two springs")}


@cached(4)
def _model(name: str, axial: float) -> Quadratic:
    return three_bars() if name == "three-bars" else bar_on_springs(axial)


class TwoFreedoms(Explorer):
    """The load is in k/l for the three bars, and in k2·l for the bar on two springs.

    Example:
        `TwoFreedoms(load=2).result.eigenvalues` is `(-1, 3)`: a saddle.
    """

    title = N_("Two freedoms")
    question = N_("With two freedoms the valley is a bowl. Which way does it first turn level, and how is that found?")

    load = Slider(0.6, 0.0, 3.6, 0.02, label=N_("Load $P$"), main=True)
    model = Choice("three-bars", _MODELS, label=N_("Model"))
    axial_spring = Slider(8.0, 8.0, 20.0, 0.5, label=N_("Axial spring $k_1/k_2$"), when=only_for("model", "springs"))

    def solve(self) -> Stationary:
        return stationary(_model(self.model, self.axial_spring), self.load)

    def draw(self, result: Stationary) -> Scene:
        slider: Any = self._parameters["load"]
        return two_freedom_scene(result, self.model == "three-bars", slider.max)

    def on_drag(self, drag: Drag) -> None:
        self.move_slider("load", drag.x)
