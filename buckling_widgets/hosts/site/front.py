"""The site's own front end, and the widget manager under it."""

import json
import re
from collections.abc import Mapping
from html import escape
from importlib.resources import files
from string import Template
from typing import Any

from ...drawing.assets import static
from ...i18n import N_, languages, load

_WORDS = {
    "loading": N_("Python is loading. You can start: your changes are kept."),
    "fetching": N_("Fetching more of Python…"),
    "failed": N_("Python could not start here. Check the connection, and reload."),
    "stopped": N_("Python has stopped, most likely for lack of memory. Reload to go on."),
    "reload": N_("Reload"),
}
_AS_A_FILE = N_(
    "A browser runs this site only from a web server. Copy its folder to any web space, "
    "or run this command in the folder and open {address}"
)
_NO_SCRIPTS = N_("This site needs JavaScript.")
_MODULE = re.compile(r'(?=define\("@jupyter-widgets/[\w/-]+",\[)')
_KEPT = tuple(f'define("@jupyter-widgets/{name}"' for name in ("base", "controls", "html-manager"))


def own(name: str) -> bytes:
    """One of static/, with the modules that it imports in their place."""
    return static(f"static/{name}", __file__).encode()


def manager(runtime: Mapping[str, bytes]) -> bytes:
    """The prebuilt AMD modules without those for ipywidgets 7, and anywidget's. They are left in `amdModules`."""
    modules = [part for part in _MODULE.split(runtime["libembed-amd.js"].decode()) if part.startswith(_KEPT)]
    anywidget = files("anywidget").joinpath("nbextension/index.js").read_text(encoding="utf-8")
    # It gives a widget up for good if that is not ready in two seconds, which a slow phone can exceed.
    anywidget = anywidget.replace("AbortSignal.timeout(2e3)", "AbortSignal.timeout(2e5)")
    body = re.sub(r"(?m)^//# sourceMappingURL=.*", "", "\n".join([*modules, anywidget]))
    gather = "(...parts) => (globalThis.amdModules ??= []).push(parts)"
    return f"/* Licences: ../licences.txt */\n((define) => {{\n{body}\n}})({gather});\n".encode()


def words() -> dict[str, dict[str, str]]:
    """What the page says by itself, in each language."""
    return {code: {key: load(code).gettext(text) for key, text in _WORDS.items()} for code in languages()}


def html(page: str, title: str, site: dict[str, Any], assets: Mapping[str, str]) -> bytes:
    """One page. All differ only in which they show first."""
    root, code = "../" * page.count("/"), site["pages"][page]["language"]
    address = "http://127.0.0.1:8000/"
    config = json.dumps(site | {"page": page, "root": root or "./"}, ensure_ascii=False, separators=(",", ":"))
    fields = {
        **{name: root + path for name, path in assets.items()},
        "language": code,
        "title": escape(title),
        "config": config.replace("<", "\\u003c"),
        "as_a_file": escape(load(code).gettext(_AS_A_FILE)).format(address=f'<a href="{address}">{address}</a>'),
        "no_scripts": escape(load(code).gettext(_NO_SCRIPTS)),
    }
    return Template(own("page.html").decode()).substitute(fields).encode()
