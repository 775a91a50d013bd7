"""System version 2.2, where it differs from 2.1. The clauses are those of 026 v4.0.0."""

from dataclasses import replace

from ertms.airgap import variables as v
from ertms.airgap import version_2
from ertms.airgap.declaration import PREFIX, Declaration, RadioMessage, redefined
from ertms.codec import PacketType, Variable

_RENUMBERED = {72: 73, 76: 74}  # §6.5.2.3.14.1
_AD_TEXT = 3

_VARIABLES = (
    Variable("M_MODE", 5, {**v.M_MODE.names, 16: "AD"}).at_most(16),  # §6.5.2.3.6.1
    Variable(  # §6.5.2.3.6.2
        "M_MODETEXTDISPLAY",
        4,
        {**v.M_MODETEXTDISPLAY.names, _AD_TEXT: "AD"},
        spare=(5, 9, 10, 11, 13),
        neutral=v.M_MODETEXTDISPLAY.neutral,
    ),
    v.choice("M_ERROR", 8, " ".join([*v.M_ERROR.names.values(), "odometer_impaired", "odometer_unsafe"])),
    replace(v.Q_LENGTH, aliases=["Q_INTEGRITY"]),  # §7.4.3.1
)
_REDEFINED = {each.name: each for each in _VARIABLES}


def _renumbered(declaration: Declaration) -> Declaration:
    old = declaration.packet_type
    number = _RENUMBERED[old.number]
    new = PacketType(number, f"{PREFIX}{number}", old.title, old.clause, old.layout.items)
    return declaration._replace(packet_type=new)


def _message(kind: RadioMessage) -> RadioMessage:
    more = {11} if kind.number == 157 else set()  # §6.5.2.3.6.3
    optional = [{_RENUMBERED.get(number, number) for number in each} | more for each in kind.optional]
    return kind._replace(optional=optional)  # §6.5.2.3.15.1


_OLDER = version_2.DICTIONARY
# The old numbers stay, since an on-board of version 2.1 reads them in a telegram of any version 2.Y.
_TRACK = [redefined(each, _REDEFINED) for each in _OLDER.track_packets]

DICTIONARY = _OLDER._replace(
    track_packets=[
        *_TRACK,
        *(_renumbered(each) for each in _TRACK if each.packet_type.number in _RENUMBERED),
    ],
    train_packets=[redefined(each, _REDEFINED) for each in _OLDER.train_packets],
    track_messages=list(map(_message, _OLDER.track_messages)),
    train_messages=list(map(_message, _OLDER.train_messages)),
)
