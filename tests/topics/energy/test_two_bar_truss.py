"""The truss's picture, against the equilibrium of its joint."""

from math import acos, atan2, cos, degrees, pi, radians, sin

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from buckling_widgets import TwoBarTruss
from tests.reading import arrows, handle, labels, paths, scene_of, words
from tests.topics.energy.marks import (
    answers,
    arrow_ends,
    circles,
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
    titles,
)

ANGLE = radians(23)
SPAN, RISE, AT_LIMIT = cos(ANGLE), sin(ANGLE), acos(cos(ANGLE) ** (1 / 3))
FIRST = 1 - SPAN * np.tan(AT_LIMIT) / RISE  # w/h at the limit point


def load_at(move):
    """P/EA at w/h."""
    height = RISE * (1 - move)
    return 2 * (1 - np.hypot(SPAN, height)) * height / np.hypot(SPAN, height)


LIMIT = load_at(FIRST)


def move_at(ratio, below):
    return brentq(lambda move: load_at(move) - ratio * LIMIT, *((2 - FIRST, 3) if below else (-1, FIRST)))


def scene(**values):
    return scene_of(TwoBarTruss(angle=ANGLE, **values))


def jacked(move):
    return {"driven_by": "displacement", "deflection_ratio": move}


each_state = pytest.mark.parametrize(
    ("values", "move", "caption", "sentence"),
    [
        ({"load_ratio": 0.62}, move_at(0.62, False), "stable", "Past the limit load this valley vanishes"),
        ({"load_ratio": 1.24}, move_at(1.24, True), "stable", "It has snapped through"),
        ({"load_ratio": -0.44, "side": "below"}, move_at(-0.44, True), "stable", "It has snapped through"),
        (jacked(0.26), 0.26, "stable", "A jack sets the position"),
        (jacked(1.32), 1.32, "held by the jack", "The load falls as the joint moves on"),
    ],
)


@each_state
def test_the_snapping_truss_is_shown_in_its_state(values, move, caption, sentence):
    sketch, valley, path = (shown := scene(**values)).panels
    load, joint = load_at(move), 1j * RISE * (1 - move)
    template = "Load P/EA: #; Angle θ: #°; Limit load P/EA: #; Reached at: #°"
    assert reads("; ".join(answers(shown)), template, load, degrees(atan2(joint.imag, SPAN)), LIMIT, degrees(AT_LIMIT))
    assert reads(shown.formula, "P/EA = 2(sin θ − cos θ_0 tan θ) = #,   cos³ θ_limit = cos θ_0", load)
    angle = atan2(joint.imag, SPAN)
    assert 2 * (sin(angle) - cos(ANGLE) * np.tan(angle)) == approx(load)
    assert reads(shown.meaning, sentence + "…")

    assert words(sketch.caption) == caption
    assert line(sketch, tone="response") == approx(np.array([-SPAN, joint, SPAN]))
    assert line(sketch, dash="dotted") == approx(np.array([-SPAN, 1j * RISE, SPAN]))
    assert has_supports(sketch, (-SPAN, "x y"), (SPAN, "x y"))
    assert hinges(sketch) == approx([-SPAN, SPAN, joint])
    assert arrows(sketch) == [approx((joint, -1j * np.sign(load)))]
    assert min(end.imag for end in arrow_ends(sketch)[0]) == approx(6)
    assert labels_at(sketch, "P") == approx([joint])
    assert (sketch.low, sketch.high) == approx((-SPAN - 1.4j * RISE, SPAN + 1.4j * RISE))

    def potential(move):
        return ((1 - np.hypot(SPAN, RISE * (1 - move))) ** 2 - load * RISE * move) / (LIMIT * RISE)

    assert line(valley).imag == approx(potential(line(valley).real))
    assert line(valley).real[[0, -1]] == approx([-0.4, 2.4])
    assert circles(valley) == approx([complex(move, potential(move))])
    assert paths(valley, fill="ink")[0].offsets.imag.min() > 0
    assert reads(valley.curve.name, "P/EA = #", load)
    assert handle(path) == approx(complex(move, load / LIMIT))
    assert titles(valley) == ("deflection / rise w/h", "potential V/(P_limit h)")
    assert ranges(valley) == (-0.4, 2.4, -4, 4)


def test_the_course_s_truss():
    assert reads("; ".join(answers(scene_of(TwoBarTruss()))[2:]), "…: #; …: #°", 0.0553009, 17.60)


def test_an_unloaded_truss_has_no_arrow():
    assert not arrows(scene(load_ratio=0.0).panels[0])


