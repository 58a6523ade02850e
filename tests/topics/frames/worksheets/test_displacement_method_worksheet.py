"""The displacement method's pictures, formulas and tables, against frames that are worked by hand."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from buckling_widgets import DisplacementMethodWorksheet
from buckling_widgets.drawing.layout import lay_out
from tests.reading import arrows, handle, label, labels, numbers, paths, scene_of, words
from tests.support import FRAMES, bar, column, frame, portal
from tests.topics.frames import looking as see
from tests.topics.frames.by_hand import CASES, LEANING, SPANS, TWO_BAY
from tests.topics.frames.looking import assert_reads, one, value_of
from tests.topics.frames.theory import SYMBOLS, Model, functions

PROPPED = 4.493409  # tan x = x
variants = pytest.mark.parametrize(
    ("name", "notation", "turn"),
    [
        ("two-bay", "russian", 1),
        ("two-bay", "english", -1),
        ("leaning", "english", 1),
        ("leaning", "polish", -1),
        ("spans", "russian", -1),
    ],
)
TURNS, NU = {1: "anticlockwise", -1: "clockwise"}, 1.37


def test_the_opening_gives_the_answers_the_sizes_and_the_forces():
    scene, root = LEANING.sheet(), LEANING.root
    answers = [["Critical load factor λ_cr", LEANING.factor(root)], ["Critical parameter ν_cr", root]]
    assert_reads(see.answers(scene), [*answers, ["Rotations + sways", "2 + 1"]])
    assert see.notes(scene) == ["Leaning. Lengths are in m and forces in kN."]
    given, forces = scene.panels
    for text, middle in (("l = 4, EI = 7", 2j), ("l = 5, EI = 11", 2.5 + 4j), ("l = 3, EI = 13", 5 + 2.5j)):
        assert labels(given)[text].at[0] == middle
    assert arrows(given) == [(4j, -1), (4j, -1j), (5 + 4j, 1), (5 + 4j, -1j)]
    assert (see.texts(forces, "load"), see.texts(forces, "response")) == (["−2.5 kN", "−1.5 kN"], ["0.8 kN"])


def test_the_hand_result_is_set_beside_that_with_stretching():
    stretching = portal("fixed", EA=90)
    document = {"nodes": stretching.nodes, "supports": {"A": "fixed", "D": "fixed"}}
    document["members"] = {a + b: bar(a, b, EA=90) for a, b in ("AB", "BC", "DC")}
    real = Model(document | {"loads": [{"node": n, "Fy": -1} for n in "BC"]}).buckle()[0][0]
    scene = scene_of(DisplacementMethodWorksheet(stretching))
    (note,) = see.notes(scene)[1:]
    assert [n.value for n in numbers(note)] == approx([7.37915, real], rel=3e-6)  # the course, and cubic elements
    assert ("stretching matters" in note, scene.below[1].look) == (True, "warning")
    assert "That holds if no member stretches." not in see.notes(TWO_BAY.sheet(step=1).steps[0])[-1]


def test_each_equivalent_bar_has_its_euler_load_its_supports_and_its_mode():
    (scene,), s = LEANING.sheet(step=1).steps, np.linspace(0, 1, 41)
    bars = {
        "fixed – free": (2, 1 - np.cos(pi * s / 2), 0),
        "fixed – guided": (1, 1 - np.cos(pi * s), 0),
        "fixed – pinned": (pi / PROPPED, np.sin(PROPPED * (1 - s)) - (1 - s) * np.sin(PROPPED), 1),
        "fixed – fixed": (0.5, 1 - np.cos(2 * pi * s), 2),
    }
    rows = []
    for sketch, (name, (mu, mode, walls)) in zip(scene.panels, bars.items(), strict=True):
        force, axis = pi**2 * 7 / (mu * 4) ** 2, one(sketch, tone="response").points
        rows.append(["" if rows else "post", name, mu, force, (force - 0.5) / 2])
        assert_reads([sketch.caption, *labels(sketch)], [name, ("λ = #", rows[-1][-1])])
        assert (axis.imag, one(sketch, tone="reference").points) == (approx(s), approx([0, 1j]))
        assert 0 < see.scale_between(axis.real, mode) * mode.max() < sketch.high.real
        assert (see.walls(sketch, 0), len(see.walls(sketch, axis[-1]))) == ([approx((0, -1j))], walls)
    link = [["link", "mechanism", "–", 0, 0], ["", "pinned – pinned", 1, pi**2 * 13 / 9, pi**2 * 13 / 9 / 1.5]]
    assert_reads(see.tables(scene), [[["Member", "As a bar", "μ", "N_cr (kN)", "Load factor λ"], *rows, *link]])
    bounds = ("There is no lower bound above 0…. Upper bound: λ ≤ #. By then…", rows[-1][-1])
    assert_reads(see.notes(scene), ["… N_cr = π²EI/(μl)²; …", "The weakest member is post: … govern.", bounds])


@pytest.mark.parametrize(
    ("name", "turn", "counts", "meanings", "places"),
    [
        ("two-bay", -1, (2, 1, 5, 4, 5), ["2, clockwise", "3, clockwise", "3 to the right"], [4, 8, 8]),
        ("leaning", 1, (2, 1, 4, 3, 4), ["B, anticlockwise", "B, anticlockwise", "B to the right"], [4j] * 3),
        ("spans", 1, (1, 1, 3, 2, 3), ["B, anticlockwise", "B upward"], [3, 3]),
    ],
)
def test_the_unknowns_are_counted_named_and_restrained(name, turn, counts, meanings, places):
    case, (rotations, sways, joints, bars, links) = CASES[name], counts
    (scene,) = case.sheet(step=2, rotations=TURNS[turn]).steps
    counting = "Sways: #, … gives 2 × # joints − # bars − # support links = #. The rank … agrees."
    assert_reads(see.notes(scene), [("Rotations: #, …", rotations), (counting, sways, joints, bars, links, sways)])
    rows = [[f"Z_{k + 1}", f"{'rotation' if k < rotations else 'sway'} of …joint {m}"] for k, m in enumerate(meanings)]
    assert_reads(see.tables(scene), [[["Unknown", "Meaning"], *rows]])
    hinged, primary = scene.panels
    assert_reads([hinged.caption, primary.caption], ["hinged scheme, and how it moves", "primary system"])
    assert set(see.hinges(hinged)) == {(at, 0) for at in case.ends.ravel()}
    assert all(abs(step) > 10 for at in case.ends.ravel() for step, _back in see.walls(hinged, at))  # no clamps
    sway = case.state(rotations, NU, np.array([0, 1]))[0]
    assert 0.2 < see.scale_between(one(hinged, dash="dashed").points - case.ends, sway) < 1
    names = see.written(primary, "load")
    assert [(words(n.text), *n.at) for n in names] == [(f"Z_{k + 1}", at) for k, at in enumerate(places)]
    assert see.spots(primary, 5, fill="load") == places[:rotations]
    for block, own, state in zip(paths(primary, fill="load"), names, case.states, strict=False):
        assert block.offsets[:4].mean() == approx(own.offset)
        assert (np.sign(own.offset.real), own.offset.imag) == (state == "beam", 0)
    link, _ground, pin = paths(primary, tone="load")[rotations:]
    side, (wall, back) = link.offsets[1] / abs(link.offsets[1]), see.walls(primary, places[-1])[-1]
    assert side == {"two-bay": 1, "leaning": -1, "spans": -1j}[name]  # away from the members
    assert (back, wall / abs(wall), names[-1].offset / abs(names[-1].offset)) == approx((side,) * 3)
    assert pin.offsets[:-1].mean() == approx(link.offsets[1])


def test_the_rank_overrules_the_count_of_bars():
    held = SPANS.document | {"supports": {"A": "fixed", "C": "pinned"}, "loads": [{"node": "B", "Fx": -9}]}
    held["members"] = {name: member | {"EA": 1e6} for name, member in SPANS.members.items()}
    sheet = scene_of(DisplacementMethodWorksheet(frame(**held)))
    counting = "Sways: 1, … 2 × 3 joints − 2 bars − 4 support links = 0. That is wrong here: only 1 of the bars'…"
    assert_reads(see.notes(sheet.steps[1])[1], counting)
    assert_reads(see.notes(sheet)[1], "… Only stretching decides the axial forces here…")


@pytest.mark.parametrize("name", CASES)
def test_each_members_nu_follows_from_the_parameter(name):
    case = CASES[name]
    (scene,) = case.sheet(step=3).steps
    ((heading, *rows),), known = see.tables(scene), {"λ": case.factor(NU), "ν": NU}
    force = case.document.get("units", {"force": "N"})["force"]
    assert heading == ["Member", "l (m)", f"EI ({force}·m²)", f"Compression N ({force})", "Its ν"]
    assert_reads([row[:3] for row in rows], [list(row) for row in zip(case.members, case.l, case.EI, strict=True)])
    assert [value_of(row[3], **known) for row in rows] == approx(case.forces(NU), rel=1e-3)
    assert [value_of(row[4], **known) for row in rows] == approx(case.own_nu(NU), rel=1e-3)
    assert [value_of(side, **known) for side in see.equations(scene)[0].split("=")] == approx([NU] * 3, rel=1e-3)
    lead = f"… ν = l√(N/EI). That of member {rows[0][0]} is the parameter:"
    assert_reads(see.notes(scene), [lead, *["In tension ν is imaginary…"] * (name != "two-bay")])


def test_another_member_can_give_the_parameter():
    steps = LEANING.sheet(reference="link").steps
    assert_reads(see.equations(steps[2]), [("ν = 3√(1.5λ / 13) = √(#λ)", 9 * 1.5 / 13)])
    assert steps[2].above[3].picked == 2


@variants
def test_each_unit_state_has_its_shape_its_moments_on_the_tension_side_and_its_table(name, notation, turn):
    case, along = CASES[name], np.linspace(0, 1, 25)
    lead, *states = case.sheet(step=4, nu=NU, notation=notation, rotations=TURNS[turn]).steps
    assert_reads(see.notes(lead), [(f"… on the side in tension, at ν = #. … is positive {TURNS[turn]}.", NU)])
    base, size = see.along(case.ends, 25), np.ptp(case.ends.real)
    for k, (scene, state) in enumerate(zip(states, case.states, strict=True)):
        (shape, diagram), Z, sways = scene.panels, f"Z_{k + 1} = 1", isinstance(state, dict)
        moves, _slopes, curvatures = case.state(k, NU, along, turn)
        moments = np.round(case.EI[:, None] * curvatures, 9)
        assert_reads(see.headings(scene), [f"{Z}: {'sway' if sways else 'rotation'} of …"])
        assert_reads([shape.caption, diagram.caption], [f"shape for {Z}, not to scale", f"moments M_{k + 1}"])
        scale = see.scale_between(one(shape, tone="response").points - base, moves)
        bent, tension_side = moments.any(axis=1), -1j * case.axes * moments
        outline = one(diagram, tone="response").points[:, 1:-1]
        height = see.scale_between(outline - base[bent], tension_side[bent]) * np.abs(moments).max()
        assert 0.08 * size < height < 0.15 * size
        assert scale * np.abs(moves).max() == approx(height)
        (at,) = label(shape, Z).at
        if sways:
            node, direction = next(iter(state.items()))
            assert at == approx(complex(*case.document["nodes"][node]) + scale * direction)
            assert arrows(shape) == [approx((at, direction))]
            shaft = paths(shape, tone="load")[0].offsets / direction
            assert shaft.real.min() * shaft.real.max() > 0
            assert shaft.real.min() < (label(shape, Z).offset / direction).real < shaft.real.max()
        else:
            assert at == complex(*case.document["nodes"]["B" if state == "beam" else state])
            assert see.turning_sense(shape, at) == turn
        assert_end_moments(case, scene, moves, moments, turn, height / np.abs(moments).max())


def assert_end_moments(case, scene, moves, moments, turn, scale):
    """The table's rows, and the formula beside each end of the diagram."""
    ((heading, *rows),), expected, names = see.tables(scene), [], see.written(scene.panels[1], "response")
    for m, (name, member) in enumerate(case.members.items()):
        drift = round(-turn * ((moves[m, -1] - moves[m, 0]) / case.axes[m, 0]).imag, 9)
        ends = [(side, moments[m, -side]) for side in (0, 1) if moments[m, -side]]
        own = [[member["nodes"][side], "…", turn * (2 * side - 1) * moment] for side, moment in ends]
        for line, cells in enumerate(own or [["–", "0", 0]] * bool(drift)):
            expected.append([name * (not line), *cells, "" if line else drift or "–"][: len(heading)])
        for side, moment in ends:
            text = names.pop(0)
            assert abs(value_of(text.text, ν=NU)) == approx(abs(moment), rel=1e-3)
            assert not words(text.text).startswith("−")
            assert text.sides == [approx(-1j * case.axes[m, 0] * np.sign(moment))]
            local = (text.at - case.ends[m, 0]) / case.axes[m, 0]
            assert (np.abs(local.real / case.l[m] - side) < 0.5).all()
            there = np.interp(local.real, np.linspace(0, case.l[m], 25), moments[m])
            assert local.imag == approx(-scale * there * (there * moment > 0), abs=1e-6)
    sways = "sway" in see.headings(scene)[0]
    assert heading == ["Member", "At joint", "End moment", f"at ν = {NU}", *["Drift Δ"] * sways]
    assert_reads(rows, expected)
    assert [value_of(row[2], ν=NU) for row in rows] == approx([row[3] for row in expected], rel=1e-3)
    assert not names


