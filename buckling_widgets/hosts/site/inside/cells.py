"""Runs a notebook's cells, and gives what they show as widgets."""

import ast
import linecache
import os
import sys
from collections.abc import Callable, Iterator
from html import escape
from itertools import groupby
from pathlib import Path
from types import ModuleType
from typing import Any

import ipywidgets

from ....i18n import _
from . import outputs
from .stand_ins import Shell

#: Hears of a cell that raised, by its number in the notebook.
OnMistake = Callable[[int, BaseException], None]


def run(notebook: Path, root: Path, cells: list[dict[str, Any]], on_mistake: OnMistake) -> list[str]:
    """The ids of the widgets that make up the page. A cell has `number`, and either `code` or `html`."""
    namespace = _fresh_namespace(notebook.parent, root)
    shown: list[str] = []
    for cell in cells:
        if "html" in cell:
            shown.append(ipywidgets.HTML(cell["html"]).model_id)
            continue
        with outputs.of_a_cell() as made:
            try:
                _run_cell(cell["code"], f"cell {cell['number']}", namespace)
            except (Exception, SystemExit) as error:
                on_mistake(cell["number"], error)
                sentence = _(
                    "This page has a mistake, so a part of it is missing. Please tell whoever gave you its address."
                )
                outputs.display({"text/html": f"<p role='alert'>{escape(sentence)}</p>"}, raw=True)
        if made.caught:
            on_mistake(cell["number"], made.caught)
        shown += _as_widgets(made.outputs)
    return shown


def _fresh_namespace(folder: Path, root: Path) -> dict[str, Any]:
    """As a new kernel's. The lecturer's own modules are read again, since they may hold widgets or words."""
    for name, module in list(sys.modules.items()):
        file = str(getattr(module, "__dict__", {}).get("__file__"))
        if file.startswith(str(root)) and is_own(Path(file), root):
            del sys.modules[name]
    folder.mkdir(parents=True, exist_ok=True)
    os.chdir(folder)
    sys.path[:] = [str(folder), *(entry for entry in sys.path if entry and not is_own(Path(entry), root))]
    shell, main = Shell(), ModuleType("__main__")
    vars(main).update(get_ipython=lambda: shell, display=outputs.display)
    sys.modules["__main__"] = main
    return vars(main)


def is_own(path: Path, root: Path) -> bool:
    """Whether a file is the lecturer's. Their folder may also hold the environment, or this package's source."""
    installed = (Path(sys.prefix), Path(sys.base_prefix), Path(__file__).parents[3])
    inside_root = (place for place in installed if place.is_relative_to(root))
    return path.is_relative_to(root) and not any(map(path.is_relative_to, inside_root))


def _run_cell(code: str, name: str, namespace: dict[str, Any]) -> None:
    linecache.cache[name] = len(code), None, code.splitlines(keepends=True), name
    tree = ast.parse(code, name)
    shows = tree.body and isinstance(tree.body[-1], ast.Expr) and not code.rstrip().endswith(";")
    last: Any = tree.body.pop() if shows else None
    exec(compile(tree, name, "exec"), namespace)
    if last and (value := eval(compile(ast.Expression(last.value), name, "eval"), namespace)) is not None:
        outputs.display(value)
        if (pyplot := sys.modules.get("matplotlib.pyplot")) and isinstance(value, pyplot.Figure):
            pyplot.close(value)  # or it would show twice
    outputs.flush_figures()


def _as_widgets(made: tuple[dict[str, Any], ...]) -> Iterator[str]:
    for is_widget, run_of in groupby(made, lambda output: outputs.WIDGET in output.get("data", ())):
        if is_widget:
            yield from (output["data"][outputs.WIDGET]["model_id"] for output in run_of)
        else:
            yield ipywidgets.Output(outputs=tuple(run_of)).model_id
