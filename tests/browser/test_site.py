"""What only the static site does. The tests that take `host` run on it too."""

import io
import re
from urllib.parse import unquote, urlsplit

import openpyxl
import pytest
from playwright.sync_api import expect

from buckling_widgets import write_frame
from tests.browser.actions import (
    address_of,
    copied_link,
    open_dashboard,
    readout,
    save,
    upload,
    wait_until_live,
)
from tests.browser.harness import PREFIX, web_space
from tests.browser.late import make_late_widgets
from tests.browser.test_frame_pages import press
from tests.support import DASHBOARDS, regular

SHOWN = ".bw-explorer :is(.bw-readouts, .bw-below, .widget-readout, select)"
TEXTS = "all => all.map(e => e.value ?? e.textContent)"


def hold_python(page):
    """Gives the requests for Python's engine, which wait until they are told to go on."""
    held = []
    page.context.route("**/engine.*", lambda route: held.append(route))
    return held


def test_the_picture_comes_before_python_and_a_move_meanwhile_is_kept(page, static_site):
    held = hold_python(page)
    page.goto(static_site + "/")
    expect(page.locator("a.bw-card svg[role=img]")).to_have_count(len(DASHBOARDS))
    assert (page.workers, page.get_attribute("html", "data-python")) == ([], "none")

    page.locator("a.bw-card").first.click()
    column = page.locator(".bw-explorer").first
    expect(readout(column)).to_have_text("4.00 ×")
    expect(page.locator(".bw-python")).to_contain_text("Python is loading")
    page.wait_for_function("(bar => 0.3 < bar.value && bar.value < 1)(document.querySelector('.bw-python progress'))")
    expect(column.locator(".bw-canvas")).to_have_css("opacity", "1")
    slider = column.locator(".noUi-handle").first
    for _step in range(5):
        slider.press("ArrowRight")
    expect(column.locator(".bw-canvas")).to_have_css("opacity", "0.35")  # its numbers are not those of the slider
    held.pop().continue_()
    expect(readout(column)).to_have_text("5.00 ×")
    expect(column.locator(".bw-canvas")).to_have_css("opacity", "1")
    expect(slider).to_be_focused()
    expect(page.locator(".bw-python")).to_be_hidden()


def test_each_page_opens_with_the_numbers_that_python_then_gives_and_python_starts_once(page, browser, static_site):
    with browser.new_context(viewport=page.viewport_size, service_workers="block") as other:
        hold_python(still := other.new_page())
        for tab in (page, still):
            tab.goto(static_site + "/?lang=cs")
        for name in DASHBOARDS:
            for tab in (page, still):
                tab.locator(f"nav a[href*='/{name}.html']").click()
                tab.locator(f"nav a[aria-current][href*='/{name}.html']").wait_for()
                tab.locator(".bw-picture").last.wait_for()
            wait_until_live(page)
            live, recorded = (tab.locator(SHOWN).evaluate_all(TEXTS) for tab in (page, still))
            assert live == recorded
            assert re.search(r"\d,\d", "".join(live)) or name == "exercises"
            page.workers[0].evaluate("globalThis.pages = (globalThis.pages ?? 0) + 1")
        still.context.unroute_all(behavior="ignoreErrors")
    page.get_by_role("combobox", name="Jazyk").select_option("en")
    expect(page.get_by_role("link", name="Supports")).to_have_attribute("aria-current", "page")
    for _step in range(2):
        page.go_back()
    expect(page.locator(f"nav a[aria-current][href*='/{DASHBOARDS[-2]}.html']")).to_be_visible()
    wait_until_live(page)
    assert [worker.evaluate("pages") for worker in page.workers] == [len(DASHBOARDS)]


def test_a_link_made_on_one_host_opens_on_the_other(page, voila, static_site):
    widget = open_dashboard(page, voila, "columns", "?lang=pl")
    for target, shown in ((static_site, "5,00 ×"), (voila, "6,67 ×")):
        widget.locator(".noUi-handle").first.press("PageUp")
        expect(readout(widget)).to_have_text(shown)
        page.locator(".bw-switches button").first.click()
        expect(field := page.locator(".bw-report > input")).to_be_visible()
        open_dashboard(page, target, "columns", "?" + urlsplit(field.input_value()).query)
        expect(readout(widget)).to_have_text(shown)


