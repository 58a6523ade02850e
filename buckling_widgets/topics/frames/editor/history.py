"""Undo and redo."""

from ....errors import InputError
from ....i18n import _
from ....mechanics.frames.model import Draft, Units

BLANK = Draft({}, {}, {}, (), units=Units("m", "kN"))
#: The editor's limit, in members, nodes and loads alike. A file may hold far more.
MOST_DRAWN = 200
_MOST_STEPS = 200
MOST_EARLIER = 4


def can_be_drawn(draft: Draft) -> bool:
    """Whether a frame is within the editor's limit."""
    return max(len(draft.members), len(draft.nodes), len(draft.loads)) <= MOST_DRAWN


class History:
    """The drafts so far, and the place among them."""

    def __init__(self) -> None:
        self._drafts, self._place = [BLANK], 0
        #: The last few drawings that another has replaced whole. They are kept through a reload.
        self.earlier: list[Draft] = []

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

    def open(self, draft: Draft) -> None:
        """A step that replaces the whole drawing."""
        old = self.draft
        self.push(draft)
        if old.members and old != self.draft:
            self.earlier = [*(other for other in self.earlier if other != old), old][-MOST_EARLIER:]

    def can_step(self, by: int) -> bool:
        """Whether there is anything to undo (−1) or to redo (1)."""
        return 0 <= self._place + by < len(self._drafts)

    def step(self, by: int) -> None:
        """Undo or redo."""
        self._place += by * self.can_step(by)
