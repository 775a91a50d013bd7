"""The dialogue with the driver: the window, what it offers, and what each action does."""

import re
from collections.abc import Callable

from ertms.juridical import Record
from ertms.modes import Level, Mode
from etcslab.evc import offers
from etcslab.evc.data import running_number_digits
from etcslab.evc.mission import Step
from etcslab.evc.part import RADIO_LEVELS, Part, Trigger, modes
from labcore.events.display import Acknowledgement, Action, DriverAction, Window

ON_REQUEST = modes("SH SR OS")
"""The modes that show their speed limits only on request."""
_HANDOVER_US = 100_000
"""After train data is validated, the time that the STM Control Function has to begin its own data entry."""
_LAST_KNOWN_RBC, _SHORT_NUMBER = 0, 1  # Q_RBCENTRY

_STEP_WINDOWS = {
    Step.DRIVER_ID: Window.DRIVER_ID,
    Step.LEVEL: Window.LEVEL,
    Step.RBC_CONTACT: Window.RBC_CONTACT,
}
_WINDOW_OFFERS = {
    Window.DRIVER_ID: (Action.ENTER_DRIVER_ID, Action.ENTER_RUNNING_NUMBER, Action.SELECT_LANGUAGE),
    Window.LEVEL: (Action.SELECT_LEVEL,),
    Window.RBC_CONTACT: (Action.CONTACT_RBC,),
    Window.RUNNING_NUMBER: (Action.ENTER_RUNNING_NUMBER,),
    Window.TRAIN_DATA: (Action.VALIDATE_TRAIN_DATA,),
    Window.DATA_VIEW: (),
}
_RECORDED_AS = {
    Action.SHUNTING: "shunting",
    Action.NON_LEADING: "non_leading",
    Action.OVERRIDE: "override",
    Action.MAINTAIN_SHUNTING: "continue_shunting",
    Action.EXIT_SHUNTING: "exit_shunting",
    Action.START: "start",
    Action.OPEN_TRAIN_DATA: "train_data_entry",
}


