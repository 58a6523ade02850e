"""A stock Firefox, driven over WebDriver BiDi. Playwright drives only its own build."""

import itertools
import json
import os
import shutil
import time
from contextlib import closing, contextmanager

import websocket

from tests.browser.harness import free_port, running

ENTER, RIGHT = "\ue007", "\ue014"
# With no names looked up, Firefox cannot call its maker.
_PREFERENCES = {"network.dns.disabled": True, "network.proxy.type": 0, "network.captive-portal-service.enabled": False}


def find_firefox():
    """The path in $FIREFOX, or one on the PATH."""
    return next(filter(None, map(shutil.which, [os.environ.get("FIREFOX", ""), "firefox-esr", "firefox"])), None)


@contextmanager
def firefox(profile):
    """The one tab of a new Firefox, which keeps its files in the folder `profile`."""
    lines = (f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in _PREFERENCES.items())
    (profile / "user.js").write_text("".join(lines))
    port = free_port()
    command = [find_firefox(), "--headless", "--no-remote", "--profile", profile, f"--remote-debugging-port={port}"]
    with running(command, port, env=os.environ | {"HOME": str(profile)}) as (_address, process):
        deadline = time.monotonic() + 60
        while "BiDi listening" not in process.printed() and time.monotonic() < deadline:
            time.sleep(0.1)
        address = f"ws://127.0.0.1:{port}/session"
        with closing(websocket.create_connection(address, timeout=90, suppress_origin=True)) as socket:
            yield Tab(socket)


class Tab:
    """`problems` gathers console errors, and requests that leave this machine."""

    def __init__(self, socket):
        self._socket, self._numbers, self.problems = socket, itertools.count(), []
        self._call("session.new", capabilities={})
        self._context = self._call("browsingContext.create", type="tab")["context"]
        self._call(
            "session.subscribe", events=["log.entryAdded", "network.beforeRequestSent"], contexts=[self._context]
        )
        self._call("browsingContext.setViewport", context=self._context, viewport={"width": 1280, "height": 900})

    def _call(self, method, **params):
        self._socket.send(json.dumps({"id": (number := next(self._numbers)), "method": method, "params": params}))
        while (reply := json.loads(self._socket.recv())).get("id") != number:
            match reply.get("params"):
                case {"level": "error", "text": text}:
                    self.problems.append(text)
                case {"request": {"url": url}} if not url.startswith(("http://127.0.0.1:", "blob:", "data:")):
                    self.problems.append(url)
        assert reply["type"] == "success", reply
        return reply["result"]

    def goto(self, address):
        self._call("browsingContext.navigate", context=self._context, url=address, wait="complete")

    def evaluate(self, expression):
        """None if it throws, as for an element that is not there yet."""
        script = {"expression": f"JSON.stringify({expression})", "awaitPromise": False}
        reply = self._call("script.evaluate", target={"context": self._context}, **script)
        return json.loads(reply.get("result", {}).get("value", "null"))

    def wait_for(self, expression, holds=bool):
        deadline = time.monotonic() + 60
        while not holds(value := self.evaluate(expression)):
            assert time.monotonic() < deadline, f"{expression} is {value!r}"
            time.sleep(0.05)
        return value

    def expect_text(self, selector, text):
        self.wait_for(f"document.querySelector({selector!r}).textContent", lambda found: text in (found or ""))

    def centre(self, selector, text=None):
        """Of the first match, or of the first with just this text."""
        wanted = "true" if text is None else f"e.textContent.trim() == {text!r}"
        box = f"[...document.querySelectorAll({selector!r})].find(e => {wanted}).getBoundingClientRect()"
        found = self.wait_for(box, lambda box: box and box["width"])
        return found["x"] + found["width"] / 2, found["y"] + found["height"] / 2

    def mouse(self, start, *through):
        """A click, or a drag through further points."""
        first, *rest = ({"type": "pointerMove", "x": round(x), "y": round(y)} for x, y in (start, *through))
        steps = [move | {"duration": 150} for move in rest]
        self._act("pointer", [first, {"type": "pointerDown", "button": 0}, *steps, {"type": "pointerUp", "button": 0}])

    def upload(self, selector, path):
        self.wait_for(f"!!document.querySelector({selector!r})")
        locator = {"type": "css", "value": selector}
        field = self._call("browsingContext.locateNodes", context=self._context, locator=locator)["nodes"][0]
        self._call("input.setFiles", context=self._context, element=field, files=[str(path)])

    def type(self, keys):
        self._act("key", [{"type": kind, "value": key} for key in keys for kind in ("keyDown", "keyUp")])

    def _act(self, kind, actions):
        source = {"type": kind, "id": kind, "actions": actions}
        self._call("input.performActions", context=self._context, actions=[source])
