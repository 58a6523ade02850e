"""What SecondOrderExplorer prints and draws, against beam-columns in closed form and a portal by cubic elements."""

from math import pi, sqrt, tan

import numpy as np
import pytest
from pytest import approx

from buckling_widgets import SecondOrderExplorer
from tests.reading import arrows, handle, label, labels, numbers, paths, scene_of, words
from tests.support import bar, column, frame
from tests.topics.frames.looking import along, answers, assert_reads, lines, one, scale_between, texts, written
from tests.topics.frames.theory import Model, ends_of

# AISC benchmark 2: a cantilever with P times the load factor down, and a constant 1 kip to the right.
L, EI, P = 336, 29000 * 484, 100
CRITICAL = pi**2 * EI / (2 * L) ** 2 / P
PORTAL = {
    "units": {"length": "m", "force": "kN"},
    "nodes": {"A": [1, 2], "B": [1, 6], "C": [7, 7], "D": [7, 3.5]},
    "members": {"left": bar("A", "B", 3100), "roof": bar("B", "C", 5300), "right": bar("D", "C", 2300)},
    "supports": {"A": "pinned", "D": "fixed"},
    "loads": [{"node": "B", "Fx": -7, "Fy": -210}, {"node": "C", "Fy": -170}, {"member": "roof", "qy": -2}],
}
HEADING = ["", "First order", "Second order", "Ratio", "By the estimate"]


def cantilever(factor, x=None):
    """The moments at the foot and the deflections of the tip in both orders, or both along its height x."""
    k, tip, foot = sqrt(factor * P / EI), L if x is None else x, 0 if x is None else x
    moments = L - foot, np.sin(k * (L - foot)) / (k * np.cos(k * L))
    deflections = tip**2 * (3 * L - tip) / (6 * EI), (tan(k * L) * (1 - np.cos(k * tip)) + np.sin(k * tip)) / k - tip
    return np.array(moments), np.array(deflections) / np.reshape([1, factor * P], (2,) + (1,) * np.ndim(x))


def ratios(factor):
    return [second / first for first, second in cantilever(factor)]


def aisc(factor, **values):
    return scene_of(SecondOrderExplorer(preset="aisc-2", load_factor=factor, **values))


def test_the_readouts_the_formula_and_the_table_of_the_cantilever():
    scene, (moments, deflections), (moment, deflection) = aisc(1.7), cantilever(1.7), ratios(1.7)
    margin, estimate = CRITICAL / 1.7, 1 / (1 - 1.7 / CRITICAL)
    growth = [["Moment grows", ("# ×", moment)], ["Deflection grows", ("# ×", deflection)]]
    assert_reads(
        answers(scene), [*growth, ["Estimate 1/(1 − 1/λ)", ("# ×", estimate)], ["Critical load factor", CRITICAL]]
    )
    assert_reads(scene.formula, ("1/(1 − 1/λ) = 1/(1 − 1/#) = #", margin, estimate))
    assert_reads(scene.meaning, ("AISC benchmark 2. The loads as they stand could grow λ = # times before …", margin))
    assert_reads(scene.meaning, ("… overrates the largest moment by # %.", 100 * (estimate / moment - 1)), figures=2)
    moment_row = ["Largest moment (kip·in)", *moments, moment, moments[0] * estimate]
    deflection_row = ["Largest deflection (in)", *deflections, deflection, deflections[0] * estimate]
    assert_reads(scene.table, [HEADING, moment_row, deflection_row])


@pytest.mark.parametrize("factor", [0.8, 0.01])
def test_the_estimate_underrates_a_uniform_loads_moment_but_hardly_at_a_small_force(factor):
    share = factor * 150 / (pi**2 * EI / L**2)
    psi = pi / 2 * sqrt(share)
    error = 100 * (1 - 1 / (1 - share) / (2 * (1 / np.cos(psi) - 1) / psi**2))
    expected = ("… underrates the largest moment by # %.", error) if factor > 0.1 else "… the largest moment well."
    assert_reads(scene_of(SecondOrderExplorer(preset="aisc-1", load_factor=factor)).meaning, expected, figures=2)


