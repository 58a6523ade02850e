"""A frame's equilibrium under rotations of any size: each member is one elastica that may stretch.

A member's unknowns are its slope θ(s), as a Legendre series, and its mean force F, which holds its ends on
the nodes. With t = exp(iθ), the force n = F + q(L/2 − s) has the parts N + iQ = n/t, and the axis stretches by
e = 1 + αΔT + N/EA. Equilibrium makes stationary

    ∫ EI·θ′²/2 − N(1 + αΔT) − N²/(2EA) ds + F·(end − start) − qL·(start + end)/2 − the work at the nodes.

A state is one vector: the freedoms of `Structure`, then each member's inner terms and F, and last the load factor.
Here a hinge's freedom is the end's whole rotation. Lengths are in the frame's size, and forces in `force`.
"""

from typing import Any

import numpy as np
from numpy.polynomial import legendre
from scipy import sparse

from ..arrays import Flags, Floats, Ints, Points
from ..continuation import Ending
from .factorise import factorise, negative_eigenvalues
from .model import ENDS
from .statics import Loads
from .structure import Structure

MOST_STRAIN = 0.25
_STIFF = 1e8  # the EA, in `force`, that stands for a member that does not stretch
_RIGID = 1e7  # the EI/L², in `force`, beyond which a member's bending shows only as rounding
_STIFFEST = 1e11  # in EI/L²: beyond this, rounding would hide the sign of an eigenvalue


