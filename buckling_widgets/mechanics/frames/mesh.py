"""The shapes that members can bend into, and their matrices K and K_σ.

Every member has its cubic. Inner shapes, which leave its ends still, are added to it: Legendre bubbles, or the
inner nodes of plain cubic elements. Either kind is orthogonal to the cubic in bending energy. The slope along
each element is a Legendre series, in which K_σ is tridiagonal for an axial force that varies linearly.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.polynomial import legendre
from scipy import sparse

from ...i18n import cached
from ..arrays import Floats, Ints, Points, ranks
from .structure import Structure, diagonal

_FROM_END_VALUES = np.array([[-1, 0, 1, 0], [0, -0.5, 0, 0.5], [1, 0.5, -1, 0.5]])


@dataclass(frozen=True)
class InnerShapes:
    """How the members are divided, and what that adds to the unknowns."""

    elements: int  # in each member
    terms: Ints  # in the slope of each element
    slope: Any  # all those terms, from the members' deformations followed by the inner unknowns
    strain: Any  # from the inner unknowns
    stiffness: Floats


def finite_EI(structure: Structure) -> Floats:
    """With 1 for a rigid member, whose inner shapes never move."""
    return np.where(np.isinf(structure.EI), 1.0, structure.EI)


def bubbles(structure: Structure, degrees: Ints) -> InnerShapes:
    """One element a member, its slope of the given degree. Bubble n has the slope P_n − P_(n−2)."""
    terms = degrees + 1
    member, order = np.repeat(np.arange(len(terms)), terms), ranks(terms)
    cubic, bubble = np.flatnonzero(order < 3), np.flatnonzero(order >= 3)
    own = 4 * len(terms) + np.arange(bubble.size)
    rows = np.concatenate([cubic, bubble, bubble - 2])
    columns = np.concatenate([4 * member[cubic] + 1 + order[cubic], own, own])
    signs = np.repeat([1.0, -1.0], [order.size, bubble.size])
    slope = sparse.csr_array((signs, (rows, columns)), shape=(order.size, 4 * len(terms) + bubble.size))
    stiffness = 4 * (2 * order[bubble] - 1) * (finite_EI(structure) / structure.length)[member[bubble]]
    return InnerShapes(1, terms, slope, diagonal(np.ones(bubble.size)), stiffness)


def cubic_elements(structure: Structure, count: int) -> InnerShapes:
    """`count` equal cubic elements a member."""
    cubic = np.zeros((count, 3, 4))
    nodal = np.zeros((count, 3, 2 * count + 2))  # from each node's deflection (in element lengths) and rotation
    for element in range(count):
        centre = (2 * element + 1) / count - 1
        cubic[element, 0, 1:] = 1, centre, (3 * centre**2 - 1 + 1 / count**2) / 2
        cubic[element, 1, 2:] = 1 / count, 3 * centre / count
        cubic[element, 2, 3] = 1 / count**2
        nodal[element, :, 2 * element : 2 * element + 4] = _FROM_END_VALUES
    each = diagonal(np.ones(len(structure.length)))
    bending = each[:, np.flatnonzero(np.isfinite(structure.EI))] if structure.rigid.size else each
    from_cubic = sparse.kron(each, cubic.reshape(3 * count, 4), format="csr")
    from_inner = sparse.kron(bending, nodal.reshape(3 * count, -1)[:, 2:-2], format="csr")
    stiffness = np.outer(np.repeat(count * finite_EI(structure) / structure.length, count), [0, 4, 12]).ravel()
    terms = np.full(count * len(structure.length), 3)
    return InnerShapes(count, terms, sparse.hstack([from_cubic, from_inner], format="csr"), from_inner, stiffness)


@dataclass(frozen=True)
class QuadraticForm:
    """The matrix operatorᵀ · core · operator, kept as its factors."""

    operator: Any
    core: Any

    def assemble(self) -> Any:
        """The matrix itself."""
        return self.operator.T @ (self.core @ self.operator)

    def project(self, vectors: Floats) -> Floats:
        """vectorsᵀ · matrix · vectors, free of the rounding that assembly brings."""
        images = self.operator @ vectors
        return np.asarray(images.T @ (self.core @ images))


@cached(8)
def integrals(degree: int, intervals: int) -> Floats:
    """Of each Legendre term, from an element's start to the end of each interval."""
    along = np.linspace(-1, 1, intervals + 1)[1:]
    return legendre.legvander(along, degree + 1) @ legendre.legint(np.eye(degree + 1), lbnd=-1)


