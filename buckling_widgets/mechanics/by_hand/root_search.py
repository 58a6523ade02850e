"""Finding the first root of det r(ν) by hand: a scan in even steps, then bisection."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..arrays import Floats
from ..frames.factorise import bisect_count
from ..frozen import Frozen, frozen_property
from .displacement_method import DisplacementMethod

_ROUND_STEPS = (1, 2, 2.5, 4, 5, 10)
_MOST_POLES = 12


@dataclass(frozen=True)
class Trial:
    """One line of the search. `roots_below` is the Wittrick-Williams count, which the determinant's sign can belie."""

    nu: float
    determinant: float
    roots_below: int

    @property
    def misleading(self) -> bool:
        """Past the first root, but with the sign that the determinant has before it."""
        return self.roots_below > 0 and self.determinant > 0


class RootSearch(Frozen):
    """The determinant of one hand solution, over the range that a student would plot."""

    def __init__(self, method: DisplacementMethod, least_end: float = 0.0) -> None:
        self.method, self.root = method, method.roots[0]
        self.start = method.nu_at(0)
        rough = (self.root - self.start) / 5
        power = 10.0 ** math.floor(math.log10(rough))
        self.step = min((step * power for step in _ROUND_STEPS), key=lambda step: abs(math.log(step / rough)))
        reach = max(min(self._own_root(0), 5 * self.root) * 1.08, 1.25 * self.root)
        self.end = max(math.ceil(reach / self.step) * self.step, least_end)

    def determinant(self, nu: Floats | float) -> Floats:
        """det r(ν). It is 1 for a frame without unknowns."""
        return np.asarray(np.linalg.det(self.method.matrix(nu)))

    @frozen_property
    def scan(self) -> list[Trial]:
        """From the unloaded frame to the first step at or past the root."""
        first, last = math.floor(self.start / self.step) + 1, math.ceil(self.root / self.step - 1e-9)
        return [self._trial(nu) for nu in (self.start, *(k * self.step for k in range(first, last + 1)))]

    @property
    def usual_nu(self) -> float:
        """A value to show before the student picks one: the scan's last before the root."""
        return float(f"{self.scan[-2].nu:.12g}")

    @frozen_property
    def bisection(self) -> list[tuple[float, float, Trial]]:
        """Each interval with the trial at its middle, until ν has four figures."""
        low, high, steps = self.scan[-2].nu, self.scan[-1].nu, []
        while high - low > 2e-4 * self.root and not math.isclose(high, self.root):
            steps.append((low, high, trial := self._trial((low + high) / 2)))
            low, high = (low, trial.nu) if trial.roots_below else (trial.nu, high)
        return steps

    @frozen_property
    def poles(self) -> list[float]:
        """Where a member of the primary system buckles, if that makes the determinant infinite."""
        count = min(int(self.method.own_roots_below(self.end).sum()), _MOST_POLES)
        own = {float(f"{self._own_root(index):.11g}") for index in range(count)}
        return [
            nu
            for nu in sorted(own)
            if abs(self.determinant(nu * (1 - 1e-8))) > 30 * abs(self.determinant(nu * (1 - 1e-5)))
        ]

    @frozen_property
    def kind(self) -> Literal["simple", "repeated", "own"]:
        """A repeated root, and a member's own between still joints, need not change the determinant's sign."""
        return "own" if self.method.buckling_alone() else "repeated" if self.method.repeated else "simple"

    def _trial(self, nu: float) -> Trial:
        if math.isclose(nu, self.root):  # a round root, where rounding alone would decide the sign
            return Trial(nu, 0.0, self.method.roots_below(nu * (1 + 1e-7)))
        return Trial(nu, float(self.determinant(nu)), self.method.roots_below(nu))

    def _own_root(self, index: int) -> float:
        def count(beyond: float) -> int:
            return int(self.method.own_roots_below(self.start + beyond).sum())

        return self.start + bisect_count(count, index, 1.1397 * (self.root - self.start), 1e-12)
