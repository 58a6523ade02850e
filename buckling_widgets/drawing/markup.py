"""A scene as HTML and SVG. All its text is escaped here."""

from collections.abc import Sequence
from dataclasses import replace
from html import escape

import numpy as np

from ..i18n import cached
from ..mechanics.arrays import Floats, Points
from .blocks import Block, Equation, Fraction, Heading, Matrix, Note, Table
from .labels import Caption
from .layout import Layer, Picture, Stroke
from .palette import COLOURS, Tone
from .scene import DASHES, Dash, Readout, Scene
from .text import DROPS, Style, Text, literal, text_width

_ANCHORS = {0: "start", 0.5: "middle", 1: "end"}
_EASE = ".37 0 .63 1"  # half a cosine
_STACKING: dict[Style, str] = {
    "fraction": "<span class='bw-fraction bw-inline'><span>",
    "over": "</span><span>",
    "root": "<span class='bw-root'><span class='bw-radical'>√</span><span>",
    "end": "</span></span>",
}


def palette_css() -> str:
    """The colours as CSS variables that follow the Jupyter theme, and a class for each use of them."""
    light, dark = ("".join(f"--bw-{tone}:{pair[i]};" for tone, pair in COLOURS.items()) for i in (0, 1))
    uses = {"s": "stroke", "f": "fill", "c": "color"}
    classes = [f".bw .{key}-{tone}{{{use}:var(--bw-{tone})}}" for tone in COLOURS for key, use in uses.items()]
    themes = '[data-jp-theme-light="false"] .bw,.vscode-dark .bw'
    return f".bw{{{light}}}{themes}{{{dark}color-scheme:dark}}" + "".join(classes)


@cached(256)
def html(text: Text) -> str:
    """Text for a page. Spans alone, since ipywidgets strips most other tags from a control's label."""
    return "".join(_STACKING.get(style) or _run("span", run, style) for run, style in text)


def _run(tag: str, run: str, style: Style, attributes: str = "") -> str:
    if style == "barred":  # few fonts put a combining bar over a Greek letter
        return f"<{tag} class='bw-symbol bw-barred'{attributes}>{escape(run[0])}</{tag}>"
    style = "plain" if style in _STACKING else style
    if style == "plain" and not attributes:
        return escape(run)
    return f"<{tag} class='bw-{style}'{attributes}>{escape(run)}</{tag}>"


def readouts(items: Sequence[Readout]) -> list[str]:
    """The answers in large figures, one element each."""
    return [f"<div><dt>{html(i.label)}</dt><dd class='c-{i.tone}'>{escape(i.value)}</dd></div>" for i in items]


def explanation(scene: Scene) -> list[str]:
    """The elements below the pictures."""
    parts = []
    if scene.formula or scene.meaning:
        parts += [
            f"<p class='bw-formula'>{html(scene.formula)}</p>",
            f"<p class='bw-meaning'>{html(scene.meaning)}</p>",
        ]
    parts += [f"<p class='bw-warning'>{escape(warning)}</p>" for warning in scene.warnings]
    if scene.table:
        parts.append(_table(Table.of(*scene.table)))
    return parts + blocks(scene.below)


def blocks(items: Sequence[Block]) -> list[str]:
    """Typeset text, one element each."""
    return [_block(item) for item in items]


def _block(block: Block) -> str:
    match block:
        case Heading(text, minor):
            return f"<h{3 + minor}>{html(text)}</h{3 + minor}>"
        case Note(text, look):
            return f"<p class='bw-{look}'>{html(text)}</p>"
        case Equation(parts):
            scrolls = " tabindex='0'" * any(isinstance(part, Matrix) for part in parts)
            return f"<div class='bw-equation'{scrolls}>{''.join(map(_part, parts))}</div>"
    return _table(block)


def _part(part: Text | Fraction | Matrix) -> str:
    if isinstance(part, Fraction):
        return f"<span class='bw-fraction'><span>{html(part.top)}</span><span>{html(part.bottom)}</span></span>"
    if not isinstance(part, Matrix):
        return f"<span>{html(part)}</span>"
    rows = [f"<tr>{''.join(f'<th>{html(name)}</th>' for name in part.columns)}</tr>"] * bool(part.columns)
    for i, row in enumerate(part.cells):
        cells = ""
        for j, cell in enumerate(row):
            looks = ["bw-picked"] * (i in part.picked and j in part.picked) + ["bw-zero"] * (cell == literal("0"))
            cells += f"<td class='{' '.join(looks)}'>{html(cell)}</td>" if looks else f"<td>{html(cell)}</td>"
        rows.append(f"<tr class='bw-row'>{cells}{f'<th>{html(part.rows[i])}</th>' if part.rows else ''}</tr>")
    ems = sum(max(map(text_width, column)) + 1.1 for column in zip(*part.cells, strict=True))
    return f"<table class='bw-matrix' style='--ems:{ems:.0f}'>{''.join(rows)}</table>"


