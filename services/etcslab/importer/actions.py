"""Gathers what the phrases of one step mean."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ertms import stm
from ertms.codec import NID_PACKET
from ertms.stm.connections import Connection, Party
from etcslab.importer.draft import Draft, UnsettledError
from etcslab.importer.messages import labels_of, numbers_in, sender_of
from etcslab.importer.phrases import filled, read_phrases
from etcslab.importer.reading.source import Column, MessageTable, Segment
from etcslab.observation.decoding import Medium

CHECKS = ("expect", "forbid", "hold")
_REPEATABLE = (
    "send",
    "place",
    "driver",
    "open",
    "close",
    "link",
    "inputs",
    "power",
    "whenever",
    "every",
    "stop",
)
_OWN_SLOTS = {"<table>": "it has no message table", "<last>": "no earlier step has a message"}


class Check(NamedTuple):
    kind: str
    subject: Any
    output: int


def one_or_all(items: list[Any]) -> Any:
    return items[0] if len(items) == 1 else items


def as_list(node: Any) -> list[Any]:
    return list(node) if isinstance(node, list) else [node]


@dataclass
class Actions:
    draft: Draft
    side: Party
    tables: Mapping[str, MessageTable]
    inputs: dict[str, Any] = field(default_factory=dict)
    calls: list[dict[str, Any]] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    guard: dict[str, Any] = field(default_factory=dict)
    options: dict[str, Any] = field(default_factory=dict)
    """`mark`, `since` and `not_before`."""
    named: list[str] = field(default_factory=list)
    """The messages that it is about."""
    exchanged: list[str] = field(default_factory=list)

    def read(self, segments: list[Segment], own_slots: Mapping[str, str]) -> None:
        """Raises UnsettledError."""
        tables = self.draft.tables
        words = {name.lower().removeprefix("message_"): name for name in self.tables}
        reading = read_phrases(segments, tables, {"step", "connection", "needs"}, words)
        connections = {phrase.connection for phrase, _, _ in reading.said if phrase.connection}
        for phrase, slots, _ in reading.said:
            own = [slot for slot in _OWN_SLOTS if slot in str(phrase.step)]
            for slot in own:
                if slot not in own_slots:
                    raise UnsettledError(_OWN_SLOTS[slot])
            self.named += [own_slots[slot] for slot in own]
            self.named += [name for slot, name in slots.items() if slot.startswith("<message")]
        if unknown := reading.unknown(
            tables, [each for name in self.named for each in labels_of(self.tables[name])]
        ):
            raise UnsettledError(unknown)
        held = {number for name in self.named for number in numbers_in(self.tables[name], NID_PACKET)}
        if strays := reading.packets - held:
            raise UnsettledError(f"it names packet {min(strays)}, which none of its messages holds")
        if len(connections) > 1:
            raise UnsettledError("it names several connections, and which message goes on which is not read")
        self.draft.take_needs(reading)
        for phrase, slots, segment in reading.said:
            self._add(filled(phrase.step, {**slots, **own_slots}), segment)
        if "send" in self.inputs:
            # The description's actions, such as powering the STM, lead up to its message.
            self.inputs["send"] = self.inputs.pop("send")
        for connection in connections:
            self._route(str(connection), held)

    def _route(self, connection: str, packets: set[int]) -> None:
        for number in packets:
            rule = stm.packet_rule(number, self.draft.source.baseline)
            if rule and not any(each.startswith(connection) for each in rule.connections):
                raise UnsettledError(
                    f"STM-{number} is not sent on the {connection} connection ({rule.clause})"
                )
        if connection == Connection.CONTROL:
            return

        def routed(node: Any) -> Any:
            return {"message": node, "connection": connection} if node in self.named else node

        self.checks = [check._replace(subject=routed(check.subject)) for check in self.checks]
        if "send" in self.inputs:
            self.inputs["send"] = one_or_all([routed(each) for each in as_list(self.inputs["send"])])

    def _add(self, step: dict[str, Any], segment: Segment) -> None:
        if "use" in step or "steps" in step:
            self.calls += [step] * (step not in self.calls)
            return
        for key, value in step.items():
            if key == "exchange":
                key = self._direction(value, segment)
            if (key in CHECKS and segment.column is Column.INPUT) or (
                key == "mark" and segment.column is Column.INPUT
            ):
                raise UnsettledError(f"`{key}: {value}` comes of words in the column of inputs")
            if key in CHECKS:
                checks = (Check(key, each, segment.output) for each in as_list(value))
                self.checks += [check for check in checks if check not in self.checks]
            elif key == "if" and isinstance(value, dict):
                self._merge(self.guard, value)
            elif key in ("mark", "since", "not_before"):
                self._merge(self.options, {key: value})
            elif segment.column is Column.OUTPUT:
                raise UnsettledError(f"`{key}: {value}` comes of words in the column of outputs")
            elif key in _REPEATABLE and self.inputs.get(key, value) != value:
                self.inputs[key] = as_list(self.inputs[key]) + as_list(value)
            else:
                self._merge(self.inputs, {key: value})

    @staticmethod
    def _merge(entries: dict[str, Any], more: Mapping[str, Any]) -> None:
        for key, value in more.items():
            if entries.setdefault(key, value) != value:
                raise UnsettledError(f"its phrases give `{key}` both as {entries[key]} and as {value}")

    def _direction(self, name: Any, segment: Segment) -> str:
        if name not in self.named:
            raise UnsettledError("`exchange` takes <message> or <table>")
        if name in self.exchanged:
            raise UnsettledError(f"it names {name} twice, which may be one message or two")
        self.exchanged.append(name)
        sender = sender_of(self.tables[name], self.draft.source.baseline)
        if sender is None and self.tables[name].medium is Medium.STM:
            raise UnsettledError(f"the table of {name} does not say who sends it")
        return "expect" if sender is self.side else "send"