@pytest.mark.parametrize("width", [350, 620, 890])
@pytest.mark.parametrize("values", [{}, {"preset": "gable"}, {"frame": FRAMES / "two-storeys.toml"}])
def test_every_end_moment_of_a_table_is_written_on_its_diagram(values, width):
    for scene in scene_of(DisplacementMethodWorksheet(step=4, **values)).steps[1:]:
        diagram = lay_out(scene.panels, width)[-1][-1]
        written = [caption for layer in diagram.layers for caption in layer.captions if caption.tone == "response"]
        assert len(written) == sum(row[2] != "0" for row in see.tables(scene)[0][1:])


def test_among_many_members_an_end_moment_is_written_as_its_size():
    nodes = {str(k): [2 * k, 0] for k in range(6)}
    members = {f"m{k}": bar(str(k), str(k + 1), 7) for k in range(5)}
    supports, loads = dict.fromkeys(nodes, "roller") | {"0": "fixed"}, [{"node": "5", "Fx": -1}]
    beam = frame(nodes=nodes, members=members, supports=supports, loads=loads)
    state = scene_of(DisplacementMethodWorksheet(beam, step=4, nu=NU, rotations="clockwise")).steps[1]
    assert_reads(see.texts(state.panels[1], "response"), [3.5 * functions(NU)[f] for f in ("sc", "s", "s", "sc")])


