import numpy as np
import pytest
from pytest import approx

from buckling_widgets import InputError, chart
from tests.reading import label, labels, words
from tests.topics.columns.looking import axes, dots, line, lines, on, tones

X, Y = ("span $x$", -1, 3), ("force $F_k$", 2, 11)
XS = np.linspace(-4, 6, 101)
CURVES = {"$x²$": (XS, XS**2), "line": ([0, 1, 2], [3, 5, 7]), "far": ([0, 1], [20, 30])}


def test_each_curve_is_drawn_as_given_and_the_first_is_blue_and_kept():
    (plot,) = chart(X, Y, CURVES).panels
    assert axes(plot) == [("span x", -1, 3), ("force F_k", 2, 11)]
    assert plot.description == "force F_k against span x."
    assert line(plot, tone="response", dash="solid") == approx(XS + 1j * XS**2)
    assert [list(points) for points in lines(plot, tone="reference")] == [[3j, 1 + 5j, 2 + 7j], [20j, 1 + 30j]]
    (kept,) = plot.curve.paths
    assert (words(plot.curve.name), kept.points) == ("x²", approx(XS + 1j * XS**2))
    assert not dots(plot, "response")


@pytest.mark.parametrize(("xs", "ys"), [(XS, XS**2), (XS, 0 * XS + 5), (0 * XS + 1, 9 * XS), (10 * XS, 0 * XS + 5)])
def test_a_name_stands_on_its_curve_inside_the_plot(xs, ys):
    (plot,) = chart(X, Y, {"name": (xs, ys)}).panels
    assert on(label(plot, "name").at, xs + 1j * ys)
    assert all(-1 < at.real < 3 and 2 < at.imag < 11 for at in label(plot, "name").at)


def test_a_name_keeps_away_from_the_ends_of_its_curve():
    (plot,) = chart(X, Y, {"name": (XS, 0 * XS + 5)}).panels
    assert all(-0.5 < at.real < 2.7 for at in label(plot, "name").at)


def test_a_name_has_the_colour_of_its_curve_and_a_curve_out_of_sight_has_none():
    (plot,) = chart(X, Y, CURVES).panels
    assert {name: mark.tone for name, mark in labels(plot).items()} == {"x²": "response", "line": "reference"}


@pytest.mark.parametrize("point", [(0.5, 7), (-1, 2), (3, 11)])
def test_a_point_on_the_plot_is_marked(point):
    assert dots(chart(X, Y, CURVES, point).panels[0], "response") == [complex(*point)]


@pytest.mark.parametrize("point", [(-1.1, 7), (3.1, 7), (0.5, 1.9), (0.5, 11.1)])
def test_a_point_off_the_plot_is_not(point):
    assert not dots(chart(X, Y, CURVES, point).panels[0], "response")


def test_answers_have_four_figures_and_their_units_but_a_count_is_whole():
    answers = {"$F_k$": (12.3456, "kN"), "sway": (-2.5, "mm"), "waves": (3, ""), "none": (np.nan, "m")}
    scene = chart(X, Y, CURVES, answers=answers)
    shown = [(words(readout.label), readout.value) for readout in scene.readouts]
    assert shown == [("F_k", "12.35 kN"), ("sway", "−2.500 mm"), ("waves", "3"), ("none", "–")]
    assert tones(scene) == ["response", "ink", "ink", "ink"]


def test_formula_and_meaning_are_set_as_written():
    scene = chart(X, Y, CURVES, formula="$F_k$ = {1, 2}", meaning="It {holds}.")
    assert scene.formula == (("F", "symbol"), ("k", "subscript"), (" = {1, 2}", "plain"))
    assert words(scene.meaning) == "It {holds}."


@pytest.mark.parametrize("curve", [([0, 1], [1, 2, 3]), ([0], [1]), ([0, 1], [1, np.nan]), ([[0, 1]], [[1, 2]])])
def test_a_curve_that_cannot_be_drawn_is_refused_by_name(curve):
    with pytest.raises(InputError, match=r"curve .odd. needs"):
        chart(X, Y, {"odd": curve})


@pytest.mark.parametrize("ends", [(1, 1), (2, 1), (0, np.inf), (-np.inf, 0)])
def test_an_axis_without_a_range_is_refused_by_name(ends):
    with pytest.raises(InputError, match=r"axis .odd. must"):
        chart(X, ("odd", *ends), CURVES)


@pytest.mark.parametrize("gap", [np.nan, np.inf])
def test_a_curve_breaks_where_it_has_no_value(gap):
    (plot,) = chart(("x", 0, 5), ("y", 0, 5), {"y": (range(5), [1, 2, gap, 3, 4])}).panels
    assert [path.points.tolist() for path in plot.curve.paths] == [[1j, 1 + 2j], [3 + 3j, 4 + 4j]]
