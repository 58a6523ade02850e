"""A frame's freedoms, and the operators that turn their values into deformations.

Node i has the freedoms 3i, 3i + 1 and 3i + 2: x, y and its rotation. After them come two for each member. At a
hinge one is the end's rotation from the chord, at a semi-rigid joint the turn of the spring, and at a rigid
joint it is not used. Where a support is turned, x and y are along its axes.
"""

from typing import Any

import numpy as np
from scipy import sparse

from ..arrays import Floats, Ints, Points
from ..frozen import Frozen
from .model import DIRECTIONS, ENDS, FrameModel

_SMALL = 80  # members, and nodes


def diagonal(values: Floats) -> Any:
    """A sparse diagonal matrix."""
    size = len(values)
    return sparse.csr_array((values, np.arange(size), np.arange(size + 1)), shape=(size, size))


class Structure(Frozen):
    """The frame as arrays, with its stiffness matrix in the form strainᵀ · diag(stiffness) · strain.

    Rounding spoils the assembled matrix where stiffnesses differ widely. Its factors stay exact, so the solvers
    use the matrix to search and the factors to measure. What is rigid has no stiffness here: it is a constraint.
    The `slack` truss bars resist nothing.
    """

    def __init__(self, frame: FrameModel, slack: tuple[str, ...] = ()) -> None:
        self.frame, self.slack = frame, slack
        self.node_index = {name: index for index, name in enumerate(frame.nodes)}
        members = list(frame.members.values())
        self.points = np.array([complex(*point) for point in frame.nodes.values()])
        self.ends: Ints = np.array([(self.node_index[m.start], self.node_index[m.end]) for m in members])
        span = self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]]
        self.length: Floats = np.abs(span)
        self.axis = span / self.length
        self.EI = np.array([m.EI for m in members], dtype=float)
        self.EA = np.array([m.EA or 0.0 for m in members], dtype=float)
        is_taut = np.isin(list(frame.members), slack, invert=True) if slack else np.ones(len(members), dtype=bool)
        self.inextensible = np.flatnonzero((self.EA == 0) & is_taut)
        self.EA[~is_taut] = 0.0
        self.rigid = np.flatnonzero(np.isinf(self.EI))
        #: The rows of `deformation` that stay zero for them.
        self.unbent_rows: Ints = np.add.outer(4 * self.rigid, [2, 3]).ravel()
        #: Each node's x axis. A support that holds neither translation has no use for others than the global ones.
        self.node_axis = np.ones(len(self.points), dtype=complex)
        for node, angle in frame.support_angles.items():
            if frame.supports.get(node, frozenset()) - {"rz"}:
                self.node_axis[self.node_index[node]] = np.exp(1j * np.radians(angle % 360)).round(15)
        self.size = 3 * len(self.points) + 2 * len(members)

        hinged, joint_springs = np.zeros((len(members), 2), dtype=bool), np.zeros((len(members), 2))
        for index, member in enumerate(members):
            if member.hinges or member.joint_springs:
                hinged[index] = [end in member.hinges for end in ENDS]
                joint_springs[index] = [member.joint_springs.get(end, 0.0) for end in ENDS]
        springs = np.concatenate([np.zeros(3 * len(self.points)), joint_springs.ravel()])
        self.held = np.zeros(self.size, dtype=bool)
        for node, directions in frame.supports.items():
            for direction in directions:
                self.held[self.freedom(node, direction)] = True
        for node, stiffnesses in frame.springs.items():
            for direction, stiffness in stiffnesses.items():
                springs[self.freedom(node, direction)] = stiffness

        # A freedom that nothing is attached to, such as the rotation of a pin, is no unknown.
        attached = springs > 0
        attached[3 * self.ends] = attached[3 * self.ends + 1] = attached[3 * self.ends[~hinged] + 2] = True
        released = hinged | (joint_springs > 0)
        attached[3 * len(self.points) :] = released.ravel()
        self.free = attached & ~self.held

        #: Four rows a member: its stretch, then its slope as Legendre terms (chord, single and double curvature).
        self.deformation = self._deformation(hinged, released)
        sprung = np.flatnonzero(springs)
        self.strain = self.deformation
        if sprung.size:
            own = sparse.csr_array((np.ones(sprung.size), sprung, np.arange(sprung.size + 1)), (sprung.size, self.size))
            own = own @ self._to_global() if frame.support_angles else own
            self.strain = sparse.vstack([self.deformation, own], format="csr")
        #: Then dense arrays are quicker than sparse ones.
        self.is_small = len(members) <= _SMALL and len(self.points) <= _SMALL
        per_member = (
            np.column_stack([self.EA, np.outer(np.nan_to_num(self.EI, posinf=0), [0, 4, 12])]) / self.length[:, None]
        )
        self.stiffness: Floats = np.concatenate([per_member.ravel(), springs[sprung]])

    def freedom(self, node: str, direction: str) -> int:
        """The number of a node's freedom."""
        return 3 * self.node_index[node] + DIRECTIONS.index(direction)

    def translations(self, values: Floats) -> Any:
        """How far each node moves, as x + iy."""
        at_nodes = values[: 3 * len(self.points)]
        moves = at_nodes[0::3] + 1j * at_nodes[1::3]
        return (moves.T * self.node_axis).T if self.frame.support_angles else moves

    def on_nodes(self, forces: Points) -> Floats:
        """Forces on the nodes, a row of x + iy for each, as loads on the freedoms."""
        loads, turned = np.zeros((self.size, *forces.shape[1:])), (forces.T / self.node_axis).T
        loads[0 : 3 * len(forces) : 3], loads[1 : 3 * len(forces) : 3] = turned.real, turned.imag
        return loads

    def force_scale(self) -> float:
        """The largest force that any stiffness of the frame stands for."""
        count, longest = len(self.length), self.length.max()
        members = self.stiffness[: 4 * count].reshape(count, 4)
        springs = [
            k * longest ** (-1 if d == "rz" else 1) for own in self.frame.springs.values() for d, k in own.items()
        ]
        springs += [k / longest for member in self.frame.members.values() for k in member.joint_springs.values()]
        return float(max([self.EA.max(), (members[:, 2] / self.length).max(), *springs]) or 1.0)

    def _to_global(self) -> Any:
        x = 3 * np.arange(len(self.points))
        along = np.ones(self.size)
        along[x] = along[x + 1] = self.node_axis.real
        across = sparse.csr_array((self.node_axis.imag, (x + 1, x)), shape=(self.size, self.size))
        return diagonal(along) + across - across.T

    def along_members(self, values: Floats, bow: Floats) -> Points:
        """How evenly spaced points of each member move, given the freedoms and the deflections from the chords."""
        start, end = self.translations(values)[self.ends.T, None]
        return start + (end - start) * np.linspace(0, 1, bow.shape[1]) + 1j * self.axis[:, None] * bow

    def _deformation(self, hinged: Any, released: Any) -> Any:
        count = len(self.length)
        own = 3 * len(self.points) + np.arange(2 * count).reshape(count, 2)
        # Eight columns a member: x, y and rotation at its start, the same at its end, and its own two.
        columns = np.hstack([(3 * self.ends[:, :, None] + np.arange(3)).reshape(count, 6), own])
        axis = self.axis[:, None] * [-1, 1] * self.node_axis[self.ends].conj()
        cos, sin, length = axis.real, axis.imag, self.length[:, None]
        stretch, chord = np.zeros((2, count, 8))
        stretch[:, 0:4:3], stretch[:, 1:5:3], chord[:, 0:4:3], chord[:, 1:5:3] = cos, sin, -sin / length, cos / length
        start, end = -chord * ~hinged.T[:, :, None]
        start[:, 2], end[:, 5] = ~hinged.T
        start[:, 6], end[:, 7] = released.T
        rows = np.stack([stretch, chord, (end - start) / 2, (end + start) / 2], axis=1)
        entries = (rows.ravel(), np.repeat(columns, 4, axis=0).ravel(), 8 * np.arange(4 * count + 1))
        operator = sparse.csr_array(entries, shape=(4 * count, self.size))
        operator.eliminate_zeros()
        return operator
