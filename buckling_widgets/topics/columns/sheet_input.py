"""The parameter for a laboratory sheet."""

import os
from typing import Any

import ipywidgets

from ...errors import InputError, damaged_link, quoted
from ...explorer.parameters import Changed, Control, Parameter, TooLargeToStoreError, Typed, group
from ...explorer.upload import Upload
from ...files.sheets import MAX_BYTES, MAX_COLUMNS, MAX_ROWS, Sheet, parse_sheet, read_sheet
from ...i18n import _

SheetSource = str | os.PathLike[str] | Sheet | None
_MOST_STORED = 50_000  # rows: more would never fit a page's state, and packing them would hold up every click


class SheetFile(Parameter[Sheet | None]):
    """The path of a table, its text, or an upload. Text has more than one line, and a path has not."""

    stays_at_hand = True

    def check(self, value: Any) -> Sheet | None:
        if isinstance(value, Upload):
            return parse_sheet(value.content())
        if isinstance(value, Typed) or (isinstance(value, str) and "\n" in value):  # a visitor's text is never a path
            text = value.text if isinstance(value, Typed) else value
            return parse_sheet(text.encode(errors="replace")) if text.strip() else None
        if isinstance(value, str | os.PathLike):
            return read_sheet(value)
        if value is None or isinstance(value, Sheet):
            return value
        raise InputError(_("give a table's text or its path, not {value}.").format(value=quoted(value)))

    def dumped(self, value: Sheet | None) -> Any:
        if value and len(value.rows) > _MOST_STORED:
            raise TooLargeToStoreError
        return value and {"rows": value.rows, "decimal": value.decimal} | (
            {"pages": value.pages} if value.pages else {}
        )

    def loaded(self, stored: Any) -> Sheet | None:
        match stored:
            case None:
                return None
            case {"rows": [_first, *_others] as rows, "decimal": "" | "," as decimal} if all(map(_is_row, rows)):
                if _are_pages(pages := stored.get("pages", {})):
                    return Sheet([(number, cells) for number, cells in rows[:MAX_ROWS]], decimal, pages)
        raise damaged_link()

    def control(self, changed: Changed) -> Control:
        upload = Upload(_("Open a table…"), ".csv,.tsv,.txt,.xlsx", changed, MAX_BYTES)
        pasted = ipywidgets.Textarea(
            placeholder=_("or paste it here, and click outside"), rows=2, continuous_update=False
        )
        pasted.observe(lambda change: changed(Typed(change["new"])), "value")
        return Control(
            group([ipywidgets.Label(_(self.look["label"])), upload, pasted], "bw-sheet"), lambda _value, _owner: None
        )


def _are_pages(pages: Any) -> bool:
    return isinstance(pages, dict) and len(pages) <= 10 and all(isinstance(start, int) for start in pages.values())


def _is_row(row: Any) -> bool:
    match row:
        case [int(), list(cells)]:
            return len(cells) <= MAX_COLUMNS and all(isinstance(cell, str) for cell in cells)
    return False
