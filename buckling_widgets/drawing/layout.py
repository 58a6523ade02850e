"""A scene's panels laid out for one width: strokes and captions in pixels, y downward, for either renderer."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..i18n import cached, format_number
from ..mechanics.arrays import Points
from .labels import Box, Caption, Space
from .scene import CIRCLE, Axis, Handle, Label, Panel, Path, Plot, Sketch
from .surface import ColourScale, Facets, Surface, colour_bar, flattened
from .text import Text, literal

_PLOT_MARGINS = Box(56, 12, 14, 46)
_CAPTION_HEIGHT = 22
SCALE_HEIGHT = 66  # under a surface
_SWEEP = np.linspace(0.1, 1, 10)  # the positions of a swinging line that labels keep clear of
_HALO, _KNOB = 11 * CIRCLE[None], 6.5 * CIRCLE[None]


@dataclass(frozen=True, slots=True, eq=False)
class Stroke:
    """A path's pixels, a row for each line. `opposite` is the other end of its swing."""

    style: Path
    rows: Points
    opposite: Points | None = None
    journey: Sequence[Points] = ()


@dataclass(frozen=True, eq=False)
class Layer:
    """Strokes, cut off at `clip`, with captions over them."""

    strokes: Sequence[Stroke] = ()
    captions: Sequence[Caption] = ()
    clip: Box | None = None
    facets: Facets | None = None


class Mapping(NamedTuple):
    """From the model to pixels. The y scale is negative."""

    origin: complex
    x_scale: float
    y_scale: float

    def pixels(self, points: Any) -> Any:
        return points.real * self.x_scale + points.imag * (1j * self.y_scale) + self.origin

    def model(self, pixels: Points | complex) -> Points:
        shifted = pixels - self.origin
        return np.asarray(shifted.real / self.x_scale + 1j * shifted.imag / self.y_scale)


@dataclass(frozen=True, eq=False)
class Picture:
    """One panel, ready to draw. `area` is the part of it inside the axes."""

    description: str
    width: int
    height: int
    area: Box
    mapping: Mapping
    layers: Sequence[Layer]
    #: Each handle's place, by its name.
    handles: dict[str, complex]
    clickable: bool
    surface: Surface | None = None

    def still_layers(self) -> Sequence[Layer]:
        """With the surface, if there is one, flattened."""
        if not self.surface:
            return self.layers
        facets, tags = flattened(self.surface, self.width, self.height - SCALE_HEIGHT)
        captions = [Caption(literal(tag.text), at, tone=tag.tone, size=tag.size) for tag, at in tags]
        return [Layer(captions=captions, facets=facets), *self.layers]


def lay_out(panels: Sequence[Panel], width: float) -> list[list[Picture]]:
    """Rows of pictures that fill the width."""
    rows: list[list[Panel]] = [[]]
    for panel in panels:
        if rows[-1] and sum(other.min_width for other in rows[-1]) + panel.min_width > width:
            rows.append([])
        rows[-1].append(panel)
    return [list(_row(row, width, stacked=len(rows) > 1)) for row in rows if row]


def _row(panels: Sequence[Panel], width: float, stacked: bool) -> Iterator[Picture]:
    spare = (width - sum(panel.min_width for panel in panels)) / sum(panel.weight for panel in panels)
    widths = [int(panel.min_width + spare * panel.weight) for panel in panels]
    height = max(map(_height, panels, widths))
    for panel, own in zip(panels, widths, strict=True):
        yield picture(panel, own, int(min(height, 330) if stacked else height))


def _height(panel: Panel, width: float) -> float:
    if not (isinstance(panel, Sketch) and panel.snug):
        return panel.height
    left, top, right, bottom = panel.margins
    size = panel.high - panel.low
    return min(panel.height, (width - left - right) * size.imag / size.real + top + bottom + _CAPTION_HEIGHT)


def picture(panel: Panel, width: int, height: int) -> Picture:
    """Lay one panel out."""
    if isinstance(panel, Surface):
        layers = [_colour_scale(panel.scale, panel.caption, width, height)]
        whole = Box(0, 0, width, height)
        return Picture(panel.description, width, height, whole, Mapping(0j, 1, -1), layers, {}, False, panel)
    if isinstance(panel, Plot):
        area, mapping, axes = _axes(panel.x, panel.y, width, height)
    else:
        assert isinstance(panel, Sketch)
        area, mapping, axes = _fit(panel, width, height)
    strokes = [_stroke(mark, mapping) for mark in panel.marks if isinstance(mark, Path)]
    on_top: list[Stroke] = []
    handles = {}
    for knob in (mark for mark in panel.marks if isinstance(mark, Handle)):
        handles[knob.name] = handle = complex(mapping.pixels(knob.at))
        if knob.bare:
            continue
        on_top.append(Stroke(Path(0, width=0, fill=knob.tone, opacity=0.18), handle + _HALO))
        on_top.append(Stroke(Path(0, tone="paper", width=2, fill=knob.tone), handle + _KNOB))

    labels = [mark for mark in panel.marks if isinstance(mark, Label)]
    solid = [stroke for stroke in strokes + on_top if labels and not stroke.style.backdrop]
    swept = [s.rows + (s.opposite - s.rows) * t for s in solid if s.opposite is not None for t in _SWEEP]
    space = Space(area, [stroke.rows for stroke in solid] + swept)
    captions = []
    for label in labels:
        anchors = [mapping.pixels(complex(at)) + complex(label.offset).conjugate() for at in label.at]
        if placed := space.place(label, anchors):
            captions.append(placed[0])
            if placed[1] is not None:
                on_top.insert(0, Stroke(Path(0, tone=label.tone, width=0.8), placed[1]))
    layers = [axes, Layer(strokes, clip=area if isinstance(panel, Plot) else None), Layer(on_top, captions)]
    return Picture(panel.description, width, height, area, mapping, layers, handles, panel.clickable)