@pytest.mark.parametrize("factor", [0.9, 2.6])
def test_a_cantilever_pushed_to_the_right_leans_right_and_has_its_moments_on_the_left(factor):
    panels, x = aisc(factor).panels, np.linspace(0, L, 33)
    moments, deflections = cantilever(factor, x)
    diagrams = [one(panel, tone=tone).points[0] for panel, tone in zip(panels, ("reference", "response"), strict=False)]
    scale = scale_between(np.array(diagrams)[:, 1:-1] - 1j * x, -moments)
    assert 0.16 * L < scale * max(2 * moments[0].max(), moments[1].max()) < 0.19 * L  # room for twice first order
    for panel, tone, exact in zip(panels[2:], ("reference", "response"), deflections, strict=False):
        (stated,) = numbers(panel.caption)
        assert one(panel, tone=tone).points[0] - 1j * x == approx(stated.value * exact, abs=1e-6)
        assert 0.13 * L < stated.value * max(2 * deflections[0].max(), deflections[1].max()) < 0.155 * L


@pytest.mark.parametrize("view", ["apart", "together"])
def test_a_portals_diagrams_shapes_and_labels(view):
    scene = scene_of(SecondOrderExplorer(frame(**PORTAL), load_factor=1.3, view=view))
    ends, model, apart = ends_of(PORTAL), Model(PORTAL, 32), view == "apart"
    base, axes, scales = along(ends, 33), np.diff(ends) / np.abs(np.diff(ends)), []
    for order, (name, tone) in enumerate((("first order", "reference"), ("second order", "response"))):
        moves, moments = model.bend(1.3, order + 1)
        bending, moving = scene.panels[order * apart], scene.panels[1 + apart + order * apart]
        assert words(bending.caption) == (f"moments, {name}" if apart else "moments, first order dashed")
        assert_reads(moving.caption, f"deflections, {name}, drawn × …" if apart else "deflections, drawn × …")

        outline, tension_side = one(bending, tone=tone), -1j * axes * moments
        assert outline.points[:, [0, -1]] == approx(ends)
        assert outline.dash == ("solid" if apart or order else "dashed")
        assert [area.points for area in paths(bending, fill=tone)] == [approx(outline.points)] * (apart or order)
        scales.append(scale_between(outline.points[:, 1:-1] - base, tension_side))

        shape, stated = one(moving, tone=tone), numbers(moving.caption)[0].value
        assert shape.points - base == approx(stated * moves, abs=1e-4)
        assert shape.dash == ("solid" if order else "dashed")
        assert one(moving, tone="muted").points == approx(ends)

        for panel, steps, scale, unit in ((bending, tension_side, scales[-1], "kN·m"), (moving, moves, stated, "m")):
            (peak,), sizes = written(panel, tone), np.abs(steps)
            assert_reads(peak.text, (f"# {unit}", sizes.max()), figures=3)
            nearest = np.abs(base + scale * steps - peak.at[0]).argmin()
            assert peak.at[0] == approx((base + scale * steps).flat[nearest], abs=0.1)
            assert sizes.flat[nearest] == approx(sizes.max(), rel=1e-3)
            assert abs(np.angle(peak.sides[0] / steps.flat[nearest])) <= pi / 8
        assert_reads(texts(moving, "load"), [("# kN", 1.3 * F) for F in (7, 210, 170)] + [("# kN/m", 2.6)])
        assert arrows(moving)[:3] == [(1 + 6j, -1), (1 + 6j, -1j), (7 + 7j, -1j)]
    assert scales[0] == approx(scales[1], rel=1e-5)
    assert scales[0] > 0


def test_the_plot_has_each_ratio_under_its_name_up_to_the_critical_load():
    plot = aisc(1.7).panels[-1]
    x, y = plot.x, plot.y
    assert (words(x.title), words(y.title), x.low, y.low) == ("load factor", "second / first order", 0, 0)
    assert 1.02 * CRITICAL < x.high < 1.1 * CRITICAL
    assert handle(plot) == approx(complex(1.7, ratios(1.7)[0]))
    exact = {"estimate": lambda f: 1 / (1 - f / CRITICAL), "deflection": lambda f: ratios(f)[1]}
    exact["moment"] = lambda f: ratios(f)[0]
    curves = [one(plot, tone="reference", dash="dashed"), *lines(plot, tone="response", dash="solid")]
    for (name, ratio), curve in zip(exact.items(), curves, strict=True):
        assert curve.points.real[[0, -1]] == approx([0, CRITICAL], abs=0.011 * CRITICAL)
        expected = np.array([ratio(factor) for factor in curve.points.real])
        assert curve.points.imag.clip(max=y.high) == approx(expected.clip(max=y.high), rel=1e-4)
        assert set(labels(plot)[name].at) <= set(curve.points)
    assert plot.curve.paths == curves[-1:]
    assert one(plot, tone="load", dash="dashed").points == approx([CRITICAL, complex(CRITICAL, y.high)])
    beyond = [CRITICAL, x.high, complex(x.high, y.high), complex(CRITICAL, y.high)]
    assert one(plot, fill="load").points == approx(beyond)
    assert all(at.real == approx(CRITICAL) and 0 < at.imag < y.high for at in label(plot, "critical load").at)
    assert "off the plot" not in labels(plot)


