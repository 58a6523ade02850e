"""Cholesky's method by nested dissection, on dense fronts.

SuperLU reserves thirty times the matrix before it starts, and a browser's tab pays for all of that. This takes only
what the factor needs.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.linalg import cholesky
from scipy.linalg.blas import dgemv, dsyrk, dtrsm, dtrsv

from ..arrays import Floats, Ints

_UNDIVIDED = 300  # freedoms. Smaller fronts would cost more in calls than they save


class Piece(NamedTuple):
    """A symmetric matrix on some of the freedoms, which ascend. Only its lower triangle counts."""

    matrix: Floats
    freedoms: Ints


class Fronts:
    """Solves for a sum of pieces that is positive definite. `places` has a row of coordinates for each freedom."""

    def __init__(self, pieces: Sequence[Piece], places: Ints) -> None:
        self._pieces = pieces
        self._centres = np.array([places[each].min(axis=0) + places[each].max(axis=0) for _matrix, each in pieces])
        self._size = len(places)
        self._users = self._uses(np.arange(len(pieces)))
        #: In the order of elimination: the freedoms that go, those that stay, and the factor's two blocks.
        self._steps: list[tuple[Ints, Ints, Floats, Floats]] = []
        self._condensed(np.arange(len(pieces)))
        del self._pieces

    def solve(self, loads: Floats) -> Floats:
        """The displacements. A freedom that is in no piece keeps its load."""
        values = loads.copy()
        for inner, outer, lower, coupling in self._steps:
            values[inner] = reduced = dtrsv(lower, values[inner], lower=1)
            if outer.size:
                values[outer] -= dgemv(1.0, coupling, reduced)
        for inner, outer, lower, coupling in reversed(self._steps):
            passed = dgemv(1.0, coupling, values[outer], trans=1) if outer.size else 0.0
            values[inner] = dtrsv(lower, values[inner] - passed, lower=1, trans=1)
        return values

    def _uses(self, group: Ints) -> Ints:
        """How many of these pieces have each freedom."""
        return np.bincount(np.concatenate([self._pieces[k].freedoms for k in group]), minlength=self._size)

    def _halves(self, group: Ints) -> list[Ints]:
        """Cut across the axis that leaves the fewest freedoms in both. Empty if all are in one place."""
        cuts = []
        for along in self._centres[group].T:
            if len(levels := np.unique(along)) > 1:
                is_low = along < levels[len(levels) // 2]
                low, high = (self._uses(half) > 0 for half in (group[is_low], group[~is_low]))
                cuts.append((np.count_nonzero(low & high) / min(low.sum(), high.sum()), is_low))
        if not cuts:
            return []
        is_low = min(cuts, key=lambda cut: cut[0])[1]
        return [group[is_low], group[~is_low]]

    def _condensed(self, group: Ints) -> Piece:
        """Eliminate the freedoms that no other piece has, and give what is left."""
        uses = self._uses(group)
        halves = self._halves(group) if np.count_nonzero(uses) > _UNDIVIDED else []
        parts = [self._condensed(half) for half in halves] or [self._pieces[k] for k in group]
        freedoms = np.unique(np.concatenate([part.freedoms for part in parts]))
        front = np.zeros((len(freedoms),) * 2)
        while parts:
            matrix, own = parts.pop()
            at = np.searchsorted(freedoms, own)
            front[np.ix_(at, at)] += matrix
        is_inner = uses[freedoms] == self._users[freedoms]
        if not is_inner.any():
            return Piece(front, freedoms)
        inner, outer = np.flatnonzero(is_inner), np.flatnonzero(~is_inner)
        lower = cholesky(front[np.ix_(inner, inner)], lower=True, check_finite=False)
        coupling = np.where(outer[:, None] > inner, front[np.ix_(outer, inner)], front[np.ix_(inner, outer)].T)
        rest = front[np.ix_(outer, outer)]
        del front, matrix
        if outer.size:
            coupling = dtrsm(1.0, lower, coupling, side=1, lower=1, trans_a=1)
            rest = dsyrk(-1.0, coupling, 1.0, rest.T, overwrite_c=1).T
        self._steps.append((freedoms[inner], freedoms[outer], lower, coupling))
        return Piece(rest, freedoms[outer])
