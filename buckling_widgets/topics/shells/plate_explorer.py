"""A rectangular plate with any edges and stresses, and a stiffener."""

from functools import partial
from typing import Any

import ipywidgets

from ...drawing.canvas import Drag
from ...drawing.scene import Scene
from ...explorer.parameters import Changed, Choice, Control, Count, Field, Parameter, Slider, group, only_for
from ...explorer.slow import Task, shared
from ...i18n import N_, _
from ...mechanics.shells import plate_curves as curves
from ...mechanics.shells.elements import von_mises
from ...mechanics.shells.plate import Plate, PlateBuckling, Stresses, checked_edges
from .plate_explorer_scene import plate_scene
from .shell_explorer import Presets, ShellExplorer, start_from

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


class PlateExplorer(ShellExplorer[PlateBuckling]):
    """A plate, its mode and its garland. Keywords are in SI units, and `result` is that of `Plate.buckle`.

    Example:
        `PlateExplorer(preset="clamped").result.k` is 7.3726.
    """

    title = N_("Plate")
    question = N_("A longer column is weaker. Why is a longer plate not?")
    _presets = _PRESETS

    preset = start_from(_PRESETS)
    aspect = Slider(885 / 302, *curves.ASPECTS, 0.01, label=N_("Aspect ratio $a/b$"), main=True)
    thickness = Slider(2.5e-3, 0.5e-3, 10e-3, 0.1e-3, label=N_("Thickness $t$"), unit="mm")
    edges = _Edges("SSSS", label=N_("Edges"))
    sx = Slider(10e6, -20e6, 50e6, 1e6, label=N_("Compression $σ_x$"), unit="MPa")
    txy = Slider(0.0, 0.0, 50e6, 1e6, label=N_("Shear $τ$"), unit="MPa")
    stiffener = Choice("none", {"none": N_("none"), "middle": N_("along the middle")}, label=N_("Stiffener"))
    gamma = Slider(10.0, 0.0, curves.STIFFEST, 0.5, label=N_("Its stiffness $γ = EI/(bD)$"), when=_IF_STIFFENED)
    width = Field(0.302, 1e-3, 100.0, label=N_("Width $b$"), unit="mm", folded=True)
    sy = Slider(0.0, -20e6, 50e6, 1e6, label=N_("Compression $σ_y$"), unit="MPa", folded=True)
    psi = Slider(1.0, -1.0, 1.0, 0.05, label=N_("$σ_x$ above over $σ_x$ below, $ψ$"), folded=True)
    delta = Slider(0.05, 0.0, 0.3, 0.01, label=N_("Stiffener's area $δ = A/(bt)$"), folded=True, when=_IF_STIFFENED)
    mode = Count(1, 1, _MODES, label=N_("Mode"), folded=True)

    def solve(self) -> PlateBuckling:
        plate = self._plate()
        if self.stiffener != "none":
            plate = curves.stiffened(plate, self.gamma, self.delta)
        return plate.buckle(*self._stresses(), modes=_MODES)

    def draw(self, result: PlateBuckling) -> Scene:
        stress = max(von_mises(along, self.sy, self.txy) for along in (self.sx, self.psi * self.sx))
        scene = plate_scene(result, self._stresses(), self.mode - 1, self._done(), self.gamma)
        return self._warned_of_yield(scene, float(stress) * result.load_factors[0])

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
