"""The cylinder's picture, against the course and Sanders's equations solved with sines."""

from functools import cache
from math import log10, pi, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import eigh

from buckling_widgets import CylinderExplorer
from tests.reading import handle, label, labels, numbers, scene_of, words
from tests.topics.energy.marks import answers, circles, diamonds, inside, lies_on, line, lines, ranges, reads, titles
from tests.topics.shells.surfaces import colour_scale, load_arrows, slant

# The course's shell, 1.6 times as large and 1.3 times as stiff, so that its loads are 1.3 times the course's.
SHELL = {"radius": 0.16, "height": 0.48, "thickness": 0.8e-3, "modulus": 91e9, "strength": 900e6}
UNIT = 91e3 / 200  # Et/R in MPa
CLASSICAL = UNIT / sqrt(3 * (1 - 0.33**2))
UP = np.array([0, 0, 1])


@cache
def scene(preset="axial", **changes):
    return scene_of(CylinderExplorer(preset=preset, **SHELL | changes))


def axial(**changes):
    return scene(**{"axial": 85e6} | changes)


def nasa(slenderness):
    return 1 - 0.901 * (1 - np.exp(-np.sqrt(slenderness) / 16))


@cache
def sanders(n, m, length=3, t=1 / 200, nu=0.33):
    """The axial stress in MPa with n waves round and m half-waves along, and the mode's u, v and w."""
    k = m * pi / length
    stretch = np.array([[-k, 0, 0], [0, n, 1], [-n, k, 0]])
    bend = np.array([[0, 0, k**2], [0, n, n**2], [n / 2, 1.5 * k, 2 * k * n]])
    C = 91e3 / (1 - nu**2) * np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
    roots, vectors = eigh((stretch.T @ C @ stretch + t**2 / 12 * bend.T @ C @ bend) / k**2)
    return roots[0], vectors[:, 0] / vectors[2, 0]


def lowest(n):
    return min(sanders(n, m)[0] for m in range(1, 40))


def factor_of(shown):
    (found,) = [numbers(answer, 4)[0].value for answer in answers(shown) if answer.startswith("Load factor")]
    return found


def round_the_shell(points):
    """The outward and the anticlockwise direction at each point."""
    out = points * [1, 1, 0] / np.hypot(*points.T[:2])[:, None]
    return out, np.cross(UP, out)


def test_the_answers_and_the_formula_under_axial_load():
    shown, stress = axial(), lowest(5)
    assert stress == approx(1.3 * 198.03, rel=1e-4)  # the course
    template = "Axial stress σ_cr: # MPa; Load factor: #; Waves round it n: 5; With NASA's factor: # MPa"
    assert reads("; ".join(answers(shown)), template, stress, stress / 85, nasa(200) * CLASSICAL)
    template = "classical σ = Et/(R√(3(1 − ν²))) = # MPa,   NASA: 1 − 0.901(1 − exp(−√(R/t)/16)) = #"
    assert reads(shown.formula, template, CLASSICAL, nasa(200))
    crowd = sum(lowest(n) <= 1.1 * CLASSICAL for n in range(40))
    template = (
        "# different wave numbers buckle by 1.1 times the classical stress. … turned by a quarter of a wave, …pairs."
    )
    assert reads(shown.meaning, template, crowd)
    assert not shown.warnings


@pytest.mark.parametrize(
    ("ends", "stress", "shear", "pressure", "waves"),
    [  # the course, which allows 1 %
        ("", 198.03, 40.085, 39.188, (5, 8, 6)),
        ("-clamped", 212.31, 43.421, 56.304, (12, 8, 7)),
        ("-free", 78.806, 25.296, 23.374, (8, 6, 5)),
        ("-radial", 107.07, 39.037, 38.877, (1, 7, 6)),
    ],
)
def test_each_preset_shows_the_course_s_load_and_waves(ends, stress, shear, pressure, waves):
    kinds = [
        ("axial", "Axial stress σ_cr: # MPa", stress, 100),
        ("torsion", "Shear stress τ_cr: # MPa", shear, 20),
        ("pressure", "Pressure p_cr: # kPa", pressure, 20),
    ]
    for (kind, name, load, given), n in zip(kinds, waves, strict=True):
        shown, expected = scene(kind + ends), (approx(1.3 * load / size, rel=0.01) for size in (1, given))
        assert reads("; ".join(answers(shown)[:3]), f"{name}; Load factor: #; Waves round it n: {n}", *expected)
        assert ("twin" in words(shown.meaning)) == (n > 1)
        assert len(shown.panels) == 2 + (kind == "axial")
        assert words(shown.meaning).startswith("Pressure and torsion make long buckles") == (kind != "axial")
    well_held, shown = ends in ("", "-clamped"), scene("axial" + ends)
    assert len(shown.readouts) == 3 + well_held
    assert words(shown.meaning).endswith("moderate length: not this.") != well_held


