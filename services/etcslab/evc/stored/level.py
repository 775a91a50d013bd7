"""The level, the trackside's table of levels, and the level transition order (026 §3.18.4.2, §5.10.2)."""

import math
from dataclasses import replace

from ertms.codec import Values
from ertms.modes import Level
from etcslab.evc.stored.stm_status import StmStatus
from etcslab.evc.values.driver import LevelSelected
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.modes import RADIO_LEVELS, LevelChoice
from etcslab.evc.values.stored_data import Delete
from etcslab.evc.values.trackside import TracksideItem
from etcslab.evc.values.transitions import BorderPassed, LevelSwitched, LevelTransition, Trigger
from labcore.events.kernel import LevelOrder


def _choice(element: Values) -> LevelChoice:
    return Level(element["M_LEVELTR"]), element.get("NID_NTC")


@part
class StoredLevel:
    emit: Emit
    stm: StmStatus

    def __post_init__(self) -> None:
        self.current = Level.L0
        self.nid_ntc: int | None = None
        self.transition: LevelTransition | None = None
        self.delete_table()

    def delete_table(self) -> None:
        self.valid = False
        self.order: LevelOrder | None = None
        """The order that led to the current level."""
        self._supported: list[LevelChoice] = []

    def invalidate(self) -> None:
        self.valid = False

    def revalidate(self) -> None:
        self.valid = True

    def wake(self) -> None:
        """Only cold movement detection can make the level valid again (026 §4.11.1.1)."""
        self.order = None
        self.invalidate()

    def delete_order(self) -> None:
        self.transition = None
        self.emit(Delete.TRANSITION_BUFFER)  # 026 §4.8.5.4 a

    @property
    def choice(self) -> LevelChoice:
        return self.current, self.nid_ntc

    @property
    def coming(self) -> Level | None:
        """The level of a stored order. An immediate one counts while its message is read, §4.8.1.3.1."""
        return self.transition.order.level if self.transition else None

    @property
    def announcement(self) -> LevelTransition | None:
        """The stored order, if it is for a further location."""
        return self.transition if self.transition and self.transition.border_mm > -math.inf else None

    @property
    def ordered_now(self) -> Level | None:
        return None if self.announcement else self.coming

    def allows(self, choice: LevelChoice) -> bool:
        """Whether the driver may select it, 026 §3.18.4.2.5."""
        return not self._supported or choice in self._supported

    def _is_available(self, element: Values) -> bool:
        level, nid_ntc = _choice(element)
        return level is not Level.NTC or nid_ntc in self.stm.status.available_ntcs

    def take_order(self, packet: TracksideItem) -> None:
        """026 §5.10.2.4 and §5.10.2.7."""
        table = packet.elements("levels")
        chosen = next(filter(self._is_available, table), table[-1])
        old, new = self.transition, LevelTransition(LevelOrder(*_choice(chosen), packet.source.version))
        if not packet.is_immediate:
            border_mm = packet.origin_mm + packet.mm("D_LEVELTR")
            acknowledgement_mm = border_mm - packet.mm("L_ACKLEVELTR", chosen)
            source = packet.source
            new = LevelTransition(new.order, border_mm, acknowledgement_mm, source.facing, source.group)
        if old and old.choice == new.choice:
            new = replace(new, acknowledged=old.acknowledged)
        elif old:
            self.delete_order()
        self.transition, self._supported = new, [_choice(element) for element in table]

    def take_conditional_order(self, packet: TracksideItem) -> None:
        """026 §5.10.3.14."""
        table = [_choice(element) for element in packet.elements("levels")]
        if self.valid and self.choice in table:
            self.delete_order()
            self._supported = table
        else:
            self.take_order(packet)

    def note_acknowledgement(self) -> None:
        self.transition = self.transition and replace(self.transition, acknowledged=True)

    def select(self, selected: LevelSelected) -> None:
        """026 §5.10.3.15."""
        self.order = None
        self._switch(selected.choice, by_driver=True)

    def pass_border(self, passed: BorderPassed) -> None:
        self.transition = None
        if passed.transition.choice != self.choice or not self.valid:
            self.order = passed.transition.order
        self._switch(passed.transition.choice, by_driver=False)

    def _switch(self, choice: LevelChoice, by_driver: bool) -> None:
        old, changed = self.current, choice != self.choice
        (self.current, self.nid_ntc), self.valid = choice, True
        if not changed:
            return
        if self.current is Level.L1:  # 026 §4.9.1.3
            self.emit(Delete.REPORT_PARAMETERS)
            self.emit(Delete.MA_REQUEST_PARAMETERS)
        if self.current not in RADIO_LEVELS:
            self.emit(Delete.TSR_INHIBITION)
        self.emit(Trigger.LEVEL_SWITCHED)
        self.emit(LevelSwitched(old, by_driver))
