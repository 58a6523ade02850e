"""A column that is held differently about its two axes. SI units."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import isclose, sqrt

from ..result import Result
from .euler import euler_load
from .materials import Material

#: K as the handbooks round it.
HANDBOOK_K = {"fixed-fixed": 0.5, "fixed-pinned": 0.7, "pinned-pinned": 1.0, "fixed-free": 2.0}


@dataclass(frozen=True)
class AboutAxis:
    """Buckling by bending about one axis."""

    slenderness: float
    critical_load: float
    critical_stress: float

    @classmethod
    def of(cls, E: float, area: float, second_moment: float, buckling_length: float) -> "AboutAxis":
        """By Euler's formula."""
        load = euler_load(E * second_moment, buckling_length)
        return cls(buckling_length / sqrt(second_moment / area), load, load / area)


@dataclass(frozen=True)
class SpatialColumn(Result, subject="columns", answers="governing_axis critical_load"):
    """About the y axis and about the z axis."""

    y: AboutAxis
    z: AboutAxis
    material: Material = field(repr=False)
    #: Each by its axis, "y" or "z".
    ends: Mapping[str, str] = field(repr=False, hash=False)
    second_moments: Mapping[str, float] = field(repr=False, hash=False)

    @classmethod
    def of(
        cls,
        material: Material,
        area: float,
        length: float,
        ends: Mapping[str, str],
        second_moments: Mapping[str, float],
    ) -> "SpatialColumn":
        """The ends are keys of HANDBOOK_K."""
        y, z = (AboutAxis.of(material.E, area, second_moments[axis], HANDBOOK_K[ends[axis]] * length) for axis in "yz")
        return cls(y, z, material, ends, second_moments)

    @property
    def governing_axis(self) -> str:
        """The one with the greater slenderness, "y" or "z"."""
        return "y" if self.y.critical_load < self.z.critical_load else "z"

    @property
    def critical_load(self) -> float:
        return min(self.y.critical_load, self.z.critical_load)

    @property
    def balanced(self) -> bool:
        """Whether both axes give the same load."""
        return isclose(self.y.critical_load, self.z.critical_load)

    @property
    def strong_axis_governs(self) -> bool:
        return self.second_moments[self.governing_axis] > min(self.second_moments.values())

    @property
    def yields_first(self) -> bool:
        return min(self.y.critical_stress, self.z.critical_stress) > self.material.strength
