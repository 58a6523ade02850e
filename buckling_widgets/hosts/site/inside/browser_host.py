"""The host of a page whose Python has one thread, and hears nothing while it works."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any

from ....explorer.host import CallBack, PageHost


class _Interruption(BaseException):
    """Passes every `except Exception` of the work."""


class BrowserHost(PageHost):
    """Slow work runs between messages. When one is waiting, the work is put back, and starts again after it."""

    can_be_embedded = True
    page_suffix = ".html"

    def __init__(self) -> None:
        self.jobs = deque[tuple[Callable[[CallBack], Any], Callable[["Future[Any]"], None]]]()

    def can_work_aside(self) -> bool:
        return True

    def work_aside(self, work: Callable[[CallBack], Any], finish: Callable[["Future[Any]"], None]) -> None:
        self.jobs.append((work, finish))

    def work(self, send: Callable[[], None], is_wanted: Callable[[], bool]) -> None:
        """Do the jobs until none is left or `is_wanted`. `send` shows the visitor how far they are."""

        def call_back(function: Callable[[], None]) -> None:
            function()
            send()
            if is_wanted():
                raise _Interruption

        while self.jobs and not is_wanted():
            send()
            work, finish = self.jobs[0]
            done = Future[Any]()
            try:
                done.set_result(work(call_back))
            except _Interruption:
                return
            except Exception as error:
                done.set_exception(error)
            self.jobs.popleft()
            finish(done)
