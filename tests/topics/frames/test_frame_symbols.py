"""Supports, hinges, springs and loads on a frame: which symbol stands where, and which way it faces."""

import numpy as np
import pytest
from pytest import approx

from buckling_widgets import EnergyLandscape, FrameExplorer, ImperfectColumn
from buckling_widgets.drawing.scene import DOWN, LEFT, RIGHT, UP
from tests.reading import arrows, label, paths, scene_of
from tests.support import bar, frame, regular
from tests.topics.frames.looking import hinges, lines, texts, turning_sense, walls, written

A, B, C, D = 1 + 2j, 1 + 6j, 7 + 6j, 7 + 3j


def portal(left=None, beam=None, supports=None, loads=(), **more):
    """The picture of the mode."""
    document = {
        "units": {"length": "m", "force": "kN"},
        "nodes": {name: [at.real, at.imag] for name, at in zip("ABCD", (A, B, C, D), strict=True)},
        "members": {
            "left": bar("A", "B", 3e3, **left or {}),
            "beam": bar("B", "C", 5e3, **beam or {}),
            "right": bar("D", "C", 2e3),
        },
        "supports": {"A": "fixed", "D": "fixed"} | (supports or {}),
        "loads": [*loads, {"node": "C", "Fy": -100}],
    }
    return scene_of(FrameExplorer(frame(**document | more))).panels[0]


def symbols(sketch, at, shape):
    found = [path for path in paths(sketch) if np.shape(path.offsets) == shape]
    return [path for path in found if np.ndim(path.points) == 0 and path.points == at]


def shaft_and_head(sketch, at, tone="load"):
    """In pixels from the point: the tail, the shaft's other end, and the tip."""
    shaft, head = [path for path in paths(sketch, tone=tone) if np.all(np.ravel(path.points)[0] == at)]
    return (*shaft.offsets, head.offsets[0])


def swing_of_joints(sketch):
    (moving,) = lines(sketch, tone="response")
    return dict(zip(moving.points[:, [0, -1]].ravel(), moving.swing[:, [0, -1]].ravel(), strict=True))


def test_a_fixed_end_is_a_wall_square_to_its_member():
    sketch = portal(nodes={"A": [-2, 2], "B": [1, 6], "C": [7, 6], "D": [10, 6]})
    assert walls(sketch, -2 + 2j) == [approx((0, -0.6 - 0.8j))]
    assert walls(sketch, 10 + 6j) == [approx((0, RIGHT))]
    assert not hinges(sketch)


@pytest.mark.parametrize(
    ("node", "at", "held", "side", "more"),
    [
        ("A", A, "pinned", DOWN, {}),
        ("A", A, "roller", DOWN, {}),
        ("A", A, ["x"], LEFT, {}),
        ("B", B, ["x"], LEFT, {}),
        ("C", C, ["x"], RIGHT, {}),
        ("A", 1 + 9j, "pinned", UP, {"nodes": {"A": [1, 9], "B": [1, 6], "C": [7, 6], "D": [7, 3]}}),
    ],
)
def test_a_triangle_stands_on_the_ground_with_rollers_if_it_can_slide(node, at, held, side, more):
    sketch = portal(supports={node: held}, **more)
    (triangle,) = [path.offsets / side for path in symbols(sketch, at, (4,)) if path.fill == "paper"]
    ((wall, back),) = walls(sketch, at)
    rollers = [path.offsets / side for path in symbols(sketch, at, (2, 21))]
    assert (back, triangle[0], triangle[3], triangle[1]) == approx((side, 0, 0, triangle[2].conjugate()))
    assert len(rollers) == (held != "pinned")
    reach = triangle[1].real
    for pair in rollers:
        assert pair.real.min() == approx(reach, abs=1)
        assert pair[0, :-1].mean() == approx(pair[1, :-1].mean().conjugate())
        reach = pair.real.max()
    assert reach > 10
    assert wall / side == approx(reach, abs=1)
    assert hinges(sketch) == [(at, 0)] * (node == "A")  # a circle on a rigid joint would read as a hinge


@pytest.mark.parametrize(("held", "side"), [("x", LEFT), ("y", UP)])
def test_a_sliding_clamp_runs_between_two_walls(held, side):
    sketch = portal(supports={"A": [held, "rz"]})
    (block,) = symbols(sketch, A, (5,))
    half = (block.offsets / side).real.max()
    assert block.offsets[:4].sum() == approx(0)
    for (wall, back), rollers, own in zip(walls(sketch, A), symbols(sketch, A, (2, 21)), (side, -side), strict=True):
        assert back == approx(own)
        assert (rollers.offsets / own).real.min() == approx(half, abs=1)
        assert (rollers.offsets / own).real.max() == approx(wall / own, abs=1)


