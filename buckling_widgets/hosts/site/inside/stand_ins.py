"""As much of IPython as ipywidgets and a lecturer's notebook use. The real one would double the time to start."""

import importlib
import os
import sys
from collections.abc import Callable
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import Any

from . import outputs

_BACKEND = "matplotlib_inline.backend_inline"


class _Shown:
    """Text or a file's content in one form, as `IPython.display.HTML` and its kin."""

    media_type = ""
    template = "{}"

    def __init__(self, data: str | bytes | Path = "", filename: str | Path = "", **sizes: Any) -> None:
        if not filename and not isinstance(data, bytes) and os.path.isfile(data):
            filename = data
        self.data = Path(filename).read_bytes() if filename else data
        self._metadata = {key: size for key, size in sizes.items() if key in ("width", "height")}

    def _repr_mimebundle_(self, **_options: Any) -> Any:
        content: Any = self.data
        media_type = self.media_type or ("image/jpeg" if content[:2] == b"\xff\xd8" else "image/png")
        if self.media_type:
            content = self.template.format(content.decode() if isinstance(content, bytes) else content)
        return {media_type: content}, {media_type: self._metadata}


class _Math(_Shown):
    media_type, template = "text/latex", "$${}$$"

    def __init__(self, data: str) -> None:
        super().__init__(data.strip("$"))


DISPLAY: dict[str, Any] = {
    "display": outputs.display,
    "clear_output": outputs.clear_output,
    "Image": _Shown,
    "Math": _Math,
    **{
        name: type(name, (_Shown,), {"media_type": media_type})
        for name, media_type in (
            ("HTML", "text/html"),
            ("Markdown", "text/markdown"),
            ("Latex", "text/latex"),
            ("SVG", "image/svg+xml"),
        )
    },
}


class Shell:
    """What a cell's magics become calls of."""

    #: Those that a site can do without, and the one that brings `%%frame`.
    MAGICS = ("matplotlib", "config", "load_ext", "reload_ext", "autoreload", "frame")

    def __init__(self) -> None:
        self._magics: dict[str, Callable[[str, str], Any]] = {}

    def register_magic_function(self, function: Callable[[str, str], Any], _kind: str, name: str) -> None:
        self._magics[name] = function

    def run_line_magic(self, name: str, line: str) -> None:
        if name.endswith("load_ext") and line.strip() != "autoreload":
            importlib.import_module(line.strip()).load_ipython_extension(self)

    def run_cell_magic(self, name: str, line: str, cell: str) -> Any:
        if name not in self._magics:
            raise NameError(f"Cell magic `%%{name}` not found.")
        return self._magics[name](line, cell)


def install() -> None:
    """Before ipywidgets is imported."""
    shell = SimpleNamespace(display_formatter=SimpleNamespace(format=outputs.formatted))
    # With no shell to be found, matplotlib and ipywidgets ask for nothing more.
    modules: dict[str, dict[str, Any]] = {
        "IPython": {"get_ipython": lambda: None, "version_info": (9, 0, 0, "")},
        "IPython.display": DISPLAY,
        "IPython.core": {},
        "IPython.core.magic": {"no_var_expand": lambda function: function},
        "IPython.core.interactiveshell": {"InteractiveShell": SimpleNamespace(instance=lambda: shell)},
        "matplotlib_inline": {},
        _BACKEND: {"flush_figures": outputs.flush_figures, "show": outputs.flush_figures, "__getattr__": _from_agg},
    }
    for name, members in modules.items():
        module = sys.modules[name] = ModuleType(name)
        vars(module).update(members, __path__=[])
        if "." in name:
            parent, _dot, last = name.rpartition(".")
            setattr(sys.modules[parent], last, module)
    os.environ["MPLBACKEND"] = f"module://{_BACKEND}"


def _from_agg(name: str) -> Any:
    if name != "FigureCanvas":
        raise AttributeError(name)
    canvas = importlib.import_module("matplotlib.backends.backend_agg").FigureCanvasAgg
    setattr(sys.modules[_BACKEND], name, canvas)  # pyplot goes on to copy the module's names
    return canvas
