"""The orchestrator's end of a service's gRPC control port."""

from __future__ import annotations

import json

import grpc

from etcslab.orchestrator.bench.base import UnfitError
from etcslab.orchestrator.bench.network import Cause, ControlError, Network
from labcore.emulation.emulator import Setup
from labcore.events import Event
from labcore.events.serialization import to_json
from labcore.files.addresses import Endpoint
from labcore.network.rpc import open_channel
from labcore.security.keys import Token
from labcore.v1 import control_pb2, control_pb2_grpc

_ATTACH_S = 900.0
"""An adapter waits for its device, and leaves it without power for a while."""


class ControlPort:
    def __init__(self, address: Endpoint, network: Network) -> None:
        """Raises Mistake."""
        self._answer_s = network.answer_s
        self._channel = open_channel(address, network.security, Token.CONTROL)
        self._stub = control_pb2_grpc.ControlServiceStub(self._channel)

    def configure(self, setup: Setup, execution: int, origin_ns: int | None) -> list[type[Event]]:
        """Gives what the service listens to. Raises ControlError or UnfitError."""
        request = control_pb2.ConfigureRequest(
            setup_json=json.dumps(to_json(setup)), execution=execution, origin_ns=origin_ns
        )
        timeout_s = _ATTACH_S + setup.wiring.off_time_us / 1e6 if setup.wiring else self._answer_s
        try:
            response = self._stub.Configure(request, timeout=timeout_s)
        except grpc.RpcError as error:
            if error.code() is grpc.StatusCode.UNIMPLEMENTED:
                raise UnfitError(error.details()) from None
            done = "attached" if error.code() is grpc.StatusCode.FAILED_PRECONDITION else "configured"
            cause = Cause.LOST if error.code() is grpc.StatusCode.UNAVAILABLE else Cause.FAILED
            raise ControlError(cause, f"could not be {done}: {error.details()}") from None
        return [Event.kinds[kind] for kind in response.listens]

    def close(self) -> None:
        self._channel.close()
