"""Whole messages as a case writes them, on any medium."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import field, replace
from typing import Any, Literal, NamedTuple

from pydantic import StrictBool

from ertms import stm
from ertms.codec import Frame, Language, Message, Packet, PacketType
from ertms.stm.connections import DMI_CHANNELS, MULTICAST_NID_STM, Connection, Party
from ertms.stm.layouts import Layouts, in_layout
from ertms.values import value_class
from etcslab.cases.arguments import arguments_of
from etcslab.cases.conditions import Condition, is_wildcard
from etcslab.cases.context import OPTION, Context
from etcslab.cases.library import mapping
from etcslab.cases.model import Channel
from etcslab.cases.radio_peers import named_peer
from etcslab.cases.scope import Scope
from etcslab.cases.templates import Template, build, read_template, template_words
from etcslab.observation.decoding import CARRIED, Medium, entries, language_of, value_words
from labcore.events.trackside import RadioPeer
from labcore.files.mistakes import Findings, Mistake, Place, located, suggest
from labcore.files.models import Model, Text, listed
from labcore.files.nodes import Map
from labcore.labfile.lab import NidStm

STM_PACKET = re.compile(r"stm[- ]?([0-9]{1,3})", re.IGNORECASE)
AIRGAP_PACKET = re.compile(r"p([0-9]{1,3})", re.IGNORECASE)
NUMBERED = re.compile(r"(radio|record)[- ]?([0-9]{1,3})", re.IGNORECASE)


def split(node: Map, keys: Collection[str]) -> tuple[Map, Map]:
    """The entries with these keys, and the others."""
    chosen, others = Map(node.place), Map(node.place)
    for key, value in node.items():
        if str(key).lower() in keys:
            chosen.put(key.lower(), value, node.places[key])
        else:
            others.put(key, value, node.places[key])
    return chosen, others


class Body(NamedTuple):
    """A message with its name and parameters resolved, not yet read against a dictionary."""

    node: Map
    name: str


def resolve(node: Any, place: Place, scope: Scope, depth: int = 0) -> Body:
    """Takes a name, `{message: name, with: ...}`, a list of packets, or the message itself."""
    if not isinstance(node, Map):
        value, node = node, Map(place)
        node.put("packets" if isinstance(value, list) else "message", value, place)
    reference, overrides = split(node, ("message", "with"))
    if "message" not in reference:
        return Body(node, "")
    name, at = reference["message"], reference.places["message"]
    definition, defined_at = scope.message(name, at)
    if depth > 8:
        raise Mistake(at, f"{name} is defined by itself, or through more than 8 other messages")
    declared = Map(at)
    if isinstance(definition, Map):
        declared, definition = split(definition, ("parameters", "units"))
    if "stm" in overrides:
        scope = scope.with_parameters({"stm": overrides["stm"]})
    parameters, units = declared.get("parameters"), declared.get("units")
    inner = scope.with_parameters(
        arguments_of(str(name), parameters, units, reference.get("with"), at, scope)
    )
    # A copy, since the message may be the value of a parameter that is used again.
    _, merged = split(resolve(inner.fill(definition, defined_at), defined_at, inner, depth + 1).node, ())
    for key, value in overrides.items():
        merged.put(key, value, overrides.places[key])
    return Body(merged, str(name))


class PacketTemplate(NamedTuple):
    packet_type: PacketType
    template: Template

    def words_with(self, captured: Mapping[str, int]) -> str:
        variables = template_words(self.template, captured)
        return f"{self.packet_type.name} ({variables})" if variables else self.packet_type.name


@value_class
class MessageTemplate:
    medium: Medium
    language: Language
    frame: Frame
    name: str
    place: Place
    header: Template
    packets: list[PacketTemplate]
    number: int | None = None
    """NID_MESSAGE."""
    nid_stm: int = 0
    connections: tuple[Connection, ...] = ()
    """The connections on which an STM message may come. The lab sends it on the first."""
    together: bool = True
    carries: list[MessageTemplate] = field(default_factory=list)
    layouts: Layouts = "printed"
    peer: RadioPeer | None = None
    """The RBC or radio infill unit that sends or is sent a radio message, if the case names one."""
    radio_version: int = 2

    @property
    def words(self) -> str:
        return self.words_with({})

    def words_with(self, captured: Mapping[str, int]) -> str:
        parts = [packet.words_with(captured) for packet in self.packets]
        if self.medium is not Medium.STM:
            variables = template_words(self.header, captured)
            title = (
                self.frame.title if self.number is None else f"{self.medium}-{self.number} {self.frame.title}"
            )
            parts.insert(0, f"{title} ({variables})" if variables else title)
        text = " + ".join(parts) + "".join(f" carrying {each.words_with(captured)}" for each in self.carries)
        text += f" [{self.peer}]" if self.peer else ""
        return f"{self.name}: {text}" if self.name else text

    def encode(self, captured: Mapping[str, int], defaults: Mapping[str, int]) -> bytes:
        """Raises ValueError, or KeyError for a value that was never captured."""
        values = {**defaults, **build(self.frame.header.items, self.header, captured)}
        if self.number is not None:
            values["NID_MESSAGE"] = self.number
        packets = [
            Packet(packet_type.number, build(packet_type.layout.items, template, captured))
            for packet_type, template in self.packets
        ]
        return self.language.encode(Message(values, [in_layout(each, self.layouts) for each in packets]))

    def check_sendable(self, defaults: Mapping[str, int]) -> None:
        with located(self.place, f"{self.name or 'this message'} cannot be sent: "):
            self.encode(defaultdict(lambda: 1), defaults)


def _read_packet(key: str, number: int, node: Map, frame: Frame, scope: Scope) -> PacketTemplate:
    packet_type, place = frame.packets.find(number) if number != frame.end_marker else None, node.places[key]
    if packet_type is None:
        names = [each.name for each in frame.packets.types.values()]
        raise Mistake(place, f"there is no packet {key} to write here{suggest(key, names)}")
    template = read_template(packet_type.layout.items, node[key], place, scope, packet_type.name)
    return PacketTemplate(packet_type, template)


def read_packets(
    node: Map, frame: Frame, pattern: re.Pattern[str], scope: Scope, findings: Findings
) -> tuple[list[PacketTemplate], Map]:
    """The packets that stand as keys or in a list under `packets`, and the entries that are no packets."""
    packets: list[PacketTemplate] = []
    others = Map(node.place)
    for key, value in node.items():
        place = node.places[key]
        if str(key).lower() == "packets":
            for item, at in listed(value, place):
                with findings:
                    inner, strays = read_packets(
                        mapping(item, at, "a packet"), frame, pattern, scope, findings
                    )
                    for stray in strays:
                        cause = f"{stray} is no packet; write it like {frame.packets.prefix}5"
                        raise Mistake(strays.places[stray], cause)
                    packets += inner
        elif numbered := pattern.fullmatch(str(key)):
            with findings:
                packets.append(_read_packet(key, int(numbered[1]), node, frame, scope))
        else:
            others.put(key, value, place)
    return packets, others


class StmEnvelope(Model):
    stm: NidStm | None = None
    connection: Channel | None = None
    together: StrictBool | None = None


def _connections(packets: list[PacketTemplate], baseline: int) -> tuple[Connection, ...]:
    """The connections that 058 allows for all the packets.

    Which DMI channel is active is known only in the run.
    """
    rules = [stm.packet_rule(packet.packet_type.number, baseline) for packet in packets]
    common = [each for each in Connection if all(each in rule.connections for rule in rules if rule)]
    return DMI_CHANNELS if tuple(common) == DMI_CHANNELS else tuple(common[:1])


def _check_connection(
    packets: list[PacketTemplate], connection: Connection, sender: Party | None, place: Place, scope: Scope
) -> None:
    """Checks that the connection carries the packets.

    No check can see a packet on a wrong connection, but the lab may send one there, to see it ignored.
    """
    for packet_type, _ in packets:
        rule = stm.packet_rule(packet_type.number, scope.context.baseline)
        if rule and connection not in rule.connections:
            cause = f"the {connection} connection cannot carry {packet_type.name} ({rule.clause})"
            mistake = Mistake(place, f"{cause}; it belongs on {', '.join(sorted(rule.connections))}")
            if sender is not scope.context.side.peer:
                raise mistake
            scope.context.warnings.append(mistake)


def read_stm(body: Body, scope: Scope, sender: Party | None) -> MessageTemplate:
    baseline, place = scope.context.baseline, body.node.place
    language = stm.language(baseline)
    frame = language.frame({})
    findings = Findings()
    packets, others = read_packets(body.node, frame, STM_PACKET, scope, findings)
    with findings:
        envelope = StmEnvelope.read(others, place)
    findings.raise_any()
    if not packets:
        raise Mistake(place, "the message holds no packet")
    for packet_type, _ in packets:
        rule = stm.packet_rule(packet_type.number, baseline)
        if rule and sender and sender not in rule.senders:
            raise Mistake(
                place, f"only the {sender.peer} sends {packet_type.name} ({rule.clause}), not the {sender}"
            )
    named = (envelope.connection,) if isinstance(envelope.connection, Connection) else DMI_CHANNELS
    connections = named if envelope.connection else _connections(packets, baseline)
    if not connections:
        raise Mistake(place, "these packets belong on different connections; write a message for each")
    _check_connection(packets, connections[0], sender, envelope.where("connection"), scope)
    nid_stm = scope.nid_stm if envelope.stm is None else envelope.stm
    return MessageTemplate(
        Medium.STM,
        language,
        frame,
        body.name,
        place,
        {},
        packets,
        nid_stm=MULTICAST_NID_STM if connections == (Connection.ODOMETER,) else nid_stm,
        connections=connections,
        # An on-board may group packets as it likes (058 §6.1.4.13). An STM's go with its state report.
        together=sender is Party.STM if envelope.together is None else envelope.together,
        layouts=scope.context.ask(Context.option, f"{OPTION}baseline_2_layouts")
        if baseline == 2
        else "printed",
    )


def is_supplied(medium: Medium, key: str) -> bool:
    """Whether the lab gives a value to this variable of a header, where the case does not."""
    if medium is Medium.RADIO:
        return key.startswith(("NID_MESSAGE", "T_TRAIN", "NID_LRBG"))
    return key != "NID_LOOP"


def read_airgap(
    medium: Medium, language: Language, frame: Frame, name: str, node: Map, scope: Scope
) -> MessageTemplate:
    findings, items = Findings(), frame.header.items
    packets, variables = read_packets(node, frame, AIRGAP_PACKET, scope, findings)
    supplied = [key for key in entries(items) if is_supplied(medium, key)]
    with findings:
        header = read_template(items, variables, node.place, scope, frame.title, supplied=supplied)
    findings.raise_any()
    return MessageTemplate(medium, language, frame, name, node.place, header, packets)


class RadioEnvelope(Model):
    rbc: Text | None = None
    riu: Text | None = None
    system_version: Literal[1, 2] = 2


def read_numbered(body: Body, scope: Scope) -> tuple[MessageTemplate, Any]:
    """A radio message or a juridical record, and the node of what the record carries."""
    key, numbered = next((key, found) for key in body.node if (found := NUMBERED.fullmatch(str(key))))
    medium, number = Medium(numbered[1].lower()), int(numbered[2])
    beside, rest = split(body.node, RadioEnvelope.keys() if medium is Medium.RADIO else ())
    for stray in rest:
        if stray != key:
            raise Mistake(body.node.places[stray], f"`{stray}` is out of place; variables go inside {key}")
    value, place = body.node[key], body.node.places[key]
    version = RadioEnvelope.read(beside, place).system_version
    language = language_of(medium, system_version=version)
    if number not in language.frames:
        raise Mistake(
            place, f"there is no {key}{suggest(key, [f'{medium}-{each}' for each in language.frames])}"
        )
    carries, node = split(
        Map(place) if is_wildcard(value) and not scope.sending else mapping(value, place, str(key)),
        ("carries",) if number in CARRIED and medium is Medium.RECORD else (),
    )
    template = read_airgap(medium, language, language.frames[number], body.name, node, scope)
    template = replace(template, number=number, peer=named_peer(beside, place), radio_version=version)
    return template, carries.get("carries")


def carried_medium(record: MessageTemplate) -> Medium:
    return CARRIED[record.number or 0]


def exactly(message: MessageTemplate, **values: int) -> Template:
    """Variables of the message's header, with these values."""
    known = entries(message.frame.header.items)
    return {key: Condition(value_words(known[key], value, {}), (value,)) for key, value in values.items()}


def medium_of(body: Body, other_keys: Collection[str] = ()) -> Medium:
    for key in map(str, body.node):
        if STM_PACKET.fullmatch(key) or key.lower() == "packets":
            return Medium.STM
        if numbered := NUMBERED.fullmatch(key):
            return Medium(numbered[1].lower())
        if key.lower() in ("balise_group", "loop"):
            return Medium.LOOP if key.lower() == "loop" else Medium.BALISE
    first = next(iter(body.node), "")
    kinds = ["message", "STM-15", "radio-24", "record-9", "balise_group", "loop", *other_keys]
    raise Mistake(
        body.node.places.get(first, body.node.place), f"`{first}` begins no message{suggest(first, kinds)}"
    )
