import base64
import json
import zlib
from contextlib import suppress
from math import pi
from urllib.parse import parse_qs, urlsplit

import ipywidgets
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import buckling_widgets as package
from buckling_widgets import (
    EulerHyperbola,
    Exercise,
    FrameExplorer,
    ImperfectColumn,
    InputError,
    SouthwellPlot,
    TwoFreedoms,
    dashboard,
    set_language,
    write_frame,
)
from buckling_widgets.classroom import links
from buckling_widgets.classroom.page_bar import PageBar, address_for
from tests.driving import canvas, control, parts, shown
from tests.states import STATES, few_states
from tests.support import FRAMES, ROOT, regular
from tests.topics.frames.editor.test_editor import Desk

SAMPLE = (ROOT / "tests/stored/link-1.txt").read_text().split()


def token(states):
    return "1." + base64.urlsafe_b64encode(zlib.compress(json.dumps(states).encode())).decode().rstrip("=")


def reopened(widget):
    fresh = type(widget)()
    links.restore([fresh], links.pack([widget]))
    return fresh


def visit(monkeypatch, query, *widgets):
    monkeypatch.setenv("VOILA_BASE_URL", "/")
    monkeypatch.setenv("QUERY_STRING", query)
    return parts(dashboard(*widgets), PageBar)[0]


@pytest.mark.slow
@pytest.mark.parametrize("kind", STATES)
def test_a_link_restores_each_widget(kind):
    for state in (state for each, state in few_states() if each is kind):
        widget = kind(**state)
        fresh = reopened(widget)
        assert fresh._state() == widget._state()
        assert shown(fresh) == shown(widget)


def test_links_of_the_first_format_open():
    """The samples are a promise, and are never made anew. The first has every widget as it opens."""
    every, mixed = SAMPLE
    states = links.unpack(every)
    widgets = [getattr(package, state["widget"])() for state in states]
    links.restore(widgets, every)
    for widget, state in zip(widgets, states, strict=True):
        assert state["values"].items() <= json.loads(json.dumps(widget.save_state()["values"])).items()

    column, frame, readings, exercise = widgets = [ImperfectColumn(), FrameExplorer(), SouthwellPlot(), Exercise()]
    links.restore(widgets, mixed)
    assert (column.result.amplification, "kept: δ" in shown(column).replace("<tspan class='bw-symbol'>", "")) == (
        2,
        True,
    )
    assert (frame.result.load_factors[0], frame._editor.editing, frame._opened.step) == (approx(pi**2), True, 3)
    assert readings.result.critical_load == approx(10)
    assert (exercise.student, control(exercise, "1.").value) == ("Eva", "12,5")


def test_kept_curves_and_a_turned_surface():
    widget = ImperfectColumn(bow=1 / 300)
    widget.keep()
    widget.bow = 1 / 2000
    assert shown(reopened(widget)) == shown(widget)
    surface = TwoFreedoms()
    for place in range(3):
        canvas(surface).set_state({"turned": [place, 0.5, 0.25]})
    assert [pose[1:] for pose in canvas(reopened(surface)).poses] == [[0.5, 0.25]]


def test_an_unfinished_drawing_and_a_frame_that_is_only_at_hand():
    desk = Desk().cantilever()
    desk.click("member", (5, 5), (6, 6))
    fresh = reopened(desk.widget)
    assert (fresh._editor.draft, fresh._editor.problem) == (desk.editor.draft, desk.editor.problem)
    widget = FrameExplorer(FRAMES / "everything.toml")
    widget.preset = "euler"
    assert reopened(widget)._state() == widget._state()


def test_a_link_s_frame_comes_first_and_the_visitor_s_own_waits_behind_undo(monkeypatch):
    own, linked = Desk(), Desk().cantilever()
    own.click("member", (0, 0), (3, 0))
    desk = Desk(button=None)
    visit(monkeypatch, f"link={links.pack([linked.widget])}", desk.widget)
    desk.send(restore=own.editor.keeper.record)
    assert desk.factor == approx(pi**2)
    assert json.loads(desk.editor.keeper.record)["earlier"][-1]["nodes"] == {"A": [0, 0], "B": [3, 0]}
    desk.use("undo")
    assert desk.editor.draft == own.editor.draft


