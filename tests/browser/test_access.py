"""axe-core's rules, and the keyboard."""

import pytest

from tests.browser.actions import node_file, open_dashboard
from tests.support import DASHBOARDS

SERIOUS = """async () => (await axe.run({resultTypes: ['violations']})).violations
  .filter(rule => ['serious', 'critical'].includes(rule.impact))
  .flatMap(rule => rule.nodes.slice(0, 3).map(n => `${rule.id}: ${n.html.slice(0, 120)} ${n.any[0]?.message}`))"""
# Every control that can be seen must take the focus, and must not be passed over by Tab.
UNREACHABLE = """() =>
  [...document.querySelectorAll('.bw :is(a, button, input, select, textarea, [role=slider], canvas)')]
  .filter(control => control.checkVisibility() && control.tabIndex < 0).map(control => control.outerHTML)"""


def faults(page):
    page.add_script_tag(path=node_file("axe-core/axe.min.js"))
    return page.evaluate(SERIOUS) + page.evaluate(UNREACHABLE)


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("name", DASHBOARDS)
def test_nothing_serious_on_a_dashboard(page, site, name, theme):
    open_dashboard(page, site, name, f"?theme={theme}")
    page.wait_for_load_state("networkidle")
    opening = "More settings|Edit this frame|^Hint"
    page.evaluate(
        "names => document.querySelectorAll('button').forEach(b => b.textContent.match(names) && b.click())", opening
    )
    page.wait_for_timeout(800)
    assert faults(page) == []


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_nothing_serious_on_the_front_page(page, site, theme):
    page.goto(f"{site}/voila/render/index.ipynb?theme={theme}")
    page.locator(".bw-card").first.wait_for()
    assert faults(page) == []
    page.evaluate("document.querySelector('.bw-front').append(document.createElement('button'))")
    assert [fault.split(":")[0] for fault in page.evaluate(SERIOUS)] == ["button-name"]  # so the check can fail
