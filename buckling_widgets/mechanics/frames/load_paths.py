"""A frame's load path through large rotations, with the two paths that leave its first bifurcation."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from numbers import Real
from typing import Generic

import numpy as np

from ...errors import InputError, checked_index, printable, quoted, unknown
from ...i18n import _, format_number
from ..arrays import Floats, Points
from ..continuation import Ending, Follower, Kind, Trace
from ..frozen import Frozen
from ..memory import require
from ..progress import Progress, StoppedError
from ..result import Result
from .buckling import solve_elements
from .factorise import AlreadyBuckledError, ill_conditioned
from .model import DIRECTIONS, F, F_co, FrameModel
from .pieces import Pieces
from .prepared import prepare
from .rods import MOST_STRAIN, Rods, Tangent
from .ties import Ties

MOST_MEMBERS = 1000
_BEYOND = 2.0  # a path ends at this multiple of its first critical load
_SMALLEST_SHAPE, _UNBENT_SHAPE = 1e-3, 0.4  # scales in radians: at the start, and for a branch off a straight path
_SPACING = 0.008  # between the states that are kept, over the whole picture


@dataclass(frozen=True, eq=False)
class Branch(Frozen):
    """One path, as a row of equilibrium states."""

    load_factors: Floats
    stable: tuple[bool, ...]
    #: Why it was followed no farther.
    ending: Ending
    _rods: Rods = field(repr=False)
    _states: Floats = field(repr=False)
    _pieces: Pieces = field(repr=False)

    def __repr__(self) -> str:
        return f"<Branch: {len(self.stable)} states to load_factor={self.load_factors[-1]:.7g}, ending={self.ending!r}>"

    def movement(self, node: str, direction: str) -> Floats:
        """How far a node has moved in "x" or "y", or turned in "rz", in each state."""
        structure = self._rods.structure
        for word, known in ((node, self._pieces.whole.nodes), (direction, DIRECTIONS)):
            if word not in known:
                raise unknown(word, known)
        first = structure.freedom(node, "x")
        x, y, turn = self._rods.freedoms(self._states)[first : first + 3]
        move = (x + 1j * y) * structure.node_axis[first // 3]
        return np.asarray({"x": move.real, "y": move.imag, "rz": turn}[direction])

    def shape(self, step: int, intervals: int = 24) -> Points:
        """Where evenly spaced points of each member are in one state, as x + iy."""
        message = _("There is no state {index}. This path has {count}, counted from 0.")
        state = self._states[checked_index(step, len(self._states), message)]
        return self._pieces.shape(partial(self._rods.shape, state), intervals)

    def first_at(self, load_factor: float) -> "Equilibrium":
        """Where the load first has this factor. It must get there without falling on the way."""
        factors = self.load_factors
        top = int(np.argmax(np.append(np.diff(factors) < 0, True)))
        if isinstance(load_factor, bool) or not isinstance(load_factor, Real) or not 0 <= load_factor <= factors[top]:
            message = (
                _("The load rises only from 0 to {top}, where the frame snaps through, and does not reach {value}.")
                if top < len(factors) - 1
                else _("The path has been followed from 0 to {top}, and does not reach {value}.")
            )
            raise InputError(message.format(top=format_number(factors[top], 7), value=printable(str(load_factor))[:30]))
        step = max(int(np.searchsorted(factors[: top + 1], float(load_factor))), 1)
        state, is_stable = _between(self._rods, self._states[step - 1], self._states[step], float(load_factor))
        return Equilibrium(float(load_factor), is_stable, replace(self, _states=state[None]))


@dataclass(frozen=True, eq=False)
class Equilibrium(Frozen):
    """The frame under one load factor: the result of `LoadPaths.at`."""

    load_factor: float
    stable: bool
    _only: Branch = field(repr=False)

    def movement(self, node: str, direction: str) -> float:
        """How far a node has moved in "x" or "y", or turned in "rz"."""
        return float(self._only.movement(node, direction)[0])

    def shape(self, intervals: int = 24) -> Points:
        """Where evenly spaced points of each member are, as x + iy."""
        return self._only.shape(0, intervals)


@dataclass(frozen=True)
class CriticalState:
    """Where the number of unstable modes changes: state `step` of branch `branch`."""

    kind: Kind
    load_factor: float
    branch: int
    step: int


@dataclass(frozen=True, eq=False)
class LoadPaths(Generic[F_co], Result, subject="frames"):
    """The result of `Frame.follow`. The first branch starts at the load factor 0."""

    branches: tuple[Branch, ...]
    critical_points: tuple[CriticalState, ...]
    warnings: tuple[str, ...]
    #: By linear buckling, for comparison.
    linear_load_factor: float | None
    frame: F_co = field(repr=False)

    def __repr__(self) -> str:
        points = [f"{point.kind} at {point.load_factor:.7g}" for point in self.critical_points]
        found = ", ".join(points[:3] + ["…"] * (len(points) > 3))
        found = found or f"no critical point up to {self.branches[0].load_factors[-1]:.7g}"
        return f"<LoadPaths: {found}; {len(self.branches)} branch{'es' * (len(self.branches) > 1)}>"

    def at(self, load_factor: float) -> Equilibrium:
        """The state on the first branch under exactly this load factor, up to the first limit point."""
        return self.branches[0].first_at(load_factor)

    @property
    def whole(self) -> bool:
        return self.branches[-1].ending != "stopped"


@dataclass(frozen=True)
class PathState(Generic[F_co], Result, subject="frames", answers="load_factor stable branch step"):
    """One state of one branch."""

    paths: LoadPaths[F_co] = field(repr=False)
    branch: int
    step: int

    @property
    def load_factor(self) -> float:
        return float(self.paths.branches[self.branch].load_factors[self.step])

    @property
    def stable(self) -> bool:
        return self.paths.branches[self.branch].stable[self.step]


def state_on(paths: LoadPaths[F], branch: int = 0, step: int | None = None) -> PathState[F]:
    """No farther than the branch goes. Without a `step`: the first path's first critical point, or a third along."""
    last = len(paths.branches[branch].stable) - 1
    critical = [point.step for point in paths.critical_points if not branch and not point.branch]
    return PathState(paths, branch, min([*critical, last // 3][0] if step is None else step, last))


def largest_displacements(frame: FrameModel, shapes: Points) -> Floats:
    """How far the frame has moved, wherever that is most, in each of several results of `Branch.shape`."""
    ends = np.array([[complex(*frame.nodes[node]) for node in (m.start, m.end)] for m in frame.members.values()])
    unloaded = ends[:, :1] + (ends[:, 1:] - ends[:, :1]) * np.linspace(0, 1, shapes.shape[2])
    return np.asarray(np.abs(shapes - unloaded).max(axis=(1, 2)))


def follow(frame: F, progress: Progress) -> LoadPaths[F]:
    """See `Frame.follow`. If `progress` stops it, what has been found is kept."""
    if len(frame.members) > MOST_MEMBERS:
        message = _("The frame has {count:,} members. A load path is followed for up to {limit:,}.")
        raise InputError(message.format(count=len(frame.members), limit=MOST_MEMBERS))
    require(280e3 * len(frame.members))
    pieces, rods, linear, warnings = _prepared(frame)
    traces = [Trace([_under_constant_loads(rods)], [True])]
    with suppress(StoppedError), np.errstate(all="ignore"):  # a step that overflows is halved
        _trace_all(rods, traces, linear, progress)
    if len(traces[0].states) < 2 and traces[0].ending == "stopped":
        raise StoppedError
    kept = list(_thinned(rods, traces))
    branches, points = [], []
    for number, (trace, steps) in enumerate(zip(traces, kept, strict=True)):
        states = np.array(trace.states)[steps]
        branches.append(
            Branch(states[:, -1], tuple(trace.stable[k] for k in steps), trace.ending, rods, states, pieces)
        )
        points += [
            CriticalState(kind, float(trace.states[k][-1]), number, steps.index(k))
            for k, (kind, _mode) in trace.critical.items()
        ]
    tails = np.array([np.abs(rods.split(state)[1][:, -4:-2]).max(axis=1) for t in traces for state in t.states])
    if tails.max() > 1e-3:
        message = _("Member {name} bends too sharply for the later states to be accurate. Split it in two or more.")
        warnings.append(message.format(name=quoted(list(frame.members)[pieces.member[tails.max(axis=0).argmax()]])))
    return LoadPaths(tuple(branches), tuple(points), tuple(warnings), linear, frame)


def _prepared(frame: FrameModel) -> tuple[Pieces, Rods, float | None, list[str]]:
    if bars := [name for name, member in frame.members.items() if member.tension_only]:
        message = _("A load path is not followed with the tension-only bar {name}, which could go slack on the way.")
        raise InputError(message.format(name=quoted(bars[0])))
    ready = prepare(frame)
    structure, reduction, forces = ready.structure, ready.reduction, ready.forces
    roots = solve_elements(structure, reduction, forces, 1, None)[0]
    linear = float(roots[0]) if roots.size else None
    warnings, locked = ready.warnings(linear=False), Ties(structure, reduction).redundant()
    if locked.size:
        message = _("Member {name} does not stretch and is held at both ends, so it can hardly bend. Give it A or EA.")
        warnings.append(message.format(name=quoted(list(structure.frame.members)[locked[0]])))
    # Rigid bars on springs feel forces far below those that would bend them.
    fastest = max(1 / (linear or np.inf), forces.movement)
    felt = forces.greatest @ [1 / fastest, 1] if fastest else 0.0
    force = max(np.abs(forces.at(linear or 0.0)).max(), min((structure.EI / structure.length**2).min(), felt or np.inf))
    return (
        ready.pieces,
        Rods(structure, float(force if force < np.inf else forces.greatest.sum()), locked),
        linear,
        warnings,
    )


def _under_constant_loads(rods: Rods) -> Floats:
    """They are put on first, in as few steps as will do."""
    state, done, step, is_shape = np.zeros(rods.unknowns), 0.0, 1.0, rods.is_shape
    while done < 1:
        trial, share = state, min(done + step, 1.0)
        for iteration in range(12):
            tangent = Tangent(rods, trial, share)
            change = tangent.solve(tangent.unbalanced)
            trial, size = trial + change, np.abs(change[is_shape]).max()
            if size > 0.3 or (size < 1e-10 and iteration):
                break
        if size < 1e-10 and not tangent.unstable_modes():
            state, done, step = trial, share, 2 * step
        elif (step := step / 4) < 1e-5:
            raise AlreadyBuckledError
    return state


def _between(rods: Rods, before: Floats, after: Floats, load_factor: float) -> tuple[Floats, bool]:
    """The state under a load between those of two neighbours on a path, and whether it is stable."""
    state = before + (after - before) * (load_factor - before[-1]) / (after[-1] - before[-1])
    for _iteration in range(60):  # next to a limit point the error only halves
        tangent = Tangent(rods, state)
        state = state + (change := tangent.solve(tangent.unbalanced))
        if np.abs(change[rods.is_shape]).max() <= 1e-10 * np.abs(state[rods.is_shape]).max() + 1e-15:
            return state, not tangent.unstable_modes()
    if abs(after[-1] - load_factor) <= 1e-6 * load_factor:  # the critical point itself, where the tangent is singular
        return after, False
    raise ill_conditioned()


def _trace_all(rods: Rods, traces: list[Trace], linear: float | None, progress: Progress) -> None:
    main, is_shape = traces[0], rods.is_shape
    tangent = Tangent(rods, main.states[0])
    rate = tangent.solve(tangent.load)
    rate[-1] = 1
    # The load at which it would buckle, turn by a radian, or stretch far, in linear theory.
    moving = np.abs(rate[is_shape]).max()
    strains = np.abs(rods.split(rate)[1][:, -2:]).max(axis=1) * rods.compliance + np.abs(rods.warming[0])
    fastest = max(1 / (linear or np.inf), moving, 2 * strains.max() / MOST_STRAIN)
    if not linear and fastest <= 10 * rods.softened.max() * (rods.compliance == 0).any() * np.abs(rate[:-1]).max():
        raise InputError(_("Nothing bends or stretches under these loads, so there is no path to follow."))
    scale = 1 / fastest

    def wanted(factor: float, lowest: float = -np.inf) -> bool:
        first = next((main.states[k][-1] for k in main.critical), 1.25 * scale)
        return bool(lowest < factor and abs(factor) < _BEYOND * first)

    def report() -> None:
        steps = len(traces[-1].states)
        progress((len(traces) - 1 + steps / (steps + 40)) / 3)

    follower = Follower(rods, main, max(moving * scale, _SMALLEST_SHAPE), scale)
    follower.follow(rate, wanted, report)
    forks = [k for k, (kind, _mode) in main.critical.items() if kind == "bifurcation"]
    if not forks:
        return
    fork = main.states[forks[0]]
    bent = float(np.abs(rods.local(fork)[:, 4:-2]).max())
    # Off a straight path there is none to rejoin, and far below its load a branch only tangles the picture.
    lowest = -np.inf if bent > _SMALLEST_SHAPE else fork[-1] / _BEYOND
    # The same side comes first however the frame is numbered: to the right, or else down.
    mode = main.critical[forks[0]][1]
    moves = rods.shape(fork + 1e-4 * mode, 8) - rods.shape(fork, 8)
    largest = moves.ravel()[np.abs(moves).argmax()]
    for side in np.sign(largest.real - 0.7 * largest.imag) * np.array([1, -1]):
        traces.append(Trace([fork], [False]))
        follower = Follower(rods, traces[-1], bent if bent > _SMALLEST_SHAPE else _UNBENT_SHAPE, float(abs(fork[-1])))
        heading = follower.sideways(side * mode, main.states[forks[0] + 1] - main.states[forks[0] - 1])
        follower.step /= 16  # nothing tells yet how sharply the branch curves
        follower.follow(heading, partial(wanted, lowest=lowest), report, [main.states[k] for k in forks])


def _thinned(rods: Rods, traces: list[Trace]) -> Iterator[list[int]]:
    """The steps worth showing: short ones crowd round the critical points and at the start."""
    is_shape = rods.is_shape
    widest = max(np.abs(state[is_shape]).max() for trace in traces for state in trace.states) or 1.0
    highest = max(abs(state[-1]) for trace in traces for state in trace.states) or 1.0
    for trace in traces:

        def apart(a: int, b: int, trace: Trace = trace) -> bool:
            gap = trace.states[a] - trace.states[b]
            return bool(max(np.abs(gap[is_shape]).max() / widest, abs(gap[-1]) / highest) > _SPACING)

        needed = sorted({0, *trace.critical, len(trace.states) - 1})
        steps = [0]
        for end in needed[1:]:
            first = steps[-1] + 1
            for k in range(first, end):
                if apart(k, steps[-1]) and apart(k, end):
                    steps.append(k)
            if steps[-1] < first < end:  # one state between two critical ones tells whether that stretch is stable
                steps.append((first + end) // 2)
            steps.append(end)
        yield steps
