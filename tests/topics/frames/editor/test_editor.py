"""The editor, driven by the messages that its page sends."""

import json
import random
from math import pi

import pytest
from pytest import approx

from buckling_widgets import (
    DisplacementMethodWorksheet,
    FiniteElementWorksheet,
    FrameExplorer,
    SecondOrderExplorer,
    read_frame,
)
from buckling_widgets.files.frame_file import parse_draft, parse_frame
from buckling_widgets.mechanics.frames.model import MemberLoad
from buckling_widgets.topics.frames.editor.editor import Editor
from buckling_widgets.topics.frames.editor.tools import TOOLS
from tests.driving import control, download, message, parts, shown, upload
from tests.support import FRAMES, MECHANISM, regular


class Desk:
    def __init__(self, *frame, button="Draw a new one", **values):
        self.widget = FrameExplorer(*frame, **values)
        (self.editor,) = parts(self.widget, Editor)
        if button:
            control(self.widget, button).click()

    def send(self, **content):
        (self.editor.keeper if "restore" in content else self.editor)._received(None, content, [])

    def use(self, key, text=""):
        self.send(key=key, text=text)

    def click(self, tool, *points, **settings):
        self.use(f"tool/{tool}")
        for name, text in settings.items():
            self.use(f"setting/{name}", text)
        for point in points:
            self.send(points=[list(point)], reach=0.15, erase=False)

    def cantilever(self):
        self.click("member", (0.1, -0.1), (0.05, 2.1), EI="16")
        self.click("support", (0, 0))
        self.click("load", (0, 2), size="1")
        return self

    @property
    def status(self):
        return json.loads(self.editor.view)["status"]

    @property
    def factor(self):
        return self.widget.result.load_factors[0]


def test_the_two_bay_frame_is_drawn_and_solved():
    desk = Desk()
    desk.click("member", (0, 0), (8, 0), EI="2")
    desk.click("member", (4, 0), (4, -6), (4, -6), (8, 0), (8, -3), EI="1")
    for point, held in (((0, 0), "y"), ((4, -6), "x y rz"), ((8, -3), "x y")):
        desk.click("support", point, support=held)
    assert ("no loads" in desk.status, "Load factor" in shown(desk.widget)) == (True, False)
    for point, way, size in (((0, 0), "right", "2"), ((8, 0), "left", "2000 N"), ((4, 0), "down", "3,0")):
        desk.click("load", point, load=way, size=size)
    assert desk.factor == approx(0.2031228)
    assert "0.2031" in desk.status
    assert parse_frame(download(desk.widget, "Save the frame file")) == desk.widget.frame


def test_undo_and_redo_follow_every_change():
    desk = Desk().cantilever()
    desk.click("support", (0, 2), support="x")
    assert desk.factor == approx(4 * 20.19073)
    desk.use("undo")
    assert desk.factor == approx(pi**2)
    for _step in range(9):
        desk.use("undo")
    assert not desk.editor.draft.nodes
    for _step in range(9):
        desk.use("redo")
    assert desk.factor == approx(4 * 20.19073)


def test_a_mechanism_swings_and_shows_no_number():
    desk = Desk().cantilever()
    desk.click("hinge", (0, 0.3))
    desk.widget.mode = 2
    assert "<animate" in desk.editor.view
    assert ("mechanism" in desk.status, "Load factor" in shown(desk.widget)) == (True, False)
    control(desk.widget, "Solve by finite").click()
    assert "mechanism" in message(desk.widget)
    desk.click("spring", (0, 2), stiffness="3")
    assert desk.factor == approx(3 * 2)


def test_dragging_moves_a_node():
    desk = Desk().cantilever()
    desk.use("tool/node")
    desk.send(points=[[0, 2], [0.1, 3.9]], reach=0.15, erase=False)
    assert desk.factor == approx(pi**2 / 4)
    desk.click("node", (0, 4), (0, 0))
    assert "already there" in desk.status


