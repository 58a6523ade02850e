"""Opens pages, one after another in the same Python, and passes on their messages."""

import gc
import json
import os
import sys
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any

from . import outputs, stand_ins

# ipywidgets reads both as it is imported. The page knows which of its own changes are under way, and needs no echo.
stand_ins.install()
os.environ["JUPYTER_WIDGETS_ECHO"] = "0"

import comm  # noqa: E402

from ....explorer.host import use  # noqa: E402
from ....i18n import activate  # noqa: E402
from . import cells, comms, integers  # noqa: E402
from .browser_host import BrowserHost  # noqa: E402


class Kernel:
    """`root` is the folder that holds the notebooks."""

    def __init__(self, root: str) -> None:
        self._root, self._host = Path(root), BrowserHost()
        use(self._host)
        comm.create_comm = comms.Comm  # type: ignore[assignment]
        sys.stdout = outputs.Printed()

    def open(self, page: dict[str, Any], query: str, on_mistake: cells.OnMistake) -> list[str]:
        """Close the last page and run this one. Gives the ids of the widgets that it shows."""
        comms.start_again()
        self._host.jobs.clear()
        os.environ["QUERY_STRING"] = query
        activate("")
        if page["uses_numpy"]:
            integers.widen(str(self._root))
        # Each of a page's thousands of objects lives on, so a collection among them is time lost.
        gc.disable()
        try:
            return cells.run(self._root / page["notebook"], self._root, page["cells"], on_mistake)
        finally:
            gc.enable()

    def answer(self, request: str, post: Callable[[str], None], is_wanted: Callable[[], bool]) -> None:
        """Take `messages`, after opening `page` if there is one, and then work until `is_wanted` for more."""

        def send() -> None:
            if any((news := comms.collect()).values()):
                post(comms.as_json(news))

        asked = json.loads(request)
        opens = "page" in asked
        shown = self.open(asked["page"], asked["query"], _to_console) if opens else []
        for message in asked["messages"]:
            comms.deliver(message)
        if opens:
            post(comms.as_json(comms.collect() | {"shown": shown}))
        self._host.work(send, is_wanted)
        send()


def _to_console(_number: int, error: BaseException) -> None:
    traceback.print_exception(error)
