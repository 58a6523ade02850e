"""What the place in which the widgets run can do. Nothing else asks which place that is."""

import asyncio
import os
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any
from urllib.parse import parse_qs, quote, unquote, urlsplit

_WORKER = ThreadPoolExecutor(1, "buckling-widgets")  # one for all widgets, which bounds the memory
#: Has a function called on the thread that handles the widgets' messages.
CallBack = Callable[[Callable[[], None]], Any]


class Host:
    """A notebook. Its outputs are saved, several windows may show them, and they must not depend on the browser."""

    saves_outputs = True
    has_several_windows = True
    #: Work that the browser has kept opens by itself.
    reopens_work = False
    #: The page is ours, and needs its link, its switches and its way back after a lost connection.
    needs_page_bar = False
    #: Another site may show the page in a frame. A Jupyter server forbids that.
    can_be_embedded = False
    #: What a page's address ends in.
    page_suffix = ".ipynb"

    def asked(self, name: str) -> str:
        """A value in the visitor's address."""
        return parse_qs(os.environ.get("QUERY_STRING", "")).get(name, [""])[0]

    def address(self, query: str) -> str:
        """An address that opens this page for anyone. Where it has no host, the browser adds its own."""
        return query

    def launch_address(self) -> str:
        """Where a server is never started twice, the address that opens this page on a new one. It ends in the path."""
        return ""

    def launch_name(self) -> str:
        """What BinderHub calls each server of this repository, less the random ending. No person is called that."""
        path = urlsplit(os.environ.get("BINDER_REPO_URL", "")).path
        name = path.strip("/").replace("/", "-").lower().removesuffix(".git")
        return quote(f"{name[:15]}-{name[-15:]}" if len(name) > 32 else name)

    def can_work_aside(self) -> bool:
        """Whether there is a page to keep alive, and a way to."""
        try:
            asyncio.get_running_loop()
        except RuntimeError:
            return False
        return True

    def work_aside(self, work: Callable[[CallBack], Any], finish: Callable[["Future[Any]"], None]) -> None:
        """Run `work` while the controls stay alive, and then `finish` among their messages."""
        call_back = asyncio.get_running_loop().call_soon_threadsafe
        _WORKER.submit(work, call_back).add_done_callback(lambda done: call_back(finish, done))


class PageHost(Host):
    """One visitor's page."""

    saves_outputs = has_several_windows = False
    reopens_work = needs_page_bar = True


class _Voila(PageHost):
    """A kernel on a server."""

    def address(self, query: str) -> str:
        if launch := self.launch_address():  # this server is the visitor's alone, and will soon be gone
            return launch + quote(query, safe="")
        if hub := os.environ.get("JUPYTERHUB_BASE_URL"):
            return f"{hub}hub/user-redirect/{self._within()}{query}"
        return os.environ.get("SCRIPT_NAME", "") + query

    def launch_address(self) -> str:
        binder, request = (os.environ.get(f"BINDER_{name}") for name in ("LAUNCH_HOST", "REQUEST"))
        if not (binder and request):
            return ""
        return f"{binder.rstrip('/')}/{request}?urlpath={quote(unquote(self._within()), safe='')}"

    def _within(self) -> str:
        return os.environ.get("SCRIPT_NAME", "").removeprefix(os.environ["VOILA_BASE_URL"])


_given: Host | None = None


def use(given: Host) -> None:
    """For a host that starts Python itself, and so need not be found."""
    global _given
    _given = given


def host() -> Host:
    """Found anew each time, since a warm kernel meets its visitor after its imports."""
    return _given or (_Voila() if "VOILA_BASE_URL" in os.environ else Host())
