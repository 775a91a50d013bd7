"""The file of Euroradio keys. Any word in it may be a misplaced key, so no error quotes one."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from ertms.euroradio.keys import Key
from labcore.events.trackside import RadioPeer
from labcore.files.mistakes import Mistake, Place
from labcore.files.models import FORMAT, listed
from labcore.files.nodes import Map, parse_yaml
from labcore.files.quantities import whole_number
from labcore.files.text import read_text

_HIGHEST = {"nid_c": 1023, "nid_rbc": 16382, "nid_riu": 16382, "nid_engine": 0xFF_FFFE}  # 037 Table 26
_EXAMPLE = "{nid_c: 352, nid_rbc: 1515, kmac: ...}"


def _parsed(path: Path) -> Map:
    text = read_text(path)
    try:
        return parse_yaml(text, str(path))
    except Mistake as mistake:
        place = mistake.place
    # Raised out here, it does not carry the first error along.
    raise Mistake(place, f"this is no valid YAML of a key file, whose rows read `- {_EXAMPLE}`")


def _entries(node: Any, place: Place, known: tuple[str, ...]) -> Map:
    if not isinstance(node, Map):
        raise Mistake(place, f"a row should read {_EXAMPLE}")
    entries = Map(node.place)
    for name, value in node.items():
        if str(name).lower() not in known:
            raise Mistake(node.places[name], f"a name here is none of {', '.join(known)}")
        entries.put(name.lower(), value, node.places[name])
    return entries


def _number(row: Map, name: str) -> int:
    if name not in row:
        raise Mistake(row.place, f"`{name}` is missing")
    number = whole_number(str(row[name]))
    if number is None or not 0 <= number <= _HIGHEST[name]:
        raise Mistake(row.places[name], f"{name}: it should be a whole number from 0 to {_HIGHEST[name]}")
    return number


def _kmac(row: Map) -> Key:
    if row.get("kmac") is None:
        raise Mistake(row.place, "`kmac` is missing")
    text = str(row["kmac"]).lower().strip().removeprefix("0x").replace(":", "").replace("-", "")
    try:
        return Key.from_hex(text)
    except ValueError as error:
        raise Mistake(row.places["kmac"], f"kmac: {error}") from None


def read_radio_keys(path: Path) -> dict[tuple[RadioPeer, int | None], Key]:
    """The keys by the trackside and NID_ENGINE, in the file's order. Raises Mistake."""
    root = _parsed(path)
    root = _entries(root, root.place, ("format", "kmacs"))
    if whole_number(str(root.get("format"))) != FORMAT:
        place = root.places.get("format", root.place)
        raise Mistake(place, f"this version of etcslab reads key files with `format: {FORMAT}`")
    if not root.get("kmacs"):
        raise Mistake(root.places.get("kmacs", root.place), f"list a key under `kmacs`, as `- {_EXAMPLE}`")
    keys: dict[tuple[RadioPeer, int | None], Key] = {}
    for node, place in listed(root["kmacs"], root.places["kmacs"]):
        row = _entries(node, place, (*_HIGHEST, "kmac"))
        if (infill := "nid_riu" in row) == ("nid_rbc" in row):
            raise Mistake(place, "give `nid_rbc`, or else `nid_riu` for a radio infill unit")
        peer = RadioPeer(_number(row, "nid_c"), _number(row, "nid_riu" if infill else "nid_rbc"), infill)
        ends = peer, _number(row, "nid_engine") if "nid_engine" in row else None
        if ends in keys:
            raise Mistake(place, f"an earlier row has a key for {peer} and the same on-board; keep one")
        keys[ends] = _kmac(row)
    return keys
