"""Voila on loopback, with the front page at its root."""

import logging
import os
import tempfile
import webbrowser
from pathlib import Path
from threading import Thread
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from tornado.web import RedirectHandler
from traitlets.config import Config
from voila.app import Voila, VoilaKernelWebsocketHandler

from ..errors import InputError
from ..i18n import _
from .library import shipped_notebooks

_FRONT_PAGE = "index.ipynb"
# A page stops its kernel as it closes. If it could not, the kernel is stopped after this many idle seconds.
CULL_AFTER = 60


class _PromptSocket(VoilaKernelWebsocketHandler):
    def open(self, *args: Any, **kwargs: Any) -> Any:
        # A reply is several small messages, and Nagle's algorithm would hold the later ones back for 40 ms.
        self.set_nodelay(True)
        return super().open(*args, **kwargs)


class _ThisPython(KernelSpecManager):
    """Finds no registered kernels, so that "python3" is the Python that has this package."""

    def _kernel_dirs_default(self) -> list[str]:
        return []


class _Server(Voila):
    show_in_browser = False

    def init_handlers(self) -> list[Any]:
        handlers = [
            (route, _PromptSocket if handler is VoilaKernelWebsocketHandler else handler, *options)
            for route, handler, *options in super().init_handlers()
        ]
        if not self.notebook_path and Path(self.root_dir, _FRONT_PAGE).is_file():
            target = {"url": f"{self.base_url}voila/render/{_FRONT_PAGE}", "permanent": False}
            handlers.insert(0, (self.server_url, RedirectHandler, target))
        return handlers

    def launch_browser(self) -> None:
        """Voila calls this once it listens, which is when the port is known."""
        print(_("Serving at {address} (Ctrl+C stops it)").format(address=self.connection_url), flush=True)
        if self.show_in_browser:
            Thread(target=webbrowser.open, args=[self.connection_url], daemon=True).start()

    def exit(self, exit_status: int = 0) -> None:
        if exit_status:
            self.stop()
            raise InputError(_("Port {port} is not free. Choose another with --port.").format(port=self.port))
        super().exit(exit_status)


def serve(path: Path | None, port: int | None, open_browser: bool) -> None:
    """Serve a notebook, a folder of them or the package's own, until interrupted."""
    if path and not (path.is_dir() or (path.is_file() and path.suffix == ".ipynb")):
        raise InputError(_('"{path}" is neither a notebook nor a folder.').format(path=path))
    config = Config()
    config.Voila.ip = "127.0.0.1"
    config.Voila.log_level = logging.ERROR
    # Answer only to a local host name, so that a foreign page cannot reach the server by rebinding its own.
    config.Voila.tornado_settings = {"allow_remote_access": False}
    config.VoilaConfiguration.template = "buckling-widgets"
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
