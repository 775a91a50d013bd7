"""The short notation of SUBSET-074-2-7 §2.10, as `STM-15: PL=25, ST=7, (State DA)`.

The source has no list of the short names. These are the ones that its cases use.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ertms import stm
from ertms.codec import NID_PACKET, variables_of
from etcslab.importer.reading.rows import Row
from etcslab.importer.reading.source import Passage, VariableRow

_CONTROL = {"N": "N_ITER", "IC": "NID_ICON", "L": "L_CAPTION", "T": "X_CAPTION"}
_NAMES = {
    5: {"ML": "M_LEVEL", "NN": "NID_NTC", "MM": "M_MODESTM"},
    14: {"STO": "NID_STMSTATEORDER"},
    15: {"ST": "NID_STMSTATE"},
    32: _CONTROL | {"ID": "NID_BUTTON", "P": "NID_BUTPOS", "MI": "M_BUT_ATTRIB"},
    35: _CONTROL | {"ID": "NID_INDICATOR", "P": "NID_INDPOS", "MI": "M_IND_ATTRIB"},
    38: {"NX": "NID_XMESSAGE", "MX": "M_XATTRIBUTE", "Q": "Q_ACK", "L": "L_TEXT", "T": "X_TEXT"},
    39: {"NX": "NID_XMESSAGE"},
    40: {"NX": "NID_XMESSAGE"},
    43: {
        "QS": "Q_SCALE",
        "VP": "V_PERMIT",
        "VT": "V_TARGET",
        "VR": "V_RELEASE",
        "VI": "V_INTERV",
        "DT": "D_TARGET",
        "MS": "M_COLOUR_SP",
        "MP": "M_COLOUR_PS",
        "QP": "Q_DISPLAY_PS",
        "MT": "M_COLOUR_TS",
        "QT": "Q_DISPLAY_TS",
        "MR": "M_COLOUR_RS",
        "QR": "Q_DISPLAY_RS",
        "MI": "M_COLOUR_IS",
        "QI": "Q_DISPLAY_IS",
        "QD": "Q_DISPLAY_TD",
    },
    128: {"EBC": "M_BIEB_CMD", "SBC": "M_BISB_CMD"},
}
_TEXTS = ("X_CAPTION", "X_TEXT")

BEGINNING = re.compile(r"STM ?- ?([0-9]{1,3}) ?: ?(?=PL ?=)")
_PART = re.compile(
    r"[ ,]*(?:\([0-9]{1,2}\) ?:"
    r"|(?P<name>[A-Z]{1,4}) ?= ?(?:[\"\u201c](?P<text>[^\"\u201d]*)[\"\u201d]"
    r"|(?P<value><[^<>]{1,60}>|[^ ,()]+))"
    r"(?:[ ,]*\((?![0-9]{1,2}\) ?:)(?P<comment>[^()]*)\))?)"
)


class NotationError(Exception):
    """The importer cannot read a packet, which need not be the document's fault."""

    def __init__(self, passage: Passage, cause: str) -> None:
        super().__init__(cause)
        self.passage = passage


def _joined(rows: Sequence[Row]) -> str:
    """Spaces count inside a text, so only those at the ends of a cell's lines are dropped."""
    cells = (cell for row in rows for cell in dict.fromkeys(row.cells))
    return " ".join(line.strip() for cell in cells for line in cell.split("\n") if line.strip())


def short_packet(rows: Sequence[Row]) -> Iterator[VariableRow]:
    """The rows that the full notation would have. Raises NotationError."""
    text, position = _joined(rows), rows[0].position
    beginning = BEGINNING.search(text)
    assert beginning
    number, at = int(beginning[1]), beginning.end()
    packet_type = stm.language().frame({}).packets.find(number)
    if packet_type is None or number not in _NAMES:
        raise NotationError(Passage(text, position), f"the short names of STM-{number} are not known")
    names = {"PL": "L_PACKET"} | _NAMES[number]
    widths = {each.name: str(each.bits) for each in variables_of(packet_type.layout.items)}
    yield VariableRow(
        NID_PACKET.name, "", str(NID_PACKET.bits), str(number), "", Passage(text[:at], position)
    )
    while part := _PART.match(text, at):
        at, passage = part.end(), Passage(part[0].strip(" ,"), position)
        if not part["name"]:
            continue
        if (name := names.get(part["name"])) is None:
            raise NotationError(passage, f"the short name {part['name']} of STM-{number} is not known")
        if name in _TEXTS and part["text"] is not None:
            for each in part["text"]:
                yield VariableRow(name, "", widths[name], f'"{each}"', "", passage)
        else:
            # A named value may have several words, as <Target distance>.
            value = part["value"].replace(" ", "_") if part["value"] else passage.text
            yield VariableRow(name, "", widths[name], value, part["comment"] or "", passage)
    if rest := text[at:].strip(" ,"):
        raise NotationError(
            Passage(rest, position), f"the short notation of STM-{number} is not read to its end"
        )
