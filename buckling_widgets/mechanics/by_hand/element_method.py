"""Finite elements as the lecture does them: six by six matrices, rotated and added into one dense system."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.linalg import eigh

from ...i18n import _
from ..arrays import Floats, Ints, Points
from ..frames.constraints import eliminate, reduce_freedoms
from ..frames.frame import Frame
from ..frames.model import DIRECTIONS, ENDS, MemberLoad, NodeLoad
from ..frames.statics import Loads, axial_forces
from ..frames.structure import Structure
from ..frozen import Frozen, frozen_property
from .element import Element
from .estimates import estimate
from .scheme import NotByHandError, Scheme

MOST_ELEMENTS = 10


@dataclass(frozen=True)
class Freedom:
    """A node's movement along x or y, or its rotation. With `member`, that end's own rotation at a hinge or spring."""

    node: int
    direction: str
    member: str | None = None


@dataclass(frozen=True)
class SpringElement(Frozen):
    """A spring from one freedom to the ground, or between two."""

    freedoms: tuple[int, ...]
    stiffness: float


class ElementMethod(Frozen):
    """One frame with `count` cubic elements a member. It must be known to buckle. Numbers count from 0.

    Loads, displacements and K_σ come in pairs: for the loads that are scaled, and for the constant ones.
    """

    def __init__(self, frame: Frame, count: int) -> None:
        scheme = Scheme(frame)
        if count > MOST_ELEMENTS:
            raise NotByHandError(_("A hand solution can follow {limit} elements a member.").format(limit=MOST_ELEMENTS))
        if frame.axial_forces or not all(isinstance(load, NodeLoad | MemberLoad) for load in frame.loads):
            message = _("The steps are shown only for loads on nodes and uniform ones, and not for given axial forces.")
            raise NotByHandError(message)
        if frame.support_angles or scheme.structure.rigid.size:
            raise NotByHandError(_("The steps are not shown with rigid members, truss bars or sloping supports."))
        self.frame, self.count, self.structure = frame, count, Structure(frame)
        self.forces = axial_forces(self.structure, reduce_freedoms(self.structure))
        self.estimates = estimate(scheme, self.forces)
        self.points: list[complex] = []
        #: The frame's own nodes, with their numbers here.
        self.joints: dict[str, int] = {}
        self.elements: list[Element] = []
        self.springs: list[SpringElement] = []
        self._numbers: dict[Freedom, int] = {}
        self._divide()
        self.freedoms = list(self._numbers)
        self.held = sorted(
            number
            for node, held in frame.supports.items()
            for number in (self._number(node, direction) for direction in held)
            if number is not None
        )
        #: Each freedom that a member which does not stretch removes, as a combination of others.
        self.ties = eliminate([self._stretch(element) for element in self.elements if element.EA is None])
        self.kept = [k for k in range(len(self.freedoms)) if k not in self.held and k not in self.ties]
        self.basis = np.eye(len(self.freedoms))[:, self.kept]
        for freedom, tie in self.ties.items():
            self.basis[freedom, [self.kept.index(k) for k in tie]] = list(tie.values())

    @frozen_property
    def K(self) -> Floats:
        """Assembled, before the supports."""
        matrix = self._assemble([element.K for element in self.elements])
        for spring in self.springs:
            strain = np.array([1, -1][: len(spring.freedoms)])
            matrix[np.ix_(spring.freedoms, spring.freedoms)] += spring.stiffness * np.outer(strain, strain)
        return matrix

    @frozen_property
    def K_sigma(self) -> tuple[Floats, Floats]:
        """Assembled, before the supports. Compression makes it positive."""
        scaled, constant = (self._assemble([element.K_sigma(kind) for element in self.elements]) for kind in (0, 1))
        return scaled, constant

    @frozen_property
    def loads(self) -> Floats:
        """The nodal forces, with those that stand for loads on members."""
        loads = np.zeros((len(self.freedoms), 2))
        for load in self.frame.loads:
            if isinstance(load, NodeLoad):
                for direction, value in zip(DIRECTIONS, load.components, strict=True):
                    if (number := self._number(load.node, direction)) is not None:
                        loads[number, int(load.constant)] += value
                continue
            assert isinstance(load, MemberLoad)
            strain = (self.frame.members[load.member].alpha or 0.0) * load.dT
            for element in (element for element in self.elements if element.member == load.member):
                loads[element.freedoms, int(load.constant)] += element.nodal_loads(complex(load.qx, load.qy), strain)
        return loads

    @frozen_property
    def displacements(self) -> Floats:
        """The static solution, for all the freedoms."""
        grown = np.zeros_like(self.loads)
        rigid = [element for element in self.elements if element.EA is None]
        if self.ties:
            warming = dict(zip(self.frame.members, Loads(self.structure).warming / self.count, strict=True))
            stretch = [[self._stretch(element).get(k, 0.0) for k in self.ties] for element in rigid]
            grown[list(self.ties)] = np.linalg.lstsq(stretch, [warming[element.member] for element in rigid])[0]
        unbalanced = self.basis.T @ (self.loads - self.K @ grown)
        return np.asarray(grown + self.basis @ np.linalg.solve(self.reduced(self.K), unbalanced))

    def kept_statics(self) -> tuple[Floats, Floats]:
        """F and q of the static solve, for the freedoms that are kept. Where equal terms cancel, they leave 0."""

        def tidy(values: Floats, beside: Floats) -> Floats:
            return np.where(np.abs(values) < 1e-12 * np.abs(beside).max(axis=0, initial=0), 0, values)

        moves = self.displacements[self.kept]
        return tidy(self.basis.T @ self.loads, self.loads), tidy(moves, moves)

    def reduced(self, matrix: Floats) -> Floats:
        """A matrix for the freedoms that are kept."""
        return _without_rounding(
            self.basis.T @ matrix @ self.basis, np.abs(self.basis.T) @ np.abs(matrix) @ np.abs(self.basis)
        )

    @frozen_property
    def pencil(self) -> tuple[Floats, Floats]:
        """The reduced K, less the K_σ of any constant loads, and the reduced K_σ."""
        return self.reduced(self.K - self.K_sigma[1]), self.reduced(self.K_sigma[0])

    @frozen_property
    def _eigen(self) -> tuple[Floats, Floats]:
        """All the values of 1/λ, descending, with their vectors."""
        stiffness, softening = self.pencil
        if not self.kept:
            return np.zeros(0), np.zeros((0, 0))
        scale = 1 / np.sqrt(np.diag(stiffness))
        values, vectors = eigh(softening * np.outer(scale, scale), stiffness * np.outer(scale, scale))
        return values[::-1], (scale[:, None] * vectors)[:, ::-1]

    @frozen_property
    def load_factors(self) -> tuple[float, ...]:
        """The lowest three, or as many as so few elements have."""
        values = self._eigen[0]
        return tuple((1 / values[values > 1e-10 * np.abs(values).max(initial=0)])[:3].tolist())

    def determinant(self, load_factors: Floats) -> Floats:
        """det(K − λK_σ) over its value at λ = 0, which would overflow by itself."""
        return np.asarray(np.prod(1 - load_factors[:, None] * self._eigen[0], axis=1))

    @property
    def log_determinant(self) -> float:
        """The decimal logarithm of that value at λ = 0."""
        return float(np.linalg.slogdet(self.pencil[0])[1] / np.log(10))

    @property
    def polynomial(self) -> Floats:
        """The determinant's coefficients, by rising powers of λ. Only for a few freedoms."""
        values = self._eigen[0]
        return np.asarray(np.poly(values[np.abs(values) > 1e-10 * np.abs(values).max()]) * 10**self.log_determinant)

    def mode(self, index: int) -> tuple[Floats, Points]:
        """The kept freedoms, the largest being 1, and how points along each member move, the largest by 1."""
        vector = self._eigen[1][:, index]
        vector = vector / vector[np.argmax(np.abs(vector) > np.abs(vector).max() * (1 - 1e-7))]
        along = np.linspace(0, 1, 1 + max(4, 32 // self.count))
        moves = np.array([element.moves(self.basis @ vector, along) for element in self.elements])
        moves = moves.reshape(len(self.frame.members), self.count, -1)
        moves = np.hstack([moves[:, 0, :1], moves[:, :, 1:].reshape(len(moves), -1)])
        return np.where(np.abs(vector) < 1e-11, 0, vector), moves / np.abs(moves).max()

    def _divide(self) -> None:
        """Number the nodes along each member in turn, and each node's freedoms together."""
        frame, count = self.frame, self.count
        turning = {node for node, springs in frame.springs.items() if "rz" in springs}
        turning |= {getattr(m, end) for m in frame.members.values() for end in ENDS if end not in m.hinges}

        def add(point: complex, turns: bool = True) -> int:
            self.points.append(point)
            for direction in DIRECTIONS[: 2 + turns]:
                self._numbers[Freedom(len(self.points) - 1, direction)] = len(self._numbers)
            return len(self.points) - 1

        def joint(node: str) -> int:
            if node not in self.joints:
                self.joints[node] = add(complex(*frame.nodes[node]), node in turning)
            return self.joints[node]

        chains = []
        for member in frame.members.values():
            inner = np.linspace(complex(*frame.nodes[member.start]), complex(*frame.nodes[member.end]), count + 1)[1:-1]
            chains.append([joint(member.start), *map(add, inner.tolist()), joint(member.end)])
        for index, ((name, member), chain) in enumerate(zip(frame.members.items(), chains, strict=True)):
            turns = [Freedom(node, "rz") for node in chain]
            for end, place in zip(ENDS, (0, -1), strict=True):
                if end in member.hinges or end in member.joint_springs:
                    own = Freedom(chain[place], "rz", name)
                    self._numbers[own] = len(self._numbers)
                    if end in member.joint_springs:
                        pair = self._numbers[turns[place]], self._numbers[own]
                        self.springs.append(SpringElement(pair, member.joint_springs[end]))
                    turns[place] = own
            numbers = [[self._numbers[f] for f in (Freedom(t.node, "x"), Freedom(t.node, "y"), t)] for t in turns]
            at_start, at_end = np.stack([self.forces.scaled[index], self.forces.constant[index]], axis=1)
            tension = np.linspace(at_start, at_end, count + 1)
            for k, (first, last) in enumerate(pairwise(chain)):
                freedoms: Ints = np.array(numbers[k] + numbers[k + 1])
                span = self.structure.axis[index] * self.structure.length[index] / count
                self.elements.append(
                    Element(name, (first, last), freedoms, span, member.EI, member.EA, tension[k : k + 2])
                )
        for node, springs in frame.springs.items():
            for direction, stiffness in springs.items():
                if (number := self._number(node, direction)) is not None:
                    self.springs.append(SpringElement((number,), stiffness))

    def _number(self, node: str, direction: str) -> int | None:
        return self._numbers.get(Freedom(self.joints.get(node, -1), direction))

    def _stretch(self, element: Element) -> dict[int, float]:
        cosines = (element.T[3] - element.T[0]).tolist()
        return {k: c for k, c in zip(element.freedoms.tolist(), cosines, strict=True) if c and k not in self.held}

    def _assemble(self, matrices: list[Floats]) -> Floats:
        total, sizes = np.zeros((2, len(self.freedoms), len(self.freedoms)))
        for element, matrix in zip(self.elements, matrices, strict=True):
            place = np.ix_(element.freedoms, element.freedoms)
            total[place] += (rotated := element.rotated(matrix))
            sizes[place] += np.abs(rotated)
        return _without_rounding(total, sizes)


def _without_rounding(sums: Floats, sizes: Floats) -> Floats:
    """Terms that cancel leave a zero, as they do on paper."""
    return np.where(np.abs(sums) < 1e-14 * sizes, 0.0, sums)
