import nbformat
from playwright.sync_api import expect

from tests.browser.actions import explore_column, explore_frame, readout
from tests.browser.harness import jupyter
from tests.support import FRAMES


def edit_by_keyboard(page, widget):
    """JupyterLab has its own uses for these keys, and must leave them to the editor."""
    widget.get_by_role("button", name="Edit this frame").click()
    expect(widget.locator(".bw-status")).to_contain_text("0.2031")
    widget.get_by_role("application").focus()
    for key in ("3", "Enter"):  # the cursor starts on node 1, whose roller becomes a clamp
        page.keyboard.press(key)
    expect(readout(widget)).not_to_have_text("0.2031")
    page.keyboard.press("Control+z")
    expect(readout(widget)).to_have_text("0.2031")


def test_widgets_and_the_frame_magic(page, tmp_path):
    cells = [
        "from buckling_widgets import *\nImperfectColumn()",
        "FrameExplorer()",
        "%load_ext buckling_widgets",
        "%%frame\n" + (FRAMES / "two-bay.toml").read_text(),
    ]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3", "language": "python"}
    nbformat.write(notebook, tmp_path / "try.ipynb")
    page.set_viewport_size({"width": 1500, "height": 3400})  # JupyterLab draws only the cells in sight
    with jupyter(tmp_path, tmp_path / "home") as (address, _server):
        page.goto(f"{address}/user/me/lab/tree/try.ipynb?token=test")
        page.get_by_text("Python 3 (ipykernel) | Idle").wait_for()
        page.wait_for_timeout(2000)  # JupyterLab reports the kernel idle before its session takes cells
        page.get_by_role("menuitem", name="Run", exact=True).click()
        page.get_by_text("Run All Cells", exact=True).click()
        widgets = page.locator(".bw-explorer")
        expect(readout(widgets.nth(2))).to_have_text("0.2031")
        explore_column(page, widgets.nth(0))
        explore_frame(page, widgets.nth(1))
        edit_by_keyboard(page, widgets.nth(2))
        page.close()
