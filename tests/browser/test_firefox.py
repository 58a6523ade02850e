"""What depends most on the browser, once more in Firefox."""

import os

import pytest

from tests.browser.firefox import ENTER, RIGHT, find_firefox, firefox
from tests.browser.harness import serving
from tests.browser.test_frame_pages import CANTILEVER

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


def test_sliders_the_point_and_the_editor(tmp_path):
    if not find_firefox():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(NO_FIREFOX)
    with serving("--warm=0") as (site, _server), firefox(tmp_path) as tab:
        for name, use in (("columns", use_a_slider_and_the_point), ("frames", draw_a_cantilever)):
            tab.goto(f"{site}/voila/render/dashboards/{name}.ipynb")
            use(tab)
        assert tab.problems == []
