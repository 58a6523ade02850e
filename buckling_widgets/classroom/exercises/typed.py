"""An answer as a student writes it: 2.5, 250 cm, 5/2, 1.5√3·ν. It is parsed, and never evaluated."""

import math
import re
from collections.abc import Mapping
from contextlib import suppress

from ...errors import InputError, not_a_number
from ...files.quantities import read_typed

_SPELLINGS = {"ν": "ν|nu|v", "EI": "E[IJ]", "L": "L", "π": "π|pi"}
_NUMBER = r"(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+|\s*[*·×x]\s*10\^[+-]?\d+)?"
_ROOT, _TIMES = r"√|sqrt", r"[*·⋅×]"
_LONGEST = 100  # which also bounds the depth of brackets


def readings(text: str, unit: str, symbols: Mapping[str, float]) -> list[float]:
    """1,803 is read both ways, so that the verdict does not depend on the language of the page."""
    text = text.rpartition("=")[2].strip().lstrip("≈~")
    if re.match(r"\W*[1-9]\d{0,2},\d{3}(?![\d.,])", text):
        return [_read(text.replace(",", mark, 1), unit, symbols) for mark in (".", "")]
    return [_read(text, unit, symbols)]


def _read(text: str, unit: str, symbols: Mapping[str, float]) -> float:
    with suppress(InputError, ArithmeticError):
        if len(text) <= _LONGEST:
            return _Product(text, symbols).with_unit(unit)
    if "/" in re.split(r"[^\W\dLl]", text)[0]:  # a slider reads L/2 as a half
        raise not_a_number(text)
    return read_typed(text, unit)


class _Product:
    """Numbers, π, square roots, brackets and the step's symbols, multiplied and divided from left to right.

    Each part gives its value and its power of the symbols: ν stands for 1, and yet 2/ν is not 2ν.
    """

    def __init__(self, text: str, symbols: Mapping[str, float]) -> None:
        self._text = self._rest = text
        self._symbols = symbols

    def with_unit(self, unit: str) -> float:
        """The whole text, which may end in a unit."""
        sign = -1 if self._take("[-−–]") else 1
        value, power = self._product()
        if power not in (0, 1) or not math.isfinite(value) or re.match(r"\s*[\d.,/^]", self._rest):
            raise not_a_number(self._text)
        return sign * value * read_typed(f"1 {self._rest}", unit)

    def _take(self, pattern: str) -> str:
        found = re.match(rf"\s*({pattern})", self._rest, re.IGNORECASE)
        self._rest = self._rest[found.end() :] if found else self._rest
        return found[1] if found else ""

    def _product(self) -> tuple[float, float]:
        value, power = self._needed()
        while True:
            if self._take("/"):
                divisor, lower = self._needed()
                value, power = value / divisor, power - lower
            elif factor := self._needed() if self._take(_TIMES) else self._named():
                value, power = value * factor[0], power + factor[1]
            else:
                return value, power

    def _needed(self) -> tuple[float, float]:
        if digits := self._take(_NUMBER):
            return read_typed(digits.replace(",", "."), ""), 0
        if factor := self._named():
            return factor
        raise not_a_number(self._text)

    def _named(self) -> tuple[float, float] | None:
        """A factor that needs no sign before it."""
        if self._take(_ROOT):
            value, power = self._needed()
            return math.sqrt(value), power / 2
        if self._take(r"\("):
            inner = self._product()
            if not self._take(r"\)"):
                raise not_a_number(self._text)
            return inner
        for symbol, value in {"π": math.pi, **self._symbols}.items():
            if self._take(rf"(?:{_SPELLINGS[symbol]})(?![a-z])"):
                return value, symbol != "π"
        return None
