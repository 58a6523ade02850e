"""A mistake in a served notebook: the details for the terminal, and a plain sentence for the visitor."""

import logging
import re
import sys
from contextvars import ContextVar
from html import escape
from textwrap import indent
from typing import Any, NamedTuple

from traitlets.config import Config

from ...i18n import N_, Language, _

_FOR_THE_VISITOR = N_("This page has a mistake, so a part of it is missing. Please tell whoever gave you its address.")
# Colours, and whatever else would steer a terminal.
_UNPRINTABLE = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0b-\x1f\x7f-\x9f]")


class Visit(NamedTuple):
    """What Voila's hooks are not told."""

    notebook: str
    language: Language


#: Each request has a context of its own, which the task that runs its cells inherits.
VISIT: ContextVar[Visit] = ContextVar("visit")


def report_mistakes(config: Config) -> None:
    """In place of Voila's advice, which names flags that only its own command takes."""
    config.VoilaExecutor.on_cell_error = _cell_failed
    config.VoilaExecutor.cell_error_instruction = _(_FOR_THE_VISITOR)
    logging.getLogger("traitlets").addHandler(_OtherFailures(logging.ERROR))


def _cell_failed(cell: Any, cell_index: int, execute_reply: Any) -> None:
    visit, error = VISIT.get(), execute_reply["content"]
    frames = (_UNPRINTABLE.sub("", frame).strip() for frame in error.get("traceback", ()))
    where = [frame for frame in frames if frame.startswith("Cell In")] or [cell.source]
    what = f"{error.get('ename')}: {error.get('evalue')}"
    heading = _("Mistake in {notebook}, cell {number}:").format(notebook=visit.notebook, number=cell_index + 1)
    _tell(heading, "\n".join([*where, what]))
    sentence = f"<p role='alert'>{escape(visit.language.gettext(_FOR_THE_VISITOR))}</p>"
    notice = {"output_type": "display_data", "data": {"text/html": sentence}, "metadata": {}}
    cell.outputs = [output for output in cell.outputs if output["output_type"] != "error"]
    cell.outputs.append(type(cell)(notice))


class _OtherFailures(logging.Handler):
    """Voila only logs what is no exception in a cell, such as a kernel that has died."""

    def emit(self, record: logging.LogRecord) -> None:
        visit, error = VISIT.get(None), record.exc_info and record.exc_info[1]
        if visit and error and not hasattr(error, "ename"):  # a cell's own error has been told
            heading = _("{notebook} could not be run:").format(notebook=visit.notebook)
            _tell(heading, f"{type(error).__name__}: {error}")


def _tell(heading: str, details: str) -> None:
    print(_UNPRINTABLE.sub("", f"{heading}\n{indent(details, '    ')}"), file=sys.stderr, flush=True)
