"""The hand solution against the course's two-bay example, and against the solver on random frames."""

from dataclasses import replace
from math import pi, sqrt

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

from buckling_widgets import InputError, read_frame
from buckling_widgets.mechanics.by_hand.displacement_method import DisplacementMethod
from buckling_widgets.mechanics.by_hand.formulas import Formula
from buckling_widgets.mechanics.by_hand.notation import NOTATIONS
from buckling_widgets.mechanics.by_hand.root_search import RootSearch
from buckling_widgets.mechanics.by_hand.scheme import NotByHandError, Scheme
from buckling_widgets.mechanics.frames import examples
from tests.mechanics.frames.test_frame_properties import random_frame, seeds, solved
from tests.support import FRAMES, bar, column, frame, portal, regular

TWO_BAY = DisplacementMethod(read_frame(FRAMES / "two-bay.toml"))


def formula(method, i, j, notation="russian"):
    return Formula.collect((share.term for share in method.shares[i, j]), NOTATIONS[notation])


def by_hand(seed, turn=1):
    frame = random_frame(seed, False)
    frame = replace(frame, members={name: replace(member, EA=None) for name, member in frame.members.items()})
    frame = replace(frame, loads=tuple(load for load in frame.loads if hasattr(load, "node")))
    result = solved(frame)
    try:
        return DisplacementMethod(frame, turn=turn), result
    except NotByHandError as refusal:
        assume("too large" not in str(refusal))
        raise


def test_the_estimates_of_the_course():
    estimates = TWO_BAY.estimates
    assert [case.load_factor for case in estimates.cases["1-2"]] == approx([0.617, 1.26], abs=2e-3)
    assert [case.force for case in estimates.cases["2-4"]] == approx([0.0685, 0.274, 0.56, 1.097], abs=1e-3)
    assert (list(estimates.cases), estimates.weakest) == (["1-2", "2-3", "2-4"], "2-4")
    assert (estimates.lower, estimates.upper) == approx((pi**2 / 12**2 / 3, pi**2 / 3**2 / 3))


def test_the_matrix_of_the_course():
    c = 2.598
    expected = {
        (0, 0): [(1.5, "φ1", 1), (2, "φ2", 1), (0.6667, "φ2", c)],
        (0, 1): [(1, "φ3", 1)],
        (0, 2): [(0.1667, "φ4", c)],
        (1, 1): [(2, "φ2", 1), (1, None, 0)],
        (1, 2): [(0.3333, None, 0)],
        (2, 2): [(0.05556, "η2", c), (0.1111, None, 0)],
    }
    found = {
        key: [(float(f"{k:.4g}"), f, round(sqrt(a.scaled), 3)) for k, f, a in formula(TWO_BAY, *key).terms]
        for key in TWO_BAY.shares
    }
    assert found == expected
    assert (TWO_BAY.scheme.rotations, TWO_BAY.scheme.sways, TWO_BAY.nu_at(1)) == (2, 1, approx(4))


def test_the_search_and_the_answer_of_the_course():
    search = RootSearch(TWO_BAY)
    assert [trial.nu for trial in search.scan] == approx([0, 0.4, 0.8, 1.2, 1.6, 2.0])
    assert [trial.determinant for trial in search.scan[1:]] == approx(
        [1.3871, 1.1159, 0.7057, 0.2277, -0.1654], abs=5e-5
    )
    assert search.bisection[-1][2].nu == approx(1.802766, abs=3e-4)
    assert (search.kind, search.poles) == ("simple", approx([2 * pi / sqrt(6.75)]))
    assert TWO_BAY.roots[0] == approx(1.802766, abs=5e-7)
    assert TWO_BAY.load_factors == approx([0.2031228, 0.318605, 0.664918], abs=5e-7)
    assert TWO_BAY.mode[0] == approx([0.01429, -0.12565, 1], abs=5e-6)


def test_another_reference_and_clockwise_rotations():
    method = DisplacementMethod(TWO_BAY.frame, "2-4", turn=-1)
    assert method.roots[0] == approx(pi / 0.67075, rel=1e-5)
    assert method.mode[0] == approx([-0.01429, 0.12565, 1], abs=5e-6)
    assert formula(method, 1, 2)(1.0) == approx(-1 / 3)
    with pytest.raises(InputError, match='"3-5", so it has no ν'):
        DisplacementMethod(TWO_BAY.frame, "3-5")


@given(seeds, st.sampled_from([1, -1]), st.sampled_from(list(NOTATIONS)))
def test_the_formulas_give_the_solvers_root_and_its_mode(seed, turn, notation):
    method, result = by_hand(seed, turn)
    root, count = method.nu_at(result.load_factors[0]), len(method.scheme.unknowns)
    assert (method.roots_below(root * (1 - 1e-6)), method.roots_below(root * (1 + 1e-6)) > 0) == (0, True)
    assert method.estimates.lower <= result.load_factors[0] * (1 + 1e-7) <= method.estimates.upper * (1 + 1e-6)
    nu = 0.9 * root
    written = [[formula(method, *sorted((i, j)), notation)(nu) for j in range(count)] for i in range(count)]
    assert np.reshape(written, (count, count)) == approx(method.matrix(nu), rel=1e-8, abs=1e-9)
    Z, matrix = method.mode[0], method.matrix(method.roots[0])
    if RootSearch(method).kind != "own":
        assert np.abs(matrix @ Z).max() < 1e-5 * (np.abs(method.matrix(0.0)) @ np.abs(Z)).max()
        states = sum(z * method.unit_state(k, method.roots[0], 48).moves for k, z in enumerate(Z))
        assert states / np.abs(states).max() == approx(method.mode[1], abs=2e-3)


