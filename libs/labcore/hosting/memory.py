"""The garbage collector's settings for the lab's own processes."""

import atexit
import gc

_ALLOCATIONS = 100_000


def collect_rarely() -> None:
    """Makes the collector search for cycles rarely. Most objects here last either a moment or to the end."""
    gc.set_threshold(_ALLOCATIONS)
    # Or the interpreter would search them all again as it exits.
    atexit.register(gc.freeze)
