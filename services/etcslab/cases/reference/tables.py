"""The packets and messages that a case can write, under the names that it gives them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ertms import airgap, juridical, stm
from ertms.airgap import version_1, version_2
from ertms.airgap.declaration import RadioMessage, Sender
from ertms.codec import Item, Variable, When
from ertms.stm.connections import Party
from etcslab.cases.attributes import or_in_words
from etcslab.observation.decoding import Medium
from etcslab.observation.meanings import ordinary_values, variable_words

_DICTIONARIES = {1: version_1.DICTIONARY, 2: version_2.DICTIONARY}
RADIO_MESSAGES = {
    version: {each.number: each for each in (*dictionary.track_messages, *dictionary.train_messages)}
    for version, dictionary in _DICTIONARIES.items()
}
_MAX_SPARE_BITS = 10
_MAX_LISTED = 12


class Table(NamedTuple):
    name: str
    title: str
    clause: str
    items: Sequence[Item]
    medium: Medium
    """That of a packet is the one on which its example travels."""
    from_onboard: bool
    route: str
    """Who sends it, in words."""
    number: int = 0
    is_packet: bool = False


def _stm_packets(baseline: int) -> Iterator[Table]:
    for number, packet in sorted(stm.language(baseline).frame({}).packets.types.items()):
        rule = stm.packet_rule(number, baseline)
        assert rule
        senders = " or ".join(
            "the STM" if each is Party.STM else "the on-board" for each in sorted(rule.senders)
        )
        states = ", ".join(state.name for state in sorted(rule.states))
        route = f"Sent by {senders} on {', '.join(sorted(rule.connections))}, with the STM in {states}."
        route += f" Unconfirmed: {rule.unconfirmed}." * bool(rule.unconfirmed)
        heading = packet.name, packet.title, packet.clause, packet.layout.items
        yield Table(*heading, Medium.STM, Party.STM not in rule.senders, route, number, True)


def _airgap_packets(system_version: int) -> Iterator[Table]:
    dictionary = _DICTIONARIES[system_version]
    for declared in (dictionary.track_packets, dictionary.train_packets):
        for packet, senders in sorted(declared, key=lambda each: each.packet_type.number):
            medium = Medium.RADIO
            if Sender.BALISE in senders:
                medium = Medium.BALISE
            elif senders is Sender.LOOP:
                medium = Medium.LOOP
            names = (str(each.name) for each in senders)
            route = f"Sent by: {', '.join(name.lower() if len(name) > 3 else name for name in names)}."
            heading = packet.name, packet.title, packet.clause, packet.layout.items
            yield Table(*heading, medium, senders is Sender.TRAIN, route, packet.number, True)


def _packets_of(message: RadioMessage) -> str:
    def names(numbers: Sequence[int] | set[int], joint: str) -> str:
        return joint.join(f"P{number}" for number in sorted(numbers))

    required = ", then ".join(names(set(each), " or ") for each in message.required)
    optional = names({number for each in message.optional for number in each}, ", ")
    return f" It holds {required}." * bool(required) + f" It may hold {optional}." * bool(optional)


def _messages(system_version: int) -> Iterator[Table]:
    for name, medium, clause, language in (
        ("balise_group", Medium.BALISE, "026 §8.4.2.1", airgap.balise()),
        ("loop", Medium.LOOP, "026 §8.4.3.1", airgap.loop()),
    ):
        frame = language.frame({})
        route = "Its packets follow this header."
        yield Table(name, frame.title.capitalize(), clause, frame.header.items, medium, False, route)
    for number, message in sorted(RADIO_MESSAGES[system_version].items()):
        from_train = message in _DICTIONARIES[system_version].train_messages
        route = f"Sent by the {'train' if from_train else 'trackside'}.{_packets_of(message)}"
        heading = f"radio-{number}", message.title, f"026 §{message.clause}"
        items = airgap.radio(system_version).frames[number].header.items
        yield Table(*heading, items, Medium.RADIO, from_train, route, number)
    for number, frame in juridical.language().frames.items():
        heading = f"record-{number}", frame.title.capitalize(), f"027 §4.2.4.{number}"
        yield Table(*heading, frame.header.items, Medium.RECORD, True, "Recorded by the on-board.", number)


def all_tables(baseline: int = 3, system_version: int = 2) -> list[Table]:
    return [*_stm_packets(baseline), *_airgap_packets(system_version), *_messages(system_version)]


def record_header() -> Sequence[Item]:
    """What all juridical records begin with."""
    return juridical.language().frames[juridical.Record.GENERAL].header.items


def _spans(values: Sequence[int]) -> Iterator[str]:
    for _, run in groupby(enumerate(values), key=lambda each: each[1] - each[0]):
        first, *more = (value for _, value in run)
        yield f"{first} to {more[-1]}" if more else str(first)


def values_of(variable: Variable) -> list[str]:
    """Its range with its unit, its named values and its spare ones, in words."""
    unit, words = variable.unit, []
    if variable.form != "number":
        size = (
            f"{variable.bits // 8} characters" if variable.form == "text" else f"{variable.bits // 4} digits"
        )
        words.append(f"up to {size}" + ", in hexadecimal and filled with F" * (variable.form == "digits"))
    if hint := or_in_words(variable.name):
        words.append(f"a number{hint}")
    if variable.name == "M_VERSION":
        words.append("16 times X, plus Y, so version 2.1 is 33")
    if unit and 0 < len(unit.table) <= _MAX_LISTED:
        words.append(", ".join(variable_words(variable, each) for each in ordinary_values(variable)))
    elif unit:
        values = ordinary_values(variable)
        low, high = (variable_words(variable, values[end], scale=1) for end in (0, -1))
        steps = "uneven steps" if unit.table else f"steps of {unit.step:g} {unit.symbol}"
        words.append(f"{low} to {high} in {steps}" + f" at {unit.scale} 1m" * bool(unit.scale))
    words += [
        f"{value}={name}" for value, name in sorted(variable.names.items()) if variable.form == "number"
    ]
    words += variable.names.values() if variable.form != "number" else ()
    if variable.spare and variable.bits <= _MAX_SPARE_BITS:
        spare = list(filter(variable.is_spare, range(variable.lowest, variable.highest + 1)))
        words += [f"spare {', '.join(_spans(spare))}"] * bool(spare)
    return words


def condition_of(branch: When) -> str:
    qualifier, values = branch.qualifier, sorted(branch.values)
    words = _spans(values) if len(values) > 3 else (variable_words(qualifier, each) for each in values)
    return f"if {qualifier.key} is {' or '.join(words)}"