@cached(128)  # by identity: marks that stay the same from move to move are the same objects
def _stroke(path: Path, mapping: Mapping) -> Stroke:
    rows = np.asarray(mapping.pixels(path.points) + path.offsets.conjugate())
    rows = rows.reshape(-1, rows.shape[-1])
    if path.journey is not None:
        earlier = (mapping.pixels(points) + path.offsets.conjugate() for points in path.journey)
        return Stroke(path, rows, journey=[np.reshape(points, rows.shape) for points in earlier])
    if path.swing is None:
        return Stroke(path, rows)
    swing = mapping.pixels(path.swing) - mapping.origin
    return Stroke(path, rows + swing, rows - swing)


@cached(8)
def _colour_scale(scale: ColourScale, caption: Text, width: int, height: int) -> Layer:
    left, right, top = width / 2 - 100, width / 2 + 100, height - SCALE_HEIGHT + 18
    captions = [Caption(scale.title, complex(width / 2, top - 11), tone="ink")]
    for x, tick in zip((left, width / 2, right), scale.ticks, strict=True):
        captions.append(Caption(literal(tick), complex(x, top + 19), tone="reference"))
    captions += [Caption(caption, complex(width / 2, height - 10), tone="reference")] * bool(caption)
    return Layer(captions=captions, facets=colour_bar(left, right, top))


def _fit(sketch: Sketch, width: int, height: int) -> tuple[Box, Mapping, Layer]:
    area = Box(0, 0, width, height - _CAPTION_HEIGHT * bool(sketch.caption))
    left, top, right, bottom = sketch.margins
    size = sketch.high - sketch.low
    scale = 1 / max(size.real / (width - left - right), size.imag / (area.bottom - top - bottom))
    centre = complex(width + left - right, area.bottom + top - bottom) / 2
    mapping = Mapping(centre - scale * ((sketch.low + sketch.high) / 2).conjugate(), scale, -scale)
    caption = Caption(sketch.caption, complex(width / 2, height - _CAPTION_HEIGHT / 2), tone="reference")
    return area, mapping, Layer(captions=[caption] if sketch.caption else [])


@cached(32)
def _axes(x: Axis, y: Axis, width: int, height: int) -> tuple[Box, Mapping, Layer]:
    margins = _PLOT_MARGINS
    left, top, right, bottom = area = Box(margins.left, margins.top, width - margins.right, height - margins.bottom)
    x_scale, y_scale = (right - left) / (x.high - x.low), (top - bottom) / (y.high - y.low)
    mapping = Mapping(complex(left - x_scale * x.low, bottom - y_scale * y.low), x_scale, y_scale)
    grid, captions = [], []
    for value, text in _ticks(x, (right - left) / 46):
        at = left + x_scale * (value - x.low)
        grid.append([complex(at, top), complex(at, bottom)])
        captions.append(Caption(literal(text), complex(at, bottom + 15), tone="reference"))
    for value, text in _ticks(y, (bottom - top) / 40):
        at = bottom + y_scale * (value - y.low)
        grid.append([complex(left, at), complex(right, at)])
        captions.append(Caption(literal(text), complex(left - 9, at), align=1, tone="reference"))
    captions.append(Caption(x.title, complex((left + right) / 2, bottom + 35), tone="ink", size=13))
    captions.append(Caption(y.title, complex(9, (top + bottom) / 2), tone="ink", size=13, upright=True))
    corner = np.array([[complex(left, top), complex(left, bottom), complex(right, bottom)]])
    strokes = [Stroke(Path(0, tone="grid", width=1), np.array(grid)), Stroke(Path(0, tone="muted", width=1.2), corner)]
    return area, mapping, Layer(strokes, captions)


def _ticks(axis: Axis, most: float) -> list[tuple[float, str]]:
    if axis.ticks:
        return list(axis.ticks)
    step = round_up((axis.high - axis.low) / max(most, 3))
    multiples = range(math.ceil(axis.low / step - 1e-9), math.floor(axis.high / step + 1e-9) + 1)
    return [(k * step, format_number(k * step)) for k in multiples]


def round_up(value: float) -> float:
    """The next of 1, 2, 5, 10, 20 and so on."""
    power = math.floor(math.log10(value))
    return next(step for step in (float(f"{digit}e{power}") for digit in (1, 2, 5, 10)) if step >= value * (1 - 1e-12))
