"""What the device sends must be a message of the language, and on the right connection."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from ertms import stm
from ertms.codec import Message
from ertms.stm.connections import Connection, Party
from etcslab.observation.decoding import Medium, content_words, decode
from etcslab.observation.observation import Observation
from etcslab.orchestrator.monitors.violation import Violation, cited
from labcore.events.link import LinkData

_CLAUSES = {Medium.STM: "058/6.1", Medium.RADIO: "026/8.4.4", Medium.RECORD: "027/4.2.2"}


def _route(
    message: Message, baseline: int, origin: Party, nid_stm: int, connection: Connection
) -> Iterator[Violation]:
    if message["NID_STM"] != nid_stm:
        yield Violation("058/6.1.4.7", f"NID_STM is {message['NID_STM']} on the connection of STM {nid_stm}")
    if origin is Party.STM and not message.find(15):
        yield Violation("035/9.3.1.4b", f"a message on the {connection} connection has no state report")
    for packet in message.packets:
        rule = stm.packet_rule(packet.number, baseline)
        if rule and (origin not in rule.senders or connection not in rule.connections):
            words = f"the {origin} sent STM-{packet.number} on the {connection} connection"
            yield Violation(cited(rule.clause), words)


@lru_cache(maxsize=4096)  # Most messages come again in other executions.
def _judged(
    medium: Medium, raw: bytes, baseline: int, radio_version: int, link: tuple[Party, int, Connection] | None
) -> tuple[Violation, ...]:
    content, clause = decode(medium, raw, baseline, radio_version), _CLAUSES[medium]
    if content.message is None:
        return (Violation(clause, f"the device sent {content_words(content)}"),)
    errors = content.language.violations(content.message)
    return (
        *[Violation(clause, f"{error}, in {content_words(content)}") for error in errors],
        *(_route(content.message, baseline, *link) if link else ()),
    )


def violations(seen: Observation, baseline: int) -> tuple[Violation, ...]:
    event, content = seen.event, seen.content
    if not (seen.from_device and content):
        return ()
    link = (event.origin, event.nid_stm, event.connection) if isinstance(event, LinkData) else None
    return _judged(content.medium, content.raw, baseline, content.radio_version, link)
