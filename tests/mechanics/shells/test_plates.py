"""The course's rows are on the validation page. These are the closed forms, the properties and the refusals."""

from math import pi

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq

from buckling_widgets import InputError, Plate
from buckling_widgets.mechanics.progress import unwatched
from buckling_widgets.mechanics.shells import plate_curves
from buckling_widgets.mechanics.shells.plate import Stresses

NU = 0.3
ASPECTS = st.floats(0.2, 10)
HELD = st.text("SCF", min_size=4, max_size=4).filter(lambda edges: "C" in edges or edges.count("S") > 1)


def between(low, high):
    """In thousandths, since sizes below 1e-30 are refused."""
    return st.floats(low, high).map(lambda value: round(value, 3))


def plate(aspect, edges="SSSS", **stiffener):
    return Plate(aspect, 1, 1e-3, 1e6, NU, edges, **stiffener)


def levy(aspect, sides, gamma=0.0, delta=0.0):
    """Levy's exact k for simply supported loaded edges. The side "M" is a stiffener, with the plate mirrored in it."""
    width = 0.5 if "M" in sides else 1

    def determinant(k, alpha):
        push = pi * np.sqrt(k) * alpha
        r, s, rows = np.sqrt(push + alpha**2), np.sqrt(push - alpha**2 + 0j), []
        for side, y in zip(sides, (0, width), strict=True):
            w, slope, curvature, third = (
                np.array(
                    [
                        (-r) ** n * np.exp(-r * y),
                        r**n * np.exp(r * (y - width)),
                        s**n * np.cos(s * y + n * pi / 2),
                        s ** (n - 1) * np.sin(s * y + n * pi / 2),
                    ]
                ).real
                for n in range(4)
            )
            rows += {
                "S": [w, curvature],
                "C": [w, slope],
                "F": [curvature - NU * alpha**2 * w, third - (2 - NU) * alpha**2 * slope],
                "M": [slope, 2 * third - (gamma * alpha**4 - delta * push**2) * w],
            }[side]
        return np.linalg.det(np.moveaxis(np.array(rows), (0, 1), (-2, -1)))

    roots = []
    for m in range(1, int(2 * aspect) + 3):
        alpha = m * pi / aspect
        ks = (m / aspect) ** 2 * np.geomspace(0.8, 4000, 3000)
        changes = np.flatnonzero(np.diff(np.sign(determinant(ks, alpha))))
        roots += [brentq(determinant, ks[i], ks[i + 1], (alpha,)) for i in changes[:1]]
    return min(roots)


@given(ASPECTS, between(-0.5, 2))
def test_navier_s_modes_under_two_stresses(aspect, across):
    m, n = np.meshgrid(np.arange(1, 60) / aspect, np.arange(1, 30))
    push = m**2 + across * n**2
    expected = np.sort((m**2 + n**2)[push > 0] ** 2 / push[push > 0])[:4]
    model = plate(aspect)
    assert model.buckle(sx=1, sy=across, modes=4).load_factors == approx(expected * model.euler_stress, rel=1e-4)


@given(ASPECTS, st.text("SCF", min_size=2, max_size=2))
def test_levy_s_solution(aspect, sides):
    assert plate(aspect, f"S{sides[0]}S{sides[1]}").buckle(sx=1).k == approx(levy(aspect, sides), rel=1e-4)


@given(st.floats(0.5, 4), between(0, 60), between(0, 0.3))
def test_a_stiffener_moves_with_the_plate_or_stands_still(aspect, gamma, delta):
    expected = min(levy(aspect, "SM", gamma, delta), 4 * levy(2 * aspect, "SS"))
    assert plate_curves.stiffened(plate(aspect), gamma, delta).buckle(sx=1).k == approx(expected, rel=1e-4)


def test_the_stiffness_at_which_a_stiffener_stops_moving():
    found = plate_curves.stiffening(2, "SSSS", NU, Stresses(1, 0, 0, 1), 0.05, unwatched)
    expected = brentq(lambda gamma: levy(2, "SM", gamma, 0.05) - 16, 1, 100)
    assert (found.stands_still, found.rigid, found.threshold) == (True, approx(16), approx(expected, rel=1e-3))


