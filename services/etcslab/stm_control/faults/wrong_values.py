"""Faults in the values that an STM is told: ETCS data, statuses and Specific NTC Data."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from ertms.codec import Packet, Values
from ertms.modes import Mode
from ertms.stm.states import StmState
from etcslab.stm_control.data_entry import DataEntry
from etcslab.stm_control.data_view import DataView
from etcslab.stm_control.etcs_data import EtcsData
from etcslab.stm_control.faults import parts
from etcslab.stm_control.faults.builders import in_baseline, packet, with_part
from etcslab.stm_control.links import Link
from etcslab.stm_control.operational_test import OperationalTest
from etcslab.stm_control.peer import Stm, Timer
from etcslab.stm_control.supervision import Override, TransitionSpeeds
from labcore.emulation.emulator import Factory, FaultRow
from labcore.events.display import DriverAction
from labcore.events.kernel import AirgapForNtc, KernelStatus

REQUEST = 179
VALUES = 180
VIEW_VALUES = 183


def wrong(number: int, **changes: Callable[[int], int]) -> Factory:
    """An on-board that sends wrong values. Each change gives a variable's wrong value from the right one."""

    def change(values: Values) -> Values:
        return {key: each(values[key]) for key, each in changes.items() if key in values}

    return in_baseline(3, packet(number).rewrite(change))


def _other_bit(value: int) -> int:
    return value ^ 1


def _items(change: Callable[[list[Values]], list[Values]]) -> Callable[[Values], Values]:
    return lambda values: {"data": change(values["data"])}


def cutting(part: type[DataEntry | DataView], key: str) -> Factory:
    """An on-board that cuts a label or a value at the limit in bytes, although the limit is in characters."""
    length = {"X_CAPTION": 20, "X_VALUE": 10}[key]

    def receive(self: DataEntry | DataView, stm: Stm, link: Link, given: Packet) -> None:
        if given.number in (REQUEST, VIEW_VALUES):
            data = [item | {key: item[key][:length]} for item in given["data"]]
            given = Packet(given.number, given.values | {"data": data})
        part.receive(self, stm, link, given)  # type: ignore[arg-type]

    return with_part(type(f"Cutting{part.__name__}", (part,), {"receive": receive}))


def taking_14_items(part: type[DataEntry | DataView]) -> Factory:
    def receive(self: DataEntry | DataView, stm: Stm, link: Link, given: Packet) -> None:
        part.receive(self, stm, link, given)  # type: ignore[arg-type]
        if form := self.forms.get(stm.nid_stm):
            del form.items[14:]

    return with_part(type(f"Short{part.__name__}", (part,), {"receive": receive}))


def silent_in_co(number: int) -> Factory:
    class Silent(EtcsData):
        def state_changed(self, stm: Stm) -> None:
            for each in (self.additional_data(), self.national_values()):
                if each and each.number != number and stm.state is StmState.CO:
                    self.onboard.send(stm, each)

    return with_part(Silent)


class SendsChangedTrainDataAlone(EtcsData):
    def changes(self, before: KernelStatus) -> list[Packet | None]:
        return super().changes(replace(before, driver_validations=self.onboard.kernel.driver_validations))


class ForwardsToEveryStm(EtcsData):
    def airgap(self, data: AirgapForNtc) -> None:
        for nid_stm in list(self.onboard.stms):
            super().airgap(replace(data, nid_ntc=nid_stm))


class NoTimerAfterTrainData(DataEntry):
    def _start(self, stm: Stm) -> None:
        super()._start(stm)
        stm.timers.pop(Timer.DATA_ENTRY, None)


class SendsAnyEntry(DataEntry):
    def _validate(self, stm: Stm, action: DriverAction) -> None:
        data = [{"NID_DATA": int(key), "X_VALUE": text.encode()} for key, text in action.data]
        if self.forms[stm.nid_stm].answers(action) is None:
            self.onboard.send(stm, Packet(VALUES, {"data": data}))
        super()._validate(stm, action)