def test_the_formulas_of_torsion_and_pressure_multiply_out():
    near = [approx(1.3 * 40.085 / size, rel=1e-3) for size in (20, 1)]  # the course
    assert reads(scene("torsion").formula, "τ_cr = # · 20 = # MPa", *near)
    near = [approx(1.3 * 39.188 / size, rel=1e-3) for size in (20, 1)]
    template = "p_cr = # · 20 = # kPa;   an endless tube: Et³/(4(1 − ν²)R³) = # kPa"
    assert reads(scene("pressure").formula, template, *near, 91e6 / 200**3 / (4 * (1 - 0.33**2)))


def test_a_very_long_tube_reaches_the_endless_one_and_is_drawn_shorter():
    shown, tube = scene_of(CylinderExplorer(preset="long-tube")), 70e6 / 200**3 / (4 * (1 - 0.33**2))
    assert reads(shown.formula, "p_cr = # · 2 = # kPa; … = # kPa", approx(tube / 2, 0.01), approx(tube, 0.01), tube)
    assert reads(shown.panels[0].caption, "mode 1, n = 2, load factor #, drawn shorter", approx(tube / 2, 0.01))
    assert shown.panels[0].patches[0].points[-1, :, 2].mean() == approx(6, abs=1e-3)


def test_mixed_loads_share_one_factor_and_the_lids_add_their_stress():
    loads = {"shear": 11e6, "pressure": 14e3, "strength": 40e6}
    shown = axial(axial=35e6, lids="closed", **loads)
    factor = factor_of(shown)
    assert factor == factor_of(axial(axial=36.4e6, **loads))  # pR/(2t) = 1.4 MPa
    assert 1 / (36.4 / 198.03 + 11 / 40.085 + 14 / 39.188) < factor / 1.3 < 39.188 / 14  # Dunkerley's bound
    critical = [approx(factor * size, rel=1e-3) for size in (35, 11, 14)]
    template = "Axial stress σ_cr: # MPa; Shear stress τ_cr: # MPa; Pressure p_cr: # kPa; Load factor…"
    assert reads("; ".join(answers(shown)), template, *critical)
    template = "σ_cr = # · 35 = # MPa,   τ_cr = # · 11 = # MPa,   p_cr = # · 14 = # kPa"
    assert reads(shown.formula, template, *(value for load in critical for value in (factor, load)))
    assert reads(shown.meaning, "Here the ends, the length or the mix … an axial stress pR/(2t) = 1.4 MPa.")
    stress = factor * sqrt(36.4**2 - 36.4 * 2.8 + 2.8**2 + 3 * 11**2)
    assert reads(shown.warnings[0], "… needs # MPa, and the yield strength is 40 MPa.", stress, figures=3)
    assert len(shown.panels) == 2


def test_the_vessel_has_its_rings_evenly_spaced_and_a_load_on_its_lid():
    shown = scene_of(CylinderExplorer(preset="vessel"))
    surface = shown.panels[0]
    assert surface.wires[2].points[..., 2].mean(axis=1) == approx(1500 / 400 * np.array([0.25, 0.5, 0.75]), abs=1e-3)
    assert reads(shown.meaning, "… pR/(2t) = # MPa.", 0.1 * 400 / (2 * 2))
    assert reads(shown.formula, "p_cr = # · 100 = # kPa", factor_of(shown), 100 * factor_of(shown))
    lid, _side = load_arrows(surface)
    assert lid[2] == approx(np.tile(-UP, (12, 1)))


