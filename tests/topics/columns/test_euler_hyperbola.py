from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from buckling_widgets import EulerHyperbola
from buckling_widgets.drawing.scene import DOWN, LEFT, RIGHT, UP
from tests.driving import csv_rows
from tests.reading import handle, label, labels, readouts, scene_of, words
from tests.topics.columns.looking import (
    FEET,
    HEADS,
    Says,
    assert_pushed,
    axes,
    box,
    cells,
    dots,
    fits,
    line,
    lines,
    on,
    printed,
    support,
    tones,
)

#: E, f_y and the top of the plot, in MPa.
MATERIALS = {"S355": (210e3, 355, 520), "aluminium": (70e3, 240, 300), "timber": (10e3, 21, 30)}
LIMIT = pi * sqrt(210e3 / 355)


def ideal(relative):
    return 1 / max(relative, 1) ** 2


def perry(relative, eta):
    """The lower root of (1 − χ)(1 − χλ̄²) = ηχ."""
    return brentq(lambda chi: (1 - chi) * (1 - chi * relative**2) - eta * chi, 0, ideal(relative)) if eta > 0 else 1


def core(relative, power):
    """The elastic share τ of a flange: the mean stress 1 − 0.3τ² is Euler's, with τ or τ³ of the stiffness."""
    return brentq(lambda t: t**power - relative**2 * (1 - 0.3 * t**2), 0, 1) if 0.7 * relative**2 < 1 else 1


def eurocode(name, alpha):
    return f"Eurocode 3 {name}", name, "code", lambda r: perry(r, alpha * (r - 0.2))


def tangent(axis, power):
    name, tone = f"{axis} axis", "muted" if power == 1 else "rule"
    return f"Tangent modulus, {name}", name, tone, lambda r: min(1 - 0.3 * core(r, power) ** 2, ideal(r))


#: For S355: the name, the name on the plot, the colour, and χ against λ̄.
CURVES = {
    **{name: eurocode(name, a) for name, a in {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}.items()},
    "AISC": ("AISC", "AISC", "ink", lambda r: 0.658 ** (r**2) if r <= 1.5 else 0.877 / r**2),
    "Johnson": ("Johnson", "Johnson", "rule", lambda r: 1 - r**2 / 4 if r < sqrt(2) else ideal(r)),
    "Tetmajer": (
        "Tetmajer-Jasinski",
        "Tetmajer",
        "yield",
        lambda r: min((335 - 0.62 * r * LIMIT) / 355, ideal(r)) if r < 2 else ideal(r),
    ),
    "Perry": ("Perry, bow L/1000", "Perry", "yield", lambda r: perry(r, 2 * r * LIMIT / 1000)),
    "tangent-strong": tangent("strong", 1),
    "tangent-weak": tangent("weak", 3),
}


@pytest.mark.parametrize("slenderness", [41, 137])
@pytest.mark.parametrize("material", MATERIALS)
def test_the_readouts_give_eulers_stress_and_the_sentence_what_governs(material, slenderness):
    widget, (E, strength, _top) = EulerHyperbola(material=material, slenderness=slenderness), MATERIALS[material]
    scene, euler, limit = scene_of(widget), pi**2 * E / slenderness**2, pi * sqrt(E / strength)
    assert readouts(widget) == {
        "Euler stress σ_k": Says("{} MPa", euler),
        "Strength f_y": f"{strength} MPa",
        "Limit slenderness λ_1": Says("{}", limit),
        "Relative λ̄ = λ/λ_1": Says("{}", slenderness / limit),
    }
    assert tones(scene) == ["response" if euler < strength else "reference", "load", "ink", "ink"]
    assert scene.formula == Says("σ_k = π²E / λ² = π² × {} GPa / {}² = {} MPa", E / 1e3, slenderness, euler)
    modulus, ratio, answer = printed(scene.formula)
    assert pi**2 * 1e3 * modulus / ratio**2 == approx(answer, rel=5e-4)  # four figures
    slender = "Slender: the ideal column buckles at {} % of its strength, and more strength would not help it."
    stocky = "Stocky: the ideal column reaches its strength, {} MPa, before it can buckle."
    sentence, value = (slender, 100 * euler / strength) if euler < strength else (stocky, strength)
    assert scene.meaning == Says(sentence + " A real one may carry less.", value)
    assert not scene.table
    assert not scene.warnings


