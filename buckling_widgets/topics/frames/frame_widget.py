"""What the widgets for frames share: presets beside a frame of the user's own, which can be uploaded."""

import os
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, TypeAlias, TypeVar

import ipywidgets

from ...errors import InputError, damaged_link, quoted
from ...explorer.base import Explorer
from ...explorer.host import host
from ...explorer.keeper import Keeper
from ...explorer.parameters import Changed, Choice, Control, Parameter
from ...explorer.upload import Upload
from ...files.frame_file import build_draft, parse_frame, read_frame
from ...files.frame_writer import document
from ...i18n import N_, _
from ...mechanics.frames.frame import Frame, finished
from ...mechanics.frames.mechanism import MechanismError
from .editor.record import Record
from .frame_explorer_scene import mechanism_scene

R = TypeVar("R")
FrameSource: TypeAlias = Frame | str | os.PathLike[str] | None


def presets(default: str, names: Mapping[str, str], when: Callable[[Any], bool] = lambda _widget: True) -> Choice:
    """The choice of a frame. The user's own is offered once there is one."""
    options = {**names, "own": N_("Your frame")}
    return Choice(
        default,
        options,
        lambda widget, key: key != "own" or bool(widget.frame),
        label=N_("Frame"),
        help="The frame that is shown. It becomes 'own' when `frame` is given",
        when=when,
    )


class _FrameFile(Parameter[Frame | None]):
    """A frame, the path of a frame file, or an upload."""

    stays_at_hand = True

    def check(self, value: Any) -> Frame | None:
        if isinstance(value, Upload):
            frame = parse_frame(value.content())
            return frame if frame.title else replace(frame, title=value.file_name())
        if isinstance(value, str | os.PathLike):
            return read_frame(value)
        if value is None or isinstance(value, Frame):
            return value
        raise InputError(_("give a frame or the path of a frame file, not {value}.").format(value=quoted(value)))

    def dumped(self, value: Frame | None) -> Any:
        return value and document(value)

    def loaded(self, stored: Any) -> Frame | None:
        if stored is not None and not isinstance(stored, dict):  # text would be taken for a path
            raise damaged_link()
        return None if stored is None else finished(build_draft(stored))

    def control(self, changed: Changed) -> Control:
        upload = Upload(_("Open a frame file…"), ".toml,.json,.txt", changed)
        return Control(upload, lambda _value, _owner: None)


class FrameWidget(Explorer[R]):
    """A subclass gives its own `preset`, and the frame for each in `preset_frame`."""

    preset = presets("own", {})
    frame = _FrameFile(
        None, label=N_("Frame file"), help="A `Frame`, or the path of a frame file. With None, a preset is shown"
    )
    _subjects = ("frame", "preset")

    def __init__(self, frame: FrameSource = None, **values: Any) -> None:
        self._takes_the_drawing = host().reopens_work and frame is None and not values
        super().__init__(**({"frame": frame} if frame is not None else {}) | values)

    def preset_frame(self) -> Frame:
        """Hook: the frame of the present preset."""
        raise NotImplementedError

    def on_refused_file(self, upload: Upload) -> None:
        """Hook: make use of a file that cannot be solved."""

    def implied_values(self, changed: Collection[str]) -> Mapping[str, Any]:
        is_own = "frame" in changed and self.frame is not None
        return {**super().implied_values(changed), **({"preset": "own"} if is_own else {})}

    def make_stage(self, picture: Any) -> Any:
        """A dashboard that has been given nothing to show takes the frame that was drawn on another."""
        if not self._takes_the_drawing:
            return picture
        return ipywidgets.Box([Keeper("", self._found_drawing), picture], _dom_classes=("bw-stage",))

    def on_control(self, values: Mapping[str, Any]) -> None:
        if not isinstance(upload := values.get("frame"), Upload):
            return super().on_control(values)
        self._panel.say(_("Reading and solving the frame…"))
        try:
            super().on_control({"frame": upload, "preset": "own"})
        except InputError as error:
            reason = str(error).removeprefix(_("Frame file") + ": ")
            message = _("{file} was not taken, and the last frame is kept. {reason}")
            self._refuse(InputError(message.format(file=quoted(upload.file_name()), reason=reason)))
            if isinstance(error, MechanismError):
                self._canvas.show(mechanism_scene(error))
            return self.on_refused_file(upload)
        return self._redraw()  # the file may be the one already held, which is no change

    def _found_drawing(self, text: str) -> None:
        if not self._is_linked and (record := Record.read(text)):
            with suppress(InputError):  # it is not finished
                self.on_control({"frame": finished(record.draft), "preset": "own" if record.shown else self.preset})

    def _chosen(self) -> Frame:
        if self.preset != "own":
            return self.preset_frame()
        if self.frame is None:
            raise InputError(_("No frame of your own has been given. Open a frame file first."))
        return self.frame
