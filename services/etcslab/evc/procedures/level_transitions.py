"""Carries out a level transition order, and asks for its acknowledgement (026 §5.10)."""

from ertms.modes import Level, Mode
from etcslab.evc.stored.acknowledgements import Acknowledgements
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.position import Position
from etcslab.evc.stored.triggers import Triggers
from etcslab.evc.values.driver import Ask, Demand
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.modes import LevelChoice, modes
from etcslab.evc.values.transitions import BorderPassed, LevelOrderAcknowledged, LevelTransition
from labcore.events.display import Acknowledgement

_SHUNTING = modes("SH PS")  # 026 §4.4.8.1.5, §4.4.20.1.11
_WITHOUT_ACKNOWLEDGEMENT = modes("NL SL")  # 026 §5.10.4.1.1, §4.4.6.1.2


@part
class LevelTransitions:
    emit: Emit
    mode: StoredMode
    triggers: Triggers
    acknowledgements: Acknowledgements
    level: StoredLevel
    position: Position

    def __post_init__(self) -> None:
        self.to_acknowledge: LevelChoice | None = None

    def _needs_acknowledgement(self, transition: LevelTransition) -> bool:
        """026 §5.10.4.4."""
        if transition.acknowledged or self.mode.current in _WITHOUT_ACKNOWLEDGEMENT:
            return False
        new = transition.order.level
        involved = Level.NTC in (self.level.current, new) or new is Level.L0
        return involved and transition.choice != self.level.choice

    def announced(self) -> LevelChoice | None:
        """The level that the driver is told is coming, or is asked to acknowledge."""
        if self.acknowledgements.is_asked(Acknowledgement.LEVEL):
            return self.to_acknowledge
        ahead = self.level.announcement
        if ahead is None or (self.level.valid and ahead.choice == self.level.choice):  # 026 §5.10.1.3
            return None
        return ahead.choice

    def take_acknowledgement(self) -> None:
        ahead = self.level.transition
        if ahead and ahead.choice == self.to_acknowledge and Acknowledgement.LEVEL in self.triggers.raised:
            self.emit(LevelOrderAcknowledged())

    def watch_border(self) -> None:
        ahead = self.level.transition
        if ahead is None or self.mode.current in _SHUNTING:
            return
        if self.position.passed(ahead.border_mm, facing=ahead.facing):
            if self._needs_acknowledgement(ahead):
                self.to_acknowledge = ahead.choice
                self.emit(Demand(Acknowledgement.LEVEL))
            self.emit(BorderPassed(ahead))

    def ask_ahead_of_border(self) -> None:
        kind, ahead = Acknowledgement.LEVEL, self.level.transition
        if self.mode.current in _SHUNTING or self.acknowledgements.is_demanded(kind):
            return
        wanted = (
            ahead is not None
            and self.mode.current is not Mode.SB  # 026 §5.10.4.1.2
            and self._needs_acknowledgement(ahead)
            and (
                ahead.choice == self.to_acknowledge
                or self.position.may_have_passed(ahead.acknowledgement_mm, ahead.facing, ahead.group)
            )
        )
        self.to_acknowledge = ahead.choice if ahead and wanted else None
        if wanted != self.acknowledgements.is_asked(kind):
            self.emit(Ask(kind, wanted))
