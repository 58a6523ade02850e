"""A plane frame with its modes, axial forces and buckling lengths."""

import json
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any, Unpack

import ipywidgets
import numpy as np

from ...drawing.scene import Scene
from ...errors import InputError, damaged_link
from ...explorer.base import Keywords
from ...explorer.control_panel import Buttons
from ...explorer.kept import Row
from ...explorer.parameters import Choice, Count, Field, Slider, Stops, set_visible
from ...explorer.upload import Upload
from ...files.frame_file import example, parse_draft
from ...files.frame_writer import to_toml
from ...i18n import N_, _, format_number
from ...mechanics.columns.ends import END_CASES
from ...mechanics.frames import examples
from ...mechanics.frames.buckling import Buckling
from ...mechanics.frames.frame import Frame, finished
from ...mechanics.frames.model import FIXED, PINNED
from .editor.editor import Editor
from .editor.record import Record
from .frame_explorer_scene import TITLE, buckling_scene, mode_intervals
from .frame_widget import FrameSource, FrameWidget, presets
from .second_order_explorer import SecondOrderExplorer
from .worksheets.displacement_worksheet import DisplacementMethodWorksheet
from .worksheets.element_worksheet import FiniteElementWorksheet

_PRESETS = {
    "euler": N_("Euler cases"),
    "sway-portal": N_("Sway portal"),
    "braced-portal": N_("Braced portal"),
    "portal": N_("Portal, load on one column"),
    "two-bay": N_("Two-bay frame"),
    "multi-storey": N_("Multi-storey frame"),
    "spring-bars": N_("Rigid bars with springs"),
}
_COMPANIONS: dict[type[FrameWidget[Any]], str] = {
    DisplacementMethodWorksheet: N_("Solve by the displacement method"),
    FiniteElementWorksheet: N_("Solve by finite elements"),
    SecondOrderExplorer: N_("Solve in second order"),
}
_PORTALS = ("sway-portal", "braced-portal")
_RATIOS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.75, 1, 1.5, 2, 3, 5, 10, 20, 50, 100]


def _for(*names: str) -> Callable[[Any], bool]:
    """A `when` for the parameters of these presets."""
    return lambda widget: widget.preset in names and not widget._editing()


class _Keywords(Keywords, total=False):
    preset: str
    mode: int
    ends: str
    storeys: int
    bays: int
    beam_stiffness: float
    left_load: float
    height: float
    span: float
    bases: str
    stiffness: float
    load: float
    view: str


