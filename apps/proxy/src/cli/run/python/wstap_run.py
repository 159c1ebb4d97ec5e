"""Sends the WebSockets of websockets, aiohttp and websocket-client through wstap.

Each library is patched as it is imported, so a program that uses none loads little.
"""

import contextlib
import contextvars
import functools
import os
import sys

from wstap_route import LINK, Route, context_from, note_untapped, read_certificate, read_pem, route_to

UNKNOWN_ROUTE = "it connects in a way that wstap cannot follow"

# The Attempt of the current task.
dialling = contextvars.ContextVar("wstap_dialling", default=None)


def around(owner, name):
    """Decorates a function that replaces `owner.name`, and takes the original first."""

    def replace(replacement):
        import inspect

        original = getattr(owner, name)

        def patched(*args, **kwargs):
            return replacement(original, *args, **kwargs)

        async def patched_async(*args, **kwargs):
            return await replacement(original, *args, **kwargs)

        chosen = patched_async if inspect.iscoroutinefunction(replacement) else patched
        setattr(owner, name, functools.wraps(original)(chosen))

    return replace


def patch_ssl(ssl):
    """A context does not tell what it was given, so that is noted as it happens."""

    @around(ssl.SSLContext, "load_verify_locations")
    def _(load, self, cafile=None, capath=None, cadata=None):
        load(self, cafile, capath, cadata)
        with contextlib.suppress(OSError):
            files = [cafile] if cafile else []
            files += [entry.path for entry in os.scandir(capath) if entry.is_file()] if capath else []
            data = cadata if isinstance(cadata, str) else ssl.DER_cert_to_PEM_cert(cadata) if cadata else ""
            self.wstap_roots = "\n".join([getattr(self, "wstap_roots", ""), data, *map(read_pem, files)])

    @around(ssl.SSLContext, "load_cert_chain")
    def _(load, self, *args, **kwargs):
        load(self, *args, **kwargs)
        self.wstap_certificate = read_certificate(*args, **kwargs)


class Attempt:
    """One connection that websockets is opening. Its tasks inherit this, and so must see when it is over."""

    def __init__(self, proxy):
        self.proxy, self.route, self.over = proxy, None, False


class Untapped(Exception):
    pass


class Awaitable:
    def __init__(self, iterator):
        self.iterator = iterator

    def __await__(self):
        return self.iterator


def patch_event_loop(loop_class):
    if "wstap_patched" in vars(loop_class):
        return
    loop_class.wstap_patched = True

    @around(loop_class, "create_connection")
    async def _(create, loop, factory, host=None, port=None, **options):
        attempt = dialling.get()
        if not attempt or attempt.over or not host:
            return await create(loop, factory, host, port, **options)
        context = context_from(options.get("ssl"), bool(options.get("ssl")))
        route = attempt.route = await loop.run_in_executor(None, Route, host, port, context, attempt.proxy)
        if not route.port:
            raise Untapped()
        tls = {"ssl": route.hop_context(), "server_hostname": host} if context else {}
        return await create(loop, factory, sock=route.tunnel(), **tls)


def websockets_proxy(module, choice, uri):
    """From version 15 there is `proxy`, where True means the environment's."""
    if choice is not True:
        return choice
    return module.get_proxy(module.parse_uri(uri)) if hasattr(module, "get_proxy") else None


def patch_websockets_asyncio(module):
    """The legacy client and the new one both connect through the event loop."""
    import asyncio

    patch_event_loop(asyncio.BaseEventLoop)

    async def connect(wait, self):
        choice = getattr(self, "proxy", None)
        attempt = Attempt(choice and websockets_proxy(module, choice, self.uri))
        uri = getattr(self, "uri", None) or getattr(self, "_uri", "a server")
        is_patched = hasattr(asyncio.get_running_loop(), "wstap_patched")
        if not is_patched or not (attempt.proxy or "http:").startswith("http:"):
            note_untapped(uri, UNKNOWN_ROUTE)
            return await Awaitable(wait(self))
        token, self.proxy = dialling.set(attempt), None
        try:
            connection = await Awaitable(wait(self))
            if not attempt.route:
                note_untapped(uri, UNKNOWN_ROUTE)
            return connection
        except Untapped:
            pass
        except Exception as error:
            if not (attempt.route and attempt.route.explains(error)):
                raise
        finally:
            attempt.over, self.proxy = True, choice
            dialling.reset(token)
        return await Awaitable(wait(self))

    around(module.connect, "__await__")(lambda wait, self: connect(wait, self).__await__())


def patch_websockets_sync(module):
    @around(module, "connect")
    def _(connect, uri, **options):
        import inspect

        proxy = websockets_proxy(module, options.get("proxy", True), uri)
        if options.get("sock") or options.get("unix") or not (proxy or "http:").startswith("http:"):
            note_untapped(uri, UNKNOWN_ROUTE)
            return connect(uri, **options)
        tls_name = "ssl_context" if "ssl_context" in {*options, *inspect.signature(connect).parameters} else "ssl"
        route = route_to(uri, options.get(tls_name), proxy)
        if route.port:
            try:
                return connect(uri, **{**options, "sock": route.tunnel(), tls_name: route.hop_context(threaded=True)})
            except Exception as error:
                if not route.explains(error):
                    raise
        return connect(uri, **options)


