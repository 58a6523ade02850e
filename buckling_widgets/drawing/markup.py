"""A scene as HTML and SVG. All text is escaped here, and nowhere else."""

from collections.abc import Sequence
from functools import lru_cache
from html import escape

import numpy as np

from ..mechanics.arrays import Points
from .labels import Caption
from .layout import Layer, Picture, Stroke
from .palette import COLOURS, Tone
from .scene import DASHES, Dash, Readout, Scene
from .text import Style, Text

_ANCHORS = {0: "start", 0.5: "middle", 1: "end"}
_EASE = ".37 0 .63 1"  # half a cosine


def palette_css() -> str:
    """The colours as CSS variables that follow the Jupyter theme, and a class for each use of them."""
    light, dark = ("".join(f"--bw-{tone}:{pair[i]};" for tone, pair in COLOURS.items()) for i in (0, 1))
    uses = {"s": "stroke", "f": "fill", "c": "color"}
    classes = [f".bw .{key}-{tone}{{{use}:var(--bw-{tone})}}" for tone in COLOURS for key, use in uses.items()]
    themes = '[data-jp-theme-light="false"] .bw,.vscode-dark .bw'
    return f".bw{{{light}}}{themes}{{{dark}color-scheme:dark}}" + "".join(classes)


@lru_cache(maxsize=256)
def html(text: Text) -> str:
    """Text for a page. Spans alone, since ipywidgets strips most other tags from a control's label."""
    return "".join(_run("span", run, style) for run, style in text)


def _run(tag: str, run: str, style: Style, attributes: str = "") -> str:
    if style == "barred":  # few fonts put a combining bar over a Greek letter
        return f"<{tag} class='bw-symbol bw-barred'{attributes}>{escape(run[0])}</{tag}>"
    if style == "plain" and not attributes:
        return escape(run)
    return f"<{tag} class='bw-{style}'{attributes}>{escape(run)}</{tag}>"


def readouts(items: Sequence[Readout]) -> list[str]:
    """The answers in large figures, one element each."""
    return [f"<div><dt>{html(i.label)}</dt><dd class='c-{i.tone}'>{escape(i.value)}</dd></div>" for i in items]


def explanation(scene: Scene) -> list[str]:
    """The elements below the pictures."""
    parts = [f"<p class='bw-formula'>{html(scene.formula)}</p>", f"<p class='bw-meaning'>{html(scene.meaning)}</p>"]
    parts += [f"<p class='bw-warning'>{escape(warning)}</p>" for warning in scene.warnings]
    return [*parts, _table(tuple(map(tuple, scene.table)))] if scene.table else parts


@lru_cache(maxsize=4)
def _table(table: tuple[tuple[Text, ...], ...]) -> str:
    rows = ["".join(f"<th>{html(cell)}</th>" for cell in table[0])]
    rows += ["".join(f"<td>{html(cell)}</td>" for cell in row) for row in table[1:]]
    return f"<div class='bw-table' tabindex='0'><table><tr>{'</tr><tr>'.join(rows)}</tr></table></div>"


def svg(picture: Picture) -> str:
    """A whole picture, to stand in a page that has the style sheet."""
    content = ""
    for layer in picture.layers:
        paths, texts = svg_parts(layer)
        content += f"{svg_frame(layer).format(''.join(paths))}{''.join(texts)}"
    view = f"viewBox='0 0 {picture.width} {picture.height}'"
    return f"<svg {view} role='img' aria-label='{escape(picture.description)}'>{content}</svg>"


@lru_cache(maxsize=16)  # by identity, for the axes
def svg_parts(layer: Layer) -> tuple[list[str], list[str]]:
    """A layer's paths and its texts, one element each."""
    return [_path(stroke) for stroke in layer.strokes], [_text(caption) for caption in layer.captions]


def svg_frame(layer: Layer) -> str:
    """The element that holds a layer's paths at {}. They are in whole tenths of a pixel, which are quick to write."""
    if not layer.clip:
        return "<g transform='scale(.1)'>{}</g>"
    left, top, right, bottom = layer.clip
    box = left - 1, top, right - left + 2, bottom - top + 1
    place = " ".join(f"{name}='{value}'" for name, value in zip(("x", "y", "width", "height"), box, strict=True))
    return f"<svg {place} viewBox='{' '.join(str(10 * value) for value in box)}'>{{}}</svg>"


@lru_cache(maxsize=128)
def _path(stroke: Stroke) -> str:
    style, data = stroke.style, _data(stroke.rows)
    start = f"<path {_paint(style.tone, style.width, style.dash, style.fill, style.opacity)} d='{data}'"
    if stroke.opposite is None:
        return start + "/>"
    return (
        f"{start}><animate attributeName='d' dur='2.6s' repeatCount='indefinite' calcMode='spline' "
        f"keySplines='{_EASE};{_EASE}' values='{data};{_data(stroke.opposite)};{data}'/></path>"
    )


def _data(rows: Points) -> str:
    tenths = np.ascontiguousarray(rows * 10 + (0.5 + 0.5j)).view(float).astype(int)
    return ("M" + "%d " * tenths.shape[1]) * len(tenths) % tuple(tenths.ravel().tolist())


@lru_cache(maxsize=256)
def _paint(tone: Tone, width: float, dash: Dash, fill: Tone | None, opacity: float) -> str:
    classes = [f"s-{tone}"] * bool(width) + [f"f-{fill}"] * bool(fill)
    paint = f"class='{' '.join(classes)}' stroke-width='{10 * width:g}'"
    if DASHES[dash]:
        paint += f" stroke-dasharray='{' '.join(f'{10 * length:g}' for length in DASHES[dash])}'"
    return paint + (f" opacity='{opacity:g}'" if opacity < 1 else "")


@lru_cache(maxsize=128)
def _text(caption: Caption) -> str:
    x, y = round(caption.at.real, 1), round(caption.at.imag, 1)
    turn = f" transform='rotate(-90 {x} {y})'" if caption.upright else ""
    return (
        f"<text x='{x}' y='{y + 0.34 * caption.size:.1f}' class='f-{caption.tone}' font-size='{caption.size}' "
        f"text-anchor='{_ANCHORS[caption.align]}'{turn}>{_spans(caption.text, caption.size)}</text>"
    )


def _spans(text: Text, size: float) -> str:
    spans, level = [], 0.0
    for run, style in text:
        drop = 0.22 * size if style == "subscript" else 0.0
        spans.append(_run("tspan", run, style, f" dy='{drop - level:.1f}'" if drop != level else ""))
        level = drop
    return "".join(spans)
