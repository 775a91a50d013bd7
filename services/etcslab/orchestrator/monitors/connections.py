"""The device's point-to-point telegrams, 057 §5 and 056 §5.2, §5.3, §7.6 and §7.7."""

from __future__ import annotations

from collections.abc import Iterator

from ertms.safe_link.codes import Command, SafetyLevel, reason_name
from ertms.safe_link.telegrams import net_data
from ertms.station import Description
from etcslab.orchestrator.bench.uncertainty import Uncertainty
from etcslab.orchestrator.monitors.multicasts import PREFIX
from etcslab.orchestrator.monitors.violation import Violation
from labcore.files.quantities import seconds

# By reason: whether the disconnection is final, where the clause says. Any other reason is reserved.
_REASONS = {
    0x00: (None, "057/5.2.5.9"),
    0x02: (False, "057/5.2.5.7.2"),
    0x03: (True, "057/5.2.5.8.3"),
    0x04: (False, "057/5.2.5.7.5"),
    0x05: (False, "057/5.2.5.7.4"),
    0x06: (False, "057/5.2.5.7.3"),
    0x07: (True, "057/5.2.5.8.4"),
    0x1F: (None, "057/5.2.5.9"),
    0x21: (False, "056/5.3.1.2"),
    0x22: (True, "056/5.3.1.2"),
    0x23: (False, "056/5.3.1.2"),
    0x24: (False, "056/5.3.1.2"),
    0x25: (False, "056/5.3.1.2"),
    0x26: (False, "056/5.3.1.2"),
    0x3F: (None, "056/5.3.1.2"),
    0x40: (None, "056/5.3.1.2"),
}
_IDLE_TIMEOUT, _SETUP_TIMEOUTS = 0x05, (0x23, 0x24)
_INCORRECT = (0x06, 0x07)
_CROSSING_US = 2_000_000
"""How long a device may still send after a Disconnect. No standard sets this."""
_MAX_TEXT_BYTES = 40
_SETUPS = (Command.CONNECT_REQUEST, Command.CONNECT_CONFIRM)
_LINK_SETUP = (*_SETUPS, Command.AUTHENTICATION, Command.AUTHENTICATION_ACKNOWLEDGEMENT)
_SETUP_LIMIT_US = 10_000_000  # 059 §4.3.1.2
_ACKNOWLEDGEMENT_US = 8_000_000
"""057 §7.2.1.1 gives 5 s as an estimate only."""
_LATE_US, _EARLY = 1_000_000, 0.9
"""The standards give a timer no tolerance. It may run out this much late, or after this share of its time."""


