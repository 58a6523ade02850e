import json

from playwright.sync_api import expect

from tests.browser.actions import expect_own_layout, explore_column, explore_frame, readout, write_notebook
from tests.browser.harness import jupyter
from tests.support import FRAMES

WIDGET_SETTINGS = "lab/user-settings/@jupyter-widgets/jupyterlab-manager/plugin.jupyterlab-settings"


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


def open_and_close_a_second_view(page, widget):
    """Each has a layout for its own width."""
    widget.get_by_role("heading").click(button="right")
    page.get_by_text("Create New View for Cell Output").click()
    second = page.locator(".jp-LinkedOutputView .bw-explorer")
    second.locator(".bw-picture").first.wait_for()
    narrower = page.add_style_tag(content=".jp-LinkedOutputView .bw-explorer { max-width: 400px !important }")
    for view in (second, widget):
        expect_own_layout(view)
    page.locator(".lm-TabBar-tab", has_text="Output View").locator(".lm-TabBar-tabCloseIcon").click()
    narrower.evaluate("style => style.remove()")


def reopen_with_a_fresh_kernel(page, address, path):
    page.keyboard.press("Control+s")
    for _attempt in range(150):
        if "widget-state" in path.read_text():
            break
        page.wait_for_timeout(200)
    path.with_name("copy.ipynb").write_bytes(path.read_bytes())
    page.goto(f"{address}/user/me/lab/workspaces/other/tree/copy.ipynb")
    widget = page.locator(".bw-explorer.jupyter-widgets-disconnected").first
    expect(readout(widget)).to_have_text("4.00 ×")
    expect(widget.locator(".bw-picture").first).to_be_visible()


def test_widgets_the_frame_magic_a_second_view_and_the_saved_notebook(page, tmp_path):
    cells = [
        "from buckling_widgets import *\nImperfectColumn()",
        "FrameExplorer()",
        "%load_ext buckling_widgets",
        "%%frame\n" + (FRAMES / "two-bay.toml").read_text(),
    ]
    write_notebook(tmp_path / "try.ipynb", *cells)
    settings = tmp_path / "home" / "CONFIG" / WIDGET_SETTINGS
    settings.parent.mkdir(parents=True)
    settings.write_text(json.dumps({"saveState": True}))  # "Save Widget State Automatically"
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
        open_and_close_a_second_view(page, widgets.nth(0))
        reopen_with_a_fresh_kernel(page, address, tmp_path / "try.ipynb")
        page.close()
