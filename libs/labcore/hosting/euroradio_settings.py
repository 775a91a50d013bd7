"""The settings of the `euroradio` driver."""

from __future__ import annotations

from ipaddress import IPv4Address
from typing import Annotated, Self

from pydantic import Field, PlainValidator, model_validator

from ertms.euroradio.packets import DEFAULT_VERSION, TCP_PORT
from labcore.files.addresses import LOOPBACK, Endpoint, endpoint
from labcore.files.mistakes import Mistake
from labcore.hosting.drivers import Settings
from labcore.labfile.attachments import Patience


def _ipv4(written: object) -> str:
    """037 §8.3.4.1. A name is refused, since only a resolver could tell what it stands for."""
    try:
        return LOOPBACK if written == "localhost" else str(IPv4Address(str(written)))
    except ValueError:
        raise ValueError(f"{written} is no IPv4 address; give one such as 192.0.2.10") from None


def _own_address(written: object) -> Endpoint:
    host, port = endpoint(written)
    return Endpoint(_ipv4(host), port)


OwnAddress = Annotated[Endpoint, PlainValidator(_own_address)]


class EuroradioSettings(Settings):
    listen: OwnAddress = Endpoint(LOOPBACK, TCP_PORT)
    dns: OwnAddress | None = None
    dns_answer: Annotated[str, PlainValidator(_ipv4)] = ""
    adaptation_version: Annotated[int, Field(ge=0, le=255, strict=True)] = DEFAULT_VERSION
    packet_timeout: Patience = 20_000_000
    """The user time-out that 037 Table 42 recommends."""

    @property
    def rbc_address(self) -> Endpoint:
        return Endpoint(self.dns_answer or self.listen.host, self.listen.port)

    @model_validator(mode="after")
    def _has_an_answer(self) -> Self:
        if self.dns_answer and not self.dns:
            raise Mistake(self.where("dns_answer"), "`dns_answer` needs `dns`")
        if self.dns and self.rbc_address.is_wildcard:
            cause = "no on-board can call 0.0.0.0; give the lab's address, as it sees it, under `dns_answer`"
            raise Mistake(self.where("dns"), cause)
        return self


class CallingSettings(Settings):
    """Those of an RBC under test."""

    connect: OwnAddress
    wait: Patience = 5_000_000
    """How long a TCP connection may take to open."""
    adaptation_version: Annotated[int, Field(ge=0, le=255, strict=True)] = DEFAULT_VERSION
    packet_timeout: Patience = 20_000_000
