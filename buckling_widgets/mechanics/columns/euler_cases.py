"""The six Euler cases in their first few modes, with the sine wave that each mode is a piece of. SI units."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import atan2, ceil, floor, pi, sqrt

import numpy as np

from ...i18n import cached
from ..arrays import Floats
from ..frames import examples
from ..result import Result
from .ends import END_CASES
from .euler import euler_load

MOST_MODES = 3


@dataclass(frozen=True, eq=False)
class Wave:
    """A mode: a sine wave on a straight line. Heights are fractions of the length, from the foot."""

    #: αL, with α² = F/EI.
    root: float
    _terms: Floats

    @property
    def K(self) -> float:
        """The distance between inflection points, over the length."""
        return pi / self.root

    def deflection(self, heights: Floats) -> Floats:
        """At most 1 along the column. The wave goes on beyond its ends."""
        return np.asarray(_basis(self.root, heights) @ self._terms)

    @property
    def inflections(self) -> list[float]:
        """Those on the column, and if it has only one, the next on the wave's continuation."""
        phase = atan2(self._terms[1], self._terms[0]) / pi
        first, last = ceil(phase - 1e-6), floor(phase + 1 / self.K + 1e-6)
        found = [round((k - phase) * self.K, 6) + 0.0 for k in range(first, last + 1)]
        return found if len(found) > 1 else sorted([found[0], found[0] + self.K * (1 if found[0] < 0.25 else -1)])


def _basis(root: float, heights: Floats) -> Floats:
    return np.stack([np.sin(root * heights), np.cos(root * heights), heights, np.ones_like(heights)], axis=-1)


@cached()
def wave(ends: str, mode: int) -> Wave:
    """One mode of one of END_CASES, counted from 1."""
    result = examples.column(END_CASES[ends].foot, END_CASES[ends].head, 1.0, 1.0, 1.0).buckle(mode)
    root, shape = sqrt(result.load_factors[-1]), result.shape(mode - 1, 48)[0].real
    return Wave(root, np.linalg.lstsq(_basis(root, np.linspace(0, 1, len(shape))), shape)[0])


@dataclass(frozen=True)
class EulerColumns(Result, subject="columns"):
    """Six columns that differ only in their ends, under one load."""

    load: float
    length: float
    EI: float
    mode: int

    def __repr__(self) -> str:
        """Six loads fit on a line only with fewer figures."""
        loads = ", ".join(f"{ends!r}: {load:.4g}" for ends, load in self.critical_loads.items())
        return f"<EulerColumns: critical_loads={{{loads}}}>"

    @property
    def euler_load(self) -> float:
        """π²EI/L². Each critical load is this over its K²."""
        return euler_load(self.EI, self.length)

    @property
    def critical_loads(self) -> Mapping[str, float]:
        """Of the chosen mode, for each kind of ends."""
        return {ends: (wave(ends, self.mode).root / self.length) ** 2 * self.EI for ends in END_CASES}

    @property
    def buckling_lengths(self) -> Mapping[str, float]:
        return {ends: wave(ends, self.mode).K * self.length for ends in END_CASES}

    @property
    def buckled(self) -> tuple[str, ...]:
        """Those whose critical load has been reached."""
        return tuple(ends for ends, critical in self.critical_loads.items() if self.load >= critical)
