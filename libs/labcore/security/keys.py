"""The keys folder, the tokens, and the rule that nothing leaves loopback without them."""

from __future__ import annotations

import hmac
import re
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING

from labcore.files.addresses import Endpoint
from labcore.files.mistakes import Mistake, Place

if TYPE_CHECKING:
    import ssl

TLS_NAME = "etcslab"
"""The name that the lab's own clients verify. The authority is the lab's alone, so no address is needed."""
AUTHORITY = "ca.crt"
CERTIFICATE = "tls.crt"
TLS_KEY = "tls.key"
ORCHESTRATOR = "orchestrator"


class Token(StrEnum):
    """The kinds of token. Each value is the name of its file."""

    CLIENT = "token"
    CONTROL = "control.token"
    METRICS = "metrics.token"


def bearer(authorization: str | None) -> str | None:
    scheme, _, token = (authorization or "").partition(" ")
    return token.strip() if scheme.lower() == "bearer" else None


class Security:
    """The keys folder.

    A file is read when it is first needed, and one that is missing or unfit raises Mistake.
    """

    def __init__(self, keys: Path | None = None, insecure: bool = False) -> None:
        if keys and insecure:
            raise Mistake(Place("--insecure"), "give this or --keys, not both")
        self.keys = keys
        self.insecure = insecure
        self._files: dict[str, bytes] = {}

    @property
    def secured(self) -> bool:
        return self.keys is not None

    @property
    def arguments(self) -> list[str]:
        """The command-line arguments that give a child process the same keys."""
        return ["--keys", str(self.keys.absolute())] if self.keys else ["--insecure"] * self.insecure

    def allows(self, host: str) -> bool:
        return self.secured or self.insecure or Endpoint(host, 0).is_loopback

    def check(self, host: str, flag: str) -> None:
        if not self.allows(host):
            raise Mistake(
                Place(flag),
                f"{host} is not a loopback address; give --keys with a folder that `etcslab keys` made, "
                "or --insecure on a network that you trust",
            )

    def _place(self, name: str) -> Place:
        return Place(str((self.keys or Path()) / name))

    def read(self, name: str) -> bytes:
        assert self.keys
        if name not in self._files:
            try:
                self._files[name] = (self.keys / name).read_bytes()
            except OSError as error:
                cause = f"cannot be read: {error.strerror}; copy it from the folder that `etcslab keys` made"
                raise Mistake(self._place(name), cause) from None
        return self._files[name]

    def _word(self, name: str, pattern: bytes, what: str) -> bytes:
        word = self.read(name).strip()
        if not re.fullmatch(pattern, word):
            raise Mistake(self._place(name), f"it should hold {what}")
        return word

    def token(self, kind: Token) -> str:
        return self._word(kind, rb"[!-~]{16,1000}", "a token of 16 or more ASCII characters").decode()

    def curve_key(self, name: str) -> bytes:
        return self._word(name, rb"[0-9A-Za-z.:+=^!/*?&<>()\[\]{}@%$#-]{40}", "a CURVE key in Z85")

    def accepts(self, presented: str | None, kind: Token) -> bool:
        if not self.secured:
            return True
        return hmac.compare_digest((presented or "").encode(errors="replace"), self.token(kind).encode())

    def tls_context(self) -> ssl.SSLContext | None:
        """The TLS context of a server, or None without keys."""
        import ssl

        if not self.keys:
            return None
        for name in (CERTIFICATE, TLS_KEY):
            self.read(name)
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.minimum_version = ssl.TLSVersion.TLSv1_2
        try:
            context.load_cert_chain(self.keys / CERTIFICATE, self.keys / TLS_KEY, password=lambda: b"")
        except ssl.SSLError:
            cause = f"it should be a certificate in PEM, with its unencrypted key in {TLS_KEY}"
            raise Mistake(self._place(CERTIFICATE), cause) from None
        return context