class ConnectionWatch:
    """Watches one pair of addresses on one SAP.

    It hears the lab's telegrams as they are after any disturbance.
    """

    def __init__(self) -> None:
        self.closed_finally = False
        """True once the device has disconnected finally."""
        self._last = b""
        self._random_number = b""
        self._timeout_us = 0
        """The idle time-out that the lab has announced."""
        self._running = False
        self._heard_us = self._longest_silence_us = self._setup_us = 0
        self._asked_us: int | None = None
        """When the device sent the set-up telegram that the lab has yet to answer."""
        self._released_us: int | None = None
        """When the lab disconnected, if the device has neither done so nor begun a set-up since."""

    def _follow(self, time_us: int, read: Description) -> None:
        if read.command in _LINK_SETUP:
            self._setup_us = time_us
        if read.command in (Command.RUN, Command.DISCONNECT, *_SETUPS):
            self._running = read.command is Command.RUN

    def from_lab(self, time_us: int, read: Description, disturbed: bool) -> None:
        if read.command is Command.DISCONNECT and self._running and not disturbed:
            self._released_us = time_us
        self._longest_silence_us = max(self._longest_silence_us, time_us - self._heard_us)
        if read.command in _SETUPS:
            self._timeout_us = int(dict(read.link_fields).get("idle_timeout_ms", 0)) * 1000
            self._longest_silence_us = 0
        self._heard_us, self._asked_us = time_us, None
        self._follow(time_us, read)

    def from_device(self, time_us: int, read: Description, uncertainty: Uncertainty) -> Iterator[Violation]:
        telegram = read.telegram
        if telegram.data == self._last:  # A retry of the bus, or the copy from a second one
            return
        self._last = telegram.data
        if read.problem or read.command is None or read.level is None:
            yield Violation("057/5.1.1.5", f"the device sent {read}")
            return
        net = net_data(telegram, read.level) or b""
        yield from self._lateness(time_us, uncertainty)
        yield from self._after_release(time_us, read.command, net, uncertainty)
        if read.command in _SETUPS:
            yield from self._setup(net)
        elif read.command is Command.DISCONNECT:
            yield from _disconnect(net)
            yield from self._time_out(time_us, net[1], uncertainty)
            self.closed_finally |= not net[0]
        confirms = read.command is Command.CONNECT_CONFIRM and read.level is not SafetyLevel.SL0
        if confirms or read.command in (Command.CONNECT_REQUEST, Command.AUTHENTICATION):
            self._asked_us = time_us
        elif read.command is not Command.IDLE:
            self._asked_us = None
        self._follow(time_us, read)

    def _lateness(self, time_us: int, uncertainty: Uncertainty) -> Iterator[Violation]:
        times_out = self._running and self._timeout_us
        if times_out and uncertainty.exceeds(self._heard_us, time_us, self._timeout_us + _LATE_US):
            words = f"the connection outlasted the lab's idle time-out of {seconds(self._timeout_us)}"
            yield Violation("057/5.2.5.7.4", words)
        if self._asked_us is not None and uncertainty.exceeds(self._asked_us, time_us, _ACKNOWLEDGEMENT_US):
            words = f"the device awaited an acknowledgement for more than {seconds(_ACKNOWLEDGEMENT_US)}"
            yield Violation("057/7.2.1.1", words)

    def _after_release(
        self, time_us: int, command: Command, net: bytes, uncertainty: Uncertainty
    ) -> Iterator[Violation]:
        if self._released_us is None:
            return
        if command is Command.DISCONNECT or command in _SETUPS:
            self._released_us = None
            # A real bus may have spoilt the telegram.
            if command is Command.DISCONNECT and net[1] in _INCORRECT and uncertainty.is_exact:
                yield Violation("057/5.5.1.5", "the device took a correct Disconnect as incorrect")
        elif uncertainty.exceeds(self._released_us, time_us, _CROSSING_US):
            words = f"the device still sent {seconds(time_us - self._released_us)} after the lab's Disconnect"
            yield Violation("057/5.5.1.5", words)

    def _setup(self, net: bytes) -> Iterator[Violation]:
        timeout_ms = int.from_bytes(net[4:6], "little")
        if timeout_ms % 100:
            yield Violation("057/5.2.1.3", f"the idle time-out of {timeout_ms} ms is not in steps of 100 ms")
        if net[6:9] != PREFIX or net[9] > 1:
            yield Violation("057/5.2.1.3", f"the prefix and the dual bus byte were {net[6:10].hex()}")
        if net[10:13] != PREFIX:
            yield Violation("056/5.2.1.2", f"the configuration data began with {net[10:13].hex()}")
        if net[:4] == self._random_number:
            yield Violation("057/5.2.1.3", "two connections in a row had the same random number")
        self._random_number = net[:4]

    def _time_out(self, time_us: int, reason: int, uncertainty: Uncertainty) -> Iterator[Violation]:
        silence_us = max(self._longest_silence_us, time_us - self._heard_us)
        # In real time a telegram may have reached the device later than the lab sent it.
        if reason == _IDLE_TIMEOUT and uncertainty.is_exact and silence_us < self._timeout_us * _EARLY:
            words = f"the idle time-out came after {seconds(silence_us)}"
            yield Violation("057/5.2.5.7.4", f"{words}, and the lab announced {seconds(self._timeout_us)}")
        if reason not in _SETUP_TIMEOUTS:
            return
        waited_us, doubt_us = time_us - self._setup_us, uncertainty.over(self._setup_us, time_us)
        if not _SETUP_LIMIT_US * _EARLY - doubt_us <= waited_us <= _SETUP_LIMIT_US + _LATE_US + doubt_us:
            words = f"the set-up timed out after {seconds(waited_us)}, not {seconds(_SETUP_LIMIT_US)}"
            yield Violation("059/4.3.1.2", words)


def _disconnect(net: bytes) -> Iterator[Violation]:
    final, reason = not net[0], net[1]
    if reason not in _REASONS:
        yield Violation("057/5.2.5.9", f"a Disconnect had the {reason_name(reason)}")
    elif _REASONS[reason][0] not in (None, final):
        words = f"a Disconnect with the reason {reason_name(reason)} was {'final' if final else 'non-final'}"
        yield Violation(_REASONS[reason][1], words)
    if len(net) - 2 > _MAX_TEXT_BYTES:
        words = f"a Disconnect had {len(net) - 2} bytes of text, and the limit is {_MAX_TEXT_BYTES}"
        yield Violation("057/5.2.5.9", words)
