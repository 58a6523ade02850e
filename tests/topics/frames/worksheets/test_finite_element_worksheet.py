"""The finite-element worksheet's matrices, tables and pictures, against cubic elements integrated in the test."""

from math import log10, pi

import numpy as np
import pytest
from pytest import approx

from buckling_widgets import FiniteElementWorksheet
from tests.reading import handle, label, labels, numbers, paths, scene_of, words
from tests.support import bar, column, frame
from tests.topics.frames import looking as see
from tests.topics.frames.looking import assert_reads, one, value_of
from tests.topics.frames.theory import Model, ends_of

# A sloping member with a hinge and a load along it, a spring, and a constant load.
KNEE = {
    "units": {"length": "m", "force": "kN"},
    "nodes": {"A": [0, 0], "B": [0, 3], "C": [4, 6]},
    "members": {"post": bar("A", "B", 70, EA=9000), "rafter": bar("B", "C", 110, EA=13000, hinges=["start"])},
    "supports": {"A": "fixed", "C": "pinned"},
    "springs": {"B": {"x": 17}},
    "loads": [
        {"node": "B", "Fx": 2, "Fy": -7},
        {"member": "rafter", "qy": -0.6},
        {"node": "B", "Fy": -5, "constant": True},
    ],
}
MODEL = Model(KNEE, 2)
FACTORS, MODES = MODEL.buckle()
NAMES = [f"{letter}_{node}" for node in range(1, 6) for letter in "uvθ"] + ["θ_3′"]
FREE, LOCAL = [NAMES[k] for k in MODEL.free], [f"{letter}_{end}" for end in "ij" for letter in "uvθ"]
PROPPED = 4.493409**2  # tan x = x


def step(number, document=KNEE, elements=2, **values):
    (scene,) = scene_of(FiniteElementWorksheet(frame(**document), elements=elements, step=number, **values)).steps
    return scene


def assert_matrix(matrix, exact, names):
    assert_reads(matrix.cells, np.round(exact, 9).tolist())
    assert_reads([matrix.rows, matrix.columns], [names, names])


def test_the_readouts_set_these_elements_beside_the_exact_theory():
    scene, exact = scene_of(FiniteElementWorksheet(preset="portal", elements=2)), 14.584769  # the course
    first = [["With these elements, λ_1", 14.682957], ["Exact theory", exact]]
    assert_reads(see.answers(scene)[:2], first)
    rest = [["Error", ("# %", 100 * (14.682957 / exact - 1))], ["Freedoms left", "15"]]
    assert_reads(see.answers(scene)[2:], rest, figures=3)
    assert [see.headings(part)[0][:2] for part in scene.steps] == [f"{k}." for k in range(1, 10)]


def test_the_numbering_in_the_table_is_that_in_the_picture():
    scene = step(1, element=3)
    lead = "Elements: 4. Nodes: 5. Freedoms: 16, namely u to the right, v upward and θ anticlockwise… numbered last."
    assert_reads(see.notes(scene), [lead])
    (sketch,), rows = scene.panels, [["Element", "Member", "Nodes", "Freedoms", "l (m)", "Angle"]]
    for k, e in enumerate(MODEL.elements, 1):
        nodes, freedoms = (" ".join(str(n + 1) for n in numbers) for numbers in (e.nodes, e.freedoms))
        rows.append([str(k), e.member, nodes, freedoms, e.l, ("#°", np.angle(e.axis, deg=True))])
        name = labels(sketch)[f"({k})"]
        assert name.at == approx([np.mean([MODEL.points[n] for n in e.nodes])])
        assert (name.sides[0] / e.axis).real == approx(0)
    assert_reads(see.tables(scene), [rows])
    assert [labels(sketch)[str(k + 1)].at[0] for k in range(5)] == see.spots(sketch, 21, fill="ink") == MODEL.points
    assert (list(one(sketch, tone="response").points), handle(sketch)) == ([3j, 2 + 4.5j], 1 + 3.75j)
    assert scene.below[0].picked == 2


def test_of_many_elements_the_first_of_each_member_and_the_picked_one_are_listed():
    steps = scene_of(FiniteElementWorksheet(preset="portal", elements=9, element=14)).steps
    numbering, statics = steps[0], steps[5]
    assert [row[0] for row in see.tables(numbering)[0][1:]] == ["1", "10", "14", "19"]
    assert [row[0] for row in see.tables(statics)[0][1:]] == ["1", "10", "19"]
    assert numbering.below[0].picked == 2
    joints = {words(name.text): name.at[0] for name in see.written(numbering.panels[0], "ink")}
    assert joints == {"1": 0, "10": 10j, "19": 10 + 10j, "20": 10}


