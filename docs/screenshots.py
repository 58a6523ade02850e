"""Takes the README's picture from the running dashboard. Run it with `make screenshots`."""

from pathlib import Path

from tests.browser.harness import chromium, serving

with serving() as (address, _server), chromium() as browser:
    page = browser.new_page(viewport={"width": 1160, "height": 800}, device_scale_factor=1.5)
    page.goto(f"{address}/voila/render/dashboards/columns.ipynb")
    widget = page.locator(".bw-explorer").first
    widget.locator(".bw-picture").first.wait_for()
    page.wait_for_timeout(1000)
    box = widget.bounding_box()
    clip = {"x": 0, "y": 0, "width": 1160, "height": box["y"] + box["height"]}
    page.screenshot(path=Path(__file__).with_name("images") / "columns.png", clip=clip)
