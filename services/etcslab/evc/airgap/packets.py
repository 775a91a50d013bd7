"""From the packets of a message to its items, for the train's direction (026 §3.6.3.1, §8.4.1)."""

from collections.abc import Iterable, Sequence

from ertms.codec import Packet
from etcslab.evc.airgap.version_1 import translated
from etcslab.evc.values.kinds import Kind
from etcslab.evc.values.locations import identities
from etcslab.evc.values.trackside import Medium, Source, TracksideItem

# Packets 49, 63 and 80 have no row of their own: they go with an authority.
BY_PACKET: dict[int, tuple[Kind, ...]] = {  # 026 §7.4.1.1
    2: (Kind.VERSION_ORDER,),
    3: (Kind.NATIONAL_VALUES,),
    5: (Kind.LINKING,),
    6: (Kind.BALISE_COVER,),
    12: (Kind.SIGNALLING_SPEED, Kind.AUTHORITY),
    13: (Kind.SR_DISTANCE_FROM_LOOP,),
    15: (Kind.AUTHORITY,),
    16: (Kind.REPOSITIONING,),
    21: (Kind.GRADIENT,),
    27: (Kind.STATIC_SPEED,),
    39: (Kind.TRACTION_CHANGE,),
    40: (Kind.CURRENT_CHANGE,),
    41: (Kind.LEVEL_ORDER,),
    42: (Kind.SESSION_MANAGEMENT,),
    44: (Kind.OUTSIDE_DATA,),
    45: (Kind.NETWORK_REGISTRATION,),
    46: (Kind.CONDITIONAL_LEVEL_ORDER,),
    51: (Kind.AXLE_LOAD_SPEED,),
    52: (Kind.BRAKING_DISTANCE,),
    57: (Kind.MA_REQUEST_PARAMETERS,),
    58: (Kind.REPORT_PARAMETERS,),
    64: (Kind.TSR_INHIBITION,),
    65: (Kind.TSR,),
    66: (Kind.TSR_REVOCATION,),
    67: (Kind.BIG_METAL_MASSES,),
    68: (Kind.TRACK_CONDITIONS, Kind.HORN_AND_STOPPING),
    69: (Kind.PLATFORMS,),
    70: (Kind.ROUTE_SUITABILITY,),
    71: (Kind.ADHESION,),
    72: (Kind.TEXT,),
    76: (Kind.TEXT,),
    79: (Kind.GEOGRAPHICAL_POSITION,),
    88: (Kind.LEVEL_CROSSING,),
    90: (Kind.TRACK_FREE_TO_BORDER,),
    131: (Kind.RBC_TRANSITION,),
    132: (Kind.DANGER_FOR_SH,),
    133: (Kind.RADIO_INFILL_AREA,),
    134: (Kind.LOOP_MARKER,),
    135: (Kind.STOP_SH_ON_OPENING,),
    137: (Kind.STOP_IF_IN_SR,),
    138: (Kind.REVERSING_AREA,),
    139: (Kind.REVERSING_SUPERVISION,),
    140: (Kind.RUNNING_NUMBER,),
    141: (Kind.TSR_GRADIENT,),
    143: (Kind.RIU_SESSION,),
    180: (Kind.LSSMA_OFF, Kind.LSSMA_ON),
    181: (Kind.LS_MARKER,),
    254: (Kind.DEFAULT_INFORMATION,),
}
BY_MESSAGE = {  # 026 §8.7
    2: Kind.SR_AUTHORISATION,
    6: Kind.TRIP_EXIT_RECOGNITION,
    8: Kind.TRAIN_DATA_ACKNOWLEDGEMENT,
    15: Kind.CONDITIONAL_STOP,
    16: Kind.UNCONDITIONAL_STOP,
    18: Kind.STOP_REVOCATION,
    27: Kind.SH_REFUSED,
    28: Kind.SH_AUTHORISED,
    34: Kind.TRACK_AHEAD_FREE,
    40: Kind.TRAIN_REJECTED,
    41: Kind.TRAIN_ACCEPTED,
    43: Kind.POSITION_CONFIRMED,
    45: Kind.CO_ORDINATE_SYSTEM,
}
_BOTH_DIRECTIONS = 2
_INFILL_REFERENCE = 136
_OUTSIDE_DATA = 44
_LSSMA_ORDER = 180


def is_directional(packet: Packet) -> bool:
    """Data for outside applications needs no co-ordinate system, 026 §3.6.3.1.4.1."""
    return not _for_both(packet) and packet.number != _OUTSIDE_DATA


def applies(packet: Packet, source: Source) -> bool:
    """026 §3.6.3.1.3 and §3.6.3.1.4."""
    if source.nominal is None:
        return not is_directional(packet) if source.medium is Medium.BALISE else _for_both(packet)
    return _for_both(packet) or bool(packet["Q_DIR"]) == (source.nominal == source.facing)


def _for_both(packet: Packet) -> bool:
    return bool(packet.values.get("Q_DIR", _BOTH_DIRECTIONS) == _BOTH_DIRECTIONS)


def _kinds(packet: Packet) -> tuple[Kind, ...]:
    kinds = BY_PACKET.get(packet.number, ())
    return (kinds[packet["Q_LSSMA"]],) if packet.number == _LSSMA_ORDER else kinds


class PacketSplitter:
    def _applies(self, packet: Packet, source: Source) -> bool:
        return applies(packet, source)

    def items(self, telegrams: Iterable[Sequence[Packet]], source: Source) -> list[TracksideItem]:
        """In each telegram, the packets after packet 136 are infill (026 §8.4.1.3.1)."""
        by_infill: dict[int | None, list[Packet]] = {}
        for telegram in telegrams:
            infill = None
            for packet in (each for each in telegram if self._applies(each, source)):
                if packet.number == _INFILL_REFERENCE:
                    (infill,) = identities([packet.values], source.nid_c)
                else:
                    by_infill.setdefault(infill, []).append(packet)
        if source.version == 1:
            by_infill = {infill: list(translated(packets)) for infill, packets in by_infill.items()}
        return [
            TracksideItem(kind, packet.values, source, {each.number: each for each in packets}, infill)
            for infill, packets in by_infill.items()
            for packet in packets
            for kind in _kinds(packet)
        ]
