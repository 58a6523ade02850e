"""The live renderer: one message a move, drawn by static/canvas.js."""

import json
import math
import uuid
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import anywidget
import traitlets

from ..i18n import cached
from . import markup
from .assets import static, style_sheet
from .layout import SCALE_HEIGHT, Picture, lay_out
from .moves import skip_stale_moves
from .palette import BANDS, PLAIN
from .scene import Scene
from .surface import MARGIN, Surface, packed

USUAL_WIDTH = 820
_NARROWEST, _WIDEST = 280, 1400
_MOST_OTHER_WIDTHS = 5
_Abbreviate = Callable[[list[str]], Sequence[str | int]]


class Drag(NamedTuple):
    """What `on_drag` gets: where the pointer is, in the units of the axes, and in which panel, counted from 0."""

    x: float
    y: float
    panel: int = 0
    #: Where a panel has several handles, the name of the one that is held.
    handle: str = ""

    @property
    def at(self) -> complex:
        """x + iy."""
        return complex(self.x, self.y)


class Canvas(anywidget.AnyWidget):
    """Shows a scene, reports drags in model coordinates, and hands files to the browser."""

    _esm = static("static/canvas.js")
    _css = style_sheet()

    # Most of a picture stays while a slider moves, so `drawing` gives those elements by their number in `stock`.
    # Both are JSON, and together always the whole picture, for a view that opens later.
    stock = traitlets.Unicode().tag(sync=True)
    drawing = traitlets.Unicode().tag(sync=True)
    # The numbers of the surfaces, one after another, which travel as a binary buffer.
    meshes = traitlets.Bytes().tag(sync=True)
    # Set by the browser, which can send anything. As traits, their stale values are dropped and not queued.
    width = traitlets.Any(USUAL_WIDTH).tag(sync=True, echo_update=False)
    other_widths = traitlets.Any().tag(sync=True, echo_update=False)  # of further views, if they differ
    pointer = traitlets.Any().tag(sync=True, echo_update=False)
    turned = traitlets.Any().tag(sync=True, echo_update=False)
    # The `turns` that a link has asked for.
    poses = traitlets.Any([]).tag(sync=True)
    # anywidget does not tell a script which model is its own.
    own_id = traitlets.Unicode().tag(sync=True)

    def __init__(self, scene: Scene, on_drag: Callable[[Drag], None] | None = None) -> None:
        self._on_drag = on_drag
        self._numbers: dict[str, int] = {}
        self._views: dict[tuple[int, tuple[float, float]], tuple[float, float]] = {}
        self.show(scene)
        self.own_id = uuid.uuid4().hex
        super().__init__(model_id=self.own_id, _dom_classes=("bw",))
        skip_stale_moves(self)

    def show(self, scene: Scene, similar: bool = False) -> None:
        """Replace the picture. If it is `similar` to the last, the stock stays."""
        self.scene = scene
        with self.hold_sync():
            self.meshes = b"".join(_packed(panel) for panel in scene.panels if isinstance(panel, Surface))
            if similar:
                self.drawing = self._message(lambda parts: [self._numbers.get(p, p) for p in parts])
                return
            numbers = self._numbers = {}
            self.drawing = self._message(lambda parts: [numbers.setdefault(p, len(numbers)) for p in parts])
            self.stock = json.dumps(list(numbers), ensure_ascii=False)

    def _message(self, brief: _Abbreviate) -> str:
        return _json(for_each_view(self, lambda width: _layout(self.scene, width, brief)))

    def as_turned(self) -> Scene:
        """The scene with its surfaces as the user last turned them."""
        panels = list(self.scene.panels)
        for index, panel in enumerate(panels):
            if isinstance(panel, Surface) and (index, panel.view) in self._views:
                panels[index] = replace(panel, turned=self._views[index, panel.view])
        return replace(self.scene, panels=panels) if self._views else self.scene

    def reveal(self) -> None:
        """Have the browser scroll to this widget when it first shows."""
        self.add_class("bw-reveal")

    def show_beginning(self) -> None:
        """Have the browser scroll to the top of the scene, unless that is in sight."""
        self.send({"scroll": True})

    def download(self, name: str, media_type: str, content: bytes) -> None:
        """Have the browser save a file."""
        self.send({"name": name, "type": media_type}, [content])

    @traitlets.observe("width", "other_widths")
    def _resized(self, _change: Any) -> None:
        self.show(self.scene)

    @traitlets.observe("pointer")
    def _dragged(self, _change: Any) -> None:
        match self.pointer:
            case [int(panel), x, y, _count, *name] if self._on_drag and is_number(x) and is_number(y):
                self._on_drag(Drag(x, y, panel, str(name[0]) if name else ""))

    @traitlets.observe("turned")
    def _was_turned(self, _change: Any) -> None:
        self.turn(self.turned)

    def turns(self) -> list[list[float]]:
        """Each turned surface's place among the panels, with its two angles."""
        panels = enumerate(self.as_turned().panels)
        return [[index, *panel.turned] for index, panel in panels if isinstance(panel, Surface) and panel.turned]

    def turn(self, entry: Any) -> None:
        """Take one of `turns`, which may be anything."""
        match entry:
            case [int(index), turn, tilt] if (
                0 <= index < len(self.scene.panels) and is_number(turn) and is_number(tilt)
            ):
                if isinstance(panel := self.scene.panels[index], Surface):
                    self._views[index, panel.view] = turn, tilt


