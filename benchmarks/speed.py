"""The solver, and through real Voila and Chromium the sliders, start-up and memory, against peers in the same run.

Run it with `make bench`. The exit status is 1 if a target is missed.
"""

import os
import platform
import re
import shutil
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from statistics import median

import nbformat
from playwright.sync_api import TimeoutError as PageTimeout

from benchmarks import distance, room, shells, site, solver
from buckling_widgets.classroom.library import shipped_notebooks
from tests.browser.actions import kernel_of
from tests.browser.harness import chromium, serving

PARTS = ("solver", "shells", "sliders", "other_sliders", "start_up", "memory", "room", "distance", "site")
SLIDERS = {"ImperfectColumn": "load_ratio", "EulerHyperbola": "slenderness", "EnergyLandscape": "load_ratio"}
LATER_SLIDERS = [
    *("EulerCases", "ElasticSupport", "BeamColumn", "ColumnInSpace", "WarmedBar"),
    *("TwoFreedoms", "TwoBarTruss", "ImperfectionSensitivity", "OwnPotential", "LoadPath"),
]
# The number of widgets that each opens with. Those given as a class are made when they come into view.
DASHBOARDS = {
    path.stem: len(re.findall(r"[A-Z]\w+\(", nbformat.read(path, 4).cells[-1].source))
    for path in sorted((shipped_notebooks() / "dashboards").glob("*.ipynb"))
}
# Each with its notebook, the slider's place on the page, and the target if there is one.
OTHER_SLIDERS = [
    *((f"`{kind}`", kind, 0, 1.5) for kind in LATER_SLIDERS),
    ("`ImperfectColumn`, elastica", "elastica", 0, 1.5),
    ("5 × 3 frame, beam stiffness", "storeys", 3, 3),
    ("second order, load factor", "second-order", 0, None),
    ("displacement method with all its steps, ν", "displacement-method", 0, None),
]
ANSWER = ".answer, .bw-canvas > .bw-scene"

# From a key press on the slider until the new picture is laid out or, if it is an image, decoded.
MOVES = """async ([selector, count, sweep, slider]) => {
  const handle = [...document.querySelectorAll('.noUi-handle')].filter(h => h.offsetParent)[slider];
  const answer = document.querySelector(selector), times = [];
  const isImage = answer.matches('.widget-output');
  for (let move = 0; move < count; move++) {
    const old = answer.querySelector('img');
    const changed = new Promise((done, fail) => {
      setTimeout(fail, 20000, new Error(`Move ${move} changed nothing.`));
      const watcher = new MutationObserver(() => {
        const image = answer.querySelector('img');
        if (!isImage || (image && image !== old)) { watcher.disconnect(); done(image); }
      });
      watcher.observe(answer, {childList: true, subtree: true, characterData: true, attributeFilter: ['d']});
    });
    const key = Math.floor(move / sweep) % 2 ? 'ArrowLeft' : 'ArrowRight', start = performance.now();
    handle.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
    await (await changed)?.decode();
    answer.getBoundingClientRect();
    times.push(performance.now() - start);
    if (count < 1000) await new Promise(done => setTimeout(done, 30));
  }
  return times;
}"""


def write_notebooks(folder):
    shutil.copytree(shipped_notebooks() / "dashboards", folder, dirs_exist_ok=True)
    shutil.copy(Path(__file__).with_name("peers.py"), folder)
    cells = {"bare": "from peers import bare_label\nbare_label()"}
    cells["storeys"] = "from buckling_widgets import FrameExplorer\nFrameExplorer(preset='multi-storey')"
    for kind, name in SLIDERS.items():
        cells[kind] = f"from buckling_widgets import {kind}\n{kind}()"
        cells[f"{kind}-pyplot"] = (
            f"import buckling_widgets, peers\npeers.pyplot_interact(buckling_widgets.{kind}, {name!r})"
        )
    cells |= {kind: f"from buckling_widgets import {kind}\n{kind}()" for kind in LATER_SLIDERS}
    cells["elastica"] = "from buckling_widgets import ImperfectColumn\nImperfectColumn(theory='elastica')"
    for name, code in cells.items():
        notebook = nbformat.read(folder / "energy.ipynb", 4)
        notebook.cells = [nbformat.v4.new_code_cell(code)]
        nbformat.write(notebook, folder / f"{name}.ipynb")


