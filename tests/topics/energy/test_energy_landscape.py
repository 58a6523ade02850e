"""The bars, the landscape and the paths, against the course's closed forms."""

from functools import cache
from math import degrees, radians

import numpy as np
import pytest
from numpy import cos, sin, sqrt
from pytest import approx
from scipy.optimize import brentq, minimize_scalar

from buckling_widgets import EnergyLandscape
from tests.reading import arrows, handle, label, labels, paths, scene_of, words
from tests.topics.energy.marks import (
    answers,
    arrow_ends,
    circles,
    coils,
    diamonds,
    has_supports,
    hinges,
    inside,
    label_on,
    labels_at,
    line,
    lines,
    ranges,
    reads,
    springs,
    titles,
)

TILT = radians(3.5)
# For each model: the spring's energy over F_k·L, as printed, and F_k.
SPRINGS = {
    "two-bars": (lambda q, q0: (q - q0) ** 2 / 2, "½(θ − θ_0)²", "4k/L"),
    "stable": (lambda q, q0: (q - q0) ** 2 / 2, "½(θ − θ_0)²", "k/L"),
    "unstable": (lambda q, q0: (sin(q) - sin(q0)) ** 2 / 2, "½(sin θ − sin θ_0)²", "kL"),
    "asymmetric": (
        lambda q, q0: 2 * (sqrt(1 + sin(q)) - sqrt(1 + sin(q0))) ** 2,
        "2(√(1 + sin θ) − √(1 + sin θ_0))²",
        "kL/2",
    ),
}
CASES = [
    ("two-bars", 1.31, TILT),
    ("two-bars", 1.31, -TILT),
    ("stable", 1.31, TILT),
    ("stable", 0.63, 0),
    ("unstable", 0.63, TILT),
    ("unstable", 0.63, 0),
    ("asymmetric", 0.57, TILT),
    ("asymmetric", 1.13, 0),
]
each_case = pytest.mark.parametrize(("model", "load", "tilt"), CASES)


@cache
def scene(model, load, tilt=0.0, push=0.0):
    return scene_of(EnergyLandscape(model=model, load_ratio=load, imperfection=tilt, push=push))


def potential(model, load, tilt):
    return lambda q: SPRINGS[model][0](q, tilt) - load * (cos(tilt) - cos(q))


def slope(V, q):
    return np.imag(V(q + 1e-30j)) * 1e30


def curvature(V, q):
    return (slope(V, q + 1e-6) - slope(V, q - 1e-6)) / 2e-6


def reach(model):
    return 120 if model in ("two-bars", "stable") else 80


def equilibria(model, load, tilt):
    """The stable and the unstable angles, and the rest: the nearest on the side that the bar leans to."""
    V, grid = potential(model, load, tilt), np.radians(np.linspace(-1, 1, 400) * reach(model))
    changes = np.flatnonzero(np.diff(np.sign(slope(V, grid))))
    roots = np.array([round(brentq(lambda q: slope(V, q), *grid[k : k + 2]), 12) for k in changes])
    stable = roots[curvature(V, roots) > 0]
    return stable, roots[curvature(V, roots) < 0], min(stable, key=lambda q: (q * tilt < 0, abs(q)), default=None)


def critical(model, tilt):
    """As degrees + i·load."""
    if not tilt:
        return 1j
    if reach(model) == 120:
        return None
    peak = minimize_scalar(lambda q: -slope(potential(model, 0, tilt), q) / sin(q), bounds=(tilt, 1.3))
    return complex(degrees(peak.x), -peak.fun)


def joints(model, q):
    head = complex(sin(q), cos(q))
    return np.array([0, head / 2, 1j * cos(q)] if model == "two-bars" else [0, head])


@each_case
def test_the_answers_and_the_formula(model, load, tilt):
    shown, (stable, unstable, rest), point = (
        scene(model, load, tilt),
        equilibria(model, load, tilt),
        critical(model, tilt),
    )
    template = f"Stable states: {len(stable)}; Unstable states: {len(unstable)}; At rest at: #°"
    assert reads("; ".join(answers(shown)[:3]), template, degrees(rest), figures=3)
    if point:
        assert reads(answers(shown)[3], "Limit load ratio: #" if tilt else "Bifurcation at ratio: #", point.imag)
    else:
        assert answers(shown)[3] == "Bifurcation at ratio: none"
    _energy, spring, F_k = SPRINGS[model]
    assert words(shown.formula) == f"V/(F_k L) = {spring} − {load} (cos θ_0 − cos θ),  F_k = {F_k}"


