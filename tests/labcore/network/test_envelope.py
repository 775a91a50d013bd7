import msgpack
import pytest

from labcore.network.envelope import EnvelopeError, Kind, Sequencer


def test_envelopes_open_in_order():
    sender, receiver = Sequencer(), Sequencer()
    assert [receiver.open(sender.seal(Kind.STEP, n)) for n in (1, 2)] == [(Kind.STEP, [1]), (Kind.STEP, [2])]


def test_a_gap_is_an_error():
    sender = Sequencer()
    sender.seal(Kind.STEP)
    with pytest.raises(EnvelopeError, match="envelope 2 came where 1 was due"):
        Sequencer().open(sender.seal(Kind.STEP))


@pytest.mark.parametrize("frame", [b"", b"\xc1", msgpack.packb(7), msgpack.packb([1, 1, 1, []])])
def test_another_version_or_no_envelope_is_an_error(frame):
    with pytest.raises(EnvelopeError):
        Sequencer().open(frame)
