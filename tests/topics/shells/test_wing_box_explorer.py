"""The wing box's picture, against the course, beam theory and Bredt's formula."""

from functools import cache
from math import pi

import numpy as np
import pytest
from pytest import approx

from buckling_widgets import WingBoxExplorer
from tests.reading import numbers, scene_of, words
from tests.topics.energy.marks import answers, inside, label_on, line, ranges, reads, titles
from tests.topics.shells.surfaces import colour_scale, load_arrows

# Loads unlike the course's, whose results are scaled to them.
CASES = {
    "lecture": {"preset": "lecture", "pressure": 7e3},
    "sucked": {"preset": "pressure", "pressure": -4e3, "strength": 1e6},
    "twisted": {"preset": "torque-bare", "torque": 130.0},
    "twisted back": {"preset": "torque", "torque": -70.0},
}
INERTIA = 2 * 500 * 0.5 * 50**2 + 2 * 0.5 * 100**3 / 12  # of the lecture's box, in mm⁴
WALLS = "root", "bottom", "top", "front", "back"


@cache
def scene(case, **changes):
    """The widgets share their solutions."""
    return scene_of(WingBoxExplorer(**CASES[case] | changes))


def course(value):
    return approx(value, rel=0.015)


def walls(shown):
    """The patches by name. The ribs follow them."""
    return dict(zip(WALLS, shown.panels[0].patches, strict=False))


def coloured(shown, wall):
    """The values that the colours stand for, by the printed scale."""
    low, middle, high = (numbers(tick)[0].value for tick in shown.panels[0].scale.ticks)
    assert (low, middle) == (-high, 0)
    assert high > 0
    assert max(np.abs(p.values).max() for p in shown.panels[0].patches if p.values is not None) == approx(1)
    return high * walls(shown)[wall].values


def at_station(shown, wall, x):
    """The values across a wall, x mm from the root, toward greater y or z."""
    points, values = walls(shown)[wall].points, coloured(shown, wall)
    stations = np.unique(points[..., 0])
    return values[points[..., 0] == stations[np.abs(1e3 * stations - x).argmin()]]


def bending_stress(x):
    return 0.007 * 500 * (1500 - x) ** 2 / 2 * 50 / INERTIA


def volume(width, bars):
    return ((2 * (width + 100) * 0.5 + bars * pi * 5**2) * 1500 + 5 * 2 * width * 100) / 1e3


@pytest.mark.parametrize(
    ("case", "factor", "lift", "material", "load", "size"),
    [  # the course
        ("lecture", 0.0545 / 0.7, 3.81 * 0.7, volume(500, 0), "p_cr = # kPa", 7),
        ("sucked", 0.0204 / 0.4, -18.08 * 0.4, volume(300, 4), "p_cr = # kPa", -4),
        ("twisted", 0.726 / 1.3, 0.3758 * 1.3, volume(300, 0), "T_cr = # N·m", 130),
        ("twisted back", 0.783 / 0.7, -0.3691 * 0.7, volume(300, 4), "T_cr = # N·m", -70),
    ],
)
def test_the_answers_and_the_formula(case, factor, lift, material, load, size):
    shown = scene(case)
    template = "Load factor λ: #; Lift of a tip corner: # mm; Greatest deflection: … mm; Material: # cm³"
    assert reads("; ".join(answers(shown)), template, course(factor), course(lift), material)
    printed = numbers(answers(shown)[0])[0].value
    template = f"Kq = F gives the stresses, then (K − λK_σ)v = 0 gives λ = #,   {load}"
    assert reads(shown.formula, template, printed, approx(printed * size, rel=1e-3))


def test_the_sentence_names_the_wall_and_the_bay():
    bare = " There are no stringers, since their radius is 0."
    assert reads(scene("lecture").meaning, "The top skin buckles first, in bay 1 from the root." + bare)
    assert reads(scene("sucked").meaning, "The bottom skin buckles first, in bay 1 from the root.")
    template = "The two skins carry the same shear and buckle together, in bay # from the root. Other panels follow…"
    points, values = walls(scene("twisted"))["top"]
    assert reads(scene("twisted").meaning, template + bare, np.ceil(points[..., 0].flat[np.abs(values).argmax()] / 0.3))


