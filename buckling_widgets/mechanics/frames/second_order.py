"""Equilibrium on the deflected frame: (K − K_σ)·q = F + K_σ·q0, where q0 is the imperfection.

K_σ has the axial forces of the first-order solve, as in linear buckling, so the deflections grow without bound at
exactly the critical load. First order leaves out K_σ·q but keeps K_σ·q0, the imperfection's equivalent forces.
"""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from numbers import Real
from typing import Any, Generic

import numpy as np
from numpy.polynomial import legendre
from scipy import sparse

from ...errors import InputError, quoted
from ...i18n import _, format_number, format_quantity
from ..arrays import Floats, Points
from ..memory import require
from ..result import Result
from .buckling import needed_degrees, solve_elements
from .eigen import lowest_roots
from .factorise import AlreadyBuckledError, factorise, ill_conditioned, negative_eigenvalues
from .mesh import Mesh, bubbles
from .model import F_co, FrameModel
from .prepared import prepare
from .response import Response
from .statics import AxialForces, Loads
from .structure import diagonal
from .ties import Ties

# The critical load is known to 1e-6, so nearer than this a load cannot be told from it.
_AT_CRITICAL = 1e-6
_SMALL_ROTATION = 0.1
_MOST_IMPERFECT = 0.1
_GAUSS = legendre.leggauss(14)[0]  # enough for the slope of a half sine wave


class CriticalLoadError(InputError):
    """The loads are at or above the critical load."""


@dataclass(frozen=True, eq=False)
class SecondOrder(Generic[F_co], Result, subject="frames", answers="load_factor second_order amplifications"):
    """The result of `Frame.second_order`, in the frame's units."""

    load_factor: float
    #: None if the frame does not buckle.
    critical_load_factor: float | None
    #: 1/(1 − 1/λ), where λ is `margin`. It is 1 if nothing is compressed.
    estimate: float
    first_order: Response
    second_order: Response
    warnings: tuple[str, ...]
    #: The factor on all the present loads, constant ones too, at which the frame buckles.
    margin: float | None = field(repr=False)
    #: Second over first order, for the largest moment and the largest deflection. None where there is none.
    amplifications: tuple[float | None, float | None] = field(repr=False)
    imperfection: Response = field(repr=False)
    frame: F_co = field(repr=False)

    @property
    def estimated(self) -> tuple[float, float]:
        """The largest moment and the largest deflection of first order, times the estimate."""
        return self.first_order.max_moment * self.estimate, self.first_order.max_deflection * self.estimate


def mode_length(frame: FrameModel) -> float:
    """What an imperfection shaped like the mode is a fraction of: the frame's height, or a level bar's length."""
    width, height = np.ptp([frame.nodes[n] for m in frame.members.values() for n in (m.start, m.end)], axis=0)
    return float(height or width)


