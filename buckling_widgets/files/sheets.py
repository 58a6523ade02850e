"""A laboratory table or a class list, from CSV, TSV, xlsx or pasted text, as rows of cells."""

import csv
import io
import os
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, chain, islice

from ..errors import InputError, printable
from ..i18n import _
from ..mechanics.memory import require
from .text import decode, read_bytes, too_large

MAX_BYTES, MAX_ROWS, MAX_COLUMNS = 30_000_000, 500_000, 100
_MOST_UNPACKED = 5 * MAX_BYTES
_FRACTION = r"(\d{1,3}[ -])?\d{1,3}[/⁄](2|4|8|16|32|64|128|10|100|1000)|(\d{1,3} ?)?[¼½¾⅛⅜⅝⅞]"
_DIGITS = r"(\d[\d.,' ]*|[.,]\d+)([eE][+-]?\d{1,3})?"
_NUMBER = re.compile(rf'(?P<number>[+-]?({_DIGITS}|{_FRACTION})) ?(?P<unit>[^\W\d¼½¾⅛⅜⅝⅞]{{1,4}}|["″])?')

#: A row's number in the file, and its cells.
Row = tuple[int, list[str]]


@dataclass(frozen=True, eq=False)
class Sheet:
    """The rows that are not empty."""

    rows: list[Row] = field(repr=False)
    #: The decimal mark, where the kind of file tells it.
    decimal: str = ""
    #: Of a workbook with several sheets, the name of each and the place of its first row.
    pages: Mapping[str, int] = field(default_factory=dict, repr=False)


def split_number(cell: str) -> tuple[str, str] | None:
    """A cell's digits and any unit after them, or None if it is no number."""
    match = _NUMBER.fullmatch(cell) if len(cell) < 50 else None
    return (match["number"].strip(), match["unit"] or "") if match else None


def has_two_numbers(cells: Iterable[str]) -> bool:
    """Whether a row can be a reading."""
    numbers = filter(split_number, cells)
    return bool(next(numbers, None) and next(numbers, None))


def read_sheet(path: str | os.PathLike[str], of_numbers: bool = True) -> Sheet:
    """From a file."""
    return parse_sheet(read_bytes(path, MAX_BYTES), of_numbers)


def parse_sheet(content: bytes, of_numbers: bool = True) -> Sheet:
    """The kind of file is told from its content. A table that is not `of_numbers` may have a single column."""
    if len(content) > MAX_BYTES:
        raise too_large(MAX_BYTES)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(_("This is an old .xls workbook, or one with a password. Save it as .xlsx or as CSV."))
    is_zip = content.startswith(b"PK\x03\x04")
    sheet = _workbook(content, of_numbers) if is_zip else _text(decode(content, MAX_BYTES), of_numbers)
    if not sheet.rows:
        raise InputError(_("The file is empty."))
    return sheet


def _too_many_rows() -> InputError:
    return InputError(_("The table has more than the limit of {limit:,} rows.").format(limit=MAX_ROWS))


def _tidy(rows: Iterable[Sequence[str]]) -> list[Row]:
    tidy = ([" ".join(cell.split()) for cell in row[:MAX_COLUMNS]] for row in rows)
    return [(number, cells) for number, cells in enumerate(tidy, 1) if any(cells)]


def _plain(text: str) -> str:
    return unicodedata.normalize("NFC", text).replace("−", "-").replace("–", "-")


def _text(text: str, of_numbers: bool) -> Sheet:
    if text.rstrip().count("\n") >= MAX_ROWS:
        raise _too_many_rows()
    text = _plain(text)

    def split(lines: str, mark: str) -> list[list[str]]:
        if mark == " ":  # a unit in brackets belongs to the word before it
            return [re.split(r"\s+(?![\s(\[])", line.strip(), maxsplit=MAX_COLUMNS) for line in lines.split("\n")]
        try:
            return list(csv.reader(io.StringIO(lines), delimiter=mark, skipinitialspace=True))
        except csv.Error:  # a quotation mark that is never closed
            return [line.split(mark, MAX_COLUMNS) for line in lines.split("\n")]

    def merit(mark: str) -> tuple[int, int]:
        """The most rows with two numbers, and then the fewest scraps in them."""
        rows = [[bool(split_number(c)) for c in cells if c] for _n, cells in _tidy(split(text[:20_000], mark))]
        rows = [row for row in rows if sum(row) > 1]
        return len(rows), (mark in "\t;") - sum(row.count(False) for row in rows) * (mark not in "\t;")

    def lines_split(mark: str) -> float:
        """A comma may well stand within a name."""
        return sum(len(cells) > 1 for cells in split(text[:20_000], mark)) * (0.5 if mark == "," else 1)

    mark = max("\t;,| ", key=merit) if of_numbers else max("\t;,|", key=lines_split)
    sample = text[:20_000]
    cells = sum(map(bool, chain.from_iterable(split(sample, mark)))) * len(text) / max(len(sample), 1)
    # With what is then made of the rows.
    require(380 * text.count("\n") + 60 * cells + 4 * len(text))
    return Sheet(_tidy(split(text, mark)), "," if mark == ";" else "")


def _workbook(content: bytes, of_numbers: bool) -> Sheet:
    import openpyxl  # a third of a second

    try:
        unpacked = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist())
        if unpacked > _MOST_UNPACKED:
            raise _too_many_rows()
        require(5 * unpacked)
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions that hold no numbers
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            filled: dict[str, list[Row]] = {}
            for page in book.worksheets[:10]:
                page.reset_dimensions()  # some programs write them wrong
                rows = islice(page.iter_rows(values_only=True), MAX_ROWS + 1)
                cells = _tidy(
                    ["" if value is None else _plain(str(value)) for value in row[:MAX_COLUMNS]] for row in rows
                )
                if cells and cells[-1][0] > MAX_ROWS:
                    raise _too_many_rows()
                readings = (row for _number, row in cells if has_two_numbers(row))
                if any(islice(readings, 1, None)) if of_numbers else cells and page.sheet_state == "visible":
                    filled[printable(page.title)] = cells
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in many ways, in zip, in XML and in openpyxl
        raise InputError(_("The file is not a workbook that can be read. Save it as .xlsx or as CSV.")) from None
    if len(filled) > 1 and not of_numbers:
        raise InputError(_("The workbook has tables on several sheets. Save the one that you want by itself."))
    starts = list(accumulate(map(len, filled.values()), initial=0))
    if starts[-1] > MAX_ROWS:
        raise _too_many_rows()
    pages = dict(zip(filled, starts, strict=False)) if len(filled) > 1 else {}
    return Sheet([row for cells in filled.values() for row in cells], "", pages)
