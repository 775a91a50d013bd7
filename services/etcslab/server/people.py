"""Who may do what: the lab's own token, and the named tokens that an administrator has made."""

from __future__ import annotations

import hashlib
import re
import secrets
import threading
import time
from dataclasses import dataclass
from pathlib import Path

from grpc import StatusCode

from etcslab.results.store import writing
from etcslab.server import limits
from etcslab.server.records import NamedToken, Role, load, save, sync_folder
from labcore.security.keys import Security, Token

ADMIN = "admin"
"""The name of whoever has the file `token` of the keys folder."""
_NAME = re.compile(r"[^\W_][\w.@-]{0,63}")


@dataclass(frozen=True)
class Person:
    name: str
    """Empty in a lab without keys."""
    role: Role
    digest: str = ""
    """That of a named token."""

    def may(self, role: Role) -> bool:
        return list(Role).index(self.role) >= list(Role).index(role)

    def owns(self, owner: str) -> bool:
        """Whether this person may end what `owner` began."""
        return self.may(Role.ADMINISTER) or (self.may(Role.RUN) and owner == self.name)

    def require(self, role: Role) -> None:
        if not self.may(role):
            raise limits.denied(f"this needs the role {role}, and {self.name} has the role {self.role}")

    def require_own(self, owner: str, what: str) -> None:
        if not self.owns(owner):
            raise limits.denied(f"only {f'{owner} or ' if owner else ''}an administrator may {what}")


def _digest(token: str) -> str:
    # A token is 256 random bits, so a slow hash would add nothing.
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


class People:
    """Any thread may call it. The folder has one file for each named token, with its digest alone."""

    def __init__(self, folder: Path, security: Security) -> None:
        self.secured = security.secured
        self._folder = folder
        self._security = security
        self._lock = threading.Lock()
        found = load(NamedToken, folder.glob("*.json"))
        self._tokens = {each.digest: each for path, each in found if path.stem == each.digest}

    def find(self, token: str | None) -> Person | None:
        if self._security.accepts(token, Token.CLIENT):
            return Person(ADMIN if self.secured else "", Role.ADMINISTER)
        named = self._tokens.get(_digest(token or ""))
        return Person(named.name, named.role, named.digest) if named else None

    def admits(self, person: Person) -> bool:
        """Whether the token by which the person was found still holds."""
        return not person.digest or person.digest in self._tokens

    def check(self, person: Person | None) -> Person:
        if not (person and self.admits(person)):
            raise limits.RefusalError(StatusCode.UNAUTHENTICATED, "the token has been withdrawn")
        return person

    def tokens(self, asker: Person) -> list[NamedToken]:
        asker.require(Role.ADMINISTER)
        return sorted(self._tokens.copy().values(), key=lambda each: each.name.casefold())

    def add(self, asker: Person, name: str, role: Role) -> str:
        """Gives the new token, which is not kept. Raises RefusalError or StoreError."""
        with self._lock:
            taken = {ADMIN, *(each.name.casefold() for each in self.tokens(asker))}
            if not self.secured:
                raise limits.wrong_state("a lab without keys asks for no token; start it with --keys")
            if not _NAME.fullmatch(name):
                raise limits.invalid(
                    "name: give at most 64 letters, digits and the signs . _ @ -, and begin with no sign"
                )
            if name.casefold() in taken:
                raise limits.RefusalError(StatusCode.ALREADY_EXISTS, f"name: {name} has a token already")
            if len(self._tokens) >= limits.MAX_TOKENS:
                raise limits.too_many("tokens", limits.MAX_TOKENS)
            token = secrets.token_hex(32)
            named = NamedToken(name, role, _digest(token), time.time())
            with writing(self._folder):
                self._folder.mkdir(mode=0o700, exist_ok=True)
                save(self._folder / f"{named.digest}.json", named)
            self._tokens[named.digest] = named
            return token

    def withdraw(self, asker: Person, name: str) -> None:
        """Raises RefusalError or StoreError."""
        with self._lock:
            named = next((each for each in self.tokens(asker) if each.name == name), None)
            if name == ADMIN:
                raise limits.wrong_state(f"{ADMIN} is the file `token`; replace it and restart the server")
            if not named:
                raise limits.unknown("token named", name)
            with writing(self._folder):
                (self._folder / f"{named.digest}.json").unlink(missing_ok=True)
                del self._tokens[named.digest]
                sync_folder(self._folder)
