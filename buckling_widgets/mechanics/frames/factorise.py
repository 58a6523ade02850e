"""Sparse factors of a symmetric matrix, with the count of its negative eigenvalues."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.linalg.blas import dsyrk
from scipy.linalg.lapack import dpotrf, dpotrs
from scipy.sparse.linalg import splu

from ...errors import InputError
from ...i18n import _
from ..arrays import Floats
from ..memory import require

#: SuperLU reserves 720 bytes for each entry of a matrix, and a search for roots holds two sets of factors.
BYTES_AN_ENTRY = 1900


def factorise(matrix: Any) -> Any:
    """LU factors pivoted on the diagonal alone, or None if the matrix is exactly singular."""
    require(BYTES_AN_ENTRY * matrix.nnz)
    try:
        return splu(matrix.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})
    except RuntimeError:
        return None


class DenseFactors:
    """Cholesky's factor of strainᵀ · diag(stiffness) · strain, for a frame so small that sparse ones are slower."""

    def __init__(self, strain: Floats, stiffness: Floats) -> None:
        matrix = dsyrk(1.0, strain.T * np.sqrt(stiffness), lower=1)
        self.lower, failed = dpotrf(matrix, lower=1)
        #: As a share of its entry on the diagonal, and 0 if the matrix is not positive definite.
        self.least_pivot = 0.0 if failed else float((self.lower.diagonal() ** 2 / matrix.diagonal()).min())

    def solve(self, loads: Floats) -> Floats:
        """A column for each column of loads."""
        return np.asarray(dpotrs(self.lower, loads, lower=1)[0])


def negative_eigenvalues(factors: Any) -> int:
    """By Sylvester's law of inertia there are as many as negative pivots. A zero pivot counts as one."""
    if factors is None:
        return 1
    swapped = not np.array_equal(factors.perm_r, factors.perm_c)
    return max(int(np.count_nonzero(factors.U.diagonal() <= 0)), int(swapped))


def bisect_count(roots_below: Callable[[float], int], index: int, start: float, tolerance: float) -> float:
    """Where the count of roots steps past `index`. That root must exist."""
    low, high = 0.0, start
    while roots_below(high) <= index:
        low, high = high, 2 * high
    while high - low > tolerance * high:
        middle = (low + high) / 2
        low, high = (middle, high) if roots_below(middle) <= index else (low, middle)
    return (low + high) / 2


class AlreadyBuckledError(InputError):
    """The refusal for a stiffness that the constant loads have used up."""

    def __init__(self) -> None:
        super().__init__(_("The constant loads already buckle the frame, before any other load is added."))


def ill_conditioned() -> InputError:
    """The refusal for a frame whose answer rounding would spoil."""
    return InputError(
        _(
            "The frame cannot be solved to six figures: it is nearly a mechanism, or its stiffnesses differ too "
            "much. Leave out A and EA for a member that should not stretch, use a support in place of a very "
            "stiff spring, and do not split members into many short ones."
        )
    )
