"""The column widgets against closed forms. The courses' printed values are held by the validation page's test."""

from math import cos, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import fsolve
from scipy.special import ellipk

from buckling_widgets import (
    BeamColumn,
    ColumnInSpace,
    ElasticSupport,
    EulerCases,
    EulerHyperbola,
    ImperfectColumn,
    WarmedBar,
)
from buckling_widgets.mechanics.columns.elastic import brace_curve, spring_as_beam
from buckling_widgets.mechanics.columns.euler_cases import wave
from tests.driving import canvas, shown
from tests.support import column

EQUATIONS = {
    "pinned-pinned": sin,
    "fixed-free": cos,
    "fixed-pinned": lambda x: sin(x) - x * cos(x),
    "fixed-fixed": lambda x: 2 * (1 - cos(x)) - x * sin(x),
    "fixed-guided": sin,
    "pinned-guided": cos,
}


@pytest.mark.parametrize("mode", [1, 2, 3])
@pytest.mark.parametrize("ends", EQUATIONS)
def test_each_mode_solves_its_equation_and_is_straight_at_its_inflections(ends, mode):
    shape = wave(ends, mode)
    assert EQUATIONS[ends](shape.root) == approx(0, abs=1e-6)
    assert np.diff(shape.inflections) == approx(shape.K, abs=2e-6)
    for height in shape.inflections:
        assert np.diff(shape.deflection(height + np.array([-0.01, 0, 0.01])), 2) == approx(0, abs=1e-6)


def test_one_load_buckles_the_weak_cases():
    assert set(EulerCases(load=2e6).result.buckled) == {"fixed-free", "pinned-guided", "pinned-pinned", "fixed-guided"}
    assert EulerCases(length=4.8 * 1.25).result.critical_loads["pinned-pinned"] == approx(1799147 / 1.25**2)


@pytest.mark.parametrize("spring", [0.1, 60 / 11, 20])
def test_the_spring_and_the_frame_that_it_stands_for(spring):
    result = ElasticSupport(spring=spring).result
    assert result.beta * tan(result.beta) == approx(spring, rel=1e-6)
    frame, mode = spring_as_beam(result)
    assert frame.buckle().load_factors[0] == approx(result.critical_loads[0])
    assert frame.buckle().shape(0, 16) == approx(mode, abs=1e-4)


@pytest.mark.parametrize(
    "values",
    [{"spring": 0.1}, {"spring": 20}]
    + [{"preset": "brace", "brace": k} for k in (0, 80, 250)]
    + [{"preset": "two-spans", "middle_spring": k} for k in (0, 20, 60)],
)
def test_the_closed_forms_agree_with_the_frame_solver(values):
    result = ElasticSupport(**values).result
    solved = result.frame.buckle(2)
    assert result.critical_loads == approx(solved.load_factors)
    for index, mode in enumerate(result.modes):
        assert min(abs(solved.shape(index, 16) - sign * mode).max() for sign in (1, -1)) < 1e-3


@pytest.mark.parametrize(("preset", "name"), [("brace", "brace"), ("two-spans", "middle_spring")])
def test_the_plotted_curve_is_the_solvers_and_ends_where_the_modes_meet(preset, name):
    for point in brace_curve(preset)[[5, 20, -1]]:
        loads = ElasticSupport(preset=preset, **{name: point.real}).result.critical_loads
        assert loads[0] == approx(point.imag)
    assert loads[1] == approx(loads[0])


@pytest.mark.parametrize("ratio", [0.3, 0.9])
def test_beam_columns(ratio):
    def moment(**values):
        return BeamColumn(load_ratio=ratio, **values).result.amplifications[0]

    angle = pi * sqrt(ratio)
    assert moment(loading="bow") == approx(1 / (1 - ratio))
    assert moment(loading="point") == approx(tan(angle / 2) / (angle / 2))
    assert moment(loading="end-moments") == approx(1 / cos(angle / 2))
    assert moment(loading="end-moments", end_ratio=0) == approx(1 / sin(angle))
    assert moment(loading="end-moments", end_ratio=-1) == approx(1)
    heavy = BeamColumn(load_ratio=ratio, loading="self-weight").result
    assert heavy.amplifications == approx(heavy.frame.second_order(ratio).amplifications, rel=1e-7)
    assert -heavy.frame.loads[0].qy * 4.8**3 / 4200 == approx(7.837347)


def test_the_beam_column_ends_at_the_critical_load():
    widget = BeamColumn(load_ratio=1)
    assert (widget.result, "theory ends" in shown(widget)) == (None, True)


