"""etcslab serve."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from etcslab.cli import LAB_ERROR
from etcslab.cli.options import Insecure, Keys, LabFile
from etcslab.hosting import registry
from etcslab.hosting.service import host_service
from labcore.files.addresses import LOOPBACK, Endpoint, host_name, interface, service_endpoint
from labcore.files.mistakes import Mistake, Place, located, suggest
from labcore.hosting.host import Ports, ReplacedError
from labcore.security.keys import ORCHESTRATOR, Security

_NAMES = (ORCHESTRATOR, *registry.SERVICES, *registry.ADAPTERS)


def port_option(words: str) -> Any:
    return typer.Option(min=0, max=65535, metavar="PORT", help=words)


Bind = Annotated[str, typer.Option(metavar="IP", help="Where it listens. 0.0.0.0 is everywhere.")]
StoreFolder = Annotated[
    Path | None,
    typer.Option(metavar="DIR", help="Where the orchestrator keeps runs. By default etcslab-store."),
]
ApiPort = Annotated[
    int | None, port_option("That of the orchestrator's API. By default 7600; 0 is a free one.")
]
TrafficPort = Annotated[int | None, port_option("Where remote services join it. By default 7601.")]
MetricsPort = Annotated[int | None, port_option("By default 7602 for the orchestrator, else a free one.")]
Remote = Annotated[
    list[str] | None, typer.Option(metavar="NAME,...", help="Services that the orchestrator does not start.")
]
KeepDays = Annotated[
    int | None,
    typer.Option(min=1, max=36500, metavar="N", help="Deletes a run N days after its end. By default never."),
]
Drive = Annotated[bool, typer.Option("--drive", help="Between runs, the train can be driven from the page.")]


def bound(bind: str) -> str:
    with located(Place("--bind")):
        return interface(bind)


def _refuse(name: str, **flags: object) -> None:
    for flag, value in flags.items():
        if value is not None:
            raise Mistake(Place(f"--{flag.replace('_', '-')}"), f"{name} does not take this")


def _orchestrator(connect: str | None, ports: Ports, security: Security) -> Endpoint | None:
    if connect is None:
        return None
    with located(Place("--connect")):
        address = service_endpoint(connect)
    security.check(address.host, "--connect")
    if ports.control.is_loopback and not (address.is_loopback or ports.advertised):
        raise Mistake(
            Place("--bind"), f"{address.host} cannot reach a port on loopback; give another address"
        )
    return address


def command(
    name: Annotated[str, typer.Argument(metavar="NAME", help=", ".join(_NAMES))],
    bind: Bind = LOOPBACK,
    keys: Keys = None,
    insecure: Insecure = False,
    metrics_port: MetricsPort = None,
    connect: Annotated[str | None, typer.Option(metavar="ADDRESS", help="The orchestrator to join.")] = None,
    advertise: Annotated[
        str | None, typer.Option(metavar="HOST", help="Where the orchestrator reaches this service.")
    ] = None,
    control_port: Annotated[int | None, port_option("A service's. By default a free one.")] = None,
    page_port: Annotated[int | None, port_option("Where the dmi serves its page.")] = None,
    console_port: Annotated[int | None, port_option("Has the orchestrator serve the console there.")] = None,
    lab: LabFile = None,
    store: StoreFolder = None,
    port: ApiPort = None,
    remote: Remote = None,
    traffic_port: TrafficPort = None,
    drive: Drive = False,
    keep_days: KeepDays = None,
) -> None:
    """Runs one service, or the orchestrator as the server of a shared lab."""
    if name not in _NAMES:
        raise Mistake(Place(name), f"there is no such service{suggest(name, _NAMES)}")
    security, bind = Security(keys, insecure), bound(bind)
    _refuse(name, page_port=None if name in ("dmi", ORCHESTRATOR) else page_port)
    if name == ORCHESTRATOR:
        # An emulator's process must not wait for all that the server loads.
        from etcslab.cli.serving import Flags, serve_lab

        _refuse(name, connect=connect, advertise=advertise, control_port=control_port)
        ports_given = port, metrics_port, traffic_port, page_port, console_port
        serve_lab(Flags(bind, security, lab, store, *ports_given, remote, drive, keep_days))
        return
    _refuse(
        name, lab=lab, store=store, port=port, remote=remote, traffic_port=traffic_port, drive=drive or None
    )
    _refuse(name, console_port=console_port, keep_days=keep_days)
    security.check(bind, "--bind")
    with located(Place("--advertise")):
        advertised = advertise and host_name(advertise)
    control = Endpoint(bind, control_port or 0)
    ports = Ports(control, Endpoint(bind, metrics_port or 0), advertised)
    page = None if page_port is None else Endpoint(bind, page_port)
    try:
        host_service(name, _orchestrator(connect, ports, security), ports, page, security, stays=True)
    except ReplacedError as error:
        print(error, file=sys.stderr)
        raise typer.Exit(LAB_ERROR) from None
