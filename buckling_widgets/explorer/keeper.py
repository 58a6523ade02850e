"""The widget that keeps a drawing, or a student's answers, in the browser through a reload."""

from collections.abc import Callable
from typing import Any

import anywidget
import traitlets

from ..drawing.assets import static
from .host import host
from .turns import in_turn

_LONGEST = 1_000_000


class Keeper(anywidget.AnyWidget):
    """Shows nothing. It stores `record` under `name`, and hands what an earlier page left there to `restore`, once.

    `hear` gets whatever another tab stores there.
    """

    _esm = static("keeper.js", __file__)

    name = traitlets.Unicode().tag(sync=True)
    launch_name = traitlets.Unicode().tag(sync=True)
    listens = traitlets.Bool().tag(sync=True)
    record = traitlets.Unicode().tag(sync=True)

    def __init__(self, name: str, restore: Callable[[str], None], hear: Callable[[str], None] | None = None) -> None:
        super().__init__(
            name=name, launch_name=host().launch_name(), listens=hear is not None, _dom_classes=("bw-unseen",)
        )
        self._restore, self._hear, self._waiting = restore, hear, True
        self.on_msg(self._received)

    @in_turn
    def _received(self, _widget: Any, content: Any, _buffers: Any) -> None:
        match content:
            case {"other": str(text)} if self._hear and len(text) <= _LONGEST:
                self._hear(text)
            case {"restore": str(text)} if self._waiting:
                self._waiting = False
                if 0 < len(text) <= _LONGEST:
                    self._restore(text)
