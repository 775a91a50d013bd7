"""Emergency stops from the RBC (026 §3.10)."""

from etcslab.evc.stored.authority import Authority
from etcslab.evc.stored.position import Position
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.locations import Front
from etcslab.evc.values.radio import Send, ToRbc
from etcslab.evc.values.stored_data import WithdrawAuthority
from etcslab.evc.values.trackside import TracksideItem
from etcslab.evc.values.transitions import Trigger

_SHORTENED, _NOT_SHORTENED, _UNCONDITIONAL, _REJECTED = range(4)  # Q_EMERGENCYSTOP


@part
class EmergencyStops:
    emit: Emit
    position: Position
    authority: Authority

    def __post_init__(self) -> None:
        self.delete()

    def delete(self) -> None:
        self.pending: set[int] = set()

    def _answer(self, stop: TracksideItem, use: int) -> None:
        if use != _REJECTED:
            self.pending.add(stop["NID_EM"])
        self.emit(Send(ToRbc.EMERGENCY_STOP, {"NID_EM": stop["NID_EM"], "Q_EMERGENCYSTOP": use}))

    def take_unconditional(self, stop: TracksideItem) -> None:
        self.emit(Trigger.UNCONDITIONAL_STOP)
        self._answer(stop, _UNCONDITIONAL)

    def take_conditional(self, stop: TracksideItem) -> None:
        stop_mm = stop.origin_mm + stop.mm("D_EMERGENCYSTOP")
        if stop_mm < self.position.front_mm(Front.MIN_SAFE):
            self._answer(stop, _REJECTED)
        elif self.authority.on_board and stop_mm <= self.authority.end_mm:
            self.emit(WithdrawAuthority(stop_mm))
            self._answer(stop, _SHORTENED)
        else:
            self._answer(stop, _NOT_SHORTENED)

    def revoke(self, revocation: TracksideItem) -> None:
        self.pending.discard(revocation["NID_EM"])
