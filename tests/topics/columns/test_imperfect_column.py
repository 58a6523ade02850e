from math import pi, radians, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_bvp
from scipy.optimize import brentq
from scipy.special import ellipe, ellipk

from buckling_widgets import ImperfectColumn
from buckling_widgets.drawing.scene import RIGHT, UP
from tests.driving import control
from tests.reading import arrows, handle, label, labels, paths, readouts, scene_of, words
from tests.topics.columns.looking import (
    CASES,
    FINE,
    Says,
    assert_held,
    assert_pushed,
    axes,
    box,
    cells,
    diamonds,
    fits,
    knob,
    line,
    lines,
    mode,
    on,
    printed,
    tones,
)

A, I, EDGE, E, STRENGTH, L, BOW = 6.3e-3, 17e-6, 0.09, 210e9, 275e6, 7.35, 1 / 750
TYPED = {"section": "custom", "area": A, "second_moment": I, "edge_distance": EDGE, "material": "S275"}
BOW_MM = 1e3 * BOW * L


def column(**values):
    return ImperfectColumn(**TYPED | {"length": L, "bow": BOW} | values)


def euler(ends="pinned-pinned", length=L):
    return pi**2 * E * I / (CASES[ends][0] * length) ** 2


def stress(ratio, ends="pinned-pinned", bow=BOW, length=L):
    """F/A + M/W, where M is EI times the curvature that the load adds."""
    curvature = np.abs(np.diff(mode(ends, FINE[::4]), 2)).max() / FINE[4] ** 2
    return ratio * euler(ends, length) / A + E * EDGE * curvature * bow / length * ratio / (1 - ratio)


def first_yield(ends="pinned-pinned", **values):
    return brentq(lambda ratio: stress(ratio, ends, **values) - STRENGTH, 0, 1 - 1e-9)


@pytest.mark.parametrize("ends", CASES)
def test_an_elastic_column_prints_its_amplified_bow_and_stress(ends):
    widget = column(ends=ends, load_ratio=0.37)
    scene, K, yields = scene_of(widget), CASES[ends][0], first_yield(ends)
    assert readouts(widget) == {
        "Amplification": Says("{} ×", 1 / 0.63),
        "Deflection δ": Says("{} mm", BOW_MM / 0.63),
        "Euler load F_k": Says("{} kN", euler(ends) / 1e3, figures=4),
        "Peak stress": Says("{} MPa", stress(0.37, ends) / 1e6),
    }
    assert tones(scene) == ["response", "ink", "load", "ink"]
    assert scene.formula == Says("δ = δ_0 / (1 − F/F_k) = {} mm / (1 − {}) = {} mm", BOW_MM, 0.37, BOW_MM / 0.63)
    _, bow, _, ratio, answer = printed(scene.formula)
    assert bow / (1 - ratio) == approx(answer, abs=0.05)
    sentence = "The column is still elastic. First yield comes at {} kN, {} % of the Euler load."
    assert scene.meaning == Says(sentence, yields * euler(ends) / 1e3, 100 * yields)
    assert scene.panels[1].description == "Load against deflection. " + words(scene.meaning)
    assert dict(zip(*cells(scene.table), strict=True)) == {
        "Section": "Typed A, I",
        "A": "63 cm²",
        "I": "1700 cm⁴",
        "E": "210 GPa",
        "f_y": "275 MPa",
        "K": Says("{}", K),
        "L_cr": Says("{} m", K * L),
        "λ": Says("{}", K * L / sqrt(I / A)),
    }


def test_the_column_of_the_course_yields_where_the_course_says():
    widget = ImperfectColumn(section="custom")
    assert readouts(widget)["Peak stress"] == Says("{} MPa", 302.312)
    assert printed(scene_of(widget).meaning) == [round(0.798456 * 1799.147), 79.8]


