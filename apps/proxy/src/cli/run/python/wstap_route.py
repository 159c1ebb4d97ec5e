"""One connection's way through wstap. It follows contract.ts."""

import contextlib
import json
import os

LINK = json.loads(os.environ["WSTAP_RUN_LINK"])
LOOPBACK = "127.0.0.1"
CREDENTIALS = "wstap:" + LINK["secret"]


def note_untapped(server, why):
    """`server` is a host and port, or a URL, of which only those are told."""
    from urllib.parse import urlsplit

    server = str(server)
    name = urlsplit(server).netloc.rpartition("@")[2] if "://" in server else server
    if os.path.exists(LINK["notes"]):
        with contextlib.suppress(OSError), open(LINK["notes"], "a") as notes:
            print(json.dumps({"untapped": "A WebSocket to %s was not tapped: %s." % (name, why)}), file=notes)


class Route:
    """One connection's way through wstap. `port` is 0 if it must go directly."""

    def __init__(self, host, port, context=None, proxy=None):
        self.target, self.context, self.proxy = (host, port), context, proxy
        self.port = 0
        with contextlib.suppress(OSError, ValueError):
            self.port = self._ask_for_proxy()

    def _ask_for_proxy(self):
        import socket

        way_out = {"secret": LINK["secret"], **({"proxy": str(self.proxy)} if self.proxy else {})}
        context = self.context
        if hasattr(context, "wstap_certificate"):
            if not context.wstap_certificate:
                return self._untapped("its client certificate cannot be passed on")
            way_out["clientCertificate"] = context.wstap_certificate
        if context and not context.verify_mode:
            way_out["insecure"] = True
        elif context and not context.check_hostname:
            return self._untapped("it verifies the certificate but not the name")
        elif context:
            way_out["ca"] = getattr(context, "wstap_roots", "") or default_roots()
            # A context's own roots replace the usual ones, where wstap can only add to them.
            if hasattr(context, "wstap_roots") and self.fails_directly():
                return self._untapped("it could not connect and verify the server")
        with socket.create_connection((LOOPBACK, LINK["port"])) as switchboard:
            switchboard.sendall(json.dumps(way_out).encode() + b"\n")
            return int(switchboard.recv(16))

    def _untapped(self, why):
        note_untapped("%s:%s" % self.target, why)
        return 0

    def fails_directly(self):
        import socket

        if self.proxy:
            return False
        try:
            with socket.create_connection(self.target, timeout=10) as attempt:
                if self.context:
                    self.context.wrap_socket(attempt, server_hostname=self.target[0]).close()
            return False
        except OSError:
            return True

    def explains(self, error):
        """Whether `error` is wstap's 502 for a server that the program could not have reached either."""
        return bool(self.port) and "502" in str(error) and self.fails_directly()

    def tunnel(self):
        import base64
        import socket

        host, port = self.target
        authority = ("[%s]:%s" if ":" in host else "%s:%s") % (host, port)
        sock = socket.create_connection((LOOPBACK, self.port))
        head = "CONNECT %s HTTP/1.1\r\nHost: %s\r\nProxy-Authorization: Basic %s\r\n\r\n"
        sock.sendall((head % (authority, authority, base64.b64encode(CREDENTIALS.encode()).decode())).encode())
        sock.recv(4096)
        return sock

    def proxy_url(self):
        """The credentials go only with TLS, where a CONNECT carries them and the upgrade does not."""
        return "http://%s%s:%s" % (CREDENTIALS + "@" if self.context else "", LOOPBACK, self.port)

    def hop_context(self, threaded=False):
        """For the hop to wstap on loopback. It is wstap that verifies the server."""
        import ssl

        if not self.context:
            return None
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
        if threaded:
            # TLS 1.3 sends tickets after its handshake. One thread reading them as another writes breaks the socket.
            context.maximum_version = ssl.TLSVersion.TLSv1_2
        return context


def read_pem(path):
    with open(path, encoding="latin1") as file:
        return file.read()


def read_certificate(certfile, keyfile=None, password=None):
    """None if the key's password is asked for, which must not happen twice."""
    with contextlib.suppress(OSError, ValueError):
        cert, key = read_pem(certfile), read_pem(keyfile or certfile)
        if "ENCRYPTED" not in key:
            return {"cert": cert, "key": key}
        if password and not callable(password):
            passphrase = password if isinstance(password, str) else password.decode()
            return {"cert": cert, "key": key, "passphrase": passphrase}
    return None


def default_roots():
    import ssl

    path = ssl.get_default_verify_paths().cafile
    return read_pem(path) if path else ""


def context_from(choice, secure=True):
    import ssl

    if not secure:
        return None
    return choice if isinstance(choice, ssl.SSLContext) else ssl.create_default_context()


def route_to(url, choice, proxy):
    from urllib.parse import urlsplit

    parts = urlsplit(str(url))
    secure = parts.scheme in ("wss", "https")
    return Route(parts.hostname, parts.port or (443 if secure else 80), context_from(choice, secure), proxy)
