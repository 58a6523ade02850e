"""Each exercise's sketch agrees with its statement, and the statement's numbers give the answer that is marked."""

import re
from math import cos, pi, radians, sin, sqrt

import numpy as np
from pytest import approx
from scipy.optimize import brentq

from buckling_widgets import Exercise, build_frame
from tests.reading import arrows, labels, numbers, paths, scene_of, words
from tests.topics.energy.marks import coils, has_supports, labels_at, line, reads, springs, supports

# What the foot and the head hold, and the course's K.
ENDS = {
    "pinned – pinned": ("x y", "x", 1),
    "fixed – free": ("x y rz", None, 2),
    "fixed – pinned": ("x y rz", "x", 0.699156),
    "fixed – fixed": ("x y rz", "x rz", 0.5),
    "fixed – guided": ("x y rz", "rz", 1),
    "pinned – guided": ("x y", "rz", 2),
}
HELD = {"roller": "y", "pinned": "x y", "fixed": "x y rz"}


def problems(kind, count):
    """The statement, the scene and the right answers of so many students."""
    widget = Exercise(kind=kind)
    for number in range(count):
        widget.student = f"Student {number}"
        scene = scene_of(widget)
        yield words(scene.above[0].text), scene, widget.result.answers


def given(text):
    return [number.value for number in numbers(text)]


def assert_column(sketch, ends, length):
    foot, head, _K = ENDS[ends]
    assert has_supports(sketch, (0, foot), *[(1j, head)] * bool(head))
    assert list(line(sketch, tone="ink")) == [0, 1j]
    assert arrows(sketch) == [(1j, -1j)]
    assert list(labels(sketch)) == ["F", f"L = {length:g} m"]
    assert list(paths(sketch, tone="reference")[0].points[0]) == [0, 1j]
    assert sketch.description == f"A column whose ends are {ends}."


def test_only_a_nameless_problem_is_called_a_sample():
    assert reads(scene_of(Exercise()).above[0].text, "This is a sample. …")
    assert reads(scene_of(Exercise(student="Eva")).above[0].text, "A column is …")


def test_a_column():
    seen = set()
    for text, scene, answers in problems("column", 30):
        (ends,), (length, *sizes, E) = re.findall("|".join(ENDS), text), given(text)
        assert_column(scene.panels[0], ends, length)
        if "rectangle" in text:
            section, I = "a solid rectangle of # mm × # mm", max(sizes) * min(sizes) ** 3 / 12
        elif "tube" in text:
            section = "a tube with an outer diameter of # mm and a wall of # mm"
            I = pi * (sizes[0] ** 4 - (sizes[0] - 2 * sizes[1]) ** 4) / 64
        else:
            section, I = "a solid circle with a diameter of # mm", pi * sizes[0] ** 4 / 64
        assert reads(text, f"A column is # m long, … is {section}, and E = # GPa. …", length, *sizes, E)
        assert answers["load"] == approx(pi**2 * E * I / (1e3 * ENDS[ends][2] * length) ** 2, rel=1e-5)
        seen |= {ends, section}
    assert len(seen) == 9


def test_a_column_in_space():
    for text, scene, answers in problems("column-in-space", 10):
        _name, length, A, I_y, I_z, _E = given(text)
        template = "… is # m long, with A = # cm², I_y = # cm⁴, I_z = # cm⁴ and E = 210 GPa. For bending about y …"
        assert reads(text, template, length, A, I_y, I_z)
        both = re.findall("|".join(ENDS), text)
        for axis, I, ends, sketch in zip("yz", (I_y, I_z), both, scene.panels, strict=True):
            assert words(sketch.caption) == f"bending about {axis}"
            assert_column(sketch, ends, length)
            assert answers[axis] == approx(100 * ENDS[ends][2] * length / sqrt(I / A), rel=1e-5)


def test_bars_and_a_spring():
    seen = set()
    for text, scene, answers in problems("spring-bar", 16):
        (sketch,), (L, *_guy, k, angle) = scene.panels, given(text)
        model = next(word for word in ("Two rigid", "hinge", "level", "guyed") if word in text)
        head = complex(sin(radians(angle)), cos(radians(angle)))
        bar = [0, head / 2, 1j * head.imag] if model == "Two rigid" else [0, head]
        level = complex(-0.9, head.imag)
        critical, turned, pulled, held = {  # the course
            "Two rigid": (4 * k / L, [head / 2], [], [(bar[-1], "x")]),
            "hinge": (k / L, [0], [], []),
            "level": (k * L, [], [[level, head]], [(level, "x")]),
            "guyed": (k * L / 2, [], [[-1, head]], [(-1, "x y")]),
        }[model]
        assert reads(text, f"…L = # m … k = # {'kN·m/rad' if turned else 'kN/m'}… θ = #°.", L, k, angle)
        assert (answers["load"], answers["drop"]) == approx((critical, 1e3 * L * (1 - head.imag)))
        assert line(sketch, width=4.5) == approx(np.array(bar))
        assert coils(sketch) == approx(turned)
        assert springs(sketch) == approx(np.array(pulled))
        assert has_supports(sketch, (0, "x y"), *held)
        assert arrows(sketch) == [approx((bar[-1], -1j))]
        assert set(labels(sketch)) == {"θ", "F", "k"}
        assert given(sketch.description) == [angle]
        seen.add(model)
    assert len(seen) == 4


