from math import pi

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import odeint

from buckling_widgets import BeamColumn, set_language
from buckling_widgets.drawing.scene import DOWN, LEFT, RIGHT, UP
from tests.reading import arrows, handle, label, labels, paths, readouts, scene_of, words
from tests.topics.columns.looking import Says, assert_held, axes, fits, knob, line, lines, on, printed, texts, tones

L, EI = 4.8, 4200  # m and kN
X, EULER, HEAD = np.linspace(0, L, 1201), pi**2 * EI / L**2, 1j * L
LOADINGS = [
    *((loading, 1) for loading in ("uniform", "point", "eccentric", "bow", "self-weight")),
    *(("end-moments", end_ratio) for end_ratio in (0.25, -0.75, -1)),
]


def bending(loading, end_ratio, ratio, order):
    """The deflection to the right and the moment that stretches the right side, by shooting from the foot."""
    force = ratio * EULER
    if loading == "self-weight":  # the course: qL³/EI = 7.837347. The force across the head is 1 kN.
        weight = (order - 1) * ratio * 7.837347 * EI / L**3

        def rates(y, x):
            return y[1], -y[2] / EI, 1 + weight * (L - x) * y[1]

        shots = [odeint(rates, [0, 0, start], X, rtol=1e-10, atol=1e-13).T for start in (0, 1)]
        w, _slope, moment = shots[0] - (shots[1] - shots[0]) * shots[0][2, -1] / (shots[1] - shots[0])[2, -1]
        return w, moment
    applied = {
        "uniform": lambda x: 2 * x * (L - x) / 2,
        "point": lambda x: 5 / 2 * (L / 2 - abs(x - L / 2)),
        "end-moments": lambda x: 6 * (end_ratio + (1 - end_ratio) * x / L),
        "eccentric": lambda x: force * 0.01 + 0 * x,
        "bow": lambda x: force * L / 1000 * np.sin(pi * x / L),
    }[loading]

    def rates(y, x):
        return y[1], -(applied(x) + (order - 1) * force * y[0]) / EI

    shots = [odeint(rates, [0, slope], X, rtol=1e-10, atol=1e-13)[:, 0] for slope in (0, 0.01)]
    w = shots[0] - (shots[1] - shots[0]) * shots[0][-1] / (shots[1] - shots[0])[-1]
    return w, applied(X) + (order - 1) * force * w


def both_orders(*case):
    """By quantity, by order and along the member."""
    return np.array([bending(*case, order) for order in (1, 2)]).swapaxes(0, 1)


def growth(*case):
    """Of the deflection and of the moment."""
    peaks = np.abs(both_orders(*case)).max(axis=2)
    return peaks[:, 1] / peaks[:, 0]


def test_the_shooting_here_gives_the_factors_of_the_course():
    assert growth("uniform", 1, 0.9) == approx([10.034265, 10.284459])


@pytest.mark.parametrize(("loading", "end_ratio"), LOADINGS)
def test_the_readouts_give_the_exact_growth_and_the_sentence_the_error_of_the_estimate(loading, end_ratio):
    widget = BeamColumn(loading=loading, end_ratio=end_ratio, load_ratio=0.37)
    scene, (deflection, moment) = scene_of(widget), growth(loading, end_ratio, 0.37)
    assert readouts(widget) == {
        "Deflection grows": Says("{} ×", deflection),
        "Moment grows": Says("{} ×", moment),
        "Estimate 1/(1 − F/F_k)": Says("{} ×", 1 / 0.63),
    }
    assert tones(scene) == ["response", "response", "ink"]
    assert scene.formula == Says("1/(1 − F/F_k) = 1/(1 − 0.37) = {}", 1 / 0.63, figures=4)
    error = 100 * (1 / 0.63 - moment) / moment
    verdict = f"The estimate {'over' if error > 0 else 'under'}rates the largest moment by {{}} %.", abs(error)
    sentence, *values = ["Here the estimate gives the largest moment well."] if loading == "bow" else verdict
    assert scene.meaning == Says(sentence + " In the sketches, first order is dashed.", *values, figures=2)
    assert (handle(scene.panels[2]), knob(scene.panels[2]).tone) == (approx(0.37 + 1j * moment), "response")
    assert not scene.warnings


