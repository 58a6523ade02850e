"""No label is crossed, covered or cut off, as the browser itself measures them."""

import os
import re
from html import escape

import pytest

from buckling_widgets import DisplacementMethodWorksheet, Exercise, set_language
from buckling_widgets.classroom.exercises.kinds import TITLES
from buckling_widgets.drawing import markup
from buckling_widgets.drawing.assets import style_sheet
from buckling_widgets.drawing.layout import lay_out
from buckling_widgets.i18n import languages
from tests.states import STATES, few_states
from tests.support import FRAMES

FAULTS = """() => [...document.querySelectorAll('.bw-picture')].flatMap(picture => {
  const frame = picture.getBoundingClientRect(), faults = [];
  const boxes = [...picture.querySelectorAll('text')].map(text => {
    // A line box is taller than its letters.
    const r = text.getBoundingClientRect(), [x, y] = text.hasAttribute('transform') ? [3, 1] : [1, 3];
    return {text: text.textContent, left: r.left + x, right: r.right - x, top: r.top + y, bottom: r.bottom - y};
  });
  const inside = (b, p) => b.left < p.x && p.x < b.right && b.top < p.y && p.y < b.bottom;
  const points = [...picture.querySelectorAll('path[class*="s-"]:not(.s-grid)')].flatMap(path => {
    const {a, b, c, d, e, f} = path.getScreenCTM(), view = path.parentNode.viewBox?.baseVal, found = [];
    const clip = view && {left: view.x, right: view.x + view.width, top: view.y, bottom: view.y + view.height};
    for (const line of path.getAttribute('d').split('M').slice(1)) {
      const n = line.trim().split(' ').map(Number);
      for (let i = 2; i < n.length; i += 2) {
        const steps = Math.ceil(Math.hypot(n[i] - n[i - 2], n[i + 1] - n[i - 1]) / 20) || 1;
        for (let t = 0; t <= 1; t += 1 / steps) {
          const x = n[i - 2] + t * (n[i] - n[i - 2]), y = n[i - 1] + t * (n[i + 1] - n[i - 1]);
          if (!clip || inside(clip, {x, y})) found.push({x: a * x + c * y + e, y: b * x + d * y + f});
        }
      }
    }
    return found;
  });
  boxes.forEach((b, i) => {
    if (points.some(p => inside(b, p))) faults.push(`crossed: ${b.text}`);
    if (b.left < frame.left || b.right > frame.right || b.top < frame.top || b.bottom > frame.bottom)
      faults.push(`cut off: ${b.text}`);
    if (boxes.slice(0, i).some(a => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom))
      faults.push(`covered: ${b.text}`);
  });
  return faults.map(fault => `${picture.title} ${fault}`);
})"""


@pytest.mark.parametrize("kind", STATES)
def test_labels_stand_clear(page, kind):
    assert_clear(page, [(kind, state) for state in STATES[kind]])


def test_labels_stand_clear_in_the_exercises(page):
    assert_clear(page, [(Exercise, {"kind": kind, "student": k}) for kind in TITLES for k in range(8)])


@pytest.mark.parametrize("code", list(languages())[1:])
def test_labels_stand_clear_in_each_language(page, code):
    set_language(code)
    assert_clear(page, few_states() if not os.environ.get("EXAMPLES") else [(k, s) for k in STATES for s in STATES[k]])


def test_labels_stand_clear_in_the_unit_diagrams_of_six_members(page):
    assert_clear(page, [(DisplacementMethodWorksheet, {"frame": FRAMES / "two-storeys.toml", "step": 4})])


def assert_clear(page, cases):
    pictures = []
    for kind, state in cases:
        widget = kind(**state)
        scene = widget.draw(widget.result)
        pictures += [
            f"<div class='bw-picture' style='width:{p.width}px' title='{width} {kind.__name__} {escape(str(state))}'>"
            f"{markup.svg(p, still=True)}</div>"
            for width in (350, 620, 890)
            for part in (scene, *scene.steps)
            for row in lay_out(part.panels, width)
            for p in row
        ]
        widget.close()
    lines_and_labels = re.sub("<path fill='#.*?/>", "", "".join(pictures))  # a surface's facets only cost time here
    page.set_content(f"<style>{style_sheet()}</style><div class='bw'>{lines_and_labels}</div>")
    faults = page.evaluate(FAULTS)
    assert not faults, "\n".join(faults)