@given(seeds)
def test_a_unit_states_moments_are_its_curvature_and_its_end_formulas(seed):
    method, _result = by_hand(seed)
    nu, structure = 0.8 * method.roots[0], method.structure
    for unknown in range(len(method.scheme.unknowns)):
        state = method.unit_state(unknown, nu, 2000)
        size = np.abs(state.moments).max() + structure.EI.max() * 1e-4
        across = (state.moves / structure.axis[:, None]).imag
        curvature = np.diff(across, 2) / (structure.length[:, None] / 2000) ** 2
        assert np.abs(structure.EI[:, None] * curvature - state.moments[:, 1:-1]).max() < 1e-3 * size
        for member, moments in enumerate(state.moments):
            ends = [Formula.collect(method.end_moment(unknown, member, side))(nu) for side in (0, 1)]
            assert ends == approx([-moments[0], moments[-1]], abs=1e-8 * size)


def test_the_rank_finds_the_sway_that_counting_misses():
    straight = frame(
        nodes={"A": [0, 0], "B": [1, 1], "C": [2, 2]},
        members={"a": bar("A", "B"), "b": bar("B", "C")},
        supports={"A": "pinned", "C": "pinned"},
        loads=[{"node": "B", "Fy": -1}],
    )
    assert (Scheme(straight).counted_sways(), Scheme(straight).sways) == ((3, 2, 4, 0, 1), 1)


@pytest.mark.parametrize(("head", "factor"), [(["x"], 20.19073), (["x", "rz"], 4 * pi**2)])
def test_a_bar_without_unknowns_buckles_between_still_joints(head, factor):
    method = DisplacementMethod(column("fixed", head))
    search = RootSearch(method)
    assert (method.scheme.unknowns, search.kind, search.poles) == ((), "own", [])
    assert (method.estimates.lower, method.load_factors[0], method.estimates.upper) == approx([factor] * 3, rel=1e-6)


def test_a_double_root_does_not_change_the_sign():
    twins = frame(
        nodes={"A": [0, 0], "B": [0, 1], "C": [1, 0], "D": [1, 1]},
        members={"a": bar("A", "B"), "b": bar("C", "D")},
        supports={"A": "fixed", "C": "fixed"},
        loads=[{"node": "B", "Fy": -1}, {"node": "D", "Fy": -1}],
    )
    search = RootSearch(DisplacementMethod(twins))
    assert (search.kind, search.scan[-1].misleading) == ("repeated", True)
    assert search.bisection[-1][2].nu == approx(pi / 2, rel=2e-4)


def test_a_swaying_member_between_limp_joints_gives_no_lower_bound():
    estimates = DisplacementMethod(portal("pinned")).estimates
    assert [case.ends for case in estimates.cases["left"]] == [None, "pinned-guided", "pinned-pinned", "fixed-pinned"]
    assert estimates.lower == 0


def test_stretching_is_left_out():
    assert DisplacementMethod(read_frame(FRAMES / "portal.toml")).load_factors[0] == approx(14.585954, abs=5e-7)


@pytest.mark.parametrize(
    ("frame", "cause"),
    [(regular(5, 3), "35 members"), (regular(5, 1), "15 unknowns"), (examples.heavy_cantilever(), "varies")],
)
def test_what_is_no_hand_solution(frame, cause):
    with pytest.raises(NotByHandError, match=cause):
        DisplacementMethod(frame)


def test_a_load_square_to_a_sloping_member_leaves_its_force_constant():
    roof = frame(
        nodes={"A": [0, 0], "B": [3, 4], "C": [8, 4]},
        members={"slope": bar("A", "B"), "flat": bar("B", "C")},
        supports={"A": "fixed", "C": "pinned"},
        loads=[{"member": "slope", "qx": 0.8, "qy": -0.6}],
    )
    assert DisplacementMethod(roof).load_factors == approx(roof.buckle().load_factors)


def test_a_member_under_constant_load_alone_is_estimated_too():
    square = portal("fixed")
    loads = (square.loads[0], replace(square.loads[1], Fy=-12, constant=True))
    estimates = DisplacementMethod(replace(square, loads=loads)).estimates
    assert (estimates.weakest, estimates.lower) == ("right", 0)
    assert [case.load_factor for case in estimates.cases["right"]] == [0, 0, np.inf, np.inf]


def test_a_mast_on_a_spring_is_a_cantilever_among_rigid_neighbours():
    mast = column("pinned", [], springs={"A": {"rz": 1}})
    assert [case.ends for case in DisplacementMethod(mast).estimates.cases["column"]] == [None, "fixed-free"]


def test_a_scan_that_lands_on_the_root_needs_no_bisection():
    search = RootSearch(DisplacementMethod(column("pinned", [], springs={"B": {"x": 1}})))
    assert (search.scan[-1].nu, search.scan[-1].determinant, search.bisection) == (approx(1), 0, [])
