"""Ports for the servers that tests start."""

import atexit
import socket
from contextlib import ExitStack, suppress

from labcore.files.addresses import LOOPBACK, Endpoint
from labcore.network.ports import reserved

_held = ExitStack()
atexit.register(_held.close)


def free_port():
    """It stays reserved, so that no other test's socket is given it by chance."""
    return _held.enter_context(reserved(Endpoint(LOOPBACK, 0))).port


def free_udp_port():
    """No server could share a held UDP port. So this one lies below those that the system hands out by
    chance, and the TCP port of the same number is held to keep other tests off it.
    """
    for port in range(20_000, 30_000):
        with suppress(OSError), ExitStack() as trial, socket.socket(type=socket.SOCK_DGRAM) as probe:
            trial.enter_context(socket.socket()).bind((LOOPBACK, port))
            probe.bind((LOOPBACK, port))
            _held.enter_context(trial.pop_all())
            return port
    raise OSError("no UDP port is free")
