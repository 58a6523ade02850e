"""Links, languages, exercises, a full room and a lost connection, as a visitor meets them."""

import json
import time

import psutil
from playwright.sync_api import expect

from buckling_widgets.classroom.exercises.kinds import problem_for
from tests.browser.actions import copied_link, kernel_of, open_dashboard, readout, save
from tests.browser.harness import free_port, serving
from tests.browser.test_frame_pages import CANTILEVER, blank_board, on_board, press

PIXELS = "canvas => canvas.toDataURL()"


def test_a_link_carries_a_drawn_frame_to_another_browser(page, host, browser):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    widget = blank_board(page, host)
    foot, head = on_board(page, 2, 0), on_board(page, 2, 4)
    for tool, points in (("Member", (foot, head)), ("Load", (head,)), ("Support", (foot,))):
        press(page, tool)
        for point in points:
            page.mouse.click(*point)
    expect(readout(widget)).to_have_text(CANTILEVER)
    link = copied_link(page)
    expect(page.locator(".bw-report")).to_contain_text("copied")
    assert page.evaluate("navigator.clipboard.readText()") == link
    with browser.new_context(service_workers="block") as other:
        friend = other.new_page()
        friend.goto(link)
        expect(readout(friend)).to_have_text(CANTILEVER)
        press(friend, "Load")
        friend.locator(".bw-board").wait_for()
        friend.goto(link[:-20])
        expect(friend.get_by_role("alert")).to_contain_text("cut short")


def test_a_link_keeps_a_surface_s_turn_and_a_reload_keeps_what_came_after(page, host):
    open_dashboard(page, host, "energy")
    page.wait_for_timeout(1500)  # for the layout at this width
    for _step in range(3):
        page.locator(".bw-surface").press("ArrowRight")
    link, turned = copied_link(page), page.locator(".bw-surface").evaluate(PIXELS)
    page.goto(link)
    page.wait_for_function("turned => document.querySelector('.bw-surface')?.toDataURL() == turned", arg=turned)
    page.locator(".noUi-handle").first.press("End")
    page.wait_for_timeout(1500)
    page.reload()
    expect(page.locator(".widget-readout").first).to_have_text("1.50")


def test_the_switch_changes_the_language_and_keeps_the_state(page, host):
    widget = open_dashboard(page, host, "columns")
    widget.locator(".noUi-handle").first.press("PageUp")
    page.get_by_label("Language").select_option("pl")
    expect(readout(widget)).to_have_text("5,00 ×")
    expect(widget.locator(".widget-readout").first).to_have_text("0,80")
    expect(widget.locator(".bw-main").first).to_contain_text("P/Pkr")
    widget.locator(".noUi-handle").first.press("ArrowLeft")
    expect(widget.locator(".widget-readout").first).to_have_text("0,79")
    page.locator("nav a").nth(4).click()
    page.wait_for_url("**/energy.*?lang=pl")
    expect(page.locator("html")).to_have_attribute("lang", "pl")


