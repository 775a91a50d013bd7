"""The few stored parts that supervision reads, without a kernel."""

from ertms.modes import Mode
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.national_values import DEFAULTS, NationalValues
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.position import Position
from etcslab.evc.values.stored_data import UseNationalValues
from etcslab.evc.values.transitions import ModeEntered
from labcore.events.train import MM_S_PER_KMH, Motion


class Train:
    def __init__(self, mode=Mode.FS, **national_values):
        self.odometer = Odometer()
        self.mode = StoredMode()
        self.mode.enter(ModeEntered(Mode.SB, mode))
        self.national = NationalValues(emit=lambda effect: None)
        self.national.take(UseNationalValues(DEFAULTS | national_values, frozenset()))
        self.position = Position(self.odometer, self.mode, self.national)

    def put(self, at_m=0, kmh=0, m_s2=0):
        self.odometer.cancel_wake_up()
        self.odometer.advance(0, Motion(0, 1000 * at_m, kmh * MM_S_PER_KMH, 1000 * m_s2))

    @property
    def wakes_after_s(self):
        return self.odometer.deadline_us / 1e6
