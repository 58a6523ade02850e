"""What a cell or a callback shows: values, printed text and matplotlib's figures."""

import base64
import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

WIDGET = "application/vnd.jupyter.widget-view+json"
_FORMS = {
    "html": "text/html",
    "markdown": "text/markdown",
    "latex": "text/latex",
    "svg": "image/svg+xml",
    "png": "image/png",
    "jpeg": "image/jpeg",
}
#: Whatever takes outputs, the innermost last: a cell's stand-in and then `Output` widgets.
_takers: list[Any] = []
_to_clear: set[Any] = set()


class Capturing:
    """What `with Output():` asks of a kernel."""

    iopub_socket = None

    def get_parent(self) -> dict[str, Any]:
        return {"header": {"msg_id": "captured"}}

    def send_response(self, _socket: None, _kind: str, error: dict[str, Any]) -> None:
        if _takers and isinstance(_takers[0], _Cell):
            _takers[0].caught = sys.exception()
        _publish({"output_type": "error", **error, "evalue": str(error["evalue"])})


class Printed(io.TextIOBase):
    """In place of sys.stdout."""

    def write(self, text: str) -> int:
        if text:
            _publish({"output_type": "stream", "name": "stdout", "text": text})
        return len(text)


class _Cell:
    outputs: tuple[dict[str, Any], ...] = ()
    #: An error that an `Output` widget has shown in place of raising it.
    caught: BaseException | None = None


@contextmanager
def of_a_cell() -> Iterator[_Cell]:
    """Gathers the outputs of the block."""
    _takers[:] = [cell := _Cell()]
    try:
        yield cell
    finally:
        _takers.clear()
        _to_clear.clear()


def capture(widget: Any, begins: bool) -> None:
    """An `Output` widget begins or ends taking outputs."""
    if begins:
        _takers.append(widget)
    elif widget in _takers:
        _takers.remove(widget)


def display(*values: Any, raw: bool = False, **_others: Any) -> None:
    """As IPython's."""
    for value in values:
        if not raw and (show := _method(value, "_ipython_display_")):
            show()
        else:
            data, metadata = (value, {}) if raw else formatted(value)
            _publish({"output_type": "display_data", "data": data, "metadata": metadata})


def clear_output(wait: bool = False) -> None:
    """As IPython's."""
    if _takers and wait:
        _to_clear.add(_takers[-1])
    elif _takers:
        _takers[-1].outputs = ()


def formatted(value: Any) -> tuple[dict[str, Any], dict[str, Any]]:
    """A value's forms by media type, and their metadata."""
    data: dict[str, Any] = {}
    metadata: dict[str, Any] = {}
    if (bundle := _method(value, "_repr_mimebundle_")) and (given := bundle(include=None, exclude=None)):
        data, metadata = map(dict, given if isinstance(given, tuple) else (given, {}))
    for name, media_type in _FORMS.items():
        if media_type not in data and (form := _method(value, f"_repr_{name}_")) and (given := form()) is not None:
            data[media_type], metadata[media_type] = given if isinstance(given, tuple) else (given, {})
    if not data and (figures := sys.modules.get("matplotlib.figure")) and isinstance(value, figures.Figure):
        value.savefig(picture := io.BytesIO(), format="png", bbox_inches="tight")
        data["image/png"] = picture.getvalue()
    if source := data.pop("text/markdown", None) or data.pop("text/latex", None):
        from .prose import to_html  # the page has nothing that could set either

        data.setdefault("text/html", to_html(source))
    data = data or {"text/plain": repr(value)}
    return {kind: base64.b64encode(v).decode() if isinstance(v, bytes) else v for kind, v in data.items()}, metadata


def flush_figures(*_arguments: Any, **_options: Any) -> None:
    """Show and close pyplot's figures."""
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        display(*map(pyplot.figure, pyplot.get_fignums()))
        pyplot.close("all")


def _method(value: Any, name: str) -> Any:
    return None if isinstance(value, type) else getattr(value, name, None)


def _publish(output: dict[str, Any]) -> None:
    if not _takers:
        return  # as under Voila
    taker = _takers[-1]
    earlier = () if taker in _to_clear else taker.outputs
    _to_clear.discard(taker)
    if earlier and earlier[-1]["output_type"] == output["output_type"] == "stream":
        earlier, output = earlier[:-1], output | {"text": earlier[-1]["text"] + output["text"]}
    taker.outputs = (*earlier, output)
