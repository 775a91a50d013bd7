"""The keys by which a case names an RBC or an infill unit, and works the radio's safety layer."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ertms.euroradio.pdus import Mti
from etcslab.cases.model import SaPeerModel, SaUserModel
from labcore.events.safety_layer import Indication, PeerAction, Request
from labcore.events.trackside import RbcPolicy
from labcore.files.models import words_of

POLICY_KEYS = ("id", *(each.name for each in dataclasses.fields(RbcPolicy) if each.name != "peer"))


class Use(NamedTuple):
    """What a key means in one place."""

    about: str
    words: Sequence[str] = ()
    """The values that it takes, if they are words."""
    keys: Sequence[str] = ()
    """The keys that it takes, if it is a mapping."""

    def __str__(self) -> str:
        words = f" It is one of {', '.join(self.words)}." * bool(self.words)
        return f"{self.about}.{words}" + f" Its keys are {', '.join(self.keys)}." * bool(self.keys)


INPUTS = {
    "rbc": Use("What the RBC with that `id` does by itself, or all of them", keys=POLICY_KEYS),
    "riu": Use("What the radio infill unit with that `id` does by itself", keys=POLICY_KEYS),
    "sa_peer": Use(
        "What the lab sends to the safety layer, as its peer", [*words_of(PeerAction)], SaPeerModel.keys()
    ),
    "sa_user": Use(
        "What the lab asks of the safety layer, as its user", [*words_of(Request)], SaUserModel.keys()
    ),
}
OF_MESSAGES = {
    "rbc": Use("The RBC that sends or receives a radio message, as NID_C/NID_RBC"),
    "riu": Use("The radio infill unit that sends or receives a radio message, as NID_C/NID_RIU"),
    "system_version": Use("With 1, a radio message has the variables of SUBSET-026 §6.5.1"),
    "sa_pdu": Use("A SaPDU that the safety layer sends", [*words_of(Mti)]),
    "sa_user": Use("An indication of the safety layer to its user", [*words_of(Indication)]),
    "transport": Use(
        "What the safety layer does to its connection", ["opened", "released", "released_without_di"]
    ),
}
_STEPS = {
    "rbc": "{rbc: {id: 352/1616, system_version: 1.1}, expect: {radio-155: {}, rbc: 352/1616}, within: 60s}",
    "riu": "{riu: {id: 352/7, connect: true}, expect: {radio-153: {}, riu: 352/7}, within: 60s}",
    "system_version": "{expect: {radio-132: {Q_TRACKDEL: 1}, system_version: 1}, within: 5s}",
    "sa_peer": "{sa_peer: {send: AU2, mac: wrong}, expect: {sa_pdu: DI}, within: 5s}",
    "sa_user": "{sa_user: Sa-CONN.req, expect: {sa_user: Sa-CONN.conf}, within: 5s}",
    "sa_pdu": "{sa_peer: AU2, expect: {sa_pdu: AU3}, within: 5s}",
    "transport": "{sa_user: Sa-DISC.req, expect: {transport: released}, within: 5s}",
}
RADIO_KEYS = tuple(_STEPS)


def radio_key_summary(key: str) -> str:
    places = (("In a message or a check", OF_MESSAGES), ("As an input", INPUTS))
    return " ".join(f"{place}: {uses[key]}" for place, uses in places if key in uses)


def radio_key_lines(key: str) -> Iterator[str]:
    yield "\nA step to paste under `onboard`, with values to replace:\n"
    yield f"  - {_STEPS[key]}"
