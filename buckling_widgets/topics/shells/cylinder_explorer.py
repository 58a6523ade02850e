"""A cylinder under axial stress, torsion and pressure, and a vacuum vessel with rings."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Unpack

from ...drawing.canvas import Drag
from ...drawing.scene import Scene
from ...explorer.kept import Row
from ...explorer.parameters import Choice, Count, Field, Slider
from ...explorer.slow import Task
from ...i18n import N_, _
from ...mechanics.shells.cylinder import Cylinder, CylinderBuckling, buckle
from ...mechanics.shells.handbook import lid_stress
from .cylinder_explorer_scene import cylinder_scene
from .given import Size, Sources, Units, with_structure
from .shell_explorer import Presets, ShellExplorer, ShellKeywords, start_from
from .sizes import LengthStops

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


def _sources(shell: Cylinder, units: Units) -> Sources:
    lengths = {"radius": "R", "height": "H", "thickness": "t"}
    if shell.rings:  # or they are 0, and the widget keeps its own for rings that are added
        lengths |= {"ring_width": "ring_width", "ring_depth": "ring_depth"}
    sizes = {parameter: units.length(name) for parameter, name in lengths.items()}
    return {**sizes, "foot": shell.ends[0], "head": shell.ends[1], "rings": Size("rings")}


class _Keywords(ShellKeywords, total=False):
    radius: float
    height: float
    thickness: float
    foot: str
    head: str
    axial: float
    shear: float
    pressure: float
    lids: str
    rings: int
    ring_width: float
    ring_depth: float


class CylinderExplorer(ShellExplorer[CylinderBuckling]):
    """A cylinder, its mode and its crowd of others. Keywords are in SI units; `result` is that of `Cylinder.buckle`.

    Args:
        cylinder: a `Cylinder`, which sets the sizes, the material, the ends and the rings. Keywords override it.
        units: those of `cylinder`, "mm" (N, mm, MPa) or "m" (SI). Left out, E below 1e7 means "mm", and from 1e8 "m".

    Example:
        >>> from buckling_widgets import Cylinder, CylinderExplorer
        >>> result = CylinderExplorer(Cylinder(100, 300, 0.5, 70000, 0.33), axial=0, pressure=1e3).result
        >>> round(result.load_factors[0], 1), result.waves[0]
        (39.2, 6)
    """

    title = N_("Cylinder")
    question = N_("Theory is kind to a thin cylinder, and tests are not. Why?")
    _presets = _PRESETS
    _long = True

    preset = start_from(_PRESETS)
    thickness = LengthStops(0.5e-3, _THICKNESSES, 1e-5, 1.0, label=N_("Thickness $t$"), unit="mm", main=True)
    height = LengthStops(0.3, [*_HEIGHTS, 20], 1e-3, 200.0, label=N_("Height $H$"), unit="mm")
    foot = Choice(
        "simple",
        _ENDS,
        label=N_("Foot"),
        help="How the lower end is held: 'simple' is radially and tangentially, 'radial' only radially",
        half=True,
    )
    head = Choice("simple", _ENDS, label=N_("Head"), help="How the upper end is held", half=True)
    rings = Count(0, 0, 12, label=N_("Rings"), help="How many rings stand inside, evenly spaced between the ends")
    mode = Count(1, 1, _MODES, label=N_("Mode"), help="The mode that is drawn")
    radius = Field(
        0.1, 1e-3, 100.0, label=N_("Radius $R$"), help="The radius R of the wall's mid-surface", unit="mm", folded=True
    )
    axial = Slider(
        100e6,
        -100e6,
        300e6,
        5e6,
        label=N_("Axial compression $σ$"),
        help="The stress along the axis, with compression positive",
        unit="MPa",
        folded=True,
    )
    shear = Slider(
        0.0,
        0.0,
        100e6,
        1e6,
        label=N_("Shear of torsion $τ$"),
        help="The shear stress of torsion",
        unit="MPa",
        folded=True,
    )
    pressure = Slider(
        0.0,
        -100e3,
        200e3,
        1e3,
        label=N_("Outer pressure $p$"),
        help="The pressure from outside. A negative one acts from inside",
        unit="kPa",
        folded=True,
    )
    lids = Choice(
        "open",
        _LIDS,
        label=N_("The pressure acts on"),
        help="With 'closed' the pressure acts on the ends too, and adds pR/(2t) to the axial stress",
        folded=True,
    )
    ring_width = Field(
        3e-3, 1e-5, 10.0, label=N_("Ring width"), help="A ring's size along the axis", unit="mm", folded=True, half=True
    )
    ring_depth = Field(
        20e-3,
        1e-5,
        10.0,
        label=N_("Ring depth"),
        help="A ring's size inward from the wall",
        unit="mm",
        folded=True,
        half=True,
    )

    def __init__(
        self, cylinder: Cylinder | None = None, *, units: str | None = None, **values: Unpack[_Keywords]
    ) -> None:
        super().__init__(**with_structure(type(self), Cylinder, _sources, cylinder, units, values))

    def solve(self) -> CylinderBuckling:
        return self._done()

    def draw(self, result: CylinderBuckling) -> Scene:
        return cylinder_scene(result, self.axial, self._from_lids(), self.mode - 1, self.strength)

    def _from_lids(self) -> float:
        return lid_stress(self.pressure, self.radius, self.thickness) if self.lids == "closed" else 0

    def slow_task(self) -> Task:
        rings = {"rings": self.rings, "ring_width": self.ring_width, "ring_depth": self.ring_depth}
        sizes = self.radius, self.height, self.thickness, self.modulus, self.poisson
        shell = Cylinder(*sizes, (self.foot, self.head), **rings)  # type: ignore[arg-type]
        problem = shell, self.axial + self._from_lids(), self.shear, self.pressure
        return problem, partial(buckle, *problem, _MODES)

    def on_drag(self, drag: Drag) -> None:
        nearest = min(_THICKNESSES, key=lambda t: abs(math.log10(self.radius / t) - drag.x))
        self.on_control({"thickness": nearest})

    def csv_rows(self) -> Iterator[Row]:
        yield _("waves round the shell"), _("lowest load factor")
        yield from ((n, float(f"{factor:.4g}")) for n, factor in enumerate(self.result.by_waves) if factor < 1e300)
