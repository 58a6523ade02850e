from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from buckling_widgets import WarmedBar
from buckling_widgets.drawing.scene import DOWN, LEFT, RIGHT, UP
from tests.reading import handle, label, labels, readouts, scene_of, words
from tests.topics.columns.looking import Says, axes, diamonds, fits, line, on, printed, support, tones

METALS = {"S275": (210e3, 275, 12e-6), "aluminium": (70e3, 240, 23e-6)}  # E and f_y in MPa, and α


class Bar:
    """A round bar of length 1 between clamps."""

    def __init__(self, material, slenderness):
        self.E, self.strength, self.alpha = METALS[material]
        self.radius = 2 * 0.5 / slenderness
        self.euler = pi**2 * self.E / slenderness**2
        self.buckles, self.squashes = (stress / (self.E * self.alpha) for stress in (self.euler, self.strength))

    def rise(self, warming):
        """The bow δ·sin²πx is longer than its chord by π²δ²/4."""
        return 2 / pi * sqrt(self.alpha * max(warming - self.buckles, 0))

    def yields(self):
        return brentq(lambda t: self.euler + self.E * self.radius * 2 * pi**2 * self.rise(t) - self.strength, 0, 1e4)


@pytest.mark.parametrize("material", METALS)
@pytest.mark.parametrize("warming", [13, 57, 171])
def test_a_slender_bar_prints_and_plots_when_it_buckles_and_yields(material, warming):
    widget, bar = WarmedBar(material=material, slenderness=143, warming=warming), Bar(material, 143)
    scene, stress = scene_of(widget), min(bar.E * bar.alpha * warming, bar.euler)
    assert readouts(widget) == {
        "Buckles at ΔT_k": Says("{} K", bar.buckles),
        "Straight, it would yield at": Says("{} K", bar.squashes),
        "Mean compression": Says("{} MPa", stress),
    }
    assert tones(scene) == ["load", "yield", "response"]
    assert scene.formula == Says("ΔT_k = π²/(αλ²) = π² / ({}/K × {}²) = {} K", bar.alpha, 143, bar.buckles)
    alpha, slenderness, answer = printed(scene.formula)
    assert pi**2 / (alpha * slenderness**2) == approx(answer, abs=0.005)

    plot, corner, yields = scene.panels[1], complex(bar.buckles, bar.euler), complex(bar.yields(), bar.euler)
    assert axes(plot) == [("warming ΔT (K)", 0, 200), ("mean compression σ (MPa)", 0, 520)]
    solid = line(plot, tone="response", dash="solid")
    assert on(solid, [0, corner, yields])
    assert on([0, corner, yields], solid)
    assert line(plot, dash="dotted") == approx([yields, complex(200, bar.euler)])
    assert diamonds(plot, "load") == label(plot, "buckles").at == approx([corner])
    assert line(plot, tone="yield", dash="dashed") == approx([1j * bar.strength, 200 + 1j * bar.strength])
    assert on(label(plot, "strength f_y").at, line(plot, tone="yield"))
    assert handle(plot) == approx(complex(warming, stress))
    assert (words(plot.curve.name), len(plot.curve.paths)) == ("λ = 143", 2)


@pytest.mark.parametrize(("material", "warming", "tone"), [("S275", 43, "response"), ("aluminium", 171, "yield")])
def test_a_buckled_bar_bows_up_by_the_stated_exaggeration(material, warming, tone):
    scene, bar = scene_of(WarmedBar(material=material, slenderness=143, warming=warming)), Bar(material, 143)
    sketch = scene.panels[0]
    assert words(sketch.caption) == "round bar, deflection drawn 5 × larger"
    axis = line(sketch, tone=tone)
    along = np.linspace(0, 1, len(axis))
    assert axis == approx(along + 5j * bar.rise(warming) * np.sin(pi * along) ** 2)
    assert line(sketch, dash="dotted") == approx([0, 1])
    assert [support(sketch, 0), support(sketch, 1)] == [("clamp", {LEFT}), ("clamp", {RIGHT})]
    rise, heat = label(sketch, "δ"), label(sketch, f"ΔT = {warming} K")
    assert rise.text == Says("δ = L/{}", 1 / bar.rise(warming))
    assert (rise.at, rise.sides) == (approx([0.5 + 5j * bar.rise(warming)]), [UP])
    assert (heat.at, heat.sides) == ([0.5], [DOWN])
    assert fits(sketch)
    assert sketch.description == words(scene.meaning)
    if tone == "yield":
        sentence = "It has buckled, and its bending made it yield at {} K. Past that, elastic theory no longer holds."
        assert scene.meaning == Says(sentence, bar.yields())
    else:
        assert words(scene.meaning).startswith("It has buckled: more warmth goes into the bow and not into force")


@pytest.mark.parametrize(
    ("slenderness", "warming", "tone", "start"),
    [
        (143, 39, "response", "It is still straight, with σ = EαΔT. A stiffer material would not help: E cancels"),
        (71, 108, "response", "It is still straight"),
        (71, 111, "yield", "This bar is too stocky to buckle elastically. It has yielded"),
        (71, 190, "yield", "This bar is too stocky to buckle elastically. It has yielded"),
    ],
)
def test_a_bar_that_has_not_buckled_is_straight(slenderness, warming, tone, start):
    scene = scene_of(WarmedBar(material="S275", slenderness=slenderness, warming=warming))
    assert not line(scene.panels[0], tone=tone).imag.any()
    assert list(labels(scene.panels[0])) == [f"ΔT = {warming} K"]
    assert words(scene.meaning).startswith(start)


def test_a_stocky_bar_stops_at_its_strength_and_never_buckles():
    scene, bar = scene_of(WarmedBar(material="S275", slenderness=71, warming=190)), Bar("S275", 71)
    plot, corner = scene.panels[1], complex(bar.squashes, 275)
    assert [readout.value for readout in scene.readouts][::2] == [Says("{} K", bar.buckles), "275 MPa"]
    assert tones(scene)[0] == "reference"
    assert line(plot, tone="response", dash="solid")[-1] == approx(corner)
    assert line(plot, dash="dotted") == approx([corner, 200 + 275j])
    assert handle(plot) == approx(190 + 275j)
    assert not diamonds(plot, "load")


def test_a_bar_that_yields_beyond_the_plot_is_solid_to_its_edge():
    plot, bar = scene_of(WarmedBar(material="aluminium", slenderness=290)).panels[1], Bar("aluminium", 290)
    assert bar.yields() > 200
    assert line(plot, tone="response", dash="solid")[-1] == approx(complex(200, bar.euler))
