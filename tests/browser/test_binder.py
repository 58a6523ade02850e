"""Launches as BinderHub makes them, one after another at the same origin, each under a prefix of its own."""

import json
import os
import sys
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

from buckling_widgets import write_frame
from buckling_widgets.classroom.library import shipped_notebooks
from tests.browser.actions import open_dashboard, readout, upload
from tests.browser.harness import free_port, running
from tests.browser.test_frame_pages import press
from tests.support import ROOT, regular

FIRST, SECOND = "owner-course-a1b2c3d4", "owner-course-z9y8x7w6"


class Hub:
    """Its launch page is a stand-in that sends the browser on to the running server, as BinderHub's does."""

    def __init__(self, page, home):
        self.page, self.home, self.port, self.launches = page, home, free_port(), []
        self.launch_host = f"http://127.0.0.1:{free_port()}/"
        page.route(lambda address: address.startswith(self.launch_host), self.launch)

    def launch(self, route):
        self.launches.append(address := urlsplit(route.request.url))
        target = f"{self.address}/{parse_qs(address.query)['urlpath'][0]}&token=test"
        route.fulfill(content_type="text/html", body=f"<script>location.replace({json.dumps(target)})</script>")

    @contextmanager
    def server(self, user, is_binder=True):
        options = {"ip": "127.0.0.1", "port": self.port, "base_url": f"/user/{user}/", "allow_root": True}
        command = [sys.executable, "-m", "jupyter_server", *(f"--ServerApp.{k}={v}" for k, v in options.items())]
        command += ["--IdentityProvider.token=test", "--VoilaConfiguration.template=buckling-widgets"]
        command += [f"--ServerApp.root_dir={shipped_notebooks()}"]
        given = {f"JUPYTER_{name}_DIR": str(Path(self.home, name)) for name in ("CONFIG", "DATA", "RUNTIME")}
        if is_binder:
            given |= {"BINDER_LAUNCH_HOST": self.launch_host, "BINDER_REQUEST": "v2/gh/Owner/Course/main"}
            given |= {"BINDER_REPO_URL": "https://example.invalid/Owner/Course"}
        with running(command, self.port, cwd=self.home, env=os.environ | given) as (address, _process):
            self.address = f"{address}/user/{user}"
            yield

    def open(self, name, query=""):
        return open_dashboard(self.page, self.address, name, f"?token=test{query}")


@pytest.fixture
def hub(page, tmp_path):
    yield Hub(page, tmp_path)
    page.close()
    # The browser reports each failed connection.
    page.problems[:] = [text for text in page.problems if not text.startswith(("WebSocket", "Failed to load"))]


def answer(widget, place=0):
    return widget.locator(".bw-step input").nth(place)


def give_answer(page, widget):
    answer(widget).press_sequentially("7\n")
    page.wait_for_function("""Object.values(localStorage).some(record => record.includes('"7"'))""")


def test_reconnect_launches_anew_with_the_state_and_the_answers_are_still_there(page, hub):
    with hub.server(FIRST):
        give_answer(page, hub.open("exercises"))
        widget = hub.open("columns", "&theme=dark")
        widget.locator(".noUi-handle").first.press("PageUp")
        page.wait_for_timeout(1500)
    press(page, "Reconnect")
    expect(page.get_by_role("alert")).to_contain_text("does not answer yet")  # the network is down, for all we know
    with hub.server(SECOND):
        page.evaluate("sessionStorage.clear(); Storage.prototype.setItem = () => {}")  # only the link can hold it
        press(page, "Reconnect")
        page.wait_for_url(f"**/{SECOND}/**")
        expect(readout(widget)).to_have_text("5.00 ×")
        (launch,) = hub.launches
        inner = urlsplit(parse_qs(launch.query)["urlpath"][0])
        assert (launch.path, inner.path) == ("/v2/gh/Owner/Course/main", "voila/render/dashboards/columns.ipynb")
        assert parse_qs(inner.query).keys() == {"theme", "lang", "link"}
        expect(answer(hub.open("exercises"))).to_have_value("7")


def test_a_frame_too_large_for_a_link_goes_along_in_the_tab(page, hub, tmp_path):
    write_frame(regular(30, 15), tmp_path / "large.toml")
    with hub.server(FIRST):
        widget = hub.open("frames")
        upload(page, widget, (tmp_path / "large.toml").read_bytes())
        expect(readout(widget)).not_to_have_text("7.379")
        factor = readout(widget).text_content()
        press(page, "Copy link")
        expect(page.locator(".bw-report")).to_contain_text("too much for a link")
    with hub.server(SECOND):
        page.on("dialog", lambda dialog: dialog.accept())
        press(page, "Reconnect")
        page.wait_for_url(f"**/{SECOND}/**")
        expect(readout(widget)).to_have_text(factor)
        assert "link" not in hub.launches[0].query


def test_a_kernel_that_is_stopped_for_idling_is_replaced_on_the_same_server(page, hub):
    with hub.server(FIRST):
        widget = hub.open("columns")
        widget.locator(".noUi-handle").first.press("PageUp")
        page.wait_for_timeout(1500)
        kernel = json.loads(page.locator("#jupyter-config-data").text_content())["kernelId"]
        assert page.request.delete(f"{hub.address}/api/kernels/{kernel}?token=test").ok
        with page.expect_navigation():
            press(page, "Reconnect")
        expect(readout(widget)).to_have_text("5.00 ×")
        assert hub.launches == []


def test_what_the_first_release_stored_for_its_launches_is_carried_over(page, hub):
    stored = json.loads((ROOT / "tests/stored/browser-1.json").read_text(encoding="utf-8"))
    with hub.server(SECOND):
        page.goto(f"{hub.address}/api")
        page.evaluate("stored => Object.assign(localStorage, stored)", stored)
        widget = hub.open("exercises")
        expect(answer(widget, 0)).to_have_value("7")
        expect(answer(widget, 1)).to_have_value("8")
        expect(readout(hub.open("frames"))).to_have_text("15.42")


@pytest.mark.parametrize("is_binder", [False, True], ids=["JupyterHub", "BinderHub with logins"])
def test_on_a_shared_hub_nobody_finds_another_s_work_or_reloads_into_a_missing_server(page, hub, is_binder):
    with hub.server("jan-novakova", is_binder):  # which looks like the name of a launch
        give_answer(page, hub.open("exercises"))
    with hub.server("jan-svobodov", is_binder):
        if not is_binder:
            press(page, "Reconnect")
            expect(page.locator(".bw-lost")).to_contain_text("does not answer yet")
        widget = hub.open("exercises")
        answer(widget, 1).press_sequentially("8\n")
        page.wait_for_function("""Object.values(localStorage).some(record => record.includes('"8"'))""")
        expect(answer(widget)).to_have_value("")
