"""A lecturer's own notebooks as a static site, and that site offline."""

import shutil

import pytest
from nbformat.v4 import new_markdown_cell
from playwright.sync_api import expect

from tests.browser.actions import readout, save, upload, wait_until_live, write_notebook
from tests.browser.harness import exported, free_port, web_space
from tests.browser.test_frame_pages import press
from tests.support import FRAMES

TEXT = r"""# Week <span>3</span>
$\newcommand{\euler}{\frac{\pi^2 EI}{L^2}}$ The load is $F_k = \euler$, and costs \$5 or `$a$`.

![A sketch](pictures/a%20sketch.svg) [Next week](more/week%204.ipynb)
"""
INTERACT = """%matplotlib inline
import matplotlib.pyplot as plt
import numpy as np
from IPython.display import Math, display
from ipywidgets import interact
from scipy.optimize import brentq

@interact(number=(1, 9))
def root(number=4):
    print(f"root {brentq(lambda x: x * x - number, 0, 4):.3f}")
    print((np.array([210_000]) * 83_560_000 * np.repeat(np.arange(2), np.array([0, 1]))).item() + number)
    display(Math(rf"\\sqrt{{{number}}}"))
    plt.plot([0, number])
    plt.show()
"""
OWN_WIDGET = '''import anywidget, traitlets

class Doubler(anywidget.AnyWidget):
    _esm = """export default { render({ model, el }) {
      const button = el.appendChild(document.createElement("button"));
      const show = () => (button.textContent = "twice " + model.get("twice"));
      button.onclick = () => { model.set("count", model.get("count") + 1); model.save_changes(); };
      model.on("change:twice", show);
      show();
    } }"""
    count, twice = traitlets.Int().tag(sync=True), traitlets.Int().tag(sync=True)

    @traitlets.observe("count")
    def _double(self, change):
        self.twice = 2 * change.new
'''
LABEL = "import ipywidgets\nipywidgets.Checkbox(description='$x^2$')"
IS_KEPT = """async () => {
  const {active} = await navigator.serviceWorker.ready;
  while (active.state != 'activated' || !navigator.serviceWorker.controller) await new Promise(r => setTimeout(r, 50));
  return caches.keys();
}"""


def test_text_cells_widgets_modules_and_files_of_ones_own(page, tmp_path):
    (course := tmp_path / "course").mkdir()
    for folder in ("pictures", "more"):
        (course / folder).mkdir()
    (course / "pictures" / "a sketch.svg").write_text("<svg xmlns='http://www.w3.org/2000/svg' width='33' height='9'/>")
    (course / "mine.py").write_text(OWN_WIDGET)
    (course / "marks.csv").write_text("Eva,1")
    shutil.copy(FRAMES / "portal.toml", course)
    write_notebook(
        course / "week 3.ipynb", new_markdown_cell(TEXT), INTERACT, "from mine import Doubler\nDoubler()", LABEL
    )
    write_notebook(
        course / "more" / "week 4.ipynb",
        "import buckling_widgets as b\nb.FrameExplorer('../' + 'portal.toml')",
        "%load_ext buckling_widgets",
        "%%frame\n" + (FRAMES / "portal.toml").read_text().replace("Fy = -1", "Fy = -2"),
    )
    printed = exported(tmp_path / "web", course)
    assert "these files: mine.py, pictures/a sketch.svg, portal.toml\n" in printed

    with web_space(tmp_path / "web") as address:
        page.goto(address + "/")
        page.get_by_role("link", name="Week 3").click()
        expect(page.locator(".bw-prose").first).to_contain_text("costs $5 or $a$")
        above, below = (page.locator("[data-mml-node=mfrac] > g").nth(index).bounding_box() for index in range(2))
        assert above["y"] + above["height"] <= below["y"]
        page.wait_for_function("document.querySelector('.bw-prose img').naturalWidth == 33")
        expect(page.locator("main")).to_contain_text("root 2.000")
        expect(page.locator(".widget-checkbox [data-mml-node=msup]")).to_be_visible()
        assert "import" not in page.inner_text("body")
        page.locator(".noUi-handle").press("End")
        press(page, "twice 0")
        expect(page.locator("main")).to_contain_text("root 3.000")
        expect(page.locator("main")).to_contain_text("17547600000009")  # which 32 bits cannot hold
        expect(page.locator("main")).not_to_contain_text("root 2.000")
        expect(page.locator("mjx-assistive-mml msqrt")).to_have_text("9")
        expect(page.locator("img[src^='data:image/png']")).to_have_count(1)
        expect(page.get_by_role("button", name="twice 2")).to_be_visible()

        page.get_by_role("link", name="Next week").click()
        wait_until_live(page)
        for index, factor in enumerate(("14.58", "7.29")):
            expect(readout(page.locator(".bw-explorer").nth(index))).to_contain_text(factor)


@pytest.mark.offline
def test_it_works_offline_and_a_new_export_replaces_it_whole_and_keeps_the_work(page, tmp_path):
    def export(title):
        code = f"import buckling_widgets as b\nb.dashboard(b.Exercise(), title={title!r})"
        write_notebook(tmp_path / "course" / "index.ipynb", code)
        write_notebook(tmp_path / "course" / f"{title}.ipynb", "import buckling_widgets as b\nb.FrameExplorer()")
        exported(tmp_path / "web", tmp_path / "course")

    (tmp_path / "course").mkdir()
    export("spring")
    with web_space(tmp_path / "web", port := free_port()) as address:
        page.goto(address + "/")
        wait_until_live(page)
        page.locator(".bw-step input").first.press_sequentially("77\n")
        (first,) = page.evaluate(IS_KEPT)

    page.context.new_cdp_session(page).send("Network.clearBrowserCache")
    page.goto(address + "/spring.html?lang=cs")  # never seen, nor were SciPy and matplotlib
    wait_until_live(page)
    page.locator(".bw-for-height .noUi-handle").press("End")
    expect(readout(page)).not_to_have_text("7,379")
    upload(page, page, (FRAMES / "portal.toml").read_bytes(), "Otevřít")  # its units need another part
    expect(readout(page)).to_have_text("14,58")
    assert save(page, page, "PNG")[1].startswith(b"\x89PNG")

    (tmp_path / "course" / "spring.ipynb").unlink()
    export("autumn")
    with web_space(tmp_path / "web", port):
        page.goto(address + "/")
        expect(page.get_by_role("heading", name="autumn")).to_be_visible()
        for _wait in range(300):
            page.wait_for_timeout(200)
            if first not in page.evaluate("caches.keys()"):
                break
    page.context.new_cdp_session(page).send("Network.clearBrowserCache")
    page.reload()
    expect(page.get_by_role("heading", name="autumn")).to_be_visible()
    expect(page.locator(".bw-step input").first).to_have_value("77")
    assert len(page.evaluate(IS_KEPT)) == 1
    assert not page.evaluate("async address => !!(await caches.match(address))", address + "/spring.html")
