"""Writes api.md from the docstrings and the parameters. Run it with `make docs`."""

import inspect
import re
from pathlib import Path

import buckling_widgets as package
from buckling_widgets.drawing.text import plain, rich

PAGE = Path(__file__).with_name("api.md")
OPENING = """# API reference

`make docs` writes this page from the docstrings. Everything is imported from `buckling_widgets`. Every widget also has
the members of [`Explorer`](#explorer), and [Widgets](widgets.md) leads to their results.
"""
METHODS = {
    "Explorer": ["solve", "draw", "figure", "keep", "reset", "close"],
    "DisplacementMethodWorksheet": ["report"],
    "FiniteElementWorksheet": ["report"],
    **{name: ["buckle"] for name in ("Plate", "Cylinder", "WingBox")},
}


def signature(name, thing):
    """Without annotations, and with a widget's parameters left to its table."""
    if inspect.isclass(thing) and issubclass(thing, package.Explorer):
        thing = thing.__init__
    elif thing is package.InputError:
        return name
    arguments = [
        p.replace(annotation=p.empty) for p in inspect.signature(thing).parameters.values() if p.name != "self"
    ]
    return f"{name}{inspect.Signature(arguments)}"


def prose(thing):
    text = inspect.cleandoc(thing.__doc__ or "")
    text = re.sub(r"\n {8}", " ", text)
    text = re.sub(r"^    (\*{0,2}\w+): ", r"- `\1`: ", text, flags=re.MULTILINE)
    return text.replace("Args:\n", "").replace("Example:\n    ", "Example: ").replace("\n    ", " ")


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
        for method in (getattr(thing, method) for method in METHODS.get(name, ())):
            blocks += [f"### {name}.{method.__name__}", f"`{signature(method.__name__, method)}`", prose(method)]
    frame = type(package.FrameExplorer().result.frame)
    blocks += ["## A frame", "What `read_frame` and `build_frame` give."]
    for method in (frame.buckle, frame.second_order, frame.follow):
        blocks += [f"### frame.{method.__name__}", f"`{signature(method.__name__, method)}`", prose(method)]
    return "\n\n".join(blocks) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
