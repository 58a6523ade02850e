"""The dashboards as a student uses them, on both hosts."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.actions import (
    centre,
    drag,
    expect_own_layout,
    explore_column,
    explore_frame,
    open_dashboard,
    readout,
    upload,
)
from tests.logger import logged
from tests.support import DASHBOARDS, FRAMES, MECHANISM


def test_the_front_page_leads_to_every_dashboard(page, host):
    page.goto(host)
    expect(page.locator("a.bw-card svg[role=img]")).to_have_count(len(DASHBOARDS))
    page.locator("a.bw-card").first.click()
    for link, heading in [
        ("Energy", "Imperfect column"),
        ("Frames", "Energy landscape"),
        ("Buckling widgets", "Frame buckling"),
    ]:
        expect(page.get_by_role("heading", name=heading)).to_be_visible()
        assert "import" not in page.inner_text("body")
        page.get_by_role("link", name=link, exact=True).click()
    expect(page.locator("a.bw-card")).to_have_count(len(DASHBOARDS))


def test_columns(page, host):
    column = open_dashboard(page, host, "columns")
    # As Notebook 7 does: it takes a key before the slider sees it, unless it is asked not to.
    page.evaluate("""() => document.addEventListener("keydown", event => {
      if (!event.target.closest("[data-lm-suppress-shortcuts]")) event.stopPropagation();
    }, true)""")
    explore_column(page, column)
    hyperbola = page.locator(".bw-explorer").nth(1)
    hyperbola.get_by_label("Eurocode 3 b").check()
    expect(hyperbola.locator("table")).to_contain_text("Eurocode 3 b")


def test_pasting_readings_and_leaving_one_out(page, host):
    widget = open_dashboard(page, host, "laboratory")
    widget.locator("textarea").fill("Síla [kN]\tPrůhyb [mm]\n2\t0,25\n4\t3\n5\t1\n8\t4\n9\t9")
    widget.get_by_role("heading").click()
    expect(readout(widget)).to_contain_text("kN")
    page.mouse.click(*centre(widget.locator("svg[role=img]").first.get_by_text("2", exact=True).last))
    expect(readout(widget)).to_have_text("10 kN")
    expect(widget.get_by_label("Readings left out")).to_have_value("2")

    # A machine's export, larger than one message may be.
    loads, moves = logged(2, count=60_000, ending="yield", offset=4)
    rows = "\n".join(f"{k},{F:.2f},{w:.4f},{'remark ' * 12}" for k, (F, w) in enumerate(zip(loads, moves, strict=True)))
    assert len(rows) > 11e6
    upload(page, widget, f"Stroke,Force (N),LVDT (mm),Note\n{rows}".encode(), "Open a table")
    expect(widget).to_contain_text("past the peak")
    assert float(readout(widget).inner_text().removesuffix(" N")) == pytest.approx(410, rel=0.005)
    drag(page, widget.locator(".bw-handle").last, 0, 40)
    expect(widget).to_contain_text("outside the range that you chose")
    end = widget.locator(".bw-for-to_load .widget-readout").element_handle()
    page.wait_for_function("end => 250 < end.textContent && end.textContent < 330", arg=end)  # the drag's last move
    expect(widget.get_by_label("Readings left out")).to_have_value("")
    page.once("dialog", lambda dialog: dialog.dismiss())
    with page.expect_event("dialog"):
        page.get_by_role("button", name="Dark").click()
    expect(widget).to_contain_text("past the peak")


def test_typing_over_a_sliders_number(page, host):
    widget = open_dashboard(page, host, "columns")
    # As WebKit does: unless the press is cancelled, the caret drops the selection that the focus has made.
    page.evaluate("""() => addEventListener("mousedown", event => {
      const placeCaret = () => getSelection().collapse(event.target);
      if (!event.defaultPrevented) addEventListener("mouseup", placeCaret, { once: true });
    })""")
    for index, text, shown, deflection in [
        (0, "0,5", "0.50", "9.6 mm"),
        (1, "L/320", "L/320", "30 mm"),
        (2, "427 cm", "4.27", "26.7 mm"),
        (0, "0.999", "0.999", "13300 mm"),
        (2, "20", "4.27", "13300 mm"),
    ]:
        number = widget.locator(".widget-readout").nth(index)
        number.click()
        page.keyboard.type(text + "\n")
        expect(readout(widget, 1)).to_have_text(deflection)
        expect(number).to_have_text(shown)
    expect(widget.get_by_role("alert")).to_contain_text("from 0.1 m to 15 m")


def test_the_dragged_point_follows_the_pointer(page, host):
    open_dashboard(page, host, "columns")
    widget = page.locator(".bw-explorer").nth(1)
    widget.locator(".bw-handle:visible").hover()
    page.mouse.down()
    page.mouse.move(*centre(widget.locator("svg text", has_text="250")), steps=5)
    expect(widget.locator(".widget-readout")).to_have_text("250")


def test_many_moves_leave_the_same_picture_as_a_fresh_one(page, host):
    widget = open_dashboard(page, host, "energy")
    page.wait_for_timeout(1500)  # for the layout at this width
    pictures = """e => [...e.querySelectorAll('svg *')].map(node =>
      [node.tagName, node.textContent, [...node.attributes].map(a => a.name + a.value).sort()])"""
    fresh = widget.evaluate(pictures)
    for key, stable in (("PageUp", "2"), ("PageDown", "1")):
        for _step in range(8):
            widget.locator(".noUi-handle").first.press(key)
        expect(readout(widget)).to_have_text(stable)
    widget.locator(".widget-readout").first.fill("0.8")
    page.keyboard.press("Enter")
    expect(widget.locator("svg").first).to_contain_text("0.8 F")
    assert widget.evaluate(pictures) == fresh


def test_frames(page, host):
    widget = open_dashboard(page, host, "frames")
    page.wait_for_timeout(1500)  # for the layout at this width
    mode = widget.locator("path.s-response").first.element_handle()
    column = widget.locator("path.s-reference").first.evaluate("path => path.getBBox().x")
    for side in ("<", ">="):  # the swing passes to the left of the frame, and back
        page.wait_for_function(f"path => path.getBBox().x {side} {column} - 100", arg=mode)
    widget.locator("svg").first.evaluate("svg => svg.pauseAnimations()")
    widget.locator(".bw-for-height .noUi-handle").press("End")
    expect(widget.locator("td").nth(1)).to_have_text("10")
    page.wait_for_timeout(300)
    moving, still = (widget.locator(f"path.s-{tone}").first.bounding_box() for tone in ("response", "reference"))
    assert moving["width"] < 1.6 * still["width"]  # the swinging frame has narrowed with the still one
    widget.get_by_role("button", name="Reset").click()
    explore_frame(page, widget)
    upload(page, widget, (FRAMES / "portal.toml").read_bytes().replace(b"Portal frame", b"<img src=x onerror=boom()>"))
    expect(widget).to_contain_text("<img src=x onerror=boom()>")
    upload(page, widget, MECHANISM.encode())
    expect(widget.get_by_role("alert")).to_contain_text("mechanism")
    expect(widget.locator(".bw-readouts dd")).to_have_count(0)


def test_the_point_can_be_dragged_by_a_finger(page, host):
    page.set_viewport_size({"width": 390, "height": 1100})
    widget = open_dashboard(page, host, "columns")
    page.wait_for_timeout(1500)
    (x, y), touch = centre(widget.locator(".bw-handle:visible")), page.context.new_cdp_session(page)
    for step in range(11):
        points = [{"x": x, "y": y + 24 * step}]
        touch.send("Input.dispatchTouchEvent", {"type": "touchMove" if step else "touchStart", "touchPoints": points})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    expect(readout(widget)).to_have_text("1.00 ×")


def test_the_document_scrolls_and_prints_in_full(page, host):
    page.set_viewport_size({"width": 1500, "height": 800})
    widget = open_dashboard(page, host, "displacement-method")
    page.mouse.move(20, 400)  # over the margin
    page.mouse.wheel(0, 2000)
    page.wait_for_function("scrollY == 2000")
    expect(widget.locator(".bw-controls")).to_be_in_viewport(ratio=1)
    assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format="A4"))) >= 8

    page.set_viewport_size({"width": 390, "height": 800})
    expect_own_layout(widget)
    page.evaluate("scrollTo(0, 2000)")
    slider = widget.locator(".bw-main").bounding_box()
    assert round(slider["y"] + slider["height"]) == 800
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
