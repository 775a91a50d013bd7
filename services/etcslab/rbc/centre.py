"""The lab's RBCs and radio infill units, and its orders to them. Each exists once the train has called it."""

from ertms.airgap.variables import m_version_named
from etcslab.rbc.messages import HIGHEST_SPEED_KMH, LONGEST_AUTHORITY_M
from etcslab.rbc.unit import Unit
from labcore.emulation.emulator import Emulator, earliest
from labcore.events import Event
from labcore.events.power import OnboardPower
from labcore.events.trackside import (
    RadioConnect,
    RadioData,
    RadioDisconnect,
    RadioEnd,
    RadioPeer,
    RbcPolicy,
    RbcRefusal,
    RbcSend,
    case_name,
)


def _objection(policy: RbcPolicy) -> str:
    if not 0 <= policy.authority_m <= LONGEST_AUTHORITY_M:
        return f"authority_m is {policy.authority_m}, not 0 to {LONGEST_AUTHORITY_M}"
    if not 0 <= policy.line_speed_kmh <= HIGHEST_SPEED_KMH:
        return f"line_speed_kmh is {policy.line_speed_kmh}, not 0 to {HIGHEST_SPEED_KMH}"
    try:
        m_version_named(policy.system_version)
    except ValueError as error:
        return str(error)
    return ""


class RadioBlockCentre(Emulator):
    listens = (RadioConnect, RadioData, RadioDisconnect, RbcPolicy, RbcSend, OnboardPower)

    def __init__(self) -> None:
        self._policies: dict[RadioPeer | None, RbcPolicy] = {None: RbcPolicy()}
        self._units: dict[RadioPeer, Unit] = {}
        """By the name that the train calls."""

    def handle(self, now_us: int, event: Event) -> list[Event]:
        match event:
            case RadioConnect(RadioEnd.TRAIN, peer):
                unit = self._units.setdefault(peer, Unit(peer))
                return unit.answer_call(now_us, self._policy_of(peer))
            case RadioData(RadioEnd.TRAIN, data, peer) if peer in self._units:
                return self._units[peer].receive(now_us, data, self._policy_of(peer))
            case RadioDisconnect(RadioEnd.TRAIN, peer) if peer in self._units:
                self._units[peer].disconnect(now_us)
            case OnboardPower(on=False):
                for unit in self._units.values():
                    unit.disconnect(now_us)
            case RbcPolicy():
                return self._adopt(now_us, event)
            case RbcSend():
                return [self._carry_out(now_us, event)]
        return []

    @property
    def deadline_us(self) -> int | None:
        return earliest(*(unit.deadline_us for unit in self._units.values()))

    def tick(self, now_us: int) -> list[Event]:
        return [event for unit in self._units.values() for event in unit.tick(now_us)]

    def _policy_of(self, peer: RadioPeer) -> RbcPolicy:
        return self._policies.get(case_name(peer), self._policies[None])

    def _adopt(self, now_us: int, policy: RbcPolicy) -> list[Event]:
        if objection := _objection(policy):
            return [RbcRefusal(objection)]
        self._policies[policy.peer] = policy
        outputs: list[Event] = []
        for peer, unit in self._units.items():
            if unit.connected and not self._policy_of(peer).connect:
                unit.disconnect(now_us)
                outputs.append(RadioDisconnect(RadioEnd.RBC, peer))
        return outputs

    def _carry_out(self, now_us: int, order: RbcSend) -> Event:
        units = [
            unit
            for peer, unit in self._units.items()
            if unit.connected and order.peer in (None, case_name(peer))
        ]
        if not units:
            whose = f"between {order.peer} and" if order.peer else "to"
            return RbcRefusal(f"the message is not sent: there is no safe connection {whose} the train")
        first = min(units, key=lambda unit: (unit.peer.infill, not unit.in_session, unit.initiated_us))
        return first.carry_out(now_us, order)
