"""The greatest load of an imperfect bar, and the power law that it follows for small imperfections."""

from dataclasses import dataclass

import numpy as np

from ...i18n import cached
from ..arrays import Floats
from ..result import Result
from ..roots import root
from .landscape import CriticalPoint, Potential
from .models import MODELS

# F/F_k = 1 − aθ − bθ² − θ0/θ near the upright, and its peak lies 2√(aθ0), or 3∛(bθ0²/4), below 1.
#: For each model the factor and the exponent.
LAWS = {"unstable": (3 * (0.5 / 4) ** (1 / 3), 2 / 3), "asymmetric": (2 * 0.75**0.5, 1 / 2)}


@dataclass(frozen=True)
class Sensitivity(Result, subject="energy", answers="model imperfection greatest_load by_power_law"):
    """Loads are over F_k, and angles in radians."""

    model: str
    imperfection: float
    #: The peak of the load path. None where the path keeps rising.
    limit: CriticalPoint | None
    #: The same load by the power law.
    by_power_law: float | None

    @property
    def greatest_load(self) -> float | None:
        return self.limit.load_ratio if self.limit else None

    @property
    def loss(self) -> float | None:
        """The share of the critical load that the imperfection costs."""
        return 1 - self.limit.load_ratio if self.limit else None


def sensitivity(model: str, imperfection: float) -> Sensitivity:
    """`imperfection` is not negative: it leans the guyed bar toward its weak side."""
    if model not in LAWS:
        return Sensitivity(model, imperfection, None, None)
    factor, exponent = LAWS[model]
    return Sensitivity(model, imperfection, _limit(model, imperfection), 1 - factor * imperfection**exponent)


def greatest_loads(model: str, imperfections: Floats) -> tuple[Floats, Floats]:
    """Exact, and by the power law, for a model in `LAWS`."""
    results = [sensitivity(model, imperfection) for imperfection in imperfections.tolist()]
    return np.array([each.greatest_load for each in results]), np.array([each.by_power_law for each in results])


def load_path(model: str, imperfection: float, positions: Floats) -> Floats:
    """The load that holds the bar at each position."""
    return np.asarray(Potential(MODELS[model], imperfection).balancing_load(positions))


@cached(4)
def _samples(high: float) -> Floats:
    return np.geomspace(1e-6, high, 40)


def _limit(model: str, imperfection: float) -> CriticalPoint:
    if not imperfection:
        return CriticalPoint("bifurcation", 0.0, 1.0)
    V = Potential(MODELS[model], imperfection)
    grid = _samples(MODELS[model].reach[1])
    peak = int(np.argmax(V.balancing_load(grid)))
    q = root(lambda q: V.curvature(q, V.balancing_load(q)), float(grid[max(peak - 1, 0)]), float(grid[peak + 1]))
    return CriticalPoint("limit", q, float(V.balancing_load(q)))
