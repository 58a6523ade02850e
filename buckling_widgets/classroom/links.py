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
from .late import Late

FORMAT = 1
#: Common proxies refuse a request line of 8,000 characters, and a login page adds to the address.
LONGEST_LINK = 6000
#: The state that a page hands to itself, through a change of language or a lost connection.
LONGEST_STATE = 1_000_000
_MOST_GROWTH = 30
#: What a link holds a state for.
Linked = Explorer | Late


def explorers(widgets: Sequence[Any]) -> Iterator[Explorer]:
    """Ours among these widgets, and in any boxes that hold them."""
    for widget in widgets:
        yield from [widget] if isinstance(widget, Explorer) else explorers(getattr(widget, "children", ()))


def linked(widgets: Sequence[Any]) -> Iterator[Linked]:
    """The same, with the places of those that are made late in their stead."""
    for widget in widgets:
        yield from [widget] if isinstance(widget, Linked) else linked(getattr(widget, "children", ()))


def pack(widgets: Sequence[Linked]) -> str:
    """Every parameter is stored, so that a later release may change its defaults. An unseen widget is left out."""
    states: list[dict[str, Any]] = []
    unseen = []
    for place, widget in enumerate(widgets):
        if isinstance(widget, Explorer) or widget.is_made:
            states += [each.save_state() for each in explorers([widget])]
        elif widget.held_state is not None:
            states.append(widget.held_state)
        else:
            unseen.append(place)
    if states and unseen:  # or they would take the state of a later widget of their kind
        states[0] = states[0] | {"unseen": unseen}
    text = json.dumps(states, separators=(",", ":"))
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


def restore(widgets: Sequence[Linked], token: str, longest: int = LONGEST_LINK) -> None:
    """All of the state or, with InputError, none of it. A widget that the link does not know stays as it is.

    One that is not made yet keeps its part, and checks it when it is made.
    """
    states = unpack(token, longest)
    unseen = states[0].pop("unseen", []) if states else []
    if not isinstance(unseen, list):
        raise damaged_link()
    waiting = [each for place, each in enumerate(widgets) if not (isinstance(each, Late) and place in unseen)]
    loaded: list[Linked] = []
    try:
        for state in states:
            owners = (each for name, each in _named(waiting) if name == state.get("widget") and each not in loaded)
            if (widget := next(owners, None)) is None:
                raise InputError(_("It belongs to another page."))
            loaded.append(widget)
            widget.load_state(state)
    except InputError:
        for widget in loaded:
            widget.load_state(None)
        raise


def _named(widgets: Sequence[Linked]) -> Iterator[tuple[str, Linked]]:
    """Each with its name in a link. What a function gives is only known by calling it, so that is done on the way."""
    for widget in widgets:
        if isinstance(widget, Late) and not widget.is_made:
            if widget.kind:
                yield widget.kind.__name__, widget
                continue
            widget.make()
        yield from ((type(each).__name__, each) for each in explorers([widget]))
