"""YAML 1.2 as mappings and lists that remember their lines."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import YAMLError

from labcore.files.mistakes import Mistake, Place
from labcore.files.text import read_text

MAX_DEPTH = 40
MAX_NODES = 200_000
MAX_CHARACTERS = 2_100_000
"""The limits on values and on characters count aliases expanded.

No file without aliases has so many characters.
"""

_WORDS = {
    **dict.fromkeys(("", "~", "null", "Null", "NULL")),
    **dict.fromkeys(("true", "True", "TRUE"), True),
    **dict.fromkeys(("false", "False", "FALSE"), False),
}
# Other numbers stay text, so that clause 10.10 and running number 007 keep their zeros.
_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,39}")
_SECRET = re.compile(r"\bkmacs?\W?\s*:", re.IGNORECASE)
_DECIMALS = re.compile(r"[0-9]{1,9} ?(?:[um]?s|sec|min|h|[mck]?m)\b", re.IGNORECASE)


class Map(dict[Any, Any]):
    def __init__(self, place: Place) -> None:
        self.place = place
        self.places: dict[Any, Place] = {}

    def put(self, key: Any, value: Any, place: Place) -> None:
        self[key] = value
        self.places[key] = place


class Seq(list[Any]):
    def __init__(self, place: Place) -> None:
        self.place = place
        self.places: dict[Any, Place] = {}

    def put(self, value: Any, place: Place) -> None:
        self.places[len(self)] = place
        self.append(value)


def place_of(node: object, key: object, fallback: Place) -> Place:
    """Where an entry of a node stands."""
    return node.places.get(key, node.place) if isinstance(node, Map | Seq) else fallback


def _is_decimal_comma(left: Any, right: Any, value: Any) -> bool:
    """Whether these tokens are a number with a decimal comma.

    To YAML, `{within: 1,5 s}` has a second key, `5 s`, with no value. No file means that.
    """
    return (
        all(isinstance(each, events.ScalarEvent) and not each.style for each in (left, right, value))
        and not value.value
        and (left.end_mark.line, left.end_mark.column + 1) == (right.start_mark.line, right.start_mark.column)
        and left.value[-1:].isdigit()
        and bool(_DECIMALS.match(right.value))
    )


class _Builder:
    def __init__(self, stream: Iterator[Any], file: str) -> None:
        self._stream = stream
        self._file = file
        self._anchors: dict[str, tuple[Any, int, int, int]] = {}
        self._count = self._characters = 0
        self._deepest = 0

    def _place(self, event: Any) -> Place:
        return Place(self._file, event.start_mark.line + 1)

    def document(self) -> Any:
        roots: list[Any] = []
        for event in self._stream:
            if isinstance(event, events.DocumentStartEvent):
                if roots:
                    raise Mistake(self._place(event), "a second document begins here; a file holds one")
                roots.append(self._node(next(self._stream), 0))
        return roots[0] if roots else None

    def _grow(self, count: int, characters: int, depth: int, place: Place) -> None:
        self._count += count
        self._characters += characters
        self._deepest = max(self._deepest, depth)
        if depth > MAX_DEPTH:
            raise Mistake(place, f"this is nested deeper than the limit of {MAX_DEPTH}")
        if self._count > MAX_NODES:
            raise Mistake(place, f"with its aliases the file holds more than the limit of {MAX_NODES} values")
        if self._characters > MAX_CHARACTERS:
            cause = f"with its aliases the file holds more than the limit of {MAX_CHARACTERS} characters"
            raise Mistake(place, cause)

    def _node(self, event: Any, depth: int) -> Any:
        place = self._place(event)
        if isinstance(event, events.AliasEvent):
            if event.anchor not in self._anchors:
                raise Mistake(place, f"the alias *{event.anchor} has no finished anchor before it")
            value, count, characters, height = self._anchors[event.anchor]
            self._grow(count, characters, depth + height, place)
            return value
        if event.tag:
            raise Mistake(
                place, f"tags such as {event.tag} are not used; put text that starts with ! in quotes"
            )
        count, characters, outer_deepest, self._deepest = self._count, self._characters, self._deepest, depth
        self._grow(1, len(getattr(event, "value", "")), depth, place)
        if isinstance(event, events.ScalarEvent):
            value = self._scalar(event, place)
        elif isinstance(event, events.MappingStartEvent):
            value = self._mapping(place, depth + 1)
        else:
            value = Seq(place)
            while not isinstance(item := next(self._stream), events.SequenceEndEvent):
                value.put(self._node(item, depth + 1), self._place(item))
        if event.anchor:
            size = self._count - count, self._characters - characters
            self._anchors[event.anchor] = value, *size, self._deepest - depth
        self._deepest = max(self._deepest, outer_deepest)
        return value

    def _scalar(self, event: Any, place: Place) -> Any:
        text = event.value
        if event.style:
            return text
        if text.startswith(("\u201c", "\u201e", "\u2018")):
            raise Mistake(place, f"{text} starts with a curly quote; use straight quotes")
        return int(text) if _INTEGER.fullmatch(text) else _WORDS.get(text, text)

    def _mapping(self, place: Place, depth: int) -> Map:
        mapping = Map(place)
        seen: dict[str, Place] = {}
        value: Any = None
        while not isinstance(event := next(self._stream), events.MappingEndEvent):
            key, key_place = self._node(event, depth), self._place(event)
            before, value = value, next(self._stream)
            if _is_decimal_comma(before, event, value):
                mapping[next(reversed(mapping))] = f"{before.value},{key}"
                continue
            if not isinstance(key, str | int):
                raise Mistake(key_place, "a key must be a word or a number")
            if earlier := seen.get(str(key).lower()):
                raise Mistake(key_place, f"the key {key} is already on line {earlier.line}; keep one of them")
            seen[str(key).lower()] = key_place
            mapping.put(key, self._node(value, depth), key_place)
        return mapping


def parse_yaml(text: str, file: str) -> Map:
    try:
        return _parsed(text, file)
    except Mistake as mistake:
        if not _SECRET.search(text):
            raise
        place = mistake.place
    raise Mistake(place, "this is not valid YAML; the file seems to hold keys, so nothing of it is quoted")


def _parsed(text: str, file: str) -> Map:
    try:
        root = _Builder(iter(YAML(typ="safe").parse(text)), file).document()
    except YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        line = mark.line + 1 if mark else text.encode().count(b"\n", 0, getattr(error, "position", 0)) + 1
        problem = getattr(error, "problem", None) or getattr(error, "reason", "")
        source = "".join(text.split("\n")[line - 1 : line])
        if problem == "found unexpected ':'":
            # YAML 1.2 allows {listen: 127.0.0.1:7911}, but the C parser does not.
            problem += "; in { } and [ ], quote a value that has a colon, and put a space after `key:`"
        problem += "; indent with spaces, not tabs" * ("\t" in source)
        problem += "; remove the fence of backticks" * source.startswith("```")
        raise Mistake(Place(file, line), f"this is not valid YAML: {problem}") from error
    if not isinstance(root, Map):
        raise Mistake(Place(file, 1), "the file must hold keys and values, beginning with `format: 1`")
    return root


def read_yaml(path: Path) -> Map:
    return parse_yaml(read_text(path), str(path))
