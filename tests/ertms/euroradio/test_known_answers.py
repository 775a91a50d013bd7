import pytest

from ertms.euroradio.connection import SafeConnection
from ertms.euroradio.endpoint import Endpoint
from ertms.euroradio.identities import Identity, IdType
from ertms.euroradio.keys import CbcMac, Key
from ertms.euroradio.packets import Packet, checksum
from ertms.euroradio.primitives import Delivered, Established, Requested
from ertms.euroradio.settings import Settings
from tests.ertms.euroradio import block_by_block, ends
from tests.ertms.euroradio.ends import Draws, join, stream

octets = bytes.fromhex


def pair(kind, given, initiator, responder):
    key = Key.from_hex(given["kmac"])
    return [
        kind(Settings(own, {peer: key}.get, peer_types=(peer.id_type,)), Draws(octets(given[number])))
        for own, peer, number in [(initiator, responder, "rb"), (responder, initiator, "ra")]
    ]


def cbc_mac(given):
    key, message = octets(given["key"]), octets(given.get("message") or given["plaintext"])
    assert CbcMac(Key(key))(message) == block_by_block.cbc_mac(key, message)
    return CbcMac(Key(key))(message).hex()


def authentication(given):
    identities = [Identity(given["ety"], int(given[f"{role}_id"], 16)) for role in ("initiator", "responder")]
    initiator, responder = pair(SafeConnection, given, *identities)
    [au2] = responder.receive(0, *initiator.connect(0, identities[1]))
    [au3] = initiator.receive(0, au2)
    return au2.pdu[-8:].hex(), au3.pdu[-8:].hex()


def whole_session(given):
    engine = Identity(IdType.ENGINE, int(given["engine_id"], 16))
    centre = Identity(IdType.RBC, int(given["rbc_id"], 16))
    train, rbc = pair(Endpoint, given, engine, centre)
    au1, au2, au3, ar = join(train, rbc, centre, engine)
    return {
        "au1": au1[19:].hex(),
        "au2": au2[14:].hex(),
        "au3": au3[10:].hex(),
        "ar": ar[10:].hex(),
        "dt_from_train": stream(train.send(0, octets(given["train_data"])))[10:].hex(),
        "mac_of_dt_from_rbc": stream(rbc.send(0, octets(given["rbc_data"])))[-8:].hex(),
    }


def ale_checksum(given):
    fields = octets(given["header"])
    frame = fields + checksum(fields) + bytes(int.from_bytes(fields[:2]) - 8)
    assert Packet.unpack(frame).pack() == frame
    return checksum(fields).hex()


ANSWERS = {
    "cbc_mac": lambda given: {"mac": cbc_mac(given)},
    "triple_des_ecb": lambda given: {"ciphertext": cbc_mac(given)},
    "ale_checksum": lambda given: {"checksum": ale_checksum(given)},
    "au2_mac": lambda given: {"mac": authentication(given)[0]},
    "au3_mac": lambda given: {"mac": authentication(given)[1]},
    "dns_name": lambda given: {"name": Identity(given["etcs_id_type"], given["etcs_id"]).dns_name},
    "etcs_id": lambda given: {"etcs_id": Identity.of_rbc(**given).address.hex()},
    "sapdus": whole_session,
}


def test_the_shared_vectors_hold(vectors):
    # The checksum of a key database belongs to key management (SUBSET-137).
    lines = [line for line in vectors("euroradio.jsonl") if line["kind"] != "key_database_checksum"]
    assert {line["kind"] for line in lines} == set(ANSWERS)
    for line in lines:
        given, expected = line["inputs"], line["expected"] | line.get("derived", {})
        answers = ANSWERS[line["kind"]](given)
        assert answers == {name: expected[name] for name in answers}, line["id"]
        if "ksmac" in expected:
            derived = Key.from_hex(given["kmac"]).session_key(octets(given["ra"]), octets(given["rb"]))
            assert derived == Key.from_hex(expected["ksmac"]), line["id"]


