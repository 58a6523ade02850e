"""Frames of format 2 in the widgets, in links and in the editor."""

import re
from math import pi

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

from buckling_widgets import (
    DisplacementMethodWorksheet,
    FiniteElementWorksheet,
    FrameExplorer,
    SecondOrderExplorer,
    build_frame,
    read_frame,
)
from buckling_widgets.classroom import links
from buckling_widgets.drawing.blocks import Equation
from buckling_widgets.drawing.scene import Path, Sketch
from buckling_widgets.drawing.structures.frames import FrameDrawing
from buckling_widgets.drawing.text import plain
from buckling_widgets.files.frame_writer import document
from buckling_widgets.mechanics.by_hand.notation import NOTATIONS
from buckling_widgets.topics.frames.editor import edits
from tests.driving import NOT_A_NUMBER, canvas, shown
from tests.mechanics.frames.test_homework import bar_on, everything, portal
from tests.support import FRAMES, bar
from tests.topics.frames.editor.test_editor import Desk


def test_the_spring_bars_read_in_letters():
    widget = FrameExplorer(preset="spring-bars")
    assert widget.result.load_factors == approx([1, 3])
    answer = canvas(widget).scene.readouts[0]
    assert (plain(answer.label).replace("_", ""), answer.value) == ("Pcr", "1.000 EI/a²")


@pytest.mark.parametrize(
    "kind", [FrameExplorer, SecondOrderExplorer, DisplacementMethodWorksheet, FiniteElementWorksheet]
)
def test_every_key_travels_in_a_link(kind):
    sent, received = kind(frame := read_frame(FRAMES / "format-2.toml")), kind()
    links.restore([received], links.pack([sent]), links.LONGEST_LINK)
    assert (received.frame, shown(received)) == (frame, shown(sent))


def test_the_displacement_method_takes_a_point_load_and_given_forces():
    loaded = DisplacementMethodWorksheet(portal("pinned", 1, [{"member": "beam", "at": 2, "Fy": -1}])).result
    assert loaded.critical_nu == approx(4 * (0.1986384 * 2 / 3) ** 0.5, rel=1e-6)
    forces = {"left": "-2/3", "beam": "-3/26", "right": "-1/3"}  # the thrust is 3Pab/(2hL(2h/L + 3))
    given = DisplacementMethodWorksheet(portal("pinned", 1, axial_forces=forces)).result
    assert given.critical_nu == approx(loaded.critical_nu)


def test_loads_along_a_member_are_drawn_where_they_act_and_to_scale():
    loads = [{"member": "bar", "at": 0.25, "Fx": 1}, {"member": "bar", "qx": [-1, -3], "from": 0.5}]
    shaft, _head, *varying = (m for m in FrameDrawing(bar_on("fixed", None, loads)).loads() if isinstance(m, Path))
    assert (shaft.points, np.sign(np.diff(shaft.offsets))) == (0.25j, 1)
    outline = varying[-1]
    assert (outline.points[[0, -1]], outline.offsets[[0, -1]]) == (approx([0.5j, 1j]), approx([10, 30]))


def test_a_portal_in_letters_is_drawn_with_a_rigid_beam():
    desk = Desk()
    for key, letter in (("length", "a"), ("stiffness", "EI"), ("force", "P")):
        desk.use(f"symbol/{key}", letter)
    desk.click("member", (0, 0), (0, 4), (0, 4), (6, 0), (6, 4), EI="2EI")
    desk.click("member", (0, 4), (6, 4), EI="rigid")
    desk.click("support", (0, 0), (6, 0))
    desk.click("load", (0, 4), (6, 4), size="3P")
    assert desk.widget.result.critical_load == f"P = {pi**2 * 2 / 16 / 3:.4g} EI/a²"


def test_the_tables_reach_every_new_key():
    desk = Desk().cantilever()  # 2 long, EI = 16
    desk.use("cell/members/0/N", "-2")
    assert desk.factor == approx(pi**2 / 2)
    desk.use("cell/members/0/N", "")
    desk.use("remove/node/0")
    desk.use("add/point")
    assert desk.factor == approx(4 * pi**2)
    desk.use("remove/point/0")
    desk.use("add/varying")
    desk.use("cell/varying/0/qy-0", "-1")
    assert desk.factor == approx(7.837347 * 16 / 8)  # Greenhill's
    for key, text in (("add/settlement", ""), ("cell/settlement/1/drz", "0.01"), ("cell/nodes/0/angle", "30°")):
        desk.use(key, text)
    frame = desk.widget.frame
    assert (frame.support_angles, frame.loads[1].drz) == ({"A": 30}, 0.01)
    for column, text, expected in (
        ("tension_only", "on", (True, True)),
        ("tension_only", "", (True, False)),
        ("EI", "5", (False, False)),
    ):
        desk.use(f"cell/members/0/{column}", text)
        (member,) = desk.editor.draft.members.values()
        assert (member.truss, member.tension_only, len(member.hinges)) == (*expected, 2)


