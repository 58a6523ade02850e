"""Reads notebooks for the site, and names what the site could not give them."""

import ast
import glob
import os
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from html import unescape
from itertools import islice
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

import nbformat
from IPython.core.inputtransformer2 import TransformerManager

from ...errors import InputError, printable, quoted
from ...i18n import _
from .inside.cells import is_own
from .inside.fetching import packs_of
from .inside.prose import to_html, words
from .inside.stand_ins import DISPLAY, Shell
from .packs import BY_MODULE

_NOT_IN_A_BROWSER = {
    *("ssl", "sqlite3", "lzma", "curses", "dbm", "tkinter", "turtle", "venv", "multiprocessing", "subprocess"),
    *("fcntl", "grp", "pwd", "resource", "termios", "winreg"),
}
_STAND_INS = ("IPython", "IPython.display", "IPython.get_ipython", *(f"IPython.display.{name}" for name in DISPLAY))
_ADDRESS = re.compile(r"""\b(href|src)=(["'])(.*?)\2""")


@dataclass
class Notebook:
    """As the site runs it. Paths are within the root."""

    path: Path
    page: str
    title: str = ""
    cells: list[dict[str, Any]] = field(default_factory=list)
    #: The modules that its code imports, and its own modules do.
    imports: set[str] = field(default_factory=set)
    #: The files that its code names, and those that its text shows or links to.
    data: set[Path] = field(default_factory=set)
    media: set[Path] = field(default_factory=set)
    #: Files whose names fit one that its code puts together.
    possible: set[Path] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)


def find(root: Path, skipped: Path) -> list[Path]:
    """The notebooks under a folder, without hidden folders and environments."""
    found = []
    for folder, inner, names in os.walk(root):
        unwanted = (skipped, *(Path(folder, name) for name in inner if Path(folder, name, "pyvenv.cfg").exists()))
        inner[:] = [n for n in inner if n[0] != "." and n != "node_modules" and Path(folder, n) not in unwanted]
        found += [Path(folder, name).relative_to(root) for name in names if name.endswith(".ipynb") and name[0] != "."]
    return sorted(found, key=lambda path: [int(p) if p.isdecimal() else p for p in re.split(r"(\d+)", str(path))])


def read(root: Path, path: Path, page: str) -> Notebook:
    """Raises InputError, with every cell that asks for more than the site has."""
    try:
        document = nbformat.reads((root / path).read_text(encoding="utf-8-sig"), as_version=4)
        cells = [(cell["cell_type"], str(cell["source"]), cell.get("attachments", {})) for cell in document["cells"]]
    except Exception:  # nbformat raises whatever a damaged file leads it into
        raise InputError(_('"{path}" cannot be read as a notebook.').format(path=root / path)) from None
    notebook, refusals = Notebook(path, page), []
    for number, (kind, source, attachments) in enumerate(cells, 1):
        place = _("{notebook}, cell {number}").format(notebook=path.as_posix(), number=number)
        if kind == "markdown" and source.strip():
            notebook.cells.append({"number": number, "html": _text(notebook, root, source, attachments, place)})
        elif kind == "code" and source.strip():
            code = TransformerManager().transform_cell(source)
            notebook.cells.append({"number": number, "code": code})
            refusals += [f"{place}: {printable(reason)}" for reason in _scan(notebook, root, code, set())]
    if refusals:
        offer = _(
            "The site has buckling_widgets, ipywidgets, anywidget, NumPy, SciPy, matplotlib and your own modules."
        )
        raise InputError("\n".join([*dict.fromkeys(refusals), offer]))
    heading = re.search(r"<h\d\b.*?>(.*?)</h\d>", "".join(cell.get("html", "") for cell in notebook.cells))
    notebook.title = str(document.get("metadata", {}).get("title") or (heading and words(heading[1])) or path.stem)
    return notebook


