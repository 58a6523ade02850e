import math
from math import radians

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from buckling_widgets import (
    EnergyLandscape,
    ImperfectionSensitivity,
    InputError,
    OwnPotential,
    TwoBarTruss,
    TwoFreedoms,
)
from tests.driving import canvas, control, shown


def test_the_truss_jumps_and_does_not_come_back_the_same_way():
    widget, below = TwoBarTruss(), []
    assert (widget.result.limit_load, widget.result.limit_angle) == (
        approx(0.0553009, abs=5e-8),
        approx(radians(17.60), abs=1e-4),
    )
    for ratio in (0, 0.98, 1, 1.02, 0.98, 0, -1, -1.02, 0):
        control(widget, "Load P").value = ratio
        below.append(widget.result.deflection > 0.5)
        angle = math.atan2(0.5 - widget.result.deflection, math.cos(radians(30)))
        balance = 2 * (math.sin(angle) - math.cos(radians(30)) * math.tan(angle))
        assert balance == approx(0.0553009 * ratio, abs=1e-7)
        assert control(widget, "The joint is").value == ("below" if below[-1] else "above")
    assert below == [False] * 3 + [True] * 4 + [False] * 2


def test_a_jack_holds_the_truss_where_weights_cannot():
    level = TwoBarTruss(driven_by="displacement", deflection_ratio=1).result
    assert (level.load, level.force, level.stable) == (approx(0), approx(math.cos(radians(30)) - 1), False)


def test_bars_in_line():
    light, heavy = (TwoBarTruss(preset="taut", load=load).result for load in (1e3, 1e4))
    assert (light.deflection, light.approximate_deflection, heavy.deflection) == approx(
        (0.049504, 0.049496, 0.106713), abs=5e-7
    )
    assert (light.force, light.approximate_force) == approx((20206.6, 20203.5), abs=0.05)
    assert heavy.force == approx(93843, abs=0.5)


def test_two_freedoms():
    assert TwoFreedoms().result.critical_loads == approx((1, 3))
    assert [TwoFreedoms(load=load).result.kind for load in (0.98, 1, 2, 3.5)] == [
        "stable",
        "neutral",
        *["unstable"] * 2,
    ]
    assert TwoFreedoms(load=3.5).result.determinant == approx((1 - 3.5) * (9 - 3 * 3.5))
    springs = TwoFreedoms(model="springs", load=0.5, axial_spring=10).result
    assert (*springs.position, *springs.critical_loads) == approx((0.05, 0, 1))


@pytest.mark.parametrize("load", [0.5, 1, 2, 3.5])
@pytest.mark.parametrize("level", [0.01, -0.01])
def test_contours_lie_at_their_height(load, level):
    points = TwoFreedoms(load=load).result.contours(level, 1)
    a, b = points.real, points.imag
    assert ((2 * a - b) ** 2 + (2 * b - a) ** 2 - load * (a**2 + (b - a) ** 2 + b**2)) / 2 == approx(level)
    assert bool(points.size) == (load < 3 if level > 0 else load > 1)


@pytest.mark.parametrize(("model", "power"), [("unstable", 2 / 3), ("asymmetric", 1 / 2)])
def test_the_power_laws(model, power):
    small, large = (ImperfectionSensitivity(model=model, imperfection=size).result for size in (1e-7, 1e-6))
    assert math.log10((1 - large.greatest_load) / (1 - small.greatest_load)) == approx(power, abs=1e-3)
    assert 1 - small.by_power_law == approx(1 - small.greatest_load, rel=1e-3)


def test_the_greatest_load():
    assert ImperfectionSensitivity().result.greatest_load == approx(0.900793, abs=5e-7)
    assert ImperfectionSensitivity(model="stable").result.greatest_load is None


@pytest.mark.parametrize(
    ("values", "words"),
    [
        # At 0.8 F_k the hilltops are at arccos 0.8 = 36.9°, and a push of 1 is 80°.
        ({"model": "unstable", "push": 0.44}, "rolls back"),
        ({"model": "unstable", "push": 0.48}, "rolls away"),
        ({"load_ratio": 1.2, "push": -0.8}, "another valley"),
    ],
)
def test_a_pushed_ball(values, words):
    assert words in shown(EnergyLandscape(**values))


