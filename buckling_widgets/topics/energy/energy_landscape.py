"""Bars and springs, their potential with a ball in it, and their equilibrium paths."""

import math
from typing import TYPE_CHECKING, Unpack

from ...drawing.canvas import Drag
from ...drawing.scene import Scene
from ...explorer.base import Explorer, Keywords
from ...explorer.parameters import Choice, Slider
from ...i18n import N_
from ...mechanics.energy.landscape import Landscape, landscape
from ...mechanics.energy.models import MODELS, MOST_LOAD
from .energy_landscape_scene import PRESETS, landscape_scene
from .pushing import push_slider, push_to, pushed

_MOST_TILT = math.radians(10)


class _Keywords(Keywords, total=False):
    load_ratio: float
    imperfection: float
    push: float
    model: str


class EnergyLandscape(Explorer[Landscape]):
    """Equilibrium and its stability, read from the potential energy.

    Example:
        >>> from buckling_widgets import EnergyLandscape
        >>> [state.kind for state in EnergyLandscape(load_ratio=1.2).result.equilibria]
        ['stable', 'unstable', 'stable']
    """

    title = N_("Energy landscape")
    question = N_("A structure rests where its potential energy is lowest. What does the load do to that valley?")

    load_ratio = Slider(
        0.8,
        0.0,
        MOST_LOAD,
        0.01,
        label=N_("Load ratio"),
        help="The load over the perfect model's critical load, F/F_k. For 'mass' it is m/m0",
        main=True,
    )
    imperfection = Slider(
        0.0,
        -_MOST_TILT,
        _MOST_TILT,
        math.radians(0.1),
        label=N_("Imperfection $θ_0$"),
        help="The tilt of the unloaded bar, positive to the right. The model 'mass' has none",
        unit="°",
        when=lambda widget: widget.model != "mass",
    )
    push = push_slider()
    model = Choice(
        "two-bars",
        {key: preset.name for key, preset in PRESETS.items()},
        label=N_("Model"),
        help="The structure. Three are single bars, named after their kind of bifurcation",
    )

    if TYPE_CHECKING:

        def __init__(self, **values: Unpack[_Keywords]) -> None: ...

    def solve(self) -> Landscape:
        return landscape(MODELS[self.model], self.load_ratio, 0.0 if self.model == "mass" else self.imperfection)

    def draw(self, result: Landscape) -> Scene:
        return landscape_scene(result, pushed(result, self.push))

    def on_drag(self, drag: Drag) -> None:
        if drag.panel == 1:
            self.move_slider("push", push_to(self.result, drag.x / PRESETS[self.model].scale))
        else:
            self.move_slider("load_ratio", drag.y)