def test_the_garland():
    found = plate_curves.garland("SSSS", NU, Stresses(1, 0, 0, 1), unwatched)
    ratios = np.arange(1, 8) / found.aspects[:, None]
    k = (ratios + 1 / ratios) ** 2
    assert found.k[:, 0] == approx(k.min(axis=1), rel=1e-3)
    assert found.half_waves == tuple(1 + k.argmin(axis=1))


def test_the_mode_is_a_product_of_sines():
    x, y = np.linspace(0, 1, 61)[:, None], np.linspace(0, 1, 25)
    assert plate(3).buckle(sx=1).shape() == approx(np.sin(3 * pi * x) * np.sin(pi * y), abs=1e-4)


def test_sx_is_at_y_0_and_psi_at_y_b():
    shape = plate(1).buckle(sx=1, psi=-1).shape()
    assert np.abs(shape).max(axis=0).argmax() < 12


@given(st.floats(0.4, 3), HELD, between(0, 1), between(-1, 1))
def test_swapping_the_axes(aspect, edges, across, shear):
    one = Plate(aspect, 1, 1e-3, 1e6, NU, edges).buckle(1, across, shear, modes=1)
    other = Plate(1, aspect, 1e-3, 1e6, NU, edges[1::-1] + edges[:1:-1]).buckle(across, 1, shear, modes=1)
    assert one.load_factors == approx(other.load_factors, rel=1e-3 if {"C", "F"} <= set(edges) else 1e-4)


@given(st.floats(-6, 6), st.floats(-9, 9), st.floats(-9, 9))
def test_units_and_load_scale(length, stress, scale):
    L, S, load = 10**length, 10**stress, 10**scale
    base = Plate(885, 302, 2.5, 70000, 0.33, "CSSC").buckle(1, 0.2, 0.5, 0.3).load_factors
    found = Plate(885 * L, 302 * L, 2.5 * L, 70000 * S, 0.33, "CSSC").buckle(*np.array([1, 0.2, 0.5]) * S * load, 0.3)
    assert np.array(found.load_factors) * load == approx(base, rel=1e-8)


@pytest.mark.parametrize(
    ("sizes", "loads", "cause"),
    [
        ({"edges": "FFFF"}, {"sx": 1}, "not held"),
        ({"edges": "FFSF"}, {"sx": 1}, "not held"),
        ({"edges": "SSS"}, {"sx": 1}, "four letters"),
        ({"t": 30}, {"sx": 1}, "too thick"),
        ({"a": 1e9}, {"sx": 1}, "at most 30 times"),
        ({"a": float("nan")}, {"sx": 1}, "a must be a number"),
        ({"E": "70000"}, {"sx": 1}, "E must be a number"),
        ({"b": 0}, {"sx": 1}, "greater than zero"),
        ({"nu": 0.6}, {"sx": 1}, "Poisson"),
        ({}, {}, "no load"),
        ({}, {"sx": -1, "sy": -1, "txy": 0.9}, "only stretch"),
        ({}, {"sx": 1, "sy": -1e6}, "limit of 3,000"),
        ({}, {"sx": 1, "modes": 31}, "from 1 to 30"),
    ],
)
def test_refusals(sizes, loads, cause):
    with pytest.raises(InputError, match=cause):
        Plate(**{"a": 200, "b": 100, "t": 1, "E": 70000, "nu": NU} | sizes).buckle(**loads)


def test_a_thick_plate_is_warned_of():
    assert [len(Plate(200, 100, t, 70000, NU).buckle(sx=1).warnings) for t in (4, 6)] == [0, 1]


def test_positive_shear_compresses_the_diagonal_from_the_origin():
    """A buckle's ridge runs along the diagonal in tension."""
    w = np.abs(Plate(1, 1, 0.01, 1, 0.3).buckle(txy=1).shape(0, 4, 4))
    assert w[1, 3] > 2 * w[1, 1]
    one, other = (Plate(1, 1, 0.01, 1, 0.3, "CCSS").buckle(txy=sign).load_factors[0] for sign in (1, -1))
    assert abs(one / other - 1) > 0.01
