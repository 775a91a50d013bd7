"""The system status messages that the display shows (026 §4.7.2)."""

from ertms.modes import Mode
from etcslab.evc.procedures.mode_transitions import ModeTransitions
from etcslab.evc.procedures.train_data_change import TrainDataChange
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.route_suitability import RouteSuitability
from etcslab.evc.stored.track_description import TrackDescription
from etcslab.evc.supervision.brake_demands import BrakeDemands
from etcslab.evc.values.effect import part
from etcslab.evc.values.modes import WITH_AUTHORITY
from etcslab.evc.values.status_messages import StatusMessage
from labcore.emulation.emulator import SECOND_US

_SHOWN_FOR_US = 30 * SECOND_US
_ENTERING = {
    Mode.FS: StatusMessage.ENTERING_FS,  # 026 §4.4.9.1.4
    Mode.OS: StatusMessage.ENTERING_OS,  # 026 §4.4.12.1.7
}


@part
class StatusMessages:
    odometer: Odometer
    mode: StoredMode
    track: TrackDescription
    suitability: RouteSuitability
    brakes: BrakeDemands
    transitions: ModeTransitions
    train_data_change: TrainDataChange

    def __post_init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self._until_us: dict[StatusMessage, int] = {}

    def show_for_a_time(self, message: StatusMessage) -> None:
        self._until_us[message] = self.odometer.now_us + _SHOWN_FOR_US

    def report_malfunction(self) -> None:
        """A balise has sent its default information, 026 §3.16.2.4.9."""
        self.show_for_a_time(StatusMessage.TRACKSIDE_MALFUNCTION)

    def shown(self) -> list[StatusMessage]:
        messages = [self.transitions.trip_reason]
        for cause in self.brakes.causes:
            messages.append(cause.value.message)
        for message, until_us in self._until_us.items():
            if not self.odometer.elapsed(until_us):
                messages.append(message)
        if self.train_data_change.informs:
            messages.append(StatusMessage.TRAIN_DATA_CHANGED)
        if self.mode.current in _ENTERING and not self.track.covers_train():
            messages.append(_ENTERING[self.mode.current])
        if self.suitability.found and self.mode.current in WITH_AUTHORITY:
            messages += self.suitability.messages()
        return list(dict.fromkeys(filter(None, messages)))
