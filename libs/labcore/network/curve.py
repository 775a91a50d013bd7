"""The ZeroMQ sockets of the orchestrator and of a service, with CURVE where there are keys."""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from functools import partial

import zmq
import zmq.backend

from labcore.files.addresses import Endpoint
from labcore.network.envelope import MAX_BYTES
from labcore.security.keys import ORCHESTRATOR, Security

_DOMAIN = "etcslab"
_CONNECT_MS = 3000
"""The system alone would try a cut link less and less often."""


def _socket(context: zmq.Context[zmq.Socket[bytes]], kind: int, address: Endpoint) -> zmq.Socket[bytes]:
    socket = context.socket(kind)
    socket.setsockopt(zmq.LINGER, 0)
    socket.setsockopt(zmq.MAXMSGSIZE, MAX_BYTES)
    socket.setsockopt(zmq.IPV6, ":" in address.host)
    return socket


def dealer(name: str, orchestrator: Endpoint, security: Security) -> zmq.Socket[bytes]:
    """A service's socket, which is still to be connected. Raises Mistake."""
    security.check(orchestrator.host, "--connect")
    socket = _socket(zmq.Context.instance(), zmq.DEALER, orchestrator)
    socket.setsockopt(zmq.CONNECT_TIMEOUT, _CONNECT_MS)
    if security.secured:
        secret = security.curve_key(f"{name}.curve")
        socket.setsockopt(zmq.CURVE_SERVERKEY, security.curve_key(f"{ORCHESTRATOR}.pub"))
        socket.setsockopt(zmq.CURVE_PUBLICKEY, zmq.curve_public(secret))
        socket.setsockopt(zmq.CURVE_SECRETKEY, secret)
    return socket


def quick_send(socket: zmq.Socket[bytes]) -> Callable[..., object]:
    """The socket's `send`, without the wrapper in Python that serves other kinds of socket."""
    return partial(zmq.backend.Socket.send, socket)


class Gate(ExitStack):
    """The orchestrator's socket, still to be bound. With keys, it lets in the named services alone."""

    def __init__(
        self, address: Endpoint, security: Security, names: Iterable[str], refused: Callable[[], None]
    ) -> None:
        """Raises Mistake."""
        super().__init__()
        security.check(address.host, "--bind")
        self._secured = security.secured
        self._refused = refused
        if not self._secured:
            self.socket = self.enter_context(_socket(zmq.Context.instance(), zmq.ROUTER, address))
            return
        from zmq.auth.thread import ThreadAuthenticator

        self._keys = {name: security.curve_key(f"{name}.pub") for name in names}
        secret = security.curve_key(f"{ORCHESTRATOR}.curve")
        # A context has one authenticator, and without one that answers, CURVE takes any key.
        context: zmq.Context[zmq.Socket[bytes]] = self.enter_context(zmq.Context())
        authenticator = ThreadAuthenticator(context, log=logging.getLogger(__name__))
        authenticator.configure_curve_callback(_DOMAIN, _Known(set(self._keys.values()), refused))
        authenticator.start()
        self.callback(authenticator.stop)
        self.socket = self.enter_context(_socket(context, zmq.ROUTER, address))
        self.socket.setsockopt(zmq.ZAP_DOMAIN, _DOMAIN.encode())
        self.socket.setsockopt(zmq.CURVE_SERVER, 1)
        self.socket.setsockopt(zmq.CURVE_SECRETKEY, secret)

    def vouches_for(self, name: str, frame: zmq.Frame) -> bool:
        """Whether the frame came with that service's own key."""
        if self._secured and str(frame.get("User-Id")).encode() != self._keys.get(name):
            self._refused()
            return False
        return True


class _Known:
    def __init__(self, keys: set[bytes], refused: Callable[[], None]) -> None:
        self._keys = keys
        self._refused = refused

    def callback(self, domain: str, key: bytes) -> bool:
        if key not in self._keys:
            self._refused()
        return key in self._keys
