"""Three frames for the displacement method, with EI·w⁗ + N·w″ = 0 solved member by member."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import brentq

from buckling_widgets import DisplacementMethodWorksheet
from tests.reading import scene_of
from tests.support import bar, frame
from tests.topics.frames.theory import Model, ends_of


@dataclass
class Case:
    """A frame worked by hand. The parameter is the ν of its first member."""

    document: dict
    #: In each member: the constant part, and the multiple of the load factor.
    compression: list
    #: Each unit state: the sways as x + iy, the restrained joint first, or the joint or sprung member that turns.
    states: list
    #: Each spring's stiffness, and its stretch in each unit state.
    springs: tuple = ()

    def __post_init__(self):
        self.members, self.ends = self.document["members"], ends_of(self.document)
        self.l, self.EI = np.abs(np.diff(self.ends)).ravel(), np.array([m["EI"] for m in self.members.values()])
        self.axes = np.diff(self.ends) / self.l[:, None]

    def sheet(self, **values):
        return scene_of(DisplacementMethodWorksheet(frame(**self.document), **values))

    def factor(self, nu):
        return (nu**2 * self.EI[0] / self.l[0] ** 2 - self.compression[0][0]) / self.compression[0][1]

    def forces(self, nu):
        return np.array(self.compression) @ [1, self.factor(nu)]

    def own_nu(self, nu):
        return self.l * np.emath.sqrt(self.forces(nu) / self.EI)

    def state(self, k, nu, along, turn=1):
        """The moves, slopes and curvatures at these fractions of each member."""
        state, rows = self.states[k], []
        for (name, member), l, (axis,), own in zip(
            self.members.items(), self.l, self.axes, self.own_nu(nu), strict=True
        ):
            moves = np.array([state.get(n, 0) if isinstance(state, dict) else 0 for n in member["nodes"]]) / axis
            equations, sides = [], []
            for t, (end, node) in enumerate(zip(("start", "end"), member["nodes"], strict=True)):
                hinged = end in member.get("hinges", ())
                turned = state == (name if end in member.get("joint_springs", ()) else node) and not hinged
                equations += list(_solutions(own, np.array([t]))[[0, 1 + hinged], 0])
                sides += [moves[t].imag, turn * l * turned]
            w, slope, curvature = (_solutions(own, along) @ np.linalg.solve(equations, sides)).real
            rows.append([(moves[0].real + 1j * w) * axis, slope / l, curvature / l**2])
        moves, slopes, curvatures = np.swapaxes(rows, 0, 1)
        return moves, slopes.real, curvatures.real

    def shares(self, nu, turn=1):
        """What each member adds to r: the work of bending, less that of its axial force."""
        along, weights = np.polynomial.legendre.leggauss(14)
        states = [self.state(k, nu, (along + 1) / 2, turn)[1:] for k in range(len(self.states))]
        bending, pushing = (np.einsum("ims,jms,s->ijm", f, f, weights / 2) for f in np.swapaxes(states, 0, 1)[::-1])
        return (bending * self.EI - pushing * self.forces(nu)) * self.l

    def r(self, nu, turn=1):
        return self.shares(nu, turn).sum(axis=2) + sum(k * np.outer(s, s) for k, s in self.springs)

    def det(self, nu):
        return np.linalg.det(self.r(nu))

    @cached_property
    def factors(self):
        """The first three load factors, by cubic elements."""
        return Model(self.document, 32).buckle()[0][:3]

    def nu(self, factor):
        return self.l[0] * np.sqrt((self.compression[0][0] + self.compression[0][1] * factor) / self.EI[0])

    @cached_property
    def root(self):
        return brentq(self.det, *self.nu(self.factors[0] * np.array([0.999, 1.001])))


def _solutions(nu, t):
    """Four solutions along a member of length 1, with their first and second derivatives."""
    one, c, s = np.ones_like(t), np.cos(nu * t), np.sin(nu * t)
    bent = [[c, s], [-nu * s, nu * c], [-(nu**2) * c, -(nu**2) * s]]
    bent = bent if abs(nu) > 1e-6 else [[t**2, t**3], [2 * t, 3 * t**2], [2 * one, 6 * t]]
    return np.concatenate([[[one, t], [0 * t, one], [0 * t, 0 * t]], bent], axis=1).swapaxes(1, 2)


TWO_BAY = Case(  # the course's, with its hinged ends written out
    {
        "nodes": {"1": [0, 0], "2": [4, 0], "3": [8, 0], "4": [4, -6], "5": [8, -3]},
        "members": {
            "1-2": bar("1", "2", 2, hinges=["start"]),
            "2-3": bar("2", "3", 2),
            "2-4": bar("2", "4"),
            "3-5": bar("3", "5", hinges=["end"]),
        },
        "supports": {"1": "roller", "4": "fixed", "5": "pinned"},
        "loads": [{"node": "1", "Fx": 2}, {"node": "2", "Fy": -3}, {"node": "3", "Fx": -2}],
    },
    [(0, 2), (0, 2), (0, 3), (0, 0)],
    ["2", "3", dict.fromkeys("321", 1)],
)
LEANING = Case(  # springs, a beam in tension, a leaning column and a constant load
    {
        "title": "Leaning.",
        "units": {"length": "m", "force": "kN"},
        "nodes": {"A": [0, 0], "B": [0, 4], "C": [5, 4], "D": [5, 1]},
        "members": {
            "post": bar("A", "B", 7),
            "beam": bar("B", "C", 11, joint_springs={"start": 9}, hinges=["end"]),
            "link": bar("D", "C", 13, hinges=["start", "end"]),
        },
        "supports": {"A": "fixed", "D": "pinned"},
        "springs": {"C": {"x": 0.6}},
        "loads": [
            {"node": "B", "Fx": -0.8, "Fy": -2},
            {"node": "C", "Fx": 0.8, "Fy": -1.5},
            {"node": "B", "Fy": -0.5, "constant": True},
        ],
    },
    [(0.5, 2), (0, -0.8), (0, 1.5)],
    ["B", "beam", {"B": 1, "C": 1}],
    [(9, [1, -1, 0]), (0.6, [0, 0, 1])],
)
SPANS = Case(  # it sways upward, and its second span is in tension, and a constant load pulls the first
    {
        "nodes": {"A": [0, 0], "B": [3, 0], "C": [5, 0]},
        "members": {"AB": bar("A", "B", 700), "BC": bar("B", "C", 400, hinges=["end"])},
        "supports": {"A": "fixed", "C": "roller"},
        "loads": [{"node": "B", "Fx": -9}, {"node": "C", "Fx": 2}, {"node": "B", "Fx": 30, "constant": True}],
    },
    [(-30, 7), (0, -2)],
    ["B", {"B": 1j}],
)
CASES = {"two-bay": TWO_BAY, "leaning": LEANING, "spans": SPANS}
