"""One declarative engine for every bit-level language of ERTMS."""

from ertms.codec.errors import CodecError, DecodeError, EncodeError
from ertms.codec.fields import Field, FieldInput
from ertms.codec.items import Bits, Item, Length, Repeat, Rest, Text, Values, Variable, When, variables_of
from ertms.codec.language import Frame, Language, Message
from ertms.codec.layout import Layout
from ertms.codec.packets import NID_PACKET, Packet, PacketSet, PacketType

__all__ = [
    "NID_PACKET",
    "Bits",
    "CodecError",
    "DecodeError",
    "EncodeError",
    "Field",
    "FieldInput",
    "Frame",
    "Item",
    "Language",
    "Layout",
    "Length",
    "Message",
    "Packet",
    "PacketSet",
    "PacketType",
    "Repeat",
    "Rest",
    "Text",
    "Values",
    "Variable",
    "When",
    "variables_of",
]
