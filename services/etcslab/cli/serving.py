"""What `etcslab serve orchestrator` and `etcslab up` share."""

from __future__ import annotations

import logging
import sys
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from pathlib import Path

import typer

from etcslab.cases.declarations import check_delays
from etcslab.cli import LAB_ERROR
from etcslab.hosting import registry
from etcslab.orchestrator.bench.base import LabError
from etcslab.orchestrator.bench.network import Network
from etcslab.results.store import StoreError
from etcslab.server.lab import Server, ServerSettings
from labcore.files.addresses import Endpoint
from labcore.files.mistakes import Mistake, Place, suggest
from labcore.labfile.lab import Lab, read_lab
from labcore.network.ports import reserved
from labcore.security.keys import Security

API_PORT = 7600
TRAFFIC_PORT = 7601
METRICS_PORT = 7602
CONSOLE_PORT = 7690
STORE = Path("etcslab-store")
_NAMES = (*registry.SERVICES, *registry.ADAPTERS)


@dataclass(frozen=True)
class Flags:
    bind: str
    security: Security
    lab: Path | None
    store: Path | None
    port: int | None
    metrics_port: int | None
    traffic_port: int | None
    page_port: int | None
    console_port: int | None
    remote: list[str] | None
    drive: bool
    keep_days: int | None

    def address(self, port: int | None, default: int) -> Endpoint:
        return Endpoint(self.bind, default if port is None else port)


def _network(flags: Flags, lab: Lab) -> Network:
    """The network settings. The flags come before the lab file's `services`."""
    network = Network.of(lab)
    remote = {name for names in flags.remote or () for name in names.split(",")}
    for name in sorted(remote - {*_NAMES}):
        raise Mistake(Place("--remote"), f"there is no service {name}{suggest(name, _NAMES)}")
    if flags.traffic_port is not None or (remote and not lab.services):
        network = replace(network, listen=flags.address(flags.traffic_port, TRAFFIC_PORT))
    security = flags.security if flags.security.arguments else network.security
    security.check(flags.bind, "--bind")
    arguments = dict.fromkeys(_NAMES, ("--bind", flags.bind))
    return replace(network, remote=network.remote | remote, security=security, arguments=arguments)


def _with_page(network: Network, address: Endpoint, stack: ExitStack) -> tuple[Network, Endpoint]:
    """Reserves the page's port, so that the page keeps it when its service is restarted."""
    try:
        address = stack.enter_context(reserved(address))
    except OSError:
        raise Mistake(Place("--page-port"), f"cannot listen on {address}") from None
    own = (*network.arguments["dmi"], "--page-port", str(address.port))
    return replace(network, arguments={**network.arguments, "dmi": own}), address


def _start_console(server: Server, flags: Flags, security: Security, page_port: int | None) -> Endpoint:
    # Only a server with a console waits for Flask to load.
    from etcslab.server.console.app import make_app
    from etcslab.server.console.hosting import web_server

    app = make_app(server.operations, security, page_port)
    # Several labs on one machine need not name a port for their consoles.
    for port in (CONSOLE_PORT, 0) if flags.console_port is None else (flags.console_port,):
        with suppress(OSError):
            console = web_server(app, Endpoint(flags.bind, port), security)
            console.start()
            return console.address
    raise Mistake(Place("--console-port"), f"cannot listen on {Endpoint(flags.bind, port)}")


def _listen(layout: ServerSettings, stack: ExitStack) -> Server:
    try:
        return Server(layout, stack)
    except (OSError, LabError) as error:
        if isinstance(error.__cause__, Mistake):
            raise error.__cause__ from None
        raise Mistake(Place("orchestrator"), str(error)) from None


def serve_lab(flags: Flags, *, with_console: bool = False) -> None:
    lab, page_port, pages = read_lab(flags.lab), flags.page_port, {}
    check_delays(lab, [])
    registry.check_bench(lab)
    network = _network(flags, lab)
    api, metrics = flags.address(flags.port, API_PORT), flags.address(flags.metrics_port, METRICS_PORT)
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s")
    logging.getLogger("etcslab").setLevel(logging.INFO)
    try:
        with ExitStack() as stack:
            if flags.page_port is not None and "dmi" not in network.remote:
                network, pages["page"] = _with_page(network, flags.address(page_port, 0), stack)
                page_port = pages["page"].port
            store = flags.store or STORE
            server = _listen(
                ServerSettings(lab, flags.lab, store, api, metrics, network, flags.keep_days), stack
            )
            if with_console or flags.console_port is not None:
                pages["console"] = _start_console(server, flags, network.security, page_port)
            lines = {"api": server.api, "traffic": server.traffic, "metrics": f"{server.metrics_url}/metrics"}
            scheme = "https" if network.security.secured else "http"
            for name, address in (lines | {name: f"{scheme}://{at}/" for name, at in pages.items()}).items():
                print(f"{name}: {address}", flush=True)
            server.dispatcher.gather()
            print("The lab is ready.", flush=True)
            server.dispatcher.serve(lab if flags.drive else None)
    except (LabError, StoreError) as error:
        print(error, file=sys.stderr)
        raise typer.Exit(LAB_ERROR) from None
    except KeyboardInterrupt:
        return