def test_a_tall_box_under_both_loads_buckles_in_a_web():
    shown = scene("twisted", length=0.44, ribs=2, width=0.09, height=0.26, skin=0.7e-3, pressure=300.0)
    factor = numbers(answers(shown)[0])[0].value
    plate = pi**2 * 70e3 / (12 * (1 - 0.33**2)) * (0.7 / 220) ** 2 / (130e3 / (2 * 90 * 260 * 0.7))
    assert 5.34 + 4 * (220 / 260) ** 2 < factor / plate < 8.98 + 5.6 * (220 / 260) ** 2  # simple and clamped edges
    loads = (approx(factor * size, rel=1e-3) for size in (0.3, 130))
    assert reads(shown.formula, "…,   p_cr = # kPa,   T_cr = # N·m", *loads)
    assert reads(shown.meaning, "A web buckles first, …")
    assert words(shown.panels[1].curve.name) == "t = 0.7 mm, 0 more stringers"
    assert len(load_arrows(shown.panels[0])) == 2


def test_more_stringers_are_drawn_and_their_gain_and_cost_are_given():
    shown = scene("sucked", stringers=2)
    gain = numbers(answers(shown)[0])[0].value / (0.0204 / 0.4)  # over the course's box
    assert 3 < gain < 15  # a panel a third as wide is about nine times as strong
    template = "… The stringers on the skins give # times the load for # % more material."
    assert reads(shown.meaning, template, course(gain), 100 * (volume(300, 8) / volume(300, 4) - 1), figures=3)
    assert reads(answers(shown)[3], "Material: # cm³", volume(300, 8))
    assert words(shown.panels[1].curve.name) == "t = 0.5 mm, 2 more stringers"
    bars = [w.points for w in scene("sucked", stringers=2, view="along").panels[0].wires if w.tone == "ink"]
    expected = [[[(x, y, z) for x in (0, 1.5)] for y in (0, 0.1, 0.2, 0.3)] for z in (0, 0.1)]
    assert np.array(bars)[:, :, [0, -1]] == approx(np.array(expected))
    corners = [wire.points for wire in scene("sucked", view="along").panels[0].wires if wire.tone == "ink"]
    assert np.array(corners)[:, :, [0, -1]] == approx(np.array(expected)[:, [0, -1]])
    assert not [wire for wire in scene("lecture").panels[0].wires if wire.tone == "ink"]


@pytest.mark.parametrize(("mode", "factor"), [(1, 0.02040), (2, 0.02483), (3, 0.03295)])  # the course
def test_the_chosen_mode_is_named_with_its_factor(mode, factor):
    shown = scene("sucked", mode=mode)
    assert reads(shown.panels[0].caption, f"mode {mode}, load factor #; drag to turn", course(factor / 0.4))
    assert answers(shown) == answers(scene("sucked"))
    first = walls(scene("sucked"))["bottom"].values
    assert np.allclose(walls(shown)["bottom"].values, first, atol=0.3) == (mode == 1)


@pytest.mark.parametrize(("case", "wall", "width"), [("lecture", "top", 0.5), ("sucked", "bottom", 0.3)])
def test_a_mode_is_coloured_as_it_is_drawn_with_its_deepest_buckle_outward(case, wall, width):
    shown = scene(case)
    assert colour_scale(shown.panels[0]) == "outward deflection, to any scale: −1, 0, 1"
    points, values = walls(shown)[wall]
    assert values.max() == approx(1)
    assert points[..., 0].flat[values.argmax()] < 0.3
    for name, axis, level, out in [
        ("bottom", 2, 0, -1),
        ("top", 2, 0.1, 1),
        ("front", 1, 0, -1),
        ("back", 1, width, 1),
    ]:
        points, values = walls(shown)[name]
        assert out * (points[..., axis] - level) == approx(0.025 * values, abs=1e-9)