def in_numbers(equation, **known):
    """A sum of fractions times matrices of symbols."""
    parts = equation.parts[1:]
    return sum(
        value_of(fraction.top, **known)
        / value_of(fraction.bottom, **known)
        * np.array([[value_of(cell, **known) for cell in row] for row in matrix.cells])
        for fraction, matrix in zip(parts[::3], parts[1::3], strict=True)
    )


@pytest.mark.parametrize("element", [2, 3])
def test_an_elements_matrices_in_symbols_in_numbers_and_turned(element):
    scene, e, bending = step(2, element=element), MODEL.elements[element - 1], np.ix_([1, 2, 4, 5], [1, 2, 4, 5])
    member, (start, end) = KNEE["members"][e.member], e.N[:, 0]
    known = {"EI": member["EI"], "l": e.l, "N_i": start, "N_j": end}
    assert see.equations(scene) == ["K = (EI)/(l³) M", "K_σ = (N_i)/(60l) M + (N_j)/(60l) M", "K = M", "K_σ = M"]
    assert in_numbers(scene.above[2], **known) == approx(e.K[bending])
    assert in_numbers(scene.above[3], **known) == approx(e.G[0][bending])
    assert_reads(see.matrices(scene)[0].rows, ["v_i", "θ_i", "v_j", "θ_j"])
    force = ("N = # kN", start) if element == 2 else ("N_i = # kN, N_j = # kN", start, end)
    data = (f"l = # m, EI = # kN·m², EA = # kN, {force[0]}", e.l, member["EI"], member["EA"], *force[1:])
    assert_reads(see.notes(scene), ["… stiffness EA/l … a compression N takes away; … step 6.", data])
    for matrix, exact in zip(see.matrices(scene)[-2:], (e.K, e.G[0]), strict=True):
        assert_matrix(matrix, exact, LOCAL)

    turned = step(3, element=element)
    assert see.headings(scene)[1] == see.headings(turned)[1] == f"Element {element}, in member “{e.member}”"
    assert see.equations(turned) == ["T = M", "TᵀKT = M", "TᵀK_σT = M"]
    T, *others = see.matrices(turned)
    assert_matrix(T, e.T, [])
    for matrix, exact in zip(others, (e.K, e.G[0]), strict=True):
        assert_matrix(matrix, e.T.T @ exact @ e.T, [NAMES[k] for k in e.freedoms])


def test_an_even_force_has_the_short_formula_and_no_force_has_no_matrix():
    bent = KNEE | {"supports": {"A": "fixed"}, "springs": {}, "loads": [{"node": "B", "Fy": -7}]}
    bent["members"] = {"post": bar("A", "B", 70), "rafter": bar("B", "C", 110)}
    scene, post = step(2, bent, 1, element=2), Model(bent, 1).elements[0]
    assert in_numbers(scene.above[3], N=7, l=3) == approx(post.G[0][np.ix_([1, 2, 4, 5], [1, 2, 4, 5])])
    assert see.notes(scene)[-1] == "l = 5 m, EI = 110 kN·m², no stretching, N = 0 kN"
    assert (see.equations(scene)[-1], see.equations(step(3, bent, 1, element=2))[-1]) == ("K_σ = 0", "TᵀKT = M")

    ties = see.notes(step(5, bent, 1))[1].split("together: ")[1].split(". The row")[0].split(", ")
    moves = {"u_2": 0.3, "v_2": 0, "u_3": 0.3 - 0.6 * 0.7, "v_3": 0.8 * 0.7}  # a sway, and the rafter turning
    assert len(ties) == 2
    for tied, formula in (tie.split(" = ") for tie in ties):
        assert value_of(formula, **moves) == approx(moves[tied], abs=1e-4)
    statics = "… N follows from the equilibrium of its nodes.", "Here no load reaches the freedoms…, so q = 0."
    assert_reads(see.notes(step(6, bent, 1)), list(statics))


def test_the_assembled_matrices_before_and_after_the_supports():
    whole, held = step(4, element=3), step(5)
    assert see.equations(whole) == see.equations(held) == ["K = M", "K_σ = M", "K_σ0 = M"]
    for matrix, smaller, exact in zip(see.matrices(whole), see.matrices(held), (MODEL.K, *MODEL.G), strict=True):
        assert_matrix(matrix, exact, NAMES)
        assert_matrix(smaller, MODEL.reduced(exact), FREE)
        assert (list(matrix.picked), list(smaller.picked)) == (MODEL.elements[2].freedoms, [])
    constant = "K_σ0 is built … of the constant loads."
    assert_reads(see.notes(whole), ["… A spring adds … Those of element 3 are marked…", constant])
    assert_reads(see.notes(held), ["The supports hold u_1, v_1, θ_1, u_5, v_5. …", "Freedoms left: 11.", constant])
    assert handle(whole.panels[0]) == 1 + 3.75j


