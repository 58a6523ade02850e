"""Buckling by the stability functions, with the roots counted by the Wittrick-Williams algorithm.

The roots below a load factor are the negative pivots of the exact stiffness matrix, plus those that the members have
between clamped ends. Bisecting that count cannot take a pole for a root, nor miss a double root or a member that
buckles between still joints.
"""

from typing import Any

import numpy as np
from scipy import sparse
from scipy.linalg import eigh
from scipy.sparse.linalg import splu

from ...errors import InputError, quoted
from ...i18n import _
from ..arrays import Floats, Ints, Points
from .factorise import AlreadyBuckledError, bisect_count, factorise, ill_conditioned, negative_eigenvalues
from .stability import bows, clamped_roots_below, stiffness_factors
from .statics import AxialForces
from .structure import Structure, diagonal

_BRACKET = 1e-5
# Rounding can move the count's steps by nearly this much, so roots this close are polished together.
_NEIGHBOURS = 1e-3
_NEAR_POLE = 20
_FARTHEST = 1e6  # times the load that the stiffest part stands for
_MOST_BLOCK_ENTRIES = 20_000_000


class ExactModes:
    """The lowest roots of a frame, and its modes."""

    def __init__(self, structure: Structure, basis: Any, forces: AxialForces, count: int) -> None:
        varying = np.flatnonzero(np.diff(forces.scaled).any(axis=1) | np.diff(forces.constant).any(axis=1))
        if varying.size:
            message = _("The exact method does not apply: the axial force varies along member {name}.")
            raise InputError(message.format(name=quoted(list(structure.frame.members)[varying[0]])))
        self._structure, self._basis, self._forces = structure, basis, forces
        self._strain = structure.strain @ basis
        self._counts: dict[float, int] = {}
        if self._roots_below(0.0):
            raise AlreadyBuckledError()
        self._modes: list[tuple[float, Floats, Floats]] = []
        compressed = forces.scaled[:, 0] < 0
        if not compressed.any():
            count = 0
        elif np.isinf(structure.EI[compressed]).all():  # then the roots are only so many
            count = min(count, self._roots_below(_FARTHEST * forces.first_euler_factor(structure)))
        found = [self._polish(index, self._bisect(index)) for index in range(count)]
        self.roots: Floats = np.sort(found)

    def displacements(self, index: int, intervals: int) -> Points:
        """How evenly spaced points move in one mode, a row for each member."""
        (load_factor, joints, strains), structure = self._modes[index], self._structure
        single, double = bows(self._nu_squared(load_factor), np.linspace(-1, 1, intervals + 1))
        terms = strains[: 4 * len(structure.length)].reshape(-1, 4)
        bow = (terms[:, [2]] * single + terms[:, [3]] * double) * structure.length[:, None] / 2
        return structure.along_members(self._basis @ joints, bow)

    def freedoms(self, index: int) -> Floats:
        """The structure's freedoms in one mode, on the scale of `displacements`."""
        return np.asarray(self._basis @ self._modes[index][1])

    def _nu_squared(self, load_factor: float) -> Floats:
        return -self._forces.at(load_factor)[:, 0] * self._structure.length**2 / self._structure.EI

    def _stiffness(self, load_factor: float) -> Floats:
        """The structure's diagonal stiffness, with the axial forces in it."""
        stiffness, length = self._structure.stiffness.copy(), self._structure.length
        members = stiffness[: 4 * len(length)].reshape(-1, 4)
        members[:, 1] = self._forces.at(load_factor)[:, 0] * length
        members[:, 2:] *= np.column_stack(stiffness_factors(self._nu_squared(load_factor)))
        return stiffness

    def _roots_below(self, load_factor: float) -> int:
        if load_factor not in self._counts:
            count = int(clamped_roots_below(self._nu_squared(load_factor)).sum())
            if self._strain.shape[1]:
                matrix = self._strain.T @ (diagonal(self._stiffness(load_factor)) @ self._strain)
                count += negative_eigenvalues(factorise(matrix))
            self._counts[load_factor] = count
        return self._counts[load_factor]

    def _bisect(self, index: int) -> float:
        start = 1.1397 * self._forces.first_euler_factor(self._structure)  # odd, to keep every trial off the poles
        return bisect_count(self._roots_below, index, start, _BRACKET)

    def _polish(self, index: int, estimate: float) -> float:
        """Inverse iteration finds the modes nearby. Their energy, summed from strains, then gives the root."""
        first = self._roots_below(estimate * (1 - _NEIGHBOURS))
        block = self._roots_below(estimate * (1 + _NEIGHBOURS)) - first
        # Near its pole a stiffness gives way to its moment, as one more unknown, which stays finite there.
        stiffness = self._stiffness(estimate)
        poles = np.flatnonzero(np.abs(stiffness) > _NEAR_POLE * self._structure.stiffness)
        poles = poles[poles % 4 >= 2]
        joints, coupling = self._strain.shape[1], self._strain[poles]
        if not 0 <= index - first < block or block * (joints + poles.size) > _MOST_BLOCK_ENTRIES:
            raise ill_conditioned()
        operator = sparse.block_diag([self._strain, diagonal(np.ones(poles.size))], format="csr")
        core = self._core(estimate, poles)
        softening = (self._core(estimate * (1 - 1e-6), poles) - self._core(estimate * (1 + 1e-6), poles)) / 2e-6
        mixed = sparse.block_array([[None, coupling.T], [coupling, None]], format="csr")
        matrix = operator.T @ diagonal(core) @ operator + mixed

        unloaded = np.concatenate([self._structure.stiffness, 1 / self._structure.stiffness[poles]])
        scale = 1 / np.sqrt((operator * operator).T @ unloaded)
        factors = splu((diagonal(scale) @ matrix @ diagonal(scale)).tocsc())
        scaled = np.random.default_rng(0).standard_normal((len(scale), block))
        for _step in range(5):
            pushes = operator.T @ (softening[:, None] * (operator @ (scale[:, None] * scaled)))
            scaled = np.linalg.qr(factors.solve(scale[:, None] * pushes))[0]
        vectors = scale[:, None] * scaled
        images = operator @ vectors
        energy = images.T @ (core[:, None] * images) + vectors.T @ (mixed @ vectors)
        try:
            steps, mix = eigh(energy, images.T @ (softening[:, None] * images))
        except np.linalg.LinAlgError:
            raise ill_conditioned() from None
        step, vector = steps[index - first], vectors @ mix[:, index - first]
        if abs(step) > _NEIGHBOURS / 3:
            raise ill_conditioned()
        strains = self._strain @ vector[:joints]
        strains[poles] = vector[joints:] / stiffness[poles]
        self._modes.append((estimate, vector[:joints], strains))
        return float(estimate * (1 + step))

    def _core(self, load_factor: float, poles: Ints) -> Floats:
        """The stiffnesses that are not near a pole, followed by minus the flexibilities of those that are."""
        stiffness = self._stiffness(load_factor)
        flexibility = 1 / stiffness[poles]
        stiffness[poles] = 0
        return np.concatenate([stiffness, -flexibility])
