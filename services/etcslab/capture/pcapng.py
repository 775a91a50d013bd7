"""Writes pcapng: one section, an interface for each kind of message, and times in microseconds."""

import struct
from collections.abc import Iterable
from typing import BinaryIO

from ertms.fdl import Telegram, encode
from ertms.station import describe
from etcslab.capture.messages import (
    FDL_FRAME,
    LANGUAGES,
    PROTOCOL,
    RADIO_PACKET,
    Kind,
    RadioPacket,
    RawMessage,
)

_SECTION = 0x0A0D0D0A
_INTERFACE = 1
_PACKET = 6
_BYTE_ORDER = 0x1A2B3C4D
_COMMENT = 1
_INTERFACE_NAME = 2
_FLAGS = 2
_INBOUND, _OUTBOUND = 1, 2
_APPLICATION = 4
_MAX_OPTION_BYTES = 0xFFFF
_MAX_PACKET_BYTES = 262_144  # Wireshark takes a longer one for a damaged file.

# With this link type each packet names its dissector, so Wireshark needs no settings.
_UPPER_PDU = 252
_DISSECTOR_NAME = 12
_TAGS = struct.pack(">HH8sHH", _DISSECTOR_NAME, 8, PROTOCOL.encode(), 0, 0)


def write_pcapng(
    file: BinaryIO,
    records: Iterable[tuple[int, Telegram | RadioPacket | RawMessage]],
    *,
    start_us: int = 0,
    baseline: int = 3,
    system_version: int = 2,
) -> None:
    """Writes the records, each with its time in microseconds after `start_us`, a Unix time.

    Raises ValueError for an edition, a time or a size that the file cannot hold.
    """
    editions = dict.fromkeys(Kind, system_version) | {Kind.STM: baseline, Kind.JURIDICAL: 2 * (baseline == 2)}
    for kind, edition in editions.items():
        _check_edition(kind, edition)
    file.write(_block(_SECTION, struct.pack("<IHHq", _BYTE_ORDER, 1, 0, -1), _APPLICATION, "etcslab"))
    for name in ("profibus", *(kind.name.lower() for kind in Kind), "euroradio"):
        file.write(_block(_INTERFACE, struct.pack("<HHI", _UPPER_PDU, 0, 0), _INTERFACE_NAME, name))
    for time_us, record in records:
        if isinstance(record, Telegram):
            content = bytes((FDL_FRAME, baseline)) + encode(record.to_frame())
            comment = describe(record).problem or ""
        elif isinstance(record, RadioPacket):
            content, comment = bytes((RADIO_PACKET, system_version)) + record.data, record.comment
        else:
            edition = editions[record.kind] if record.edition is None else record.edition
            _check_edition(record.kind, edition)
            content, comment = bytes((record.kind, edition)) + record.data, record.comment
        file.write(_packet(start_us + time_us, content, comment, getattr(record, "from_onboard", None)))


def _check_edition(kind: Kind, edition: int) -> None:
    known, _ = LANGUAGES[kind]
    if edition not in known:
        choice = " or ".join(map(str, known))
        raise ValueError(f"{kind.name} messages have no edition {edition}: choose {choice}")


def _packet(time_us: int, content: bytes, comment: str, from_onboard: bool | None) -> bytes:
    if not 0 <= time_us < 2**64:
        raise ValueError(f"a capture cannot hold the time {time_us} µs from the Unix epoch")
    data, interface = _TAGS + content, content[0]
    if len(data) > _MAX_PACKET_BYTES:
        raise ValueError(f"a packet holds {_MAX_PACKET_BYTES} bytes at most, not {len(data)}")
    head = struct.pack("<5I", interface, *divmod(time_us, 2**32), len(data), len(data))
    direction = _OUTBOUND if from_onboard else _INBOUND
    flags = b"" if from_onboard is None else struct.pack("<HHI", _FLAGS, 4, direction)
    return _block(_PACKET, head + _padded(data), _COMMENT, comment, flags)


def _block(kind: int, body: bytes, option: int, text: str, options: bytes = b"") -> bytes:
    if value := text.encode(errors="replace")[:_MAX_OPTION_BYTES]:
        options += struct.pack("<HH", option, len(value)) + _padded(value)
    if options:
        body += options + bytes(4)
    length = struct.pack("<I", len(body) + 12)
    return struct.pack("<I", kind) + length + body + length


def _padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)
