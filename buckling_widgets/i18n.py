"""Everything that depends on the reader's language: messages, symbols and the spelling of numbers.

A language is one file, locale/CODE.po. Its header names it, and gives its decimal mark and its course's symbols.
"""

import json
import math
import os
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache  # noqa: TID251
from pathlib import Path
from typing import Any, TypeVar, cast
from urllib.parse import parse_qs

LOCALE = Path(__file__).with_name("locale")
DEFAULT_VARIABLE = "BUCKLING_WIDGETS_LANG"
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_Function = TypeVar("_Function", bound=Callable[..., Any])
_CACHES: list[Any] = []


def cached(most: int | None = None) -> Callable[[_Function], _Function]:
    """The package's only kind of cache. Any may hold words or numbers, so a change of language empties them all."""

    def decorate(function: _Function) -> _Function:
        _CACHES.append(remembering := lru_cache(most)(function))
        return cast(_Function, remembering)

    return decorate


@dataclass(frozen=True)
class Language:
    """English needs no file."""

    code: str = "en"
    decimal_mark: str = "."
    symbols: Mapping[str, str] = field(default_factory=dict)
    messages: Mapping[str, str] = field(default_factory=dict)

    def gettext(self, message: str) -> str:
        return self.messages.get(message, message)


# Chosen at the first use, since a warm kernel imports the package before it knows its visitor.
_active: Language | None = None


def _header(code: str) -> dict[str, str]:
    """Read without a parser, whose time every page would pay for its list of languages."""
    with (LOCALE / f"{code}.po").open(encoding="utf-8") as file:
        joined = re.sub(r'"\s*\n"', "", file.read(4000))
    return dict(re.findall(r"(X-[\w-]+): *(.*?)\\n", joined))


def languages() -> dict[str, str]:
    """Each code with the language's own name for itself."""
    codes = sorted(path.stem for path in LOCALE.glob("*.po"))
    return {"en": "English"} | {code: _header(code).get("X-Language-Name", code) for code in codes}


@cache
def load(code: str) -> Language:
    """One of `languages`."""
    if code == "en":
        return Language()
    header = _header(code)
    pairs = (pair.partition("→") for pair in header.get("X-Symbols", "").split(";"))
    symbols = {ours.strip(): theirs.strip() for ours, arrow, theirs in pairs if arrow}
    return Language(code, header.get("X-Decimal-Mark", "."), symbols, _messages(code))


def _messages(code: str) -> dict[str, str]:
    if (parsed := LOCALE / f"{code}.json").exists():  # as the static site has them
        return json.loads(parsed.read_bytes())
    from babel.messages.pofile import read_po

    with (LOCALE / f"{code}.po").open("rb") as file:
        return {str(m.id): str(m.string) for m in read_po(file, ignore_obsolete=True) if m.id and m.string}


def choose(query: str, default: str = "") -> Language:
    """The first known language among a visitor's `?lang=`, the default and the server's own."""
    wanted = [*parse_qs(query).get("lang", ()), default, os.environ.get(DEFAULT_VARIABLE, "")]
    codes = (re.split("[-_]", code.lower())[0] for code in wanted if code)
    return load(next((code for code in codes if code in languages()), "en"))


def language() -> Language:
    """The one in use."""
    global _active
    _active = _active or choose(os.environ.get("QUERY_STRING", ""))
    return _active


def activate(code: str) -> None:
    """Change the language, unless a visitor's address names one."""
    global _active
    _active = choose(os.environ.get("QUERY_STRING", ""), code)
    for remembering in _CACHES:
        remembering.cache_clear()


def _(message: str) -> str:
    """Translate a message."""
    return (_active or language()).messages.get(message, message)


def N_(message: str) -> str:
    """Mark a message that is stored at import and translated when it is shown."""
    return message


def in_course_symbols(maths: str) -> str:
    """A formula as the language's course writes it. A letter after a backslash stays, as for the matrix K."""
    symbols = language().symbols
    # A symbol with a subscript is another symbol, and only an entry of its own changes it.
    keys = "".join(f"|{re.escape(key)}(?!_)" for key in sorted(symbols, key=len, reverse=True))
    return with_decimal_mark(re.sub(rf"\\(.){keys}", lambda found: found[1] or symbols[found[0]], maths))


def with_decimal_mark(digits: str) -> str:
    """Numbers that were written with a point, as the language writes them."""
    mark = language().decimal_mark
    return digits if mark == "." else re.sub(r"(?<=\d)\.(?=\d)", mark, digits)


def as_meant(typed: str) -> str:
    """Where the comma is the decimal mark, a typed 1,234 cannot be read two ways."""
    return typed if language().decimal_mark == "." else re.sub(r"^(\W*\d+),(?=\d{3}(?![\d.,]))", r"\1.", typed)


def list_mark() -> str:
    """What stands between numbers in a list or a CSV file."""
    return "," if language().decimal_mark == "." else ";"


@cached(256)
def format_number(value: float, figures: int = 4, *, pad: bool = False) -> str:
    """Round to significant figures. `pad` keeps trailing zeros, so that a live readout holds its width."""
    if not math.isfinite(value):
        raise ValueError(f"{value} cannot be shown as a number")
    mantissa, power = f"{value:.{figures - 1}e}".split("e")
    exponent = int(power)
    plain = -5 < exponent < 6
    digits = f"{float(f'{mantissa}e{power}') + 0.0:.{max(figures - 1 - exponent, 0)}f}" if plain else mantissa
    if "." in digits and not pad:
        digits = digits.rstrip("0").rstrip(".")
    return with_decimal_mark(digits).replace("-", "−") + ("" if plain else "×" + power_of_ten(exponent))


def format_decimals(value: float, decimals: int) -> str:
    """Round to decimal places, as a printed table does."""
    return with_decimal_mark(f"{round(value, decimals) + 0.0:.{decimals}f}").replace("-", "−")


def power_of_ten(exponent: int) -> str:
    """Such as 10⁻³."""
    return "10" + str(exponent).translate(_SUPERSCRIPTS)


def format_quantity(value: float, unit: str, figures: int = 4, *, pad: bool = False) -> str:
    """A number with its unit."""
    space = "" if unit in ("", "°") else " "
    return format_number(value, figures, pad=pad) + space + unit
