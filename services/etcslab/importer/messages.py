"""Turns a message table into a message of a case, and reports the table's errors."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from ertms import stm
from ertms.airgap import version_1, version_2
from ertms.airgap.declaration import Sender
from ertms.airgap.variables import M_VERSION, NID_MESSAGE
from ertms.codec import NID_PACKET, Frame, PacketType, Variable, variables_of
from ertms.stm.connections import BUS_PARTIES, Party
from etcslab.importer.draft import Draft
from etcslab.importer.layouts import ANY, OPEN, LayoutReader, MessageReport, is_row_of
from etcslab.importer.reading.source import MessageTable, VariableRow
from etcslab.importer.values import Unstated, read_value
from etcslab.observation.decoding import Medium, language_of, system_version_of

_END = 255  # 026 §7.4.2.39
_INFILL_REFERENCE = 136
_FIRST_FROM_TRAIN = 128  # 026 §8.5.2
_ANOTHER_STM = re.compile(
    r"\b[YZ]\b|STM[- ]?[2-9]\b|\b(?:other|another|different|invalid|unknown|wrong|not)\b"
)


def number_in(row: VariableRow, variable: Variable) -> int | None:
    with suppress(ValueError):
        if is_row_of(row, variable) and isinstance(value := read_value(row.value, variable), int):
            return value
    return None


def numbers_in(table: MessageTable, variable: Variable) -> list[int]:
    numbers = (number_in(row, variable) for rows in table.parts for row in rows)
    return [number for number in numbers if number is not None]


def sender_of(table: MessageTable, baseline: int) -> Party | None:
    """None for the trackside, and for an STM message that either side could send."""
    if table.medium is Medium.RADIO:
        return (
            Party.ONBOARD
            if any(each >= _FIRST_FROM_TRAIN for each in numbers_in(table, NID_MESSAGE))
            else None
        )
    if table.sender or table.medium is not Medium.STM:
        return table.sender
    rules = [stm.packet_rule(number, baseline) for number in numbers_in(table, NID_PACKET)]
    senders = [side for side in BUS_PARTIES if all(side in rule.senders for rule in rules if rule)]
    return senders[0] if len(senders) == 1 else None


def labels_of(table: MessageTable) -> list[str]:
    """How the document and the dictionary describe the message. A step may repeat these words."""
    frames = language_of(Medium.RADIO).frames
    titles = [frames[number].title for number in numbers_in(table, NID_MESSAGE) if number in frames]
    packets = stm.language().frame({}).packets.types if table.medium is Medium.STM else {}
    titles += [packets[number].title for number in numbers_in(table, NID_PACKET) if number in packets]
    comments = [
        row.comment
        for rows in table.parts
        for row in rows
        if is_row_of(row, NID_PACKET) or (row.value.isdecimal() and len(row.comment.split()) < 3)
    ]
    return [table.heading.text, *titles, *comments]


def _frame(report: MessageReport, rows: Sequence[VariableRow]) -> tuple[Frame | None, int]:
    """The frame of the message, and its system version."""
    table, version = report.table, 2
    if table.medium in (Medium.BALISE, Medium.LOOP):
        stated = [number for row in rows if (number := number_in(row, M_VERSION)) is not None]
        given = stated[0] if stated else report.from_tables("header", "M_VERSION")
        version = system_version_of(given) if isinstance(given, int) else 2
    language = language_of(table.medium, report.draft.source.baseline, version)
    if table.medium is not Medium.RADIO:
        return language.frame({}), version
    number = number_in(rows[0], NID_MESSAGE)
    named = re.search(r"message ([0-9]{1,3})\b", table.heading.text, re.IGNORECASE)
    if number not in language.frames:
        report.refuse(rows[0].passage, "it does not begin with the NID_MESSAGE of a known message")
    elif named and int(named[1]) != number:
        report.refuse(rows[0].passage, f"NID_MESSAGE is {number}, and the heading says {named[1]}")
    return language.frames.get(-1 if number is None else number), version


def _check_length(report: MessageReport, part: LayoutReader, bits: int | None, unit_bits: int) -> None:
    if part.length and bits is not None and part.length[1] != -(-bits // unit_bits) * unit_bits:
        row, stated = part.length
        report.refuse(
            row.passage,
            f"{row.label} is {stated // unit_bits}, and the content gives {-(-bits // unit_bits)}",
        )
    elif part.length and bits is None:
        report.open_items.append(
            (part.length[0].passage, f"{part.length[0].label} cannot be held against the content")
        )


def _ends(report: MessageReport, frame: Frame, groups: list[list[VariableRow]]) -> list[list[VariableRow]]:
    """The packets without packet 255, which the lab adds where it belongs."""
    if report.table.medium is Medium.STM:
        return groups
    ends = [group for group in groups if number_in(group[0], NID_PACKET) == _END]
    if frame.end_marker is None and ends:
        report.error(
            ends[0][0].passage, "only balises and loops send packet 255 (026 §7.4.2.39); it is left out"
        )
    elif frame.end_marker is not None and not ends:
        report.refuse(report.table.heading, "packet 255 is missing (026 §8.4.2.1, §8.4.3.1)")
    elif len(ends) > 1:
        report.error(ends[1][0].passage, f"packet 255 is listed {len(ends)} times; it is sent once")
    for end in ends:
        if end[1:] or any(group not in ends for group in groups[groups.index(end) :]):
            report.refuse(end[0].passage, "nothing may follow packet 255")
    return [group for group in groups if group not in ends]


def _read(
    report: MessageReport, frame: Frame, rows: Sequence[VariableRow]
) -> tuple[LayoutReader, list[tuple[PacketType, Any]]]:
    groups: list[list[VariableRow]] = [[]]
    for row in rows:
        groups += [[]] * is_row_of(row, NID_PACKET)
        groups[-1].append(row)
    items, own = frame.header.items, groups[0]
    if report.table.medium is Medium.STM and own and is_row_of(own[0], next(variables_of(items))):
        items, own = items[1:], own[1:]
    header = LayoutReader(report, "header", own, items)
    total, packets = header.bits, []
    for first, *others in _ends(report, frame, groups[1:]):
        number = number_in(first, NID_PACKET)
        packet_type = frame.packets.find(-1 if number is None else number)
        if packet_type is None:
            report.refuse(first.passage, f"the dictionary has no packet {first.value} for this message")
            total = None
            continue
        if first.bits != str(NID_PACKET.bits):
            report.error(first.passage, f"the width of NID_PACKET is {NID_PACKET.bits}, not {first.bits}")
        part = LayoutReader(report, packet_type.name, others, packet_type.layout.items)
        bits = None if part.bits is None else part.bits + NID_PACKET.bits
        _check_length(report, part, bits, 1)
        total = None if total is None or bits is None else total + bits
        packets.append((packet_type, part.values or ANY))
    _check_length(report, header, None if total is None else total + 8 * (own is not groups[0]), 8)
    return header, packets


def _widths(packet_type: PacketType) -> list[tuple[str, int]]:
    return [(variable.name, variable.bits) for variable in variables_of(packet_type.layout.items)]


def _check_stm(report: MessageReport, types: Sequence[PacketType]) -> None:
    table, baseline = report.table, report.draft.source.baseline
    rules = {each.name: rule for each in types if (rule := stm.packet_rule(each.number, baseline))}
    for name, rule in rules.items():
        if table.sender and table.sender not in rule.senders:
            report.refuse(table.heading, f"only the {table.sender.peer} sends {name} ({rule.clause})")
        if rule.unconfirmed:
            report.error(table.heading, f"the layout of {name} is unconfirmed: {rule.unconfirmed}")
    for each in types if baseline != 3 else ():
        if _widths(each) != _widths(stm.language().frame({}).packets.find(each.number) or each):
            report.error(table.heading, f"{each.name} has another layout in Baseline 3")
    if rules and not frozenset.intersection(*(rule.connections for rule in rules.values())):
        report.refuse(table.heading, f"{' and '.join(rules)} belong on different connections")
    if not types:
        report.refuse(table.heading, "it holds no packet")


def _stm_envelope(report: MessageReport, first: VariableRow) -> dict[str, Any]:
    """The envelope of an STM message. The lab file says which STM is X."""
    envelope: dict[str, Any] = {"connection": report.table.connection} if report.table.connection else {}
    variable = next(variables_of(stm.language().frame({}).header.items))
    if not is_row_of(first, variable):
        return envelope
    if first.bits != str(variable.bits):
        report.error(first.passage, f"the width of NID_STM is {variable.bits}, not {first.bits}")
    with suppress(ValueError):
        value = read_value(first.value, variable)
        if isinstance(value, int):
            return envelope | {"stm": value}
        if value is Unstated.FINITE and not _ANOTHER_STM.search(first.comment):
            return envelope
    return envelope | {
        "stm": report.settle("header", "NID_STM", first.passage, "it may be about another STM than X")
    }


def _missing_packets(report: MessageReport, types: Sequence[PacketType], version: int) -> dict[str, Any]:
    """Reports the packets that do not belong, and gives those that the tables add."""
    table, numbers = report.table, [each.number for each in types]
    dictionary = (version_1 if version == 1 else version_2).DICTIONARY
    needed: list[tuple[Sequence[int], str]] = []
    if table.medium is Medium.RADIO:
        kinds = (*dictionary.track_messages, *dictionary.train_messages)
        kind = next(each for each in kinds if each.number == numbers_in(table, NID_MESSAGE)[0])
        needed = [(sorted(choices), f"026 §{kind.clause}") for choices in kind.required]
        allowed = {number for listed in (*kind.required, *kind.optional) for number in listed}
    else:
        sender = Sender.LOOP if table.medium is Medium.LOOP else Sender.BALISE
        allowed = {each.packet_type.number for each in dictionary.track_packets if sender in each.senders}
        located = any(
            variable.name == "Q_SCALE" for each in types for variable in variables_of(each.layout.items)
        )
        needed = [([_INFILL_REFERENCE], "infill data, 026 §8.4.1.3.1")] * (sender is Sender.LOOP and located)
    for number in set(numbers) - allowed:
        report.error(table.heading, f"packet {number} does not belong in this {table.medium} message")
    added = {}
    for choices, clause in needed:
        if not set(choices) & set(numbers):
            words = f"packet {' or '.join(map(str, choices))} is missing ({clause})"
            report.error(table.heading, words)
            if report.sent:
                added[f"P{choices[0]}"] = report.settle("header", f"P{choices[0]}", table.heading, words)
    return added


def _content(report: MessageReport, rows: Sequence[VariableRow]) -> dict[str, Any]:
    if not rows:
        report.refuse(report.table.heading, "its table has no rows")
        return {}
    frame, version = _frame(report, rows)
    if frame is None:
        return {}
    header, packets = _read(report, frame, rows)
    types = [packet_type for packet_type, _ in packets]
    content: dict[str, Any] = {packet_type.name: values for packet_type, values in packets}
    if len(content) < len(packets):
        content = {"packets": [{packet_type.name: values} for packet_type, values in packets]}
    if report.table.medium is Medium.STM:
        _check_stm(report, types)
        return content | _stm_envelope(report, rows[0])
    return header.values | _missing_packets(report, types, version) | content


def _message(report: MessageReport) -> dict[str, Any]:
    table = report.table
    first, *_ = contents = [_content(report, rows) for rows in table.parts]
    if table.medium is Medium.STM:
        return first
    if table.medium is Medium.RADIO:
        return {f"radio-{first.pop('NID_MESSAGE', 0)}": first}
    if table.medium is Medium.LOOP:
        cause = "a loop needs a length and a spreading code, which the document leaves open"
        return {
            "loop": {key: report.settle("loop", key, table.heading, cause) for key in ("length", "code")}
            | first
        }
    for content in contents:
        if content.get("N_TOTAL", ANY) not in (ANY, OPEN, len(contents) - 1):
            report.refuse(
                table.heading, f"N_TOTAL is {content['N_TOTAL']}, and {len(contents)} balises are printed"
            )
    return {"balise_group": {"balises": contents}}


def read_message(draft: Draft, table: MessageTable, sent: bool, symbols: dict[str, Any]) -> Any:
    """Reads a message table.

    A message of the same name in the tables replaces it, but its errors are still reported.
    """
    report = MessageReport(draft, table, sent, labels_of(table), symbols)
    if table.damage:
        report.refuse(table.heading, table.damage)
    if table.unread:
        passage, cause = table.unread
        report.open_items.append((passage, f"{cause}; give the message under `messages` in a table"))
    message = OPEN if table.unread else _message(report)
    replacement = {name.lower(): node for name, node in draft.tables.entries("messages").items()}
    if table.name.lower() in replacement:
        draft.choices.append(f"{table.name} is as the tables give it, not as the source prints it.")
        return replacement[table.name.lower()]
    for passage, reason in report.open_items:
        draft.leave_open(table.name, passage, reason)
    if report.given:
        draft.choices.append(f"{table.name}: the tables give {', '.join(dict.fromkeys(report.given))}.")
    return message
