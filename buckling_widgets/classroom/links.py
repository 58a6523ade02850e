"""The state of a page's widgets as text for an address: the format's number, a dot, and packed JSON."""

import base64
import json
import re
import zlib
from collections.abc import Iterator, Sequence
from typing import Any

from ..errors import InputError, damaged_link
from ..explorer.base import Explorer
from ..i18n import _

FORMAT = 1
#: Common proxies refuse a request line of 8,000 characters, and a login page adds to the address.
LONGEST_LINK = 6000
#: The state that a page hands to itself, through a change of language or a lost connection.
LONGEST_STATE = 1_000_000
_MOST_GROWTH = 30


def explorers(widgets: Sequence[Any]) -> Iterator[Explorer]:
    """Ours among these widgets, and in any boxes that hold them."""
    for widget in widgets:
        yield from [widget] if isinstance(widget, Explorer) else explorers(getattr(widget, "children", ()))


def pack(widgets: Sequence[Explorer]) -> str:
    """Every parameter is stored, so that a later release may change its defaults."""
    text = json.dumps([widget.save_state() for widget in widgets], separators=(",", ":"))
    # What packs so well that `unpack` would refuse it is packed less.
    packed = zlib.compress(text.encode(), 9)
    if len(text) > _MOST_GROWTH * max(len(packed), LONGEST_LINK):
        packed = zlib.compress(text.encode(), 0)
    return f"{FORMAT}.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"


def unpack(token: str, longest: int = LONGEST_LINK) -> list[dict[str, Any]]:
    """Each widget's state, not yet checked."""
    if len(token) > longest:
        raise InputError(_("It is longer than the limit of {limit} characters.").format(limit=longest))
    damaged = damaged_link()
    # A mail program may take the sentence's last mark into the link.
    if not (found := re.fullmatch(r"(\d{1,4})\.([\w-]*)[\s.,;)>]*", token, re.ASCII)):
        raise damaged
    if int(found[1]) > FORMAT:
        raise InputError(_("It was made by a newer version of buckling-widgets."))
    try:
        stream = zlib.decompressobj()
        text = stream.decompress(
            base64.urlsafe_b64decode(found[2] + "=="), _MOST_GROWTH * max(len(token), LONGEST_LINK)
        )
        states = json.loads(text) if stream.eof else None
    except (ValueError, RecursionError, zlib.error):
        raise damaged from None
    if not isinstance(states, list) or not all(isinstance(state, dict) for state in states):
        raise damaged
    return states


def restore(widgets: Sequence[Explorer], token: str, longest: int = LONGEST_LINK) -> None:
    """All of the state or, with InputError, none of it. A widget that the link does not know stays as it is."""
    waiting, loaded = list(widgets), []
    try:
        for state in unpack(token, longest):
            widget = next((widget for widget in waiting if type(widget).__name__ == state.get("widget")), None)
            if widget is None:
                raise InputError(_("It belongs to another page."))
            waiting.remove(widget)
            loaded.append(widget)
            widget.load_state(state)
    except InputError:
        for widget in loaded:
            widget.load_state(None)
        raise
