"""The upload button."""

from collections.abc import Callable
from typing import Any

import anywidget
import ipywidgets
import traitlets

from ..drawing.assets import static
from ..errors import printable
from ..files.text import MAX_BYTES, too_large


class Upload(anywidget.AnyWidget, ipywidgets.FileUpload):
    """The standard control with a view that sends a large file in parts, and none past the size limit."""

    _esm = static("upload.js", __file__)
    limit = traitlets.Int().tag(sync=True)

    def __init__(
        self, description: str, accept: str, on_file: Callable[["Upload"], None], limit: int = MAX_BYTES
    ) -> None:
        self._limit, self._parts = limit, bytearray()  # a visitor can set the trait
        super().__init__(description=description, accept=accept, limit=limit, _dom_classes=("bw-upload",))
        self.observe(lambda change: on_file(self) if change["new"] else None, "value")
        self.on_msg(self._received)

    def file_name(self) -> str:
        """The name of the latest file."""
        return printable(str(self.value[0]["name"]))

    def content(self) -> bytes:
        """The bytes of the latest file."""
        file: Any = self.value[0]
        if file["size"] > self._limit:
            raise too_large(self._limit)
        if len(self._parts) + len(file["content"]) != file["size"]:
            self._parts.clear()  # they were another file's
        return bytes(self._parts + file["content"])

    def _received(self, _widget: Any, content: Any, buffers: Any) -> None:
        """All but the last part of a large file come ahead of it."""
        match content, buffers:
            case {"start": int(start)}, [part] if 0 <= start <= min(len(self._parts), self._limit):
                self._parts[start:] = part