def test_the_deflection_is_drawn_as_many_times_as_the_caption_says():
    shown = scene("lecture", view="deflection")
    surface, greatest = shown.panels[0], 27.8 * 0.7  # the course
    assert reads(answers(shown)[2], "Greatest deflection: # mm", course(greatest))
    assert reads(colour_scale(surface), "upward deflection (mm): #, 0, #", course(-greatest), course(greatest))
    assert reads(surface.caption, "drawn × 4; hide the top to see the bulge")
    for wall, level in (("bottom", 0), ("top", 0.1)):
        assert 1e3 * (walls(shown)[wall].points[..., 2] - level) == approx(
            4 * coloured(shown, wall), rel=5e-3, abs=1e-6
        )
    assert 1e3 * (walls(shown)["top"].points[-1, [0, -1], 2] - 0.1) == course([4 * 3.81 * 0.7] * 2)
    assert surface.description == "The wing box, coloured by its deflection."
    assert reads(scene("lecture", view="deflection", hide="top").panels[0].caption, "drawn × 4; drag to turn")


@pytest.mark.parametrize(("case", "lift"), [("twisted", 0.3758 * 1.3), ("twisted back", -0.3691 * 0.7)])  # the course
def test_the_tip_turns_the_way_of_the_torque_s_arrows(case, lift):
    shown = scene(case, view="deflection")
    assert reads(shown.panels[0].caption, "drawn × …; drag to turn")
    times = numbers(shown.panels[0].caption)[0].value
    assert 1e3 * (walls(shown)["top"].points[-1, [0, -1], 2] - 0.1) == course([-times * lift, times * lift])
    ((tails, tips, directions),) = load_arrows(shown.panels[0])
    middles = (tails + tips) / 2
    assert middles == approx(np.array([(1.525, 0.15, 0), (1.525, 0.3, 0.05), (1.525, 0.15, 0.1), (1.525, 0, 0.05)]))
    assert directions == approx(np.sign(lift) * np.array([(0, 1, 0), (0, 0, 1), (0, -1, 0), (0, 0, -1)]))


@pytest.mark.parametrize(("case", "sign", "width"), [("lecture", 1, 0.5), ("sucked", -1, 0.3)])
def test_pressure_arrows_stand_under_the_bottom_skin(case, sign, width):
    ((tails, tips, directions),) = load_arrows(scene(case).panels[0])
    assert directions == approx(np.tile([0, 0, sign], (20, 1)))
    assert np.maximum(tails[:, 2], tips[:, 2]) == approx(-0.0075)
    assert (tips[:, 0].min(), tips[:, 0].max(), *np.unique(tips[:, 1])) == approx((0.075, 1.425, 0, width))


def test_a_stress_view_shows_the_box_undeformed_on_its_wall():
    surface = scene("lecture", view="along").panels[0]
    root, *rest = [np.r_[p.points.min(axis=(0, 1)), p.points.max(axis=(0, 1))] for p in surface.patches]
    sheets = [(0, 0, z, 1.5, 0.5, z) for z in (0, 0.1)] + [(0, y, 0, 1.5, y, 0.1) for y in (0, 0.5)]
    assert np.array(rest) == approx(np.array(sheets + [(x, 0, 0, x, 0.5, 0.1) for x in (0.3, 0.6, 0.9, 1.2, 1.5)]))
    assert root == approx([-0.0015, -0.03, -0.03, -0.0015, 0.53, 0.13])
    assert [patch.values is None for patch in surface.patches] == [True, *[False] * 4, *[True] * 5]
    assert (*surface.low, *surface.high) == approx((0, 0, -0.02, 1.5, 0.5, 0.12))


