"""The record that keeps a drawing through a reload."""

import json
from collections.abc import Sequence
from typing import NamedTuple

from ....errors import InputError
from ....files.frame_file import build_draft
from ....files.frame_writer import document
from ....mechanics.frames.model import Draft
from .history import MOST_EARLIER, can_be_drawn

_FORMAT = 1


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
            match json.loads(text):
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
