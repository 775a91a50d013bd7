"""Faults that keep a clause in its usual case and break it in a rarer one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ertms.codec import Packet
from ertms.modes import Mode
from ertms.stm.connections import Connection, Party
from ertms.stm.states import StateOrder, StmState
from etcslab.stm_control.data_entry import DataEntry
from etcslab.stm_control.emergency_brake import TripBrake
from etcslab.stm_control.etcs_data import EtcsData
from etcslab.stm_control.faults.builders import packet, with_part
from etcslab.stm_control.links import Link
from etcslab.stm_control.notices import DataNeedNotices, FailureNotices
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.order_table import Row
from etcslab.stm_control.peer import Stm, Timer
from etcslab.stm_control.recorder import Recorder
from etcslab.stm_control.state_orders import StateOrders
from etcslab.stm_control.status_packets import LEVELS, UNAVAILABLE, StatusSender
from etcslab.stm_control.supervision import TransitionSpeeds
from etcslab.stm_control.train_commands import TrainInterface
from etcslab.stm_control.transitions import Transitions
from labcore.emulation.emulator import FaultRow
from labcore.events.display import DriverAction
from labcore.events.kernel import AirgapForNtc, KernelStatus


class ChannelForActiveStm(StatusSender):
    def is_news(self, link: Link, packet: Packet) -> bool:
        passed_over = packet.number == 31 and 31 in link.told and not self.onboard.stm(link.nid_stm).active
        return super().is_news(link, packet) and not passed_over


def blind_to(number: int, variable: str) -> type[StatusSender]:
    """A part that does not send the packet when only this variable has changed."""

    class Blind(StatusSender):
        def is_news(self, link: Link, packet: Packet) -> bool:
            told = link.told.get(packet.number)
            if told and packet.number == number:
                return packet.values | {variable: None} != told.values | {variable: None}
            return super().is_news(link, packet)

    return Blind


class MetalMassExitUntold(StatusSender):
    def is_news(self, link: Link, packet: Packet) -> bool:
        told = link.told.get(47)
        left = packet.values.get("Q_BMM_ANNOUNCED") == 0 and told and told.values.get("Q_BMM_ANNOUNCED")
        return super().is_news(link, packet) and not left


class ChoosesIsolatedStm(Transitions):
    def _select(self, nid_ntc: int | None) -> None:
        if nid_ntc is not None:
            self.onboard.associations.by_driver(nid_ntc, ())


class ReportRestartsTimer(StateOrders):
    def reported(self, link: Link, state: int, first: bool) -> None:
        timers = self.onboard.stm(link.nid_stm).timers
        if link.connection is Connection.CONTROL and Timer.REPORT in timers:
            timers[Timer.REPORT] = self.onboard.now_us
        super().reported(link, state, first)


class LongWaitFromCs(StateOrders):
    def give(self, row: Row, stm: Stm) -> None:
        super().give(row, stm)
        if row.order is StateOrder.DA and stm.state is StmState.CS:
            stm.timers[Timer.REPORT] = stm.timers.pop(Timer.DA_REPORT)


class TripBrakeEndsAtStandstill(TripBrake):
    def advance(self) -> None:
        super().advance()
        if self.onboard.standstill:
            self._demands = []


class GoodAdhesionUntold(EtcsData):
    def changes(self, before: KernelStatus) -> list[Packet | None]:
        return super().changes(replace(before, slippery=before.slippery and self.onboard.kernel.slippery))


class NationalValuesForAvailable(EtcsData):
    def kernel_changed(self, before: KernelStatus) -> None:
        for change in filter(None, self.changes(before)):
            for stm in self.onboard.stms.values():
                if stm.available or change.number != 178:
                    self.onboard.send(stm, change)


class AirgapForLevelStm(EtcsData):
    def airgap(self, data: AirgapForNtc) -> None:
        if self.onboard.level_stm in (None, self.onboard.serving(data.nid_ntc)):
            super().airgap(data)


class FailureClearsEveryNeed(DataNeedNotices):
    def state_changed(self, stm: Stm) -> None:
        if stm.failed:
            self._needing.clear()


class EveryNeedShown(DataNeedNotices):
    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        super().receive(stm, link, Packet(181, {"Q_DATAENTRY": 1}) if packet.number == 181 else packet)


class FailureBlamedOnAll(FailureNotices):
    def state_changed(self, stm: Stm) -> None:
        for nid_stm in (stm.nid_stm, *self.onboard.stms) if stm.failed else ():
            self._inform(nid_stm)


def recording_every(number: int) -> type[Recorder]:
    class Forgetful(Recorder):
        def packet(self, nid_stm: int, packet: Packet) -> None:
            self._last.pop((nid_stm, number), None)
            super().packet(nid_stm, packet)

    return Forgetful


class RecordsEveryCloseAsLoss(Recorder):
    def disconnection(self, nid_stm: int, origin: Party, final: bool, lost: bool) -> None:
        super().disconnection(nid_stm, origin, final, lost=True)


def keeping(recorder: type[Recorder]) -> type[StateOrders]:
    class Keeper(StateOrders):
        def __init__(self, onboard: Onboard) -> None:
            super().__init__(onboard)
            onboard.recorder = recorder(onboard.options.baseline)

    return Keeper


class TimesFirstValuesOnly(DataEntry):
    _timed = False

    def _start(self, stm: Stm) -> None:
        self._timed = False
        super()._start(stm)

    def _validate(self, stm: Stm, action: DriverAction) -> None:
        super()._validate(stm, action)
        if self._timed:
            stm.timers.pop(Timer.DATA_ENTRY, None)
        self._timed |= Timer.DATA_ENTRY in stm.timers


class KeepsSystemDistance(TransitionSpeeds):
    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        first, distance_m = self.system_speed_kmh is None, self.system_distance_m
        super().receive(stm, link, packet)
        if not first:
            self.system_distance_m = distance_m


class BacksUpAtCommandOnly(TrainInterface):
    _failed_at_command = False

    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        super().receive(stm, link, packet)
        if packet.number == 128:
            self._failed_at_command = super().backs_up(packet["M_BISB_CMD"])

    def backs_up(self, command: int) -> bool:
        return self._failed_at_command and super().backs_up(command)


def obeys_hs_in(*modes: Mode) -> type[TrainInterface]:
    class Early(TrainInterface):
        def has_access(self, stm: Stm, number: int) -> bool:
            early = stm.state is StmState.HS and self.onboard.kernel.mode in modes
            return early or super().has_access(stm, number)

    return Early


FAULT_ROWS: Sequence[FaultRow] = (
    (
        "channel_for_active_stm",
        "035/10.1.1.5a",
        "Tells only the active STM of a new DMI channel",
        with_part(ChannelForActiveStm),
    ),
    (
        "isolated_stm_chosen",
        "035/10.2.1.2c",
        "Gives the driver's level to an isolated STM",
        with_part(ChoosesIsolatedStm),
    ),
    (
        "report_restarts_timer",
        "035/10.3.2.4",
        "C16: a report of the old state starts the 10 s again",
        with_part(ReportRestartsTimer),
    ),
    (
        "long_wait_from_cs",
        "035/10.3.2.4",
        "D16: waits 10 s for DA where the STM was in CS",
        with_part(LongWaitFromCs),
    ),
    (
        "trip_brake_ends_at_standstill",
        "035/10.3.3.3",
        "Releases at standstill though the STM has not failed",
        with_part(TripBrakeEndsAtStandstill),
    ),
    (
        "good_adhesion_untold",
        "035/10.4.1.8b",
        "Tells of a slippery rail, but not of its end",
        with_part(GoodAdhesionUntold),
    ),
    (
        "national_values_for_available",
        "035/10.4.1.9b",
        "Keeps new national values from an STM in CO or DE",
        with_part(NationalValuesForAvailable),
    ),
    (
        "failure_clears_every_need",
        "035/10.7.3.5",
        "One STM's failure deletes another's need for data",
        with_part(FailureClearsEveryNeed),
    ),
    (
        "need_shown_unasked",
        "035/10.7.3.4",
        "Shows a need for data where the STM says that it has none",
        with_part(EveryNeedShown),
    ),
    (
        "failure_blamed_on_all",
        "035/10.14.1.1",
        "Shows every STM as failed when one fails",
        with_part(FailureBlamedOnAll),
    ),
    (
        "every_report_recorded",
        "027/4.3.1.1",
        "Records a state report that tells nothing new",
        with_part(keeping(recording_every(15))),
    ),
    (
        "every_distance_recorded",
        "027/4.3.1.1",
        "Records STM-43 for a new target distance alone",
        with_part(keeping(recording_every(43))),
    ),
    (
        "close_recorded_as_loss",
        "027/4.2.4.14",
        "Records a link error where the STM asked to disconnect",
        with_part(keeping(RecordsEveryCloseAsLoss)),
    ),
    (
        "first_values_timed_only",
        "035/10.7.4.9b",
        "Does not time the answer to corrected data",
        with_part(TimesFirstValuesOnly),
    ),
    (
        "airgap_for_level_stm",
        "035/10.11.1.1",
        "In a level NTC, drops airgap data for other STMs",
        with_part(AirgapForLevelStm),
    ),
    (
        "system_distance_kept",
        "035/10.12.1.5",
        "A new STM system speed keeps the old distance",
        with_part(KeepsSystemDistance),
    ),
    (
        "other_antenna_untold",
        "035/10.15.1.2a",
        "Does not tell a change from one antenna to another",
        with_part(blind_to(20, "NID_ANTENNA_BTM")),
    ),
    (
        "metal_mass_exit_untold",
        "035/10.16.1.1a",
        "Does not tell the end of a big metal mass during an alarm",
        with_part(MetalMassExitUntold),
    ),
    (
        "service_brake_status_untold",
        "035/11.1.1.3a",
        "Does not tell a change of the service brake alone",
        with_part(blind_to(136, "M_BISB_STATUS")),
    ),
    (
        "backup_at_command_only",
        "035/11.1.1.4",
        "Does not back up a service brake that fails after the command",
        with_part(BacksUpAtCommandOnly),
    ),
    (
        "obeys_hs_ahead_of_border",
        "035/5.3.1.1",
        "Obeys an STM in HS while ETCS supervises the train",
        with_part(obeys_hs_in(Mode.FS, Mode.LS, Mode.SR, Mode.OS, Mode.UN)),
    ),
    (
        "obeys_hs_in_trip",
        "035/5.3.1.1",
        "Obeys an STM in HS while the train is tripped",
        with_part(obeys_hs_in(Mode.TR)),
    ),
    (
        "absent_channel_offered",
        "035/10.1.1.4a",
        "Says that a DMI channel is available which it lacks",
        packet(2, Q_ADDR_DMI_CHANNEL4=UNAVAILABLE).alter(Q_ADDR_DMI_CHANNEL4=LEVELS[4]),
    ),
    (
        "absent_jd_offered",
        "035/10.1.1.4a",
        "Says that the Juridical Data Function is available though it lacks it",
        packet(2, Q_ADDR_JD=UNAVAILABLE).alter(Q_ADDR_JD=LEVELS[4]),
    ),
)
