"""The plate's picture, against closed forms, the course, and a double sine series."""

from functools import cache
from math import pi

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import eigh

from buckling_widgets import PlateExplorer
from tests.reading import arrows, handle, label, labels, numbers, paths, scene_of, words
from tests.topics.energy.marks import answers, arrow_ends, diamonds, inside, lies_on, line, lines, ranges, reads, titles
from tests.topics.shells.surfaces import colour_scale, slant

PLATE = {"aspect": 2.3, "width": 0.41, "thickness": 3.2e-3, "modulus": 195e9, "poisson": 0.28, "sx": 17e6}
EULER = pi**2 * 195e3 / (12 * (1 - 0.28**2)) * (3.2 / 410) ** 2  # MPa
MIXED = {"sy": -6e6, "txy": 9e6, "psi": -0.6}
STIFFENED = {"stiffener": "middle", "delta": 0.12}


@cache
def scene(**changes):
    return scene_of(PlateExplorer(**PLATE | changes))


def coefficient(m, aspect=2.3, n=1):
    return (m / aspect + n**2 * aspect / m) ** 2


def series(aspect=2.3, sx=1, sy=0, txy=0, psi=1, gamma=0, delta=0, along=14, across=14):
    """The lowest factor on the stresses, in units of Euler's stress, of a simply supported plate."""
    s, weights = np.polynomial.legendre.leggauss(150)
    s, weights = (s + 1) / 2, weights / 2
    m, n = (pi * np.arange(1, count + 1) for count in (along, across))
    X, Y, a = np.sin(np.outer(m, s)), np.sin(np.outer(n, s)), m / aspect
    middle = np.outer(np.sin(n / 2), np.sin(n / 2))
    K = np.diag(np.add.outer(a**2, n**2).ravel() ** 2 / 4) + gamma * np.kron(np.diag(a**4 / 2), middle)
    G = sx * np.kron(np.diag(a**2 / 2), Y * (1 + (psi - 1) * s) * weights @ Y.T + delta * (1 + psi) / 2 * middle)
    G += sy * np.kron(np.eye(along) / 2, np.diag(n**2 / 2))
    twist = np.kron(a[:, None] * np.cos(np.outer(m, s)) * weights @ X.T, Y * weights @ (n * np.cos(np.outer(s, n))))
    return 1 / eigh(G + txy * (twist + twist.T), K, eigvals_only=True)[-1] / pi**2


def stiffened(gamma, **loads):
    return series(gamma=gamma, delta=0.12, **{"along": 6, "across": 40} | loads)


def test_the_answers_and_the_formula_of_a_compressed_plate():
    k, shown = coefficient(2), scene()
    template = "Critical stress σ_cr: # MPa; Coefficient k: #; Load factor: #; Half-waves m: 2"
    assert reads("; ".join(answers(shown)), template, k * EULER, k, k * EULER / 17)
    template = "σ_cr = k π²E/(12(1 − ν²))·(t/b)² = #·π²·195000/(12(1 − 0.28²))·(3.2/410)² = # MPa"
    assert reads(shown.formula, template, k, k * EULER)
    assert not shown.warnings


@pytest.mark.parametrize(("aspect", "m", "moral"), [(2.3, 2, "A longer"), (1.2, 1, "A longer"), (0.6, 1, "A short")])
def test_the_handbook_s_coefficient(aspect, m, moral):
    template = f"The handbook has k = (mb/a + a/(mb))², which is # for m = {m}. {moral} plate …"
    assert reads(scene(aspect=aspect).meaning, template, coefficient(m, aspect))


@pytest.mark.parametrize(
    ("aspect", "fit", "k"), [(1.4, "5.34 + 4(b/a)²", 5.34 + 4 / 1.96), (0.7, "4 + 5.34(b/a)²", 4 + 5.34 / 0.49)]
)
def test_shear_is_named_tau_and_the_handbook_s_fit_is_near(aspect, fit, k):
    shown, exact = scene(aspect=aspect, sx=0.0, txy=13e6), series(aspect, sx=0, txy=1)
    assert reads(shown.meaning, f"Shear compresses one diagonal, … The handbook's fit k = {fit} gives #.", k)
    assert k == approx(exact, rel=0.06)
    expected = (approx(value, rel=1e-3) for value in (exact * EULER, exact, exact * EULER / 13))
    assert reads(
        "; ".join(answers(shown)), "Critical stress τ_cr: # MPa; Coefficient k: #; Load factor: #; …", *expected
    )
    assert reads(shown.formula, "τ_cr = k … = # MPa", approx(exact * EULER, rel=1e-3))


