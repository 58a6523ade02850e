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
    """The standard control with a view that does not send a file past the size limit."""

    _esm = static("upload.js")
    limit = traitlets.Int(MAX_BYTES).tag(sync=True)

    def __init__(self, description: str, accept: str, on_file: Callable[["Upload"], None]) -> None:
        super().__init__(description=description, accept=accept, _dom_classes=("bw-upload",))
        self.observe(lambda change: on_file(self) if change["new"] else None, "value")

    def file_name(self) -> str:
        """The name of the latest file."""
        return printable(str(self.value[0]["name"]))

    def content(self) -> bytes:
        """The bytes of the latest file."""
        file: Any = self.value[0]
        if file["size"] > MAX_BYTES:
            raise too_large()
        return bytes(file["content"])
