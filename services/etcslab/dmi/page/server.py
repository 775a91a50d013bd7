"""The page's HTTP server. It shares a process with the emulator, so all that it does is rationed."""

from __future__ import annotations

import io
import re
import select
import threading
import time
from collections.abc import Callable
from http import HTTPStatus
from importlib.resources import files
from typing import Any

from etcslab.dmi.page.feed import Activity, Feed
from etcslab.dmi.page.orders import event_of
from labcore.events import Event
from labcore.files.addresses import Endpoint
from labcore.network.web import Handler, WebServer
from labcore.security.keys import Security, Token, bearer
from labcore.security.origins import Origins

MAX_VIEWERS = 16
MAX_HEAD_BYTES = 16_384
MAX_ORDER_BYTES = 4096
REQUESTS_PER_S = 50
FRAMES_PER_S = 10
_HEARTBEAT_S = 1.0
_REQUEST_S = 10.0

_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
    "require-trusted-types-for 'script'; trusted-types 'none'"
)
_GUARDS = {
    "Content-Security-Policy": _POLICY,
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def _assets() -> dict[str, tuple[bytes, str]]:
    """The page's files with their types, by URL path. A request never reaches the file system."""
    found = {
        f"/{each.name}": (each.read_bytes(), f"{_TYPES[suffix]}; charset=utf-8")
        for each in (files(__package__) / "assets").iterdir()
        if (suffix := each.name.rpartition(".")[2]) in _TYPES
    }
    found["/"] = found.pop("/index.html")
    return found


class _LimitedConnection(io.RawIOBase):
    """A connection that yields only so many bytes, for only so long, and in few reads."""

    def __init__(self, connection: io.RawIOBase) -> None:
        self._connection = connection
        self._left = MAX_HEAD_BYTES + MAX_ORDER_BYTES
        self._until = time.monotonic() + _REQUEST_S
        self._reads = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        if self._left <= 0 or time.monotonic() > self._until:
            raise ConnectionAbortedError("the request is too long, or too slow")
        self._reads += 1
        if self._reads > 2:  # A head and a body; more is a sender that dribbles.
            time.sleep(1 / FRAMES_PER_S)
        count = self._connection.readinto(memoryview(buffer)[: self._left]) or 0
        self._left -= count
        return count

    def close(self) -> None:
        self._connection.close()
        super().close()


class _PageHandler(Handler):
    server: PageServer
    rbufsize = 0

    def setup(self) -> None:
        super().setup()
        assert isinstance(self.rfile, io.RawIOBase)
        self.rfile = io.BufferedReader(_LimitedConnection(self.rfile), MAX_HEAD_BYTES)

    def end_headers(self) -> None:
        for name, value in _GUARDS.items():
            self.send_header(name, value)
        super().end_headers()

    def _refuse(self, status: HTTPStatus, words: str, **headers: str) -> None:
        self.reply(status, words.encode(errors="replace"), headers=headers)

    def _admits(self, path: str) -> bool:
        """The assets need no token: they are the same in every lab, and they ask for it."""
        server, fetching = self.server, self.command == "GET"
        if refusal := server.origins.refusal(self.headers, is_entrance=fetching and path == "/"):
            self._refuse(HTTPStatus.FORBIDDEN, refusal)
            return False
        token = bearer(self.headers["Authorization"])
        if (fetching and path in server.assets) or server.security.accepts(token, Token.CLIENT):
            return True
        self._refuse(HTTPStatus.UNAUTHORIZED, "Give the lab's token.", **{"WWW-Authenticate": "Bearer"})
        return False

    def do_GET(self) -> None:  # noqa: N802
        path = self.path.partition("?")[0]
        if not self._admits(path):
            return
        if path in self.server.assets:
            self.reply(HTTPStatus.OK, *self.server.assets[path])
        elif path != "/frames":
            self._refuse(HTTPStatus.NOT_FOUND, "There is no such page.")
        elif not self.server.seats.acquire(blocking=False):
            self._refuse(HTTPStatus.SERVICE_UNAVAILABLE, f"{MAX_VIEWERS} pages are watching already.")
        else:
            try:
                self._stream()
            finally:
                self.server.seats.release()

    def _stream(self) -> None:
        """Sends frames until the viewer leaves. A slow viewer misses frames; nothing is queued for it."""
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", "application/x-ndjson")
        self.end_headers()
        sent, sent_s, leaving = b"", 0.0, select.poll()
        leaving.register(self.connection, select.POLLIN)
        while True:
            frame = self.server.feed.frame()
            if frame != sent or time.monotonic() - sent_s >= _HEARTBEAT_S:
                self.wfile.write(frame)
                sent, sent_s = frame, time.monotonic()
            if leaving.poll(1000 / FRAMES_PER_S):
                return

    def do_POST(self) -> None:  # noqa: N802
        length = self.headers["Content-Length"] or ""
        fits = re.fullmatch("[0-9]{1,9}", length) and int(length) <= MAX_ORDER_BYTES
        # Closing with a body unread would reset the connection, and lose the refusal.
        body = self.rfile.read(int(length)) if fits else b""
        if not self._admits(self.path):
            return
        if self.path != "/orders":
            self._refuse(HTTPStatus.NOT_FOUND, "There is no such page.")
        elif self.headers.get_content_type() != "application/json":
            self._refuse(HTTPStatus.UNSUPPORTED_MEDIA_TYPE, "An order is application/json.")
        elif not fits:
            words = f"An order states its length, of {MAX_ORDER_BYTES} bytes at most."
            self._refuse(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, words)
        elif self.server.feed.picture.activity is not Activity.DRIVING:
            self._refuse(HTTPStatus.CONFLICT, "The lab is not being driven by hand.")
        else:
            self._give(body)

    def _give(self, body: bytes) -> None:
        try:
            event = event_of(body)
        except ValueError as error:
            self._refuse(HTTPStatus.BAD_REQUEST, str(error))
            return
        if self.server.give(event):
            self.reply(HTTPStatus.ACCEPTED)
        else:
            self._refuse(HTTPStatus.CONFLICT, "The lab did not take the order.")


class PageServer(WebServer):
    def __init__(
        self, address: Endpoint, security: Security, feed: Feed, give: Callable[[Event], bool]
    ) -> None:
        """Raises Mistake, or OSError where the port cannot be had."""
        if security.secured:
            security.token(Token.CLIENT)
        self.assets = _assets()
        super().__init__(address, _PageHandler, security)
        self.security, self.feed, self.give = security, feed, give
        self.origins = Origins(security)
        self.seats = threading.BoundedSemaphore(MAX_VIEWERS)

    def service_actions(self) -> None:
        """Pauses after each accepted connection, so that a flood waits in the system's queue."""
        time.sleep(1 / REQUESTS_PER_S)