def test_a_plate():
    for text, scene, answers in problems("plate", 8):
        (sketch,), (a, b, t, E, nu) = scene.panels, given(text)
        assert reads(text, "… = # × # × # mm is simply supported … along a. E = # GPa and ν = #. …", a, b, t, E, nu)
        k = min((m * b / a + a / (m * b)) ** 2 for m in range(1, 6))
        assert answers["stress"] == approx(k * pi**2 * 1e3 * E / (12 * (1 - nu**2)) * (t / b) ** 2)
        assert reads(sketch.caption, "a × b = # × # mm", a, b)
        assert sketch.high == approx(a / b + 1j)
        assert len(paths(sketch, dash="dashed")) == 4
        assert {(round(at.real * b), direction) for at, direction in arrows(sketch)} == {(0, 1), (a, -1)}
        assert list(labels(sketch)) == ["σ"]


def multiple(text, symbol):
    return float(re.fullmatch(rf"([\d.]*){symbol}", text)[1] or 1)


def frame_as_drawn(scene, symbol):
    """The keys of a frame, from nothing but the sketch and the table."""
    (sketch,), table = scene.panels, scene.above[1]
    names, lengths, stiffnesses = ([words(cell) for cell in row] for row in (table.heading, *table.rows))
    assert (names[0], lengths[0], stiffnesses[0]) == ("Member", "Length", "Stiffness")
    nodes = {node: complex(*labels_at(sketch, node)) for name in names[1:] for node in name.split("-")}
    node_at = {at: node for node, at in nodes.items()}
    circles = [p for p in paths(sketch, fill="paper") if np.shape(p.offsets)[-1:] == (21,) and p.width == 1.5]
    hinges = np.concatenate([[], *(np.atleast_2d(p.points + 1e-3 * p.offsets)[:, :20].mean(axis=1) for p in circles)])
    members = {}
    for name, length, EI, drawn in zip(names[1:], lengths[1:], stiffnesses[1:], line(sketch, width=2.4), strict=True):
        start, end = (nodes[node] for node in name.split("-"))
        assert list(drawn) == [start, end]
        assert reads(length, "# m", abs(end - start))
        assert (start + end) / 2 in labels_at(sketch, f"{length}, {EI}")
        offsets = (hinges - start) / (end - start)
        on_it = any((abs(offsets.imag) < 1e-9) & (offsets.real > 1e-9) & (offsets.real < 0.1))
        alone = sum(start in ends for ends in line(sketch, width=2.4)) == 2 and any(abs(offsets) < 1e-9)
        hinged = start.real == end.real and (on_it or alone) and start not in dict(supports(sketch))
        assert hinged == (f"{name} is hinged at its head." in sketch.description)
        members[name] = {"nodes": name.split("-"), "EI": multiple(EI, "EI"), "hinges": ["start"] * bool(hinged)}
    sizes = [multiple(words(m.text), symbol) for m in sketch.marks if hasattr(m, "text") and m.tone == "load"]
    forces = [(node_at[at], size * way) for (at, way), size in zip(arrows(sketch), sizes, strict=True)]
    held = {node_at[at]: kind for at, kind in supports(sketch)}
    assert held == {node: HELD[kind] for node, kind in re.findall(r"(\w) (roller|pinned|fixed)", sketch.description)}
    return {
        "nodes": {node: (at.real, at.imag) for node, at in nodes.items()},
        "members": members,
        "supports": {node: kind.split() for node, kind in held.items()},
        "loads": [{"node": node, "Fx": force.real, "Fy": force.imag} for node, force in forces],
    }


def test_an_elastic_support():
    seen = set()
    for text, scene, answers in problems("elastic-support", 8):
        keys, (EI,) = frame_as_drawn(scene, "F"), given(text)
        assert reads(text, "The column A-B is held upright only by the beam A-C, … EI = # kN·m². …", EI)
        (_x, height), (span, _y), far = keys["nodes"]["B"], keys["nodes"]["C"], len(keys["supports"]["C"])
        assert keys["loads"] == [{"node": "B", "Fx": 0, "Fy": -1}]
        assert keys["supports"]["A"] == ["x", "y"]
        ratio = {1: 3, 3: 4}[far] * keys["members"]["A-C"]["EI"] * height / span
        beta = brentq(lambda b, ratio=ratio: b * sin(b) - ratio * cos(b), 0, pi / 2)
        assert answers["load"] == approx(beta**2 * EI / height**2)
        seen.add(far)
    assert len(seen) == 2


def test_a_frame_built_from_its_sketch_buckles_at_the_marked_load():
    for text, scene, answers in problems("frame", 10):
        EI, column = re.search(r"EI = (\d+) kN·m².* ν = l√\(N/EI\) of the column (\S+) as", text).groups()
        result = build_frame(**frame_as_drawn(scene, "P")).buckle(1)  # by finite elements, and the answer is not
        assert answers["load"] == approx(float(EI) * result.load_factors[0], rel=1e-5)
        assert answers["mu"] == approx(result.members[column].effective_length_factor, rel=1e-5)