def test_a_large_matrix_is_drawn_as_its_pattern():
    scene, model = step(4, elements=4, element=5), Model(KNEE, 4)
    sketch, square = scene.panels[1], np.array([0, 1, 1 - 1j, -1j, 0])
    assert_reads(see.notes(scene)[-1], "With 28 rows the numbers do not fit a page…")
    assert (words(sketch.caption), sketch.low, sketch.high) == ("the entries of K that are not 0, 28 × 28", -28j, 28)
    own = model.elements[4].freedoms
    for fill, entries in (
        ("reference", np.argwhere(np.round(model.K, 6))),
        ("response", [(i, j) for i in own for j in own]),
    ):
        assert one(sketch, fill=fill).points.tolist() == [list(j - 1j * i + square) for i, j in entries]
    assert one(sketch, tone="muted").points == approx(28 * square)


def test_the_static_solve_gives_loads_displacements_and_compressions():
    scene = step(6)
    lead = "Solve Kq = F. Then each element's compression is N = (u_i − u_j)·EA/l, in its own axes. A load on a member…"
    assert_reads(see.notes(scene), [lead])
    values = np.column_stack([MODEL.F[:, 0], MODEL.q[:, 0], MODEL.F[:, 1], MODEL.q[:, 1]]).round(13)
    moves = [["Freedom", "F", "q", "constant F", "its q"], *([NAMES[k], *values[k]] for k in MODEL.free)]
    forces = [["Element", "Member", "N_i (kN)", "N_j (kN)", "constant N_i", "constant N_j"]]
    forces += [[str(k), e.member, *e.N[:, 0], *e.N[:, 1]] for k, e in enumerate(MODEL.elements, 1)]
    assert_reads(see.tables(scene), [moves, forces])


def assert_plots_the_determinant(plot, model):
    x, y, root = plot.x, plot.y, model.buckle()[0][0]
    unit = numbers("1×" + words(y.title).split("/ ")[1])[0].value if "/" in words(y.title) else 1
    (curve,) = plot.curve.paths
    exact = np.array([np.linalg.det(model.reduced(model.K - model.G[1] - f * model.G[0])) for f in curve.points.real])
    assert curve.points.imag.clip(y.low, y.high) == approx((exact / unit).clip(y.low, y.high), rel=1e-5, abs=1e-7)
    assert 0.6 * y.high < exact[curve.points.real < root].max() / unit < y.high < 1200
    assert y.low == approx(np.clip(1.2 * exact.min() / unit, -3 * y.high, -0.3 * y.high))
    assert curve.points.real[[0, -1]] == approx(one(plot, tone="muted").points) == [x.low, x.high]
    assert (words(x.title), words(y.title)[:11], 0 <= x.low < root < x.high) == ("load factor λ", "determinant", True)
    assert [*see.spots(plot, 5), *label(plot, "λ_1").at] == approx([root, root])
    assert_reads([label(plot, "λ_1").text, plot.description], [("λ_1 = #", root), ("… is at #.", root)])


def test_the_determinant_with_a_constant_load():
    scene = step(7)
    assert_reads(see.notes(scene)[0], "The frame buckles where det(K − K_σ0 − λK_σ) = 0. …")
    assert_plots_the_determinant(scene.panels[0], MODEL)


def test_the_portals_determinant_is_plotted_between_its_euler_cases():
    portal = {"nodes": {"A": [0, 0], "B": [0, 10], "C": [10, 10], "D": [10, 0]}, "loads": [{"node": "C", "Fy": -1}]}
    portal["members"] = {a + b: bar(a, b, 100, EA=1.2e5) for a, b in ("AB", "BC", "DC")}
    portal["supports"] = {"A": "fixed", "D": "fixed"}
    scene, model = step(7, portal, 1), Model(portal, 1)
    (plot,), force = scene.panels, model.compression()[2, 0]
    assert_plots_the_determinant(plot, model)
    cases = {"fixed – guided": pi**2 / force, "fixed – pinned": PROPPED / force}
    lead = "… det(K − λK_σ) = 0. Look for the root between … member, DC: # (fixed – guided), # (fixed – pinned)."
    bounds = "Lower bound: λ ≥ #. … That holds if no member stretches. Upper bound: λ ≤ #. …"
    assert_reads(see.notes(scene), [(lead, *cases.values()), (bounds, pi**2 / 4 / force, 4 * pi**2 / force)])
    for (name, factor), line in zip(cases.items(), paths(plot, dash="dashed"), strict=True):
        assert line.points == approx([complex(factor, plot.y.low), complex(factor, plot.y.high)])
        assert_reads(label(plot, name).text, (f"{name}, #", factor))
        assert all(at.real == approx(factor) and plot.y.low < at.imag < plot.y.high for at in label(plot, name).at)
        assert plot.x.low < factor < plot.x.high


