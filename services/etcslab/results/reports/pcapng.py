"""A trace as a capture for Wireshark."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from ertms.fdl import Telegram
from ertms.shaping import ShapingError, deshape
from ertms.stm.connections import Party
from etcslab.capture import Kind, RawMessage, write_pcapng
from etcslab.capture.messages import RadioPacket
from etcslab.observation.decoding import system_version_of
from etcslab.results.trace import read_trace
from labcore.events import Event
from labcore.events.euroradio import RadioTelegram
from labcore.events.link import BusTelegram, LinkData
from labcore.events.trackside import BaliseTelegram, LoopTelegram, RadioData, RadioEnd
from labcore.events.train import JuridicalRecord


def _deshaped(kind: Kind, shaped: bytes, comment: str) -> RawMessage:
    try:
        user = deshape(shaped)
    except ShapingError as error:
        return RawMessage(kind, b"", comment=f"{comment}: {error}, in {shaped.hex()}")
    return RawMessage(kind, user, system_version_of(user[0] & 0x7F), comment)


def _captured(number: int, event: Event) -> Telegram | RadioPacket | RawMessage | None:
    record = f"record {number}"
    match event:
        case BusTelegram():
            return Telegram(event.source, event.destination, event.sap, event.data)
        case LinkData():
            comment = f"{record}, from {event.origin}, {event.connection}"
            return RawMessage(Kind.STM, event.data, None, comment, event.origin is Party.ONBOARD)
        case RadioTelegram():
            return RadioPacket(
                event.data,
                f"{record}, from {event.origin}, channel {event.channel}",
                event.origin is RadioEnd.TRAIN,
            )
        case RadioData():
            return RawMessage(
                Kind.RADIO, event.data, None, f"{record}, from {event.origin}", event.origin is RadioEnd.TRAIN
            )
        case JuridicalRecord():
            return RawMessage(Kind.JURIDICAL, event.data, comment=record)
        case BaliseTelegram():
            return _deshaped(Kind.BALISE, event.shaped, record)
        case LoopTelegram():
            return _deshaped(Kind.LOOP, event.shaped, record)
    return None


def _packets(trace: Path) -> Iterator[tuple[int, Telegram | RadioPacket | RawMessage]]:
    for number, record in read_trace(trace):
        if packet := _captured(number, record.event):
            yield record.time_us, packet


def write(trace: Path, baseline: int, file: BinaryIO) -> None:
    """Writes the capture, with times from the start of the execution. Raises ValueError or OSError."""
    write_pcapng(file, _packets(trace), baseline=baseline)
