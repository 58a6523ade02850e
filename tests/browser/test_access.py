"""axe-core's rules in both themes, the keyboard, and a phone."""

import pytest
from playwright.sync_api import expect

from tests.browser.actions import address_of, node_file, open_dashboard, wait_until_live
from tests.browser.late import make_late_widgets
from tests.support import DASHBOARDS

PHONE = {"width": 390, "height": 800}
SERIOUS = """async () => (await axe.run({resultTypes: ['violations']})).violations
  .filter(rule => ['serious', 'critical'].includes(rule.impact))
  .flatMap(rule => rule.nodes.slice(0, 3).map(n => `${rule.id}: ${n.html.slice(0, 120)} ${n.any[0]?.message}`))"""
# Every control that can be seen must take the focus, and must not be passed over by Tab.
UNREACHABLE = """() =>
  [...document.querySelectorAll('.bw :is(a, button, input, select, textarea, [role=slider], canvas)')]
  .filter(control => control.checkVisibility() && control.tabIndex < 0).map(control => control.outerHTML)"""


def faults(page):
    page.add_script_tag(path=node_file("axe-core/axe.min.js"))
    return page.evaluate(SERIOUS) + page.evaluate(UNREACHABLE)


def faults_with_everything_open(page):
    if not page.workers:  # Playwright can miss the end of a worker's request
        page.wait_for_load_state("networkidle")
    make_late_widgets(page)
    opening = "More settings|Edit this frame|^Hint"
    page.evaluate(
        "names => document.querySelectorAll('button').forEach(b => b.textContent.match(names) && b.click())", opening
    )
    page.wait_for_timeout(800)
    return faults(page)


@pytest.mark.parametrize("name", DASHBOARDS)
def test_nothing_serious_on_a_dashboard(page, voila, name):
    open_dashboard(page, voila, name)
    assert faults_with_everything_open(page) == []


@pytest.mark.parametrize("name", DASHBOARDS)
def test_a_phone_in_the_dark_and_then_a_wide_screen(page, voila, name):
    page.set_viewport_size(PHONE)
    open_dashboard(page, voila, name, "?theme=dark")
    check_in_the_dark(page, name)


def test_the_same_on_the_static_site_in_one_visit(page, static_site):
    open_dashboard(page, static_site, "columns")
    assert faults_with_everything_open(page) == []
    page.get_by_role("button", name="Dark").click()
    page.get_by_role("button", name="Light").wait_for()
    for name in DASHBOARDS:
        page.set_viewport_size(PHONE)
        page.locator(f"nav a[href*='/{name}.html']").click()
        page.locator(f"nav a[aria-current][href*='/{name}.html']").wait_for()
        wait_until_live(page)
        check_in_the_dark(page, name)


def check_in_the_dark(page, name):
    widget = page.locator(".bw-explorer").first
    make_late_widgets(page)
    page.wait_for_function(
        "[...document.querySelectorAll('svg[role=img]')].every(s => s.viewBox.baseVal.width == s.clientWidth)"
    )
    boxes = page.locator(".bw *:not(svg *, .noUi-base *, .bw-equation *, .bw-table *)")
    assert max(boxes.evaluate_all("all => all.map(e => e.getBoundingClientRect().right)")) <= 390
    if name not in ("laboratory", "exercises"):  # they have no slider
        expect(widget.locator(".bw-main:visible")).to_be_in_viewport()
    expect(widget.get_by_role("heading").first).to_have_css("color", "rgb(231, 235, 240)")
    page.set_viewport_size({"width": 1280, "height": 900})
    whole, canvas = (part.bounding_box() for part in (widget, widget.locator(".bw-canvas").last))
    assert canvas["x"] + canvas["width"] == pytest.approx(whole["x"] + whole["width"], abs=3)
    assert faults_with_everything_open(page) == []


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_nothing_serious_on_the_front_page(page, host, theme):
    page.goto(address_of(host, "index") + f"?theme={theme}")
    page.locator(".bw-card").first.wait_for()
    assert faults(page) == []
    page.evaluate("document.querySelector('.bw-front').append(document.createElement('button'))")
    assert [fault.split(":")[0] for fault in page.evaluate(SERIOUS)] == ["button-name"]  # so the check can fail
