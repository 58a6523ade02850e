"""Two bars and a loaded joint: snap-through, and bars in line."""

import math
from collections.abc import Callable, Collection, Mapping
from typing import Any

import traitlets

from ...drawing.canvas import Drag
from ...drawing.scene import Scene
from ...explorer.base import Explorer
from ...explorer.parameters import Choice, Field, Slider, only_for
from ...i18n import N_
from ...mechanics.energy.truss import Truss, TrussState
from .two_bar_truss_scene import MOST_LOAD, snap_scene, taut_scene

_PRESETS = {"snap-through": N_("Shallow truss: snap-through"), "taut": N_("Bars in line, pulled sideways")}
_CONTROLS = {"load": N_("the load, by weights"), "displacement": N_("the deflection, by a jack")}
_SIDES = {"above": N_("above the supports"), "below": N_("snapped through")}
_MOST_PULL = 10e3
_ROUND_BAR = 210e9 * math.pi * 0.01**2  # the EA of a steel bar of 20 mm, which the course rounds to 65.97 MN
_SNAP = only_for("preset", "snap-through")
_TAUT = only_for("preset", "taut")


def _under(control: str) -> Callable[[Any], bool]:
    return lambda widget: widget.preset == "snap-through" and widget.driven_by == control


class TwoBarTruss(Explorer):
    """The shallow truss has EA = L = 1, and its angle is in radians. The bars in line are in SI units.

    Example:
        `TwoBarTruss().result.limit_load` is 0.0553009, and `TwoBarTruss(preset="taut").result.force` 20206.6.
    """

    title = N_("Two-bar truss")
    question = N_("Two bars carry a load only through their angle. What happens when the load changes that angle?")

    load_ratio = Slider(0.8, -MOST_LOAD, MOST_LOAD, 0.02, label=N_("Load $P/P_limit$"), main=True, when=_under("load"))
    deflection_ratio = Slider(
        0.7, -0.2, 2.2, 0.02, label=N_("Deflection $w/h$"), main=True, when=_under("displacement")
    )
    load = Slider(1e3, 0.0, _MOST_PULL, 100.0, label=N_("Load $F$"), unit="kN", main=True, when=_TAUT)
    preset = Choice("snap-through", _PRESETS, label=N_("Truss"))
    driven_by = Choice("load", _CONTROLS, label=N_("What is controlled"), when=_SNAP)
    side = Choice(
        "above",
        _SIDES,
        lambda widget, key: key == widget.side or abs(widget.load_ratio) <= 1,
        label=N_("The joint is"),
        when=_under("load"),
    )
    angle = Slider(
        math.radians(30),
        math.radians(5),
        math.radians(45),
        math.radians(1),
        label=N_("Angle $θ_0$"),
        unit="°",
        when=_SNAP,
    )
    stiffness = Field(_ROUND_BAR, 1e4, 1e12, label=N_("$EA$"), unit="kN", half=True, when=_TAUT)
    length = Field(2.0, 0.01, 100.0, label=N_("Length $L$"), unit="m", half=True, when=_TAUT)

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
        return taut_scene(result, _MOST_PULL) if self.preset == "taut" else snap_scene(result)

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
