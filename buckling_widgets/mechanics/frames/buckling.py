"""Linear buckling of a frame: the static solve, then the eigenproblem with its axial forces."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Generic

import numpy as np

from ...errors import InputError, mode_index
from ...i18n import _, format_number
from ..arrays import Floats, Ints, Points
from ..memory import require
from ..result import Result
from .constraints import Reduction
from .eigen import lowest_roots
from .exact import ExactModes
from .mesh import InnerShapes, Mesh, bubbles, cubic_elements
from .model import F, F_co, check_request
from .pieces import Pieces
from .prepared import prepare
from .small import SmallMesh, small_roots
from .statics import AxialForces
from .structure import Structure

_MAX_ELEMENTS_IN_ALL = 500_000
_MAX_DEGREE = 4000
_FEW_MEMBERS = 4

#: From a mode's index and a number of intervals to the movement of points along each member.
_Displacements = Callable[[int, int], Points]


@dataclass(frozen=True)
class MemberResult:
    """One member, in the frame's units. Where a force varies along it, the most compressive value is given."""

    length: float
    #: Under the loads as given, tension positive.
    axial_force: float
    #: At the first load factor; None if nothing buckles.
    critical_force: float | None
    #: At the first load factor; None if the member is not compressed then, or does not bend.
    effective_length_factor: float | None

    @property
    def buckling_length(self) -> float | None:
        """The length of the pinned column that buckles under the same force."""
        return None if self.effective_length_factor is None else self.effective_length_factor * self.length


@dataclass(frozen=True, eq=False)
class Buckling(Generic[F_co], Result, subject="frames", answers="load_factors"):
    """The result of `Frame.buckle`."""

    #: The lowest positive ones, ascending. Empty if nothing can buckle.
    load_factors: tuple[float, ...]
    members: Mapping[str, MemberResult] = field(repr=False)
    warnings: tuple[str, ...]
    frame: F_co = field(repr=False)
    #: A row for each of the `pieces`.
    forces: AxialForces = field(repr=False)
    _displacements: _Displacements = field(repr=False)
    pieces: Pieces = field(repr=False)

    @property
    def critical_load(self) -> str | None:
        """For a frame in letters, such as "P = 0.2031 EI/a²". Otherwise None, as where nothing buckles."""
        form = self.frame.answer_form()
        return f"{form[0]} = {format_number(self.load_factors[0])} {form[1]}" if form and self.load_factors else None

    def shape(self, index: int, intervals: int = 24) -> Points:
        """The mode of `load_factors[index]`: how evenly spaced points of each member move, the largest by 1."""
        moves = self.pieces.shape(partial(self._displacements, mode_index(index, len(self.load_factors))), intervals)
        # Uneven weights pick a sign for antisymmetric modes too, and keep it while the frame changes a little.
        lean = np.sum((moves.real - 0.7 * moves.imag).ravel() * np.linspace(2, 1, moves.size) ** 2)
        return np.asarray(moves / math.copysign(np.abs(moves).max() or 1.0, lean))


def buckle(frame: F, modes: int, elements: int | None, method: str) -> Buckling[F]:
    """See `Frame.buckle`."""
    check_request(modes, elements, method)
    if len(frame.members) * (elements or 1) > _MAX_ELEMENTS_IN_ALL:
        raise InputError(_("That makes more than {limit:,} elements in all.").format(limit=_MAX_ELEMENTS_IN_ALL))
    # For a usual frame, before any work. The matrices are measured again when they are known.
    require(len(frame.members) * (15e3 if method == "exact" else 30e3 * elements if elements else 50e3))
    ready = prepare(frame, takes_given_forces=True)
    pieces, structure, reduction, forces = ready.pieces, ready.structure, ready.reduction, ready.forces

    def solve(forces: AxialForces, count: int) -> tuple[Floats, _Displacements]:
        if method == "exact":
            exact = ExactModes(structure, reduction.basis, forces, count)
            return exact.roots, exact.displacements
        roots, vectors, mesh = solve_elements(structure, reduction, forces, count, elements)
        return roots, partial(_displacements, mesh, vectors)

    roots, displacements = solve(forces, modes)

    warnings = ready.warnings()
    if forces.scaled.min() >= 0:
        reverse = solve(replace(forces, scaled=-forces.scaled), 1)[0]
        warnings.append(_no_buckling(reverse, any(load.constant for load in frame.loads)))
    elif np.isinf(structure.EI[forces.scaled.min(axis=1) < 0]).all():  # so few modes are no fault
        message = _("The frame does not buckle: its compressed members do not bend, and cannot tip over.")
        warnings += [message] * (not roots.size)
    elif len(roots) < modes and elements:
        message = _("Modes found with so few elements: {found} of the {modes} asked for.")
        warnings.append(message.format(found=len(roots), modes=modes))
    elif len(roots) < modes:
        message = _("Modes found: {found} of the {modes} asked for. The frame is hardly compressed anywhere.")
        warnings.append(message.format(found=len(roots), modes=modes))
    if roots.size and roots[0] < 1 - 1e-9 and not frame.symbols:
        warnings.append(_("The first load factor is below 1: the frame buckles before it carries these loads."))
    members = _member_results(pieces, forces, roots)
    return Buckling(tuple(roots.tolist()), members, tuple(warnings), frame, forces, displacements, pieces)


