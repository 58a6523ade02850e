"""A widget that is made only when its place on the page comes near the view."""

from collections.abc import Callable
from functools import partial
from html import escape
from typing import Any

import anywidget
import ipywidgets

from ..drawing.assets import static
from ..drawing.latex import written
from ..drawing.markup import html
from ..errors import InputError
from ..explorer.base import Explorer
from ..explorer.turns import in_turn
from ..i18n import _

Maker = Callable[[], ipywidgets.Widget]


class Lookout(anywidget.AnyWidget):
    """Sends {"seen": true} when it has come near the view."""

    _esm = static("late.js", __file__)


class Late(ipywidgets.Box):
    """A placeholder, and later the box round its widget. Meanwhile it keeps what a link holds for that widget."""

    def __init__(self, maker: Maker) -> None:
        self._maker: Maker | None = maker
        called: object = maker.func if isinstance(maker, partial) else maker
        #: What it will be, where that can be told without making it.
        self.kind = called if isinstance(called, type) and issubclass(called, Explorer) else None
        self.is_made = False
        self.held_state: dict[str, Any] | None = None
        self._lookout = Lookout(_dom_classes=("bw-lookout",))
        self._lookout.on_msg(self._received)
        self._words = ipywidgets.HTML(f"{self._heading()}<p role='status'>{escape(_('Solving…'))}</p>")
        super().__init__([self._words, self._lookout], _dom_classes=("bw-late", "bw-awaited"))

    def load_state(self, saved: dict[str, Any] | None) -> None:
        """As `Explorer.load_state`, but it is only checked when the widget is made."""
        self.held_state = saved

    @in_turn
    def make(self) -> None:
        """Put the widget in the placeholder's place, or else the reason why there is none. Only once."""
        maker, self._maker = self._maker, None
        if maker is None:
            return
        try:
            widget = maker()
            self.children = [*self._open_held_state(widget), widget]
        except InputError as error:
            self._refuse(str(error))
        except Exception:
            self._refuse(_("This widget could not be made."))
            raise
        else:
            self.is_made = True
            self._words.close()
            if not isinstance(widget, Explorer):  # ours keep the room until their picture is there
                self.remove_class("bw-awaited")
        finally:
            self._lookout.close()

    def _received(self, _widget: Any, content: Any, _buffers: Any) -> None:
        if content == {"seen": True}:
            self.make()

    def _open_held_state(self, widget: Any) -> list[ipywidgets.HTML]:
        """Gives a notice if it cannot be used."""
        if self.held_state is not None:
            try:
                widget.load_state(self.held_state)
            except InputError as error:
                widget.load_state(None)
                notice = _("The link cannot be used, so the page opens as usual: {reason}").format(reason=error)
                return [ipywidgets.HTML(_alert(notice))]
        return []

    def _refuse(self, sentence: str) -> None:
        self._words.value = self._heading() + _alert(sentence)
        self.children = [self._words]
        self.remove_class("bw-awaited")

    def _heading(self) -> str:
        if not self.kind:
            return ""
        title, question = (html(written(_(text))) for text in (self.kind.title, self.kind.question))
        return f"<div class='bw-heading'><h2>{title}</h2><p>{question}</p></div>"


def _alert(sentence: str) -> str:
    return f"<p class='bw-warning' role='alert'>{escape(sentence)}</p>"
