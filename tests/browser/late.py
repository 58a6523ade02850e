"""Widgets that are made only when they come near the view."""

from playwright.sync_api import expect


def make_late_widgets(page):
    """Scroll to each until it is drawn, and then back to the top."""
    expect(page.locator(".bw-page > :empty")).to_have_count(0, timeout=60_000)
    places = page.locator(".bw-late").all()
    for place in places:
        place.evaluate("place => place.scrollIntoView()")
        place.locator(".bw-picture").first.wait_for()
    if places:
        page.locator(".bw-header").evaluate("header => header.scrollIntoView()")
