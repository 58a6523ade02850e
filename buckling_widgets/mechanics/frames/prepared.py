"""What every analysis starts from: the frame cut at its loads, without its slack bars, and solved in first order."""

from dataclasses import dataclass

import numpy as np

from ...errors import InputError, quoted
from ...i18n import _
from ..frozen import Frozen
from .checks import frame_warnings, listed
from .constraints import Reduction, reduce_freedoms
from .mechanism import MechanismError, refuse_mechanism
from .model import FrameModel, letters_note
from .pieces import Pieces
from .statics import AxialForces, axial_forces
from .structure import Structure


@dataclass(frozen=True)
class Prepared(Frozen):
    """The structure's members are the pieces."""

    pieces: Pieces
    structure: Structure
    reduction: Reduction
    forces: AxialForces
    takes_given_forces: bool

    def warnings(self, linear: bool = True) -> list[str]:
        """All that an analysis of this frame should mention. One that is not `linear` gets a flat arch right."""
        frame, found = self.pieces.whole, frame_warnings(self.structure, self.forces, linear)
        if self.structure.slack:
            message = _("Left out, since the given loads would compress them: the tension-only bars {names}.")
            found.append(message.format(names=listed(self.structure.slack)))
        trusses = [member.truss for member in frame.members.values()]
        if any(trusses):
            least = np.minimum(*(self.pieces.least(forces) for forces in (self.forces.at(1.0), self.forces.scaled)))
            if pushed := [name for name, *both in zip(frame.members, trusses, least < 0, strict=True) if all(both)]:
                message = _(
                    "Compressed truss bars, whose own buckling is left out: {names}. To include it, give EI and hinges."
                )
                found.append(message.format(names=listed(pushed)))
        if frame.axial_forces is not None and not self.takes_given_forces:
            found.append(
                _("This analysis finds the axial forces from the loads, and does not use those that are given.")
            )
        return found + [letters_note(frame)] * bool(frame.symbols and not self.takes_given_forces)


def prepare(frame: FrameModel, takes_given_forces: bool = False) -> Prepared:
    """Raises InputError for a mechanism, and for loads that the frame cannot take."""
    pieces = Pieces(frame)
    refuse_mechanism(structure := Structure(frame))
    if pieces.cut is not frame:
        structure = Structure(pieces.cut)
    if takes_given_forces and (given := pieces.cut.axial_forces) is not None:
        slack = [name for name, member in pieces.cut.members.items() if member.tension_only and given.get(name, 0) < 0]
        structure = _without(pieces.cut, slack) if slack else structure
        scaled = np.array([[0.0 if name in slack else given.get(name, 0.0)] * 2 for name in pieces.cut.members])
        greatest, moves = np.array([np.abs(scaled).max(), 0]), np.zeros((len(structure.points), 2), dtype=complex)
        forces = AxialForces(scaled, np.zeros_like(scaled), np.zeros(0, dtype=int), greatest, 0.0, moves)
        return Prepared(pieces, structure, reduce_freedoms(structure), forces, True)
    if not frame.has_loads:
        raise InputError(_("The frame has no loads, or they are all zero."))

    # One bar changes at a time: taking out all that are compressed can leave a mechanism where there is none.
    tried = set()
    while structure.slack not in tried:
        tried.add(structure.slack)
        reduction = reduce_freedoms(structure)
        forces = axial_forces(structure, reduction)
        if (bar := _next_to_change(structure, forces)) is None:
            return Prepared(pieces, structure, reduction, forces, takes_given_forces)
        structure = _without(pieces.cut, [n for n in pieces.cut.members if (n in structure.slack) != (n == bar)])
    raise InputError(_("It cannot be decided whether the tension-only bar {name} is slack.").format(name=quoted(bar)))


def _next_to_change(structure: Structure, forces: AxialForces) -> str | None:
    """A slack bar that is being stretched, or else the taut one that is compressed most."""
    bars = {index: name for index, (name, m) in enumerate(structure.frame.members.items()) if m.tension_only}
    if not bars:
        return None
    start, end = forces.moves.sum(axis=1)[structure.ends.T]
    growth, tension = ((end - start) / structure.axis).real, forces.at(1.0).min(axis=1)
    for load in structure.frame.loads:
        if (member := structure.frame.members.get(load.place)) and (warming := getattr(load, "dT", 0)):
            index = list(structure.frame.members).index(load.place)
            growth[index] -= (member.alpha or 0.0) * warming * structure.length[index]
    for index, name in bars.items():
        if name in structure.slack and growth[index] > 1e-9 * np.abs(forces.moves).max():
            return name
    most = min(bars, key=lambda index: tension[index])
    return bars[most] if tension[most] < 0 else None


def _without(frame: FrameModel, slack: list[str]) -> Structure:
    structure = Structure(frame, tuple(slack))
    try:
        refuse_mechanism(structure)
    except MechanismError as error:
        message = _("Left out, since the given loads would compress them: the tension-only bars {names}.")
        raise MechanismError(f"{message.format(names=listed(slack))} {error}", error.frame, error.moves) from None
    return structure
