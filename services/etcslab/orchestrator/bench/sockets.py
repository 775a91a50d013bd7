"""Where the orchestrator listens for its services."""

from __future__ import annotations

import secrets

import zmq

from etcslab.hosting import registry
from etcslab.orchestrator.bench.base import LabError
from etcslab.orchestrator.bench.network import Network
from labcore.files.addresses import Endpoint
from labcore.files.mistakes import Mistake
from labcore.network.curve import Gate
from labcore.security.keys import AUTHORITY, Token

WATCH_MS = 50
"""How often the processes and links are looked at while nothing comes."""
_HEARTBEAT_MS = 5000
_HEARTBEAT_TIMEOUT_MS = 60_000


def open_gate(network: Network) -> tuple[Gate, Endpoint]:
    security = network.security
    try:
        if security.secured:
            security.read(AUTHORITY)
            security.token(Token.CONTROL)
        names = (*registry.SERVICES, *registry.ADAPTERS)
        gate = Gate(network.listen, security, names, network.watcher.refused)
    except Mistake as mistake:
        raise LabError(str(mistake)) from mistake
    socket = gate.socket
    socket.setsockopt(zmq.ROUTER_MANDATORY, 1)
    socket.setsockopt(zmq.RCVTIMEO, WATCH_MS)
    socket.setsockopt(zmq.SNDTIMEO, int(network.answer_s * 1000))
    if network.remote:
        # Or the connection of a machine that has gone would stay open for ever.
        socket.setsockopt(zmq.HEARTBEAT_IVL, _HEARTBEAT_MS)
        socket.setsockopt(zmq.HEARTBEAT_TIMEOUT, _HEARTBEAT_TIMEOUT_MS)
    try:
        socket.bind(f"tcp://{network.listen}")
    except zmq.ZMQError as error:
        gate.close()
        raise LabError(
            f"cannot listen on {network.listen}: {zmq.strerror(error.errno or 0)}; "
            "end what listens there, or change `listen` under `services`"
        ) from None
    port = int(socket.getsockopt_string(zmq.LAST_ENDPOINT).rpartition(":")[2])
    return gate, network.listen._replace(port=port)


def listen_locally(gate: Gate) -> str | None:
    """A Unix socket for the services that this process starts, as it costs less than TCP.

    It asks for the same keys. Its name is no file, so nothing is left of it however the process ends.
    """
    address = f"ipc://@etcslab-{secrets.token_hex(8)}"
    try:
        gate.socket.bind(address)
    except zmq.ZMQError:
        # The services then use the port.
        return None
    return address
