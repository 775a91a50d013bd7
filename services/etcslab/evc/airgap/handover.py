"""The handover from one RBC to the next (026 §3.15.1.3, §5.15)."""

from dataclasses import dataclass

from ertms.modes import Mode
from etcslab.evc.airgap.session import Phase
from etcslab.evc.airgap.sessions import Sessions
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.position import Position
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.locations import Front
from etcslab.evc.values.modes import RADIO_LEVELS, modes
from etcslab.evc.values.radio import (
    AcceptingRbc,
    Call,
    HandedOver,
    Send,
    SendUntilAnswered,
    Terminate,
    ToRbc,
    UseRbc,
)
from etcslab.evc.values.stored_data import Delete, DeleteBeyond
from etcslab.evc.values.trackside import TracksideItem
from labcore.events.trackside import RadioPeer

_STORING_ONLY = modes("SH PS")  # 026 §4.8.4 exception 8


@dataclass
class Transition:
    old: RadioPeer
    new: RadioPeer
    border_mm: float
    facing: int
    may_call: bool
    immediate: bool = False
    called: bool = False
    reached: bool = False
    """By the max safe front end."""
    entered: bool = False
    """By the estimated front end."""
    cleared: bool = False
    """By the min safe rear end."""


@part
class Handover:
    emit: Emit
    mode: StoredMode
    level: StoredLevel
    data: DriverData
    position: Position
    sessions: Sessions

    reporting_front = Front.MAX_SAFE

    def __post_init__(self) -> None:
        self.order: Transition | None = None

    def delete(self) -> None:
        if self.order:
            self.order = None
            self.emit(AcceptingRbc(None))

    def delete_beyond(self, limit: DeleteBeyond) -> None:
        if self.order and not self.order.reached and self.order.border_mm > limit.location_mm:
            self.delete()

    def take_order(self, packet: TracksideItem) -> None:
        """A new order replaces the stored one, 026 §5.15.1.5."""
        new, immediate = RadioPeer(packet["NID_C"], packet["NID_RBC"]), not packet["D_RBCTR"]
        border_mm, order = packet.origin_mm + packet.mm("D_RBCTR"), self.order
        if self.mode.current in _STORING_ONLY:
            if immediate:
                self.emit(UseRbc(new))
        elif order and order.new == new:
            order.border_mm, order.immediate = border_mm, immediate
        elif new != self.sessions.supervising:
            may_call = self.mode.current is not Mode.SL or bool(packet["Q_SLEEPSESSION"])
            old = self.sessions.supervising
            self.order = Transition(old, new, border_mm, packet.source.facing, may_call, immediate)
            self.emit(AcceptingRbc(new))

    def call_again(self) -> None:
        """A radio hole has ended, which may have stopped the call (026 §3.5.3.8 g)."""
        if self.order:
            self.order.called = False

    def note_level(self) -> None:
        """026 §3.5.3.8 d."""
        if self.order and self.level.current not in RADIO_LEVELS:
            self.order.may_call = False
            self._abort(self.order.new)

    def _abort(self, peer: RadioPeer) -> None:
        if (session := self.sessions.find(peer)) and session.phase is Phase.OPENING:
            self.emit(Terminate(peer))

    def _is_time_to_call(self, order: Transition) -> bool:
        """026 §3.15.1.3.1 a and §3.15.1.3.2."""
        return self.sessions.capacity > 1 or (order.reached and not self.sessions.find(order.old))

    def _report_front(self) -> None:
        """026 §3.15.1.3.1 b."""
        self.emit(Send(ToRbc.POSITION_REPORT))

    def _report_rear(self, order: Transition) -> None:
        """026 §3.15.1.3.1 c and §3.15.1.3.9."""
        self.emit(SendUntilAnswered(ToRbc.POSITION_REPORT, to=order.old))
        self.emit(Send(ToRbc.POSITION_REPORT, to=order.new))

    def _enter(self, order: Transition) -> None:
        """026 §3.15.1.3.7, §3.11.5.14 and §3.5.3.8 f."""
        self.emit(UseRbc(order.new))
        self.emit(Delete.TSR_INHIBITION)
        self._abort(order.old)

    def _rear_mm(self, order: Transition) -> float:
        return order.border_mm + self.data.train_length_mm

    def supervise(self) -> None:
        if (order := self.order) is None:
            return
        passed, sessions, had_reached = self.position.passed, self.sessions, order.reached
        if not order.reached and (
            order.immediate or passed(order.border_mm, self.reporting_front, order.facing)
        ):
            order.reached = True
            self._report_front()
        if not order.entered and (order.immediate or passed(order.border_mm, facing=order.facing)):
            order.entered = True
            self._enter(order)
        if not order.cleared and passed(self._rear_mm(order), Front.MIN_SAFE, order.facing):
            order.cleared = True
            self._report_rear(order)
        if order.cleared:
            self._abort(order.old)
        if order.may_call and not order.called and self._is_time_to_call(order):
            order.called = True
            self.emit(Call(order.new))
        if sessions.supervising == order.new:
            if order.cleared and not sessions.find(order.old):  # 026 §3.15.1.3.8 a
                self.delete()
        elif order.reached and sessions.is_established(order.new):  # 026 §3.15.1.3.5
            if had_reached:
                self.emit(Send(ToRbc.POSITION_REPORT, to=order.new))
            self.emit(HandedOver())
