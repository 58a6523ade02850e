"""Moves over a long line. The messages and the pictures are counted, and nothing is timed."""

import json

import pytest
from jupyter_server.services.kernels.connection.base import deserialize_msg_from_ws_v1
from playwright.sync_api import expect

from tests.browser.actions import centre, readout, write_notebook
from tests.browser.distance import delayed
from tests.browser.harness import serving

SEVERAL = 5
WIDGET = """
import time
from buckling_widgets import Explorer, InputError, Slider, chart

class Patchy(Explorer):
    title, question = "Patchy", "Quick, but slow from 51 to 79, and refused from 81 to 89."
    x = Slider(0, 0, 100, 1, label="x")
    slow = 0

    def solve(self):
        if 50 < self.x < 80:
            self.slow += 1
            time.sleep(1.5)
        if 80 < self.x < 90:
            raise InputError("Not there.")
        return self.x

    def draw(self, x):
        answers = {"x": (x, ""), "slow solves": (self.slow, "")}
        return chart(("x", 0, 100), ("y", 0, 1), {"y": ([0, 100], [0, 1])}, (x, 0.5), answers, draggable=True)

    def on_drag(self, drag):
        self.move_slider("x", drag.x)

Patchy()
"""


class Line:
    """The moves that a page has sent, and the most that were unanswered at once."""

    def __init__(self, page):
        self.moves, self.under_way, self.most = [], set(), 0
        page.on("websocket", self.listen)

    def listen(self, socket):
        socket.on("framesent", lambda frame: self.sent(*parts(frame)))
        socket.on("framereceived", lambda frame: self.received(*parts(frame)))

    def sent(self, header, _parent, content):
        if {"value", "pointer"} & (state := content.get("data", {}).get("state", {})).keys():
            self.moves.append(state)
            self.under_way.add(header["msg_id"])
            self.most = max(self.most, len(self.under_way))

    def received(self, _header, parent, content):
        if content.get("execution_state") == "idle":
            self.under_way.discard(parent.get("msg_id"))


def parts(frame):
    header, parent, _metadata, content = map(json.loads, deserialize_msg_from_ws_v1(frame)[1][:4])
    return header, parent, content


@pytest.fixture(scope="module")
def near(tmp_path_factory):
    folder = tmp_path_factory.mktemp("afar")
    write_notebook(folder / "patchy.ipynb", WIDGET)
    with serving(folder, "--warm=0") as (address, _server):
        yield address


@pytest.fixture
def line(page, near):
    with delayed(near, 0.6) as far:
        line = Line(page)
        page.goto(f"{far}/voila/render/patchy.ipynb")
        expect(readout(page)).to_have_text("0.000")
        yield line
        page.close()


def until(page, condition, step=lambda _count: None):
    for count in range(1000):
        if condition():
            return
        step(count)
        page.wait_for_timeout(30)
    pytest.fail("It never came to that.")


def hold_slider(page, line):
    """Take the knob, and move it among the quick values until the line is full. Gives the way to move it on."""
    track, knob = page.locator(".noUi-base").bounding_box(), page.locator(".noUi-handle")
    y = centre(knob)[1]

    def move(value):
        page.mouse.move(track["x"] + track["width"] * value / 100, y)

    knob.hover()
    page.mouse.down()
    until(page, lambda: line.most >= 2 * SEVERAL, lambda count: move(5 + count % 40))
    return move


def number(locator):
    return float(locator.text_content())


def test_a_slider_sends_ahead_and_ends_where_it_is_let_go(page, line):
    hold_slider(page, line)(95)
    page.mouse.up()
    expect(readout(page)).to_have_text("95.00")
    until(page, lambda: not line.under_way)
    assert number(readout(page)) == number(page.locator(".widget-readout")) == line.moves[-1]["value"] == 95


def test_a_point_sends_ahead_and_ends_where_it_is_let_go(page, line):
    point = page.locator(".bw-handle")
    point.hover()
    x, y = centre(point)
    page.mouse.down()
    until(page, lambda: line.most >= SEVERAL, lambda count: page.mouse.move(x + 20 + 5 * (count % 20), y))
    page.mouse.move(page.viewport_size["width"] - 1, y)
    page.mouse.up()
    expect(readout(page)).to_have_text("100.0")
    until(page, lambda: not line.under_way)
    assert number(readout(page)) == number(page.locator(".widget-readout")) == 100


def test_a_widget_that_turns_slow_solves_the_last_move_and_not_those_that_waited(page, line):
    move = hold_slider(page, line)
    until(page, lambda: not line.under_way)
    before = len(line.moves)
    move(50)
    page.mouse.up()
    page.locator(".noUi-handle").evaluate(
        """async knob => {
          for (let step = 0; step < 20; step++) {
            await new Promise(done => setTimeout(done, 30));
            knob.dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowRight', bubbles: true}));
          }
        }"""
    )
    expect(readout(page)).to_have_text("70.00")
    until(page, lambda: not line.under_way)
    assert len([move for move in line.moves[before:] if move["value"] > 50]) >= SEVERAL
    assert number(readout(page, 1)) <= 3
    assert number(readout(page)) == number(page.locator(".widget-readout")) == 70


def test_a_move_refused_on_the_way_does_not_leave_the_knob_behind(page, line):
    move = hold_slider(page, line)
    until(page, lambda: not line.under_way)
    move(85)
    move(95)
    page.mouse.up()
    expect(readout(page)).to_have_text("95.00")
    assert 85 in [move["value"] for move in line.moves]
    expect(page.locator(".widget-readout")).to_have_text("95")
    expect(page.get_by_role("alert")).to_have_count(0)
