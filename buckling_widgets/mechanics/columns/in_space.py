"""A column that is held differently about its two axes. SI units."""

from dataclasses import dataclass
from math import pi, sqrt


@dataclass(frozen=True)
class AboutAxis:
    """Buckling by bending about one axis."""

    slenderness: float
    critical_load: float
    critical_stress: float

    @classmethod
    def of(cls, E: float, area: float, second_moment: float, buckling_length: float) -> "AboutAxis":
        """By Euler's formula."""
        load = pi**2 * E * second_moment / buckling_length**2
        return cls(buckling_length / sqrt(second_moment / area), load, load / area)


@dataclass(frozen=True)
class SpatialColumn:
    """About the y axis and about the z axis."""

    y: AboutAxis
    z: AboutAxis

    @property
    def governing_axis(self) -> str:
        """The one with the greater slenderness, "y" or "z"."""
        return "y" if self.y.critical_load < self.z.critical_load else "z"

    @property
    def critical_load(self) -> float:
        return min(self.y.critical_load, self.z.critical_load)
