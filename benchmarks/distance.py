"""Pictures a second during a drag, with the server a round trip of 200 ms away."""

import tempfile
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple

from tests.browser.actions import centre, write_notebook
from tests.browser.distance import delayed
from tests.browser.harness import serving

ROUND_TRIP, LEAST_RATE, LONGEST_TAIL, DRAGS = 0.2, 25, 0.4, 3
SLIDER, POINT = ".noUi-handle:visible", ".bw-handle:visible"
# The widget, what is dragged, the pixels to the right and down, and whether the rate has a target.
CASES = [
    ("ImperfectColumn", SLIDER, (-100, 0), True),
    ("ImperfectColumn", POINT, (0, 200), True),
    ("EulerHyperbola", SLIDER, (100, 0), True),
    ("EnergyLandscape", SLIDER, (-100, 0), True),
    ("FrameExplorer", ".bw-for-height .noUi-handle", (100, 0), False),
    ("SecondOrderExplorer", SLIDER, (-80, 0), False),
]

# A picture counts when a frame of the screen shows it, so two that arrive together count once.
WATCH = """knob => {
  const seen = {pictures: [], pressed: 0, released: 0}, listening = new AbortController();
  let isDue = false;
  const watcher = new MutationObserver(() => {
    if (!isDue) requestAnimationFrame(() => { isDue = false; seen.pictures.push(performance.now()); });
    isDue = true;
  });
  const everything = {childList: true, subtree: true, characterData: true, attributes: true};
  for (const scene of knob.closest('.bw-explorer').querySelectorAll('.bw-scene')) watcher.observe(scene, everything);
  for (const [type, name] of [['pointerdown', 'pressed'], ['pointerup', 'released']]) {
    addEventListener(type, () => (seen[name] = performance.now()), {capture: true, signal: listening.signal});
  }
  return async quiet => {
    const silence = () => performance.now() - Math.max(seen.released, ...seen.pictures);
    while (silence() < quiet) await new Promise(done => setTimeout(done, 50));
    watcher.disconnect();
    listening.abort();
    return seen;
  };
}"""


class Drag(NamedTuple):
    #: Pictures a second, from the press to the release.
    rate: float
    #: Seconds from the release to the last picture.
    tail: float


def pictures_a_second(page, knob=None, reach=(-100, 0), seconds=3.0, quiet=1.0):
    """Drag a knob to and fro with the real mouse, 60 moves a second, on any open page.

    `knob` is a locator, by default of the first slider's. `reach` is the far end in pixels, to the right and down. Each
    way takes a quarter of a second, so that every move changes the value. It returns after `quiet` seconds without a
    picture, with the knob where it was.
    """
    knob = knob or page.locator(SLIDER).first
    knob.hover()
    (x, y), finish = centre(knob), knob.evaluate_handle(WATCH)
    page.mouse.down()
    start, moves = time.perf_counter(), 30 * round(2 * seconds)
    move = 0
    while move < moves:
        move = min(max(move + 1, int(60 * (time.perf_counter() - start))), moves)  # a mouse does not wait for the page
        time.sleep(max(start + move / 60 - time.perf_counter(), 0))
        share = 1 - abs(move % 30 - 15) / 15
        page.mouse.move(x + share * reach[0], y + share * reach[1])
    page.mouse.up()
    seen = finish.evaluate("(finish, quiet) => finish(quiet)", 1e3 * quiet)
    pressed, released = seen["pressed"], seen["released"]
    during = sum(pressed <= moment <= released for moment in seen["pictures"])
    return Drag(1e3 * during / (released - pressed), (max([released, *seen["pictures"]]) - released) / 1e3)


def opened(browser, address):
    page = browser.new_page(viewport={"width": 1280, "height": 900})
    page.goto(address)
    page.locator(".bw-picture").first.wait_for()
    page.wait_for_timeout(1500)  # for the layout at this width
    return page


def from_afar(row, browser):
    print(f"\n| Drag at {1e3 * ROUND_TRIP:.0f} ms | Pictures a second | On loopback | Last picture after | |")
    print("|---" * 5 + "|")
    with tempfile.TemporaryDirectory() as folder:
        for kind, *_rest in CASES:
            write_notebook(Path(folder, f"{kind}.ipynb"), f"from buckling_widgets import {kind}\n{kind}()")
        with serving(folder, "--warm=0") as (near, _server), delayed(near, ROUND_TRIP) as far:
            for kind, knob, reach, has_target in CASES:
                pages = [opened(browser, f"{address}/voila/render/{kind}.ipynb") for address in (far, near)]
                drags = [[], []]
                for _round in range(DRAGS):  # in turns, so that a slow spell of the machine falls on both alike
                    for page, found in zip(pages, drags, strict=True):
                        found.append(pictures_a_second(page, page.locator(knob).first, reach))
                for page in pages:
                    page.close()
                rate, ceiling = (median(drag.rate for drag in found) for found in drags)
                tail = max(drag.tail for drag in drags[0])
                row(
                    f"`{kind}`, {'point' if knob == POINT else 'slider'}",
                    f"{rate:.0f}{f' (≥ {LEAST_RATE})' * has_target} | {ceiling:.0f} | {tail:.2f} s",
                    rate >= LEAST_RATE and tail <= LONGEST_TAIL if has_target else None,
                )