def test_the_buckles_lie_across_the_diagonal_that_the_shear_arrows_compress():
    plan, mode, _plot = scene(aspect=1.4, sx=0.0, txy=13e6).panels
    for at, direction in arrows(plan):
        assert direction == approx(1j if at.real == 0 else -1j if at.real == 1.4 else 1 if at.imag == 0 else -1)
    assert {direction for _at, direction in arrows(plan)} == {1, -1, 1j, -1j}
    for (at, _direction), ends in zip(arrows(plan), arrow_ends(plan), strict=True):
        assert not inside(plan, at + 1e-3 * np.mean(ends))
    assert slant(mode.patches[0].values) > 0.3


@pytest.mark.parametrize(
    ("changes", "loads", "reference"),
    [
        (MIXED, {"sx": 17, "sy": -6, "txy": 9, "psi": -0.6}, 17),
        ({"sx": -5e6, "sy": 8e6}, {"sx": -5, "sy": 8}, 8),
        ({"sx": -12e6, "psi": -0.75}, {"sx": -12, "psi": -0.75}, 9),
    ],
)
def test_k_is_given_for_the_stress_that_the_sentence_names(changes, loads, reference):
    shown, factor = scene(**changes), series(**loads) * EULER
    expected = (approx(value, rel=1e-3) for value in (factor * reference, factor * reference / EULER, factor))
    assert reads(
        "; ".join(answers(shown)), "Critical stress σ_cr: # MPa; Coefficient k: #; Load factor: #; …", *expected
    )
    assert reads(shown.meaning, "The edges, … greatest compression along the plate, or else across it, or else …")


def test_the_yield_warning_gives_von_mises_s_stress_at_the_worse_edge():
    factor = series(sx=17, sy=-6, txy=9, psi=-0.6) * EULER
    stress = factor * (17**2 + 17 * 6 + 6**2 + 3 * 9**2) ** 0.5
    (warning,) = scene(**MIXED, strength=85e6).warnings
    template = "It would yield first: elastic buckling needs # MPa, and the yield strength is 85 MPa."
    assert reads(warning, template, stress, figures=3)
    stress = series(sx=-12, psi=-0.75) * EULER * 12  # at the edge in tension
    assert reads(scene(sx=-12e6, psi=-0.75, strength=85e6).warnings[0], template, approx(stress, rel=5e-3))
    stress = series(sx=-5, sy=8, psi=1) * EULER * (5**2 + 5 * 8 + 8**2) ** 0.5
    assert reads(scene(sx=-5e6, sy=8e6, strength=9e6).warnings[0], template.replace("85", "9"), stress, figures=3)
    assert scene(strength=0.99e6 * coefficient(2) * EULER).warnings
    assert not scene(strength=1.01e6 * coefficient(2) * EULER).warnings


def test_the_plan_is_to_scale_and_names_its_loads():
    plan = scene(**MIXED).panels[0]
    assert line(plan, fill=None) == approx(np.array([1j, 0, 2.3, 2.3 + 1j, 1j]))
    assert (plan.low, plan.high) == approx((0, 2.3 + 1j))
    assert words(plan.caption) == "a × b = 943 × 410 mm"
    assert list(labels(plan)) == ["σ_x = 17, σ_y = −6, τ = 9 MPa", "dashed: simple"]
    assert [mark.at[0] for mark in labels(plan).values()] == approx([1.15 + 1j, 1.15])
    assert next(iter(labels(scene().panels[0]))) == "σ_x = 17 MPa"


def test_arrows_push_for_compression_pull_for_tension_and_grow_with_the_stress():
    plan = scene(sy=-8e6, psi=-0.6).panels[0]
    seen = set()
    for (at, direction), (tail, tip) in zip(arrows(plan), arrow_ends(plan), strict=True):
        level = abs(direction.real) > 0.5
        assert at.real in (0, approx(2.3)) if level else at.imag in (0, 1)
        inward = (1 if at.real == 0 else -1) if level else (1j if at.imag == 0 else -1j)
        stress = 17 * (1 - 1.6 * at.imag) if level else -8
        assert tip - tail == approx(inward * np.sign(stress) * max(24 * abs(stress) / 17, 9))
        assert max((tip / inward).real, (tail / inward).real) == approx(-16)
        seen.add((inward, stress > 0))
    assert len(seen) == 6
    assert {direction for _at, direction in arrows(scene().panels[0])} == {1, -1}


