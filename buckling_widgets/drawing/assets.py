"""The scripts and style sheets of the front end."""

import re
from pathlib import Path

from . import markup


def static(name: str, beside: str = __file__) -> str:
    """A file of the front end, as text: anywidget never frees a widget whose source is a path.

    A module that is loaded from text cannot import its neighbours, so they are put in its place.
    """
    path = (Path(beside).parent / name).resolve()
    text = path.read_text(encoding="utf-8")
    return re.sub(r'^import .* from "(\..+)";$', lambda found: static(found[1], str(path)), text, flags=re.MULTILINE)


def style_sheet() -> str:
    """The CSS that a scene needs."""
    return markup.palette_css() + static("static/scene.css") + static("static/typeset.css")
