"""A bar that is warmed between supports that do not give way. SI units."""

from dataclasses import dataclass
from math import pi, sqrt

from ..result import Result
from .ends import END_CASES
from .materials import EXPANSION, Material


@dataclass(frozen=True)
class WarmedColumn(Result, subject="columns", answers="critical_warming stress buckled"):
    """Straight and elastic until it buckles or reaches its strength, whichever comes first."""

    warming: float
    slenderness: float
    material: Material

    @property
    def alpha(self) -> float:
        """The expansion per kelvin."""
        return EXPANSION[self.material.family]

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
    def yielded(self) -> bool:
        return self.warming > self.first_yield_warming

    @property
    def stress(self) -> float:
        return self.stress_at(self.warming)

    def stress_at(self, warming: float) -> float:
        """The mean compression, EαΔT. Past the limit it rises no further."""
        return self.material.E * self.alpha * min(warming, self.limit_warming)

    @property
    def deflection_ratio(self) -> float:
        """δ/i between fixed ends. The length that the bar gains after buckling goes into its bow, as π²δ²/4L."""
        return 4 * sqrt(self.warming / self.critical_warming - 1) if self.buckled else 0.0

    @property
    def deflection_over_length(self) -> float:
        """δ/L, with L/i = λ/K."""
        return self.deflection_ratio * END_CASES["fixed-fixed"].K / self.slenderness