def test_an_end_that_only_cannot_turn_has_two_plates_and_no_ground():
    sketch = portal(supports={"A": ["rz"]})
    (plates,), (rollers,) = symbols(sketch, A, (2, 2)), symbols(sketch, A, (2, 21))
    (near, _), (far, _) = plates.offsets.imag
    assert not walls(sketch, A)
    assert (np.ptp(plates.offsets.imag, axis=1), plates.offsets.real.sum(axis=1)) == (approx([0, 0]), approx([0, 0]))
    assert far < rollers.offsets.imag.min() < rollers.offsets.imag.max() < near == 0


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({"beam": {"hinges": ["end"]}}, [(C, 0)]),
        ({"beam": {"hinges": ["start"]}, "left": {"hinges": ["end"]}}, [(B, 0)]),
        ({"left": {"hinges": ["start"]}}, [(A, 0)]),
        ({"beam": {"hinges": ["end"]}, "springs": {"C": {"rz": 50}}}, [(C, LEFT)]),
        ({"beam": {"hinges": ["start"]}, "supports": {"B": ["rz"]}}, [(B, RIGHT)]),
    ],
)
def test_a_pin_sits_on_its_node_and_one_members_hinge_a_little_along_it(values, expected):
    assert [(at, step and step / abs(step)) for at, step in hinges(portal(**values))] == expected


@pytest.mark.parametrize(("end", "at", "inward"), [("start", B, RIGHT), ("end", C, LEFT)])
def test_a_joint_spring_winds_round_a_hinge_in_its_own_member(end, at, inward):
    sketch = portal(beam={"joint_springs": {end: 900}})
    ((where, step),), (coil,) = hinges(sketch), symbols(sketch, at, (41,))
    assert (where, step / abs(step)) == (at, inward)
    assert np.diff(np.abs(coil.offsets - step)).min() > 0
    assert np.angle((coil.offsets[-1] - step) / inward) == approx(0)


@pytest.mark.parametrize(
    ("node", "at", "direction", "side"), [("B", B, "x", LEFT), ("C", C, "x", RIGHT), ("B", B, "y", UP)]
)
def test_a_spring_runs_from_its_node_to_a_wall_that_stands_still(node, at, direction, side):
    sketch = portal(springs={node: {direction: 40}})
    (spring,), ((wall, back),) = symbols(sketch, at, (10,)), walls(sketch, at)
    steps = spring.offsets / side
    assert (back, steps[0], steps[-1]) == approx((side, 0, wall / side))
    assert np.diff(steps.real).min() > 0
    assert steps.imag.max() == approx(-steps.imag.min()) != 0
    assert spring.swing == approx(swing_of_joints(sketch)[at] * (1 - steps.real / steps.real[-1]))


@pytest.mark.parametrize(
    ("node", "at", "springs", "side"), [("A", A, {}, RIGHT), ("B", B, {}, LEFT), ("C", C, {"x": 40}, UP)]
)
def test_a_rotational_spring_is_tied_to_a_wall_on_a_free_side(node, at, springs, side):
    sketch = portal(supports={"A": "pinned"}, springs={node: {"rz": 900} | springs})
    (coil,), (wall, back) = symbols(sketch, at, (41,)), walls(sketch, at)[-1]
    (tie,) = [path for path in symbols(sketch, at, (2,)) if path.tone == "ink"]
    assert (back, wall / abs(wall)) == approx((side, side))
    assert tie.offsets == approx([coil.offsets[-1], wall])


def test_symbols_swing_with_their_joints():
    sketch = portal(beam={"hinges": ["end"]}, supports={"A": "roller"}, loads=[{"node": "B", "Mz": 3, "Fx": 2}])
    swings = swing_of_joints(sketch)
    drawn = [path for path in paths(sketch) if np.any(path.offsets)]
    assert {complex(np.ravel(path.points)[0]) for path in drawn} == {A, B, C, D}
    for path in drawn:
        assert np.ravel(0 if path.swing is None else path.swing) == approx([swings[np.ravel(path.points)[0]]])


@pytest.mark.parametrize(
    ("load", "direction", "side"),
    [({"Fx": 17}, RIGHT, LEFT), ({"Fx": -17}, LEFT, LEFT), ({"Fy": -17}, DOWN, UP), ({"Fy": 17}, UP, UP)],
)
def test_a_force_points_its_own_way_from_the_side_that_is_free(load, direction, side):
    sketch = portal(loads=[{"node": "B", **load}])
    tail, neck, tip = np.array(shaft_and_head(sketch, B))
    name = label(sketch, "17 kN")
    assert arrows(sketch) == [(B, direction), (C, DOWN)]
    assert (tail / direction).real < (neck / direction).real < (tip / direction).real
    steps = np.array([tail, neck, tip, name.offset]) / side
    assert steps.imag == approx(0)
    assert 0 < steps.real.min() < 8
    assert list(name.at) == [B]
    assert steps.real[:3].mean() / 2 < steps.real[3] <= steps.real[:3].max()