@cached(8)
def _table(table: Table) -> str:
    def cells(tag: str, row: Sequence[Text]) -> str:
        starts = [f"<{tag} class='bw-words'>"] * table.words + [f"<{tag}>"] * len(row)
        return "".join(f"{start}{html(cell)}</{tag}>" for start, cell in zip(starts, row, strict=False))

    starts = ["<tr class='bw-picked'>" if index == table.picked else "<tr>" for index in range(len(table.rows))]
    body = "".join(f"{start}{cells('td', row)}</tr>" for start, row in zip(starts, table.rows, strict=True))
    head = f"<thead><tr>{cells('th', table.heading)}</tr></thead>"
    return f"<div class='bw-table' tabindex='0'><table>{head}<tbody>{body}</tbody></table></div>"


def svg(picture: Picture, still: bool = False) -> str:
    """A whole picture, to stand in a page that has the style sheet. In a `still` one nothing swings."""
    content = ""
    for layer in picture.still_layers():
        strokes = [replace(stroke, opposite=None, journey=()) for stroke in layer.strokes] if still else layer.strokes
        paths, texts = svg_parts(replace(layer, strokes=strokes))
        content += f"{svg_frame(layer).format(''.join(paths))}{''.join(texts)}"
    view = f"viewBox='0 0 {picture.width} {picture.height}'"
    return f"<svg {view} role='img' aria-label='{escape(picture.description)}'>{content}</svg>"


@cached(16)  # by identity, for the axes
def svg_parts(layer: Layer) -> tuple[list[str], list[str]]:
    """A layer's paths and its texts, one element each."""
    paths = [_path(stroke) for stroke in layer.strokes]
    if layer.facets:
        paths.insert(0, f"<g stroke-width='5'>{''.join(map(_facet, *layer.facets))}</g>")
    return paths, [_text(caption) for caption in layer.captions]


def _facet(corners: Points, colour: Floats) -> str:
    paint = "#" + bytes(colour.astype(int).tolist()).hex()
    return f"<path fill='{paint}' stroke='{paint}' d='{_data(corners[None])}'/>"


def svg_frame(layer: Layer) -> str:
    """The element that holds a layer's paths at {}. They are in whole tenths of a pixel, which are quick to write."""
    if not layer.clip:
        return "<g transform='scale(.1)'>{}</g>"
    left, top, right, bottom = layer.clip
    box = left - 1, top, right - left + 2, bottom - top + 1
    place = " ".join(f"{name}='{value}'" for name, value in zip(("x", "y", "width", "height"), box, strict=True))
    return f"<svg {place} viewBox='{' '.join(str(10 * value) for value in box)}'>{{}}</svg>"


@cached(128)
def _path(stroke: Stroke) -> str:
    style, data = stroke.style, _data(stroke.rows)
    start = f"<path {_paint(style.tone, style.width, style.dash, style.fill, style.opacity)} d='{data}'"
    if stroke.journey:  # canvas.js starts it
        values = ";".join([*map(_data, stroke.journey), data])
        return f"{start}><animate attributeName='d' begin='indefinite' dur='3s' values='{values}'/></path>"
    if stroke.opposite is None:
        return start + "/>"
    return (
        f"{start}><animate attributeName='d' dur='2.6s' repeatCount='indefinite' calcMode='spline' "
        f"keySplines='{_EASE};{_EASE}' values='{data};{_data(stroke.opposite)};{data}'/></path>"
    )


def _data(rows: Points) -> str:
    tenths = np.ascontiguousarray(rows * 10 + (0.5 + 0.5j)).view(float).astype(int)
    return ("M" + "%d " * tenths.shape[1]) * len(tenths) % tuple(tenths.ravel().tolist())


@cached(256)
def _paint(tone: Tone, width: float, dash: Dash, fill: Tone | None, opacity: float) -> str:
    classes = [f"s-{tone}"] * bool(width) + [f"f-{fill}"] * bool(fill)
    paint = f"class='{' '.join(classes)}' stroke-width='{10 * width:g}'"
    if DASHES[dash]:
        paint += f" stroke-dasharray='{' '.join(f'{10 * length:g}' for length in DASHES[dash])}'"
    return paint + (f" opacity='{opacity:g}'" if opacity < 1 else "")


@cached(128)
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
        drop = size * DROPS.get(style, 0)
        spans.append(_run("tspan", run, style, f" dy='{drop - level:.1f}'" if drop != level else ""))
        level = drop
    return "".join(spans)
