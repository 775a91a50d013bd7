"""The other ways through the start of mission, 026 §5.4.3.2."""

from ertms.modes import Level
from etcslab.evc.procedures.windows import Windows
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.stored.train_interface import TrainInterface
from etcslab.evc.values.locations import BaliseGroup
from labcore.emulation.emulator import SECOND_US
from labcore.emulation.liberties import Liberty
from labcore.events.display import Action, Window
from labcore.events.train import ColdMovement

_REGISTRATION_US = 38 * SECOND_US  # It has failed after 40 s, 026 §A.3.1.
_LAST_GROUP = 1 << 14 | 16_000
_LAST_GROUP_MM = -50_000.0


class _NumberAfterTrainData(Windows):
    """S1 and S13 ask for the running number. S10 need only let the driver enter it again."""

    def actions(self, window: Window) -> tuple[Action, ...]:
        enabled = super().actions(window)
        if self.mission.starting and window is Window.MAIN and not self.data.running_number_valid:
            return tuple(each for each in enabled if each is not Action.ENTER_RUNNING_NUMBER)
        return enabled


class _RegistersSlowly(Windows):
    """S3 offers an RBC only once the mobile terminal is registered."""

    train: TrainInterface

    def actions(self, window: Window) -> tuple[Action, ...]:
        enabled, registered_us = super().actions(window), self.train.switched_us + _REGISTRATION_US
        if Action.CONTACT_RBC in enabled and not self.odometer.elapsed(registered_us):
            return tuple(each for each in enabled if each is not Action.CONTACT_RBC)
        return enabled


# The last mission ended in level 1, and the train has not moved since. So D2 leads past the level.


def _has_stood(odometer: Odometer, train: TrainInterface) -> bool:
    return not odometer.reading_mm and train.inputs.cold_movement in (None, ColdMovement.NOT_MOVED)


class _RemembersPosition(Position):
    train: TrainInterface
    _has_woken = False

    def wake(self) -> None:
        super().wake()
        if not self._has_woken and _has_stood(self.odometer, self.train):
            accuracy_mm = self.national.accuracy_mm
            self._take_as_lrbg(BaliseGroup(_LAST_GROUP, _LAST_GROUP_MM, _LAST_GROUP_MM, 1, 1, accuracy_mm))
        self._has_woken = True


class _RemembersLevel(StoredLevel):
    odometer: Odometer
    train: TrainInterface
    _has_woken = False

    def wake(self) -> None:
        super().wake()
        if not self._has_woken and _has_stood(self.odometer, self.train):
            self.current, self.valid = Level.L1, True
        self._has_woken = True


# fmt: off
OFFERED = [
    Liberty("running_number_after_train_data", "026/5.4.5.3c",
        "Takes the first running number with the driver's identity or after the train data, and not between",
        [_NumberAfterTrainData]),
    Liberty("registers_radio_slowly", "026/5.4.3.2",
        "Offers no RBC for the first 38 s, while its radio registers",
        [_RegistersSlowly], groups=["late RBC button"]),
    Liberty("remembers_level_and_position", "026/4.11.1.1",
        "Wakes with a valid position in level 1, and so does not ask for the level",
        [_RemembersPosition, _RemembersLevel]),
]
# fmt: on
