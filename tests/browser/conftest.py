import os

import pytest
from playwright.sync_api import expect

from tests.browser.harness import chromium, serving

expect.set_options(timeout=30_000)
NO_BROWSER = "NO CHROMIUM: the browser tests did not run. Install Chromium, or put its path in $CHROMIUM."


@pytest.fixture(scope="package")
def browser():
    with chromium() as found:
        if not found:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(NO_BROWSER)
        yield found


@pytest.fixture(scope="package")
def site(browser):
    with serving("--warm=0") as (address, _process):  # warming would only take the processor from the other tests
        yield address


@pytest.fixture
def page(browser):
    """A page that fails its test on any console error, or any request that leaves this machine."""
    context = browser.new_context(viewport={"width": 1280, "height": 900}, has_touch=True)
    context.set_default_timeout(60_000)
    page = context.new_page()
    page.problems = []

    def requested(request):
        if not request.url.startswith(("http://127.0.0.1:", "blob:", "data:")):
            page.problems.append(request.url)

    page.on("console", lambda m: m.type == "error" and page.problems.append(f"{m.text} {m.location['url']}"))
    page.on("pageerror", lambda error: page.problems.append(str(error)))
    page.on("request", requested)
    yield page
    problems = list(page.problems)
    context.close()
    assert problems == []
