"""Equilibria, their stability and their paths, found from a model's potential and nothing else."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Any, Literal

import numpy as np

from ..arrays import Floats
from .models import Model

_SAMPLES = 241
_FLAT = 1e-9  # a second derivative below this is zero, within the accuracy of `curvature`


@dataclass(frozen=True)
class Equilibrium:
    """A position where the potential is stationary. `curvature` is its second derivative there."""

    position: float
    energy: float
    curvature: float

    @property
    def kind(self) -> Literal["stable", "neutral", "unstable"]:
        return "stable" if self.curvature > _FLAT else "unstable" if self.curvature < -_FLAT else "neutral"

    @property
    def stable(self) -> bool:
        return self.kind == "stable"


@dataclass(frozen=True, eq=False)
class Branch:
    """A stretch of an equilibrium path that is stable, or unstable, all along."""

    positions: Floats
    load_ratios: Floats
    stable: bool


@dataclass(frozen=True)
class CriticalPoint:
    """Where the path that starts from no load stops being stable."""

    kind: Literal["bifurcation", "limit"]
    position: float
    load_ratio: float


@dataclass(frozen=True)
class Landscape:
    """A model under one load."""

    model: Model
    load_ratio: float
    imperfection: float
    #: From left to right.
    equilibria: tuple[Equilibrium, ...]
    #: Where a ball comes to rest from the unloaded position; None if it rolls away.
    resting: Equilibrium | None
    paths: tuple[Branch, ...]
    critical: CriticalPoint | None

    def energy(self, positions: Any) -> Any:
        """The potential."""
        return self.model.potential(positions, self.load_ratio, self.imperfection)


class _Potential:
    """Derivatives by the complex step, which loses no digits to subtraction."""

    def __init__(self, model: Model, imperfection: float) -> None:
        self.model, self.imperfection = model, imperfection
        # The hills and valleys that grow out of a bifurcation begin at the upright, so the samples crowd there.
        near = np.geomspace(1e-7, 1e-2, 21)
        self.grid = np.unique(np.round(np.r_[np.linspace(*model.reach, _SAMPLES), -near, 0, near], 14))

    def slope(self, q: Any, load: Any) -> Any:
        return self.model.potential(q + 1e-20j, load, self.imperfection).imag * 1e20

    def curvature(self, q: Any, load: Any) -> Any:
        return (self.slope(q + 1e-5, load) - self.slope(q - 1e-5, load)) / 2e-5

    def drive(self, q: Any) -> Any:
        """How much one unit of load lowers the slope."""
        return self.slope(q, 0.0) - self.slope(q, 1.0)

    def balancing_load(self, q: Any) -> Any:
        return self.slope(q, 0.0) / self.drive(q)


def landscape(model: Model, load_ratio: float, imperfection: float) -> Landscape:
    """Find and classify every equilibrium within the model's reach."""
    V, paths, critical = _paths(model, imperfection)
    # Between two inflections the slope is monotonic, so roots cannot hide there, however close they are.
    inflections = _roots(lambda q: V.curvature(q, load_ratio), V.grid)
    positions = _roots(lambda q: V.slope(q, load_ratio), np.sort(np.append(V.grid, inflections)))
    equilibria = tuple(
        Equilibrium(q, float(model.potential(q, load_ratio, imperfection)), float(V.curvature(q, load_ratio)))
        for q in positions
    )
    resting = _resting(equilibria, imperfection, V.slope(imperfection, load_ratio))
    return Landscape(model, load_ratio, imperfection, equilibria, resting, paths, critical)


def _roots(function: Callable[[Any], Any], grid: Floats) -> list[float]:
    signs = np.sign(function(grid))
    roots = grid[signs == 0].tolist()
    for k in np.flatnonzero(signs[:-1] * signs[1:] < 0):
        roots.append(_root(function, float(grid[k]), float(grid[k + 1])))
    # Rounding splits a multiple root into a cluster: keep the middle one.
    clusters: list[list[float]] = []
    for root in sorted(roots):
        if not clusters or root - clusters[-1][-1] > 1e-6:
            clusters.append([])
        clusters[-1].append(root)
    return [cluster[len(cluster) // 2] for cluster in clusters]


def _root(function: Callable[[float], float], a: float, b: float) -> float:
    """The Illinois method. Importing scipy.optimize for this would keep every visitor half a second longer."""
    fa, fb = function(a), function(b)
    if fa * fb >= 0:
        return a if abs(fa) < abs(fb) else b
    while fb and abs(b - a) > 1e-13:
        c = (a * fb - b * fa) / (fb - fa)
        if abs(c - b) < 1e-15:
            break
        fc = function(c)
        a, fa = (b, fb) if fc * fb < 0 else (a, fa / 2)
        b, fb = c, fc
    return float(b)


def _resting(equilibria: tuple[Equilibrium, ...], start: float, slope: float) -> Equilibrium | None:
    """The first rest downhill. From a hilltop the ball tries the right side, then the left."""
    for side in (1, -1) if abs(slope) < 1e-14 else (-np.sign(slope),):
        ahead = [e for e in equilibria[:: int(side)] if (e.position - start) * side > -1e-9 and e.kind != "unstable"]
        if ahead:
            return ahead[0]
    return None


@lru_cache(maxsize=8)
def _paths(model: Model, imperfection: float) -> tuple[_Potential, tuple[Branch, ...], CriticalPoint | None]:
    """Each position is balanced by one load, except where the load does no work: there by all loads or none."""
    V = _Potential(model, imperfection)
    idle = _roots(V.drive, V.grid)
    branches: list[Branch] = []
    critical = None
    for q in (q for q in idle if abs(V.slope(q, 0.0)) < 1e-14):
        load = float(V.curvature(q, 0.0) / (V.curvature(q, 0.0) - V.curvature(q, 1.0)))
        branches += [Branch(np.full(2, q), np.array(loads), loads[0] == 0) for loads in ([0, load], [load, 9 * load])]
        critical = CriticalPoint("bifurcation", q, round(load, 9))

    def stiffness(q: Any) -> Any:
        return V.curvature(q, V.balancing_load(q))

    for low, high in pairwise([-np.inf, *idle, np.inf]):
        # On a perfect model the stiffness vanishes at the bifurcation, and close to it only rounding is left.
        margin = 1e-3 if critical and critical.kind == "bifurcation" else 1e-8
        grid = V.grid[(V.grid > low + margin) & (V.grid < high - margin)]
        limits = _roots(stiffness, grid)
        if limits and not critical and low < imperfection < high:
            q = min(limits, key=lambda q: abs(q - imperfection))
            critical = CriticalPoint("limit", q, float(V.balancing_load(q)))
        for first, last in pairwise([grid[0], *limits, grid[-1]]):
            positions = np.r_[first, grid[(grid > first) & (grid < last)], last]
            branches.append(Branch(positions, V.balancing_load(positions), bool(stiffness((first + last) / 2) > 0)))
    return V, tuple(branches), critical
