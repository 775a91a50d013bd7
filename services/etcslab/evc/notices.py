"""What the driver is told, and what the driver is asked to acknowledge."""

from enum import Enum

from etcslab.evc.part import Part
from labcore.emulation.emulator import SECOND_US
from labcore.events.display import Acknowledgement

_SHOWN_FOR_US = 30 * SECOND_US
_T_ACK_US = 5 * SECOND_US  # 026 §A.3.1


class Notice(Enum):
    """The system status messages of the DMI, named as their bits in the juridical record."""

    BALISE_READ_ERROR = "Balise read error"
    TRACKSIDE_MALFUNCTION = "Trackside malfunction"
    COMMUNICATION_ERROR = "Communication error"
    ENTERING_FS = "Entering FS"
    ENTERING_OS = "Entering OS"
    RUNAWAY_MOVEMENT = "Runaway movement"
    SH_REFUSED = "SH refused"
    SH_REQUEST_FAILED = "SH request failed"
    TRACKSIDE_NOT_COMPATIBLE = "Trackside not compatible"
    TRAIN_REJECTED = "Train is rejected"
    EOA_PASSED = "Unauthorized passing of EOA / LOA"
    NO_MA_AT_TRANSITION = "No MA received at level transition"
    SR_DISTANCE_EXCEEDED = "SR distance exceeded"
    SH_STOP_ORDER = "SH stop order"
    SR_STOP_ORDER = "SR stop order"
    EMERGENCY_STOP = "Emergency stop"
    RV_DISTANCE_EXCEEDED = "RV distance exceeded"
    NO_TRACK_DESCRIPTION = "No track description"


class Notices(Part):
    """Those that go away after a time."""

    def reset(self) -> None:
        self._until_us: dict[Notice, int] = {}

    def show(self, notice: Notice) -> None:
        self._until_us[notice] = self.kernel.odometer.now_us + _SHOWN_FOR_US

    def shown(self) -> list[Notice]:
        return [
            each for each, until_us in self._until_us.items() if not self.kernel.odometer.elapsed(until_us)
        ]


class Acknowledgements(Part):
    """The driver is shown the oldest request."""

    def reset(self) -> None:
        self._due_us: dict[Acknowledgement, int | None] = {}

    def __contains__(self, kind: Acknowledgement) -> bool:
        return kind in self._due_us

    @property
    def shown(self) -> Acknowledgement | None:
        return next(iter(self._due_us), None)

    def request(self, kind: Acknowledgement) -> None:
        self._due_us.setdefault(kind, None)

    def demand(self, kind: Acknowledgement) -> None:
        """The transition has taken place, so the service brake follows unless the driver answers in time."""
        self._due_us[kind] = self._due_us.get(kind) or self.kernel.odometer.now_us + _T_ACK_US

    def is_demanded(self, kind: Acknowledgement) -> bool:
        return self._due_us.get(kind) is not None

    def withdraw(self, *kinds: Acknowledgement) -> None:
        for kind in kinds:
            self._due_us.pop(kind, None)

    def request_while(self, kind: Acknowledgement, condition: bool) -> None:
        if condition:
            self.request(kind)
        else:
            self.withdraw(kind)

    def overdue(self) -> list[Acknowledgement]:
        return [kind for kind, due_us in self._due_us.items() if self.kernel.odometer.elapsed(due_us)]
