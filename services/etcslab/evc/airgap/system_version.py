"""The operated system version (026 §3.17.2)."""

from etcslab.evc.airgap.handover import Handover
from etcslab.evc.airgap.sessions import Sessions
from etcslab.evc.stored.level import StoredLevel
from etcslab.evc.stored.national_values import NationalValues
from etcslab.evc.values.effect import part
from etcslab.evc.values.modes import RADIO_LEVELS
from etcslab.evc.values.radio import SessionEstablished
from etcslab.evc.values.stored_data import LoopIdentified
from etcslab.evc.values.trackside import TracksideItem
from etcslab.evc.values.versions import HIGHEST_VERSION, SUPPORTED_VERSIONS


@part
class SystemVersion:
    level: StoredLevel
    national: NationalValues
    sessions: Sessions
    handover: Handover

    def __post_init__(self) -> None:
        self.operated = HIGHEST_VERSION
        """The X of the version."""

    def _operate(self, version: int) -> None:
        if version in SUPPORTED_VERSIONS:
            self.operated = version
        self.follow_rbc()

    def follow_rbc(self) -> None:
        """The RBC's version takes precedence, 026 §3.17.2.8."""
        if self.level.current in RADIO_LEVELS:
            order = self.handover.order
            session = self.sessions.find(order.new if order and order.reached else self.sessions.supervising)
            if session and session.established:
                self.operated = session.version

    def follow_infill_unit(self, established: SessionEstablished) -> None:
        """026 §3.17.2.3."""
        if established.peer.infill and (session := self.sessions.find(established.peer)):
            self._operate(max(session.version, self.operated))

    def take_order(self, order: TracksideItem) -> None:
        self._operate(order["M_VERSION"] >> 4)

    def follow_trackside(self, received: TracksideItem | LoopIdentified) -> None:
        """A group or loop may raise it, or lower it in another country (026 §3.17.2.3, §3.17.2.6)."""
        source = received.source
        foreign = self.national.is_foreign(source.nid_c)
        self._operate(source.version if foreign else max(source.version, self.operated))