def test_each_edge_is_drawn_as_it_is_held():
    plan, mode, plot = scene(aspect=1.3, edges="CSSF").panels
    assert "dashed: simple, hatched: clamped, bare: free" in labels(plan)
    lower, right = paths(plan, dash="dashed")
    assert np.array([lower.points, right.points]) == approx(np.array([[0, 1.3], [1.3, 1.3 + 1j]]))
    assert all(inside(plan, edge.points + 1e-3 * edge.offsets) for edge in (lower, right))
    assert line(plan, width=2.4) == approx(np.array([1j, 0]))
    (hatches,) = [path for path in paths(plan) if np.ndim(path.points) == 2]
    assert not hatches.points.real.any()
    assert hatches.offsets[1].real < 0
    points, w = mode.patches[0]
    assert np.abs(np.r_[w[0], w[-1], w[:, 0]]).max() < 1e-9
    assert w[:, -1].max() == approx(1)
    assert abs(w[1, -1]) < 0.3 * abs(w[-2, -1])
    for wire, edge in zip(mode.wires, (points[0], points[:, 0], points[-1], points[:, -1]), strict=True):
        assert wire.points[0] == approx(edge)
    clamped, simple, other, free = (wire.width for wire in mode.wires)
    assert clamped > simple == other > free
    assert "CSSF" in plan.description
    assert words(plot.curve.name) == "CSSF"


@pytest.mark.parametrize(("aspect", "mode", "m"), [(2.3, 1, 2), (2.3, 2, 3), (2.3, 3, 4), (0.6, 1, 1)])
def test_the_surface_is_the_chosen_sine_mode(aspect, mode, m):
    shown = scene(aspect=aspect, mode=mode)
    surface = shown.panels[1]
    (points, values), shorter = surface.patches[0], min(aspect, 1)
    x, y, z = np.moveaxis(points, 2, 0)
    assert (x.min(), y.min(), x.max(), y.max()) == approx((0, 0, aspect, 1))
    exact = np.sin(m * pi * x / aspect) * np.sin(pi * y)
    assert values == approx(exact / exact.max(), abs=2e-3) or values == approx(-exact / exact.max(), abs=2e-3)
    assert z == approx(0.16 * shorter * values)
    assert (*surface.low[:2], *surface.high[:2], surface.low[2]) == approx((0, 0, aspect, 1, -surface.high[2]))
    assert reads(surface.caption, f"mode {mode}, load factor #; drag to turn", coefficient(m, aspect) * EULER / 17)
    assert surface.description == f"The mode, with {m} half-waves along the plate."
    assert colour_scale(surface) == "deflection, to any scale: −1, 0, 1"
    a, b = surface.tags
    assert (a.text, a.at[0], b.text, b.at[1]) == ("a", approx(aspect / 2), "b", 0.5)
    assert -0.2 < a.at[1] < 0 < b.at[0] - aspect < 0.2
    assert len(surface.wires) == 4
    assert answers(shown) == answers(scene(aspect=aspect))


def test_the_garland_is_the_three_lowest_modes_with_their_half_waves():
    plot, k = scene().panels[2], coefficient(2)
    lowest, higher = line(plot, width=2.8), line(plot, tone="reference")
    exact = np.sort([coefficient(m, lowest.real, n) for m in range(1, 10) for n in (1, 2, 3)], axis=0)
    assert np.vstack([lowest, higher]) == approx(lowest.real + 1j * exact[:3], rel=1e-3)
    assert lowest.real[[0, -1]] == approx([0.2, 5])
    assert handle(plot) == approx(2.3 + 1j * k)
    assert line(plot, dash="dotted") == approx(np.array([2.3, 2.3 + 1j * k]))
    assert list(labels(plot)) == ["m = 1", "2", "3", "4", "5", "higher modes"]
    for m, mark in enumerate(list(labels(plot).values())[:5], 1):
        assert mark.at.imag == approx(coefficient(m, mark.at.real), rel=1e-3)
        assert lies_on(mark.at, lowest)
    assert lies_on(label(plot, "higher").at, higher)
    assert titles(plot) == ("aspect ratio a/b", "buckling coefficient k")
    assert ranges(plot) == approx((0, 5.15, 0, 8))
    assert plot.curve.paths[0].points == approx(lowest)
    assert reads(plot.description, "The garland of k against a/b. Here k is #.", k)
    steep = scene(aspect=0.25).panels[2]
    assert inside(steep, handle(steep))


