"""The MAC and the session key as SUBSET-037 words them, with nothing of the package under test."""

from cryptography.hazmat.decrepit.ciphers.algorithms import TripleDES
from cryptography.hazmat.primitives.ciphers import Cipher, modes


def _des(key):
    return Cipher(TripleDES(key * 3), modes.ECB())


def cbc_mac(key, message):
    """037 §7.2.2.7"""
    while len(message) % 8:
        message += b"\0"
    h = bytes(8)
    for at in range(0, len(message), 8):
        mixed = bytes(a ^ b for a, b in zip(h, message[at : at + 8], strict=True))
        h = _des(key[:8]).encryptor().update(mixed)
    return _des(key[16:]).encryptor().update(_des(key[8:16]).decryptor().update(h))


def session_key(kmac, ra, rb):
    """037 §7.2.3.2.4.15"""
    left, right = ra[:4] + rb[:4], ra[4:] + rb[4:]
    return cbc_mac(kmac, left) + cbc_mac(kmac, right) + cbc_mac(kmac[16:] + kmac[8:16] + kmac[:8], left)


def sealed(key, destination, message, unsent=b""):
    """037 §7.2.3.2.1.1"""
    covered = destination + message + unsent
    return message + cbc_mac(key, bytes(divmod(len(covered), 256)) + covered)
