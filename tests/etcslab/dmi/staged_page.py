"""A page's server in this process, with the test in the place of the emulator and of the lab."""

import http.client
import json
import queue
import ssl
from contextlib import closing, contextmanager

from etcslab.dmi.page.feed import Feed
from etcslab.dmi.page.server import PageServer
from labcore.emulation.emulator import Setup
from labcore.events.manual_driving import DeskStatus, RackedStm
from labcore.files.addresses import LOOPBACK, Endpoint
from labcore.labfile.options import OnboardOptions
from labcore.security.keys import AUTHORITY, Security

PATIENCE_S = 120
JSON = {"Content-Type": "application/json"}


class Caller:
    def __init__(self, port, keys=None):
        self.port, self._keys = port, keys

    def connect(self):
        if not self._keys:
            return http.client.HTTPConnection(LOOPBACK, self.port, timeout=PATIENCE_S)
        trust = ssl.create_default_context(cafile=self._keys / AUTHORITY)
        return http.client.HTTPSConnection(LOOPBACK, self.port, timeout=PATIENCE_S, context=trust)

    def open(self, path, headers=None, body=None):
        connection = self.connect()
        connection.request("GET" if body is None else "POST", path, body, headers or {})
        return connection.getresponse()

    def status(self, path, headers=None, body=None):
        with closing(self.open(path, headers, body)) as response:
            return response.status

    def order(self, order, headers=None):
        return self.status("/orders", JSON | (headers or {}), json.dumps(order))


class Stage(Caller):
    def __init__(self, keys):
        self.feed, self.given = Feed(), queue.Queue()
        self.server = PageServer(Endpoint(LOOPBACK, 0), Security(keys), self.feed, self._give)
        self.url = self.server.url
        super().__init__(self.server.address.port, keys)

    def _give(self, event):
        self.given.put(event)
        return True

    def begin(self, by_hand, technology="touch"):
        self.feed.began(Setup(onboard=OnboardOptions(dmi_technology=technology), by_hand=by_hand))
        self.feed.stepped(0, [DeskStatus(stms=(RackedStm(8),))] if by_hand else [], [])

    def show(self, display):
        self.feed.stepped(0, [], [display])

    def pass_time(self, seconds):
        self.feed.stepped(seconds * 1_000_000, [], [])


@contextmanager
def staged(keys=None):
    stage = Stage(keys)
    stage.server.start()
    with stage.server:
        yield stage
        stage.server.shutdown()
