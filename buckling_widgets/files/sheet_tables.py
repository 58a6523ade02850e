"""The tables of numbers in a sheet, each under its own headings."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, zip_longest

import numpy as np

from ..errors import InputError, printable, quoted
from ..i18n import _
from ..mechanics.arrays import Floats, Ints
from .headings import SUMMARY, says, words
from .sheets import Row, Sheet, has_two_numbers, split_number

#: Given the cells of a row, whether they name the quantities that are looked for.
NamesThem = Callable[[Sequence[str]], bool]


@dataclass(eq=False)
class Table:
    """`rows` are those with numbers. Without headings, `headings` is empty."""

    headings: list[str]
    rows: list[Row]
    decimal: str
    page: str
    title: str

    @property
    def name(self) -> str:
        """Its sheet or its title, and its lines."""
        lines = _("lines {first} to {last}").format(first=self.rows[0][0], last=self.rows[-1][0])
        return ", ".join(filter(None, [self.page, self.title, lines]))

    @cached_property
    def columns(self) -> dict[str, int]:
        """The places of those that hold numbers, by their headings or else their numbers."""
        found: dict[str, int] = {}
        for k in range(max(len(cells) for _line, cells in self.rows)):
            if any(k < len(cells) and cells[k] and split_number(cells[k]) for _line, cells in self.rows):
                name = printable(self.heading(k)[:60]) or _("column {number}").format(number=k + 1)
                found[f"{name} ({k + 1})" if name in found else name] = k
        return found

    def heading(self, place: int) -> str:
        """Empty if there is none."""
        return self.headings[place] if place < len(self.headings) else ""

    def overfull_line(self) -> int | None:
        """The first with more numbers than there are headings, if decimal commas can have split them."""
        width = len(self.headings)
        overfull = (
            n for n, cells in self.rows if 0 < width < len(cells) and all(map(split_number, cells[: width + 1]))
        )
        line = next(overfull, None)
        return (
            None if line is None or any(re.search(r"\d[.,]\d", c) for _n, cells in self.rows for c in cells) else line
        )

    def split_by(self, place: int) -> list["Table"]:
        """One for each value in a column, if every one has a few rows."""
        groups: dict[str, list[Row]] = {}
        name = ""
        for row in self.rows:
            name = "".join(row[1][place : place + 1]) or name
            groups.setdefault(name, []).append(row)
        if len(groups) < 2 or min(map(len, groups.values())) < 3:
            return [self]
        return [replace(self, rows=rows, title=printable(name[:40])) for name, rows in groups.items()]

    def numbers(self, places: Sequence[int]) -> tuple[Ints, list[Floats], list[set[str]], list[int]]:
        """The lines that have all these columns, each column's values and units, and the lines that have only some."""
        found = [[split_number(cells[k]) if k < len(cells) else None for _line, cells in self.rows] for k in places]
        counts = np.sum([[number is not None for number in column] for column in found], axis=0)
        all_lines, whole = (
            np.array([line for line, _cells in self.rows]),
            np.flatnonzero(counts == len(places)).tolist(),
        )
        columns = [[number for row in whole if (number := column[row])] for column in found]
        decimal = _decimal_mark([digits for column in columns for digits, _unit in column], self.decimal)
        lines = all_lines[whole]
        values = [
            np.array(
                [_value(digits, decimal, line) for (digits, _unit), line in zip(column, lines.tolist(), strict=True)]
            )
            for column in columns
        ]
        units = [{unit.lower() for _digits, unit in column if unit} for column in columns]
        return lines, values, units, all_lines[(counts > 0) & (counts < len(places))].tolist()


def find_tables(sheet: Sheet, names_them: NamesThem) -> list[Table]:
    """A table goes on through notes and empty lines, and through its own headings at the top of a new page."""
    pages = sheet.pages or {"": 0}
    bounds = pairwise([*pages.values(), len(sheet.rows)])
    tables: list[Table] = []
    for page, (start, end) in zip(pages, bounds, strict=True):
        for table in _tables(_upright(sheet.rows[start:end], names_them), names_them, sheet.decimal, page):
            if (
                tables
                and (tables[-1].page, tables[-1].headings) == (page, table.headings)
                and _goes_on(tables[-1], table)
            ):
                tables[-1].rows += table.rows
            else:
                tables.append(table)
    return tables