@variants
def test_each_reaction_and_each_of_its_terms_is_true(name, notation, turn):
    case = CASES[name]
    (scene,) = case.sheet(step=5, nu=NU, notation=notation, rotations=TURNS[turn]).steps
    r, shares, names = np.round(case.r(NU, turn), 9), case.shares(NU, turn), list(case.members)
    entries, lines = {f"r_{i + 1}{j + 1}": (i, j) for i, j in np.argwhere(np.triu(r))}, see.equations(scene)
    for line, (entry, place) in zip(lines, entries.items(), strict=False):
        symbol, formula, *value = line.split(" = ")
        assert (symbol, value_of(formula, ν=NU)) == (entry, approx(r[place], rel=2e-3))
        assert_reads(value, [r[place]] * ("ν" in formula))
    assert_reads(lines[len(entries) :][:2], [("r(#) = M", NU), ("det r(#) = #", NU, np.linalg.det(r))])
    (matrix,) = see.matrices(scene)
    assert_reads(matrix.cells, r.tolist())
    assert_reads(matrix.columns, [f"Z_{k + 1}" for k in range(len(r))])
    lead = ("… at ν = #, which is the load factor #. If…", NU, case.factor(NU))
    assert_reads(see.notes(scene), [lead, *["The others are 0."] * (not r.all()), "The factor is…"])

    (heading, *terms), (symbols, *values) = see.tables(scene)
    assert heading == ["Reaction", "Source", "Standard term", "Factor", "Adds", f"at ν = {NU}"]
    added, springs, place = np.zeros_like(shares), np.zeros_like(r), None
    for entry, source, standard, factor, formula, printed in terms:
        place, value = entries.get(entry, place), numbers(printed)[0].value
        assert value_of(formula, ν=NU) == approx(value, rel=3e-3)
        if source in names:
            m, own = names.index(source), case.own_nu(NU)[names.index(source)]
            known = functions(own) | {"ν": own, "EI": case.EI[m], "l": case.l[m]}
            added[*place, m] += value
        else:
            known = {"k": {"spring at B": 9, "spring at C": 0.6}[source]}
            springs[place] += value
        assert value_of(standard, **known) * value_of(factor) == approx(value, rel=1e-3)
    upper = np.triu_indices(len(r))
    assert added[upper] == approx(shares[upper], rel=1e-3, abs=1e-9)
    assert springs[upper] == approx((r - shares.sum(axis=2))[upper], abs=1e-8)

    assert symbols == ["Member", "Its ν", *SYMBOLS[notation]]
    loaded = [(member, own) for member, own in zip(names, case.own_nu(NU), strict=True) if own]
    rows = [[m, ("#i" if nu.imag else "#", abs(nu)), *map(functions(nu).get, symbols[2:])] for m, nu in loaded]
    assert_reads(values, rows)
    see.assert_definitions_hold(list(scene.above[-4 - (notation != "russian") :]), notation)


