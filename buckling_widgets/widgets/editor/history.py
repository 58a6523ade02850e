"""Undo and redo, and the record that keeps a drawing through a reload."""

import json
from typing import NamedTuple

from ...errors import InputError
from ...files.frame_file import build_draft
from ...files.frame_writer import document
from ...i18n import _
from ...mechanics.frames.model import Draft, Units

BLANK = Draft({}, {}, {}, (), units=Units("m", "kN"))
#: The editor's limit, in members, nodes and loads alike. A file may hold far more.
MOST_DRAWN = 200
_MOST_STEPS = 200
_RECORD_FORMAT = 1
_LONGEST_RECORD = 500_000


def can_be_drawn(draft: Draft) -> bool:
    """Whether a frame is within the editor's limit."""
    return max(len(draft.members), len(draft.nodes), len(draft.loads)) <= MOST_DRAWN


class History:
    """The drafts so far, and the place among them."""

    def __init__(self) -> None:
        self._drafts, self._place = [BLANK], 0

    @property
    def draft(self) -> Draft:
        return self._drafts[self._place]

    def push(self, draft: Draft) -> None:
        """A new step, unless nothing has changed. What had been undone is dropped."""
        if not can_be_drawn(draft):
            message = _("The editor takes up to {limit} members, nodes and loads. Use a frame file for more.")
            raise InputError(message.format(limit=MOST_DRAWN))
        if draft.draft() != self.draft:
            self._drafts = [*self._drafts[: self._place + 1], draft.draft()][-_MOST_STEPS:]
            self._place = len(self._drafts) - 1

    def can_step(self, by: int) -> bool:
        """Whether there is anything to undo (−1) or to redo (1)."""
        return 0 <= self._place + by < len(self._drafts)

    def step(self, by: int) -> None:
        """Undo or redo."""
        self._place += by * self.can_step(by)


class Record(NamedTuple):
    """What the browser stores: the drawing, whether it was on show, and whether the editor was open."""

    draft: Draft
    shown: bool
    editing: bool

    def text(self) -> str:
        """As JSON, with the keys of a frame file inside."""
        return json.dumps(
            {"format": _RECORD_FORMAT, "frame": document(self.draft), "shown": self.shown, "editing": self.editing}
        )

    @classmethod
    def read(cls, text: str) -> "Record":
        """It comes from the browser, so it is checked like a file."""
        try:
            keys = json.loads(text) if len(text) <= _LONGEST_RECORD else None
        except (ValueError, RecursionError):
            keys = None
        match keys:
            case {"format": 1, "frame": dict(frame), "shown": bool(shown), "editing": bool(editing)}:
                if can_be_drawn(draft := build_draft(frame)):
                    return cls(draft, shown, editing)
        raise InputError(_("The drawing that this browser had kept cannot be read."))