class Rods:
    """A `Problem` for the follower.

    `locked` lists members without EA whose forces equilibrium does not fix. They get a large one.
    """

    def __init__(self, structure: Structure, force: float, locked: Ints) -> None:
        self.structure, count = structure, len(structure.length)
        self.size = max(np.ptp(structure.points.real), np.ptp(structure.points.imag))
        self.length = structure.length / self.size
        self.EI = np.minimum(structure.EI / (force * self.size**2), _RIGID * self.length**2)
        self.compliance = np.divide(force, structure.EA, out=np.zeros(count), where=structure.EA > 0)
        least = np.maximum(1 / _STIFF, self.length**2 / self.EI / _STIFFEST)
        self.compliance[locked] = least[locked]
        #: In the tangent alone. Newton's method then converges to a member that does not stretch at all.
        self.softened = np.where(self.compliance > least / 100, self.compliance, least)

        self.terms = 25 if count <= 4 else 17 if count <= 20 else 11
        self.x, weights = legendre.leggauss(self.terms + 6)
        self.ds = np.outer(self.length / 2, weights)
        #: Each shape's Legendre series: one for each end, then those that vanish at both.
        self.series = np.eye(self.terms) - np.eye(self.terms, k=2)
        self.series[:2, :2] = [[0.5, 0.5], [-0.5, 0.5]]
        self.shapes = legendre.legval(self.x, self.series).T
        self.products = (self.shapes[:, :, None] * self.shapes[:, None, :]).reshape(len(self.x), -1)
        bends = legendre.legval(self.x, legendre.legder(self.series))
        self.bending = np.multiply.outer(2 * self.EI / self.length, bends * weights @ bends.T)
        self.unknowns = structure.size + count * self.terms + 1
        self._connect(force)
        self._load(force)
        self.is_shape: Flags = np.ones(self.unknowns, dtype=bool)
        outer, inner = self.split(self.is_shape)
        outer[:], inner[:, -2:], self.is_shape[-1] = structure.free, False, False

    def tangent(self, state: Floats) -> "Tangent":
        """With the constant loads all on."""
        return Tangent(self, state)

    def accept(self, state: Floats, tangent: "Tangent") -> None:
        """An elastic frame remembers nothing."""

    def ending(self, state: Floats, tangent: "Tangent") -> Ending | None:
        """A member has turned by half a circle, or has stretched beyond belief."""
        if np.abs(tangent.slopes @ self.shapes.T).max() > np.pi:
            return "rotation"
        return "strain" if tangent.strain > MOST_STRAIN else None

    def _connect(self, force: float) -> None:
        structure, count, nodal = self.structure, len(self.length), 3 * len(self.structure.points)
        members = structure.frame.members.values()
        hinged = np.array([[end in m.hinges for end in ENDS] for m in members])
        own = nodal + np.arange(2 * count).reshape(count, 2)
        columns = np.hstack([(3 * structure.ends[:, :, None] + np.arange(3)).reshape(count, 6), own])
        #: From a member's eight freedoms to the moves of its ends, x and y each, and their rotations.
        self.gather = np.zeros((count, 6, 8))
        self.gather[:, range(4), [0, 1, 3, 4]] = 1
        for side, axis in enumerate(structure.node_axis[structure.ends.T]):
            turn = np.array([[axis.real, -axis.imag], [axis.imag, axis.real]]).transpose(2, 0, 1)
            self.gather[:, 2 * side : 2 * side + 2, 3 * side : 3 * side + 2] = turn
        self.gather[:, [4, 5], [2, 5]], self.gather[:, [4, 5], [6, 7]] = ~hinged, 1
        self._gather_all, self.gather = self.gather, self.gather * structure.free[columns][:, None, :]
        self.columns, size = columns, structure.size
        places = np.r_[(columns[:, :, None] * size + columns[:, None, :]).ravel(), np.arange(size) * (size + 1)]
        places, self._slots = np.unique(places, return_inverse=True)
        self._matrix = sparse.csc_array((np.ones(len(places)), (places % size, places // size)))
        self.is_move = np.arange(structure.size) < nodal
        self.is_move[2::3] = False
        self.unit = np.where(self.is_move, self.size, 1.0)
        springs = (structure.strain[4 * count :] ** 2).T @ structure.stiffness[4 * count :]
        self.springs = np.where(structure.free, springs * self.unit**2 / (force * self.size), 1.0)

    def _load(self, force: float) -> None:
        """Loads have the scaled ones first and then the constant ones."""
        structure, loads = self.structure, Loads(self.structure)
        self.warming, self.settled = loads.heat.T, loads.settled.T
        #: What the loads along a member have taken from its force, at each Gauss point.
        self.taken = np.multiply.outer(loads.spread.T, self.x) + np.multiply.outer(loads.rise.T, self.x**2 / 2 - 1 / 6)
        self.taken *= structure.length[:, None] / (2 * force)
        self.settled_ends = (self._gather_all @ (self.settled / self.unit)[:, self.columns, None])[..., 0]
        springs, rows = structure.strain[4 * len(self.length) :], slice(4 * len(self.length), None)
        pulled = springs.T @ (structure.stiffness[rows, None] * (springs @ loads.settled))  # at a turned support
        self.nodal = (loads.pinned - pulled).T * self.unit / (force * self.size) * structure.free

    def assembled(self, entries: Floats) -> Any:
        """The members' 8 × 8 matrices and the springs as one, which the next call overwrites."""
        self._matrix.data[:] = np.bincount(self._slots, np.concatenate([entries.ravel(), self.springs]))
        return self._matrix

    def split(self, state: Points) -> tuple[Points, Points]:
        """The structure's freedoms, and a row of inner unknowns for each member."""
        return state[: self.structure.size], state[self.structure.size : -1].reshape(-1, self.terms)

    def local(self, state: Floats, constant: float = 1.0) -> Floats:
        """A row for each member: four moves, the terms of its slope, and F."""
        outer, inner = self.split(state)
        settled = state[-1] * self.settled_ends[0] + constant * self.settled_ends[1]
        return np.hstack([(self.gather @ outer[self.columns, None])[..., 0] + settled, inner])

    def freedoms(self, states: Floats) -> Floats:
        """Those of the structure in the frame's units, a column for each state."""
        return (states[:, : self.structure.size] * self.unit + states[:, -1:] * self.settled[0] + self.settled[1]).T

    def fields(self, state: Floats, constant: float = 1.0) -> tuple[Floats, Points, Points, Floats]:
        """`local`, and at the Gauss points t, N + iQ and the stretch e."""
        local, shares = self.local(state, constant), np.array([state[-1], constant])
        t = self.structure.axis[:, None] * np.exp(1j * (local[:, 4:-2] @ self.shapes.T))
        n = (local[:, -2] + 1j * local[:, -1])[:, None] - np.tensordot(shares, self.taken, 1)
        w = n / t
        return local, t, w, 1 + (shares @ self.warming)[:, None] + w.real * self.compliance[:, None]

    def shape(self, state: Floats, intervals: int) -> Points:
        """Where evenly spaced points of each member are, in the frame's units."""
        local, t, _w, stretch = self.fields(state)
        fit = np.linalg.inv(legendre.legvander(self.x, len(self.x) - 1))
        integral = legendre.legval(np.linspace(-1, 1, intervals + 1), legendre.legint(fit, lbnd=-1))
        start = self.structure.points[self.structure.ends[:, 0]] + self.size * (local[:, 0] + 1j * local[:, 1])
        return np.asarray(start[:, None] + stretch * t @ integral * self.structure.length[:, None] / 2)


class Tangent:
    """The equations linearised at one state, with each member's inner unknowns condensed."""

    def __init__(self, rods: Rods, state: Floats, constant: float = 1.0) -> None:
        self.rods, shapes, ds = rods, rods.shapes, rods.ds
        local, t, w, stretch = rods.fields(state, constant)
        N, Q, soft = w.real, w.imag, rods.softened[:, None]
        self.strain = float(np.abs(stretch - 1).max())
        self.slopes = local[:, 4:-2]

        count, size = local.shape
        H = np.zeros((count, size, size))
        H[:, 4:-2, 4:-2] = rods.bending + (ds * (stretch * N - Q**2 * soft) @ rods.products).reshape(rods.bending.shape)
        H[:, 4:-2, -2:] = _pairs(-(ds * (1j * stretch + Q * soft) * t) @ shapes)
        H[:, range(4), [-2, -1, -2, -1]] = -1, -1, 1, 1
        H[:, -2:, :-2] = H[:, :-2, -2:].transpose(0, 2, 1)
        H[:, -2:, -2:] = -_pairs(ds * soft * t).transpose(0, 2, 1) @ _pairs(t)
        self._inner, self._coupling = H[:, 6:, 6:], H[:, 6:, :6]
        self._inverse = np.linalg.inv(self._inner)
        self._carried = self._inverse @ self._coupling
        condensed = H[:, :6, :6] - self._coupling.transpose(0, 2, 1) @ self._carried
        entries = rods.gather.transpose(0, 2, 1) @ condensed @ rods.gather
        self._factors = factorise(rods.assembled(entries))
        if self._factors is None:
            raise np.linalg.LinAlgError

        # What is out of balance, and what a unit of the load factor adds to that.
        chord = rods.structure.axis * rods.length + (local[:, 2] - local[:, 0]) + 1j * (local[:, 3] - local[:, 1])
        moments = (ds * stretch * Q) @ shapes - (rods.bending @ self.slopes[..., None])[..., 0]
        rows = np.hstack([local[:, -2:], -local[:, -2:], moments, _pairs((ds * stretch * t).sum(axis=1) - chord)])
        outer = np.array([state[-1], constant]) @ rods.nodal - rods.springs * rods.split(state)[0]
        self.unbalanced = self._assembled(rows, outer)
        dw = -rods.taken[0] / t
        de = rods.warming[0, :, None] + dw.real * rods.compliance[:, None]
        rates = [np.zeros((count, 4)), (ds * (de * Q + stretch * dw.imag)) @ shapes, _pairs((ds * de * t).sum(axis=1))]
        settling = (H[:, :, :6] @ rods.settled_ends[0, :, :, None])[..., 0]
        self.load = self._assembled(np.hstack(rates) - settling, rods.nodal[0])

    def solve(self, loads: Floats) -> Floats:
        """The change of state under these loads, at the same load factor."""
        rods = self.rods
        outer, inner = rods.split(loads)
        held = self._inverse @ inner[..., None]
        outer = self._factors.solve(outer - self._scattered((self._coupling.transpose(0, 2, 1) @ held)[..., 0]))
        inner = held - self._carried @ (rods.gather @ outer[rods.columns, None])
        return np.concatenate([outer, inner.ravel(), [0.0]])

    def unstable_modes(self) -> int:
        """The negative eigenvalues, less the two that each member's F brings."""
        rods = self.rods
        scale = np.ones(self._inner.shape[:2])
        scale[:, -2:] = (rods.EI / rods.length**2)[:, None]
        inner = np.linalg.eigvalsh(self._inner * scale[:, :, None] * scale[:, None, :])
        return negative_eigenvalues(self._factors) + int(np.count_nonzero(inner < 0)) - 2 * len(inner)

    def _scattered(self, ends: Floats) -> Floats:
        rods = self.rods
        sums: Any = np.bincount(rods.columns.ravel(), (ends[:, None, :] @ rods.gather).ravel(), rods.structure.size)
        return sums

    def _assembled(self, rows: Floats, outer: Floats) -> Floats:
        return np.concatenate([outer + self._scattered(rows[:, :6]), rows[:, 6:].ravel(), [0.0]])


def _pairs(values: Any) -> Floats:
    """x + iy as a last axis of x and y."""
    return np.asarray(np.ascontiguousarray(values)[..., None].view(float))