@pytest.mark.parametrize(
    ("material", "slenderness", "verdict", "height"),
    [
        ("S355", 77, "buckles", 1),
        ("S355", 76, "yields", 1),
        ("S355", 230, "buckles", 1),
        ("timber", 41, "crushes", 1),
        ("aluminium", 7, "yields", 0.3 * 7 / 4),
    ],
)
def test_the_round_bar_has_its_true_proportions_and_bows_only_if_it_buckles(material, slenderness, verdict, height):
    sketch, (E, strength, _top) = (
        scene_of(EulerHyperbola(material=material, slenderness=slenderness)).panels[0],
        MATERIALS[material],
    )
    assert sketch.caption == Says("round bar to scale, L/d = {}", slenderness / 4)
    assert sketch.description == f"{words(sketch.caption)}: {verdict}."
    s, radius, tone = np.linspace(0, 1, 41), 2 * height / slenderness, "response" if verdict == "buckles" else "load"
    axis = 0.1 * (verdict == "buckles") * np.sin(pi * s) + 1j * height * s
    assert line(sketch, tone=tone) == approx(np.r_[axis - radius, axis[::-1] + radius, -radius])
    assert line(sketch, fill=tone) == approx(line(sketch, tone=tone))
    assert line(sketch, dash="dotted") == approx([0, 1j * height])
    assert (label(sketch, verdict).at, label(sketch, verdict).tone) == (approx([axis[20] + radius]), tone)
    assert label(sketch, "σ").text == Says("σ = {} MPa", min(strength, pi**2 * E / slenderness**2))
    assert support(sketch, 0) == FEET["pinned"]
    assert support(sketch, 1j * height - radius * (slenderness < 80)) == HEADS["pinned"]  # at a thick bar's face
    assert_pushed(sketch, 1j * height)
    assert fits(sketch)


@pytest.mark.parametrize("kind", ["absolute", "normalised"])
@pytest.mark.parametrize(("material", "slenderness"), [("S355", 137), ("aluminium", 41), ("timber", 93)])
def test_the_hyperbola_is_cut_off_by_the_strength(material, slenderness, kind):
    plot = scene_of(EulerHyperbola(material=material, slenderness=slenderness, axes=kind)).panels[1]
    E, strength, top = MATERIALS[material]
    limit = pi * sqrt(E / strength)
    if kind == "absolute":
        across, up, right = limit, strength, 300
        assert axes(plot) == [("slenderness λ", 0, right), ("stress σ (MPa)", 0, top)]
    else:
        across, up, right, top = 1, 1, 3.2, 1.4
        assert axes(plot) == [("relative slenderness λ̄", 0, right), ("χ = σ/f_y", 0, top)]
    corner, curve = complex(across, up), line(plot, tone="response", dash="solid")
    for points in (curve, label(plot, "Euler").at):
        assert points.imag == approx([up * ideal(x / across) for x in points.real])
        assert points.real.max() < right + 1e-9
    assert [curve[0], curve[-1].real, np.diff(curve.real).min() > 0] == approx([1j * up, right, True])
    assert on(corner, curve)
    assert plot.curve.paths[0].points == approx(curve)
    beyond = line(plot, tone="reference", dash="dotted")
    assert beyond.imag == approx(up * (across / beyond.real) ** 2)
    assert [beyond[0].imag, beyond[-1]] == approx([top, corner])
    assert line(plot, tone="reference", dash="dashed") == approx([across, corner])
    assert line(plot, tone="load", dash="dashed") == approx([corner, complex(right, up)])
    assert box(line(plot, fill="load")) == approx([0, complex(across, top)])
    assert on(label(plot, "strength f_y").at, line(plot, tone="load"))
    assert label(plot, "λ_1").at == approx([corner])
    stocky = label(plot, "stocky: crushes" if material == "timber" else "stocky: yields")
    assert all(0 < at.real < across and 0 < at.imag < top for at in stocky.at)
    assert all(across < at.real < right and 0 < at.imag < top for at in label(plot, "slender: buckles").at)
    point = complex(across * slenderness / limit, up * ideal(slenderness / limit))
    assert handle(plot) == approx(point)
    assert line(plot, tone="response", dash="dotted") == approx([1j * point.imag, point, point.real])


def test_a_column_beyond_the_normalised_plot_stands_at_its_edge_and_says_so():
    plot = scene_of(EulerHyperbola(material="S355", slenderness=280, axes="normalised")).panels[1]
    assert handle(plot) == approx(3.2 + 1j * ideal(280 / LIMIT))
    assert label(plot, "off").text == Says("off the plot: {} →", 280 / LIMIT)
    assert all(at.real == 3.2 and 0 < at.imag < 1.4 for at in label(plot, "off").at)


@pytest.mark.parametrize(("kind", "across", "up"), [("absolute", LIMIT, 355), ("normalised", 1, 1)])
@pytest.mark.parametrize("key", CURVES)
def test_each_curve_for_real_columns_is_drawn_named_and_marked_at_its_own_value(key, kind, across, up):
    plot = scene_of(EulerHyperbola(material="S355", slenderness=67, curves=[key], axes=kind)).panels[-1]
    _name, short, tone, chi = CURVES[key]
    curve, name = line(plot, tone=tone, dash="solid", fill=None), labels(plot)[short]
    for points in (curve, name.at):
        assert points.imag == approx([up * chi(x / across) for x in points.real])
    assert [curve[0].real, curve[-1].real] == approx([0, plot.x.high])
    assert name.tone == tone
    assert name.sides[0] == (LEFT + DOWN if key in ("b", "c", "d", "Perry") else RIGHT + UP)
    assert dots(plot, tone) == approx([complex(across * 67 / LIMIT, up * chi(67 / LIMIT))])


