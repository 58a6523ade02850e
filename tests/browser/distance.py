"""A server on this machine, as if it were far away."""

import asyncio
from contextlib import contextmanager, suppress
from threading import Thread
from urllib.parse import urlsplit


@contextmanager
def delayed(address, rtt):
    """Another address for a server on loopback, with a round trip of `rtt` seconds. The bandwidth is not limited."""
    parts, loop, visits = urlsplit(address), asyncio.new_event_loop(), set()

    async def visit(*near):
        visits.add(asyncio.current_task())
        ends = [near]
        with suppress(OSError, asyncio.CancelledError):
            ends.append(far := await asyncio.open_connection("127.0.0.1", parts.port))
            await asyncio.gather(_carry(near[0], far[1], rtt / 2), _carry(far[0], near[1], rtt / 2))
        for _reader, writer in ends:
            writer.transport.abort()
        visits.discard(asyncio.current_task())

    async def stop():
        server.close()
        for task in visits:
            task.cancel()
        await asyncio.gather(*asyncio.all_tasks() - {asyncio.current_task()}, return_exceptions=True)

    (thread := Thread(target=loop.run_forever, daemon=True)).start()  # Playwright holds this thread's event loop
    server = asyncio.run_coroutine_threadsafe(asyncio.start_server(visit, "127.0.0.1", 0), loop).result()
    try:
        yield parts._replace(netloc=f"127.0.0.1:{server.sockets[0].getsockname()[1]}").geturl()
    finally:
        asyncio.run_coroutine_threadsafe(stop(), loop).result()
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        loop.close()


async def _carry(reader, writer, delay):
    """One direction. It reads on while it waits, or the delay would limit the rate."""
    clock, under_way = asyncio.get_running_loop().time, asyncio.Queue()

    async def read():
        with suppress(OSError):
            while data := await reader.read(1 << 18):
                under_way.put_nowait((clock() + delay, data))
        under_way.put_nowait((clock() + delay, b""))

    async def write():
        with suppress(OSError):
            while True:
                due, data = await under_way.get()
                await asyncio.sleep(due - clock())
                if not data:
                    break
                writer.write(data)
                await writer.drain()
        writer.close()

    await asyncio.gather(read(), write())
