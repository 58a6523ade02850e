"""The wing box: its deflection, its membrane stresses and its modes."""

from dataclasses import replace
from functools import partial
from typing import Unpack

from ...drawing.scene import Scene
from ...explorer.parameters import Choice, Count, Field, only_for
from ...explorer.slow import Task, shared
from ...i18n import N_
from ...mechanics.progress import Progress
from ...mechanics.shells.wing_box import BoxBuckling, WingBox, buckle
from .given import Size, Sources, Units, with_structure
from .shell_explorer import Presets, ShellExplorer, ShellKeywords, start_from
from .sizes import StretchingSlider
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
    share = box.stringers / (1 + box.stringers) or 1.0
    # The larger comes first, so that it can be refused before any work.
    whole = _buckle(box, pressure, torque, _MODES, lambda done: progress(share * done))
    plain = replace(box, stringers=0)
    return whole, _buckle(plain, pressure, torque, _MODES, lambda done: progress(share + (1 - share) * done))


def _sources(_box: WingBox, units: Units) -> Sources:
    lengths = "length", "width", "height", "skin", "rib_thickness", "stringer_radius"
    return {"ribs": Size("ribs"), "stringers": Size("stringers")} | {name: units.length(name) for name in lengths}


class _Keywords(ShellKeywords, total=False):
    length: float
    width: float
    height: float
    skin: float
    ribs: int
    rib_thickness: float
    stringer_radius: float
    stringers: int
    pressure: float
    torque: float
    view: str
    hide: str


class WingBoxExplorer(ShellExplorer[BoxBuckling]):
    """A wing box in two steps. Keywords are in SI units, and `result` is that of `WingBox.buckle`.

    Args:
        box: a `WingBox`, which sets the sizes, the material, the ribs and the stringers. Keywords override it.
        units: those of `box`, "mm" (N, mm, MPa) or "m" (SI). Left out, E below 1e7 means "mm", and from 1e8 "m".

    Example:
        >>> from buckling_widgets import WingBox, WingBoxExplorer
        >>> box = WingBox(1500, 300, 100, 0.5, 5, 2, 5, 70000, 0.33)
        >>> round(WingBoxExplorer(box, pressure=10e3).result.tip_lift[0], 4)  # in metres
        0.0181
    """

    title = N_("Wing box")
    question = N_("First the stresses, then the load at which they buckle a skin. What would make it carry more?")
    _presets = _PRESETS
    _long = True

    preset = start_from(_PRESETS)
    view = Choice(
        "mode",
        VIEWS,
        label=N_("Show"),
        help="What is drawn: a mode, or the deflection or a membrane stress under the loads as given",
        half=True,
    )
    hide = Choice(
        "none", _HIDDEN, label=N_("Hide"), help="The wall that is left out of the picture, to look inside", half=True
    )
    mode = Count(
        1, 1, _MODES, label=N_("Mode"), help="The mode that is drawn, in the view 'mode'", when=only_for("view", "mode")
    )
    stringers = Count(
        0,
        0,
        5,
        label=N_("More stringers on each skin"),
        help="How many run along each skin between those on its corners. None does if their radius is 0",
        main=True,
    )
    skin = StretchingSlider(
        0.5e-3,
        0.3e-3,
        3e-3,
        0.1e-3,
        0.1,
        label=N_("Skin $t$"),
        help="The thickness of the top, the bottom and the two webs",
        unit="mm",
    )
    ribs = Count(5, 1, 12, label=N_("Ribs"), help="How many full ribs there are, evenly spaced, the last at the tip")
    stringer_radius = StretchingSlider(
        5e-3,
        0.0,
        10e-3,
        0.5e-3,
        0.1,
        label=N_("Stringer radius"),
        help="The radius of each solid round stringer. 0 means none, not even on the corners",
        unit="mm",
        folded=True,
    )
    pressure = Field(
        10e3,
        -1e9,
        1e9,
        label=N_("Pressure"),
        help="The pressure that pushes the bottom skin up",
        unit="kPa",
        folded=True,
        half=True,
    )
    torque = Field(
        0.0,
        -1e9,
        1e9,
        label=N_("Torque"),
        help="The torque at the tip. A positive one lifts the side at y = width",
        unit="N·m",
        folded=True,
        half=True,
    )
    length = Field(
        1.5, 1e-3, 100.0, label=N_("Length"), help="From the clamped root to the tip", unit="mm", folded=True, half=True
    )
    width = Field(
        0.3,
        1e-3,
        100.0,
        label=N_("Width"),
        help="Between the mid-surfaces of the webs",
        unit="mm",
        folded=True,
        half=True,
    )
    height = Field(
        0.1,
        1e-3,
        100.0,
        label=N_("Height"),
        help="Between the mid-surfaces of the skins",
        unit="mm",
        folded=True,
        half=True,
    )
    rib_thickness = Field(
        2e-3, 1e-5, 1.0, label=N_("Rib"), help="The thickness of a rib", unit="mm", folded=True, half=True
    )

    def __init__(self, box: WingBox | None = None, *, units: str | None = None, **values: Unpack[_Keywords]) -> None:
        super().__init__(**with_structure(type(self), WingBox, _sources, box, units, values))

    def solve(self) -> BoxBuckling:
        return self._done()[0]

    def draw(self, result: BoxBuckling) -> Scene:
        return box_scene(result, self._done()[1], self.view, self.mode - 1, self.hide, self.strength)

    def slow_task(self) -> Task:
        sizes = self.length, self.width, self.height, self.skin, self.ribs, self.rib_thickness, self.stringer_radius
        box = WingBox(*sizes, self.modulus, self.poisson, stringers=self.stringers if self.stringer_radius else 0)
        return (box, self.pressure, self.torque), partial(_with_and_without, box, self.pressure, self.torque)