def test_an_exercise_by_keyboard_through_a_reload_to_its_file(page, host):
    widget = open_dashboard(page, host, "exercises")
    widget.get_by_label("Your name or number").press_sequentially("Eva\n")
    expect(widget).not_to_contain_text("This is a sample")
    answer = f"{problem_for('column', 'Eva').answers['I']:.1f}".replace(".", ",")
    for key in ("Tab",) * 3:
        page.keyboard.press(key)
    page.keyboard.type(answer + "\n")
    expect(widget.locator(".bw-right")).to_have_count(1)
    for key in ("Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(widget).to_contain_text("Hint 1 of 2")
    for key in ("Tab", "Tab", "Tab", "Enter", "Enter"):
        page.keyboard.press(key)
    expect(widget.get_by_role("button", name="Open the worked solution")).to_be_visible()
    expect(widget.get_by_role("button", name="Hint").nth(1)).to_be_disabled()
    for key in ("Tab", "Enter"):
        page.keyboard.press(key)
    expect(widget.locator(".bw-worked")).to_have_count(1)
    page.reload()
    expect(widget.locator(".bw-right")).to_have_count(1)
    name, content = save(page, widget, "Save my answers")
    assert (name, json.loads(content)["answers"]) == ("answers-eva.json", {"column": {"I": answer}})
    assert json.loads(content)["solutions"] == {"column": {"length": True}}


def test_two_tabs_keep_each_other_s_answers(browser, host):
    with browser.new_context(service_workers="block") as context:
        tabs = [open_dashboard(context.new_page(), host, "exercises") for _tab in range(2)]
        for place, tab in enumerate(tabs):
            tab.locator(".bw-step input").nth(place).press_sequentially(f"{place + 7}\n")
            expect(tabs[1 - place].locator(".bw-step input").nth(place)).to_have_value(str(place + 7))
        tabs[1].page.close()
        tabs[0].page.reload()
        for place in range(2):
            expect(tabs[0].locator(".bw-step input").nth(place)).to_have_value(str(place + 7))


def test_work_lasts_while_the_server_is_down(page):
    port = free_port()
    with serving("--warm=0", port=port) as (address, _server):
        widget = open_dashboard(page, address, "columns")
        widget.locator(".noUi-handle").first.press("PageUp")
        page.wait_for_timeout(1500)
    expect(page.get_by_role("alert")).to_contain_text("connection to the server is lost")
    page.locator(".bw-explorer").last.evaluate("widget => widget.scrollIntoView(false)")
    banner = page.get_by_role("alert").bounding_box()
    assert round(banner["y"] + banner["height"]) == page.viewport_size["height"]
    expect(widget).to_have_attribute("inert", "")
    press(page, "Reconnect")
    expect(page.get_by_role("alert")).to_contain_text("does not answer yet")
    assert "link=1." in copied_link(page)
    with serving("--warm=0", port=port):
        with page.expect_navigation():
            press(page, "Reconnect")
        expect(readout(widget)).to_have_text("5.00 ×")
        page.wait_for_timeout(1500)
        kernel_of(page).kill()  # Jupyter starts another, which knows nothing
        with page.expect_navigation():
            press(page, "Reconnect")
        expect(readout(widget)).to_have_text("5.00 ×")
        page.close()
    page.problems.clear()  # the browser reports each failed connection


def test_a_warm_kernel_a_full_room_and_a_tab_that_goes_without_a_word(page, browser):
    with serving("--visitors=1", "--lang=cs") as (address, server):
        while not (warm := server.children()) or warm[0].cpu_percent(1) > 5:
            time.sleep(0.2)
        expect(readout(open_dashboard(page, address, "columns", "?lang=en"))).to_have_text("4.00 ×")
        assert [kernel_of(page)] == warm
        with browser.new_context(service_workers="block") as other:
            late = other.new_page()
            assert late.goto(f"{address}/voila/render/dashboards/columns.ipynb").status == 503
            expect(late.locator("html")).to_have_attribute("lang", "cs")
            page.evaluate("navigator.sendBeacon = () => true")
            page.route("**/shutdown/**", lambda route: route.abort())
            page.close()
            assert psutil.wait_procs(warm, timeout=20)[1] == []
            expect(readout(late)).to_have_text("4,00 ×")  # the page lets itself in


def test_a_client_that_speaks_wrongly_is_sent_away_and_the_room_goes_on(page, voila):
    column = open_dashboard(page, voila, "columns")
    close_code = """protocols => new Promise(done => {
      const {kernelId} = JSON.parse(document.getElementById('jupyter-config-data').textContent);
      const socket = new WebSocket(`ws://${location.host}/api/kernels/${kernelId}/channels?session_id=x`, protocols);
      socket.onopen = () => socket.send(new Uint8Array(16).fill(255));
      socket.onclose = event => done(event.code);
    })"""
    never_opened, bad_data = 1006, 1007
    assert page.evaluate(close_code, []) == never_opened
    assert page.evaluate(close_code, ["v1.kernel.websocket.jupyter.org"]) == bad_data
    page.problems.clear()  # the browser reports the refusal
    column.locator(".noUi-handle").first.press("ArrowRight")
    expect(readout(column)).not_to_have_text("4.00 ×")
