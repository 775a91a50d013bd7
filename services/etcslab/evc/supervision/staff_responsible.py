"""The limits of the mode SR: its speed, its distance, and the groups that may be passed (026 §4.4.11)."""

from ertms.codec import Values
from ertms.modes import Mode
from etcslab.evc.airgap.system_version import SystemVersion
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.national_values import NationalValues
from etcslab.evc.stored.position import Position
from etcslab.evc.values.driver import SrLimitsEntered
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.locations import identities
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
        self._speed_kmh: int | None = None
        self._main_signal: int | None = None
        """The group that ends the loop whose distance was taken."""
        self._passed_signal: int | None = None

    def enter_mode(self, entered: ModeEntered) -> None:
        """The distance counts from where SR begins, 026 §4.4.11.1.3.1."""
        if entered.new is Mode.SR and self._start_mm is None:
            self._start_mm = self.position.front_mm()

    def fall_back_to_national_values(self) -> None:
        """026 §4.4.11.1.6.5."""
        self._distance_mm = self._speed_kmh = None
        self._start_mm = self.position.front_mm() if self.mode.current is Mode.SR else None

    def take_authorisation(self, authorisation: TracksideItem) -> None:
        self._start_mm = self.position.front_mm()
        self._distance_mm = authorisation.mm_or_infinite("D_SR")
        self._groups = authorisation.listed_groups(_SR_LIST)

    def take_entry(self, entered: SrLimitsEntered) -> None:
        """026 §4.4.11.1.3.1 b, §4.4.11.1.6.3 and §4.4.11.1.6.4."""
        self._speed_kmh = entered.speed_kmh
        self._start_mm, self._distance_mm = self.position.front_mm(), 1000.0 * entered.distance_m

    def take_loop_distance(self, packet: TracksideItem) -> None:
        """026 §4.4.11.1.3.1 c and §4.4.11.1.6.7."""
        values, lrbg = packet.values, self.position.lrbg
        first = {key: values.get(f"{key}_2") for key in ("Q_NEWCOUNTRY", "NID_C", "NID_BG")}
        references = [first | {"D_SR": packet["D_SR"]}, *values["references"]]
        main_signal, *groups = identities([values, *references], packet.source.nid_c)
        if main_signal == self._passed_signal:
            return
        self._main_signal = main_signal
        if lrbg and (reference := self._matching(dict(zip(groups, references, strict=True)), lrbg.identity)):
            self._start_mm = self.position.orientation * lrbg.track_mm
            self._distance_mm = packet.mm_or_infinite("D_SR", reference)

    def _matching(self, references: dict[int, Values], lrbg: int) -> Values | None:
        return references.get(lrbg)

    @property
    def speed_kmh(self) -> int:
        return self.national.kmh("V_NVSTFF") if self._speed_kmh is None else self._speed_kmh

    @property
    def distance_mm(self) -> float:
        return self.national.mm("D_NVSTFF") if self._distance_mm is None else self._distance_mm

    @property
    def end_mm(self) -> float:
        start_mm = self.position.front_mm() if self._start_mm is None else self._start_mm
        return start_mm + self.distance_mm

    def take_stop_order(self, order: TracksideItem) -> None:
        """A listed group does not stop the train, except in version 1 (026 §6.6.2.2.2)."""
        listed = order.is_from(self._groups or ())
        if not order["Q_SRSTOP"] and not (listed and self.version.operated > 1):
            self.emit(Trigger.STOP_IF_IN_SR)

    def note_main_signal(self, identity: TracksideItem) -> None:
        if self._main_signal is not None and identity.is_from({self._main_signal}):
            self._passed_signal = self._main_signal

    def check_group(self, identity: TracksideItem) -> None:
        if self.mode.current is Mode.SR and self._groups is not None and not identity.is_from(self._groups):
            self.emit(Trigger.NOT_IN_SR_LIST)
