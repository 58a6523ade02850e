"""Work that runs beside the controls. A kernel has a running event loop, so these tests bring one."""

import asyncio
import threading

from pytest import approx

from buckling_widgets import LoadPath
from buckling_widgets.drawing.scene import Scene
from buckling_widgets.errors import InputError
from buckling_widgets.explorer.parameters import Slider
from buckling_widgets.explorer.slow import SlowExplorer
from buckling_widgets.i18n import N_
from tests.driving import canvas, control, message, shown, upload
from tests.support import FRAMES, MECHANISM


class Gated(SlowExplorer):
    """Its work goes on until the gate opens, and refuses 9."""

    size = Slider(1, 0, 9, 1, label=N_("Size"))

    def __init__(self):
        self.gate, self.finished = threading.Event(), []
        self.gate.set()
        super().__init__()
        self.gate.clear()

    def slow_task(self):
        def work(progress, size=self.size):
            while not self.gate.wait(0.01):
                progress(0.5)
            progress(1)
            if size == 9:
                raise InputError("Nine.")
            self.finished.append(size)
            return size**2

        return self.size, work

    def solve(self):
        return self._done()

    def draw(self, result):
        return Scene()


async def until(condition):
    async with asyncio.timeout(60):
        while not condition():
            await asyncio.sleep(0.01)


def test_controls_stay_alive_and_stale_requests_are_dropped():
    async def visit():
        widget = Gated()
        for size in (2, 3, 4):
            control(widget, "Size").value = size
        await until(lambda: widget._progress.layout.display is None)
        assert (widget.result, control(widget, "Solving").value) == (1, 0.5)
        widget.gate.set()
        await until(lambda: widget.result != 1)
        assert (widget.size, widget.result, widget.finished, widget._progress.layout.display) == (4, 16, [1, 4], "none")

    asyncio.run(visit())


def test_stopped_or_refused_work_keeps_the_last_answer():
    async def visit():
        widget = Gated()
        control(widget, "Size").value = 5
        control(widget, "Stop").click()
        await until(lambda: "Stopped" in message(widget))
        widget.gate.set()
        control(widget, "Size").value = 9
        await until(lambda: "Nine" in message(widget))
        assert (widget.size, widget.result, control(widget, "Size").value) == (1, 1, 1)
        widget.size = 3
        assert widget.result == 9

    asyncio.run(visit())


def test_an_uploaded_frame_is_followed_stopped_and_followed_again():
    async def visit():
        widget = LoadPath(preset="toggle")
        upload(widget, MECHANISM.encode())
        await until(lambda: "mechanism" in message(widget))
        report = widget._report
        widget._report = lambda job, loop, done: (done > 0.08 and widget._stop(), report(job, loop, done))
        upload(widget, (FRAMES / "format-1.toml").read_bytes())
        await until(lambda: widget.preset == "own")
        assert "Stopped at the load factor" in shown(widget)
        del widget._report
        control(widget, "Follow it again").click()
        await until(lambda: widget.result.paths.whole)
        assert "Stopped" not in shown(widget)

    asyncio.run(visit())


def test_dragging_goes_to_the_nearest_state_of_any_branch():
    widget = LoadPath(preset="column", measure="A rz")
    canvas(widget).set_state({"pointer": [1, 90, 13.75, 0]})  # the elastica's 1.393 F_k
    assert (widget.branch != "main", widget.result.load_factor) == (True, approx(13.75, rel=0.03))
    widget.preset = "toggle"
    assert (widget.branch, widget.measure, widget.result.load_factor) == ("main", None, approx(33.87, rel=5e-3))
