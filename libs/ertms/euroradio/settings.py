"""What one end is configured with (037 §7.3.2)."""

from collections.abc import Callable
from dataclasses import dataclass, field

from ertms.euroradio.identities import ApplicationType, Identity, IdType
from ertms.euroradio.keys import Key
from ertms.euroradio.packets import DEFAULT_VERSION


@dataclass(frozen=True, slots=True)
class Settings:
    identity: Identity
    kmac_for: Callable[[Identity], Key | None] = field(repr=False)
    """Gives the key that is shared with a peer, as the `get` of a dict does."""
    application_type: int = ApplicationType.LEVEL_2_3
    peer_types: tuple[int, ...] = ()
    """By default an on-board speaks with the trackside, and any other with on-boards."""
    establishment_us: int = 40_000_000
    """T_estab (037 §7.3.2.3.1). A responder waits as long for AU1 (098 §6.9.2.1.1), and again for AU3."""
    packet_us: int = 20_000_000
    """How long one packet may take to arrive. Chosen as the user time-out that 037 Table 42 recommends."""
    adaptation_version: int = DEFAULT_VERSION
    """Sent in every packet. The two ends agree on it, and a peer is free to check it (098 Table 6)."""

    def __post_init__(self) -> None:
        if self.identity.id_type > IdType.INTERLOCKING:
            raise ValueError(f"the own ETCS ID type is {self.identity.id_type}: 037 Table 12 allows 0..6")
        if not 0 <= self.application_type <= 0xFF:
            raise ValueError(f"application_type is {self.application_type}: 037 Table 39 allows 0..255")
        if not 0 <= self.adaptation_version <= 0xFF:
            raise ValueError(f"adaptation_version is {self.adaptation_version}: 098 Table 6 allows 0..255")
        for name in ("establishment_us", "packet_us"):
            if getattr(self, name) <= 0:
                raise ValueError(f"{name} is {getattr(self, name)}: it must be positive")

    def speaks_with(self, id_type: int) -> bool:
        if self.peer_types:
            return id_type in self.peer_types
        if self.identity.id_type == IdType.ENGINE:
            return id_type in (IdType.RBC, IdType.RADIO_INFILL_UNIT)
        return id_type == IdType.ENGINE
