import re
import subprocess
import sys
import urllib.error
import urllib.request

import psutil
import pytest
from playwright.sync_api import expect

from tests.browser.actions import (
    drag,
    expect_own_layout,
    kernel_of,
    open_dashboard,
    readout,
    write_notebook,
)
from tests.browser.harness import free_port, running, serving


def test_leaving_a_page_stops_its_kernel(page):
    with serving() as (address, _server):
        open_dashboard(page, address, "energy")
        kernel = kernel_of(page)
        page.goto("about:blank")
        assert psutil.wait_procs([kernel], timeout=20)[1] == []


def test_a_lecturers_own_notebook_with_two_views_and_a_mistake(page, tmp_path):
    write_notebook(
        tmp_path / "week.ipynb",
        "import buckling_widgets as b\nb.dashboard(column := b.ImperfectColumn(load_ratio=0.5), title='Week <3>')",
        "import ipywidgets\nipywidgets.Box([column], layout={'width': '380px'})",
        "secret = 1\nb.ImperfectColumn(lenght=secret)",
    )
    with serving(tmp_path / "week.ipynb", "--warm=0") as (address, server):
        page.goto(address)
        expect(page.get_by_role("heading", name="Week <3>")).to_be_visible()
        wide, narrow = (page.locator(".bw-explorer").nth(index) for index in range(2))
        for view in (wide, narrow):
            expect(readout(view)).to_have_text("2.00 ×")
            expect_own_layout(view)
        drag(page, narrow.locator(".bw-handle:visible"), 0, 200)
        for view in (wide, narrow):
            expect(readout(view)).to_have_text("1.00 ×")
            expect_own_layout(view)

        expect(page.get_by_role("alert")).to_contain_text("This page has a mistake")
        assert not re.search("lenght|show_tracebacks", page.content())
        for part in ("week.ipynb, cell 3", "line 2", "(lenght=secret)", "TypeError: ImperfectColumn has no parameter"):
            assert part in server.printed()
        assert "\x1b" not in server.printed()
        page.close()


def test_a_lecturers_folder_with_notebooks_that_cannot_run(tmp_path):
    write_notebook(tmp_path / "index.ipynb", "print('be' + 'fore')", "secret = (")
    write_notebook(tmp_path / "dies.ipynb", "import os as secret\nsecret._exit(1)")
    with serving(tmp_path, "--warm=0") as (address, server):
        for path, shown, told in [
            ("", "before", "index.ipynb, cell 2"),
            ("voila/render/dies.ipynb", "This page has a mistake", "dies.ipynb could not be run"),
        ]:
            with urllib.request.urlopen(f"{address}/{path}") as response:
                html = response.read().decode()
            assert shown in html
            assert not re.search("secret|show_tracebacks", html)
            assert server.printed().count(told) == 1
        assert "SyntaxError" in server.printed()


def test_the_server_keeps_to_loopback_and_culls_abandoned_kernels():
    port = free_port()
    script = (
        f"from buckling_widgets.hosts.voila import server as s; s.CULL_AFTER = 6; s.serve(None, {port}, False, warm=0)"
    )
    with running([sys.executable, "-c", script], port) as (address, server):
        assert {c.laddr.ip for c in server.net_connections() if c.status == "LISTEN"} == {"127.0.0.1"}
        with pytest.raises(urllib.error.HTTPError, match="403") as refusal:
            urllib.request.urlopen(
                urllib.request.Request(f"{address}/voila/render/index.ipynb", headers={"Host": "a.invalid"})
            )
        refusal.value.close()
        with urllib.request.urlopen(address) as response:
            assert b"jupyter.widget-view" in response.read()
        (kernel,) = server.children()
        assert psutil.wait_procs([kernel], timeout=40)[1] == []

        command = [sys.executable, "-m", "buckling_widgets", "serve", f"--port={port}", "--no-browser"]
        second = subprocess.run(command, capture_output=True, text=True, timeout=60, check=False)
        assert (second.returncode, "is not free" in second.stderr, "Traceback" in second.stderr) == (1, True, False)
