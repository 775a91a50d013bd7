"""etcslab up."""

from typing import Annotated

from etcslab.cli.options import Insecure, Keys, LabFile
from etcslab.cli.serve import (
    ApiPort,
    Bind,
    Drive,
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
    metrics_port: MetricsPort = None,
    remote: Remote = None,
    traffic_port: TrafficPort = None,
) -> None:
    """Runs a whole shared lab on this machine: the server, its services and the DMI's page."""
    security = Security(keys, insecure)
    serve_lab(
        Flags(bound(bind), security, lab, store, port, metrics_port, traffic_port, remote, drive, page_port)
    )
