"""What LoadPath prints and draws, against the elastica, the two-bar truss and the course's Lee frame."""

from math import hypot, pi

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize_scalar
from scipy.special import ellipe, ellipeinc, ellipj, ellipk

from buckling_widgets import LoadPath
from tests.reading import arrows, handle, label, labels, numbers, paths, scene_of, words
from tests.support import bar, frame
from tests.topics.frames.looking import along, answers, assert_reads, lines, one, spots, texts, walls, written
from tests.topics.frames.theory import Model

L, EI, P = 2.3, 7.0, 1.5
CRITICAL = pi**2 * EI / (2 * L) ** 2 / P
MAST = {
    "title": "Mast",
    "units": {"length": "m", "force": "kN"},
    "nodes": {"A": [0, 0], "B": [0, L]},
    "members": {"mast": bar("A", "B", EI)},
    "supports": {"A": "fixed"},
    "loads": [{"node": "B", "Fy": -P}],
}
SPAN, RISE, EA = 3.0, 0.08, 4e5
TRUSS = {
    "nodes": {"A": [0, 0], "B": [SPAN, RISE], "C": [2 * SPAN, 0]},
    "members": {"left": bar("A", "B", 4e4, EA=EA, hinges=["end"]), "right": bar("B", "C", 4e4, EA=EA)},
    "supports": {"A": "pinned", "C": "pinned"},
    "loads": [{"node": "B", "Fy": -1}],
}


def elastica(turn, samples=2):
    """The load factor and the axis of the mast whose head has turned anticlockwise by so many degrees."""
    m = np.sin(np.radians(turn) / 2) ** 2
    k, s = ellipk(m) / L, np.linspace(0, L, samples)
    _sn, cn, _dn, angle = ellipj(k * s, m)
    return k**2 * EI / P, -np.sign(turn) * 2 * np.sqrt(m) * (1 - cn) / k + 1j * (2 * ellipeinc(angle, m) / k - s)


def truss_load(down):
    length = np.hypot(SPAN, RISE - down)
    return 2 * EA * (1 - length / hypot(SPAN, RISE)) * (RISE - down) / length


PEAK = minimize_scalar(lambda down: -truss_load(down), bounds=(0, RISE), options={"xatol": 1e-10}).x
LIMIT = truss_load(PEAK)


def shown(widget, **values):
    for name, value in values.items():
        setattr(widget, name, value)
    return scene_of(widget)


def assert_fits(plot):
    points = np.concatenate([path.points for path in plot.curve.paths])
    for axis, values in ((plot.x, np.r_[0, points.real]), (plot.y, np.r_[0, points.imag])):
        assert 0 < values.min() - axis.low < 0.1 * axis.span
        assert 0 < axis.high - values.max() < 0.1 * axis.span
    assert one(plot, tone="muted").points == approx([plot.x.low, plot.x.high])
    assert words(plot.y.title) == "load factor"


def test_a_mast_opens_at_its_bifurcation_and_is_unstable_straight_above_it():
    widget = LoadPath(frame(**MAST), measure="B x")
    scene = scene_of(widget)
    plot = scene.panels[1]
    state = [["Load factor", CRITICAL], ["B to the right", "0 m"], ["Equilibrium", "bifurcation"]]
    assert_reads(answers(scene), [*state, ["Bifurcation at", CRITICAL]])
    assert_reads(scene.meaning, "Mast. Another path crosses here…")
    assert_reads(scene.table, [["Critical point", "Load factor", "B to the right (m)"], ["bifurcation", CRITICAL, 0]])
    assert [handle(plot), *spots(plot, 5), *label(plot, "bifurcation").at] == approx([1j * CRITICAL] * 3)
    below, above, *buckled = plot.curve.paths
    assert [path.dash for path in lines(plot, tone="response")] == ["solid", "dashed", "solid", "solid"]
    assert [*below.points[[0, -1]], above.points[0]] == approx([0, 1j * CRITICAL, 1j * CRITICAL])
    assert [np.sign(path.points[-1].real) for path in buckled] == [1, -1]
    assert (words(plot.x.title), words(plot.curve.name), paths(plot, dash="dotted")) == (
        "B to the right (m)",
        "Mast",
        [],
    )
    assert_fits(plot)
    assert words(shown(widget, step=600).readouts[2].value) == "unstable"
    assert shown(widget, branch="one", step=0).readouts[2].value == "bifurcation"


