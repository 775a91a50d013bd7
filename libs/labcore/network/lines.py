"""Events as lines of JSON, for the `tcp` driver and for builds. docs/tcp-protocols.md describes them."""

from __future__ import annotations

import dataclasses
import json
from collections.abc import Collection
from functools import cache
from typing import Any

from pydantic import TypeAdapter, ValidationError

from labcore.events import Event
from labcore.events.display import Display
from labcore.events.link import BusTelegram, LinkData
from labcore.events.serialization import from_json, to_json
from labcore.events.trackside import ANY_RBC
from labcore.events.train import JuridicalRecord
from labcore.network.envelope import check_sendable

FORMAT = 1
_DISPLAY_FIELDS = [
    field.name for field in dataclasses.fields(Display) if field.name != "unknown" and not field.metadata
]
"""Those whose defaults say something, unlike the None of an `if_known` one."""
_NUMBERS = {BusTelegram: ("source", "destination", "sap"), LinkData: ("nid_stm",), JuridicalRecord: ()}
"""Nearly all events are of these kinds, and `from_json` checks every field of theirs but these."""


def length_of(unread: bytes) -> int | None:
    return unread.find(b"\n") + 1 or None


def line_of(**members: Any) -> bytes:
    return json.dumps(members).encode() + b"\n"


def greeting(interface: str) -> dict[str, Any]:
    return {"hello": interface, "format": FORMAT}


def quoted(line: bytes) -> str:
    """The beginning of a line, for an error message."""
    return ascii(line[:200].decode(errors="replace").strip())


def fields_of(event: Event) -> dict[str, Any]:
    fields = to_json(event)
    if isinstance(event, Display):
        fields = {name: value for name, value in fields.items() if name not in ("unknown", *event.unknown)}
    elif getattr(event, "peer", None) == ANY_RBC:
        del fields["peer"]  # A device that names no RBC need not know the field.
    return fields


def event_line(event: Event) -> bytes:
    return line_of(kind=type(event).__name__, fields=fields_of(event))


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
    read: Event = from_json(kind, given)
    if kind in _NUMBERS and all(type(getattr(read, name)) is int for name in _NUMBERS[kind]):
        return read
    try:
        event: Event = _adapter(kind).validate_python(dataclasses.asdict(read))
    except ValidationError as error:
        first = error.errors()[0]
        raise ValueError(f"{'.'.join(map(str, first['loc']))}: {first['msg']}") from None
    if isinstance(event, Display):
        # A default would say that something is not shown, of which the peer may know nothing.
        left_out = (name for name in _DISPLAY_FIELDS if name not in (given or ()) or name in event.unknown)
        return dataclasses.replace(event, unknown=tuple(left_out))
    return event
