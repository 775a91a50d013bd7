"""Runs one service in this process."""

from __future__ import annotations

from etcslab.hosting import registry
from labcore.files.addresses import Endpoint
from labcore.files.mistakes import Mistake, Place
from labcore.hosting.host import Host, Ports
from labcore.security.keys import Security


def host_service(
    name: str,
    orchestrator: Endpoint | None,
    ports: Ports,
    page: Endpoint | None,
    security: Security,
    *,
    stays: bool,
) -> None:
    """Returns when it is interrupted. Raises Mistake, or ReplacedError where it `stays`."""
    try:
        host = Host(registry.service(name), ports, security)
        print(f"{name}: control {host.control_address}, metrics {host.metrics_address}", flush=True)
        if page:
            from etcslab.dmi.page import start_page

            print(f"page: {start_page(host, page, security)}", flush=True)
        if orchestrator:
            host.serve(orchestrator, stays=stays)
        else:
            host.serve_alone()
    except OSError as error:
        raise Mistake(Place(name), str(error)) from None
    except KeyboardInterrupt:
        return
