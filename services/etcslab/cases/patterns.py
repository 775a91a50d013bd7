"""What a check looks for: a message, a connection's opening or closing, or an object coming or going."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from ertms.codec import Message, Packet
from ertms.safe_link.codes import reason_name
from ertms.stm.connections import Connection
from ertms.stm.layouts import with_printed_counters
from etcslab.cases.display_objects import ObjectPattern, UnobservedError, any_holds, object_words
from etcslab.cases.messages import MessageTemplate
from etcslab.cases.scope import REFERENCE_TIME, TIME_STAMP
from etcslab.cases.templates import CURRENT_STATE, matches, reads
from etcslab.observation.decoding import Medium, carried, content_words
from etcslab.observation.observation import Observation
from etcslab.observation.signals import ActiveDmi, connection_of, is_left_out
from labcore.events.display import Display, DisplayObject
from labcore.events.link import LinkClose, LinkData, LinkOpen, LinkRuns
from labcore.events.trackside import RadioConnect, RadioData, RadioDisconnect, RadioPeer, case_name

STATE_REPORT = 15
_REPEATED = {STATE_REPORT, 8, 9}
"""STM packets that come again and again, so that one with other values is no wrong answer."""
_WHOLE = -1
_AS_ANY = -2


class EventPattern(ABC):
    strict = False
    """Whether an output that resembles it, but differs, is a wrong answer by default."""

    @property
    @abstractmethod
    def words(self) -> str: ...

    @abstractmethod
    def match(self, seen: Observation, captured: dict[str, int], claimed: Collection[int]) -> set[int] | None:
        """The parts of the observation that match, none of them claimed. It adds to `captured`."""

    @abstractmethod
    def resembles(self, seen: Observation) -> bool:
        """Whether the observation has an unclaimed part that is the same kind of thing."""

    def contradicts(self, seen: Observation) -> bool:
        """Whether it resembles the pattern, and is no mere repetition or other business."""
        return self.resembles(seen)

    def unobserved(self, seen: Observation) -> str:
        """Why the lab cannot tell whether the observation matches. Empty where it can."""
        return ""

    @property
    def detail(self) -> int:
        """How much it asks. Of a step's expectations, the one that asks most is offered an output first."""
        return 0

    @abstractmethod
    def describe(self, seen: Observation) -> str:
        """An observation that matches or resembles it, in words."""


def _match_packets(
    template: MessageTemplate, message: Message, captured: dict[str, int], claimed: Collection[int]
) -> set[int] | None:
    if template.number not in (None, message.values.get("NID_MESSAGE")):
        return None
    if not matches(template.header, message.values, captured):
        return None
    used: set[int] = set()
    for packet_type, wanted in template.packets:
        for index, packet in enumerate(message.packets):
            free = index not in used and index not in claimed
            values = with_printed_counters(packet) if packet.form else packet.values
            if free and packet.number == packet_type.number and matches(wanted, values, captured):
                used.add(index)
                break
        else:
            return None
    return used


