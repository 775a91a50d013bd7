"""The limits of the mode SH: its speed, and the groups that may be passed (026 §4.4.8)."""

from ertms.modes import Mode
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.mode_profile import ModeProfile
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.stored_data import GroupsForShunting
from etcslab.evc.values.trackside import TracksideItem
from etcslab.evc.values.transitions import ModeEntered, Trigger


@part
class ShuntingLimits:
    emit: Emit
    mode: StoredMode
    mode_profile: ModeProfile

    def __post_init__(self) -> None:
        self.speed_kmh: int | None = None
        """As the mode profile ordered it. None is the national value."""
        self.delete_groups()

    def delete_groups(self) -> None:
        self._groups: frozenset[int] | None = None

    def take_groups(self, listed: GroupsForShunting) -> None:
        self._groups = listed.groups

    def enter_mode(self, entered: ModeEntered) -> None:
        """Keeps the speed of the mode profile, which SH itself deletes."""
        if entered.new is Mode.SH and entered.old is not Mode.PS:
            self.speed_kmh = self.mode_profile.ordered_speed_kmh(Mode.SH) if entered.by_profile else None

    def take_aspect(self, danger: TracksideItem) -> None:
        if not danger["Q_ASPECT"]:
            self.emit(Trigger.STOP_IF_IN_SH)

    def check_group(self, identity: TracksideItem) -> None:
        if self.mode.current is Mode.SH and self._groups is not None and not identity.is_from(self._groups):
            self.emit(Trigger.NOT_IN_SH_LIST)
