"""Second order against the AISC benchmarks, closed forms, and an integration of the beam-column equation."""

import cmath
from dataclasses import replace
from math import cos, cosh, pi, sin, sqrt, tan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import solve_bvp

from buckling_widgets import InputError, read_frame
from buckling_widgets.mechanics.frames import examples
from buckling_widgets.mechanics.frames.model import Member, MemberLoad, NodeLoad
from tests.mechanics.frames.test_frame_properties import random_frame, seeds, solved, with_force
from tests.support import FRAMES, bar, column, frame, portal

PLACES = [0, 0.13, 0.5, 0.77, 1]


@pytest.mark.parametrize(
    ("number", "factor", "moment", "deflection"),
    [  # AISC 360 Commentary, without shear strain
        (1, 1, 268.890, 0.224601),
        (1, 2, 313.517, 0.261055),
        (1, 3, 375.414, 0.311588),
        (2, 1, 469.067, 1.330673),
        (2, 1.5, 598.654, 1.751027),
        (2, 2, 848.979, 2.564895),
    ],
)
def test_aisc_benchmarks(number, factor, moment, deflection):
    result = examples.aisc_benchmark(number).second_order(factor)
    assert result.second_order.max_moment == approx(moment, abs=5e-4)
    assert result.second_order.max_deflection == approx(deflection, abs=5e-7)
    assert result.first_order.max_moment == approx(0.2 / 12 * 336**2 / 8 if number == 1 else 336)


def beam_column(force):
    across = {"member": "column", "qx": 1, "constant": True}
    return column("pinned", ["x"], loads=[{"node": "B", "Fy": -force}, across])


@pytest.mark.parametrize(
    ("ratio", "deflection", "moment"),
    [(0.25, 1.334504, 1.342995), (0.5, 2.003620, 2.029945), (0.9, 10.034265, 10.284459)],
)
def test_the_courses_amplifications(ratio, deflection, moment):
    result = beam_column(ratio * pi**2).second_order()
    first, second = result.first_order, result.second_order
    assert second.max_deflection / first.max_deflection == approx(deflection, abs=5e-7)
    assert second.max_moment / first.max_moment == approx(moment, abs=5e-7)
    assert result.estimate == approx(1 / (1 - ratio))


@pytest.mark.parametrize("at", PLACES)
@pytest.mark.parametrize("k", [0.01, 3, 3j, 300j])
def test_values_along_a_pushed_or_pulled_member(k, at):
    bent = beam_column((k**2).real).second_order().second_order
    moment = ((cmath.cos(k * (at - 0.5)) / cmath.cos(k / 2) - 1) / k**2).real
    assert bent.moment("column", at) == approx(moment, abs=1e-8 * bent.max_moment)
    if abs(k) > 1:
        assert bent.displacement("column", at) == approx(((moment - at * (1 - at) / 2) / (k**2).real, 0), abs=1e-11)


def test_the_largest_moment_is_found_between_the_nodes():
    k = 2.5
    result = column("pinned", ["x"], loads=[{"node": "B", "Fy": -(k**2), "Mz": 1}]).second_order()
    assert (result.first_order.max_moment, result.second_order.max_moment) == approx((1, 1 / sin(k)), rel=1e-7)


def test_a_force_that_varies_along_the_member():
    weight = 5.0
    loads = [{"member": "column", "qy": -weight, "qx": 0.1}]

    def equation(x, y):  # deflection, slope, curvature
        return np.vstack([y[1], y[2], -(1 - x) * (weight * y[1] + 0.1)])

    x = np.linspace(0, 1, 50)
    exact = solve_bvp(equation, lambda a, b: np.array([a[0], a[1], b[2]]), x, np.zeros((3, 50)), tol=1e-9).sol
    bent = column("fixed", [], loads=loads).second_order().second_order
    for at in PLACES:
        assert (bent.displacement("column", at)[0], -bent.moment("column", at)) == approx(exact(at)[::2], abs=1e-8)


@pytest.mark.parametrize("imperfection", [{"bow": 1e-3}, {"mode": 1e-3}])
def test_a_bowed_column(imperfection):
    force = 0.75 * pi**2
    result = column("pinned", ["x"], -force).second_order(**imperfection)
    for at in PLACES:
        assert result.first_order.moment("column", at) == approx(force * 1e-3 * sin(pi * at), abs=1e-10)
        assert result.second_order.displacement("column", at) == approx((3e-3 * sin(pi * at), 0), abs=1e-10)


@pytest.mark.parametrize("sway", [1 / 200, -1 / 200])
def test_a_leaning_cantilever(sway):
    result = column("fixed", [], -2).second_order(sway=sway)
    assert result.first_order.moment("column", 0) == approx(-2 * sway)
    assert result.second_order.moment("column", 0) == approx(-sway * sqrt(2) * tan(sqrt(2)))


@pytest.mark.parametrize("push", [0.01, -0.01])
@pytest.mark.parametrize("kind", ["bow", "mode"])
def test_an_imperfection_takes_the_side_of_the_loads(kind, push):
    bar = column("pinned", ["x"], loads=[{"node": "B", "Fy": -5}, {"member": "column", "qx": push}])
    perfect, worse, better = (bar.second_order(**{kind: e}).second_order.max_moment for e in (0, 1e-4, -1e-4))
    extra = 5e-4 / (1 - 5 / pi**2)
    assert (worse, better) == approx((perfect + extra, perfect - extra))


