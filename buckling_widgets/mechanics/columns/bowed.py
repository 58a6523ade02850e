"""A column that starts with a bow in its first mode, in second-order theory. SI units."""

from dataclasses import dataclass, field
from math import sqrt

from ..arrays import Floats
from ..result import Result
from .ends import EndCase
from .materials import Material
from .sections import Section

_SMALL_DEFLECTION = 0.1  # of the buckling length; there the elastica carries about 1 % more


@dataclass(frozen=True)
class BowedColumn(Result, subject="columns", answers="critical_load amplification deflection"):
    """At the critical load the theory ends: the amplification, the deflection and the stress are then None."""

    load_ratio: float
    initial_bow: float
    length: float
    ends: EndCase
    section: Section
    material: Material
    #: The section's name and its axis, each marked with N_.
    section_words: tuple[str, ...] = field(default=(), repr=False)

    @property
    def buckling_length(self) -> float:
        return self.ends.K * self.length

    @property
    def slenderness(self) -> float:
        return self.buckling_length / self.section.radius_of_gyration

    @property
    def critical_load(self) -> float:
        return self.ends.critical_load(self.material.E * self.section.I, self.length)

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
    def first_yield_deflection(self) -> float | None:
        if (ratio := self.first_yield_ratio) is None:
            return None
        return self.initial_bow / (1 - ratio) if self.initial_bow else 0.0

    @property
    def bends_far(self) -> bool:
        """Whether the deflection is too large for a theory of small ones."""
        return (self.deflection or 0) > _SMALL_DEFLECTION * self.buckling_length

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


def load_ratio_at(initial_bow: float, deflection: float) -> float:
    """The F/F_k under which a bow has grown to this deflection."""
    return 1 - initial_bow / deflection