def test_the_set_up_has_its_known_frames():
    frames = join(ends.train(), ends.rbc())
    assert [(frame[:8], frame[10:]) for frame in frames] == [
        (octets("001e 01 10 0000 01 01"), octets("02987654 01123456 03") + ends.au1()),
        (octets("0021 01 10 0000 01 02"), octets("01123456") + ends.au2()),
        (octets("0011 01 10 0001 01 03"), ends.au3()),
        (octets("0011 01 10 0001 01 03"), ends.ar()),
    ]


# Model-derived: a second model calculated these from SUBSET-037 and SUBSET-098 before it read the package.
# They are no recording of real equipment. The key is that of 037 Annex E.
# fmt: off
EXCHANGE = {
    "AU1":  "001e 01 10 0000 01 01 5627  020a1b2c 0193c0f5 03  42 0a1b2c 01 1f2e3d4c5b6a7988",
    "AU2":  "0021 01 10 0000 01 02 b520  0193c0f5  25 93c0f5 01 c7d6e5f403122130 f01b9e57a7779ddf",
    "AU3":  "0011 01 10 0001 01 03 cbbc  06 2574e0a3d2f03315",
    "AR":   "0011 01 10 0001 01 03 cbbc  13 f88a759b96f4ef02",
    "up":   "0013 01 10 0002 01 03 f20f  0a 7570 d22369d67f82f97e",
    "down": "001e 01 10 0002 01 03 1805  0b 646f776e20746865206c696e65 9aea8755645af5e3",
    "DI":   "000b 01 10 0003 01 04 110e  10 00 07",
}
# fmt: on


def test_both_roles_speak_the_model_derived_exchange():
    frames = {name: octets(text) for name, text in EXCHANGE.items()}
    engine, centre = Identity(IdType.ENGINE, 0x0A1B2C), Identity(IdType.RBC, 0x93C0F5)
    kmac = "01020407080b0d0e 10131516191a1c1f 20232526292a2c2f"
    given = {"kmac": kmac, "rb": "1f2e3d4c5b6a7988", "ra": "c7d6e5f403122130"}
    train, rbc = pair(Endpoint, given, engine, centre)

    assert stream(train.connect(0, centre)) == frames["AU1"]
    assert stream(train.receive(0, frames["AU2"])) == frames["AU3"]
    assert train.receive(0, frames["AR"]) == [Established(centre)]
    assert stream(train.send(0, b"up")) == frames["up"]
    assert train.receive(0, frames["down"]) == [Delivered(b"down the line")]
    assert stream(train.disconnect(0, 7)) == frames["DI"]

    rbc.listen(0)
    assert stream(rbc.receive(0, frames["AU1"])) == frames["AU2"]
    assert rbc.receive(0, frames["AU3"]) == [Requested(engine)]
    assert stream(rbc.respond(0)) == frames["AR"]
    assert rbc.receive(0, frames["up"]) == [Delivered(b"up")]
    assert stream(rbc.send(0, b"down the line")) == frames["down"]
    ending = rbc.receive(0, frames["DI"])[-1]
    assert (ending.reason, ending.by_peer) == ((0, 7), True)


def test_the_header_checksum_is_that_of_098_table_14():
    assert Packet(4, 3, 0x1A, b"abc").pack() == octets("000b 01 1a 0003 01 04 57a0") + b"abc"


@pytest.mark.parametrize("size", [1, 2, 3, 251, 252, 300, 1023])
def test_a_message_of_any_length_has_the_mac_of_the_naive_calculation(size):
    train, rbc = ends.joined()
    data = (bytes(range(256)) * 4)[:size]
    for sender, receiver, pdu in [
        (train, rbc, ends.to_rbc(b"\x0a" + data)),
        (rbc, train, ends.to_train(b"\x0b" + data)),
    ]:
        frame = stream(sender.send(0, data))
        assert frame[10:] == pdu
        assert receiver.receive(0, frame) == [Delivered(data)]
