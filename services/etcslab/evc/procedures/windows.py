"""Which window of the DMI is open, and which actions it enables."""

from ertms.modes import Mode
from etcslab.evc.procedures.enabled_actions import LIMITS_ON_REQUEST, EnabledActions
from etcslab.evc.procedures.mission import Mission, Step
from etcslab.evc.stored.acknowledgements import Acknowledgements
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.stored.stm_status import StmStatus
from etcslab.evc.supervision.movement import MovementProtection
from etcslab.evc.values.brakes import ApplyBrake, BrakeCause
from etcslab.evc.values.driver import OpenWindow
from etcslab.evc.values.effect import Emit, part
from labcore.events.display import Acknowledgement, Action, Window

_HANDOVER_US = 100_000
"""After train data is validated, the time that the STM Control Function has to begin its own data entry."""

_PROPOSED_MODES = (Acknowledgement.SR, Acknowledgement.UN, Acknowledgement.SN)
"""Start leads to the default window, where the mode is acknowledged (ERA_ERTMS_015560 §11.7.3.3)."""

_STEP_WINDOWS = {  # 026 §5.4.3.2
    Step.DRIVER_ID: Window.DRIVER_ID,
    Step.LEVEL: Window.LEVEL,
    Step.RBC_CONTACT: Window.RBC_CONTACT,
}
_WINDOW_ACTIONS = {
    Window.DRIVER_ID: (Action.ENTER_DRIVER_ID, Action.ENTER_RUNNING_NUMBER, Action.SELECT_LANGUAGE),
    Window.LEVEL: (Action.SELECT_LEVEL,),
    Window.RBC_CONTACT: (Action.CONTACT_RBC, Action.ENTER_RADIO_NETWORK),
    Window.RUNNING_NUMBER: (Action.ENTER_RUNNING_NUMBER,),
    Window.TRAIN_DATA: (Action.VALIDATE_TRAIN_DATA,),
    Window.DATA_VIEW: (),
    Window.SR_LIMITS: (Action.VALIDATE_SR_LIMITS,),
}


@part
class Windows:
    emit: Emit
    odometer: Odometer
    mode: StoredMode
    acknowledgements: Acknowledgements
    stm: StmStatus
    data: DriverData
    movement: MovementProtection
    mission: Mission
    enabled: EnabledActions

    at_standstill = frozenset({Window.TRAIN_DATA, Window.SR_LIMITS})

    def __post_init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        """A new mode closes the windows and hides the limits."""
        self.dialogue: Window | None = None
        self.limits_shown = False
        self._handover_us = 0

    def open(self, order: OpenWindow) -> None:
        self.dialogue = order.window

    def toggle_limits(self) -> None:
        self.limits_shown = not self.limits_shown

    def leave_train_data(self) -> None:
        """The running number is asked for next, if there is none (026 §5.4.3.2 D12)."""
        self._handover_us = self.odometer.now_us + _HANDOVER_US
        self.dialogue = None if self.data.running_number_valid else Window.RUNNING_NUMBER

    def protect_data_entry(self) -> None:
        """The train must stand while data is entered, 026 §3.18.3.3.1, §4.4.11.1.5.1 and 035 §10.7.3.9."""
        if self.odometer.standstill or not (
            self.dialogue in self.at_standstill or self.stm.status.data_entry
        ):
            return
        if self.mode.current is not Mode.SB and not self.movement.is_backing_in_post_trip:
            self.emit(ApplyBrake(BrakeCause.DATA_ENTRY))

    def _is_waiting(self) -> bool:
        """Whether the driver must wait, with the main window shown and nothing enabled."""
        held_up = self.mode.current is Mode.SB and not self.mission.asks_driver
        return held_up or self.stm.status.data_entry or not self.odometer.elapsed(self._handover_us)

    def shown(self) -> Window:
        if self._is_waiting():
            return Window.MAIN
        starting = self.mode.current is Mode.SB and self.acknowledgements.shown not in _PROPOSED_MODES
        usual = Window.MAIN if starting else Window.DEFAULT
        return self.dialogue or (_STEP_WINDOWS.get(self.mission.step, usual) if self.mission.step else usual)

    def actions(self, window: Window) -> tuple[Action, ...]:
        """What the driver can do while that window is shown."""
        if self.acknowledgements.shown:
            toggle = (Action.TOGGLE_LIMITS,) if self.mode.current in LIMITS_ON_REQUEST else ()
            return (Action.ACKNOWLEDGE, *toggle)
        if window in _WINDOW_ACTIONS:
            return (*_WINDOW_ACTIONS[window], *((Action.CLOSE_WINDOW,) if self.dialogue else ()))
        return () if self._is_waiting() else self.enabled.now()
