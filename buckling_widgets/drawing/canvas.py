"""The live renderer: one message a move, drawn by static/canvas.js."""

import json
import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

import anywidget
import traitlets

from . import markup
from .assets import static, style_sheet
from .layout import Picture, lay_out
from .scene import Scene

USUAL_WIDTH = 820
_NARROWEST, _WIDEST = 280, 1400
_Abbreviate = Callable[[list[str]], Sequence[str | int]]


class Canvas(anywidget.AnyWidget):
    """Shows a scene, reports drags in model coordinates, and hands files to the browser."""

    _esm = static("canvas.js")
    _css = style_sheet() + static("controls.css") + static("editor.css")

    # Most of a picture stays while a slider moves, so `drawing` gives those elements by their number in `stock`.
    # Both are JSON, and together always the whole picture, for a view that opens later.
    stock = traitlets.Unicode().tag(sync=True)
    drawing = traitlets.Unicode().tag(sync=True)
    # Set by the browser, which can send anything. As traits, their stale values are dropped and not queued.
    width = traitlets.Any(USUAL_WIDTH).tag(sync=True, echo_update=False)
    pointer = traitlets.Any().tag(sync=True, echo_update=False)

    def __init__(self, scene: Scene, on_drag: Callable[[int, complex], None] | None = None) -> None:
        self._on_drag = on_drag
        self._numbers: dict[str, int] = {}
        self.show(scene)
        super().__init__(_dom_classes=("bw",))

    def show(self, scene: Scene, similar: bool = False) -> None:
        """Replace the picture. If it is `similar` to the last, the stock stays."""
        self.scene = scene
        width = sound_width(self.width)
        if similar:
            self.drawing = _message(scene, width, lambda parts: [self._numbers.get(part, part) for part in parts])
            return
        numbers = self._numbers = {}
        with self.hold_sync():
            self.drawing = _message(scene, width, lambda parts: [numbers.setdefault(p, len(numbers)) for p in parts])
            self.stock = json.dumps(list(numbers), ensure_ascii=False)

    def reveal(self) -> None:
        """Have the browser scroll to this widget when it first shows."""
        self.add_class("bw-reveal")

    def download(self, name: str, media_type: str, content: bytes) -> None:
        """Have the browser save a file."""
        self.send({"name": name, "type": media_type}, [content])

    @traitlets.observe("width")
    def _resized(self, _change: Any) -> None:
        self.show(self.scene)

    @traitlets.observe("pointer")
    def _dragged(self, _change: Any) -> None:
        match self.pointer:
            case [int(panel), x, y, _count] if self._on_drag and is_number(x) and is_number(y):
                self._on_drag(panel, complex(x, y))


def sound_width(reported: Any) -> float:
    """A width to lay out for, whatever the browser has reported."""
    return min(max(reported, _NARROWEST), _WIDEST) if is_number(reported) else USUAL_WIDTH


def is_number(value: object) -> bool:
    """Whether a value from the browser can be computed with."""
    return isinstance(value, int | float) and abs(value) < 1e100 and math.isfinite(value)


def _message(scene: Scene, width: float, brief: _Abbreviate) -> str:
    parts = {
        "above": brief(markup.blocks(scene.above)),
        "readouts": brief(markup.readouts(scene.readouts)),
        "pictures": [_picture(picture, width, brief) for row in lay_out(scene.panels, width) for picture in row],
        "below": brief(markup.explanation(scene)),
        "steps": brief([_step(step, width) for step in scene.steps]),
    }
    return json.dumps(parts, ensure_ascii=False, separators=(",", ":"))


@lru_cache(maxsize=48)  # by identity: a step that a move leaves alone is the same object
def _step(step: Scene, width: float) -> str:
    return _message(step, width, lambda parts: parts)


def _picture(picture: Picture, row_width: float, brief: _Abbreviate) -> dict[str, Any]:
    mapping, handle = picture.mapping, picture.handle
    return {
        "description": picture.description,
        "size": [picture.width, picture.height],
        "share": picture.width / row_width,
        "frames": brief([frame for layer in picture.layers for frame in (markup.svg_frame(layer).format(""), "<g/>")]),
        "contents": [brief(parts) for layer in picture.layers for parts in markup.svg_parts(layer)],
        "mapping": [mapping.origin.real, mapping.origin.imag, mapping.x_scale, mapping.y_scale],
        "handle": None if handle is None else [handle.real, handle.imag],
        "clickable": picture.clickable,
    }
