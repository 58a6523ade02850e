"""Markdown as HTML, as Jupyter has it. Its formulas are marked for formulas.js."""

import re
from html import escape, unescape
from textwrap import dedent

import mistune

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
    renderer=mistune.HTMLRenderer(escape=False, allow_harmful_protocols=True),
    plugins=["strikethrough", "table", "url", "task_lists"],
)


def to_html(source: str) -> str:
    """A heading's id is its text, with hyphens for the spaces."""
    formulas: list[str] = []

    def set_aside(found: re.Match[str]) -> str:
        if found["code"]:
            return found[0]
        if found["dollar"]:
            return "$"
        inline = found["inline"] or found["parenthesised"]
        latex = rf"\({inline}\)" if inline else found["environment"] or rf"\[{found['block'] or found['bracketed']}\]"
        formulas.append(f"<span class='bw-formula-source'>{escape(latex)}</span>")
        return f"{_MARK}{len(formulas) - 1}{_MARK}"

    html = str(_markdown(_CODE_OR_FORMULA.sub(set_aside, dedent(source).replace(_MARK, ""))))
    html = re.sub(rf"{_MARK}(\d+){_MARK}", lambda found: formulas[int(found[1])], html)
    html = re.sub(
        r"<(h\d)>(.*?)</\1>", lambda h: f'<{h[1]} id="{escape(words(h[2]).replace(" ", "-"))}">{h[2]}</{h[1]}>', html
    )
    return f"<div class='bw-prose'>{html}</div>"


def words(html: str) -> str:
    """Without the markup."""
    return unescape(re.sub("<.*?>", "", html))
