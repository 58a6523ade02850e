"""A rectangular plate with any edges and stresses, and a stiffener."""

from functools import partial
from typing import Any, Unpack

import ipywidgets

from ...drawing.canvas import Drag
from ...drawing.scene import Scene
from ...explorer.parameters import Changed, Choice, Control, Count, Field, Parameter, Slider, group, only_for
from ...explorer.slow import Task, shared
from ...i18n import N_, _
from ...mechanics.shells import plate_curves as curves
from ...mechanics.shells.plate import Plate, PlateBuckling, Stresses, checked_edges
from .given import Size, Sources, Units, with_structure
from .plate_explorer_scene import plate_scene
from .shell_explorer import Presets, ShellExplorer, ShellKeywords, start_from
from .sizes import StretchingSlider

_MODES = 4
_SHEAR = {"sx": 0.0, "txy": 10e6}
_SQUARE = {"aspect": 1.0, "width": 0.3, "poisson": 0.3}
_PRESETS: Presets = {
    "compressed": (N_("885 × 302, compressed"), {}),
    "clamped": (N_("885 × 302, clamped"), {"edges": "CCCC"}),
    "shear": (
        N_("630 × 520, in shear"),
        _SHEAR | {"aspect": 630 / 520, "width": 0.52, "thickness": 2e-3, "modulus": 45926e6},
    ),
    "square-clamped": (N_("Square, clamped"), _SQUARE | {"edges": "CCCC"}),
    "square-sides-clamped": (N_("Square, sides clamped"), _SQUARE | {"edges": "SCSC"}),
    "square-side-free": (N_("Square, one side free"), _SQUARE | {"edges": "SSSF"}),
    "square-both-ways": (N_("Square, compressed both ways"), _SQUARE | {"sy": 10e6}),
    "square-shear": (N_("Square, in shear"), _SQUARE | _SHEAR),
    "square-shear-clamped": (N_("Square, in shear, clamped"), _SQUARE | _SHEAR | {"edges": "CCCC"}),
    "bending": (N_("A web in bending"), _SQUARE | {"aspect": 2 / 3, "psi": -1.0}),
    "stiffened": (N_("With a stiffener"), _SQUARE | {"aspect": 2.0, "stiffener": "middle"}),
}
_EDGES = {"S": N_("simple"), "C": N_("clamped"), "F": N_("free")}
_SIDES = N_("Left edge"), N_("Lower edge"), N_("Right edge"), N_("Upper edge")
_garland, _stiffening = shared(curves.garland), shared(curves.stiffening)
_IF_STIFFENED = only_for("stiffener", "middle")


class _Edges(Parameter[str]):
    """Four letters, with a list for each."""

    def check(self, value: Any) -> str:
        return checked_edges(value)

    def control(self, changed: Changed) -> Control:
        options = [(_(name), letter) for letter, name in _EDGES.items()]
        lists = [ipywidgets.Dropdown(options=options, description=_(side)).add_class("bw-half") for side in _SIDES]
        for each in lists:
            each.observe(lambda _change: changed("".join(side.value for side in lists)), "value")

        def show(value: str, _owner: Any) -> None:
            for side, letter in zip(lists, value, strict=True):
                side.value = letter

        return Control(group([lists[k] for k in (0, 2, 1, 3)]), show)


def _sources(plate: Plate, units: Units) -> Sources:
    length = units.of_length
    sizes: Sources = {"width": units.length("b"), "aspect": Size("a", plate.b, length), "thickness": units.length("t")}
    if not (plate.stiffener_I or plate.stiffener_A):
        return {**sizes, "edges": plate.edges, "stiffener": "none"}
    I, A = curves.unit_stiffener(plate)
    ratios = {"gamma": Size("stiffener_I", I, length + "⁴"), "delta": Size("stiffener_A", A, length + "²")}
    return {**sizes, "edges": plate.edges, "stiffener": "middle", **ratios}


class _Keywords(ShellKeywords, total=False):
    aspect: float
    width: float
    thickness: float
    edges: str
    sx: float
    sy: float
    txy: float
    psi: float
    stiffener: str
    gamma: float
    delta: float


