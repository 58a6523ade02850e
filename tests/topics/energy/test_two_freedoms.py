"""The bowl, its contours and its Hessian, against the two printed potentials."""

import numpy as np
import pytest
from pytest import approx

from buckling_widgets import TwoFreedoms
from tests.reading import arrows, handle, paths, scene_of, words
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
from tests.topics.shells.surfaces import colour_scale

K1 = 11.5
each_case = pytest.mark.parametrize(
    ("model", "P"),
    [("three-bars", 0.46), ("three-bars", 1.74), ("three-bars", 3.38), ("springs", 0.46), ("springs", 2.7)],
)


def scene(model, P):
    return scene_of(TwoFreedoms(model=model, load=P, axial_spring=K1))


def potential(model, P, q):
    q1, q2 = np.real(q), np.imag(q)
    if model == "springs":
        return K1 * q1**2 / 2 + q2**2 / 2 - P * q1 - P * q2**2 / 2
    return ((2 * q1 - q2) ** 2 + (2 * q2 - q1) ** 2) / 2 - P * (q1**2 + (q2 - q1) ** 2 + q2**2) / 2


def centre(model, P):
    return P / K1 if model == "springs" else 0


def height(model, P, q):
    return potential(model, P, q) - potential(model, P, centre(model, P))


def eigenvalues(model, P):
    return 1 - P, (K1 + 0 * P if model == "springs" else 9 - 3 * P)


@each_case
def test_the_answers_the_formula_and_the_hessian(model, P):
    shown, (low, high), bars = scene(model, P), eigenvalues(model, P), model == "three-bars"
    kind, values, determinant, critical = answers(shown)
    assert (kind, shown.readouts[0].tone) == (
        ("Equilibrium: stable", "response") if P < 1 else ("Equilibrium: unstable", "load")
    )
    assert reads(values, "Eigenvalues μ_1, μ_2: #, #", low, high, figures=3)
    assert reads(determinant, "Determinant: #", low * high)
    assert critical == ("Critical loads in k/l: 1, 3" if bars else "Critical loads in k_2 l: 1")  # the course
    if bars:
        assert reads(shown.formula, "V = k((2q_1 − q_2)² + (2q_2 − q_1)²)/(2l²) − P(q_1² + (q_2 − q_1)² + q_2²)/(2l)")
    else:
        assert reads(shown.formula, "V = k_1 q_1²/2 + k_2 q_2²/2 − P q_1 − P q_2²/(2l),   q_1 = P/k_1 = # l", P / K1)
    name, matrix, rest = shown.below[0].parts
    hessian = (5 - 2 * P, P - 4, P - 4, 5 - 2 * P) if bars else (K1, 0, 0, 1 - P)
    cells = "; ".join(" ".join(map(words, row)) for row in matrix.cells)
    template = f"H = # #; # # {'k/l²' if bars else 'k_2'},   det H = μ_1 μ_2 = #"
    assert reads(f"{words(name)} {cells} {words(rest)}", template, *hessian, low * high)


@pytest.mark.parametrize(
    ("P", "kind", "sentence"),
    [
        (0.96, "stable", "Both eigenvalues are positive, so the potential is a bowl"),
        (1.0, "neutral", "The critical load: the determinant is zero"),
        (2.96, "unstable", "One eigenvalue is negative, so the potential is a saddle"),
        (3.0, "unstable", "The second critical load: the determinant is zero again"),
        (3.04, "unstable", "The determinant is positive again, yet this is a hilltop"),
    ],
)
def test_the_sentence_follows_the_eigenvalues(P, kind, sentence):
    shown = scene("three-bars", P)
    assert reads(shown.meaning, sentence + "…")
    assert (shown.readouts[0].value, shown.readouts[0].tone == "load") == (kind, P >= 1)


def test_the_three_bars_stand_in_the_symmetric_mode():
    sketch = scene("three-bars", 1.74).panels[0]
    joints = np.array([0, 1, 1, 0]) * 0.5 / 2**0.5 + 1j * np.arange(4)
    assert line(sketch, tone="response") == approx(joints, abs=1e-6)
    assert line(sketch, dash="dotted") == approx(np.array([0, 3j]))
    assert has_supports(sketch, (0, "x y"), (3j, "x"))
    named = labels_at(sketch, "k, q_1") + labels_at(sketch, "k, q_2")
    assert coils(sketch) == hinges(sketch)[2:] == named == approx(list(joints[1:3]), abs=1e-6)
    assert arrows(sketch) == [(3j, -1j)]
    assert arrow_ends(sketch)[0][1] == 6j
    assert labels_at(sketch, "P") + labels_at(sketch, "l") == [3j, 0.5j]
    (dimension,) = paths(sketch, tone="reference", dash="solid")
    assert list(dimension.points[0]) == [0, 1j]
    assert inside(sketch, joints)
    assert words(sketch.caption) == "moved the way that is least stiff"


