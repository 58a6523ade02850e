"""Thirty visitors on loopback, each making five moves a second.

A visitor speaks Jupyter's protocol itself, since thirty browsers would need more than the server does.
"""

import asyncio
import json
import random
import re
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np
import psutil
from jupyter_client.session import json_packer
from jupyter_server.services.kernels.connection.base import deserialize_msg_from_ws_v1, serialize_msg_to_ws_v1
from tornado.httpclient import AsyncHTTPClient
from tornado.websocket import websocket_connect

from tests.browser.harness import serving

VISITORS, RATE, SECONDS, ROUNDS = 30, 5, 6, 4


@dataclass
class Visitor:
    """Only this visitor sends its load ratios, so an answer to any other would be shared state."""

    number: int
    times: list = field(default_factory=list)
    errors: list = field(default_factory=list)

    async def arrive(self, address, notebook):
        start = time.perf_counter()
        page = await AsyncHTTPClient(max_clients=99).fetch(
            f"{address}/voila/render/{notebook}.ipynb", request_timeout=200
        )
        kernel, self.session = re.search(r'"kernelId": "(.*?)"', page.body.decode())[1], uuid.uuid4().hex
        self.socket = await websocket_connect(
            f"ws{address[4:]}/api/kernels/{kernel}/channels?session_id={self.session}",
            subprotocols=["v1.kernel.websocket.jupyter.org"],
        )
        asked = await self.send(
            "comm_open", {"comm_id": self.session, "target_name": "jupyter.widget.control", "data": {}}
        )
        await self.receive(asked, lambda content: content.get("execution_state") == "idle")
        asked = await self.send("comm_msg", {"comm_id": self.session, "data": {"method": "request_states"}})
        states = (await self.receive(asked, lambda content: "states" in content.get("data", ())))["data"]["states"]
        self.slider = next(key for key, model in states.items() if model["model_name"] == "FloatSliderModel")
        self.waited, self.moves = time.perf_counter() - start, 0

    async def send(self, kind, content):
        header = {
            "msg_id": uuid.uuid4().hex,
            "msg_type": kind,
            "session": self.session,
            "username": "",
            "version": "5.3",
        }
        message = {"header": header, "parent_header": {}, "metadata": {"version": "1.0.0"}, "content": content}
        await self.socket.write_message(serialize_msg_to_ws_v1(message, "shell", json_packer), binary=True)
        return header["msg_id"]

    async def receive(self, asked, wanted):
        while True:
            raw = await asyncio.wait_for(self.socket.read_message(), 60)
            header, parent, _metadata, content = map(json.loads, deserialize_msg_from_ws_v1(raw)[1][:4])
            kind = header["msg_type"]
            if kind in ("error", "stream") or (kind == "comm_msg" and parent.get("session") != self.session):
                self.errors.append(content)
            if parent.get("msg_id") == asked and wanted(content):
                return content

    async def slide(self, rng):
        due = time.perf_counter() + rng.random() / RATE
        for _move in range(RATE * SECONDS):
            await asyncio.sleep(due - time.perf_counter())
            self.moves += 1
            # Above the default of 4, since what has not changed from the first picture is not sent.
            amplification = 4.01 + (VISITORS * (self.moves % 19) + self.number) / 100
            value, start = round(1 - 1 / amplification, 8), time.perf_counter()
            update = {"method": "update", "state": {"value": value}, "buffer_paths": []}
            asked = await self.send("comm_msg", {"comm_id": self.slider, "data": update})
            state = (await self.receive(asked, is_answer))["data"]["state"]
            self.times.append(time.perf_counter() - start)
            if f"{amplification:.2f} ×" not in state.get("drawing", "") and state.get("value") != str(value):
                self.errors.append(state)
            due += 1 / RATE


def is_answer(content):
    data = content.get("data", {})
    state = data.get("state", {})
    return data.get("method") == "update" and ("drawing" in state or isinstance(state.get("value"), str))


