"""Markdown with LaTeX as HTML with MathML, which browsers set by themselves."""

import re
from collections.abc import Callable
from contextlib import suppress
from html import escape
from textwrap import dedent
from typing import Any

import mistune
from latex2mathml.converter import convert

# Code first, so that a dollar inside it stays one. Formulas are found before Markdown can read their _ and * and \\.
_CODE_OR_FORMULA = re.compile(
    r"(?P<code>^(?P<fence>```|~~~).*?^(?P=fence)|(?P<ticks>`+)[^`].*?(?P=ticks))|(?P<dollar>\\\\?\$)"
    r"|\$\$(?P<block>.+?)\$\$|\\\\\[(?P<bracketed>.+?)\\\\\]|\\\\\((?P<parenthesised>.+?)\\\\\)"
    r"|(?P<environment>\\begin\{(?P<name>[a-z]+\*?)\}.*?\\end\{(?P=name)\})"
    r"|\$(?P<inline>(?:\\.|[^$\\\n]|\n(?!\n))+?)\$",
    re.DOTALL | re.MULTILINE,
)
_MARK = "\ue000"  # for private use, so Markdown passes it on
# As in a trusted notebook, the text may hold any HTML and any address, such as a picture's attachment:.
_markdown = mistune.create_markdown(
    renderer=mistune.HTMLRenderer(escape=False, allow_harmful_protocols=True), plugins=["strikethrough", "table", "url"]
)


def to_html(source: str, unset: Callable[[str], Any] = lambda _what: None) -> str:
    """`unset` hears of each formula or command that is shown as it was typed."""
    formulas: list[str] = []

    def set_aside(found: re.Match[str]) -> str:
        if found["code"]:
            return found[0]
        if found["dollar"]:
            return "$"
        inline = found["inline"] or found["parenthesised"]
        latex = inline or found["block"] or found["bracketed"] or found["environment"]
        formulas.append(_mathml(latex, "inline" if inline else "block", unset))
        return f"{_MARK}{len(formulas) - 1}{_MARK}"

    html = str(_markdown(_CODE_OR_FORMULA.sub(set_aside, dedent(source).replace(_MARK, ""))))
    html = re.sub(rf"{_MARK}(\d+){_MARK}", lambda found: formulas[int(found[1])], html)
    return f"<div class='bw-prose'>{html}</div>"


def _mathml(latex: str, display: str, unset: Callable[[str], Any]) -> str:
    plain = re.sub(r"\\(?:begin|end)\{equation\*?\}|\\label\{[^}]*\}|\\nonumber|\\notag", "", latex)
    plain = re.sub(r"(\\(?:begin|end))\{(?:align|aligned|eqnarray\*?)\}", r"\1{align*}", plain)
    mathml, braces = "", re.findall(r"\\.|([{}])", plain)
    if braces.count("{") == braces.count("}"):  # the converter would guess
        with suppress(Exception):  # it has no common class for its refusals
            mathml = convert(plain, display=display)
    if not mathml:
        unset(latex)
        return f"<code>{escape(latex)}</code>"
    for command in re.findall(r"\\[A-Za-z]+", mathml):
        unset(command)
    return mathml
