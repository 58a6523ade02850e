"""The shells page shows first, and solves what comes into view."""

from playwright.sync_api import expect

from tests.browser.actions import copied_link, open_dashboard
from tests.browser.late import make_late_widgets


def test_the_wing_box_waits_until_it_is_scrolled_to_and_a_link_waits_with_it(page, host):
    open_dashboard(page, host, "shells")
    cylinder, box = page.locator(".bw-late").first, page.locator(".bw-late").last
    expect(box.get_by_role("heading")).to_have_text("Wing box")
    cylinder.evaluate("place => scrollBy(0, place.getBoundingClientRect().top - 400)")
    cylinder.locator(".bw-picture").first.wait_for()
    copied_link(page)  # its answer comes after any work that was asked for
    expect(box.get_by_role("status")).to_have_text("Solving…")

    make_late_widgets(page)
    box.locator(".bw-for-preset select").select_option(label="Torque")
    expect(box).to_contain_text("0.785")
    page.get_by_role("combobox", name="Language").select_option("cs")
    expect(page.locator("html")).to_have_attribute("lang", "cs")
    make_late_widgets(page)
    expect(box).to_contain_text("0,785")


def test_printing_asks_for_every_widget(page, host):
    open_dashboard(page, host, "shells")
    page.locator(".bw-late").last.locator(".bw-lookout").wait_for()
    page.wait_for_function(
        "dispatchEvent(new Event('beforeprint')) && !document.querySelector('.bw-lookout')", polling=500
    )
    expect(page.locator(".bw-explorer")).to_have_count(3)
