"""The test messages that go once, before the on-board is powered (094 §6.4.4.1.2, §6.4.6.1.2, §6.4.7.1.2)."""

from __future__ import annotations

from ertms.codec import CodecError, Values, Variable
from etcslab.test_adaptor.language import Datagram, decode, encode
from etcslab.test_adaptor.messages import KINDS
from labcore.files.mistakes import Mistake, located, suggest
from labcore.files.models import choose
from labcore.files.nodes import place_of
from labcore.labfile.attachments import TestAdaptor

_DEFAULTS: dict[str, Values] = {
    "TIU-2-I-1": {item.key: "not_active" for item in KINDS["TIU-2-I-1"].items if isinstance(item, Variable)},
    "TIU-2-I-2": {"P_BRAKEPRESSURE": 50},
    "TIU-3-I-1": {"M_TRAINDATAENTRYTYPE": "flexible"},
    # The on-board then trusts no position or level that an earlier execution has left.
    "CMD-1": {"M_COLDMOVEMENT": "moved"},
    "TDA-1": {"M_TRAINDATAENTRYTYPE": "flexible"},
}
_SETTABLE = {
    name: name
    for name, kind in KINDS.items()
    if kind.is_input and kind.socket not in ("sim", "odo") and name != "TIU-1-I-1"
}


def _check(datagram: Datagram) -> None:
    """Raises ValueError."""
    for item in KINDS[datagram.name].items:
        if isinstance(item, Variable):
            value = datagram.values.get(item.key)
            if isinstance(value, str) and value not in item.names.values():
                hint = suggest(value, item.names.values()) or "; write a number"
                raise ValueError(f"{value} is no value of {item.name}{hint}")
    try:
        sent = decode(encode(datagram)).values
    except CodecError as error:
        raise ValueError(str(error)) from None
    for key in datagram.values:
        if key not in sent:
            raise ValueError(f"this {datagram.name} has no variable {key}{suggest(key, sent)}")


def presets(adaptor: TestAdaptor) -> list[Datagram]:
    """Raises Mistake."""
    chosen = {name: dict(values) for name, values in _DEFAULTS.items() if KINDS[name].socket in adaptor.ports}
    for written, values in adaptor.messages.items():
        place = place_of(adaptor.raw("messages"), written, adaptor.where("messages"))
        with located(place):
            name = choose(written, _SETTABLE, "test message that a lab file can set")
        if KINDS[name].socket not in adaptor.ports:
            raise Mistake(place, f"{name} needs the port `{KINDS[name].socket}`")
        chosen[name] = chosen.get(name, {}) | values
        with located(place):
            _check(Datagram(name, chosen[name]))
    return [Datagram(name, chosen[name]) for name in KINDS if name in chosen]