def within(root: Path, path: Path) -> Path | None:
    """The path from the root to a file of the lecturer's, if it is one."""
    try:
        path = Path(os.path.abspath(path))
        return path.relative_to(root) if is_own(path, root) and path.is_file() else None
    except (OSError, ValueError):
        return None


def _text(notebook: Notebook, root: Path, source: str, attachments: Any, place: str) -> str:
    def note(message: str, what: str) -> None:
        notebook.notes.append(f"{place}: {message.format(what=quoted(what))}")

    def readdress(found: re.Match[str]) -> str:
        address = urlsplit(unescape(found[3]))
        name = unquote(address.path)
        if address.scheme == "attachment" and name in attachments:
            media_type, content = next(iter(attachments[name].items()))
            return f'{found[1]}="data:{media_type};base64,{"".join(content.split())}"'
        if address.netloc and found[1] == "src":
            note(_("{what} is on another host, and will be missing offline."), found[3])
        if address.scheme or address.netloc or not name:
            return found[0]
        if name.endswith(".ipynb"):
            if not within(root, root / notebook.path.parent / name):
                note(_("{what} is not in the notebooks' folder, and will be missing."), name)
            return re.sub(r"\.ipynb(?=[?#\"'])", ".html", found[0])
        if file := within(root, root / notebook.path.parent / name):
            notebook.media.add(file)
        elif not name.endswith((".html", "/")):
            note(_("{what} is not in the notebooks' folder, and will be missing."), name)
        return found[0]

    return _ADDRESS.sub(readdress, to_html(source))


def _scan(notebook: Notebook, root: Path, code: str | bytes, seen: set[Path]) -> Iterator[str]:
    """Notes what the code needs, and yields what it cannot have."""
    folder = root / notebook.path.parent
    try:
        tree = ast.parse(code)
    except (SyntaxError, ValueError):
        return  # running it says more
    # An import in a `try` is the notebook's own business.
    guarded = {id(n) for node in ast.walk(tree) if isinstance(node, ast.Try) for s in node.body for n in ast.walk(s)}
    for node in ast.walk(tree):
        modules = []
        match node:
            case ast.Import(names):
                modules = [alias.name for alias in names]
            case ast.ImportFrom(str(module), names, 0):
                modules = [f"{module}.{alias.name}".removesuffix(".*") for alias in names]
            case ast.Constant(str(text)) if 0 < len(text) < 256 and (file := within(root, folder / text)):
                notebook.data.add(file)
            case ast.JoinedStr(parts):
                pattern = "".join(glob.escape(str(p.value)) if isinstance(p, ast.Constant) else "*" for p in parts)
                if re.fullmatch(r"[^/\n\0].{0,200}\.\w{1,5}", pattern):
                    fitting = (within(root, folder / name) for name in glob.iglob(pattern, root_dir=folder))
                    notebook.possible.update(filter(None, islice(fitting, 20)))
            case ast.Call(ast.Attribute(ast.Call(ast.Name("get_ipython")), method), [ast.Constant(str(name)), *_]):
                if not method.startswith("run_") or name not in Shell.MAGICS:
                    sign = {"run_line_magic": "%", "run_cell_magic": "%%"}.get(method, "!")
                    yield _("the site cannot run {magic}.").format(magic=quoted(sign + name))
        for module in modules:
            top = module.partition(".")[0]
            notebook.imports.add(module)
            if own := [f for f in (folder / f"{top}.py", *sorted((folder / top).rglob("*.py"))) if within(root, f)]:
                for path in set(own) - seen:
                    seen.add(path)
                    notebook.data.add(path.relative_to(root))
                    yield from _scan(notebook, root, path.read_bytes(), seen)
            elif id(node) not in guarded and not _is_provided(module):
                yield _("the site cannot import {module}.").format(module=module if top == "IPython" else top)


def _is_provided(module: str) -> bool:
    top = module.partition(".")[0]
    if top in sys.stdlib_module_names:
        return top not in _NOT_IN_A_BROWSER
    return module in _STAND_INS or any(packs_of(module, BY_MODULE))
