"""The packets that describe track conditions and route suitability."""

from ertms.airgap import groups
from ertms.airgap import variables as v
from ertms.airgap.declaration import Sender
from ertms.airgap.declaration import track_packet as packet
from ertms.airgap.groups import one_or_more, profile

PACKETS = [
    packet(39, "Change of traction system", "7.4.2.8", Sender.TRACKSIDE).content(
        v.Q_SCALE,
        v.D_TRACTION,
        *groups.TRACTION_SYSTEM,
    ),
    packet(40, "Change of allowed current", "7.4.2.8.1", Sender.TRACKSIDE).content(
        v.Q_SCALE,
        v.D_CURRENT,
        v.M_CURRENT,
    ),
    packet(67, "Big metal masses", "7.4.2.19", Sender.BALISE).content(
        v.Q_SCALE,
        *one_or_more(
            "conditions",
            v.D_TRACKCOND,
            v.L_TRACKCOND,
        ),
    ),
    packet(68, "Track condition", "7.4.2.20", Sender.TRACKSIDE).content(
        *profile(
            "conditions",
            v.D_TRACKCOND,
            v.L_TRACKCOND,
            v.M_TRACKCOND,
        ),
    ),
    packet(69, "Station platforms", "7.4.2.20.1", Sender.TRACKSIDE).content(
        *profile(
            "platforms",
            v.D_TRACKCOND,
            v.L_TRACKCOND,
            v.M_PLATFORM,
            v.Q_PLATFORM,
        ),
    ),
    packet(70, "Route suitability", "7.4.2.21", Sender.TRACKSIDE).content(
        *groups.ROUTE_SUITABILITY,
    ),
]