def _upright(rows: list[Row], names_them: NamesThem) -> list[Row]:
    """A table that runs across the page is turned, and its columns then count as lines."""
    across = [cells for _line, cells in rows[:20] if has_two_numbers(cells)]
    if len(rows) > 20 or not names_them([cells[0] for cells in across]) or any(names_them(c) for _line, c in rows):
        return rows
    return [(number, list(cells)) for number, cells in enumerate(zip_longest(*across, fillvalue=""), 1)]


def _tables(rows: Sequence[Row], names_them: NamesThem, decimal: str, page: str) -> Iterator[Table]:
    table, text, short = None, list[Row](), list[Row]()
    for place, row in enumerate(rows):
        cells = row[1]
        if place < 100 and names_them([cell for cell in cells if not split_number(cell)][:3]):
            text.append(row)  # whatever has been worked out beside it
            continue
        if not has_two_numbers(cells):
            filled = [cell for cell in cells if cell]
            # A reading that lacks a number is no part of a heading.
            is_short = len(filled) < 3 or bool(text or table)
            (short if is_short and any(map(split_number, filled)) else text).append(row)
            continue
        first = next(filter(None, cells))
        if first[0].isalpha() and len(words(first)) < 3 and says(first, SUMMARY):
            continue
        if text or not table:
            headings, title = _headings(text, names_them)
            apart = not table or not table.headings or names_them(headings) or text[0][0] > table.rows[-1][0] + 1
            if not table or (headings and apart):
                if table:
                    yield table
                table = Table(headings, [], decimal, page, title)
                short = [(number, others) for number, others in short if text and headings and number > text[-1][0]]
            text = []
        table.rows += [*short, row]
        short = []
    if table:
        table.rows += [row for row in short if not text or row[0] < text[0][0]]
        yield table


def _headings(text: Sequence[Row], names_them: NamesThem) -> tuple[list[str], str]:
    """From the row that names the quantities down, or else the last row with any units under it. Also the title."""
    wide = [cells for _line, cells in text[-100:] if sum(map(bool, cells)) > 1 and any(map(words, cells))]
    named = [k for k, cells in enumerate(wide) if names_them(cells)]
    has_units = len(wide) > 1 and all(re.fullmatch(r"[(\[].*[)\]]|\S{0,5}", cell) for cell in wide[-1])
    rows = wide[named[-1] :][:4] if named else wide[-1 - has_units :]
    headings = [
        " ".join(cells[k] for cells in rows if k < len(cells) and cells[k] != "n/a").strip()
        for k in range(max(map(len, rows), default=0))
    ]
    titles = [cell for _line, cells in text if sum(map(bool, cells)) == 1 for cell in cells if cell]
    return headings, printable(titles[-1][:40]) if titles else ""


def _goes_on(table: Table, other: Table) -> bool:
    """Whether the numbers carry on where they were. Those of another specimen start again."""
    votes = 0
    for cells in zip(table.rows[0][1], table.rows[-1][1], other.rows[0][1], strict=False):
        try:
            first, last, following = (float(cell.replace(",", ".")) for cell in cells)
        except ValueError:
            continue
        votes += int(np.sign(abs(following - first) - abs(following - last)))
    return votes > 0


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
    group = "." if decimal == "," else ","
    if (group in digits or " " in digits or "'" in digits) and re.fullmatch(
        rf"[+-]?[1-9]\d{{0,2}}([{group} ']\d{{3}})+([{decimal}]\d*)?", digits
    ):
        digits = re.sub(f"[{group} ']", "", digits)
    try:
        value = float(digits.replace(",", "."))
    except ValueError:
        value = _fraction(digits)
    if abs(value) < 1e30:
        return value if abs(value) > 1e-30 else 0.0
    raise InputError(
        _("Line {line}: {value} is not a number that can be used.").format(line=line, value=quoted(digits))
    )


def _fraction(digits: str) -> float:
    """Such as 1/8, 1 1/8, 1-1/8 or 1⅛. Anything else is not a number."""
    spelled = unicodedata.normalize("NFKD", re.sub(r"(?<=\d)(?=[¼-¾⅛-⅞])", " ", digits))
    if not (found := re.fullmatch(r"([+-]?)(?:(\d+)[ -])?(\d+)[/⁄](\d+)", spelled)):
        return np.nan
    return (-1 if found[1] == "-" else 1) * (int(found[2] or 0) + int(found[3]) / int(found[4]))