class ImperfectFrame(Generic[F_co]):
    """A frame with its imperfections, ready to be solved under any load factor."""

    def __init__(self, frame: F_co, sway: float, bow: float, mode: float) -> None:
        require(100e3 * len(frame.members))
        self.frame = frame
        size = float(np.ptp(list(frame.nodes.values()), axis=0).max())
        self.sway = _number("sway", sway, -_MOST_IMPERFECT, _MOST_IMPERFECT)
        self.bow = _number("bow", bow, -_MOST_IMPERFECT, _MOST_IMPERFECT)
        self.mode = _number("mode", mode, -_MOST_IMPERFECT * size, _MOST_IMPERFECT * size)
        ready = prepare(frame)
        self.pieces, self.structure, self.reduction = ready.pieces, ready.structure, ready.reduction
        self.forces, self._warnings = ready.forces, ready.warnings()
        try:
            self.critical = self._first_root(self.forces)
        except AlreadyBuckledError:
            factor = self._first_root(replace(self.forces, scaled=self.forces.constant, constant=self._no_forces))
            message = _("The constant loads alone are at or above the critical load, which is {factor} times them.")
            raise CriticalLoadError(message.format(factor=format_number(factor or 1, 7))) from None
        if self.mode and not self.critical:
            raise InputError(_("The frame does not buckle, so it has no mode to shape an imperfection."))

    def under(self, load_factor: float) -> SecondOrder[F_co]:
        """Solve in both orders."""
        load_factor = _number("load_factor", load_factor, 0, 1e30)
        if self.critical and load_factor >= self.critical * (1 - _AT_CRITICAL):
            raise self.refusal()
        equations = self._up_to_critical if self.critical else _Equations(self, load_factor)
        first, second = (equations.solve(load_factor, order) for order in (1, 2))
        tension = self.forces.at(load_factor)
        if self.forces.constant.any():
            margin = self._first_root(replace(self.forces, scaled=tension, constant=self._no_forces))
        else:
            margin = self.critical / load_factor if self.critical and load_factor else None
        warnings = list(self._warnings)
        if equations.steepest(second) > _SMALL_ROTATION:
            warnings.append(_("Members turn by more than 0.1 rad, where this theory of small rotations ends."))
        one, two = equations.loaded(first, load_factor, 1), equations.loaded(second, load_factor, 2)
        # Below these, a frame that only shortens shows nothing but rounding.
        least_moment = 1e-10 * np.abs(tension * self.structure.length[:, None]).max()
        return SecondOrder(
            load_factor,
            self.critical,
            1 / (1 - 1 / margin) if margin else 1.0,
            one,
            two,
            tuple(warnings),
            margin,
            (
                two.max_moment / one.max_moment if one.max_moment > least_moment else None,
                two.max_deflection / one.max_deflection if one.is_moved else None,
            ),
            equations.imperfection,
            self.frame,
        )

    @cached_property
    def _up_to_critical(self) -> "_Equations":
        return _Equations(self, self.critical or 0.0)

    @property
    def _no_forces(self) -> Floats:
        return np.zeros_like(self.forces.scaled)

    def _first_root(self, forces: AxialForces) -> float | None:
        roots = solve_elements(self.structure, self.reduction, forces, 1, None)[0]
        return float(roots[0]) if roots.size else None

    def refusal(self) -> CriticalLoadError:
        """The error that gives the critical load."""
        critical = self.critical or 0.0
        compression = -self.forces.at(critical).min(axis=1)
        nu_squared = compression * self.structure.length**2 / self.structure.EI
        member = int(np.argmax(nu_squared if nu_squared.max() > 0 else compression))
        message = _(
            "Second-order theory has no answer at or above the critical load. The frame buckles at a load factor of "
            "{factor}, when member {name} carries {force}."
        )
        force = format_quantity(compression[member], self.frame.units.force)
        name = quoted(list(self.frame.members)[self.pieces.member[member]])
        return CriticalLoadError(message.format(factor=format_number(critical, 7), name=name, force=force))


