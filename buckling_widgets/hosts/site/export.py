"""`buckling-widgets site`: notebooks, and all that they run on, as one folder of plain files."""

import hashlib
import json
import os
import zlib
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote

from ...classroom.library import shipped_notebooks
from ...errors import InputError
from ...i18n import _, format_number, language
from . import folder, front, licences, notebooks, openings, packs, runtime
from .bytecode import find_compiler
from .notebooks import Notebook

_FRONT = "index.html"
_COURSE = "/course/"


class _Files(dict[str, bytes]):
    """The site, by path."""

    def asset(self, name: str, content: bytes) -> str:
        """Named by its content, so that no cache can hold a stale one."""
        stem, suffix = os.path.splitext(name)
        self[path := f"assets/{stem}.{hashlib.sha256(content).hexdigest()[:12]}{suffix}"] = content
        return path


def export(out: Path, path: Path | None, runtime_folder: Path | None) -> None:
    """Nothing is written until all of it is made."""
    folder.written_before(out)
    root, chosen = _read(path, out)
    cache = runtime.cache_folder()
    fetched = (
        runtime.from_folder(runtime_folder, runtime.pins())
        if runtime_folder
        else runtime.from_makers(cache / f"pyodide-{runtime.PYODIDE}", runtime.pins())
    )
    compiler = find_compiler()
    print(_("Running the notebooks, and packing Python…"), flush=True)
    makers = packs.build(fetched, compiler, cache / "packs", any(map(openings.needs_whole_scipy, chosen)))
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 4))
    try:
        rehearsed = list(pool.map(partial(openings.rehearse, root), chosen))
        made = dict(zip(makers, pool.map(lambda make: make(), makers.values()), strict=True))
    finally:
        pool.shutdown(cancel_futures=True)

    data = sorted({file for notebook in chosen for file in notebook.data})
    media = sorted({file for notebook in chosen for file in notebook.media})
    made["course"] = zlib.compress(packs.joined({_COURSE + f.as_posix(): (root / f).read_bytes() for f in data}))
    files = _assemble(
        chosen, rehearsed, made, fetched, {file.as_posix(): (root / file).read_bytes() for file in media}, bool(path)
    )
    folder.write(out, files)

    notes = [note for notebook in chosen for note in notebook.notes]
    if data or media:
        names = ", ".join(file.as_posix() for file in sorted({*data, *media}))
        notes.append(_("Every visitor can read the notebooks' code, and these files: {names}").format(names=names))
    if not compiler:
        notes.append(_("With a Python 3.12 on the PATH, this command makes a site that starts faster."))
    size = format_number(sum(map(len, files.values())) / 1e6, 2)
    done = _('Pages: {count}, {size} MB. Copy "{folder}" to any web space, or try it here:')
    print(*notes, done.format(count=len(chosen), size=size, folder=out), sep="\n")
    print(f'    python -m http.server --bind 127.0.0.1 --directory "{out}"')


def _read(path: Path | None, out: Path) -> tuple[Path, list[Notebook]]:
    """The folder that the notebooks are in, and they, with a front page."""
    if path and path.is_file() and path.suffix == ".ipynb":
        root = path.parent.resolve()
        return root, [notebooks.read(root, Path(path.name), _FRONT)]
    if path and not path.is_dir():
        raise InputError(_('"{path}" is neither a notebook nor a folder.').format(path=path))
    root = (path or shipped_notebooks()).resolve()
    # The lessons are about their code, which a site does not show.
    if not (found := notebooks.find(root, out.resolve() if path else root / "lessons")):
        raise InputError(_('"{path}" holds no notebook.').format(path=path))
    chosen, refusals = [], []
    for file in found:
        try:
            chosen.append(notebooks.read(root, file, file.with_suffix(".html").as_posix()))
        except InputError as error:
            refusals += str(error).splitlines()
    if refusals:  # what they share comes once, at the end
        raise InputError("\n".join(reversed(dict.fromkeys(reversed(refusals)))))
    return root, chosen if any(one.page == _FRONT for one in chosen) else [_contents(root.name, chosen), *chosen]


def _contents(title: str, chosen: Sequence[Notebook]) -> Notebook:
    items = "".join(f"<li><a href='{quote(one.page)}'>{escape(one.title)}</a></li>" for one in chosen)
    html = f"<div class='bw-prose'><h1>{escape(title)}</h1><ul>{items}</ul></div>"
    return Notebook(Path("index.ipynb"), _FRONT, title, [{"number": 1, "html": html}])


def _assemble(
    chosen: Sequence[Notebook],
    rehearsed: Sequence[openings.Rehearsed],
    made: Mapping[str, bytes],
    fetched: Mapping[str, bytes],
    media: Mapping[str, bytes],
    is_own: bool,
) -> _Files:
    files, texts = _Files(), dict[str, str]()
    pages: dict[str, Any] = {}
    for notebook, run in zip(chosen, rehearsed, strict=True):
        addresses = {}
        for code, opening in run.openings.items():
            openings.shorten(opening, texts)
            content = opening | {"title": notebook.title, "page": openings.runnable(notebook)}
            addresses[code] = files.asset(f"opening-{code}.json", _json(content))
        pages[notebook.page] = {
            "openings": addresses,
            "language": run.language,
            "packs": run.packs,
            "live": run.is_live,
        }
    assets = {
        "style": files.asset("page.css", front.own("page.css")),
        "script": files.asset("page.js", front.own("page.js")),
        "manager": files.asset("manager.js", front.manager(fetched)),
        "texts": files.asset("texts.json", _json(texts)),
    }
    files |= {f"assets/{name}": content for name, content in fetched.items() if name.endswith(".woff2")}
    # Some web spaces give .mjs a type that browsers refuse.
    scripts = {
        name: files.asset(name.replace(".mjs", ".js"), fetched[name]) for name in ("pyodide.mjs", "pyodide.asm.js")
    }
    python = {
        "worker": files.asset("worker.js", front.own("worker.js")),
        "loader": scripts["pyodide.mjs"],
        "glue": scripts["pyodide.asm.js"],
        "packs": {name: [files.asset(f"{name}.bin", content), len(content)] for name, content in made.items()},
        "first": [*packs.FIRST, "course"],
        "modules": {module: pack for module, pack in packs.BY_MODULE.items() if pack in made},
        "language": language().code,
    }
    formulas = files.asset("formulas.js", fetched["tex-svg-full.js"]) if is_own else ""  # ours need none
    site = {"formulas": formulas, "pages": pages, "python": python, "texts": assets["texts"], "words": front.words()}
    files |= {notebook.page: front.html(notebook.page, notebook.title, site, assets) for notebook in chosen}
    files["licences.txt"] = licences.gathered(fetched)
    if clash := sorted(media.keys() & {*files, "offline.js", folder.MARKER}):
        raise InputError(_('The site has a "{name}" of its own. Give yours another name.').format(name=clash[0]))
    files |= media
    version = hashlib.sha256(packs.joined(files)).hexdigest()[:12]
    files["offline.js"] = b"const SITE = %b;\n%b" % (
        _json({"version": version, "files": list(files)}),
        front.own("offline.js"),
    )
    return files


def _json(value: object) -> bytes:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode(errors="replace")
