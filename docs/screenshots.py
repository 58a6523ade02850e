"""Takes the README's picture and the gallery from the running dashboards. Run it with `make screenshots`."""

import io
from pathlib import Path

from PIL import Image

from buckling_widgets.classroom.pages import _PAGES
from tests.browser.harness import chromium, serving
from tests.browser.late import make_late_widgets

DOCS = Path(__file__).parent
TALLEST = 1150  # of a worksheet, only the top


def save(page, box, name):
    """With a palette, which makes the files a third as large."""
    picture = Image.open(io.BytesIO(page.screenshot(clip=box, full_page=True))).convert("RGB")
    picture.quantize(256, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE).save(
        DOCS / "images" / name, optimize=True
    )


(DOCS / "images").mkdir(exist_ok=True)
lines = ["# Gallery", "`make screenshots` takes these from the dashboards that `buckling-widgets serve` opens."]
with serving() as (address, _server), chromium() as browser:
    page = browser.new_page(viewport={"width": 1160, "height": 800})
    for key, dashboard in _PAGES.items():
        page.goto(f"{address}/voila/render/dashboards/{key}.ipynb")
        page.locator(".bw-picture").first.wait_for()
        make_late_widgets(page)
        page.wait_for_timeout(1500)
        page.set_viewport_size(
            {"width": 1160, "height": min(page.locator(".bw-page").evaluate("e => e.scrollHeight"), 12000) + 40}
        )
        page.evaluate("document.querySelectorAll('svg').forEach(s => (s.pauseAnimations(), s.setCurrentTime(0)))")
        lines += [f"## {dashboard.title}", dashboard.summary]
        for number, widget in enumerate(page.locator(".bw-explorer").all(), 1):
            box = widget.bounding_box()
            save(page, box | {"height": min(box["height"], TALLEST)}, name := f"{key}-{number}.png")
            lines.append(f"![{widget.locator('h2').first.inner_text()}](images/{name})")
(DOCS / "gallery.md").write_text("\n\n".join(lines) + "\n", encoding="utf-8")
