"""A frame's freedoms, and the operators that turn their values into deformations.

Node i has the freedoms 3i, 3i + 1 and 3i + 2: x, y and its rotation. After them come two for each member. At a
hinge one is the end's rotation from the chord, at a semi-rigid joint the turn of the spring, and at a rigid
joint it is not used.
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
    use the matrix to search and the factors to measure.
    """

    def __init__(self, frame: FrameModel) -> None:
        self.frame = frame
        self.node_index = {name: index for index, name in enumerate(frame.nodes)}
        members = list(frame.members.values())
        self.points = np.array([complex(*point) for point in frame.nodes.values()])
        self.ends: Ints = np.array([(self.node_index[m.start], self.node_index[m.end]) for m in members])
        span = self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]]
        self.length: Floats = np.abs(span)
        self.axis = span / self.length
        self.EI = np.array([m.EI for m in members], dtype=float)
        self.EA = np.array([m.EA or 0.0 for m in members], dtype=float)
        self.inextensible = np.flatnonzero(self.EA == 0)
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
            self.strain = sparse.vstack([self.deformation, own], format="csr")
        #: Then dense arrays are quicker than sparse ones.
        self.is_small = len(members) <= _SMALL and len(self.points) <= _SMALL
        per_member = np.column_stack([self.EA, np.outer(self.EI, [0, 4, 12])]) / self.length[:, None]
        self.stiffness: Floats = np.concatenate([per_member.ravel(), springs[sprung]])

    def freedom(self, node: str, direction: str) -> int:
        """The number of a node's freedom."""
        return 3 * self.node_index[node] + DIRECTIONS.index(direction)

    def translations(self, values: Floats) -> Any:
        """How far each node moves, as x + iy."""
        at_nodes = values[: 3 * len(self.points)]
        return at_nodes[0::3] + 1j * at_nodes[1::3]

    def along_members(self, values: Floats, bow: Floats) -> Points:
        """How evenly spaced points of each member move, given the freedoms and the deflections from the chords."""
        start, end = self.translations(values)[self.ends.T, None]
        return start + (end - start) * np.linspace(0, 1, bow.shape[1]) + 1j * self.axis[:, None] * bow

    def _deformation(self, hinged: Any, released: Any) -> Any:
        count = len(self.length)
        own = 3 * len(self.points) + np.arange(2 * count).reshape(count, 2)
        # Eight columns a member: x, y and rotation at its start, the same at its end, and its own two.
        columns = np.hstack([(3 * self.ends[:, :, None] + np.arange(3)).reshape(count, 6), own])
        cos, sin = self.axis.real, self.axis.imag
        stretch, chord = np.zeros((2, count, 8))
        stretch[:, 3], stretch[:, 4], chord[:, 3], chord[:, 4] = cos, sin, -sin / self.length, cos / self.length
        stretch[:, :2], chord[:, :2] = -stretch[:, 3:5], -chord[:, 3:5]
        start, end = -chord * ~hinged.T[:, :, None]
        start[:, 2], end[:, 5] = ~hinged.T
        start[:, 6], end[:, 7] = released.T
        rows = np.stack([stretch, chord, (end - start) / 2, (end + start) / 2], axis=1)
        entries = (rows.ravel(), np.repeat(columns, 4, axis=0).ravel(), 8 * np.arange(4 * count + 1))
        operator = sparse.csr_array(entries, shape=(4 * count, self.size))
        operator.eliminate_zeros()
        return operator
