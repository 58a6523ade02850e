"""Columns on springs, with EI = 1 and a length, or each of two spans, of 1.

They are solved in closed form, which is ten times as fast as the frame solver and so keeps up with a slider.
"""

from dataclasses import dataclass, field, replace
from math import cos, pi, sin, sqrt
from typing import Any

import numpy as np

from ...i18n import cached
from ..arrays import Floats, Points
from ..frames import examples
from ..frames.frame import Frame
from ..frames.model import PINNED, ROLLER, Member, NodeLoad
from ..result import Result
from ..roots import root
from .ends import END_CASES

#: β of a cantilever on a rigid clamp.
CLAMPED_BETA = pi / 2
_ALONG = np.linspace(0, 1, 17)
_PROPPED = pi / END_CASES["fixed-pinned"].K
# The span, the ends, and a span's ν: beside a limp brace, in the antisymmetric mode, and beside a rigid brace.
_BRACED = {
    "brace": (0.5, "pinned-pinned", pi / 2, pi, _PROPPED),
    "two-spans": (1.0, "fixed-fixed", pi, _PROPPED, 2 * pi),
}


@dataclass(frozen=True, eq=False)
class SprungColumn(Result, subject="columns", answers="stiffness critical_loads K"):
    """Loads are in EI/L². For "two-spans" L is one span."""

    preset: str
    stiffness: float
    #: The first two.
    critical_loads: tuple[float, ...]
    frame: Frame = field(repr=False)
    #: How evenly spaced points of each member move, the largest by 1.
    modes: tuple[Points, ...] = field(repr=False)

    @property
    def beta(self) -> float:
        """L√(F_k/EI)."""
        return sqrt(self.critical_loads[0])

    @property
    def K(self) -> float:
        """The buckling length over L."""
        return pi / self.beta

    @property
    def loss(self) -> float | None:
        """The share of a rigid clamp's critical load that a rotational spring gives away. A brace has none."""
        return 1 - self.critical_loads[0] / CLAMPED_BETA**2 if self.preset == "base-spring" else None

    @property
    def full_bracing(self) -> float | None:
        """The stiffness from which the mode no longer moves the spring. A rotational spring has none."""
        return None if self.preset == "base-spring" else brace_curve(self.preset)[-1].real


def sprung_column(preset: str, stiffness: float) -> SprungColumn:
    """`stiffness` is kL/EI for "base-spring", and kL³/EI for "brace" and "two-spans"."""
    if preset == "base-spring":
        betas = [root(lambda b: b * sin(b) - stiffness * cos(b), low, low + pi / 2) for low in (0, pi)]
        frame = replace(examples.column(PINNED, frozenset(), 1.0, 1.0, 1.0), springs={"A": {"rz": stiffness}})
        mode = 1 - np.sin(betas[0] * (1 - _ALONG)) / sin(betas[0])
        return SprungColumn(preset, stiffness, tuple(b**2 for b in betas), frame, (mode[None] + 0j,))
    span, ends, limp, antisymmetric, rigid = _BRACED[preset]
    nodes = {name: (0.0, k * span) for k, name in enumerate("ABC")}
    members = {"AB": Member("A", "B", 1.0), "BC": Member("B", "C", 1.0)}
    supports = {"A": END_CASES[ends].foot, "C": END_CASES[ends].head}
    frame = Frame(nodes, members, supports, (NodeLoad("C", Fy=-1.0),), {"B": {"x": stiffness}} if stiffness else {})
    symmetric = root(lambda nu: float(np.dot(_sway_terms(preset, nu), [1, -stiffness])), limp, rigid)
    found = sorted([(symmetric, 1), (antisymmetric, -1)])
    modes = tuple(np.array([w, sign * w[::-1]]) + 0j for nu, sign in found for w in [_lower_span(preset, nu, sign)])
    return SprungColumn(preset, stiffness, tuple((nu / span) ** 2 for nu, _sign in found), frame, modes)


def spring_for(beta: Floats) -> Floats:
    """β tan β: the kL/EI on which a cantilever buckles at β."""
    return beta * np.tan(beta)


def beam_for(stiffness: float) -> float:
    """EI_b/EI of the beam that stands for a spring kL/EI. A beam to a roller resists with k = 3EI_b/L."""
    return stiffness / 3


def spring_as_beam(column: SprungColumn) -> tuple[Frame, Points]:
    """The frame that a rotational spring stands for, and its mode."""
    nodes = {"A": (0.0, 0.0), "B": (0.0, 1.0), "C": (1.0, 0.0)}
    members = {"column": Member("A", "B", 1.0), "beam": Member("A", "C", beam_for(column.stiffness))}
    beam = -0.5j * column.beta**2 / column.stiffness * _ALONG * (1 - _ALONG) * (2 - _ALONG)
    frame = Frame(nodes, members, {"A": PINNED, "C": ROLLER}, (NodeLoad("B", Fy=-1.0),))
    return frame, np.vstack([column.modes[0], beam])


@cached()
def brace_curve(preset: str) -> Points:
    """Stiffness + i·load for the symmetric mode, up to the load of the antisymmetric one."""
    span, _ends, limp, antisymmetric, _rigid = _BRACED[preset]
    nu = np.linspace(limp, antisymmetric, 30)
    return np.asarray(np.divide(*_sway_terms(preset, nu)) + 1j * (nu / span) ** 2)


def _sway_terms(preset: str, nu: Any) -> tuple[Any, Any]:
    """Their ratio is the spring that makes up what the two spans' sway stiffness has fallen below zero."""
    half = nu if preset == "brace" else nu / 2
    return -2 * (nu / _BRACED[preset][0]) ** 3 * np.cos(half), nu * (np.sin(half) / half - np.cos(half))


def _lower_span(preset: str, nu: float, sign: int) -> Floats:
    """It meets the other span level if the mode is symmetric, and else without a moment."""
    x = nu * _ALONG
    if preset == "brace":
        w = np.sin(x) - x * cos(nu) * (sign > 0)
    else:
        angle = nu / 2 if sign > 0 else nu
        w = sin(angle) * (1 - np.cos(x)) - cos(angle) * (x - np.sin(x))
    return np.asarray(w / w[np.abs(w).argmax()])
