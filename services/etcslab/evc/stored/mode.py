"""The mode that the kernel is in. The procedures decide when it changes."""

from ertms.modes import Mode
from etcslab.evc.values.modes import OUT_OF_SERVICE
from etcslab.evc.values.transitions import ModeEntered, SetOverride


class StoredMode:
    def __init__(self) -> None:
        self.current = Mode.NP
        self.in_service = False
        self.trip_exit_recognised = False
        """The RBC knows that TR has been left, 026 §5.11.2.2 S120."""

    def enter(self, entered: ModeEntered) -> None:
        self.current, self.in_service = entered.new, entered.new not in OUT_OF_SERVICE
        self.trip_exit_recognised = False

    def recognise_trip_exit(self) -> None:
        self.trip_exit_recognised = True


class OverrideStatus:
    """Whether the procedure Override is active, 026 §5.8.3."""

    def __init__(self) -> None:
        self.active = False

    def take(self, order: SetOverride) -> None:
        self.active = order.active
