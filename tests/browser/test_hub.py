"""The shipped configuration, in a real JupyterHub on loopback and under a prefix."""

import os
import sys
from pathlib import Path

import pytest
from playwright.sync_api import Error, expect

from tests.browser.actions import copied_link, node_file, readout
from tests.browser.harness import free_port, running
from tests.support import ROOT

SETTINGS = """
load_subconfig({shipped!r})
c.JupyterHub.bind_url = "http://127.0.0.1:{port}/stability/"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{hub_port}"
c.JupyterHub.cleanup_servers = True
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{proxy_port}"
c.ConfigurableHTTPProxy.command = [{proxy!r}]
c.JupyterHub.authenticator_class = "dummy"
c.Authenticator.allow_all = True
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {home!r}
c.Spawner.args += ["--allow-root"]
"""


@pytest.fixture
def hub(tmp_path):
    ports = {name: free_port() for name in ("port", "hub_port", "proxy_port")}
    paths = {"shipped": ROOT / "hub/jupyterhub_config.py", "proxy": node_file(".bin/configurable-http-proxy")}
    paths["home"] = tmp_path / "{username}"
    (tmp_path / "jupyterhub_config.py").write_text(SETTINGS.format(**ports, **{k: str(p) for k, p in paths.items()}))
    path = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    with running([sys.executable, "-m", "jupyterhub"], ports["hub_port"], cwd=tmp_path, env=os.environ | path):
        yield f"http://127.0.0.1:{ports['port']}/stability"


def log_in(page, address, name):
    for _attempt in range(50):  # the proxy comes up after the hub
        try:
            if page.goto(address).ok:
                break
        except Error:
            pass
        page.wait_for_timeout(300)
    page.get_by_label("Username").fill(name)
    page.get_by_role("button", name="Sign in").click()


@pytest.mark.skipif(os.name == "nt", reason="JupyterHub does not run on Windows")
def test_a_lecturer_s_link_opens_on_a_student_s_own_server(browser, hub):
    with browser.new_context() as first, browser.new_context() as second:
        lecturer, student = first.new_page(), second.new_page()
        for page in (lecturer, student):
            page.set_default_timeout(120_000)
        log_in(lecturer, hub, "lecturer")
        lecturer.locator("a.bw-card").first.click()
        lecturer.locator(".noUi-handle").first.press("PageUp")
        expect(readout(lecturer)).to_have_text("5.00 ×")
        link = copied_link(lecturer)
        assert link.startswith(f"{hub}/hub/user-redirect/voila/render/dashboards/columns.ipynb?")

        log_in(student, link, "student")
        student.locator(".bw-picture").first.wait_for()
        expect(readout(student)).to_have_text("5.00 ×")
        assert "/stability/user/student/" in student.url
