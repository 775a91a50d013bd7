"""The protocol of the `tcp` driver: one JSON object a line. docs/tcp-protocols.md describes it."""

from __future__ import annotations

import dataclasses
import json
from collections.abc import Collection
from functools import cache
from typing import Any

from pydantic import TypeAdapter, ValidationError

from labcore.envelope import check_sendable
from labcore.events import Event
from labcore.events.display import Display
from labcore.plain import from_json, to_json

FORMAT = 1


def length_of(unread: bytes) -> int | None:
    return unread.find(b"\n") + 1 or None


def line_of(**members: Any) -> bytes:
    return json.dumps(members).encode() + b"\n"


def greeting(interface: str) -> dict[str, Any]:
    return {"hello": interface, "format": FORMAT}


def event_line(event: Event) -> bytes:
    return line_of(kind=type(event).__name__, fields=to_json(event))


def members_of(line: bytes) -> dict[str, Any]:
    """Raises ValueError."""
    try:
        members = json.loads(line)
    except (ValueError, RecursionError):
        members = None
    if not isinstance(members, dict):
        raise ValueError("it is no JSON object")
    check_sendable(members)
    return members


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def event_of(members: dict[str, Any], kinds: Collection[type[Event]]) -> Event:
    """Raises ValueError."""
    kind: Any = next((each for each in kinds if each.__name__ == members.get("kind")), None)
    if kind is None:
        raise ValueError(f"`kind` should be {' or '.join(each.__name__ for each in kinds) or 'absent'}")
    given = members.get("fields")
    read = from_json(kind, given)
    # A default would say that something is not shown, of which the peer may know nothing.
    if kind is Display and (missing := [name for name in to_json(read) if name not in (given or ())]):
        raise ValueError(f"a Display needs every field, and lacks {', '.join(missing)}")
    try:
        event: Event = _adapter(kind).validate_python(dataclasses.asdict(read))
    except ValidationError as error:
        first = error.errors()[0]
        raise ValueError(f"{'.'.join(map(str, first['loc']))}: {first['msg']}") from None
    return event
