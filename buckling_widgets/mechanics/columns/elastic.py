"""Columns on springs, with EI = 1 and a length, or each of two spans, of 1."""

from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from math import pi, sqrt

import numpy as np

from ..arrays import Points
from ..frames import examples
from ..frames.buckling import Buckling
from ..frames.model import PINNED, ROLLER, Frame, Member, NodeLoad
from ..frames.stability import course_functions
from .ends import END_CASES


@dataclass(frozen=True, eq=False)
class SprungColumn:
    """Loads are in EI/L². For "two-spans" L is one span."""

    preset: str
    stiffness: float
    buckling: Buckling = field(repr=False)

    @property
    def critical_loads(self) -> tuple[float, ...]:
        """The first two."""
        return self.buckling.load_factors

    @property
    def beta(self) -> float:
        """L√(F_k/EI)."""
        return sqrt(self.critical_loads[0])

    @property
    def K(self) -> float:
        """The buckling length over L."""
        return pi / self.beta

    @property
    def full_bracing(self) -> float | None:
        """The stiffness from which the mode no longer moves the spring. A rotational spring has none."""
        return None if self.preset == "base-spring" else brace_curve(self.preset)[-1].real


@lru_cache(maxsize=256)
def sprung_column(preset: str, stiffness: float) -> SprungColumn:
    """`stiffness` is kL/EI for "base-spring", and kL³/EI for "brace" and "two-spans"."""
    if preset == "base-spring":
        frame = replace(examples.column(PINNED, frozenset(), 1.0, 1.0, 1.0), springs={"A": {"rz": stiffness}})
    else:
        span, ends = _BRACED[preset][:2]
        nodes = {name: (0.0, k * span) for k, name in enumerate("ABC")}
        members = {"AB": Member("A", "B", 1.0), "BC": Member("B", "C", 1.0)}
        supports = {"A": END_CASES[ends].foot, "C": END_CASES[ends].head}
        frame = Frame(nodes, members, supports, (NodeLoad("C", Fy=-1.0),), {"B": {"x": stiffness}} if stiffness else {})
    return SprungColumn(preset, stiffness, frame.buckle(2))


@lru_cache(maxsize=128)
def spring_as_beam(stiffness: float) -> Buckling:
    """The frame that a rotational spring stands for: a beam of length L to a roller resists with k = 3EI_b/L."""
    nodes = {"A": (0.0, 0.0), "B": (0.0, 1.0), "C": (1.0, 0.0)}
    members = {"column": Member("A", "B", 1.0), "beam": Member("A", "C", stiffness / 3)}
    return Frame(nodes, members, {"A": PINNED, "C": ROLLER}, (NodeLoad("B", Fy=-1.0),)).buckle(1)


# The span, the ends of the whole, those of a span on either side of a free and of a rigid brace, and its shear term.
_BRACED = {
    "brace": (0.5, "pinned-pinned", ("pinned-guided", "pinned-pinned"), (3, "η1")),
    "two-spans": (1.0, "fixed-fixed", ("fixed-guided", "fixed-pinned"), (12, "η2")),
}


@cache
def brace_curve(preset: str) -> Points:
    """Stiffness + i·load for the symmetric mode, up to the load of the antisymmetric one.

    The spring must make up what the two spans' sway stiffness has fallen below zero.
    """
    span, _ends, limits, (multiple, function) = _BRACED[preset]
    nu = np.linspace(pi / END_CASES[limits[0]].K, pi / END_CASES[limits[1]].K, 30)
    return np.asarray(-2 * multiple * course_functions(nu**2)[function] / span**3 + 1j * (nu / span) ** 2)
