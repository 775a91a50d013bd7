"""Faults in the Specific NTC Data Entry and View, and in the message that an STM needs data."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from ertms.codec import Packet
from ertms.stm.states import StateOrder
from etcslab.stm_control.data_entry import START, DataEntry
from etcslab.stm_control.data_view import DataView
from etcslab.stm_control.faults.builders import packet, with_part
from etcslab.stm_control.faults.parts import unheeded, unshown
from etcslab.stm_control.forms import Form
from etcslab.stm_control.links import Link
from etcslab.stm_control.notices import DataNeedNotices
from etcslab.stm_control.order_table import Row
from etcslab.stm_control.peer import Stm, Timer
from etcslab.stm_control.state_orders import StateOrders
from labcore.emulation.emulator import SECOND_US, FaultRow
from labcore.events.kernel import KernelStatus
from labcore.labfile.options import NtcField

REQUEST, VIEW_VALUES = 179, 183


def misconfigured(change: Callable[[NtcField], NtcField]) -> type[DataEntry]:
    class Misconfigured(DataEntry):
        def form_for(self, nid_stm: int) -> Form:
            options = self.onboard.options
            fields = {key: change(field) for key, field in options.ntc_fields.get(nid_stm, {}).items()}
            return Form(nid_stm, title=options.ntc_entry_titles.get(nid_stm, ""), fields=fields)

    return Misconfigured


class Untitled(DataEntry):
    def form_for(self, nid_stm: int) -> Form:
        return Form(nid_stm, fields=self.onboard.options.ntc_fields.get(nid_stm, {}))


class TakesHalfARequest(DataEntry):
    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        super().receive(stm, link, Packet(packet.number, packet.values | {"Q_FOLLOWING": 0}))


class StartsOneStm(DataEntry):
    def _start(self, stm: Stm) -> None:
        if not self.forms:
            super()._start(stm)


class OneEntryTimer(DataEntry):
    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        super().receive(stm, link, packet)
        if packet.number == REQUEST and not packet["Q_FOLLOWING"]:
            for each in self.onboard.stms.values():
                each.timers.pop(Timer.DATA_ENTRY, None)


class NoTimerAfterValues(DataEntry):
    def advance(self) -> None:
        super().advance()
        if self.selected is not None:
            self.onboard.stm(self.selected).timers.pop(Timer.DATA_ENTRY, None)


class StopsEveryStm(DataEntry):
    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        super().receive(stm, link, packet)
        if packet.number == REQUEST and not packet["data"]:
            for nid_stm in list(self.forms):
                self.stop(self.onboard.stm(nid_stm))


class WaitsForDe(StateOrders):
    """Waits for the report of DE for ever.

    The time-out of the data entry would stand in for that of the order, so it is stopped too.
    """

    def give(self, row: Row, stm: Stm) -> None:
        super().give(row, stm)
        if row.order is StateOrder.DE:
            stm.timers.clear()


class OneViewTimer(DataView):
    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        super().receive(stm, link, packet)
        if packet.number == VIEW_VALUES and not packet["Q_FOLLOWING"]:
            for each in self.onboard.stms.values():
                each.timers.pop(Timer.DATA_VIEW, None)


class ShowsLastViewPacket(DataView):
    def receive(self, stm: Stm, link: Link, packet: Packet) -> None:
        if not packet.values.get("Q_FOLLOWING"):
            super().receive(stm, link, packet)


class KeepsNeedAtEntry(DataNeedNotices):
    def kernel_changed(self, before: KernelStatus) -> None:
        pass


class KeepsNeedOfFailedStm(DataNeedNotices):
    def advance(self) -> None:
        self._needing -= {each for each in self._needing if self.onboard.isolated(each)}


class KeepsNeedOfIsolatedStm(DataNeedNotices):
    def advance(self) -> None:
        self._needing -= {each for each in self._needing if self.onboard.stm(each).failed}


FAULT_ROWS: list[FaultRow] = [
    (
        "keeps_data_need_at_entry",
        "035/10.7.3.5",
        "Keeps the data need message when the train data are opened",
        with_part(KeepsNeedAtEntry),
    ),
    (
        "keeps_data_need_of_failed_stm",
        "035/10.7.3.5",
        "Keeps the data need message of a failed STM",
        with_part(KeepsNeedOfFailedStm),
    ),
    (
        "keeps_data_need_of_isolated_stm",
        "035/10.7.3.5",
        "Keeps the data need message of an isolated STM",
        with_part(KeepsNeedOfIsolatedStm),
    ),
    ("no_ntc_data_title", "035/10.7.3.8", "Does not show the configured title", with_part(Untitled)),
    (
        "no_range_check",
        "035/10.7.3.8",
        "Sends a value outside the configured range",
        with_part(misconfigured(lambda field: replace(field, min=None, max=None))),
    ),
    (
        "keeps_leading_zeros",
        "035/10.7.3.8",
        "Sends leading zeros that are to be removed",
        with_part(misconfigured(lambda field: replace(field, leading_zeros=True))),
    ),
    (
        "no_brake_in_data_entry",
        "035/10.7.3.9",
        "Does not brake when the train moves during the data entry",
        with_part(unheeded(DataEntry)),
    ),
    ("starts_one_stm", "035/10.7.4.1", "Sends the START flag to one STM only", with_part(StartsOneStm)),
    (
        "start_flag_after_train_data",
        "035/10.7.4.2",
        "Sends the START flag after the train data",
        packet(184, M_DATAENTRYFLAG=START).delay(SECOND_US // 10),
    ),
    (
        "stops_every_stm",
        "035/10.7.4.3a",
        "Sends STOP to every STM when one ends its data entry",
        with_part(StopsEveryStm),
    ),
    (
        "takes_half_a_request",
        "035/10.7.4.6",
        "Does not wait for the STM-179 that follows",
        with_part(TakesHalfARequest),
    ),
    (
        "one_data_entry_timer",
        "035/10.7.4.9",
        "One STM's request ends the time-out of every STM",
        with_part(OneEntryTimer),
    ),
    (
        "no_time_out_after_values",
        "035/10.7.4.9b",
        "Waits for the answer to the entered values for ever",
        with_part(NoTimerAfterValues),
    ),
    ("waits_for_de", "035/10.3.2.4 C16", "Waits for the report of DE for ever", with_part(WaitsForDe)),
    ("hides_view_values", "035/10.8.1.4", "Does not show the view values", with_part(unshown(DataView))),
    (
        "shows_last_view_packet",
        "035/10.8.1.4",
        "Shows only the last of several STM-183",
        with_part(ShowsLastViewPacket),
    ),
    (
        "one_data_view_timer",
        "035/10.8.1.5",
        "One STM's values end the time-out of every STM",
        with_part(OneViewTimer),
    ),
]
