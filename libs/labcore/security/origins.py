"""Tells a page's own requests from those that another site makes a browser send."""

from __future__ import annotations

import ipaddress
import re
from email.message import Message

from labcore.security.keys import CERTIFICATE, Security

_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9._-]+))(?::[0-9]{1,5})?")


def _certified_names(security: Security) -> list[str]:
    from cryptography import x509

    extensions = x509.load_pem_x509_certificate(security.read(CERTIFICATE)).extensions
    alternatives = (each.value for each in extensions if isinstance(each.value, x509.SubjectAlternativeName))
    return [name.lower() for each in alternatives for name in each.get_values_for_type(x509.DNSName)]


class Origins:
    """Checks the host and origin of a request. The port is not checked, since a tunnel may change it."""

    def __init__(self, security: Security) -> None:
        self._scheme = "https" if security.secured else "http"
        self._names = {"localhost", *(_certified_names(security) if security.secured else ())}

    def _is_own(self, host: str) -> bool:
        """Whether the host is an IP address or one of the lab's names.

        Another site can point its own name at this machine (DNS rebinding), but not an address.
        """
        match = _HOST.fullmatch(host)
        if not match:
            return False
        name = match[1] or match[2]
        try:
            ipaddress.ip_address(name)
        except ValueError:
            return name in self._names or f"*.{name.partition('.')[2]}" in self._names
        return True

    def refusal(self, headers: Message, *, is_entrance: bool) -> str | None:
        """Why the request is refused, or None.

        A link on another site may lead to the entrance, which has no data.
        """
        hosts = [host.lower() for host in headers.get_all("Host", [])]
        if len(hosts) != 1 or not self._is_own(hosts[0]):
            return (
                "Open the page by an IP address, by localhost, or by a name given to `etcslab keys --host`."
            )
        followed = is_entrance and headers["Sec-Fetch-Dest"] == "document"
        own_site = followed or headers.get("Sec-Fetch-Site", "none") in ("same-origin", "none")
        own_origin = all(each == f"{self._scheme}://{hosts[0]}" for each in headers.get_all("Origin", []))
        return None if own_site and own_origin else "Requests from other origins are refused."
