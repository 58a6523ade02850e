"""Writes api.md from the docstrings and the parameters. Run it with `make docs`."""

import inspect
import re
import textwrap
from pathlib import Path

import buckling_widgets as package
from buckling_widgets.drawing.text import plain, rich
from buckling_widgets.explorer.described import HEADING

PAGE = Path(__file__).with_name("api.md")
OPENING = """# API reference

`make docs` writes this page from the docstrings. Everything is imported from `buckling_widgets`. Every widget also has
the members of [`Explorer`](#explorer), and [Widgets](widgets.md) leads to their results.
"""
HOOKS = "solve draw on_drag implied_values button_rows csv_rows printed_scene make_stage after_draw on_control"
METHODS = {
    "Explorer": f"{HOOKS} save_state load_state set_values move_slider figure keep reset close",
    "DisplacementMethodWorksheet": "report",
    "FiniteElementWorksheet": "report",
    "Frame": "buckle second_order follow",
    "Sketch": "line support hinge spring coil force moment spread_load dimension label",
    **dict.fromkeys(("Plate", "Cylinder", "WingBox"), "buckle"),
}


def signature(name, thing):
    """Without annotations, and with a widget's parameters left to its table."""
    if inspect.isclass(thing) and issubclass(thing, package.Explorer):
        thing = thing.__init__
    elif thing in (package.InputError, package.Frame):  # nobody makes them by hand
        return name
    arguments = [
        p.replace(annotation=p.empty) for p in inspect.signature(thing).parameters.values() if p.name != "self"
    ]
    return f"{name}{inspect.Signature(arguments)}"


def prose(thing):
    text, _heading, example = inspect.cleandoc(thing.__doc__ or "").partition(HEADING)[0].partition("Example:\n")
    text = re.sub(r"\n {8}", " ", text)
    text = re.sub(r"^    (\*{0,2}\w+): ", r"- `\1`: ", text, flags=re.MULTILINE)
    text = text.replace("Args:\n", "").replace("\n    ", " ").strip()
    return f"{text}\n\n```pycon\n{textwrap.dedent(example).strip()}\n```" if example else text


def allowed(parameter):
    if hasattr(parameter, "options"):
        keys = [f"`{key!r}`" for key in parameter.options]
        return ", ".join(keys if len(keys) < 16 else [*keys[:8], "…", keys[-1]])
    return f"{parameter.min:.4g} to {parameter.max:.4g}" if hasattr(parameter, "min") else ""


def table(widget):
    rows = ["| Parameter | Control | Default | Values, in SI units |", "|---" * 4 + "|"]
    for name, parameter in widget._parameters.items():
        default = parameter.default_value
        shown = f"{default:.6g}" if isinstance(default, float) else repr(default)
        rows.append(f"| `{name}` | {plain(rich(parameter.look.get('label', '')))} | `{shown}` | {allowed(parameter)} |")
    return "\n".join(rows)


def page():
    blocks = [OPENING.strip()]
    for name in sorted(package.__all__, key=str.casefold):
        thing = getattr(package, name)
        blocks += [f"## {name}", f"`{signature(name, thing)}`", prose(thing)]
        blocks += [table(thing)] if getattr(thing, "_parameters", None) else []
        for method in (getattr(thing, method) for method in METHODS.get(name, "").split()):
            blocks += [f"### {name}.{method.__name__}", f"`{signature(method.__name__, method)}`", prose(method)]
    return "\n\n".join(blocks) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
