"""One end of a point-to-point connection (057 §5)."""

from dataclasses import dataclass
from random import Random
from typing import NamedTuple

from ertms.fdl import Telegram
from ertms.safe_link.codes import (
    COMMAND_MASK,
    FIRST_UPPER_LAYER_COMMAND,
    Command,
    SafetyLevel,
    level_of,
)
from ertms.safe_link.telegrams import (
    HEADER_BYTES,
    SEQUENCE_MASK,
    Disconnect,
    Setup,
    is_intact,
    net_data,
    recover_sequence,
    seal,
)
from ertms.safe_link.transitions import TRANSITIONS, Action, Event, State, reason_for

NEVER = 1 << 62  # the deadline of a timer that is not running

ACKNOWLEDGEMENT_TIMEOUT_US = 5_000_000  # 057 §7.2.1.1

# 057 §11.3.5.4 and §11.4.5.4, for the worst hardware failure rate listed. SL 0 has none (§5.5.1.3.1).
SECOND_INCORRECT_PERIOD_US = {SafetyLevel.SL4: 135, SafetyLevel.SL2: 5_748_388, SafetyLevel.SL0: 0}

_AUTHENTICATION_STEP = {SafetyLevel.SL4: 1, SafetyLevel.SL2: 2}  # 057 §5.1.4
_SETUP_EVENTS: dict[int, Event] = {
    Command.CONNECT_REQUEST: Event.CONREQ_RCV,
    Command.CONNECT_CONFIRM: Event.CONACK_RCV,
}
_AUTHENTICATION_EVENTS: dict[int, Event] = {
    Command.AUTHENTICATION: Event.AUTHREQ_RCV,
    Command.AUTHENTICATION_ACKNOWLEDGEMENT: Event.AUTHACK_RCV,
}


@dataclass(frozen=True, slots=True)
class LinkSettings:
    """The peer supervises this node with `idle_timeout_ms`, or not at all where that is 0."""

    idle_timeout_ms: int = 65_500
    idle_interval_us: int = 65_000_000
    dual_bus: bool = False

    def __post_init__(self) -> None:
        if self.idle_timeout_ms not in range(0, 65_501, 100):
            raise ValueError(
                f"idle_timeout_ms is {self.idle_timeout_ms}: 057 §5.2.1.3 allows 0..65500 in steps of 100"
            )
        if not 0 < self.idle_interval_us < (self.idle_timeout_ms * 1000 or NEVER):
            raise ValueError(
                f"idle_interval_us is {self.idle_interval_us}: it must be positive and shorter than "
                f"the time-out of {self.idle_timeout_ms} ms (057 §5.2.6.5)"
            )


class Established(NamedTuple):
    configuration: bytes


class Delivered(NamedTuple):
    command: int
    net: bytes


class Disconnected(NamedTuple):
    disconnect: Disconnect
    by_peer: bool


LinkOutput = Telegram | Established | Delivered | Disconnected


