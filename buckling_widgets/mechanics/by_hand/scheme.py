"""The unknowns of the displacement method: the rotations of rigid joints, and the sways of the hinged scheme."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from ...errors import InputError, quoted
from ...i18n import _
from ..arrays import Floats, Points
from ..frames.constraints import reduce_freedoms
from ..frames.frame import Frame
from ..frames.model import ENDS
from ..frames.structure import Structure
from ..frozen import Frozen

#: Beyond these a frame is no homework, and its steps would not fit a page.
MOST_MEMBERS, MOST_UNKNOWNS = 16, 12


class NotByHandError(InputError):
    """The frame has an answer, but this worksheet cannot show the way to it."""


@dataclass(frozen=True)
class Unknown:
    """A node's rotation or its sway along x or y. With `member`, the rotation of that end, behind a joint spring."""

    node: str
    direction: Literal["x", "y", "rz"]
    member: str | None = None


@dataclass(frozen=True)
class Spring(Frozen):
    """A spring at a node, with how far it is strained by a unit of each unknown."""

    node: str
    stiffness: float
    strain: Floats


class SwayCount(NamedTuple):
    """The usual count of sways, 2·joints − bars − links. It is wrong where the bars' equations have a lower `rank`."""

    joints: int
    bars: int
    links: int
    sways: int
    rank: int


