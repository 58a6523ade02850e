"""Following one equilibrium path by arc length, and finding where its stability changes.

A state is one vector whose last entry is the load factor. The follower knows the structure only as a `Problem`.
Distance is measured with the shape and the load factor each over its greatest size so far, so a shallow toggle and a
deep arch take about as many steps.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Generic, Literal, Protocol, TypeAlias, TypeVar

import numpy as np

from .arrays import Flags, Floats

#: "rotation" and "strain" are a problem's own reasons, and the rest are the follower's.
Ending: TypeAlias = Literal["load", "rotation", "strain", "joined", "steps", "no convergence", "stopped"]
Kind: TypeAlias = Literal["limit", "bifurcation"]

MOST_STEPS = 600
_STEP = 0.0571  # not a round share of the critical load, where the equations are singular
# The step across a critical point, the one across several that are close, and the one at which it gives up.
_CLOSE, _CLOSEST, _SHORTEST = 1e-3, 2e-5, 1e-7
_MOST_TURN = 0.2  # radians a step


class Tangent(Protocol):
    """The equations of equilibrium, linearised at one state. Every vector is as long as a state, and ends in 0."""

    @property
    def unbalanced(self) -> Floats:
        """The loads less the internal forces."""

    @property
    def load(self) -> Floats:
        """What a unit of the load factor adds to `unbalanced`."""

    def solve(self, loads: Floats, /) -> Floats:
        """The change of state under these loads at the same load factor, as a new array."""

    def unstable_modes(self) -> int:
        """How many eigenvalues of the stiffness are negative. A critical point is where this changes."""


T = TypeVar("T", bound=Tangent)


class Problem(Protocol[T]):
    """What the follower needs to know of a structure."""

    @property
    def is_shape(self) -> Flags:
        """The entries of a state that are moves or rotations, of comparable size: not forces or the load factor."""

    def tangent(self, state: Floats, /) -> T:
        """At a trial state, which may be thrown away, so it must leave no history. LinAlgError halves the step."""

    def accept(self, state: Floats, tangent: T, /) -> None:
        """A step has ended here, and the next starts from here: the time to keep history, such as plastic strain.

        The tangent is that of Newton's last iteration, a small correction short of the state. The first state is not
        reported, nor is a critical one, which is interpolated within a step.
        """

    def ending(self, state: Floats, tangent: T, /) -> Ending | None:
        """Why the theory ends at the state that has just been accepted, or None to go on."""


@dataclass
class Trace:
    """States in order, whether each is stable, and the critical ones by their index, with their kinds and modes."""

    states: list[Floats]
    stable: list[bool]
    critical: dict[int, tuple[Kind, Floats]] = field(default_factory=dict)
    ending: Ending = "stopped"


@dataclass(frozen=True)
class _Point(Generic[T]):
    state: Floats
    tangent: T
    direction: Floats
    unstable: int


class Follower(Generic[T]):
    """Adds to a trace. The scales are first guesses at the sizes of the shape and of the load factor."""

    def __init__(self, problem: Problem[T], trace: Trace, shape_scale: float, load_scale: float) -> None:
        self.problem, self.trace, self.shape_scale, self.load_scale = problem, trace, shape_scale, load_scale
        self.step = _STEP
        self._is_shape = problem.is_shape

    def follow(
        self, heading: Floats, wanted: Callable[[float], bool], report: Callable[[], None], known: Sequence[Floats] = ()
    ) -> None:
        """Go on from the trace's only state, while the load factor is `wanted`, or to a state in `known`.

        `report` is called before each step, and may raise to interrupt it.
        """
        trace, step, here = self.trace, self.step, None
        while len(trace.states) < MOST_STEPS:
            report()
            state = trace.states[-1]
            self.shape_scale = max(self.shape_scale, float(np.abs(state[self._is_shape]).max()))
            self.load_scale = max(self.load_scale, abs(state[-1]))
            # The sum over many members that all move should count no more than one of them does.
            spread = np.abs(heading[self._is_shape])
            crowd = max(float(spread @ spread) / (spread.max() ** 2 or 1), 1.0)
            self._weights = self._is_shape / (crowd * self.shape_scale**2)
            self._weights[-1] = self.load_scale**-2
            heading = heading / self._norm(heading)
            there = self._corrected(state, heading, step)
            turn = np.arccos(min(self._dot(heading, there.direction), 1.0)) if there and here else 0.0
            crossed = bool(there and here and there.unstable != here.unstable)
            if not there or turn > _MOST_TURN or (crossed and here and not self._isolates(here, there, step)):
                step /= 2
                if step < _SHORTEST:
                    trace.ending = "no convergence"
                    return
                continue
            if crossed and here:
                self._add_critical(here, there)
            trace.states.append(there.state)
            trace.stable.append(not there.unstable)
            met = [other for other in known if self._norm(other - there.state) < step and len(trace.states) > 4]
            if met:
                trace.states[-1] = met[0]
            self.problem.accept(trace.states[-1], there.tangent)
            if ending := "joined" if met else self._ending(there, wanted):
                trace.ending = ending
                return
            here, heading = there, there.direction
            step = min(step * (2 if turn < _MOST_TURN / 3 else 1), _STEP)
        trace.ending = "steps"

    def sideways(self, mode: Floats, along: Floats) -> Floats:
        """The part of a mode that is square to the path."""
        self._weights = self._is_shape / self.shape_scale**2
        self._weights[-1] = self.load_scale**-2
        return mode - along * self._dot(mode, along) / self._dot(along, along)

    def _dot(self, a: Floats, b: Floats) -> float:
        return float(a * self._weights @ b)

    def _norm(self, a: Floats) -> float:
        return float(np.sqrt(self._dot(a, a)))

    def _corrected(self, start: Floats, heading: Floats, step: float) -> _Point[T] | None:
        """Newton's method, in the plane that is square to the heading."""
        state = start + step * heading
        for iteration in range(10):
            try:
                tangent = self.problem.tangent(state)
            except np.linalg.LinAlgError:
                return None
            change, rate = tangent.solve(tangent.unbalanced), tangent.solve(tangent.load)
            rate[-1] = 1
            lean = self._dot(heading, rate)
            if not abs(lean) > 0:
                return None
            change -= rate * self._dot(heading, change) / lean
            state, size = state + change, self._norm(change)
            if not self._norm(state - start) < 3 * step:
                return None
            if size < 1e-3 * step and iteration:  # the first leaves the forces behind
                return _Point(state, tangent, rate * np.sign(lean) / self._norm(rate), tangent.unstable_modes())
        return None

    def _isolates(self, before: _Point[T], after: _Point[T], step: float) -> bool:
        """Whether the step is short enough to have crossed one critical point, with no other near."""
        if not _CLOSEST < step <= _CLOSE:
            return step <= _CLOSEST
        a, b = (self._softest(point.tangent)[1] * self._is_shape for point in (before, after))
        return bool(abs(before.unstable - after.unstable) == 1 and (a @ b) ** 2 > 0.999 * (a @ a) * (b @ b))

    def _add_critical(self, before: _Point[T], after: _Point[T]) -> None:
        """Between two near points, where the eigenvalue nearest zero vanishes."""
        (first, mode), (second, other) = (self._softest(point.tangent) for point in (before, after))
        share = first / (first - second) if first * second < 0 else 0.5
        kind: Kind = "limit" if before.direction[-1] * after.direction[-1] < 0 else "bifurcation"
        self.trace.critical[len(self.trace.states)] = kind, mode if share < 0.5 else other
        chord = after.state - before.state
        start, end = (p.direction * self._dot(chord, chord) / self._dot(chord, p.direction) for p in (before, after))
        bulge = (1 - share) * (start - chord) - share * (end - chord)  # Hermite's cubic, since a chord cuts off a peak
        self.trace.states.append(before.state + share * (chord + (1 - share) * bulge * (kind == "limit")))
        self.trace.stable.append(False)

    def _softest(self, tangent: Tangent) -> tuple[float, Floats]:
        mode: Floats = np.random.default_rng(0).normal(size=len(self._is_shape))
        for _iteration in range(6):
            pushes = mode * self._is_shape
            mode = tangent.solve(pushes)
            value = float(pushes @ mode / (mode * self._is_shape @ mode))
            mode /= np.abs(mode[self._is_shape]).max()
        return value, mode

    def _ending(self, point: _Point[T], wanted: Callable[[float], bool]) -> Ending | None:
        return self.problem.ending(point.state, point.tangent) if wanted(point.state[-1]) else "load"
