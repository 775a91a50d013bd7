"""A JSON line as a curves file. Its numbers are SI, and its keys end in their unit."""

from __future__ import annotations

import difflib
import json
import re
from typing import Any

from etcslab.curves.file import CurvesFile
from labcore.files.measures import Plain
from labcore.files.mistakes import Mistake, Place
from labcore.files.models import FORMAT
from labcore.files.nodes import MAX_DEPTH, Map, Seq

_NEEDED = ("train", "national_values", "track", "target", "speeds_m_s")
_KEYS = {
    "_m": "length antenna_to_front location svl start end position_inaccuracy last_balise_group",
    "_s": "T_traction_cut_off T_brake_emergency T_brake_service",
    "_m_s": "max_speed mrsp speed speeds release_speed speed_inaccuracy",
    "_m_s2": "acceleration",
    "_percent": "M_rotating_nom position_drift",
}
_IN_LINE = {key.lower(): key + unit for unit, keys in _KEYS.items() for key in keys.split()}
_IN_FILE = {in_line.lower(): key for key, in_line in _IN_LINE.items()}
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")
_NO_INPUTS = ("t_brake_emergency_react_s", "t_brake_service_react_s")  # 026 §3.13.2.2.3.2.7


def _once_each(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    seen: set[str] = set()
    for key, _ in pairs:
        if key.lower() in seen:
            raise ValueError(f"the key {key} is there twice")
        seen.add(key.lower())
    return dict(pairs)


def _node(value: Any, path: str, depth: int = 0) -> Any:
    """A JSON value as the nodes of a file. The place of each value is its path."""
    if depth > MAX_DEPTH:
        raise Mistake(Place(path), f"this is nested deeper than the limit of {MAX_DEPTH}")
    if isinstance(value, list):
        items = Seq(Place(path))
        for index, item in enumerate(value):
            items.put(_node(item, f"{path}[{index}]", depth + 1), Place(f"{path}[{index}]"))
        return items
    if not isinstance(value, dict):
        return Plain(value) if isinstance(value, str) and _NUMBER.fullmatch(value) else value
    mapping = Map(Place(path))
    for key, item in value.items():
        place = Place(f"{path}.{key}".removeprefix("."))
        if key.lower() in _IN_LINE:
            raise Mistake(place, f"the key needs its unit; write {_IN_LINE[key.lower()]}")
        if key.lower() not in _NO_INPUTS:
            mapping.put(_IN_FILE.get(key.lower(), key), _node(item, place.file, depth + 1), place)
    return mapping


def _root(text: str) -> Map:
    try:
        line = json.loads(
            text, parse_int=Plain, parse_float=Plain, parse_constant=Plain, object_pairs_hook=_once_each
        )
    except (json.JSONDecodeError, RecursionError) as error:
        raise ValueError(f"this is not JSON: {error}") from None
    if not isinstance(line, dict):
        raise ValueError(f"a line must be an object with {', '.join(_NEEDED)}")
    given = {key.lower(): value for key, value in line.items()}
    if missing := [key for key in _NEEDED if key not in given]:
        raise ValueError(f"`{missing[0]}` is missing")
    # Other keys are the user's own, such as an id. A misspelt `approach` is kept, and so refused.
    kept = [*_NEEDED, *difflib.get_close_matches("approach", given, cutoff=0.75)]
    root: Map = _node({"format": FORMAT, "approach": {}} | {key: given[key] for key in kept}, "")
    train, approach = root["train"], root["approach"]
    if isinstance(train, Map) and isinstance(approach, Map) and "acceleration" in train:
        if "acceleration" in approach:
            raise Mistake(train.places["acceleration"], "the approach has it too; keep one of them")
        approach.put("acceleration", train.pop("acceleration"), train.places["acceleration"])
    return root


def _in_line(cause: str) -> str:
    """The cause of a mistake in a file, with the keys as a line has them."""
    cause = re.sub(r"^\w+: |; text with a comma needs quotes here", "", cause)
    keys = r"(?<=mean )\w+|(?<=one of )\w+|(?<=, )\w+" if cause.startswith("unknown key") else r"(?<=`)\w+"
    return re.sub(keys, lambda key: _IN_LINE.get(key[0], key[0]), cause)


def curves_from_line(text: str) -> CurvesFile:
    """Raises ValueError, which names the field by its path."""
    try:
        root = _root(text)
        return CurvesFile.read(root, root.place)
    except Mistake as mistake:
        raise ValueError(f"{mistake.place}: {_in_line(mistake.message)}".removeprefix(": ")) from None
