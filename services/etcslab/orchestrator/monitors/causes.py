"""What the DMI shows of an STM has a cause. Whether something is due at all is for a case to say."""

from __future__ import annotations

from collections.abc import Iterator

from ertms.stm.connections import Connection
from ertms.stm.states import StmState
from etcslab.observation.observation import Observation
from etcslab.orchestrator.bench.uncertainty import Uncertainty
from etcslab.orchestrator.monitors.known_values import UNLIMITED_US
from etcslab.orchestrator.monitors.states import CROSSING_US
from etcslab.orchestrator.monitors.violation import Violation, packets_of
from labcore.events.display import Action, Display, DriverAction, ObjectKind
from labcore.events.link import LinkClose, LinkData
from labcore.events.power import OnboardPower, StmPower
from labcore.files.quantities import seconds

_DATA_NEED = 181
_ASKED_BY = {
    ObjectKind.STM_NEEDS_DATA: (_DATA_NEED, "035/10.7.3.4"),
    ObjectKind.NTC_FIELD: (179, "035/10.7.4.6"),
}
_CONFIGURED = (StmState.CO, StmState.CS, StmState.HS, StmState.DA)  # §10.14.1.2


class Requests:
    """A message that only an STM's own packet can bring about."""

    def __init__(self) -> None:
        self._sent: set[tuple[int, int]] = set()

    def see(self, seen: Observation) -> Iterator[Violation]:
        event = seen.event
        if isinstance(event, LinkData) and not seen.from_device:
            for packet in packets_of(seen):
                if packet.number != _DATA_NEED or packet["Q_DATAENTRY"]:
                    self._sent.add((event.nid_stm, packet.number))
        elif isinstance(event, Display):
            for each in event.objects:
                if each.kind in _ASKED_BY and each.nid_stm is not None:
                    number, clause = _ASKED_BY[each.kind]
                    if (each.nid_stm, number) not in self._sent:
                        words = f"the DMI shows {each.kind} for STM {each.nid_stm}"
                        yield Violation(clause, f"{words}, which has not asked for that with STM-{number}")


class Failures:
    """An STM is not shown as failed while it has given no cause, 035 §10.14.1.

    Only one that has been connected throughout is judged, since the lab cannot see an order to any other.
    """

    def __init__(self, uncertainty: Uncertainty) -> None:
        self._uncertainty = uncertainty
        self.attended = False
        """The lab does not know when an operator validates the train data."""
        self._configured_us: dict[int, int | None] = {}
        """Since when each STM that has reported is in one of those states."""
        self._excused: set[int] = set()
        self._validated_us: int | None = None
        self._shown_us: dict[int, int] = {}

    def see(self, seen: Observation) -> Iterator[Violation]:
        event = seen.event
        if isinstance(event, LinkData) and event.connection is not Connection.ODOMETER:
            self._follow(seen, event.nid_stm)
        elif isinstance(event, LinkClose) or (isinstance(event, StmPower) and not event.on):
            self._excused.add(event.nid_stm)
        elif isinstance(event, OnboardPower) and not event.on:
            self._excused.update(self._configured_us)
        elif isinstance(event, DriverAction) and event.action is Action.VALIDATE_TRAIN_DATA:
            self._validate(seen.time_us)
        elif isinstance(event, Display):
            for each in event.objects:
                if each.kind is ObjectKind.STM_FAILED and each.nid_stm is not None:
                    self._shown_us.setdefault(each.nid_stm, seen.time_us)
                    if self.attended or each.nid_stm not in self._configured_us:
                        self._excused.add(each.nid_stm)
        # The message may be ahead of the order to FA.
        for nid_stm, shown_us in self._shown_us.items():
            if nid_stm not in self._excused and self._is_past(shown_us, seen):
                self._excused.add(nid_stm)
                words = f"STM {nid_stm} was shown as failed at {seconds(shown_us)}"
                yield Violation("035/10.14.1.1", f"{words}, but it has not reported FA or been ordered to FA")

    def _is_past(self, time_us: int, seen: Observation) -> bool:
        return self._uncertainty.exceeds(time_us, seen.time_us, UNLIMITED_US)

    def _validate(self, time_us: int) -> None:
        self._validated_us = time_us
        settled_us = self._uncertainty.before(time_us, CROSSING_US)
        for nid_stm, since_us in self._configured_us.items():
            if since_us is None or since_us > settled_us:
                self._excused.add(nid_stm)

    def _follow(self, seen: Observation, nid_stm: int) -> None:
        state, validated_us = seen.after.get(f"stm {nid_stm}"), self._validated_us
        failed = any(each.values.get("NID_STMSTATE") == StmState.FA for each in packets_of(seen))
        late = nid_stm not in self._configured_us and validated_us is not None
        if failed or late or state == StmState.FA:
            self._excused.add(nid_stm)
        if state in _CONFIGURED:
            self._configured_us[nid_stm] = self._configured_us.get(nid_stm) or seen.time_us
            return
        self._configured_us[nid_stm] = None
        if validated_us is not None and not self._is_past(validated_us, seen):
            self._excused.add(nid_stm)
