"""Makes the TCP connections of drivers."""

import socket
import time

from labcore.files.addresses import Endpoint
from labcore.hosting.adapter import DriverError

_RETRY_S = 0.02
_ATTEMPT_S = 2.0
# A pulled cable sends no FIN. These end a silent connection after about four seconds, where they exist.
_KEEPALIVE = {"TCP_KEEPIDLE": 1, "TCP_KEEPINTVL": 1, "TCP_KEEPCNT": 3}


def cause_of(error: OSError) -> str:
    return error.strerror or str(error)


def connect(to: Endpoint, wait_s: float, key: str = "connect") -> socket.socket:
    """Keeps trying a refused port, so that the two ends may start in either order."""
    deadline = time.monotonic() + wait_s
    while True:
        try:
            return tuned(socket.create_connection(to, max(deadline - time.monotonic(), _ATTEMPT_S)))
        except ConnectionRefusedError:
            if time.monotonic() >= deadline:
                raise DriverError(
                    f"{to} refused the connection for {wait_s:g} s; "
                    f"start the device or gateway there, or correct `{key}`"
                ) from None
            time.sleep(_RETRY_S)
        except OSError as error:
            raise DriverError(
                f"cannot connect to {to}: {cause_of(error)}; check `{key}` and the network"
            ) from None


def accept(on: Endpoint, wait_s: float) -> socket.socket:
    """Stops listening after the first peer, so that a second one is refused."""
    try:
        family = socket.AF_INET6 if ":" in on.host else socket.AF_INET
        with socket.create_server(on, family=family) as server:
            server.settimeout(max(wait_s, _RETRY_S))
            return tuned(server.accept()[0])
    except TimeoutError:
        raise DriverError(
            f"nobody connected to {on} within {wait_s:g} s; "
            "point the device or gateway at it, or raise `wait`"
        ) from None
    except OSError as error:
        raise DriverError(
            f"cannot listen on {on}: {cause_of(error)}; set `listen` to a free port of this machine"
        ) from None


def tuned(link: socket.socket) -> socket.socket:
    link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    link.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
    for name, value in _KEEPALIVE.items():
        if hasattr(socket, name):
            link.setsockopt(socket.IPPROTO_TCP, getattr(socket, name), value)
    return link
