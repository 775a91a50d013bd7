"""The rules of 058 that a message can break although every packet in it decodes."""

from collections.abc import Iterator, Sequence

from ertms.codec import Item, Message, PacketSet, Repeat, Text, Values, When
from ertms.stm.variables import X_CAPTION, X_TEXT, X_VALUE

_REPEATABLE = {45, 38, 39, 161}  # 058 §6.1.4.11.1, .2, .3 and .6
_TEXT_CLAUSES = {X_CAPTION: "058 §8.1.119", X_TEXT: "058 §8.1.120", X_VALUE: "058 §8.1.121"}
_LAST_TWO_BYTE_CHARACTER = "\u07ff"


def broken_rules(packets: PacketSet, message: Message) -> Iterator[str]:
    # Non-standard packets are ignored (058 §6.1.4.16), however many there are.
    standard = [packet for packet in message.packets if packet.number in packets.types]
    numbers = [packet.number for packet in standard]
    for number in dict.fromkeys(numbers):
        if (count := numbers.count(number)) > 1 and number not in _REPEATABLE:
            yield f"{packets[number].layout.part}: the message holds it {count} times (058 §6.1.4.11)"
    for packet in standard:
        layout = packets.layout_of(packet)
        for cause in _bad_content(layout.items, packet.values):
            yield f"{layout.part}: {cause}"
        if "UNKNOWN" in packet.values:
            yield f"{layout.part}: its layout after an N_ITER other than 0 is unknown, so it is not checked"


def _bad_content(items: Sequence[Item], values: Values) -> Iterator[str]:
    for item in items:
        match item:
            case When():
                yield from _bad_content(item.items, values)
            case Repeat():
                for iteration in values.get(item.key, ()):
                    yield from _bad_content(item.items, iteration)
            case Text(encoding=str(encoding)) if item.key in values:
                if cause := _bad_text(item, encoding, values[item.key]):
                    yield f"{item.key} {cause} ({_TEXT_CLAUSES[item.byte]})"


def _bad_text(item: Text, encoding: str, raw: bytes) -> str | None:
    try:
        text = raw.decode(encoding)
    except UnicodeDecodeError as error:
        return f"is not valid {encoding.upper()} at byte {error.start + 1}"
    if item.byte is not X_VALUE and any(character > _LAST_TWO_BYTE_CHARACTER for character in text):
        return "holds a character of more than two bytes"
    return None