def memory(server):
    """Each kernel's resident size, and the whole server's with the pages that processes share counted once."""
    kernels, whole = [], server.memory_full_info().pss
    for kernel in server.children():
        with suppress(psutil.Error):
            sizes = kernel.memory_full_info()
            kernels.append(sizes.rss)
            whole += sizes.pss
    return np.array(kernels) / 1e6, whole / 1e6


def busy_seconds(server):
    return sum(sum(process.cpu_times()[:2]) for process in (server, *server.children()))


async def settled(server, kernels):
    while len(server.children()) < kernels or server.children()[-1].cpu_percent(1) > 5:
        await asyncio.sleep(0.5)


async def seated(address, notebook):
    visitors = [Visitor(number) for number in range(VISITORS)]
    await asyncio.gather(*(visitor.arrive(address, notebook) for visitor in visitors))
    return visitors


async def measure(row, folder):
    flags = folder, f"--visitors={VISITORS}"
    with serving(*flags, "--warm=0") as (address, server), serving(*flags, "--warm=0") as (other, _bare):
        before, idle = memory(server)[1], busy_seconds(server)
        ours, bare, rng = await seated(address, "columns"), await seated(other, "bare"), random.Random(0)
        row("all open the columns at once: the last is served after", f"{max(v.waited for v in ours):.1f} s", None)
        opened = busy_seconds(server)
        for _round in range(ROUNDS):  # in turns, so that a slow spell of the machine falls on both alike
            for visitors in (ours, bare):
                await asyncio.gather(*(visitor.slide(rng) for visitor in visitors))
        a_page, a_move = (opened - idle) / VISITORS, (busy_seconds(server) - opened) / sum(v.moves for v in ours)
        row("processor time to open a page, and for a move", f"{a_page:.1f} s, {1e3 * a_move:.1f} ms", None)
        errors = sum(len(visitor.errors) for visitor in ours)
        row(f"errors or foreign answers in {sum(v.moves for v in ours):,} moves (0)", errors, not errors)
        slow, floor = (1e3 * np.percentile([visitor.times for visitor in each], 95) for each in (ours, bare))
        row(
            "95th percentile, ours and the bare slider's (≤ 3 ×)",
            f"{slow:.1f} ms, {floor:.1f} ms, {slow / floor:.2f} ×",
            slow <= 3 * floor,
        )
        kernels, during = memory(server)
        each = (during - before) / VISITORS
        row(
            "memory a visitor: the largest kernel, and the share of the whole (< 150 MB)",
            f"{kernels.max():.0f} MB, {each:.0f} MB",
            kernels.max() < 150,
        )
        for visitor in ours + bare:
            visitor.socket.close()  # as a tab does that cannot ask to stop its kernel
        start = time.perf_counter()
        while server.children() and time.perf_counter() - start < 60:
            await asyncio.sleep(0.1)
        seconds = time.perf_counter() - start
        await asyncio.sleep(2)  # the server tidies up after the last one
        after = memory(server)[1]
        row("all leave without a word: the last kernel is gone after (< 8 s)", f"{seconds:.1f} s", seconds < 8)
        row(
            "the server before, with them, and afterwards",
            f"{before:.0f}, {during:.0f}, {after:.0f} MB",
            after - before < 0.05 * during,
        )
    with serving(*flags, f"--warm={VISITORS}") as (address, server):
        await settled(server, VISITORS)
        ours = await seated(address, "columns")
        row("the last is served, with `--warm 30`, after", f"{max(v.waited for v in ours):.1f} s", None)
        kernels = memory(server)[0]
        row("the largest of those kernels (< 150 MB)", f"{kernels.max():.0f} MB", kernels.max() < 150)


def thirty_visitors(row, folder):
    print("\n| Thirty visitors | Measured | |\n" + "|---" * 3 + "|")
    with ThreadPoolExecutor(1) as thread:  # Playwright holds this thread's event loop
        thread.submit(asyncio.run, measure(row, folder)).result()
