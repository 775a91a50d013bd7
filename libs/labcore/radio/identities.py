"""The trackside's identities, as events and as the safety layer name them."""

from ertms.euroradio.identities import UNKNOWN_ID, ApplicationType, Identity, IdType
from labcore.events.trackside import ANY_RBC, RadioPeer

_NUMBER_BITS = 14  # 037 Table 26


def identity_of(peer: RadioPeer) -> Identity:
    if peer == ANY_RBC:
        return Identity(IdType.UNKNOWN, UNKNOWN_ID)  # 037 Table 43
    id_type = IdType.RADIO_INFILL_UNIT if peer.infill else IdType.RBC
    return Identity(id_type, peer.nid_c << _NUMBER_BITS | peer.number)


def peer_of(identity: Identity) -> RadioPeer | None:
    """None for what is neither an RBC nor a radio infill unit."""
    if identity.id_type in (IdType.RBC, IdType.UNKNOWN) and identity.is_unknown:
        return ANY_RBC
    if identity.id_type not in (IdType.RBC, IdType.RADIO_INFILL_UNIT):
        return None
    nid_c, number = divmod(identity.etcs_id, 1 << _NUMBER_BITS)
    return RadioPeer(nid_c, number, identity.id_type == IdType.RADIO_INFILL_UNIT)


def application_type_of(peer: RadioPeer) -> ApplicationType:
    """037 Table 39"""
    return ApplicationType.LEVEL_1 if peer.infill else ApplicationType.LEVEL_2_3
