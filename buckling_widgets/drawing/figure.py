"""The renderer for print and export: the same scene, drawn by matplotlib."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib import font_manager, rc_context
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import Polygon
from matplotlib.textpath import text_to_path

from ..i18n import cached
from .labels import Caption
from .layout import Picture, Stroke, lay_out
from .palette import COLOURS, Tone
from .scene import DASHES, Scene
from .text import DROPS, SUBSCRIPT_SIZE, Style, Text, literal, text_width

_WIDTH, _MARGIN = 820, 20
_DPI = 96
_POINTS = 72 / _DPI  # in a pixel
_TONES: dict[Style, Tone] = {"answer": "response", "unknown": "load"}


class SceneFigure(Figure):
    """A figure that shows in a notebook without pyplot, which would keep it alive for good."""

    def draw(self, renderer: Any) -> None:
        # Hinting changes a word's width with the resolution, and the words are placed one after another.
        with rc_context({"text.hinting": "no_hinting"}):
            super().draw(renderer)

    def export(self, file_format: str) -> bytes:
        """The content of a PNG, SVG or PDF file."""
        content = io.BytesIO()
        with _missing_letters_allowed():
            self.savefig(content, format=file_format, dpi=1.5 * _DPI)
        return content.getvalue()

    def inline_svg(self) -> str:
        """For a notebook. The thousands of facets of a surface go in as one bitmap."""
        for collection in (collection for axes in self.axes for collection in axes.collections):
            collection.set_rasterized(True)
        whole = self.export("svg").decode()
        return whole[whole.index("<svg") :]

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return self.export("png"), {"width": _WIDTH + 2 * _MARGIN}


def to_figure(scene: Scene, title: str) -> SceneFigure:
    """The scene as a figure, with one set of axes for each panel, in the model's coordinates."""
    captions = [Caption(literal(title), 12j, 0, "ink", 19)]
    for index, readout in enumerate(scene.readouts):
        x = index * _WIDTH / len(scene.readouts)
        captions.append(Caption(readout.label, x + 44j, 0))
        captions.append(Caption(literal(readout.value), x + 66j, 0, readout.tone, 19))
    y = 90.0 if scene.readouts else 34.0
    placed = []
    for row in lay_out(scene.panels, _WIDTH):
        lefts = np.cumsum([0, *(picture.width for picture in row)])
        placed += [(picture, complex(left, y)) for picture, left in zip(row, lefts, strict=False)]
        y += row[0].height
    for text, size in [(scene.formula, 16), (scene.meaning, 13.5), *((literal(w), 13) for w in scene.warnings)]:
        for line in _wrapped(text, _WIDTH / size):
            y += 1.5 * size
            captions.append(Caption(line, 1j * y, 0, "ink" if text is scene.formula else "muted", size))
    y += 8 * bool(scene.table)
    edges = np.cumsum([0, *(max(map(text_width, column)) + 2 for column in zip(*scene.table, strict=True))])
    for cells in scene.table:
        y += 20
        captions += [Caption(cell, complex(_WIDTH * edges[k] / edges[-1], y), 0, "ink") for k, cell in enumerate(cells)]

    page = complex(_WIDTH + 2 * _MARGIN, y + 8 + 2 * _MARGIN)
    figure = SceneFigure(figsize=(page.real / _DPI, page.imag / _DPI), dpi=_DPI, facecolor="white")
    margin = complex(_MARGIN, _MARGIN)
    for picture, corner in placed:
        picture = replace(picture, layers=picture.still_layers())
        _draw(figure, picture, corner + margin, page)
        captions += [c._replace(at=c.at + corner) for layer in picture.layers for c in layer.captions]
    with _missing_letters_allowed():
        for caption in captions:
            _write(figure, caption._replace(at=caption.at + margin), page)
    return figure


