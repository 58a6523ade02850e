"""The displacement method: the canonical equations r(ν)·Z = 0, derived member by member."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...errors import InputError, quoted, unknown
from ...i18n import _
from ..arrays import Floats, Ints, Points
from ..frames.exact import ExactModes
from ..frames.frame import Frame
from ..frames.model import ENDS
from ..frames.pieces import Pieces
from ..frames.prepared import prepare
from ..frames.stability import bows, clamped_roots_below, course_functions
from ..frames.statics import AxialForces
from ..frozen import Frozen, frozen_property
from .estimates import estimate
from .formulas import Argument, Formula, Term
from .notation import NU_SQUARED, Notation
from .scheme import MOST_UNKNOWNS, NotByHandError, Scheme


class Standard(NamedTuple):
    """A line of the table of standard members: `multiple`·EI/l^`power` times a function."""

    multiple: int
    power: int
    function: str


_NEAR, _FAR = Standard(4, 1, "φ2"), Standard(2, 1, "φ3")
_CROSS, _SHEAR = Standard(6, 2, "φ4"), Standard(12, 3, "η2")
# With one end hinged, and with both.
_PROPPED_NEAR, _PROPPED_CROSS, _PROPPED_SHEAR = Standard(3, 1, "φ1"), Standard(3, 2, "φ1"), Standard(3, 3, "η1")
_LINK = Standard(-1, 3, NU_SQUARED)
#: −N/l, for a member that has no ν because it does not bend.
RIGID_LINK = Standard(-1, 1, NU_SQUARED)


@dataclass(frozen=True)
class Share(Frozen):
    """What one member, or a spring if `standard` is None, adds to a reaction. `factor` comes from the geometry."""

    source: str
    standard: Standard | None
    factor: float
    term: Term


@dataclass(frozen=True, eq=False)
class UnitState:
    """Evenly spaced points of each member: how they move, and the moment there, sagging positive."""

    moves: Points
    moments: Floats


class Equations(NamedTuple):
    """Each r_ij with i ≤ j as a formula, and the values of those formulas at one ν."""

    formulas: dict[tuple[int, int], Formula]
    matrix: Floats
    determinant: float


class CriticalMember(NamedTuple):
    """A compressed member at the first root, with its own ν and μ = π/ν."""

    name: str
    force: float
    nu: float
    mu: float
    buckling_length: float


class DisplacementMethod(Frozen):
    """One frame's hand solution. The frame must be known to buckle.

    Args:
        reference: the member whose ν is the parameter. Left out, it is the first that is well compressed.
        turn: 1 if rotations count anticlockwise, −1 if clockwise.
    """

    def __init__(self, frame: Frame, reference: str | None = None, turn: int = 1) -> None:
        self.frame, self.names = frame, list(frame.members)
        self.scheme = scheme = Scheme(frame, turn)
        self.structure, self.turn = scheme.structure, turn
        if len(scheme.unknowns) > MOST_UNKNOWNS:
            message = _("With {count} unknowns this frame is too large for a hand solution, which can follow {limit}.")
            raise NotByHandError(message.format(count=len(scheme.unknowns), limit=MOST_UNKNOWNS))
        #: Whether the axial forces had to be found with the members' EA.
        self.forces_need_EA = False
        self.forces = self._forces()
        try:
            self._modes = ExactModes(self.structure, scheme.reduction.basis, self.forces, 3)
        except InputError as error:
            raise NotByHandError(str(error)) from None
        #: Those of the frame with members that do not stretch.
        self.load_factors: tuple[float, ...] = tuple(self._modes.roots.tolist())
        self.estimates = estimate(scheme, self.forces)

        per_force = -(self.structure.length**2) / self.structure.EI
        scaled, constant = self.forces.scaled[:, 0] * per_force, self.forces.constant[:, 0] * per_force
        critical = np.where(scaled > 0, constant + self.load_factors[0] * scaled, 0)
        #: The members that can give the parameter.
        self.references = [name for name, nu_squared in zip(self.names, critical, strict=True) if nu_squared > 0]
        if reference is not None and reference not in self.references:
            message = _("The loads do not compress a member {name}, so it has no ν.").format(name=quoted(reference))
            raise InputError(message) if reference in self.names else unknown(reference, self.references)
        index = self.names.index(reference) if reference else int(np.argmax(critical >= critical.max() / 16))
        self.reference = self.names[index]
        #: The parameter's ν² as a constant plus a multiple of the load factor.
        self.parameter = Argument(float(constant[index]), float(scaled[index]))
        ratios = scaled / scaled[index]
        offsets = constant - ratios * constant[index]
        offsets[np.abs(offsets) <= 1e-11 * np.abs(constant)] = 0
        self.arguments = [Argument(*pair) for pair in zip(offsets.tolist(), ratios.tolist(), strict=True)]
        pushes = -self.forces.scaled[:, 0] / scaled[index]
        rests = -self.forces.constant[:, 0] - pushes * constant[index]
        self._compressions = [Argument(*pair) for pair in zip(rests.tolist(), pushes.tolist(), strict=True)]
        self.roots = tuple(map(self.nu_at, self.load_factors))

    def nu_at(self, load_factor: float) -> float:
        """The parameter at a load factor."""
        return math.sqrt(max(self.parameter.constant + self.parameter.scaled * load_factor, 0))

    def load_factor_at(self, nu: float) -> float:
        """The load factor at a value of the parameter."""
        return (nu**2 - self.parameter.constant) / self.parameter.scaled

    def nu_squared(self, nu: Floats | float) -> Floats:
        """Each member's own ν², along the first index."""
        return np.array([argument.squared(nu) for argument in self.arguments])

    @frozen_property
    def shares(self) -> dict[tuple[int, int], list[Share]]:
        """The parts of each r_ij with i ≤ j, counted from 0."""
        count = len(self.scheme.unknowns)
        return {(i, j): list(self._shares(i, j)) for i in range(count) for j in range(i, count)}

    def matrix(self, nu: Floats | float) -> Floats:
        """r(ν). For an array of ν, the last two indices are the matrix's."""
        nu_squared, count = self.nu_squared(nu), len(self.scheme.unknowns)
        values = {**course_functions(nu_squared), NU_SQUARED: nu_squared}
        matrix = np.zeros((*np.shape(nu), count, count))
        for (i, j), shares in self.shares.items():
            for share in shares:
                value = values[share.standard.function][self.names.index(share.source)] if share.standard else 1.0
                value = share.term.argument.squared(nu) if share.standard == RIGID_LINK else value
                matrix[..., i, j] += share.term.coefficient * value
            matrix[..., j, i] = matrix[..., i, j]
        return matrix

    def equations(self, notation: Notation, nu: float) -> Equations:
        """r(ν) as it is written out by hand."""
        formulas = {at: Formula.collect((s.term for s in shares), notation) for at, shares in self.shares.items()}
        matrix = np.zeros((len(self.scheme.unknowns),) * 2)
        for (i, j), formula in formulas.items():
            matrix[i, j] = matrix[j, i] = formula(nu)
        return Equations(formulas, matrix, float(np.linalg.det(matrix)))

    def critical_members(self) -> Iterator[CriticalMember]:
        """Those that are compressed at the first root."""
        compression = -self.forces.at(self.load_factors[0])[:, 0]
        rows = zip(self.names, compression, self.nu_squared(self.roots[0]), self.structure.length, strict=True)
        for name, force, squared, length in rows:
            if force > 0 and squared > 0:
                yield CriticalMember(name, force, nu := math.sqrt(squared), math.pi / nu, math.pi / nu * length)

    def own_roots_below(self, nu: float) -> Ints:
        """How many critical loads each member has passed in the primary system, where its joints stand still."""
        nu_squared, hinges = self.nu_squared(nu), self.scheme.hinged.sum(axis=1)
        propped = clamped_roots_below(nu_squared) + (course_functions(nu_squared)["φ2"] < 0)
        pinned = (np.sqrt(nu_squared.clip(min=0)) / np.pi).astype(int)
        return np.asarray(np.choose(hinges, [clamped_roots_below(nu_squared), propped, pinned]))

    def buckling_alone(self) -> list[str]:
        """The members that reach a critical load of their own at the first root."""
        before, after = (self.own_roots_below(self.roots[0] * (1 + side)) for side in (-1e-7, 1e-7))
        return [name for name, reached in zip(self.names, after > before, strict=True) if reached]

    @property
    def repeated(self) -> bool:
        """Whether the first root has more than one mode."""
        return self.load_factors[1] < self.load_factors[0] * (1 + 1e-7)

    def roots_below(self, nu: float) -> int:
        """The Wittrick-Williams count."""
        matrix = self.matrix(nu)
        scale = 1 / np.sqrt(np.abs(matrix).max(axis=0, initial=1e-300))
        negative = np.sum(np.linalg.eigvalsh(matrix * np.outer(scale, scale)) < 0)
        return int(negative + self.own_roots_below(nu).sum())

    def end_moment(self, unknown: int, member: int, side: int) -> list[Term]:
        """The moment on a member's end in a unit state, anticlockwise."""
        near, far = self.scheme.end_turns[member, [side, 1 - side], unknown]
        drift, hinged = self.scheme.drifts[member, unknown], self.scheme.hinged[member]
        if hinged[side] or member in self.structure.rigid:
            return []
        parts = [(_PROPPED_NEAR, near), (_PROPPED_CROSS, -drift)]
        parts = parts if hinged.any() else [(_NEAR, near), (_FAR, far), (_CROSS, -drift)]
        return [self._term(member, standard, factor) for standard, factor in parts if factor]

    def unit_state(self, unknown: int, nu: float, intervals: int = 24) -> UnitState:
        """The exact shape and moments. An axial force curves the moment diagram. A rigid member's is left at 0."""
        scheme, structure, along = self.scheme, self.structure, np.linspace(0, 1, intervals + 1)
        nu_squared = self.nu_squared(nu)
        functions = course_functions(nu_squared)
        s, sc = 4 * functions["φ2"], 2 * functions["φ3"]
        turns = ~scheme.hinged * (
            scheme.end_turns[:, :, unknown] - (scheme.drifts[:, unknown] / structure.length)[:, None]
        )
        start, end = (turns - scheme.hinged * (sc / s)[:, None] * turns[:, ::-1]).T[:, :, None]
        single, double = bows(nu_squared, 2 * along - 1)
        bow = ((end - start) * single + (end + start) * double) * structure.length[:, None] / 4
        s, sc, length = s[:, None], sc[:, None], structure.length[:, None]
        straight = (s * end + sc * start) * along - (s * start + sc * end) * (1 - along)
        moments = (
            np.nan_to_num(structure.EI, posinf=0)[:, None] / length * (straight - nu_squared[:, None] * bow / length)
        )
        first, last = scheme.moves[structure.ends.T, unknown, None]
        return UnitState(first + (last - first) * along + 1j * structure.axis[:, None] * bow, moments)

    @frozen_property
    def mode(self) -> tuple[Floats, Points]:
        """Z, with its largest sway 1 or else its largest rotation, and the shape. Z is 0 if the joints stand still."""
        shape, freedoms, structure = self._modes.displacements(0, 48), self._modes.freedoms(0), self.structure
        values, moves = [], structure.translations(freedoms)
        for u in self.scheme.unknowns:
            move = moves[structure.node_index[u.node]]
            value = {"x": move.real, "y": move.imag, "rz": freedoms[structure.freedom(u.node, "rz")]}[u.direction]
            if u.member:
                side = ENDS.index("start" if self.frame.members[u.member].start == u.node else "end")
                value += freedoms[3 * len(structure.points) + 2 * self.names.index(u.member) + side]
            values.append(value * (self.turn if u.direction == "rz" else 1))
        size, rotations = np.abs(shape).max(), self.scheme.rotations
        Z = np.array(values)
        Z[np.abs(Z) * np.where(np.arange(len(Z)) < rotations, structure.length.max(), 1) < 1e-7 * size] = 0
        leading = Z[rotations:] if Z[rotations:].any() else Z
        unit = leading[np.argmax(np.abs(leading) > np.abs(leading).max() * (1 - 1e-7))] if Z.any() else 1.0
        return Z / unit + 0.0, shape / math.copysign(size, unit)

    def _forces(self) -> AxialForces:
        """Those of members that do not stretch, unless only their stretching decides them."""
        try:
            ready = prepare(self.structure.frame, takes_given_forces=True)
        except InputError:
            ready = None
        if ready is None or ready.forces.sharing.size:
            ready = prepare(self.frame, takes_given_forces=True)
            self.forces_need_EA = bool(ready.structure.EA.any())
        forces = ready.forces
        if not ready.pieces.is_whole:
            forces = _of_whole_members(forces, ready.pieces)
        if forces.scaled.min() >= 0:
            raise NotByHandError(_("The hand method lets no member stretch, and without that none is compressed."))
        if forces.scaled[np.isfinite(self.structure.EI)].min(initial=0) >= 0:
            raise NotByHandError(_("No member that bends is compressed, so there is no ν for the displacement method."))
        return forces

    def _term(self, member: int, standard: Standard, factor: float) -> Term:
        size = standard.multiple * self.structure.EI[member] / self.structure.length[member] ** standard.power
        return Term(float(size * factor), standard.function, self.arguments[member])

    def _shares(self, i: int, j: int) -> Iterator[Share]:
        """The work that the end forces of state j do in the movements of state i."""
        for member, name in enumerate(self.names):
            (a, a2), (b, b2) = self.scheme.end_turns[member][:, [i, j]]
            drift, drift2 = self.scheme.drifts[member, [i, j]]
            near, cross, shear = a * a2 + b * b2, -(a + b) * drift2 - drift * (a2 + b2), drift * drift2
            if member in self.structure.rigid:
                if shear and (compression := self._compressions[member]) != Argument():
                    term = Term(float(-shear / self.structure.length[member]), NU_SQUARED, compression)
                    yield Share(name, RIGID_LINK, float(shear), term)
                continue
            parts = (
                [(_NEAR, near), (_FAR, a * b2 + b * a2), (_CROSS, cross), (_SHEAR, shear)],
                [(_PROPPED_NEAR, near), (_PROPPED_CROSS, cross), (_PROPPED_SHEAR, shear)],
                [(_LINK, shear * (self.arguments[member] != Argument()))],
            )[self.scheme.hinged[member].sum()]
            yield from (Share(name, s, float(factor), self._term(member, s, factor)) for s, factor in parts if factor)
        for spring in self.scheme.springs:
            if factor := float(spring.strain[i] * spring.strain[j]):
                yield Share(spring.node, None, factor, Term(spring.stiffness * factor))


def _of_whole_members(forces: AxialForces, pieces: Pieces) -> AxialForces:
    """Each member's least and greatest force, which are the same where a load acts across it alone."""

    def extremes(values: Floats) -> Floats:
        least, greatest = pieces.least(values), -pieces.least(-values)
        return np.column_stack([least, np.where(greatest - least > 1e-9 * np.abs(values).max(), greatest, least)])

    return replace(forces, scaled=extremes(forces.scaled), constant=extremes(forces.constant))
