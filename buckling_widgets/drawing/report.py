"""Worksheets as one page that needs nothing else: no script, no font and no picture file."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from html import escape
from itertools import groupby

from ..i18n import language
from . import markup
from .assets import static, style_sheet
from .blocks import Block, Equation, Heading, Table
from .layout import lay_out
from .scene import Panel, Plot, Scene
from .text import plain, text_width

# In pixels, as in report.css. Pictures, tables and equations are tiles, which share a line as far as they fit.
_WIDTH, _GAP = 860, 20
_TALLEST_SKETCH, _TALLEST_PLOT = 320, 260
_SQUEEZE = 0.75  # of a picture's least width on the screen
_TABLE_FONT, _CELL_PADDING = 13, 12
_MOST_ROWS = 16  # a longer table is set in two halves, or may run over a page's end


def to_page(title: str, sheets: Mapping[str, Scene]) -> str:
    """Each scene under its heading."""
    articles = "".join(article(name, scene) for name, scene in sheets.items())
    return document(title, f"<h1>{escape(title)}</h1>{articles}")


def article(name: str, scene: Scene) -> str:
    """One worksheet, or one student's sheet."""
    return f"<article><h2>{escape(name)}</h2>{''.join(_scene(scene))}</article>"


def document(title: str, body: str) -> str:
    """`body` is markup."""
    return (
        f"<!DOCTYPE html>\n<html lang='{language().code}'><head><meta charset='utf-8'>"
        "<meta name='viewport' content='width=device-width, initial-scale=1'>"
        f"<title>{escape(title)}</title><style>{style_sheet()}{static('static/report.css')}</style></head>"
        f"<body class='bw'><main>{body}</main></body></html>\n"
    )


def _scene(scene: Scene) -> Iterator[str]:
    yield f"<section class='bw-scene'>{''.join(_blocks(scene.above))}"
    if scene.readouts:
        yield f"<dl class='bw-readouts'>{''.join(markup.readouts(scene.readouts))}</dl>"
    yield from _pictures(scene.panels, _room(scene))
    yield from markup.explanation(replace(scene, below=()))
    yield from _blocks(scene.below)
    yield "</section>\n"
    for step in scene.steps:
        yield from _scene(step)


def _room(scene: Scene) -> float:
    """The width for the pictures. They leave room for a table next to them, if they can."""
    match scene.below:
        case [Table() as table, *_] | [Heading(minor=True), Table() as table, *_] if len(table.rows) <= _MOST_ROWS:
            room = _WIDTH - 2 * _GAP - _table_width(table)
            if room >= _SQUEEZE * sum(panel.min_width for panel in scene.panels):
                return room
    return _WIDTH - _GAP


def _smaller(panel: Panel) -> Panel:
    tallest = _TALLEST_PLOT if isinstance(panel, Plot) else _TALLEST_SKETCH
    return replace(panel, height=min(panel.height, tallest), min_width=_SQUEEZE * panel.min_width)


def _pictures(panels: Sequence[Panel], width: float) -> Iterator[str]:
    for row in lay_out([_smaller(panel) for panel in panels], width):
        yield f"<div class='bw-tile bw-pictures' style='width:{width:.0f}px'>"
        for picture in row:
            style = f"flex:{picture.width} 1 {picture.width - 40}px"
            yield f"<div class='bw-picture' style='{style}'>{markup.svg(picture, still=True)}</div>"
        yield "</div>"


def _blocks(blocks: Sequence[Block]) -> Iterator[str]:
    """Equations share their lines only with each other."""
    for are_equations, run in groupby(blocks, lambda block: isinstance(block, Equation)):
        alike = list(run)
        yield from ["<div>", *markup.blocks(alike), "</div>"] if are_equations else _tiles(alike)


def _tiles(blocks: Sequence[Block]) -> Iterator[str]:
    """A short table takes its minor heading with it."""
    waiting: list[Block] = []
    for block in blocks:
        parts = _halves(block) if isinstance(block, Table) else []
        if len(parts) == 1 and len(parts[0].rows) <= _MOST_ROWS:
            yield f"<div class='bw-tile'>{''.join(markup.blocks([*waiting, block]))}</div>"
            waiting = []
            continue
        yield from markup.blocks(waiting)
        waiting = [block] if isinstance(block, Heading) and block.minor else []
        if len(parts) == 2:
            yield f"<div class='bw-halves'>{''.join(markup.blocks(parts))}</div>"
        elif not waiting:
            yield from markup.blocks([block])
    yield from markup.blocks(waiting)


def _halves(table: Table) -> list[Table]:
    """A long and narrow table is cut where a group of its rows begins."""
    count = len(table.rows)
    starts = [k for k, row in enumerate(table.rows) if k and plain(row[0])]
    if count <= _MOST_ROWS or not starts or table.picked is not None or 2 * _table_width(table) + _GAP > _WIDTH:
        return [table]
    cut = min(starts, key=lambda k: abs(2 * k - count - 0.5))
    return [replace(table, rows=rows) for rows in (table.rows[:cut], table.rows[cut:])]


def _table_width(table: Table) -> float:
    columns = zip(table.heading, *table.rows, strict=False)
    return sum(_TABLE_FONT * max(map(text_width, column)) + _CELL_PADDING for column in columns)
