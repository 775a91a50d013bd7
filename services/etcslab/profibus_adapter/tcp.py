"""FDL frames over TCP, for a supplier's software build or a gateway."""

from __future__ import annotations

import selectors
import socket
import threading
import time
from collections import deque
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import Any, Self

from pydantic import model_validator

from ertms.fdl import (
    MULTICAST,
    STM_BUS,
    AnyFrame,
    BusParameters,
    Frame,
    FrameError,
    Request,
    Response,
    ShortAcknowledgement,
    Telegram,
    Token,
    decode,
    encode,
)
from ertms.fdl.frames import REQUEST, frame_length
from etcslab.profibus_adapter.answers import REFUSALS, outcome
from etcslab.profibus_adapter.driver import (
    Confirmed,
    Driver,
    DriverError,
    Failure,
    Indication,
    Received,
    Settings,
    Status,
)
from etcslab.profibus_adapter.inbox import Inbox
from etcslab.profibus_adapter.stations import Stations
from labcore.hosting.sockets import accept, cause_of, connect
from labcore.labfile.attachments import Address, Patience, Wait

NO_STATION = 7
"""A response function that FDL reserves. It stands for the silence of an empty address, since a short
acknowledgement names no request and only an unbroken order can match the two."""

_REFUSALS = REFUSALS | {NO_STATION: Failure.NO_ANSWER}
_MASTER_IN_RING = 0x30
_CONNECT_WAIT_US = 2_000_000
_LISTEN_WAIT_US = 60_000_000
_TICK_S = 0.05


class TcpSettings(Settings):
    connect: Address | None = None
    listen: Address | None = None
    wait: Wait | None = None
    answer_timeout: Patience = 5_000_000

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if (self.connect is None) == (self.listen is None):
            raise ValueError("give either `connect` or `listen`, such as `connect: 5020`")
        return self


