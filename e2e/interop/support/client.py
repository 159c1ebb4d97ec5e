"""Sends each argument after the URL, prints the answers, and then the close code and reason."""

import asyncio
import sys

import websockets


async def main():
    async with websockets.connect(sys.argv[1]) as socket:
        for message in sys.argv[2:]:
            await socket.send(message)
            print(await socket.recv())
        await socket.wait_closed()
    print(socket.close_code, socket.close_reason)


asyncio.run(main())
