from math import pi, sqrt, tan

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import eigh
from scipy.optimize import brentq

from buckling_widgets import ElasticSupport
from buckling_widgets.drawing.scene import DOWN, RIGHT
from tests.driving import control
from tests.reading import arrows, handle, label, paths, readouts, scene_of, words
from tests.topics.columns.looking import (
    TAN_ROOT,
    Says,
    assert_held,
    assert_pushed,
    axes,
    diamonds,
    knob,
    line,
    on,
    printed,
    support,
    texts,
    tones,
)

#: The keyword, the whole length, the ends, the stiffest spring and the name.
BRACED = {
    "brace": ("brace", 1, "pinned-pinned", 250, "Pinned column with a brace"),
    "two-spans": ("middle_spring", 2, "fixed-fixed", 60, "Two spans between fixed ends"),
}
#: Where the mode changes: the course for the brace, and for two spans ν = 4.4934 in k = 2ν³/(ν − 2 tan ½ν).
CORNERS = {
    "brace": complex(16 * pi**2, 4 * pi**2),
    "two-spans": complex(2 * TAN_ROOT**3 / (TAN_ROOT - 2 * tan(TAN_ROOT / 2)), TAN_ROOT**2),
}


def swinging(sketch):
    """The one path that shows the mode."""
    (found,) = [path for path in paths(sketch) if path.swing is not None and not np.any(path.offsets)]
    return found


def coils(sketch):
    return [path.points for path in paths(sketch) if np.shape(path.offsets) == (41,)]