class PermitsEveryStm(OperationalTest):
    def driver(self, action: DriverAction, mine: bool) -> None:
        if mine:
            self.onboard.broadcast(Packet(22, {}))
            self._shown.clear()


class TakesAnyOverride(Override):
    def may_activate(self, stm: Stm) -> bool:
        return True


class KeepsMaxSpeedOfFailedStm(TransitionSpeeds):
    def ends_past_border(self, stm: Stm) -> bool:
        return stm.state is StmState.DA


class BarsEveryBorder(TransitionSpeeds):
    def bars_the_border(self) -> bool:
        nid_stm = self.onboard.announced_stm
        return nid_stm is not None and not self.onboard.stm(nid_stm).available


def keeping(speed: str) -> Factory:
    """An on-board in which this speed outlasts the announcement."""

    class Keeping(TransitionSpeeds):
        def delete(self) -> None:
            kept = getattr(self, speed)
            super().delete()
            setattr(self, speed, kept if self.onboard.level_stm is None else None)

    return with_part(Keeping)


FAULT_ROWS: list[FaultRow] = [
    # ETCS data
    (
        "wrong_train_category",
        "035/10.4.1.1a",
        "Tells another cant deficiency",
        wrong(175, NC_CDTRAIN=_other_bit),
    ),
    (
        "wrong_train_length",
        "035/10.4.1.1b",
        "Tells a train length that is 1 m out",
        wrong(175, L_TRAIN=_other_bit),
    ),
    (
        "doubled_train_speed",
        "035/10.4.1.1d",
        "Tells twice the maximum train speed",
        wrong(175, V_MAXTRAIN=lambda steps: min(2 * steps, 120)),
    ),
    (
        "false_train_type",
        "035/10.4.1.2",
        "Tells a train type that nobody entered",
        in_baseline(3, packet(175).alter(M_TRAINTYPE=0)),
    ),
    (
        "wrong_brake_time",
        "035/10.4.1.4a",
        "Tells half the build-up time of the service brake",
        wrong(176, T_BRAKE_SERVICE=lambda steps: steps // 2),
    ),
    (
        "wrong_brake_percentage",
        "035/10.4.1.4e",
        "Tells another brake percentage",
        wrong(176, M_BRAKE_PERCENTAGE_STM=_other_bit),
    ),
    (
        "wrong_running_number",
        "035/10.4.1.5a",
        "Tells a running number whose first digit is wrong",
        wrong(177, NID_OPERATIONAL_STM=lambda digits: digits if digits >> 28 == 15 else digits ^ 1 << 28),
    ),
    ("wrong_engine", "035/10.4.1.5b", "Tells another ETCS identity", wrong(177, NID_ENGINE=_other_bit)),
    ("inverted_adhesion", "035/10.4.1.5c", "Tells the opposite adhesion", wrong(177, M_ADHESION=_other_bit)),
    ("local_time", "035/10.4.1.5d", "Tells a time that is an hour from UTC", wrong(177, HOUR=_other_bit)),
    (
        "unscaled_national_values",
        "035/10.4.1.6",
        "Gives the national distances in metres, whatever their scale",
        in_baseline(3, packet(178).alter(Q_SCALE=1)),
    ),
    (
        "no_unchanged_train_data",
        "035/10.4.1.7",
        "Does not send train data that are validated unchanged",
        with_part(SendsChangedTrainDataAlone),
    ),
    (
        "no_additional_data_in_co",
        "035/10.4.1.8a",
        "Sends no additional data on entering CO",
        silent_in_co(177),
    ),
    (
        "no_national_values_in_co",
        "035/10.4.1.9a",
        "Sends no national values on entering CO",
        silent_in_co(178),
    ),
    (
        "forwards_to_every_stm",
        "035/10.11.1.1",
        "Passes packet 44 on to every STM",
        with_part(ForwardsToEveryStm),
    ),
    # Statuses
    (
        "wrong_mode",
        "035/10.5.1.1b",
        "Tells OS for SR",
        in_baseline(3, packet(5, M_MODESTM=Mode.SR).alter(M_MODESTM=Mode.OS)),
    ),
    (
        "no_language_at_connection",
        "035/10.6.1.1b",
        "Does not tell a new STM the language",
        with_part(parts.not_told(30, at_connection=True)),
    ),
    (
        "always_english",
        "035/10.6.1.1a",
        "Tells English for every language",
        packet(30).alter(NID_DRV_LANG=int.from_bytes(b"en")),
    ),
    (
        "no_antenna_at_connection",
        "035/10.15.1.2b",
        "Does not tell a new STM the active antenna",
        with_part(parts.not_told(20, at_connection=True)),
    ),
    (
        "wrong_antenna",
        "035/10.15.1.2a",
        "Gives two antennas the same number",
        wrong(20, NID_ANTENNA_BTM=lambda number: number | 1),
    ),
    (
        "swapped_cabs",
        "035/11.1.1.1b",
        "Tells cab B for cab A",
        in_baseline(3, packet(139, M_TICAB_STATUS=1).alter(M_TICAB_STATUS=2)),
    ),
    # Specific NTC Data, and the test procedure
    (
        "swaps_ntc_data",
        "035/10.7.4.7",
        "Sends the entered values under each other's identifiers",
        in_baseline(
            3,
            packet(VALUES).rewrite(
                _items(
                    lambda data: [
                        item | {"NID_DATA": other["NID_DATA"]}
                        for item, other in zip(data, data[::-1], strict=True)
                    ]
                )
            ),
        ),
    ),
    (
        "no_time_out_after_train_data",
        "035/10.7.4.9a",
        "Waits for the answer to the train data for ever",
        with_part(NoTimerAfterTrainData),
    ),
    ("takes_14_entry_items", "035/15.2.1.1", "Loses the 15th item of a request", taking_14_items(DataEntry)),
    (
        "sends_14_values",
        "035/15.2.1.2",
        "Does not send the 15th value",
        in_baseline(3, packet(VALUES).rewrite(_items(lambda data: data[:14]))),
    ),
    ("takes_14_view_items", "035/15.2.1.3", "Loses the 15th item of a view", taking_14_items(DataView)),
    ("cuts_labels", "035/15.2.1.4a", "Cuts a label after 20 bytes", cutting(DataEntry, "X_CAPTION")),
    (
        "cuts_entry_values",
        "035/15.2.1.4b",
        "Cuts a proposed value after 10 bytes",
        cutting(DataEntry, "X_VALUE"),
    ),
    (
        "sends_any_entry",
        "035/15.2.1.4b",
        "Sends whatever the driver tries to enter",
        with_part(SendsAnyEntry),
    ),
    ("cuts_view_values", "035/15.2.1.4c", "Cuts a view value after 10 bytes", cutting(DataView, "X_VALUE")),
    ("permits_every_stm", "035/10.9.1.2", "Permits a test to every STM", with_part(PermitsEveryStm)),
    # Override and speeds
    (
        "takes_any_override",
        "035/10.10.2.1",
        "Takes the override of an STM that is not active",
        with_part(TakesAnyOverride),
    ),
    (
        "bars_every_border",
        "035/10.12.1.3",
        "Sets a max speed of 0 for an STM that it does not know",
        with_part(BarsEveryBorder),
    ),
    (
        "system_speed_outlasts_announcement",
        "035/10.12.1.6a",
        "Keeps the STM system speed for another level",
        keeping("system_speed_kmh"),
    ),
    (
        "max_speed_outlasts_announcement",
        "035/10.12.1.6b",
        "Keeps the STM max speed for another level",
        keeping("max_speed_kmh"),
    ),
    (
        "keeps_max_speed_of_failed_stm",
        "035/10.12.2.2",
        "Supervises the STM max speed after the STM has failed",
        with_part(KeepsMaxSpeedOfFailedStm),
    ),
]
