"""The dense way for small frames gives what the general one does, and leaves to it whatever is in doubt."""

from dataclasses import replace
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

from buckling_widgets import InputError
from buckling_widgets.mechanics.frames import examples, small, structure
from buckling_widgets.mechanics.frames.frame import Frame
from buckling_widgets.mechanics.frames.model import FIXED, PINNED, Member, NodeLoad
from tests.mechanics.frames.test_frame_properties import random_frame, seeds


def is_dense(result):
    return isinstance(result._displacements.args[0], small.SmallMesh)


def in_general(frame, modes):
    with patch.object(structure, "_SMALL", 0):
        result = frame.buckle(modes)
    assert not is_dense(result)
    return result


def assert_same(result, general):
    assert result.load_factors == approx(general.load_factors, rel=1e-8)
    assert result.warnings == general.warnings
    assert result.forces.scaled == approx(general.forces.scaled, abs=1e-9 * general.forces.greatest[0])
    factors = np.array(general.load_factors)
    for index in range(len(factors) - 1):
        if np.delete(np.abs(factors / factors[index] - 1), index).min() > 0.01:  # or they could mix
            assert result.shape(index) == approx(general.shape(index), abs=1e-4)


@given(seeds, st.booleans(), st.integers(1, 8), st.sampled_from([0, 100]))
def test_a_random_frame_has_the_same_modes_either_way(seed, spread_loads, modes, whole_up_to):
    frame = random_frame(seed, spread_loads)
    frame = replace(frame, loads=tuple(load for load in frame.loads if not load.constant))
    try:
        general = in_general(frame, modes)
    except InputError as refusal:
        assume("is a mechanism" not in str(refusal))
        raise
    assume(general.load_factors)
    with patch.object(small, "_WHOLE_UP_TO", whole_up_to):
        assert_same(frame.buckle(modes), general)


@pytest.mark.parametrize("beams", [0.01, 1, 100])
@pytest.mark.parametrize("base", [FIXED, PINNED])
def test_the_frames_that_are_dragged_take_the_dense_way(beams, base):
    portal = examples.portal("", (4, 4), (1, beams), base, (1, 1))
    for frame in (examples.multi_storey(5, 3, beams, base, 100), portal, examples.two_bay(beams)):
        result = frame.buckle()
        assert is_dense(result)
        assert_same(result, in_general(frame, 3))


def test_a_root_that_lanczos_passes_over_is_found():
    """Of equal masts that are not joined, it sees one."""
    nodes = {f"{k}/{y}": (k, y) for k in range(20) for y in (0, 1)}
    members = {str(k): Member(f"{k}/0", f"{k}/1", 1.0 + 0.3 * max(k - 2, 0)) for k in range(20)}
    loads = tuple(NodeLoad(f"{k}/1", Fy=-1) for k in range(20))
    frame = Frame(nodes, members, {f"{k}/0": FIXED for k in range(20)}, loads)
    assert frame.buckle(4).load_factors == approx(np.pi**2 / 4 * np.array([1, 1, 1, 1.3]), rel=1e-9)


def test_a_member_that_buckles_between_still_joints_is_found():
    frame = examples.multi_storey(5, 3, 1, FIXED, 100)
    apart = replace(
        frame,
        nodes={**frame.nodes, "foot": (30, 0), "head": (30, 1)},
        members={**frame.members, "strut": Member("foot", "head", 1.0)},
        supports={**frame.supports, "foot": FIXED, "head": frozenset({"x", "rz"})},
        loads=(*frame.loads, NodeLoad("head", Fy=-2)),
    )
    first, second, _third = frame.buckle().load_factors
    assert apart.buckle().load_factors == approx(sorted([first, second, 2 * np.pi**2]), rel=1e-8)
