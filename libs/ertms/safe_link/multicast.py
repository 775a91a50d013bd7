"""Multicast telegrams, their sender and their receivers (057 §6)."""

import struct
from functools import lru_cache
from typing import NamedTuple

from ertms.fdl import MAX_TELEGRAM_BYTES, MULTICAST, Telegram
from ertms.safe_link.codes import (
    COMMAND_MASK,
    FIRST_UPPER_LAYER_COMMAND,
    LEVEL_BITS,
    Command,
    SafetyLevel,
)
from ertms.safe_link.crc import CRC_SL4, CRCS
from ertms.safe_link.telegrams import CONFIGURATION_PREFIX, SEQUENCE_MASK, implicit_data

_SL4_BITS = LEVEL_BITS[SafetyLevel.SL4]
_HEADER = struct.Struct("<3sBI")  # 057 §6.2.1.7
MAX_MULTICAST_NET_BYTES = MAX_TELEGRAM_BYTES - _HEADER.size - CRC_SL4.size


class Multicast(NamedTuple):
    command_number: int
    sequence: int
    net: bytes

    @property
    def command(self) -> int:
        return self.command_number & COMMAND_MASK

    @staticmethod
    @lru_cache(maxsize=2048)  # Every station and monitor hears it, and again after each power-on.
    def unpack(data: bytes) -> "Multicast | None":
        if len(data) < _HEADER.size + CRC_SL4.size:
            return None
        _, command_number, sequence = _HEADER.unpack_from(data)
        return Multicast(command_number, sequence, data[_HEADER.size : -CRC_SL4.size])


def is_intact_multicast(telegram: Telegram, level: SafetyLevel) -> bool:
    """Checks the SL 4 code with the polynomial of the receiver's own level (057 §10.1.1.13)."""
    crc = CRCS[level]
    return crc is None or crc.remainder(implicit_data(telegram) + telegram.data) == 0


@lru_cache(maxsize=2048)  # Each power-on brings the same Sync and Startup telegrams again.
def seal_multicast(source: int, sap: int, sequence: int, command: int, net: bytes) -> Telegram:
    data = _HEADER.pack(CONFIGURATION_PREFIX, _SL4_BITS | command, sequence) + net
    implicit = bytes((len(data) + CRC_SL4.size, MULTICAST, source, sap, sap))
    return Telegram(source, MULTICAST, sap, data + CRC_SL4.checksum(implicit + data))


class LinkSender:
    def __init__(self, address: int, sap: int) -> None:
        self._address, self._sap = address, sap
        self.sequence = 0

    def send(self, command: int, net: bytes) -> list[Telegram]:
        """Two copies (057 §3.4.1.5.1), or none once the sequence numbers are used up (§6.2.1.4)."""
        if self.sequence > SEQUENCE_MASK:
            return []
        telegram = seal_multicast(self._address, self._sap, self.sequence, command, net)
        self.sequence += 1
        return [telegram] * 2


class LinkReceiver:
    """Keeps to the first sender that it hears, as a SAP has only one (035 §6.5.1.6, §6.5.1.7)."""

    def __init__(self, level: SafetyLevel) -> None:
        self._level = level
        self._source: int | None = None
        self._sequence = -1
        self._accepted = b""

    def _is_intact(self, telegram: Telegram) -> bool:
        return is_intact_multicast(telegram, self._level)

    def receive(self, telegram: Telegram) -> Multicast | None:
        if telegram.data == self._accepted:  # The second copy
            return None
        message = Multicast.unpack(telegram.data)
        if message is None or message.sequence <= self._sequence:  # 057 §6.2.1.3
            return None
        if self._source not in (None, telegram.source) or not self._is_intact(telegram):
            return None
        if message.command_number & ~COMMAND_MASK != _SL4_BITS:
            return None
        self._source, self._sequence, self._accepted = telegram.source, message.sequence, telegram.data
        command = message.command
        if command >= FIRST_UPPER_LAYER_COMMAND or command == Command.MULTICAST_DATA:
            return message
        return None  # reserved (057 §6.2.1.8)
