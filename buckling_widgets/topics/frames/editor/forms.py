"""The editor's buttons and fields as HTML. Each carries a key, under which static/editor.js reports its use."""

from collections.abc import Mapping, Sequence
from html import escape


def button(key: str, label: str, pressed: bool | None = None, enabled: bool = True, spoken: str = "") -> str:
    """`pressed` makes it one of a set to choose from. `spoken` names it for a screen reader, where the label cannot."""
    state = "" if pressed is None else f" aria-pressed='{str(pressed).lower()}'"
    # Not `disabled`, which would drop the keyboard's focus at the end of the undo list.
    state += "" if enabled else " aria-disabled='true'"
    state += f" aria-label='{escape(spoken)}'" if spoken else ""
    return f"<button type='button' data-key='{escape(key)}'{state}>{escape(label)}</button>"


def field(key: str, name: str, value: str | bool, options: Mapping[str, str] | None = None) -> str:
    """A check box, a list to choose from, or a line of text."""
    common = f"data-key='{escape(key)}' aria-label='{escape(name)}'"
    if isinstance(value, bool):
        return f"<input type='checkbox' {common}{' checked' * value}>"
    if options is None:
        return f"<input type='text' {common} value='{escape(value)}' autocomplete='off' spellcheck='false'>"
    items = (
        f"<option value='{escape(k)}'{' selected' * (k == value)}>{escape(label)}</option>"
        for k, label in options.items()
    )
    return f"<select {common}>{''.join(items)}</select>"


def labelled(key: str, name: str, value: str | bool, options: Mapping[str, str] | None = None) -> str:
    """A field with its name beside it."""
    return f"<label>{escape(name)}{field(key, name, value, options)}</label>"


def line(*controls: str) -> str:
    """Controls side by side."""
    return f"<div class='bw-line'>{''.join(controls)}</div>"


def status(text: str, warning: bool = False) -> str:
    """One sentence."""
    return f"<p class='{'bw-warning' if warning else 'bw-aside'}'>{escape(text)}</p>"


def table(title: str, heading: Sequence[str], rows: Sequence[Sequence[str]], after: str) -> str:
    """The cells and `after` are controls. The last column has no heading."""
    head = "".join(f"<th>{escape(name)}</th>" for name in heading) + "<td></td>" if rows else ""
    body = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in rows)
    grid = f"<div class='bw-table'><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
    return f"<section><h3>{escape(title)}</h3>{grid}{after}</section>"
