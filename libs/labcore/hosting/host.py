"""Gives any emulator or adapter its process: a ZeroMQ socket, a gRPC control port and metrics."""

from __future__ import annotations

import logging
import os
import time
from collections import deque
from contextlib import suppress
from typing import Any, NamedTuple

import zmq
from prometheus_client import CollectorRegistry, Gauge, ProcessCollector

from labcore.emulation.emulator import Service, earliest
from labcore.events import Event
from labcore.events.equipment import Lateness
from labcore.events.serialization import pack_events, unpack_events
from labcore.files.addresses import LOOPBACK, Endpoint
from labcore.hosting.adapter import DriverError
from labcore.hosting.clock import GRAIN_US, RealClock
from labcore.hosting.control import start_control
from labcore.hosting.hosted import Hosted, Observer
from labcore.network.curve import dealer, quick_send
from labcore.network.envelope import GRANT, OUTPUT, STEP, EnvelopeError, Kind, Sequencer
from labcore.network.web import Vitals, serve_vitals
from labcore.security.keys import Security

MAX_GIVEN = 256
"""How many events of a person's may wait to be sent."""
_HEARTBEAT_MS = 2000
_SILENCE_MS = 20_000
_PAUSE_S = 0.5
_CONFIGURED_ANEW = "it was configured anew in mid-run"

_log = logging.getLogger(__name__)


class ReplacedError(Exception):
    """Another process has joined the lab under the name of this service."""


class Ports(NamedTuple):
    """Where a service listens. For port 0 a free one is picked."""

    control: Endpoint = Endpoint(LOOPBACK, 0)
    metrics: Endpoint = Endpoint(LOOPBACK, 0)
    advertised: str | None = None
    """The host at which the orchestrator reaches them, where it is not the one that is bound."""
    local: str | None = None
    """The ZeroMQ address of the orchestrator's Unix socket, for a service that it has started."""