@pytest.mark.parametrize("hide", ["top", "bottom", "front"])
def test_hiding_takes_away_that_wall_alone(hide):
    whole, rest = (scene("lecture", view="along", hide=name).panels[0].patches for name in ("none", hide))
    kept = [patch for k, patch in enumerate(whole) if k != WALLS.index(hide)]
    assert all(np.array_equal(a.points, b.points) for a, b in zip(kept, rest, strict=True))


def test_the_stress_along_is_that_of_a_beam():
    shown, stress = scene("lecture", view="along"), bending_stress(450)
    assert reads(colour_scale(shown.panels[0]), "stress along the box (MPa): …")
    assert words(shown.panels[0].caption) == "tension is positive; drag to turn"
    assert [at_station(shown, wall, 450).mean() for wall in ("bottom", "top")] == approx([stress, -stress], rel=0.05)
    for web in ("front", "back"):
        assert at_station(shown, web, 450)[[0, -1]] == approx([stress, -stress], rel=0.2)  # with shear lag


def test_at_the_clamped_root_the_stress_round_the_box_is_poisson_s_share():
    along, across = (scene("lecture", view=view) for view in ("along", "across"))
    assert reads(colour_scale(across.panels[0]), "stress round the box (MPa): …")
    for wall in WALLS[1:]:
        assert at_station(across, wall, 0) == approx(0.32 * at_station(along, wall, 0), rel=0.01, abs=1e-6)


@pytest.mark.parametrize(("case", "torque"), [("twisted", 130e3), ("twisted back", -70e3)])
def test_the_shear_of_a_torque_is_bredt_s_in_every_wall(case, torque):
    shown, bredt = scene(case, view="shear"), torque / (2 * 300 * 100 * 0.5)
    surface, plot = shown.panels
    assert reads(colour_scale(surface), "shear stress (MPa): …")
    assert words(surface.caption) == "drag to turn"
    assert [at_station(shown, wall, 1050).mean() for wall in WALLS[1:]] == approx([bredt] * 4, rel=0.02)
    assert titles(plot) == ("distance from the root (mm)", "mean shear stress (MPa)")
    skin, web = line(plot, dash="solid"), line(plot, dash="dotted")
    for curve, name in ((skin, "top skin"), (web, "web")):
        assert curve.imag[curve.real > 700] == approx(bredt, rel=0.02)
        assert label_on(plot, name, curve)
        assert inside(plot, curve)
    for curve, wall in ((skin, "top"), (web, "back")):  # they differ near the root, which cannot warp
        values = at_station(shown, wall, 150)
        assert np.interp(150, curve.real, curve.imag) == approx((values[1:] + values[:-1]).mean() / 2, rel=0.01)


def test_the_plot_has_the_top_skin_compressed_and_the_bottom_one_stretched():
    plot = scene("lecture").panels[1]
    assert titles(plot) == ("distance from the root (mm)", "mean stress along (MPa)")
    assert ranges(plot) == approx((0, 1500, -256, 256))
    for dash, name, sign in (("solid", "top skin", -1), ("dotted", "bottom skin", 1)):
        curve = line(plot, dash=dash)
        assert curve.real[[0, -1]] == approx([0, 1500])
        assert curve.imag == approx(sign * bending_stress(curve.real), abs=0.04 * bending_stress(0))
        assert label_on(plot, name, curve)
    assert len(plot.curve.paths) == 2


def test_the_warnings_give_the_bulge_in_thicknesses_and_the_stress_at_buckling():
    first = scene("lecture").warnings[0]
    bulge = numbers(first)[0].value * 0.5
    assert (27.8 - 3.81) * 0.7 < bulge < 27.8 * 0.7  # the course's deflection, less at most the lift of the edges
    inertia = 2 * 300 * 0.5 * 50**2 + 2 * 0.5 * 100**3 / 12 + 4 * pi * 5**2 * 50**2
    at_root = 0.0204 * 0.01 * 300 * 1500**2 / 2 * 50 / inertia
    assert reads(scene("sucked").warnings[-1], "… needs # MPa, and the yield strength is 1 MPa.", approx(at_root, 0.2))
