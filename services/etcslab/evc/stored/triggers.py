"""What has happened since the mode transitions were last evaluated."""

from etcslab.evc.values.driver import Acknowledged
from etcslab.evc.values.transitions import Trigger
from labcore.events.display import Acknowledgement


class Triggers:
    def __init__(self) -> None:
        self.raised: set[Trigger | Acknowledgement] = set()
        """An Acknowledgement is here if the driver has just given it."""

    def take(self, trigger: Trigger) -> None:
        self.raised.add(trigger)

    def take_acknowledgement(self, acknowledged: Acknowledged) -> None:
        self.raised.add(acknowledged.kind)

    def clear(self) -> None:
        self.raised.clear()
