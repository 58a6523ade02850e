"""What a frame shows depends on where its sliders are, and not on how they got there."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from buckling_widgets import FrameExplorer

MOVES = st.one_of(
    st.tuples(st.just("beam_stiffness"), st.sampled_from([0.01, 0.1, 0.75, 1, 1.5, 10, 100])),
    st.tuples(st.just("height"), st.sampled_from([2.0, 4.0, 4.1, 10.0])),
    st.tuples(st.just("storeys"), st.integers(1, 6)),
    st.tuples(st.just("mode"), st.integers(1, 8)),
    st.tuples(st.just("bases"), st.sampled_from(["fixed", "pinned"])),
)


@given(st.sampled_from(["multi-storey", "sway-portal", "braced-portal"]), st.lists(MOVES, min_size=1, max_size=6))
def test_the_answer_does_not_depend_on_the_moves_before(preset, moves):
    direct, moved = FrameExplorer(preset=preset, **dict(moves)), FrameExplorer(preset=preset)
    for name, value in moves:
        setattr(moved, name, value)
    assert moved.result.load_factors == direct.result.load_factors
    assert np.array_equal(moved.result.shape(moved.mode - 1), direct.result.shape(direct.mode - 1))
    direct.close()
    moved.close()
