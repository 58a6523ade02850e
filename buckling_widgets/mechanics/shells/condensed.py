"""A stiffness matrix of many equal elements, whose inner freedoms are eliminated once for all of them."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import cho_factor, cho_solve
from scipy.linalg.blas import dgemm

from ..arrays import Floats, Ints
from .fronts import Fronts, Piece


class Elements(NamedTuple):
    """One matrix, a row of freedoms for each element that has it, and which of them no other element shares."""

    matrix: Floats
    freedoms: Ints
    is_inner: Any


class Condensed:
    """Solves and multiplies. The first `held` freedoms are zero. `places` has the coordinates of each."""

    def __init__(self, kinds: Sequence[Elements], places: Ints, held: int) -> None:
        self.kinds, self.size, self._held = kinds, len(places), held
        self._parts, pieces = [], []
        for matrix, freedoms, inner in kinds:
            # A bar has no inner freedoms, and SciPy 1.13 does not take an empty matrix.
            unit = np.eye(inner.sum())
            flexibility = cho_solve(cho_factor(matrix[inner][:, inner]), unit) if inner.any() else unit
            following = _dot(flexibility, matrix[inner][:, ~inner])
            rest = matrix[~inner][:, ~inner] - _dot(matrix[~inner][:, inner], following)
            self._parts.append((freedoms[:, inner], freedoms[:, ~inner], flexibility, following))
            # The freedoms of equal elements come in the same order, so they can share one sorted matrix.
            order = np.argsort(freedoms[0, ~inner])
            rest = rest[np.ix_(order, order)]
            for row in freedoms[:, ~inner][:, order]:
                first = np.searchsorted(row, held)
                pieces.append(Piece(rest[first:, first:], row[first:]))
        self._factors = Fronts(pieces, places)

    def solve(self, loads: Floats) -> Floats:
        """The displacements."""
        passed_on = loads.copy()
        for inner, outer, _flexibility, following in self._parts:
            passed_on -= np.bincount(outer.ravel(), _dot(loads[inner], following).ravel(), self.size)
        moved = self._factors.solve(passed_on)
        moved[: self._held] = 0
        for inner, outer, flexibility, following in self._parts:
            moved[inner] = _dot(loads[inner], flexibility) - _dot(moved[outer], following.T)
        return moved

    def times(self, moved: Floats) -> Floats:
        """The forces."""
        forces = np.zeros(self.size)
        for matrix, freedoms, _inner in self.kinds:
            forces += np.bincount(freedoms.ravel(), _dot(moved[freedoms], matrix).ravel(), self.size)
        return forces


def _dot(left: Floats, right: Floats) -> Floats:
    """By SciPy's BLAS, as in ARPACK. NumPy has threads of its own, and the two sets would fight for the cores."""
    return np.asarray(dgemm(1.0, right.T, left.T).T) if left.size and right.size else left @ right