@contextmanager
def _missing_letters_allowed() -> Iterator[None]:
    """A name in a script that the font lacks shows as boxes, which says it as well as a warning would."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", r"Glyph \d+ .*missing|Matplotlib currently does not support")
        yield


def _draw(figure: Figure, picture: Picture, corner: complex, page: complex) -> None:
    left, top, right, bottom = picture.area
    x, y = (corner.real + left) / page.real, 1 - (corner.imag + bottom) / page.imag
    axes = figure.add_axes((x, y, (right - left) / page.real, (bottom - top) / page.imag))
    low, high = picture.mapping.model(np.array([complex(left, bottom), complex(right, top)]))
    axes.set(xlim=(low.real, high.real), ylim=(low.imag, high.imag), label=picture.description)
    axes.set_axis_off()
    for layer in picture.layers:
        if layer.facets:
            corners, colours = picture.mapping.model(layer.facets.corners), layer.facets.colours / 255
            polygons: Any = np.dstack([corners.real, corners.imag])
            axes.add_collection(PolyCollection(polygons, facecolors=colours, edgecolors=colours, linewidths=0.4))
        for stroke in layer.strokes:
            _trace(axes, picture, stroke, clip=layer.clip is not None)


def _trace(axes: Axes, picture: Picture, stroke: Stroke, clip: bool) -> None:
    style, rows = stroke.style, picture.mapping.model(stroke.rows)
    colour = COLOURS[style.tone][0]
    common: dict[str, Any] = {"linewidth": style.width * _POINTS, "alpha": style.opacity, "clip_on": clip, "zorder": 2}
    if style.fill:
        for row in rows:
            corners = np.column_stack([row.real, row.imag])
            axes.add_patch(Polygon(corners, facecolor=COLOURS[style.fill][0], edgecolor=colour, **common))
        return
    points = np.pad(rows, ((0, 0), (0, 1)), constant_values=complex(np.nan, np.nan)).ravel()[:-1]
    dashes = tuple(length / style.width for length in DASHES[style.dash])
    ends: dict[str, Any] = {"solid_capstyle": "round", "dash_capstyle": "round"}
    axes.plot(points.real, points.imag, color=colour, linestyle=(0, dashes) if dashes else "-", **ends, **common)


def _write(figure: Figure, caption: Caption, page: complex) -> None:
    """Run by run and never as TeX, so that a dollar sign in a name stays a dollar sign."""
    fonts = [_font(style, caption.size) for _run, style in caption.text]
    widths = [_advance(run, font) for (run, _style), font in zip(caption.text, fonts, strict=True)]
    forward = -1j if caption.upright else 1
    along = -caption.align * sum(widths)
    for (run, style), font, width in zip(caption.text, fonts, widths, strict=True):
        at = caption.at + forward * complex(along, caption.size * (0.34 + DROPS.get(style, 0)))
        colour = COLOURS[_TONES.get(style, caption.tone)][0]
        place = at.real / page.real, 1 - at.imag / page.imag
        turn: dict[str, Any] = {"rotation": 90 * caption.upright, "rotation_mode": "anchor"}
        figure.text(*place, run, color=colour, fontproperties=font, parse_math=False, usetex=False, **turn)
        along += width


def _advance(run: str, font: FontProperties) -> float:
    # Measured between two bars, so that spaces at the ends count.
    with_run, without = (text_to_path.get_text_width_height_descent(s, font, False)[0] for s in (f"|{run}|", "||"))
    return (with_run - without) / _POINTS


@cached()
def _font(style: Style, size: float) -> FontProperties:
    if style in ("symbol", "barred"):
        return FontProperties(family=["STIXGeneral", "DejaVu Serif"], style="italic", size=1.08 * size * _POINTS)
    installed = [name for name in ("Arial", "Liberation Sans") if name in font_manager.get_font_names()]
    size *= (SUBSCRIPT_SIZE if style in DROPS else 1) * (1 if installed else 0.88)  # DejaVu is wider
    weight = "bold" if style == "answer" else "normal"
    return FontProperties(family=[*installed[:1], "DejaVu Sans"], weight=weight, size=size * _POINTS)


def _wrapped(text: Text, ems: float) -> Iterator[Text]:
    line: Text = ()
    for run, style in text:
        for word in re.findall(r" ?[^ ]+| ", run):
            if word.startswith(" ") and text_width((*line, (word, style))) > 0.95 * ems:
                yield line
                line, word = (), word[1:]
            joins = bool(line) and line[-1][1] == style
            line = (*line[:-1], (line[-1][0] + word, style)) if joins else (*line, (word, style))
    if line:
        yield line
