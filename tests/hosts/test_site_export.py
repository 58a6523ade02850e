"""What `buckling-widgets site` refuses, fetches and leaves alone. The site itself is tested in the browser."""

import hashlib
import json
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from buckling_widgets import InputError
from buckling_widgets.cli import main
from buckling_widgets.hosts.site import folder, notebooks, openings, runtime
from buckling_widgets.hosts.site.inside.browser_host import BrowserHost
from buckling_widgets.hosts.site.inside.prose import to_html

CONTENT = b"a runtime's file"


def read(root, *cells):
    made = [new_code_cell(cell) if isinstance(cell, str) else cell for cell in cells]
    nbformat.write(new_notebook(cells=made), root / "week.ipynb")
    return notebooks.read(root, Path("week.ipynb"), "index.html")


def files_in(path):
    return {file.relative_to(path).as_posix(): file.read_bytes() for file in path.rglob("*") if file.is_file()}


@pytest.fixture
def maker(tmp_path):
    """Gives the pin of a file on a server of the test's own, and the paths that were asked of it."""
    (tmp_path / "maker").mkdir()
    (tmp_path / "maker" / "good").write_bytes(CONTENT)
    (tmp_path / "maker" / "other").write_bytes(b"<h1>Please log in to the campus network</h1>")
    asked = []

    class Handler(SimpleHTTPRequestHandler):
        def log_request(self, *_details):
            asked.append(self.path)

        def log_error(self, *_details):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=tmp_path / "maker")) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        address = f"http://127.0.0.1:{server.server_port}/"
        yield lambda name: runtime.Pin(address + name, hashlib.sha256(CONTENT).hexdigest()), asked
        server.shutdown()


def test_a_file_is_fetched_once_and_again_if_the_cache_is_damaged(tmp_path, maker, capsys):
    pin, asked = maker
    for damages in (False, True, False):
        assert runtime.from_makers(tmp_path / "cache", {"a.whl": pin("good")}) == {"a.whl": CONTENT}
        if damages:
            (tmp_path / "cache" / "a.whl").write_bytes(CONTENT[:-1])
    assert asked == ["/good"] * 2
    assert capsys.readouterr().out == "Fetching a.whl (1 of 1)\n" * 2


