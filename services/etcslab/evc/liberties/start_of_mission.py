"""The other ways through the start of mission, 026 §5.4.3.2."""

from ertms.modes import Level, Mode
from etcslab.evc.driver import Driver
from etcslab.evc.mission import Mission
from etcslab.evc.position import Group
from labcore.emulation.emulator import SECOND_US
from labcore.emulation.liberties import Liberty
from labcore.events.display import Action, Window

_REGISTRATION_US = 38 * SECOND_US  # It has failed after 40 s, 026 §A.3.1.
_LAST_GROUP = 1 << 14 | 16_000
_LAST_GROUP_MM = -50_000.0


class _NumberAfterTrainData(Driver):
    """S1 and S13 ask for the running number. S10 need only let the driver enter it again."""

    def offers(self) -> tuple[Action, ...]:
        k, offered = self.kernel, super().offers()
        if k.mission.starting and self.window is Window.MAIN and not k.data.running_number_valid:
            return tuple(each for each in offered if each is not Action.ENTER_RUNNING_NUMBER)
        return offered


class _RegistersSlowly(Driver):
    """S3 offers an RBC only once the mobile terminal is registered."""

    def offers(self) -> tuple[Action, ...]:
        odometer, offered = self.kernel.odometer, super().offers()
        if Action.CONTACT_RBC in offered and not odometer.elapsed(self.kernel.powered_us + _REGISTRATION_US):
            return tuple(each for each in offered if each is not Action.CONTACT_RBC)
        return offered


class _RemembersLastMission(Mission):
    """That one ended in level 1, and the train has not moved since. So D2 leads past the level."""

    _recalled = False

    def mode_entered(self, old: Mode) -> None:
        k = self.kernel
        if old is Mode.NP and not self._recalled and not k.odometer.reading_mm:
            k.position.take_as_lrbg(
                Group(_LAST_GROUP, _LAST_GROUP_MM, _LAST_GROUP_MM, 1, 1, k.national.accuracy_mm)
            )
            k.levels.level, k.levels.valid = Level.L1, True
        self._recalled = True
        super().mode_entered(old)


# fmt: off
OFFERED = [
    Liberty("running_number_after_train_data", "026/5.4.5.3c",
        "Takes the first running number with the driver's identity or after the train data, and not between",
        [_NumberAfterTrainData]),
    Liberty("registers_radio_slowly", "026/5.4.3.2",
        "Offers no RBC for the first 38 s, while its radio registers",
        [_RegistersSlowly], groups=["late RBC button"]),
    Liberty("remembers_level_and_position", "026/4.11.1.1",
        "Wakes with a valid position in level 1, and so does not ask for the level", [_RemembersLastMission]),
]
# fmt: on
