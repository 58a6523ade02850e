"""The licences of everything that the site bundles, as one text."""

import json
import re
import sysconfig
from collections.abc import Iterator, Mapping
from importlib.metadata import Distribution, distribution
from pathlib import Path

from .sources import INSTALLED, unzipped

_NAME = re.compile(r"(^|/)(licen[cs]e|copying|notice)[^/]*(?<!\.py)(?<!\.pyc)$", re.IGNORECASE)


def gathered(runtime: Mapping[str, bytes]) -> bytes:
    """Under a heading each."""
    parts = (f"{'=' * 100}\n{name}\n{'=' * 100}\n\n{text.strip()}\n" for name, text in _each(runtime))
    return "\n\n".join(parts).encode("utf-8-sig")  # a web space may not say which encoding a text has


def _each(runtime: Mapping[str, bytes]) -> Iterator[tuple[str, str]]:
    yield "Notice", Path(__file__).with_name("notice.txt").read_text(encoding="utf-8")
    for name in ("buckling-widgets", *INSTALLED):
        found = distribution(name)
        yield f"{name} {found.version}", _of(found)
    for name, content in runtime.items():
        if name.endswith(".whl"):
            texts = (file.decode(errors="replace") for path, file in unzipped(content).items() if _NAME.search(path))
            yield name, "\n\n".join(dict.fromkeys(texts))
    yield "MathJax", runtime["LICENSE"].decode()
    yield "The widget manager", runtime["embed.js.LICENSE.txt"].decode()
    # Pyodide and the manager come without their parts' licences, but this installation has most of the same parts.
    for file in distribution("jupyterlab_widgets").files or ():
        if file.name == "third-party-licenses.json":
            for part in json.loads(file.read_binary())["packages"]:
                yield f"The widget manager: {part['name']}", part["extractedText"] or part["licenseId"]
            break
    if (python := Path(sysconfig.get_path("stdlib"), "LICENSE.txt")).exists():
        yield "CPython", python.read_text(encoding="utf-8", errors="replace")
    for part in re.split(r"(?m)^(?=Name: )", _of(distribution("scipy"))):
        if part.startswith(("Name: OpenBLAS", "Name: LAPACK")):
            yield part.partition("\n")[0].removeprefix("Name: "), part[max(part.find("Copyright"), 0) :]


def _of(found: Distribution) -> str:
    files = (file for file in found.files or () if _NAME.search(file.as_posix()) and ".dist-info" in file.parts[0])
    texts = [file.read_text(encoding="utf-8") for file in files]
    fields = ("License-Expression", "License", "Author", "Author-email", "Home-page", "Project-URL")
    stated = (f"{key}: {value}" for key in fields for value in found.metadata.get_all(key, ()))
    return "\n\n".join(texts) or "\n".join(stated)
