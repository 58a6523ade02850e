"""Equilibria, their stability and their paths, found from a model's potential and nothing else."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Literal

import numpy as np

from ...i18n import cached
from ..arrays import Floats
from ..frozen import Frozen
from ..result import Result
from ..roots import root
from .models import Model

_SAMPLES = 241
_HIGHEST = 9.0  # the load up to which a path that does not move is given


@dataclass(frozen=True)
class Equilibrium:
    """A position where the potential is stationary. `curvature` is its second derivative there."""

    position: float
    energy: float
    curvature: float
    kind: Literal["stable", "neutral", "unstable"]

    @property
    def stable(self) -> bool:
        return self.kind == "stable"


@dataclass(frozen=True, eq=False)
class Branch(Frozen):
    """A stretch of an equilibrium path that is stable, or unstable, all along."""

    positions: Floats
    load_ratios: Floats
    stable: bool


@dataclass(frozen=True)
class CriticalPoint:
    """Where a path changes between stable and unstable."""

    kind: Literal["bifurcation", "limit"]
    position: float
    load_ratio: float


@dataclass(frozen=True)
class Landscape(Result, subject="energy", answers="load_ratio rest_position critical_load"):
    """A model under one load."""

    model: Model
    load_ratio: float
    imperfection: float
    #: From left to right.
    equilibria: tuple[Equilibrium, ...]
    #: Where a ball comes to rest from the unloaded position; None if it rolls away.
    resting: Equilibrium | None
    paths: tuple[Branch, ...]
    #: The one that loading leads to.
    critical: CriticalPoint | None
    critical_points: tuple[CriticalPoint, ...]

    @property
    def rest_position(self) -> float | None:
        return self.resting.position if self.resting else None

    @property
    def critical_load(self) -> float | None:
        return self.critical.load_ratio if self.critical else None

    def energy(self, positions: Any) -> Any:
        """The potential."""
        return self.model.potential(positions, self.load_ratio, self.imperfection)

    def holds(self, neutral: Equilibrium) -> bool:
        """Whether the higher terms make a valley of a neutral equilibrium."""
        return bool(min(self.energy(neutral.position + side) for side in (-0.01, 0.01)) > neutral.energy)

    @property
    def rests_on_ledge(self) -> bool:
        """Whether the rest is neutral, with lower ground on one side."""
        if not self.resting or self.resting.stable:
            return False
        low, high = self.model.reach
        beside = np.clip(self.resting.position + np.array([-1e-3, 1e-3]) * (high - low), low, high)
        return bool(self.energy(beside).min() < self.resting.energy)


class Potential:
    """Derivatives by the complex step, which loses no digits to subtraction."""

    def __init__(self, model: Model, imperfection: float) -> None:
        self.model, self.imperfection = model, imperfection
        # The hills and valleys that grow out of a bifurcation begin at the upright, so the samples crowd there.
        near = np.geomspace(1e-7, 1e-2, 21)
        samples = np.r_[np.linspace(*model.reach, _SAMPLES), -near, 0, near]
        self.grid = np.unique(np.round(samples.clip(*model.reach), 14))

    def slope(self, q: Any, load: Any) -> Any:
        return self.model.potential(q + 1e-20j, load, self.imperfection).imag * 1e20

    def curvature(self, q: Any, load: Any) -> Any:
        return (self.slope(q + 1e-5, load) - self.slope(q - 1e-5, load)) / 2e-5

    def equilibrium(self, q: float, load: float) -> Equilibrium:
        energy, curvature = float(self.model.potential(q, load, self.imperfection)), float(self.curvature(q, load))
        flat = self.model.flat
        return Equilibrium(
            q, energy, curvature, "stable" if curvature > flat else "unstable" if curvature < -flat else "neutral"
        )

    def drive(self, q: Any) -> Any:
        """How much one unit of load lowers the slope."""
        return self.slope(q, 0.0) - self.slope(q, 1.0)

    def balancing_load(self, q: Any) -> Any:
        return self.slope(q, 0.0) / self.drive(q)


def landscape(model: Model, load_ratio: float, imperfection: float) -> Landscape:
    """Find and classify every equilibrium within the model's reach."""
    V, paths, critical, critical_points = _paths(model, imperfection)
    # Between two inflections the slope is monotonic, so roots cannot hide there, however close they are.
    inflections = _roots(lambda q: V.curvature(q, load_ratio), V.grid, model.flat)
    positions = _roots(lambda q: V.slope(q, load_ratio), np.sort(np.append(V.grid, inflections)), model.flat)
    if not positions and abs(V.slope(imperfection, load_ratio)) < model.flat:  # level ground
        positions = [imperfection]
    equilibria = tuple(V.equilibrium(q, load_ratio) for q in positions)
    resting = rest_downhill(equilibria, imperfection, V.slope(imperfection, load_ratio), model.balanced)
    return Landscape(model, load_ratio, imperfection, equilibria, resting, paths, critical, critical_points)


