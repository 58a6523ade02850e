"""The scripts and style sheets of the front end."""

import re
from pathlib import Path

from . import markup


def static(name: str) -> str:
    """A file of the front end, as text: anywidget never frees a widget whose source is a path.

    A module that is loaded from text cannot import its neighbours, so they are put in its place.
    """
    text = (Path(__file__).with_name("static") / name).read_text(encoding="utf-8")
    return re.sub(r'^import .* from "\./(.+)";$', lambda found: static(found[1]), text, flags=re.MULTILINE)


def style_sheet() -> str:
    """The CSS that a scene needs."""
    return markup.palette_css() + static("scene.css") + static("typeset.css")
