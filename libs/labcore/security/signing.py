"""The key with which a laboratory signs its results.

It is none of the keys of the ports: every service holds those, and they are replaced from time to time.
"""

from __future__ import annotations

import hashlib
import os
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from textwrap import wrap
from typing import Self

from cryptography import x509
from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

from labcore.files.mistakes import Mistake, Place
from labcore.security.keygen import write_keys

KEY = "signing.key"
CERTIFICATE = "signing.crt"
_PEM = serialization.Encoding.PEM
_MAX_NAME_BYTES = 64
_NO_EXPIRY = datetime(9999, 12, 31, 23, 59, 59, tzinfo=UTC)
"""RFC 5280's date for none. Results outlive any certificate."""


@dataclass(frozen=True)
class Signer:
    name: str
    public: bytes

    @classmethod
    def of(cls, certificate: x509.Certificate) -> Self:
        """Raises ValueError."""
        try:
            key = certificate.public_key()
        except UnsupportedAlgorithm:
            key = None
        names = certificate.subject.get_attributes_for_oid(x509.NameOID.COMMON_NAME)
        if not (isinstance(key, Ed25519PublicKey) and names):
            raise ValueError("its certificate is not one for signing results")
        return cls(str(names[0].value), key.public_bytes_raw())

    @classmethod
    def read(cls, path: Path) -> Self:
        """Raises Mistake."""
        try:
            return cls.of(x509.load_pem_x509_certificate(_read(path)))
        except ValueError:
            cause = f"it should be the {CERTIFICATE} that `etcslab keys --signer` made"
            raise Mistake(Place(str(path)), cause) from None

    @property
    def fingerprint(self) -> str:
        return " ".join(wrap(hashlib.sha256(self.public).hexdigest(), 8))

    def has_signed(self, message: bytes, signature: bytes) -> bool:
        try:
            Ed25519PublicKey.from_public_bytes(self.public).verify(signature, message)
        except InvalidSignature:
            return False
        return True


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise Mistake(Place(str(path)), f"cannot be read: {error.strerror}") from None


class SigningKey:
    """Raises Mistake."""

    def __init__(self, folder: Path) -> None:
        if not os.path.lexists(folder / KEY):
            cause = f"it has no {KEY}; add one with `etcslab keys {folder} --signer NAME`"
            raise Mistake(Place(str(folder)), cause)
        self.signer = Signer.read(folder / CERTIFICATE)
        self.certificate = (
            x509.load_pem_x509_certificate(_read(folder / CERTIFICATE)).public_bytes(_PEM).decode()
        )
        try:
            key = serialization.load_pem_private_key(_read(folder / KEY), None)
        except (ValueError, TypeError, UnsupportedAlgorithm):
            key = None
        if (
            not isinstance(key, Ed25519PrivateKey)
            or key.public_key().public_bytes_raw() != self.signer.public
        ):
            raise Mistake(
                Place(str(folder / KEY)), f"it should be the unencrypted key of {CERTIFICATE}, in PEM"
            )
        self.sign = key.sign


def make_signing_key(folder: Path, name: str, force: bool = False) -> Signer:
    """Leaves the folder's other keys as they are. Raises Mistake."""
    if not (name.strip() and name.isprintable() and len(name.encode()) <= _MAX_NAME_BYTES):
        raise Mistake(Place("--signer"), f"give the laboratory's name, in at most {_MAX_NAME_BYTES} bytes")
    for path in (folder / KEY, folder / CERTIFICATE):
        if os.path.lexists(path) and not force:
            cause = (
                f"it is there already; --force replaces it, but earlier results need the old {CERTIFICATE}"
            )
            raise Mistake(Place(str(path)), cause)
    key, owner = Ed25519PrivateKey.generate(), x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    certificate = x509.CertificateBuilder(
        owner, owner, key.public_key(), x509.random_serial_number(), datetime.now(UTC), _NO_EXPIRY
    ).sign(key, None)
    private = key.private_bytes(_PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    write_keys(folder, {KEY: private, CERTIFICATE: certificate.public_bytes(_PEM)}, force)
    return Signer.of(certificate)