class TcpDriver(Driver):
    max_addresses = MULTICAST

    _link: socket.socket
    _readable: selectors.BaseSelector

    def __init__(self, settings: Mapping[str, Any]) -> None:
        self._settings = TcpSettings.of("tcp", settings)
        self._name = f"the TCP link to {self._settings.connect}"
        if self._settings.listen:
            self._name = f"the TCP link on {self._settings.listen}"
        self._inbox = Inbox()
        self._stations = Stations()
        self._connected = False
        self._writing = threading.Lock()
        self._unanswered: deque[tuple[int, Telegram]] = deque()
        self._unread = b""
        self._heard: frozenset[int] = frozenset()

    def open(self, addresses: Collection[int], bus: BusParameters = STM_BUS) -> None:
        self._inbox.check_unused()
        self._stations = Stations(addresses)
        wait_us = self._settings.wait
        if self._settings.connect:
            self._link = connect(self._settings.connect, _seconds(wait_us, _CONNECT_WAIT_US))
        elif self._settings.listen:
            self._link = accept(self._settings.listen, _seconds(wait_us, _LISTEN_WAIT_US))
        self._link.settimeout(self._settings.answer_timeout / 1e6)
        self._readable = selectors.DefaultSelector()
        self._readable.register(self._link, selectors.EVENT_READ)
        self._connected = True
        self._inbox.start(self._read)

    def activate(self, address: int, sap: int) -> None:
        self._inbox.check()
        self._stations.activate(address, sap)

    def send_sda(self, telegram: Telegram) -> None:
        self._inbox.check()
        self._stations.check_outgoing(telegram, acknowledged=True)
        self._unanswered.append((time.monotonic_ns(), telegram))
        self._write(encode(telegram.to_frame()))

    def send_sdn(self, telegram: Telegram) -> None:
        self._inbox.check()
        self._stations.check_outgoing(telegram, acknowledged=False)
        self._write(encode(replace(telegram.to_frame(), control=REQUEST | Request.SDN_LOW)))
        self._inbox.put(Confirmed(time.monotonic_ns(), telegram))

    def receive(self, timeout_s: float) -> Indication | None:
        return self._inbox.get(timeout_s)

    def status(self) -> Status:
        self._inbox.check()
        return Status(self._name, None, tuple(sorted(self._heard)))

    def close(self) -> None:
        self._inbox.close()
        if self._connected:
            self._connected = False
            self._readable.close()
            self._link.close()

    def _lost(self, cause: str) -> str:
        return f"{self._name} is lost: {cause}; check the device or gateway at its other end"

    def _write(self, frames: bytes) -> None:
        try:
            with self._writing:
                self._link.sendall(frames)
        except OSError as error:
            cause = "the peer has stopped reading" if error.errno is None else cause_of(error)
            raise self._inbox.fail(self._lost(cause)) from None

    def _read(self) -> None:
        # Taken before looking, so that a pause of this process is not blamed on the peer.
        overdue_ns = time.monotonic_ns() - 1000 * self._settings.answer_timeout
        if self._readable.select(_TICK_S):
            self._take_frames()
        if self._unanswered and self._unanswered[0][0] < overdue_ns and not self._readable.select(0):
            raise DriverError(
                f"{self._name} is lost: the SDA frame to address {self._unanswered[0][1].destination} got no "
                f"answer within {self._settings.answer_timeout / 1e6:g} s; the peer must answer every one"
            )

    def _take_frames(self) -> None:
        try:
            received = self._link.recv(65536)
        except OSError as error:
            raise DriverError(self._lost(cause_of(error))) from None
        at_ns = time.monotonic_ns()
        if not received:
            raise DriverError(self._lost("the peer closed it"))
        self._unread += received
        answers: list[AnyFrame] = []
        # No reply of the host's may overtake the acknowledgement of the telegram that it replies to.
        with self._writing:
            for frame in self._whole_frames():
                if isinstance(frame, Frame) and frame.control & REQUEST:
                    answers += self._serve(at_ns, frame)
                elif not isinstance(frame, Token):
                    self._settle(at_ns, frame)
            try:
                self._link.sendall(b"".join(map(encode, answers)))
            except ConnectionError:
                pass  # The next read reports it, after the telegrams that came before.
            except OSError:
                raise DriverError(self._lost("the peer has stopped reading")) from None

    def _whole_frames(self) -> Iterator[AnyFrame]:
        try:
            while (length := frame_length(self._unread[:4])) and length <= len(self._unread):
                frame = decode(self._unread[:length])
                self._unread = self._unread[length:]
                yield frame
        except FrameError as error:
            raise DriverError(
                f"{self._name} carries bytes that are no FDL frame ({self._unread[:12].hex(' ')}): {error}; "
                "check the port and the peer's framing"
            ) from None

    def _serve(self, at_ns: int, request: Frame) -> list[AnyFrame]:
        """Indicates a telegram that is for us, and returns the answer that the request needs."""
        if request.source in self._stations.addresses:
            raise DriverError(
                f"both ends of {self._name} use address {request.source}; give each station its own"
            )
        self._heard |= {request.source}
        telegram = Telegram.from_frame(request)
        accepted = telegram is not None and self._stations.accepts(telegram)
        unanswered = request.function in (Request.SDN_LOW, Request.SDN_HIGH)
        if request.destination == MULTICAST and not unanswered:
            raise DriverError(f"{self._name} carries a multicast that is not SDN; correct the peer")
        if telegram is not None and accepted:
            self._inbox.put(Received(at_ns, telegram))
        if unanswered:
            return []
        if accepted:
            return [ShortAcknowledgement()]
        control: int = Response.SAP_NOT_ACTIVE
        if request.destination not in self._stations.addresses:
            control = NO_STATION
        elif request.function is Request.FDL_STATUS:
            control = _MASTER_IN_RING | Response.OK
        return [Frame(request.source, request.destination, control)]

    def _settle(self, at_ns: int, answer: AnyFrame) -> None:
        settled = outcome(at_ns, self._unanswered[0][1], answer, _REFUSALS) if self._unanswered else None
        if settled is None:
            raise DriverError(
                f"{self._name} carries an answer that fits no request ({encode(answer).hex(' ')}); "
                "the peer must answer each SDA frame once, in order, and no SDN frame"
            )
        self._unanswered.popleft()
        if isinstance(settled, Confirmed) or settled.failure is not Failure.NO_ANSWER:
            self._heard |= {settled.telegram.destination}
        self._inbox.put(settled)


def _seconds(given_us: int | None, default_us: int) -> float:
    return (default_us if given_us is None else given_us) / 1e6