@pytest.mark.parametrize(("name", "pole"), [("two-bay", 2 * pi / sqrt(6.75)), ("leaning", 2 * pi), ("spans", 2 * pi)])
def test_the_determinant_is_plotted_scanned_and_bisected(name, pole):
    case = CASES[name]
    (scene,), root = case.sheet(step=6, nu=NU).steps, case.root
    (plot,), ((heading, *scan), (longer, *halves)) = scene.panels, see.tables(scene)
    x, y, start = plot.x, plot.y, case.nu(max(case.factor(0), 0))
    assert (words(x.title), x.low, x.high > pole) == ("parameter ν", approx(start), True)
    assert 0.5 * y.high < case.det(start) < y.high < -2 * y.low
    assert_reads(y.title, "det r(ν) / 10…" if y.high > 100 else "det r(ν)")
    assert 3 < len(y.ticks) < 10 or y.high < 100
    for value, text in y.ticks:
        assert y.low <= value == approx(numbers("1×" + words(y.title).split("/ ")[1])[0].value * value_of(text))
        assert value <= y.high
    before, after = plot.curve.paths
    assert [*before.points.real[[0, -1]], *after.points.real[[0, -1]]] == approx([start, pole, pole, x.high], abs=1e-4)
    for point in [*before.points[15:-5:11], *after.points[15::25]]:
        assert np.clip(point.imag, y.low, y.high) == approx(np.clip(case.det(point.real), y.low, y.high), rel=1e-5)
    assert handle(plot) == approx(complex(NU, case.det(NU)))
    assert [*see.spots(plot, 5), *label(plot, "ν_cr").at] == approx([root, root])
    assert_reads([*labels(plot), plot.description], [("ν_cr = #", root), ("pole, #", pole), ("… is at #.", root)])
    assert one(plot, dash="dashed").points == approx([complex(pole, y.low), complex(pole, y.high)])
    assert all(
        at.real == approx(pole) and 0.5 < at.imag / (y.high if at.imag > 0 else y.low) < 1
        for at in label(plot, "pole").at
    )
    assert one(plot, tone="muted").points == approx([x.low, x.high])
    later = [nu for nu in case.nu(case.factors[1:]) if nu < x.high]
    assert see.spots(plot, 21, fill="reference") == approx(later, rel=1e-4)

    assert (heading, longer) == (["ν", "det r", "Roots passed"], ["From", "To", *heading])
    tried = [start, *(float(row[0]) for row in scan[1:])]
    assert_reads(scan, [[nu, case.det(nu), int(nu > root)] for nu in tried])
    assert see.spots(plot, 21, fill="paper") == approx([complex(nu, case.det(nu)) for nu in tried[1:]])
    low, high = tried[-2:]
    assert low < root < high
    for row in halves:
        middle = (low + high) / 2
        assert_reads(row, [low, high, middle, case.det(middle), int(middle > root)])
        low, high = (low, middle) if middle > root else (middle, high)
    assert high - low < 1e-3
    assert len(see.notes(scene)) == 1