@pytest.mark.parametrize("mode", [1, 2, 3])
def test_the_surface_is_the_chosen_mode_in_all_three_displacements(mode):
    stress, n, m = sorted((sanders(n, m)[0], n, m) for n in range(1, 15) for m in range(1, 9))[mode - 1]
    surface, waves, _levels = axial(mode=mode).panels
    points, values = surface.patches[0]
    z, angle = np.linspace(0, 3, len(points))[:, None], np.linspace(0, 2 * pi, points.shape[1])
    (U, V, _W), along = sanders(n, m)[1], m * pi * z / 3
    assert values == approx(np.sin(along) * np.cos(n * angle), abs=0.01)
    moved = (points[..., 0] + 1j * points[..., 1]) / np.exp(1j * angle) - 1
    size = moved.real.max()
    assert 0.05 < size < 0.12
    assert moved.real / size == approx(values, abs=0.01)
    assert moved.imag / size == approx(V * np.sin(along) * np.sin(n * angle), abs=2e-3)
    assert (points[..., 2] - z) / size == approx(U * np.cos(along) * np.cos(n * angle), abs=2e-3)
    assert reads(surface.caption, f"mode {mode}, n = {n}, load factor #; drag to turn", stress / 85)
    assert surface.description == f"The mode, with {n} waves round the shell."
    assert colour_scale(surface) == "outward deflection, to any scale: −1, 0, 1"
    assert (*surface.low, *surface.high) == approx((-1.1, -1.1, 0, 1.1, 1.1, 3), abs=0.2)
    assert not surface.tags
    ringed = approx([complex(n, stress / lowest(5))], rel=1e-4)
    assert circles(waves, tone="ink") == ringed
    assert label(waves, f"mode {mode}").at == ringed
    assert answers(axial(mode=mode)) == answers(axial())


def test_the_clamped_foot_is_heavy_and_still_and_the_free_head_is_light_and_moves():
    surface = scene("pressure-free").panels[0]
    (points, values), (foot, head, _arrows) = surface.patches[0], surface.wires
    assert np.vstack([foot.points, head.points]) == approx(points[[0, -1]])
    assert foot.width > axial().panels[0].wires[0].width > scene("axial-radial").panels[0].wires[0].width > head.width
    assert np.abs(values[[0, -1]]).max(axis=1) == approx([0, 1], abs=1e-6)


@pytest.mark.parametrize("sign", [1, -1])
def test_arrows_show_the_sense_of_each_load(sign):
    surface = axial(axial=sign * 20e6, shear=30e6, pressure=sign * 9e3).panels[0]
    (tails, tips, down), (start, end, twist), (outer, inner, push) = load_arrows(surface)
    assert down == approx(np.tile(-sign * UP, (12, 1)))
    assert np.minimum(tails[:, 2], tips[:, 2]) == approx(3.05)
    assert np.hypot(*tips.T[:2]) == approx(1)
    assert twist == approx(-round_the_shell((start + end) / 2)[1], abs=0.01)
    assert end[:, 2] == approx(3, abs=0.1)
    assert np.hypot(*end.T[:2]) == approx(1.1, abs=0.05)
    assert push == approx(-sign * round_the_shell(inner)[0])
    assert np.minimum(np.hypot(*outer.T[:2]), np.hypot(*inner.T[:2])) == approx(1.15)
    assert np.unique(inner[:, 2]) == approx([0.6, 1.5, 2.4])
    (tag,) = surface.tags
    assert (tag.text, tag.at) == ("p", approx((1.6, 0, 1.5), abs=0.2))
    assert surface.low[0] == -surface.high[0] < -1.5


def test_the_buckles_of_torsion_lie_across_the_diagonal_that_a_clockwise_torque_compresses():
    surface = scene("torsion").panels[0]
    assert len(load_arrows(surface)) == 1
    assert slant(surface.patches[0].values) > 0.3


