"""The link faults that change a telegram."""

from __future__ import annotations

from dataclasses import replace

from ertms.fdl import MULTICAST, Telegram
from ertms.safe_link.codes import COMMAND_MASK, SafetyLevel
from ertms.safe_link.multicast import Multicast, seal_multicast
from ertms.safe_link.telegrams import net_data, seal
from ertms.safe_time.messages import TIME_MASK, stamp, unstamp
from ertms.station import describe
from labcore.events.link import Disturbance, LinkFault


def _inverted(data: bytes, bit: int) -> bytes:
    """The data with one bit inverted. Data that end before that bit stay as they are."""
    return bytes(byte ^ 0x80 >> bit % 8 if index == bit // 8 else byte for index, byte in enumerate(data))


def _changed(net: bytes, fault: LinkFault) -> bytes:
    if fault.kind is Disturbance.FORGE:
        return net if fault.bit is None else _inverted(net, fault.bit)
    # A Sync message ends with its reference time, as the others do with their time stamp.
    data, time_ms = unstamp(net) or (net, 0)
    shift_ms = fault.delay_us // 1000 * (-1 if fault.kind is Disturbance.BACKDATE else 1)
    return stamp(data, (time_ms + shift_ms) & TIME_MASK)


def corrupted(telegram: Telegram, fault: LinkFault) -> Telegram:
    read, data = describe(telegram), telegram.data
    if fault.kind is Disturbance.CORRUPT:
        return replace(telegram, data=_inverted(data, len(data) // 2 * 8 + 7))
    if fault.kind is Disturbance.WRONG_CRC:
        # At SL 0 the sequence number is all that a receiver can check.
        return replace(
            telegram, data=_inverted(data, 0 if read.level is SafetyLevel.SL0 else len(data) * 8 - 1)
        )
    assert read.level is not None and read.sequence is not None and read.command_number is not None
    command = read.command_number & COMMAND_MASK if fault.command is None else fault.command
    source, destination, sap = telegram.source, telegram.destination, telegram.sap
    if destination == MULTICAST and (message := Multicast.unpack(data)):
        return seal_multicast(source, sap, read.sequence, command, _changed(message.net, fault))
    net = _changed(net_data(telegram, read.level) or b"", fault)
    return seal(source, destination, sap, read.level, read.sequence, command, net)