class PlateExplorer(ShellExplorer[PlateBuckling]):
    """A plate, its mode and its garland. Keywords are in SI units, and `result` is that of `Plate.buckle`.

    Args:
        plate: a `Plate`, which sets the sizes, the material, the edges and the stiffener. Keywords override it.
        units: those of `plate`, "mm" (N, mm, MPa) or "m" (SI). Left out, E below 1e7 means "mm", and from 1e8 "m".

    Example:
        >>> from buckling_widgets import Plate, PlateExplorer
        >>> round(PlateExplorer(preset="clamped").result.k, 4)
        7.3726
        >>> round(PlateExplorer(Plate(885, 302, 2.5, 70000, 0.33)).result.k, 4)
        4.0022
    """

    title = N_("Plate")
    question = N_("A longer column is weaker. Why is a longer plate not?")
    _presets = _PRESETS

    preset = start_from(_PRESETS)
    aspect = Slider(
        885 / 302,
        *curves.ASPECTS,
        0.01,
        label=N_("Aspect ratio $a/b$"),
        help="The length a, along x, over the width b",
        main=True,
    )
    thickness = StretchingSlider(2.5e-3, 0.5e-3, 10e-3, 0.1e-3, 0.1, label=N_("Thickness $t$"), unit="mm")
    edges = _Edges(
        "SSSS",
        label=N_("Edges"),
        help="Four letters, for x = 0, y = 0, x = a and y = b: S (simply supported), C (clamped) or F (free)",
    )
    sx = Slider(
        10e6,
        -20e6,
        50e6,
        1e6,
        label=N_("Compression $σ_x$"),
        help="The stress along the length at y = 0, with compression positive",
        unit="MPa",
    )
    txy = Slider(
        0.0,
        0.0,
        50e6,
        1e6,
        label=N_("Shear $τ$"),
        help="The shear stress. It compresses the diagonal from (0, 0) to (a, b)",
        unit="MPa",
    )
    stiffener = Choice(
        "none",
        {"none": N_("none"), "middle": N_("along the middle")},
        label=N_("Stiffener"),
        help="Whether a stiffener runs along y = b/2",
    )
    gamma = Slider(
        10.0,
        0.0,
        curves.STIFFEST,
        0.5,
        label=N_("Its stiffness $γ = EI/(bD)$"),
        help="The stiffener's bending stiffness over the plate's, γ = EI/(bD)",
        when=_IF_STIFFENED,
    )
    width = Field(0.302, 1e-3, 100.0, label=N_("Width $b$"), unit="mm", folded=True)
    sy = Slider(
        0.0,
        -20e6,
        50e6,
        1e6,
        label=N_("Compression $σ_y$"),
        help="The stress across the width, with compression positive",
        unit="MPa",
        folded=True,
    )
    psi = Slider(
        1.0,
        -1.0,
        1.0,
        0.05,
        label=N_("$σ_x$ above over $σ_x$ below, $ψ$"),
        help="sx at y = b over sx at y = 0: 1 is even compression, and -1 pure bending",
        folded=True,
    )
    delta = Slider(
        0.05,
        0.0,
        0.3,
        0.01,
        label=N_("Stiffener's area $δ = A/(bt)$"),
        help="The stiffener's area over the plate's, δ = A/(bt)",
        folded=True,
        when=_IF_STIFFENED,
    )
    mode = Count(1, 1, _MODES, label=N_("Mode"), help="The mode that is drawn", folded=True)

    def __init__(self, plate: Plate | None = None, *, units: str | None = None, **values: Unpack[_Keywords]) -> None:
        super().__init__(**with_structure(type(self), Plate, _sources, plate, units, values))

    def solve(self) -> PlateBuckling:
        plate = self._plate()
        if self.stiffener != "none":
            plate = curves.stiffened(plate, self.gamma, self.delta)
        return plate.buckle(*self._stresses(), modes=_MODES)

    def draw(self, result: PlateBuckling) -> Scene:
        return plate_scene(result, self.mode - 1, self._done(), self.gamma, self.strength)

    def _plate(self) -> Plate:
        return Plate(self.aspect * self.width, self.width, self.thickness, self.modulus, self.poisson, self.edges)

    def _stresses(self) -> Stresses:
        return Stresses(self.sx, self.sy, self.txy, self.psi)

    def slow_task(self) -> Task:
        """The curve. The plate itself is quick."""
        self._stresses().check(_MODES)
        kind: tuple[Any, ...] = self._plate().edges, self.poisson, self._stresses().scaled()
        if self.stiffener == "none":
            return kind, partial(_garland, *kind)
        kind = self.aspect, *kind, self.delta
        return kind, partial(_stiffening, *kind)

    def on_drag(self, drag: Drag) -> None:
        self.move_slider("aspect" if self.stiffener == "none" else "gamma", drag.x)
