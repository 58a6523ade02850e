"""The path follower on systems that are no frames, against their closed forms."""

import numpy as np
import pytest
from pytest import approx

from buckling_widgets.mechanics.continuation import Follower, Trace

ANGLE = np.radians(30)


class Tangent:
    def __init__(self, unbalanced, load, stiffness):
        self.unbalanced, self.load, self.stiffness = np.array([unbalanced, 0]), np.array([load, 0]), stiffness

    def solve(self, loads):
        return np.array([loads[0] / self.stiffness, 0])

    def unstable_modes(self):
        return int(self.stiffness < 0)


class OneFreedom:
    """A state is (q, load factor)."""

    is_shape = np.array([True, False])

    def __init__(self):
        self.accepted = []

    def accept(self, state, _tangent):
        self.accepted.append(state)

    def ending(self, state, _tangent):
        return "rotation" if abs(state[0]) > 1.2 else None


class Truss(OneFreedom):
    """Two bars of length 1 with EA = 1, whose apex sinks by q."""

    def tangent(self, state):
        height = np.sin(ANGLE) - state[0]
        length = np.hypot(np.cos(ANGLE), height)
        return Tangent(state[1] - 2 * height * (1 / length - 1), 1.0, 2 * (1 - np.cos(ANGLE) ** 2 / length**3))


class SprungBar(OneFreedom):
    """A rigid bar of length 1 on a rotational spring of stiffness 1."""

    def tangent(self, state):
        q, load = state
        return Tangent(load * np.sin(q) - q, np.sin(q), 1 - load * np.cos(q))


class YieldingSpring(OneFreedom):
    """Stiffness 1 up to a force of 1, and then 0.9. It remembers how far it has yielded."""

    plastic = 0.0

    def flow(self, q):
        return max(q - self.plastic - (1 + 9 * self.plastic), 0) / 10

    def tangent(self, state):
        flow = self.flow(state[0])
        return Tangent(state[1] - (state[0] - self.plastic - flow), 1.0, 0.9 if flow else 1.0)

    def accept(self, state, _tangent):
        self.plastic += self.flow(state[0])


def followed(problem, heading, load_scale, highest=np.inf, report=lambda: None):
    trace = Trace([np.zeros(2)], [True])
    Follower(problem, trace, 0.3, load_scale).follow(np.array(heading), lambda load: load < highest, report)
    return trace


def test_the_two_bar_truss_snaps_through_between_two_limit_points():
    trace = followed(Truss(), [2.0, 1.0], 0.05)
    first, second = trace.critical
    assert [kind for kind, _mode in trace.critical.values()] == ["limit", "limit"]
    assert [trace.states[k][1] for k in (first, second)] == approx([0.0553009, -0.0553009], abs=1e-7)
    assert trace.stable == [not first <= k <= second for k in range(len(trace.states))]
    assert trace.ending == "rotation"


@pytest.mark.parametrize("side", [1, -1])
def test_a_bar_on_a_spring_bifurcates_into_its_stable_branch(side):
    bar = SprungBar()
    straight = followed(bar, [0.0, 1.0], 1.0, highest=2)
    ((step, (kind, mode)),) = straight.critical.items()
    assert (kind, straight.states[step][1], straight.ending) == ("bifurcation", approx(1), "load")

    branch = Trace([straight.states[step]], [False])
    follower = Follower(bar, branch, 0.4, 1.0)
    follower.follow(follower.sideways(side * np.abs(mode), np.array([0.0, 1.0])), lambda _load: True, lambda: None)
    q, load = np.array(branch.states[1:]).T
    assert load == approx(q / np.sin(q), rel=1e-6)
    assert (side * q[-1] > 1.2, all(branch.stable[1:])) == (True, True)


def test_a_problem_hears_of_each_step_that_is_kept_and_of_no_other():
    truss, tries = Truss(), []
    trace = followed(truss, [2.0, 1.0], 0.05, report=lambda: tries.append(1))
    np.testing.assert_equal(truss.accepted, [s for k, s in enumerate(trace.states) if k and k not in trace.critical])
    assert len(tries) > len(truss.accepted)


def test_a_problem_can_keep_history():
    spring = YieldingSpring()
    q, load = np.array(followed(spring, [1.0, 1.0], 1.0).states).T
    assert load == approx(np.minimum(q, 1 + 0.9 * (q - 1)))
    assert spring.plastic == approx((q[-1] - 1) / 10)
