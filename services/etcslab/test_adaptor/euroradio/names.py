"""Answers an on-board's query for the address of an RBC (037 §8.3.2.3.5, §8.4.1.11). It asks nobody."""

from __future__ import annotations

import re

from dns import flags, message, opcode, rcode, rdataclass, rdatatype, rrset
from dns.exception import DNSException

_TRACKSIDE = re.compile(r"id[0-9a-f]{6}\.ty0[01]\.etcs\.")
_ABOVE = re.compile(r"(ty0[01]\.)?etcs\.")
_LIFETIME_S = 0  # The address is not to be stored, 037 §8.4.1.9.


def answer(datagram: bytes, address: str) -> bytes | None:
    """None for what is no query."""
    try:
        query = message.from_wire(datagram)
        response = message.make_response(query)
        _fill(response, address)
        return response.to_wire()
    except (DNSException, ValueError, NotImplementedError):
        return None


def _fill(response: message.Message, address: str) -> None:
    if response.opcode() != opcode.QUERY:
        response.set_rcode(rcode.NOTIMP)
        return
    if len(response.question) != 1:
        response.set_rcode(rcode.FORMERR)
        return
    (question,) = response.question
    name = question.name.to_text().lower()
    if question.rdclass != rdataclass.IN or not f".{name}".endswith(".etcs."):
        response.set_rcode(rcode.REFUSED)
        return
    response.flags |= flags.AA
    if not _TRACKSIDE.fullmatch(name):
        response.set_rcode(rcode.NOERROR if _ABOVE.fullmatch(name) else rcode.NXDOMAIN)
    elif question.rdtype in (rdatatype.A, rdatatype.ANY):
        response.answer.append(rrset.from_text(question.name, _LIFETIME_S, "IN", "A", address))
