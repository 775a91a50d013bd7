"""An event as an arrow of the sequence chart: who sent what to whom, with its fields."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple

from ertms.euroradio import description as euroradio
from ertms.fdl import MULTICAST, FrameError, Telegram
from ertms.station import describe
from ertms.station.addresses import ONBOARD_ADDRESSES
from ertms.stm.connections import MULTICAST_NID_STM, Party
from etcslab.observation.decoding import CARRIED, Content, Medium, carried, content_words
from etcslab.results.reports.page.parts import Part, Row, parts_of
from labcore.bus.addressing import nid_stm_at
from labcore.events import Event, Interface
from labcore.events.display import Display, DriverAction
from labcore.events.equipment import OperatorAnswer, OperatorPrompt, Undelivered, UnknownCommands
from labcore.events.euroradio import ChannelClose, ChannelOpen, RadioTelegram
from labcore.events.link import BusSynchronised, BusTelegram, LinkClose, LinkData, LinkOpen
from labcore.events.power import OnboardPower, StmPower
from labcore.events.trackside import RadioConnect, RadioData, RadioDisconnect, RadioEnd
from labcore.events.train import MM_S_PER_KMH, JuridicalRecord, Motion, TrackConditionOutput, TrainCommands

ONBOARD, ALL_STMS, OPERATOR = "On-board", "STMs", "Operator"
LAB = ""
_SENDERS = {
    Interface.DMI: "Driver",
    Interface.TIU: "Train",
    Interface.ODO: "Train",
    Interface.BTM: "Track",
    Interface.LTM: "Track",
}
_WORDS_SHOWN = 160
_RADIO_KINDS = ("MTI", "packet_type")


class Arrow(NamedTuple):
    """One row of the chart.

    With one party at both ends it is a note on that lifeline, and with LAB at both it is on none.
    """

    sender: str
    receiver: str
    interface: str
    label: str
    words: str
    parts: list[Part]
    raw: str


def _stm(nid_stm: int | None) -> str:
    return ALL_STMS if nid_stm in (None, MULTICAST_NID_STM) else f"STM {nid_stm}"


def _station(address: int) -> str:
    if address in ONBOARD_ADDRESSES:
        return ONBOARD
    return ALL_STMS if address == MULTICAST else _stm(nid_stm_at(address))


def _ends(event: Event) -> tuple[str, str]:
    match event:
        case LinkData(origin=Party.ONBOARD) | LinkClose(origin=Party.ONBOARD):
            return ONBOARD, _stm(event.nid_stm)
        case LinkData() | LinkClose() | LinkOpen():
            return _stm(event.nid_stm), ONBOARD
        case BusTelegram() | Undelivered():
            return _station(event.source), _station(event.destination)
        case (
            RadioData()
            | RadioConnect()
            | RadioDisconnect()
            | ChannelOpen()
            | RadioTelegram()
            | ChannelClose()
        ):
            return (ONBOARD, "RBC") if event.origin is RadioEnd.TRAIN else ("RBC", ONBOARD)
        case Display() | TrainCommands() | TrackConditionOutput():
            return ONBOARD, _SENDERS[event.interface]
        case JuridicalRecord():
            return ONBOARD, "Recorder"
        case OnboardPower():
            return ONBOARD, ONBOARD
        case OperatorPrompt() | OperatorAnswer():
            return OPERATOR, OPERATOR
    if event.interface in _SENDERS and not isinstance(event, UnknownCommands):
        return _SENDERS[event.interface], ONBOARD
    place = _stm(event.nid_stm) if hasattr(event, "nid_stm") else LAB
    return place, place


def _label(event: Event) -> str:
    match event:
        case LinkOpen() | RadioConnect():
            return "connect"
        case LinkClose() | RadioDisconnect():
            return "connection lost" if getattr(event, "lost", False) else "disconnect"
        case OnboardPower() | StmPower():
            return "power on" if event.on else "power off"
        case BusSynchronised(synchronised=False):
            return "bus not synchronised"
        case DriverAction():
            return event.action.replace("_", " ")
        case Motion():
            return "standstill" if event.standstill else "motion"
    return "".join(f" {c.lower()}" if c.isupper() else c for c in type(event).__name__).strip()


def _plain(value: Any) -> str:
    match value:
        case None:
            return "none"
        case bool():
            return "yes" if value else "no"
        case float():
            return f"{value:.1f}"
        case list():
            return "[" + ", ".join(map(_plain, value)) + "]"
        case dict():
            return "{" + _settings(value, {}) + "}"
    return str(value)


def _settings(fields: Mapping[str, Any], before: Mapping[str, Any]) -> str:
    """The fields that differ from `before` or, where it lacks them, that are set."""
    return ", ".join(
        f"{name}={_plain(value)}"
        for name, value in fields.items()
        if (before[name] != value if name in before else value not in (None, "", []))
    )


def _words(event: Event, fields: Mapping[str, Any], before: Mapping[str, Any]) -> str:
    if isinstance(event, Motion):
        speed_kmh, rate = event.speed_mm_s / MM_S_PER_KMH, event.acceleration_mm_s2 / 1000
        return f"at {event.position_mm / 1000:.1f} m, {speed_kmh:.1f} km/h, {rate:+.2f} m/s²"
    return _settings(fields, before) or "no change" * bool(before)


def _content_label(content: Content) -> str:
    message = content.message
    if message is None:
        return "undecodable"
    frame = content.language.frame(message.values)
    packets = " + ".join(frame.packets[packet.number].name for packet in message.packets)
    match content.medium:
        case Medium.STM:
            return packets
        case Medium.BALISE:
            return f"balise {message['NID_BG']}/{message['N_PIG']}"
        case Medium.LOOP:
            return f"loop {message['NID_LOOP']}"
    return f"{message['NID_MESSAGE']} {frame.title}"


def _content_words(content: Content) -> str:
    """Packets say more than the header before them."""
    words = content_words(content)
    has_header = content.message and content.message.packets and content.medium is not Medium.STM
    return words.partition(") + ")[2] if has_header else words


def _row_words(rows: Sequence[Row]) -> Iterator[str]:
    """A text has a row for each character, and is put together again."""
    for name, run in groupby(rows, key=itemgetter(0)):
        if name == "X_TEXT":
            yield f'{name}="{"".join(chr(int(row[2])) for row in run)}"'
        else:
            yield from (f"{name}={meaning or value}" for _, _, value, meaning in run)


def _message(content: Content, baseline: int) -> tuple[str, str, list[Part]]:
    parts, message = parts_of(content), content.message
    if content.medium is not Medium.RECORD or message is None:
        return _content_label(content), _content_words(content), parts
    medium = CARRIED.get(message["NID_MESSAGE"])
    if inner := medium and carried(message, medium, baseline):
        parts += [(f"Carried {name}", rows) for name, rows in parts_of(inner)]
        return _content_label(content), _content_words(inner), parts
    # What follows the header that all records share, 027 §4.2.3.
    rows = parts[0][1]
    level = next(index for index, row in enumerate(rows) if row[0] == "M_LEVEL")
    return _content_label(content), ", ".join(_row_words(rows[level:])), parts


def _telegram(event: BusTelegram) -> tuple[str, str, list[Part]]:
    try:
        description = describe(Telegram(event.source, event.destination, event.sap, event.data))
    except FrameError as error:
        return "no telegram", str(error), []
    layers = description.layers()
    command = "unknown" if description.command is None else description.command.name.lower().replace("_", " ")
    return command, description.problem or ", ".join(text for _, text in layers[:2]), [("Layers", [*layers])]


def _radio_telegram(event: RadioTelegram) -> tuple[str, str, list[Part]]:
    description = euroradio.describe(event.data)
    kinds = [each for each in (*description.safety, *description.adaptation) if each.name in _RADIO_KINDS]
    words = description.problem or ", ".join(map(str, description.safety))
    label = kinds[0].meaning if kinds else ""
    return label or "no packet", f"channel {event.channel}: {words}", [("Layers", [*description.layers()])]


def arrow_of(
    event: Event,
    content: Content | None,
    baseline: int,
    fields: Mapping[str, Any],
    before: Mapping[str, Any],
    *,
    whole: bool = False,
) -> Arrow:
    """`fields` are the event's as the trace has them, and `before` those of the last event of its kind."""
    parts: list[Part]
    if peer := getattr(event, "peer", None):
        fields = {**fields, "peer": str(peer)}
    if content:
        (label, words, parts), raw = _message(content, baseline), content.raw
        if shaped := fields.get("shaped"):
            parts = [*parts, ("Air gap", [("shaped telegram", shaped)])]
    elif isinstance(event, BusTelegram):
        (label, words, parts), raw = _telegram(event), event.data
    elif isinstance(event, RadioTelegram):
        (label, words, parts), raw = _radio_telegram(event), event.data
    else:
        label, words, raw = _label(event), _words(event, fields, before), b""
        parts = [(type(event).__name__, [(name, _plain(value)) for name, value in fields.items()])]
    interface = f"{event.interface} {fields.get('connection') or ''}".strip()
    words = words if whole or len(words) <= _WORDS_SHOWN else f"{words[:_WORDS_SHOWN]}…"
    return Arrow(*_ends(event), interface, label, words, parts, raw.hex())
