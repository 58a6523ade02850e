"""Equivalent bars: the Euler cases that a compressed member becomes when its neighbours are limp or rigid.

Two bounds follow for a frame whose members do not stretch. Its energy is the sum of its members', so it is stable
while each of them is stable among limp neighbours. And a member's mode among rigid neighbours is a shape that the
frame can take, so it buckles no later than that. The cases in between are only estimates.
"""

import math
from dataclasses import dataclass
from itertools import product

import numpy as np

from ..arrays import Floats
from ..columns.ends import END_CASES
from ..frames.statics import AxialForces
from ..frozen import Frozen
from .scheme import Scheme

# By whether the bar sways and how many of its ends are kept from turning. None is a mechanism.
_CASES = {True: (None, "fixed-free", "fixed-guided"), False: ("pinned-pinned", "fixed-pinned", "fixed-fixed")}


@dataclass(frozen=True)
class Case:
    """One of END_CASES, or None for a mechanism, with the force and the load factor at which it buckles.

    The factor is 0 if constant loads have passed that force already, and infinite if it is never reached.
    """

    ends: str | None
    force: float
    load_factor: float


@dataclass(frozen=True)
class Estimates(Frozen):
    """The cases of each member that the loads compress, from limp to rigid."""

    cases: dict[str, tuple[Case, ...]]
    #: The member whose lowest case, mechanisms aside, comes first.
    weakest: str
    #: True bounds on the frame's first load factor. They are 0 and infinity where there is none.
    lower: float
    upper: float

    def around(self, root: float) -> tuple[Case | None, Case | None]:
        """The weakest member's cases on either side of a load factor."""
        cases = [case for case in self.cases[self.weakest] if 0 < case.load_factor < math.inf]
        below = [case for case in cases if case.load_factor <= root * (1 + 1e-9)]
        above = [case for case in cases[len(below) :] if case.load_factor <= self.upper * (1 + 1e-9)]
        return below[-1] if below else None, above[0] if above else None


def estimate(scheme: Scheme, forces: AxialForces) -> Estimates:
    """Some member that bends must be compressed by the loads that are scaled."""
    structure, cases = scheme.structure, {}
    lower = upper = math.inf
    for index, name in enumerate(structure.frame.members):
        if index in structure.rigid:  # it has no cases, but among limp neighbours it may tip over
            is_pushed = min(forces.scaled[index].min(), forces.constant[index].min()) < 0
            lower = 0.0 if is_pushed and scheme.drifts[index].any() else lower
            continue
        euler = math.pi**2 * structure.EI[index] / structure.length[index] ** 2
        loads = {ends: euler / END_CASES[ends].K ** 2 if ends else 0.0 for ends in _end_cases(scheme, index)}
        scaled, constant = -forces.scaled[index], -forces.constant[index]
        found = [Case(ends, force, min(_factors(force, scaled, constant))) for ends, force in loads.items()]
        found.sort(key=lambda case: case.force)
        lower = min(lower, 0.0 if constant.max() > found[0].force else found[0].load_factor)
        # Where the force varies along a member, it buckles for certain only once its lesser end has reached the load.
        at_ends = _factors(found[-1].force, scaled, constant)
        upper = min(upper, max(at_ends))
        if max(scaled.max(), constant.max()) > 0:
            cases[name] = tuple(found)

    def weakness(name: str) -> list[float]:
        return [float(f"{case.load_factor:.9g}") for case in cases[name] if case.ends] or [math.inf]

    return Estimates(cases, min(cases, key=weakness), lower, upper)


def _factors(force: float, scaled: Floats, constant: Floats) -> list[float]:
    """The load factors at which a member's start and its end reach a compression."""
    return [
        max((force - c) / s, 0.0) if s > 0 else 0.0 if c > force else math.inf
        for s, c in zip(scaled, constant, strict=True)
    ]


def _end_cases(scheme: Scheme, member: int) -> set[str | None]:
    elastic = scheme.end_turns[member].any(axis=1)
    clamps = [
        (0,) if hinged else (0, 1) if e else (1,) for hinged, e in zip(scheme.hinged[member], elastic, strict=True)
    ]
    sways = {False}
    if scheme.drifts[member].any():
        others = np.vstack([np.delete(scheme.drifts, member, axis=0), *(spring.strain for spring in scheme.springs)])
        others = np.vstack([others, *scheme.end_turns])[:, scheme.rotations :]  # a rigid member may turn a joint
        with_own = np.vstack([others, scheme.drifts[member, scheme.rotations :]])
        sways_alone = _rank(with_own) > _rank(others)  # then no neighbour can hold it, however rigid
        sways = {True} if sways_alone else {True, False}
    names = {_CASES[bool(sway)][start + end] for sway, start, end in product(sways, *clamps)}
    standing = ~scheme.moves[scheme.structure.ends[member]].any(axis=1)
    # A bar that turns about a pin has the cantilever's load, but is another case to look at.
    return (
        names
        if not (scheme.hinged[member] & standing).any()
        else {"pinned-guided" if name == "fixed-free" else name for name in names}
    )


def _rank(matrix: Floats) -> int:
    return int(np.linalg.matrix_rank(matrix, tol=1e-9)) if matrix.size else 0
