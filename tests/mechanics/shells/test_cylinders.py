"""The course's rows and the vessel are on the validation page. These are the closed forms, limits and refusals."""

from math import pi, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from buckling_widgets import Cylinder, InputError

NU = 0.3
VESSEL = {"R": 400, "H": 1500, "t": 2, "E": 200e3, "nu": NU}
VACUUM = {"axial": 0.1 * 400 / (2 * 2), "pressure": 0.1}
few = settings(max_examples=settings().max_examples // 3)


def sanders(H, t, axial, pressure):
    """The roots for simple ends with R = E = 1, a row for each n and a column for each number of half-waves.

    The modes are exactly u = A cos kx cos nθ, v = B sin kx sin nθ and w = C sin kx cos nθ.
    """
    k, n = np.meshgrid(np.arange(1, 4 + 1.5 * H / sqrt(t)) * pi / H, np.arange(4 + 3 / sqrt(t)))
    o = 0 * k

    def product(a, b=None):
        outer = np.einsum("i...,j...->...ij", a, a if b is None else b)
        return (outer + outer.swapaxes(-1, -2)) / 2

    def energy(along, around, shear):
        return product(along) + product(around) + 2 * NU * product(along, around) + (1 - NU) / 2 * product(shear)

    u, v, w = (np.array([o + (i == j) for j in range(3)]) for i in range(3))
    stretch, turn = n * v + w, n * w + v
    K = energy(-k * u, stretch, k * v - n * u)
    K += t**2 / 12 * energy(k**2 * w, n * turn, 2 * k * n * w + 1.5 * k * v + 0.5 * n * u)
    G = axial * (product(k * u) + product(k * v) + product(k * w))
    following = product(w, stretch) + product(v, turn) - 2 * product(w, k * u)
    G += pressure / t * (product(n * u) + product(stretch) + product(turn) - following)
    inverses = np.linalg.eigvals(np.linalg.solve(K / (1 - NU**2), G)).real.max(axis=-1)
    return 1 / inverses.clip(min=1e-300)


@few
@given(st.floats(np.log(20), np.log(2000)), st.floats(0.5, 6), st.sampled_from([0, 0.1, 1, 10, 1e4]))
def test_no_wave_number_is_missed(slenderness, H, axial):
    t = np.exp(-slenderness)
    roots = sanders(H, t, axial, t)
    found = Cylinder(1, H, t, 1, NU).buckle(axial=axial, pressure=t)
    assert found.load_factors == approx(np.sort(roots, axis=None)[:3], rel=1e-4)
    assert roots[found.waves[0]].min() == approx(roots.min(), rel=1e-4)


@pytest.mark.parametrize("slenderness", [20, 200, 2000])
def test_the_load_for_each_wave_number(slenderness):
    expected = sanders(3, 1 / slenderness, 1, 0).min(axis=1)
    found = np.array(Cylinder(1, 3, 1 / slenderness, 1, NU).buckle(axial=1).by_waves)
    (near,) = np.nonzero(expected < 1.9 * expected.min())
    assert found[near] == approx(expected[near], rel=1e-3)


def test_a_very_long_tube_under_pressure():
    found = Cylinder(100, 100_000, 0.5, 70000, NU).buckle(pressure=1, modes=1)
    assert (found.load_factors[0], found.waves) == (approx(70000 * 0.005**3 / (4 * (1 - NU**2)), rel=1e-4), (2,))


@pytest.mark.slow
@pytest.mark.parametrize(("ends", "K"), [(("simple",) * 2, 1), (("clamped",) * 2, 0.5), (("clamped", "free"), 2)])
def test_a_very_long_tube_is_euler_s_column(ends, K):
    found = Cylinder(1, 400, 0.02, 1, NU, ends).buckle(axial=1, modes=1)
    assert (found.load_factors[0], found.waves) == (approx(pi**2 / 2 / (K * 400) ** 2, rel=3e-3), (1,))


def test_rings_that_vanish_leave_the_plain_shell():
    found = Cylinder(**VESSEL, rings=3, ring_width=1e-4, ring_depth=1e-4).buckle(**VACUUM)
    assert found.load_factors[0] == approx(sanders(1500 / 400, 2 / 400, 10, 0.1).min() * 200e3, rel=1e-4)


def test_stiff_rings_leave_one_bay_between_its_two_kinds_of_ends():
    """Narrow, deep rings hold the wall round but hardly keep it from turning. They also take some of the pressure."""
    found = Cylinder(**VESSEL, rings=3, ring_width=0.2, ring_depth=100).buckle(**VACUUM).load_factors[0]
    assert found == approx(sanders(375 / 400, 2 / 400, 10, 0.1).min() * 200e3, rel=0.02)


@few
@given(st.floats(-6, 6), st.floats(-9, 9), st.floats(-9, 9), st.booleans())
def test_units_load_scale_and_turning_it_over(length, stress, scale, over):
    def factors(L, S, load, ends, twist):
        shell = Cylinder(100 * L, 200 * L, 2 * L, 70000 * S, NU, ends, rings=1, ring_width=2 * L, ring_depth=5 * L)
        return np.array(shell.buckle(*np.array([10, twist, 0.1]) * S * load).load_factors) * load

    ends = ("clamped", "radial")
    found = factors(10**length, 10**stress, 10**scale, ends[::-1] if over else ends, -5)
    assert found == approx(factors(1, 1, 1, ends, 5), rel=1e-6)


def test_the_mode_has_its_waves_and_keeps_to_its_ends():
    outward = Cylinder(100, 300, 0.5, 70000, 0.33).buckle(pressure=1).shape()[..., 2]
    x, angle = np.linspace(0, pi, 61)[:, None], np.linspace(0, 2 * pi, 97)
    assert outward == approx(np.sin(x) * np.cos(6 * angle), abs=1e-4)


@pytest.mark.parametrize(
    ("sizes", "loads", "cause"),
    [
        ({"t": 50}, VACUUM, "too thick"),
        ({"t": 0.01}, VACUUM, "size limit"),
        ({"H": 1e9}, VACUUM, "size limit"),
        ({"H": 4e5, "t": 0.05}, {"axial": 1}, "size limit"),
        ({"ends": ("free", "simple")}, VACUUM, "not held"),
        ({"ends": ("simple", "clampd")}, VACUUM, 'Did you mean "clamped"'),
        ({"ends": "simple"}, VACUUM, "two words"),
        ({"rings": 2}, VACUUM, "ring_width must be greater"),
        ({"rings": 41}, VACUUM, "from 0 to 40"),
        ({}, {}, "no load"),
        ({}, {"pressure": -1, "axial": -1}, "only stretch"),
        ({}, {"shear": float("inf")}, "1e30"),
    ],
)
def test_refusals(sizes, loads, cause):
    with pytest.raises(InputError, match=cause):
        Cylinder(**VESSEL | sizes).buckle(**loads)


@pytest.mark.parametrize("ends", [("clamped", "free"), ("free", "clamped")])
@pytest.mark.parametrize("lids", [0, 0.5])
@pytest.mark.parametrize("t", [0.005, 0.05])
def test_pressure_cannot_bend_a_long_cantilever(ends, lids, t):
    found = Cylinder(1, 400, t, 1, NU, ends).buckle(axial=lids / t, pressure=1, modes=1)
    assert (found.load_factors[0], found.waves) == (approx(t**3 / (4 * (1 - NU**2)), rel=3e-3), (2,))


@pytest.mark.parametrize(("ends", "K"), [(("simple",) * 2, 1), (("clamped", "free"), 2), (("free", "clamped"), 2)])
@pytest.mark.parametrize("hoop", [-3, 3])
def test_pressure_in_a_closed_tube_leaves_euler_s_load_alone(ends, K, hoop):
    found = Cylinder(1, 400, 0.05, 1, NU, ends).buckle(axial=1 + hoop / 2, pressure=hoop * 0.05, modes=1)
    assert (found.load_factors[0], found.waves) == (approx(pi**2 / 2 / (K * 400) ** 2, rel=3e-3), (1,))


@pytest.mark.parametrize("H", [3, 200])
def test_an_inflated_closed_cantilever_does_not_buckle(H):
    with pytest.raises(InputError, match="only stretch"):
        Cylinder(1, H, 0.005, 1, NU, ("clamped", "free")).buckle(axial=-100, pressure=-1)


@pytest.mark.slow
@pytest.mark.parametrize("rings", [1, 12, 40])
@pytest.mark.parametrize("hoop", [0, 3])
def test_rings_leave_a_long_tube_at_euler_s_load(rings, hoop):
    tube = Cylinder(1, 400, 0.05, 1, NU, rings=rings, ring_width=0.03, ring_depth=0.2)
    found = tube.buckle(axial=1 + hoop / 2, pressure=hoop * 0.05, modes=1)
    assert (found.load_factors[0], found.waves) == (approx(pi**2 / 2 / 400**2, rel=3e-3), (1,))
