"""The linear static solve that gives the axial forces."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from scipy.linalg.lapack import dgetrf, dgetrs
from scipy.sparse.linalg import splu

from ...errors import InputError, quoted
from ...i18n import _
from ..arrays import Floats, Ints
from ..frozen import Frozen
from .constraints import Reduction
from .factorise import DenseFactors, factorise, ill_conditioned, negative_eigenvalues
from .model import NodeLoad
from .structure import Structure, diagonal

_MAX_REFINEMENTS = 30


@dataclass(frozen=True)
class AxialForces(Frozen):
    """Tension at the start and at the end of each member, a row each, under the two kinds of load."""

    scaled: Floats
    constant: Floats
    #: Loaded members that do not stretch and are more than equilibrium needs, so that they had to share.
    sharing: Ints
    #: The greatest force of any kind, under the scaled loads and under the constant ones.
    greatest: Floats
    #: The greatest turn under the scaled loads, or move over the length of the longest member.
    movement: float

    def at(self, load_factor: float) -> Floats:
        """The forces under both kinds together."""
        return self.constant + load_factor * self.scaled

    def first_euler_factor(self, structure: Structure) -> float:
        """About where the first member would buckle between pins: the scale on which to look for roots."""
        compression = -self.scaled.min(axis=1)
        reserve = np.pi**2 * structure.EI / structure.length**2 + self.constant.min(axis=1).clip(min=0)
        return float((reserve[compression > 0] / compression[compression > 0]).min())


class Loads:
    """The loads as arrays with two columns: those that the load factor scales, and the constant ones."""

    def __init__(self, structure: Structure) -> None:
        frame, length = structure.frame, structure.length[:, None]
        index = {name: number for number, name in enumerate(frame.members)}
        self.nodal = np.zeros((structure.size, 2))
        self.warming = np.zeros((len(index), 2))  # the stretch of a member that is free to grow
        spread = np.zeros((len(index), 2), dtype=complex)
        for load in frame.loads:
            kind = int(load.constant)
            if isinstance(load, NodeLoad):
                first = structure.freedom(load.node, "x")
                for freedom, size in enumerate(load.components, first):
                    if size:
                        self.nodal[freedom, kind] += size
            else:
                spread[index[load.member], kind] += complex(load.qx, load.qy)
                self.warming[index[load.member], kind] += (frame.members[load.member].alpha or 0.0) * load.dT
        self.warming *= length
        _refuse_unresisted(structure, self.nodal)

        local = spread / structure.axis[:, None]
        self.along = np.where(np.abs(local.real) < 1e-12 * np.abs(local), 0, local.real) * length
        #: The fixed-end moments, ±qL²/12, do work on the single-curvature term of the slope alone.
        self.bending = -local.imag * length**2 / 6
        if spread.any():
            for node in structure.ends.T:
                np.add.at(self.nodal, 3 * node, spread.real * length / 2)
                np.add.at(self.nodal, 3 * node + 1, spread.imag * length / 2)
            self.nodal += structure.deformation[2::4].T @ self.bending


class Inextensible:
    """The members that do not stretch, as the limit of members with one common, growing EA."""

    def __init__(self, structure: Structure, dependent: Ints) -> None:
        self.structure, self.dependent = structure, dependent
        self.members = structure.inextensible
        self.length = structure.length[self.members] / structure.length.max()
        count = len(self.members)
        if structure.is_small:
            matrix = np.diag(np.concatenate([self.length, np.zeros(len(dependent))]))
            matrix[:count, count:] = stretch = structure.deformation.toarray()[4 * self.members][:, dependent]
            matrix[count:, :count] = stretch.T
            factors, pivots, _info = dgetrf(matrix)
            self._solver = lambda loads: dgetrs(factors, pivots, loads)[0]
        else:
            stretch = structure.deformation[4 * self.members][:, dependent]
            blocks = [[diagonal(self.length), stretch], [stretch.T, None]]
            self._solver = splu(sparse.block_array(blocks, format="csc")).solve

    def grow(self, warming: Floats) -> Floats:
        """Displacements that let each member grow by its warming."""
        misfit, values = self._solve(warming[self.members], np.zeros((len(self.dependent), 2)))
        jammed = np.abs(misfit * self.length[:, None]) > 1e-9 * np.abs(warming).max(axis=0)
        jammed = (jammed & (warming[self.members] != 0)).any(axis=1)
        if jammed.any():
            name = list(self.structure.frame.members)[self.members[np.argmax(jammed)]]
            message = _("Member {name} is warmed but can neither grow nor be compressed. Give it A or EA.")
            raise InputError(message.format(name=quoted(name)))
        displacements = np.zeros((self.structure.size, 2))
        displacements[self.dependent] = values
        return displacements

    def carry(self, unbalanced: Floats) -> Floats:
        """The axial forces that balance what bending and springs have left."""
        return self._solve(np.zeros((len(self.members), 2)), unbalanced[self.dependent])[0]

    def redundant(self) -> Ints:
        """The members that take part in a state of self-stress."""
        if len(self.members) == len(self.dependent):  # each has removed a freedom
            return self.members[:0]
        probe = np.random.default_rng(0).uniform(1, 2, (len(self.members), 2))
        misfit = self._solve(probe, np.zeros((len(self.dependent), 2)))[0] * self.length[:, None]
        return self.members[np.abs(misfit).max(axis=1) > 1e-8]

    def _solve(self, stretches: Floats, loads: Floats) -> tuple[Floats, Floats]:
        solution = self._solver(np.concatenate([stretches, loads]))
        return solution[: len(self.members)], solution[len(self.members) :]


def axial_forces(structure: Structure, reduction: Reduction) -> AxialForces:
    """Solve the frame in first order."""
    loads, count = Loads(structure), len(structure.length)
    rigid = Inextensible(structure, reduction.dependent) if structure.inextensible.size else None
    strains = np.zeros((len(structure.stiffness), 2))
    if rigid and loads.warming.any():
        strains = structure.strain @ rigid.grow(loads.warming)
    strains[: 4 * count : 4] -= loads.warming
    restrained = structure.stiffness[:, None] * strains
    forces, displacements = _balance(structure, reduction, loads.nodal, restrained)

    mean = forces[: 4 * count : 4].copy()
    if rigid:
        mean[rigid.members] = rigid.carry(loads.nodal - structure.strain.T @ forces)
    at_ends = np.stack([mean + loads.along / 2, mean - loads.along / 2], axis=1)

    # A force that is only rounding would give a frame in pure tension or bending an enormous load factor.
    shear = np.abs(forces[: 4 * count].reshape(count, 4, 2)[:, 2:]).max(axis=1) / structure.length[:, None]
    pushes = np.abs(structure.translations(loads.nodal))
    scale = np.abs(np.concatenate([mean, loads.along, shear, pushes])).max(axis=0)
    reach = np.abs(structure.translations(displacements))[structure.ends].max(axis=1)
    stretching = 1e-14 * (structure.EA / structure.length)[:, None] * reach
    noise = 1e-12 * scale + np.minimum(stretching, 1e-8 * scale) + 1e-14 * np.abs(restrained).max(axis=0)
    at_ends[np.abs(at_ends) <= noise[:, None]] = 0.0

    redundant = rigid.redundant() if rigid else np.zeros(0, dtype=int)
    sharing = redundant[(np.abs(mean) > noise).any(axis=1)[redundant]]
    turns = np.abs(displacements[2 : 3 * len(structure.points) : 3, 0])
    movement = max(reach[:, 0].max() / structure.length.max(), turns.max())
    return AxialForces(at_ends[:, :, 0], at_ends[:, :, 1], sharing, scale, float(movement))


def _balance(structure: Structure, reduction: Reduction, loads: Floats, start: Floats) -> tuple[Floats, Floats]:
    """Correct the internal forces until they balance the loads. Gives them and the displacements."""
    strain, stiffness = reduction.strain, structure.stiffness
    forces, values = start.copy(), np.zeros((strain.shape[1], 2))
    if not values.size:
        return forces, reduction.basis @ values
    factors = _factors(strain, stiffness)
    reduced_loads, given = reduction.basis.T @ loads, np.abs(np.concatenate([start, loads])).max(axis=0)
    for _step in range(_MAX_REFINEMENTS):
        step = factors.solve(reduced_loads - strain.T @ forces)
        correction = stiffness[:, None] * (strain @ step)
        values += step
        forces += correction
        change = np.abs(correction).max(axis=0)
        size = np.maximum(np.abs(forces).max(axis=0), given)
        if (change <= 1e-13 * size).all():
            break
    if (change > 1e-9 * size).any():
        raise ill_conditioned()
    return forces, reduction.basis @ values


def _factors(strain: Any, stiffness: Floats) -> Any:
    if isinstance(strain, np.ndarray):
        if (dense := DenseFactors(strain, stiffness)).least_pivot > 1e-9:
            return dense
        strain = sparse.csr_array(strain)  # so that one test decides what is refused, at any size
    matrix = strain.T @ diagonal(stiffness) @ strain
    factors = factorise(matrix)
    # A pivot that is mostly rounding can stiffen a mode out of sight, and no later check would miss that mode.
    if negative_eigenvalues(factors) or (factors.U.diagonal()[factors.perm_c] < 1e-13 * matrix.diagonal()).any():
        raise ill_conditioned()
    return factors


def _refuse_unresisted(structure: Structure, loads: Floats) -> None:
    unresisted = np.flatnonzero(loads.any(axis=1) & ~structure.free & ~structure.held)
    if unresisted.size:
        node = int(unresisted[0]) // 3
        if node in structure.ends:
            message = _("The moment on node {name} spins it as a mechanism: every member is hinged there.")
        else:
            message = _("Node {name} is loaded but joined to no member, so it moves as a mechanism.")
        raise InputError(message.format(name=quoted(list(structure.frame.nodes)[node])))
