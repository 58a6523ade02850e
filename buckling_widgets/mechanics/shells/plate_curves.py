"""A plate's buckling coefficient against its aspect ratio, and against the stiffness of its stiffener."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..progress import Progress
from .plate import Plate, Stresses, buckle

ASPECTS, STIFFEST = (0.2, 5.0), 100.0
#: Where the stiffener never quite stands still, it is stiff enough at this share of what a rigid one gives.
ENOUGH = 0.95
_ROUGH = 50


class Garland(NamedTuple):
    """The k of the first three modes, a row for each a/b, and the half-waves of the first."""

    aspects: Floats
    k: Floats
    half_waves: tuple[int, ...]


class Stiffening(NamedTuple):
    """k against γ = EI/(bD). From the `threshold` on, the stiffener `stands_still`, or else gives nearly enough."""

    gammas: Floats
    k: Floats
    rigid: float
    threshold: float
    stands_still: bool


def garland(edges: str, nu: float, stresses: Stresses, progress: Progress) -> Garland:
    """Of a plate without a stiffener."""
    aspects, rows, waves = np.linspace(ASPECTS[0] ** 0.5, ASPECTS[1] ** 0.5, 70) ** 2, [], []
    for done, aspect in enumerate(aspects.tolist()):
        progress(done / len(aspects))
        result = buckle(_unit_plate(aspect, edges, nu), stresses, 3, _ROUGH)
        rows.append(np.array(result.load_factors) * result.k / result.load_factors[0])
        waves.append(result.half_waves())
    return Garland(aspects, np.array(rows), tuple(waves))


def unit_stiffener(plate: Plate) -> tuple[float, float]:
    """The I and the A for which γ = EI/(bD) and δ = A/(bt) are 1."""
    return plate.b * plate.D / plate.E, plate.b * plate.t


def stiffened(plate: Plate, gamma: float, delta: float) -> Plate:
    """With a stiffener of this γ and δ."""
    I, A = unit_stiffener(plate)
    return replace(plate, stiffener_I=gamma * I, stiffener_A=delta * A)


def stiffening(
    aspect: float, edges: str, nu: float, stresses: Stresses, delta: float, progress: Progress
) -> Stiffening:
    """Of a stiffener along the middle."""
    plate, found = _unit_plate(aspect, edges, nu), dict[float, float]()

    def k(gamma: float) -> float:
        progress(len(found) / (len(found) + 8))
        found[gamma] = buckle(stiffened(plate, gamma, delta), stresses, 1).k
        return found[gamma]

    # Only in a symmetric plate is there a mode that does not bend the stiffener at all.
    still = (
        edges[1] == edges[3] and "F" not in edges[0::2] and not stresses.txy and (stresses.psi == 1 or not stresses.sx)
    )
    rigid = k(1e7)
    wanted, low, high = rigid * (1 - 1e-4 if still else ENOUGH), 0.0, 0.01
    # k is concave in γ, so secants from below approach the threshold and never pass it.
    if k(low) >= wanted:
        high = 0.0
    while high and k(high) < wanted * (1 - 1e-5) and found[high] > found[low]:
        low, high = high, high + (wanted - found[high]) * (high - low) / (found[high] - found[low])
    end = min(high, STIFFEST) if still else STIFFEST
    for gamma in end * np.linspace(0, 1, 13)[1:] ** 2:
        k(float(gamma))
    gammas = np.array(sorted(found))
    return Stiffening(gammas, np.array([found[gamma] for gamma in gammas]), rigid, high, still)


def _unit_plate(aspect: float, edges: str, nu: float) -> Plate:
    return Plate(aspect, 1.0, 1e-3, 1.0, nu, edges)
