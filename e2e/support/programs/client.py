"""An ordinary client: client.py LIBRARY URL [CA_FILE [CERT_FILE KEY_FILE]]. Prints the echo, or the error's class."""

import asyncio
import ssl
import sys

library, url, *files = sys.argv[1:]
tls = {"ssl": ssl.create_default_context(cafile=files[0])} if files else {}
if files[1:]:
    tls["ssl"].load_cert_chain(*files[1:])
if library == "uvloop":
    import uvloop

    uvloop.install()
    library = "websockets"


async def with_websockets():
    import websockets

    async with websockets.connect(url, **tls) as socket:
        await socket.send("hi")
        return await socket.recv()


async def with_sync():
    from websockets.sync.client import connect

    if tls:
        # This client reads and writes on two threads, which now and then trip over TLS 1.3's session tickets.
        tls["ssl"].maximum_version = ssl.TLSVersion.TLSv1_2
    with connect(url, **tls) as socket:
        socket.send("hi")
        return socket.recv()


async def with_aiohttp():
    import aiohttp

    async with aiohttp.ClientSession(trust_env=True) as session, session.ws_connect(url, **tls) as socket:
        await socket.send_str("hi")
        return await socket.receive_str()


async def with_websocket():
    import websocket

    socket = websocket.create_connection(url, sslopt=dict(zip(("ca_certs", "certfile", "keyfile"), files)))
    socket.send("hi")
    echo = socket.recv()
    socket.close()
    return echo


try:
    print(asyncio.run(globals()["with_" + library]()))
except OSError as error:
    print(type(error).__name__)
