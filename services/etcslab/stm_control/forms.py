"""The items of Specific NTC Data, as an STM sends them and as the driver sees and answers them."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from ertms.codec import Packet, Values
from labcore.events.display import DisplayObject, DriverAction, ObjectKind
from labcore.labfile.options import NtcField

MAX_ITEMS = 15  # 035 §15.2.1.1, §15.2.1.3
MAX_VALUE_CHARACTERS = 10  # 035 §15.2.1.4b
MAX_VALUE_BYTES = 20  # 058 §8.1.12
KEYBOARDS = {"numeric": "[0-9]+", "enhanced_numeric": r"[0-9]+\.?[0-9]*|\.[0-9]+"}
OUT_OF_RANGE = "++++"
"""The echo of a value that fails its technical range check, ERA_ERTMS_015560 §10.3.4.2."""


class Form:
    """The items of one STM-179 or STM-183, or of several that Q_FOLLOWING joins, 058 §8.1.99."""

    def __init__(
        self, nid_stm: int, encoding: str = "utf-8", title: str = "", fields: Mapping[int, NtcField] = {}
    ) -> None:
        self.items: list[Values] = []
        """The items of the last whole form."""
        self._nid_stm = nid_stm
        self._encoding = encoding
        self._parts: list[Values] = []
        self._serial = 0
        self._title = title
        self._fields = fields
        self._out_of_range: set[int] = set()

    def add(self, packet: Packet) -> bool:
        """Whether the form is now whole."""
        self._parts = [*self._parts, *packet["data"]][:MAX_ITEMS]
        if packet["Q_FOLLOWING"]:
            return False
        self.items, self._parts, self._out_of_range = self._parts, [], set()
        self._serial += 1
        return True

    def _text(self, raw: bytes) -> str:
        return raw.decode(self._encoding, errors="replace")

    def objects(self, kind: ObjectKind) -> tuple[DisplayObject, ...]:
        title = (
            [DisplayObject(ObjectKind.NTC_TITLE, self._title, self._nid_stm, value=kind.value)]
            if self._title and self.items
            else []
        )
        return (*title, *self._items(kind))

    def _items(self, kind: ObjectKind) -> tuple[DisplayObject, ...]:
        return tuple(
            DisplayObject(
                kind,
                self._text(item["X_CAPTION"]),
                self._nid_stm,
                item["NID_DATA"],
                OUT_OF_RANGE if item["NID_DATA"] in self._out_of_range else self._text(item["X_VALUE"]),
                tuple(map(self._text, _choices(item))),
                attribute=item.get("M_XATTRIBUTE"),
                serial=self._serial,
            )
            for item in self.items
        )

    def answers(self, action: DriverAction) -> list[Values] | None:
        """The driver's answers, or None unless each could be keyed in.

        An item that is left keeps the proposed value.
        """
        entered, answers = dict(action.data), []
        self._serial += bool(self._out_of_range)
        self._out_of_range = set()
        for item in self.items:
            choices, nid_data = _choices(item), item["NID_DATA"]
            text = entered.pop(str(nid_data), None)
            value = (
                (item["X_VALUE"] or next(iter(choices), b"")) if text is None else self._keyed(text, choices)
            )
            if value is not None and not choices and nid_data in self._fields:
                value = self._checked(nid_data, self._text(value))
            answers.append({"NID_DATA": nid_data, "X_VALUE": value})
        return None if entered or any(each["X_VALUE"] is None for each in answers) else answers

    def _checked(self, nid_data: int, text: str) -> bytes | None:
        """035 §10.7.3.8."""
        field = self._fields[nid_data]
        if field.keyboard in KEYBOARDS:
            if not re.fullmatch(KEYBOARDS[field.keyboard], text):
                return None
            number = float(text)
            if (field.min is not None and number < field.min) or (
                field.max is not None and number > field.max
            ):
                self._out_of_range.add(nid_data)
                return None
            text = text if field.leading_zeros else re.sub("^0+(?=[0-9])", "", text)
        return text.encode(self._encoding)

    def _keyed(self, text: str, choices: Sequence[bytes]) -> bytes | None:
        if choices:
            return next((choice for choice in choices if self._text(choice) == text), None)
        value = text.encode(self._encoding, errors="replace")
        return value if len(text) <= MAX_VALUE_CHARACTERS and len(value) <= MAX_VALUE_BYTES else None


def _choices(item: Values) -> list[bytes]:
    return [choice["X_VALUE"] for choice in item.get("choices", ())]
