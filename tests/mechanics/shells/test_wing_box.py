"""The course's rows are on the validation page. These are beam theory, the properties and the refusals."""

from math import pi

import numpy as np
import pytest
import scipy.linalg
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from buckling_widgets import InputError, Plate, WingBox
from buckling_widgets.mechanics.shells import fronts

BOX = {"length": 1500, "width": 300, "height": 100, "skin": 0.5, "ribs": 5, "rib_thickness": 2}
BOX |= {"stringer_radius": 5, "E": 70000, "nu": 0.33}
G = 70000 / 2.66


def box(**sizes):
    return WingBox(**BOX | sizes)


def at_mid_span(result, wall):
    """The membrane stresses across a wall: along the box, across it, and in shear."""
    sheet = next(sheet for sheet in result.static.sheets() if sheet.name == wall)
    stresses = sheet.stresses if sheet.axes[0] == 0 else sheet.stresses[[1, 0, 2]].swapaxes(1, 2)
    return stresses[:, stresses.shape[1] // 2]


def test_torsion_is_bredt_s():
    result = box(stringer_radius=0, length=4500, ribs=15).buckle(torque=1e5, modes=1)
    flow = 1e5 / (2 * 300 * 100)
    twist = flow * 800 * 4500 / (2 * 300 * 100 * G * 0.5)
    # The clamped root keeps a little of the length from warping.
    assert result.tip_lift == approx((-150 * twist, 150 * twist), rel=0.01)
    assert np.abs(at_mid_span(result, "top")[2]) == approx(flow / 0.5, rel=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize("stringers", [0, 1])
def test_a_long_box_bends_like_a_beam(stringers):
    L, q = 4500, 1e-4 * 300
    result = box(length=L, ribs=9, stringers=stringers).buckle(pressure=1e-4, modes=1)
    bars = 2 * (stringers + 2) * pi * 5**2
    I = 2 * 300 * 0.5 * 50**2 + 2 * 0.5 * 100**3 / 12 + bars * (50**2 + 5**2 / 4)
    lift = q * L**4 / (8 * 70000 * I) + q * L**2 / (2 * G * 2 * 100 * 0.5)
    assert result.tip_lift == approx((lift, lift), rel=0.01)
    assert at_mid_span(result, "top")[0].mean() == approx(-q * (L / 2) ** 2 / 2 * 50 / I, rel=0.02)


def test_the_skin_buckles_between_a_hinged_and_a_clamped_panel():
    result = box().buckle(torque=1e5, modes=1)
    low, high = (Plate(300, 300, 0.5, 70000, 0.33, 4 * e).buckle(txy=10 / 3).load_factors[0] for e in "SC")
    assert low < result.load_factors[0] < high


@pytest.mark.parametrize(("pressure", "wall"), [(0.01, "top"), (-0.01, "bottom")])
def test_the_compressed_skin_buckles_at_the_root(pressure, wall):
    assert box().buckle(pressure=pressure, modes=1).modes[0].peak() == (wall, 1)


@pytest.mark.slow
@settings(max_examples=settings().max_examples // 8)
@given(st.floats(-3, 3), st.floats(-6, 6), st.floats(-6, 6))
def test_units_load_scale_and_mirroring(length, stress, scale):
    def solved(L, S, load, torque):
        model = WingBox(400 * L, 200 * L, 100 * L, L, 2, 2 * L, 4 * L, 70000 * S, 0.3)
        result = model.buckle(0.01 * S * load, torque * S * L**3 * load, 2)
        return [*np.array(result.load_factors) * load, max(result.tip_lift) / L / load]

    assert solved(10**length, 10**stress, 10**scale, -1e5) == approx(solved(1, 1, 1, 1e5), rel=1e-5)


def test_the_lecture_s_run_is_too_large_for_linear_theory():
    lecture = box(width=500, E=7e5, nu=0.32, stringer_radius=0)
    assert "too large for linear theory" in lecture.buckle(pressure=0.01, modes=1).warnings[0]
    assert box().buckle(torque=1e5, modes=1).warnings == ()


@pytest.mark.parametrize(
    ("sizes", "loads", "cause"),
    [
        ({"skin": 30}, {"torque": 1}, "too thick"),
        ({"stringer_radius": 40}, {"torque": 1}, "taken as a bar"),
        ({"stringer_radius": -1}, {"torque": 1}, "cannot be negative"),
        ({"stringer_radius": 0, "stringers": 2}, {"torque": 1}, "greater than zero"),
        ({"ribs": 2.5}, {"torque": 1}, "whole number"),
        ({"ribs": 10**9}, {"torque": 1}, "from 0 to 20"),
        ({"ribs": 20, "stringers": 8}, {"torque": 1}, "size limit"),
        ({"length": 1e9}, {"torque": 1}, "size limit"),
        ({}, {}, "no load"),
    ],
)
def test_refusals(sizes, loads, cause):
    with pytest.raises(InputError, match=cause):
        box(**sizes).buckle(**loads)


def test_a_box_whose_stiffness_is_lost_in_rounding_is_refused(monkeypatch):
    monkeypatch.setattr(fronts, "cholesky", lambda matrix, **options: scipy.linalg.cholesky(-matrix, **options))
    with pytest.raises(InputError, match="so slender"):
        WingBox(100, 2, 0.0051, 0.001, 0, 1, 0, 70000, 0.33).buckle(pressure=0.01)


@pytest.mark.parametrize("undivided", [0, 20, 300])
def test_the_fronts_solve_as_the_whole_matrix_does(monkeypatch, undivided):
    monkeypatch.setattr(fronts, "_UNDIVIDED", undivided)
    random, grid = np.random.default_rng(0), np.arange(9 * 7).reshape(9, 7)
    whole, pieces = np.zeros((grid.size,) * 2), []
    for i, j in np.ndindex(8, 6):
        freedoms, root = grid[i : i + 2, j : j + 2].ravel(), random.normal(size=(4, 4))
        whole[np.ix_(freedoms, freedoms)] += root @ root.T
        pieces.append(fronts.Piece(np.tril(root @ root.T), freedoms))
    loads = random.normal(size=grid.size)
    solved = fronts.Fronts(pieces, np.column_stack(np.divmod(grid.ravel(), 7))).solve(loads)
    assert solved == approx(np.linalg.solve(whole, loads), abs=1e-10)