@dataclass
class MessagePattern(EventPattern):
    template: MessageTemplate
    baseline: int

    def __post_init__(self) -> None:
        self._numbers = {packet.packet_type.number for packet in self.template.packets}
        self.strict = self.template.medium is Medium.STM and bool(self._numbers - _REPEATED)
        self._stamped = any(reads(packet.template, TIME_STAMP) for packet in self.template.packets)

    @property
    def words(self) -> str:
        return self.words_with({})

    def words_with(self, captured: Mapping[str, int]) -> str:
        template = self.template
        if template.medium is not Medium.STM:
            return template.words_with(captured)
        channel = template.connections[0] if len(template.connections) == 1 else "DMI"
        return f"{template.words_with(captured)} [STM {template.nid_stm}, {channel}]"

    @property
    def detail(self) -> int:
        template = self.template
        return 1 + len(template.header) + sum(1 + len(each.template) for each in template.packets)

    def _message(self, seen: Observation) -> Message | None:
        template, event = self.template, seen.event
        if not (seen.from_device and seen.content and seen.content.medium is template.medium):
            return None
        if isinstance(event, LinkData) and (
            event.nid_stm != template.nid_stm or event.connection not in template.connections
        ):
            return None
        if isinstance(event, RadioData) and template.peer not in (None, case_name(event.peer)):
            return None
        return seen.content.message

    def unobserved(self, seen: Observation) -> str:
        is_blind = self._stamped and getattr(seen.event, "time_stamp_ms", None) is None
        return str(UnobservedError(TIME_STAMP)) if is_blind and self.resembles(seen) else ""

    def match(self, seen: Observation, captured: dict[str, int], claimed: Collection[int]) -> set[int] | None:
        template, message = self.template, self._message(seen)
        if message is None or _WHOLE in claimed:
            return None
        if self._stamped:
            if (stamp_ms := getattr(seen.event, "time_stamp_ms", None)) is None:
                return None
            captured[TIME_STAMP] = stamp_ms
        captured[CURRENT_STATE] = seen.before.get(f"reported {template.nid_stm}", 0)
        captured[REFERENCE_TIME] = seen.time_us // 1000
        # A state report belongs to every packet of its message, unless it is itself what is expected.
        shared = {index for index, packet in enumerate(message.packets) if self._is_shared(packet.number)}
        used = _match_packets(template, message, captured, set(claimed) - shared)
        for inner in template.carries:
            content = (
                carried(message, inner.medium, self.baseline, inner.radio_version)
                if used is not None
                else None
            )
            if (
                not content
                or not content.message
                or _match_packets(inner, content.message, captured, ()) is None
            ):
                return None
        if used is None or template.medium is not Medium.STM:
            return None if used is None else {_WHOLE}
        return used - shared

    def _is_shared(self, number: int) -> bool:
        return number == STATE_REPORT and self.template.medium is Medium.STM and len(self._numbers) > 1

    def resembles(self, seen: Observation) -> bool:
        return self._resembles(seen, seen.claimed)

    def contradicts(self, seen: Observation) -> bool:
        # A record that carries another message is another output.
        return not self.template.carries and self._resembles(seen, seen.claimed | seen.repeated)

    def _resembles(self, seen: Observation, taken: Collection[int]) -> bool:
        message = self._message(seen)
        if message is None or _WHOLE in seen.claimed:
            return False
        if self.template.medium is not Medium.STM:
            return message.values.get("NID_MESSAGE") == self.template.number
        free = {packet.number for index, packet in enumerate(message.packets) if index not in taken}
        return bool(free & (self._numbers - {STATE_REPORT} or self._numbers))

    def describe(self, seen: Observation) -> str:
        assert seen.content
        return content_words(seen.content, self._numbers if self.template.medium is Medium.STM else None)


def record_in(pattern: object) -> MessageTemplate | None:
    """The juridical record that a check looks for, if it is one."""
    if isinstance(pattern, MessagePattern) and pattern.template.medium is Medium.RECORD:
        return pattern.template
    return None


def _own_packets(packets: Sequence[Packet]) -> int:
    return sum(packet.number != STATE_REPORT for packet in packets)


@dataclass
class AnyMessage(EventPattern):
    nid_stm: int
    connection: Connection | ActiveDmi | None

    @property
    def words(self) -> str:
        return f"any message [STM {self.nid_stm}, {self.connection or 'every connection'}]"

    def match(self, seen: Observation, captured: dict[str, int], claimed: Collection[int]) -> set[int] | None:
        event = seen.event
        if not (seen.from_device and isinstance(event, LinkData) and event.nid_stm == self.nid_stm):
            return None
        wanted = connection_of(seen.before, self.nid_stm, self.connection or event.connection)
        packets = seen.content.message.packets if seen.content and seen.content.message else ()
        spent = _AS_ANY in claimed or (claimed and len(claimed) >= _own_packets(packets))
        return {_AS_ANY} if event.connection is wanted and not spent else None

    def resembles(self, seen: Observation) -> bool:
        return False

    def describe(self, seen: Observation) -> str:
        assert seen.content
        return content_words(seen.content)


