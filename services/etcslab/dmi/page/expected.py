"""The operator's page. It draws what a real DMI should show, and takes no input."""

from __future__ import annotations

import json
from collections.abc import Sequence

from etcslab.dmi.page.configuration import configuration_of
from etcslab.dmi.page.feed import Activity, Feed, Picture
from etcslab.dmi.page.server import PageServer
from labcore.events.display import Display
from labcore.files.addresses import LOOPBACK, Endpoint
from labcore.labfile.options import OnboardOptions
from labcore.security.keys import Security


class _ExpectedFeed(Feed):
    def __init__(self) -> None:
        super().__init__()
        self.draw("Waiting for a step to watch.", [], self.picture.display, OnboardOptions())

    def draw(self, heading: str, lines: Sequence[str], display: Display, options: OnboardOptions) -> None:
        self.picture = Picture(Activity.WATCHING, configuration=configuration_of(options), display=display)
        # One swap, so that a viewer never gets the words of one picture with the drawing of another.
        fields = json.loads(super().frame()) | {"heading": heading, "lines": list(lines)}
        self._line = json.dumps(fields).encode() + b"\n"

    def frame(self) -> bytes:
        return self._line


class ExpectedPage:
    def __init__(self) -> None:
        """Serves it on a free port of loopback. Raises OSError."""
        feed = _ExpectedFeed()
        self.draw = feed.draw
        self._server = PageServer(Endpoint(LOOPBACK, 0), Security(), feed, lambda event: False)
        self._server.assets["/"] = self._server.assets["/expected.html"]
        self._server.start()
        self.url = self._server.url + "/"

    def close(self) -> None:
        self._server.shutdown()
        self._server.server_close()
