"""Shunting at the driver's request (026 §5.6), and what leads into and out of PS (026 §4.4.20)."""

from etcslab.evc.airgap.sessions import Sessions
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.modes import RADIO_LEVELS
from etcslab.evc.values.radio import SendUntilAnswered, StopRepeating, ToRbc
from etcslab.evc.values.status_messages import StatusMessage
from etcslab.evc.values.stored_data import GroupsForShunting
from etcslab.evc.values.trackside import TracksideItem
from etcslab.evc.values.transitions import Trigger

_SHUNTING_LIST = 49


@part
class Shunting:
    emit: Emit
    level: StoredLevel
    sessions: Sessions

    def __post_init__(self) -> None:
        self.maintained = False
        """The function "Continue Shunting on desk closure"."""
        self.stops_on_opening = False

    def select(self) -> None:
        if self.level.current in RADIO_LEVELS:
            self.emit(SendUntilAnswered(ToRbc.SHUNTING_REQUEST, StatusMessage.SH_REQUEST_FAILED))
        else:
            self.emit(GroupsForShunting(None))
            self.emit(Trigger.SHUNTING_SELECTED)

    def take_authorisation(self, answer: TracksideItem) -> None:
        if self.sessions.awaits_answer(ToRbc.SHUNTING_REQUEST, answer["T_TRAIN_REF"]):
            self.emit(StopRepeating(ToRbc.SHUNTING_REQUEST))
            self.emit(GroupsForShunting(answer.listed_groups(_SHUNTING_LIST)))
            self.emit(Trigger.SHUNTING_GRANTED)

    def take_refusal(self, answer: TracksideItem) -> None:
        if self.sessions.awaits_answer(ToRbc.SHUNTING_REQUEST, answer["T_TRAIN_REF"]):
            self.emit(StopRepeating(ToRbc.SHUNTING_REQUEST))
            self.emit(StatusMessage.SH_REFUSED)

    def maintain(self) -> None:
        self.maintained = True

    def stop_maintaining(self) -> None:
        """026 §4.4.20.1.7."""
        self.maintained = False

    def take_stop_on_opening(self) -> None:
        self.stops_on_opening = True

    def delete_stop_on_opening(self) -> None:
        self.stops_on_opening = False
