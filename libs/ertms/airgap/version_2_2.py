"""System version 2.2, where it differs from 2.1. The clauses are those of 026 v4.0.0."""

from collections.abc import Collection
from dataclasses import replace

from ertms.airgap import variables as v
from ertms.airgap import version_2
from ertms.airgap.declaration import PREFIX, Declaration, RadioMessage, Sender, redefined, with_variables
from ertms.codec import PacketType

RENUMBERED = {72: 73, 76: 74}  # §6.5.2.3.14.1
_TSR_REVOCATION = 66
_MORE_OPTIONAL = {157: {11}}  # §6.5.2.3.6.3
_NO_LONGER_OPTIONAL = {37: {_TSR_REVOCATION}}  # §8.4.4.4.1

M_MODE = replace(v.M_MODE, bits=5, names={**v.M_MODE.names, 16: "AD"}).at_most(16)  # §6.5.2.3.6.1
M_MODETEXTDISPLAY = replace(  # §6.5.2.3.6.2
    v.M_MODETEXTDISPLAY, names={**v.M_MODETEXTDISPLAY.names, 3: "AD"}, spare=(5, 9, 10, 11, 13)
)
Q_STATUSLRBG = replace(v.Q_STATUS, name="Q_STATUSLRBG", aliases=["Q_STATUS"])  # §7.5.1.134
_ERRORS = {**v.M_ERROR.names, 9: "odometer_impaired", 10: "odometer_unsafe"}

_REDEFINED = {
    "D_LOOP": replace(v.D_LOOP, names={}),  # §7.5.1.12
    "L_LOOP": replace(v.L_LOOP, names={}),  # §7.5.1.46
    "M_ERROR": replace(v.M_ERROR, names=_ERRORS, spare=[range(11, 256)]),  # §7.5.1.64
    "M_MODE": M_MODE,
    "M_MODETEXTDISPLAY": M_MODETEXTDISPLAY,
    "Q_LENGTH": replace(v.Q_LENGTH, name="Q_INTEGRITY", aliases=["Q_LENGTH"]),  # §7.5.1.112
    "Q_STATUS": Q_STATUSLRBG,
}


def _track_packet(older: Declaration) -> Declaration:
    senders = Sender.BALISE | Sender.RBC if older.number == _TSR_REVOCATION else older.senders  # §7.4.2.18
    return redefined(older, _REDEFINED)._replace(senders=senders)


def _renumbered(declaration: Declaration) -> Declaration:
    old = declaration.packet_type
    number = RENUMBERED[old.number]
    new = PacketType(number, f"{PREFIX}{number}", old.title, old.clause, old.layout.items)
    return declaration._replace(packet_type=new)


def _message(kind: RadioMessage) -> RadioMessage:
    def optional(listed: Collection[int]) -> set[int]:
        numbers = {RENUMBERED.get(number, number) for number in listed}  # §6.5.2.3.15.1
        return numbers.union(_MORE_OPTIONAL.get(kind.number, ())).difference(
            _NO_LONGER_OPTIONAL.get(kind.number, ())
        )

    variables = with_variables(kind.variables, _REDEFINED)
    return kind._replace(variables=variables, optional=list(map(optional, kind.optional)))


_OLDER = version_2.DICTIONARY
# The old numbers stay, since an on-board of version 2.1 reads them in a telegram of any version 2.Y.
_TRACK = list(map(_track_packet, _OLDER.track_packets))

DICTIONARY = _OLDER._replace(
    track_packets=[*_TRACK, *(_renumbered(each) for each in _TRACK if each.number in RENUMBERED)],
    train_packets=[redefined(each, _REDEFINED) for each in _OLDER.train_packets],
    track_messages=list(map(_message, _OLDER.track_messages)),
    train_messages=list(map(_message, _OLDER.train_messages)),
)