class _Equations:
    """The matrices and loads, on shapes that are rich enough for any load factor up to `highest`.

    A vector holds all the structure's freedoms and then the inner shapes. Loads have two columns, scaled and constant.
    """

    def __init__(self, problem: ImperfectFrame, highest: float) -> None:
        self.problem, self.structure = problem, problem.structure
        structure, forces, count = problem.structure, problem.forces, len(problem.structure.length)
        # A moment is a second derivative, and needs more terms than the energy does.
        self.inner = bubbles(structure, 3 * needed_degrees(structure, forces, highest) // 2 + len(_GAUSS) - 3)
        self.mesh = mesh = Mesh(structure, diagonal(np.ones(structure.size)), self.inner)
        # A rigid member's inner shapes stand still. The loads on them give its moments.
        self._is_still = np.repeat(np.isinf(structure.EI), self.inner.terms - 3)
        moving = diagonal(np.ones(len(self._is_still)))[:, np.flatnonzero(~self._is_still)]
        self.basis = sparse.block_diag([problem.reduction.basis, moving], format="csr")
        self.softening = mesh.geometric(forces.scaled), mesh.geometric(forces.constant)
        self.matrices = [self.basis.T @ form.assemble() @ self.basis for form in (mesh.elastic, *self.softening)]

        loads = Loads(structure)
        single, double = (mesh.slope[np.flatnonzero(mesh.order == k + 1)].T @ loads.bending[k] for k in range(2))
        self.loads = np.vstack([loads.nodal, (single + double)[structure.size :]])
        self.ties = Ties(structure, problem.reduction)
        self.warming = np.zeros((mesh.elastic.operator.shape[0], 2))
        self.warming[: 4 * count : 4] = loads.warming
        self.growth = np.zeros_like(self.loads)
        if loads.warming.any() or loads.settled.any():
            self.growth[: structure.size] = self.ties.pass_on(loads.warming, loads.settled)
        self.initial_slope = np.zeros(len(mesh.order))
        self.imperfection = self._imperfection()

    def solve(self, load_factor: float, order: int) -> Floats:
        """The displacements, corrected until the internal forces balance the loads."""
        shares, elastic = np.array([load_factor, 1.0]), self.mesh.elastic
        stiffness, scaled, constant = self.matrices
        factors = factorise(stiffness - load_factor * scaled - constant if order == 2 else stiffness)
        if negative_eigenvalues(factors):
            raise ill_conditioned()
        softening = load_factor * self.softening[0].core + self.softening[1].core
        vector, first_work = self.growth @ shares, 0.0
        # Where the loads cancel, what is left of them is rounding, and must not be taken as the measure.
        uncancelled = np.abs(self.loads) @ shares + abs(self.mesh.slope.T) @ np.abs(softening @ self.initial_slope)
        uncancelled += abs(elastic.operator.T) @ (
            elastic.core @ (abs(elastic.operator) @ np.abs(vector) + np.abs(self.warming) @ shares)
        )
        rounding = 1e-14 * (abs(self.basis.T) @ uncancelled)
        noise = abs(rounding @ factors.solve(rounding))
        for _step in range(40):
            unbalanced = self.basis.T @ self._pushes(vector, shares, order == 2, softening)
            step = factors.solve(unbalanced)
            vector = vector + self.basis @ step
            work = abs(step @ unbalanced)
            first_work = first_work or work
            if work <= 1e-18 * first_work + noise:
                return vector
        if work > 1e-13 * first_work:
            raise ill_conditioned()
        return vector

    def _pushes(self, vector: Floats, shares: Floats, is_second: bool, softening: Any) -> Floats:
        """What bending, stretching and springs leave of the loads."""
        elastic = self.mesh.elastic
        slope = self.initial_slope + is_second * (self.mesh.slope @ vector)
        stresses = elastic.core @ (elastic.operator @ vector - self.warming @ shares)
        return self.loads @ shares + self.mesh.slope.T @ (softening @ slope) - elastic.operator.T @ stresses

    def response(self, vector: Floats, forces: tuple[Any, Floats] | None = None) -> Response:
        """The moments and displacements of a shape."""
        moves, slopes = self.structure.translations(vector), self.mesh.series(self.mesh.slope @ vector)
        return Response(self.problem.pieces, self.structure, moves, slopes, forces)

    def loaded(self, vector: Floats, load_factor: float, order: int) -> Response:
        """The same for a solution, which also has reactions."""
        return self.response(vector, self._forces(vector, load_factor, order))

    def _forces(self, vector: Floats, load_factor: float, order: int) -> tuple[Any, Floats]:
        """The slopes that the rigid members' moments would give them if EI were 1, and the ground's forces."""
        structure, rows = self.structure, 4 * len(self.structure.length)
        softening = load_factor * self.softening[0].core + self.softening[1].core
        pushes = self._pushes(vector, np.array([load_factor, 1.0]), order == 2, softening)
        carried = self.ties.carry(pushes[: structure.size, None])[:, 0]
        cubics = carried * np.outer(structure.length, [0, 0, 1 / 4, 1 / 12]).ravel()
        inner = self._is_still * pushes[structure.size :] / self.inner.stiffness
        held = np.where(structure.held, structure.deformation.T @ carried - pushes[: structure.size], 0)
        springs = structure.strain[rows:]
        ground = held - springs.T @ (structure.stiffness[rows:] * (springs @ vector[: structure.size]))
        return self.mesh.series(
            self.inner.slope @ np.concatenate([cubics, inner])
        ) if structure.rigid.size else None, ground

    def steepest(self, vector: Floats) -> float:
        """The largest rotation anywhere."""
        series = self.mesh.series(self.mesh.slope @ vector)
        return float(np.abs(series @ legendre.legvander(np.linspace(-1, 1, 13), series.shape[1] - 1).T).max())

    def _imperfection(self) -> Response:
        """Set the initial slope. Bows and the mode go to the side that the given loads already push them to."""
        problem, structure, mesh = self.problem, self.structure, self.mesh
        moves = problem.sway * (structure.points.imag - structure.points.imag.min()) + 0j
        self.initial_slope[mesh.order == 0] = -problem.sway * structure.axis.imag**2
        if problem.bow or problem.mode:
            pushed, mode = mesh.slope @ self.solve(1.0, 1), self._mode()
            shape = mesh.slope @ mode
            energy = self.softening[0].core
            agreement = shape @ (energy @ pushed)
            if agreement < -1e-9 * math.sqrt(abs(shape @ (energy @ shape) * (pushed @ (energy @ pushed)))):
                mode, shape = -mode, -shape
            moves = moves + problem.mode * structure.translations(mode)
            bows, slopes = self._bows(pushed, shape) if problem.bow else (0, 0)
            moves = moves + problem.bow * bows
            self.initial_slope += problem.mode * shape + problem.bow * slopes
        return Response(problem.pieces, structure, moves, mesh.series(self.initial_slope))

    def _mode(self) -> Floats:
        """The first mode with its largest displacement 1, mainly to the right or downward. Zero if there is none."""
        problem = self.problem
        if not problem.critical:
            return np.zeros(len(self.loads))
        degrees = np.where(np.isinf(self.structure.EI), 2, self.inner.terms - 1)
        mesh = Mesh(self.structure, problem.reduction.basis, bubbles(self.structure, degrees))
        mode = self.basis @ lowest_roots(mesh, problem.forces, 1, problem.critical)[1][:, 0]
        size, member, along = (shape := self.response(mode)).deflection_peak
        move = complex(shape.displacements(np.array([along]), np.array([member]))[0, 0])
        return np.asarray(mode / math.copysign(size, move.real - 0.7 * move.imag))

    def _bows(self, pushed: Floats, mode: Floats) -> tuple[Points, Floats]:
        """A half sine wave over each compressed member that can bend: how it moves the cuts, and its slope's terms."""
        problem, structure, order, pieces = self.problem, self.structure, self.mesh.order, self.problem.pieces
        (start, end), member = pieces.spans.T, pieces.member
        # 1 for a bow to a member's left, −1 to its right: as the loads bend it, or else as the mode does.
        sides = np.where((1j * structure.axis).real - 0.7 * (1j * structure.axis).imag > 0, 1.0, -1.0)
        for slope in (mode, pushed):
            firsts = (end - start) * (slope[order == 0] * 3 * (start + end - 1) + slope[order == 1] * (end - start))
            bulge = -np.bincount(member, firsts)[member]
            sides = np.where(np.abs(bulge) > 1e-7 * np.abs(slope).max() + 1e-13, np.sign(bulge), sides)
        sides *= (pieces.least(problem.forces.at(problem.critical or 1.0)) < 0)[member] & np.isfinite(structure.EI)
        along = start + np.outer(_GAUSS + 1, end - start) / 2
        terms = legendre.legfit(_GAUSS, np.pi * np.cos(np.pi * along), len(_GAUSS) - 1).T * sides[:, None]
        slopes = np.pad(terms, ((0, 0), (0, order.max())))[np.repeat(np.arange(len(terms)), self.inner.terms), order]
        moves, cut = np.zeros(len(structure.points), dtype=complex), start > 0
        heights = sides * np.sin(np.pi * start) * structure.length / (end - start)
        moves[structure.ends[cut, 0]] = (1j * structure.axis * heights)[cut]
        return moves, slopes


def _number(name: str, value: object, low: float, high: float) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not low <= float(value) <= high:
        message = _("{name} must be a number from {low:.4g} to {high:.4g}, not {value}.")
        raise InputError(message.format(name=name, low=low, high=high, value=quoted(value)))
    return float(value)
