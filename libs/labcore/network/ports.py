"""Keeps a TCP port for a server that has yet to start."""

import socket
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from labcore.files.addresses import Endpoint


@contextmanager
def reserved(address: Endpoint) -> Iterator[Endpoint]:
    """Port 0 takes a free one. Only a server that names the port can have it meanwhile. Raises OSError.

    Linux gives no other socket a port that is bound, yet lets a server take it while nobody listens on it.
    Other systems would refuse the server too, so there the port is only chosen.
    """
    with socket.socket(socket.AF_INET6 if ":" in address.host else socket.AF_INET) as holder:
        holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        holder.bind(address)
        chosen = address._replace(port=holder.getsockname()[1])
        if sys.platform != "linux":
            holder.close()
        yield chosen
