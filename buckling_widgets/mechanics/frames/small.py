"""The eigenproblem of a small frame on dense arrays, since making its sparse matrices takes longer than solving them.

The shapes are those of `mesh.bubbles`. In the unknowns that make K the unit matrix, K_σ is a dense block for the joints
beside a band for the bubbles, and its largest eigenvalues are 1/λ. Whatever is in doubt is left to eigen.py. Nothing
is carried from one solve to the next, so an answer cannot depend on what was solved before.
"""

from typing import Any

import numpy as np
from scipy.linalg.blas import dgemm, dgemv, dnrm2, dsbmv, dsyrk, dtrsm
from scipy.linalg.lapack import dpbtrf, dstev, dsyevx, dsytrf, dtbtrs

from ...i18n import cached
from ..arrays import Floats, Ints, Points, ranks
from .constraints import Reduction
from .factorise import DenseFactors
from .mesh import integrals, moved_points
from .statics import AxialForces
from .structure import Structure

_MOST_DEGREE, _MOST_UNKNOWNS = 64, 1500
_WHOLE_UP_TO = 100  # unknowns. With more, Lanczos is quicker than LAPACK
_BAND = 3  # bubble n shares a term with n ± 2, and a force that varies joins each term to the next
_FIRST_LOOK, _MOST_STEPS = 8, 72
_RESIDUAL = 1e-8
_LEAST_PIVOT = 1e-7  # of its diagonal entry
_WIDEST = 1e4  # the largest eigenvalue of either sign over the least that is wanted
_TRUSTED_MISS = 1e-8


class SmallMesh:
    """A vector holds the independent freedoms of the joints, and then the bubbles, each scaled to unit stiffness."""

    def __init__(self, structure: Structure, reduction: Reduction, degrees: Ints) -> None:
        self.structure, self.reduction, self.degrees = structure, reduction, degrees
        self.joints = reduction.strain.shape[1]
        self.member, self.order = np.repeat(np.arange(len(degrees)), degrees - 2), ranks(degrees - 2) + 3
        self.scale = np.sqrt(structure.length / structure.EI)[self.member] / np.sqrt(8 * self.order - 4)

    def displacements(self, vector: Floats, intervals: int) -> Points:
        """How evenly spaced points move, a row for each member."""
        count, degree = len(self.degrees), int(self.degrees.max())
        joints, bubbles = vector[: self.joints], vector[self.joints :] * self.scale
        terms = np.zeros((count, degree + 1))
        terms[:, :3] = (self.reduction.strain[: 4 * count] @ joints).reshape(count, 4)[:, 1:]
        terms[self.member, self.order] = bubbles
        terms[self.member, self.order - 2] -= bubbles
        return moved_points(self.structure, self.reduction.basis @ joints, terms @ integrals(degree, intervals).T / 2)


def small_roots(
    structure: Structure, reduction: Reduction, forces: AxialForces, degrees: Ints, count: int
) -> tuple[Floats, Floats, SmallMesh] | None:
    """The `count` lowest load factors with their vectors and their mesh, or None if it takes the general way."""
    strain, joints = reduction.strain, reduction.strain.shape[1]
    if not isinstance(strain, np.ndarray) or not joints or forces.constant.any() or degrees.max() > _MOST_DEGREE:
        return None
    if structure.rigid.size or forces.scaled.shape[1] > 2:
        return None
    mesh = SmallMesh(structure, reduction, degrees)
    if not count <= len(mesh.order) <= _MOST_UNKNOWNS - joints:
        return None
    factors = DenseFactors(strain, structure.stiffness)
    if factors.least_pivot < _LEAST_PIVOT:
        return None
    softening = _Softening(mesh, factors.lower, forces.scaled)
    found = softening.whole(count) if softening.size <= _WHOLE_UP_TO else softening.lanczos(count)
    if found is None or not softening.largest_entry() < _WIDEST * found[0][-1]:
        return None
    values, vectors = found
    vectors[:joints] = dtrsm(1.0, factors.lower, vectors[:joints], lower=1, trans_a=1)
    # The energy is 1, but for the rounding of assembly. Summed from the strains it is free of that.
    energy = structure.stiffness @ (strain @ vectors[:joints]) ** 2 + (vectors[joints:] ** 2).sum(axis=0)
    if not np.abs(energy - 1).max() < _TRUSTED_MISS:
        return None
    order = np.argsort(roots := energy / values)
    return roots[order], vectors[:, order], mesh


@cached(1)
def _works() -> Floats:
    """For an even force and for one that rises from −1 to 1, ∫ force × slope × slope over a member of length 1."""
    n = np.arange(_MOST_DEGREE + _BAND + 1)
    slopes = np.eye(len(n)) - np.eye(len(n), k=2) * (n >= 3)
    rising = np.diag(((n + 1) / ((2 * n + 1) * (2 * n + 3)))[:-1], 1)
    return np.asarray(slopes.T @ np.array([np.diag(1 / (2 * n + 1)), rising + rising.T]) @ slopes)


