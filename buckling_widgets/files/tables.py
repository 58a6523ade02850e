"""Tables as CSV or xlsx that a spreadsheet opens without running anything."""

import csv
import io
from collections.abc import Iterable, Sequence

from ..errors import printable
from ..i18n import list_mark, with_decimal_mark


def to_csv(rows: Iterable[Sequence[str | float]]) -> bytes:
    """UTF-8 with a byte-order mark, which Excel needs to show Greek letters, and the language's separators."""
    text = io.StringIO()
    csv.writer(text, delimiter=list_mark()).writerows([_cell(value) for value in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _cell(value: str | float) -> str:
    if not isinstance(value, str):
        return with_decimal_mark(f"{value + 0.0:.10g}")
    return "'" + value if value.lstrip().startswith(("=", "+", "-", "@")) else value


def to_xlsx(rows: Iterable[Sequence[str | float]]) -> bytes:
    """A workbook in which text stays text, even where it looks like a formula, a number or a date."""
    import openpyxl  # a third of a second

    book, content, widths = openpyxl.Workbook(), io.BytesIO(), dict[str, int]()
    page = book.active
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell = page.cell(number, column, printable(value) if isinstance(value, str) else value)
            if isinstance(value, str):
                cell.data_type, cell.number_format = "s", "@"
            widths[cell.column_letter] = max(widths.get(cell.column_letter, 0), len(str(value)))
    for letter, width in widths.items():
        page.column_dimensions[letter].width = min(width, 60) + 2
    page.freeze_panes = "B2"
    book.save(content)
    return content.getvalue()
