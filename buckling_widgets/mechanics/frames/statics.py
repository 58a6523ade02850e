"""The linear static solve that gives the axial forces."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from ...errors import InputError, quoted
from ...i18n import _
from ..arrays import Floats, Ints, Points
from ..frozen import Frozen
from .constraints import Reduction
from .factorise import DenseFactors, factorise, ill_conditioned, negative_eigenvalues
from .loads import MemberLoad, NodeLoad, Settlement, VaryingLoad
from .structure import Structure, diagonal
from .ties import Ties

_MAX_REFINEMENTS = 30


@dataclass(frozen=True)
class AxialForces(Frozen):
    """Tension at the start and at the end of each member, a row each, under the two kinds of load.

    If any runs as a parabola, all have a third column, for the middle.
    """

    scaled: Floats
    constant: Floats
    #: Loaded members that do not stretch and are more than equilibrium needs, so that they had to share.
    sharing: Ints
    #: The greatest force of any kind, under the scaled loads and under the constant ones.
    greatest: Floats
    #: The greatest turn under the scaled loads, or move over the length of the longest member.
    movement: float
    #: Of each node, as x + iy, under the two kinds.
    moves: Points

    def at(self, load_factor: float) -> Floats:
        """The forces under both kinds together."""
        return self.constant + load_factor * self.scaled

    def first_euler_factor(self, structure: Structure) -> float:
        """About where the first member would buckle between pins: the scale on which to look for roots."""
        compression = -self.scaled.min(axis=1)
        euler = np.pi**2 * structure.EI / structure.length**2
        if structure.rigid.size:
            euler[structure.rigid] = np.pi**2 * structure.force_scale()
        reserve = euler + self.constant.min(axis=1).clip(min=0)
        return float((reserve[compression > 0] / compression[compression > 0]).min())


class Loads:
    """The loads as arrays with two columns: those that the load factor scales, and the constant ones.

    The frame must be one of `Pieces`.
    """

    def __init__(self, structure: Structure) -> None:
        frame, length = structure.frame, structure.length[:, None]
        index = {name: number for number, name in enumerate(frame.members)}
        #: The strain of a member that is free to grow.
        self.heat = np.zeros((len(index), 2))
        #: A member's load is `spread` + `rise`·ξ, as x + iy, where ξ runs from −1 to 1.
        self.spread, self.rise = np.zeros((2, len(index), 2), dtype=complex)
        self.settled, moments = np.zeros((2, structure.size, 2))
        forces = np.zeros((len(structure.points), 2), dtype=complex)
        for load in frame.loads:
            kind = int(load.constant)
            if isinstance(load, NodeLoad):
                forces[structure.node_index[load.node], kind] += complex(load.Fx, load.Fy)
                moments[structure.freedom(load.node, "rz"), kind] += load.Mz
            elif isinstance(load, Settlement):
                self.settled[structure.freedom(load.node, "x") + np.arange(3), kind] += load.components
            elif isinstance(load, MemberLoad):
                self.spread[index[load.member], kind] += complex(load.qx, load.qy)
                self.heat[index[load.member], kind] += (frame.members[load.member].alpha or 0.0) * load.dT
            elif isinstance(load, VaryingLoad):
                first, last = complex(load.first_qx, load.first_qy), complex(load.last_qx, load.last_qy)
                self.spread[index[load.member], kind] += (last + first) / 2
                self.rise[index[load.member], kind] += (last - first) / 2
        self.warming = self.heat * length
        #: As on members between pins, and as on those between clamps.
        self.pinned: Floats = structure.on_nodes(forces) + moments
        self.nodal = self.pinned
        _refuse_unresisted(structure, self.nodal)

        local = np.array([self.spread, self.rise]) / structure.axis[:, None]
        self.along, self.along_rise = np.where(np.abs(local.real) < 1e-12 * np.abs(local), 0, local.real) * length
        #: The work on the single-curvature term of the slope, which the fixed-end moments ±qL²/12 do, and on the next.
        self.bending = -local.imag * length**2 / [[[6]], [[30]]]
        if local.any():
            for node, side in zip(structure.ends.T, (-1, 1), strict=True):
                np.add.at(forces, node, (self.spread / 2 + side * self.rise / 6) * length)
            self.pinned = structure.on_nodes(forces) + moments
            self.nodal = self.pinned + sum(structure.deformation[2 + k :: 4].T @ self.bending[k] for k in range(2))


def axial_forces(structure: Structure, reduction: Reduction) -> AxialForces:
    """Solve a frame of `Pieces` in first order."""
    loads, count, ties = Loads(structure), len(structure.length), Ties(structure, reduction)
    imposed: Floats = loads.settled
    strains = np.zeros((len(structure.stiffness), 2))
    if loads.warming.any() or loads.settled.any():
        strains = structure.strain @ (imposed := ties.pass_on(loads.warming, loads.settled))
    strains[: 4 * count : 4] -= loads.warming
    restrained = structure.stiffness[:, None] * strains
    forces, displacements = _balance(structure, reduction, loads.nodal, restrained)
    displacements = displacements + imposed

    forces[: 4 * count] += ties.carry(loads.nodal - structure.strain.T @ forces)
    mean, bulge = forces[: 4 * count : 4], -loads.along_rise / 6
    places = [mean + loads.along / 2 + bulge, mean - loads.along / 2 + bulge, mean - bulge / 2]
    at_ends = np.stack(places[: 3 if bulge.any() else 2], axis=1)

    # A force that is only rounding would give a frame in pure tension or bending an enormous load factor.
    shear = np.abs(forces[: 4 * count].reshape(count, 4, 2)[:, 2:]).max(axis=1) / structure.length[:, None]
    pushes = np.abs(structure.translations(loads.nodal))
    scale = np.abs(np.concatenate([mean, loads.along, shear, pushes])).max(axis=0)
    moves = structure.translations(displacements)
    reach = np.abs(moves)[structure.ends].max(axis=1)
    stretching = 1e-14 * (structure.EA / structure.length)[:, None] * reach
    noise = 1e-12 * scale + np.minimum(stretching, 1e-8 * scale) + 1e-14 * np.abs(restrained).max(axis=0)
    if loads.settled.any():  # which may move the frame as a whole, and strain nothing
        noise += 1e-13 * structure.force_scale() * np.abs(structure.deformation[1::4] @ imposed).max(axis=0)
        noise += 1e-13 * structure.force_scale() * reach.max(axis=0) / structure.length.min()
    at_ends[np.abs(at_ends) <= noise[:, None]] = 0.0

    redundant = ties.redundant()
    sharing = redundant[(np.abs(mean) > noise).any(axis=1)[redundant]]
    turns = np.abs(displacements[2 : 3 * len(structure.points) : 3, 0])
    movement = max(reach[:, 0].max() / structure.length.max(), turns.max())
    return AxialForces(at_ends[:, :, 0], at_ends[:, :, 1], sharing, scale, float(movement), moves)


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