@pytest.mark.parametrize(
    ("values", "name", "area", "moment", "edge"),
    [
        ({"section": "rectangle"}, "Rectangle, weak", 12 * 21, 21 * 12**3 / 12, 6),
        ({"section": "rectangle", "axis": "strong"}, "Rectangle, strong", 12 * 21, 12 * 21**3 / 12, 10.5),
        ({"section": "circle"}, "Circle", pi * 7**2, pi * 7**4 / 4, 7),
        ({"section": "tube"}, "Tube", pi * (7**2 - 6.4**2), pi * (7**4 - 6.4**4) / 4, 7),
        ({"section": "I"}, "I section, weak", 26.4 + 18.8 * 0.7, (2.2 * 12**3 + 18.8 * 0.7**3) / 12, 6),
        ({"section": "I", "axis": "strong"}, "I section, strong", 39.56, (12 * 21**3 - 11.3 * 18.8**3) / 12, 10.5),
        ({"section": "IPE 300", "axis": "strong"}, "IPE 300, strong", 53.81, 8356, 15),  # the steel tables
    ],
)
def test_each_section_prints_its_own_properties(values, name, area, moment, edge):
    sizes = {"width": 0.12, "depth": 0.21, "diameter": 0.14, "wall": 0.006, "web": 0.007, "flange": 0.011}
    widget = column(**values, **sizes, material="aluminium", load_ratio=0.2)
    expected = [name, Says("{} cm²", area), Says("{} cm⁴", moment), "70 GPa", "240 MPa"]
    assert cells(scene_of(widget).table)[1][:5] == expected
    load = 0.2 * pi**2 * 70e9 * moment * 1e-8 / L**2
    peak = load / (area * 1e-4) + load * BOW * L / 0.8 * edge / (moment * 1e-6)
    assert readouts(widget)["Peak stress"] == Says("{} MPa", peak / 1e6)


@pytest.mark.parametrize("ends", CASES)
def test_the_sketch_shows_bow_and_deflection_at_the_stated_exaggeration(ends):
    sketch = scene_of(column(ends=ends, load_ratio=0.37)).panels[0]
    assert words(sketch.caption) == "deflection drawn 60 × larger"
    bow, bent = line(sketch, dash="dashed", tone="reference"), line(sketch, tone="response", dash="solid")
    heights, crest = np.linspace(0, 1, len(bent)), complex(60 * BOW / 0.63, FINE[mode(ends, FINE).argmax()])
    assert bow == approx(60 * BOW * mode(ends, heights) + 1j * heights)
    assert bent == approx(crest.real * mode(ends, heights) + 1j * heights)
    assert line(sketch, dash="dotted") == approx([0, 1j])
    assert line(sketch, tone="ink") == approx([1j * crest.imag, crest], abs=1e-4)
    assert label(sketch, "δ =").text == Says("δ = {} mm", BOW_MM / 0.63)
    assert (label(sketch, "δ =").at, label(sketch, "δ =").sides) == (approx([crest], abs=1e-4), [RIGHT])
    assert on(label(sketch, "δ_0").at, bow)
    assert_held(sketch, ends, bent[-1])
    assert_pushed(sketch, bent[-1])
    force, load = label(sketch, "F ="), 0.37 * euler(ends) / 1e3
    assert (force.text, force.at) == (Says("F = {} kN", load), [bent[-1]])
    assert force.offset / abs(force.offset) == UP
    assert sketch.description == Says(f"The {ends.replace('-', ' – ')} column under {{}} kN.", load)
    (dimension,) = [path for path in paths(sketch, tone="reference") if np.any(path.offsets)]
    assert dimension.points[0] == approx([0, 1j])
    assert dimension.offsets.real.max() < 0  # clear of the bow
    assert label(sketch, "L = 7.35 m").at == [0.5j]
    assert fits(sketch)


@pytest.mark.parametrize(
    ("ratio", "caption"), [(0.93, "deflection drawn {} × larger"), (0.9995, "deflection drawn at {} × its size")]
)
def test_a_large_deflection_is_drawn_at_the_smaller_scale_that_is_stated(ratio, caption):
    scene = scene_of(column(load_ratio=ratio))
    sketch, share = scene.panels[0], BOW / (1 - ratio)
    assert sketch.caption == Says(caption, 0.3 / share, figures=2)
    (scale,) = printed(sketch.caption)
    assert line(sketch, tone="yield").real.max() == approx(scale * share)
    assert line(sketch, dash="dashed").real.max() == approx(scale * BOW)
    assert printed(scene.formula)[3] == ratio


def test_a_ratio_just_below_one_is_not_printed_as_one():
    _, bow, _, ratio, answer = printed(scene_of(column(load_ratio=0.99998)).formula)
    assert bow / (1 - ratio) == approx(answer)


