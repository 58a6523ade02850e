from dataclasses import replace
from fractions import Fraction
from math import pi

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from buckling_widgets import InputError, build_frame, read_frame, write_frame
from buckling_widgets.files.frame_file import parse_draft, parse_frame
from buckling_widgets.files.frame_writer import to_toml
from buckling_widgets.mechanics.frames.model import Draft
from tests.mechanics.frames.test_frame_properties import random_frame, seeds
from tests.support import FRAMES


@pytest.mark.parametrize("suffix", ["toml", "JSON"])
@pytest.mark.parametrize("path", sorted(FRAMES.glob("*.toml")), ids=lambda path: path.stem)
def test_a_written_frame_reopens_unchanged(path, suffix, tmp_path):
    frame = read_frame(path)
    write_frame(frame, tmp_path / f"copy.{suffix}")
    copy = read_frame(tmp_path / f"copy.{suffix}")
    assert copy == frame
    assert (list(copy.nodes), list(copy.members)) == (list(frame.nodes), list(frame.members))


@given(seeds)
def test_every_figure_survives(seed):
    frame = random_frame(seed, True)
    assert parse_frame(to_toml(frame).encode()) == frame


@given(st.text(max_size=12) | st.sampled_from(['"""', "“a”", "#", "a.b", "\\", "1", "−1", "'", "nodes = ["]))
def test_any_name_survives(name):
    frame = build_frame(
        title=name,
        nodes={name: (0, 0), f"{name}2": (0, 1)},
        members={name: {"nodes": (name, f"{name}2"), "EI": 1}},
        supports={name: "fixed"},
        loads=[{"member": name, "qy": -1}],
    )
    assert parse_frame(to_toml(frame).encode()) == frame


def test_an_unfinished_frame_is_kept_too():
    unloaded = replace(read_frame(FRAMES / "portal.toml").draft(), loads=())
    for draft in (unloaded, Draft({}, {}, {}, ())):
        assert parse_draft(to_toml(draft).encode()) == draft


def test_a_file_that_cannot_be_written(tmp_path):
    with pytest.raises(InputError, match="cannot be written"):
        write_frame(read_frame(FRAMES / "portal.toml"), tmp_path)


def test_a_frame_is_built_from_pythons_own_types():
    frame = build_frame(
        units={"force": "kN"},
        nodes={1: np.zeros(2), np.int64(2): (0, Fraction(4))},
        members={"post": {"nodes": (1, 2), "E": "210 GPa", "I": np.float32(2**-16), "hinges": {"end"}}},
        supports={1: "fixed"},
        loads=({"node": 2, "Fy": np.int32(-1)},),
    )
    assert frame.buckle().load_factors[0] == approx(pi**2 * 210e6 * 2**-16 / 8**2)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({}, "no members"),
        ({"node": {}}, 'Did you mean "nodes"'),
        ({"nodes": {"A": (0, 1j)}}, 'Node "A"'),
        ({"nodes": {("A", "B"): (0, 1)}}, "not a name"),
        ({"nodes": [(0, 0)]}, "expected keys"),
    ],
)
def test_building_checks_as_reading_does(keys, cause):
    with pytest.raises(InputError, match=cause):
        build_frame(**keys)
