"""Faults in what serves an STM in DA: TIU, BIU, odometer, juridical, ETCS and airgap data."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from ertms.codec import Packet, Values
from ertms.modes import Mode
from ertms.stm.connections import Connection
from etcslab.stm_control.controller import reference
from etcslab.stm_control.etcs_data import EtcsData
from etcslab.stm_control.faults import parts
from etcslab.stm_control.faults.builders import packet, with_part
from etcslab.stm_control.links import Link
from etcslab.stm_control.peer import Stm
from etcslab.stm_control.train_commands import TrainInterface
from labcore.emulation.emulator import Factory, FaultRow, Filtered
from labcore.events import Event
from labcore.events.kernel import AirgapForNtc, KernelStatus
from labcore.events.ntc import NtcRecord
from labcore.events.train import Availability

_REPORT = 8
_SPEEDS = ("V_MAX", "V_EST", "V_MIN")


class ForgetsKeptCommands(TrainInterface):
    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        if link.connection is Connection.TIU:
            self._commands.pop((stm.nid_stm, packet.number), None)
        super().receive(stm, link, packet)


class SwapsEddyCurrentBrakes(TrainInterface):
    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        if packet.number == 129:
            swapped = {"M_TIEDCBEB_CMD": packet["M_TIEDCBSB_CMD"], "M_TIEDCBSB_CMD": packet["M_TIEDCBEB_CMD"]}
            packet = Packet(129, packet.values | swapped)
        super().receive(stm, link, packet)


class ObeysInSnAlone(TrainInterface):
    def has_access(self, stm: Stm, number: int) -> bool:
        return self.onboard.kernel.mode is Mode.SN and super().has_access(stm, number)


class NeverBacksUp(TrainInterface):
    def backs_up(self, command: int) -> bool:
        return False


class AlwaysBacksUp(TrainInterface):
    def backs_up(self, command: int) -> bool:
        return self.onboard.outside.inputs.service_brake is not Availability.AVAILABLE


def overlooking(field: str) -> Factory:
    """An on-board that does not notice a change in this field of the kernel's status."""

    class Unaware(EtcsData):
        def changes(self, before: KernelStatus) -> list[Packet | None]:
            return super().changes(replace(before, **{field: getattr(self.onboard.kernel, field)}))

    return with_part(Unaware)


class ReadsOdometerAtMessage(EtcsData):
    def airgap(self, data: AirgapForNtc) -> None:
        onboard = self.onboard
        super().airgap(replace(data, reference_mm=onboard.outside.motion.position_at(onboard.now_us)))


class StripsAirgapHeader(EtcsData):
    def airgap(self, data: AirgapForNtc) -> None:
        super().airgap(replace(data, packet=data.packet[5:]))


def _swapped_bounds(report: Values) -> Values:
    return {"D_MAX": report["D_MIN"], "D_MIN": report["D_MAX"]}


def _mirrored_speeds(report: Values) -> Values:
    return {"V_MAX": -report["V_MIN"], "V_EST": -report["V_EST"], "V_MIN": -report["V_MAX"]}


def _unsigned_speeds(report: Values) -> Values:
    return _mirrored_speeds(report) if report["V_EST"] < 0 else {}


def _low_speeds(report: Values) -> Values:
    return {name: round(report[name] * 0.9) for name in _SPEEDS}


def _no_national_records(now_us: int, event: Event) -> Iterable[tuple[int, Event]]:
    national = isinstance(event, NtcRecord) and ("NID_STMPACKET", 161) in event.variables
    return [] if national else [(0, event)]


FAULT_ROWS: list[FaultRow] = [
    # TIU and BIU
    (
        "forgets_kept_commands",
        "035/5.2.4.3",
        "Ends a TIU command that the STM asks to keep",
        with_part(ForgetsKeptCommands),
    ),
    (
        "swaps_eddy_current_brakes",
        "035/5.2.4.3",
        "Confuses the two commands for the eddy current brake",
        with_part(SwapsEddyCurrentBrakes),
    ),
    (
        "tiu_commands_in_sn_alone",
        "035/5.3.1.1",
        "Ignores TIU commands in SL and NL",
        with_part(ObeysInSnAlone),
    ),
    (
        "no_tiu_status_change",
        "035/11.1.1.1a",
        "Does not tell a change of the train interface status",
        with_part(parts.not_told(139, at_connection=False)),
    ),
    (
        "no_brake_status_change",
        "035/11.1.1.3a",
        "Does not tell a change of the brake status",
        with_part(parts.not_told(136, at_connection=False)),
    ),
    (
        "no_brake_backup",
        "035/11.1.1.4",
        "Does not back a failed service brake up when it is asked to",
        with_part(NeverBacksUp),
    ),
    (
        "unasked_brake_backup",
        "035/11.1.1.4",
        "Backs a failed service brake up without being asked",
        with_part(AlwaysBacksUp),
    ),
    # Odometer
    (
        "swapped_distance_bounds",
        "035/12.1.1.2",
        "Sends D_MAX and D_MIN in each other's place",
        packet(_REPORT).rewrite(_swapped_bounds),
    ),
    (
        "frozen_odometer_time",
        "035/12.1.1.3",
        "Gives every odometer report the same time",
        packet(_REPORT).alter(T_ODO=0),
    ),
    (
        "mirrored_speed",
        "035/12.1.1.4",
        "Gives the speed the wrong sign",
        packet(_REPORT).rewrite(_mirrored_speeds),
    ),
    (
        "unsigned_speed",
        "035/12.1.1.5",
        "Reports a negative movement with a positive speed",
        packet(_REPORT).rewrite(_unsigned_speeds),
    ),
    (
        "low_odometer_speed",
        "035/12.2.1.1",
        "Reports a speed that is a tenth too low",
        packet(_REPORT).rewrite(_low_speeds),
    ),
    # Data
    (
        "no_adhesion_change",
        "035/10.4.1.8b",
        "Does not tell a change of the adhesion factor",
        overlooking("slippery"),
    ),
    (
        "no_running_number_change",
        "035/10.4.1.8b",
        "Does not tell a new running number",
        overlooking("running_number"),
    ),
    (
        "no_national_values_change",
        "035/10.4.1.9b",
        "Does not tell new national values",
        overlooking("national_values"),
    ),
    (
        "strips_airgap_header",
        "035/10.11.1.1",
        "Passes packet 44 on without its first five bytes",
        with_part(StripsAirgapHeader),
    ),
    (
        "odometer_reading_at_message",
        "035/10.11.1.2",
        "Gives the train's place, not that of the LRBG",
        with_part(ReadsOdometerAtMessage),
    ),
    (
        "drops_juridical_data",
        "035/14.1.1.1",
        "Does not record an STM's juridical data",
        lambda setup: Filtered(reference(setup), _no_national_records),
    ),
]
