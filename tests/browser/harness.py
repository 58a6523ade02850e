"""Real servers on loopback and a real Chromium, for the browser tests, the benchmarks and the screenshots."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import unquote

import psutil
from playwright.sync_api import sync_playwright

from tests import runtime

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def find_chromium(playwright):
    """The path in $CHROMIUM, a browser on the PATH, or Playwright's own."""
    # The headless shell comes first, since the full browser also draws its own window for every page.
    names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"]
    candidates = [os.environ.get("CHROMIUM"), *map(shutil.which, names), playwright.chromium.executable_path]
    return next((path for path in candidates if path and Path(path).is_file()), None)


@contextmanager
def chromium():
    """A browser, or None if there is none."""
    with sync_playwright() as playwright:
        path = find_chromium(playwright)
        yield path and playwright.chromium.launch(executable_path=path, args=QUIET)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def running(command, port, **options):
    """Run a server until the block ends. Gives its address and its process, which has `printed()`."""
    with tempfile.TemporaryFile("a+", encoding="utf-8", errors="replace") as log:
        process = psutil.Popen(command, stdout=log, stderr=log, stdin=subprocess.DEVNULL, **options)

        def printed():
            log.seek(0)
            return log.read()

        process.printed = printed
        try:
            deadline = time.monotonic() + 60
            while not _listens(port):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"The server did not start:\n{printed()}")
                time.sleep(0.1)
            yield f"http://127.0.0.1:{port}", process
        finally:
            with suppress(psutil.NoSuchProcess):
                family = [process, *process.children(recursive=True)]
                process.terminate()
                for survivor in psutil.wait_procs(family, timeout=10)[1]:
                    survivor.kill()
            process.poll()


def serving(*arguments, python=sys.executable, port=None, **options):
    """`buckling-widgets serve`."""
    port = port or free_port()
    command = [python, "-m", "buckling_widgets", "serve", *map(str, arguments), f"--port={port}", "--no-browser"]
    return running(command, port, **options)


#: The static site must work under any path.
PREFIX = "/~me/stability%20course"


def exported(folder, *arguments):
    """`buckling-widgets site`, into where `web_space(folder)` has it. Gives what it printed."""
    out = Path(folder, unquote(PREFIX[1:]))
    command = [sys.executable, "-m", "buckling_widgets", "site", out, *arguments, "--runtime", runtime.FOLDER]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


@contextmanager
def web_space(folder, port=None):
    """Python's own server, which compresses nothing and sets no special header. Gives the site's address."""
    port = port or free_port()
    command = [sys.executable, "-m", "http.server", str(port), "--bind=127.0.0.1", f"--directory={folder}"]
    with running(command, port) as (address, _process):
        yield address + PREFIX


def jupyter(folder, home, app="jupyterlab", python=sys.executable):
    """A Jupyter server under the prefix /user/me/, as on Binder, that keeps its settings in `home`."""
    port = free_port()
    options = {
        "ServerApp.ip": "127.0.0.1",
        "ServerApp.port": port,
        "ServerApp.base_url": "/user/me/",
        "ServerApp.allow_root": True,
        "ServerApp.open_browser": False,
        "IdentityProvider.token": "test",
        "LabApp.news_url": "None",
        "LabApp.check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
        "LabApp.extension_manager": "readonly",
    }
    folders = {f"JUPYTER_{name}_DIR": str(Path(home, name)) for name in ("CONFIG", "DATA", "RUNTIME")}
    command = [python, "-m", app, *(f"--{key}={value}" for key, value in options.items())]
    return running(command, port, cwd=folder, env=os.environ | folders)


def _listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


if __name__ == "__main__":  # `make test` runs this first
    with sync_playwright() as tool:
        found = find_chromium(tool)
    if not found:
        print("No Chromium found: fetching one.", flush=True)
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=False)
