"""The language of each medium, in each system version.

Every packet of a direction encodes and decodes in every telegram and message of that direction, so that a
case can send a wrong one. `Language.violations` says which do not belong.

A packet number that the version does not define is a DecodeError (026 §7.3.3.4). With `skip_unknown`, which
is for a trackside of a later version X.Y (026 §3.17.3.11), such a packet keeps its bits under UNKNOWN.
"""

from collections.abc import Sequence
from functools import cache, partial

from ertms.airgap import composition, messages, version_1, version_2, version_2_2
from ertms.airgap.declaration import PREFIX, TRACK_HEADER, Dictionary, RadioMessage, Sender
from ertms.airgap.variables import NID_MESSAGE
from ertms.codec import Frame, Item, Language, Layout, PacketSet

_END_OF_INFORMATION = 255  # 026 §7.4.2.39
_MINOR_2 = 2
"""The Y of version 2.Y from which the language differs."""
_DICTIONARIES = {1: version_1.DICTIONARY, 2: version_2.DICTIONARY}
_TELEGRAMS = {
    Sender.BALISE: ("balise telegram", messages.BALISE_HEADER),
    Sender.LOOP: ("loop message", messages.LOOP_HEADER),
}


def balise(system_version: int = 2, *, minor: int = 0, skip_unknown: bool = False) -> Language:
    """The user data of one balise. What follows packet 255 is ignored."""
    return _telegram(Sender.BALISE, system_version, minor >= _MINOR_2, skip_unknown)


def loop(system_version: int = 2, *, minor: int = 0, skip_unknown: bool = False) -> Language:
    return _telegram(Sender.LOOP, system_version, minor >= _MINOR_2, skip_unknown)


def radio(system_version: int = 2, *, minor: int = 0, skip_unknown: bool = False) -> Language:
    """The messages of both directions, by NID_MESSAGE."""
    return _radio(system_version, minor >= _MINOR_2, skip_unknown)


def _dictionary(system_version: int, later: bool) -> Dictionary:
    if system_version not in _DICTIONARIES:
        raise ValueError(f"there is no language for system version {system_version!r}: choose 1 or 2")
    return version_2_2.DICTIONARY if later and system_version == 2 else _DICTIONARIES[system_version]


def _track_packets(dictionary: Dictionary, skip_unknown: bool) -> PacketSet:
    return PacketSet(
        (each.packet_type for each in dictionary.track_packets),
        prefix=PREFIX,
        header=TRACK_HEADER,
        skippable=range(_END_OF_INFORMATION) if skip_unknown else (),
    )


@cache
def _telegram(sender: Sender, system_version: int, later: bool, skip_unknown: bool) -> Language:
    dictionary = _dictionary(system_version, later)
    title, header = _TELEGRAMS[sender]
    packets = _track_packets(dictionary, skip_unknown)
    rules = partial(composition.telegram_rules, dictionary, sender)
    return Language(title, Frame(title, Layout("header", header), packets, _END_OF_INFORMATION, rules=rules))


def _layout(header: Sequence[Item], kind: RadioMessage) -> Layout:
    return Layout(f"message {kind.number}", [*header, *kind.variables])


@cache
def _radio(system_version: int, later: bool, skip_unknown: bool) -> Language:
    dictionary = _dictionary(system_version, later)
    from_track = _track_packets(dictionary, skip_unknown)
    from_train = PacketSet((each.packet_type for each in dictionary.train_packets), prefix=PREFIX)
    frames = {}
    for kind in dictionary.track_messages:
        layout = _layout(messages.FROM_TRACK_HEADER, kind)
        rules = partial(composition.from_track_rules, dictionary, kind)
        frames[kind.number] = Frame(kind.title, layout, from_track, rules=rules)
    for kind in dictionary.train_messages:
        layout = _layout(messages.FROM_TRAIN_HEADER, kind)
        rules = partial(composition.from_train_rules, kind)
        frames[kind.number] = Frame(kind.title, layout, from_train, rules=rules)
    return Language("radio message", frames, NID_MESSAGE)
