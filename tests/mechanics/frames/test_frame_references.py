"""The worked examples of the courses. Closed forms are held to 1e-6; printed values to their last digit."""

from math import pi

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from buckling_widgets import read_frame
from tests.support import FRAMES, bar, column, frame, portal, regular

TAN_X_IS_X = brentq(lambda x: np.tan(x) - x, 4.4, 4.6)


def printed(*values):
    return [approx(float(v), abs=0.51 * 10.0 ** -len(v.partition(".")[2]), rel=0) for v in values]


def factors(model, modes=1, **options):
    return list(model.buckle(modes, **options).load_factors)


@pytest.mark.parametrize(
    ("foot", "head", "K"),
    [
        ("fixed", [], 2),
        ("pinned", ["x"], 1),
        ("fixed", ["x"], pi / TAN_X_IS_X),
        ("fixed", ["x", "rz"], 0.5),
        ("fixed", ["rz"], 1),
        ("pinned", ["rz"], 2),
    ],
)
@pytest.mark.parametrize("member", [{}, {"EA": 1e3}])
def test_euler_cases(foot, head, K, member):
    result = column(foot, head, member=member).buckle()
    assert result.load_factors[0] == approx((pi / K) ** 2, rel=1e-6)
    assert result.members["column"].effective_length_factor == approx(K, rel=1e-6)


def test_a_hundred_modes_of_the_pinned_column():
    assert factors(column("pinned", ["x"]), 100) == approx([(n * pi) ** 2 for n in range(1, 101)], rel=1e-6)


@pytest.mark.parametrize(("elements", "tolerance"), [(None, 1e-5), (12, 2e-3)])
def test_modes_of_the_pinned_column_are_sines(elements, tolerance):
    result = column("pinned", ["x"]).buckle(3, elements=elements)
    for index in range(3):
        moves = result.shape(index)[0]
        sine = np.sin((index + 1) * pi * np.linspace(0, 1, len(moves)))
        assert moves * np.sign(moves[1].real) == approx(sine, abs=tolerance)


def test_fixed_fixed_column():
    assert factors(column("fixed", ["x", "rz"]), 2) == printed("39.47842", "80.7629")


def test_pinned_column_as_one_element_has_two_modes_and_says_so():
    result = column("pinned", ["x"]).buckle(3, elements=1)
    assert result.load_factors == approx((12, 60))
    assert "2 of the 3" in result.warnings[0]


def test_one_clamped_element_cannot_buckle_and_says_why():
    result = column("fixed", ["x", "rz"]).buckle(elements=1)
    assert result.load_factors == ()
    assert "few elements" in result.warnings[0]


def test_cantilever_under_its_own_weight():
    mast = column("fixed", [], loads=[{"member": "column", "qy": -1}])
    assert factors(mast, 2, elements=1) == printed("7.88897", "152.111")
    assert factors(mast, 2) == printed("7.837347", "55.977")
    assert factors(mast, 2, elements=60) == printed("7.837347", "55.977")
    assert mast.buckle().members["column"].axial_force == approx(-1)


def two_spans(k, foot="fixed", head=("x", "rz"), span=1):
    return frame(
        nodes={"A": [0, 0], "B": [0, span], "C": [0, 2 * span]},
        members={"lower": bar("A", "B"), "upper": bar("B", "C")},
        supports={"A": foot, "C": head},
        springs={"B": {"x": k}} if k else {},
        loads=[{"node": "C", "Fy": -1}],
    )


@pytest.mark.parametrize(
    ("k", "exact"), [(0, ("9.8696", "20.1907")), (20, ("17.85767", "20.1907")), (48, ("20.1907", "28.5581"))]
)
def test_two_spans_with_a_spring(k, exact):
    assert factors(two_spans(k), 2) == printed(*exact)


@pytest.mark.parametrize("k", [0, 20, 48, 60])
def test_two_spans_with_a_spring_as_two_elements(k):
    assert factors(two_spans(k), 2, elements=1) == approx(sorted([10 + 5 * k / 12, 30]))


def test_brace_at_mid_height():
    assert factors(two_spans(8 * pi**2, "pinned", ["x"], 0.5)) == printed("25.371315")
    assert factors(two_spans(16 * pi**2, "pinned", ["x"], 0.5), 2) == approx([4 * pi**2] * 2, rel=1e-6)


def test_bar_warmed_between_supports():
    warmed = column("pinned", "pinned", member={"EA": 100**2, "alpha": 1.2e-5}, loads=[{"member": "column", "dT": 1}])
    assert factors(warmed) == printed("82.247")


@pytest.mark.parametrize(
    ("elements", "expected"), [(1, "14.878161"), (2, "14.682957"), (4, "14.591303"), (10, "14.584940")]
)
def test_portal_file_by_elements(elements, expected):
    assert factors(read_frame(FRAMES / "portal.toml"), elements=elements) == printed(expected)


def test_cubic_elements_converge_with_the_fourth_power():
    errors = [factors(column("pinned", ["x"]), elements=n)[0] - pi**2 for n in (8, 16)]
    assert errors[0] / errors[1] == approx(16, rel=0.02)


def test_portal_file():
    result = read_frame(FRAMES / "portal.toml").buckle(modes=3)
    assert list(result.load_factors) == printed("14.584769", "27.791307", "69.673135")
    assert pi**2 < result.load_factors[0] < TAN_X_IS_X**2
    assert [result.members["right"].effective_length_factor] == printed("0.8226")
    assert result.members["beam"].effective_length_factor is None
    assert result.warnings == ()


def test_portal_file_with_members_that_do_not_stretch(tmp_path):
    path = tmp_path / "portal.toml"
    path.write_text((FRAMES / "portal.toml").read_text().replace('A = "120 cm^2"', ""))
    assert factors(read_frame(path)) == printed("14.585954")


@pytest.mark.parametrize(
    ("base", "braced", "expected"),
    [
        ("pinned", False, "1.82129"),
        ("fixed", False, "7.37915"),
        ("pinned", True, "12.8944"),
        ("fixed", True, "25.1822"),
    ],
)
def test_square_portal(base, braced, expected):
    assert factors(portal(base, braced)) == printed(expected)


def test_cantilever_holding_up_a_pinned_column():
    leaning = frame(
        nodes={"A": [0, 0], "B": [0, 1], "C": [1, 1], "D": [1, 0]},
        members={"mast": bar("A", "B"), "link": bar("B", "C", hinges=["start", "end"]), "prop": bar("D", "C")},
        supports={"A": "fixed", "D": "pinned"},
        loads=[{"node": node, "Fy": -1} for node in "BC"],
    )
    assert factors(leaning, 2) == printed("1.358533", "9.869604")


def test_sample_of_format_1():
    assert factors(read_frame(FRAMES / "format-1.toml"), 3) == printed("7.300075", "21.930822", "59.316903")


def test_two_bay_file():
    result = read_frame(FRAMES / "two-bay.toml").buckle()
    assert list(result.load_factors) == printed("0.2031228", "0.318605", "0.664918")
    assert [result.members["2-4"].effective_length_factor] == printed("0.67075")
    assert [member.axial_force for member in result.members.values()] == approx([-2, -2, -3, 0])


@pytest.mark.parametrize(
    ("storeys", "bays", "elements", "expected"),
    [
        (5, 3, None, "17.134359"),
        (10, 5, None, "7.969332"),
        (5, 3, 4, "17.135302"),
        (10, 5, 4, "7.969688"),
        (60, 30, 4, "1.236457"),
    ],
)
def test_regular_frames(storeys, bays, elements, expected):
    assert factors(regular(storeys, bays), elements=elements) == printed(expected)
