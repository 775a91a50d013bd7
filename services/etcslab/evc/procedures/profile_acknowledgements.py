"""Asks the driver to acknowledge the mode that a mode profile orders (026 §5.7, §5.9, §5.19)."""

from etcslab.evc.stored.acknowledgements import Acknowledgements
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.mode_profile import PROFILE_MODES, ModeProfile
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.values.driver import Ask
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.modes import WITH_AUTHORITY, modes
from labcore.events.display import Acknowledgement

_ASK_FIRST = modes("SB PT")
_JUST_BELOW_KMH = 0.1
_ACKNOWLEDGEMENTS = {mode: Acknowledgement[mode.name] for mode in PROFILE_MODES}


@part
class ProfileAcknowledgements:
    emit: Emit
    odometer: Odometer
    mode: StoredMode
    acknowledgements: Acknowledgements
    profile: ModeProfile

    def update(self) -> None:
        if self.acknowledgements.shown:
            self._withdraw_outdated()
        if self.profile.areas:
            self._ask()

    def _withdraw_outdated(self) -> None:
        for mode, kind in _ACKNOWLEDGEMENTS.items():
            if self.acknowledgements.is_demanded(kind):
                if mode is not self.mode.current:
                    self.emit(Ask(kind, wanted=False))
            elif self.acknowledgements.is_asked(kind) and not (
                self.profile.is_inside(mode) or self.profile.is_approaching(mode)
            ):
                self.emit(Ask(kind, wanted=False))

    def _ask(self) -> None:
        mode = self.mode.current
        if mode in _ASK_FIRST and (entered := self.profile.entered()):
            self.emit(Ask(_ACKNOWLEDGEMENTS[entered.mode]))
        for area in self.profile.approached() if mode in WITH_AUTHORITY else ():
            limit_kmh = self.profile.limit_kmh(area.mode, area.speed_kmh)
            if area.mode is not mode and not self.odometer.faster_than(limit_kmh - _JUST_BELOW_KMH):
                self.emit(Ask(_ACKNOWLEDGEMENTS[area.mode]))
