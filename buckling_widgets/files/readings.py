"""Two columns of numbers out of a laboratory table, found by their headings or their units."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..errors import InputError, printable, quoted, unknown
from ..i18n import N_, _
from ..mechanics.arrays import Floats
from ..mechanics.columns.southwell import curves_over
from .sheets import Sheet, parse_sheet, split_number


@dataclass(frozen=True)
class Quantity:
    """What a column may be headed: with a word that starts like one of `words`, a symbol, or a unit alone."""

    name: str
    words: str
    symbols: str
    #: Each spelling in lower case, with its usual one and its size in SI units.
    units: dict[str, tuple[str, float]]


def _units(*units: tuple[str, str, float]) -> dict[str, tuple[str, float]]:
    return {spelling: (name, size) for name, others, size in units for spelling in (name.lower(), *others.split())}


LOAD = Quantity(
    N_("the load"),
    "load|force|sila|zatiz|obciaz|нагруз|сила|усил",
    "f|p|р",
    _units(
        ("N", "н", 1),
        ("kN", "кн", 1e3),
        ("MN", "мн", 1e6),
        ("daN", "", 10),
        ("kgf", "кгс kg кг kp", 9.80665),
        ("lbf", "lb lbs", 4.44822),
        ("kip", "kips", 4448.22),
    ),
)
DEFLECTION = Quantity(
    N_("the deflection"),
    "deflect|displac|pruhyb|vychyl|posun|ugie|wychyl|przemieszcz|strzalk|прогиб|перемещ|отклон",
    "δ|delta|w|v|y|u|d",
    _units(("mm", "мм", 1e-3), ("cm", "см", 1e-2), ("m", "м", 1), ("µm", "um μm мкм", 1e-6), ("in", "inch", 0.0254)),
)
SLENDERNESS = Quantity(N_("the slenderness"), "slender|stihl|smukl|гибк", "λ|lambda", {})
STRESS = Quantity(
    N_("the stress"),
    "stress|napet|naprez|напряж",
    "σ|sigma",
    _units(
        ("MPa", "мпа n/mm2", 1e6),
        ("Pa", "па", 1),
        ("kPa", "кпа", 1e3),
        ("GPa", "гпа", 1e9),
        ("ksi", "", 6.894757e6),
        ("psi", "", 6894.757),
    ),
)


class AmbiguousError(InputError):
    """The columns have to be named."""


@dataclass(frozen=True, eq=False)
class Column:
    """`unit` is empty and `size` is None if the table names no unit that is known."""

    name: str
    values: Floats
    unit: str
    size: float | None


def sample() -> Sheet:
    """A simulated test of a pinned steel strip."""
    return parse_sheet(Path(__file__).with_name("simulated-test.csv").read_bytes())


class Readings:
    """A sheet, with its heading found for two quantities."""

    def __init__(self, sheet: Sheet, wanted: tuple[Quantity, Quantity]) -> None:
        self._sheet, self._wanted = sheet, wanted
        rows = [cells for _number, cells in sheet.rows]
        numeric = [sum(map(bool, map(split_number, cells))) > 1 for cells in rows]
        named = (
            k
            for k, cells in enumerate(rows[:100])
            if not numeric[k] and all(any(_fits(c, q) > 1 for c in cells) for q in wanted)
        )
        top = next(named, None)
        self._start = next((k for k in range(top or 0, len(rows)) if numeric[k]), -1)
        if self._start < 0:
            raise InputError(
                _("No row has two numbers. Give a column for each of {first} and {second}.").format(
                    first=_(wanted[0].name), second=_(wanted[1].name)
                )
            )
        above = [cells for cells in rows[max(self._start - 1, 0) : self._start] if sum(map(bool, cells)) > 1]
        if top is not None:  # a first reading that lacks a number is no part of the heading
            self._start = next(
                k for k in range(top + 1, len(rows)) if any(map(split_number, rows[k])) and sum(map(bool, rows[k])) > 1
            )
            above = [cells for cells in rows[top : self._start] if sum(map(bool, cells)) > 1]
        width, self._headed = max(map(len, rows[self._start :])), bool(above)
        #: The columns that hold numbers, by their headings or else their places.
        self.columns: dict[str, int] = {}
        self._headings = [" ".join(cells[k] for cells in above if k < len(cells)).strip() for k in range(width)]
        for k, heading in enumerate(self._headings):
            if any(k < len(cells) and split_number(cells[k]) for cells in rows[self._start :]):
                name = printable(heading[:60]) or _("column {number}").format(number=k + 1)
                self.columns[f"{name} ({k + 1})" if name in self.columns else name] = k
        self._extra = next(
            (
                n
                for n, cells in sheet.rows[self._start :]
                if above and any(map(split_number, cells[max(map(len, above)) :]))
            ),
            0,
        )

    def read(self, names: Sequence[str | None] = (None, None)) -> tuple[Column, Column, list[str]]:
        """The two columns, and warnings. A name, or a place counted from 1, overrides the search."""
        if self._extra and not all(names):
            message = _("Line {line} has more numbers than the table has headings. Are decimal commas splitting them?")
            raise AmbiguousError(message.format(line=self._extra))
        if not any(names) and len(self.columns) == 2 and not self._headed and self._wanted[0] is LOAD:
            first, second, warnings = self._columns(list(self.columns))
            if not curves_over(first.values, second.values):
                first, second, warnings = self._columns(list(self.columns)[::-1])
            return (
                first,
                second,
                [
                    *warnings,
                    _("There are no headings. By the curve's shape, {name} is the load.").format(name=first.name),
                ],
            )
        chosen = [
            self._named(name) if name else self._find(quantity)
            for name, quantity in zip(names, self._wanted, strict=True)
        ]
        if len(self.columns) == 2 and chosen.count(None) == 1:
            chosen[chosen.index(None)] = next(name for name in self.columns if name not in chosen)
        if None in chosen or chosen[0] == chosen[1]:
            message = _("It is not clear which column holds {quantity}: {names}. Choose it.")
            quantity = self._wanted[chosen.index(None) if None in chosen else 1]
            raise AmbiguousError(
                message.format(quantity=_(quantity.name), names=", ".join(map(quoted, list(self.columns)[:12])))
            )
        return self._columns([name or "" for name in chosen])

    def _named(self, name: str) -> str:
        for known, place in self.columns.items():
            if name in (known, str(place + 1)):
                return known
        raise unknown(name, self.columns)

    def _find(self, quantity: Quantity) -> str | None:
        fits = {name: _fits(self._headings[k], quantity) for name, k in self.columns.items()}
        best = [name for name, fit in fits.items() if fit == max(fits.values()) > 0]
        return best[0] if len(best) == 1 else None

    def _columns(self, names: Sequence[str]) -> tuple[Column, Column, list[str]]:
        places, lines, skipped = [self.columns[name] for name in names], [], []
        for line, cells in self._sheet.rows[self._start :]:
            texts = [cells[k] if k < len(cells) else "" for k in places]
            found = [number for number in map(split_number, texts) if number]
            if len(found) == 2:
                lines.append((line, found))
            elif found:
                skipped.append(str(line))
        decimal = _decimal_mark([digits for _line, found in lines for digits, _unit in found], self._sheet.decimal)
        columns = []
        for side, (name, quantity) in enumerate(zip(names, self._wanted, strict=True)):
            units = {found[side][1].lower() for _line, found in lines} - {""}
            if len(units) > 1:
                raise InputError(_("Column {name} mixes units. Give all its numbers in one.").format(name=quoted(name)))
            unit, size = _unit(" ".join([self._headings[places[side]], *units]), quantity) or ("", None)
            columns.append(
                Column(name, np.array([_value(found[side][0], decimal, line) for line, found in lines]), unit, size)
            )
        message = _("These lines lack one of the two numbers, and are left out: {lines}.")
        return columns[0], columns[1], [message.format(lines=", ".join(skipped[:10]))] * bool(skipped)


def _words(heading: str) -> list[str]:
    bare = "".join(c for c in unicodedata.normalize("NFKD", heading.casefold()) if not unicodedata.combining(c))
    return re.findall(r"n/mm2|[^\W\d_]+", bare.replace("ł", "l"))


def _unit(heading: str, quantity: Quantity) -> tuple[str, float] | None:
    """What stands in brackets, or else the last word."""
    brackets = ["".join(_words(inside)) for inside in re.findall(r"[(\[]([^()\[\]]*)[)\]]", heading)]
    spellings = brackets[::-1] or _words(heading)[-1:]
    return next((quantity.units[spelling] for spelling in spellings if spelling in quantity.units), None)


def _fits(heading: str, quantity: Quantity) -> int:
    """A word counts for more than a symbol, and that for more than a unit."""
    words = _words(heading[:200])
    named = any(re.match(quantity.words, word) for word in words)
    symbol = bool(words) and bool(re.fullmatch(quantity.symbols, words[0]))
    return (4 if named else 2 * symbol) + bool(_unit(heading[:200], quantity))


def _decimal_mark(numbers: Sequence[str], usual: str) -> str:
    """Some number usually shows it. A table of nothing but 1,250 and the like does not."""
    for digits in numbers:
        marks = re.findall("[.,]", digits)
        if len(set(marks)) > 1 or (len(marks) == 1 and not re.fullmatch(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", digits)):
            return str(marks[-1])
    commas = [digits for digits in numbers if "," in digits]
    if commas and not usual:
        raise InputError(
            _("{value} can be read two ways. Write it with a decimal point, or with no mark.").format(
                value=quoted(commas[0])
            )
        )
    return "," if commas else "."


def _value(digits: str, decimal: str, line: int) -> float:
    group = re.escape("." if decimal == "," else ",")
    if re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}([{group} ']\d{{3}})+([{decimal}]\d*)?", digits):
        digits = re.sub(f"[{group} ']", "", digits)
    try:
        if abs(value := float(digits.replace(",", "."))) < 1e30 and (not value or abs(value) > 1e-30):
            return value
    except ValueError:
        pass
    raise InputError(
        _("Line {line}: {value} is not a number that can be used.").format(line=line, value=quoted(digits))
    )
