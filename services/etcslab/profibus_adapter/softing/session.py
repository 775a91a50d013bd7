"""Matches a Softing board's confirmations with our requests, and turns its messages into indications."""

import struct
import threading
import time
from collections import deque
from collections.abc import Callable
from itertools import cycle

from ertms.fdl import MULTICAST, FrameError, Telegram
from etcslab.profibus_adapter.driver import Confirmed, DriverError, Failed, Indication, Received
from etcslab.profibus_adapter.softing import blocks, codes
from etcslab.profibus_adapter.softing.blocks import Service
from etcslab.profibus_adapter.softing.library import Message, Papi

# The Linux library never blocks, so the board is polled.
POLL_S = 0.0002

_TRANSFERS = (Service.FDLIF_SDA, Service.FDLIF_SDN)
_EVENTS = (Service.FMB_FM2_EVENT, Service.FDLIF_EVENT)
_LIVE_LIST_NS = 10_000_000_000


class Session:
    """The exchange with one open board.

    Any thread may call any method. After a DriverError the board is of no more use.
    """

    def __init__(
        self,
        papi: Papi,
        name: str,
        address: int,
        send_buffers: int,
        patience_us: int,
        indicate: Callable[[Indication], None],
    ) -> None:
        self.warnings: tuple[str, ...] = ()
        self._papi = papi
        self._name = name
        self._address = address
        self._send_buffers = send_buffers
        self._patience_ns = 1000 * patience_us
        self._indicate = indicate
        self._board = threading.Lock()
        self._managing = threading.Lock()
        self._invoke_ids = cycle(range(blocks.INVOKE_IDS))
        self._backlog: deque[tuple[Service, Telegram]] = deque()
        self._unconfirmed: dict[int, tuple[int, Telegram]] = {}
        self._answers: dict[Service, Message] = {}
        self._last_sign_ns = time.monotonic_ns()

    def transfer(self, service: Service, telegram: Telegram) -> None:
        with self._board:
            self._backlog.append((service, telegram))
            self._fill_send_buffers()

    def manage(self, service: Service, block: bytes = b"") -> Message:
        """Waits for the confirmation, and passes on whatever else comes meanwhile."""
        with self._managing:
            return self._manage(service, block)

    def supervise(self) -> None:
        """Asks a silent board for a sign of life, since a dead board looks like a quiet bus."""
        silent = time.monotonic_ns() - self._last_sign_ns > self._patience_ns // 2
        if silent and self._managing.acquire(blocking=False):
            try:
                self._manage(Service.FMB_READ_BUSPARAMETER, b"")
            finally:
                self._managing.release()

    def poll(self) -> bool:
        """Takes one message from the board, and tells whether there was one."""
        with self._board:
            self._fill_send_buffers()
            overdue_ns = time.monotonic_ns() - self._patience_ns
            message = self._papi.poll()
            if message is None:
                if any(sent_ns < overdue_ns for sent_ns, _ in self._unconfirmed.values()):
                    raise self._silent("a telegram", self._patience_ns)
                return False
            self._last_sign_ns = message.at_ns
            try:
                self._dispatch(message)
            except (struct.error, FrameError):
                raise self._misfit(f"a malformed data block ({message.block[:12].hex(' ')})") from None
            return True

    def _ask(self, service: Service, block: bytes) -> bool:
        with self._board:
            self._answers.pop(service, None)
            return self._papi.request(service, block)

    def _manage(self, service: Service, block: bytes) -> Message:
        # For a live list, the board asks every address on the bus.
        patience_ns = self._patience_ns + _LIVE_LIST_NS * (service is Service.FMB_GET_LIVE_LIST)
        while not self._ask(service, block):
            if not self.poll():
                time.sleep(POLL_S)
        deadline_ns = time.monotonic_ns() + patience_ns
        while service not in self._answers:
            overdue = time.monotonic_ns() > deadline_ns
            if not self.poll() and service not in self._answers:
                if overdue:
                    raise self._silent(service.name, patience_ns)
                time.sleep(POLL_S)
        return self._answers[service]

    def _fill_send_buffers(self) -> None:
        while self._backlog and len(self._unconfirmed) < self._send_buffers:
            service, telegram = self._backlog[0]
            invoke_id = next(each for each in self._invoke_ids if each not in self._unconfirmed)
            if not self._papi.request(service, blocks.transfer(telegram), invoke_id):
                return
            self._backlog.popleft()
            self._unconfirmed[invoke_id] = time.monotonic_ns(), telegram

    def _dispatch(self, message: Message) -> None:
        service = message.service
        if service is Service.FMB_EXCEPTION:
            raise DriverError(
                f"{self._name} is lost: its firmware raised an exception ({message.block.hex(' ')}); "
                "restart the board"
            )
        if service in _EVENTS:
            self._note(blocks.code(service, message.block))
        elif service in _TRANSFERS and message.primitive == blocks.INDICATION:
            # An indication names no destination, and only multicasts use SDN (057 §4.1.1.4).
            destination = MULTICAST if service is Service.FDLIF_SDN else self._address
            if telegram := blocks.indicated(message.block, destination):
                self._indicate(Received(message.at_ns, telegram))
        elif service in _TRANSFERS:
            self._confirm(service, message)
        elif service is not None:
            self._answers[service] = message

    def _confirm(self, service: Service, message: Message) -> None:
        if message.invoke_id not in self._unconfirmed:
            raise self._misfit(f"a confirmation of no request (invoke id {message.invoke_id})")
        _, telegram = self._unconfirmed.pop(message.invoke_id)
        if message.positive:
            self._indicate(Confirmed(message.at_ns, telegram))
        else:
            self._indicate(
                Failed(message.at_ns, telegram, *codes.result(blocks.code(service, message.block)))
            )
        self._fill_send_buffers()

    def _note(self, event: int) -> None:
        if event in codes.FATAL_EVENTS:
            raise DriverError(f"{self._name} has left the bus: {codes.FATAL_EVENTS[event]}")
        warning = codes.WARNING_EVENTS.get(event, f"the board reported event {event:02X}h")
        if event != codes.NEW_STATION_EVENT and warning not in self.warnings:
            self.warnings += (warning,)

    def _silent(self, request: str, patience_ns: int) -> DriverError:
        return DriverError(
            f"{self._name} is lost: it did not confirm {request} within {patience_ns / 1e9:g} s; "
            "check its seating, its power and the bus cable"
        )

    def _misfit(self, what: str) -> DriverError:
        return DriverError(f"{self._name} gave {what}; check that the library is PAPI 5.4")
