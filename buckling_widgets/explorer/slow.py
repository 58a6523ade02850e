"""A widget whose mechanics take long: its controls stay alive, it shows progress, and stale work is dropped."""

import time
from collections.abc import Callable, Mapping
from concurrent.futures import Future
from dataclasses import dataclass, field
from functools import partial
from typing import Any, TypeVar

import ipywidgets

from ..errors import InputError
from ..i18n import _, cached
from ..mechanics.progress import Progress, StoppedError, unwatched
from .base import Explorer
from .control_panel import button_line
from .host import CallBack, host
from .parameters import group, set_visible

T = TypeVar("T")
#: What the work depends on, and the work. It runs in another thread, so it may not look at the widget.
Task = tuple[object, Callable[[Progress], Any]]
_QUIET = 0.25  # seconds for which work shows no sign, so that quick work does not flicker


@dataclass
class _Job:
    key: object
    stopped: bool = False
    reported: float = field(default_factory=time.monotonic)


def shared(work: Callable[..., T]) -> Callable[..., T]:
    """Keep the last few results for all widgets. The last argument is the progress, which is no part of the key."""
    results = cached(1)(dict[object, T])  # behind a cache, which a change of language clears

    def remembering(*arguments: Any) -> T:
        key, known = arguments[:-1], results()
        known[key] = result = known.pop(key, None) or work(*arguments)
        for oldest in [*known][:-8]:
            known.pop(oldest, None)
        return result

    return remembering


class SlowExplorer(Explorer[T]):
    """A subclass gives `slow_task`, and its `solve` calls `_done`.

    A trait set from Python is solved at once. A control's value waits outside the trait until its work is done.
    """

    _job: _Job | None = None
    _wanted: Mapping[str, Any] = {}

    def slow_task(self) -> Task:
        """Hook: the slow part for the present parameters."""
        raise NotImplementedError

    def make_stage(self, picture: Any) -> Any:
        self._bar = ipywidgets.FloatProgress(max=1, description=_("Solving…"))
        self._progress = group([self._bar, button_line({_("Stop"): self._stop})], "bw-busy")
        set_visible(self._progress, False)
        self.observe(lambda _change: self._drop(), list(self._parameters))
        return ipywidgets.Box([self._progress, super().make_stage(picture)], _dom_classes=("bw-stage",))

    def on_control(self, values: Mapping[str, Any]) -> None:
        others = {} if any(name in values for name in self._subjects) else self._wanted
        checked = {n: v if v is None else self._parameters[n].validate(self, v) for n, v in values.items()}
        self._request({**others, **checked})

    def save_state(self) -> dict[str, Any]:
        with self._as_if(self._wanted):  # what the controls show
            return super().save_state()

    def close(self) -> None:
        self._drop()
        super().close()

    def _done(self) -> Any:
        key, work = self.slow_task()
        return self._remembered(key, partial(work, unwatched))

    def _again(self) -> None:
        """Do the work anew, for an answer that was cut short."""
        self._request({}, anew=True)

    def _request(self, values: Mapping[str, Any], anew: bool = False) -> None:
        """Set these traits as soon as their work is done."""
        with self._as_if(values):
            key, work = self.slow_task()
        self._wanted, self._is_anew = values, anew
        if not host().can_work_aside():
            self._last = None if anew else self._last
            self._apply()
        elif self._last and self._last[0] == key and not anew:
            self._apply()
        elif not self._job or self._job.key != key or self._job.stopped:
            self._stop()
            self._job, self._is_waiting = (job := _Job(key)), True
            host().work_aside(partial(self._run, job, work), partial(self._attempt, self._finish, job))

    def _run(self, job: _Job, work: Callable[[Progress], Any], call_back: CallBack) -> Any:
        progress = partial(self._report, job, call_back)
        progress(0.0)  # it may have gone stale while it waited
        return work(progress)

    def _report(self, job: _Job, call_back: CallBack, fraction: float) -> None:
        if job.stopped:
            raise StoppedError
        if time.monotonic() - job.reported > _QUIET:
            job.reported = time.monotonic()
            call_back(partial(self._show_progress, job, fraction))

    def _show_progress(self, job: _Job, fraction: float) -> None:
        if job is self._job:
            self._bar.value = fraction
            set_visible(self._progress, True)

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
        values = self._wanted
        self._drop()
        self.set_values(**values)
        if self._is_anew:
            self._replace_result(self._solved())

    def _stop(self) -> None:
        if self._job:
            self._job.stopped = True

    def _drop(self) -> None:
        """Forget the work under way."""
        self._wanted = {}
        if self._job:
            self._stop()
            self._job, self._is_waiting = None, False
            set_visible(self._progress, False)