def test_each_stop_of_the_bow_is_named_by_its_share_of_the_length():
    none, *stops = control(column(), "Initial bow").options
    assert none == ("none", 0)
    assert [name for name, _bow in stops] == [Says("L/{}", 1 / bow) for _name, bow in stops]
    assert np.diff([bow for _name, bow in stops]).min() > 0


def test_an_unloaded_column_has_no_arrow():
    sketch = scene_of(column(load_ratio=0)).panels[0]
    assert not arrows(sketch)
    assert "F = 0 kN" in labels(sketch)


@pytest.mark.parametrize(("bow", "reach"), [(BOW, 60), (1 / 250, 60), (1 / 200, 300)])
def test_the_curve_is_solid_up_to_first_yield_and_dotted_to_the_edge(bow, reach):
    plot, start = scene_of(column(ends="fixed-fixed", load_ratio=0.29, bow=bow)).panels[1], 1e3 * bow * L
    assert axes(plot) == [("greatest deflection δ (mm)", 0, reach), ("load ratio F/F_k", 0, 1.1)]
    ratio = first_yield("fixed-fixed", bow=bow)
    yields, point = complex(start / (1 - ratio), ratio), complex(start / 0.71, 0.29)
    solid, (dotted, guide) = line(plot, tone="response", dash="solid"), lines(plot, tone="response", dash="dotted")
    for points in (solid, dotted, label(plot, "δ_0").at):
        assert points.real * (1 - points.imag) == approx(start)
    assert [solid[0], solid[-1], dotted[0], dotted[-1].real] == approx([start, yields, yields, reach])
    assert diamonds(plot, "yield") == label(plot, "first yield").at == approx([yields])
    assert (handle(plot), knob(plot).tone) == (approx(point), "response")
    assert guide == approx([0.29j, point, point.real])
    assert line(plot, tone="load", dash="dashed") == approx([1j, reach + 1j])
    assert box(line(plot, fill="load")) == approx([1j, reach + 1.1j])
    assert label(plot, "Euler").text == Says("Euler load F_k = {} kN", euler("fixed-fixed") / 1e3)
    assert all(0 < at.real < reach and 1 < at.imag < 1.1 for at in label(plot, "Euler").at)
    assert all(start < at.real < reach for at in label(plot, "δ_0").at)
    assert label(plot, "δ_0").text == plot.curve.name == Says("δ_0 = {} mm", start)
    assert [path.points[0] for path in plot.curve.paths] == approx([start, yields])


def test_past_first_yield_the_column_says_so_and_its_point_leaves_the_plot():
    widget = column(load_ratio=0.93)
    scene, yields = scene_of(widget), first_yield()
    assert readouts(widget)["Peak stress, if still elastic"] == Says("{} MPa", stress(0.93) / 1e6)
    assert tones(scene)[3] == "yield"
    assert scene.meaning == Says(
        "The column passed first yield at {} kN, {} % of the Euler load. "
        "Elastic theory no longer holds: a real column bends more than this, or has failed.",
        yields * euler() / 1e3,
        100 * yields,
    )
    plot = scene.panels[1]
    assert (handle(plot), knob(plot).tone) == (60 + 0.93j, "reference")
    assert (label(plot, "off").text, label(plot, "off").at) == (
        Says("off the plot: {} mm", BOW_MM / 0.07),
        [60 + 0.93j],
    )
    assert lines(plot, dash="dotted")[-1] == approx([0.93j, 60 + 0.93j])


def test_first_yield_beyond_the_plot_is_not_marked():
    plot = scene_of(column(ends="fixed-free")).panels[1]
    assert BOW_MM / (1 - first_yield("fixed-free")) > 60
    assert not diamonds(plot, "yield")
    assert line(plot, tone="response", dash="solid")[-1] == approx(complex(60, 1 - BOW_MM / 60))


@pytest.mark.parametrize(("share", "start"), [(0.19, "The column is still"), (0.21, "This theory assumes small")])
def test_a_deflection_above_a_tenth_of_the_buckling_length_is_not_small(share, start):
    widget = column(ends="fixed-free", second_moment=1e-7, edge_distance=0.005, load_ratio=1 - BOW / share)
    assert words(scene_of(widget).meaning).startswith(start)


