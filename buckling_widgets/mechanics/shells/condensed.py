"""A stiffness matrix of many equal elements, whose inner freedoms are eliminated once for all of them."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import cho_factor, cho_solve
from scipy.linalg.blas import dgemm
from scipy.sparse import csc_array

from ..arrays import Floats, Ints
from ..frames.factorise import factorise


class Elements(NamedTuple):
    """One matrix, a row of freedoms for each element that has it, and which of them no other element shares."""

    matrix: Floats
    freedoms: Ints
    is_inner: Any


class Condensed:
    """Solves and multiplies. The first `held` freedoms are zero."""

    def __init__(self, kinds: Sequence[Elements], size: int, held: int) -> None:
        self.kinds, self.size, self._held = kinds, size, held
        shared = np.unique(np.concatenate([kind.freedoms[:, ~kind.is_inner].ravel() for kind in kinds]))
        self._shared = shared[shared >= held]
        self._parts, first = [], len(shared) - len(self._shared)
        skeleton = csc_array((len(shared), len(shared)))
        for matrix, freedoms, inner in kinds:
            # A bar has no inner freedoms, and SciPy 1.13 does not take an empty matrix.
            unit = np.eye(inner.sum())
            flexibility = cho_solve(cho_factor(matrix[inner][:, inner]), unit) if inner.any() else unit
            following = _dot(flexibility, matrix[inner][:, ~inner])
            rest = matrix[~inner][:, ~inner] - _dot(matrix[~inner][:, inner], following)
            self._parts.append((freedoms[:, inner], freedoms[:, ~inner], flexibility, following))
            places = np.searchsorted(shared, freedoms[:, ~inner]).astype(np.int32)
            rows, columns = np.repeat(places, len(rest), axis=1).ravel(), np.tile(places, len(rest)).ravel()
            skeleton += csc_array((np.tile(rest.ravel(), len(places)), (rows, columns)), shape=skeleton.shape)
        self._factors = factorise(skeleton[first:, first:])

    def solve(self, loads: Floats) -> Floats:
        """The displacements."""
        passed_on, moved = loads.copy(), np.zeros(self.size)
        for inner, outer, _flexibility, following in self._parts:
            passed_on -= np.bincount(outer.ravel(), _dot(loads[inner], following).ravel(), self.size)
        moved[self._shared] = self._factors.solve(passed_on[self._shared])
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
