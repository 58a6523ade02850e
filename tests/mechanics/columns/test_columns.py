from math import pi, sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from buckling_widgets import InputError
from buckling_widgets.mechanics.columns import sections
from buckling_widgets.mechanics.columns.bowed import BowedColumn
from buckling_widgets.mechanics.columns.curves import SlenderColumn
from buckling_widgets.mechanics.columns.ends import END_CASES
from buckling_widgets.mechanics.columns.materials import MATERIALS

COURSE_SECTION = sections.Section(7.81e-3, 20e-6, 0.1)


def bowed(ratio, ends="pinned-pinned", length=4.8, bow=1e-3):
    return BowedColumn(ratio, bow * length, length, END_CASES[ends], COURSE_SECTION, MATERIALS["S355"])


def slender(relative, material="S235"):
    properties = MATERIALS[material]
    return SlenderColumn(relative * pi * sqrt(properties.E / properties.strength), properties)


def test_perrys_example_of_the_course():
    column = bowed(0.75)
    assert column.critical_load == approx(1799.147e3, abs=0.5)
    assert column.peak_stress == approx(302.312e6, abs=500)
    assert column.first_yield_ratio == approx(0.798456, abs=5e-7)
    assert (column.amplification, column.deflection) == approx((4, 0.0192))


def test_buckling_lengths():
    assert [case.K for case in END_CASES.values()] == approx([1, 2, 0.699156, 0.5, 1, 2], abs=5e-7)


@pytest.mark.parametrize("ends", END_CASES)
def test_modes_fit_their_supports_and_give_the_peak_stress(ends):
    case, (heights, step) = END_CASES[ends], np.linspace(0, 1, 4001, retstep=True)
    mode = case.mode(heights)
    slope = np.gradient(mode, step, edge_order=2)
    assert mode.max() == approx(1)
    for index, held in ((0, case.foot), (-1, case.head)):
        assert (abs(mode[index]) < 1e-9) == ("x" in held)
        assert (abs(slope[index]) < 1e-5) == ("rz" in held)
    column = bowed(0.6, ends)
    curvature = np.abs(np.diff(mode, 2)).max() / (step * 4.8) ** 2 * (column.deflection - column.initial_bow)
    assert column.peak_stress == approx(column.load / 7.81e-3 + 210e9 * curvature * 0.1, rel=1e-6)


@given(st.sampled_from(list(END_CASES)), st.floats(0.1, 15), st.floats(1e-4, 1e-2))
def test_the_stress_at_first_yield_is_the_strength(ends, length, bow):
    ratio = bowed(0, ends, length, bow).first_yield_ratio
    assert 0 < ratio < 1
    assert bowed(ratio, ends, length, bow).peak_stress == approx(355e6)


def test_a_straight_column_squashes_or_buckles():
    assert bowed(0, length=1, bow=0).first_yield_load == approx(355e6 * 7.81e-3)
    assert bowed(0, length=10, bow=0).first_yield_load is None


@pytest.mark.parametrize("name", sections.ROLLED)
def test_rolled_sections_agree_with_structuralcodes(name):
    profiles = pytest.importorskip("structuralcodes.geometry.profiles")  # it has no build for WebAssembly
    theirs = (profiles.IPE if name.startswith("IPE") else profiles.HE)(name.replace(" ", ""))
    strong, weak = sections.rolled(name, "strong"), sections.rolled(name, "weak")
    ours = [weak.A * 1e6, strong.I * 1e12, weak.I * 1e12, *(s.I / s.edge_distance * 1e9 for s in (strong, weak))]
    # structuralcodes draws each fillet as a polygon, which adds up to 0.03 %.
    assert ours == approx([theirs.A, theirs.Iy, theirs.Iz, theirs.Wely, theirs.Welz], rel=5e-4)


def test_plain_sections():
    def values(section):
        return section.A, section.I, section.edge_distance

    assert values(sections.rectangle(2, 3, "strong")) == values(sections.rectangle(3, 2, "strong")) == (6, 4.5, 1.5)
    assert values(sections.rectangle(2, 3, "weak")) == (6, 2, 1)
    assert values(sections.circle(2)) == approx((pi, pi / 4, 1))
    assert values(sections.tube(4, 1)) == approx((3 * pi, 15 * pi / 4, 2))
    assert values(sections.i_section(4, 3, 1, 1, 0, "strong")) == approx((8, 2 * (0.25 + 3 * 1.5**2) + 8 / 12, 2))


@pytest.mark.parametrize(
    ("build", "arguments", "cause"),
    [
        (sections.tube, (0.1, 0.06), "wall of 60 mm"),
        (sections.i_section, (0.1, 0.1, 0.01, 0.05, 0, "weak"), "no web"),
        (sections.i_section, (0.1, 0.1, 0.2, 0.01, 0, "weak"), "thicker than the width"),
        (sections.Section, (1e-4, 1, 0.1), "edge distance"),
    ],
)
def test_impossible_sections(build, arguments, cause):
    with pytest.raises(InputError, match=cause):
        build(*arguments)


@pytest.mark.parametrize(
    ("relative", "expected"),
    [
        (0.1, [1, 1, 1, 1, 1]),
        (0.5, [0.9513, 0.9243, 0.8842, 0.8430, 0.7793]),
        (1.0, [0.7253, 0.6656, 0.5970, 0.5399, 0.4671]),
        (2.0, [0.2323, 0.2229, 0.2095, 0.1962, 0.1766]),
    ],
)
def test_eurocode_curves(relative, expected):
    assert [slender(relative).chi[curve] for curve in ("a0", "a", "b", "c", "d")] == approx(expected, abs=5e-5)


def test_aisc_johnson_and_tetmajer():
    assert [slender(r).chi["AISC"] for r in (1, 1.4, 2)] == approx([0.658, 0.658**1.96, 0.877 / 4])
    assert [slender(r).chi["Johnson"] for r in (1, sqrt(2), 2)] == approx([0.75, 0.5, 0.25])
    stresses = [SlenderColumn(s, MATERIALS["S235"]).chi["Tetmajer"] * 235 for s in (30, 80, 110, 290)]
    assert stresses == approx([235, 310 - 1.14 * 80, pi**2 * 210e3 / 110**2, pi**2 * 210e3 / 290**2])


@pytest.mark.parametrize("material", MATERIALS)
def test_curves_fall_without_jumps_and_stay_under_the_ideal_one(material):
    relatives = np.linspace(0.01, 5, 500)
    chi = np.array([list(slender(r, material).chi.values()) for r in relatives])
    assert (chi <= np.minimum(1, relatives**-2)[:, None] + 1e-12).all()
    assert -0.02 < np.diff(chi, axis=0).min() <= np.diff(chi, axis=0).max() <= 1e-12


def test_column_in_space():
    for K, I, stress in ((2, 57e-6, 164.13e6), (0.7, 20e-6, 470.13e6)):
        assert SlenderColumn(K * 4.8 / sqrt(I / 7.81e-3), MATERIALS["S355"]).euler_stress == approx(stress, abs=5e3)