def test_a_node_on_a_member_cuts_it_and_changes_no_answer():
    desk = Desk(FRAMES / "format-1.toml", button="Edit this frame")
    desk.click("node", (4, 10), (10, 3))
    frame = desk.widget.frame
    assert (len(frame.members), sum(isinstance(load, MemberLoad) for load in frame.loads)) == (5, 2)
    assert desk.factor == approx(7.300075)


def test_erasing_a_node_takes_all_that_hangs_on_it():
    desk = Desk(FRAMES / "format-1.toml", button="Edit this frame")
    desk.click("erase", (10, 10))
    assert (list(desk.editor.draft.members), desk.editor.draft.loads) == (["left"], ())


def test_a_frame_from_the_tables_alone():
    desk = Desk()
    for key in ("add/nodes", "add/nodes", "add/members", "add/node"):
        desk.use(key)
    for cell, text in {
        "nodes/1/0": "0,0001 mm",
        "nodes/1/1": "200 cm",
        "nodes/0/support": "x y rz",
        "nodes/1/name": "top",
        "members/0/EI": "2",
        "members/0/start": "1",
        "node/0/node": "top",
    }.items():
        desk.use(f"cell/{cell}", text)
    assert desk.factor == approx(0.740174 * 2 / 4)
    desk.use("cell/members/0/start", "")
    assert desk.factor == approx(pi**2 * 2 / 16)


@pytest.mark.parametrize(
    ("key", "text", "cause"),
    [
        ("cell/members/0/EI", "-1", "must be positive"),
        ("cell/members/0/EI", "", "missing"),
        ("cell/members/0/1", "b", "Did you mean"),
        ("cell/nodes/1/1", "1,000", "two ways"),
        ("cell/nodes/1/1", "0", "no length"),
        ("cell/nodes/1/name", "A", "twice"),
        ("cell/node/0/Fy", "3 m", "wrong kind"),
        ("top/force", "kg", "wrong kind"),
        ("grid", "0", "positive"),
    ],
)
def test_a_bad_cell_is_named_and_changes_nothing(key, text, cause):
    desk = Desk().cantilever()
    before = desk.editor.draft
    desk.use(key, text)
    assert (cause in desk.status, desk.editor.draft) == (True, before)


def test_names_stay_text():
    desk = Desk().cantilever()
    for key in ("cell/nodes/0/name", "cell/members/0/name", "top/title", "setting/size", "grid"):
        desk.use(key, "'><b a=")
        assert "<b " not in desk.editor.view + desk.editor.tables


@pytest.mark.parametrize("kind", [DisplacementMethodWorksheet, FiniteElementWorksheet, SecondOrderExplorer])
def test_one_click_opens_a_worksheet_that_follows_the_drawing(kind):
    desk = Desk().cantilever()
    label = {DisplacementMethodWorksheet: "Solve by the", FiniteElementWorksheet: "Solve by fin"}.get(kind, "Solve in")
    control(desk.widget, label).click()
    (opened,) = parts(desk.widget, kind)
    desk.click("support", (0, 2), support="x")
    assert opened.frame == desk.widget.frame
    desk.click("erase", (0, 1))
    assert opened.layout.display == "none"
    desk.use("undo")
    control(desk.widget, label).click()
    assert (parts(desk.widget, kind), opened.comm) == ([], None)


def test_editing_a_preset_keeps_the_earlier_drawing_behind_undo():
    desk = Desk().cantilever()
    desk.widget.preset = "two-bay"
    assert desk.editor.view == ""
    control(desk.widget, "Edit this frame").click()
    assert desk.factor == approx(0.2031228)
    desk.use("undo")
    assert desk.factor == approx(pi**2)


def test_an_unfinished_drawing_goes_on_after_done():
    desk = Desk()
    desk.click("member", (0, 0), (0, 2))
    desk.use("done")
    assert "7.379" in shown(desk.widget)
    control(desk.widget, "Edit this frame").click()
    assert list(desk.editor.draft.members) == ["A-B"]


def test_an_uploaded_mechanism_can_be_mended():
    desk = Desk(button=None)
    upload(desk.widget, MECHANISM.encode())
    control(desk.widget, "Edit this frame").click()
    desk.click("support", (2, 0), support="y")
    assert desk.factor == approx(pi**2 / 9)


