"""The on-board's time limits, SUBSET-059 §5.2.

Whether a response is due at all depends on much that only a case knows. So these judge a response that
comes, from the last input that can have caused it, and leave one that never comes to the cases.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from ertms.stm.connections import Connection
from ertms.stm.states import StateOrder, StmState
from etcslab.cases.verdicts import Verdict
from etcslab.observation.decoding import Medium
from etcslab.observation.observation import Observation
from etcslab.observation.signals import is_left_out
from etcslab.orchestrator.bench.uncertainty import Uncertainty
from etcslab.orchestrator.monitors.violation import Violation, packets_of
from etcslab.results.record import Responses
from labcore.events.display import Action, Display, DriverAction, ObjectKind
from labcore.events.link import LinkClose, LinkData, LinkOpen
from labcore.events.power import OnboardPower, StmPower
from labcore.events.train import Motion, TrainCommands, TrainInputs
from labcore.files.quantities import seconds

Test: TypeAlias = Callable[[Observation], bool]
Numbers: TypeAlias = tuple[int, ...]

_HORIZON_US = 5_000_000
"""Further past its limit than this, an output may as well come from a time-out."""
_NOW = (0, 32767)
_TIU_INPUTS = ("cab", "direction", "traction")
_TIU_COMMANDS = [name for name in TrainCommands.__match_args__ if not name.endswith("_brake")]


def _has(seen: Observation, medium: Medium, numbers: Numbers, values: dict[str, Numbers]) -> bool:
    if seen.content and seen.content.medium is medium:
        for index, packet in enumerate(packets_of(seen)):
            # A status that is as it was answers nothing.
            is_new = packet.number in numbers and index not in seen.repeated
            if is_new and all(packet.values.get(key) in values[key] for key in values):
                return True
    return False


def _stm(*numbers: int, was: StmState | None = None, **values: tuple[int, ...]) -> Test:
    def test(seen: Observation) -> bool:
        event = seen.event
        if not (isinstance(event, LinkData) and _has(seen, Medium.STM, numbers, values)):
            return False
        return was in (None, seen.before.get(f"stm {event.nid_stm}"))

    return test


def _airgap(medium: Medium, number: int, **values: tuple[int, ...]) -> Test:
    return lambda seen: not seen.from_device and _has(seen, medium, (number,), values)


def _order(order: StateOrder, was: StmState | None = None) -> Test:
    return _stm(14, was=was, NID_STMSTATEORDER=(order,))


def _either(*tests: Test) -> Test:
    return lambda seen: any(test(seen) for test in tests)


def _driver(action: Action) -> Test:
    return lambda seen: isinstance(seen.event, DriverAction) and seen.event.action is action


def _changes(kind: type, *keys: str) -> Test:
    return lambda seen: (
        isinstance(seen.event, kind)
        and any(
            key in seen.before and key in seen.after and seen.before[key] != seen.after[key] for key in keys
        )
    )


def _applied(brake: str) -> Test:
    return lambda seen: (
        isinstance(seen.event, TrainCommands) and seen.after.get(brake, False) > seen.before.get(brake, True)
    )


def _shown(kind: ObjectKind) -> Test:
    def test(seen: Observation) -> bool:
        if not isinstance(seen.event, Display) or seen.after.get("mode") != seen.before.get("mode"):
            return False
        if is_left_out(seen.before, "objects") or is_left_out(seen.after, "objects"):
            return False
        changed = set(seen.event.objects) ^ set(seen.before.get("objects", ()))
        # A sound ends by itself.
        return any(
            each.kind is kind and (kind is not ObjectKind.SOUND or each in seen.event.objects)
            for each in changed
        )

    return test


def _active_stm_lost(seen: Observation) -> bool:
    event = seen.event
    if isinstance(event, LinkClose) and event.connection is Connection.CONTROL:
        return bool(seen.before.get(f"stm {event.nid_stm}") == StmState.DA)
    return _stm(15, was=StmState.DA, NID_STMSTATE=(StmState.FA,))(seen)


class Limit(NamedTuple):
    clause: str
    limit_ms: int
    response: str
    trigger: Test
    answer: Test


_HS = _order(StateOrder.HS)
_HS_TO_CS = _order(StateOrder.CS, was=StmState.HS)
_DA = _order(StateOrder.DA)
_DA_TO_CS = _either(_order(StateOrder.CS, was=StmState.DA), _order(StateOrder.CCS))
_AT_BORDER = _airgap(Medium.BALISE, 41, D_LEVELTR=_NOW)
# The border was passed no later than the DMI shows it.
_PAST_BORDER = _changes(Display, "level", "ntc")

LIMITS = (
    Limit("5.2.2.1", 1000, "the TIU status", _changes(TrainInputs, *_TIU_INPUTS), _stm(139)),
    Limit("5.2.3.1", 1000, "the TIU command", _stm(129, 130), _changes(TrainCommands, *_TIU_COMMANDS)),
    Limit("5.2.5.1", 1000, "the emergency brake", _stm(128, M_BIEB_CMD=(1,)), _applied("emergency_brake")),
    Limit("5.2.5.2", 1000, "the service brake", _stm(128, M_BISB_CMD=(0, 1)), _applied("service_brake")),
    Limit("5.2.6.1", 1500, "the button event", _driver(Action.PRESS_BUTTON), _stm(34)),
    Limit("5.2.6.1", 1500, "the button event", _driver(Action.RELEASE_BUTTON), _stm(34)),
    Limit("5.2.6.2", 1500, "the acknowledgement", _driver(Action.ACKNOWLEDGE), _stm(40)),
    Limit("5.2.7.1", 1500, "the button", _stm(32), _shown(ObjectKind.BUTTON)),
    Limit("5.2.7.2", 1500, "the indicator", _stm(35), _shown(ObjectKind.INDICATOR)),
    Limit("5.2.7.3", 1500, "the text", _stm(38), _shown(ObjectKind.STM_TEXT)),
    Limit("5.2.7.4", 1500, "the deletion of the text", _stm(39), _shown(ObjectKind.STM_TEXT)),
    Limit("5.2.7.5", 1500, "the supervision information", _stm(43), _shown(ObjectKind.SUPERVISION)),
    Limit("5.2.7.6", 1500, "the sound", _stm(46), _shown(ObjectKind.SOUND)),
    Limit("5.2.10.1", 1000, "the emergency brake", _active_stm_lost, _applied("emergency_brake")),
    Limit("5.2.10.2", 1500, "the order to DE", _stm(13, NID_STMSTATEREQUEST=(3,)), _order(StateOrder.DE)),
    Limit("5.2.10.3", 1500, "the override status", _driver(Action.OVERRIDE), _stm(7, Q_OVR_STATUS=(1,))),
    Limit("5.2.10.4", 1500, "the override status", _stm(6), _stm(7, Q_OVR_STATUS=(1,))),
    Limit("5.2.10.5", 1500, "the train data", _driver(Action.VALIDATE_TRAIN_DATA), _stm(175)),
    Limit("5.2.10.6", 1500, "the Specific NTC Data", _driver(Action.VALIDATE_NTC_DATA), _stm(180)),
    Limit("5.2.10.7", 1500, "the order to HS", _airgap(Medium.BALISE, 41), _HS),
    Limit("5.2.10.8", 1500, "the order to HS", _airgap(Medium.RADIO, 41), _HS),
    Limit("5.2.10.9", 1500, "the order to HS", _stm(15, was=StmState.HS, NID_STMSTATE=(4,)), _HS),
    Limit("5.2.10.10", 1500, "the order to CS", _airgap(Medium.BALISE, 41), _HS_TO_CS),
    Limit("5.2.10.11", 1500, "the order to CS", _airgap(Medium.RADIO, 41), _HS_TO_CS),
    Limit("5.2.10.12a", 1500, "the order to DA", _AT_BORDER, _DA),
    Limit("5.2.10.12b", 1500, "the ETCS status", _AT_BORDER, _stm(5)),
    Limit("5.2.10.13a", 1500, "the order to DA", _PAST_BORDER, _DA),
    Limit("5.2.10.14", 1500, "the order to DA", _stm(15, was=StmState.DA, NID_STMSTATE=(4,)), _DA),
    Limit("5.2.10.15a", 1500, "the order to CS", _AT_BORDER, _DA_TO_CS),
    Limit("5.2.10.16a", 1500, "the order to CS", _PAST_BORDER, _DA_TO_CS),
    Limit("5.2.10.17", 1500, "the airgap message", _airgap(Medium.BALISE, 44), _stm(45)),
    Limit("5.2.10.20", 1500, "the language", _driver(Action.SELECT_LANGUAGE), _stm(30)),
)


class ResponseTimes:
    def __init__(self, uncertainty: Uncertainty) -> None:
        self._uncertainty = uncertainty
        self._armed: dict[Limit, int] = {}
        self._input_us = 0
        self.timed: dict[str, Responses] = {}

    def see(self, seen: Observation) -> Iterator[Violation]:
        event = seen.event
        if isinstance(event, Motion) or (
            isinstance(event, LinkData) and event.connection is Connection.ODOMETER
        ):
            return
        for limit, since_us in list(self._armed.items()):
            if seen.time_us - since_us > limit.limit_ms * 1000 + _HORIZON_US:
                del self._armed[limit]
            elif seen.from_device and limit.answer(seen):
                del self._armed[limit]
                yield from self._judge(limit, max(since_us, self._input_us), seen.time_us)
        if not seen.from_device:
            self._input_us = seen.time_us
        if not seen.from_device or isinstance(event, LinkClose) or _PAST_BORDER(seen):
            self._armed |= {limit: seen.time_us for limit in LIMITS if limit.trigger(seen)}

    def _judge(self, limit: Limit, since_us: int, until_us: int) -> Iterator[Violation]:
        delay_us, uncertainty_us = until_us - since_us, self._uncertainty.over(since_us, until_us)
        self.timed.setdefault(limit.clause, Responses(limit.limit_ms * 1000)).delays_us.append(delay_us)
        excess_us = delay_us - limit.limit_ms * 1000
        words = (
            f"{limit.response} took {seconds(delay_us)}, and the limit is {seconds(limit.limit_ms * 1000)}"
        )
        if excess_us > uncertainty_us:
            yield Violation(f"059/{limit.clause}", words)
        elif excess_us > -uncertainty_us:
            doubt = f", within the measuring uncertainty of {seconds(uncertainty_us)}"
            yield Violation(f"059/{limit.clause}", words + doubt, Verdict.INCONCLUSIVE)


_CYCLES = {8: ("059/5.2.11.2", 500_000), 9: ("059/5.2.11.3", 5_000_000)}


class OdometerCycles:
    """Checks the odometer's cycles.

    A cycle may be at its very limit, so only a gap that is surely too long counts.
    """

    def __init__(self, uncertainty: Uncertainty) -> None:
        self._uncertainty = uncertainty
        self._last_us: dict[int, int] = {}
        self._closed = False

    def see(self, seen: Observation) -> Iterator[Violation]:
        event = seen.event
        if isinstance(event, OnboardPower | StmPower | LinkClose):
            # No STM may have been there to need it, or to hear it.
            self._last_us.clear()
            self._closed |= isinstance(event, LinkClose)
        elif isinstance(event, LinkOpen) and self._closed:
            # A report that was on its way at the close may have been the last before a pause.
            self._last_us.clear()
            self._closed = False
        elif isinstance(event, LinkData) and event.connection is Connection.ODOMETER:
            for number in (packet.number for packet in packets_of(seen) if packet.number in _CYCLES):
                clause, limit_us = _CYCLES[number]
                last_us = self._last_us.get(number, seen.time_us)
                self._last_us[number] = seen.time_us
                if self._uncertainty.exceeds(last_us, seen.time_us, limit_us):
                    words = f"STM-{number} came {seconds(seen.time_us - last_us)} after the last"
                    yield Violation(clause, f"{words}, and the limit is {seconds(limit_us)}")