class FrameExplorer(FrameWidget[Buckling[Frame]]):
    """How and when a plane frame buckles. `result` is that of `Frame.buckle`, in the frame's own units.

    Example:
        >>> from buckling_widgets import FrameExplorer
        >>> portal = FrameExplorer(preset="sway-portal", height=4, span=4, stiffness=1.6e6, load=1e5)
        >>> round(portal.result.load_factors[0], 4)  # each load is EI/L²
        7.3792
    """

    title = TITLE
    question = N_("By what factor can the loads grow before the frame buckles, and into what shape?")

    preset = presets("sway-portal", _PRESETS, when=lambda widget: widget.preset == "own" or not widget._editing())
    mode = Count(1, 1, 8, label=N_("Mode"), help="The mode that is shown, from the lowest", main=True)
    ends = Choice(
        "pinned-pinned",
        {key: case.name for key, case in END_CASES.items()},
        label=N_("Ends, foot – head"),
        help="For the preset 'euler': how the foot and the head are held",
        when=_for("euler"),
    )
    storeys = Count(
        5,
        1,
        12,
        label=N_("Storeys"),
        help="For 'multi-storey': the storeys, each 3.5 m high",
        when=_for("multi-storey"),
    )
    bays = Count(
        3, 1, 6, label=N_("Bays"), help="For 'multi-storey': the bays, each 6 m wide", when=_for("multi-storey")
    )
    beam_stiffness = Stops(
        1.0,
        _RATIOS,
        lambda ratio: f"{format_number(ratio)} ×",
        label=N_("Beam stiffness"),
        help="For the frames with beams: the beams' EI over the columns' (in 'two-bay', over twice the columns')",
        when=_for(*_PORTALS, "portal", "two-bay", "multi-storey"),
    )
    left_load = Slider(
        0.0,
        -3e3,
        3e3,
        100.0,
        label=N_("Load down on B"),
        help="For 'portal': the load down on the left column, beside 1000 N on the right one",
        unit="kN",
        when=_for("portal"),
    )
    height = Slider(
        4.0,
        2.0,
        10.0,
        0.1,
        label=N_("Height"),
        help="For 'euler', 'sway-portal' and 'braced-portal': the columns' height",
        unit="m",
        when=_for("euler", *_PORTALS),
    )
    span = Slider(
        4.0,
        2.0,
        12.0,
        0.1,
        label=N_("Span"),
        help="For 'sway-portal' and 'braced-portal': the beam's length",
        unit="m",
        folded=True,
        when=_for(*_PORTALS),
    )
    bases = Choice(
        "fixed",
        {"fixed": N_("fixed"), "pinned": N_("pinned")},
        label=N_("Bases"),
        help="For 'sway-portal', 'braced-portal' and 'multi-storey': how the columns' feet are held",
        folded=True,
        when=_for(*_PORTALS, "multi-storey"),
    )
    stiffness = Field(
        1.6e6,
        1.0,
        1e12,
        label=N_("Column $EI$"),
        help="For 'euler', 'sway-portal' and 'braced-portal': the columns' EI",
        unit="kN·m²",
        folded=True,
        when=_for("euler", *_PORTALS),
    )
    load = Field(
        1e5,
        1.0,
        1e9,
        label=N_("Each load"),
        help="For 'euler', 'sway-portal', 'braced-portal' and 'multi-storey': the load down on each column's head",
        unit="kN",
        folded=True,
        when=_for("euler", *_PORTALS, "multi-storey"),
    )
    view = Choice(
        "forces",
        {"forces": N_("axial forces"), "lengths": N_("buckling lengths")},
        label=N_("Beside the mode"),
        help="What is drawn beside the mode: the axial forces or the buckling lengths",
    )
    _opened: FrameWidget[Any] | None = None

    if TYPE_CHECKING:

        def __init__(self, frame: FrameSource = None, **values: Unpack[_Keywords]) -> None: ...

    def solve(self) -> Buckling[Frame]:
        frame, modes = self._chosen(), max(self.mode, 3)
        return self._remembered((frame, modes), lambda: frame.buckle(modes))

    def draw(self, result: Buckling) -> Scene:
        return buckling_scene(result, self.mode, self.view)

    def preset_frame(self) -> Frame:
        base, EI, load = FIXED if self.bases == "fixed" else PINNED, self.stiffness / 1e3, self.load / 1e3
        match self.preset:
            case "euler":
                return examples.column(END_CASES[self.ends].foot, END_CASES[self.ends].head, self.height, EI, load)
            case "sway-portal" | "braced-portal":
                title, size = _(_PRESETS[self.preset]), (self.span, self.height)
                return examples.portal(
                    title, size, (EI, EI * self.beam_stiffness), base, (load, load), self.preset == "braced-portal"
                )
            case "portal":
                return examples.timber_portal(self.beam_stiffness, self.left_load / 1e3)
            case "spring-bars":
                return examples.spring_bars()
            case "two-bay":
                return examples.two_bay(self.beam_stiffness)
        return examples.multi_storey(self.storeys, self.bays, self.beam_stiffness, base, load)

    def make_stage(self, picture: Any) -> Any:
        initial = self.frame if self.preset == "own" else None
        name = initial.title or "own" if initial else ""
        self._editor = Editor(self._take_drawing, self._redraw, name, initial)
        self.observe(self._went_elsewhere, ["frame", "preset"])
        self.observe(lambda _change: self._attempt(self._update_opened), "result")
        return ipywidgets.Box([self._editor.keeper, self._editor, picture], _dom_classes=("bw-stage",))

    def after_draw(self) -> None:
        self._editor.show_mode(self.result, self.mode)
        is_unsolved = self._editor.editing and bool(self._editor.problem)
        if is_unsolved:  # the last good frame's numbers would pass for those of the drawing
            self._canvas.show(Scene())
        if self._opened:
            set_visible(self._opened, not is_unsolved)

    def button_rows(self) -> list[Buttons]:
        return [
            {_("Edit this frame"): self._edit, _("Draw a new one"): partial(self._edit, True)},
            {_(label): partial(self._open, kind) for kind, label in _COMPANIONS.items()},
            *super().button_rows(),
            {_("Save the frame file"): self._save_frame, _("Save an example"): partial(self._save_file, example())},
        ]

    def on_refused_file(self, upload: Upload) -> None:
        with suppress(InputError):  # an unfinished drawing or a mechanism can still be mended
            self._editor.offer(parse_draft(upload.content()))
            if self._editor.editing:
                self._take_drawing()

    def _editing(self) -> bool:
        return bool(self._good) and self._editor.editing

    def _edit(self, blank: bool = False) -> None:
        self._editor.start(None if blank else self.result.frame)
        self._take_drawing()

    def _take_drawing(self) -> None:
        """Solve what the editor holds, or tell it why that cannot be done."""
        before, editor = self._good, self._editor
        try:
            self.set_values(frame=finished(editor.draft), preset="own" if editor.is_shown else self.preset)
        except InputError as error:
            editor.refuse(error)
        if self._good is before:  # nothing has been drawn
            self._redraw()

    def _went_elsewhere(self, _change: Any) -> None:
        if self._editor.follow(self.frame if self.preset == "own" else None):
            self._redraw()

    def _save_frame(self) -> None:
        self._save_file(to_toml(self._editor.draft if self._editor.editing else self.result.frame).encode())

    def _save_file(self, content: bytes) -> None:
        self._canvas.download("my-frame.toml", "text/plain", content)

    def _open(self, kind: type[FrameWidget[Any]]) -> None:
        """Show the frame in another widget, below this one. A second click closes it."""
        if self._editing() and self._editor.problem:
            raise InputError(self._editor.problem)
        opened = None if isinstance(self._opened, kind) else kind(self.result.frame)
        if opened:
            opened._canvas.reveal()
        self._set_opened(opened)

    def _set_opened(self, opened: FrameWidget[Any] | None) -> None:
        old, self._opened = self._opened, opened
        others = [child for child in self.children if child is not old]
        self.set_trait("children", [*others, opened] if opened else others)
        if old:
            old.close()

    def _update_opened(self) -> None:
        if not (opened := self._opened):
            return
        try:
            opened.frame = self.result.frame
        except InputError:  # left open, it would pass for a solution of the new frame
            self._open(type(opened))
            raise

    def save_state(self) -> dict[str, Any]:
        saved = super().save_state()
        if self._editor.editing:
            saved["drawing"] = json.loads(self._editor.saved())
        return saved | ({"opened": self._opened.save_state()} if self._opened else {})

    def load_state(self, saved: dict[str, Any] | None) -> None:
        self._set_opened(None)
        self._editor.follow(None)
        self._editor.is_linked = saved is not None
        super().load_state(saved)
        saved = saved or {}
        if "drawing" in saved:
            if not (record := Record.read(json.dumps(saved["drawing"]))):
                raise damaged_link()
            self._editor.resume(record)
            self._take_drawing()
        if "opened" in saved:
            state = saved["opened"] if isinstance(saved["opened"], dict) else {}
            kind = next((kind for kind in _COMPANIONS if kind.__name__ == state.get("widget")), None)
            if not kind:
                raise damaged_link()
            self._set_opened(opened := kind(self.result.frame))
            opened.load_state(state)
            self._redraw()

    def csv_rows(self) -> Iterator[Row]:
        """The mode that is shown, point by point."""
        result = self.result
        frame, number = result.frame, min(self.mode, len(result.load_factors))
        yield (
            _("member"),
            f"x ({frame.units.length})",
            f"y ({frame.units.length})",
            _("mode x"),
            _("mode y"),
            _("load factor"),
        )
        if number and self._canvas.scene.readouts:  # a mechanism on show has no numbers to save
            for (name, member), moves in zip(
                frame.members.items(), result.shape(number - 1, mode_intervals(result)), strict=True
            ):
                points = np.linspace(frame.nodes[member.start], frame.nodes[member.end], len(moves))
                for (x, y), move in zip(points.tolist(), moves.tolist(), strict=True):
                    yield name, x, y, move.real, move.imag, result.load_factors[number - 1]
