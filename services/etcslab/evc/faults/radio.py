"""Faults in radio sessions, RBC handover, system version 1 and radio infill."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ertms.codec import Message, Packet
from etcslab.evc.airgap.filters import Decision, LevelFilter, RbcFilter
from etcslab.evc.airgap.handover import Handover, Transition
from etcslab.evc.airgap.packets import PacketSplitter
from etcslab.evc.airgap.radio import RadioReceiver
from etcslab.evc.airgap.radio_infill import EXIT, Area, RadioInfill
from etcslab.evc.airgap.session import Session
from etcslab.evc.airgap.sessions import Sessions
from etcslab.evc.airgap.system_version import SystemVersion
from etcslab.evc.airgap.train_data_exchange import TrainDataExchange
from etcslab.evc.faults.builders import with_parts
from etcslab.evc.outputs.radio_transmitter import RadioTransmitter
from etcslab.evc.stored.radio_network import RadioNetwork
from etcslab.evc.supervision.radio_contact import RadioContact
from etcslab.evc.values.radio import RbcMessage, Send, ToRbc
from etcslab.evc.values.trackside import Source, TracksideItem
from labcore.emulation.emulator import FaultRow
from labcore.events.trackside import RadioPeer


class NeverCalls(Handover):
    def _is_time_to_call(self, order: Transition) -> bool:
        return False


class NoFrontReport(Handover):
    def _report_front(self) -> None:
        pass


class RearIsFront(Handover):
    def _rear_mm(self, order: Transition) -> float:
        return order.border_mm


class RearReportOnce(Handover):
    def _report_rear(self, order: Transition) -> None:
        self.emit(Send(ToRbc.POSITION_REPORT))


class KeepsContact(Handover):
    def _enter(self, order: Transition) -> None:
        pass


class ReportsToOne(Sessions):
    for_both = Sessions.for_both - {ToRbc.POSITION_REPORT}


class EndsMissionWithOne(Sessions):
    for_both = Sessions.for_both - {ToRbc.END_OF_MISSION}


class TrainDataToOne(TrainDataExchange):
    def _is_due(self, session: Session) -> bool:
        return super()._is_due(session) and session.peer != self.sessions.accepting


def deciding(old: Decision, new: Decision) -> type[RbcFilter]:
    class Changed(RbcFilter):
        def decide(self, item: TracksideItem) -> Decision:
            decision = super().decide(item)
            return new if decision is old else decision

    return Changed


class NoException14(LevelFilter):
    def _calls_accepting_rbc(self, order: TracksideItem) -> bool:
        return False


class AnyRbcKeepsContact(RadioContact):
    def note_message(self, received: RbcMessage) -> None:
        super().note_message(replace(received, peer=self.sessions.supervising))


class OnlyVersion2(Session):
    def _is_compatible(self, m_version: int) -> bool:
        return m_version >> 4 == 2


class IgnoresRbcVersion(SystemVersion):
    def follow_rbc(self) -> None:
        pass


class GaugeForVersion1(RadioTransmitter):
    def _translated(self, message: Message) -> Message:
        old = super()._translated(message)
        gauge = {"M_LOADINGGAUGE": self.data.train_data.loading_gauge}
        packets = [Packet(11, each.values | gauge) if each.number == 11 else each for each in old.packets]
        return Message(old.values, packets)


class NoDeletionForVersion1(RadioTransmitter):
    def _translated(self, message: Message) -> Message:
        old = super()._translated(message)
        return Message(old.values | ({"Q_TRACKDEL": 0} if "Q_TRACKDEL" in old.values else {}), old.packets)


class NewStopAnswerForVersion1(RadioTransmitter):
    def _translated(self, message: Message) -> Message:
        old = super()._translated(message)
        accepted = message.values.get("Q_EMERGENCYSTOP") == 1
        return Message(old.values | ({"Q_EMERGENCYSTOP": 1} if accepted else {}), old.packets)


class NewErrorForVersion1(RadioTransmitter):
    def _translated(self, message: Message) -> Message:
        old = super()._translated(message)
        double_linking = [each for each in message.packets if each.number == 4 and each["M_ERROR"] == 7]
        return Message(old.values, [*old.packets, *double_linking])


class NumberNotTranslated(PacketSplitter):
    def items(self, telegrams: Iterable[Sequence[Packet]], source: Source) -> list[TracksideItem]:
        telegrams = list(telegrams)
        has_number = any(packet.number == 140 for telegram in telegrams for packet in telegram)
        return super().items(telegrams, replace(source, version=2) if has_number else source)


class NoNumberForVersion1(TrainDataExchange):
    def note_running_number(self) -> None:
        pass


class NeverCallsAgain(Session):
    def _call_again(self) -> None:
        pass


class CallsInHole(Session):
    def _may_call(self) -> bool:
        return True


class SilentAfterHole(Session):
    def leave_radio_hole(self) -> None:
        pass


class KeepsSession(Session):
    kept_us = 10 * Session.kept_us


class ShowsLossAtOnce(Session):
    status_us = 0


class NeverRepeats(Session):
    repetitions = 0


class AnySequence(RadioReceiver):
    def _is_in_sequence(self, stamp: int, peer: RadioPeer) -> bool:
        return True


class IgnoresNetwork(RadioNetwork):
    def take_order(self, order: TracksideItem) -> None:
        pass


class InfillAtOnce(RadioInfill):
    def _location_mm(self, order: TracksideItem) -> float:
        return -math.inf


class NoInfillExit(RadioInfill):
    def _inform(self, area: Area, q_infill: int) -> None:
        if q_infill != EXIT:
            super()._inform(area, q_infill)


class IgnoresInfillTermination(RadioInfill):
    def _terminate(self, unit: RadioPeer) -> None:
        pass


class InfillInAnyLevel(RadioInfill):
    def note_level(self) -> None:
        pass


class IgnoresNeighbour(RadioInfill):
    def take_neighbour(self, order: TracksideItem) -> None:
        pass


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("never_calls_accepting_rbc", "026/3.15.1.3.1", "Opens no session with the accepting RBC",
        with_parts(NeverCalls)),
    ("no_report_at_rbc_border", "026/3.15.1.3.1", "Sends no report as its front end reaches the border",
        with_parts(NoFrontReport)),
    ("rbc_border_ignores_length", "026/3.15.1.3.1", "Reports its rear end past the border a train too soon",
        with_parts(RearIsFront)),
    ("reports_rear_at_border_once", "026/3.15.1.3.9", "Neither repeats that report nor ends the old session",
        with_parts(RearReportOnce)),
    ("keeps_contact_of_old_rbc", "026/3.15.1.3.7", "Goes back to the old RBC after a handover",
        with_parts(KeepsContact)),
    ("reports_to_one_rbc", "026/3.15.1.3.4", "Reports its position to the supervising RBC alone",
        with_parts(ReportsToOne)),
    ("ends_mission_with_one_rbc", "026/3.15.1.3.4.1", "Ends its mission with the supervising RBC alone",
        with_parts(EndsMissionWithOne)),
    ("no_train_data_for_accepting_rbc", "026/3.15.1.3.3", "Sends no train data during a handover",
        with_parts(TrainDataToOne)),
    ("obeys_accepting_rbc_early", "026/3.15.1.3.6", "Uses the accepting RBC's information before the border",
        with_parts(deciding(Decision.AWAITS_HANDOVER, Decision.ACCEPTED))),
    ("loses_handover_buffer", "026/4.8.5.2", "Drops what the accepting RBC sends before the border",
        with_parts(deciding(Decision.AWAITS_HANDOVER, Decision.REJECTED))),
    ("obeys_old_rbc", "026/3.15.1.3.5", "Uses the old RBC's information beyond the border",
        with_parts(deciding(Decision.REJECTED, Decision.ACCEPTED))),
    ("balise_calls_accepting_rbc", "026/4.8.3.1", "Obeys a balise's session order for the accepting RBC",
        with_parts(NoException14)),
    ("any_rbc_keeps_contact", "026/3.16.3.4.1.2", "Restarts T_NVCONTACT on a message of either RBC",
        with_parts(AnyRbcKeepsContact)),
    ("rejects_version_1_rbc", "026/3.5.3.7", "Tells an RBC of version 1 that it is not compatible",
        with_parts(OnlyVersion2)),
    ("ignores_rbc_version", "026/3.17.2.8", "Does not operate the version of its RBC",
        with_parts(IgnoresRbcVersion)),
    ("loading_gauge_for_version_1", "026/6.6.3.4.5", "Tells an RBC of version 1 its loading gauge",
        with_parts(GaugeForVersion1)),
    ("no_track_deletion_for_version_1", "026/6.6.3.4.5", "Hides deleted track data from an RBC of version 1",
        with_parts(NoDeletionForVersion1)),
    ("stop_answer_not_translated", "026/6.6.3.4.5", "Tells an RBC of version 1 that it rejected a far stop",
        with_parts(NewStopAnswerForVersion1)),
    ("error_not_translated", "026/6.6.3.4.5", "Sends an RBC of version 1 the code of a double linking error",
        with_parts(NewErrorForVersion1)),
    ("running_number_not_translated", "026/6.6.3.2.3", "Reads a running number of version 1 as version 2",
        with_parts(NumberNotTranslated)),
    ("no_running_number_for_version_1", "026/6.6.3.4.2", "Sends no train data for a new running number",
        with_parts(NoNumberForVersion1)),
    ("never_calls_again", "026/3.5.4.2", "Does not set up a lost connection again",
        with_parts(NeverCallsAgain)),
    ("calls_in_radio_hole", "026/3.5.4.4", "Sets up a lost connection inside a radio hole",
        with_parts(CallsInHole)),
    ("no_call_after_radio_hole", "026/3.5.4.4", "Does not set up a lost connection after a radio hole",
        with_parts(SilentAfterHole)),
    ("keeps_session_without_connection", "026/3.5.4.2.1", "Keeps a session long after losing its connection",
        with_parts(KeepsSession)),
    ("shows_lost_connection_at_once", "026/3.5.7.5", "Does not wait for the connection status timer",
        with_parts(ShowsLossAtOnce)),
    ("never_repeats_radio_message", "026/3.5.5.3.1", "Does not repeat a message that needs an answer",
        with_parts(NeverRepeats)),
    ("accepts_old_radio_message", "026/3.16.3.3.3", "Accepts a repeated or overtaken message",
        with_parts(AnySequence)),
    ("ignores_network_order", "026/3.5.6.1", "Keeps its radio network when the trackside orders another",
        with_parts(IgnoresNetwork)),
    ("calls_infill_unit_at_once", "026/3.9.3.5", "Obeys a radio infill order before its location",
        with_parts(InfillAtOnce)),
    ("no_infill_exit_report", "026/3.9.3.10", "Does not tell the infill unit that it has passed the signal",
        with_parts(NoInfillExit)),
    ("ignores_infill_termination", "026/3.9.3.16", "Ignores an order to end a session with an infill unit",
        with_parts(IgnoresInfillTermination)),
    ("keeps_infill_outside_level_1", "026/3.9.3.16", "Keeps that session on leaving level 1",
        with_parts(InfillInAnyLevel)),
    ("ignores_neighbouring_infill_unit", "026/3.9.3.6", "Ignores an infill unit's order to call the next",
        with_parts(IgnoresNeighbour)),
]
# fmt: on
