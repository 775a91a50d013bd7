"""The signals that end a process as Ctrl-C does, so that it keeps its results and lets go of equipment."""

import signal


def _interrupt(*_: object) -> None:
    # A terminal that closes hangs up twice, and the second time must not cut the clearing up short.
    signal.signal(signal.SIGHUP, signal.SIG_IGN)
    raise KeyboardInterrupt


def end_in_order() -> None:
    signal.signal(signal.SIGTERM, _interrupt)
    # nohup asks for it to be ignored.
    if signal.getsignal(signal.SIGHUP) is not signal.SIG_IGN:
        signal.signal(signal.SIGHUP, _interrupt)
