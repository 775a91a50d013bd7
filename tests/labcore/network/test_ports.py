import socket
import sys

import pytest

from labcore.files.addresses import LOOPBACK, Endpoint
from labcore.network.ports import reserved


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can hold a port for another socket")
def test_a_reserved_port_is_held_before_and_after_its_server():
    with reserved(Endpoint(LOOPBACK, 0)) as address:
        for _ in range(2):
            with socket.socket() as other, pytest.raises(OSError, match="in use"):
                other.bind(address)
            with socket.create_server(address) as server, socket.create_connection(address):
                server.accept()[0].close()


def test_a_port_with_a_server_cannot_be_reserved():
    with (
        socket.create_server((LOOPBACK, 0)) as server,
        pytest.raises(OSError, match="in use"),
        reserved(Endpoint(*server.getsockname())),
    ):
        pass