def test_a_small_determinant_is_written_out():
    mast = {"nodes": {"A": [0, 0], "B": [0, 2], "C": [0, 5]}, "loads": [{"node": "C", "Fy": -3}]}
    mast |= {"members": {"AB": bar("A", "B", 7), "BC": bar("B", "C", 11)}, "supports": {"A": "fixed", "C": ["x"]}}
    (line,), model = see.equations(step(7, mast, 1)), Model(mast, 1)
    name, polynomial = line.split(" = ")
    K, G = (matrix[np.ix_([3, 5, 8], [3, 5, 8])] for matrix in (model.K, model.G[0]))
    assert name == "det(K − λK_σ)"
    for factor in (0, -1, -10, -100):
        assert value_of(polynomial, λ=factor) == approx(np.linalg.det(K - factor * G), rel=1e-3)


def test_one_element_overshoots_the_upper_bound_and_says_so():
    (scene,) = scene_of(FiniteElementWorksheet(preset="column", step=7)).steps
    nearest = (
        "… The nearest Euler case of the weakest member, column, shows where to look: # (pinned – pinned).",
        pi**2,
    )
    assert_reads(see.notes(scene), [nearest, "Lower bound…", "This root is above the upper bound…"])
    (scene,) = scene_of(FiniteElementWorksheet(preset="self-weight", step=7)).steps
    assert_reads(see.notes(scene)[1:], ["… The Euler cases give no upper bound…"])


def test_each_mode_is_drawn_as_its_column_of_the_table():
    scene = step(8)
    modes = [mode / mode[np.abs(mode).argmax()] for mode in MODES[:3]]
    names = [(f"λ_{k + 1} = #", FACTORS[k]) for k in range(3)]
    rows = [[NAMES[k], *(mode[k] for mode in modes)] for k in MODEL.free]
    assert_reads(see.tables(scene), [[["Freedom", *names], *rows]])
    assert_reads([sketch.caption for sketch in scene.panels], names)
    for sketch, mode in zip(scene.panels, modes, strict=True):
        assert see.assert_shows_mode(sketch, ends_of(KNEE), lambda n, mode=mode: MODEL.moves(mode, n)) > 0


def test_the_error_falls_on_logarithmic_axes():
    mast = {"nodes": {"A": [0, 0], "B": [0, 2]}, "members": {"AB": bar("A", "B", 7, EA=1e3)}}
    mast |= {"supports": {"A": "pinned", "B": ["x"]}, "loads": [{"node": "B", "Fy": -3}]}
    scene, exact = step(9, mast, 5), pi**2 * 7 / 4 / 3
    factors = {count: Model(mast, count).buckle()[0][0] for count in (1, 2, 3, 4, 5, 6, 10)}
    errors = {count: 100 * (factor / exact - 1) for count, factor in factors.items()}
    ((heading, *rows),), (plot,) = see.tables(scene), scene.panels
    assert_reads(see.notes(scene), [("The exact theory gives #. … a sixteenth of the error.", exact)], figures=8)
    assert errors[5] / errors[10] == approx(16, rel=0.05)
    assert (heading, scene.below[0].picked) == (["Elements a member", "λ_1", "Error"], 4)
    assert_reads([row[:2] for row in rows], [[str(count), factor] for count, factor in factors.items()], figures=8)
    assert_reads([row[2] for row in rows], [("# %", error) for error in errors.values()], figures=3)
    points = [complex(log10(count), log10(error)) for count, error in errors.items()]
    assert list(see.lines(plot)[0].points) == see.spots(plot, 21) == approx(points, abs=1e-4)
    assert see.spots(plot, 21, fill="response") == approx([points[4]], abs=1e-4)
    assert (words(plot.x.title), words(plot.y.title), plot.y.low, plot.y.high) == (
        "elements a member",
        "error (%)",
        -3,
        2,
    )
    assert plot.x.low < 0 < 1 < plot.x.high
    assert [10**at for at, _text in plot.x.ticks] == approx([int(text) for _at, text in plot.x.ticks])
    assert plot.y.ticks == tuple(zip(range(-3, 3), ["10⁻³", "0.01", "0.1", "1", "10", "100"], strict=True))


def test_too_few_elements_give_dashes_and_no_mode():
    scene = scene_of(FiniteElementWorksheet(column("fixed", ["x", "rz"])))
    assert_reads([readout.value for readout in scene.readouts], ["none", 4 * pi**2, "–", "0"])
    assert_reads([*see.notes(scene.steps[6]), *see.notes(scene.steps[7])], ["With so few elements…"] * 2)
    assert see.tables(scene.steps[8])[0][1] == ["1", "–", "–"]