@pytest.mark.parametrize(("name", "cause"), [("other", "its hash differs"), ("gone", "could not be fetched: File not")])
def test_a_failed_download_is_one_plain_line_and_leaves_nothing(tmp_path, maker, monkeypatch, capsys, name, cause):
    monkeypatch.setattr(runtime, "pins", lambda: {"a.whl": maker[0](name)})
    monkeypatch.setattr(runtime, "cache_folder", lambda: tmp_path / "cache")
    assert main(["site", str(tmp_path / "out")]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
    assert [path.name for path in tmp_path.iterdir()] == ["maker"]


def test_a_given_runtime_is_checked_and_nothing_is_fetched(tmp_path, maker):
    pin, asked = maker
    assert runtime.from_folder(tmp_path / "maker", {"good": pin("good")}) == {"good": CONTENT}
    for name, cause in (("other", "its hash differs"), ("gone", "lacks 1 of .*/gone$")):
        with pytest.raises(InputError, match=cause):
            runtime.from_folder(tmp_path / "maker", {name: pin(name)})
    assert asked == []


def test_every_file_comes_from_its_makers_release():
    assert all(pin.address.startswith("https://cdn.jsdelivr.net/") for pin in runtime.pins().values())
    releases = (runtime.PYODIDE, "html-manager@1.0.15/", "mathjax@3.2.2/")
    assert all(any(release in pin.address for release in releases) for pin in runtime.pins().values())


def test_a_new_export_takes_the_old_ones_place_and_leaves_other_files(tmp_path):
    folder.write(out := tmp_path / "deep" / "out", {"index.html": b"old", "gone/page.html": b"old"})
    (out / "CNAME").write_bytes(b"mine")
    folder.write(out, {"index.html": b"new", "assets/a": b"new"})
    left = files_in(out)
    assert json.loads(left.pop(folder.MARKER)) == {"files": ["assets/a", "index.html"]}
    assert left == {"index.html": b"new", "assets/a": b"new", "CNAME": b"mine"}
    assert not (out / "gone").exists()
    with pytest.raises(InputError, match='CNAME" was not made by this command'):
        folder.write(out, {"index.html": b"newer", "CNAME": b"theirs"})
    assert (out / "index.html").read_bytes() == b"new"


@pytest.mark.parametrize("marker", [None, "{", '{"files": 3}', '{"files": ["../thesis.tex"]}'])
def test_somebody_elses_folder_is_left_alone(tmp_path, capsys, marker):
    (out := tmp_path / "out").mkdir()
    for place in (tmp_path, out):
        (place / "thesis.tex").write_text("mine")
    if marker:
        (out / folder.MARKER).write_text(marker)
    before = files_in(tmp_path)
    for target in (out, out / "thesis.tex"):
        assert main(["site", str(target), "--runtime", str(tmp_path)]) == 1
        assert "is left alone" in capsys.readouterr().err
    assert files_in(tmp_path) == before


@pytest.mark.parametrize("is_first", [True, False])
def test_a_full_disk_leaves_no_half_written_site(tmp_path, monkeypatch, is_first):
    if not is_first:
        folder.write(tmp_path / "out", {"index.html": b"old"})
    before, write = files_in(tmp_path), Path.write_bytes

    def until_full(path, content):
        if content == b"large":
            raise OSError(28, "No space left on device")
        return write(path, content)

    monkeypatch.setattr(Path, "write_bytes", until_full)
    with pytest.raises(InputError, match="No space left"):
        folder.write(tmp_path / "out", {"index.html": b"new", "assets/a": b"large"})
    assert (files_in(tmp_path), (tmp_path / "out").exists()) == (before, not is_first)


def test_everything_that_the_site_cannot_provide_is_named_with_its_cell(tmp_path):
    (tmp_path / "mine.py").write_text("import sympy")
    cells = [
        "import numpy.random, scipy.special, matplotlib.pyplot as plt, json\nfrom IPython.display import HTML",
        "def later():\n    from pandas.io import excel",
        "try:\n    import numba\nexcept ImportError:\n    pass\nimport mine, sqlite3",
        "%matplotlib inline\n!pip install x\n%timeit 1\nfrom IPython.display import YouTubeVideo",
    ]
    with pytest.raises(InputError) as refusal:
        read(tmp_path, *cells)
    assert set(str(refusal.value).splitlines()[:-1]) == {
        "week.ipynb, cell 2: the site cannot import pandas.",
        "week.ipynb, cell 3: the site cannot import sympy.",
        "week.ipynb, cell 3: the site cannot import sqlite3.",
        'week.ipynb, cell 4: the site cannot run "!pip install x".',
        'week.ipynb, cell 4: the site cannot run "%timeit".',
        "week.ipynb, cell 4: the site cannot import IPython.display.YouTubeVideo.",
    }


@pytest.mark.parametrize("content", [b"", b"\xff\xfe", b"[]", b'{"nbformat": 4, "cells": [3]}'])
def test_a_damaged_notebook_is_named(tmp_path, capsys, content):
    (tmp_path / "week.ipynb").write_bytes(content)
    assert main(["site", str(tmp_path / "out"), str(tmp_path)]) == 1
    assert capsys.readouterr().err.endswith('week.ipynb" cannot be read as a notebook.\n')


def test_a_text_cell_takes_its_pictures_along_and_says_what_it_cannot(tmp_path):
    (root := tmp_path / "course").mkdir()
    for path in (root / "a.png", tmp_path / "outside.png"):
        path.write_bytes(b"")
    text = r"# A & B" + "\n![](a.png) ![](../outside.png) ![](attachment:b.png) [c](c.ipynb#top)"
    notebook = read(root, new_markdown_cell(text, attachments={"b.png": {"image/png": "QUJD"}}))
    assert (notebook.title, notebook.media) == ("A & B", {Path("a.png")})
    for part in ('src="data:image/png;base64,QUJD"', 'href="c.html#top"', 'id="A-&amp;-B"'):
        assert part in notebook.cells[0]["html"]
    assert [note.split('"')[1] for note in notebook.notes] == ["../outside.png", "c.ipynb"]


@pytest.mark.parametrize(
    ("source", "part"),
    [
        ("$a_1 * b_2 * c < d$", r">\(a_1 * b_2 * c &lt; d\)<"),
        ("$$\n\\frac{a}{b}\n$$", ">\\[\n\\frac{a}{b}\n\\]<"),
        ("\\begin{align}a &= 1 \\\\ b\\end{align}", r">\begin{align}a &amp;= 1 \\ b\end{align}<"),
        ("```\n$a$\n```", "<code>$a$"),
        ("| a |\n|---|\n| $|x|$ |", r"\(|x|\)</span></td>"),
        ("\\[1\\] Timoshenko", "[1] Timoshenko"),
        ("    **indented**", "<strong>indented</strong>"),
    ],
)
def test_formulas_in_text(source, part):
    assert part in to_html(source)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("x = 1\n1 / 0", r"Mistake in week.ipynb, cell 1:\n    1 / 0\n    ZeroDivisionError"),
        ("import ipywidgets\nipywidgets.interact(lambda x: 1 / x, x=0);", "cell 1:.*ZeroDivisionError"),
        ("import os; os._exit(3)", "week.ipynb could not be run:\n    exit 3"),
        ("open('../secret.txt').close()", 'reads ".*secret.txt"'),
        (
            "import ipywidgets, traitlets\n"
            "class Map(ipywidgets.DOMWidget):\n    _model_module = traitlets.Unicode('maps').tag(sync=True)\nMap()",
            'cannot show widgets of "maps"',
        ),
    ],
)
def test_a_notebook_that_would_fail_in_the_browser_fails_at_export(tmp_path, code, said):
    (root := tmp_path / "course").mkdir()
    (tmp_path / "secret.txt").write_text("")
    with pytest.raises(InputError, match=f"(?s){said}"):
        openings.rehearse(root, read(root, code))


