"""The planning area: what lies ahead within the authority (026 §3.15.10, ERA_ERTMS_015560 §8.3)."""

from collections.abc import Iterable

from etcslab.evc.outputs.display_speeds import DisplayedSpeeds
from etcslab.evc.outputs.track_condition_symbols import TrackConditionSymbols
from etcslab.evc.stored.position import Position
from etcslab.evc.stored.track_description import TrackDescription
from etcslab.evc.supervision.speed_profile import SpeedProfile
from etcslab.evc.supervision.targets import Targets
from etcslab.evc.values.effect import part
from labcore.events.display import Planning

Rows = tuple[tuple[int, int], ...]


def _ahead(rows: Iterable[tuple[float, int]], front_mm: float, end_mm: float) -> Rows:
    return tuple(
        (round((at_mm - front_mm) / 1000), value) for at_mm, value in rows if front_mm < at_mm < end_mm
    )


@part
class PlanningArea:
    position: Position
    track: TrackDescription
    profile: SpeedProfile
    targets: Targets
    speeds: DisplayedSpeeds
    symbols: TrackConditionSymbols

    def content(self) -> object:
        """It changes when the picture does more than move."""
        profile = self.profile
        return self.targets.listed, profile.mrsp, profile.permitted_kmh, self.symbols.planned()

    def shown(self) -> Planning | None:
        end, permitted_kmh, front_mm = self.targets.end, self.profile.permitted_kmh, self.position.front_mm()
        if end is None or permitted_kmh is None:
            return None
        end_mm, gradients = end.location_mm, self.track.gradients
        last = round(max(end_mm - front_mm, 0) / 1000), end.speed_kmh
        here = [(0, each.permille) for each in gradients if each.start_mm <= front_mm < each.end_mm]
        first = self.speeds.first_indication()
        return Planning(
            speeds=((0, permitted_kmh), *_ahead(self.profile.mrsp, front_mm, end_mm), last),
            gradients=(
                *here,
                *_ahead(((each.start_mm, each.permille) for each in gradients), front_mm, end_mm),
            ),
            orders=_ahead(self.symbols.planned(), front_mm, end_mm),
            indication_m=round(max(first.distance_m, 0)) if first else None,
        )
