"""A step with a packet or message, as YAML to paste into a case."""

from __future__ import annotations

from collections.abc import Sequence

from ertms.codec import Item, Repeat, Rest, Text, Variable, When
from etcslab.cases.messages import is_supplied
from etcslab.cases.reference.tables import RADIO_MESSAGES, Table, condition_of, record_header
from etcslab.observation.decoding import CARRIED, Medium
from etcslab.observation.meanings import ordinary_values, variable_words

_USUAL = ("nominal", "en")
"""Better examples than the first value of their variables."""
_GENERAL_MESSAGES = (24, 136)
_INFILL_MESSAGES, _NEIGHBOURING_UNIT = (37, 153), 143
_OPTIONAL = "  # May be left out"
_VERSION_1 = "M_VERSION: 17  # Version 1.1"


def _indented(lines: Sequence[str]) -> list[str]:
    return [f"  {line}" for line in lines]


def _under(key: str, lines: Sequence[str]) -> list[str]:
    is_empty = all(line.startswith("#") for line in lines)
    return [f"{key}:" + " {}" * is_empty, *_indented(lines)]


def _as_item(lines: Sequence[str]) -> list[str]:
    return [f"- {lines[0]}", *_indented(lines[1:])]


def _commented(lines: Sequence[str], why: str) -> list[str]:
    return [f"# {why}:", *(f"# {line}" for line in _indented(lines))]


def _example(variable: Variable) -> int:
    if variable.neutral is not None:
        return variable.neutral
    usual = [value for value, name in variable.names.items() if name in _USUAL]
    values = ordinary_values(variable) if variable.unit else range(variable.highest + 1)
    return next(value for value in (*usual, *range(max(values[0], 0), 256)) if not variable.is_spare(value))


def _is_main(iterations: Repeat, items: Sequence[Item]) -> bool:
    """Whether the list continues the table's first element, or is nearly all that the table holds."""
    return iterations.items[0] in items or len(items) <= 3


def _lines(items: Sequence[Item], valued: bool, chosen: dict[str, int]) -> list[str]:
    """Without values, the lines ask for `any`. What the chosen qualifiers rule out is a comment."""
    lines = []
    for item in items:
        match item:
            case Variable() if valued:
                chosen[item.key] = _example(item)
                note = _OPTIONAL * (item.neutral is not None)
                lines.append(f"{item.key}: {variable_words(item, chosen[item.key], scale=1)}{note}")
            case Variable():
                lines.append(f"{item.key}: any")
            case When():
                inner = _lines(item.items, valued, chosen)
                lines += (
                    inner
                    if chosen.get(item.qualifier.key, -1) in item.values
                    else _commented(inner, condition_of(item))
                )
            case Repeat():
                inner = _under(item.key, _as_item(_lines(item.items, valued, chosen)))
                lines += inner if valued and _is_main(item, items) else _commented(inner, "A list, if any")
            case Text() | Rest() if valued:
                lines.append(
                    f"{item.key}: "
                    + ("Text" if getattr(item, "encoding", None) else '"00"  # Bytes in hexadecimal')
                )
    return lines


def _packet(table: Table, valued: bool) -> list[str]:
    return _under(table.name, _lines(table.items, valued, {}))


def _radio(number: int, packet: Table | None, tables: Sequence[Table], system_version: int) -> list[str]:
    message = next(each for each in tables if each.name == f"radio-{number}")
    valued = not message.from_onboard
    own = [each for each in message.items if not is_supplied(Medium.RADIO, getattr(each, "key", ""))]
    packets = {
        each.number: each
        for each in tables
        if each.is_packet and each.medium is not Medium.STM and each.from_onboard is message.from_onboard
    }
    wanted = [packet.number] if packet else []
    required = RADIO_MESSAGES[system_version][number].required
    numbers = [next((n for n in wanted if n in each), min(each)) for each in required]
    inner = (line for each in dict.fromkeys(numbers + wanted) for line in _packet(packets[each], valued))
    by_infill_unit = number in _INFILL_MESSAGES or _NEIGHBOURING_UNIT in wanted
    return [
        *_under(message.name, [*_lines(own, valued, {}), *inner]),
        *(["riu: 352/7"] if by_infill_unit else _commented(["rbc: 352/1515"], "To name the RBC")),
        *["system_version: 1"] * (system_version == 1),
    ]


def _carrier(packet: Table, tables: Sequence[Table], system_version: int) -> int:
    """The number of a radio message that may hold the packet."""
    messages = [
        RADIO_MESSAGES[system_version][each.number]
        for each in tables
        if each.medium is Medium.RADIO and not each.is_packet and each.from_onboard is packet.from_onboard
    ]
    messages.sort(key=lambda each: each.number not in _GENERAL_MESSAGES)
    holders = (each for each in messages if any(packet.number in n for n in (*each.required, *each.optional)))
    return next(holders, messages[0]).number


def _message(table: Table, tables: Sequence[Table], system_version: int) -> list[str]:
    packet = _packet(table, valued=True) if table.is_packet else []
    version = [_VERSION_1] * (system_version == 1)
    match table.medium:
        case Medium.STM:
            return packet
        case Medium.BALISE:
            return _under(
                "balise_group", [*version, *_under("balises", [*_as_item(packet or ["{}"]), "- {}"])]
            )
        case Medium.LOOP:
            return _under("loop", [*version, "length: 200m", "NID_LOOP: 1", *packet])
        case Medium.RADIO if table.is_packet:
            return _radio(_carrier(table, tables, system_version), table, tables, system_version)
        case Medium.RADIO:
            return _radio(table.number, None, tables, system_version)
    carries = _commented(["carries: NAME"], "To check its message") if table.number in CARRIED else []
    return _under(
        table.name, ["M_MODE: any", *_lines(table.items[len(record_header()) :], False, {}), *carries]
    )


def skeleton(table: Table, tables: Sequence[Table], system_version: int = 2) -> list[str]:
    """The lines of a step under `onboard`."""
    message = _message(table, tables, system_version)
    if not table.from_onboard:
        return _as_item(_under("send", message))
    heading, *lines = _under("expect", [line.removesuffix(_OPTIONAL) for line in message])
    return _as_item([f"{heading}  # A variable that is left out is not checked", *lines, "within: 5s"])