@pytest.mark.slow
def test_a_notebooks_own_language_holds_until_the_visitor_chooses(tmp_path):
    notebook = read(tmp_path, "import buckling_widgets as b\nb.set_language('pl')\nb.ImperfectColumn(load_ratio=0.5)")
    run = openings.rehearse(tmp_path, notebook)
    assert (run.language, run.packs, run.is_live, notebook.data) == ("pl", [], True, set())
    for code, amplification in (("pl", "2,00"), ("en", "2.00")):
        assert amplification in run.openings[code]["states"]["Canvas-1"]["stock"]


@pytest.mark.slow
def test_a_file_that_only_a_control_would_choose_is_named(tmp_path):
    for run in "12":
        (tmp_path / f"run{run}.txt").write_text(run)
    notebook = read(tmp_path, "run = 1\nopen(f'run{run}.txt').close()")
    openings.rehearse(tmp_path, notebook)
    assert (notebook.data, [note.split('"')[1] for note in notebook.notes]) == ({Path("run1.txt")}, ["run2.txt"])


def test_slow_work_gives_way_to_a_message_and_then_starts_again():
    host, steps, finished, wanted = BrowserHost(), [], [], iter([False, False, True])

    def work(call_back):
        for step in range(3):
            try:
                call_back(partial(steps.append, step))
            except Exception:
                pytest.fail("A solver's own guard must not catch it.")
        return "answer"

    host.work_aside(work, lambda done: finished.append(done.result()))
    host.work(lambda: None, lambda: next(wanted))
    assert (steps, finished) == ([0, 1], [])
    host.work(lambda: None, lambda: False)
    assert (steps, finished, len(host.jobs)) == ([0, 1, 0, 1, 2], ["answer"], 0)
