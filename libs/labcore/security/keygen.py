"""Makes a keys folder."""

from __future__ import annotations

import ipaddress
import os
import secrets
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime, timedelta
from pathlib import Path

import zmq
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.x509.oid import ExtendedKeyUsageOID

from labcore.files.mistakes import Mistake, Place
from labcore.security.keys import AUTHORITY, CERTIFICATE, ORCHESTRATOR, TLS_KEY, TLS_NAME, Token

_OWN_NAMES = (TLS_NAME, "localhost", "127.0.0.1", "::1")
_PEM = serialization.Encoding.PEM


def _alternative_name(host: str) -> x509.GeneralName:
    try:
        return x509.IPAddress(ipaddress.ip_address(host))
    except ValueError:
        return x509.DNSName(host)


def _usage(*, authority: bool) -> x509.KeyUsage:
    return x509.KeyUsage(not authority, False, False, False, False, authority, authority, False, False)


def _tls_files(hosts: Iterable[str], days: int) -> dict[str, bytes]:
    """A new certificate, its key and its authority.

    The authority's own key is never stored, so whoever trusts it trusts this one certificate.
    """
    now = datetime.now(UTC)
    signer, key = ec.generate_private_key(ec.SECP256R1()), ec.generate_private_key(ec.SECP256R1())
    issuer = x509.Name.from_rfc4514_string(f"CN={TLS_NAME} authority {secrets.token_hex(4)}")

    def draft(
        subject: x509.Name, of: ec.EllipticCurvePrivateKey, *, authority: bool
    ) -> x509.CertificateBuilder:
        return (
            x509.CertificateBuilder(issuer, subject, of.public_key(), x509.random_serial_number())
            # The clock of another machine may be behind.
            .not_valid_before(now - timedelta(days=1))
            .not_valid_after(now + timedelta(days=days))
            .add_extension(x509.BasicConstraints(authority, 0 if authority else None), critical=True)
            .add_extension(_usage(authority=authority), critical=True)
            .add_extension(x509.SubjectKeyIdentifier.from_public_key(of.public_key()), critical=False)
        )

    names = [_alternative_name(host) for host in dict.fromkeys((*_OWN_NAMES, *hosts))]
    server = (
        draft(x509.Name.from_rfc4514_string(f"CN={TLS_NAME}"), key, authority=False)
        .add_extension(x509.SubjectAlternativeName(names), critical=False)
        .add_extension(x509.ExtendedKeyUsage([ExtendedKeyUsageOID.SERVER_AUTH]), critical=False)
        .add_extension(x509.AuthorityKeyIdentifier.from_issuer_public_key(signer.public_key()), False)
    )
    return {
        AUTHORITY: draft(issuer, signer, authority=True).sign(signer, hashes.SHA256()).public_bytes(_PEM),
        CERTIFICATE: server.sign(signer, hashes.SHA256()).public_bytes(_PEM),
        TLS_KEY: key.private_bytes(_PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()),
    }


def make_keys(
    folder: Path, services: Iterable[str], hosts: Iterable[str] = (), days: int = 825, force: bool = False
) -> None:
    """Raises Mistake. Without `force`, it writes nothing where any of the files is there."""
    files = _tls_files(hosts, days) | {kind.value: secrets.token_hex(32).encode() for kind in Token}
    for name in (ORCHESTRATOR, *services):
        files[f"{name}.pub"], files[f"{name}.curve"] = zmq.curve_keypair()
    if not force and (there := [name for name in files if os.path.lexists(folder / name)]):
        cause = "it is there already; --force replaces every key, and locks out whoever has the old ones"
        raise Mistake(Place(str(folder / there[0])), cause)
    write_keys(folder, files, force)


def write_keys(folder: Path, files: Mapping[str, bytes], force: bool = False) -> None:
    """Only the owner can read the private ones. Raises Mistake."""
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        for name, content in files.items():
            if force:
                (folder / name).unlink(missing_ok=True)
            mode = 0o644 if name.endswith((".crt", ".pub")) else 0o600
            with os.fdopen(os.open(folder / name, os.O_WRONLY | os.O_CREAT | os.O_EXCL, mode), "wb") as file:
                file.write(content)
    except OSError as error:
        raise Mistake(Place(str(folder)), f"cannot be written: {error.strerror}") from None
