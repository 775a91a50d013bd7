"""Serves a WSGI application from the lab's own HTTP server, which has the TLS and the limits."""

from __future__ import annotations

import re
import sys
from functools import partial
from typing import IO, Any, cast
from urllib.parse import unquote
from wsgiref.handlers import SimpleHandler
from wsgiref.types import WSGIApplication, WSGIEnvironment

from werkzeug.exceptions import ClientDisconnected
from werkzeug.wsgi import LimitedStream

from labcore.files.addresses import Endpoint
from labcore.network.web import Handler, WebServer
from labcore.security.keys import Security

_MAX_DISCARDED_BYTES = 64 * 2**20


class _Gateway(SimpleHandler):
    os_environ = {}

    def log_exception(self, exc_info: Any) -> None:
        """A browser that has gone is no news."""
        if not isinstance(exc_info[1], OSError):
            super().log_exception(exc_info)


class _WsgiHandler(Handler):
    server: WebServer

    def __init__(self, application: WSGIApplication, *connection: Any) -> None:
        self._application = application
        super().__init__(*connection)

    def _environment(self, length: int) -> WSGIEnvironment:
        path, _, query = self.path.partition("?")
        headers = {
            f"HTTP_{name.upper().replace('-', '_')}": ",".join(self.headers.get_all(name, []))
            for name in self.headers
            if "_" not in name
        }
        return headers | {
            "REQUEST_METHOD": self.command,
            "PATH_INFO": unquote(path, "latin-1"),
            "QUERY_STRING": query,
            "CONTENT_TYPE": self.headers.get("Content-Type", ""),
            "CONTENT_LENGTH": str(length),
            "SERVER_NAME": self.server.address.host,
            "SERVER_PORT": str(self.server.address.port),
            "SERVER_PROTOCOL": self.request_version,
            "HTTPS": "on" if self.server.url.startswith("https") else "off",
        }

    def do_GET(self) -> None:  # noqa: N802
        stated = self.headers.get("Content-Length", "")
        length = int(stated) if re.fullmatch("[0-9]{1,12}", stated) else 0
        body = LimitedStream(cast("IO[bytes]", self.rfile), min(length, _MAX_DISCARDED_BYTES))
        streams: tuple[Any, Any, Any] = body, self.wfile, sys.stderr
        _Gateway(*streams, self._environment(length)).run(self._application)
        # Closing with a body unread would reset the connection, and lose a refusal.
        try:
            while not body.is_exhausted and body.read(2**16):
                pass
        except ClientDisconnected:
            return

    do_POST = do_GET  # noqa: N815


def web_server(application: WSGIApplication, address: Endpoint, security: Security) -> WebServer:
    """Raises Mistake, or OSError where the port cannot be had."""
    return WebServer(address, partial(_WsgiHandler, application), security)
