"""The KMACs, by the ETCS identities of the two ends (094 §6.4.14.1.3)."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from ertms.euroradio.keys import Key
from labcore.events.trackside import RadioPeer
from labcore.labfile.radio_keys import read_radio_keys

_FIRST = Key.from_hex("6D167998986B3D54 FDAD4AB5070EC23B 6D167998986B3D54")  # 094 §9.1.1.2
_SECOND = Key.from_hex("01020407080B0D0E 10131516191A1C1F 20232526292A2C2F")  # 094 §9.1.1.3


@dataclass(frozen=True)
class KeyTable:
    rows: Mapping[tuple[RadioPeer, int | None], Key]
    """By the trackside and NID_ENGINE, which is None for every on-board."""
    otherwise: Key | None = None
    engine_without_key: int | None = None

    @property
    def first(self) -> RadioPeer:
        """Who answers the short number."""
        return min((peer for peer, _ in self.rows), key=lambda peer: peer.infill)

    def kmac(self, peer: RadioPeer, nid_engine: int) -> Key | None:
        if nid_engine == self.engine_without_key:
            return None
        return self.rows.get((peer, nid_engine)) or self.rows.get((peer, None)) or self.otherwise


TEST_KEYS = KeyTable(
    {  # 094 Table 17
        (RadioPeer(352, 1515), None): _FIRST,
        (RadioPeer(352, 1616), None): _SECOND,
        (RadioPeer(64, 1515), None): _FIRST,
        (RadioPeer(64, 1616), None): _SECOND,
    },
    otherwise=_FIRST,  # A case may name any RBC.
)


def key_table(file: str) -> KeyTable:
    """Each service reads the file itself, so that no key travels. Raises Mistake."""
    return KeyTable(read_radio_keys(Path(file))) if file else TEST_KEYS