@pytest.mark.parametrize("name", CASES)
def test_the_answer_the_buckling_lengths_and_the_mode(name):
    case = CASES[name]
    (scene,), root = case.sheet(step=7).steps, case.root
    factor, (answer, unknowns) = case.factor(root), see.equations(scene)
    assert_reads(answer, ("ν_cr = #,   λ_cr = … = #", root, factor))
    assert value_of(answer.split(" = ")[2], ν_cr=root) == approx(factor, rel=1e-3)
    assert_reads(see.notes(scene)[0], ("…: ν_cr = # and λ_cr = #. The next…", root, factor), figures=7)
    assert_reads(see.notes(scene)[0], ("… load factors are #, #.", *case.factors[1:]))
    force = case.document.get("units", {"force": "N"})["force"]
    members = zip(case.members, case.forces(root), case.own_nu(root).real, case.l, strict=True)
    rows = [[member, N, nu, pi / nu, pi / nu * l] for member, N, nu, l in members if N > 0]
    assert_reads(see.tables(scene), [[["Member", f"N_cr ({force})", "Its ν", "μ = π/ν", "μl (m)"], *rows]])
    r = case.r(root)
    Z = [*np.linalg.solve(r[:-1, :-1], -r[:-1, -1]), 1]
    assert_reads(unknowns.split(",   "), [(f"Z_{k} = #", z) for k, z in enumerate(Z, 1)])

    def mode(samples):
        return sum(z * case.state(k, root, np.linspace(0, 1, samples))[0] for k, z in enumerate(Z))

    assert see.assert_shows_mode(scene.panels[0], case.ends, mode) > 0
    assert_reads(scene.panels[0].caption, ("the mode at λ_1 = #; its size is arbitrary", factor))