@pytest.mark.parametrize("at", [0.5 + 2j, 0.125 + 0.5j, 2 + 4j, 3 + 4j, 7 + 0.5j])
def test_a_new_node_in_a_member_and_new_names_change_nothing(at):
    frame = everything()
    draft = edits.renamed_node(edits.renamed_member(frame.draft(), "leg", "noha"), "E", "Z")
    cut = FrameExplorer(type(frame)(**vars(edits.with_node(draft, at)[0])))
    assert len(cut.frame.members) == len(frame.members) + 1
    assert cut.result.load_factors == approx(frame.buckle().load_factors, rel=1e-7)


@pytest.mark.parametrize(("feet", "nu"), [("pinned", pi / 2), ("fixed", pi)])
def test_a_rigid_beam_leaves_one_unknown(feet, nu):
    result = DisplacementMethodWorksheet(portal(feet)).result
    assert result.critical_nu == approx(nu)
    assert result.matrix(0) == approx(np.array([[2 * (3 if feet == "pinned" else 12) / 4**3]]))


@given(st.data())
def test_the_hand_equations_vanish_at_the_solvers_root_whatever_is_rigid_or_sloping(data):
    stiffness, size = st.sampled_from([1, 2.5, "rigid"]), st.integers(0, 2)
    names = ("AB", "BC", "DC", "CE", "FE")
    members = {name: bar(*name, data.draw(stiffness)) for name in names}
    members["BC"]["hinges"] = data.draw(st.sampled_from([[], ["end"]]))
    members["DC"]["joint_springs"] = data.draw(st.sampled_from([{}, {"end": 2}]))
    frame = build_frame(
        nodes={
            "A": (0, 0),
            "B": (data.draw(size), 4),
            "C": (6, 4),
            "D": (6, 1),
            "E": (9, 4 + data.draw(size)),
            "F": (9, 0),
        },
        members=members,
        supports={"A": "fixed", "D": "pinned", "F": {"holds": "y", "angle": 15 * data.draw(size)}},
        springs={"F": {"x": 0.3}},
        loads=[{"node": node, "Fy": -1} for node in "BCE"] + [{"node": "E", "Fy": -0.001, "constant": True}],
    )
    widget = DisplacementMethodWorksheet(frame)
    assume(widget.result.search)
    method, (factor, *_higher) = widget.result.search.method, frame.buckle().load_factors
    assert [method.roots_below(method.nu_at(factor * share)) for share in (0.999, 1.001)] == [0, 1]
    assert method.estimates.lower * (1 - 1e-7) <= factor <= method.estimates.upper * (1 + 1e-7)
    matrix = method.matrix(method.roots[0])
    assert matrix @ method.mode[0] == approx(
        0, abs=1e-4 * np.abs(method.matrix(0)).max(initial=0) * np.abs(method.mode[0]).max(initial=0)
    )
    assert method.equations(NOTATIONS["polish"], 0.7).matrix == approx(method.matrix(0.7))
    assert not NOT_A_NUMBER.search(shown(widget))


def test_the_two_bay_frames_sheet_is_in_its_letters():
    keys = document(read_frame(FRAMES / "two-bay.toml")) | {"symbols": {"length": "a", "stiffness": "EI", "force": "P"}}
    scene = canvas(DisplacementMethodWorksheet(build_frame(**keys))).scene
    equations = [block for step in scene.steps for block in step.above if isinstance(block, Equation)]
    lines = [plain(block.parts[0]).replace("_", "") for block in equations]
    assert scene.readouts[0].value == "0.2031 EI/a²"
    assert any(line.startswith("r12 = φ3(ν) EI/a = ") for line in lines)
    assert any(re.fullmatch(r"r33 = \[.*\] EI/a³ = .* EI/a³", line) for line in lines)


def test_no_rigid_beam_stays_put_beside_a_deflected_shape():
    frame = portal(loads=[{"node": "B", "Fx": 0.01, "Fy": -0.1}])
    widgets = SecondOrderExplorer(frame), DisplacementMethodWorksheet(frame)
    scenes = [scene for widget in widgets for scene in (canvas(widget).scene, *canvas(widget).scene.steps)]
    has_thick_bar = {
        plain(panel.caption).split()[0]: any(isinstance(mark, Path) and mark.width == 6 for mark in panel.marks)
        for scene in scenes
        for panel in scene.panels
        if isinstance(panel, Sketch)
    }
    assert [has_thick_bar[word] for word in ("deflections,", "shape", "moments,")] == [False, False, True]
