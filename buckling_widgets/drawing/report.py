"""Worksheets as one page that needs nothing else: no script, no font and no picture file."""

from collections.abc import Iterator, Mapping
from html import escape

from ..i18n import language
from . import markup
from .assets import static, style_sheet
from .layout import lay_out
from .scene import Scene

_WIDTH = 700


def to_page(title: str, sheets: Mapping[str, Scene]) -> str:
    """Each scene under its heading."""
    articles = "".join(article(name, scene) for name, scene in sheets.items())
    return document(title, f"<h1>{escape(title)}</h1>{articles}")


def article(name: str, scene: Scene) -> str:
    """On paper it starts a page."""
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
    yield f"<section class='bw-scene'><div class='bw-above'>{''.join(markup.blocks(scene.above))}</div>"
    if scene.readouts:
        yield f"<dl class='bw-readouts'>{''.join(markup.readouts(scene.readouts))}</dl>"
    for row in lay_out(scene.panels, _WIDTH):
        yield "<div class='bw-pictures'>"
        for picture in row:
            style = f"flex:{picture.width} 1 {picture.width - 40}px"
            yield f"<div class='bw-picture' style='{style}'>{markup.svg(picture, still=True)}</div>"
        yield "</div>"
    yield from markup.explanation(scene)
    yield "</section>\n"
    for step in scene.steps:
        yield from _scene(step)