@each_case
def test_the_bar_stands_at_rest_over_its_other_equilibria(model, load, tilt):
    sketch, (stable, unstable, rest) = scene(model, load, tilt).panels[0], equilibria(model, load, tilt)
    bar = joints(model, rest)
    assert line(sketch, tone="response") == approx(bar, abs=1e-8)
    for dash, angles in (("solid", stable[stable != rest]), ("dashed", unstable)):
        expected = np.array([joints(model, q) for q in angles])
        assert np.array(lines(sketch, tone="reference", dash=dash)) == approx(expected, abs=1e-8)
    assert line(sketch, dash="dotted") == approx(np.array([0, 1j]))
    assert inside(sketch, bar)
    ((at, direction),), ((_tail, tip),) = arrows(sketch), arrow_ends(sketch)
    assert (at, direction, tip) == approx((bar[-1], -1j, 6j), abs=1e-8)
    assert labels(sketch)[f"{load} F_k"].at == approx([bar[-1]], abs=1e-8)
    assert words(sketch.caption) == "at rest, stable"
    assert all(any(abs(at - joint) < 1e-8 for at in hinges(sketch)) for joint in bar)
    assert ("θ" in labels(sketch)) == (abs(rest) > 0.2)
    for arc in lines(sketch, tone="muted"):
        assert arc[[0, -1]] / abs(arc[0]) == approx(np.array([1j, bar[1] / abs(bar[1])]))
        assert label_on(sketch, "θ", arc)


@each_case
def test_each_model_has_its_own_spring_and_supports(model, load, tilt):
    sketch = scene(model, load, tilt).panels[0]
    foot, *_knee, head = bar = joints(model, equilibria(model, load, tilt)[2])
    anchor = {"unstable": complex(-0.9, head.imag), "asymmetric": -1}.get(model)
    others = {"two-bars": [(head, "x")], "unstable": [(anchor, "x")], "asymmetric": [(anchor, "x y")]}
    assert has_supports(sketch, (foot, "x y"), *others.get(model, []))
    assert coils(sketch) == approx([] if anchor else [bar[-2]], abs=1e-8)
    assert springs(sketch) == approx(np.array([[anchor, head]] if anchor else []), abs=1e-8)
    assert label(sketch, "k").at == approx([(anchor + head) / 2 if anchor else bar[-2]], abs=1e-8)


@each_case
def test_the_landscape_is_the_potential_with_the_ball_in_its_valley(model, load, tilt):
    plot, V = scene(model, load, tilt).panels[1], potential(model, load, tilt)
    stable, unstable, rest = equilibria(model, load, tilt)
    curve = line(plot)
    assert curve.imag == approx(V(np.radians(curve.real)))
    assert (*curve.real[[0, -1]], *ranges(plot)[:2]) == approx([-reach(model), reach(model)] * 2)
    assert titles(plot) == ("rotation θ (°)", "potential V/(F_k L)")
    for fill, word, angles in (("response", "stable", stable), ("paper", "unstable", unstable)):
        points = np.degrees(angles) + 1j * V(angles)
        assert circles(plot, fill=fill) == approx(list(points), abs=1e-7)
        assert labels_at(plot, word) == approx(list(points), abs=1e-7)
        assert inside(plot, points)
    assert [*circles(plot, fill="ink"), handle(plot)] == approx([complex(degrees(rest), V(rest))] * 2, abs=1e-7)
    assert paths(plot, fill="ink")[0].offsets.imag.min() > 0
    assert not arrows(plot)
    angles = sorted([*stable, *unstable])
    states = ", ".join("#° stable" if q in stable else "#° unstable" for q in angles)
    assert reads(plot.description, f"The potential energy. Equilibria: {states}.", *np.degrees(angles), figures=3)
    assert reads(plot.curve.name, f"ratio {load}" + ", θ_0 = #°" * bool(tilt), *[degrees(tilt)] * bool(tilt))