def test_a_link_opens_in_another_language():
    widget = SouthwellPlot("1 2 0.25\n2 5 1\n3 8 4\n4 9 9\n", load_column="column 2", deflection_column="column 3")
    link = links.pack([widget])
    set_language("ru")
    links.restore([fresh := SouthwellPlot()], link)
    assert fresh.result.critical_load == approx(10)


GOOD = {"widget": "ImperfectColumn", "values": {"load_ratio": 0.5}}


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        (token([GOOD])[:-6], "cut short"),
        ("nonsense", "cut short"),
        ("1.%FF%00", "cut short"),
        (token({"a": 1}), "cut short"),
        (token([GOOD | {"padding": " " * 10**6}]), "cut short"),
        ("1." + base64.urlsafe_b64encode(zlib.compress(b"[" * 10**5)).decode().rstrip("="), "cut short"),
        ("2" + token([GOOD])[1:], "newer version"),
        ("1." + "A" * 6000, "limit of 6000"),
        (token([GOOD, {"widget": "WarmedBar", "values": {}}]), "another page"),
        (token([GOOD, {"widget": "FrameExplorer", "values": {"storeys": 10**6}}]), "from 1 to 12"),
        (token([GOOD, {"widget": "FrameExplorer", "values": {"frame": str(FRAMES / "portal.toml")}}]), "damaged"),
        (token([GOOD, {"widget": "FrameExplorer", "values": {"frame": {"nodes": 3}}}]), "nodes"),
        (token([GOOD, {"widget": "FrameExplorer", "values": {"layout": 3}}]), "unknown"),
        (token([GOOD | {"kept": [{}] * 11}]), "damaged"),
    ],
    ids=lambda value: value[:20],
)
def test_a_broken_link_opens_the_default_with_one_sentence(monkeypatch, link, cause):
    column, frame = ImperfectColumn(), FrameExplorer()
    bar = visit(monkeypatch, f"link={link}", ipywidgets.VBox([column]), frame)
    assert cause in bar.notice
    assert (column.load_ratio, frame.preset, frame.frame) == (0.75, "sway-portal", None)


JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["rows", "decimal", "x"]), inner),
    max_leaves=6,
)


@pytest.mark.parametrize("kind", [ImperfectColumn, EulerHyperbola, FrameExplorer, SouthwellPlot, Exercise])
def test_whatever_a_link_holds_it_is_taken_or_refused(kind):
    widget = kind()
    saved = widget.save_state()

    @given(st.sampled_from([*saved["values"], "values", "kept", "turned", "drawing", "opened", "work"]), JSON)
    def attempt(key, junk):
        state = saved | ({"values": saved["values"] | {key: junk}} if key in saved["values"] else {key: junk})
        with suppress(InputError):
            links.restore([widget], token([state]))
        widget.reset()
        assert widget.save_state()["values"] == saved["values"]

    attempt()


def test_a_state_too_large_for_a_link_still_lasts_through_a_reconnection(monkeypatch, tmp_path):
    write_frame(regular(40, 20), tmp_path / "large.toml")
    large, replies = FrameExplorer(tmp_path / "large.toml"), []
    bar = visit(monkeypatch, "", large)
    bar.send = replies.append
    bar._received(None, {"ask": 1}, [])
    assert replies[0]["link"] == ""
    visit(monkeypatch, "", fresh := FrameExplorer())._received(None, {"resume": replies[0]["state"]}, [])
    assert fresh.frame == large.frame


def test_on_binder_the_link_launches_a_server_of_the_visitor_s_own(monkeypatch):
    for name, value in {
        "SCRIPT_NAME": "/user/x/voila/render/week%203.ipynb",
        "VOILA_BASE_URL": "/user/x/",
        "JUPYTERHUB_BASE_URL": "/",
        "BINDER_LAUNCH_HOST": "https://binder.invalid/",
        "BINDER_REQUEST": "v2/gh/OWNER/REPO/main",
    }.items():
        monkeypatch.setenv(name, value)
    address = urlsplit(address_for("1.abc"))
    assert address[:3] == ("https", "binder.invalid", "/v2/gh/OWNER/REPO/main")
    assert parse_qs(address.query) == {"urlpath": ["voila/render/week 3.ipynb?lang=en&link=1.abc"]}
