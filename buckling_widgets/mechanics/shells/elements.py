"""Flat Reissner–Mindlin shells and Timoshenko bars of any order, with E = 1.

The freedoms are the displacements and rotations of nodes at Lobatto's points. Transverse shear is sampled at one
Gauss point fewer along its own direction, as in the MITC elements, so that a thin wall does not lock.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import legendre

from ...i18n import cached
from ..arrays import Floats
from .line import gauss

_MOST_SHEAR = 1e7  # of kGt·L²/D. More changes nothing but the rounding


@cached()
def _series(order: int) -> Floats:
    nodes = np.r_[-1, legendre.Legendre.basis(order).deriv().roots().real, 1]
    return np.linalg.inv(legendre.legvander(nodes, order))


def lagrange(order: int, places: Floats, length: float) -> tuple[Floats, Floats]:
    """The shapes of an element and their slopes, a row for each place from −1 to 1."""
    series = _series(order)
    slopes = legendre.legvander(places, order - 1) @ legendre.legder(series)
    return legendre.legvander(places, order) @ series, slopes * 2 / length


class Side(NamedTuple):
    """An element in one direction: its shapes N and slopes D at the Gauss points, and their integrals."""

    length: float
    N: Floats
    D: Floats
    weights: Floats
    NN: Floats
    DN: Floats
    DD: Floats
    reduced: Floats

    @classmethod
    def of(cls, order: int, length: float) -> "Side":
        (places, weights), (fewer, their_weights) = gauss(order + 2), gauss(order)
        (N, D), sampled = lagrange(order, places, length), lagrange(order, fewer, length)[0]
        weights, reduced = weights * length / 2, sampled.T * their_weights @ sampled * length / 2
        return cls(length, N, D, weights, N.T * weights @ N, D.T * weights @ N, D.T * weights @ D, reduced)


def membrane(a: Side, b: Side, t: float, nu: float) -> Floats:
    """For the displacements along a, then those along b."""
    return _plane_stress(a, b, nu) * t


def bending(a: Side, b: Side, t: float, nu: float) -> Floats:
    """For the deflections, then the rotations about a, then those about b."""
    count, zero = len(a.NN) * len(b.NN), np.zeros((len(a.NN) * len(b.NN),) * 2)
    along, across = np.kron(a.DN, b.NN), -np.kron(a.NN, b.DN)
    shear = np.block(
        [
            [np.kron(a.DD, b.NN) + np.kron(a.NN, b.DD), across, along],
            [across.T, np.kron(a.NN, b.reduced), zero],
            [along.T, zero, np.kron(a.reduced, b.NN)],
        ]
    )
    matrix = shear * min(5 / 6 * t / (2 + 2 * nu), _MOST_SHEAR * t**3 / 12 / min(a.length, b.length) ** 2)
    # A fibre moves along a with the rotation about b, and against b with the rotation about a.
    plane = _plane_stress(a, b, nu) * t**3 / 12
    first, second = slice(count), slice(count, None)
    turned = [[plane[second, second], -plane[second, first]], [-plane[first, second], plane[first, first]]]
    matrix[count:, count:] += np.block(turned)
    return matrix


def round_bar(x: Side, radius: float, nu: float) -> Floats:
    """Along x, for the three displacements and then the three rotations."""
    area, I, G = math.pi * radius**2, math.pi * radius**4 / 4, 1 / (2 + 2 * nu)
    shear = min(0.9 * G * area, _MOST_SHEAR * I / x.length**2)
    coupling = np.zeros((6, 6))
    coupling[1, 5], coupling[2, 4] = -shear, shear
    slopes = np.kron(np.diag([area, shear, shear, 2 * G * I, I, I]), x.DD)
    mixed = np.kron(coupling, x.DN)
    return slopes + mixed + mixed.T + np.kron(np.diag([0, 0, 0, 0, shear, shear]), x.reduced)


def plane_stresses(ua: Floats, ub: Floats, va: Floats, vb: Floats, nu: float) -> Floats:
    """Along a, along b and in shear, with tension positive, from the slopes of the displacements u and v."""
    return np.array([ua + nu * vb, vb + nu * ua, (1 - nu) / 2 * (ub + va)]) / (1 - nu**2)


def von_mises(along: Any, across: Any, shear: Any) -> Any:
    """The one stress that a plane state is compared with the yield strength by."""
    return np.sqrt(along**2 - along * across + across**2 + 3 * shear**2)


def _plane_stress(a: Side, b: Side, nu: float) -> Floats:
    aa, bb, ab, half = np.kron(a.DD, b.NN), np.kron(a.NN, b.DD), np.kron(a.DN, b.DN.T), (1 - nu) / 2
    return np.block([[aa + half * bb, nu * ab + half * ab.T], [nu * ab.T + half * ab, bb + half * aa]]) / (1 - nu**2)