def test_each_number_of_waves_is_plotted_at_its_own_load():
    plot = axial().panels[1]
    exact = np.array([complex(n, lowest(n) / lowest(5)) for n in range(40)])
    seen = exact[exact.imag < 2]
    assert np.array(circles(plot, tone="response")).imag == approx(seen.imag, rel=1e-3)
    assert line(plot, tone="response")[: len(seen)] == approx(seen, rel=1e-3)
    assert inside(plot, seen)
    band = line(plot, fill="load")
    assert (band.real.min(), band.real.max(), band.imag.min(), band.imag.max()) == approx((*ranges(plot)[:2], 1, 1.1))
    assert list(labels(plot)) == [f"{(exact.imag <= 1.1).sum()} within 10 %", "mode 1"]
    assert titles(plot) == ("waves round the shell n", "buckling load over the lowest")
    assert ranges(plot)[1:] == (30, 0.8, 2)
    assert words(plot.curve.name) == "R/t = 200"
    assert plot.description.endswith("The least is at 5.")


def test_a_mode_above_the_plot_is_held_at_its_top_and_says_where_it_belongs():
    surface, plot = (shown := scene("pressure", height=3.0, mode=6)).panels
    _mode, n, factor = (number.value for number in numbers(surface.caption, 4))
    (name,) = [text for text in labels(plot) if text.startswith("mode")]
    assert reads(name, "mode 6, off the plot: #", factor / factor_of(shown), figures=3)
    assert circles(plot, tone="ink") == approx([n + 1.96j])


def test_the_levels_are_those_of_the_lecture_and_of_nasa():
    plot, x = axial().panels[2], log10(200)
    assert titles(plot) == ("R/t", "axial stress over Et/R")
    assert [10**at for at, _name in plot.x.ticks] == approx([float(name) for _at, name in plot.x.ticks])
    assert ranges(plot) == approx((log10(16), log10(2500), 0, 0.75))
    across, levels = np.array(ranges(plot)[:2]), (0.6, 0.37, 0.26, 0.19)  # the course
    assert line(plot, tone="response") == approx(across + 1j * CLASSICAL / UNIT)
    assert np.array(lines(plot, dash="dotted")) == approx(across + 1j * np.array(levels)[:, None])
    assert reads(label(plot, "classical").text, "classical: # MPa", CLASSICAL)
    assert lies_on(label(plot, "classical").at, across + 1j * CLASSICAL / UNIT)
    for level in levels:
        assert reads(label(plot, f"{level} ").text, f"{level} Et/R = # MPa", level * UNIT)
        assert lies_on(label(plot, f"{level} ").at, across + 1j * level)
    bound = line(plot, tone="load")
    assert bound.imag == approx(nasa(10**bound.real) * CLASSICAL / UNIT)
    assert bound.real[[0, -1]] == approx(across)
    assert lies_on(label(plot, "NASA SP-8007").at, bound)
    assert diamonds(plot) == approx([complex(x, nasa(200) * CLASSICAL / UNIT)])
    assert handle(plot) == approx(complex(x, lowest(5) / UNIT), rel=1e-4)
    assert labels(plot)["this shell, if perfect"].at == [handle(plot)]


def test_a_shell_with_rings_is_not_compared_with_a_plain_one():
    shown = axial(rings=1, thickness=3e-3)
    assert (len(shown.panels), len(shown.readouts)) == (2, 3)
    assert reads(shown.formula, "σ_cr = # · 85 = # MPa", factor_of(shown), approx(85 * factor_of(shown), rel=1e-3))


def test_a_very_short_shell_lies_above_the_plot_and_says_so():
    plot = axial(radius=1.0, thickness=5e-3, height=0.05).panels[2]
    stress = min(sanders(n, 1, 0.05)[0] for n in range(1, 30))
    assert reads(label(plot, "this").text, "this shell, if perfect, off the plot: #", stress / UNIT, figures=3)
    assert handle(plot) == approx(log10(200) + 0.72j)


def test_nasa_s_factor_is_withheld_from_a_shell_that_buckles_as_a_column():
    shown = axial(radius=0.016, height=1.0)
    assert reads(answers(shown)[0], "Axial stress σ_cr: # MPa", approx(pi**2 * 91e3 / 2 / 62.5**2, rel=0.01))
    assert len(shown.readouts) == 3
    assert reads(shown.meaning, "Here the ends, the length or the mix of loads decide, … not this.")
