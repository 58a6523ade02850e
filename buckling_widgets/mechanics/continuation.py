"""Following one equilibrium path by arc length, and finding where its stability changes.

Distance is measured with the shape and the load factor each over its greatest size so far, so a shallow toggle and a
deep arch take about as many steps.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np

from .arrays import Floats, Points
from .frames.rods import Rods, Tangent

Ending: TypeAlias = Literal["load", "rotation", "strain", "joined", "steps", "no convergence", "stopped"]
Kind: TypeAlias = Literal["limit", "bifurcation"]

MOST_STEPS = 600
MOST_STRAIN = 0.25
_STEP = 0.0571  # not a round share of the critical load, where the equations are singular
# The step across a critical point, the one across several that are close, and the one at which it gives up.
_CLOSE, _CLOSEST, _SHORTEST = 1e-3, 2e-5, 1e-7
_MOST_TURN = 0.2  # radians a step


@dataclass
class Trace:
    """States in order, whether each is stable, and the critical ones by their index, with their kinds and modes."""

    states: list[Floats]
    stable: list[bool]
    critical: dict[int, tuple[Kind, Floats]] = field(default_factory=dict)
    ending: Ending = "stopped"


@dataclass(frozen=True)
class _Point:
    state: Floats
    tangent: Tangent
    direction: Floats
    unstable: int


class Follower:
    """Adds to a trace. It can be interrupted between any two steps."""

    def __init__(self, rods: Rods, trace: Trace, shape_scale: float, load_scale: float) -> None:
        self.rods, self.trace, self.shape_scale, self.load_scale = rods, trace, shape_scale, load_scale
        self.step = _STEP
        self._is_shape = shape_entries(rods)

    def follow(
        self, heading: Floats, wanted: Callable[[float], bool], report: Callable[[], None], known: Sequence[Floats] = ()
    ) -> None:
        """Go on from the trace's only state, while the load factor is `wanted`, or to a state in `known`."""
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

    def _corrected(self, start: Floats, heading: Floats, step: float) -> _Point | None:
        """Newton's method, in the plane that is square to the heading."""
        state = start + step * heading
        for iteration in range(10):
            try:
                tangent = Tangent(self.rods, state)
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

    def _isolates(self, before: _Point, after: _Point, step: float) -> bool:
        """Whether the step is short enough to have crossed one critical point, with no other near."""
        if not _CLOSEST < step <= _CLOSE:
            return step <= _CLOSEST
        a, b = (self._softest(point.tangent)[1] * self._is_shape for point in (before, after))
        return bool(abs(before.unstable - after.unstable) == 1 and (a @ b) ** 2 > 0.999 * (a @ a) * (b @ b))

    def _add_critical(self, before: _Point, after: _Point) -> None:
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
        mode: Floats = np.random.default_rng(0).normal(size=self.rods.unknowns)
        for _iteration in range(6):
            pushes = mode * self._is_shape
            mode = tangent.solve(pushes)
            value = float(pushes @ mode / (mode * self._is_shape @ mode))
            mode /= np.abs(mode[self._is_shape]).max()
        return value, mode

    def _ending(self, point: _Point, wanted: Callable[[float], bool]) -> Ending | None:
        if not wanted(point.state[-1]):
            return "load"
        if np.abs(point.tangent.slopes @ self.rods.shapes.T).max() > np.pi:
            return "rotation"
        return "strain" if point.tangent.strain > MOST_STRAIN else None


def shape_entries(rods: Rods) -> Points:
    """True for the entries of a state that are moves or rotations."""
    entries: Points = np.ones(rods.unknowns, dtype=bool)
    outer, inner = rods.split(entries)
    outer[:], inner[:, -2:], entries[-1] = rods.structure.free, False, False
    return entries