class Host:
    def __init__(
        self, service: Service, ports: Ports | None = None, security: Security | None = None
    ) -> None:
        """Raises Mistake, or OSError where a port cannot be had."""
        ports, self._security = ports or Ports(), security or Security()
        self._advertised, self._local = ports.advertised, ports.local
        self._alone = self._admitted = False
        self._blocked_ns = 0
        self._given: deque[tuple[int, Event]] = deque()
        registry = CollectorRegistry()
        ProcessCollector(registry=registry)
        Gauge(
            "etcslab_service_joined",
            "Whether the orchestrator has admitted it.",
            ["service"],
            registry=registry,
        ).labels(service.name).set_function(lambda: self._admitted)
        self._hosted = Hosted(service, registry)
        self._control, self.control_address = start_control(self._hosted, ports.control, self._security)
        vitals = Vitals(registry, lambda: self._alone or self._admitted)
        self.metrics_address = serve_vitals(vitals, ports.metrics, self._security).address
        self._bell, self._bell_rope = os.pipe()
        os.set_blocking(self._bell_rope, False)
        if self._hosted.adapter:
            self._hosted.wake = self._ring

    def observe(self, observer: Observer) -> None:
        """Adds an observer. Call it before the host serves."""
        self._hosted.observers.append(observer)

    def give(self, event: Event) -> bool:
        """Sends a person's event to the lab, from any thread. Only a lab that is driven by hand takes one."""
        with self._hosted.lock:
            if not self._hosted.setup.by_hand or len(self._given) >= MAX_GIVEN:
                return False
            self._given.append((self._hosted.execution, event))
        self._ring()
        return True

    def _ring(self) -> None:
        with suppress(BlockingIOError):
            os.write(self._bell_rope, b".")

    def serve_alone(self) -> None:
        self._alone = True
        self._control.wait_for_termination()

    def serve(self, orchestrator: Endpoint, *, stays: bool) -> None:
        """Joins a lab, and carries its traffic for ever. One that `stays` joins each next run too.

        Raises ReplacedError.
        """
        name, refusals = self._hosted.service.name, 0
        self._hosted.joined = True
        try:
            while True:
                with dealer(name, orchestrator, self._security) as socket:
                    self._attend(socket, orchestrator, stays)
                refusals, self._admitted = 0 if self._admitted else refusals + 1, False
                self._hosted.leave()
                if refusals == 2:
                    _log.warning("%s does not admit %s; both need keys from one folder", orchestrator, name)
                time.sleep(_PAUSE_S)
        finally:
            self._hosted.leave()

    def _attend(self, socket: zmq.Socket[bytes], orchestrator: Endpoint, stays: bool) -> None:
        self._socket, self._sequencer, self._dismissed = socket, Sequencer(), False
        self._write = quick_send(socket)
        if stays:
            socket.setsockopt(zmq.SNDTIMEO, _SILENCE_MS)
            socket.setsockopt(zmq.HEARTBEAT_IVL, _HEARTBEAT_MS)
            socket.setsockopt(zmq.HEARTBEAT_TIMEOUT, _SILENCE_MS)
        losses = socket.get_monitor_socket(zmq.EVENT_DISCONNECTED) if stays else None
        try:
            socket.connect(self._local or f"tcp://{orchestrator}")
            own = (self.control_address, self.metrics_address)
            told = [str(each._replace(host=self._advertised or each.host)) for each in own]
            self._send(Kind.HELLO, self._hosted.service.name, *told)
            if losses or self._hosted.adapter or self._hosted.observers:
                self._carry_and_watch(losses)
            else:
                self._carry()
        except zmq.Again:
            # The connection has gone, and what was queued for it will not be read.
            return
        finally:
            if losses:
                socket.disable_monitor()
                losses.close()

    def _carry(self) -> None:
        hosted, socket, poller = self._hosted, self._socket, zmq.Poller()
        poller.register(socket, zmq.POLLIN)
        read, receive = socket.recv, self._receive
        while True:
            clock, deadline_us = hosted.clock, hosted.deadline_us
            if clock and deadline_us is not None and not clock.wait(poller.poll, deadline_us):
                self._step(hosted.execution, 0, [], timer=True)
            else:
                receive(read())

    def _carry_and_watch(self, losses: zmq.Socket[bytes] | None) -> None:
        """Returns when the orchestrator has gone, or has dismissed the service."""
        hosted, poller = self._hosted, zmq.Poller()
        for source in filter(None, (self._socket, self._bell, losses)):
            poller.register(source, zmq.POLLIN)
        while not self._dismissed:
            clock, deadline_us = hosted.clock, hosted.deadline_us
            if clock and deadline_us is not None and not clock.wait(poller.poll, deadline_us):
                self._step(hosted.execution, 0, [], timer=True)
                continue
            ready = dict(poller.poll())
            if losses in ready:
                return
            if self._bell in ready:
                os.read(self._bell, 4096)
                while self._given:
                    execution, event = self._given.popleft()
                    self._send(Kind.HAND, execution, *pack_events([event]))
                self._step(hosted.execution, 0, [], timer=True)
            if self._socket in ready:
                self._receive(self._socket.recv())

    def _send(self, kind: int, *body: Any) -> None:
        self._write(self._sequencer.seal(kind, *body))

    def _receive(self, frame: bytes) -> None:
        try:
            kind, body = self._sequencer.open(frame)
        except EnvelopeError as error:
            self._send(Kind.FAILED, self._hosted.execution, str(error))
            return
        self._admitted = True
        if kind == GRANT:
            self._run(*body)
        elif kind == STEP:
            self._step(*body)
        elif kind == Kind.PING:
            read_ns = time.monotonic_ns()
            if self._hosted.clock:
                self._step(self._hosted.execution, 0, [], timer=True, confirm=True)
            self._send(Kind.PONG, read_ns, self._hosted.execution)
        elif kind == Kind.ECHO:
            self._send(Kind.ECHO, time.monotonic_ns(), self._blocked_ns)
        elif kind == Kind.DISMISS:
            self._dismissed = True
        elif kind == Kind.REPLACED:
            raise ReplacedError(f"another {self._hosted.service.name} has joined the lab, so this one ends")

    def _run(self, execution: int, now_us: int, packed: list[Any], until_us: int) -> None:
        """Takes a step in virtual time."""
        hosted = self._hosted
        with hosted.lock:
            if execution != hosted.execution:
                self._send(Kind.FAILED, execution, _CONFIGURED_ANEW)
                return
            try:
                now_us, outputs, deadline_us = hosted.step(now_us, unpack_events(packed), until_us)
                frame = self._sequencer.seal(OUTPUT, execution, now_us, pack_events(outputs), deadline_us)
            except Exception as error:
                self._fail(execution, error)
                return
        self._write(frame)

    def _step(
        self,
        execution: int,
        now_us: int,
        packed: list[Any],
        at_edge: bool = False,
        *,
        timer: bool = False,
        confirm: bool = False,
    ) -> None:
        """Takes a step in real time."""
        hosted = self._hosted
        with hosted.lock:
            clock, adapter = hosted.clock, hosted.adapter
            began_ns = time.monotonic_ns() if adapter else 0
            if not clock or execution != hosted.execution:
                if not timer:
                    self._send(Kind.FAILED, execution, _CONFIGURED_ANEW)
                return
            try:
                due_us = earliest(now_us if packed else None, hosted.deadline_us, clock.now_us()) or 0
                if adapter:
                    self._tell_lateness(clock, due_us)
                if not (packed and (at_edge or adapter)):
                    now_us = clock.now_us()
                _, outputs, deadline_us = hosted.step(now_us, unpack_events(packed))
                if not adapter:
                    self._tell_lateness(clock, due_us)
                if outputs:
                    stamp_us = now_us if at_edge else clock.now_us()
                    self._send(OUTPUT, execution, stamp_us, pack_events(outputs), deadline_us)
                if adapter:
                    if confirm:
                        adapter.confirm()
                    self._forward()
                    self._blocked_ns += time.monotonic_ns() - began_ns
            except zmq.Again:
                raise
            except Exception as error:
                self._fail(execution, error)

    def _tell_lateness(self, clock: RealClock, due_us: int) -> None:
        """Reports a late timer, ahead of the outputs that it held up."""
        now_us = clock.now_us()
        if now_us - due_us >= GRAIN_US:
            self._send(
                OUTPUT, self._hosted.execution, now_us, pack_events([Lateness(0, now_us - due_us)]), None
            )

    def _forward(self) -> None:
        while arrival := self._hosted.take():
            self._send(Kind.OUTPUT, self._hosted.execution, arrival[0], pack_events([arrival[1]]), None)

    def _fail(self, execution: int, error: Exception) -> None:
        cause = str(error)
        if not isinstance(error, DriverError):
            _log.exception("%s failed", self._hosted.service.name)
            cause = f"{type(error).__name__}: {error}"
        if self._hosted.adapter:
            # The orchestrator ends a service that has failed, so the device is switched off first.
            self._hosted.leave()
        self._send(Kind.FAILED, execution, cause.encode(errors="backslashreplace").decode())