@pytest.mark.parametrize("slenderness", [67, 137])
def test_the_table_gives_each_curves_factor_and_stress(slenderness):
    table = scene_of(EulerHyperbola(material="S355", slenderness=slenderness, curves=list(CURVES))).table
    factors = {name: chi(slenderness / LIMIT) for name, _short, _tone, chi in CURVES.values()}
    assert cells(table) == [
        ["Curve", "χ", "Stress χ·f_y"],
        *([name, Says("{}", chi), Says("{} MPa", 355 * chi)] for name, chi in factors.items()),
    ]


@pytest.mark.parametrize(("kind", "strength"), [("absolute", 355), ("normalised", 1)])
def test_the_saved_curve_is_in_the_units_of_the_axes(kind, strength):
    first = csv_rows(EulerHyperbola(material="S355", axes=kind))[1]
    assert [float(cell) for cell in first[1:3]] == [0, strength]


def test_a_curve_for_another_material_is_named_but_not_drawn():
    scene = scene_of(EulerHyperbola(material="timber", curves=["b", "Johnson", "Perry"]))
    assert scene.warnings == ["Not drawn, since not made for this material: Eurocode 3 b, Johnson."]
    assert [row[0] for row in cells(scene.table)] == ["Curve", "Perry, bow L/1000"]
    assert not lines(scene.panels[1], tone="code")


@pytest.mark.parametrize("slenderness", [53, 80, 137])
def test_the_flanges_yield_from_their_tips_and_carry_the_stress_of_the_curve(slenderness):
    widget = EulerHyperbola(material="S355", slenderness=slenderness, curves=["tangent-weak", "tangent-strong"])
    strong, weak, _plot = scene_of(widget).panels
    for sketch, axis, power in ((strong, "strong", 1), (weak, "weak", 3)):
        elastic, chi = core(slenderness / LIMIT, power), CURVES[f"tangent-{axis}"][3](slenderness / LIMIT)
        assert sketch.caption == Says(f"{axis} axis: {{}} % elastic", 100 * elastic, figures=2)
        flanges = [box(flange) for flange in line(sketch, tone="ink", fill=None)]
        assert np.array(flanges) == approx(np.array([[-1, 1 + 0.16j], [-1 + 1.54j, 1 + 1.7j]]))
        assert box(line(sketch, tone="reference", dash="solid")) == approx([-0.04 + 0.16j, 0.04 + 1.54j])
        tips = [box(tip) for tips in lines(sketch, fill="yield") for tip in tips]
        left, right = [[a, b - 1 - elastic] for a, b in flanges], [[a + 1 + elastic, b] for a, b in flanges]
        assert np.array(tips) == approx(np.array((left + right) * (elastic < 1)))
        assert ("yielded" in labels(sketch)) == (elastic < 1)
        # The axis runs through the centroid: along the flanges if it is the strong one, and else along the web.
        start, end = line(sketch, tone="response", dash="dashed")
        assert on(0.85j, [start, end])
        assert abs((end - start).real if axis == "strong" else (end - start).imag) == approx(abs(end - start))
        assert abs(end - start) > 1.7

        (zero, strength) = line(sketch, tone="muted"), line(sketch, tone="load", dash="dashed")
        base, unit = zero[0].imag, (strength[0] - zero[0]).imag
        assert [*zero, *strength] == approx(np.array([-1, 1, -1, 1]) + 1j * (base + unit * np.array([0, 0, 1, 1])))
        assert (base - 0.3 * unit > 1.7, unit > 0) == (True, True)  # clear of the section, with compression upward
        assert label(sketch, "f_y").at == approx([strength[0]])
        residual, total = line(sketch, tone="reference", dash="dashed"), line(sketch, tone="response", dash="solid")
        assert line(sketch, fill="response") == approx(total)
        assert total[[0, -1]] == approx(zero)
        across = np.array([-1, -elastic, 0, elastic, 1])
        assert residual == approx(across + 1j * (base + unit * (0.6 * np.abs(across) - 0.3)))
        stresses = (total[1:-1].imag - base) / unit
        assert total[1:-1].real == approx(across)
        assert stresses == approx(stresses[2] + 0.6 * np.minimum(np.abs(across), elastic))
        assert np.diff(across) @ (stresses[1:] + stresses[:-1]) / 4 == approx(chi)
        assert (stresses[0] == approx(1)) == (elastic < 1)
        assert all(abs(at.real) < 1 and abs(at.imag - base) < 0.3 * unit for at in label(sketch, "residual").at)
        assert fits(sketch)
