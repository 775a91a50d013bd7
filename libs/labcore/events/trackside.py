"""The air gap: balises, loops and radio, and the orders to the services that stand for them."""

from enum import StrEnum

from ertms.values import value_class
from labcore.events.base import Event, Interface, if_known


@value_class
class BaliseTelegram(Event):
    """A shaped SUBSET-036 telegram, sent as the antenna passes the centre of its balise."""

    interface = Interface.BTM
    shaped: bytes


@value_class
class LoopTelegram(Event):
    """A shaped Euroloop message, and the spread spectrum code (Q_SSCODE) that carries it."""

    interface = Interface.LTM
    shaped: bytes
    code: int


@value_class
class Antenna(Event):
    """The antenna that is now active on interface K, 035 §10.15. There is none until the first such event."""

    interface = Interface.BTM
    nid_antenna: int | None


@value_class
class BtmAlarm(Event):
    interface = Interface.BTM
    active: bool


@value_class
class PlaceBalise(Event):
    """Lays one balise, in place of any at that position. With no data it only takes that one away.

    It is read when the antenna arrives at it, so one laid right under the antenna is not read on leaving.
    """

    interface = Interface.LAB
    position_mm: float
    data: bytes
    """The user bits, not yet shaped."""
    corrupt: bool = False


@value_class
class PlaceLoop(Event):
    """Lays a loop, in place of any that starts there. With no data it only takes that one away."""

    interface = Interface.LAB
    start_mm: float
    end_mm: float
    data: bytes
    code: int = 0
    corrupt: bool = False


class RadioEnd(StrEnum):
    TRAIN = "train"
    RBC = "rbc"

    @property
    def other(self) -> "RadioEnd":
        return RadioEnd.RBC if self is RadioEnd.TRAIN else RadioEnd.TRAIN


@value_class
class RadioPeer:
    """An RBC or a radio infill unit, as the train called it. The train has one connection to each at most."""

    nid_c: int
    number: int
    """Its NID_RBC or NID_RIU."""
    infill: bool = False

    def __str__(self) -> str:
        if self == ANY_RBC:
            return "the RBC"
        return f"{'radio infill unit' if self.infill else 'RBC'} {self.nid_c}/{self.number}"


ANY_RBC = RadioPeer(0, 16383)
"""The RBC that answers the short number, or that a device does not name."""
FIRST_RBC = RadioPeer(352, 1515)  # 094 §9.1.1.2


def case_name(called: RadioPeer) -> RadioPeer:
    """To a case, a call without a name reaches the first RBC of the test keys."""
    return FIRST_RBC if called == ANY_RBC else called


@value_class
class RadioConnect(Event):
    """SA-CONNECT (SUBSET-037): the request from the train, or the response from the RBC."""

    interface = Interface.RTM
    origin: RadioEnd
    peer: RadioPeer = ANY_RBC
    responder: RadioPeer | None = if_known()
    """Who has answered the short number, as the on-board's safety layer tells its kernel."""


@value_class
class RadioData(Event):
    """SA-DATA with one SUBSET-026 message."""

    interface = Interface.RTM
    origin: RadioEnd
    data: bytes
    peer: RadioPeer = ANY_RBC


@value_class
class RadioDisconnect(Event):
    interface = Interface.RTM
    origin: RadioEnd
    peer: RadioPeer = ANY_RBC


@value_class
class RbcSend(Event):
    """Tells the RBC to send a message. It first sets the variables whose keys `fill` lists.

    T_TRAIN becomes its next time stamp, NID_LRBG the train's last reported one, and any other key the time
    stamp of the train's message that this kind of message answers. With no keys the bytes go as they are.
    """

    interface = Interface.LAB
    data: bytes
    fill: tuple[str, ...] = ()
    peer: RadioPeer | None = if_known()
    """Who sends it. By default, the RBC whose session is the oldest."""
    system_version: int | None = if_known()
    """The X of the language in which it is written, if not 2."""


@value_class
class RbcPolicy(Event):
    """What the RBC does by itself. It has these defaults until the first such event."""

    interface = Interface.LAB
    connect: bool = True
    """Accepts and keeps the safe connection."""
    accept_train: bool = True
    acknowledge_train_data: bool = True
    recognise_trip_exit: bool = True
    grant_shunting: bool = True
    authority_m: int = 0
    """The length, from the train's LRBG, of the authority that answers an MA request. 0 gives none."""
    line_speed_kmh: int = 100
    authorise_sr: bool = False
    """Answers with an SR authorisation where it gives no movement authority."""
    order_termination: bool = True
    """Orders the session to be terminated at the end of a mission, and on a report of Shunting."""
    acknowledge_termination: bool = True
    system_version: str = "2.1"
    """The X.Y that it gives in each new session."""
    peer: RadioPeer | None = if_known()
    """Whose policy it is. By default, that of each RBC and radio infill unit that has none of its own."""


@value_class
class RbcRefusal(Event):
    """The RBC could not carry out an order."""

    interface = Interface.LAB
    reason: str