def test_the_strong_axis_can_govern_and_the_view_turns():
    widget = ColumnInSpace()
    assert (widget.result.governing_axis, "strong axis governs" in shown(widget)) == ("y", True)
    widget.ends_y = "pinned-pinned"
    assert widget.result.governing_axis == "z"
    canvas(widget).set_state({"pointer": [0, 0.3, 0, 0]})
    assert widget.turn == approx(radians(90))


def test_the_warmed_bar():
    bar = WarmedBar(warming=150).result
    warmed = column("fixed", "fixed", member={"EA": 200**2, "alpha": 1.2e-5}, loads=[{"member": "column", "dT": 1}])
    assert bar.critical_warming == approx(warmed.buckle().load_factors[0])
    heights = np.linspace(0, 1, 2001)
    bow = heights + 1j * bar.deflection_ratio / 200 * np.sin(pi * heights) ** 2
    assert np.abs(np.diff(bow)).sum() - 1 == approx(1.2e-5 * (150 - bar.critical_warming), rel=1e-3)
    edge = WarmedBar(warming=bar.first_yield_warming).result
    curvature = 2 * pi**2 * edge.deflection_ratio / 200**2  # times i
    assert edge.stress + 210e9 * 2 * curvature == approx(355e6)
    stocky = WarmedBar(warming=200, slenderness=70).result
    assert (stocky.buckled, stocky.stress) == (False, approx(355e6))


@pytest.mark.parametrize("length", [1, 4, 7])
def test_perrys_curve_is_the_first_yield_of_a_bowed_round_bar(length):
    bar = ImperfectColumn(section="circle", diameter=0.1, length=length).result
    chi = EulerHyperbola(slenderness=length / 0.025, material="S355").result.chi["Perry"]
    assert chi * 355e6 * pi * 0.05**2 == approx(bar.first_yield_load)


@pytest.mark.parametrize("slenderness", [1, 30, 80, 112, 113, 250])
@pytest.mark.parametrize("axis", ["strong", "weak"])
def test_the_tangent_modulus_load_by_summing_over_the_flange(axis, slenderness):
    result = EulerHyperbola(slenderness=slenderness).result
    chi, across = result.chi[f"tangent-{axis}"], (np.arange(400_000) + 0.5) / 400_000
    residual, strains = 0.3 * (2 * across - 1), [0, 1.3]
    for _step in range(40):
        strains[int(np.minimum(residual + sum(strains) / 2, 1).mean() > chi)] = sum(strains) / 2
    weights = across**2 if axis == "weak" else np.ones_like(across)
    stiffness = weights[residual + strains[0] < 1].sum() / weights.sum()
    assert stiffness == approx(chi * result.relative_slenderness**2, rel=1e-4, abs=3e-6)


@pytest.mark.parametrize("degrees", [1, 45, 120])
@pytest.mark.parametrize("ends", sorted(EQUATIONS.keys() - {"fixed-pinned"}))
def test_the_elastica_by_elliptic_integrals(ends, degrees):
    result = ImperfectColumn(theory="elastica", ends=ends, bow=0, rotation=radians(degrees)).result
    k = sin(radians(degrees) / 2)
    reach = {"pinned-pinned": 1, "fixed-fixed": 1}.get(ends, 2)
    assert result.load_ratio == approx((2 * ellipk(k**2) / pi) ** 2, rel=1e-7)
    assert result.deflection / 4.8 == approx(reach * k / ellipk(k**2), rel=1e-7)


@pytest.mark.parametrize("ends", EQUATIONS)
@pytest.mark.parametrize("bow", [1e-9, 1 / 3000, 1 / 150])
def test_a_bowed_elastica_starts_as_linear_theory_says(ends, bow):
    result = ImperfectColumn(theory="elastica", ends=ends, bow=bow, rotation=max(bow, 2e-6)).result
    assert result.deflection == approx(4.8 * bow / (1 - result.load_ratio), rel=1e-3)


def test_the_propped_elastica_by_shooting():
    def equation(_s, y, load, side):  # slope, curvature, deflection
        return [y[1], -load * sin(y[0]) + side * cos(y[0]), sin(y[0])]

    def misfit(forces, angle):  # from the pinned head to the clamp
        return solve_ivp(equation, (0, 1), [angle, 0, 0], args=tuple(forces), rtol=1e-11, atol=1e-12).y[[0, 2], -1]

    forces = [20.2, 0]
    for degrees in range(5, 121, 5):
        forces = fsolve(misfit, forces, args=(radians(degrees),))
    result = ImperfectColumn(theory="elastica", ends="fixed-pinned", bow=0, rotation=radians(120)).result
    assert (result.load_ratio * 4.493409**2, result.stable) == (approx(forces[0]), False)
