"""The on-board's end of the `euroradio` driver, which calls the lab's RBC."""

from __future__ import annotations

import socket
from functools import partial

from dns import message, query, rdatatype
from dns.exception import DNSException

from etcslab.device.ports import Inside, Port, check_loopback
from etcslab.test_adaptor.euroradio.channels import Channels
from labcore.events import Event
from labcore.events.euroradio import ChannelClose, ChannelOpen, RadioTelegram
from labcore.events.trackside import ANY_RBC, RadioEnd, RadioPeer
from labcore.files.addresses import Endpoint
from labcore.hosting.euroradio_settings import EuroradioSettings
from labcore.radio.identities import identity_of

_PATIENCE_S = 5.0


class RadioPort(Port):
    def __init__(self, inside: Inside, settings: EuroradioSettings) -> None:
        for key, address in (("listen", settings.rbc_address), ("dns", settings.dns)):
            if address:
                check_loopback(address, settings.where(key))
        self.words = f"radio by Euroradio to {settings.rbc_address}"
        self._inside, self._settings = inside, settings
        self._channels = Channels(RadioEnd.RBC, self._hear, settings.packet_timeout)
        self._channels.start(lambda error: print(f"the radio's sockets failed: {error!r}", flush=True))

    def _hear(self, event: Event) -> None:
        self._inside.later(partial(self._inside.give, event))

    def _address_of(self, peer: RadioPeer) -> Endpoint:
        """037 §8.4.1.9. The short number has no name, and leads to the lab as it would in a network."""
        server, address = self._settings.dns, self._settings.rbc_address
        if server is None or peer == ANY_RBC:
            return address
        name = identity_of(peer).dns_name
        response = query.udp(message.make_query(name, rdatatype.A), server.host, _PATIENCE_S, server.port)
        if [each.to_text() for records in response.answer for each in records] != [address.host]:
            raise ConnectionError(f"{server} did not give {address.host} for {name}")
        return address

    def put_out(self, event: Event) -> None:
        if isinstance(event, RadioTelegram | ChannelClose):
            self._channels.give(event)
        elif isinstance(event, ChannelOpen):
            try:
                link = socket.create_connection(self._address_of(event.peer), _PATIENCE_S)
            except (OSError, DNSException) as error:
                self._hear(ChannelClose(RadioEnd.RBC, event.channel, reset=True, cause=str(error)))
            else:
                self._channels.add(event.channel, link)