def test_the_offered_snippet_shows_the_widgets_in_another_sites_page(page, static_site, tmp_path):
    open_dashboard(page, static_site, "columns").locator(".noUi-handle").first.press("PageUp")
    copied_link(page)
    snippet = page.get_by_label("To embed it in a course page:").input_value()
    (tmp_path / "course.html").write_text(f"<link rel=icon href=data:,><h1>Week 3</h1>{snippet}")
    with web_space(tmp_path) as elsewhere:
        page.goto(elsewhere.removesuffix(PREFIX) + "/course.html")
        frame = page.frame_locator("iframe")
        expect(readout(frame)).to_have_text("5.00 ×")
        for hidden in (".bw-header", ".bw-switches"):
            expect(frame.locator(hidden)).to_be_hidden()
        frame.locator(".noUi-handle").first.press("PageUp")
        expect(readout(frame)).to_have_text("6.67 ×")


def test_a_device_that_stalls_as_the_widgets_start_still_gets_them(page, static_site):
    # A widget's script is loaded from a blob. This one is ready only after three seconds.
    page.add_init_script("""const Plain = Blob, wait = 'await new Promise(done => setTimeout(done, 3000));';
      Blob = class extends Plain {
        constructor(parts, options) { super(options?.type == 'text/javascript' ? [wait, ...parts] : parts, options); }
      };""")
    widget = open_dashboard(page, static_site, "columns")
    widget.locator(".noUi-handle").first.press("PageUp")
    expect(readout(widget)).to_have_text("5.00 ×")


def test_opened_as_a_file_it_says_how_to_serve_it(page, site_folder):
    page.goto((site_folder / unquote(PREFIX[1:]) / "dashboards" / "frames.html").as_uri())
    expect(page.locator("main")).to_contain_text("python -m http.server", use_inner_text=True)
    page.problems.clear()  # the browser refuses the scripts


def test_a_part_that_does_not_arrive_is_said_and_can_be_asked_for_again(page, static_site):
    page.context.route("**/numpy.*", lambda route: route.fulfill(status=404), times=1)
    page.goto(address_of(static_site, "dashboards/columns"))
    expect(page.locator(".bw-python")).to_contain_text("Python could not start")
    press(page, "Reload")
    wait_until_live(page)
    page.context.route("**/matplotlib.*", lambda route: route.abort(), times=1)
    widget = page.locator(".bw-explorer").first
    widget.get_by_role("button", name="Save PNG").click()
    expect(widget.get_by_role("alert")).to_contain_text("could not be fetched")
    assert save(page, widget, "Save PNG")[1].startswith(b"\x89PNG")
    page.problems.clear()  # the browser reports each failure


def test_a_spreadsheet_is_read(page, static_site):
    book = openpyxl.Workbook()
    for row in [("F (kN)", "w (mm)"), *((F, F / (10 - F)) for F in range(1, 9))]:
        book.active.append(row)
    book.save(content := io.BytesIO())
    widget = open_dashboard(page, static_site, "laboratory")
    upload(page, widget, content.getvalue(), "Open a table")
    expect(readout(widget)).to_have_text("10 kN")


def test_the_shells_fit_a_small_heap_and_a_phone_refuses_what_would_not_fit(page, static_site, tmp_path):
    page.add_init_script("Object.defineProperty(navigator, 'userAgent', {value: 'iPhone'})")
    open_dashboard(page, static_site, "shells")
    make_late_widgets(page)
    copied_link(page)  # its answer comes after all the work
    assert page.evaluate("pythonHeap") < 300e6

    page.get_by_role("link", name="Frames").click()
    expect(readout(page)).to_have_text("7.379")
    write_frame(regular(100, 40), tmp_path / "large.toml")
    upload(page, page.locator(".bw-explorer").first, (tmp_path / "large.toml").read_bytes())
    expect(page.get_by_role("alert")).to_contain_text("this tab allows 500 MB")
    expect(readout(page)).to_have_text("7.379")


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_phone_gets_its_own_layout_before_python(page, static_site, theme):
    page.set_viewport_size({"width": 390, "height": 800})
    hold_python(page)
    page.goto(address_of(static_site, "dashboards/frames") + f"?theme={theme}")
    picture = page.locator(".bw-picture > svg").first
    assert picture.evaluate("svg => svg.viewBox.baseVal.width / svg.clientWidth") == pytest.approx(1, abs=0.02)
    expect(page.locator("html")).to_have_css(
        "background-color", "rgb(17, 17, 17)" if theme == "dark" else "rgb(255, 255, 255)"
    )
    page.context.unroute_all(behavior="ignoreErrors")
