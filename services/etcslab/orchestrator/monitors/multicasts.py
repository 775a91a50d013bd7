"""The device's multicast telegrams, 057 §6 and 056 §6.3, §6.6 and §7.3."""

from __future__ import annotations

from collections.abc import Iterator

from ertms.safe_link.multicast import Multicast
from etcslab.orchestrator.bench.uncertainty import Uncertainty
from etcslab.orchestrator.monitors.violation import Violation
from labcore.events.link import BusTelegram
from labcore.files.quantities import seconds

REFERENCE_TIME, ODOMETER = 32, 39  # 035 §6.5.1.5
ONE_SOURCE = {REFERENCE_TIME: "035/6.5.1.6", ODOMETER: "035/6.5.1.7"}
PREFIX = bytes([3, 0, 0])
_DATA = 0x8D  # 056 §6.1.1.3
_SYNC = 0xA1  # 056 §6.1.1.3
_STARTUP = 0xA4  # 056 §6.1.1.3
_COMMANDS = {REFERENCE_TIME: (_SYNC,), ODOMETER: (_DATA, _STARTUP)}
_NET_BYTES = 11
"""The net data of a Sync or a Startup message."""
# 059 §4.3.1.2
_SYNC_US = 1_500_000
_STARTUP_US = 1_000_000
_RESTART_US = 5_000_000
_STARTUP_PHASE_US = 120_000_000
_COPY_US = 5_000_000
"""How long the second copy of a multicast may take. No standard sets this."""


class MulticastSource:
    """Watches the multicasts on one SAP of an on-board, from its power-on."""

    def __init__(self, first: BusTelegram, powered_us: int) -> None:
        self._address, self._sap = first.source, first.sap
        self._powered_us = powered_us
        self._last = first.data[:0]
        self._sequence = -1
        self._single: dict[bytes, int] = {}
        """When each telegram came that still lacks its copy."""
        self._cycle_us: int | None = None
        """When the last Sync or Startup came, unless a telegram has been missed since."""
        self._sync_number = -1

    def hear(self, time_us: int, event: BusTelegram, uncertainty: Uncertainty) -> Iterator[Violation]:
        if event.source != self._address:
            words = f"addresses {self._address} and {event.source} both sent on SAP {self._sap}"
            yield Violation(ONE_SOURCE[self._sap], words)
        if self._single.pop(event.data, None) is not None or event.data == self._last:
            return
        message = Multicast.unpack(event.data)
        if message is None or message.command_number not in _COMMANDS[self._sap]:
            yield Violation("056/6.1.1.2", f"SAP {self._sap} carried {event.data.hex()}, which is not for it")
            return
        if message.sequence <= self._sequence:  # A copy from a second bus, 057 §6.1.1.8
            return
        yield from _layout(event, message)
        follows = message.sequence == self._sequence + 1
        # Only in virtual time is it certain that the lab has missed nothing.
        if uncertainty.is_exact:
            yield from self._completeness(time_us, message, follows)
            self._single[event.data] = time_us
        if follows and self._cycle_us is not None:
            yield from self._cycle(self._cycle_us, time_us, uncertainty)
        if message.command_number != _DATA or not follows:
            self._cycle_us = None if message.command_number == _DATA else time_us
        self._last, self._sequence = event.data, message.sequence

    def _completeness(self, time_us: int, message: Multicast, follows: bool) -> Iterator[Violation]:
        if not follows:
            words = f"the sequence number on SAP {self._sap} was {message.sequence}, not {self._sequence + 1}"
            yield Violation("057/6.2.1.2" if self._last else "057/6.2.1.7", words)
        if time_us - next(iter(self._single.values()), time_us) > _COPY_US:
            self._single.clear()
            yield Violation("057/6.2.1.1", f"a multicast on SAP {self._sap} was sent only once")
        if message.command_number == _DATA and not self._last:
            yield Violation("056/6.6.1.2.2", "an odometer message came before the first Startup")
        if message.command_number == _SYNC:
            self._sync_number += 1
            if (number := int.from_bytes(message.net[3:7], "little")) != self._sync_number:
                yield Violation("056/6.3.1.3", f"the sync number was {number}, not {self._sync_number}")
            if not self._sync_number and any(message.net[7:]):
                yield Violation("056/6.3.1.8", "the reference time of the first Sync message was not 0")

    def _cycle(self, last_us: int, time_us: int, uncertainty: Uncertainty) -> Iterator[Violation]:
        uncertainty_us = uncertainty.over(last_us, time_us)
        name, clause, limit_us = "Sync", "056/7.3.1.4", _SYNC_US
        starting = last_us + _STARTUP_US + uncertainty_us < self._powered_us + _STARTUP_PHASE_US
        if self._sap == ODOMETER:
            name, clause, limit_us = "Startup", "056/6.6.1.3", _STARTUP_US
            if not starting:
                clause, limit_us = "056/6.6.1.4", _RESTART_US
        elif not starting:
            clause = "056/7.3.1.5"
        if time_us - last_us >= limit_us + uncertainty_us:
            words = f"no {name} message came for {seconds(time_us - last_us)}"
            yield Violation(clause, f"{words}, and the interval must be below {seconds(limit_us)}")


def _layout(event: BusTelegram, message: Multicast) -> Iterator[Violation]:
    if not event.data.startswith(PREFIX):
        yield Violation("057/6.2.1.7", f"a multicast began with {event.data[:3].hex()}, not {PREFIX.hex()}")
    net = message.net
    if message.command_number != _DATA and not (net.startswith(PREFIX) and len(net) == _NET_BYTES):
        clause = "056/6.3.1.9" if message.command_number == _SYNC else "056/6.6.1.5"
        yield Violation(clause, f"command {message.command_number:02X}h had the net data {net.hex()}")