def test_at_the_critical_load_a_bowed_column_has_no_deflection():
    widget = column(load_ratio=1)
    scene, (sketch, plot) = scene_of(widget), scene_of(widget).panels
    assert [readouts(widget)[name] for name in ("Amplification", "Deflection δ", "Peak stress")] == ["–"] * 3
    assert scene.formula == Says("δ = δ_0 / (1 − F/F_k) = {} mm / (1 − 1): no value", BOW_MM)
    assert scene.meaning == Says(
        "At the critical load this theory ends: it gives no deflection. "
        "The column has reached its strength before that, at {} kN, {} % of the Euler load.",
        first_yield() * euler() / 1e3,
        100 * first_yield(),
    )
    assert not lines(sketch, tone="response") + lines(sketch, tone="yield")
    assert label(sketch, "no equilibrium").at == approx([60 * BOW + 0.5j])
    assert label(plot, "the theory ends").at == [handle(plot)]
    assert (0 < handle(plot).real < 60, handle(plot).imag, knob(plot).tone) == (True, 1, "load")


def test_a_straight_column_stays_straight_and_is_neutral_at_the_critical_load():
    widget = column(bow=0, load_ratio=0.37)
    scene, (sketch, plot) = scene_of(widget), scene_of(widget).panels
    assert list(readouts(widget).values())[:2] == ["–", "0 mm"]
    assert words(scene.meaning).startswith("An ideal column stays straight up to the Euler load")
    assert not line(sketch, tone="response").real.any()
    assert "δ_0" not in labels(sketch)
    assert box(line(plot, tone="response", dash="solid")) == approx([0, 1j])
    widget.load_ratio = 1
    assert "neutral" in labels(scene_of(widget).panels[0])
    assert words(scene_of(widget).meaning).startswith("At the critical load the straight column can bend by any")


def test_a_stocky_straight_column_yields_at_its_squash_load():
    plot = scene_of(column(bow=0, length=2.15)).panels[1]
    assert diamonds(plot, "yield") == approx([1j * STRENGTH * A / euler(length=2.15)])


def elastica(ends, degrees, bow=0):
    """F/F_k and the axis, by collocation of EI·θ′ = M. The head has turned by so many degrees."""
    s, (foot, head) = np.linspace(0, 1, 61), ends.split("-")
    slope = np.polynomial.Chebyshev.fit(FINE[::100], mode(ends, FINE[::100]), 18).deriv()
    size, critical = radians(degrees) / abs(slope(1)), (pi / CASES[ends][0]) ** 2

    def rates(s, state, forces):
        angle = state[2] + bow * slope(s)
        return [np.sin(angle), np.cos(angle), state[3], forces[1] * np.cos(angle) - forces[0] * np.sin(angle)]

    def misfit(a, b, forces):
        across = forces[1] if head == "free" else b[0]
        return [a[0], a[1], a[2 if foot == "fixed" else 3], across, b[3], b[2] - size * slope(1)]

    guess = [size * mode(ends, s), s, size * slope(s), size * slope.deriv()(s)]
    solved = solve_bvp(rates, misfit, s, guess, [critical, 0], tol=1e-6)
    assert solved.success
    return solved.p[0] / critical, lambda s: solved.sol(s)[0] + 1j * solved.sol(s)[1]


@pytest.mark.parametrize(
    ("ends", "degrees", "bow"), [("pinned-pinned", 47, 1 / 200), ("fixed-free", 103, BOW), ("fixed-pinned", 64, 0)]
)
def test_the_elastica_is_drawn_to_scale_under_the_load_that_is_printed(ends, degrees, bow):
    widget = column(theory="elastica", ends=ends, rotation=radians(degrees), bow=bow)
    scene, (sketch, plot), (ratio, axis) = scene_of(widget), scene_of(widget).panels, elastica(ends, degrees, bow)
    share, load = axis(FINE).real.max(), ratio * euler(ends) / 1e3
    assert readouts(widget) == {
        "Load ratio F/F_k": Says("{}", ratio),
        "Deflection δ/L": Says("{}", share),
        "Euler load F_k": Says("{} kN", euler(ends) / 1e3),
        "Load F": Says("{} kN", load),
    }
    formula = "The moment is EI·θ′, with the exact curvature. At {}°: F = {} F_k"
    assert scene.formula == Says(formula, degrees, ratio)
    assert (
        plot.description
        == words(scene.meaning)
        == (
            "Linear theory has no answer at F_k. The exact one goes on, but gains little load for much deflection. "
            "The material is taken to stay elastic, as only a thin strip does."
        )
    )
    drawn = line(sketch, tone="response", dash="solid")
    assert drawn == approx(axis(np.linspace(0, 1, len(drawn))), abs=1e-5)
    assert (words(sketch.caption), line(sketch, dash="dotted")) == ("drawn to scale", approx([0, 1j]))
    assert label(sketch, "F =").text == Says("F = {} kN", load)
    assert sketch.description == Says(f"The {ends.replace('-', ' – ')} column under {{}} kN.", load)
    assert_held(sketch, ends, drawn[-1])
    assert_pushed(sketch, drawn[-1])
    assert fits(sketch)
    assert handle(plot) == approx(complex(share, ratio), abs=1e-5)
    assert on(handle(plot), line(plot, tone="response", dash="solid"), 1e-3)


