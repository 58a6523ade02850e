"""Tables as CSV that a spreadsheet opens without running anything."""

import csv
import io
from collections.abc import Iterable, Sequence


def to_csv(rows: Iterable[Sequence[str | float]]) -> bytes:
    """UTF-8 with a byte-order mark, which Excel needs to show Greek letters."""
    text = io.StringIO()
    csv.writer(text).writerows([_cell(value) for value in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _cell(value: str | float) -> str:
    if not isinstance(value, str):
        return f"{value + 0.0:.10g}"
    return "'" + value if value.lstrip().startswith(("=", "+", "-", "@")) else value