def test_the_bar_sinks_on_its_axial_spring():
    sketch = scene("springs", 2.7).panels[0]
    foot, head = line(sketch, tone="response")
    assert foot == approx(-2.7j / K1)
    assert abs(head - foot) == approx(1, abs=1e-3)
    assert line(sketch, dash="dotted") == approx(np.array([foot, foot + 1j]))
    (ground, top), (anchor, end) = springs(sketch)
    assert (top, end, ground.real, anchor.imag) == approx((foot, head, 0, head.imag))
    assert ground.imag < -3.6 / 8
    assert anchor.real < 0 < head.real
    assert has_supports(sketch, (ground, "x y rz"), (anchor, "x"), (foot, "x"))
    assert arrows(sketch) == [(head, -1j)]
    named = [at for text in ("k_1, q_1", "k_2, q_2", "l", "P") for at in labels_at(sketch, text)]
    assert named == approx([(ground + foot) / 2, (anchor + head) / 2, (foot + head) / 2, head])
    assert inside(sketch, [ground, anchor, head])


@each_case
def test_contours_are_level_and_dashed_below_the_equilibrium(model, P):
    plot, (low, high) = scene(model, P).panels[1], eigenvalues(model, P)
    levels = np.repeat(0.15 * np.array([0.02, 0.08, 0.18, 0.32, 0.5, 0.72, 1]), 2)[:, None]
    for dash, tone, sign, exists in (("solid", "load", 1, high > 0), ("dashed", "response", -1, low < 0)):
        found = lines(plot, dash=dash, tone=tone)
        assert len(found) == exists
        for rows in found:
            assert height(model, P, rows) == approx(sign * levels * np.ones(rows.shape))
            assert rows.mean() == approx(centre(model, P))
    assert circles(plot, fill="ink" if P < 1 else "paper") == approx([centre(model, P)])
    middle = 0.2 if model == "springs" else 0
    assert ranges(plot) == approx((middle - 0.39, middle + 0.39, -0.3, 0.3))
    assert titles(plot) == ("q_1/l (contours of V, dashed below the equilibrium)", "q_2/l")


@each_case
def test_the_surface_is_the_potential_and_its_colours_are_those_of_the_scale(model, P):
    surface = scene(model, P).panels[2]
    (disc, values), (arms, rim, axes) = surface.patches[0], surface.wires
    for points in (disc, arms.points, rim.points):
        assert points[..., 2] == approx(height(model, P, centre(model, P) + points[..., 0] + 1j * points[..., 1]))
    assert colour_scale(surface) == "V over that of the equilibrium: −0.15, 0, 0.15"
    assert 0.15 * values == approx(disc[..., 2])
    assert arms.points[:, -1, 2] == approx(np.multiply(eigenvalues(model, P), [0.3**2 / 2, 0.18**2 / 2]))
    assert (*surface.low, *surface.high) == approx((-0.255, -0.255, -0.1, 0.255, 0.255, 0.15))
    assert rim.points[0] == approx(disc[-1])
    assert np.ptp(np.hypot(*disc[-1].T[:2])) == approx(0.3 - 0.18)
    assert axes.points[0] == approx(np.array([[0.324, 0, 0], [0, 0, 0], [0, 0.324, 0]]))
    assert [tag.text for tag in surface.tags] == ["●", "q₁", "q₂"]
    assert np.array([tag.at for tag in surface.tags]) == approx(np.array([[0, 0, 0.012], [0.36, 0, 0], [0, 0.36, 0]]))


@each_case
def test_the_eigenvalues_and_their_product_are_plotted_against_the_load(model, P):
    plot, bars = scene(model, P).panels[3], model == "three-bars"
    curves, product = np.array(lines(plot, tone="response")), line(plot, dash="dotted")
    exact = np.array(eigenvalues(model, product.real))
    assert curves == approx(product.real + 1j * exact)
    assert product.imag == approx(exact.prod(axis=0))
    assert (*product.real[[0, -1]], *ranges(plot)[:2], *line(plot, tone="muted")) == approx([0, 3.6] * 3)
    assert inside(plot, [*curves, product])
    assert plot.y.span < np.ptp(np.imag([*curves, product])) + 3
    assert diamonds(plot) == approx([1, 3] if bars else [1])
    assert [handle(plot), *circles(plot)] == approx([complex(P, value) for value in eigenvalues(model, P)])
    for name, curve in (("μ_1", curves[0]), ("μ_2", curves[1]), ("det H", product)):
        assert label_on(plot, name, curve)
    assert titles(plot) == ("load P in k/l" if bars else "load P in k_2 l", "eigenvalues")
    assert reads(plot.curve.name, "eigenvalues from # and #", *eigenvalues(model, 0))