def _displacements(mesh: Mesh | SmallMesh, vectors: Floats, index: int, intervals: int) -> Points:
    return mesh.displacements(vectors[:, index], intervals)


def _no_buckling(reverse: Floats, some_constant: bool) -> str:
    if some_constant:
        verdict = _("The frame does not buckle: the loads that are not constant add no compression to any member.")
        other_way = _("With those loads reversed it buckles at a load factor of {factor}.")
    else:
        verdict = _("The frame does not buckle under these loads: they compress no member.")
        other_way = _("With the loads reversed it buckles at a load factor of {factor}.")
    return f"{verdict} {other_way.format(factor=format_number(reverse[0], 7))}" if reverse.size else verdict


def solve_elements(
    structure: Structure, reduction: Reduction, forces: AxialForces, modes: int, elements: int | None
) -> tuple[Floats, Floats, Mesh | SmallMesh]:
    """Roots and vectors by finite elements, with their mesh."""
    basis, compressed = reduction.basis, forces.scaled.min(axis=1) < 0

    def solve(inner: InnerShapes, count: int, guess: float) -> tuple[Floats, Floats, Mesh]:
        mesh = Mesh(structure, basis, inner)
        return *lowest_roots(mesh, forces, count, guess), mesh

    if not compressed.any():  # no roots, but the constant loads may be past critical
        return solve(bubbles(structure, needed_degrees(structure, forces, 0.0).clip(max=64)), 0, 0.0)
    guess = forces.first_euler_factor(structure)
    if elements:
        return solve(cubic_elements(structure, int(elements)), modes, guess)

    # Each root found is an upper bound, so a mesh that is fine enough for the highest is fine enough for all.
    # Where few members share the modes, the highest has many waves in each, and a second try would cost more than they.
    reach = (modes + 1) ** 2 if len(compressed) <= _FEW_MEMBERS else 2
    degrees = needed_degrees(structure, forces, reach * guess).clip(max=64)
    while True:
        found = small_roots(structure, reduction, forces, degrees, modes)
        roots, vectors, mesh = found or solve(bubbles(structure, degrees), modes, guess)
        needed = needed_degrees(structure, forces, roots[-1] if roots.size else 0.0)
        if len(roots) < modes:
            needed = np.where(
                compressed & np.isfinite(structure.EI), np.maximum(needed, 2 * degrees).clip(max=_MAX_DEGREE), needed
            )
        if (needed <= degrees).all():
            return roots, vectors, mesh
        degrees = np.clip(needed, degrees, 4 * degrees)
        guess = roots[0] if roots.size else guess


def needed_degrees(structure: Structure, forces: AxialForces, load_factor: float) -> Ints:
    """The degree that gives each member's energy to about 1e-10 at any load factor up to this one.

    With ν = L√(|N|/EI), the Legendre coefficients of a compressed member's waves die out soon after the term ν/2,
    and those of a pulled member's boundary layers like exp(−n²/ν).
    """
    extremes = np.hstack([forces.constant, forces.at(load_factor)]) * (structure.length**2 / structure.EI)[:, None]
    pushed, pulled = np.sqrt(np.clip([-extremes.min(axis=1), extremes.max(axis=1)], 0, None))
    degrees = 2 + np.maximum(pushed / 2 + 3.5 * np.cbrt(pushed), 3.7 * np.sqrt(pulled))
    loaded = (forces.scaled.any(axis=1) | forces.constant.any(axis=1)) & np.isfinite(structure.EI)
    return np.asarray(np.ceil(degrees + loaded).clip(max=_MAX_DEGREE), dtype=int)


def _member_results(pieces: Pieces, forces: AxialForces, roots: Floats) -> dict[str, MemberResult]:
    frame, given = pieces.whole, pieces.least(forces.at(1.0)).tolist()
    critical = pieces.least(forces.at(roots[0])).tolist() if roots.size else [None] * len(given)
    rows = zip(frame.members.items(), map(frame.length, frame.members), given, critical, strict=True)
    results = {}
    for (name, member), length, force, at_root in rows:
        is_pushed = at_root and at_root < 0 and math.isfinite(member.EI)
        factor = math.pi / length * math.sqrt(member.EI / -at_root) if at_root and is_pushed else None
        results[name] = MemberResult(length, force, at_root, factor)
    return results
