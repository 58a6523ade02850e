"""The parameter for a laboratory table."""

import os
from typing import Any

import ipywidgets

from ..errors import InputError, quoted
from ..files.sheets import Sheet, parse_sheet
from ..files.text import read_bytes
from ..i18n import _
from .parameters import Changed, Control, Parameter, Typed, group
from .upload import Upload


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
            return parse_sheet(read_bytes(value))
        if value is None or isinstance(value, Sheet):
            return value
        raise InputError(_("give a table's text or its path, not {value}.").format(value=quoted(value)))

    def control(self, changed: Changed) -> Control:
        upload = Upload(_("Open a table…"), ".csv,.tsv,.txt,.xlsx", changed)
        pasted = ipywidgets.Textarea(
            placeholder=_("or paste it here, and click outside"), rows=2, continuous_update=False
        )
        pasted.observe(lambda change: changed(Typed(change["new"])), "value")
        return Control(
            group([ipywidgets.Label(_(self.look["label"])), upload, pasted], "bw-sheet"), lambda _value, _owner: None
        )
