"""When the lab's driver can take an action on the DMI."""

from etcslab.observation.signals import State, is_left_out
from labcore.emulation.emulator import SECOND_US
from labcore.events.display import Action, Window

DRIVER_PACE_US = SECOND_US // 2
DRIVER_PATIENCE_US = 20 * SECOND_US
"""How long the driver waits for the DMI to offer an action."""
WINDOW_PATIENCE_US = 3 * SECOND_US  # 041 §5.2.1.11
_MENUS = (Window.MAIN, Window.DEFAULT)
_TAKEN_IN = {
    Action.ENTER_DRIVER_ID: (Window.DRIVER_ID,),
    Action.SELECT_LEVEL: (Window.LEVEL, *_MENUS),
    Action.CONTACT_RBC: (Window.RBC_CONTACT,),
    Action.ENTER_RUNNING_NUMBER: (Window.DRIVER_ID, Window.RUNNING_NUMBER, *_MENUS),
    Action.OPEN_TRAIN_DATA: _MENUS,
    Action.VALIDATE_TRAIN_DATA: (Window.TRAIN_DATA,),
    Action.START: _MENUS,
    Action.OPEN_SR_LIMITS: _MENUS,
    Action.VALIDATE_SR_LIMITS: (Window.SR_LIMITS,),
    Action.OPEN_DATA_VIEW: _MENUS,
    Action.END_NTC_DATA: (Window.NTC_SELECTION,),
    Action.SELECT_NTC_DATA: (Window.NTC_SELECTION,),
    Action.VALIDATE_NTC_DATA: (Window.NTC_DATA,),
}
"""The windows in which the driver usually takes an action."""


def may_act(state: State, action: Action) -> bool:
    """Whether the driver can act now.

    Where the offers cannot be seen, the driver waits for a lit DMI, and for the request that is to be
    acknowledged.
    """
    if not is_left_out(state, "offers"):
        return action in state.get("offers", ())
    return state.get("acknowledgement" if action is Action.ACKNOWLEDGE else "window", True) is not None


def awaits_window(state: State, action: Action) -> bool:
    """Whether the driver should give the action's usual window time to open, since the offers
    cannot be seen.
    """
    return action in _TAKEN_IN and is_left_out(state, "offers") and bool(state.get("window"))


def is_in_usual_window(state: State, action: Action) -> bool:
    return state.get("window") in _TAKEN_IN[action]
