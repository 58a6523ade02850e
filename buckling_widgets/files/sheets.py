"""A laboratory table or a class list, from CSV, TSV, xlsx or pasted text, as rows of cells."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from dataclasses import dataclass, field
from itertools import islice

from ..errors import InputError
from ..i18n import _
from .text import MAX_BYTES, decode, too_large

MAX_ROWS, MAX_COLUMNS = 20_000, 100
_MOST_UNPACKED = 5 * MAX_BYTES
_NUMBER = re.compile(r"(?P<number>[+-]?(\d[\d.,' ]*|[.,]\d+)([eE][+-]?\d{1,3})?) ?(?P<unit>[^\W\d]{1,4})?")


@dataclass(frozen=True, eq=False)
class Sheet:
    """The rows that are not empty, each with its number in the file."""

    rows: list[tuple[int, list[str]]] = field(repr=False)
    #: The decimal mark, where the kind of file tells it.
    decimal: str = ""


def split_number(cell: str) -> tuple[str, str] | None:
    """A cell's digits and any unit after them, or None if it is no number."""
    match = _NUMBER.fullmatch(cell) if len(cell) < 50 else None
    return (match["number"].strip(), match["unit"] or "") if match else None


def parse_sheet(content: bytes, of_numbers: bool = True) -> Sheet:
    """The kind of file is told from its content. A table that is not `of_numbers` may have a single column."""
    if len(content) > MAX_BYTES:
        raise too_large()
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(_("This is an old .xls workbook, or one with a password. Save it as .xlsx or as CSV."))
    sheet = _workbook(content, of_numbers) if content.startswith(b"PK\x03\x04") else _text(decode(content), of_numbers)
    if not sheet.rows:
        raise InputError(_("The file is empty."))
    return sheet


def _too_many_rows() -> InputError:
    return InputError(_("The table has more than the limit of {limit:,} rows.").format(limit=MAX_ROWS))


def _tidy(rows: list[list[str]]) -> list[tuple[int, list[str]]]:
    tidy = (
        [
            " ".join(unicodedata.normalize("NFC", cell).replace("−", "-").replace("–", "-").split())
            for cell in row[:MAX_COLUMNS]
        ]
        for row in rows
    )
    return [(number, cells) for number, cells in enumerate(tidy, 1) if any(cells)]


def _text(text: str, of_numbers: bool) -> Sheet:
    if text.rstrip().count("\n") >= MAX_ROWS:
        raise _too_many_rows()

    def split(lines: str, mark: str) -> list[list[str]]:
        if mark == " ":  # a unit in brackets belongs to the word before it
            return [re.split(r"\s+(?![\s(\[])", line.strip(), maxsplit=MAX_COLUMNS) for line in lines.split("\n")]
        try:
            return list(csv.reader(io.StringIO(lines), delimiter=mark, skipinitialspace=True))
        except csv.Error:
            return []

    def merit(mark: str) -> tuple[int, int]:
        """The most rows with two numbers, and then the fewest scraps in them."""
        rows = [[bool(split_number(c)) for c in cells if c] for _n, cells in _tidy(split(text[:20_000], mark))]
        rows = [row for row in rows if sum(row) > 1]
        return len(rows), (mark in "\t;") - sum(row.count(False) for row in rows) * (mark not in "\t;")

    def lines_split(mark: str) -> float:
        """A comma may well stand within a name."""
        return sum(len(cells) > 1 for cells in split(text[:20_000], mark)) * (0.5 if mark == "," else 1)

    mark = max("\t;,| ", key=merit) if of_numbers else max("\t;,|", key=lines_split)
    return Sheet(_tidy(split(text, mark)), "," if mark == ";" else "")


def _workbook(content: bytes, of_numbers: bool) -> Sheet:
    import openpyxl  # a third of a second

    try:
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist()) > _MOST_UNPACKED:
            raise _too_many_rows()
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions that hold no numbers
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            filled = []
            for page in book.worksheets[:10]:
                page.reset_dimensions()  # some programs write them wrong
                rows = list(islice(page.iter_rows(max_col=MAX_COLUMNS, values_only=True), MAX_ROWS + 1))
                if len(rows) > MAX_ROWS and any(value is not None for value in rows[-1]):
                    raise _too_many_rows()
                cells = _tidy([["" if value is None else str(value) for value in row] for row in rows])
                readings = sum(sum(map(bool, map(split_number, row))) > 1 for _n, row in cells)
                filled += [cells] * (readings > 1 if of_numbers else bool(cells) and page.sheet_state == "visible")
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in many ways, in zip, in XML and in openpyxl
        raise InputError(_("The file is not a workbook that can be read. Save it as .xlsx or as CSV.")) from None
    if len(filled) > 1:
        raise InputError(_("The workbook has tables on several sheets. Save the one that you want by itself."))
    return Sheet(filled[0] if filled else [])