@pytest.mark.parametrize("ratio", [0.37, 0.86])
@pytest.mark.parametrize(("loading", "end_ratio"), LOADINGS)
def test_the_deflection_is_drawn_at_the_stated_scale_and_the_moment_on_the_side_in_tension(loading, end_ratio, ratio):
    bent, diagram, _plot = scene_of(BeamColumn(loading=loading, end_ratio=end_ratio, load_ratio=ratio)).panels
    deflections, moments = exact = both_orders(loading, end_ratio, ratio)
    peaks, heights = np.abs(exact).max(axis=2), 1j * X[::50]
    # First order keeps its size until second order would leave the picture.
    scales = 0.9 / np.maximum(2.5 * peaks[:, 0], peaks[:, 1])
    assert bent.caption == Says("deflection, drawn × {}", scales[0], figures=2)
    assert words(diagram.caption) == "moment, on the side in tension"
    (stated,) = printed(bent.caption)
    for order, style in enumerate([{"tone": "reference", "dash": "dashed"}, {"tone": "response", "dash": "solid"}]):
        assert line(bent, **style) == approx(stated * deflections[order, ::50] + heights, abs=1e-5)
        outline = np.r_[0, scales[1] * moments[order, ::50] + heights, HEAD]
        assert line(diagram, **style) == approx(outline, abs=1e-5)
    assert line(diagram, fill="response") == approx(outline, abs=1e-5)

    for sketch, text in ((bent, Says("{} mm", 1e3 * peaks[0, 1])), (diagram, Says("{} kN·m", peaks[1, 1]))):
        (peak,) = [mark for mark in texts(sketch) if mark.tone == "response"]
        drawn = line(sketch, tone="response")
        assert peak.text == text
        assert peak.at[0] in drawn
        assert peak.at[0].real * peak.sides[0] == approx(np.abs(drawn.real).max())
        assert np.ravel(line(sketch, tone="muted", width=1.4))[[0, -1]] == approx([0, HEAD])
        assert_held(sketch, "fixed-free" if loading == "self-weight" else "pinned-pinned", HEAD)
        assert fits(sketch, margin=0.045)  # the scale is rounded to two figures
    load = label(bent, f"{ratio} F_k")
    assert (load.at, load.offset / abs(load.offset)) == ([HEAD], UP)


def turning(sketch):
    """Each curved arrow's point, with 1 if it runs anticlockwise."""
    arcs = [path for path in paths(sketch) if np.shape(path.offsets) == (20,)]
    return {path.points: np.sign((path.offsets[1] / path.offsets[0]).imag) for path in arcs}


@pytest.mark.parametrize(
    ("loading", "end_ratio", "across", "couples", "sizes"),
    [
        ("uniform", 1, None, {}, {"2 kN/m": HEAD / 2}),
        ("point", 1, HEAD / 2, {}, {"5 kN": HEAD / 2}),
        ("self-weight", 1, HEAD, {}, {"1 kN": HEAD}),
        ("bow", 1, None, {}, {}),
        ("eccentric", 1, None, {HEAD: 1, 0: -1}, {}),
        ("end-moments", 0.25, None, {HEAD: 1, 0: -1}, {"6 kN·m": HEAD, "1.5 kN·m": 0}),
        ("end-moments", -0.75, None, {HEAD: 1, 0: 1}, {"6 kN·m": HEAD, "4.5 kN·m": 0}),
    ],
)
def test_the_loads_that_are_drawn_are_those_that_bend_it(loading, end_ratio, across, couples, sizes):
    sketch = scene_of(BeamColumn(loading=loading, end_ratio=end_ratio)).panels[0]
    assert turning(sketch) == couples
    assert {text: mark.at[0] for text, mark in labels(sketch).items() if mark.tone == "muted"} == sizes
    assert [text for text, mark in labels(sketch).items() if mark.tone == "load"] == ["0.5 F_k"]
    spread, axial, lateral = HEAD * np.linspace(0.08, 0.92, 9), arrows(sketch), arrows(sketch, "muted")
    straight = axial[:1] if couples else axial  # the heads of the curved arrows come after it
    assert straight == [(approx(at), DOWN) for at in (spread if loading == "self-weight" else [HEAD])]
    if not couples:
        assert lateral == [(approx(at), RIGHT) for at in (spread if loading == "uniform" else [across]) if at]


