"""How `etcslab device` tells the lab that it is an emulator.

The device alone speaks, so equipment and gateways are sent nothing that they do not know. On the bus it sends
a telegram, and on lines of JSON it adds a member to each pong. The test adaptor and Euroradio have no room
for a word of ours. It serves those on loopback only, so there it holds a local name beside the port.
"""

from __future__ import annotations

import socket
from contextlib import suppress

from labcore.files.addresses import Endpoint

NAME = "etcslab's reference emulator"
"""The beginning of what it calls itself."""
MAX_CHARACTERS = 200
_held: list[socket.socket] = []


def _local_name(address: Endpoint) -> str:
    """A name in Linux's abstract namespace, which reaches as far as loopback and ends with its process."""
    return f"\0etcslab device {address.port}"


def mark_port(address: Endpoint) -> None:
    """Marks a port as an emulator's for as long as this process lives."""
    _held.append(socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM))
    # The name is taken only where another emulator has marked the same number.
    with suppress(OSError):
        _held[-1].bind(_local_name(address))


def is_marked(address: Endpoint) -> bool:
    if not address.is_loopback:
        return False
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as asking:
        return asking.connect_ex(_local_name(address)) == 0
