"""Euler's hyperbola and the column curves: χ = σ/f_y against the relative slenderness λ̄ = λ/λ1."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from math import pi

import numpy as np

from ...i18n import N_
from ..arrays import Floats, Points
from ..result import Result
from .euler import euler_stress
from .materials import Material

#: Over f_y: compression at the flanges' tips, falling linearly to as much tension at the web, which is ignored.
RESIDUAL = 0.3
_PERRY_BOW = 1 / 1000
_EDGE_OVER_RADIUS = 2.0  # about that of an I section bent about its weak axis, and exactly that of a round bar


def hyperbola(relative: Floats) -> Floats:
    """Euler's stress over the strength."""
    return 1 / relative**2


def ideal(relative: Floats) -> Floats:
    """The hyperbola, cut off by the strength."""
    return hyperbola(np.maximum(relative, 1))


def _eurocode(alpha: float, relative: Floats, _material: Material) -> Floats:
    phi = (1 + alpha * (relative - 0.2) + relative**2) / 2
    return np.asarray(np.minimum(1 / (phi + np.sqrt(phi**2 - relative**2)), 1))


def _aisc(relative: Floats, _material: Material) -> Floats:
    return np.where(relative <= 1.5, 0.658 ** (relative**2), 0.877 * ideal(relative))


def _johnson(relative: Floats, _material: Material) -> Floats:
    return np.where(relative**2 <= 2, 1 - relative**2 / 4, ideal(relative))


def _tetmajer(relative: Floats, material: Material) -> Floats:
    assert material.tetmajer
    a, b = material.tetmajer
    line = (a - b * material.limit_slenderness * relative) / material.strength
    # The line ends where it meets the hyperbola, which is before the two run parallel.
    parallel = (2 * pi**2 * material.E / b) ** (1 / 3) / material.limit_slenderness
    return np.where(relative < parallel, np.minimum(line, ideal(relative)), ideal(relative))


def _perry(relative: Floats, material: Material) -> Floats:
    """First yield of a bowed column, with η = δ0·c/i² = λ·(δ0/L)·(c/i)."""
    phi = (1 + _PERRY_BOW * _EDGE_OVER_RADIUS * material.limit_slenderness * relative + relative**2) / 2
    return np.asarray(1 / (phi + np.sqrt(phi**2 - relative**2)))


def elastic_core(relative: Floats, axis: str) -> Floats:
    """The share τ of each flange that is still elastic when a straight I column buckles about an axis.

    The mean stress is then 1 − RESIDUAL·τ², and τ of the stiffness is left about the strong axis, τ³ about the weak.
    """
    power, core = {"strong": 1, "weak": 3}[axis], np.zeros_like(relative, dtype=float)
    squared = np.minimum(relative**2, 1 / (1 - RESIDUAL))
    core += np.minimum(squared ** (1 / power), 1)
    for _step in range(8):  # Newton's method, from above on a convex function
        excess = core**power - squared * (1 - RESIDUAL * core**2)
        core -= excess / (power * core ** (power - 1) + 2 * squared * RESIDUAL * core + 1e-300)
    return np.where(relative**2 * (1 - RESIDUAL) < 1, core, 1.0)


def flange_stresses(chi: float, core: float) -> tuple[Floats, Floats, Floats]:
    """Places across a flange from −1 to 1, with the residual and the whole stress over f_y. Both are linear between.

    The mean stress is `chi`·f_y, and the share `core` of the flange is still elastic.
    """
    across = np.array([-1, -core, 0, core, 1])
    residual = RESIDUAL * (2 * np.abs(across) - 1)
    return across, residual, np.minimum(residual + (chi if core >= 1 else 1 + RESIDUAL * (1 - 2 * core)), 1)


def _tangent_modulus(axis: str, relative: Floats, _material: Material) -> Floats:
    return np.minimum(1 - RESIDUAL * elastic_core(relative, axis) ** 2, ideal(relative))


@dataclass(frozen=True)
class ColumnCurve:
    """A rule for real columns, and the materials that it was made for."""

    name: str
    short_name: str
    chi: Callable[[Floats, Material], Floats]
    applies: Callable[[Material], bool]


def _steel(material: Material) -> bool:
    return material.family == "steel"


CURVES = {
    "a0": ColumnCurve(N_("Eurocode 3 a0"), "a0", partial(_eurocode, 0.13), _steel),
    "a": ColumnCurve(N_("Eurocode 3 a"), "a", partial(_eurocode, 0.21), _steel),
    "b": ColumnCurve(N_("Eurocode 3 b"), "b", partial(_eurocode, 0.34), _steel),
    "c": ColumnCurve(N_("Eurocode 3 c"), "c", partial(_eurocode, 0.49), _steel),
    "d": ColumnCurve(N_("Eurocode 3 d"), "d", partial(_eurocode, 0.76), _steel),
    "AISC": ColumnCurve(N_("AISC"), N_("AISC"), _aisc, _steel),
    "Johnson": ColumnCurve(N_("Johnson"), N_("Johnson"), _johnson, lambda m: m.family != "timber"),
    "Tetmajer": ColumnCurve(N_("Tetmajer-Jasinski"), N_("Tetmajer"), _tetmajer, lambda m: m.tetmajer is not None),
    "Perry": ColumnCurve(N_("Perry, bow L/1000"), N_("Perry"), _perry, lambda _material: True),
    "tangent-strong": ColumnCurve(
        N_("Tangent modulus, strong axis"), N_("strong axis"), partial(_tangent_modulus, "strong"), _steel
    ),
    "tangent-weak": ColumnCurve(
        N_("Tangent modulus, weak axis"), N_("weak axis"), partial(_tangent_modulus, "weak"), _steel
    ),
}


@dataclass(frozen=True)
class SlenderColumn(Result, subject="columns", answers="slenderness euler_stress failure_stress"):
    """A column known by its slenderness alone. Stresses are in pascals."""

    slenderness: float
    material: Material
    #: The keys of the CURVES that it is compared with.
    curves: tuple[str, ...] = field(default=(), repr=False)

    @property
    def euler_stress(self) -> float:
        """π²E/λ², even where that is above the strength."""
        return euler_stress(self.material.E, self.slenderness)

    @property
    def failure_stress(self) -> float:
        """Of the ideal column: Euler's stress or the strength, whichever is less."""
        return min(self.euler_stress, self.material.strength)

    @property
    def ideal_chi(self) -> float:
        """That stress over the strength."""
        return self.failure_stress / self.material.strength

    @property
    def buckles(self) -> bool:
        """Whether the ideal column buckles before it reaches its strength."""
        return self.relative_slenderness > 1

    @property
    def limit_slenderness(self) -> float:
        return self.material.limit_slenderness

    @property
    def relative_slenderness(self) -> float:
        return self.slenderness / self.limit_slenderness

    @property
    def chi(self) -> Mapping[str, float]:
        """The reduction factor by each curve that applies to the material."""
        return {key: self.reduction(key) for key, curve in CURVES.items() if curve.applies(self.material)}

    def reduction(self, curve: str) -> float:
        """χ by one curve."""
        return float(CURVES[curve].chi(np.array(self.relative_slenderness), self.material))

    def reduced_stress(self, chi: float) -> float:
        """χ·f_y."""
        return chi * self.material.strength

    @property
    def length_over_diameter(self) -> float:
        """Of the pinned round bar with this slenderness, whose radius of gyration is d/4."""
        return self.slenderness / 4


def to_relative(tests: Points, material: Material) -> Points:
    """From λ + iσ to λ̄ + iχ."""
    return tests.real / material.limit_slenderness + 1j * tests.imag / material.strength