@dataclass
class ConnectionPattern(EventPattern):
    kind: type[LinkOpen | LinkRuns | LinkClose]
    nid_stm: int
    connection: Connection | ActiveDmi
    final: bool | None = None
    safety_level: int | None = None
    address: int | None = None
    lost: bool | None = None
    reasons: tuple[int, ...] = ()
    """The device's own Disconnect telegram must give one of them."""

    @property
    def words(self) -> str:
        return self._words(self)

    def _words(self, subject: object) -> str:
        final, level, address = (
            getattr(subject, name, None) for name in ("final", "safety_level", "address")
        )
        details = [
            "" if final is None else " finally" if final else " non-finally",
            "" if level is None else f" at safety level {level}",
            "" if address is None else f" to address {address}",
            " by the safety layers" if getattr(subject, "lost", None) else "",
            f" ({subject.reason})" if isinstance(subject, LinkClose) and subject.reason else "",
            f" with the reason {' or '.join(map(reason_name, self.reasons))}"
            if subject is self and self.reasons
            else "",
        ]
        verb = {LinkOpen: "opened", LinkRuns: "accepted", LinkClose: "closed"}[self.kind]
        return f"{self.connection} connection of STM {self.nid_stm} {verb}{''.join(details)}"

    def match(self, seen: Observation, captured: dict[str, int], claimed: Collection[int]) -> set[int] | None:
        if claimed or not self._concerns(seen):
            return None
        wanted = {name: getattr(self, name) for name in ("final", "safety_level", "address", "lost")}
        same = all(value is None or getattr(seen.event, name) == value for name, value in wanted.items())
        for_the_reason = not self.reasons or getattr(seen.event, "code", None) in self.reasons
        return {_WHOLE} if same and for_the_reason else None

    def _concerns(self, seen: Observation) -> bool:
        event = seen.event
        if not (
            seen.from_device
            and isinstance(event, LinkOpen | LinkRuns | LinkClose)
            and isinstance(event, self.kind)
        ):
            return False
        return (event.nid_stm, event.connection) == (
            self.nid_stm,
            connection_of(seen.before, self.nid_stm, self.connection),
        )

    def resembles(self, seen: Observation) -> bool:
        return self._concerns(seen) and not seen.claimed

    def describe(self, seen: Observation) -> str:
        return self._words(seen.event)


@dataclass
class RadioConnectionPattern(EventPattern):
    """The on-board has set up a safe connection, or has ended one."""

    kind: type[RadioConnect | RadioDisconnect]
    peer: RadioPeer | None

    @property
    def words(self) -> str:
        return self._words(self.peer)

    def _words(self, peer: RadioPeer | None) -> str:
        whom = f" to {peer}" if peer else ""
        return f"safe radio connection{whom} {'opened' if self.kind is RadioConnect else 'closed'}"

    @property
    def detail(self) -> int:
        return int(self.peer is not None)

    def _called(self, seen: Observation) -> RadioPeer | None:
        event = seen.event
        if (
            seen.from_device
            and isinstance(event, RadioConnect | RadioDisconnect)
            and type(event) is self.kind
        ):
            return case_name(event.peer)
        return None

    def match(self, seen: Observation, captured: dict[str, int], claimed: Collection[int]) -> set[int] | None:
        called = self._called(seen)
        return {_WHOLE} if called and not claimed and self.peer in (None, called) else None

    def resembles(self, seen: Observation) -> bool:
        return False

    def describe(self, seen: Observation) -> str:
        return self._words(self._called(seen))


@dataclass
class DisplayChange(EventPattern):
    wanted: ObjectPattern
    appears: bool

    @property
    def detail(self) -> int:
        return len(self.wanted.conditions)

    @property
    def _verb(self) -> str:
        return "shows" if self.appears else "removes"

    @property
    def words(self) -> str:
        return f"the DMI {self._verb} {self.wanted.words}"

    def _changed(self, seen: Observation) -> list[tuple[int, DisplayObject]]:
        """The objects that came or went, each with a number that tells it from the other parts of
        the observation.
        """
        if not isinstance(seen.event, Display):
            return []
        if is_left_out(seen.before, "objects") or is_left_out(seen.after, "objects"):
            return []
        new, old = seen.event.objects, seen.before.get("objects", ())
        if self.appears:
            return [(index, each) for index, each in enumerate(new) if each not in old]
        return [(len(new) + index, each) for index, each in enumerate(old) if each not in new]

    def match(self, seen: Observation, captured: dict[str, int], claimed: Collection[int]) -> set[int] | None:
        for index, each in self._changed(seen):
            with suppress(UnobservedError):
                if index not in claimed and self.wanted.holds(each):
                    return {index}
        return None

    def unobserved(self, seen: Observation) -> str:
        try:
            any_holds(self.wanted.holds, (each for _, each in self._changed(seen)))
        except UnobservedError as error:
            return str(error)
        return ""

    def resembles(self, seen: Observation) -> bool:
        return any(
            index not in seen.claimed and self.wanted.is_kind_of(each) for index, each in self._changed(seen)
        )

    def describe(self, seen: Observation) -> str:
        same_kind = [each for _, each in self._changed(seen) if self.wanted.is_kind_of(each)]
        words = (object_words(each, self.wanted.conditions) for each in same_kind)
        return f"the DMI {self._verb} {'; '.join(words)}"
