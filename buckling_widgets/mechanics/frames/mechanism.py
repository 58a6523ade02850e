"""Whether a frame can move without deforming. Geometry decides this, not stiffness."""

from collections import defaultdict

import numpy as np

from ...errors import InputError, quoted
from ...i18n import _
from ..arrays import Points
from .factorise import factorise, ill_conditioned
from .model import FIXED, FrameModel
from .structure import Structure, diagonal

# Strain per unit of motion below which the motion is free: far above rounding, far below any real frame.
_FREE = 1e-9


class MechanismError(InputError):
    """The frame moves freely. `moves` has a row for each member: how its ends move, the farthest by 1."""

    def __init__(self, message: str, frame: FrameModel, moves: Points) -> None:
        super().__init__(message)
        self.frame = frame
        self.moves = moves


def refuse_mechanism(structure: Structure) -> None:
    """Raise MechanismError if some motion strains no member and no spring."""
    free = np.flatnonzero(structure.free)
    if not free.size or _rigid_and_clamped(structure):
        return
    # With translations counted in member lengths and every row of length one, the units drop out.
    unit = np.ones(structure.size)
    unit[: 3 * len(structure.points)].reshape(-1, 3)[:, :2] = np.median(structure.length)
    resisting = structure.stiffness > 0
    resisting[4 * structure.inextensible] = resisting[structure.unbent_rows] = True
    strain = structure.strain[np.flatnonzero(resisting)] @ diagonal(unit)
    strain = (diagonal(1 / np.sqrt((strain * strain).sum(axis=1))) @ strain)[:, free]

    factors = factorise(strain.T @ strain + diagonal(np.full(free.size, 1e-14)))
    if factors is None:
        raise ill_conditioned()
    motion = np.random.default_rng(0).standard_normal(free.size)
    for _step in range(6):
        # Inverse iteration, written as a correction so that rounding in the factors does not stay in the result.
        motion -= factors.solve(strain.T @ (strain @ motion))
        size = np.linalg.norm(motion)
        if size == 0:
            return
        motion /= size
    if np.linalg.norm(strain @ motion) > _FREE:
        return

    values = np.zeros(structure.size)
    values[free] = motion
    moves = structure.translations(values)
    farthest = int(np.argmax(np.round(np.abs(moves) / np.abs(moves).max(), 6)))
    message = _(
        "The frame is a mechanism: node {name} can move without bending or stretching any member. "
        "Add a support or a member, or take out a hinge."
    )
    name = list(structure.frame.nodes)[farthest]
    raise MechanismError(
        message.format(name=quoted(name)), structure.frame, moves[structure.ends] / abs(moves[farthest])
    )


def _rigid_and_clamped(structure: Structure) -> bool:
    """The common case needs no algebra: no hinge anywhere, and a fixed support in every connected part."""
    frame = structure.frame
    if any(member.hinges for member in frame.members.values()):
        return False
    neighbours = defaultdict(list)
    for member in frame.members.values():
        neighbours[member.start].append(member.end)
        neighbours[member.end].append(member.start)
    reached = [node for node, held in frame.supports.items() if held == FIXED]
    while reached:
        reached += neighbours.pop(reached.pop(), ())
    return not neighbours