def test_a_ratio_above_the_plot_says_so():
    plot = aisc(2.9).panels[-1]
    assert ratios(2.9)[0] > plot.y.high
    assert [handle(plot)] == label(plot, "off the plot").at == [complex(2.9, plot.y.high)]


@pytest.mark.parametrize("factor", [3.1, 9])
def test_beyond_the_critical_load_there_is_that_load_and_nothing_else(factor):
    scene = aisc(factor)
    sketch, plot = scene.panels
    names = "Moment grows", "Deflection grows", "Estimate 1/(1 − 1/λ)"
    assert_reads(answers(scene), [*([name, "–"] for name in names), ["Critical load factor", CRITICAL]])
    assert_reads(scene.warnings, [("… load factor of #, when … carries # kip.", CRITICAL, CRITICAL * P)])
    assert (words(sketch.caption), paths(sketch, tone="response")) == ("no equilibrium: the theory ends", [])
    assert handle(plot) == complex(min(factor, plot.x.high), plot.y.high)
    assert "off the plot" not in labels(plot)


def test_tension_makes_the_moment_smaller_and_has_no_critical_load():
    loads = [{"node": "B", "Fy": 1.5, "Fx": 0.01}]
    scene = scene_of(SecondOrderExplorer(column("fixed", [], loads=loads), load_factor=2))
    plot = scene.panels[-1]
    assert_reads([r.value for r in scene.readouts], [("# ×", np.tanh(sqrt(3)) / sqrt(3)), "…", ("# ×", 1), "none"])
    assert_reads(scene.formula, "Nothing is compressed, so the estimate is 1.")
    assert_reads(scene.meaning, ("The estimate overrates… # %.", 100 * (sqrt(3) / np.tanh(sqrt(3)) - 1)), figures=2)
    (moment,) = plot.curve.paths
    nu = np.sqrt(1.5 * moment.points.real)
    assert moment.points.imag == approx(np.tanh(nu) / nu, rel=0.025)  # straight between eleven solves
    assert (moment.points.real[-1], paths(plot, tone="load")) == (approx(plot.x.high), [])


def test_a_straight_column_has_no_ratio_and_no_diagram():
    scene = scene_of(SecondOrderExplorer(column("pinned", ["x"]), load_factor=2))
    assert_reads([r.value for r in scene.readouts], ["–", "–", ("# ×", 1 / (1 - 2 / pi**2)), pi**2])
    assert_reads([row[1:] for row in scene.table[1:]], [[0, 0, "–", 0]] * 2)
    assert_reads(scene.meaning, ("The loads… λ = # times…. Nothing bends yet…", pi**2 / 2))
    assert not any(paths(panel, tone="response") for panel in scene.panels)
    assert handle(scene.panels[-1]) == 2 + 1j


def test_imperfections_bend_a_column_their_own_way_and_name_the_kept_curve():
    leaning = scene_of(SecondOrderExplorer(column("fixed", []), load_factor=1.5, sway=-1 / 200))
    assert_reads(leaning.table[1][1:3], [1.5 / 200, sqrt(1.5) * tan(sqrt(1.5)) / 200])
    assert one(leaning.panels[3], tone="response").points[0, -1].real < 0
    assert one(leaning.panels[1], tone="response").points[0, 1].real > 0
    bowed = scene_of(SecondOrderExplorer(column("pinned", ["x"]), load_factor=4, sway=0.01, bow=0.002, mode=0.005))
    assert_reads(bowed.table[1][1:3], [4 * 0.007, 4 * 0.007 / (1 - 4 / pi**2)])
    assert_reads(bowed.panels[-1].curve.name, ("sway #, bow #, mode #", 0.01, 0.002, 0.005))
