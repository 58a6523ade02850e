"""Two bars and a loaded joint: snap-through, and bars in line."""

import math
from collections.abc import Callable, Collection, Mapping
from typing import TYPE_CHECKING, Any, Unpack

import traitlets

from ...drawing.canvas import Drag
from ...drawing.scene import Scene
from ...explorer.base import Explorer, Keywords
from ...explorer.parameters import Choice, Field, Slider, only_for
from ...i18n import N_
from ...mechanics.energy.truss import Truss, TrussState
from .two_bar_truss_scene import MOST_LOAD, MOST_PULL, truss_scene

_PRESETS = {"snap-through": N_("Shallow truss: snap-through"), "taut": N_("Bars in line, pulled sideways")}
_CONTROLS = {"load": N_("the load, by weights"), "displacement": N_("the deflection, by a jack")}
_SIDES = {"above": N_("above the supports"), "below": N_("snapped through")}
_ROUND_BAR = 210e9 * math.pi * 0.01**2  # the EA of a steel bar of 20 mm, which the course rounds to 65.97 MN
_SNAP = only_for("preset", "snap-through")
_TAUT = only_for("preset", "taut")


def _under(control: str) -> Callable[[Any], bool]:
    return lambda widget: widget.preset == "snap-through" and widget.driven_by == control


class _Keywords(Keywords, total=False):
    load_ratio: float
    deflection_ratio: float
    load: float
    preset: str
    driven_by: str
    side: str
    angle: float
    stiffness: float
    length: float


class TwoBarTruss(Explorer[TrussState]):
    """A shallow truss that snaps through, with EA = L = 1, or two bars in line, in SI units.

    Example:
        >>> from buckling_widgets import TwoBarTruss
        >>> round(TwoBarTruss().result.limit_load, 7)
        0.0553009
        >>> round(TwoBarTruss(preset="taut", load=1000).result.force)
        20207
    """

    title = N_("Two-bar truss")
    question = N_("Two bars carry a load only through their angle. What happens when the load changes that angle?")

    load_ratio = Slider(
        0.8,
        -MOST_LOAD,
        MOST_LOAD,
        0.02,
        label=N_("Load $P/P_limit$"),
        help="The shallow truss's load over its limit load, positive downward, if driven by 'load'",
        main=True,
        when=_under("load"),
    )
    deflection_ratio = Slider(
        0.7,
        -0.2,
        2.2,
        0.02,
        label=N_("Deflection $w/h$"),
        help="How far the joint is moved down, over the rise, if driven by 'displacement'",
        main=True,
        when=_under("displacement"),
    )
    load = Slider(
        1e3,
        0.0,
        MOST_PULL,
        100.0,
        label=N_("Load $F$"),
        help="The load across the bars in line ('taut')",
        unit="kN",
        main=True,
        when=_TAUT,
    )
    preset = Choice("snap-through", _PRESETS, label=N_("Truss"), help="A shallow truss, or two bars in line")
    driven_by = Choice(
        "load", _CONTROLS, label=N_("What is controlled"), help="What is prescribed for the shallow truss", when=_SNAP
    )
    side = Choice(
        "above",
        _SIDES,
        lambda widget, key: key == widget.side or abs(widget.load_ratio) <= 1,
        label=N_("The joint is"),
        help="Where the joint rests under a load, against the supports. It changes when the truss jumps",
        when=_under("load"),
    )
    angle = Slider(
        math.radians(30),
        math.radians(5),
        math.radians(45),
        math.radians(1),
        label=N_("Angle $θ_0$"),
        help="The slope of the unloaded bars of the shallow truss",
        unit="°",
        when=_SNAP,
    )
    stiffness = Field(
        _ROUND_BAR,
        1e4,
        1e12,
        label=N_("$EA$"),
        help="The axial stiffness EA of each of the bars in line",
        unit="kN",
        half=True,
        when=_TAUT,
    )
    length = Field(
        2.0,
        0.01,
        100.0,
        label=N_("Length $L$"),
        help="The length of each of the bars in line",
        unit="m",
        half=True,
        when=_TAUT,
    )

    if TYPE_CHECKING:

        def __init__(self, **values: Unpack[_Keywords]) -> None: ...

    def implied_values(self, changed: Collection[str]) -> Mapping[str, Any]:
        return {"side": self._side(self.side)}  # it jumps, and remembers

    @traitlets.validate("side")
    def _possible_side(self, proposal: Any) -> str:
        return self._side(proposal["value"])

    def solve(self) -> TrussState:
        if self.preset == "taut":
            truss = Truss(0.0, self.stiffness, self.length)
            return TrussState(truss, self.load, truss.deflection(self.load, True), "load")
        truss = Truss(self.angle)
        if self.driven_by == "displacement":
            deflection = self.deflection_ratio * truss.rise
            return TrussState(truss, float(truss.load(deflection)), deflection, "displacement")
        load = self.load_ratio * truss.limit_load
        return TrussState(truss, load, truss.deflection(load, self._side(self.side) == "below"), "load")

    def draw(self, result: TrussState) -> Scene:
        return truss_scene(result)

    def _side(self, side: str) -> str:
        """It stays where it was for as long as that rest exists: the hysteresis."""
        return side if abs(self.load_ratio) <= 1 else "below" if self.load_ratio > 0 else "above"

    def on_drag(self, drag: Drag) -> None:
        if self.preset == "taut":
            self.move_slider("load", drag.y * 1e3)
        elif self.driven_by == "load":
            self.move_slider("load_ratio", drag.y)
        else:
            self.move_slider("deflection_ratio", drag.x)
