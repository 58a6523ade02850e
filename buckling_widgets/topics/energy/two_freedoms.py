"""Stability with two freedoms, read from the Hessian."""

from typing import TYPE_CHECKING, Unpack

from ...drawing.canvas import Drag
from ...drawing.scene import Scene
from ...explorer.base import Explorer, Keywords
from ...explorer.parameters import Choice, Slider, only_for
from ...i18n import N_, cached
from ...mechanics.energy.two_freedoms import Quadratic, Stationary, bar_on_springs, stationary, three_bars
from .two_freedoms_scene import MOST_LOAD, two_freedom_scene

_MODELS = {"three-bars": N_("Three bars, two springs"), "springs": N_("Bar on two springs")}


@cached(4)
def _model(name: str, axial: float) -> Quadratic:
    return three_bars() if name == "three-bars" else bar_on_springs(axial)


class _Keywords(Keywords, total=False):
    load: float
    model: str
    axial_spring: float


class TwoFreedoms(Explorer[Stationary]):
    """The stability of a model with two freedoms, read from the eigenvalues of its Hessian.

    Example:
        >>> from buckling_widgets import TwoFreedoms
        >>> saddle = TwoFreedoms(load=2).result
        >>> saddle.eigenvalues, [round(load, 6) for load in saddle.critical_loads]
        ((-1.0, 3.0), [1.0, 3.0])
    """

    title = N_("Two freedoms")
    question = N_("With two freedoms the valley is a bowl. Which way does it first turn level, and how is that found?")

    load = Slider(
        0.6,
        0.0,
        MOST_LOAD,
        0.02,
        label=N_("Load $P$"),
        help="The compression P, in k/l for 'three-bars' and in k2·l for 'springs'",
        main=True,
    )
    model = Choice(
        "three-bars",
        _MODELS,
        label=N_("Model"),
        help="Three bars with two rotational springs, or one bar on an axial and a lateral spring",
    )
    axial_spring = Slider(
        8.0,
        8.0,
        20.0,
        0.5,
        label=N_("Axial spring $k_1/k_2$"),
        help="For 'springs': the axial spring's stiffness over the lateral one's, k1/k2",
        when=only_for("model", "springs"),
    )

    if TYPE_CHECKING:

        def __init__(self, **values: Unpack[_Keywords]) -> None: ...

    def solve(self) -> Stationary:
        return stationary(_model(self.model, self.axial_spring), self.load)

    def draw(self, result: Stationary) -> Scene:
        return two_freedom_scene(result)

    def on_drag(self, drag: Drag) -> None:
        self.move_slider("load", drag.x)
