"""The editor's widget. The browser reports clicks and typed text; all the rest happens here."""

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

import anywidget
import traitlets

from ....drawing import markup
from ....drawing.assets import static
from ....drawing.canvas import USUAL_WIDTH, for_each_view, is_number, sound_width
from ....errors import InputError
from ....explorer.host import host
from ....explorer.keeper import Keeper
from ....explorer.turns import in_turn
from ....files import quantities as kinds
from ....files.quantities import read_quantity
from ....i18n import _, as_meant, format_number, with_decimal_mark
from ....mechanics.arrays import Points
from ....mechanics.frames.buckling import Buckling
from ....mechanics.frames.frame import Frame
from ....mechanics.frames.mechanism import MechanismError
from ....mechanics.frames.model import Draft
from ..frame_explorer_scene import mode_intervals
from . import edits, forms, tables
from .board import View, board
from .history import BLANK, History, can_be_drawn
from .record import Record
from .tools import TOOLS, Tools


class Editor(anywidget.AnyWidget):
    """Edits a draft. It is a control: it reports what the user does, and the explorer then tells it the outcome.

    Args:
        edited: called last when the user has changed the draft, or the browser has brought one back.
        closed: called last when the user has left the editor.
        name: what the browser keeps the drawing under.
        initial: the frame that the page opens with, if it is not a preset.
    """

    _esm = static("editor.js", __file__)
    _css = static("editor.css", __file__)

    view = traitlets.Unicode().tag(sync=True)
    tables = traitlets.Unicode().tag(sync=True)
    width = traitlets.Any(USUAL_WIDTH).tag(sync=True, echo_update=False)
    other_widths = traitlets.Any().tag(sync=True, echo_update=False)

    def __init__(
        self, edited: Callable[[], None], closed: Callable[[], None], name: str, initial: Frame | None
    ) -> None:
        self._edited, self._closed, self._initial = edited, closed, initial
        self._history, self._tools, self._sight = History(), Tools(), View.around(BLANK)
        self.editing = False
        #: Why the draft is no frame that can be solved, if it is not.
        self.problem = ""
        self._free_motion: Points | None = None
        self._solved: tuple[Buckling[Frame], int] | None = None
        self._refusal = ""
        #: The frame on show when the draft was left unfinished. Editing that frame goes on with the draft.
        self._left_at: Frame | None = None
        #: Whether a link has said what the page shows.
        self.is_linked = False
        #: False while the drawing is kept at hand behind a preset.
        self.is_shown = False
        self._events = 0
        self.keeper = Keeper(name, self._restore)
        super().__init__()
        self.on_msg(self._received)

    @property
    def draft(self) -> Draft:
        return self._history.draft

    # What the explorer calls. None of it calls back.

    def start(self, frame: Frame | None) -> None:
        """Open on a frame, or on an empty board."""
        if frame is None or not (self.problem and self._left_at in (None, frame)):
            self._history.open(frame or BLANK)
        self.editing = True
        self._opened()
        self._changed()

    def follow(self, frame: Frame | None) -> bool:
        """The explorer has gone to this frame of the user's own, or with None to a preset. True if that shows here."""
        if frame and self.is_shown and not self.problem and frame.draft() == self.draft:
            return False
        was_editing, own = self.editing, frame is not None and can_be_drawn(frame)
        self.editing &= own
        if frame and own:
            self._history.open(frame)
            self.problem, self._free_motion = "", None
            self._opened()
        if own or self.keeper.record:
            self._store(shown=own and frame != self._initial)
        return was_editing

    def refuse(self, error: InputError) -> None:
        """The draft is no frame that can be solved."""
        self.problem, self._left_at = str(error), None
        self._free_motion = error.moves if isinstance(error, MechanismError) else None

    def offer(self, draft: Draft) -> None:
        """Open a file that cannot be solved yet: now if the editor is open, and otherwise when it is started."""
        self._history.open(draft)
        self.problem, self._left_at = _("The frame is not finished."), None
        if self.editing:
            self._opened()
            self._changed()

    def resume(self, record: Record) -> None:
        """Go on from where a drawing was left."""
        self._history.open(record.draft)
        self.editing = record.editing
        self._opened()
        self._sight = replace(self._sight, step=record.step)
        self._changed(record.shown)

    def saved(self) -> str:
        """The record for a link, without the drawings that came before."""
        return Record(self.draft, self._sight.step, True, self.editing, ()).text()

    def show_mode(self, result: Buckling[Frame], mode: int) -> None:
        """Draw this mode on the board."""
        self._solved = result, mode
        self._draw()

    # What comes from the browser, which can send anything.

    @in_turn
    def _received(self, _widget: Any, content: Any, _buffers: Any) -> None:
        before, was_editing, self._refusal = self.draft, self.editing, ""
        self._events += 1
        try:
            match content:
                case {"key": str(key), "text": str(text)} if self.editing:
                    with suppress(LookupError):  # a row that has just been removed
                        self._use(key.split("/"), text if key.endswith(("/name", "/title")) else as_meant(text))
                case {"points": list(points), "reach": reach, "erase": bool(erase)} if self.editing and is_number(
                    reach
                ):
                    self._gesture(points[:2], reach, erase)
        except InputError as error:
            self._refusal, self._tools.anchor = str(error), None
        if self.draft is not before:
            self._changed()
            self._edited()
        elif was_editing and not self.editing:
            self._closed()
        else:
            self._draw()

    def _gesture(self, points: list[Any], reach: float, erase: bool) -> None:
        """One point is a click, and two are the ends of a drag."""
        places = [complex(*p) for p in points if isinstance(p, list) and len(p) == 2 and all(map(is_number, p))]
        drags = len(places) == 2 and self._tools.tool in ("member", "node")
        if drags:
            self._tools.anchor = None
        draft = self.draft
        for at in places if drags else places[:1]:
            if abs(at) < 1e15:
                draft = self._tools.click(draft, self._sight, at, reach, "erase" if erase else None)
            if drags and self._tools.anchor is None:  # it began on no node, so there is none to move
                break
        if drags:
            self._tools.anchor = None
        self._history.push(draft)

    def _use(self, key: list[str], text: str) -> None:
        """A button or a field."""
        draft, push = self.draft, self._history.push
        if key[0] not in ("setting", "zoom"):
            self._tools.anchor = None
        match key:
            case ["tool", tool] if tool in TOOLS:
                self._tools.tool = tool
            case ["setting", name]:
                self._tools.change(name, text)
            case ["undo" | "redo" as way]:
                self._history.step(-1 if way == "undo" else 1)
            case ["zoom", "fit"]:
                self._sight = View.around(draft, self._sight.step)
            case ["zoom", way]:
                self._sight = self._sight.zoomed(0.7 if way == "in" else 1 / 0.7)
            case ["grid"]:
                step = read_quantity(text, kinds.LENGTH, draft.units)
                if not 1e-9 <= step <= 1e9:
                    raise InputError(_("The step of the grid must be positive."))
                self._sight = replace(self._sight, step=step)
            case ["done"]:
                self.editing, self._left_at = False, self._solved[0].frame if self._solved else None
                self._store()
            case ["top", "title" | "length" | "force" as name]:
                push(tables.with_top(draft, name, text))
            case ["symbol", "length" | "stiffness" | "force" as name]:
                push(tables.with_symbol(draft, name, text))
            case ["cell", table, row, column] if row.isascii() and row.isdigit():
                push(tables.with_cell(draft, table, int(row[:6]), column, text))
            case ["remove", table, row] if table in tables.NAMES and row.isascii() and row.isdigit():
                push(tables.without_row(draft, table, int(row[:6])))
            case ["add", table] if table in tables.NAMES:
                push(tables.with_row(draft, table, self._sight, self._tools.EI(draft)))

    def _restore(self, text: str) -> None:
        """A notebook's result must not depend on the browser, nor a link's. There the drawing waits behind undo."""
        if not (record := Record.read(text)):
            return
        present = self.draft
        for draft in (*record.earlier, record.draft):
            self._history.open(draft)
        if self.keeper.record and (self.editing or present.members):
            self._history.open(present)
            self._store(self.is_shown)
            self._draw()
        elif host().reopens_work and not self.is_linked and (record.shown or not self._initial):
            self.resume(record)
            self._edited()

    # From the draft to the page.

    def _opened(self) -> None:
        self._sight = View.around(self.draft)
        self._tools.suit(self.draft)
        self._tools.anchor = None

    def _changed(self, show: bool = True) -> None:
        """It counts as a frame until it is refused."""
        self.problem, self._free_motion = "", None
        sight = self._sight.filling(sound_width(self.width))
        if not all(sight.holds(edits.point(self.draft, node)) for node in self.draft.nodes):
            self._sight = View.around(self.draft, sight.step)
        self._store(show)

    def _store(self, shown: bool = True) -> None:
        self.is_shown = shown
        self.keeper.record = Record(self.draft, self._sight.step, shown, self.editing, self._history.earlier).text()

    @traitlets.observe("width", "other_widths")
    def _draw(self, _change: Any = None) -> None:
        with self.hold_sync():
            view = for_each_view(self, self._board) | self._controls() if self.editing else None
            self.view = json.dumps(view, ensure_ascii=False) if view else ""
            self.tables = tables.markup(self.draft) if self.editing else ""

    def _mode(self) -> tuple[Buckling[Frame], int] | None:
        """The result and the index of the mode on show, if they belong to the draft."""
        if (
            self.problem
            or not self._solved
            or not self._solved[0].load_factors
            or self._solved[0].frame.draft() != self.draft
        ):
            return None
        return self._solved[0], min(self._solved[1], len(self._solved[0].load_factors)) - 1

    def _board(self, width: float) -> dict[str, Any]:
        mode, anchor = self._mode(), self._tools.anchor
        moves = mode[0].shape(mode[1], mode_intervals(mode[0])) if mode else self._free_motion
        picture = board(self.draft, self._sight, width, moves, self._free_motion is not None)
        mapping = picture.mapping
        keys = _(
            "Drawing board. Arrow keys move the cursor, with Shift in small steps. Enter uses the tool, Escape stops, "
            "Delete erases, and 1 to 7 choose a tool."
        )
        return {
            "board": markup.svg(picture),
            "label": keys,
            "size": [picture.width, picture.height],
            "mapping": [mapping.origin.real, mapping.origin.imag, mapping.x_scale],
            "step": self._sight.step,
            "nodes": list(self.draft.nodes.values()),
            "snaps": self._tools.tool in ("member", "node"),
            "anchor": None if anchor is None else [anchor.real, anchor.imag],
        }

    def _controls(self) -> dict[str, Any]:
        tools, mode = self._tools, self._mode()
        choice = [forms.button(f"tool/{key}", _(name), key == tools.tool) for key, (name, _hint) in TOOLS.items()]
        steps = [
            forms.button("undo", _("Undo"), enabled=self._history.can_step(-1)),
            forms.button("redo", _("Redo"), enabled=self._history.can_step(1)),
            forms.button("done", _("Done")),
        ]
        step = with_decimal_mark(f"{self._sight.step:.10g}")
        sight = [
            forms.labelled("grid", _("Grid ({unit})").format(unit=self.draft.units.length), step),
            forms.button("zoom/out", "−", spoken=_("Zoom out")),
            forms.button("zoom/in", "+", spoken=_("Zoom in")),
            forms.button("zoom/fit", _("Fit")),
        ]
        if mode:
            factor = format_number(mode[0].load_factors[mode[1]])
            verdict = _("Load factor {factor}, with mode {number} in blue.").format(factor=factor, number=mode[1] + 1)
        else:
            verdict = self.problem or _("The frame does not buckle under these loads.")
        return {
            "tools": forms.line(forms.line(*choice), forms.line(*steps))
            + forms.line(forms.line(*tools.controls(self.draft)), forms.line(*sight)),
            "status": forms.status(verdict, not mode)
            + forms.status(self._refusal or _(TOOLS[tools.tool][1]), bool(self._refusal)),
            "refusal": forms.status(self._refusal, True) if self._refusal else "",
            "summary": _("The same as tables"),
            "count": self._events,  # so that a refused text is put back even if the refusal is the same
        }