def test_dragging_the_ball_pushes_it():
    widget = EnergyLandscape()
    canvas(widget).set_state({"pointer": [1, 60, 0, 0]})
    assert widget.push == 0.5


@settings(max_examples=10)
@given(st.sampled_from([1e-9, 1, 1e9]), st.sampled_from([1e-3, 1, 1e3]), st.sampled_from([1e-4, 1e6]))
def test_a_lecturers_potential_in_any_units(energy, length, force):
    def potential(q, load):
        x = q / length
        return energy * (x**2 / 2 - x**4 / 4 + x**6 / 12 - load / force * x**2 / 2)

    points = OwnPotential(potential, (-1.7 * length, 1.7 * length), 1.2 * force).result.critical_points
    found = sorted((p.position / length, p.load_ratio / force) for p in points)
    assert np.array(found) == approx(np.array([(-1, 0.5), (0, 1), (1, 0.5)]), abs=1e-6)


def test_a_potential_written_with_math():
    def truss(angle, load):
        return (math.cos(radians(30)) / math.cos(angle) - 1) ** 2 + load * math.cos(radians(30)) * math.tan(angle)

    limit = OwnPotential(truss, (-0.1, 0.7), 0.1).result.critical
    assert (limit.kind, limit.load_ratio) == ("limit", approx(0.0553009, abs=5e-8))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["q**2"], "Python function"),
        ([lambda q, load: abs(q) - load * q], "kink"),
        ([lambda q, load: math.sqrt(q) - load], "no number"),
        ([lambda q, load: q**2], "no work"),
        ([lambda q, load: q**2 - load**2 * q], "form"),
        ([None, (1, 0)], "smaller first"),
    ],
)
def test_a_bad_potential_is_explained(arguments, words):
    with pytest.raises(InputError, match=words):
        OwnPotential(*arguments)


@pytest.mark.parametrize(
    ("potential", "reach", "kind", "load"),
    [
        (lambda q, P: (q * (q - 2)) ** 2 / 4 - P * q, (0, 3), "limit", 2 / 27**0.5),
        (lambda q, P: math.sin(q) ** 2 / 2 - P * (1 - math.cos(q)), (0, 1.4), "bifurcation", 1),
        (lambda q, P: q * q / 2 - P * (1 - math.cos(q)), (-2, 0), "bifurcation", 1),
        (lambda q, P: 1e5 + q * q / 2 - P * (1 - math.cos(q)), (-1, 2), "bifurcation", 1),
        (lambda q, P: (q * q - 1) ** 2 / 4 + P * q, (-2, 2), "limit", 2 / 27**0.5),
        (lambda q, P: (q * q - 1) ** 2 / 4 - P * q, (-2, 2), "limit", 2 / 27**0.5),
        (lambda q, P: math.exp(q) - q - P * q * q / 2, (-12, 12), "bifurcation", 1),
    ],
)
def test_an_own_potential_may_rest_on_the_edge_hold_a_constant_or_have_twin_valleys(potential, reach, kind, load):
    widget = OwnPotential(potential, reach, 2, load=0.1)
    assert widget.result.resting.stable
    assert (widget.result.critical.kind, widget.result.critical.load_ratio) == (kind, approx(load, rel=1e-5))
    assert "<path" in shown(widget)


def test_a_neutral_path_has_one_bifurcation_and_no_limit_points():
    result = OwnPotential(lambda q, P: q * q / 2 - P * q * q / 2, (-1, 1), 2, load=1).result
    assert [(point.kind, point.load_ratio) for point in result.critical_points] == [("bifurcation", approx(1))]
    assert [state.kind for state in result.equilibria] == ["neutral"]


def test_a_ledge_is_not_said_to_withstand_a_push():
    assert "ledge" in shown(EnergyLandscape(model="asymmetric", load_ratio=1, push=-0.3))
    assert "ledge" not in shown(EnergyLandscape(model="stable", load_ratio=1, push=-0.3))
