"""Models with two freedoms under small displacements: V = ½·qᵀ(K − P·G)q − P·fᵀq, with k = l = 1."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from ..arrays import Floats, Points
from ..frozen import Frozen, frozen_property
from ..result import Result


@dataclass(frozen=True, eq=False)
class Quadratic(Frozen):
    K: Floats
    G: Floats
    f: Floats

    def hessian(self, load: Any) -> Floats:
        """One, or one for each of several loads."""
        return np.asarray(self.K - np.multiply.outer(load, self.G))

    def sweep(self, loads: Floats) -> tuple[Floats, Floats]:
        """The Hessian's rising eigenvalues, a row for each load, and its determinants."""
        values = np.linalg.eigvalsh(self.hessian(loads))
        return values, values.prod(axis=1)

    @frozen_property
    def critical_loads(self) -> tuple[float, ...]:
        """The roots of the determinant."""
        inverses = np.linalg.eigvals(np.linalg.solve(self.K, self.G)).real
        return tuple(sorted(float(1 / value) for value in inverses if value > 1e-12))


def bar_on_springs(axial: float) -> Quadratic:
    """A bar on an axial spring k1, with a lateral spring k2 = 1 at its head. q1 is down, and q2 sideways."""
    return Quadratic(np.diag([axial, 1.0]), np.diag([0.0, 1.0]), np.array([1.0, 0.0]))


def three_bars() -> Quadratic:
    """Three rigid bars with rotational springs between them. q1 and q2 move the two joints sideways."""
    slopes = np.array([[1.0, 0.0], [-1.0, 1.0], [0.0, -1.0]])
    kinks = np.diff(slopes, axis=0)
    return Quadratic(kinks.T @ kinks, slopes.T @ slopes, np.zeros(2))


@dataclass(frozen=True, eq=False)
class Stationary(Result, subject="energy", answers="load kind eigenvalues critical_loads"):
    """The straight equilibrium under one load."""

    model: Quadratic
    load: float
    position: tuple[float, float]
    hessian: Floats
    #: Rising, and their directions as q1 + i·q2.
    eigenvalues: tuple[float, float]
    directions: tuple[complex, complex]

    @property
    def critical_loads(self) -> tuple[float, ...]:
        return self.model.critical_loads

    @property
    def determinant(self) -> float:
        return self.eigenvalues[0] * self.eigenvalues[1]

    @property
    def kind(self) -> Literal["stable", "neutral", "unstable"]:
        return "stable" if self.eigenvalues[0] > 0 else "unstable" if self.eigenvalues[0] < 0 else "neutral"

    def height(self, points: Points) -> Floats:
        """The potential at q1 + i·q2, over that of the equilibrium."""
        away = points - complex(*self.position)
        pairs = zip(self.eigenvalues, self.directions, strict=True)
        return np.asarray(sum(value * (away / direction).real ** 2 / 2 for value, direction in pairs))

    def contours(self, level: float, radius: float) -> Points:
        """The two halves of the line at a height, out to a distance from the equilibrium. Or no rows."""
        order = 1 if level > 0 else -1
        (b, a), (along, across) = self.eigenvalues[::order], self.directions[::order]
        if a * level <= 0:
            return np.zeros((0, len(_HALF_TURN)), dtype=complex)
        y = _HALF_TURN * min(radius, np.sqrt(2 * level / b)) if b * level > 0 else _OPEN * radius
        x = np.sqrt(((2 * level - b * y**2) / a).clip(min=0))
        return np.asarray(complex(*self.position) + np.outer([1, -1], x * across + y * along))


# Samples crowd where a line turns: at the ends of half an ellipse, and in the middle of a hyperbola.
_HALF_TURN = np.sin(np.linspace(-np.pi / 2, np.pi / 2, 21))
_OPEN = np.sinh(np.linspace(-3.5, 3.5, 21)) / np.sinh(3.5)


def stationary(model: Quadratic, load: float) -> Stationary:
    """The load does work only along a freedom that it does not soften, so K alone gives the position."""
    hessian = model.hessian(load)
    values, vectors = np.linalg.eigh(hessian)
    low, high = (round(float(value), 12) + 0.0 for value in values)
    first, second = (complex(*vector) * (1 if vector @ [1, 0.9] > 0 else -1) for vector in vectors.T)
    q1, q2 = np.linalg.solve(model.K, load * model.f).tolist()
    return Stationary(model, load, (q1, q2), hessian, (low, high), (first, second))
