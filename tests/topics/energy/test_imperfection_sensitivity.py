"""The imperfect paths and their peaks, against the course's closed forms and Koiter's laws."""

from math import degrees, radians

import numpy as np
import pytest
from numpy import sin, sqrt, tan
from pytest import approx
from scipy.optimize import minimize_scalar

from buckling_widgets import ImperfectionSensitivity
from tests.reading import handle, label, labels, scene_of, words
from tests.topics.energy.marks import answers, diamonds, label_on, line, lines, ranges, reads, titles

TILT = radians(2.35)
LOADS = {
    "unstable": lambda q, q0: (sin(q) - sin(q0)) / tan(q),
    "asymmetric": lambda q, q0: 2 * (1 - sqrt((1 + sin(q0)) / (1 + sin(q)))) / tan(q),
    "stable": lambda q, q0: (q - q0) / sin(q),
}
LAWS = {"unstable": lambda q0: 1 - 1.5 * q0 ** (2 / 3), "asymmetric": lambda q0: 1 - sqrt(3 * q0)}
each_falling = pytest.mark.parametrize("model", LAWS)


def scene(model, tilt=TILT):
    return scene_of(ImperfectionSensitivity(model=model, imperfection=tilt))


def peak(model, tilt):
    """As degrees + i·load."""
    found = minimize_scalar(lambda q: -LOADS[model](q, tilt), bounds=(tilt, 1.3), options={"xatol": 1e-10})
    return complex(degrees(found.x), -found.fun)


def follows(curve, model, tilt):
    return curve.imag == approx(LOADS[model](np.radians(curve.real), tilt), abs=1e-9)


@pytest.mark.parametrize(
    ("model", "law", "smaller", "share", "sentence"),
    [
        (
            "unstable",
            "1.5 ∛(θ_0²)",
            8,
            1 / 4,
            "The two-thirds law: … eight times smaller still costs a quarter as much.",
        ),
        ("asymmetric", "1.732 √θ_0", 4, 1 / 2, "The one-half law: … four times smaller still costs half as much."),
    ],
)
def test_the_answers_and_the_power_law(model, law, smaller, share, sentence):
    shown, greatest = scene(model), peak(model, TILT).imag
    first, lost, last = answers(shown)
    assert reads(f"{first}; {last}", "Greatest load / F_k: #; By the power law: #", greatest, LAWS[model](TILT))
    assert reads(lost, "Lost: # %", 100 * (1 - greatest), figures=3)
    assert reads(shown.formula, f"F_max/F_k ≈ 1 − {law} = #,   θ_0 = # rad", LAWS[model](TILT), TILT)
    assert reads(shown.meaning, sentence)
    assert 1 - peak(model, 1e-5).imag == approx(1 - LAWS[model](1e-5), rel=0.01)
    assert 1 - peak(model, 1e-5 / smaller).imag == approx(share * (1 - LAWS[model](1e-5)), rel=0.01)


@each_falling
def test_the_path_is_solid_up_to_its_peak_and_dashed_beyond(model):
    plot, top = scene(model).panels[0], peak(model, TILT)
    rising, falling = (line(plot, tone="response", dash=dash) for dash in ("solid", "dashed"))
    assert follows(np.r_[rising, falling], model, TILT)
    assert (rising[0], rising[-1], falling[0], falling[-1].real) == approx((2.35, top, top, 50), rel=1e-6)
    assert [*diamonds(plot), *label(plot, "greatest load").at] == approx([top, top], rel=1e-6)
    assert words(plot.curve.name) == "θ_0 = 2.35°"
    assert len(plot.curve.paths) == 2


@pytest.mark.parametrize(("model", "dash"), [("unstable", "dashed"), ("asymmetric", "dashed"), ("stable", "solid")])
def test_the_perfect_bar_stands_until_the_critical_load(model, dash):
    plot = scene(model).panels[0]
    upright, buckled = lines(plot, tone="reference")
    assert upright == approx(np.array([0, 1j]))
    assert follows(buckled, model, 0)
    assert buckled.real[[0, -1]] == approx([0, 50], abs=0.1)
    assert lines(plot, tone="reference", dash=dash)[-1] is buckled
    assert lines(plot, tone="reference", dash="solid")[0] is upright
    assert label_on(plot, "perfect bar", buckled)
    assert titles(plot) == ("rotation θ (°)", "load ratio F/F_k")
    assert ranges(plot) == (-2, 50, 0, 1.2)


@each_falling
def test_the_greatest_load_is_plotted_beside_its_law(model):
    plot = scene(model).panels[1]
    exact, law = line(plot, tone="response", dash="solid"), line(plot, dash="dotted")
    assert exact.imag == approx([1, *(peak(model, radians(tilt)).imag for tilt in exact.real[1:])])
    assert law.imag == approx(LAWS[model](np.radians(law.real)))
    assert (exact[-1].real, law[-1].real) == (5, 5)
    assert line(plot, tone="load") == approx(np.array([1j, 5 + 1j]))
    assert label_on(plot, "exact", exact)
    assert label_on(plot, "power law", law)
    assert label_on(plot, "critical load", [5 + 1j])
    assert handle(plot) == approx(complex(2.35, peak(model, TILT).imag))
    assert titles(plot) == ("imperfection θ_0 (°)", "greatest load F_max/F_k")
    assert ranges(plot) == (0, 5, 0, 1.2)
    assert words(plot.curve.name).lower().startswith(model)
    assert plot.curve.paths[0].points is exact


def test_the_stable_bar_has_no_greatest_load():
    path, plot = (shown := scene("stable")).panels
    assert answers(shown) == ["Greatest load / F_k: none", "Lost: –", "By the power law: –"]
    assert words(shown.formula) == "F/F_k = (θ − θ_0)/sin θ"
    assert reads(shown.meaning, "This path keeps rising, …")
    curve = line(path, tone="response")
    assert follows(curve, "stable", TILT)
    assert curve.real[[0, -1]] == approx([2.35, 50])
    assert not lines(path, dash="dashed") + diamonds(path) + lines(plot, tone="response")
    assert list(labels(plot)) == ["critical load", "none: the load keeps rising"]
    assert handle(plot) == approx(2.35)


def test_a_perfect_bar_loses_nothing():
    shown = scene("unstable", 0.0)
    assert answers(shown) == ["Greatest load / F_k: 1.000", "Lost: 0 %", "By the power law: 1.000"]
    assert diamonds(shown.panels[0]) == [1j]
    assert not lines(shown.panels[0], tone="response")