def by_elements(preset, k, count=64):
    """The first two loads and their modes at 33 heights, by cubic elements."""
    h = BRACED[preset][1] / count
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) / h**3
    geometric = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / (30 * h)
    both = np.zeros((2, 2 * count + 2, 2 * count + 2))
    for first in range(0, 2 * count, 2):
        both[:, first : first + 4, first : first + 4] += [bending, geometric]
    both[0, count, count] += k
    free = np.r_[2 : 2 * count] if preset == "two-spans" else np.r_[1 : 2 * count, 2 * count + 1]
    loads, shapes = eigh(*both[:, free][:, :, free], subset_by_index=(0, 1))
    modes = np.zeros((2, 2 * count + 2))
    modes[:, free] = shapes.T
    return loads, modes[:, :: count // 16]


@pytest.mark.parametrize("k", [0.75, 60 / 11, 15])
def test_a_cantilever_on_a_spring_buckles_at_the_root_of_beta_tan_beta(k):
    widget = ElasticSupport(spring=k)
    scene, beta = scene_of(widget), brentq(lambda beta: beta * tan(beta) - k, 0, 1.57)
    loss = 100 - 400 * beta**2 / pi**2
    assert readouts(widget) == {
        "Critical load F_k": Says("{} EI/L²", beta**2),
        "Buckling length L_cr": Says("{} L", pi / beta),
        "Root β": Says("{}", beta),
        "Below a rigid clamp": Says("{} %", loss, figures=2),
    }
    assert tones(scene) == ["response", "ink", "ink", "load"]
    assert scene.formula == Says("β tan β = {},   F_k = β²EI/L² = {}² EI/L² = {} EI/L²", k, beta, beta**2)
    _, root, answer = printed(scene.formula)
    assert root**2 == approx(answer, abs=0.002)  # both have four figures
    assert scene.meaning == Says(
        "That is {} % less than on a rigid clamp. The spring stands for whatever holds the foot: "
        "here a beam of length L, which resists a rotation with k = 3EI_b/L.",
        loss,
        figures=2,
    )

    plot = scene.panels[2]
    assert axes(plot) == [("β = L√(F/EI)", 0, 1.7), ("β tan β", 0, 22)]
    curve = line(plot, tone="response", dash="solid")
    assert curve.imag == approx(curve.real * np.tan(curve.real))
    assert (curve[0], curve[-1].imag > 22, np.diff(curve.real).min() > 0) == (0, True, True)
    assert (words(plot.curve.name), plot.curve.paths[0].points) == ("β tan β", approx(curve))
    assert line(plot, tone="load") == approx([1j * k, 1.7 + 1j * k])
    assert label(plot, "kL/EI").text == Says("kL/EI = {}", k)
    assert on(label(plot, "kL/EI").at, line(plot, tone="load"))
    assert line(plot, dash="dotted") == approx([beta, complex(beta, k)])
    assert handle(plot) == approx(complex(beta, k))
    assert line(plot, tone="reference", dash="dashed") == approx([pi / 2, pi / 2 + 22j])
    assert on(label(plot, "rigid clamp, π/2").at, line(plot, dash="dashed"))
    assert plot.description == Says("β tan β meets the spring's stiffness at β = {}.", beta)


def test_the_spring_of_the_course_comes_first_and_every_stop_lies_on_the_plot():
    widget = ElasticSupport()
    assert list(readouts(widget).values()) == ["1.773 EI/L²", "2.360 L", "1.331", "28 %"]
    stops = [value for _name, value in control(widget, "Spring kL/EI").options]
    assert stops == sorted(set(stops))
    assert 0 < stops[0] < stops[-1] < scene_of(widget).panels[2].y.high


@pytest.mark.parametrize("k", [0.75, 7])
def test_the_spring_and_the_beam_that_it_stands_for_give_the_column_the_same_mode(k):
    sprung, framed, _plot = scene_of(ElasticSupport(spring=k)).panels
    beta, s = brentq(lambda beta: beta * tan(beta) - k, 0, 1.57), np.linspace(0, 1, 17)
    sway = 0.11 * (1 - np.cos(beta * s) + np.sin(beta * s) / tan(beta))
    # The foot's moment, F times the sway, bends a simple beam of EI_b = k/3.
    sag = beta**2 * sway[-1] / (6 * k / 3) * (2 * s - 3 * s**2 + s**3)
    assert words(sprung.caption) == "on a spring"
    assert framed.caption == Says("the same as a beam of {} EI", k / 3)
    assert swinging(sprung).points == approx(np.array([1j * s]))
    assert swinging(sprung).swing == approx(np.array([sway]))
    assert swinging(framed).points == approx(np.array([1j * s, s]))
    assert swinging(framed).swing == approx(np.array([sway, -1j * sag]))
    assert (coils(sprung), support(sprung, 0)) == ([0], ("pin", {DOWN, RIGHT}))
    assert (coils(framed), support(framed, 0), support(framed, 1)) == ([], ("pin", {DOWN}), ("roller", {DOWN}))
    for sketch in (sprung, framed):
        assert swinging(sketch).tone == "response"
        assert support(sketch, 1j) is None
        assert_pushed(sketch, 1j)
        assert not texts(sketch)


@pytest.mark.parametrize(
    ("preset", "k"), [("brace", 0), ("brace", 54), ("brace", 156), ("brace", 160), ("two-spans", 13), ("two-spans", 48)]
)
def test_a_braced_column_shows_its_two_lowest_modes_in_their_order(preset, k):
    keyword, length, ends, _stiffest, _name = BRACED[preset]
    widget = ElasticSupport(preset=preset, **{keyword: k})
    scene, (loads, modes), full = scene_of(widget), by_elements(preset, k), CORNERS[preset].real
    assert readouts(widget) == {
        "Critical load F_k": Says("{} EI/L²", loads[0]),
        "Buckling length L_cr": Says("{} L", pi / sqrt(loads[0])),
        "The mode changes at k": Says("{} EI/L³", full),
    }
    assert scene.formula == Says("k = {} EI/L³:   F_k = {} EI/L²", k, loads[0])
    start = "The first mode still moves the spring" if k < full else "The first mode leaves the spring still"
    assert words(scene.meaning).startswith(start)
    assert (abs(modes[0, 16]) > 1e-6) == (k < full)
    for number, sketch, load, mode in zip((1, 2), scene.panels, loads, modes, strict=False):
        assert sketch.caption == Says("mode {}: {} EI/L²", number, load)
        shape = swinging(sketch)
        points, swing = (np.r_[rows[0], rows[1, 1:]] for rows in (shape.points, shape.swing))
        assert points == approx(np.linspace(0, 1j * length, 33))
        assert swing == approx(0.11 * length * mode / mode[np.abs(mode[:17]).argmax()], abs=1e-6)
        assert shape.tone == ("response" if number == 1 else "reference")
        assert_held(sketch, ends, 1j * length)
        assert arrows(sketch) == [(1j * length, DOWN)]
        springs = [path for path in paths(sketch) if np.shape(path.offsets) == (10,)]
        assert [(path.points, path.offsets[-1].imag) for path in springs] == [(0.5j * length, 0)] * bool(k)
    plot = scene.panels[2]
    assert (handle(plot), knob(plot).tone) == (approx(complex(k, loads[0])), "response")
    assert line(plot, dash="dotted") == approx([k, complex(k, loads[0])])


@pytest.mark.parametrize("preset", BRACED)
def test_the_critical_load_rises_with_the_spring_until_the_mode_changes(preset):
    plot, corner, (*_, stiffest, name) = (
        scene_of(ElasticSupport(preset=preset)).panels[2],
        CORNERS[preset],
        BRACED[preset],
    )
    assert axes(plot) == [("stiffness kL³/EI", 0, stiffest), ("critical load F_k L²/EI", 0, approx(1.25 * corner.imag))]
    curve = line(plot, tone="response", dash="solid")
    assert [curve[0], *curve[-2:]] == approx([1j * pi**2, corner, complex(stiffest, corner.imag)])
    assert curve[3::6].imag == approx([by_elements(preset, k)[0][0] for k in curve[3::6].real])
    assert line(plot, tone="reference", dash="dashed") == approx([1j * corner.imag, corner])
    assert diamonds(plot, "load") == label(plot, "the mode changes").at == approx([corner])
    assert on(label(plot, "symmetric").at, curve[:-1])
    assert label(plot, "antisymmetric").at == [curve[-1]]
    assert (words(plot.curve.name), plot.curve.paths[0].points) == (name, approx(curve))