class Driver(Part):
    def reset(self) -> None:
        """A new mode closes the windows and hides the limits."""
        self.dialogue: Window | None = None
        self.limits_shown = False
        self._handover_us = 0

    @property
    def entering_data(self) -> bool:
        return self.dialogue is Window.TRAIN_DATA or self.kernel.ntc.status.data_entry

    @property
    def _waiting(self) -> bool:
        k = self.kernel
        held_up = k.mode is Mode.SB and not k.mission.asks_driver
        return held_up or k.ntc.status.data_entry or not k.odometer.elapsed(self._handover_us)

    @property
    def window(self) -> Window:
        k = self.kernel
        if self._waiting:
            return Window.MAIN
        usual = Window.MAIN if k.mode is Mode.SB else Window.DEFAULT
        return self.dialogue or _STEP_WINDOWS.get(k.mission.step or Step.MAIN, usual)

    def offers(self) -> tuple[Action, ...]:
        k, window = self.kernel, self.window
        toggle = (Action.TOGGLE_LIMITS,) if k.mode in ON_REQUEST else ()
        if k.acknowledgements.shown:
            return (Action.ACKNOWLEDGE, *toggle)
        if window in _WINDOW_OFFERS:
            return (*_WINDOW_OFFERS[window], *((Action.CLOSE_WINDOW,) if self.dialogue else ()))
        if self._waiting:
            return ()
        return (
            *(each for each, (where, when) in offers.TABLE.items() if k.mode in where and when(k)),
            *toggle,
        )

    def act(self, request: DriverAction) -> None:
        k = self.kernel
        if not k.desk_open or request.action not in self.offers():
            return
        if request.action in _RECORDED_AS:
            k.recorder.driver_action(_RECORDED_AS[request.action])
        effects: dict[Action, Callable[[], None]] = {
            Action.ENTER_DRIVER_ID: lambda: self._enter_driver_id(request.value),
            Action.SELECT_LEVEL: lambda: self._select_level(request.level, request.nid_ntc),
            Action.CONTACT_RBC: self._contact_rbc,
            Action.ENTER_RUNNING_NUMBER: lambda: self._enter_running_number(request.value),
            Action.OPEN_TRAIN_DATA: lambda: self._open(Window.TRAIN_DATA),
            Action.VALIDATE_TRAIN_DATA: lambda: self._validate_train_data(request.data),
            Action.START: k.mission.start,
            Action.ACKNOWLEDGE: self._acknowledge,
            Action.OVERRIDE: k.override.select,
            Action.SHUNTING: k.shunting.select,
            Action.EXIT_SHUNTING: lambda: k.triggers.add(Trigger.EXIT_SELECTED),
            Action.MAINTAIN_SHUNTING: k.shunting.maintain,
            Action.NON_LEADING: lambda: k.triggers.add(Trigger.NON_LEADING_SELECTED),
            Action.SET_ADHESION: lambda: self._set_adhesion(request.value),
            Action.SELECT_LANGUAGE: lambda: self._select_language(request.value),
            Action.TOGGLE_LIMITS: self._toggle_limits,
            Action.OPEN_DATA_VIEW: lambda: self._open(Window.DATA_VIEW),
            Action.CLOSE_WINDOW: lambda: self._open(None),
        }
        effects[request.action]()

    def _open(self, dialogue: Window | None) -> None:
        self.dialogue = dialogue

    def _enter_driver_id(self, value: str) -> None:
        if self.kernel.data.enter_driver_id(value):
            self.kernel.mission.driver_identified()

    def _select_level(self, level: Level | None, nid_ntc: int | None) -> None:
        """Without a level, it confirms the stored one."""
        k = self.kernel
        choice = k.levels.choice if level is None else (level, nid_ntc if level is Level.NTC else None)
        if not k.levels.allows(choice) or (choice[0] is Level.NTC and choice[1] not in range(256)):
            return
        k.recorder.driver_action(f"select_{choice[0].name.lower()}")
        k.levels.select(choice)
        k.mission.level_selected()
        if not k.mission.starting and k.levels.level in RADIO_LEVELS:  # 026 §5.10.3.15.2
            if k.session.contact_valid:
                k.session.open(limited=False)
            else:
                self._open(Window.RBC_CONTACT)

    def _contact_rbc(self) -> None:
        k = self.kernel
        k.recorder.write(
            Record.RBC_CONTACT, Q_RBCENTRY=_LAST_KNOWN_RBC if k.session.contact_known else _SHORT_NUMBER
        )
        self._open(None)
        k.mission.contact_rbc()

    def _enter_running_number(self, value: str) -> None:
        k = self.kernel
        if k.data.enter_running_number(value):
            digits = running_number_digits(k.data.running_number)
            k.recorder.write(Record.TRAIN_RUNNING_NUMBER, NID_OPERATIONAL=digits)
            k.reports.running_number_entered()
            self._open(None)

    def _validate_train_data(self, entered: tuple[tuple[str, str], ...]) -> None:
        k = self.kernel
        if k.data.validate_train_data(entered):
            k.recorder.driver_action("validate_train_data")
            k.recorder.train_data()
            k.reports.train_data_validated()
            self._handover_us = k.odometer.now_us + _HANDOVER_US
            self._open(None if k.data.running_number_valid else Window.RUNNING_NUMBER)  # 026 §5.4.3.2 D12

    def _acknowledge(self) -> None:
        k = self.kernel
        if kind := k.acknowledgements.shown:
            level = k.levels.to_acknowledge if kind is Acknowledgement.LEVEL else None
            name = "brake_release" if kind is Acknowledgement.BRAKE else (level[0] if level else kind).name
            k.recorder.driver_action(f"ack_{name.lower()}")
            k.acknowledgements.withdraw(kind)
            k.acknowledged = kind

    def _set_adhesion(self, value: str) -> None:
        if value in ("slippery", "normal"):
            self.kernel.data.slippery = value == "slippery"
            self.kernel.recorder.driver_action(
                "slippery_rail" if value == "slippery" else "non_slippery_rail"
            )

    def _select_language(self, value: str) -> None:
        if re.fullmatch("[a-z]{2}", value):  # ISO 639-1, as 058 sends it
            self.kernel.data.language = value
            self.kernel.recorder.driver_action("language")

    def _toggle_limits(self) -> None:
        self.limits_shown = not self.limits_shown
        self.kernel.recorder.driver_action("show_limits" if self.limits_shown else "hide_limits")
