"""Ports for the servers that tests start."""

import atexit
from contextlib import ExitStack

from labcore.files.addresses import LOOPBACK, Endpoint
from labcore.network.ports import reserved

_held = ExitStack()
atexit.register(_held.close)


def free_port():
    """It stays reserved, so that no other test's socket is given it by chance."""
    return _held.enter_context(reserved(Endpoint(LOOPBACK, 0))).port