class Scheme(Frozen):
    """A frame whose members do not stretch, and what a unit of each unknown, the arrays' last index, does to it.

    `turn` is 1 if rotations count anticlockwise and −1 if clockwise. The arrays always count anticlockwise.
    """

    def __init__(self, frame: Frame, turn: int = 1) -> None:
        if len(frame.members) > MOST_MEMBERS:
            message = _("With {count} members this frame is too large for a hand solution, which can follow {limit}.")
            raise NotByHandError(message.format(count=len(frame.members), limit=MOST_MEMBERS))
        if bars := [name for name, member in frame.members.items() if member.tension_only]:
            message = _(
                "The steps are not shown with a tension-only bar, such as {name}. "
                "Make those that are taut truss bars, and remove the others."
            )
            raise NotByHandError(message.format(name=quoted(bars[0])))
        members = {name: replace(member, EA=None) for name, member in frame.members.items()}
        self.structure = structure = Structure(replace(frame, members=members))
        self.reduction = reduce_freedoms(structure)
        self.hinged, rotations = self._joints()
        sways, moves = self._sways()
        self.unknowns = (*rotations, *sways)
        self.rotations, self.sways = len(rotations), len(sways)
        #: A column for each way in which the hinged scheme moves, whether or not the rigid members allow it.
        self.hinged_moves = moves
        self.moves: Points = np.pad(moves, ((0, 0), (len(rotations), 0)))
        start, end = self.moves[structure.ends.T]
        #: Δ: how far a member's end moves across it, to its left, against its start.
        self.drifts: Floats = ((end - start) / structure.axis[:, None]).imag
        self.drifts[np.abs(self.drifts) < 1e-11] = 0

        def turning(unknown: Unknown) -> Floats:
            return np.array([float(turn * (unknown == other)) for other in self.unknowns])

        self.end_turns = np.zeros((len(members), 2, len(self.unknowns)))
        self.springs: list[Spring] = []
        for index, (name, member) in enumerate(members.items()):
            for side, node in enumerate((member.start, member.end)):
                if not self.hinged[index, side]:
                    stiffness, joint = member.joint_springs.get(ENDS[side]), turning(Unknown(node, "rz"))
                    self.end_turns[index, side] = turning(Unknown(node, "rz", name)) if stiffness else joint
                    self.springs += [Spring(node, stiffness, self.end_turns[index, side] - joint)] if stiffness else []
        for node, springs in frame.springs.items():
            move = self.moves[structure.node_index[node]]
            strains = {"x": move.real, "y": move.imag, "rz": turning(Unknown(node, "rz"))}
            self.springs += [Spring(node, stiffness, strains[direction]) for direction, stiffness in springs.items()]
        #: The unknowns that a frame without rigid members would have besides.
        self.removed: tuple[Unknown, ...] = ()
        if structure.rigid.size:
            self._tie()

    def _tie(self) -> None:
        """A rigid member's ends turn with its chord. That removes rotations where it can, and else sways."""
        structure, count = self.structure, len(self.unknowns)
        unit = np.where(np.arange(count) < self.rotations, 1, structure.length.max())
        bends = self.end_turns - (self.drifts / structure.length[:, None])[:, None]
        rows = bends[structure.rigid][~self.hinged[structure.rigid]] * unit
        removed: list[int] = []
        for k in range(count if rows.size else 0):
            if np.linalg.matrix_rank(rows[:, [*removed, k]], tol=1e-9) > len(removed):
                removed.append(k)
        kept = [k for k in range(count) if k not in removed]
        basis = np.eye(count)[:, kept]
        if removed:
            basis[removed] = -np.linalg.lstsq(rows[:, removed], rows[:, kept])[0]
        basis *= unit[:, None] / unit[kept] * (np.abs(basis) > 1e-11)

        def reduced(values: Points) -> Points:
            result = values @ basis
            return np.where(np.abs(result) > 1e-11 * (np.abs(values) @ np.abs(basis)), result, 0)

        self.moves, self.drifts, self.end_turns = map(reduced, (self.moves, self.drifts, self.end_turns))
        self.springs = [replace(spring, strain=reduced(spring.strain)) for spring in self.springs]
        self.removed, self.unknowns = (tuple(self.unknowns[k] for k in which) for which in (removed, kept))
        self.rotations = sum(unknown.direction == "rz" for unknown in self.unknowns)
        self.sways = len(kept) - self.rotations

    def counted_sways(self) -> SwayCount:
        """As a student counts them."""
        nodes, bars = np.unique(self.structure.ends), len(self.structure.length)
        joints, links = len(nodes), int(self.structure.held[[3 * nodes, 3 * nodes + 1]].sum())
        return SwayCount(
            joints, bars, links, 2 * joints - bars - links, 2 * joints - links - self.hinged_moves.shape[1]
        )

    def _joints(self) -> tuple[Points, list[Unknown]]:
        """A member's end that nothing else keeps from turning is as good as hinged, and is no unknown."""
        frame = self.structure.frame
        members = list(frame.members.items())
        hinged = np.array([[end in member.hinges for end in ENDS] for _name, member in members])
        unknowns = []
        for node, index in self.structure.node_index.items():
            joined = np.argwhere((self.structure.ends == index) & ~hinged)
            held = "rz" in frame.supports.get(node, ())
            if len(joined) == 1 and not held and "rz" not in frame.springs.get(node, ()):
                hinged[tuple(joined[0])] = True
                continue
            if len(joined) and not held:
                unknowns.append(Unknown(node, "rz"))
            sprung = [members[k][0] for k, side in joined if ENDS[side] in members[k][1].joint_springs]
            unknowns += [Unknown(node, "rz", name) for name in sprung]
        return hinged, unknowns

    def _sways(self) -> tuple[list[Unknown], Points]:
        """One added link for each independent way in which the hinged scheme moves, and how the nodes then move."""
        structure, names = self.structure, list(self.structure.frame.nodes)
        rows = np.flatnonzero(np.arange(3 * len(names)) % 3 < 2)
        basis = self.reduction.basis
        if structure.rigid.size:  # which the hinged scheme does not know of
            limp = {name: replace(member, EI=1.0) for name, member in structure.frame.members.items()}
            basis = reduce_freedoms(Structure(replace(structure.frame, members=limp))).basis
        translations = structure.translations(basis.toarray())
        moves = np.stack([translations.real, translations.imag], axis=1).reshape(len(rows), -1)
        moves = moves[:, moves.any(axis=0)]

        def awkwardness(row: int) -> tuple[int, int, bool]:
            """Level links come first, and of those the ones that have room to be drawn."""
            node, direction = divmod(row, 2)
            axes = structure.axis[(structure.ends == node).any(axis=1)] / (1, 1j)[direction]
            return direction, int(np.sum(np.abs(axes.real) > 0.7)), names[node] in structure.frame.supports

        order, chosen, rest = sorted(range(len(rows)), key=awkwardness), [], np.linalg.qr(moves)[0]
        for _sway in range(moves.shape[1]):
            sizes = np.linalg.norm(rest, axis=1)
            chosen.append(row := next(row for row in order if sizes[row] > 0.2 * sizes.max()))
            rest = rest - np.outer(rest @ rest[row], rest[row]) / sizes[row] ** 2
        chosen.sort()
        unit = moves @ np.linalg.inv(moves[chosen])
        unit[np.abs(unit) < 1e-11] = 0
        return [Unknown(names[row // 2], "y" if row % 2 else "x") for row in chosen], unit[0::2] + 1j * unit[1::2]