class Bench:
    def __init__(self, browser, address, folder):
        self.browser, self.address, self.folder = browser, address, folder
        self.missed = False

    def open(self, name, answers=1):
        """A new visitor's page with its kernel, and the seconds until so many widgets showed."""
        page = self.browser.new_page(viewport={"width": 1280, "height": 900})
        start = time.perf_counter()
        page.goto(f"{self.address}/voila/render/{name}.ipynb", wait_until="commit")
        shown = f"[...document.querySelectorAll('{ANSWER}')].filter(e => e.offsetHeight).length >= {answers}"
        page.wait_for_function(f"{shown} && document.querySelector('.noUi-handle, .bw-controls input')", timeout=30_000)
        seconds = time.perf_counter() - start
        page.kernel = kernel_of(page)
        page.wait_for_timeout(500)
        return page, seconds

    def open_pyplot(self, kind):
        """About one load in fifteen of a notebook with `interact` never finishes in Voila, so this tries again."""
        for _attempt in range(3):
            with suppress(PageTimeout):
                return self.open(f"{kind}-pyplot")[0]
        raise RuntimeError("The pyplot page did not load.")

    def row(self, name, measured, met):
        """`met` is None where there is no target."""
        self.missed |= met is not None and not met
        print(f"| {name} | {measured} | {'' if met is None else 'met' if met else 'MISSED'} |", flush=True)

    def sliders(self):
        print(
            "\n| Slider to picture | Median | Bare label | Ratio (≤ 1.5) | pyplot | Faster (≥ 5) | |\n"
            + "|---" * 7
            + "|"
        )
        bare = self.open("bare")[0]
        for kind in SLIDERS:
            pages = [self.open(kind)[0], bare, self.open_pyplot(kind)]
            times = [[], [], []]
            for _round in range(5):  # in turns, so that a slow spell of the machine falls on all alike
                for page, found, count in zip(pages, times, (48, 48, 8), strict=True):
                    page.bring_to_front()
                    found += page.evaluate(MOVES, [ANSWER, count, count // 2, 0])
            ours, floor, pyplot = map(median, times)
            measured = f"{ours:.1f} ms | {floor:.1f} ms | {ours / floor:.2f} | {pyplot:.0f} ms | {pyplot / ours:.1f}"
            self.row(f"`{kind}`", measured, ours <= 1.5 * floor and pyplot >= 5 * ours)
            pages[0].close()
            pages[2].close()
        bare.close()

    def other_sliders(self):
        print("\n| Slider | Median | Bare label | Ratio | |\n" + "|---" * 5 + "|")
        bare = self.open("bare")[0]
        for name, notebook, slider, limit in OTHER_SLIDERS:
            pages, times = [self.open(notebook, DASHBOARDS.get(notebook, 1))[0], bare], [[], []]
            for _round in range(5):
                for page, found, index in zip(pages, times, (slider, 0), strict=True):
                    page.bring_to_front()
                    found += page.evaluate(MOVES, [ANSWER, 48, 4, index])
            ours, floor = map(median, times)
            measured = f"{ours:.1f} ms | {floor:.1f} ms | {ours / floor:.2f}" + (f" (≤ {limit})" if limit else "")
            self.row(name, measured, ours <= limit * floor if limit else None)
            pages[0].close()
        bare.close()

    def solver(self):
        solver.against_peers(self.row)
        solver.moves(self.row)
        solver.growth(self.row)
        solver.refusals(self.row)
        solver.load_paths(self.row)

    def shells(self):
        shells.against_peers(self.row)
        shells.other_checks(self.row)

    def room(self):
        room.thirty_visitors(self.row, self.folder)

    def distance(self):
        distance.from_afar(self.row, self.browser)

    def site(self):
        site.beside_serve(self.row, self.browser)

    def start_up(self):
        print("\n| Dashboard ready | Median | Bare slider | Ratio (≤ 1.5) | |\n" + "|---" * 5 + "|")
        times = {name: [] for name in ("bare", *DASHBOARDS)}
        for _round in range(5):
            for name, found in times.items():
                page, seconds = self.open(name, DASHBOARDS.get(name, 1))
                found.append(seconds)
                page.close()
                time.sleep(1)
        floor = median(times.pop("bare"))
        for name, found in times.items():
            ours = median(found)
            self.row(name, f"{ours:.2f} s | {floor:.2f} s | {ours / floor:.2f}", ours <= 1.5 * floor)

    def memory(self):
        print(
            "\n| Kernel memory | Before | After 2,000 moves (< 200 MB, < 1 MB more) | After a PNG | |\n"
            + "|---" * 5
            + "|"
        )
        for name in ("columns", "energy", "frames", "second-order"):
            page, sizes = self.open(name, DASHBOARDS[name])[0], []
            slider = 2 if name == "frames" else 0  # the height, so that every move is solved anew
            for count in (400, 2000):  # the first few hundred fill the bounded caches
                page.evaluate(MOVES, [ANSWER, count, 20, slider])
                sizes.append(page.kernel.memory_info().rss / 1e6)
            with page.expect_download():
                page.get_by_role("button", name="Save PNG").first.click()
            sizes.append(page.kernel.memory_info().rss / 1e6)
            self.row(name, " | ".join(f"{size:.1f} MB" for size in sizes), max(sizes) < 200 and sizes[1] - sizes[0] < 1)
            page.close()


def main(parts):
    with tempfile.TemporaryDirectory() as folder:
        write_notebooks(Path(folder))
        with serving(folder, "--warm=0") as (address, _server), chromium() as browser:
            if not browser:
                sys.exit("The benchmark needs Chromium.")
            print(
                f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, "
                f"Chromium {browser.version}"
            )
            bench = Bench(browser, address, folder)
            for part in parts or PARTS:
                getattr(bench, part)()
    return int(bench.missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
