"""The lowest positive roots of det(K − λK_σ) = 0.

With a shift s below the first root, K − sK_σ is positive definite and the wanted roots are the largest
eigenvalues 1/(λ − s). The roots of the reversed loads, which thin ties make tiny and numerous, all fall between
−1/s and 0, out of the way.
"""

from functools import cache  # noqa: TID251 (only within one call)
from typing import Any

import numpy as np
from scipy.linalg import eigh
from scipy.sparse.linalg import ArpackError, ArpackNoConvergence, LinearOperator, eigsh, splu

from ..arrays import Floats
from ..memory import require
from .factorise import (
    BYTES_AN_ENTRY,
    AlreadyBuckledError,
    bisect_count,
    factorise,
    ill_conditioned,
    negative_eigenvalues,
)
from .mesh import Mesh
from .statics import AxialForces

_DENSE_UP_TO = 150
# A root this many times the shift cannot be told from no root.
_FARTHEST = 1e12
# The assembled matrices may miss a root by this much. Its Rayleigh quotient then misses by about the square.
_TRUSTED_MISS = 3e-4


def lowest_roots(mesh: Mesh, forces: AxialForces, count: int, guess: float) -> tuple[Floats, Floats]:
    """Up to `count` load factors, ascending, with their vectors as columns. `guess` is near or above the first."""
    stiffness, softening = mesh.elastic.assemble(), mesh.geometric(forces.scaled)
    if not stiffness.shape[0]:
        return np.zeros(0), np.zeros((0, 0))
    preload = mesh.geometric(forces.constant) if forces.constant.any() else None
    if preload:
        stiffness = stiffness - preload.assemble()
        if negative_eigenvalues(factorise(stiffness)):
            raise AlreadyBuckledError()
    if not count:
        return np.zeros(0), np.zeros((0, 0))

    matrix = softening.assemble()
    require(BYTES_AN_ENTRY * max(matrix.nnz, stiffness.nnz) + 64 * count * stiffness.shape[0])
    try:
        roots, vectors = _search(stiffness, matrix, count, guess)
    except (ArpackError, np.linalg.LinAlgError):
        raise ill_conditioned() from None
    if not roots.size:
        return roots, vectors
    energy = mesh.elastic.project(vectors) - (preload.project(vectors) if preload else 0)
    work = softening.project(vectors)
    if not np.allclose(np.diag(energy), roots * np.diag(work), rtol=_TRUSTED_MISS, atol=0):
        raise ill_conditioned()
    mix = eigh(work, energy)[1]
    roots = np.diag(mix.T @ energy @ mix) / np.diag(mix.T @ work @ mix)
    order = np.argsort(roots)[:count]
    return roots[order], vectors @ mix[:, order]


def _search(stiffness: Any, softening: Any, count: int, guess: float) -> tuple[Floats, Floats]:
    # No textbook frame has its root at this fraction of an Euler load, so the shift does not land on one.
    shift = 0.8713 * guess
    while negative_eigenvalues(factors := factorise(stiffness - shift * softening)):
        shift /= 3
        if shift < 1e-16 * guess:
            raise ill_conditioned()
    try:
        return _roots_above(shift, stiffness, softening, factors, count)
    except ArpackNoConvergence:
        return _one_by_one(shift, stiffness, softening, count)


def _one_by_one(shift: float, stiffness: Any, softening: Any, count: int) -> tuple[Floats, Floats]:
    """Slower than Lanczos, but indifferent to roots that are crowded together or spread far apart."""

    @cache
    def roots_below(load_factor: float) -> int:
        return negative_eigenvalues(factorise(stiffness - load_factor * softening))

    count = min(count, roots_below(_FARTHEST * shift))
    roots = np.array([bisect_count(roots_below, index, shift, 1e-9) for index in range(count)])
    vectors = np.zeros((stiffness.shape[0], 0))
    random = np.random.default_rng(0)
    for root in roots:
        factors = splu((stiffness - root * softening).tocsc())
        vector = random.standard_normal(len(vectors)) / np.sqrt(stiffness.diagonal())
        for _step in range(4):  # inverse iteration, kept apart from the modes already found
            vector = factors.solve(softening @ vector)
            vector -= vectors @ (vectors.T @ (stiffness @ vector))
            vector /= np.sqrt(vector @ stiffness @ vector)
        vectors = np.column_stack([vectors, vector])
    return roots, vectors


def _roots_above(shift: float, stiffness: Any, softening: Any, factors: Any, count: int) -> tuple[Floats, Floats]:
    shifted = stiffness - shift * softening
    size = shifted.shape[0]
    # Scaled to a unit diagonal, the problem no longer depends on the units.
    scale = 1 / np.sqrt(shifted.diagonal())
    if size <= max(_DENSE_UP_TO, 4 * count):
        pair = (matrix.toarray() * np.outer(scale, scale) for matrix in (shift * softening, shifted))
        values, vectors = eigh(*pair, subset_by_index=[max(size - count - 1, 0), size - 1])
        vectors *= scale[:, None]
    else:
        values, vectors = _lanczos(shifted, shift * softening, factors, count, scale)
    real = values > max(values.max(initial=0.0), 1.0) / _FARTHEST
    return shift * (1 + 1 / values[real]), vectors[:, real]


def _lanczos(mass: Any, matrix: Any, factors: Any, count: int, scale: Floats) -> tuple[Floats, Floats]:
    """The largest positive eigenvalues of matrix·q = value·mass·q, a repeated one as often as it repeats."""
    values, vectors = np.zeros(0), np.zeros((len(scale), 0))
    random = np.random.default_rng(0)
    inverse = LinearOperator(mass.shape, factors.solve, dtype=float)

    def above(value: float) -> int:
        return negative_eigenvalues(factorise(value * mass - matrix))

    if np.count_nonzero(matrix.diagonal() > 0) < 20 * count:
        count = min(count, above(1 / _FARTHEST))  # Lanczos would search in vain for roots that are not there
    while count:
        # Lanczos can miss copies of a repeated root: search again without those found, until the count agrees.
        found, known = mass @ vectors, values
        rest = LinearOperator(mass.shape, lambda q, u=found, v=known: matrix @ q - u @ (v * (u.T @ q)), dtype=float)
        start = scale * random.standard_normal(len(scale))
        more, theirs = eigsh(rest, count, mass, which="LA", v0=start, Minv=inverse, tol=1e-8, maxiter=40)
        fresh = more > max(np.sort(values)[-count] * (1 + 1e-8) if values.size >= count else 0, 1 / _FARTHEST)
        if not fresh.any():
            break
        values, vectors = np.append(values, more[fresh]), np.hstack([vectors, theirs[:, fresh]])
        last = np.sort(values)[-count:][0] * (1 + 1e-7)
        if above(last) <= np.count_nonzero(values > last):
            break
    return values, vectors
