"""The rules of 026 §8.4 that a telegram or message can break although every packet in it decodes.

A packet that the version does not define gets here only where it is to be ignored (026 §3.17.3.11).
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence

from ertms.airgap.declaration import PREFIX, Declaration, Dictionary, RadioMessage, Sender
from ertms.airgap.variables import NID_BG, NID_TSR
from ertms.codec import Message, Packet

_OTHER_APPLICATIONS = 44  # §8.4.1.4.1, §8.4.1.5.1
_REPEATABLE_IN_BALISES = {0, 145, 200, 254}  # §8.4.1.4.6 to .8, §6.5.1.6.2
_IDENTITIES = {
    65: (("NID_TSR",), "8.4.1.4.2"),
    66: (("NID_TSR",), "8.4.1.4.3"),
    88: (("NID_LX",), "8.4.1.4.5"),
    6: (("NID_VBCMK", "NID_C"), "8.4.1.4.9"),
}
"""The packets that may be repeated, and the variables in which they must then differ."""
_TSR = 65
_INFILL_REFERENCE = 136
_DIRECTIONS = {0: ("reverse",), 1: ("nominal",), 2: ("reverse", "nominal")}
_Q_MEDIA = {Sender.BALISE: 0, Sender.LOOP: 1}
_TERMINATION_ACKNOWLEDGED = 39


def _name(number: int) -> str:
    return f"packet {PREFIX}{number}"


def _defined(message: Message, declarations: Iterable[Declaration]) -> list[Packet]:
    numbers = {each.packet_type.number for each in declarations}
    return [packet for packet in message.packets if packet.number in numbers]


def telegram_rules(dictionary: Dictionary, sender: Sender, message: Message) -> Iterator[str]:
    """The rules that one balise telegram or loop message breaks.

    `group_rules` has those that span a balise group.
    """
    medium = str(sender.name).lower()
    packets = _defined(message, dictionary.track_packets)
    numbers = {packet.number for packet in packets}
    major, minor = divmod(message["M_VERSION"], 16)
    if major != dictionary.number:
        yield f"header: version {major}.{minor} is read as version {dictionary.number} (026 §6.5.2.3.1)"
    if message["Q_MEDIA"] != _Q_MEDIA[sender]:
        yield f"header: Q_MEDIA = {message['Q_MEDIA']} is not that of a {medium} (026 §7.5.1.119)"
    if sender is Sender.BALISE:
        yield from _balise_rules(dictionary, message)
    for packet_type, senders in dictionary.track_packets:
        if packet_type.number not in numbers:
            continue
        if sender not in senders:
            yield f"{_name(packet_type.number)}: no {medium} sends it ({packet_type.clause})"
        elif minor == 0 and packet_type.number in dictionary.since_minor_1:
            yield f"{_name(packet_type.number)}: it needs version {dictionary.number}.1 (026 §6.5.1.7)"
    yield from _repeated_by_track(packets, _REPEATABLE_IN_BALISES if sender is Sender.BALISE else ())


def group_rules(packets: Sequence[Packet]) -> Iterator[str]:
    """The rules of §8.4.1.4 that the packets of a group's telegrams break together.

    Give only one telegram of each duplicated pair.
    """
    yield from _repeated_by_track(packets, {*_REPEATABLE_IN_BALISES, _INFILL_REFERENCE})
    for direction in _DIRECTIONS[2]:
        references = {
            (each["NID_C"] if each["Q_NEWCOUNTRY"] else None, each["NID_BG"])
            for each in packets
            if each.number == _INFILL_REFERENCE and direction in _DIRECTIONS.get(each["Q_DIR"], ())
        }
        if len(references) > 1:
            yield f"{_name(_INFILL_REFERENCE)}: those for the {direction} direction differ (026 §8.4.1.4.4)"


def _balise_rules(dictionary: Dictionary, message: Message) -> Iterator[str]:
    if message["N_PIG"] > message["N_TOTAL"]:
        place = f"balise {message['N_PIG'] + 1} of {message['N_TOTAL'] + 1}"
        yield f"header: N_PIG and N_TOTAL make it {place} (026 §7.5.1.81)"
    if message["NID_BG"] == NID_BG.highest:
        yield "header: NID_BG may be unknown only in linking (026 §7.5.1.85)"
    if any(packet.number == dictionary.cover_marker for packet in message.packets[1:]):
        yield f"{_name(dictionary.cover_marker)}: it must be the first packet (026 §8.4.2.3)"
    if message["N_TOTAL"] == 0:
        yield from _incomplete(dictionary, message)


def from_track_rules(dictionary: Dictionary, kind: RadioMessage, message: Message) -> Iterator[str]:
    # Only a message with optional packets can hold one that is ignored (§3.17.3.11 c).
    packets = _defined(message, dictionary.track_packets) if kind.optional else message.packets
    if kind.number == _TERMINATION_ACKNOWLEDGED and message["M_ACK"]:
        yield f"message {kind.number}: M_ACK must be 0 (026 §8.4.4.6.3)"
    yield from _misplaced(kind, [packet.number for packet in packets])
    yield from _repeated_by_track(packets, ())
    yield from _incomplete(dictionary, message)


def from_train_rules(kind: RadioMessage, message: Message) -> Iterator[str]:
    numbers = [packet.number for packet in message.packets]
    yield from _misplaced(kind, numbers)
    for number, count in Counter(numbers).items():
        if count > 1 and number != _OTHER_APPLICATIONS:
            yield f"{_name(number)}: the message holds it {count} times (026 §8.4.1.5)"


def _misplaced(kind: RadioMessage, numbers: Sequence[int]) -> Iterator[str]:
    others, found = list(numbers), []
    for choices in kind.required:
        number = next((each for each in others if each in choices), None)
        if number is None:
            names = " or ".join(f"{PREFIX}{each}" for each in choices)
            yield f"message {kind.number}: packet {names} is missing (026 §{kind.clause})"
        else:
            others.remove(number)
            found.append(number)
    if found != list(numbers[: len(found)]):
        names = ", then ".join(map(_name, found))
        yield f"message {kind.number}: it must begin with {names} (026 §8.4.1.2)"
    allowed = min(kind.optional, key=lambda listed: sum(each not in listed for each in others), default=())
    for number in dict.fromkeys(others):
        if number not in allowed:
            yield f"{_name(number)}: it is no optional packet of this message {kind.number} (026 §8.4.4.4)"


def _repeated_by_track(packets: Sequence[Packet], repeatable: Collection[int]) -> Iterator[str]:
    by_direction: Counter[tuple[int, str]] = Counter()
    by_identity: Counter[tuple[int, str]] = Counter()
    for packet in packets:
        number = packet.number
        if number == _TSR and packet["NID_TSR"] == NID_TSR.highest:  # not revocable
            continue
        if number in _IDENTITIES:
            by_identity[number, " and ".join(f"{key} = {packet[key]}" for key in _IDENTITIES[number][0])] += 1
        elif number != _OTHER_APPLICATIONS and number not in repeatable and "Q_DIR" in packet.values:
            by_direction.update((number, direction) for direction in _DIRECTIONS.get(packet["Q_DIR"], ()))
    for (number, direction), count in by_direction.items():
        if count > 1:
            yield f"{_name(number)}: {count} of them are for the {direction} direction (026 §8.4.1.4)"
    for (number, identity), count in by_identity.items():
        if count > 1:
            yield f"{_name(number)}: {count} of them have {identity} (026 §{_IDENTITIES[number][1]})"


def _incomplete(dictionary: Dictionary, message: Message) -> Iterator[str]:
    for number, needed in dictionary.complements.items():
        if message.find(number) and not message.find(needed):
            yield f"{_name(number)}: it comes without {_name(needed)} (026 §6.5.1.7.5)"