def test_a_frame_too_large_to_draw_is_told_so():
    desk = Desk(regular(20, 6), button="Edit this frame")
    assert ("up to 200" in message(desk.widget), desk.editor.view) == (True, "")
    upload(desk.widget, b"[nodes]\n" + b"".join(b"n%d = [%d, 0]\n" % (k, k) for k in range(300)))
    assert "no members" in message(desk.widget)


@pytest.mark.parametrize("served", [True, False])
def test_a_stored_drawing_comes_back(served, monkeypatch):
    if served:
        monkeypatch.setenv("VOILA_BASE_URL", "/")
    sample = (FRAMES / "drawing-1.json").read_text()
    assert json.loads(Desk().cantilever().editor.keeper.record) == json.loads(sample)
    desk = Desk(button=None)
    desk.send(restore=sample)
    if not served:
        assert desk.widget.frame is None
        control(desk.widget, "Edit this frame").click()
        desk.use("undo")
    assert desk.factor == approx(pi**2)


def test_a_replaced_drawing_is_behind_undo_after_a_reload(monkeypatch):
    monkeypatch.setenv("VOILA_BASE_URL", "/")
    first = Desk().cantilever()
    control(first.widget, "Draw a new one").click()
    first.click("member", (0, 0), (3, 0))
    second = Desk(button=None)
    second.send(restore=first.editor.keeper.record)
    second.use("undo")
    assert second.factor == approx(pi**2)


def test_a_lecturers_frame_is_not_replaced_by_one_that_was_put_away(monkeypatch):
    monkeypatch.setenv("VOILA_BASE_URL", "/")
    first = Desk(FRAMES / "portal.toml").cantilever()
    first.widget.reset()
    second = Desk(FRAMES / "portal.toml", button=None)
    second.send(restore=first.editor.keeper.record)
    assert second.widget.frame == read_frame(FRAMES / "portal.toml")


@pytest.mark.parametrize(
    "junk",
    [
        {"restore": "{"},
        {"restore": '{"format": 2}'},
        {"restore": '{"format": 1, "frame": {"nodes": 3}, "earlier": [], "step": 1, "shown": true, "editing": true}'},
        {"points": [[1e300, 0], "x", [None, 1]], "reach": 1, "erase": False},
        {"points": [[0, 0]], "reach": None, "erase": False},
        {"key": "cell/nodes/99/0", "text": "1"},
        {"key": "cell/units/0/x", "text": "1"},
        {"key": "remove/x/0", "text": ""},
        {"key": "add/x", "text": ""},
        {"key": "setting/support", "text": "z"},
        {"key": 3},
    ],
)
def test_junk_from_the_browser_changes_nothing(junk):
    desk = Desk(button=None) if "restore" in junk else Desk().cantilever()
    before = desk.editor.draft, desk.widget.result
    desk.send(**junk)
    assert (desk.editor.draft, desk.widget.result) == before


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
def test_any_clicks_leave_a_drawing_that_can_be_saved(seed):
    desk, rng = Desk().cantilever(), random.Random(seed)
    for _step in range(40):
        desk.use(rng.choice([*(f"tool/{tool}" for tool in TOOLS), "tool/member", "undo", "zoom/in", "add/member"]))
        for _click in range(2):
            points = [[rng.randint(0, 4) / 2, rng.randint(0, 4) / 2] for _end in range(rng.randint(1, 2))]
            desk.editor._received(None, {"points": points, "reach": 0.1, "erase": False}, [])
        assert parse_draft(download(desk.widget, "Save the frame file")) == desk.editor.draft
        assert desk.editor.problem or desk.widget.result.frame.draft() == desk.editor.draft


def test_each_view_gets_a_board_of_its_own_width():
    editor = Desk().cantilever().editor
    editor.set_state({"width": 900, "other_widths": [380]})
    view = json.loads(editor.view)
    assert [view["size"][0], *(other["size"][0] for _width, other in view["others"])] == [900, 380]
