"""Writes the dictionaries as Lua tables, ahead of the fixed Lua code that walks them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from enum import IntEnum
from importlib.resources import files
from itertools import groupby

from ertms.codec import (
    NID_PACKET,
    Frame,
    Item,
    Language,
    Length,
    PacketSet,
    Repeat,
    Rest,
    Text,
    Variable,
    When,
)
from ertms.euroradio.packets import PacketType
from ertms.euroradio.pdus import Mti
from ertms.fdl import Request
from ertms.safe_link.codes import LEVEL_BITS, Command, Reason
from ertms.safe_link.crc import CRC_BYTES
from ertms.station import Sap
from etcslab.capture.messages import LANGUAGES, Kind
from etcslab.observation.decoding import CARRIED

_HEADING = "-- Wireshark dissector for the captures of etcslab, generated from its dictionaries."


def lua_dissector() -> str:
    """The text of a Wireshark plugin for every kind and edition of message."""
    tables = _Tables()
    kinds = _keyed({kind.value: tables.kind(kind) for kind in Kind})
    levels = {
        bits: _record(number=level.value, crc_bytes=CRC_BYTES[level]) for level, bits in LEVEL_BITS.items()
    }
    carried = {number: str(Kind[medium.name].value) for number, medium in CARRIED.items()}
    lines = [
        _HEADING,
        "local T = {}",
        *(f"T[{number}] = {table}" for table, number in tables.numbers.items()),
        f"local KINDS = {kinds}",
        f"local CARRIED = {_keyed(carried)}",
        f"local LEVELS = {_keyed(levels)}",
        f"local FUNCTIONS = {_words(Request)}",
        f"local SAPS = {_words(Sap)}",
        f"local COMMANDS = {_words(Command)}",
        f"local REASONS = {_words(Reason)}",
        f"local PACKET_TYPES = {_words(PacketType)}",
        f"local MTIS = {_words(Mti)}",
        *(files(__package__).joinpath(name).read_text("utf-8") for name in ("languages.lua", "layers.lua")),
    ]
    return "\n".join(lines)


class _Tables:
    """Writes Lua tables. Equal tables are written once, as most packets are the same in several languages."""

    def __init__(self) -> None:
        self.numbers: dict[str, int] = {}
        self._variables: dict[str, list[Variable]] = defaultdict(list)

    def _shared(self, table: str) -> str:
        return f"T[{self.numbers.setdefault(table, len(self.numbers) + 1)}]"

    def kind(self, kind: Kind) -> str:
        self._variables.clear()
        editions, language = LANGUAGES[kind]
        languages = _keyed({edition: self._language(language(edition)) for edition in editions})
        return _record(
            name=_text(kind.name.lower()),
            title=_text(language(editions[-1]).name),
            editions=languages,
            types=_keyed({name: _text(_field_type(uses)) for name, uses in self._variables.items()}),
        )

    def _language(self, language: Language) -> str:
        frames = _keyed({number: self._frame(frame) for number, frame in language.frames.items()})
        selector = self._variable(language.selector) if language.selector else None
        return self._shared(_record(selector=selector, frames=frames))

    def _frame(self, frame: Frame) -> str:
        return _record(
            title=_text(frame.title),
            items=self._items(frame.header.items),
            nid_packet=self._variable(NID_PACKET),
            packets=self._packets(frame.packets),
            end_marker=frame.end_marker,
            needs_packet="true" if frame.needs_packet else None,
        )

    def _packets(self, packets: PacketSet) -> str:
        found = {
            each.number: self._shared(
                _record(name=_text(each.name), title=_text(each.title), items=self._items(each.layout.items))
            )
            for each in map(packets.find, range(NID_PACKET.highest + 1))
            if each
        }
        return self._shared(_keyed(found))

    def _items(self, items: Sequence[Item]) -> str:
        return self._shared(_listed(map(self._item, items)))

    def _item(self, item: Item) -> str:
        match item:
            case Variable():
                return self._variable(item)
            case When():
                return _record(
                    is_a='"when"',
                    qualifier=_text(item.qualifier.key),
                    ranges=_ranges(item.values),
                    items=self._items(item.items),
                )
            case Repeat():
                counter, items = self._variable(item.counter), self._items(item.items)
                return _record(is_a='"iteration"', title=_text(item.key), counter=counter, items=items)
            case Text():
                counter, byte = self._variable(item.counter), self._variable(item.byte)
                encoding = _text(item.encoding) if item.encoding else None
                return _record(is_a='"text"', counter=counter, byte=byte, encoding=encoding)
            case Length():
                return _record(is_a='"length"', variable=self._variable(item.variable), unit=item.unit_bits)
            case Rest():
                return _record(is_a='"rest"', byte=self._variable(Variable(item.key, 8)))

    def _variable(self, variable: Variable) -> str:
        self._variables[variable.name].append(variable)
        words = {value: _text(word) for value, word in variable.names.items()}
        return self._shared(
            _record(
                is_a='"variable"',
                name=_text(variable.name),
                key=_text(variable.key),
                bits=variable.bits,
                signed="true" if variable.signed else None,
                words=_keyed(words) if words else None,
            )
        )


def _field_type(uses: Sequence[Variable]) -> str:
    """The Wireshark type that holds every use of a name, since one field serves all editions and widths."""
    lowest, highest = min(use.lowest for use in uses), max(use.highest for use in uses)
    if lowest < 0:
        return "int32" if lowest >= -(2**31) and highest < 2**31 else "bytes"
    return "uint32" if highest < 2**32 else "uint64" if highest < 2**64 else "bytes"


def _ranges(values: Collection[int]) -> str:
    runs = groupby(enumerate(sorted(values)), lambda pair: pair[1] - pair[0])
    return _listed(f"{{{run[0][1]:d}, {run[-1][1]:d}}}" for run in (list(group) for _, group in runs))


def _words(names: type[IntEnum]) -> str:
    return _keyed({member.value: _text(member.name) for member in names})


def _text(text: str) -> str:
    plain = (
        chr(byte) if 32 <= byte < 127 and byte not in b'"\\' else f"\\{byte:03}" for byte in text.encode()
    )
    return f'"{"".join(plain)}"'


def _listed(entries: Iterable[str]) -> str:
    return f"{{{', '.join(entries)}}}"


def _keyed(entries: Mapping[int, str] | Mapping[str, str]) -> str:
    return _listed(
        f"[{_text(key) if isinstance(key, str) else int(key)}] = {value}" for key, value in entries.items()
    )


def _record(**entries: str | int | None) -> str:
    return _listed(f"{key} = {value}" for key, value in entries.items() if value is not None)
