"""Passes the dmi service's page on under /dmi/, so that it is under the console's tokens and roles."""

from __future__ import annotations

import socket
import ssl
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, suppress
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException, HTTPResponse
from urllib.parse import quote

from flask import Blueprint, Response, g, request

from etcslab.server.console.context import console, operations
from labcore.security.keys import AUTHORITY, TLS_NAME, Token

pages = Blueprint("live_dmi", __name__)

_PATIENCE_S = 10.0
_MAX_ORDER_BYTES = 8192


def _ask(host: str, port: int, name: str, stack: ExitStack) -> HTTPResponse:
    """Sends the request on with the lab's own token, and with nothing of the browser's but its body."""
    security, headers = console().security, {"Host": "localhost", "Content-Type": request.mimetype}
    request.max_content_length = _MAX_ORDER_BYTES
    body = request.get_data() if request.method == "POST" else None
    connection = stack.enter_context(closing(HTTPConnection(host, port)))
    connection.sock = socket.create_connection((host, port), _PATIENCE_S)
    if security.secured:
        tls = ssl.create_default_context(cadata=security.read(AUTHORITY).decode(errors="ignore"))
        connection.sock = tls.wrap_socket(connection.sock, server_hostname=TLS_NAME)
        headers |= {"Host": TLS_NAME, "Authorization": f"Bearer {security.token(Token.CLIENT)}"}
    connection.request(request.method, f"/{quote(name)}", body, headers)
    return stack.enter_context(connection.getresponse())


def _chunks(answer: HTTPResponse, still_admitted: Callable[[], object]) -> Iterator[bytes]:
    with suppress(OSError, HTTPException):
        while (chunk := answer.read1()) and still_admitted():
            yield chunk


def _absent(words: str) -> Response:
    return Response(words, HTTPStatus.SERVICE_UNAVAILABLE, mimetype="text/plain")


@pages.get("/dmi/")
@pages.get("/dmi/<path:name>")
@pages.post("/dmi/orders", defaults={"name": "orders"})
def page(name: str = "") -> Response:
    host, port = operations().health.host_of("dmi"), console().page_port
    if not (host and port):
        return _absent("The dmi service is down, or has no page.")
    with ExitStack() as stack:
        try:
            answer = _ask(host, port, name, stack)
        except (OSError, HTTPException):
            return _absent("The page of the dmi service does not answer.")
        response = Response(_chunks(answer, g.find_person), answer.status)
        response.content_type = answer.headers.get("Content-Type", "text/plain")
        if policy := answer.headers["Content-Security-Policy"]:
            framed = policy.replace("frame-ancestors 'none'", "frame-ancestors 'self'")
            response.headers["Content-Security-Policy"] = framed
        response.call_on_close(stack.pop_all().close)
        return response
