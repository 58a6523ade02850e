"""Runs one page at export as the browser will, in each language, and records how it opens."""

import json
import os
import sys
import traceback
from pathlib import Path
from typing import Any

from .kernel import Kernel

# isort: split
from ....i18n import language, languages
from . import comms

#: What a picture is given on a phone of 390 px.
_NARROW = 358


def main() -> None:
    """The request is on standard input. The record goes to a file, since the notebook may write to any stream."""
    request = json.load(sys.stdin)
    opened: set[str] = set()
    record: dict[str, Any] = {"openings": {}}

    def audit(event: str, details: tuple[Any, ...]) -> None:
        if event == "open" and isinstance(details[0], str | os.PathLike) and not details[2] & (os.O_WRONLY | os.O_RDWR):
            opened.add(os.path.abspath(details[0]))

    def on_mistake(number: int, error: BaseException) -> None:
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.startswith("cell ")]
        lines = [*(frame.line or "" for frame in frames), *traceback.format_exception_only(error)]
        record.setdefault("mistake", [number, "\n".join(line.rstrip() for line in lines)])

    kernel = Kernel(request["root"])
    sys.addaudithook(audit)
    for code in ["", *languages()]:
        if code in record["openings"] or "mistake" in record:
            continue
        shown = kernel.open(request["page"], f"lang={code}" * bool(code), on_mistake)
        record["openings"][code or language().code] = _opening(shown)
        record.setdefault("language", language().code)
        record.setdefault("modules", list(sys.modules))
    record["opened"] = sorted(opened)
    Path(request["record"]).write_text(comms.as_json(record), encoding="utf-8")
    os._exit(0)  # a thread of the notebook's must not hold up the export


def _opening(shown: list[str]) -> dict[str, Any]:
    wide = comms.collect()["states"]
    pictures = [name for name, state in wide.items() if {"width", "other_widths"} <= state.keys()]
    for name in pictures:
        comms.deliver({"id": name, "data": {"method": "update", "state": {"width": _NARROW}}})
    now = {name: comms.OPEN[name].widget.get_state() for name in pictures}
    narrow = {name: {key: value for key, value in now[name].items() if value != wide[name][key]} for name in pictures}
    return {"shown": shown, "states": wide, "narrow": narrow}