def test_a_stiffener_raises_k_until_each_half_buckles_alone():
    shown = scene(**STIFFENED, gamma=7.5)
    plan, mode, plot = shown.panels
    k, rigid = stiffened(7.5), 4 * coefficient(5, 4.6)
    (corner,) = diamonds(plot)
    assert corner.imag == approx(rigid, rel=1e-3)
    assert stiffened(0.99 * corner.real) < rigid * (1 - 1e-3) < stiffened(corner.real)
    template = "Critical stress σ_cr: # MPa; Coefficient k: #; Load factor: #"
    assert reads("; ".join(answers(shown)[:3]), template, k * EULER, k, k * EULER / 17)
    assert reads(answers(shown)[3], "It stands still from γ: #", corner.real, figures=3)
    assert reads(shown.meaning, "The stiffener bends with the plate, … until k reaches #.", rigid)
    curve = line(plot, width=2.8)
    assert curve.imag[::2] == approx([stiffened(gamma) for gamma in curve.real[::2]], rel=1e-3)
    assert curve[[0, -1]] == approx(np.array([1j * stiffened(0), 100 + 1j * rigid]), rel=1e-3)
    assert line(plot, dash="dashed") == approx(np.array([0, 100]) + 1j * rigid, rel=1e-4)
    assert lies_on(label(plot, "rigid stiffener").at, line(plot, dash="dashed"))
    assert handle(plot) == approx(7.5 + 1j * k, rel=1e-4)
    assert inside(plot, curve)
    assert ranges(plot) == approx((0, 103, 0, 20))
    assert titles(plot) == ("stiffness γ = EI/(bD)", "buckling coefficient k")
    assert words(plot.curve.name) == "a/b = 2.3"
    assert reads(plot.description, "… Here k is #.", k)
    assert line(plan, width=3.5) == approx(np.array([0.5j, 2.3 + 0.5j]))
    assert not lines(scene().panels[0], width=3.5)
    assert mode.wires[4].points[0, :, 1] == approx(0.5)
    assert mode.wires[4].points[0, :, 2].max() > 0.1


def test_a_stiff_stiffener_is_drawn_straight():
    shown = scene(**STIFFENED, gamma=60.0)
    assert reads(shown.meaning, "The stiffener stands still, …")
    assert shown.panels[1].wires[4].points[0, :, 2] == approx(0, abs=1e-6)


def test_under_bending_a_stiffener_is_enough_at_95_per_cent():
    shown, rigid = scene(**STIFFENED, psi=0.4), stiffened(1e7, psi=0.4)
    assert reads(shown.meaning, "… once k reaches 95 % of the # that a rigid one gives.", approx(rigid, rel=1e-3))
    (corner,) = diamonds(shown.panels[2])
    assert (corner.imag, stiffened(corner.real, psi=0.4)) == approx([0.95 * rigid] * 2, rel=1e-3)
    assert answers(shown)[3].startswith("Stiff enough from γ")
    assert numbers(answers(shown)[3], 3) == [corner.real]


@pytest.mark.parametrize(
    ("preset", "k", "sizes"),
    [  # the course
        ("compressed", 4.0022, (885, 302)),
        ("clamped", 7.3726, (885, 302)),
        ("shear", 4.972685 * 12 * (1 - 0.33**2) / (pi**2 * 45926) * 260**2, (630, 520)),
        ("square-clamped", 10.07395, (300, 300)),
        ("square-sides-clamped", 7.69128, (300, 300)),
        ("square-side-free", 1.40160, (300, 300)),
        ("square-both-ways", 2, (300, 300)),
        ("square-shear", 9.32452, (300, 300)),
        ("square-shear-clamped", 14.64201, (300, 300)),
        ("bending", 23.8818, (200, 300)),
    ],
)
def test_each_preset_shows_the_course_s_coefficient_on_its_curve(preset, k, sizes):
    shown = scene_of(PlateExplorer(preset=preset))
    plan, _mode, plot = shown.panels
    assert reads(answers(shown)[1], "Coefficient k: #", k)
    assert reads(plan.caption, "a × b = # × # mm", *sizes)
    assert ("handbook" in words(shown.meaning)) == (preset in ("compressed", "shear", "square-shear"))
    assert handle(plot) == approx(complex(sizes[0] / sizes[1], k), rel=1e-4)
    assert inside(plot, handle(plot))
    curve = line(plot, width=2.8)
    assert np.interp(handle(plot).real, curve.real, curve.imag) == approx(k, rel=0.01)