class LinkConnection:
    """A slave where `accepts` gives the highest safety level that it takes, otherwise a master."""

    def __init__(
        self,
        address: int,
        peer: int,
        sap: int,
        settings: LinkSettings,
        configuration: bytes,
        random: Random,
        accepts: SafetyLevel | None = None,
    ) -> None:
        self.address, self.peer, self.sap = address, peer, sap
        self.accepts = accepts
        self.state = State.IDLE
        self.level = SafetyLevel.SL4
        self._settings = settings
        self._configuration = configuration
        self._random = random
        self._own_random = self._next_sent = self._next_expected = 0
        self._peer_setup = Setup(0, 0, False, b"")
        self._incorrect_us = -NEVER
        self._acknowledgement_us = self._interval_us = self._supervision_us = NEVER

    @property
    def deadline_us(self) -> int:
        return min(self._acknowledgement_us, self._supervision_us, self._interval_us)

    def connect(self, now_us: int, level: SafetyLevel) -> list[LinkOutput]:
        if self.state is State.IDLE:
            self.level = level
        return self._step(now_us, Event.CONNECT_SND)

    def send(self, now_us: int, command: int, net: bytes) -> list[LinkOutput]:
        return self._step(now_us, Event.DATA_SND, command, net)

    def disconnect(self, now_us: int, request: Disconnect) -> list[LinkOutput]:
        return self._step(now_us, Event.FDISCON_SND if request.final else Event.DISCON_SND, ending=request)

    def stop_acknowledgement_timer(self) -> None:
        self._acknowledgement_us = NEVER

    def tick(self, now_us: int) -> list[LinkOutput]:
        if now_us >= self._acknowledgement_us:
            return self._step(now_us, Event.TIMEOUT_BRK)
        if now_us >= self._supervision_us:
            return self._step(now_us, Event.TIMEOUT_RCV)
        if now_us >= self._interval_us:
            return self._step(now_us, Event.TIMEOUT_SND)
        return []

    def receive(self, now_us: int, telegram: Telegram) -> list[LinkOutput]:
        if self.state is State.IDLE and not self._take_level(telegram):
            return []
        net = net_data(telegram, self.level)
        if net is None or level_of(telegram.data[1]) is not self.level:
            return self._incorrect(now_us)
        command = telegram.data[1] & COMMAND_MASK
        if command in _SETUP_EVENTS:
            return self._receive_setup(now_us, telegram, _SETUP_EVENTS[command], net)
        if self.state is State.WAIT_CONFIRM:
            # The peer's sequence number is still unknown, and only a Disconnect has an effect.
            if command != Command.DISCONNECT:
                return []
            intact = recover_sequence(telegram, self.level) is not None
        else:
            intact = self._is_next(telegram)
        if not intact:
            return self._incorrect(now_us)
        self._next_expected = (self._next_expected + 1) & SEQUENCE_MASK
        return self._receive_intact(now_us, command, net)

    def _is_next(self, telegram: Telegram) -> bool:
        return is_intact(telegram, self.level, self._next_expected)

    def _take_level(self, telegram: Telegram) -> bool:
        """Takes the safety level that a Connect Request asks for.

        Without a connection, no other telegram is judged.
        """
        if self.accepts is None or len(telegram.data) < HEADER_BYTES:
            return False
        level = level_of(telegram.data[1])
        if level is None or level > self.accepts or telegram.data[1] & COMMAND_MASK:
            return False
        self.level = level
        return True

    def _receive_setup(self, now_us: int, telegram: Telegram, event: Event, net: bytes) -> list[LinkOutput]:
        setup = Setup.unpack(net)
        if setup is None or not is_intact(telegram, self.level, setup.random_number):
            return self._incorrect(now_us)
        if self.state in (State.IDLE, State.WAIT_CONFIRM):
            self._peer_setup = setup
            self._next_expected = (setup.random_number + 1) & SEQUENCE_MASK
        return self._step(now_us, event)

    def _receive_intact(self, now_us: int, command: int, net: bytes) -> list[LinkOutput]:
        if command == Command.DATA or command >= FIRST_UPPER_LAYER_COMMAND:
            return self._step(now_us, Event.DATA_RCV, command, net)
        if command == Command.IDLE:
            return self._step(now_us, Event.IDLE_RCV)
        if command == Command.DISCONNECT:
            ending = Disconnect.unpack(net)
            if ending is None:
                return self._incorrect(now_us)
            return self._step(now_us, Event.FDISCON_RCV if ending.final else Event.DISCON_RCV, ending=ending)
        if command in _AUTHENTICATION_EVENTS:
            if self.level is SafetyLevel.SL0:  # 057 §5.2.5.7.3
                return self._incorrect(now_us)
            right = net == self._authentication(self._own_random)
            return self._step(now_us, _AUTHENTICATION_EVENTS[command] if right else Event.AUTH_ERR)
        return []  # reserved (057 §5.1.1.5.2)

    def _incorrect(self, now_us: int) -> list[LinkOutput]:
        second = now_us - self._incorrect_us < SECOND_INCORRECT_PERIOD_US[self.level]
        return self._step(now_us, Event.SECOND_INCORRECT_RCV if second else Event.FIRST_INCORRECT_RCV)

    def _authentication(self, random_number: int) -> bytes:
        return ((random_number + _AUTHENTICATION_STEP[self.level]) & SEQUENCE_MASK).to_bytes(4, "little")

    def _step(
        self, now_us: int, event: Event, command: int = 0, net: bytes = b"", ending: Disconnect | None = None
    ) -> list[LinkOutput]:
        before = self.state
        cell = TRANSITIONS[self.level].get((before, event))
        if cell is None:
            return []
        action, self.state = cell
        self._set_timers(now_us, action)
        if action.deliver:
            return [Delivered(command, net)]
        if action.send is Command.DATA:
            return [self._seal(command, net)]
        if self.state is not before and self.state in (State.IDLE, State.DEFECT):
            ending = ending or Disconnect(self.state is State.DEFECT, reason_for(before, event))
            return self._end(action, event, ending)
        outputs: list[LinkOutput] = [] if action.send is None else [self._own_telegram(action.send)]
        if self.state is State.DATA and before is not State.DATA:
            outputs.append(Established(self._peer_setup.configuration))
        return outputs

    def _set_timers(self, now_us: int, action: Action) -> None:
        if action.start_interval:
            self._interval_us = now_us + self._settings.idle_interval_us
        if action.start_supervision:  # 057 §5.2.6.3, §5.2.6.4
            timeout_ms = self._peer_setup.idle_timeout_ms
            self._supervision_us = now_us + timeout_ms * 1000 if timeout_ms else NEVER
        if action.start_acknowledgement:
            self._acknowledgement_us = now_us + ACKNOWLEDGEMENT_TIMEOUT_US
        if action.stop_acknowledgement:
            self._acknowledgement_us = NEVER
        if action.save_time:
            self._incorrect_us = now_us

    def _end(self, action: Action, event: Event, ending: Disconnect) -> list[LinkOutput]:
        self._acknowledgement_us = self._interval_us = self._supervision_us = NEVER
        if event is Event.FDISCON_RCV and self.accepts is not None:
            # The choice that 057 §5.5.1.5 suggests: the on-board lets a restarted STM connect again.
            self.state = State.IDLE
        ended = Disconnected(ending, by_peer=event in (Event.DISCON_RCV, Event.FDISCON_RCV))
        return [ended] if action.send is None else [self._seal(action.send, ending.pack()), ended]

    def _own_telegram(self, command: Command) -> Telegram:
        if command in _SETUP_EVENTS:
            self._own_random = self._next_sent = self._random.getrandbits(32)
            settings = self._settings
            setup = Setup(self._own_random, settings.idle_timeout_ms, settings.dual_bus, self._configuration)
            return self._seal(command, setup.pack())
        if command in _AUTHENTICATION_EVENTS:
            return self._seal(command, self._authentication(self._peer_setup.random_number))
        return self._seal(command, b"")

    def _seal(self, command: int, net: bytes) -> Telegram:
        telegram = seal(self.address, self.peer, self.sap, self.level, self._next_sent, command, net)
        self._next_sent = (self._next_sent + 1) & SEQUENCE_MASK
        return telegram