@pytest.mark.parametrize("language", ["cs", "pl", "ru"])
def test_a_load_keeps_its_decimals_and_its_unit_where_the_decimal_mark_is_a_comma(language):
    set_language(language)
    sketch = scene_of(BeamColumn(loading="end-moments", end_ratio=0.75)).panels[0]
    assert [text for text, mark in labels(sketch).items() if mark.tone == "muted"] == ["6 kN·m", "4,5 kN·m"]


@pytest.mark.parametrize(
    ("loading", "end_ratio", "name", "downward"),
    [
        ("point", 1, "force at mid-height", ["estimate", "deflection", "moment"]),
        ("eccentric", 1, "eccentric load, 10 mm", ["moment", "deflection", "estimate"]),
        ("end-moments", -0.75, "end moments", ["estimate", "deflection", "moment"]),
    ],
)
def test_each_curve_of_growth_is_exact_and_bears_its_own_name(loading, end_ratio, name, downward):
    plot = scene_of(BeamColumn(loading=loading, end_ratio=end_ratio)).panels[2]
    assert axes(plot) == [("load ratio F/F_k", 0, 1.04), ("second / first order", 0, 5)]
    thin, thick = sorted(paths(plot, tone="response", dash="solid"), key=lambda path: path.width)
    curves = {
        "estimate": line(plot, tone="reference", dash="dashed"),
        "deflection": thin.points,
        "moment": thick.points,
    }
    assert thick.points[0] == approx(1j, abs=0.01)
    assert thick.points[-1].imag > 5
    for index in (5, 30, 50):
        ratio = thick.points[index].real
        exact = ratio + 1j * np.r_[1 / (1 - ratio), growth(loading, end_ratio, ratio)]
        assert [curve[index] for curve in curves.values()] == approx(exact, rel=1e-5)
    for word, curve in curves.items():
        assert on(label(plot, word).at, curve)
        assert label(plot, word).tone == ("reference" if word == "estimate" else "response")
    assert sorted(curves, key=lambda word: -curves[word][45].imag) == downward
    assert [label(plot, word).sides for word in downward[::2]] == [[UP + LEFT], [DOWN + RIGHT]]
    upper, middle, lower = (curves[word][45].imag for word in downward)
    assert label(plot, downward[1]).sides == [LEFT if middle > (upper + lower) / 2 else RIGHT]  # its nearer edge
    assert line(plot, tone="load", dash="dashed") == approx([1, 1 + 5j])
    assert on(label(plot, "critical load").at, [1, 1 + 5j])
    assert (words(plot.curve.name), plot.curve.paths) == (name, [thick])


def test_a_growth_above_the_plot_leaves_a_grey_point_at_its_top():
    plot = scene_of(BeamColumn(load_ratio=0.86)).panels[2]
    assert (handle(plot), knob(plot).tone) == (0.86 + 5j, "reference")


@pytest.mark.parametrize(("ratio", "estimate", "point"), [(0, "1.000 ×", 1j), (1, "–", 1 + 5j)])
def test_nothing_is_bent_without_a_load_or_where_the_theory_ends(ratio, estimate, point):
    widget = BeamColumn(loading="eccentric", load_ratio=ratio)
    scene = scene_of(widget)
    assert list(readouts(widget).values()) == ["–", "–", estimate]
    assert [words(sketch.caption) for sketch in scene.panels[:2]] == ["deflection", "moment"]
    assert not any(lines(sketch, tone="response") for sketch in scene.panels[:2])
    assert list(labels(scene.panels[0])) == [f"{ratio} F_k"]
    assert handle(scene.panels[2]) == point
    assert list(scene.warnings) == ["At the critical load this theory ends: it gives no deflection."] * ratio
