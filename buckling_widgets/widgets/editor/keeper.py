"""The record that keeps a drawing through a reload, and the widget that stores it in the browser."""

import json
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import anywidget
import traitlets

from ...drawing.assets import static
from ...errors import InputError
from ...files.frame_file import build_draft
from ...files.frame_writer import document
from ...mechanics.frames.model import Draft
from .history import MOST_EARLIER, can_be_drawn

_FORMAT = 1
_LONGEST = 1_000_000


class Record(NamedTuple):
    """The drawing with the step of its grid, whether it was on show and being edited, and those that it replaced."""

    draft: Draft
    step: float
    shown: bool
    editing: bool
    earlier: Sequence[Draft]

    def text(self) -> str:
        """As JSON, with the keys of frame files inside."""
        frames = {"frame": document(self.draft), "earlier": [document(draft) for draft in self.earlier]}
        return json.dumps(
            {"format": _FORMAT, **frames, "step": self.step, "shown": self.shown, "editing": self.editing}
        )

    @classmethod
    def read(cls, text: str) -> "Record | None":
        """It comes from the browser, so it is checked like a file. None if it is of no use."""
        try:
            match json.loads(text) if len(text) <= _LONGEST else None:
                case {
                    "format": 1,
                    "frame": frame,
                    "earlier": list(earlier),
                    "step": int(step) | float(step),
                    "shown": bool(shown),
                    "editing": bool(editing),
                } if 1e-9 <= step <= 1e9 and all(isinstance(keys, dict) for keys in (frame, *earlier)):
                    *before, draft = drafts = [build_draft(keys) for keys in (*earlier[-MOST_EARLIER:], frame)]
                    return cls(draft, step, shown, editing, before) if all(map(can_be_drawn, drafts)) else None
        except (ValueError, RecursionError, InputError):
            pass
        return None


class Keeper(anywidget.AnyWidget):
    """Shows nothing. It stores `record` under `name`, and hands what an earlier page left there to `restore`, once."""

    _esm = static("keeper.js")

    name = traitlets.Unicode().tag(sync=True)
    record = traitlets.Unicode().tag(sync=True)

    def __init__(self, name: str, restore: Callable[[Record], None]) -> None:
        super().__init__(name=name, _dom_classes=("bw-unseen",))
        self._restore, self._waiting = restore, True
        self.on_msg(self._received)

    def _received(self, _widget: Any, content: Any, _buffers: Any) -> None:
        match content:
            case {"restore": str(text)} if self._waiting and not self.record:
                self._waiting = False
                if record := Record.read(text):
                    self._restore(record)
