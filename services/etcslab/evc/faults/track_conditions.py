"""Faults in track conditions."""

from collections.abc import Container

from etcslab.evc.faults.builders import with_parts
from etcslab.evc.outputs.track_condition_distances import TrackConditionDistances
from etcslab.evc.outputs.track_condition_symbols import TrackConditionSymbols
from etcslab.evc.stored.track_conditions import Area, TrackConditionAreas
from etcslab.evc.supervision.radio_contact import RadioContact
from etcslab.evc.values.locations import Front
from etcslab.evc.values.track_conditions import Condition, Stage
from etcslab.evc.values.trackside import TracksideItem
from labcore.emulation.emulator import FaultRow
from labcore.events.display import DisplayObject


class EndsAtFront(TrackConditionAreas):
    def _has_left(self, area: Area) -> bool:
        return super()._has_left(area) or self.position.passed(area.end_mm, Front.MIN_SAFE)


class NeverAnnounces(TrackConditionSymbols):
    def _symbol(self, area: Area) -> DisplayObject | None:
        return None if area.stage is Stage.ANNOUNCED else super()._symbol(area)


class NeverReplaces(TrackConditionAreas):
    def _make_room(self, packet: TracksideItem, conditions: Container[Condition]) -> None:
        return


class NoDistances(TrackConditionDistances):
    def give_if_due(self) -> None:
        return


class SupervisesInHole(RadioContact):
    def _is_suspended(self) -> bool:
        return False


class RecordsOnly(TrackConditionDistances):
    def _tell_train(self, areas: list[Area]) -> None:
        return


class EndFromFront(TrackConditionDistances):
    def _to_end_mm(self, area: Area) -> float:
        return area.end_mm - self.position.front_mm(Front.MIN_SAFE)


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    ("track_condition_ends_at_front", "026/3.12.1.2.1", "Ends each track condition when the front leaves it",
        with_parts(EndsAtFront)),
    ("no_track_condition_announcement", "026/5.18.2.2", "Shows a track condition only from its start",
        with_parts(NeverAnnounces)),
    ("keeps_replaced_track_conditions", "026/3.7.3.1", "Keeps track conditions that are replaced or reset",
        with_parts(NeverReplaces)),
    ("no_track_condition_output", "026/5.20", "Gives the train no distances to track conditions",
        with_parts(NoDistances)),
    ("supervises_contact_in_radio_hole", "026/3.16.3.4.1.3", "Supervises T_NVCONTACT in a radio hole",
        with_parts(SupervisesInHole)),
    ("track_condition_only_recorded", "026/5.20", "Records the distances, and does not give them out",
        with_parts(RecordsOnly)),
    ("track_condition_output_ignores_length", "026/5.20.4", "Measures to each end from the front end",
        with_parts(EndFromFront)),
]
# fmt: on