@pytest.mark.parametrize(
    ("ends", "quarters", "reach"),
    [("pinned-pinned", 1, 0.45), ("fixed-fixed", 1, 0.45), ("fixed-guided", 2, 0.9), ("pinned-guided", 2, 0.9)],
)
def test_the_path_of_a_straight_elastica_follows_the_elliptic_integrals(ends, quarters, reach):
    sketch, plot = scene_of(column(theory="elastica", ends=ends, bow=0, rotation=radians(120))).panels
    m = np.sin(np.linspace(0, pi / 3, 2000)) ** 2
    exact = np.r_[0, quarters * np.sqrt(m) / ellipk(m) + 1j * (2 * ellipk(m) / pi) ** 2]
    path = line(plot, tone="response", dash="solid")
    assert on(path, exact, 1e-5)
    assert [path[0], path[-1]] == approx([0, quarters * 0.401585 + 1.884801j], abs=1e-6)  # the course
    assert not lines(plot, dash="dashed")
    assert on(label(plot, "elastica").at, path)
    assert line(plot, tone="reference") == approx([0, 1j, reach + 1j])
    assert all(0 < at.real < reach and at.imag == approx(1, abs=0.02) for at in label(plot, "linear theory").at)
    assert axes(plot) == [("greatest deflection δ/L", 0, reach), ("load ratio F/F_k", 0, 2)]
    assert words(plot.curve.name) == "straight"
    assert line(sketch, tone="response")[-1].imag == approx(2 * ellipe(0.75) / ellipk(0.75) - 1)
    assert fits(sketch, margin=0.05)  # half the lower margin


def test_a_bowed_elastica_starts_unloaded_at_its_bow_beside_linear_theory():
    widget = column(theory="elastica", rotation=0)
    sketch, plot = scene_of(widget).panels
    linear = line(plot, tone="reference")
    assert linear.real * (1 - linear.imag) == approx(BOW)
    assert [linear[0], linear[-1].real, line(plot, tone="response")[0]] == approx([BOW, 0.45, BOW])
    assert handle(plot) == approx(BOW, rel=1e-5)
    assert words(plot.curve.name) == "δ_0 = L/750"
    assert not arrows(sketch)


@pytest.mark.parametrize("degrees", [1, 3])
def test_the_elastica_warns_of_yield_only_past_first_yield(degrees):
    meaning = scene_of(column(theory="elastica", rotation=radians(degrees))).meaning
    assert (
        ("thin strip" in words(meaning))
        == (elastica("pinned-pinned", degrees, BOW)[0] > first_yield())
        == (degrees > 1)
    )


def test_the_propped_elastica_is_dashed_and_unstable_past_its_greatest_load():
    scene = scene_of(column(theory="elastica", ends="fixed-pinned", bow=0, rotation=radians(120)))
    plot = scene.panels[1]
    solid, dashed = (line(plot, tone="response", dash=dash) for dash in ("solid", "dashed"))
    assert solid[-1] == dashed[0]
    assert solid[-1].imag == approx(max(elastica("fixed-pinned", degrees)[0] for degrees in (110, 112, 114)), abs=1e-3)
    assert np.diff(solid.imag).min() > -1e-9 > np.diff(dashed.imag).max()
    ratio, axis = elastica("fixed-pinned", 120)
    assert [handle(plot), dashed[-1]] == approx([complex(axis(FINE).real.max(), ratio)] * 2, abs=1e-5)
    assert words(scene.meaning).startswith("Past its greatest load this column is unstable")
    assert fits(scene.panels[0])
