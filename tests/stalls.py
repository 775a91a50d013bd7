"""Notices when the whole machine stands still, as a virtual one may for many seconds.

The lab then rightly loses its connections and gives no verdict, so a test that it hit says nothing.
"""

import threading
import time

_STALL_S = 2


class Stalls:
    def __init__(self):
        self._awake = time.monotonic()
        self._last = float("-inf")
        threading.Thread(target=self._watch, daemon=True).start()

    def _watch(self):
        pause = threading.Event()
        while not pause.wait(0.2):
            self._look()

    def _look(self):
        now = time.monotonic()
        if now - self._awake > _STALL_S:
            self._last = now
        self._awake = now

    def since(self, moment):
        """Whether the machine has stood still after that reading of `time.monotonic`."""
        self._look()
        return self._last > moment


STALLS = Stalls()
