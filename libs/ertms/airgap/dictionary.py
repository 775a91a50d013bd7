"""The language of each medium, in each system version.

Every packet of a direction encodes and decodes in every telegram and message of that direction, so that a
case can send a wrong one. `Language.violations` says which do not belong.

A packet number that the version does not define is a DecodeError (026 §7.3.3.4). With `skip_unknown`, which
is for a trackside of a later version X.Y (026 §3.17.3.11), such a packet keeps its bits under UNKNOWN.
"""

from collections.abc import Sequence
from functools import cache, partial
from importlib import import_module

from ertms.airgap import composition, messages
from ertms.airgap.declaration import PREFIX, TRACK_HEADER, Dictionary, RadioMessage, Sender
from ertms.airgap.variables import NID_MESSAGE
from ertms.codec import Frame, Item, Language, Layout, PacketSet

_END_OF_INFORMATION = 255  # 026 §7.4.2.39
_EDITIONS = {
    (1, 0): "version_1",
    (2, 0): "version_2",
    (2, 2): "version_2_2",
    (2, 3): "version_2_3",
    (3, 0): "version_3",
}
"""The module that declares the language from each version X.Y on. It is loaded on first use."""
_TELEGRAMS = {
    Sender.BALISE: ("balise telegram", messages.BALISE_HEADER),
    Sender.LOOP: ("loop message", messages.LOOP_HEADER),
}


def balise(system_version: int = 2, *, minor: int = 0, skip_unknown: bool = False) -> Language:
    """The user data of one balise. What follows packet 255 is ignored."""
    return _telegram(Sender.BALISE, _edition(system_version, minor), skip_unknown)


def loop(system_version: int = 2, *, minor: int = 0, skip_unknown: bool = False) -> Language:
    return _telegram(Sender.LOOP, _edition(system_version, minor), skip_unknown)


def radio(system_version: int = 2, *, minor: int = 0, skip_unknown: bool = False) -> Language:
    """The messages of both directions, by NID_MESSAGE."""
    return _radio(_edition(system_version, minor), skip_unknown)


@cache
def _edition(major: int, minor: int) -> str:
    editions = [name for (x, y), name in _EDITIONS.items() if x == major and y <= minor]
    if not editions:
        raise ValueError(f"there is no language for system version {major!r}: choose 1, 2 or 3")
    return editions[-1]


def _dictionary(edition: str) -> Dictionary:
    dictionary: Dictionary = import_module(f"ertms.airgap.{edition}").DICTIONARY
    return dictionary


def _track_packets(dictionary: Dictionary, skip_unknown: bool) -> PacketSet:
    return PacketSet(
        (each.packet_type for each in dictionary.track_packets),
        prefix=PREFIX,
        header=TRACK_HEADER,
        skippable=range(_END_OF_INFORMATION) if skip_unknown else (),
    )


@cache
def _telegram(sender: Sender, edition: str, skip_unknown: bool) -> Language:
    dictionary = _dictionary(edition)
    title, header = _TELEGRAMS[sender]
    packets = _track_packets(dictionary, skip_unknown)
    rules = partial(composition.telegram_rules, dictionary, sender)
    return Language(title, Frame(title, Layout("header", header), packets, _END_OF_INFORMATION, rules=rules))


def _layout(header: Sequence[Item], kind: RadioMessage) -> Layout:
    return Layout(f"message {kind.number}", [*header, *kind.variables])


@cache
def _radio(edition: str, skip_unknown: bool) -> Language:
    dictionary = _dictionary(edition)
    from_track = _track_packets(dictionary, skip_unknown)
    from_train = PacketSet((each.packet_type for each in dictionary.train_packets), prefix=PREFIX)
    frames = {}
    for kind in dictionary.track_messages:
        layout = _layout(messages.FROM_TRACK_HEADER, kind)
        rules = partial(composition.from_track_rules, dictionary, kind)
        shorter = None
        if kind.may_lack_lrbg:
            shorter = Frame(kind.title, _layout(messages.FROM_TRACK_HEADER[:-1], kind), rules=rules)
        frames[kind.number] = Frame(kind.title, layout, from_track, rules=rules, shorter=shorter)
    for kind in dictionary.train_messages:
        layout = _layout(messages.FROM_TRAIN_HEADER, kind)
        rules = partial(composition.from_train_rules, kind)
        frames[kind.number] = Frame(kind.title, layout, from_train, rules=rules)
    return Language("radio message", frames, NID_MESSAGE)