def sound_width(reported: Any) -> float:
    """A width to lay out for, whatever the browser has reported."""
    return min(max(reported, _NARROWEST), _WIDEST) if is_number(reported) else USUAL_WIDTH


def for_each_view(widget: Any, layout: Callable[[float], dict[str, Any]]) -> dict[str, Any]:
    """The layout for a widget's `width`, and in it those for its `other_widths`, as dom.js reads them."""
    first = layout(sound_width(widget.width))
    reported = widget.other_widths[:_MOST_OTHER_WIDTHS] if isinstance(widget.other_widths, list) else ()
    others = [[width, layout(sound_width(width))] for width in reported if is_number(width)]
    return first | {"others": others} if others else first


def is_number(value: object) -> bool:
    """Whether a value from the browser can be computed with."""
    return isinstance(value, int | float) and abs(value) < 1e100 and math.isfinite(value)


_packed = cached(4)(packed)  # by identity


def _layout(scene: Scene, width: float, brief: _Abbreviate) -> dict[str, Any]:
    return {
        "above": brief(markup.blocks(scene.above)),
        "readouts": brief(markup.readouts(scene.readouts)),
        "pictures": [_picture(picture, width, brief) for row in lay_out(scene.panels, width) for picture in row],
        "below": brief(markup.explanation(scene)),
        "steps": brief([_step(step, width) for step in scene.steps]),
    }


def _json(parts: dict[str, Any]) -> str:
    return json.dumps(parts, ensure_ascii=False, separators=(",", ":"))


@cached(48)  # by identity: a step that a move leaves alone is the same object
def _step(step: Scene, width: float) -> str:
    return _json(_layout(step, width, lambda parts: parts))


def _picture(picture: Picture, row_width: float, brief: _Abbreviate) -> dict[str, Any]:
    mapping = picture.mapping
    return {
        "description": picture.description,
        "size": [picture.width, picture.height],
        "share": picture.width / row_width,
        "frames": brief([frame for layer in picture.layers for frame in (markup.svg_frame(layer).format(""), "<g/>")]),
        "contents": [brief(parts) for layer in picture.layers for parts in markup.svg_parts(layer)],
        "mapping": [mapping.origin.real, mapping.origin.imag, mapping.x_scale, mapping.y_scale],
        "handles": [[at.real, at.imag, name] for name, at in picture.handles.items()],
        "clickable": picture.clickable,
        "solid": picture.surface and _solid(picture.surface, picture),
    }


def _solid(surface: Surface, picture: Picture) -> dict[str, Any]:
    return {
        "bytes": len(_packed(surface)),
        "patches": [[*patch.points.shape[:2], patch.values is not None] for patch in surface.patches],
        "wires": [[*wire.points.shape[:2], wire.tone, wire.width] for wire in surface.wires],
        "tags": [[tag.text, list(map(float, tag.at)), tag.tone, tag.size] for tag in surface.tags],
        "box": [list(map(float, corner)) for corner in (surface.low, surface.high)],
        "view": surface.view,
        "size": [picture.width, picture.height - SCALE_HEIGHT, MARGIN],
        "colours": [*BANDS, PLAIN],
    }
