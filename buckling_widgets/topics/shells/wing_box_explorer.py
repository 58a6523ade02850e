"""The wing box: its deflection, its membrane stresses and its modes."""

from dataclasses import replace
from functools import partial

from ...drawing.scene import Scene
from ...explorer.parameters import Choice, Count, Field, Slider, only_for
from ...explorer.slow import Task, shared
from ...i18n import N_
from ...mechanics.progress import Progress
from ...mechanics.shells.wing_box import BoxBuckling, WingBox, buckle
from .shell_explorer import Presets, ShellExplorer, start_from
from .wing_box_explorer_scene import VIEWS, box_scene

_MODES = 3
_BARE, _TORQUE = {"stringer_radius": 0.0}, {"pressure": 0.0, "torque": 100.0}
_PRESETS: Presets = {
    "pressure": (N_("Pressure"), {}),
    "pressure-bare": (N_("Pressure, no stringers"), _BARE),
    "torque": (N_("Torque"), _TORQUE),
    "torque-bare": (N_("Torque, no stringers"), _TORQUE | _BARE),
    "lecture": (N_("The lecture's run"), _BARE | {"width": 0.5, "modulus": 700e9, "poisson": 0.32}),
}
_HIDDEN = {"none": N_("nothing"), "top": N_("top skin"), "bottom": N_("bottom skin"), "front": N_("near web")}
_buckle = shared(buckle)


def _with_and_without(box: WingBox, pressure: float, torque: float, progress: Progress) -> tuple[BoxBuckling, ...]:
    """The box, and the same without the stringers on its skins."""
    plain = _buckle(
        replace(box, stringers=0), pressure, torque, _MODES, lambda done: progress(done / (1 + box.stringers))
    )
    rest = box.stringers / (1 + box.stringers)
    return _buckle(box, pressure, torque, _MODES, lambda done: progress(1 - rest + rest * done)), plain


class WingBoxExplorer(ShellExplorer[BoxBuckling]):
    """A wing box in two steps. Keywords are in SI units, and `result` is that of `WingBox.buckle`.

    Example:
        `WingBoxExplorer(stringers=1).result.load_factors[0]` is 0.077.
    """

    title = N_("Wing box")
    question = N_("First the stresses, then the load at which they buckle a skin. What would make it carry more?")
    _presets = _PRESETS
    _long = True

    preset = start_from(_PRESETS)
    view = Choice("mode", VIEWS, label=N_("Show"), half=True)
    hide = Choice("none", _HIDDEN, label=N_("Hide"), half=True)
    mode = Count(1, 1, _MODES, label=N_("Mode"), when=only_for("view", "mode"))
    stringers = Count(0, 0, 5, label=N_("More stringers on each skin"), main=True)
    skin = Slider(0.5e-3, 0.3e-3, 3e-3, 0.1e-3, label=N_("Skin $t$"), unit="mm")
    ribs = Count(5, 1, 12, label=N_("Ribs"))
    stringer_radius = Slider(5e-3, 0.0, 10e-3, 0.5e-3, label=N_("Stringer radius"), unit="mm", folded=True)
    pressure = Field(10e3, -1e9, 1e9, label=N_("Pressure"), unit="kPa", folded=True, half=True)
    torque = Field(0.0, -1e9, 1e9, label=N_("Torque"), unit="N·m", folded=True, half=True)
    length = Field(1.5, 1e-3, 100.0, label=N_("Length"), unit="mm", folded=True, half=True)
    width = Field(0.3, 1e-3, 100.0, label=N_("Width"), unit="mm", folded=True, half=True)
    height = Field(0.1, 1e-3, 100.0, label=N_("Height"), unit="mm", folded=True, half=True)
    rib_thickness = Field(2e-3, 1e-5, 1.0, label=N_("Rib"), unit="mm", folded=True, half=True)

    def solve(self) -> BoxBuckling:
        return self._done()[0]

    def draw(self, result: BoxBuckling) -> Scene:
        scene = box_scene(result, self._done()[1], self.pressure, self.torque, self.view, self.mode - 1, self.hide)
        return self._warned_of_yield(scene, result.stress * result.load_factors[0])

    def slow_task(self) -> Task:
        sizes = self.length, self.width, self.height, self.skin, self.ribs, self.rib_thickness, self.stringer_radius
        box = WingBox(*sizes, self.modulus, self.poisson, stringers=self.stringers if self.stringer_radius else 0)
        return (box, self.pressure, self.torque), partial(_with_and_without, box, self.pressure, self.torque)
