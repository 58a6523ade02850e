"""Southwell's line through simulated tests of a strut whose critical load and bow are known."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.special import ellipk
from scipy.stats import linregress

from buckling_widgets.mechanics.laboratory.loading import Use
from buckling_widgets.mechanics.laboratory.southwell import ColumnTest, fit
from tests.logger import logged

LOADS = 41.0 * np.arange(1, 10)
MOVES = 0.75 * LOADS / (410 - LOADS)


def strut(result):
    return result.critical_load, result.initial_bow


@given(st.integers(0, 1000), st.floats(-6, 6), st.floats(-6, 6))
def test_the_fit_is_a_plain_regression_in_any_units(seed, force, length):
    loads = np.linspace(2, 9, 8) * 10**force
    deflections = (loads / (10 * 10**force - loads) + np.random.default_rng(seed).normal(0, 0.02, 8)) * 10**length
    result, line = fit(loads, deflections), linregress(deflections, deflections / loads)
    expected = 1 / line.slope, line.stderr / line.slope**2, line.intercept / line.slope
    assert (result.critical_load, result.critical_load_uncertainty, result.initial_bow) == approx(
        expected, rel=1e-6, abs=0
    )
    (slope, intercept), covariance = np.polyfit(deflections, deflections / loads, 1, cov=True)
    gradient = np.array([-intercept / slope**2, 1 / slope])
    assert result.initial_bow_uncertainty == approx(np.sqrt(gradient @ covariance @ gradient), rel=1e-5, abs=0)


@given(st.integers(0, 1000), st.sampled_from([5, 9, 30]), st.booleans(), st.sampled_from([1, -1, 0]))
def test_a_clean_hand_table_is_fitted_as_it_stands_in_any_order(seed, count, zero_row, order):
    rng, loads = np.random.default_rng(seed), np.linspace(0, 370, count + 1)[1:]
    moves = (0.75 * loads / (410 - loads) * rng.normal(1, 0.005, count)).round(2)
    places = np.arange(1 - zero_row, count + 1)[::order] if order else np.roll(np.arange(1, count + 1), 1)
    result = fit(np.r_[0, loads][places], np.r_[0, moves][places])
    assert result.critical_load == approx(1 / linregress(moves, moves / loads).slope, rel=1e-9)


@given(
    st.integers(0, 1000),
    st.floats(0.85, 0.96),
    st.floats(0.1, 1),
    st.floats(-20, 20),
    st.floats(0, 0.3),
    st.sampled_from(["stop", "unload", "collapse", "yield"]),
    st.sampled_from([(), (0.5, 0.8), (1, 1)]),
    st.sampled_from([1e-3, -1, 1e4]),
    st.sampled_from([1, -1e-3, 50]),
)
def test_a_logger_s_record_gives_the_strut(seed, top, noise, offset, slack, ending, cycles, force, length):
    loads, moves = logged(seed, top=top, noise=noise, offset=offset, slack=slack, ending=ending, cycles=cycles)
    result = fit(loads * force, moves * length)
    assert strut(result) == (approx(410 * abs(force), rel=0.005), approx(0.75 * abs(length), rel=0.03))
    assert result.warnings == ()


@pytest.mark.parametrize("offset", [5.475, -3, 0.05])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_gauge_that_was_not_zeroed_needs_no_row_without_load(offset, sign):
    result = fit(LOADS, (offset + sign * MOVES).round(4))
    assert (*strut(result), result.gauge_zero) == approx((410, 0.75, offset), rel=5e-3)
    assert result.zero_from == "curve"


@pytest.mark.parametrize("noise", [0.01, 0.01 * MOVES], ids=["constant", "proportional"])
def test_with_a_fitted_zero_the_stated_error_covers_the_true_scatter(noise):
    results = [fit(LOADS, 5 + MOVES + noise * np.random.default_rng(seed).normal(size=9)) for seed in range(40)]
    errors = np.array([result.critical_load - 410 for result in results])
    stated = np.array([result.critical_load_uncertainty for result in results])
    assert np.mean(np.abs(errors) < stated) > 0.55  # Student's t with six degrees of freedom gives 0.64
    assert np.median(stated) < 0.01 * 410


def test_a_gauge_zeroed_under_a_seating_load():
    loads = np.r_[15, LOADS]
    assert strut(fit(loads, (0.75 * loads / (410 - loads) - 0.75 * 15 / 395).round(4))) == approx((410, 0.75), rel=2e-3)


def test_slack_after_the_gauge_was_zeroed():
    assert strut(fit(np.r_[0, LOADS], np.r_[0, 0.3 + MOVES].round(4))) == approx((410, 0.75), rel=2e-3)


def test_yield_before_the_peak_is_left_out_unless_it_is_asked_for():
    test = ColumnTest(np.r_[LOADS, 372, 360], np.r_[MOVES, 11, 16])
    assert (strut(test.fit()), test.fit().uses[-2:].tolist()) == (approx((410, 0.75)), [Use.BENT, Use.FALLING])
    assert test.fit(high=372).used.sum() == 10


def test_of_several_cycles_the_first_to_the_top_counts():
    loads = np.r_[LOADS[:5], 0, LOADS, 0, LOADS]
    result = fit(loads, np.r_[MOVES[:5], 0.1, MOVES + 0.1, 0.6, 1.5 * MOVES + 0.6])
    assert (*strut(result), result.gauge_zero) == approx((410, 0.75, 0.1))
    assert result.uses.tolist() == [Use.OTHER_CYCLE] * 5 + [Use.FITTED] * 9 + [Use.OTHER_CYCLE] * 9


def test_a_false_peak_that_is_left_out_by_hand_plays_no_part():
    loads = LOADS * np.where(np.arange(9) == 3, 10, 1)
    assert strut(fit(loads, MOVES, [4])) == approx((410, 0.75))


def test_a_logger_s_spikes_are_left_out():
    loads, moves = logged(4)
    loads[700], moves[1200] = 9999, -40
    result = fit(loads, moves)
    assert (result.places[result.uses == Use.SPIKE].tolist(), result.critical_load) == (
        [700, 1200],
        approx(410, rel=2e-3),
    )


def test_a_load_cell_that_was_not_zeroed():
    loads, moves = logged(4)
    pulled, pushed = fit(loads - 20, moves), fit(loads + 20, moves)
    assert (pulled.critical_load, "not zeroed" in pulled.warnings[0]) == (approx(410, rel=2e-3), True)
    assert "no preload" in pushed.warnings[0]
    assert "starts with a pull" in fit(loads[105:] - 20, moves[105:]).warnings[-1]


def test_an_eccentric_load_gives_nearly_the_same_line():
    result = fit(LOADS, 0.6 * (1 / np.cos(np.pi / 2 * np.sqrt(LOADS / 410)) - 1))
    assert (result.critical_load, result.used.all(), result.gauge_zero) == (approx(410, rel=0.005), True, 0)


def strip(most_rotation, count):
    """Loads and deflections by the elastica, lowered by a bow of 0.75."""
    sines = np.geomspace(1e-4, np.sin(np.radians(most_rotation) / 2), count)
    moves = 750 * sines / ellipk(sines**2)
    return 410 * (2 * ellipk(sines**2) / np.pi) ** 2 * moves / (moves + 0.75), moves


@pytest.mark.parametrize("most_rotation", [25, 60])
def test_a_strip_that_carries_more_than_its_critical_load_is_told_so(most_rotation):
    result = fit(*strip(most_rotation, 400))
    assert (result.critical_load, result.line.critical_load) == (None, approx(410, rel=0.005))
    assert "thin strip" in result.warnings[0]


def test_a_plot_that_is_not_straight_is_warned_of():
    """The gauge also reads the frame's own give."""
    loads, moves = logged(4, top=0.8)
    assert "not straight" in fit(loads, moves + 0.002 * loads).warnings[0]


@pytest.mark.parametrize(("side", "place", "factor"), [(1, 2, -1), (1, 3, 10), (1, 7, 0.1), (0, 5, 10), (0, 5, 0.1)])
def test_a_lost_sign_or_decimal_point_is_left_out(side, place, factor):
    table = np.array([LOADS, MOVES])
    table[side, place] *= factor
    result = fit(*table)
    assert (strut(result), np.flatnonzero(result.uses == Use.SPIKE).tolist()) == (approx((410, 0.75)), [place])
