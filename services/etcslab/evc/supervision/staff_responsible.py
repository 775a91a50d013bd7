"""The limits of the mode SR: its distance, and the groups that may be passed (026 §4.4.11)."""

from ertms.modes import Mode
from etcslab.evc.airgap.system_version import SystemVersion
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.national_values import NationalValues
from etcslab.evc.stored.position import Position
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.trackside import TracksideItem
from etcslab.evc.values.transitions import ModeEntered, Trigger

_SR_LIST = 63


@part
class StaffResponsibleLimits:
    emit: Emit
    mode: StoredMode
    national: NationalValues
    position: Position
    version: SystemVersion

    def __post_init__(self) -> None:
        self.delete()

    def delete(self) -> None:
        self._start_mm: float | None = None
        self._distance_mm: float | None = None
        """None is the national value."""
        self._groups: frozenset[int] | None = None

    def enter_mode(self, entered: ModeEntered) -> None:
        """The distance counts from where SR begins, 026 §4.4.11.1.3.1."""
        if entered.new is Mode.SR and self._start_mm is None:
            self._start_mm = self.position.front_mm()

    def fall_back_to_national_distance(self) -> None:
        """026 §4.4.11.1.6.5."""
        self._distance_mm = None
        self._start_mm = self.position.front_mm() if self.mode.current is Mode.SR else None

    def take_authorisation(self, authorisation: TracksideItem) -> None:
        self._start_mm = self.position.front_mm()
        self._distance_mm = authorisation.mm_or_infinite("D_SR")
        self._groups = authorisation.listed_groups(_SR_LIST)

    @property
    def end_mm(self) -> float:
        start_mm = self.position.front_mm() if self._start_mm is None else self._start_mm
        return start_mm + (self.national.mm("D_NVSTFF") if self._distance_mm is None else self._distance_mm)

    def take_stop_order(self, order: TracksideItem) -> None:
        """A listed group does not stop the train, except in version 1 (026 §6.6.2.2.2)."""
        listed = order.is_from(self._groups or ())
        if not order["Q_SRSTOP"] and not (listed and self.version.operated > 1):
            self.emit(Trigger.STOP_IF_IN_SR)

    def check_group(self, identity: TracksideItem) -> None:
        if self.mode.current is Mode.SR and self._groups is not None and not identity.is_from(self._groups):
            self.emit(Trigger.NOT_IN_SR_LIST)