@pytest.mark.parametrize(
    ("ratio", "side", "caption"),
    [(1.0, "above", "neutral"), (-1.0, "below", "neutral"), (1.0, "below", "stable"), (0.98, "above", "stable")],
)
def test_at_a_limit_point_the_truss_is_neutral(ratio, side, caption):
    assert words(scene(load_ratio=ratio, side=side).panels[0].caption) == caption


def test_the_path_is_dashed_between_its_limit_points():
    plot = scene(**jacked(0.26)).panels[2]
    first, last = lines(plot, tone="response", dash="solid")
    middle = line(plot, dash="dashed")
    for branch, ends in ((first, (-0.4, FIRST)), (middle, (FIRST, 2 - FIRST)), (last, (2 - FIRST, 2.4))):
        assert branch.imag == approx(load_at(branch.real) / LIMIT)
        assert branch.real[[0, -1]] == approx(ends)
    assert diamonds(plot) == labels_at(plot, "limit point") == approx([FIRST + 1j, 2 - FIRST - 1j])
    assert line(plot, tone="muted") == approx([-0.4, 2.4])
    assert not arrows(plot)
    assert titles(plot) == ("deflection / rise w/h", "load P/P_limit")
    assert ranges(plot) == (-0.4, 2.4, -2.2, 2.2)
    assert words(plot.curve.name) == "θ_0 = 23°"


def test_under_weights_each_jump_goes_level_to_the_other_branch():
    plot = scene().panels[2]
    jumps = np.array([[FIRST + 1j, move_at(1, True) + 1j], [2 - FIRST - 1j, move_at(-1, False) - 1j]])
    assert np.array(lines(plot, tone="load")) == approx(jumps)
    assert arrows(plot) == [approx((jumps[0, 1], 1)), approx((jumps[1, 1], -1))]
    assert labels_at(plot, "snaps through") + labels_at(plot, "snaps back") == approx(list(jumps.mean(axis=1)))


def pull(w, EA, L):
    """The load in kN and the bar force in kN, at a deflection in mm."""
    length = np.hypot(L, w / 1e3)
    force = EA * (length / L - 1) / 1e3
    return 2 * force * w / 1e3 / length, force


@pytest.mark.parametrize(("EA", "L", "times"), [(23e6, 3.4, 6), (41e3, 1.7, 1)])
def test_bars_in_line(EA, L, times):
    sketch, plot = (shown := scene_of(TwoBarTruss(preset="taut", load=3700.0, stiffness=EA, length=L))).panels
    w, deepest = (brentq(lambda w, F=F: pull(w, EA, L)[0] - F, 0, 1e4) for F in (3.7, 10))
    short = 1e3 * L * (3700 / EA) ** (1 / 3), (EA * 3700**2) ** (1 / 3) / 2e3
    template = "Deflection w: # mm; w, approximately: # mm; Bar force N: # kN; N, approximately: # kN"
    assert reads("; ".join(answers(shown)), template, w, short[0], pull(w, EA, L)[1], short[1])
    assert reads(shown.formula, "w ≈ L ∛(F/EA) = # mm,   N ≈ ½ ∛(EA F²) = # kN", *short)
    assert reads(shown.meaning, "… The short formula is # % low.", 100 * (1 - short[0] / w), figures=2)

    joint = -1e-3j * times * w
    assert words(sketch.caption) == (f"deflection drawn × {times}" if times > 1 else "drawn to scale")
    assert line(sketch, tone="response") == approx(np.array([-L, joint, L]))
    assert (sketch.low, sketch.high) == approx((-L - 1e-3j * times * deepest, L))
    assert arrows(sketch) == [approx((joint, -1j))]
    assert list(labels(sketch)) == ["F = 3.7 kN"]

    exact, cubic = line(plot, tone="response", dash="solid"), line(plot, dash="dotted")
    assert exact.imag == approx(pull(exact.real, EA, L)[0])
    assert cubic.imag == approx(EA * (cubic.real / 1e3 / L) ** 3 / 1e3)
    assert (exact[0], exact[-1].imag, plot.x.low, plot.y.low, plot.y.high) == approx((0, 10.5, 0, 0, 10.5))
    assert inside(plot, exact)
    assert plot.x.high < 1.4 * deepest
    assert label_on(plot, "exact", exact)
    assert label_on(plot, "approximate", cubic)
    assert handle(plot) == approx(w + 3.7j)
    assert titles(plot) == ("deflection w (mm)", "load F (kN)")
    assert reads(plot.curve.name, "EA = # MN", EA / 1e6)


def test_the_course_s_bars_in_line():
    shown = scene_of(TwoBarTruss(preset="taut"))
    assert reads("; ".join(answers(shown)), "…: # mm; …: # mm; …: # kN; …: # kN", 49.504, 49.496, 20.2066, 20.2035)
    assert reads(shown.panels[1].curve.name, "EA = # MN", 210e3 * pi * 0.01**2)
