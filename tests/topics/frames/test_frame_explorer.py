"""What FrameExplorer prints and draws of a solution. Its supports and loads are in test_frame_symbols.py."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from buckling_widgets import FrameExplorer
from tests.driving import upload
from tests.reading import arrows, paths, scene_of, words
from tests.support import MECHANISM, bar, column, frame, regular
from tests.topics.frames.looking import (
    answers,
    assert_reads,
    assert_shows_mode,
    hinges,
    lines,
    one,
    scale_between,
    texts,
    written,
)
from tests.topics.frames.theory import Model, ends_of

SHED = {
    "title": "Shed.",
    "units": {"length": "m", "force": "kN"},
    "nodes": {"A": [1, 2], "B": [1, 6], "C": [7, 7], "D": [7, 3.5]},
    "members": {"left": bar("A", "B", 3100), "roof": bar("B", "C", 5300), "right": bar("D", "C", 2300)},
    "supports": {"A": "fixed", "D": "pinned"},
    "loads": [{"node": "B", "Fx": -45, "Fy": -110}, {"node": "C", "Fx": 52, "Fy": -170}],
}
ENDS, MODEL = ends_of(SHED), Model(SHED, 32)
FACTORS, MODES = MODEL.buckle()
L, EI, N = np.abs(ENDS[:, 1] - ENDS[:, 0]), np.array([3100, 5300, 2300]), -MODEL.compression()[:, 0]
OUTWARD = np.array([-1, 1j * (6 + 1j) / abs(6 + 1j), 1])
BUCKLING_LENGTH = pi * np.sqrt(EI / np.abs(N * FACTORS[0]))
K = BUCKLING_LENGTH / L


def shed(**values):
    return scene_of(FrameExplorer(frame(**SHED), **values))


def assert_in_view(sketch, points):
    assert sketch.low.real <= points.real.min() <= points.real.max() <= sketch.high.real
    assert sketch.low.imag <= points.imag.min() <= points.imag.max() <= sketch.high.imag


@pytest.mark.parametrize(("mode", "listed"), [(1, [1, 2, 3]), (2, [1, 2, 3]), (4, [2, 3, 4])])
def test_the_chosen_mode_is_drawn_and_its_load_factor_stands_out(mode, listed):
    scene = shed(mode=mode)
    factors = [[f"Load factor λ_{k}", FACTORS[k - 1]] for k in listed]
    assert_reads(answers(scene), [*factors, ["Lowest K: right", min(K[[0, 2]])]])
    assert [readout.tone == "response" for readout in scene.readouts] == [k == mode for k in [*listed, 0]]
    sketch = scene.panels[0]
    assert_reads(sketch.caption, (f"mode {mode}, λ_{mode} = #; its size is arbitrary", FACTORS[mode - 1]))
    assert_reads(sketch.curve.name, (f"λ_{mode} = #", FACTORS[mode - 1]))
    assert_shows_mode(sketch, ENDS, lambda samples: MODEL.moves(MODES[mode - 1], samples))
    assert_in_view(sketch, ENDS)
    assert abs(sketch.high - sketch.low) < 1.3 * abs(6 + 5j)
    assert texts(sketch, "load") == ["45 kN", "110 kN", "52 kN", "170 kN"]


def test_the_formula_the_meaning_and_the_table_are_those_of_the_first_mode():
    scene, critical = shed(mode=2), N * FACTORS[0]
    formula = "right, at λ_1:  L_cr = π√(EI/N_cr) = π√(# kN·m² / # kN) = # m"
    assert_reads(scene.formula, (formula, 2300, -critical[2], BUCKLING_LENGTH[2]))
    assert_reads(scene.meaning, ("Shed. By linear theory it buckles at # times its loads. … through.", FACTORS[0]))
    heading = ["Member", "L (m)", "EI (kN·m²)", "N (kN)", "N at λ_1 (kN)", "L_cr (m)", "K = L_cr/L"]
    rows = [list(row) for row in zip(SHED["members"], L, EI, N, critical, BUCKLING_LENGTH, K, strict=True)]
    rows[1][-2:] = "––"  # the roof is in tension
    assert_reads(scene.table, [heading, *rows])


def test_a_constant_load_counts_in_the_critical_force_but_not_in_the_factor():
    loads = [{"node": "B", "Fy": -2}, {"node": "B", "Fy": -3, "constant": True}]
    scene = scene_of(FrameExplorer(column("pinned", ["x"], loads=loads)))
    assert_reads(scene.meaning, ("By linear… at # times the loads that are not constant. …", (pi**2 - 3) / 2))
    assert_reads(scene.table[1], ["column", 1, 1, -5, -(pi**2), 1, 1])
    assert texts(scene.panels[1], "load") == ["−5 N"]


def test_compression_is_drawn_inside_and_tension_outside_to_one_scale():
    sketch = shed().panels[1]
    assert words(sketch.caption) == "axial forces N under the given loads, tension +"
    assert lines(sketch, tone="ink", fill=None)[0].points == approx(ENDS)
    areas = np.zeros((3, 4), dtype=complex)
    for tone, members in (("load", [0, 2]), ("response", [1])):
        areas[members] = one(sketch, tone=tone).points
        assert one(sketch, fill=tone).points == approx(areas[members])
        assert_reads(texts(sketch, tone), [("# kN", N[k]) for k in members])
        for k, name in zip(members, written(sketch, tone), strict=True):
            assert name.at[0] == approx(areas[k, 1:3].mean())
            assert name.sides[0] == approx(np.sign(N[k]) * OUTWARD[k])
    assert areas[:, [0, 3]] == approx(ENDS)
    scale = scale_between(areas[:, 1:3] - ENDS, np.outer(N * OUTWARD, [1, 1]))
    assert 0.03 * 6 < scale * np.abs(N).max() < 0.1 * 6
    assert {words(name.text): list(name.at) for name in written(sketch, "muted")} == {
        name: [complex(*at)] for name, at in SHED["nodes"].items()
    }


@pytest.mark.parametrize(("q", "force", "foot", "head"), [(-8, 3, "load", "response"), (8, -3, "response", "load")])
def test_a_force_that_changes_sign_is_split_where_it_passes_zero(q, force, foot, head):
    loads = [{"node": "B", "Fy": force}, {"member": "column", "qy": q}]
    sketch = scene_of(FrameExplorer(column("fixed", [], loads=loads))).panels[1]
    (below,), (above,), zero = one(sketch, tone=foot).points, one(sketch, tone=head).points, 5j / 8
    scale = below[1].real / (q + force)
    assert scale > 0
    assert below == approx([0, scale * (q + force), zero, zero])
    assert above == approx([zero, zero, 1j + scale * force, 1j])
    assert_reads(texts(sketch, "load"), [("# to # N", q + force, force)])


def test_a_force_that_grows_from_nothing_is_a_triangle_of_its_own_colour():
    hung = column([], "fixed", loads=[{"member": "column", "qy": 4}])
    sketch = scene_of(FrameExplorer(hung)).panels[1]
    ((start, first, last, end),) = one(sketch, tone="load").points
    assert (start, first, last.imag, end) == approx((0, 0, 1, 1j))
    assert (last.real < 0, texts(sketch, "load")) == (True, ["0 to −4 N"])


def test_buckling_lengths_are_dimensioned_to_scale_outside_the_compressed_members():
    sketch = shed(view="lengths").panels[1]
    assert words(sketch.caption) == "buckling lengths L_cr at λ_1"
    thick, *dimensions = paths(sketch, tone="load")
    assert thick.points == approx(ENDS[[0, 2]])
    for k, line, name in zip((0, 2), dimensions, written(sketch, "load"), strict=True):
        first, last = ENDS[k].mean() + np.array([-0.5j, 0.5j]) * BUCKLING_LENGTH[k]
        assert line.points == approx(np.array([[first, last], [first, first], [last, last]]), abs=1e-4)
        steps = line.offsets / OUTWARD[k]
        assert steps.real.min() > 0
        assert steps.mean(axis=1) == approx([name.offset / OUTWARD[k]] * 3)
        assert steps[1, 0] != steps[1, 1]
        assert (name.at[0], name.sides[0]) == approx((ENDS[k].mean(), OUTWARD[k]))
        assert_reads(name.text, ("# m", BUCKLING_LENGTH[k]))
        assert_in_view(sketch, line.points)


def test_a_buckling_length_far_beyond_its_member_is_only_written():
    sprung = column("pinned", [], springs={"A": {"rz": 1}})
    sketch = scene_of(FrameExplorer(sprung, view="lengths")).panels[1]
    (name,) = written(sketch, "load")
    assert_reads(name.text, ("# m", pi / sqrt(0.740174)))  # the course
    assert (name.at[0], name.sides[0]) == approx((0.5j, 1))
    assert one(sketch, tone="load").points == approx(np.array([[0, 1j]]))


@pytest.mark.parametrize(
    ("values", "factor"),
    [  # the course
        ({"preset": "euler", "ends": "fixed-pinned"}, 4.493409**2),
        ({"preset": "sway-portal", "span": 5, "bases": "pinned"}, 1.82129),
        ({"preset": "braced-portal", "span": 5}, 25.1822),
        ({"preset": "sway-portal", "span": 10, "beam_stiffness": 2}, 7.37915),
    ],
)
def test_the_presets_show_their_sizes_in_kilonewtons_and_metres(values, factor):
    scene = scene_of(FrameExplorer(height=5, stiffness=2.3e6, load=7e4, **values))
    critical = factor * 2300 / 25
    assert_reads(scene.readouts[0].value, critical / 70)
    assert_reads(scene.table[1][1:], [5, 2300, -70, -critical, 5 * pi / sqrt(factor), pi / sqrt(factor)])


def test_a_large_frame_lists_its_eight_lowest_k_and_has_no_labels():
    scene = scene_of(FrameExplorer(regular(5, 3)))
    factor = 17.134359  # the course
    assert_reads(scene.meaning, ("… at # times its loads. … The table has the 8 members with the lowest K.", factor))
    for row, storey in zip(scene.table[1:], [1] * 4 + [2] * 4, strict=True):
        force = 1e5 * (6 - storey)
        length = pi * sqrt(2e7 / (factor * force))
        assert_reads(row, [f"c{storey}/…", 3.5, 2e7, -force, -factor * force, length, length / 3.5])
    assert not [tone for sketch in scene.panels for tone in ("load", "muted") if texts(sketch, tone)]
    assert arrows(scene.panels[0]) == [(complex(6 * j, 3.5 * i), -1j) for i in range(1, 6) for j in range(4)]


def test_a_frame_that_does_not_buckle_shows_its_loads_and_no_mode():
    scene = scene_of(FrameExplorer(column("fixed", [], load=3, title="Tie")))
    assert_reads(answers(scene), [["Load factor", "none"]])
    assert_reads([scene.formula, scene.meaning, scene.panels[0].caption], ["", "Tie. ", "no mode"])
    assert_reads(scene.table[1], ["column", 1, 1, 3, "–", "–", "–"])
    assert (arrows(scene.panels[0]), texts(scene.panels[1], "response")) == ([(1j, 1j)], ["3 N"])
    assert scene.warnings


def test_a_mechanism_is_drawn_folding_at_its_hinge():
    widget = FrameExplorer()
    upload(widget, MECHANISM.encode())
    scene = scene_of(widget)
    (sketch,) = scene.panels
    assert (words(sketch.caption), scene.readouts, (2, 0) in hinges(sketch)) == ("a mechanism", (), True)
    assert_shows_mode(sketch, np.array([[0, 2], [2, 5]]), lambda n: 1j * np.linspace([0, 1], [1, 0], n).T)


def test_a_long_name_is_cut():
    members = {"a column with a name that never ends": bar("A", "B")}
    scene = scene_of(FrameExplorer(column("fixed", [], members=members)))
    assert words(scene.readouts[-1].label) == "Lowest K: a column with…"
    assert words(scene.table[1][0]) == "a column with a name th…"