@cached(1)
def _start() -> Floats:
    return np.random.default_rng(0).standard_normal(_MOST_UNKNOWNS)


class _Softening:
    """K_σ where K is the unit matrix. Its eigenvalues come in descending order, with their vectors as columns."""

    def __init__(self, mesh: SmallMesh, lower: Floats, tension: Floats) -> None:
        member, order, scale, works = mesh.member, mesh.order, mesh.scale, _works()
        count, self.joints = len(tension), mesh.joints
        self.size = self.joints + len(order)
        # The mean compression and half its rise, times the length.
        pushes = tension @ np.array([[-0.5, 0.5], [-0.5, -0.5]]) * mesh.structure.length[:, None]
        cubics = mesh.reduction.strain[: 4 * count].reshape(count, 4, -1)[:, 1:].reshape(3 * count, -1)
        cubics = dtrsm(1.0, lower, cubics.T, lower=1).T
        # The cubic meets only itself and the first bubbles.
        local = (pushes @ works[:, : 3 + _BAND, :3].reshape(2, -1)).reshape(count, -1, 3)
        pushed = local @ cubics.reshape(count, 3, -1)
        self.corner = dgemm(1.0, cubics.T, pushed[:, :3].reshape(3 * count, -1).T, trans_b=1)
        self.side = np.zeros((len(order), self.joints), order="F")
        near = np.flatnonzero(order < 3 + _BAND)
        self.side[near] = pushed[member[near], order[near]] * scale[near, None]

        below = np.arange(_BAND + 1)[:, None]
        is_own = order + below <= mesh.degrees[member]
        scales = scale * scale.take(np.arange(len(order)) + below, mode="clip") * is_own
        self.band = np.asfortranarray((works[:, order + below, order] * pushes[member].T[:, None]).sum(axis=0) * scales)

    def largest_entry(self) -> float:
        """On the diagonal, where a thin tie shows."""
        return float(max(np.abs(self.corner.diagonal()).max(), np.abs(self.band[0]).max()))

    def whole(self, count: int) -> tuple[Floats, Floats] | None:
        """From the full matrix, so that none can be missed."""
        joints, size = self.joints, self.size
        matrix, bubbles = np.zeros((size + _BAND, size)), np.arange(joints, size)
        matrix[:joints, :joints], matrix[joints:size, :joints] = self.corner, self.side
        matrix[bubbles + np.arange(_BAND + 1)[:, None], bubbles] = self.band
        values, vectors, found, _failed, info = dsyevx(matrix[:size], range="I", lower=1, il=size - count + 1, iu=size)
        return None if info or found != count else (values[count - 1 :: -1], vectors[:, count - 1 :: -1])

    def lanczos(self, count: int) -> tuple[Floats, Floats] | None:
        """None unless it converges soon, and a count of the pivots shows that it has passed over none."""
        joints, corner, side, band = self.joints, self.corner, self.side, self.band
        basis, alphas, betas = np.empty((self.size, _MOST_STEPS), order="F"), [], []
        vector = _start()[: self.size]
        length, look = dnrm2(vector), _FIRST_LOOK + 4 * count
        for step in range(1, _MOST_STEPS + 1):
            basis[:, step - 1] = vector = vector / length
            head, tail, known = vector[:joints], vector[joints:], basis[:, :step]
            to_joints = dgemv(1.0, corner, head) + dgemv(1.0, side, tail, trans=1)
            vector = np.concatenate((to_joints, dgemv(1.0, side, head, 1.0, dsbmv(_BAND, 1.0, band, tail, lower=1))))
            shares = dgemv(1.0, known, vector, trans=1)
            vector = dgemv(-1.0, known, shares, 1.0, vector)
            vector = dgemv(-1.0, known, dgemv(1.0, known, vector, trans=1), 1.0, vector)  # what rounding has left
            alphas.append(shares[-1])
            betas.append(length := dnrm2(vector))
            if not length > 1e-12 * betas[0]:
                return None
            if step == look:
                values, mix, info = dstev(alphas, betas[:-1])
                values, mix = values[: -count - 1 : -1], mix[:, : -count - 1 : -1]
                if not info and (length * np.abs(mix[-1]) < _RESIDUAL * values).all():
                    last = values[-1] * (1 + 1e-7)
                    return (values, known @ mix) if self._above(last) == np.count_nonzero(values > last) else None
                look += 4
        return None

    def _above(self, value: float) -> int | None:
        """How many eigenvalues are greater, by Sylvester's law. None if a member would buckle between still joints."""
        band = -self.band
        band[0] += value
        lower, info = dpbtrf(band, lower=1)
        if info:
            return None
        rest: Any = dsyrk(-1.0, dtbtrs(lower, self.side, uplo="L")[0], -1.0, self.corner, trans=1, lower=1)
        rest.flat[:: self.joints + 1] += value
        factor, pivots, info = dsytrf(rest, lower=1)
        # A pivot of two rows has one eigenvalue of each sign.
        negative = np.count_nonzero(factor.diagonal()[pivots > 0] < 0) + np.count_nonzero(pivots < 0) // 2
        return None if info else int(negative)
