"""How a case names an RBC or a radio infill unit."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import Any

from etcslab.cases.library import mapping
from labcore.events.trackside import RadioPeer
from labcore.files.mistakes import Mistake, Place
from labcore.files.nodes import Map

RADIO = "radio"
PEER_KEYS: Collection[str] = ("rbc", "riu")
_IDENTITY = re.compile(r"([0-9]{1,4})/([0-9]{1,5})")
_COUNTRIES, _NUMBERS = range(1024), range(16383)


def read_peer(text: Any, place: Place, *, infill: bool) -> RadioPeer:
    found = _IDENTITY.fullmatch(str(text))
    if not (found and int(found[1]) in _COUNTRIES and int(found[2]) in _NUMBERS):
        kind = "NID_RIU" if infill else "NID_RBC"
        raise Mistake(place, f"`{text}` is no identity; write NID_C/{kind}, from 0/0 to 1023/16382")
    return RadioPeer(int(found[1]), int(found[2]), infill)


def named_peer(node: Any, place: Place) -> RadioPeer | None:
    """The one under `rbc` or `riu`, if the mapping has either."""
    given: Map = mapping(node, place, "this entry")
    keys = [key for key in given if str(key).lower() in PEER_KEYS]
    if len(keys) > 1:
        raise Mistake(given.places[keys[1]], "name either an `rbc` or a `riu`, not both")
    for key in keys:
        return read_peer(given[key], given.places[key], infill=key.lower() == "riu")
    return None
