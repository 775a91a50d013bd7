"""Signs a folder of results, and finds what has changed in it since."""

from __future__ import annotations

import base64
import hashlib
import json
import os
from dataclasses import dataclass
from pathlib import Path

from cryptography import x509
from pydantic import TypeAdapter, ValidationError

from etcslab.results.ownership import check_replaceable, replacing
from etcslab.results.record import time_now
from etcslab.results.store import PREVIOUS, SIGNATURE, Store, writing
from labcore.events.serialization import to_json
from labcore.files.mistakes import Mistake, Place
from labcore.security.signing import Signer, SigningKey

FORMAT = 1
_PURPOSE = b"etcslab results\n"
"""Keeps a signature of anything else from passing for one of results."""
_NO_FILE = "a link or a special file"


@dataclass
class Signature:
    __pydantic_config__ = {"extra": "forbid"}

    format: int
    report: str
    signed: str
    """By the signer's own clock."""
    certificate: str
    files: dict[str, str]
    """The SHA-256 of each, by its path from the folder."""
    signature: str = ""

    @property
    def message(self) -> bytes:
        fields = {name: value for name, value in to_json(self).items() if name != "signature"}
        return _PURPOSE + json.dumps(fields, sort_keys=True, separators=(",", ":")).encode()

    @property
    def enclosed(self) -> Signer:
        """Whom the file itself names. Anybody can write such a file."""
        return Signer.of(x509.load_pem_x509_certificate(self.certificate.encode()))

    def is_by(self, signer: Signer) -> bool:
        return signer.has_signed(self.message, base64.b64decode(self.signature))


def _digests(folder: Path, prefix: str = "") -> dict[str, str]:
    """Follows no link, since a folder of results may come from anywhere. Raises Mistake."""
    found: dict[str, str] = {}
    try:
        for entry in sorted(os.scandir(folder), key=lambda each: each.name):
            name = prefix + entry.name
            if entry.is_dir(follow_symlinks=False):
                found |= {} if name == PREVIOUS else _digests(Path(entry), f"{name}/")
            elif not entry.is_file(follow_symlinks=False):
                found[name] = _NO_FILE
            elif name != SIGNATURE:
                with Path(entry).open("rb") as file:
                    found[name] = hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise Mistake(Place(str(error.filename or folder)), f"cannot be read: {error.strerror}") from None
    return found


def sign(store: Store, key: SigningKey) -> Signature:
    """Raises Mistake or StoreError."""
    path, files = store.folder / SIGNATURE, _digests(store.folder)
    check_replaceable([path])
    for name, digest in files.items():
        if digest == _NO_FILE:
            raise Mistake(Place(str(store.folder / name)), f"{_NO_FILE} cannot be signed; move it")
    signature = Signature(FORMAT, store.run.number, time_now(), key.certificate, files)
    signature.signature = base64.b64encode(key.sign(signature.message)).decode()
    with writing(store.folder), replacing(path) as draft:
        draft.write_text(json.dumps(to_json(signature), indent=1) + "\n", encoding="ascii")
    return signature


def read_signature(folder: Path) -> Signature:
    """Raises Mistake."""
    path = folder / SIGNATURE
    if not path.is_file():
        raise Mistake(Place(str(folder)), f"this is no folder of signed results: it has no {SIGNATURE}")
    try:
        fields = json.loads(path.read_bytes())
        if (version := fields["format"]) != FORMAT:
            raise ValueError(f"it has format {version!a}, and this version of etcslab reads {FORMAT}")
        signature = TypeAdapter(Signature).validate_python(fields)
        signature.is_by(signature.enclosed)
    except (KeyError, TypeError, RecursionError, ValidationError):
        raise Mistake(Place(str(path)), "this is no signature that `etcslab sign` wrote") from None
    except (OSError, ValueError) as error:
        raise Mistake(Place(str(path)), f"cannot be read as a signature: {error}") from None
    return signature


def changes(folder: Path, signature: Signature) -> dict[str, str]:
    """`altered`, `missing` or `added`, for each file that is not as it was signed. Raises Mistake."""
    then, now = signature.files, _digests(folder)
    return {
        name: "added" if name not in then else "missing" if name not in now else "altered"
        for name in sorted(then.keys() | now.keys())
        if then.get(name) != now.get(name)
    }