def test_a_pinned_column_has_no_unknowns_and_buckles_alone():
    steps = scene_of(DisplacementMethodWorksheet(column("pinned", ["x"]))).steps
    assert_reads(see.notes(steps[0])[-1], ("Lower bound: λ ≥ #. … does. Upper bound: λ ≤ #. …", pi**2, pi**2))
    assert_reads([see.notes(steps[1])[-1], steps[1].panels[0].caption], ["There are no unknowns…", "… it cannot move"])
    assert see.notes(steps[3]) == see.notes(steps[4]) == ["There are none."]
    assert_reads(see.notes(steps[5]), [("There is no determinant. … at ν = #.", pi)])
    assert_reads(see.equations(steps[6]), [("ν_cr = #,   λ_cr = ν_cr² = #", pi, pi**2)])
    assert see.notes(steps[6])[-1] == "The joints stand still, and this buckles between them: column."


def twins(head, second):
    """A cantilever of 1, and beside it a column of another kind and stiffness."""
    nodes, loads = {"A": [0, 0], "B": [0, 1], "C": [1, 0], "D": [1, 1]}, [{"node": n, "Fy": -1} for n in "BD"]
    members, supports = {"AB": bar("A", "B"), "CD": bar("C", "D", second)}, {"A": "fixed", "C": "fixed", "D": head}
    return frame(nodes=nodes, members=members, supports=supports, loads=loads)


@pytest.mark.parametrize(
    ("head", "second", "warning"),
    [([], 1, "This root is repeated…"), (["x"], 0.1, "Here a member buckles…"), ([], 1.01, "The scan's last step…")],
)
def test_a_root_that_the_sign_would_miss_is_pointed_out(head, second, warning):
    *_steps, root, answer = scene_of(DisplacementMethodWorksheet(twins(head, second))).steps
    assert_reads(see.notes(root)[1:], [warning])
    assert ("The root is repeated" in see.notes(answer)[-1]) == (second == 1)
    later = see.spots(root.panels[0], 21, fill="reference")
    assert later[:1] == approx([{1: 3 * pi / 2, 0.1: pi / 2, 1.01: pi / 2 * sqrt(1.01)}[second]])


def test_a_case_that_constant_loads_have_passed_or_that_is_never_reached_says_so():
    document = LEANING.document | {"loads": [{"node": "B", "Fy": -2, "constant": True}, {"node": "C", "Fy": -1}]}
    (scene,) = scene_of(DisplacementMethodWorksheet(frame(**document), step=1)).steps
    assert [row[-1] for row in see.tables(scene)[0][1:5]] == ["passed", "never", "never", "never"]
    assert [[*labels(sketch)] for sketch in scene.panels[:2]] == [["passed"], ["never"]]
