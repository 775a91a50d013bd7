"""A train and an RBC with the identities of 092-2 §5.1, and the SaPDUs that they should exchange."""

from ertms.euroradio.adaptation import Write
from ertms.euroradio.endpoint import Endpoint
from ertms.euroradio.identities import Identity, IdType
from ertms.euroradio.keys import Key
from ertms.euroradio.primitives import Established, Requested
from ertms.euroradio.settings import Settings
from tests.ertms.euroradio import block_by_block

SECOND = 1_000_000
TRAIN, RBC = Identity(IdType.ENGINE, 0x987654), Identity(IdType.RBC, 0x123456)
KMAC = bytes(range(0x40, 0x70, 2))
RA, RB = bytes.fromhex("a0a1a2a3a4a5a6a7"), bytes.fromhex("b0b1b2b3b4b5b6b7")
KSMAC = block_by_block.session_key(KMAC, RA, RB)


class Draws:
    """A random source that gives one known number."""

    def __init__(self, number):
        self.randbytes = lambda size: number


def to_rbc(message, unsent=b""):
    return block_by_block.sealed(KSMAC, bytes.fromhex("123456"), message, unsent)


def to_train(message, unsent=b""):
    return block_by_block.sealed(KSMAC, bytes.fromhex("987654"), message, unsent)


def au1(start="42 987654 01"):
    return bytes.fromhex(start) + RB


def au2(start="25 123456 01"):
    return to_train(bytes.fromhex(start) + RA, RB + bytes.fromhex("987654"))


def au3(header=0x06):
    return to_rbc(bytes([header]), RB + RA)


def ar(header=0x13):
    return to_train(bytes([header]))


def train(kind=Endpoint, key=None, random=None, **more):
    return kind(Settings(TRAIN, {RBC: key or Key(KMAC)}.get), random or Draws(RB), **more)


def rbc(kind=Endpoint, key=None, random=None, **more):
    return kind(Settings(RBC, {TRAIN: key or Key(KMAC)}.get), random or Draws(RA), **more)


def stream(outputs):
    return b"".join(output.frame for output in outputs if isinstance(output, Write))


def join(initiator, responder, called=RBC, caller=TRAIN):
    """Sets up the connection of two endpoints, and gives its four frames."""
    responder.listen(0)
    first = stream(initiator.connect(0, called))
    second = stream(responder.receive(0, first))
    third = stream(initiator.receive(0, second))
    assert responder.receive(0, third) == [Requested(caller)]
    fourth = stream(responder.respond(0))
    assert initiator.receive(0, fourth) == [Established(called)]
    return first, second, third, fourth


def joined():
    ends = train(), rbc()
    join(*ends)
    return ends
