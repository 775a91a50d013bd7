"""What the device sends must be a message of the language, and on the right connection."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from ertms import stm
from ertms.codec import Message
from ertms.stm.connections import Party
from etcslab.observation.decoding import Medium, content_words, decode
from etcslab.observation.observation import Observation
from etcslab.orchestrator.monitors.violation import Violation, cited
from labcore.events.link import LinkData

_CLAUSES = {Medium.STM: "058/6.1", Medium.RADIO: "026/8.4.4", Medium.RECORD: "027/4.2.2"}


@lru_cache(maxsize=512)
def _errors(medium: Medium, raw: bytes, baseline: int) -> list[str]:
    content = decode(medium, raw, baseline)
    return content.language.violations(content.message) if content.message else []


def _route(event: LinkData, message: Message, baseline: int) -> Iterator[Violation]:
    if message["NID_STM"] != event.nid_stm:
        words = f"NID_STM is {message['NID_STM']} on the connection of STM {event.nid_stm}"
        yield Violation("058/6.1.4.7", words)
    if event.origin is Party.STM and not message.find(15):
        yield Violation("035/9.3.1.4b", f"a message on the {event.connection} connection has no state report")
    for packet in message.packets:
        rule = stm.packet_rule(packet.number, baseline)
        if rule and (event.origin not in rule.senders or event.connection not in rule.connections):
            words = f"the {event.origin} sent STM-{packet.number} on the {event.connection} connection"
            yield Violation(cited(rule.clause), words)


def violations(seen: Observation, baseline: int) -> Iterator[Violation]:
    content = seen.content
    if not (seen.from_device and content):
        return
    clause = _CLAUSES[content.medium]
    if content.message is None:
        yield Violation(clause, f"the device sent {content_words(content)}")
        return
    for error in _errors(content.medium, content.raw, baseline):
        yield Violation(clause, f"{error}, in {content_words(content)}")
    if isinstance(seen.event, LinkData):
        yield from _route(seen.event, content.message, baseline)
