"""How each page opens, recorded at export so that it shows before Python has loaded."""

import hashlib
import json
import os
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from textwrap import indent
from typing import Any

from ...errors import InputError, printable, quoted
from ...i18n import DEFAULT_VARIABLE, _, language
from .inside.fetching import packs_of
from .notebooks import Notebook, within
from .packs import BY_MODULE, FIRST, OPTIONAL

_REHEARSE = f"from {__package__}.inside.rehearsal import main; main()"
_MODULES = ("@jupyter-widgets/base", "@jupyter-widgets/controls", "@jupyter-widgets/output", "anywidget")
# A page of nothing else takes no input that Python must answer.
_STILL = re.compile(r"(Layout|\w*Style|[HV]?Box|GridBox|HTML|HTMLMath|Label|Image|Output|PageBar)(Model)?-\d+")
_SYSTEM = ("/usr/", "/etc/", "/dev/", "/proc/", "/sys/", "/System/", "/Library/")


@dataclass
class Rehearsed:
    """One page."""

    #: By language: `shown`, `states` and `narrow`, as page.js reads them.
    openings: dict[str, dict[str, Any]]
    #: The one that it has for a visitor who chooses none.
    language: str
    packs: list[str]
    is_live: bool


def rehearse(root: Path, notebook: Notebook) -> Rehearsed:
    """Run it in a Python of its own. The files that it reads are added to its `data`."""
    name = notebook.path.as_posix()
    with tempfile.TemporaryDirectory() as aside:
        path = Path(aside, "record.json")
        request = {"root": str(root), "page": runnable(notebook), "record": str(path)}
        environment = os.environ | {DEFAULT_VARIABLE: language().code, "OPENBLAS_NUM_THREADS": "1"}
        command = [sys.executable, "-P", "-c", _REHEARSE]
        done = subprocess.run(
            command, input=json.dumps(request).encode(), env=environment, capture_output=True, check=False
        )
        if not path.exists():
            said = done.stderr.decode(errors="replace").strip().rpartition("\n")[2] or f"exit {done.returncode}"
            raise _refusal(_("{notebook} could not be run:").format(notebook=name), said)
        record = json.loads(path.read_bytes())
    if "mistake" in record:
        number, what = record["mistake"]
        raise _refusal(_("Mistake in {notebook}, cell {number}:").format(notebook=name, number=number), what)
    _add_data(root, notebook, record["opened"])
    for file in sorted(notebook.possible - notebook.data):
        message = _(
            '{notebook} may read "{path}", which is not on the site. To take it along, name it in full in a string.'
        )
        notebook.notes.append(message.format(notebook=name, path=file.as_posix()))
    states = record["openings"][record["language"]]["states"]
    if foreign := {state["_model_module"] for state in states.values()} - set(_MODULES):
        raise InputError(
            _("{notebook}: the site cannot show widgets of {module}.").format(
                notebook=name, module=quoted(min(foreign))
            )
        )
    # This machine's libraries import other things than the browser's. A wrong guess here costs only time.
    packs = {pack for module in record["modules"] for pack in packs_of(module, BY_MODULE)}
    packs -= {*FIRST, OPTIONAL, "standard-more", "numpy-more", "numpy-tools"}
    packs |= {"numpy-more"} if packs & {"scipy", "matplotlib", "pint"} else set()
    packs |= {"standard-more"} if packs & {"matplotlib", "openpyxl", "prose"} else set()
    packs |= {OPTIONAL} if needs_whole_scipy(notebook) else set()
    return Rehearsed(record["openings"], record["language"], sorted(packs), not all(map(_STILL.fullmatch, states)))


def runnable(notebook: Notebook) -> dict[str, Any]:
    """What the kernel opens."""
    uses_numpy = any(module.partition(".")[0] in ("numpy", "pylab") for module in notebook.imports)
    return {"notebook": notebook.path.as_posix(), "cells": notebook.cells, "uses_numpy": uses_numpy}


def needs_whole_scipy(notebook: Notebook) -> bool:
    """After a bare `import scipy` any part of it may be used."""
    return any(name == "scipy" or OPTIONAL in packs_of(name, BY_MODULE) for name in notebook.imports)


def shorten(opening: dict[str, Any], texts: dict[str, str]) -> None:
    """Leave out a layout's unset keys, and put the scripts and styles that all pages share into `texts`."""
    for state in opening["states"].values():
        if state["_model_name"] == "LayoutModel":
            for key in [key for key, value in state.items() if value is None]:
                del state[key]
        for key in {"_esm", "_css"} & state.keys():
            digest = hashlib.sha256(state[key].encode()).hexdigest()[:12]
            texts[digest], state[key] = state[key], {"$text": digest}


def _add_data(root: Path, notebook: Notebook, opened: list[str]) -> None:
    named = " ".join(cell.get("code", "") for cell in notebook.cells)
    installed = (sys.prefix, sys.base_prefix, str(Path(__file__).parents[2]), *_SYSTEM)
    for path in map(Path, opened):
        if path.suffix == ".pyc":
            path = path.parent.with_name(path.name.partition(".")[0] + ".py")
        if file := within(root, path):
            notebook.data.add(file)
            if path.as_posix() not in named:
                continue
        elif not path.is_file() or path.name not in named or str(path).startswith(installed):
            continue  # a library's own
        message = _(
            '{notebook} reads "{path}". The site has only the notebooks\' folder: '
            "put it there, and give its path from the notebook."
        )
        raise InputError(message.format(notebook=notebook.path.as_posix(), path=path))


def _refusal(heading: str, details: str) -> InputError:
    return InputError(heading + "\n" + indent("\n".join(map(printable, details.splitlines())), "    "))
