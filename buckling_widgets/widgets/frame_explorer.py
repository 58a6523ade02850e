"""A plane frame with its modes, axial forces and buckling lengths."""

import os
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ..drawing.frame_scenes import buckling_scene, mechanism_scene, mode_intervals
from ..drawing.scene import Scene
from ..errors import InputError, quoted
from ..files.frame_file import example, parse_frame, read_frame
from ..i18n import N_, _, format_number
from ..mechanics.columns.ends import END_CASES
from ..mechanics.frames import examples
from ..mechanics.frames.buckling import Buckling
from ..mechanics.frames.mechanism import MechanismError
from ..mechanics.frames.model import FIXED, PINNED, Frame
from .explorer import Explorer
from .kept import Row
from .parameters import Changed, Choice, Control, Count, Field, Parameter, Slider, Stops, only_for
from .upload import Upload

_PRESETS = {
    "euler": N_("Euler cases"),
    "sway-portal": N_("Sway portal"),
    "braced-portal": N_("Braced portal"),
    "portal": N_("Portal, load on one column"),
    "two-bay": N_("Two-bay frame"),
    "multi-storey": N_("Multi-storey frame"),
    "own": N_("Your frame"),
}
_PORTALS = ("sway-portal", "braced-portal")
_RATIOS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.75, 1, 1.5, 2, 3, 5, 10, 20, 50, 100]


class _FrameFile(Parameter[Frame | None]):
    """A frame, the path of a frame file, or an upload."""

    def check(self, value: Any) -> Frame | None:
        if isinstance(value, Upload):
            frame = parse_frame(value.content())
            return frame if frame.title else replace(frame, title=value.file_name())
        if isinstance(value, str | os.PathLike):
            return read_frame(value)
        if value is None or isinstance(value, Frame):
            return value
        raise InputError(_("give a frame or the path of a frame file, not {value}.").format(value=quoted(value)))

    def control(self, changed: Changed) -> Control:
        upload = Upload(_("Open a frame file…"), ".toml,.json,.txt", changed)
        return Control(upload, lambda _value, _owner: None)


class FrameExplorer(Explorer):
    """How and when a plane frame buckles.

    Args:
        frame: a frame from `read_frame`, or the path of a frame file. Left out, a preset is shown.
        **values: the other parameters, in SI units.

    Example:
        `FrameExplorer("homework.toml").result.load_factors`
    """

    title = N_("Frame buckling")
    question = N_("By what factor can the loads grow before the frame buckles, and into what shape?")

    preset = Choice("sway-portal", _PRESETS, lambda widget, key: key != "own" or bool(widget.frame), label=N_("Frame"))
    frame = _FrameFile(None, label=N_("Frame file"))
    mode = Count(1, 1, 8, label=N_("Mode"), main=True)
    ends = Choice(
        "pinned-pinned",
        {key: case.name for key, case in END_CASES.items()},
        label=N_("Ends, foot – head"),
        when=only_for("preset", "euler"),
    )
    storeys = Count(5, 1, 12, label=N_("Storeys"), when=only_for("preset", "multi-storey"))
    bays = Count(3, 1, 6, label=N_("Bays"), when=only_for("preset", "multi-storey"))
    beam_stiffness = Stops(
        1.0,
        _RATIOS,
        lambda ratio: f"{format_number(ratio)} ×",
        label=N_("Beam stiffness"),
        when=only_for("preset", *_PORTALS, "portal", "two-bay", "multi-storey"),
    )
    left_load = Slider(0.0, -3e3, 3e3, 100.0, label=N_("Load down on B"), unit="kN", when=only_for("preset", "portal"))
    height = Slider(4.0, 2.0, 10.0, 0.1, label=N_("Height"), unit="m", when=only_for("preset", "euler", *_PORTALS))
    span = Slider(4.0, 2.0, 12.0, 0.1, label=N_("Span"), unit="m", folded=True, when=only_for("preset", *_PORTALS))
    bases = Choice(
        "fixed",
        {"fixed": N_("fixed"), "pinned": N_("pinned")},
        label=N_("Bases"),
        folded=True,
        when=only_for("preset", *_PORTALS, "multi-storey"),
    )
    stiffness = Field(
        1.6e6,
        1.0,
        1e12,
        label=N_("Column $EI$"),
        unit="kN·m²",
        folded=True,
        when=only_for("preset", "euler", *_PORTALS),
    )
    load = Field(
        1e5,
        1.0,
        1e9,
        label=N_("Each load"),
        unit="kN",
        folded=True,
        when=only_for("preset", "euler", *_PORTALS, "multi-storey"),
    )
    view = Choice(
        "forces", {"forces": N_("axial forces"), "lengths": N_("buckling lengths")}, label=N_("Beside the mode")
    )

    def __init__(self, frame: Frame | str | os.PathLike[str] | None = None, **values: Any) -> None:
        super().__init__(**({"preset": "own", "frame": frame} if frame is not None else {}) | values)

    def solve(self) -> Buckling:
        frame, modes = self._chosen(), max(self.mode, 3)
        solved: Buckling | None = self.result
        if solved and solved.frame == frame and len(solved.load_factors) == modes:
            return solved
        return frame.buckle(modes)

    def draw(self, result: Buckling) -> Scene:
        return buckling_scene(result, self.mode, self.view)

    def notify_change(self, change: Any) -> None:
        if change["name"] == "frame" and self._good and change["new"] is not None:
            self.preset = "own"  # solves with both changes, and undoes both if the frame is refused
        super().notify_change(change)

    def _chosen(self) -> Frame:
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
            case "two-bay":
                return examples.two_bay(self.beam_stiffness)
            case "multi-storey":
                return examples.multi_storey(self.storeys, self.bays, self.beam_stiffness, base, load)
        if self.frame is None:
            raise InputError(_("No frame of your own has been given. Open a frame file first."))
        return self.frame

    def _control_changed(self, name: str, value: Any) -> None:
        if name != "frame":
            return super()._control_changed(name, value)
        self._panel.say(_("Reading and solving the frame…"))
        try:
            self.frame = value
            self.preset = "own"  # the file may be the one already held, which is no change
        except InputError as error:
            reason = str(error).removeprefix(_("Frame file") + ": ")
            message = _("{file} was not taken, and the last frame is kept. {reason}")
            self._refuse(InputError(message.format(file=quoted(value.file_name()), reason=reason)))
            if isinstance(error, MechanismError):
                self._canvas.show(mechanism_scene(error))
            return None
        return self._show()

    def _more_buttons(self) -> list[dict[str, Callable[[], None]]]:
        return [
            {_("Save an example frame file"): lambda: self._canvas.download("my-frame.toml", "text/plain", example())}
        ]

    def _rows(self) -> Iterator[Row]:
        """The mode that is shown, point by point."""
        result: Buckling = self.result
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
