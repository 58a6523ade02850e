from math import pi

import mpmath
import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from pytest import approx

from buckling_widgets import InputError, read_frame
from buckling_widgets.mechanics.frames.stability import course_functions, stiffness_factors
from tests.mechanics.frames.test_frame_properties import random_frame, seeds, solved
from tests.support import FRAMES, bar, column, frame, portal


def test_the_courses_table():
    assert list(course_functions(np.array(4.0)).values()) == approx(
        [0.6961, 0.8590, 1.0760, 0.9313, -0.6372, 0.5980], abs=5e-5
    )
    slips = [("η2", 0.0, 1), ("η1", 0.2, 0.9840), ("η1", 3.4, -4.1781), ("η2", 4.1, -0.7225), ("φ2", 4.6, -0.0809)]
    for name, nu, right in slips:
        assert course_functions(np.array(nu**2))[name] == approx(right, abs=5e-5)


@pytest.mark.parametrize("nu_squared", [s * x for s in (1, -1) for x in (1e-14, 1e-6, 0.0799, 0.0801, 3, 30)] + [-1e12])
def test_full_accuracy_near_zero_and_in_tension(nu_squared):
    with mpmath.workdps(50):
        u = mpmath.sqrt(nu_squared) / 2
        expected = [float(mpmath.re(v)) for v in (u * mpmath.cot(u), u**2 / (3 * (1 - u * mpmath.cot(u))))]
    assert np.ravel(stiffness_factors(np.array([float(nu_squared)]))) == approx(expected, rel=1e-12)


def test_roots_that_fall_on_poles():
    result = column("pinned", ["x"]).buckle(40, method="exact")
    assert result.load_factors == approx([(n * pi) ** 2 for n in range(1, 41)], rel=1e-8)
    for index in range(4):
        moves = result.shape(index)[0]
        assert moves * np.sign(moves[1].real) == approx(np.sin((index + 1) * pi * np.linspace(0, 1, 25)), abs=1e-4)


@pytest.mark.parametrize("member", [{}, {"EA": 1e4}])
def test_a_member_that_buckles_between_still_joints(member):
    result = column("fixed", ["x", "rz"], member=member).buckle(2, method="exact")
    assert result.load_factors == approx([39.47842, 80.7629], abs=5e-5)
    assert result.shape(0)[0] == approx(np.sin(pi * np.linspace(0, 1, 25)) ** 2, abs=1e-4)


def test_a_double_root_has_two_different_modes():
    braced = frame(
        nodes={"A": [0, 0], "B": [0, 0.5], "C": [0, 1]},
        members={"lower": bar("A", "B"), "upper": bar("B", "C")},
        supports={"A": "pinned", "C": "x"},
        springs={"B": {"x": 16 * pi**2}},
        loads=[{"node": "C", "Fy": -1}],
    )
    result = braced.buckle(2, method="exact")
    assert result.load_factors == approx([4 * pi**2] * 2, rel=1e-8)
    assert np.linalg.matrix_rank([result.shape(index).real.ravel() for index in (0, 1)], tol=0.1) == 2


@given(seeds, st.sampled_from([1.5, 4]))
@example(339, 4)  # roots a thousand times apart, beside thin ties
@example(5130, 4)
def test_it_agrees_with_the_default_method(seed, decades):
    model = random_frame(seed, False, decades)
    default, exact = solved(model), model.buckle(method="exact")
    assert exact.load_factors == approx(default.load_factors, rel=1e-6)
    if default.load_factors[1] > 1.05 * default.load_factors[0]:
        ours, theirs = exact.shape(0), default.shape(0)
        assert min(np.abs(ours - theirs).max(), np.abs(ours + theirs).max()) < 1e-3


@pytest.mark.parametrize("beam", [1e-8, 1e8])
@pytest.mark.parametrize("member", [{}, {"EA": 1e3}])
def test_stiffness_contrasts(beam, member):
    model = portal("pinned", beam=beam, **member)
    assert model.buckle(method="exact").load_factors == approx(model.buckle().load_factors, rel=1e-6)


def test_the_sample_with_a_constant_load_across_a_member():
    found = read_frame(FRAMES / "format-1.toml").buckle(method="exact").load_factors
    assert found == approx([7.300075, 21.930822, 59.316903], abs=5e-7)


def test_a_pulled_column():
    result = column("pinned", ["x"], load=1).buckle(method="exact")
    assert result.load_factors == ()
    assert "9.869604" in result.warnings[0]


@pytest.mark.parametrize(
    ("loads", "options", "cause"),
    [
        ([{"member": "column", "qy": -1}], {}, 'varies along member "column"'),
        ([{"node": "B", "Fy": -50, "constant": True}, {"node": "B", "Fy": -1}], {}, "already buckle"),
        ([{"node": "B", "Fy": -1}], {"elements": 2}, "no elements"),
        ([{"node": "B", "Fy": -1}], {"method": "exakt"}, 'Did you mean "exact"'),
    ],
)
def test_refusals(loads, options, cause):
    with pytest.raises(InputError, match=cause):
        column("fixed", ["x", "rz"], loads=loads).buckle(**{"method": "exact"} | options)
