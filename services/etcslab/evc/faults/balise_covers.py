"""Faults in virtual balise covers."""

from etcslab.evc.airgap.balise_covers import BaliseCovers
from etcslab.evc.airgap.telegrams import Telegram
from etcslab.evc.faults.builders import with_parts
from etcslab.evc.outputs.data_view import DataView
from etcslab.evc.stored.train_interface import TrainInterface
from etcslab.evc.values.driver import CoverEntered
from etcslab.evc.values.trackside import TracksideItem
from labcore.emulation.emulator import FaultRow
from labcore.events.display import DisplayObject


class CoversNothing(BaliseCovers):
    def cover(self, telegram: Telegram) -> bool:
        return False


class CoversEveryMarker(BaliseCovers):
    def cover(self, telegram: Telegram) -> bool:
        return bool(self._until_us) and telegram.cover_marker is not None


class NeverRemoves(BaliseCovers):
    def take_order(self, order: TracksideItem) -> None:
        if order["Q_VBCO"]:
            super().take_order(order)


class KeepsAbroad(BaliseCovers):
    def check_country(self, identity: TracksideItem) -> None:
        return


class LosesWithoutPower(BaliseCovers):
    train: TrainInterface
    _switched_us = 0

    def cover(self, telegram: Telegram) -> bool:
        if self._switched_us != self.train.switched_us:
            self._switched_us, self._until_us = self.train.switched_us, {}
        return super().cover(telegram)


class DriverSetsNone(BaliseCovers):
    def take_entry(self, entered: CoverEntered) -> None:
        if entered.days is None:
            super().take_entry(entered)


class DriverRemovesNone(BaliseCovers):
    def take_entry(self, entered: CoverEntered) -> None:
        if entered.days is not None:
            super().take_entry(entered)


class ShowsNone(DataView):
    def shown(self) -> list[DisplayObject]:
        return []


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("ignores_balise_cover", "026/3.15.9.3", "Reads balises that are covered",
        with_parts(CoversNothing)),
    ("cover_ignores_marker", "026/3.15.9.3", "Lets any cover hide every balise that has a marker",
        with_parts(CoversEveryMarker)),
    ("keeps_removed_cover", "026/3.15.9.5", "Keeps a cover that the trackside removes",
        with_parts(NeverRemoves)),
    ("keeps_cover_abroad", "026/3.15.9.5", "Keeps a cover after a group of another country",
        with_parts(KeepsAbroad)),
    ("loses_covers_without_power", "026/3.15.9.5", "Forgets its covers when it is switched off",
        with_parts(LosesWithoutPower)),
    ("ignores_cover_from_driver", "026/3.15.9.2", "Does not store a cover that the driver sets",
        with_parts(DriverSetsNone)),
    ("keeps_cover_that_driver_removes", "026/3.15.9.5c", "Keeps a cover that the driver removes",
        with_parts(DriverRemovesNone)),
    ("hides_covers", "026/4.7.2", "Shows no covers in the data view",
        with_parts(ShowsNone)),
]
# fmt: on
