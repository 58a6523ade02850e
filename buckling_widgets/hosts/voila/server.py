"""Voila for a room, on loopback unless told otherwise, with the front page at its root."""

import ipaddress
import logging
import os
import socket
import tempfile
import webbrowser
from html import escape
from pathlib import Path
from threading import Thread
from typing import Any

import psutil
from jupyter_client.kernelspec import KernelSpecManager
from tornado.ioloop import IOLoop
from tornado.web import HTTPError, RedirectHandler
from traitlets import default
from traitlets.config import Config
from voila.app import Voila, VoilaKernelWebsocketHandler
from voila.tornado.handler import TornadoVoilaHandler

from ...classroom.library import shipped_notebooks
from ...errors import InputError, quoted
from ...i18n import DEFAULT_VARIABLE, N_, _, choose, language
from .kernels import FULL, Room
from .mistakes import VISIT, Visit, report_mistakes

_FRONT_PAGE = "index.ipynb"
# A kernel whose page never connected is stopped after this many idle seconds.
CULL_AFTER = 60
_RETRY_AFTER = 15
_PROTOCOL = "v1.kernel.websocket.jupyter.org"
_BYTES_A_VISITOR = 200e6
_FULL_PAGE = (
    N_("All seats are taken"),
    N_("Sorry, the server is full just now. Leave this page open: it will let you in as soon as a seat is free."),
)


class _KernelSocket(VoilaKernelWebsocketHandler):
    """Voila and Jupyter trust a message's count of parts, and a false one would hold up the whole room for good."""

    async def pre_get(self) -> None:
        if _PROTOCOL not in self.request.headers.get("Sec-WebSocket-Protocol", "").replace(",", " ").split():
            raise HTTPError(400)  # Voila misreads the older protocol's replies
        await super().pre_get()

    def on_message(self, message: str | bytes) -> None:
        if isinstance(message, bytes) and 8 * int.from_bytes(message[:8], "little") < len(message):
            super().on_message(message)
        else:
            self.close(code=1007)

    def open(self, *args: Any, **kwargs: Any) -> Any:
        # A reply is several small messages, and Nagle's algorithm would hold the later ones back for 40 ms.
        self.set_nodelay(True)
        return super().open(*args, **kwargs)


class _Page(TornadoVoilaHandler):
    async def get(self, path: str | None = None) -> None:
        VISIT.set(Visit(self.notebook_path or path or "", choose(self.request.query)))
        await super().get(path)

    def write_error(self, status_code: int, **options: Any) -> None:
        if status_code != FULL:
            return super().write_error(status_code, **options)
        visitors = choose(self.request.query)
        title, text = (escape(visitors.gettext(message)) for message in _FULL_PAGE)
        self.set_header("Retry-After", _RETRY_AFTER)
        self.set_header("Cache-Control", "no-store")
        return self.finish(
            f"<!DOCTYPE html><html lang='{visitors.code}'><meta charset='utf-8'><title>{title}</title>"
            f"<meta http-equiv='refresh' content='{_RETRY_AFTER}'><link rel='icon' href='data:,'>"
            "<meta name='viewport' content='width=device-width, initial-scale=1'>"
            "<main style='max-width:32em;margin:20vh auto;padding:0 1em;font:18px/1.5 Helvetica,Arial,sans-serif'>"
            f"<h1>{title}</h1><p>{text}</p></main></html>"
        )


class _ThisPython(KernelSpecManager):
    """Finds no registered kernels, so that "python3" is the Python that has this package."""

    @default("kernel_dirs")
    def _no_folders(self) -> list[str]:
        return []


class _Server(Voila):
    show_in_browser = False

    def init_handlers(self) -> list[Any]:
        ours = {VoilaKernelWebsocketHandler: _KernelSocket, TornadoVoilaHandler: _Page}
        handlers = [(route, ours.get(kind, kind), *options) for route, kind, *options in super().init_handlers()]
        if not self.notebook_path and Path(self.root_dir, _FRONT_PAGE).is_file():
            target = {"url": f"{self.base_url}voila/render/{_FRONT_PAGE}", "permanent": False}
            handlers.insert(0, (self.server_url, RedirectHandler, target))
        return handlers

    def launch_browser(self) -> None:
        """Voila calls this once it listens, which is when the port is known."""
        print(_("Serving at {address} (Ctrl+C stops it)").format(address=self.connection_url), flush=True)
        IOLoop.current().add_callback(self.kernel_manager.fill)
        if self.show_in_browser:
            Thread(target=webbrowser.open, args=[self.connection_url], daemon=True).start()

    def exit(self, exit_status: int = 0) -> None:
        if exit_status:
            self.stop()
            raise InputError(_("Port {port} is not free. Choose another with --port.").format(port=self.port))
        super().exit(exit_status)


def _is_loopback(host: str) -> bool:
    """Also refuses an address that this machine cannot listen on."""
    try:
        family, _kind, _protocol, _name, address = socket.getaddrinfo(host or "?", 0, type=socket.SOCK_STREAM)[0]
        socket.create_server((str(address[0]), 0), family=family).close()
    except (OSError, UnicodeError):
        raise InputError(_("{host} is not an address of this machine.").format(host=quoted(host))) from None
    return ipaddress.ip_address(address[0]).is_loopback


def serve(
    path: Path | None,
    port: int | None,
    open_browser: bool,
    host: str = "127.0.0.1",
    visitors: int | None = None,
    warm: int = 2,
) -> None:
    """Serve a notebook, a folder of them or the package's own, until interrupted."""
    if path and not (path.is_dir() or (path.is_file() and path.suffix == ".ipynb")):
        raise InputError(_('"{path}" is neither a notebook nor a folder.').format(path=path))
    config = Config()
    config.Voila.ip = host
    config.Voila.log_level = logging.ERROR
    # On loopback, answer only to a local host name, so that a foreign page cannot reach it by rebinding its own.
    config.Voila.tornado_settings = {"allow_remote_access": not _is_loopback(host)}
    # A phone that has left the network says nothing, so only a ping finds that it is gone.
    config.Voila.tornado_settings |= {"ws_ping_interval": 10_000, "ws_ping_timeout": 30_000}
    config.VoilaConfiguration.multi_kernel_manager_class = Room
    config.Room.seats = visitors or max(int(psutil.virtual_memory().available / _BYTES_A_VISITOR), 4)
    config.Room.warm = warm
    os.environ[DEFAULT_VARIABLE] = language().code
    config.VoilaConfiguration.template = "buckling-widgets"
    report_mistakes(config)
    config.MappingKernelManager.cull_idle_timeout = CULL_AFTER
    config.MappingKernelManager.cull_interval = max(CULL_AFTER // 4, 1)
    if port is not None:
        config.Voila.port, config.Voila.port_retries = port, 0
    if path is None:
        config.VoilaConfiguration.kernel_spec_manager_class = _ThisPython
    # Socket files, unlike ports, are closed to the machine's other users. Their paths must stay under 104 bytes.
    if os.name == "posix" and len(os.fsencode(tempfile.gettempdir())) < 32:
        config.KernelManager.transport = "ipc"
    # Each visitor has a kernel, and threads only slow down matrices this small.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Jupyter's own default draws this warning from Tornado on the first visit, and a student can do nothing about it.
    logging.getLogger("tornado.general").addFilter(lambda record: "websocket_ping_timeout" not in record.getMessage())
    server = _Server(config=config)
    server.show_in_browser = open_browser
    server.initialize([str((path or shipped_notebooks()).resolve())])
    server.start()
