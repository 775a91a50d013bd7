"""What a capture holds besides telegrams, and the language of each kind."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum

from ertms import airgap, juridical, stm
from ertms.codec import Language

PROTOCOL = "etcslab"
FDL_FRAME = 0
"""Stands in a record where a message has its Kind."""
RADIO_PACKET = 6
"""So does this."""


class Kind(IntEnum):
    """The kinds of message. Their numbers are part of the file format."""

    STM = 1
    BALISE = 2
    LOOP = 3
    RADIO = 4
    JURIDICAL = 5


@dataclass(frozen=True, slots=True)
class RawMessage:
    """An STM message without safety layers, the user data of a balise or loop, or a whole message."""

    kind: Kind
    data: bytes
    edition: int | None = None
    """The message's STM baseline or system version, if it differs from the capture's."""
    comment: str = ""
    """Wireshark shows it with the packet."""
    from_onboard: bool | None = None
    """The direction of an STM or radio message. Without it, a radio message's number tells."""


@dataclass(frozen=True, slots=True)
class RadioPacket:
    """A packet of Euroradio's adaptation layer, with all that it carries."""

    data: bytes
    comment: str = ""
    from_onboard: bool | None = None


# By edition. Packets that a version does not know are shown and skipped, so that the rest can be read.
LANGUAGES: dict[Kind, tuple[tuple[int, ...], Callable[[int], Language]]] = {
    Kind.STM: ((2, 3), stm.language),
    Kind.BALISE: ((1, 2), lambda version: airgap.balise(version, skip_unknown=True)),
    Kind.LOOP: ((1, 2), lambda version: airgap.loop(version, skip_unknown=True)),
    Kind.RADIO: ((1, 2), lambda version: airgap.radio(version, skip_unknown=True)),
    # The records are the same in both. In edition 2, the STM packets that they carry are of Baseline 2.
    Kind.JURIDICAL: ((0, 2), lambda _: juridical.language()),
}
