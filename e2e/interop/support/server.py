"""Echoes, raises on "raise", and shuts down gracefully on SIGTERM."""

import asyncio
import json
import signal
import sys

import websockets


async def echo(socket, *_path):
    async for message in socket:
        if message == "raise":
            raise RuntimeError("asked to")
        await socket.send(message)


async def main():
    stop = asyncio.Event()
    asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, stop.set)
    async with websockets.serve(echo, "127.0.0.1", 0, **json.loads(sys.argv[1])) as server:
        print("port", next(iter(server.sockets)).getsockname()[1], flush=True)
        await stop.wait()


asyncio.run(main())