def test_loads_in_one_place_are_added_and_a_constant_one_stands_grey_beside_them():
    sketch = portal(loads=[{"node": "C", "Fy": 30}, {"node": "C", "Fy": -12, "constant": True}])
    assert (texts(sketch, "load"), texts(sketch, "muted")) == (["70 kN"], ["12 kN, constant"])
    assert arrows(sketch) == arrows(sketch, "muted") == [(C, DOWN)]
    apart = shaft_and_head(sketch, C, "muted")[2] - shaft_and_head(sketch, C)[2]
    assert (apart.imag, abs(apart) > 5, label(sketch, "12").offset.real) == (0, True, apart.real)


@pytest.mark.parametrize("moment", [23, -23])
def test_a_positive_moment_turns_anticlockwise(moment):
    sketch = portal(loads=[{"node": "B", "Mz": moment}])
    assert turning_sense(sketch, B) == np.sign(moment)
    assert list(label(sketch, "23 kN·m").at) == [B]


@pytest.mark.parametrize(("member", "start", "end", "q"), [("beam", B, C, -5j), ("left", A, B, 4 - 3j)])
def test_a_spread_load_is_a_row_of_arrows_that_end_on_the_member(member, start, end, q):
    sketch = portal(loads=[{"member": member, "qx": q.real, "qy": q.imag}])
    shafts, heads, back = paths(sketch, tone="load")[:3]
    places, directions = np.transpose(arrows(sketch)[:-1])
    shares, name = (places - start) / (end - start), label(sketch, "5 kN/m")
    assert directions == approx(q / 5)
    assert shares == approx(np.linspace(shares[0].real, 1 - shares[0].real, len(shares)))
    assert 0 < shares[0].real < 0.15
    assert shafts.offsets[0] / q * 5 == approx(-abs(shafts.offsets[0]))
    assert -5 < (heads.offsets[0] / q * 5).real <= 0
    assert (list(back.points), back.offsets) == ([places[0], places[-1]], approx(shafts.offsets[0]))
    assert (name.at[0], name.offset, name.sides[0]) == approx(((start + end) / 2, back.offsets, -q / 5))


def test_a_load_along_a_member_is_drawn_beside_it():
    sketch = portal(loads=[{"member": "left", "qy": -5}])
    shafts = paths(sketch, tone="load")[0]
    assert all(at.real == 1 and direction == DOWN for at, direction in arrows(sketch)[:-1])
    assert (shafts.offsets.real * label(sketch, "5 kN/m").sides[0].real > 5).all()
    assert len(paths(sketch, tone="load")) == 4


def test_warming_is_written_outside_its_member_with_its_sign():
    sketch = portal(beam={"alpha": 1e-5, "EA": 1e6}, loads=[{"member": "beam", "dT": -35}])
    name = label(sketch, "ΔT = −35 K")
    assert (name.at[0], name.sides[0]) == approx(((B + C) / 2, UP))


def test_a_large_frames_small_arrows_keep_their_sense_and_their_colour():
    large = regular(3, 3)
    kind = type(large.loads[0])
    loads = kind("1/0", Fx=3), kind("2/0", Fx=-2, Fy=-9), kind("3/0", Fy=4, constant=True)
    sketch = scene_of(FrameExplorer(type(large)(large.nodes, large.members, large.supports, loads))).panels[0]
    assert arrows(sketch) == [(3.5j, RIGHT), (7j, LEFT), (7j, DOWN)]
    assert arrows(sketch, "muted") == [(10.5j, UP)]
    assert abs(shaft_and_head(sketch, 3.5j)[2]) < 2 < abs(shaft_and_head(sketch, 10.5j, "muted")[2].real)


def test_a_dimension_line_has_a_tick_at_each_end_and_its_text_outside():
    sketch = scene_of(ImperfectColumn()).panels[0]
    line = next(path for path in paths(sketch, tone="reference") if np.shape(path.offsets) == (3, 2))
    (foot, head), offset = line.points[0], line.offsets[0, 0]
    (name,) = [name for name in written(sketch, "reference") if name.upright and name.offset == offset]
    assert line.points[1:].tolist() == [[foot, foot], [head, head]]
    assert line.offsets.mean(axis=1) == approx([offset] * 3)
    assert np.diff(line.offsets[1:]).real.min() > 0
    assert (name.at[0], name.sides[0]) == approx(((foot + head) / 2, np.sign(offset.real)))


def test_a_spring_between_two_points_zigzags_across_its_own_line():
    panels = scene_of(EnergyLandscape(model="asymmetric")).panels
    (spring,) = [path for panel in panels for path in paths(panel) if np.shape(path.offsets) == (16,)]
    span = spring.points[-1] - spring.points[0]
    shares, across = (spring.points - spring.points[0]) / span, spring.offsets / span
    assert (shares + shares[::-1], shares.imag, across.real) == (approx(1), approx(0), approx(0))
    assert np.diff(shares.real).min() > 0
    assert np.abs(spring.offsets[2:-2]) == approx(7)
    assert np.abs(np.sign(across.imag[2:-2]) - np.sign(across.imag[1:-3])).min() > 0
