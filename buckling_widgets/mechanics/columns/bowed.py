"""A column that starts with a bow in its first mode, in second-order theory. SI units."""

from dataclasses import dataclass
from math import pi, sqrt

from ..arrays import Floats
from .ends import EndCase
from .materials import Material
from .sections import Section


@dataclass(frozen=True)
class BowedColumn:
    """At the critical load the theory ends: the amplification, the deflection and the stress are then None."""

    load_ratio: float
    initial_bow: float
    length: float
    ends: EndCase
    section: Section
    material: Material

    @property
    def buckling_length(self) -> float:
        return self.ends.K * self.length

    @property
    def critical_load(self) -> float:
        return pi**2 * self.material.E * self.section.I / self.buckling_length**2

    @property
    def load(self) -> float:
        return self.load_ratio * self.critical_load

    @property
    def amplification(self) -> float | None:
        """δ/δ0 = 1/(1 − F/F_k)."""
        return 1 / (1 - self.load_ratio) if self.load_ratio < 1 else None

    @property
    def deflection(self) -> float | None:
        """The greatest distance from the straight axis, the initial bow included."""
        return None if self.amplification is None else self.initial_bow * self.amplification

    @property
    def peak_stress(self) -> float | None:
        """F/A + M/W in the farthest fibre, as elastic theory gives it."""
        if self.amplification is None:
            return None
        return self.load / self.section.A * (1 + self._bending_share * self.amplification)

    @property
    def first_yield_ratio(self) -> float | None:
        """F/F_k at which the peak stress reaches the strength, by Perry. None if a straight column buckles first."""
        squash = self.material.strength * self.section.A / self.critical_load
        if not self.initial_bow and squash >= 1:
            return None
        eta = self._bending_share
        return 2 * squash / (1 + squash + eta + sqrt((1 - squash) ** 2 + eta * (2 + 2 * squash + eta)))

    @property
    def first_yield_load(self) -> float | None:
        return None if self.first_yield_ratio is None else self.first_yield_ratio * self.critical_load

    @property
    def elastic(self) -> bool:
        """Whether the load is below the critical load and has not passed first yield."""
        return self.load_ratio < 1 and self.load_ratio <= (self.first_yield_ratio or 1)

    @property
    def _bending_share(self) -> float:
        """Perry's η: the bending stress over the direct stress, before the bow grows."""
        return self.ends.lever * self.initial_bow * self.section.edge_distance * self.section.A / self.section.I


def deflections(initial_bow: float, load_ratios: Floats) -> Floats:
    """The load-deflection curve, for ratios below 1."""
    return initial_bow / (1 - load_ratios)