def patch_aiohttp(module):
    @around(module.ClientSession, "_ws_connect")
    async def _(connect, session, url, **options):
        import asyncio
        import ssl

        from aiohttp.helpers import get_env_proxy_for_url

        if not isinstance(session.connector, module.TCPConnector):
            note_untapped(url, UNKNOWN_ROUTE)
            return await connect(session, url, **options)
        choices = (options.get("ssl"), options.get("ssl_context"), options.get("verify_ssl"), session.connector._ssl)
        choice = next((choice for choice in choices if choice not in (None, True)), None)
        if choice is not None and choice is not False and not isinstance(choice, ssl.SSLContext):
            note_untapped(url, "it pins the server's certificate")
            return await connect(session, url, **options)
        target = session._build_url(url) if hasattr(session, "_build_url") else module.URL(url)
        proxy, auth = options.get("proxy") or getattr(session, "_default_proxy", None), options.get("proxy_auth")
        if not proxy and session.trust_env:
            with contextlib.suppress(LookupError):
                proxy, auth = get_env_proxy_for_url(target)
        if proxy and auth:
            proxy = module.URL(proxy).with_user(auth.login).with_password(auth.password)
        context = ssl._create_unverified_context() if choice is False else choice
        route = await asyncio.get_running_loop().run_in_executor(None, route_to, target, context, proxy)
        if route.port:
            kept = {name: value for name, value in options.items() if name not in ("ssl_context", "verify_ssl")}
            hop = {"proxy": route.proxy_url(), "proxy_auth": None, "ssl": False}
            try:
                return await connect(session, url, **{**kept, **hop})
            except Exception as error:
                if not route.explains(error):
                    raise
        return await connect(session, url, **options)


def websocket_client_context(sslopt):
    import ssl

    if sslopt.get("context"):
        return sslopt["context"]
    roots = sslopt.get("ca_certs") or os.environ.get("WEBSOCKET_CLIENT_CA_BUNDLE")
    context = ssl.create_default_context(cafile=roots, capath=sslopt.get("ca_cert_path"))
    verifies = sslopt.get("cert_reqs", ssl.CERT_REQUIRED) != ssl.CERT_NONE
    context.check_hostname = verifies and sslopt.get("check_hostname", True)
    context.verify_mode = ssl.CERT_REQUIRED if verifies else ssl.CERT_NONE
    if sslopt.get("certfile"):
        context.wstap_certificate = read_certificate(*map(sslopt.get, ("certfile", "keyfile", "password")))
    return context


def patch_websocket_client(module):
    @around(module.WebSocket, "connect")
    def _(connect, self, url, **options):
        from urllib.parse import quote

        from websocket._url import get_proxy_info, parse_url

        if options.get("socket") or (options.get("proxy_type") or "http") != "http":
            note_untapped(url, UNKNOWN_ROUTE)
            return connect(self, url, **options)
        host, port, _, secure = parse_url(url)
        settings = (options.get("http_" + name) for name in ("proxy_host", "proxy_port", "proxy_auth", "no_proxy"))
        proxy_host, proxy_port, auth = get_proxy_info(host, secure, *settings)
        credentials = "%s:%s@" % (quote(auth[0], ""), quote(auth[1] or "", "")) if auth else ""
        proxy = proxy_host and "http://%s%s:%s" % (credentials, proxy_host, proxy_port or 80)
        route = Route(host, port, websocket_client_context(self.sock_opt.sslopt) if secure else None, proxy)
        if route.port:
            sock = route.tunnel()
            sock.settimeout(options.get("timeout", self.sock_opt.timeout))
            if secure:
                sock = route.hop_context().wrap_socket(sock, server_hostname=host)
            try:
                return connect(self, url, **{**options, "socket": sock})
            except Exception as error:
                if not route.explains(error):
                    raise
        return connect(self, url, **options)


PATCHES = {
    "ssl": patch_ssl,
    "uvloop": lambda uvloop: patch_event_loop(uvloop.Loop),
    "websockets.legacy.client": patch_websockets_asyncio,
    "websockets.asyncio.client": patch_websockets_asyncio,
    "websockets.sync.client": patch_websockets_sync,
    "aiohttp.client": patch_aiohttp,
    "websocket._core": patch_websocket_client,
}


class PatchOnImport:
    def find_spec(self, name, path=None, target=None):
        if name not in PATCHES:
            return None
        others = (finder for finder in sys.meta_path if finder is not self and hasattr(finder, "find_spec"))
        spec = next(filter(None, (finder.find_spec(name, path, target) for finder in others)), None)
        if spec and hasattr(spec.loader, "exec_module"):
            execute = spec.loader.exec_module

            def execute_and_patch(module):
                execute(module)
                if module.__name__ == name:
                    with contextlib.suppress(Exception):
                        PATCHES[name](module)

            spec.loader.exec_module = execute_and_patch
        return spec


def restore_proxy_variables():
    """This process's other requests get the user's settings back. Its children still inherit wstap's."""
    for name, values in LINK["proxyVariables"].items():
        if os.environ.get(name) != values["tapped"]:
            continue
        if values["user"] is None:
            del os.environ[name]
        else:
            os.environ[name] = values["user"]
        os.putenv(name, values["tapped"])


def install():
    restore_proxy_variables()
    sys.meta_path.insert(0, PatchOnImport())
    for name in PATCHES.keys() & sys.modules.keys():
        PATCHES[name](sys.modules[name])
