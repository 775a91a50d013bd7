"""The speed restriction of the current mode (026 §3.11.7)."""

from ertms.modes import Mode
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.mode_profile import ModeProfile
from etcslab.evc.stored.national_values import NationalValues
from etcslab.evc.supervision.reversing import Reversing
from etcslab.evc.supervision.shunting_limits import ShuntingLimits
from etcslab.evc.supervision.staff_responsible import StaffResponsibleLimits
from etcslab.evc.values.effect import part


@part
class ModeSpeed:
    mode: StoredMode
    national: NationalValues
    mode_profile: ModeProfile
    shunting: ShuntingLimits
    reversing: Reversing
    staff_responsible: StaffResponsibleLimits

    def limit_kmh(self) -> int | None:
        match mode := self.mode.current:
            case Mode.SR:
                return self.staff_responsible.speed_kmh
            case Mode.UN:
                return self.national.kmh("V_NVUNFIT")
            case Mode.OS | Mode.LS:
                return self.mode_profile.limit_kmh(mode, self.mode_profile.ordered_speed_kmh(mode))
            case Mode.SH:
                return self.mode_profile.limit_kmh(mode, self.shunting.speed_kmh)
            case Mode.RV:
                return self.reversing.speed_kmh
        return None
