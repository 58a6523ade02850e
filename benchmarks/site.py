"""The static site beside `serve`: how soon a page is drawn and live, what it fetches, and how it answers a drag."""

import gzip
import tempfile
import time
from contextlib import contextmanager
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from statistics import median
from threading import Thread

from benchmarks.distance import DRAGS, ROUND_TRIP, SLIDER, pictures_a_second
from tests.browser.actions import address_of, copied_link, open_dashboard, wait_until_live
from tests.browser.distance import delayed
from tests.browser.harness import PREFIX, exported, serving
from tests.browser.late import make_late_widgets
from tests.support import DASHBOARDS

VISITS = 5
#: The most times Voila's time, and the most megabytes.
OPENINGS = {"columns": (1.5, 11), "frames": (2, 16)}
#: The page, the widget's place on it, the slider, how far it is dragged, and the least pictures a second.
DRAGGED = {
    "`ImperfectColumn`": ("columns", 0, SLIDER, -100, 50),
    "`EulerHyperbola`": ("columns", 1, SLIDER, 100, 50),
    "`EnergyLandscape`": ("energy", 0, SLIDER, -100, 50),
    "portal frame, height": ("frames", 0, ".bw-for-height .noUi-handle", 100, 20),
}


@cache
def _compressed(path):
    return gzip.compress(path.read_bytes(), 6)


@contextmanager
def web_space_with_gzip(folder):
    """As GitHub Pages, it compresses text. Gives the site's address, and the sizes of what it has sent."""
    sent = []

    class Handler(SimpleHTTPRequestHandler):
        protocol_version, disable_nagle_algorithm = "HTTP/1.1", True

        def do_GET(self):
            path = Path(self.translate_path(self.path))
            is_text = path.suffix in (".html", ".js", ".css", ".json")
            sent.append(len(content := _compressed(path) if is_text else path.read_bytes()))
            self.send_response_only(200)
            headers = {"Content-Type": self.guess_type(path), "Content-Length": len(content)}
            for header in (headers | ({"Content-Encoding": "gzip"} if is_text else {})).items():
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(content)

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        Thread(target=server.serve_forever).start()
        yield f"http://127.0.0.1:{server.server_port}{PREFIX}", sent
        server.shutdown()


def new_visitor(browser):
    """Without the service worker, whose fetching of the rest begins only once the page is live."""
    return browser.new_page(viewport={"width": 1280, "height": 900}, service_workers="block")


def cold(browser, host, name):
    """The seconds until a page is drawn, and until it is live."""
    with new_visitor(browser) as page:
        start = time.perf_counter()
        page.goto(address_of(host, name), wait_until="commit")
        page.wait_for_function("document.querySelector('.bw-picture')?.offsetHeight")
        drawn = time.perf_counter() - start
        page.wait_for_function("document.documentElement.dataset.python != 'loading'")
        return drawn, time.perf_counter() - start


def opening(row, browser, site, sent):
    print("\n| Cold page | Drawn (< 1 s) | Live | Voila | Ratio | Fetched | |\n" + "|---" * 7 + "|")
    with serving("--warm=0") as (voila, _server):
        for name, (most_times, most_bytes) in OPENINGS.items():
            ours, theirs = [], []
            for _visit in range(VISITS):
                sent.clear()
                ours.append(cold(browser, site, f"dashboards/{name}"))
                theirs.append(cold(browser, voila, f"dashboards/{name}")[1])
                time.sleep(2)  # for its kernel to stop
            (drawn, live), served, size = map(median, zip(*ours, strict=True)), median(theirs), sum(sent) / 1e6
            measured = f"{drawn:.2f} s | {live:.2f} s | {served:.2f} s | {live / served:.2f} (≤ {most_times})"
            met = drawn < 1 and live <= most_times * served and size <= most_bytes
            row(name, f"{measured} | {size:.1f} MB (≤ {most_bytes})", met)
    sent.clear()
    drawn = median(cold(browser, site, "index")[0] for _visit in range(VISITS))
    row("front page", f"{drawn:.2f} s | | | | {sum(sent) / VISITS / 1e6:.1f} MB", drawn < 1)


def changing(row, browser, site):
    def timed(change, shown):
        start = time.perf_counter()
        change()
        page.wait_for_function(f"document.querySelector({shown!r}) && document.querySelector('.bw-picture')")
        page.wait_for_function("document.documentElement.dataset.python == 'live'")
        return time.perf_counter() - start

    print("\n| Change, until live | Median | Slowest (< 1 s) | |\n" + "|---" * 4 + "|")
    with new_visitor(browser) as page:
        open_dashboard(page, site, "frames")  # which has all that the others fetch
        pages, languages = {}, {}
        for name, code in zip(DASHBOARDS, ["cs", "pl", "ru", "en"] * len(DASHBOARDS), strict=False):
            link = f"nav a[href*='/{name}.html']"
            pages[name] = timed(partial(page.dispatch_event, link, "click"), f"{link}[aria-current]")
            switch = partial(page.select_option, ".bw-switches select", code)
            languages[name] = timed(switch, f"html[lang={code}]")
    for change, times in (("of page", pages), ("of language", languages)):
        slowest = max(times, key=times.get)
        row(change, f"{median(times.values()):.2f} s | {times[slowest]:.2f} s, {slowest}", times[slowest] < 1)


def dragging(row, browser, site):
    print(f"\n| Drag, {1e3 * ROUND_TRIP:.0f} ms from the web space | Pictures a second | |\n" + "|---" * 3 + "|")
    with delayed(site, ROUND_TRIP) as far:
        for label, (name, place, slider, reach, least) in DRAGGED.items():
            with new_visitor(browser) as page:
                open_dashboard(page, far, name)
                knob = page.locator(".bw-explorer").nth(place).locator(slider).first
                rate = median(pictures_a_second(page, knob, (reach, 0)).rate for _drag in range(DRAGS))
            row(label, f"{rate:.0f} (≥ {least})", rate >= least)


def heaps(row, browser, site):
    print("\n| Page, with all its widgets | Heap | |\n" + "|---" * 3 + "|")
    for name, most in (("columns", None), ("frames", None), ("shells", 300)):
        with new_visitor(browser) as page:
            open_dashboard(page, site, name)
            make_late_widgets(page)
            wait_until_live(page)
            copied_link(page)  # its answer comes after all the work
            size = page.evaluate("pythonHeap") / 1e6
        row(name, f"{size:.0f} MB" + f" (< {most})" * bool(most), most and size < most)


def beside_serve(row, browser):
    with tempfile.TemporaryDirectory() as folder:
        print("\n" + exported(folder))
        with web_space_with_gzip(folder) as (site, sent):
            opening(row, browser, site, sent)
            for measure in (changing, dragging, heaps):
                measure(row, browser, site)
