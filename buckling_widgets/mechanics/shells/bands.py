"""The lowest roots of K − λG, where both are Hermitian band matrices in LAPACK's lower form.

K − λG has a Cholesky factor just while λ is below the first root. Bisecting on that cannot miss it, however crowded.
"""

from typing import Any

import numpy as np
from scipy.linalg import get_blas_funcs, get_lapack_funcs
from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigsh

from ..arrays import Points


def below_first_root(K: Points, G: Points, guess: float, most: float, tolerance: float) -> float:
    """A λ within `tolerance` below it, or infinity if there is no root up to `most`."""
    cholesky = get_lapack_funcs("pbtrf", (K, G))

    def is_below(factor: float) -> bool:
        return not cholesky(K - factor * G, lower=1, overwrite_ab=1)[1]

    low, high, reach = 0.0, np.inf, 1.05
    trial = min(guess, most)
    while high > low * (1 + tolerance):
        low, high = (trial, high) if is_below(trial) else (low, trial)
        if low >= most:
            return np.inf
        if high < 1e-30 * most:
            raise np.linalg.LinAlgError
        trial = min(low * reach, most) if high == np.inf else high / reach if not low else (low * high) ** 0.5
        reach = min(reach**2, 100)
    return low


def roots_above(K: Points, G: Points, shift: float, count: int) -> list[tuple[float, Points]]:
    """The next roots with their vectors, by Lanczos's method, from a shift that is just below the first."""
    factor = get_lapack_funcs("pbtrf", (K, G))(K - shift * G, lower=1)[0]
    times, solve = get_blas_funcs(("hbmv" if np.iscomplexobj(G) else "sbmv", "tbsv"), (factor,))
    width, size = len(K) - 1, K.shape[1]

    def back(vector: Any) -> Any:
        return solve(width, factor, vector, lower=1, trans=2)

    def apply(vector: Any) -> Any:
        return solve(width, factor, times(width, 1.0, G, back(vector), lower=1), lower=1)

    operator = LinearOperator((size, size), apply, dtype=factor.dtype)
    start = np.random.default_rng(0).normal(size=size)
    try:
        values, vectors = eigsh(operator, count, which="LA", v0=start, tol=1e-9, maxiter=100)
    except ArpackNoConvergence as partly:  # there are fewer roots than that
        values, vectors = partly.eigenvalues.real, partly.eigenvectors
    return [
        (shift + 1 / float(value), back(vector)) for value, vector in zip(values, vectors.T, strict=True) if value > 0
    ]
