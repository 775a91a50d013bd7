"""National values that wait for their location (026 §3.18.2)."""

from ertms.codec import Values
from etcslab.evc.airgap.system_version import SystemVersion
from etcslab.evc.stored.national_values import DEFAULTS, NationalValues
from etcslab.evc.stored.position import Position
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.stored_data import DeleteBeyond, UseNationalValues
from etcslab.evc.values.trackside import TracksideItem

_NEW_IN_VERSION_2 = ("Q_NVLOCACC", "V_NVLIMSUPERV")
_BRAKING_VALUES = 203


def _start_mm(packet: TracksideItem) -> float:
    return packet.origin_mm + packet.mm("D_VALIDNV")


@part
class NationalValuesChange:
    emit: Emit
    national: NationalValues
    position: Position
    version: SystemVersion

    def __post_init__(self) -> None:
        self.delete()

    def delete(self) -> None:
        self._pending: TracksideItem | None = None

    def delete_beyond(self, limit: DeleteBeyond) -> None:
        if self._pending and _start_mm(self._pending) > limit.location_mm:
            self.delete()

    def take(self, packet: TracksideItem) -> None:
        self._pending = packet
        self.apply_if_due()

    def apply_if_due(self) -> None:
        if (packet := self._pending) is None:
            return
        if packet.is_immediate or self.position.passed(_start_mm(packet), facing=packet.source.facing):
            self.delete()
            countries = frozenset(each["NID_C"] for each in packet.elements("countries") if "NID_C" in each)
            self.emit(UseNationalValues(self._translated(packet), countries))

    def _translated(self, packet: TracksideItem) -> Values:
        """A packet of version 1 leaves some values as they were, 026 §6.6.3.2.3 notes 1, 2 and 16."""
        if packet.source.version > 1:
            return packet.values
        reset = {key: DEFAULTS[key] for key in _NEW_IN_VERSION_2 if self.version.operated == 1}
        braking = packet.neighbours.get(_BRAKING_VALUES)
        renamed = {"Q_NVSBTSMPERM": packet["Q_NVSRBKTRG"]}
        return self.national.values | reset | (braking.values if braking else {}) | packet.values | renamed
