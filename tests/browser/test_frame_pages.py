"""Drawing a frame by mouse, finger, keyboard and table, and reading its worksheets."""

import re

import pytest
from playwright.sync_api import expect

from buckling_widgets import DisplacementMethodWorksheet, FiniteElementWorksheet, read_frame
from buckling_widgets.files.frame_file import parse_frame
from buckling_widgets.topics.frames.worksheets.both import both_worksheets
from tests.browser.actions import centre, open_dashboard, readout, save
from tests.support import FRAMES

CANTILEVER = "15.42"  # π²·1000/(2·4)² over 10 kN


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def blank_board(page, host):
    widget = open_dashboard(page, host, "frames")
    press(page, "Draw a new one")
    page.wait_for_function(
        "(s => s && s.viewBox.baseVal.width == s.clientWidth)(document.querySelector('.bw-board svg'))"
    )
    return widget


def on_board(page, x, y):
    """The screen's point for whole coordinates, read off the numbers along the board's edges."""
    across, up = (
        page.locator(f".bw-board text[font-size='11'][text-anchor={anchor}]").get_by_text(str(value), exact=True)
        for anchor, value in (("middle", x), ("start", y))
    )
    return centre(across)[0], centre(up)[1]


def test_drawing_with_the_mouse_through_a_reload_to_a_worksheet(page, host):
    widget = blank_board(page, host)
    foot, head = on_board(page, 2, 0), on_board(page, 2, 4)
    page.mouse.move(*foot)
    page.mouse.down()
    page.mouse.move(*head, steps=5)
    page.mouse.up()
    press(page, "Load")
    page.mouse.click(*head)
    expect(page.locator(".bw-status")).to_contain_text("mechanism")
    expect(page.locator(".bw-board animate").first).to_be_attached()
    press(page, "Support")
    page.mouse.click(*foot)
    expect(readout(widget)).to_have_text(CANTILEVER)
    press(page, "Undo")
    expect(widget.locator(".bw-readouts dd")).to_have_count(0)
    press(page, "Redo")
    expect(readout(widget)).to_have_text(CANTILEVER)

    page.reload()
    expect(readout(widget)).to_have_text(CANTILEVER)
    assert parse_frame(save(page, widget, "Save the frame file")[1]).nodes == {"A": (2, 0), "B": (2, 4)}
    press(page, "Solve by the displacement method")
    expect(page.get_by_role("heading", name="Displacement method")).to_be_in_viewport()
    expect(readout(widget.locator(".bw-explorer"))).to_have_text(CANTILEVER)
    page.get_by_role("link", name="Finite elements").click()
    expect(readout(widget, 1)).to_have_text(CANTILEVER)


def test_drawing_with_the_keyboard_and_the_tables(page, host):
    widget = blank_board(page, host)
    page.get_by_role("application").focus()
    up, down = ["ArrowUp"] * 8, ["ArrowDown"] * 8
    for key in ["Enter", *up, "Enter", "Escape", "6", "Enter", *down, "3", "Enter"]:
        page.keyboard.press(key)
    expect(readout(widget)).to_have_text(CANTILEVER)
    page.keyboard.press("Control+z")
    expect(page.locator(".bw-status")).to_contain_text("mechanism")

    page.get_by_text("The same as tables").click()
    page.get_by_label("A: Support").select_option(label="fixed")
    page.get_by_label("B: y (m)").fill("200 cm")
    page.keyboard.press("Shift+Tab")
    page.keyboard.type("0,0", delay=200)  # while the answer to the last cell arrives
    expect(readout(widget)).to_have_text("61.69")
    expect(page.get_by_label("B: x (m)")).to_have_value("0,0")
    expect(page.get_by_label("B: y (m)")).to_have_value("2")
    page.get_by_label("A-B: EI").fill("stiff")
    page.keyboard.press("Enter")
    expect(page.locator(".bw-refusal")).to_contain_text("not a number")
    expect(page.get_by_label("A-B: EI")).to_have_value("1000")