def _roots(function: Callable[[Any], Any], grid: Floats, noise: float = 0.0) -> list[float]:
    """None for a function that is nothing but `noise`."""
    values = function(grid)
    if np.abs(values).max() <= noise:
        return []
    signs = np.sign(values)
    roots = grid[signs == 0].tolist()
    for k in np.flatnonzero(signs[:-1] * signs[1:] < 0):
        roots.append(root(function, float(grid[k]), float(grid[k + 1])))
    # Rounding splits a multiple root into a cluster: keep the middle one.
    clusters: list[list[float]] = []
    for found in sorted(roots):
        if not clusters or found - clusters[-1][-1] > 1e-6:
            clusters.append([])
        clusters[-1].append(found)
    return [cluster[len(cluster) // 2] for cluster in clusters]


def rest_downhill(
    equilibria: tuple[Equilibrium, ...], start: float, slope: float, balanced: float = 1e-12
) -> Equilibrium | None:
    """The first rest downhill. From a hilltop the ball tries the right side, then the left."""
    for side in (1, -1) if abs(slope) < balanced else (-np.sign(slope),):
        ahead = [e for e in equilibria[:: int(side)] if (e.position - start) * side > -1e-9 and e.kind != "unstable"]
        if ahead:
            return ahead[0]
    return None


@cached(8)
def _paths(
    model: Model, imperfection: float
) -> tuple[Potential, tuple[Branch, ...], CriticalPoint | None, tuple[CriticalPoint, ...]]:
    """Each position is balanced by one load, except where the load does no work: there by all loads or none."""
    V = Potential(model, imperfection)
    idle = _roots(V.drive, V.grid)
    still = [q for q in idle if abs(V.slope(q, 0.0)) < model.balanced]
    branches: list[Branch] = []
    points: list[CriticalPoint] = []
    for q in still:
        unloaded, loss = V.curvature(q, 0.0), V.curvature(q, 0.0) - V.curvature(q, 1.0)
        cuts = [float(unloaded / loss)] if abs(loss) > 1e-9 and 0 < unloaded / loss < _HIGHEST else []
        points += [CriticalPoint("bifurcation", q, round(load, 9)) for load in cuts]
        for loads in pairwise([0, *cuts, _HIGHEST]):
            branches.append(Branch(np.full(2, q), np.array(loads), bool(V.curvature(q, sum(loads) / 2) > 0)))
    met = [point for point in points if abs(point.position - imperfection) < 1e-6]

    def stiffness(q: Any) -> Any:
        return V.curvature(q, V.balancing_load(q))

    # On a perfect model the stiffness vanishes at the bifurcation, and close to it only rounding is left.
    margin = 1e-3 if still else 1e-8
    for low, high in pairwise([-np.inf, *idle, np.inf]):
        grid = V.grid[(V.grid > low + margin) & (V.grid < high - margin)]
        if len(grid) < 2:
            continue
        limits = _roots(stiffness, grid, model.flat)
        found = [CriticalPoint("limit", q, float(V.balancing_load(q))) for q in limits]
        points += found
        if low + margin < imperfection < high - margin:
            ahead = [point for point in found if (point.position - imperfection) * V.drive(imperfection) > 0]
            met += sorted(ahead, key=lambda point: abs(point.position - imperfection))
        for first, last in pairwise([grid[0], *limits, grid[-1]]):
            positions = np.r_[first, grid[(grid > first) & (grid < last)], last]
            stable = stiffness((first + last) / 2) > (0 if limits else model.flat)
            branches.append(Branch(positions, V.balancing_load(positions), bool(stable)))
    return V, tuple(branches), met[0] if met else None, tuple(points)
