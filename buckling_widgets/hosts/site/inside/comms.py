"""The widgets' line to the page, in place of a kernel's sockets. Messages are JSON, with buffers in base64."""

import base64
import json
from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any

import ipywidgets

from . import outputs

Message = dict[str, Any]
_outbox: list[Message] = []
_counts = Counter[str]()
#: Those that the page has not heard of. It gets each as it is by then, since a new view may miss a change.
_new: set[str] = set()
OPEN: dict[str, "Comm"] = {}


class Comm:
    """As much of the `comm` package's class as ipywidgets uses."""

    kernel = outputs.Capturing()

    def __init__(self, data: Message, **_others: Any) -> None:
        # Numbered by kind, so that a widget has the same id in the browser as in the picture made at export.
        kind = data["state"].get("_anywidget_id", data["state"]["_model_name"]).rpartition(".")[2]
        _counts[kind] += 1
        self.comm_id = f"{kind}-{_counts[kind]}"
        self.widget: Any = None
        self.handle: Callable[[Message], None] | None = None
        OPEN[self.comm_id] = self
        _new.add(self.comm_id)

    def on_msg(self, handle: Any) -> None:
        self.handle, self.widget = handle, getattr(handle, "__self__", None)

    def send(self, data: Message, buffers: Iterable[Any] | None = None, **_others: Any) -> None:
        if isinstance(self.widget, ipywidgets.Output) and "msg_id" in data.get("state", ()):
            outputs.capture(self.widget, bool(data["state"]["msg_id"]))
        elif self.comm_id not in _new or data["method"] != "update":
            self._post("message", data, buffers or ())

    def close(self) -> None:
        if OPEN.get(self.comm_id) is self:
            self._post("close", {}, ())
            del OPEN[self.comm_id]

    def _post(self, kind: str, data: Message, buffers: Iterable[Any]) -> None:
        if OPEN.get(self.comm_id) is self:  # a widget of the last page may speak as it is collected
            _outbox.append({"kind": kind, "id": self.comm_id, "data": data, "buffers": _encoded(buffers)})


def deliver(message: Message) -> None:
    """Give a widget what the page has sent it."""
    if (comm := OPEN.get(message["id"])) and comm.handle:
        buffers = [memoryview(base64.b64decode(text)) for text in message.get("buffers", ())]
        comm.handle({"content": {"data": message["data"]}, "buffers": buffers})


def collect() -> Message:
    """Since the last call: the `states` of the new widgets, and the `messages` that all have sent."""
    states = (
        {name: comm.widget.get_state() for name, comm in OPEN.items() if name in _new and comm.widget} if _new else {}
    )
    messages, _outbox[:] = _outbox[:], []
    _new.clear()
    return {"states": states, "messages": messages}


def start_again() -> None:
    """Close every widget."""
    for comm in list(OPEN.values()):
        if comm.widget:
            comm.widget.close()
    for held in (OPEN, _counts, _new, _outbox):
        held.clear()


def as_json(value: object) -> str:
    """NaN, which JSON lacks, becomes text as it does in Jupyter."""
    try:
        return json.dumps(value, default=_plain, allow_nan=False, separators=(",", ":"))
    except ValueError:
        return json.dumps(json.loads(json.dumps(value, default=_plain), parse_constant=str))


def _encoded(buffers: Iterable[Any]) -> list[str]:
    return [base64.b64encode(buffer).decode() for buffer in buffers]


def _plain(value: Any) -> Any:
    if isinstance(value, bytes | bytearray | memoryview):
        return {"$base64": base64.b64encode(value).decode()}
    if hasattr(value, "isoformat"):
        return value.isoformat()
    return value.tolist() if hasattr(value, "tolist") else list(value)
