"""What StabilityFunctions prints and plots, against the course's definitions."""

from math import pi

import numpy as np
import pytest
from pytest import approx

from buckling_widgets import StabilityFunctions
from tests.reading import handle, paths, scene_of, words
from tests.topics.frames.looking import (
    answers,
    assert_definitions_hold,
    assert_reads,
    lines,
    notes,
    one,
    spots,
    tables,
    value_of,
    written,
)
from tests.topics.frames.theory import SYMBOLS, functions

HINGED = {"φ_1", "η_1", "α′", "δ′", "s″"}
POLE = 4.493409  # tan x = x
notations = pytest.mark.parametrize("notation", SYMBOLS)
forces = pytest.mark.parametrize(("force", "root"), [("compression", 1), ("tension", 1j)])


@notations
@forces
def test_the_readouts_and_the_table_hold_the_functions(notation, force, root):
    scene = scene_of(StabilityFunctions(nu=2.37, notation=notation, force=force))
    assert_reads(answers(scene), [[symbol, functions(2.37 * root)[symbol]] for symbol in SYMBOLS[notation]])
    assert_reads(scene.formula, ("The force over the Euler load between pins: (ν/π)² = #", (2.37 / pi) ** 2))
    assert_reads(scene.meaning, "Compression softens…" if root == 1 else "Tension stiffens… iν in place of ν.")
    heading, *rows = tables(scene)[1]
    nu = np.arange(0, 2 * pi, 0.1)
    exact = np.column_stack([nu, *(functions(nu * root)[symbol] for symbol in SYMBOLS[notation])])
    assert heading == ["ν", *SYMBOLS[notation]]
    assert np.char.replace(rows, "−", "-").astype(float) == approx(exact, abs=5.01e-5)
    assert_reads(notes(scene), ["It stops short of ν = 2π, where a member between clamped ends buckles."])


@notations
def test_the_printed_definitions_are_true(notation):
    assert_definitions_hold(list(scene_of(StabilityFunctions(notation=notation)).below), notation)


@notations
def test_each_function_times_what_it_multiplies_is_the_usual_end_force(notation):
    usual = {"russian": "3/l 4/l 2/l 6/l² 3/l³ 12/l³", "polish": "4/l 2/l 6/l² 12/l³ 3/l 3/l³"}
    usual["english"] = "4/l 2/l 6/l² 3/l"
    heading, *rows = tables(scene_of(StabilityFunctions(notation=notation)))[0]
    assert heading == ["Function", "Multiplies", "Far end"]
    for (symbol, term, end), name, force in zip(rows, SYMBOLS[notation], usual[notation].split(), strict=True):
        assert (symbol, end) == (name, "hinged" if name in HINGED else "rigidly joined")
        assert functions(0)[name] * value_of(term, EI=7, l=1.3) == approx(7 * value_of(force, l=1.3))


@notations
@forces
@pytest.mark.parametrize("nu", [2.37, 4.4, 4.6])
def test_each_curve_carries_its_name_and_its_present_value(notation, force, root, nu):
    scene = scene_of(StabilityFunctions(nu=nu, notation=notation, force=force))
    for plot, hinged in zip(scene.panels, (False, True), strict=True):
        x, y, now = plot.x, plot.y, functions(nu * root)
        shown = [symbol for symbol in SYMBOLS[notation] if (symbol in HINGED) == hinged]
        assert (x.low, x.high, words(x.title)) == (0, 2 * pi, "ν")
        assert words(y.title) == ("far end hinged" if hinged else "both ends rigidly joined")
        assert all(y.low < functions(0)[symbol] <= y.high for symbol in shown)
        assert y.low == (-y.high if root == 1 else 0)
        pieces = 1 + (hinged and root == 1)
        curves = np.reshape(lines(plot, tone="response", dash="solid"), (len(shown), pieces))
        for symbol, parts in zip(shown, curves, strict=True):
            points = np.concatenate([part.points for part in parts])
            exact = functions(points.real * root)[symbol]
            assert points.imag.clip(y.low, y.high) == approx(exact.clip(y.low, y.high), abs=1e-8)
            assert points.real[[0, -1]] == approx([0, 2 * pi], abs=0.01)
            assert 0 < np.diff(points.real).min() < np.diff(points.real).max() < 0.1
            assert pieces == 1 or parts[0].points[-1].real < POLE < parts[1].points[0].real
        assert {words(name.text) for name in written(plot, "response")} == set(shown)
        for name in written(plot, "response"):
            assert name.at.imag == approx(functions(name.at.real * root)[words(name.text)], abs=1e-8)
            assert y.low < name.at.imag.min() <= name.at.imag.max() < y.high
        assert spots(plot, 21) == approx([complex(nu, now[s]) for s in shown if y.low < now[s] < y.high])
        assert handle(plot) == approx(complex(nu, np.clip(now[shown[0]], y.low, y.high)))
        assert one(plot, dash="dotted").points == approx([complex(nu, y.low), complex(nu, y.high)])
        assert one(plot, tone="muted").points == approx([0, 2 * pi])
        assert len(paths(plot, dash="dashed")) == pieces - 1


def test_the_pole_of_a_hinged_member_is_marked():
    plot = scene_of(StabilityFunctions()).panels[1]
    (name,) = written(plot, "reference")
    assert one(plot, dash="dashed").points == approx([complex(POLE, plot.y.low), complex(POLE, plot.y.high)])
    assert_reads(name.text, ("pole, #", POLE))
    assert all(at.real == approx(POLE) and plot.y.low < at.imag < plot.y.high for at in name.at)
