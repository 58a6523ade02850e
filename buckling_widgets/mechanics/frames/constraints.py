"""A member that does not stretch removes one freedom, exactly, and a rigid one two, unless others already have."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

import numpy as np
from scipy import sparse

from ...errors import InputError
from ...i18n import _
from ..arrays import Ints
from ..frozen import Frozen
from .structure import Structure, diagonal

# The coefficients are direction cosines, so these limits are angles and hold in any units.
_IN_LINE = 1e-9
_ROUNDING = 1e-13
_MAX_TERMS = 1_000_000

_Combination = dict[int, float]


@dataclass(frozen=True)
class Reduction(Frozen):
    """All freedoms are `basis` times the independent ones. `dependent` lists those that not stretching has removed."""

    basis: Any
    dependent: Ints
    #: The structure's strains from the independent freedoms: a dense array if it is small.
    strain: Any
    #: As columns, the movements that stretch nothing and that the rigid members have removed.
    bending: Any = None


def reduce_freedoms(structure: Structure) -> Reduction:
    """Eliminate the held freedoms and those tied to others by inextensible or rigid members."""
    basis, dependent = _tied(structure.deformation, 4 * structure.inextensible, structure.free.tolist())
    bending = None
    if structure.rigid.size:
        # With translations counted in lengths of a rigid member, these coefficients too are free of units.
        is_move = np.arange(structure.size) < 3 * len(structure.points)
        is_move[2::3] = False
        is_left = structure.free.copy()
        is_left[dependent] = False
        unit = np.where(is_move[is_left], np.median(structure.length[structure.rigid]), 1.0)
        basis = basis @ diagonal(unit)
        bends = structure.deformation[structure.unbent_rows] @ basis
        unbent, removed = _tied(bends, np.arange(bends.shape[0]), [True] * len(unit))
        basis, bending = basis @ unbent, basis[:, removed]
    strain = structure.strain @ basis
    return Reduction(basis, dependent, strain.toarray() if structure.is_small else strain, bending)


def _tied(matrix: Any, zero_rows: Ints, free: list[bool]) -> tuple[Any, Ints]:
    """A basis of the free movements that keep those rows zero, and the freedoms that it removes."""
    ties = {}
    if zero_rows.size:
        columns, cosines, starts = matrix.indices.tolist(), matrix.data.tolist(), matrix.indptr.tolist()
        ties = eliminate(
            [
                {columns[k]: cosines[k] for k in range(starts[row], starts[row + 1]) if free[columns[k]]}
                for row in zero_rows.tolist()
            ]
        )
    independent = [index for index, is_free in enumerate(free) if is_free and index not in ties]
    position = {index: column for column, index in enumerate(independent)}
    terms = [sorted(ties[k].items()) if k in ties else [(k, 1.0)] * is_free for k, is_free in enumerate(free)]
    shares = np.array([share for row in terms for _index, share in row])
    places = np.array([position[index] for row in terms for index, _share in row], dtype=np.int32)
    firsts = np.array([0, *accumulate(map(len, terms))], dtype=np.int32)
    basis = sparse.csr_array((shares, places, firsts), shape=(len(free), len(independent)))
    return basis, np.array(list(ties), dtype=int)


def eliminate(equations: list[_Combination]) -> dict[int, _Combination]:
    """Sparse Gauss-Jordan elimination: each removed freedom as a combination of those that remain."""
    ties: dict[int, _Combination] = {}
    followers: defaultdict[int, set[int]] = defaultdict(set)
    terms = 0
    for equation in equations:
        row: _Combination = {}
        for index, coefficient in equation.items():
            _add(row, ties.get(index, {index: 1.0}), coefficient)
        largest = max(map(abs, row.values()), default=0.0)
        if largest < _IN_LINE:
            continue
        # Of the safe pivots, take the one that the fewest earlier ties have to be rewritten for.
        safe = (index for index, coefficient in row.items() if abs(coefficient) > largest / 2)
        pivot = min(safe, key=lambda index: len(followers[index]))
        divisor = -row.pop(pivot)
        ties[pivot] = {index: coefficient / divisor for index, coefficient in row.items()}
        rewritten = followers.pop(pivot)
        for follower in rewritten:
            _add(ties[follower], ties[pivot], ties[follower].pop(pivot, 0.0))
        for index in row:
            followers[index].update(rewritten, (pivot,))
        terms += len(row) * (1 + len(rewritten))
        if terms > _MAX_TERMS:
            raise InputError(_("Too many inclined members that do not stretch are joined. Give them A or EA."))
    return ties


def _add(total: _Combination, other: _Combination, factor: float) -> None:
    for index, coefficient in other.items():
        total[index] = total.get(index, 0.0) + factor * coefficient
        if abs(total[index]) < _ROUNDING:
            del total[index]
