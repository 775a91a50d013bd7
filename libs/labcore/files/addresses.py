"""Network addresses."""

from __future__ import annotations

import ipaddress
import re
from typing import NamedTuple

LOOPBACK = "127.0.0.1"

_HOST = r"\[([0-9A-Fa-f:.]+)\]|((?:[\w-]{1,63}\.)*[\w-]{1,63})"
_OCTET = r"(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])"


class Endpoint(NamedTuple):
    host: str
    port: int

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"

    @property
    def is_loopback(self) -> bool:
        return bool(re.fullmatch(rf"localhost|::1|127(?:\.{_OCTET}){{3}}", self.host))

    @property
    def is_wildcard(self) -> bool:
        return self.host in ("0.0.0.0", "::")


def endpoint(written: object) -> Endpoint:
    """Reads a port, or host:port. Raises ValueError."""
    match = re.fullmatch(rf"(?:(?:{_HOST}):)?([0-9]{{1,5}})", str(written), re.ASCII)
    if not match or not 0 < int(match[3]) < 65536:
        raise ValueError(f"{written} is no address; write a port from 1 to 65535, or host:port")
    return Endpoint(match[1] or match[2] or LOOPBACK, int(match[3]))


def host_name(written: object) -> str:
    """Raises ValueError."""
    try:
        return endpoint(f"[{written}]:1" if str(written).count(":") > 1 else f"{written}:1").host
    except ValueError:
        raise ValueError(f"{written} is no host; write a name or an IP address, without a port") from None


def interface(written: str) -> str:
    """An address to bind. A name could stand for more of them than the user means. Raises ValueError."""
    try:
        return LOOPBACK if written == "localhost" else str(ipaddress.ip_address(written.strip("[]")))
    except ValueError:
        raise ValueError(f"{written} is no IP address; give one of this machine's, or 0.0.0.0") from None


def service_endpoint(written: object) -> Endpoint:
    """An address of the orchestrator or of a service. Raises ValueError."""
    address = endpoint(str(written).removeprefix("tcp://"))
    return address._replace(host=LOOPBACK) if address.host == "localhost" else address
