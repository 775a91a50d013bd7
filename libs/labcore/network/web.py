"""HTTP servers, with TLS where there are keys, and the one for metrics and probes."""

from __future__ import annotations

import socket
import socketserver
import sys
import threading
from collections.abc import Callable, Mapping
from functools import partial
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from typing import Any, NamedTuple

from prometheus_client import CollectorRegistry
from prometheus_client.exposition import choose_encoder

from labcore.files.addresses import Endpoint
from labcore.security.keys import Security, Token, bearer

MAX_CONNECTIONS = 64
_PATIENCE_S = 10.0


class Handler(BaseHTTPRequestHandler):
    timeout = _PATIENCE_S
    server_version, sys_version = "etcslab", ""

    def log_message(self, format: str, *args: Any) -> None:
        """Logs nothing, since probes come every few seconds."""

    def reply(
        self,
        status: int,
        body: bytes = b"",
        content_type: str = "text/plain; charset=utf-8",
        headers: Mapping[str, str] = {},
    ) -> None:
        self.send_response(status)
        for name, value in {"Content-Type": content_type, "Content-Length": len(body), **headers}.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)


class WebServer(socketserver.ThreadingTCPServer):
    daemon_threads = allow_reuse_address = True
    request_queue_size = MAX_CONNECTIONS

    def __init__(
        self, address: Endpoint, handler: Callable[..., BaseHTTPRequestHandler], security: Security
    ) -> None:
        """Raises Mistake, or OSError where the port cannot be had."""
        security.check(address.host, "--bind")
        self._tls = security.tls_context()
        self._room = threading.BoundedSemaphore(MAX_CONNECTIONS)
        self.address_family = socket.AF_INET6 if ":" in address.host else socket.AF_INET
        try:
            super().__init__(address, handler)
        except OSError as error:
            raise OSError(f"cannot listen on {address}: {error.strerror}") from None
        self.address = address._replace(port=self.socket.getsockname()[1])
        self.url = f"{'https' if self._tls else 'http'}://{self.address}"

    def start(self) -> None:
        threading.Thread(target=self.serve_forever, name="web", daemon=True).start()

    def verify_request(self, request: Any, client_address: Any) -> bool:
        return self._room.acquire(blocking=False)

    def finish_request(self, request: Any, client_address: Any) -> None:
        """Serves a connection.

        The TLS handshake is made in the connection's own thread, so a slow one holds up no other.
        """
        try:
            request.settimeout(_PATIENCE_S)
            with self._tls.wrap_socket(request, server_side=True) if self._tls else request.dup() as end:
                super().finish_request(end, client_address)
        finally:
            self._room.release()

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), OSError):
            super().handle_error(request, client_address)


class Vitals(NamedTuple):
    registry: CollectorRegistry
    ready: Callable[[], bool]
    targets: Callable[[str], bytes] | None = None
    """The answer to Prometheus's HTTP service discovery, given the address at which it asked."""


class _VitalsHandler(Handler):
    def __init__(self, vitals: Vitals, security: Security, *connection: Any) -> None:
        self._vitals = vitals
        self._security = security
        super().__init__(*connection)

    def do_GET(self) -> None:
        path, vitals = self.path.partition("?")[0], self._vitals
        if path == "/healthz" or (path == "/readyz" and vitals.ready()):
            self.reply(HTTPStatus.OK, b"ok\n")
        elif path == "/readyz":
            self.reply(HTTPStatus.SERVICE_UNAVAILABLE, b"not ready\n")
        elif not self._security.accepts(bearer(self.headers["Authorization"]), Token.METRICS):
            self.reply(HTTPStatus.UNAUTHORIZED, headers={"WWW-Authenticate": "Bearer"})
        elif path == "/metrics":
            encode, content_type = choose_encoder(self.headers["Accept"] or "")
            self.reply(HTTPStatus.OK, encode(vitals.registry), content_type)
        elif path == "/targets" and vitals.targets:
            self.reply(HTTPStatus.OK, vitals.targets(self.connection.getsockname()[0]), "application/json")
        else:
            self.reply(HTTPStatus.NOT_FOUND)


def serve_vitals(vitals: Vitals, address: Endpoint, security: Security) -> WebServer:
    if security.secured:
        security.token(Token.METRICS)
    server = WebServer(address, partial(_VitalsHandler, vitals, security), security)
    server.start()
    return server
