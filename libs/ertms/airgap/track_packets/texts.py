"""The packets that put a text or the geographical position on the display."""

from ertms.airgap import groups
from ertms.airgap import variables as v
from ertms.airgap.declaration import Sender
from ertms.airgap.declaration import track_packet as packet
from ertms.codec import Item, When

_TEXT_DISPLAY: list[Item] = [
    *groups.TEXT_EVENTS,
    When(
        v.Q_TEXTCONFIRM,
        {1, 2, 3},
        [
            v.Q_CONFTEXTDISPLAY,
            v.Q_TEXTREPORT,
            When(
                v.Q_TEXTREPORT,
                {1},
                [
                    v.NID_TEXTMESSAGE,
                    v.NID_C,
                    v.NID_RBC,
                ],
            ),
        ],
    ),
]

PACKETS = [
    packet(72, "Plain text", "7.4.2.23", Sender.BALISE | Sender.RBC).content(
        *_TEXT_DISPLAY,
        groups.PLAIN_TEXT,
    ),
    packet(76, "Fixed text", "7.4.2.24", Sender.BALISE | Sender.RBC).content(
        *_TEXT_DISPLAY,
        v.Q_TEXT,
    ),
    packet(79, "Geographical position", "7.4.2.25", Sender.BALISE | Sender.RBC).content(
        *groups.GEOGRAPHICAL_POSITIONS,
    ),
]
