"""What a served page has beside its widgets: its link, its switches, and the way back when it is cut off."""

import json
from collections.abc import Sequence
from typing import Any
from urllib.parse import urlencode

import anywidget
import traitlets

from ..drawing.assets import static
from ..errors import InputError
from ..explorer.base import Explorer
from ..explorer.host import host
from ..explorer.parameters import TooLargeToStoreError
from ..explorer.turns import in_turn
from ..i18n import _, language, languages
from . import links


def address_for(token: str) -> str:
    """An address that opens this page, with this state and in this language."""
    return host().address("?" + urlencode({"lang": language().code, "link": token}))


class PageBar(anywidget.AnyWidget):
    """Opens the state in the visitor's address, and gives the browser the present one whenever it asks."""

    _esm = static("page-bar.js", __file__)

    setup = traitlets.Unicode().tag(sync=True)
    notice = traitlets.Unicode().tag(sync=True)

    def __init__(self, widgets: Sequence[Explorer], title: str) -> None:
        self._widgets = widgets
        words = {
            "title": title,
            "language": _("Language"),
            "light": _("Light"),
            "dark": _("Dark"),
            "translated": "" if language().code == "en" else _("model-translated"),
            "copy": _("Copy link"),
            "copied": _("The link is copied."),
            "select": _("Copy the link from here."),
            "embed": _("To embed it in a course page:"),
            "lost": _("The connection to the server is lost. Your work is kept in this tab."),
            "back": _("Reconnect"),
            "unreachable": _("The server does not answer yet. Try again in a moment, or copy the link for later."),
            "tooLong": _("This is too much for a link. Save the frame or the table as a file, and send that."),
            "tooLarge": _("Your file is too large to take along, and will have to be opened again. Go on?"),
        }
        setup: dict[str, Any] = {"words": words, "languages": languages(), "language": language().code}
        setup |= {"stateful": bool(widgets), "embeddable": host().can_be_embedded}
        setup |= {"launchAddress": host().launch_address(), "launchName": host().launch_name()}
        super().__init__(setup=json.dumps(setup), _dom_classes=("bw", "bw-bar"))
        if widgets and (token := host().asked("link")):
            self._open(token, links.LONGEST_LINK)
        self.on_msg(self._received)

    def _open(self, token: str, longest: int) -> None:
        try:
            links.restore(self._widgets, token, longest)
            self.notice = ""
        except InputError as error:
            self.notice = _("The link cannot be used, so the page opens as usual: {reason}").format(reason=error)

    @in_turn
    def _received(self, _widget: Any, content: Any, _buffers: Any) -> None:
        match content:
            case {"resume": str(token)}:
                self._open(token, links.LONGEST_STATE)
            case {"ask": int(number)}:
                try:
                    token = links.pack(self._widgets)
                except TooLargeToStoreError:
                    token = ""
                address = address_for(token) if 0 < len(token) <= links.LONGEST_LINK else ""
                self.send(
                    {"answer": number, "state": token if len(token) <= links.LONGEST_STATE else "", "link": address}
                )
