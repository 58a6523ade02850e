"""A cylinder under axial stress, torsion and pressure, and a vacuum vessel with rings."""

import math
from collections.abc import Iterator
from functools import partial

from ...drawing.canvas import Drag
from ...drawing.scene import Scene
from ...explorer.kept import Row
from ...explorer.parameters import Choice, Count, Field, Slider, Stops
from ...explorer.slow import Task
from ...i18n import N_, _, format_quantity
from ...mechanics.shells.cylinder import Cylinder, CylinderBuckling, buckle
from ...mechanics.shells.elements import von_mises
from .cylinder_explorer_scene import cylinder_scene
from .shell_explorer import Presets, ShellExplorer, start_from

_MODES = 6
_TORSION, _PRESSURE = {"axial": 0.0, "shear": 20e6}, {"axial": 0.0, "pressure": 20e3}
_CLAMPED, _FREE = {"foot": "clamped", "head": "clamped"}, {"foot": "clamped", "head": "free"}
_RADIAL = {"foot": "radial", "head": "radial"}
_VESSEL = {"radius": 0.4, "height": 1.5, "thickness": 2e-3, "modulus": 200e9, "poisson": 0.3, "strength": 230e6}
_PRESETS: Presets = {
    "axial": (N_("Axial, simple ends"), {}),
    "axial-clamped": (N_("Axial, clamped"), _CLAMPED),
    "axial-free": (N_("Axial, clamped and free"), _FREE),
    "axial-radial": (N_("Axial, held radially"), _RADIAL),
    "torsion": (N_("Torsion, simple ends"), _TORSION),
    "torsion-clamped": (N_("Torsion, clamped"), _TORSION | _CLAMPED),
    "torsion-free": (N_("Torsion, clamped and free"), _TORSION | _FREE),
    "torsion-radial": (N_("Torsion, held radially"), _TORSION | _RADIAL),
    "pressure": (N_("Pressure, simple ends"), _PRESSURE),
    "pressure-clamped": (N_("Pressure, clamped"), _PRESSURE | _CLAMPED),
    "pressure-free": (N_("Pressure, clamped and free"), _PRESSURE | _FREE),
    "pressure-radial": (N_("Pressure, held radially"), _PRESSURE | _RADIAL),
    "long-tube": (N_("Pressure on a very long tube"), {"axial": 0.0, "pressure": 2e3, "height": 20.0}),
    "vessel": (N_("Vacuum vessel with rings"), _VESSEL | {"axial": 0.0, "pressure": 1e5, "lids": "closed", "rings": 3}),
}
_ENDS = {"simple": N_("simple"), "clamped": N_("clamped"), "radial": N_("radial"), "free": N_("free")}
_LIDS = {"open": N_("the side alone"), "closed": N_("the side and the ends")}
_THICKNESSES = [t / 1e3 for t in (0.05, 0.07, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5)]
_HEIGHTS = [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 2, 3]


def _millimetres(size: float) -> str:
    return format_quantity(size * 1e3, "mm")


class CylinderExplorer(ShellExplorer[CylinderBuckling]):
    """A cylinder, its mode and its crowd of others. Keywords are in SI units; `result` is that of `Cylinder.buckle`.

    Example:
        `CylinderExplorer(preset="pressure").result.waves[0]` is 6.
    """

    title = N_("Cylinder")
    question = N_("Theory is kind to a thin cylinder, and tests are not. Why?")
    _presets = _PRESETS
    _long = True

    preset = start_from(_PRESETS)
    thickness = Stops(0.5e-3, _THICKNESSES, _millimetres, label=N_("Thickness $t$"), unit="mm", main=True)
    height = Stops(0.3, [*_HEIGHTS, 20], _millimetres, label=N_("Height $H$"), unit="mm")
    foot = Choice("simple", _ENDS, label=N_("Foot"), half=True)
    head = Choice("simple", _ENDS, label=N_("Head"), half=True)
    rings = Count(0, 0, 12, label=N_("Rings"))
    mode = Count(1, 1, _MODES, label=N_("Mode"))
    radius = Field(0.1, 1e-3, 100.0, label=N_("Radius $R$"), unit="mm", folded=True)
    axial = Slider(100e6, -100e6, 300e6, 5e6, label=N_("Axial compression $σ$"), unit="MPa", folded=True)
    shear = Slider(0.0, 0.0, 100e6, 1e6, label=N_("Shear of torsion $τ$"), unit="MPa", folded=True)
    pressure = Slider(0.0, -100e3, 200e3, 1e3, label=N_("Outer pressure $p$"), unit="kPa", folded=True)
    lids = Choice("open", _LIDS, label=N_("The pressure acts on"), folded=True)
    ring_width = Field(3e-3, 1e-5, 10.0, label=N_("Ring width"), unit="mm", folded=True, half=True)
    ring_depth = Field(20e-3, 1e-5, 10.0, label=N_("Ring depth"), unit="mm", folded=True, half=True)

    def solve(self) -> CylinderBuckling:
        return self._done()

    def draw(self, result: CylinderBuckling) -> Scene:
        axial, shear, pressure = self._loads()
        stress = von_mises(axial, pressure * self.radius / self.thickness, shear) * result.load_factors[0]
        scene = cylinder_scene(result, self.axial, shear, pressure, axial - self.axial, self.mode - 1)
        return self._warned_of_yield(scene, float(stress))

    def _loads(self) -> tuple[float, float, float]:
        from_lids = self.pressure * self.radius / (2 * self.thickness) if self.lids == "closed" else 0
        return self.axial + from_lids, self.shear, self.pressure

    def slow_task(self) -> Task:
        rings = {"rings": self.rings, "ring_width": self.ring_width, "ring_depth": self.ring_depth}
        sizes = self.radius, self.height, self.thickness, self.modulus, self.poisson
        problem = Cylinder(*sizes, (self.foot, self.head), **rings), *self._loads()  # type: ignore[arg-type]
        return problem, partial(buckle, *problem, _MODES)

    def on_drag(self, drag: Drag) -> None:
        nearest = min(_THICKNESSES, key=lambda t: abs(math.log10(self.radius / t) - drag.x))
        self.on_control({"thickness": nearest})

    def csv_rows(self) -> Iterator[Row]:
        yield _("waves round the shell"), _("lowest load factor")
        yield from ((n, float(f"{factor:.4g}")) for n, factor in enumerate(self.result.by_waves) if factor < 1e300)
