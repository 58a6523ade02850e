"""What a student does on a page, in Voila and in JupyterLab alike."""

import json
import os
from contextlib import suppress
from pathlib import Path

import nbformat
import psutil
import pytest
from playwright.sync_api import expect

from tests.browser.harness import PREFIX
from tests.support import FRAMES, ROOT


def address_of(host, path):
    return f"{host}/{path}.html" if host.endswith(PREFIX) else f"{host}/voila/render/{path}.ipynb"


def wait_until_live(page):
    """The static site shows its picture first."""
    page.locator(".bw-picture").first.wait_for()
    page.wait_for_function("(document.documentElement.dataset.python ?? 'live') == 'live'")


def open_dashboard(page, host, name, query=""):
    page.goto(address_of(host, f"dashboards/{name}") + query)
    wait_until_live(page)
    return page.locator(".bw-explorer").first


def readout(widget, index=0):
    return widget.locator(".bw-readouts dd").nth(index)


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, locator, right, down):
    locator.hover()
    x, y = centre(locator)
    page.mouse.down()
    page.mouse.move(x + right, y + down, steps=12)
    page.mouse.up()


def save(page, widget, label):
    with page.expect_download() as download:
        widget.get_by_role("button", name=label).click()
    return download.value.suggested_filename, Path(download.value.path()).read_bytes()


def upload(page, widget, content, label="Open a frame file"):
    with page.expect_file_chooser() as chooser:
        widget.get_by_role("button", name=label).click()
    chooser.value.set_files({"name": "mine.toml", "mimeType": "text/plain", "buffer": content})


def explore_column(page, widget):
    """The slider by keyboard and by mouse, the point, reset and the downloads."""
    expect(readout(widget)).to_have_text("4.00 ×")
    slider = widget.locator(".noUi-handle").first
    for _step in range(5):
        slider.press("ArrowRight")
    expect(readout(widget)).to_have_text("5.00 ×")
    drag(page, slider, 200, 0)
    expect(widget).to_contain_text("the theory ends")
    drag(page, widget.locator(".bw-handle:visible"), 0, 340)
    expect(readout(widget)).to_have_text("1.00 ×")
    expect(widget.locator(".widget-readout").first).to_have_text("0.00")
    widget.get_by_role("button", name="Reset").click()
    expect(readout(widget)).to_have_text("4.00 ×")
    for label, start in (("SVG", b"<?xml"), ("PNG", b"\x89PNG"), ("CSV", b"\xef\xbb\xbfcurve,")):
        name, content = save(page, widget, f"Save {label}")
        assert (name, content[: len(start)]) == (f"imperfect-column.{label.lower()}", start)


def explore_frame(page, widget):
    """A file too large, which must not drop the connection, and then a good one."""
    expect(readout(widget)).to_have_text("7.379")
    upload(page, widget, b"#" * 12_000_000)
    expect(widget.get_by_role("alert")).to_contain_text("10 MB")
    upload(page, widget, (FRAMES / "portal.toml").read_bytes())
    expect(readout(widget)).to_have_text("14.58")
    expect(widget.get_by_role("alert")).to_have_count(0)


def write_notebook(path, *cells):
    """As a lecturer's: its metadata names a kernel, and no template."""
    made = [nbformat.v4.new_code_cell(cell) if isinstance(cell, str) else cell for cell in cells]
    notebook = nbformat.v4.new_notebook(cells=made)
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3", "language": "python"}
    nbformat.write(notebook, path)


def expect_own_layout(widget):
    """Its first picture was drawn for the width that it has, and is not stretched."""
    widget.page.wait_for_function(
        "svg => Math.abs(svg.viewBox.baseVal.width - svg.clientWidth) <= 20",
        arg=widget.locator(".bw-picture > svg").first.element_handle(),
    )


def copied_link(page):
    page.get_by_role("button", name="Copy link").click()
    expect(field := page.get_by_role("textbox", name="Copy link")).to_be_visible()
    return field.input_value()


def node_file(name):
    """A tool that only the tests need, from npm."""
    path = ROOT / "node_modules" / name
    if not path.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is missing. `make test` installs it.")
    return path


def kernel_of(page):
    """The process behind a page, among those that this test started."""
    kernel_id = json.loads(page.locator("#jupyter-config-data").text_content())["kernelId"]
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            if kernel_id in " ".join(process.cmdline()):
                return process
    raise LookupError(kernel_id)