def moved_points(structure: Structure, joints: Floats, rise: Floats) -> Points:
    """How evenly spaced points move. `rise` is how far each but the first moves across its member, over the length."""
    count, bow = rise.shape[1], np.zeros((len(rise), rise.shape[1] + 1))
    bow[:, 1:] = (rise - rise[:, -1:] * (np.arange(1, count + 1) / count)) * structure.length[:, None]
    return structure.along_members(joints, bow)


class Mesh:
    """The unknowns of the eigenproblem: the independent freedoms of the joints, then the inner shapes."""

    def __init__(self, structure: Structure, basis: Any, inner: InnerShapes) -> None:
        self.structure, self.basis, self.inner = structure, basis, inner
        joint_strain = structure.strain @ basis
        deformation = joint_strain[: 4 * len(structure.length)]
        unchanged = diagonal(np.ones(inner.strain.shape[1]))
        self.slope = inner.slope @ sparse.block_diag([deformation, unchanged], format="csr")
        self._element, self.order = np.repeat(np.arange(len(inner.terms)), inner.terms), ranks(inner.terms)
        self.elastic = QuadraticForm(
            sparse.block_diag([joint_strain, inner.strain], format="csr"),
            diagonal(np.concatenate([structure.stiffness, inner.stiffness])),
        )

    def geometric(self, tension: Floats) -> QuadraticForm:
        """K_σ: the energy that the axial forces release, so compression makes it positive."""
        count, n = self.inner.elements, self.order
        member, part = np.divmod(self._element, count)
        first, last, *middle = -tension[member].T
        length = self.structure.length[member] / count
        mean, rise = first + (last - first) * (part + 0.5) / count, (last - first) / (2 * count)
        if middle:
            bulge, centre = (first + last - 2 * middle[0]) / 3, (2 * part + 1) / count - 1
            mean, rise = mean + bulge * (3 * centre**2 - 3 + count**-2) / 2, rise + 3 * bulge * centre / count
            curve = length * bulge / count**2 / ((2 * n + 1) * (2 * n + 3))
            mean = mean + curve * n * (n + 1) / (2 * n - 1) * (2 * n + 1) / length
        beside = (length * rise * (n + 1) / ((2 * n + 1) * (2 * n + 3)))[:-1] * (n[1:] > 0)
        core = sparse.diags_array([beside, length * mean / (2 * n + 1), beside], offsets=[-1, 0, 1], format="csr")
        if middle:
            far = (1.5 * curve * (n + 1) * (n + 2) / (2 * n + 5))[:-2] * (n[2:] > 1)
            core = core + sparse.diags_array([far, far], offsets=[-2, 2], format="csr")
        return QuadraticForm(self.slope, core)

    def series(self, terms: Floats) -> Any:
        """Terms of the slope, arranged in a sparse row for each element."""
        return sparse.csr_array((terms, (self._element, self.order)))

    def displacements(self, vector: Floats, intervals: int) -> Points:
        """How evenly spaced points move, a row for each member, at `intervals` or a few more along it."""
        structure, count = self.structure, self.inner.elements
        rises = integrals(int(self.order.max()), -(-intervals // count))
        rise = (self.series(self.slope @ vector) @ rises.T).reshape(len(structure.length), count, -1)
        rise += (np.cumsum(rise[:, :, -1], axis=1) - rise[:, :, -1])[:, :, None]
        joints = self.basis @ vector[: self.basis.shape[1]]
        return moved_points(structure, joints, rise.reshape(len(rise), -1) / (2 * count))
