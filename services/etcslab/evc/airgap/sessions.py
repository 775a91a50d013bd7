"""Whom the on-board is in session with, and which of them each message is for (026 §3.5, §3.15.1.3)."""

from ertms.modes import Mode
from etcslab.evc.airgap.session import Indication, Phase, Session
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.track_conditions import TrackConditionAreas
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.modes import modes
from etcslab.evc.values.radio import (
    STAMPS,
    TICK_US,
    AcceptingRbc,
    Call,
    OpenSession,
    RbcMessage,
    ReportText,
    Send,
    SendUntilAnswered,
    SessionChange,
    SessionClosed,
    SessionEstablished,
    StopRepeating,
    Terminate,
    ToRbc,
    Transmit,
    UseRbc,
)
from etcslab.evc.values.stored_data import Delete
from etcslab.evc.values.trackside import TracksideItem
from labcore.events.trackside import ANY_RBC, RadioConnect, RadioDisconnect, RadioEnd, RadioPeer

_LAST_KNOWN = ANY_RBC.number
_STORING_ONLY = modes("SH PS")  # 026 §4.8.4 exception 3
_SYSTEM_VERSION, _TERMINATION_ACKNOWLEDGED = 32, 39  # NID_MESSAGE


@part
class Sessions:
    emit: Emit
    capacity: int
    kind: type[Session]
    odometer: Odometer
    mode: StoredMode
    areas: TrackConditionAreas

    for_both = frozenset({ToRbc.POSITION_REPORT, ToRbc.END_OF_MISSION})  # 026 §3.15.1.3.4, §3.15.1.3.4.1

    def __post_init__(self) -> None:
        self.rbc = self.supervising = ANY_RBC
        """The stored contact (026 §3.18.4.3.1), and the RBC whose information is used (§3.15.1.3.5)."""
        self.accepting: RadioPeer | None = None
        self._handed_over: RadioPeer | None = None
        self.contact_known = self.contact_valid = self._gave_up = False
        self._last_stamp = -1
        self.drop()

    def drop(self) -> None:
        """Forgets the sessions without a word to the trackside."""
        self.all: list[Session] = []
        self._waiting: dict[RadioPeer, bool] = {}
        """The calls that wait for a session to end, and whether their attempts are limited."""

    def find(self, peer: RadioPeer | None) -> Session | None:
        for session in self.all:
            if session.peer == peer:
                return session
        return None

    def called(self, peer: RadioPeer) -> Session | None:
        return next((each for each in self.all if each.called == peer), None)

    def is_established(self, peer: RadioPeer) -> bool:
        return (session := self.find(peer)) is not None and session.established

    @property
    def rbcs(self) -> list[Session]:
        return [each for each in self.all if not each.peer.infill]

    @property
    def infill_units(self) -> list[RadioPeer]:
        return [peer for peer in (*(each.peer for each in self.all), *self._waiting) if peer.infill]

    @property
    def established(self) -> bool:
        return self.is_established(self.supervising)

    @property
    def connected(self) -> bool:
        return (session := self.find(self.supervising)) is not None and session.connected

    @property
    def phase(self) -> Phase:
        """That of the supervising RBC's session. It is closed only once no RBC has any."""
        if session := self.find(self.supervising):
            return session.phase
        return Phase.OPENING if self.supervising in self._waiting or self.rbcs else Phase.CLOSED

    @property
    def indication(self) -> Indication:
        """026 §3.5.7.5 to §3.5.7.7."""
        if not self.all:
            return Indication.FAILED if self._gave_up else Indication.NONE
        return (self.find(self.supervising) or self.all[0]).indication

    # The contact

    def revalidate_contact(self) -> None:
        self.contact_valid = True

    def invalidate_contact(self) -> None:
        self.contact_valid = False

    def use_rbc(self, order: UseRbc) -> None:
        self.rbc, self.contact_known, self.contact_valid = order.peer, True, True

    def take_accepting(self, announced: AcceptingRbc) -> None:
        """Any third RBC is given up, 026 §3.5.3.5.2. Without a handover, the stored contact supervises."""
        self.accepting = announced.peer
        if announced.peer:
            self._terminate_rbcs(self.supervising, announced.peer)
        else:
            self.supervising = self.rbc

    def hand_over(self) -> None:
        self._handed_over, self.supervising = self.supervising, self.accepting or self.supervising

    def _identify(self, session: Session, peer: RadioPeer) -> None:
        """Names the RBC behind the short number, 026 §3.18.4.3.4."""
        session.peer = peer
        self.rbc = peer if self.rbc == ANY_RBC else self.rbc
        self.supervising = peer if self.supervising == ANY_RBC else self.supervising

    # Opening and closing

    def open(self, order: OpenSession) -> None:
        self.contact_known = self.contact_valid = True
        if self.accepting is None:
            self.supervising = self.rbc
            if not self.find(self.rbc):
                self._terminate_rbcs(self.rbc)  # 026 §3.5.3.5.2
        self._open(self.rbc, limited=order.limited)

    def call(self, order: Call) -> None:
        self._open(order.peer, limited=False)

    def _open(self, peer: RadioPeer, *, limited: bool) -> None:
        """026 §3.5.3.4.1."""
        if (session := self.find(peer)) is None or session.phase is Phase.TERMINATING:
            self._waiting.setdefault(peer, limited)
        self._settle()

    def _must_wait(self, peer: RadioPeer) -> bool:
        """An RBC is called once the session that it replaces has ended."""
        return not peer.infill and self.accepting is None and bool(self.rbcs)

    def _settle(self) -> None:
        """Forgets the closed sessions, and makes the calls for which there is room."""
        resumed = set()
        for session in [each for each in self.all if each.phase is Phase.CLOSED]:
            self.all.remove(session)
            self._gave_up |= session.gave_up
            self.emit(SessionClosed(session.peer))
            if not session.peer.infill and (session.peer == self.supervising or not self.established):
                self.emit(SessionChange.CLOSED)
            if session.expired:
                self._waiting = {session.peer: False} | self._waiting
                resumed.add(session.peer)
        for peer in list(self._waiting):
            if len(self.all) < self.capacity and not (self.find(peer) or self._must_wait(peer)):
                limited, session = (
                    self._waiting.pop(peer),
                    self.kind(self.emit, self.odometer, self.areas, peer),
                )
                session.indication = Indication.FAILED if peer in resumed else Indication.NONE
                session.open(limited=limited, timed=not (limited and self.mode.current is Mode.SB))
                self.all.append(session)

    def _terminate(self, peer: RadioPeer) -> None:
        self._waiting.pop(peer, None)
        if session := self.find(peer):
            session.terminate()

    def _terminate_rbcs(self, *kept: RadioPeer) -> None:
        for peer in [*self._waiting, *(each.peer for each in self.all)]:
            if not peer.infill and peer not in kept:
                self._terminate(peer)
        self._settle()

    def terminate(self) -> None:
        self._terminate_rbcs()

    def terminate_one(self, order: Terminate) -> None:
        self._terminate(order.peer)
        self._settle()

    def close(self) -> None:
        self._waiting.clear()
        for session in self.all:
            session.close()
        self._settle()

    def take_order(self, order: TracksideItem) -> None:
        """Obeys an order to establish or terminate a session, packet 42."""
        mode, named = self.mode.current, order["NID_RBC"] != _LAST_KNOWN
        rbc = RadioPeer(order["NID_C"], order["NID_RBC"]) if named else self.rbc
        if not order["Q_RBC"]:
            known = named and (self.find(rbc) or rbc in (self.accepting, self._handed_over))
            self.terminate_one(Terminate(rbc if known else order.source.peer or self.supervising))
        elif (named or self.contact_known) and (mode is not Mode.SL or order["Q_SLEEPSESSION"]):
            if self.accepting and self.find(rbc):
                return
            if session := self.find(ANY_RBC):  # No safety layer has said who it is.
                self._identify(session, rbc)
            self.use_rbc(UseRbc(rbc))
            if mode not in _STORING_ONLY:
                if self.accepting:
                    self.emit(Delete.RBC_TRANSITION)
                self.emit(OpenSession(limited=False))

    def take_message(self, received: RbcMessage) -> None:
        number, session = received.message["NID_MESSAGE"], self.find(received.peer)
        if session and session.phase is Phase.TERMINATING and number == _TERMINATION_ACKNOWLEDGED:
            session.close()
        elif session and session.phase is Phase.OPENING and number == _SYSTEM_VERSION:
            session.take_version(received.message["M_VERSION"])
        self._settle()

    def note_established(self, established: SessionEstablished) -> None:
        if not established.peer.infill:
            self.emit(SessionChange.ESTABLISHED)

    # The safe connections

    def take_connection(self, event: RadioConnect) -> None:
        if event.origin is RadioEnd.RBC and (session := self.called(event.peer)):
            self._gave_up = False
            if event.responder and session.peer == ANY_RBC:
                self._identify(session, event.responder)
            session.take_connection()

    def take_disconnection(self, event: RadioDisconnect) -> None:
        if event.origin is RadioEnd.RBC and (session := self.called(event.peer)):
            session.lose_connection()
            self._settle()

    def reconnect(self) -> None:
        if session := self.find(self.supervising):
            session.reconnect()

    def enter_radio_hole(self) -> None:
        self._waiting.clear()
        for session in self.all:
            session.enter_radio_hole()
        self._settle()

    def leave_radio_hole(self) -> None:
        for session in self.all:
            session.leave_radio_hole()

    def open_after_radio_hole(self) -> None:
        """026 §3.5.3.4 e."""
        if self.contact_valid:
            self.open(OpenSession(limited=False))

    def supervise_timers(self) -> None:
        self._gave_up &= self.mode.current is Mode.SB
        if self.all:
            for session in self.all:
                session.supervise_timers()
            self._settle()

    # Sending

    def _receivers(self, kind: ToRbc, to: RadioPeer | None) -> list[Session]:
        if to is None and kind in self.for_both:
            return self.rbcs
        return [each for each in self.all if each.peer == (to or self.supervising)]

    def send(self, message: Send) -> None:
        for session in self._receivers(message.kind, message.to):
            session.send(message)

    def send_until_answered(self, message: SendUntilAnswered) -> None:
        for session in self._receivers(message.kind, message.to):
            if message.kind is ToRbc.POSITION_REPORT and session.peer != (message.to or self.supervising):
                session.send(Send(message.kind))
            else:
                session.send_until_answered(message)

    def stop_repeating(self, order: StopRepeating) -> None:
        if session := self.find(self.supervising):
            session.stop_repeating(order.kind)

    def report_text(self, report: ReportText) -> None:
        """An RBC that was called by the short number is taken for the one that the text names."""
        named = self.supervising if report.rbc[1] == _LAST_KNOWN else RadioPeer(*report.rbc)
        session = self.find(named) or self.called(ANY_RBC)
        if session and session.version > 1:  # 026 §6.6.3.4.1.2
            session.send(Send(ToRbc.TEXT_ACKNOWLEDGED, {"NID_TEXTMESSAGE": report.identifier}))

    def is_queued(self, kind: ToRbc) -> bool:
        """Whether it is about to go to every RBC."""
        return all(any(each.kind is kind for each in one.queued) for one in self.rbcs if one.established)

    def awaits_answer(self, kind: ToRbc, stamp: int) -> bool:
        return (session := self.find(self.supervising)) is not None and session.awaits_answer(kind, stamp)

    def flush(self) -> None:
        """Stamps the queued messages. One that has no connection counts as sent, 026 §3.5.4.5."""
        for session in self.all:
            queued, session.queued = session.queued, []
            for message in queued:
                self._last_stamp = max(self.odometer.now_us // TICK_US, self._last_stamp + 1)  # §3.16.3.3.2
                stamp = self._last_stamp % STAMPS
                session.note_sent(message.kind, stamp)
                if session.connected:
                    self.emit(Transmit(message, stamp, session.called, session.peer, session.version))