@pytest.mark.parametrize(("branch", "sense"), [("one", -1), ("other", 1)])
def test_the_buckled_mast_is_the_elastica_with_its_load_on_its_head(branch, sense):
    widget = LoadPath(frame(**MAST), branch=branch, step=12, measure="B rz")
    plot = scene_of(widget).panels[1]
    for point in np.concatenate([path.points for path in plot.curve.paths[2:]]):
        assert point.imag == approx(elastica(point.real)[0], rel=1e-5)
    turn = handle(plot).real
    assert sense * turn > 15
    factor, (_foot, head) = elastica(turn)
    down = 2 * L * (1 - ellipe(m := np.sin(np.radians(turn) / 2) ** 2) / ellipk(m))
    for measure, name, value, unit in (
        ("B rz", "B turned anticlockwise", turn, "°"),
        ("B x", "B to the right", head.real, " m"),
        ("B y", "B down", down, " m"),
        ("largest", "largest displacement", hypot(head.real, down), " m"),
    ):
        scene = shown(widget, measure=measure)
        state = [["Load factor", factor], [name, (f"#{unit}", value)], ["Equilibrium", "stable"]]
        assert_reads(answers(scene), [*state, ["Bifurcation at", CRITICAL]])
        assert handle(scene.panels[1]) == approx(complex(value, factor), rel=1e-5)
        assert words(scene.panels[1].x.title) == f"{name} ({unit.strip()})"
    sketch = scene.panels[0]
    (shape,) = one(sketch, tone="response").points
    assert shape == approx(elastica(turn, len(shape))[1], abs=1e-5)
    assert one(sketch, tone="reference").points == approx(np.array([[0, 1j * L]]))
    assert (arrows(sketch), walls(sketch, 0)) == ([approx((head, -1j), abs=1e-5)], [approx((0, -1j))])
    assert_reads(texts(sketch, "load"), [("# kN", factor * P)])
    assert [name.at[0] for name in labels(sketch).values()] == approx([head, 0, head], abs=1e-5)
    assert (sketch.low.real, sketch.high.imag) == approx((-sketch.high.real, L), abs=1e-4)
    assert sketch.high.real >= abs(head.real)
    assert_reads([sketch.caption, sketch.description], ["drawn to scale", ("… the load factor #.", factor)])
    assert_reads(scene.meaning, "Mast. The frame can rest here under weights…")


def test_a_truss_is_dashed_between_its_two_limit_points():
    scene = scene_of(LoadPath(frame(**TRUSS)))
    plot, limits = scene.panels[1], [complex(PEAK, LIMIT), complex(2 * RISE - PEAK, -LIMIT)]
    rising, falling, again = lines(plot, tone="response")
    assert (rising.dash, falling.dash, again.dash) == ("solid", "dashed", "solid")
    for path in (rising, falling, again):
        assert path.points.imag == approx(truss_load(path.points.real), abs=1e-5 * LIMIT)
    for points in (falling.points[[0, -1]], [rising.points[-1], again.points[0]], spots(plot, 5)):
        assert points == approx(limits, abs=1e-5)
    assert [name.at[0] for name in written(plot, "load")] == approx(limits, abs=1e-5)
    assert texts(plot, "load") == ["limit point"] * 2
    state = [["Load factor", LIMIT], ["B down", ("# m", PEAK)], ["Equilibrium", "limit point"]]
    assert_reads(answers(scene), [*state, ["Limit load factor", LIMIT]])
    rows = [["limit point", point.imag, point.real] for point in limits]
    linear = ["by linear buckling", Model(TRUSS, 4).buckle()[0][0], "–"]
    assert_reads(scene.table, [["Critical point", "Load factor", "B down (m)"], *rows, linear])
    assert not paths(plot, dash="dotted")  # that is above the plot
    assert_fits(plot)