@each_case
def test_the_paths_are_equilibria_solid_where_stable_and_dashed_where_not(model, load, tilt):
    plot, (stable, unstable, rest) = scene(model, load, tilt).panels[2], equilibria(model, load, tilt)
    for dash, sign, angles in (("solid", 1, stable), ("dashed", -1, unstable)):
        branches = lines(plot, tone="response", dash=dash)
        for branch in branches:
            points = branch[1:-1] if len(branch) > 2 else np.array([branch.mean()])
            points = points[(points.imag > -1) & (points.imag < 3)]
            V, q = potential(model, points.imag, tilt), np.radians(points.real)
            assert slope(V, q) == approx(0, abs=1e-9)
            assert (sign * curvature(V, q) > 0).all()
        for q in angles:
            assert min(np.abs(np.linspace(b[:-1], b[1:]) - complex(degrees(q), load)).min() for b in branches) < 0.03
        assert circles(plot, fill="response" if sign > 0 else "paper") == approx(list(np.degrees(angles) + 1j * load))
    assert line(plot, tone="load") == approx(np.array([-1, 1]) * reach(model) + 1j * load)
    assert handle(plot) == approx(complex(degrees(rest), load))
    marked = [point] if (point := critical(model, tilt)) else []
    assert diamonds(plot) == approx(marked, abs=1e-3)
    assert list(labels(plot)) == ["limit point" if tilt else "bifurcation"] * len(marked)
    assert [mark.at[0] for mark in labels(plot).values()] == diamonds(plot)
    assert titles(plot) == ("rotation θ (°)", "load ratio F/F_k")
    assert ranges(plot)[2:] == approx((0, 1.6))
    assert reads(plot.curve.name, "θ_0 = #°", degrees(tilt))


@pytest.mark.parametrize(
    ("case", "sentence"),
    [
        (("stable", 0.63), "The ball rests in a valley: … The equilibrium is stable."),
        (("unstable", 0.63), "The ball rests in a valley, but a push over a hilltop…"),
        (("stable", 1.0), "The critical load: the second derivative of V is zero, … still hold the ball."),
        (("unstable", 1.0), "The critical load: … Higher terms let a small push topple it."),
        (("asymmetric", 1.0), "The critical load: … Higher terms let a small push topple it."),
        (("unstable", 1.13), "The valley that held the bar is gone…"),
        (("stable", 1.13), "The straight state has become a hilltop. … on either side: buckling."),
        (("asymmetric", 1.13), "The upright is a hilltop now. To one side…"),
        (("stable", 1.31, TILT), "The imperfection has chosen a side…"),
        (("mass", 1.13), "The load only shifts the valley, … At its bottom u = mg/k."),
    ],
)
def test_the_sentence_fits_the_landscape(case, sentence):
    assert reads(scene(*case).meaning, sentence)


def test_at_the_critical_load_the_rest_is_neutral():
    shown = scene("stable", 1.0)
    assert answers(shown)[:3] == ["Stable states: 0", "Unstable states: 0", "At rest at: 0°"]
    assert words(shown.panels[0].caption) == "at rest, neutral"
    assert list(labels(shown.panels[1])) == ["neutral"]


@pytest.mark.parametrize("side", [1, -1])
def test_past_its_limit_load_the_bar_falls_the_way_that_it_leans(side):
    sketch, plot, path = (shown := scene("unstable", 0.93, side * TILT)).panels
    assert answers(shown)[2] == "At rest at: –"
    assert words(sketch.caption) == "collapsing: no rest"
    (ball,), ((at, direction),) = circles(plot, fill="ink"), arrows(plot)
    assert ball.real == approx(side * (3.5 + 0.14 * 160))
    assert ball.imag == approx(potential("unstable", 0.93, side * TILT)(radians(ball.real)))
    assert at == ball
    assert direction.real * side > 0 > direction.imag
    assert arrow_ends(plot)[0][0].real * side > 0
    assert line(sketch, tone="load") == approx(joints("unstable", radians(ball.real)))
    assert (handle(path), path.marks[-1].tone) == (approx(ball.real + 0.93j), "load")