def test_a_leaning_column_drags_on_its_cantilever():
    leaning = frame(
        nodes={"A": [0, 0], "B": [0, 1], "C": [1, 1], "D": [1, 0]},
        members={"post": bar("A", "B"), "link": bar("B", "C", hinges=["start", "end"]), "prop": bar("D", "C")},
        supports={"A": "fixed", "D": "pinned"},
        loads=[{"node": "B", "Fx": 0.01}, {"node": "C", "Fy": -2}],
    )
    assert leaning.second_order().second_order.displacement("link", 0.5) == approx((0.01 / (3 - 2), 0))


@pytest.mark.parametrize("EA", [None, 1e9])
def test_warming_pushes_the_columns_apart(EA):
    square = portal("fixed", beam=1e7)
    members = {**square.members, "beam": Member("B", "C", 1e7, EA, alpha=1e-5)}
    warmed = replace(square, members=members, loads=(*square.loads, MemberLoad("beam", dT=100, constant=True)))
    result = warmed.second_order(4)
    assert result.first_order.max_moment == approx(6 * 5e-4, rel=1e-6)
    assert result.second_order.max_moment == approx(5e-4 * 4 * (1 - cos(2)) / (2 - 2 * cos(2) - 2 * sin(2)), rel=1e-6)


@pytest.mark.parametrize("factor", [14.584769, 15, 30, 1e6])
def test_it_refuses_at_and_above_the_critical_load_and_gives_it(factor):
    with pytest.raises(InputError, match=r"load factor of 14\.58477, .*14\.58 kN"):
        read_frame(FRAMES / "portal.toml").second_order(factor)


def test_constant_loads_past_critical_are_refused_with_that_load():
    loads = [{"node": "B", "Fy": -20, "constant": True}, {"member": "column", "qx": 1}]
    with pytest.raises(InputError, match=r"0\.4934802 times"):
        column("pinned", ["x"], loads=loads).second_order()


def test_the_estimate_counts_constant_compression_too():
    loads = [{"node": "B", "Fy": -5, "constant": True}, {"member": "column", "qx": 1}]
    result = column("pinned", ["x"], loads=loads).second_order()
    assert (result.critical_load_factor, result.estimate) == (None, approx(1 / (1 - 5 / pi**2)))


def test_tension_stiffens():
    result = beam_column(-4).second_order()
    assert (result.estimate, result.second_order.max_moment) == approx((1, (1 - 1 / cosh(1)) / 4))


def test_large_rotations_draw_a_warning():
    assert "small rotations" in beam_column(9).second_order().warnings[0]
    assert examples.aisc_benchmark(1).second_order().warnings == ()


@pytest.mark.parametrize(
    "arguments", [{"load_factor": -1}, {"sway": 200}, {"bow": "L/300"}, {"mode": float("nan")}, {"sway": True}]
)
def test_bad_arguments_are_named(arguments):
    with pytest.raises(InputError, match=next(iter(arguments))):
        beam_column(1).second_order(**arguments)


@given(seeds, st.floats(0.05, 0.95))
def test_joints_balance_in_second_order(seed, share):
    frame = random_frame(seed, True)
    bent = frame.second_order(share * solved(frame).load_factors[0], sway=0.005, bow=0.003).second_order
    sums = dict.fromkeys(frame.nodes, 0.0)
    for name, member in frame.members.items():
        for end, node, at, sign in (("start", member.start, 0, 1), ("end", member.end, 1, -1)):
            sums[node] += sign * bent.moment(name, at)
            if end in member.hinges:
                assert abs(bent.moment(name, at)) < 1e-7 * bent.max_moment
    free = frame.nodes.keys() - frame.springs.keys() - {n for n, held in frame.supports.items() if "rz" in held}
    assert all(abs(sums[node]) < 1e-7 * bent.max_moment for node in free)


@given(seeds, st.floats(0.05, 0.95))
def test_a_mode_shaped_imperfection_grows_by_the_estimate(seed, share):
    frame = random_frame(seed, False)
    frame = replace(frame, loads=tuple(load for load in frame.loads if not load.constant))
    factor = share * solved(frame).load_factors[0]
    perfect, imperfect = (frame.second_order(factor, mode=size) for size in (0, 0.01))
    along = np.linspace(0, 1, 9)
    grown = imperfect.second_order.displacements(along) - perfect.second_order.displacements(along)
    assert grown == approx(imperfect.imperfection.displacements(along) * share / (1 - share), abs=1e-6)
    assert imperfect.imperfection.max_deflection == approx(0.01)


@given(seeds, st.floats(0, 6.3))
def test_rotation_changes_no_moment(seed, angle):
    frame, turn = random_frame(seed, True), cmath.rect(1, angle)
    factor = 0.6 * solved(frame).load_factors[0]
    nodes = {name: ((z := complex(*point) * turn).real, z.imag) for name, point in frame.nodes.items()}
    moved = replace(frame, nodes=nodes, loads=tuple(with_force(load, turn) for load in frame.loads))
    before, after = (f.second_order(factor).second_order for f in (frame, moved))
    assert (after.max_moment, after.max_deflection) == approx((before.max_moment, before.max_deflection), rel=1e-6)


@pytest.mark.parametrize("degrees", range(5, 90, 5))
def test_loads_that_cancel_bend_nothing(degrees):
    axis = cmath.rect(1, degrees * pi / 180)
    mast = frame(
        nodes={"A": [0, 0], "B": [axis.real, axis.imag]},
        members={"mast": bar("A", "B")},
        supports={"A": "fixed"},
        loads=[{"node": "B", "Fx": -axis.real, "Fy": -axis.imag}],
    )
    assert mast.second_order().amplifications == (None, None)
    square = portal("fixed")
    balanced = replace(square, loads=(*square.loads, NodeLoad("C", Fx=-degrees / 5000)))
    assert balanced.second_order(4, sway=degrees / 10000).second_order.max_moment < 1e-3 * degrees / 5000
