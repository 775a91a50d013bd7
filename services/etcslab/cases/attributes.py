"""The display attributes of 058 §8.1.18, §8.1.27 and §8.1.50, written in words."""

from etcslab.cases.conditions import Condition
from labcore.files.mistakes import located
from labcore.files.models import choose
from labcore.files.nodes import Map

_HUES = {"white": 1, "red": 2, "blue": 3, "green": 4, "yellow": 5, "light_red": 6, "light_green": 7}
_PARTS = {  # The lowest bit of each, and its values
    "colour": (0, {"black": 0, **_HUES}),
    "background": (3, {"dark_blue": 0, **_HUES}),
    "flashing": (6, {"none": 0, "slow": 1, "fast": 2}),
    "phase": (8, {"normal": 0, "counter": 1}),
}
_OF_TEXT = {**_PARTS, "group": (9, {"1": 0, "2": 1})}
_BITS = 10
_DISPLAYED = 1 << 9
ATTRIBUTES = ("M_BUT_ATTRIB", "M_IND_ATTRIB", "M_XATTRIBUTE")


def is_in_words(name: str, node: object) -> bool:
    return name in ATTRIBUTES and isinstance(node, Map) and not _OF_TEXT.keys().isdisjoint(node)


def or_in_words(name: str) -> str:
    """The end of a sentence that asks for a number."""
    example = "{colour: black, background: red, flashing: slow, phase: counter}"
    return f", or words as {example}" if name in ATTRIBUTES else ""


def attribute_of(name: str, words: Map, *, sent: bool) -> Condition:
    """A part that is left out is sent with its first value. A check takes any."""
    parts, attribute = (_OF_TEXT, 0) if name == "M_XATTRIBUTE" else (_PARTS, _DISPLAYED)
    asked = attribute
    for key, word in words.items():
        with located(words.places[key]):
            bit, values = choose(key, parts, f"part of {name}")
            attribute |= choose(str(word), values, str(key)) << bit
            asked |= (1 << max(values.values()).bit_length()) - 1 << bit
    fitting = (attribute,) if sent else tuple(each for each in range(1 << _BITS) if each & asked == attribute)
    bits = (str(attribute >> bit & 1) if sent or asked >> bit & 1 else "x" for bit in reversed(range(_BITS)))
    return Condition("".join(bits) + "b", fitting)
