"""Text with symbols in it. Only our own templates are read as markup: the values put into them stay text."""

import re
import unicodedata
from collections.abc import Iterable
from string import Formatter
from typing import Literal, TypeAlias, cast

from ..i18n import cached, format_number, format_quantity, in_course_symbols, list_mark

# A "fraction", its "over" and a "root" mark where a part begins, up to its "end". A page sets those parts one above
# another, and everywhere else the marks' own text stands in one line with them.
Style: TypeAlias = Literal[
    "plain", "symbol", "barred", "subscript", "superscript", "answer", "fraction", "over", "root", "end", "unknown"
]
Text: TypeAlias = tuple[tuple[str, Style], ...]

SUBSCRIPT_SIZE = 0.75
#: How far each kind of index is lowered, in ems.
DROPS: dict[Style, float] = {"subscript": 0.22, "superscript": -0.36}
_POWERS = "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵀ"
_MATHS = re.compile(
    rf"_(?P<subscript>[^\W_{_POWERS}]+)|(?P<barred>\w\u0304)|(?P<symbol>[^\W\d_{_POWERS}½π]+)|(?P<plain>.)"
)

# Widths in Helvetica and Arial, in ems. Labels are placed by these before any browser has seen them.
_WIDTHS = {
    character: width
    for characters, width in [
        ("ijl'", 0.23),
        (" .,:;!/ftI[]", 0.28),
        ("r()-°²³⁴⁵⁶⁷⁸⁹⁰¹⁻·", 0.35),
        ("cksvxyzJ", 0.5),
        ("0123456789abdeghnopquL–", 0.56),
        ("=+−×<>≥≤δθφλσχπFTZ", 0.6),
        ("ABEKPSVXY", 0.67),
        ("mMжшщюфы", 0.84),
        ("W%@ЖШЩЮМФЫ—…", 1.0),
    ]
    for character in characters
}


def rich(template: str, **values: str | Text) -> Text:
    """Fill in a template. `$F_k$` is set as mathematics, `**{x}**` as the answer, and `{x}` takes a value."""
    runs: list[tuple[str, Style]] = []
    for text, style, is_field in _parsed(template):
        value = values[text] if is_field else text
        for run in [(value, style)] if isinstance(value, str) else value:
            if runs and runs[-1][1] == run[1] == "plain":
                runs[-1] = runs[-1][0] + run[0], "plain"
            else:
                runs.append(run)
    return tuple(runs)


def maths(formula: str) -> Text:
    """Letters in italics, with what follows an underscore as a subscript, in the course's symbols."""
    runs = _MATHS.finditer(in_course_symbols(formula))
    return tuple((run[run.lastgroup], cast(Style, run.lastgroup)) for run in runs if run.lastgroup)


def literal(text: str) -> Text:
    """Text shown exactly as it is."""
    return ((text, "plain"),)


def number(value: float, unit: str = "", figures: int = 4) -> Text:
    """A rounded number, with its unit if it has one."""
    return literal(format_quantity(value, unit, figures))


def indexed(symbol: str, index: object) -> Text:
    """A symbol with a subscript that is not known in advance."""
    return (symbol, "symbol"), (str(index), "subscript")


def joined(texts: Iterable[Text], gap: str = " ") -> Text:
    """Several texts as one list."""
    return tuple(run for text in texts for run in (*literal(list_mark() + gap), *text))[1:]


def signed_sum(terms: Iterable[tuple[float, Text]]) -> Text:
    """Multiples of symbols as on paper, such as 2λ − ν + 3. A term without a symbol is a plain number."""
    text: Text = ()
    for coefficient, symbol in (term for term in terms if term[0]):
        size, signs = format_number(abs(coefficient)), (" + ", " − ") if text else ("", "−")
        if symbol:
            size = "" if size == "1" else size + "·" * ("×" in size)
        text += literal(signs[bool(coefficient < 0)] + size) + symbol
    return text or literal("0")


def plain(text: Text) -> str:
    """The words alone, for a file or a screen reader."""
    forms = {"subscript": "_{}", "superscript": "^({})", "unknown": "[{}]"}
    return "".join(forms.get(style, "{}").format(run) for run, style in text)


@cached(512)
def text_width(text: Text) -> float:
    """The width in ems."""
    return sum(sum(map(_width, run)) * (SUBSCRIPT_SIZE if style in DROPS else 1) for run, style in text)


def _width(character: str) -> float:
    if character in _WIDTHS:
        return _WIDTHS[character]
    if unicodedata.combining(character):
        return 0.0
    return 1.0 if unicodedata.east_asian_width(character) == "W" else 0.76 if character.isupper() else 0.66


@cached(1024)
def _parsed(template: str) -> tuple[tuple[str, Style, bool], ...]:
    pieces: list[tuple[str, Style, bool]] = []
    for part in re.split(r"(\$[^$]*\$|\*\*.*?\*\*)", template):
        if part.startswith("$"):
            pieces += [(run, kind, False) for run, kind in maths(part[1:-1])]
            continue
        style: Style = "answer" if part.startswith("**") else "plain"
        for words, name, _spec, _conversion in Formatter().parse(part.replace("**", "")):
            pieces += [(text, style, is_field) for text, is_field in ((words, False), (name, True)) if text]
    return tuple(pieces)
