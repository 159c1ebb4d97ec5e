"""Talks to the URL through the proxy in https_proxy, trusting only the CA in SSL_CERT_FILE."""

import asyncio
import ssl
import sys

import aiohttp


async def main():
    context = ssl.create_default_context()
    context.verify_flags |= ssl.VERIFY_X509_STRICT
    async with aiohttp.ClientSession(trust_env=True) as session:
        async with session.ws_connect(sys.argv[1], ssl=context) as socket:
            await socket.send_str("from python")
            print(await socket.receive_str())
            await socket.close(code=4000, message=b"done")


asyncio.run(main())
