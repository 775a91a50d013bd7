"""Rules that the device must keep in every execution, whatever the case checks."""

from __future__ import annotations

from collections.abc import Iterator

from ertms.stm.connections import Connection, Party
from etcslab.observation.observation import Observation
from etcslab.orchestrator.bench.uncertainty import Uncertainty
from etcslab.orchestrator.monitors import language
from etcslab.orchestrator.monitors.agreement import Agreement
from etcslab.orchestrator.monitors.causes import Failures, Requests
from etcslab.orchestrator.monitors.data_limits import Baseline2Limits, DataLimits
from etcslab.orchestrator.monitors.entries import Statuses, Validations
from etcslab.orchestrator.monitors.odometer import Odometer
from etcslab.orchestrator.monitors.states import OnboardStates, StmStates
from etcslab.orchestrator.monitors.time_limits import OdometerCycles, ResponseTimes
from etcslab.orchestrator.monitors.trackside_data import AirgapData, NationalValues
from etcslab.orchestrator.monitors.version_check import VersionCheck
from etcslab.orchestrator.monitors.violation import Monitor, Violation
from labcore.events.link import LinkData
from labcore.events.train import JuridicalRecord

# The odometer's multicast and the records are most of what is observed, so those that never read them are
# spared them. A packet that strays into the multicast breaks a rule of the language.
_FOR_NEITHER = (
    OnboardStates,
    ResponseTimes,
    Statuses,
    Validations,
    NationalValues,
    AirgapData,
    Requests,
    DataLimits,
)
_NOT_FOR_ODOMETER = (*_FOR_NEITHER, VersionCheck)
_NOT_FOR_RECORDS = (*_FOR_NEITHER, Odometer, OdometerCycles)


class Monitors:
    def __init__(self, side: Party, baseline: int, uncertainty: Uncertainty) -> None:
        self._baseline = baseline
        self._statuses = Statuses(uncertainty)
        self._failures = Failures(uncertainty)
        self.response_times = ResponseTimes(uncertainty)
        self._monitors: list[Monitor] = [StmStates(baseline)]
        if side is Party.ONBOARD:
            self._monitors = [OnboardStates(baseline, uncertainty)]
        elif baseline == 3:
            self._monitors.append(VersionCheck())
        # SUBSET-059 v3.1.0 binds only an on-board of Baseline 3, and no text gives the other's codes.
        if side is Party.ONBOARD and baseline == 3:
            kinds = (OdometerCycles, Odometer, Validations, Agreement)
            self._monitors += [self.response_times, *(kind(uncertainty) for kind in kinds), self._statuses]
            self._monitors += [NationalValues(), AirgapData(), Requests(), self._failures]
        self._monitors += [DataLimits() if baseline == 3 else Baseline2Limits()]
        self._for_odometer = [each for each in self._monitors if not isinstance(each, _NOT_FOR_ODOMETER)]
        self._for_records = [each for each in self._monitors if not isinstance(each, _NOT_FOR_RECORDS)]

    def operator_attends(self) -> None:
        """Stops comparing entries, since the lab cannot tell what an operator enters, or when."""
        self._statuses.attended = self._failures.attended = True

    def link_disturbed(self) -> None:
        """Stops the monitors that need to know what the device has been told, and when."""
        self._monitors, self._for_odometer, self._for_records = [], [], []

    def see(self, seen: Observation) -> Iterator[Violation]:
        event, monitors = seen.event, self._monitors
        if isinstance(event, LinkData) and event.connection is Connection.ODOMETER:
            monitors = self._for_odometer
        elif isinstance(event, JuridicalRecord) and seen.from_device:
            monitors = self._for_records
        yield from language.violations(seen, self._baseline)
        for monitor in monitors:
            yield from monitor.see(seen)
