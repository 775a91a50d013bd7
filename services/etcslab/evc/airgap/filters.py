"""The filters by level (026 §4.8.3) and by mode (026 §4.8.4), with the exceptions of their tables."""

from collections.abc import Callable
from enum import IntEnum

from ertms.modes import Level, Mode
from etcslab.evc.airgap import acceptance_tables as tables
from etcslab.evc.airgap.sessions import Sessions
from etcslab.evc.airgap.train_data_exchange import TrainDataExchange
from etcslab.evc.stored.authority import Authority
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.stored.emergency_stops import EmergencyStops
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.mode import OverrideStatus, StoredMode
from etcslab.evc.stored.mode_profile import ModeProfile, has_limited_supervision
from etcslab.evc.stored.position import Position
from etcslab.evc.stored.texts import Texts
from etcslab.evc.stored.train_interface import TrainInterface
from etcslab.evc.stored.tsrs import NON_REVOCABLE, Tsrs
from etcslab.evc.values.effect import part
from etcslab.evc.values.kinds import Kind
from etcslab.evc.values.modes import ETCS_LEVELS, RADIO_LEVELS
from etcslab.evc.values.trackside import Medium, TracksideItem
from labcore.events.trackside import RadioPeer

_LEVEL_ORDER = 41
_BUFFERED_FOR = {  # By exception of 026 §4.8.3.1: the item waits if one of these levels is announced.
    1: {Level.L1},
    2: RADIO_LEVELS,
}


class Decision(IntEnum):
    REJECTED = 0
    BUFFERED = 1
    ACCEPTED = 2
    AWAITS_HANDOVER = 3


@part
class LevelFilter:
    level: StoredLevel
    position: Position
    authority: Authority
    tsrs: Tsrs
    texts: Texts
    emergency_stops: EmergencyStops
    train_data: TrainDataExchange
    sessions: Sessions

    from_rbc = tables.FROM_RBC
    not_from_rbc = tables.NOT_FROM_RBC

    def __post_init__(self) -> None:
        self._rejected_if: dict[int, Callable[[TracksideItem], bool]] = {  # By exception of 026 §4.8.3.1
            3: lambda item: self.train_data.awaits(item.source.peer),
            4: lambda item: not (self._is_early(item) or self.authority.is_described(item)),
            5: lambda _: bool(self.emergency_stops.pending),
            8: lambda item: self.tsrs.inhibited and item["NID_TSR"] != NON_REVOCABLE,
            9: lambda _: self.level.coming not in RADIO_LEVELS,
            10: lambda item: self.position.is_ambiguous(item["NID_LRBG"]),
            11: lambda item: _LEVEL_ORDER in item.neighbours or self.level.announcement is not None,
            12: lambda item: self.texts.is_repeated(item),
            13: lambda item: not (_LEVEL_ORDER in item.neighbours and self.level.ordered_now in ETCS_LEVELS),
            14: self._calls_accepting_rbc,
        }

    def _is_early(self, item: TracksideItem) -> bool:
        """The track description of the accepting RBC waits with its authority, and is checked later."""
        return item.source.medium is Medium.RADIO and item.source.peer != self.sessions.supervising

    def _calls_accepting_rbc(self, order: TracksideItem) -> bool:
        """A transition order of the same message has been stored by now."""
        return bool(order["Q_RBC"]) and RadioPeer(order["NID_C"], order["NID_RBC"]) == self.sessions.accepting

    def decide(self, item: TracksideItem) -> Decision:
        table = self.from_rbc if item.source.medium is Medium.RADIO else self.not_from_rbc
        accepted, exceptions = table[item.kind][self.level.current]
        if accepted:
            rejected = any(self._rejected_if[number](item) for number in exceptions)
            return Decision.REJECTED if rejected else Decision.ACCEPTED
        buffered = any(self.level.coming in _BUFFERED_FOR[number] for number in exceptions)
        return Decision.BUFFERED if buffered else Decision.REJECTED


@part
class RbcFilter:
    """The second filter, 026 §4.8.2.1 c and §3.15.1.3.5."""

    sessions: Sessions

    at_once = frozenset({Kind.TRAIN_DATA_ACKNOWLEDGEMENT, Kind.SESSION_MANAGEMENT})
    never = frozenset({Kind.SHORTENING_REQUEST, Kind.STOP_REVOCATION, Kind.LSSMA_ON, Kind.LSSMA_OFF})

    def decide(self, item: TracksideItem) -> Decision:
        if item.source.medium is not Medium.RADIO or item.source.peer == self.sessions.supervising:
            return Decision.ACCEPTED
        if item.source.peer != self.sessions.accepting:
            terminates = item.kind is Kind.SESSION_MANAGEMENT and not item["Q_RBC"]
            return Decision.ACCEPTED if terminates else Decision.REJECTED
        if item.kind in self.at_once:
            return Decision.ACCEPTED
        return Decision.REJECTED if item.kind in self.never else Decision.AWAITS_HANDOVER


@part
class ModeFilter:
    train: TrainInterface
    mode: StoredMode
    override: OverrideStatus
    level: StoredLevel
    data: DriverData
    mode_profile: ModeProfile

    def __post_init__(self) -> None:
        self._accepted_if: dict[int, Callable[[TracksideItem], bool]] = {  # By exception of 026 §4.8.4
            1: lambda _: self.level.current in RADIO_LEVELS and self.mode.trip_exit_recognised,
            2: lambda _: self.train.desk_open,
            4: lambda _: self.data.train_data_valid,
            5: lambda item: not item.is_immediate,
            6: lambda _: not self.override.active,
            7: lambda item: item.is_immediate,
            9: lambda item: has_limited_supervision(item) and self.mode_profile.is_inside(Mode.LS),
        }

    def accepts(self, item: TracksideItem) -> bool:
        accepted, exceptions = tables.IN_MODE[item.kind][self.mode.current]
        return accepted and all(self._accepted_if[number](item) for number in exceptions)
