"""What depends most on the browser, once more in Firefox."""

import os
from functools import partial

import pytest

from buckling_widgets import write_frame
from tests.browser.actions import address_of
from tests.browser.firefox import ENTER, RIGHT, find_firefox, firefox
from tests.browser.test_frame_pages import CANTILEVER
from tests.support import regular

NO_FIREFOX = "NO FIREFOX: its test did not run. Install Firefox, or put its path in $FIREFOX."
ANSWER = ".bw-readouts dd"
FITS = "(svg => Math.abs(svg.viewBox.baseVal.width - svg.clientWidth) < 3)(document.querySelector({!r}))"


def use_a_slider_and_the_point(tab):
    tab.expect_text(ANSWER, "4.00 ×")
    tab.wait_for(FITS.format(".bw-picture > svg"))
    tab.mouse(tab.centre(".widget-readout"))
    tab.type("0,5" + ENTER)
    tab.expect_text(ANSWER, "2.00 ×")
    x, y = tab.centre(".noUi-handle")
    tab.mouse((x, y), (x + 200, y))
    tab.expect_text(".bw-explorer", "the theory ends")
    x, y = tab.centre(".bw-handle")
    tab.mouse((x, y), (x, y + 380))
    tab.expect_text(ANSWER, "1.00 ×")
    tab.evaluate("document.querySelector('.noUi-handle').focus()")
    tab.type(RIGHT)
    tab.expect_text(ANSWER, "1.01 ×")


def draw_a_cantilever(tab):
    tab.wait_for(FITS.format(".bw-picture > svg"))
    tab.centre(".bw-upload button")  # it comes late, and moves the buttons below it
    tab.mouse(tab.centre("button", "Draw a new one"))
    tab.wait_for(FITS.format(".bw-board svg"))
    numbers = ".bw-board text[font-size='11'][text-anchor={}]".format
    foot, head = ((tab.centre(numbers("middle"), "2")[0], tab.centre(numbers("start"), y)[1]) for y in "04")
    tab.mouse(foot, head)
    for tool, point in (("Load", head), ("Support", foot)):
        tab.mouse(tab.centre(".bw-tools button", tool))
        tab.expect_text(".bw-tools [aria-pressed=true]", tool)
        tab.mouse(point)
    tab.expect_text(ANSWER, CANTILEVER)


def stop_a_long_solve(large_frame, tab):
    """This Firefox has no JSPI, so the static site's Python cannot be suspended."""
    tab.expect_text(ANSWER, "1.856")
    tab.upload(".bw-upload input", large_frame)
    tab.mouse(tab.centre(".bw-busy button"))
    tab.expect_text(".bw-explorer", "topped")


def test_sliders_the_point_the_editor_and_stop(tmp_path, host):
    if not find_firefox():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(NO_FIREFOX)
    write_frame(regular(20, 10), large := tmp_path / "large.toml")
    uses = {"columns": use_a_slider_and_the_point, "frames": draw_a_cantilever}
    with firefox(tmp_path) as tab:
        for name, use in (uses | {"load-paths": partial(stop_a_long_solve, large)}).items():
            tab.goto(address_of(host, f"dashboards/{name}"))
            tab.wait_for(
                "document.querySelector('.bw-picture') && document.documentElement.dataset.python != 'loading'"
            )
            use(tab)
        assert tab.problems == []
