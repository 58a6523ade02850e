"""The picture of a user's potential, against potentials that can be solved by hand."""

from math import sqrt

import numpy as np
from pytest import approx

from buckling_widgets import OwnPotential
from tests.reading import arrows, handle, scene_of, words
from tests.topics.energy.marks import answers, circles, diamonds, inside, labels_at, line, lines, ranges, reads, titles


def snapping(q, load):
    """In equilibrium at F = q³ − 4.5q² + 6q, with limit points at (1, 2.5) and (2, 2)."""
    return q**4 / 4 - 1.5 * q**3 + 3 * q**2 - load * q


def snapping_scene(**values):
    return scene_of(OwnPotential(snapping, (-0.4, 3.1), 3.4, **values))


def table(scene):
    return "; ".join(" | ".join(map(words, row)) for row in scene.table)


def test_the_sample_is_drawn_as_its_formula_says():
    shown = scene_of(OwnPotential(load=0.7))
    plot, path = shown.panels
    assert words(shown.formula) == "V = q²/2 − q⁴/4 + q⁶/12 − F q²/2"
    q = line(plot).real
    assert line(plot).imag == approx(q**2 / 2 - q**4 / 4 + q**6 / 12 - 0.7 * q**2 / 2)
    assert answers(shown) == ["Stable states: 3", "Unstable states: 2", "At rest at: 0", "Bifurcation load: 1.000"]
    # Off the axis F = 1 − q² + q⁴/2.
    far, near = sqrt(1 + sqrt(0.4)), sqrt(1 - sqrt(0.4))
    assert circles(path, fill="response") == approx([-far + 0.7j, 0.7j, far + 0.7j], abs=1e-6)
    assert circles(path, fill="paper") == approx([-near + 0.7j, near + 0.7j], abs=1e-6)
    assert diamonds(path) == approx([1j, -1 + 0.5j, 1 + 0.5j], abs=1e-5)
    assert labels_at(path, "bifurcation") + labels_at(path, "limit point") == diamonds(path)
    assert (
        table(shown) == "Critical point | q | Load; bifurcation | 0 | 1; limit point | −1 | 0.5; limit point | 1 | 0.5"
    )


def test_the_answers_the_table_and_the_sentence_of_a_snapping_potential():
    shown, (first, _hill, _last) = snapping_scene(load=2.15), np.sort(np.roots([1, -4.5, 6, -2.15]))
    template = "Stable states: 2; Unstable states: 1; At rest at: #; Limit load: 2.500"
    assert reads("; ".join(answers(shown)), template, first, figures=3)
    assert reads(shown.meaning, "Loaded from nothing, the ball comes to rest at #.", first, figures=3)
    assert table(shown) == "Critical point | q | Load; limit point | 1 | 2.5; limit point | 2 | 2"
    assert not shown.formula


def test_the_landscape_and_the_paths_are_in_the_user_s_units():
    (plot, path), roots = snapping_scene(load=2.15).panels, np.sort(np.roots([1, -4.5, 6, -2.15]))
    assert line(plot).imag == approx(snapping(line(plot).real, 2.15))
    points = roots + 1j * snapping(roots, 2.15)
    assert labels_at(plot, "stable") + labels_at(plot, "unstable") == approx(list(points[[0, 2, 1]]), abs=1e-6)
    assert circles(plot, fill="ink") == approx([points[0]], abs=1e-6)
    assert titles(plot) + titles(path) == ("position q", "potential V", "position q", "load F")
    assert ranges(path) == approx((-0.4, 3.1, 0, 1.05 * 3.4))
    assert ranges(plot)[:2] == (-0.4, 3.1)
    assert (words(plot.curve.name), words(path.curve.name)) == ("load 2.15", "paths")
    for branch in lines(path, tone="response"):
        assert branch.imag == approx(np.polyval([1, -4.5, 6, 0], branch.real), abs=1e-5)
    assert line(path, dash="dashed")[[0, -1]] == approx(np.array([1 + 2.5j, 2 + 2j]), abs=1e-5)
    rising, again = lines(path, tone="response", dash="solid")
    assert rising[0].imag <= 0 < 1.05 * 3.4 <= again[-1].imag
    assert handle(path) == approx(roots[0] + 2.15j, abs=1e-6)


def test_the_energy_axis_holds_the_rest_under_every_load_with_little_to_spare():
    q = np.linspace(-0.4, 3.1, 41)
    deepest, middle = snapping(np.roots([1, -4.5, 6, -3.4]).real.max(), 3.4), np.median(snapping(q, 0))
    plot = snapping_scene(load=3.4).panels[0]
    assert inside(plot, circles(plot, fill="ink"))
    room = 0.15 * (middle - deepest)
    assert ranges(plot)[2:] == approx((deepest - room, middle + room), rel=1e-5)


def test_without_a_load_half_the_greatest_is_shown():
    assert line(snapping_scene().panels[1], tone="load") == approx(np.array([-0.4, 3.1]) + 1.7j)


def test_a_push_is_a_share_of_half_the_reach():
    first, _hill, last = np.sort(np.roots([1, -4.5, 6, -2.15]))
    template = "Let go at #, the ball ends in another valley, at #."
    assert reads(snapping_scene(load=2.15, push=0.8).meaning, template, first + 0.8 * 1.75, last, figures=3)


def test_a_ball_without_a_valley_rolls_downhill():
    shown = scene_of(OwnPotential(lambda q, load: q**2 / 2 - q**3 / 3 - load * q, (-0.7, 1.6), 0.6, load=0.4))
    assert words(shown.meaning) == "No valley within reach holds the ball."
    assert answers(shown) == ["Stable states: 0", "Unstable states: 0", "At rest at: –", "Limit load: 0.2500"]
    assert arrows(shown.panels[0])[0][1].real > 0
    assert shown.panels[0].description.endswith("Equilibria: none.")