def test_each_state_of_the_truss_is_named_and_drawn_with_the_stated_heights():
    widget = LoadPath(frame(**TRUSS))
    rising, falling, _again = (len(path.points) - 1 for path in scene_of(widget).panels[1].curve.paths)
    for step, kind, meaning in (
        (rising - 2, "stable", "The frame can rest here…"),
        (rising, "limit point", "The load can rise no more…"),
        (rising + 2, "unstable", "… weights cannot hold it…"),
        (rising + falling, "limit point", "The load can fall no more…"),
    ):
        scene = shown(widget, step=step)
        sketch, down = scene.panels[0], handle(scene.panels[1]).real
        assert_reads(
            [scene.readouts[0].value, scene.readouts[2].value, scene.meaning], [truss_load(down), kind, meaning]
        )
        assert scene.readouts[2].tone == ("response" if kind == "stable" else "load")
        assert_reads(sketch.caption, "heights drawn × …")
        lift = numbers(sketch.caption)[0].value
        before, now = (complex(SPAN, lift * height) for height in (RISE, RISE - down))
        shape = one(sketch, tone="response").points
        assert one(sketch, tone="reference").points == approx(np.array([[0, before], [before, 2 * SPAN]]))
        assert shape == approx(along([[0, now], [now, 2 * SPAN]], shape.shape[1]), abs=1e-6)
        assert arrows(sketch) == [approx((now, -1j * np.sign(truss_load(down))))]
        assert (sketch.high, sketch.low.real) == approx((complex(2 * SPAN, lift * RISE), 0))
        assert sketch.low.imag < now.imag
        assert 0.15 <= (sketch.high - sketch.low).imag / (2 * SPAN) < 0.4


def test_lees_frame_snaps_at_the_courses_load_beside_the_line_of_linear_buckling():
    members = {a + b: bar(a, b, 1440, EA=4320) for a, b in ("AB", "BC", "CD")}
    nodes, supports = {"A": [0, 0], "B": [0, 120], "C": [24, 120], "D": [120, 120]}, {"A": "pinned", "D": "pinned"}
    lee = {"nodes": nodes, "members": members, "supports": supports, "loads": [{"node": "C", "Fy": -1}]}
    linear, scene = Model(lee).buckle()[0][0], scene_of(LoadPath(preset="lee"))
    plot = scene.panels[1]
    assert (handle(plot).real, handle(plot).imag) == approx((48.73, 1.8557), rel=2e-3)  # the course
    assert_reads(answers(scene)[1], ["C down", ("# cm", handle(plot).real)])
    assert_reads(scene.table[-1], ["by linear buckling", linear, "–"])
    assert one(plot, dash="dotted").points == approx(1j * linear + np.array([plot.x.high, plot.x.low]), abs=1e-4)
    assert label(plot, "linear buckling").at.imag == approx(linear, rel=1e-4)


def test_a_bar_in_tension_has_no_critical_point_and_says_where_its_path_ends():
    tie = MAST | {"members": {"tie": bar("A", "B", EI, EA=60)}, "loads": [{"node": "B", "Fy": P}]}
    scene = scene_of(LoadPath(frame(**tie), step=600))
    end = handle(scene.panels[1])
    assert end.real == approx(-end.imag * P * L / 60)
    assert_reads(answers(scene)[1::2], [["B down", ("# m", end.real)], ["Limit load factor", "none"]])
    assert not scene.table
    assert_reads(scene.warnings, [("A path ends at the load factor #, where a member has changed…", end.imag)])