@pytest.mark.parametrize(("push", "valley"), [(0.14, 1), (-0.9, 0)])
def test_a_pushed_ball_and_its_bar_go_from_the_push_to_a_valley(push, valley):
    sketch, plot, _paths = (shown := scene("stable", 1.31, TILT, push)).panels
    V, (stable, _unstable, rest) = potential("stable", 1.31, TILT), equilibria("stable", 1.31, TILT)
    start, end = rest + push * radians(120), stable[valley]
    if valley:
        assert reads(shown.meaning, "Let go at #°, the ball rolls back. …", degrees(start), figures=3)
    else:
        template = "Let go at #°, the ball ends in another valley, at #°."
        assert reads(shown.meaning, template, degrees(start), degrees(end), figures=3)
    assert reads(answers(shown)[2], "At rest at: #°", degrees(end), figures=3)
    (ball,), (pale,) = paths(plot, fill="ink"), paths(sketch, opacity=0.35)
    assert [*circles(plot, dash="dotted"), handle(plot), ball.journey[0]] == approx(
        [degrees(start) + 1j * V(start)] * 3
    )
    assert ball.points == approx(complex(degrees(end), V(end)))
    assert ball.journey.imag == approx(V(np.radians(ball.journey.real)))
    assert pale.journey == approx(np.array([joints("stable", q) for q in np.radians(ball.journey.real)]))
    assert np.array(lines(sketch, tone="response")) == approx(np.array([joints("stable", end)] * 2))
    assert line(sketch, tone="reference", dash="solid") == approx(joints("stable", stable[1 - valley]))


@pytest.mark.parametrize("side", [1, -1])
def test_a_ball_pushed_over_the_hill_rolls_away_but_stays_in_sight(side):
    sketch, plot, _paths = (shown := scene("unstable", 0.63, 0.0, side * 0.7)).panels
    assert reads(shown.meaning, "Let go at #°, the ball rolls away: no valley holds it.", side * 56)
    ((ball, direction),) = arrows(plot)
    assert 56 < side * ball.real <= 0.92 * 80
    assert inside(plot, ball)
    assert circles(plot, fill="ink") == [ball]
    assert line(sketch, tone="load") == approx(joints("unstable", radians(ball.real)))
    assert direction.real * side > 0
    assert answers(shown)[2] == "At rest at: –"


def test_the_guyed_bar_at_its_critical_load_is_a_ledge():
    assert reads(scene("asymmetric", 1.0, 0.0, -0.1).meaning, "Let go at −8°, the ball comes back only to a ledge. …")
    assert reads(scene("stable", 1.0, 0.0, -0.1).meaning, "Let go at −12°, the ball rolls back. …")


def test_the_mass_hangs_lower_in_proportion_to_its_weight():
    sketch, plot, path = (shown := scene("mass", 1.13, TILT)).panels
    assert answers(shown) == [
        "Stable states: 1",
        "Unstable states: 0",
        "At rest at: 1.13",
        "Bifurcation at ratio: none",
    ]
    assert words(shown.formula) == "V = ½ku² − mgu,  m = 1.13 m_0,  u_0 = m_0 g/k"
    ((top, mass),), unloaded = springs(sketch), line(sketch, dash="dotted")
    assert springs(scene("mass", 0.0).panels[0])[0, 1] == approx(unloaded.mean())
    assert unloaded.mean() - mass == approx(0.3j * 1.13)
    assert label_on(sketch, "u = 0", unloaded)
    assert has_supports(sketch, (top, "x y rz"))
    assert top == 1j
    assert inside(sketch, mass)
    assert arrows(sketch) == [(mass, -1j)]
    assert arrow_ends(sketch)[0][0].imag < 0
    assert labels(sketch)["1.13 m_0 g"].at == [mass] == [block.points for block in paths(sketch, fill="response")]
    assert label(sketch, "k").at == approx([(top + mass) / 2])
    assert line(plot).imag == approx(line(plot).real ** 2 / 2 - 1.13 * line(plot).real)
    assert circles(plot, fill="ink") == approx([1.13 - 0.5j * 1.13**2])
    assert inside(plot, 1.5 - 0.5j * 1.5**2)
    straight = line(path, tone="response", dash="solid")
    assert straight.imag == approx(straight.real)
    assert titles(plot) + titles(path) == (
        "stretch u/u_0",
        "potential V/(m_0 g u_0)",
        "stretch u/u_0",
        "load ratio m/m_0",
    )