def test_drawing_with_a_finger(page, host):
    page.set_viewport_size({"width": 390, "height": 800})
    widget = blank_board(page, host)
    expect(page.get_by_role("application")).to_be_in_viewport()
    (x, foot), (_x, head) = on_board(page, 0, 0), on_board(page, 0, 4)
    touch = page.context.new_cdp_session(page)
    for step in range(11):
        points = [{"x": x, "y": foot + (head - foot) * step / 10}]
        touch.send("Input.dispatchTouchEvent", {"type": "touchMove" if step else "touchStart", "touchPoints": points})
    page.wait_for_timeout(300)  # a finger that is lifted at speed flings, and the next tap only stops the fling
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    for tool, height in (("Support", 0), ("Load", 4)):
        page.get_by_role("button", name=tool, exact=True).tap()
        expect(page.get_by_role("button", name=tool, exact=True)).to_have_attribute("aria-pressed", "true")
        page.touchscreen.tap(*on_board(page, 0, height))
    expect(readout(widget)).to_have_text(CANTILEVER)


def test_the_displacement_method(page, host):
    widget = open_dashboard(page, host, "displacement-method")
    for typed in ("1.803125", "2.7525", "9.51", "0,4"):  # between the steps, past the end, and on a step again
        widget.locator(".widget-readout").first.fill(typed)
        page.keyboard.press("Enter")
        nu = typed.replace(",", ".")
        expect(widget.locator(".widget-readout").first).to_have_text(re.compile(f"^{nu}0*$"))
        expect(widget).to_contain_text(f"det r({nu}) =")
    expect(widget).to_contain_text("det r(0.4) = 1.387")
    widget.get_by_label("Functions").select_option(label="α, ϑ, δ (Polish)")
    expect(widget).to_contain_text("r12 = 0.5β(ν)")
    press(page, "Next step ▸")
    expect(widget.locator("h3")).to_have_text(["1. Estimates by equivalent bars"])
    widget.get_by_label("Show").select_option(label="5. Canonical equations")
    widget.get_by_text("The functions", exact=True).scroll_into_view_if_needed()
    expect(widget.locator("h3")).not_to_be_in_viewport()
    widget.get_by_label("Show").select_option(label="4. Unit states")
    expect(widget.locator("h3", has_text="4. Unit states")).to_be_in_viewport()
    name, content = save(page, widget, "Save the worksheet")
    assert (name, content.count(b"<h3>")) == ("displacement-method-worksheet.html", 7)


def test_clicking_an_element_follows_it(page, host):
    widget = open_dashboard(page, host, "finite-elements")
    widget.get_by_label("Show").select_option(label="4. Assembly")
    expect(widget.locator("h3")).to_have_count(1)
    page.mouse.click(*centre(widget.locator("svg").get_by_text("(2)")))
    expect(widget).to_contain_text("Those of element 2 are marked")
    expect(widget.locator(".bw-matrix").first.locator(".bw-picked").first).to_have_text("12001.2")


def test_second_order_ends_at_the_critical_load(page, host):
    widget = open_dashboard(page, host, "second-order")
    widget.get_by_label("Frame", exact=True).select_option(label="AISC benchmark 1")
    expect(widget).to_contain_text("268.9")
    expect(widget.locator(".noUi-handle").first).to_have_attribute("aria-valuemax", "9.0")
    widget.locator(".noUi-handle").first.press("End")
    expect(widget).to_contain_text("carries 1227 kip")


@pytest.mark.parametrize(
    ("kind", "values"),
    [
        (DisplacementMethodWorksheet, {"notation": "english", "preset": "gable"}),
        (FiniteElementWorksheet, {"frame": FRAMES / "format-1.toml", "elements": 2}),
    ],
)
def test_a_saved_worksheet_stands_alone_and_fits_the_paper(page, kind, values):
    widget = kind(**values)
    page.set_viewport_size({"width": 700, "height": 900})  # A4 between its margins
    page.emulate_media(media="print")
    page.set_content(widget.report())
    widget.close()
    assert (
        page.locator("main *:not(svg *)").evaluate_all(
            "all => Math.max(...all.map(e => e.getBoundingClientRect().right))"
        )
        <= 701
    )
    assert page.locator("script, animate").count() == 0


def test_the_report_of_six_members_takes_a_dozen_pages(page):
    page.set_content(both_worksheets(read_frame(FRAMES / "two-storeys.toml").buckle(), "russian", None))
    assert 8 < len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) <= 12
