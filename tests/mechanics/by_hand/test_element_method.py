"""The lecture's dense finite elements against its four examples, and against the sparse solver."""

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

from buckling_widgets import read_frame
from buckling_widgets.mechanics.by_hand.element_method import ElementMethod
from buckling_widgets.mechanics.frames import examples
from tests.mechanics.frames.test_frame_properties import random_frame, seeds, solved
from tests.support import FRAMES


def test_the_pinned_column():
    method = ElementMethod(examples.unit_column(), 1)
    stiffness, softening = method.pencil
    assert (stiffness, 30 * softening) == (approx(np.array([[4, 2], [2, 4]])), approx(np.array([[4, -1], [-1, 4]])))
    assert method.load_factors == approx([12, 60])
    assert 10**method.log_determinant * method.determinant(np.array([30.0])) == approx([-9])


def test_the_cantilever_under_its_own_weight():
    method = ElementMethod(examples.heavy_cantilever(), 1)
    assert method.load_factors == approx([7.88897, 152.111], rel=3e-6)
    assert method.pencil[1][0, 0] == approx(36 / 60)
    assert method.estimates.upper == np.inf  # a force that falls to nothing gives no bound from an Euler case


@pytest.mark.parametrize("spring", [0, 20, 48, 90])
def test_two_spans_with_a_spring(spring):
    assert ElementMethod(examples.two_spans(spring), 1).load_factors == approx(sorted([10 + 5 * spring / 12, 30]))


@pytest.mark.parametrize(("count", "factor"), [(1, 14.878161), (2, 14.682957), (4, 14.591303), (10, 14.584940)])
def test_the_portal_between_its_euler_bounds(count, factor):
    method = ElementMethod(read_frame(FRAMES / "portal.toml"), count)
    assert method.load_factors[0] == approx(factor, abs=5e-7)
    assert [f"{case.load_factor:#.4g}" for case in method.estimates.around(factor)] == ["9.870", "20.19"]


@given(seeds, st.integers(1, 3))
def test_random_frames_agree_with_the_sparse_solver(seed, count):
    frame = random_frame(seed, True)
    assume(len(frame.members) <= 16)
    converged, method = solved(frame), ElementMethod(frame, count)
    sparse = frame.buckle(elements=count)
    assert method.load_factors[0] == approx(sparse.load_factors[0], rel=1e-6)
    assert converged.load_factors[0] <= method.estimates.upper * (1 + 1e-7)
    for element in method.elements:  # the static solve gives the axial forces
        if element.EA and not any(getattr(load, "dT", 0) for load in frame.loads):
            local = element.T @ method.displacements[element.freedoms]
            assert element.EA / element.length * (local[3] - local[0]) == approx(element.tension.mean(axis=0), abs=1e-6)
    if sparse.load_factors[1:] and sparse.load_factors[1] > 1.01 * sparse.load_factors[0]:
        shape = method.mode(0)[1]
        other = sparse.shape(0, shape.shape[1] - 1)
        assert min(np.abs(shape - other).max(), np.abs(shape + other).max()) < 1e-3
