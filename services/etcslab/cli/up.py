"""etcslab up."""

from typing import Annotated

from etcslab.cli.options import Insecure, Keys, LabFile
from etcslab.cli.serve import (
    ApiPort,
    Bind,
    Drive,
    KeepDays,
    MetricsPort,
    Remote,
    StoreFolder,
    TrafficPort,
    bound,
    port_option,
)
from etcslab.cli.serving import Flags, serve_lab
from labcore.files.addresses import LOOPBACK
from labcore.security.keys import Security


def command(
    lab: LabFile = None,
    store: StoreFolder = None,
    drive: Drive = False,
    bind: Bind = LOOPBACK,
    keys: Keys = None,
    insecure: Insecure = False,
    port: ApiPort = None,
    page_port: Annotated[int, port_option("That of the DMI's page.")] = 7680,
    console_port: Annotated[
        int | None, port_option("That of the console. By default 7690, or a free one if that is taken.")
    ] = None,
    metrics_port: MetricsPort = None,
    remote: Remote = None,
    traffic_port: TrafficPort = None,
    keep_days: KeepDays = None,
) -> None:
    """Runs a whole shared lab on this machine: the server, its services, the console and the DMI's page."""
    security = Security(keys, insecure)
    ports = port, metrics_port, traffic_port, page_port, console_port
    serve_lab(Flags(bound(bind), security, lab, store, *ports, remote, drive, keep_days), with_console=True)
