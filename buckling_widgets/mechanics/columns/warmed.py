"""A bar that is warmed between supports that do not give way. SI units."""

from dataclasses import dataclass
from math import pi, sqrt

from .materials import Material


@dataclass(frozen=True)
class WarmedColumn:
    """Straight and elastic until it buckles or reaches its strength, whichever comes first."""

    warming: float
    slenderness: float
    alpha: float
    material: Material

    @property
    def critical_warming(self) -> float:
        """π²/(αλ²). Neither E nor the strength is in it."""
        return pi**2 / (self.alpha * self.slenderness**2)

    @property
    def yield_warming(self) -> float:
        """Where the straight bar would reach its strength."""
        return self.material.strength / (self.material.E * self.alpha)

    @property
    def limit_warming(self) -> float:
        return min(self.critical_warming, self.yield_warming)

    @property
    def first_yield_warming(self) -> float:
        """Of a round bar, whose edge stress is σ_k·(1 + δ/i) once it has buckled."""
        reserve = self.yield_warming / self.critical_warming - 1
        return self.critical_warming * (1 + (reserve / 4) ** 2) if reserve > 0 else self.yield_warming

    @property
    def buckled(self) -> bool:
        return self.warming > self.critical_warming <= self.yield_warming

    @property
    def stress(self) -> float:
        """The mean compression. Past the limit it rises no further."""
        return self.material.E * self.alpha * min(self.warming, self.limit_warming)

    @property
    def deflection_ratio(self) -> float:
        """δ/i between fixed ends. The length that the bar gains after buckling goes into its bow, as π²δ²/4L."""
        return 4 * sqrt(self.warming / self.critical_warming - 1) if self.buckled else 0.0
