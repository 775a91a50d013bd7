"""A service that the orchestrator has started, and that ends with it.

The orchestrator has checked its arguments, so it does without the command line's slow libraries.
"""

from __future__ import annotations

import argparse
import os
import signal
import sys
import threading
import time
from pathlib import Path

from etcslab.hosting import registry
from labcore.files.addresses import LOOPBACK, Endpoint, service_endpoint
from labcore.files.mistakes import Mistake
from labcore.hosting.interrupts import end_in_order
from labcore.hosting.memory import collect_rarely
from labcore.security.keys import Security


def _end_with_parent(name: str) -> None:
    while os.read(sys.stdin.fileno(), 1):
        pass
    if name in registry.ADAPTERS:
        # However the orchestrator died, the device is switched off.
        signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGTERM)
        time.sleep(registry.RELEASE_S)
    os._exit(0)


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser()
    parser.add_argument("name")
    parser.add_argument("--connect", type=service_endpoint, required=True)
    parser.add_argument("--local")
    parser.add_argument("--bind", default=LOOPBACK)
    parser.add_argument("--keys", type=Path)
    parser.add_argument("--insecure", action="store_true")
    parser.add_argument("--page-port", type=int)
    return parser.parse_args()


def main() -> None:
    collect_rarely()
    # An adapter then lets go of its equipment.
    end_in_order()
    os.environ.setdefault("GRPC_VERBOSITY", "ERROR")
    given = _arguments()
    threading.Thread(target=_end_with_parent, args=(given.name,), daemon=True).start()
    # gRPC reads its verbosity as it is loaded.
    from etcslab.hosting.service import host_service
    from labcore.hosting.host import Ports

    ports = Ports(metrics=Endpoint(given.bind, 0), local=given.local)
    page = None if given.page_port is None else Endpoint(given.bind, given.page_port)
    try:
        host_service(
            given.name, given.connect, ports, page, Security(given.keys, given.insecure), stays=False
        )
    except Mistake as mistake:
        sys.exit(str(mistake))


if __name__ == "__main__":
    main()
