"""Dataclasses as plain data and back, by their type hints: compact for the wire, or readable for JSON."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterable
from enum import Enum, IntEnum
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, NamedTuple, TypeVar, Union, get_args, get_origin, get_type_hints

from ertms.braking.plain import from_plain, to_plain
from ertms.braking.train import Train
from labcore.events import Event

T = TypeVar("T")


class Converter(NamedTuple):
    dump: Callable[[Any], Any]
    load: Callable[[Any], Any]


def _same(value: Any) -> Any:
    return value


_UNCHANGED = Converter(_same, _same)


def _from_hex(text: Any) -> bytes:
    try:
        return bytes.fromhex(text)
    except (TypeError, ValueError):
        raise ValueError('bytes should be a text with two hex digits for each, such as "080a"') from None


def _optional(inner: Converter) -> Converter:
    if inner is _UNCHANGED:
        return inner
    return Converter(
        lambda value: None if value is None else inner.dump(value),
        lambda value: None if value is None else inner.load(value),
    )


def _text_or(inner: Converter) -> Converter:
    return Converter(
        lambda value: value if isinstance(value, str) else inner.dump(value),
        lambda value: value if isinstance(value, str) else inner.load(value),
    )


def _enumeration(kind: type[Enum], readable: bool) -> Converter:
    if readable and issubclass(kind, IntEnum):
        names = {member: member.name for member in kind}
        return Converter(names.__getitem__, kind.__getitem__)
    members = {member.value: member for member in kind}
    return Converter({member: member.value for member in kind}.__getitem__, members.__getitem__)


def _sequence(kind: Any, arguments: tuple[Any, ...], readable: bool) -> Converter:
    if kind is list or arguments[-1] is Ellipsis:
        dump, load = converter(arguments[0], readable)
        if dump is _same:
            return Converter(list, kind)
        return Converter(lambda items: list(map(dump, items)), lambda items: kind(map(load, items)))
    parts = [converter(argument, readable) for argument in arguments]
    return Converter(
        lambda items: [part.dump(item) for part, item in zip(parts, items, strict=True)],
        lambda items: tuple(part.load(item) for part, item in zip(parts, items, strict=True)),
    )


def _mapping(key: type, inner: Converter) -> Converter:
    return Converter(
        lambda items: {str(name): inner.dump(value) for name, value in items.items()},
        lambda items: {key(name): inner.load(value) for name, value in items.items()},
    )


def _record(kind: Any, readable: bool) -> Converter:
    """The converter of a dataclass.

    Every event passes here, so its code is generated, as dataclasses does its own.
    """
    hints = get_type_hints(kind)
    parts = {field.name: converter(hints[field.name], readable) for field in dataclasses.fields(kind)}
    # Most fields are plain already.
    changing = {name: part for name, part in parts.items() if part is not _UNCHANGED}
    names: dict[str, Any] = {"kind": kind}
    for name, part in changing.items():
        names[f"dump_{name}"], names[f"load_{name}"] = part
    dumped = {name: f"dump_{name}(of.{name})" if name in changing else f"of.{name}" for name in parts}

    def load_named(fields: Any) -> Any:
        for name in fields.keys() - parts.keys():
            raise KeyError(name)
        loaded = {name: part.load(fields[name]) for name, part in changing.items() if name in fields}
        return kind(**fields | loaded)

    if readable:
        sparse = [field.name for field in dataclasses.fields(kind) if field.metadata.get("if_known")]
        entries = ", ".join(f"{name!r}: {value}" for name, value in dumped.items() if name not in sparse)
        further = "".join(f" if of.{name} is not None: all[{name!r}] = {dumped[name]}\n" for name in sparse)
        exec(f"def dump(of):\n all = {{{entries}}}\n{further} return all", names)
        return Converter(names["dump"], load_named)
    loaded = (f"load_{name}(_{name})" if name in changing else f"_{name}" for name in parts)
    exec(
        f"def dump(of): return [{', '.join(dumped.values())}]\n"
        f"def load(fields): [{', '.join(f'_{name}' for name in parts)}] = fields; "
        f"return kind({', '.join(loaded)})",
        names,
    )
    return Converter(names["dump"], names["load"])


@cache
def converter(hint: Any, readable: bool) -> Converter:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType) and NoneType not in arguments:
        (inner,) = (argument for argument in arguments if argument is not str)
        return _text_or(converter(inner, readable))
    if origin in (Union, UnionType):
        (inner,) = (argument for argument in arguments if argument is not NoneType)
        return _optional(converter(inner, readable))
    if origin in (tuple, list):
        return _sequence(origin, arguments, readable)
    if origin is dict:
        key = type(get_args(arguments[0])[0]) if get_origin(arguments[0]) is Literal else arguments[0]
        return _mapping(key, converter(arguments[1], readable))
    if hint is Train:
        return Converter(to_plain, from_plain)
    if hint is bytes and readable:
        return Converter(bytes.hex, _from_hex)
    if isinstance(hint, type) and issubclass(hint, Enum):
        return _enumeration(hint, readable)
    return _record(hint, readable) if dataclasses.is_dataclass(hint) else _UNCHANGED


def to_json(record: object) -> dict[str, Any]:
    kind: Any = type(record)
    fields: dict[str, Any] = converter(kind, True).dump(record)
    return fields


def from_json(kind: type[T], fields: object) -> T:
    """Fields that are left out take their defaults. Raises ValueError."""
    hint: Any = kind
    try:
        record: T = converter(hint, True).load(fields)
    except KeyError as error:
        raise ValueError(f"{kind.__name__} has no field or value {error}") from error
    except (TypeError, AttributeError) as error:
        raise ValueError(f"these are not the fields of {kind.__name__}: {error}") from error
    return record


def event_from_json(kind: str, fields: object) -> Event:
    if kind not in Event.kinds:
        raise ValueError(f"there is no event {kind!r}")
    return from_json(Event.kinds[kind], fields)


class _Packing(dict[str, Converter]):
    """The converter of each kind of event, by its name, made on first use."""

    def __missing__(self, name: str) -> Converter:
        kind: Any = Event.kinds[name]
        self[name] = converter(kind, False)
        return self[name]


_PACKING = _Packing()


def pack_events(events: Iterable[Event]) -> list[Any]:
    packed = []
    for event in events:
        name = type(event).__name__
        packed.append((name, _PACKING[name].dump(event)))
    return packed


def unpack_events(packed: list[Any]) -> list[Event]:
    events = []
    for name, fields in packed:
        events.append(_PACKING[name].load(fields))
    return events
