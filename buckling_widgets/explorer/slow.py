"""A widget whose mechanics take long: its controls stay alive, it shows progress, and stale work is dropped."""

import asyncio
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any, TypeVar

import ipywidgets

from ..errors import InputError
from ..i18n import _
from ..mechanics.progress import Progress, StoppedError, unwatched
from .base import Explorer
from .control_panel import button_line
from .parameters import Typed, group, set_visible

T = TypeVar("T")
#: What the work depends on, and the work. It runs in another thread, so it may not look at the widget.
Task = tuple[object, Callable[[Progress], Any]]
_QUIET = 0.25  # seconds for which work shows no sign, so that quick work does not flicker


@dataclass
class _Job:
    key: object
    stopped: bool = False
    reported: float = field(default_factory=time.monotonic)


@cache
def _worker() -> ThreadPoolExecutor:
    """One for all widgets, which bounds the memory."""
    return ThreadPoolExecutor(1, "buckling-widgets")


def shared(work: Callable[..., T]) -> Callable[..., T]:
    """Keep the last few results for all widgets. The last argument is the progress, which is no part of the key."""
    results: dict[object, T] = {}

    def remembering(*arguments: Any) -> T:
        key = arguments[:-1]
        results[key] = result = results.pop(key, None) or work(*arguments)
        for oldest in [*results][:-8]:
            results.pop(oldest, None)
        return result

    remembering.cache_clear = results.clear  # type: ignore[attr-defined]
    return remembering


class SlowExplorer(Explorer):
    """A subclass gives `_task`, and its `solve` calls `_done`.

    A trait set from Python is solved at once. A control's value waits outside the trait until its work is done.
    """

    _job: _Job | None = None
    _wanted: dict[str, Any] = {}  # noqa: RUF012 (replaced, never changed)

    def _task(self) -> Task:
        """The slow part for the present parameters."""
        raise NotImplementedError

    def _done(self) -> Any:
        key, work = self._task()
        return self._remembered(key, partial(work, unwatched))

    def _stage(self) -> Any:
        self._bar = ipywidgets.FloatProgress(max=1, description=_("Solving…"))
        self._busy = group([self._bar, button_line({_("Stop"): self._stop})], "bw-busy")
        set_visible(self._busy, False)
        return ipywidgets.Box([self._busy, super()._stage()], _dom_classes=("bw-stage",))

    def notify_change(self, change: Any) -> None:
        if change["name"] in self._parameters:
            self._drop()
        super().notify_change(change)

    def close(self) -> None:
        self._drop()
        super().close()

    def _control_changed(self, name: str, value: Any) -> None:
        others = {} if name in self._subjects else self._wanted
        self._request(others | {name: self._parameters[name].validate(self, value)})
        if isinstance(value, Typed) and not self._job:
            self._panel.show(self)

    def _present(self) -> dict[str, Any]:
        return self._state() | self._completed(self._wanted)

    def _reset_clicked(self) -> None:
        self._request(self._initial_values(), self.reset)

    def _again(self) -> None:
        """Do the work anew, for an answer that was cut short."""

        def refresh() -> None:
            self.set_trait("result", self.solve())
            self._scene = self.draw(self.result)
            self._show()

        self._attempt(self._request, {}, refresh, True)

    def _request(self, values: dict[str, Any], then: Callable[[], None] | None = None, anew: bool = False) -> None:
        """Set these traits as soon as their work is done."""
        key, work = self._task_for(values)
        self._wanted, self._then = values, then
        try:
            loop = asyncio.get_running_loop()
        except RuntimeError:  # no kernel, so no page to keep alive
            self._last = None if anew else self._last
            return self._apply()
        if self._last and self._last[0] == key and not anew:
            return self._apply()
        if not self._job or self._job.key != key or self._job.stopped:
            self._stop()
            self._job = job = _Job(key)
            future = _worker().submit(self._run, work, partial(self._report, job, loop))
            future.add_done_callback(lambda done: loop.call_soon_threadsafe(self._attempt, self._finish, job, done))
        return None

    def _task_for(self, values: dict[str, Any]) -> Task:
        present = self._state()
        try:
            self._trait_values.update(self._completed(values))
            return self._task()
        finally:
            self._trait_values.update(present)

    @staticmethod
    def _run(work: Callable[[Progress], Any], progress: Progress) -> Any:
        progress(0.0)  # it may have gone stale while it waited
        return work(progress)

    def _report(self, job: _Job, loop: asyncio.AbstractEventLoop, fraction: float) -> None:
        if job.stopped:
            raise StoppedError
        if time.monotonic() - job.reported > _QUIET:
            job.reported = time.monotonic()
            loop.call_soon_threadsafe(self._show_progress, job, fraction)

    def _show_progress(self, job: _Job, fraction: float) -> None:
        if job is self._job:
            self._bar.value = fraction
            set_visible(self._busy, True)

    def _finish(self, job: _Job, future: "Future[Any]") -> None:
        if job is not self._job:
            return
        try:
            self._last = job.key, future.result()
        except StoppedError:
            self._drop()
            raise InputError(_("Stopped. The last answer is kept.")) from None
        except Exception:
            self._drop()
            raise
        self._apply()

    def _apply(self) -> None:
        values, then = self._wanted, self._then
        self._drop()
        self._assign(values)
        if then:
            then()

    def _stop(self) -> None:
        if self._job:
            self._job.stopped = True

    def _drop(self) -> None:
        """Forget the work under way."""
        self._wanted = {}
        if self._job:
            self._stop()
            self._job = None
            set_visible(self._busy, False)
