"""The kernels of a served room: some kept warm, no more than there are seats for, and each freed when its tab goes."""

import asyncio
import ctypes
import gc
import os
from collections.abc import Coroutine
from contextlib import suppress
from typing import Any

from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from tornado.web import HTTPError
from traitlets import Float, Int

FULL = 503
_KERNEL = "python3"
_WARM_UP = "__import__('buckling_widgets.hosts.voila.warm', fromlist=['_']).warm_up()"
_HAND_OVER = "__import__('os').environ.update({environment!a}); __import__('os').chdir({folder!a})"
_PATIENCE = 60


def _return_memory() -> None:
    """Each page that Voila renders leaves megabytes in cycles, and glibc keeps what is freed."""
    gc.collect()
    with suppress(AttributeError, OSError, TypeError):  # another C library
        ctypes.CDLL(None).malloc_trim(0)


class Room(AsyncMappingKernelManager):
    """A warm kernel has only its imports done, so it suits any notebook, language and link. It is used once."""

    seats = Int(1, config=True)
    warm = Int(0, config=True)
    #: Seconds for which a page may come back, as after a hiccup of the network.
    grace = Float(4, config=True)

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._ready: list[str] = []
        self._seated: set[str] = set()
        self._arriving = 0
        self._tasks: set[asyncio.Task[None]] = set()
        self._filling = self._closed = False

    def has_seat(self) -> bool:
        """Whether one more visitor may come."""
        self._seated &= set(self.list_kernel_ids())
        return len(self._seated) + self._arriving < self.seats

    async def start_kernel(self, *, kernel_id: str | None = None, path: Any = None, **options: Any) -> str:  # type: ignore[override]
        if not self.has_seat():
            raise HTTPError(FULL)
        self._arriving += 1
        try:
            found = await self._take_warm(path, options) if options.get("kernel_name") == _KERNEL else None
            found = found or await super().start_kernel(kernel_id=kernel_id, path=path, **options)
            self._seated.add(found)
        finally:
            self._arriving -= 1
        self.fill(delay=3)  # the visitor's page has the processor first
        return found

    async def _take_warm(self, path: str | None, options: dict[str, Any]) -> str | None:
        if not self._ready:
            return None
        kernel_id = self._ready.pop(0)
        environment = {str(k): str(v) for k, v in options.get("env", {}).items() if os.environ.get(k) != v}
        code = _HAND_OVER.format(environment=environment, folder=self.cwd_for_path(path or ""))
        return kernel_id if await self._run(kernel_id, code) else None

    async def _run(self, kernel_id: str, code: str) -> bool:
        """A kernel in which this fails is stopped."""
        with suppress(RuntimeError, TimeoutError, HTTPError):
            client = self.get_kernel(kernel_id).client()
            client.start_channels(iopub=False, stdin=False, hb=False, control=False)
            try:
                reply = await client.execute(code, silent=True, allow_stdin=False, reply=True, timeout=_PATIENCE)
            finally:
                client.stop_channels()
            if reply["content"]["status"] == "ok":
                return True
        await self._free(kernel_id)
        return False

    def fill(self, delay: float = 0) -> None:
        """Start warm kernels in the background, one at a time."""
        if not self._filling:
            self._filling = True
            self._spawn(self._fill(delay))

    async def _fill(self, delay: float) -> None:
        try:
            await asyncio.sleep(delay)
            while self.has_seat() and len(self._ready) < min(self.warm, self.seats - len(self._seated)):
                kernel_id = await super().start_kernel(kernel_name=_KERNEL, env=dict(os.environ))
                if not await self._run(kernel_id, _WARM_UP):
                    break  # a Python without the package
                self._ready.append(kernel_id)
        finally:
            self._filling = False

    def notify_disconnect(self, kernel_id: str) -> None:
        super().notify_disconnect(kernel_id)
        self._spawn(self._free_if_left(kernel_id))

    async def _free_if_left(self, kernel_id: str) -> None:
        await asyncio.sleep(self.grace)
        if kernel_id in self and self.kernel_model(kernel_id)["connections"] == 0:
            await self._free(kernel_id)

    async def _free(self, kernel_id: str) -> None:
        with suppress(HTTPError, KeyError):  # its page has asked first
            await self.shutdown_kernel(kernel_id)

    async def shutdown_kernel(self, kernel_id: str, now: bool = False, restart: bool = False) -> None:  # type: ignore[override]
        # A visitor's kernel holds nothing to save, and may be deep in a solve.
        await super().shutdown_kernel(kernel_id, now=True, restart=restart)
        if not self._closed:
            self.fill(delay=1)
            if self._seated.isdisjoint(self.list_kernel_ids()):
                _return_memory()

    async def shutdown_all(self, now: bool = False) -> None:  # type: ignore[override]
        self._closed = True
        for task in self._tasks:
            task.cancel()
        await super().shutdown_all(now=True)

    async def cull_kernel_if_idle(self, kernel_id: str) -> None:
        if kernel_id not in self._ready:
            await super().cull_kernel_if_idle(kernel_id)

    def _spawn(self, work: Coroutine[Any, Any, None]) -> None:
        self._tasks.add(task := asyncio.ensure_future(work))
        task.add_done_callback(self._tasks.discard)
