"""The inputs and checks with which a case tests the radio's safety layer, after SUBSET-092-2."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from ertms.euroradio import pdus
from ertms.euroradio.identities import UNKNOWN_ID, ApplicationType, Identity, IdType
from ertms.euroradio.pdus import Mti
from ertms.stm.connections import Party
from etcslab.cases.context import OPTION, Context
from etcslab.cases.model import Octet, SaData, SaPeerModel, SaUserModel
from etcslab.cases.patterns import EventPattern
from etcslab.cases.plan import GiveToLayer
from etcslab.cases.scope import Scope
from etcslab.observation.observation import Observation
from labcore.events.safety_layer import (
    Heard,
    Indication,
    PeerAction,
    PeerHeard,
    PeerOrder,
    Request,
    SaIndication,
    SaRequest,
)
from labcore.files.mistakes import Mistake, Place
from labcore.files.models import Model, one_of
from labcore.files.nodes import Map

SUBJECTS = ("sa_pdu", "sa_user", "transport")

_HEADER = ("ety", "mti", "df", "length")
_KEYS: dict[object, tuple[str, ...]] = {
    PeerAction.AU1: (*_HEADER, "sa", "saf"),
    PeerAction.AU2: (*_HEADER, "sa", "saf", "mac"),
    PeerAction.AU3: (*_HEADER, "mac"),
    PeerAction.AR: (*_HEADER, "mac"),
    PeerAction.DT: (*_HEADER, "data", "mac"),
    PeerAction.DI: (*_HEADER, "reason", "sub_reason"),
    Request.CONNECT: ("called", "application_type"),
    Request.DATA: ("data",),
    Request.DISCONNECT: ("sub_reason",),
    Indication.DATA: ("data",),
    Indication.DISCONNECT: ("reason", "sub_reason"),
    Indication.REPORT: ("reason", "sub_reason"),
    Mti.AU1: ("called",),
    Mti.DT: ("data",),
    Mti.DI: ("reason", "sub_reason"),
    "released": ("reason", "sub_reason"),
}
_ONLY_AGAINST: dict[object, Party] = {
    **dict.fromkeys((PeerAction.AU2, PeerAction.AR, Mti.AU1, Mti.AU3, "other"), Party.ONBOARD),
    **dict.fromkeys((Request.CONNECT, Indication.CONFIRM, "opened"), Party.ONBOARD),
    **dict.fromkeys((PeerAction.AU1, PeerAction.AU3, Mti.AU2, Mti.AR, "without_key"), Party.RBC),
    **dict.fromkeys((Request.RESPOND, Indication.CONNECT), Party.RBC),
}
_SHOWN_OCTETS = 12
_LISTED = BeforeValidator(lambda given: given if isinstance(given, list) else [given])


def _name(kind: object) -> str:
    return kind.name if isinstance(kind, Mti) else str(kind)


def _check_fit(model: Model, head: str, kinds: Collection[object], scope: Scope, *words: object) -> None:
    side = scope.context.side
    if side is Party.STM:
        raise Mistake(model.where(), "an STM has no radio")
    for each in (*kinds, *words):
        if _ONLY_AGAINST.get(each, side) is not side:
            cause = f"this {_name(each)} belongs only where the {_ONLY_AGAINST[each]} is under test"
            raise Mistake(model.where(), cause)
    for key in model.given():
        if key != head and not any(key in _KEYS.get(kind, ()) for kind in kinds):
            raise Mistake(model.where(key), f"{' or '.join(map(_name, kinds))} takes no `{key}`")


def _data_words(data: bytes) -> str:
    shown = data[:_SHOWN_OCTETS].hex(" ")
    return f"{shown} … ({len(data)} octets)" if len(data) > _SHOWN_OCTETS else shown or "none"


def _words(name: str, fields: dict[str, Any]) -> str:
    given = {key: _data_words(each) if isinstance(each, bytes) else each for key, each in fields.items()}
    listed = ", ".join(f"{key}={each}" for key, each in given.items() if each is not None)
    return f"{name} ({listed})" if listed else name


def _written(model: Model, head: str) -> dict[str, Any]:
    return {key: getattr(model, key) for key in model.given() if key != head}


def _option(scope: Scope, name: str) -> Any:
    return scope.context.ask(Context.option, OPTION + name)


def _rbc(scope: Scope) -> Identity:
    return Identity.of_rbc(_option(scope, "nid_c"), _option(scope, "nid_rbc"))


def read_peer_input(node: Any, place: Place, scope: Scope) -> GiveToLayer:
    given = SaPeerModel.read(node, place)
    _check_fit(given, "send", [given.send], scope, given.sa)
    order = PeerOrder(
        *(given.send, given.ety, given.mti, given.df == "wrong", given.sa, given.saf),
        *(given.mac == "wrong", given.length, given.data, given.reason, given.sub_reason),
    )
    return GiveToLayer(order, f"peer: {_words(given.send, _written(given, 'send'))}")


def read_user_input(node: Any, place: Place, scope: Scope) -> GiveToLayer:
    given = SaUserModel.read(node, place)
    kind = given.primitive
    _check_fit(given, "primitive", [kind], scope)
    if kind is Request.DATA and len(given.data) not in pdus.DATA_BYTES:
        raise Mistake(place, f"{kind} needs `data` of 1 to 1023 octets (037 §5.3.1.3)")
    request = SaRequest(
        kind, sub_reason=given.sub_reason if kind is Request.DISCONNECT else None, data=given.data
    )
    if kind is Request.CONNECT:
        called = Identity(IdType.RBC, UNKNOWN_ID) if given.called == "unknown" else _rbc(scope)
        application_type = (
            ApplicationType.LEVEL_2_3 if given.application_type is None else given.application_type
        )
        request = SaRequest(kind, int(called.id_type), called.etcs_id, int(application_type))
    return GiveToLayer(request, f"user: {_words(kind, _written(given, 'primitive'))}")


class _Values(Model):
    reason: Octet | None = None
    sub_reason: Octet | None = None
    data: SaData | None = None


class _Pdu(_Values):
    sa_pdu: Annotated[list[Annotated[Mti, one_of(Mti, "SaPDU")]], Field(min_length=1), _LISTED]
    called: Literal["rbc", "unknown"] | None = None


class _User(_Values):
    sa_user: Annotated[
        list[Annotated[Indication, one_of(Indication, "indication")]], Field(min_length=1), _LISTED
    ]


class _Transport(Model):
    transport: Literal["opened", "released", "released_without_di"]
    reason: Octet | None = None
    sub_reason: Octet | None = None


def _read(event: PeerHeard | SaIndication) -> tuple[object, dict[str, Any]]:
    """The kind of an output, and the values that such an output has."""
    if isinstance(event, SaIndication):
        connects = event.primitive in (Indication.CONNECT, Indication.CONFIRM)
        keys = ("id_type", "etcs_id") if connects else _KEYS[event.primitive]
        return event.primitive, {key: getattr(event, key) for key in keys}
    if event.kind is Heard.OPENING:
        return "opened", {}
    if not event.pdu:
        return "released_without_di" if event.kind is Heard.RELEASE else "no user data", {}
    pdu, mti = event.pdu, pdus.mti_of(event.pdu)
    if reason := pdus.unpack_disconnect(pdu):
        return Mti.DI, {"reason": reason.code, "sub_reason": reason.sub}
    values: dict[Mti, dict[str, Any]] = {
        Mti.AU1: {"called": event.called},
        Mti.DT: {"data": pdu[1 : -pdus.MAC_BYTES]},
    }
    return next(((each, values.get(each, {})) for each in Mti if each == mti), (f"MTI {mti}", {}))


_TRANSPORT_WORDS = {
    "opened": "a transport connection",
    "released": "T-DISC.req",
    "released_without_di": "T-DISC.req without DI",
    "DI": "T-DISC.req with DI",
}
_AT_ANY_TIME = (Mti.DT, Indication.REPORT, "opened")
"""An application sends when it likes, and any error may be reported (037 §7.3.3.4.1)."""


def _kind_words(kind: object) -> str:
    return _TRANSPORT_WORDS.get(_name(kind), _name(kind))


@dataclass
class LayerPattern(EventPattern):
    """An output of the layer. Each value is asked of those of the kinds that have it."""

    source: type[PeerHeard | SaIndication]
    kinds: tuple[object, ...]
    values: dict[str, Any]
    forbidden: bool = False
    """A SaPDU is then found even if it has flaws."""
    strict = True

    @property
    def words(self) -> str:
        return _words(" or ".join(map(_kind_words, self.kinds)), self.values)

    def _own(self, seen: Observation, claimed: Collection[int]) -> PeerHeard | SaIndication | None:
        return seen.event if isinstance(seen.event, self.source) and not claimed else None

    def match(self, seen: Observation, captured: dict[str, int], claimed: Collection[int]) -> set[int] | None:
        if (event := self._own(seen, claimed)) is None:
            return None
        kind, values = _read(event)
        if isinstance(event, PeerHeard):
            if "released" in self.kinds:
                return {0} if event.kind is Heard.RELEASE else None
            if event.flaws and not self.forbidden:
                return None
        same = all(values[key] == each for key, each in self.values.items() if key in values)
        return {0} if kind in self.kinds and same else None

    def resembles(self, seen: Observation) -> bool:
        if (event := self._own(seen, seen.claimed)) is None:
            return False
        kind = _read(event)[0]
        return kind in self.kinds or (kind not in _AT_ANY_TIME and self.kinds != (Indication.REPORT,))

    def describe(self, seen: Observation) -> str:
        assert isinstance(seen.event, PeerHeard | SaIndication)
        kind, values = _read(seen.event)
        flaws = seen.event.flaws if isinstance(seen.event, PeerHeard) else ""
        return _words(_kind_words(kind), values) + f", but {flaws}," * bool(flaws)


def read_layer_pattern(key: str, node: Map, place: Place, scope: Scope) -> LayerPattern:
    if key == "transport":
        transport = _Transport.read(node, place)
        _check_fit(transport, key, [transport.transport], scope)
        of_di = {k: v for k, v in _written(transport, key).items() if v is not None}
        kinds = ("released_without_di", Mti.DI) if of_di else (transport.transport,)
        return LayerPattern(PeerHeard, kinds, of_di)
    if key == "sa_pdu":
        pdu = _Pdu.read(node, place)
        _check_fit(pdu, key, pdu.sa_pdu, scope)
        values = _written(pdu, key)
        if pdu.called:
            values["called"] = UNKNOWN_ID if pdu.called == "unknown" else _rbc(scope).etcs_id
        return LayerPattern(PeerHeard, tuple(pdu.sa_pdu), {k: v for k, v in values.items() if v is not None})
    user = _User.read(node, place)
    _check_fit(user, key, user.sa_user, scope)
    return LayerPattern(
        SaIndication, tuple(user.sa_user), {k: v for k, v in _written(user, key).items() if v is not None}
    )


def as_checked(pattern: LayerPattern, is_expected: bool, scope: Scope) -> LayerPattern:
    """An expected connection must name the peer. A forbidden output counts whatever else is wrong with it."""
    values = dict(pattern.values)
    if is_expected and not {Indication.CONNECT, Indication.CONFIRM}.isdisjoint(pattern.kinds):
        is_rbc = scope.context.side is Party.RBC
        peer = Identity(IdType.ENGINE, _option(scope, "nid_engine")) if is_rbc else _rbc(scope)
        values |= {"id_type": int(peer.id_type), "etcs_id": peer.etcs_id}
    return LayerPattern(pattern.source, pattern.kinds, values, forbidden=not is_expected)
