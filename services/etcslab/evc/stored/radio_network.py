"""The radio network to register with, which outlasts No Power (026 §3.5.6). Registration always succeeds."""

from etcslab.evc.values.effect import part
from etcslab.evc.values.radio import NetworkEntered
from etcslab.evc.values.trackside import TracksideItem


@part
class RadioNetwork:
    def __post_init__(self) -> None:
        self.digits = ""
        """Empty for the default network."""

    def take_order(self, order: TracksideItem) -> None:
        self.digits = f"{order['NID_MN']:06X}".rstrip("F")

    def take_entry(self, entered: NetworkEntered) -> None:
        self.digits = entered.digits
