"""Two elastic bars that meet at a loaded joint, with engineering strain.

Each bar is L long and starts at an angle to the line between the supports. The joint moves down by w.
"""

import math
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from ..result import Result
from ..roots import root


@dataclass(frozen=True)
class Truss:
    """In any consistent units."""

    angle: float
    EA: float = 1.0
    length: float = 1.0

    @property
    def rise(self) -> float:
        return self.length * math.sin(self.angle)

    @property
    def half_span(self) -> float:
        return self.length * math.cos(self.angle)

    @property
    def limit_angle(self) -> float:
        """Where the load peaks: cos³θ = cos θ0."""
        return math.acos(math.cos(self.angle) ** (1 / 3))

    @property
    def limit_deflections(self) -> tuple[float, float]:
        """At the greatest load and at the least. Between them the truss is unstable under a dead load."""
        height = self.half_span * math.tan(self.limit_angle)
        return self.rise - height, self.rise + height

    @property
    def limit_load(self) -> float:
        return float(self.load(self.limit_deflections[0]))

    def force(self, w: Any) -> Any:
        """The tension in a bar, in a form that loses no digits when it is small."""
        now = np.hypot(self.half_span, self.rise - w)
        return self.EA * w * (w - 2 * self.rise) / (self.length * (now + self.length))

    def load(self, w: Any) -> Any:
        """What holds the joint at w."""
        return 2 * self.force(w) * (w - self.rise) / np.hypot(self.half_span, self.rise - w)

    def approximate_load(self, w: Any) -> Any:
        """For bars that start in line: EA·(w/L)³."""
        return self.EA * (w / self.length) ** 3

    def energy(self, w: Any, load: float) -> Any:
        """The total potential."""
        return self.force(w) ** 2 * self.length / self.EA - load * w

    def deflection(self, load: float, snapped: bool) -> float:
        """The stable rest under a load, above the supports or, if `snapped`, below them. It must exist."""
        if not load:
            return 2 * self.rise * snapped
        first, second = self.limit_deflections
        far = self.length * (3 + abs(load) / self.EA)
        low, high = (second, second + far) if snapped else (first - far, first)
        for _halving in range(12):  # the secant alone would creep along the flat start
            middle = (low + high) / 2
            low, high = (middle, high) if self.load(middle) < load else (low, middle)
        return root(lambda w: float(self.load(w)) - load, low, high)


@dataclass(frozen=True)
class TrussState(Result, subject="energy", answers="load deflection force stable"):
    """One equilibrium. `stable` is under a dead load: a jack holds every position."""

    truss: Truss
    load: float
    deflection: float
    control: Literal["load", "displacement"]

    @property
    def force(self) -> float:
        return float(self.truss.force(self.deflection))

    @property
    def angle(self) -> float:
        """Of a bar to the line between the supports. Negative below it."""
        return math.atan2(round(self.truss.rise - self.deflection, 12), self.truss.half_span)

    @property
    def is_at_limit(self) -> bool:
        return min(abs(self.deflection - limit) for limit in self.truss.limit_deflections) < 1e-6 * self.truss.rise

    @property
    def stable(self) -> bool:
        first, second = self.truss.limit_deflections
        return not first + 1e-12 < self.deflection < second - 1e-12

    @property
    def limit_load(self) -> float:
        return self.truss.limit_load

    @property
    def limit_angle(self) -> float:
        return self.truss.limit_angle

    @property
    def approximate_deflection(self) -> float:
        """For bars that start in line: L·∛(F/EA)."""
        return self.truss.length * math.cbrt(self.load / self.truss.EA)

    @property
    def approximate_force(self) -> float:
        """For bars that start in line: ∛(EA·F²)/2."""
        return math.cbrt(self.truss.EA * self.load**2) / 2

    @property
    def approximation_error(self) -> float:
        """The share by which `approximate_deflection` is too low."""
        return 1 - self.approximate_deflection / self.deflection if self.load else 0.0
