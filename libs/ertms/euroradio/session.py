"""Message origin authentication under one session key (037 §7.2.3.2.1, §7.2.3.2.2)."""

from hmac import compare_digest

from ertms.euroradio.keys import CbcMac, Key
from ertms.euroradio.pdus import MAC_BYTES, Introduction, Mti


class Session:
    def __init__(self, kmac: Key, initiator: Introduction, responder: Introduction) -> None:
        ra, rb = responder.random_number, initiator.random_number
        self._cbc_mac = CbcMac(kmac.session_key(ra, rb))
        # What a MAC covers after the octets that are sent (037 §7.2.3.2.1.10, §7.2.3.2.1.11).
        self._unsent = {Mti.AU2: rb + initiator.sender.address, Mti.AU3: rb + ra}

    def mac(self, mti: Mti, destination: bytes, message: bytes) -> bytes:
        covered = destination + message + self._unsent.get(mti, b"")
        return self._cbc_mac(len(covered).to_bytes(2) + covered)

    def seal(self, mti: Mti, destination: bytes, message: bytes) -> bytes:
        return message + self.mac(mti, destination, message)

    def is_authentic(self, mti: Mti, destination: bytes, pdu: bytes) -> bool:
        return compare_digest(self.mac(mti, destination, pdu[:-MAC_BYTES]), pdu[-MAC_BYTES:])
