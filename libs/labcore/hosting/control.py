"""A service's gRPC control port."""

from __future__ import annotations

import json
from dataclasses import replace

import grpc

from labcore.emulation.emulator import Setup
from labcore.events import Event
from labcore.events.serialization import event_from_json, from_json, to_json
from labcore.files.addresses import Endpoint
from labcore.hosting.adapter import DriverError, UnableError
from labcore.hosting.clock import RealClock
from labcore.hosting.hosted import Hosted
from labcore.network.rpc import start_server
from labcore.security.keys import Security, Token
from labcore.v1 import control_pb2 as pb
from labcore.v1 import control_pb2_grpc

_SERVICE_NAME = pb.DESCRIPTOR.services_by_name["ControlService"].full_name
_MAX_INJECT_STEP_US = 3_600_000_000
_MAX_CALLS = 8


class _Control(control_pb2_grpc.ControlServiceServicer):
    def __init__(self, hosted: Hosted) -> None:
        self._hosted = hosted

    def Configure(self, request: pb.ConfigureRequest, context: grpc.ServicerContext) -> pb.ConfigureResponse:
        clock = RealClock(request.origin_ns) if request.HasField("origin_ns") else None
        try:
            setup = from_json(Setup, json.loads(request.setup_json or "{}"))
            self._hosted.configure(setup, request.execution, clock)
        except ValueError as error:
            context.abort(grpc.StatusCode.INVALID_ARGUMENT, f"setup_json: {error}")
        except UnableError as error:
            context.abort(grpc.StatusCode.UNIMPLEMENTED, str(error))
        except DriverError as error:
            context.abort(grpc.StatusCode.FAILED_PRECONDITION, str(error))
        return pb.ConfigureResponse(listens=[kind.__name__ for kind in self._hosted.emulator.listens])

    def Reset(self, request: pb.ResetRequest, context: grpc.ServicerContext) -> pb.ResetResponse:
        # Leaving the execution makes one that is under way end in an error, not in a verdict on a new device.
        self._hosted.configure(replace(self._hosted.setup, wiring=None), 0, None)
        return pb.ResetResponse()

    def Inject(self, request: pb.InjectRequest, context: grpc.ServicerContext) -> pb.InjectResponse:
        hosted, given = self._hosted, request.event
        if hosted.joined:
            context.abort(grpc.StatusCode.FAILED_PRECONDITION, "the service has joined a lab")
        try:
            events = (
                [event_from_json(given.kind, json.loads(given.fields_json or "{}"))] if given.kind else []
            )
        except ValueError as error:
            context.abort(grpc.StatusCode.INVALID_ARGUMENT, f"event: {error}")
        with hosted.lock:
            now_us = max(given.time_us, hosted.now_us)
            if now_us - hosted.now_us > _MAX_INJECT_STEP_US:
                context.abort(grpc.StatusCode.OUT_OF_RANGE, "time_us: one call advances an hour at most")
            outputs = []
            while hosted.deadline_us is not None and hosted.deadline_us < now_us:
                outputs += self._step(hosted.deadline_us, [])
            return pb.InjectResponse(outputs=outputs + self._step(now_us, events))

    def _step(self, now_us: int, events: list[Event]) -> list[pb.Event]:
        return [
            pb.Event(kind=type(output).__name__, fields_json=json.dumps(to_json(output)), time_us=now_us)
            for output in self._hosted.step(now_us, events)[1]
        ]

    def GetStatus(self, request: pb.GetStatusRequest, context: grpc.ServicerContext) -> pb.GetStatusResponse:
        hosted = self._hosted
        return pb.GetStatusResponse(
            name=hosted.service.name,
            setup_json=json.dumps(to_json(hosted.setup)),
            time_us=hosted.now_us,
            joined=hosted.joined,
            faults=[fault.name for fault in hosted.service.faults()],
        )


def start_control(hosted: Hosted, address: Endpoint, security: Security) -> tuple[grpc.Server, Endpoint]:
    def register(server: grpc.Server) -> None:
        control_pb2_grpc.add_ControlServiceServicer_to_server(_Control(hosted), server)

    return start_server(_SERVICE_NAME, register, address, security, Token.CONTROL, calls=_MAX_CALLS)
