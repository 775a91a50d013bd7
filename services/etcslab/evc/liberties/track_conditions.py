"""What the application decides of track conditions."""

from etcslab.evc.outputs.track_condition_symbols import TrackConditionSymbols
from etcslab.evc.stored.track_conditions import TrackConditionAreas
from labcore.emulation.liberties import Liberty


class _Automatic(TrackConditionSymbols):
    automatic = True


class _Early(TrackConditionAreas):
    ahead_s = 30


# fmt: off
OFFERED = [
    Liberty("automatic_track_conditions", "026/5.18.2.2.2.1",
        "Shows the symbols of a train that acts on track conditions by itself", [_Automatic]),
    Liberty("announces_track_conditions_early", "026/5.18.2.2.1",
        "Announces a track condition 30 s ahead, in place of 10 s", [_Early]),
]
# fmt: on
