import os

import pytest
from filelock import FileLock
from playwright.sync_api import expect

from tests.browser.harness import chromium, exported, serving, web_space

expect.set_options(timeout=30_000)
NO_BROWSER = "NO CHROMIUM: the browser tests did not run. Install Chromium, or put its path in $CHROMIUM."


@pytest.fixture(scope="package")
def browser():
    with chromium() as found:
        if not found:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(NO_BROWSER)
        yield found


@pytest.fixture(scope="package")
def voila(browser):
    with serving("--warm=0") as (address, _process):  # warming would only take the processor from the other tests
        yield address


@pytest.fixture(scope="session")
def site_folder(tmp_path_factory):
    """Exported once for all the workers, whose own folders are in one."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "web-space"
    with FileLock(f"{folder}.lock"):
        if not folder.exists():
            exported(folder)
    return folder


@pytest.fixture(scope="session")
def static_site(site_folder):
    with web_space(site_folder) as address:
        yield address


@pytest.fixture(params=["voila", "static_site"])
def host(request):
    """Each in turn."""
    return request.getfixturevalue(request.param)


@pytest.fixture
def page(browser, request):
    """A page that fails its test on any console error, or any request that leaves this machine."""
    workers = "allow" if request.node.get_closest_marker("offline") else "block"  # each would fetch the whole site
    context = browser.new_context(viewport={"width": 1280, "height": 900}, has_touch=True, service_workers=workers)
    context.set_default_timeout(60_000)
    page = context.new_page()
    page.problems = []

    def requested(request):
        if not request.url.startswith(("http://127.0.0.1:", "blob:", "data:")):
            page.problems.append(request.url)

    def logged(message):
        # A revoked blob is how the static site tells its Python to give way.
        is_signal = message.text.startswith("Failed to load") and message.location["url"].startswith("blob:")
        if (message.type == "error" and not is_signal) or message.text.startswith("Traceback"):
            page.problems.append(f"{message.text} {message.location['url']}")

    page.on("console", logged)
    page.on("pageerror", lambda error: page.problems.append(str(error)))
    page.on("request", requested)
    yield page
    problems = list(page.problems)
    context.close()
    assert problems == []
