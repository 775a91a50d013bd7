"""Puts the server together."""

from __future__ import annotations

import sys
import threading
from collections.abc import Collection
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from pathlib import Path

from prometheus_client import CollectorRegistry, ProcessCollector

from ertms.stm.connections import Party
from etcslab.cases.library import digest_of
from etcslab.hosting import registry
from etcslab.orchestrator.bench.network import Network
from etcslab.orchestrator.bench.router import Router
from etcslab.orchestrator.bench.wiring import adapter_setups
from etcslab.results.metrics import CampaignMetrics
from etcslab.results.store import held, writing
from etcslab.server.api import NAME, Api
from etcslab.server.case_reader import CaseReader
from etcslab.server.dispatcher import Dispatcher
from etcslab.server.health import Health, QueueMetrics
from etcslab.server.housekeeping import keep_house
from etcslab.server.limits import MAX_CALLS
from etcslab.server.operations import LabFile, Operations
from etcslab.server.people import People
from etcslab.server.run_queue import RunQueue
from etcslab.server.uploads import Uploads
from etcslab.v1.lab_pb2_grpc import add_LabServiceServicer_to_server
from labcore.files.addresses import Endpoint
from labcore.labfile.lab import Lab
from labcore.network.rpc import start_server
from labcore.network.web import Vitals, serve_vitals
from labcore.security.keys import Token

_EXPIRY_S = 0.2
_SWITCH_S = 0.0005
"""How long a call may keep the interpreter from a run in real time. Python's own 5 ms would add up."""


@dataclass(frozen=True)
class ServerSettings:
    lab: Lab
    lab_path: Path | None
    store: Path
    api: Endpoint
    metrics: Endpoint
    network: Network
    keep_days: int | None = None
    """For how long a run is kept after its end. By default for ever."""


def services_of(lab: Lab, remote: Collection[str]) -> set[str]:
    real = [side for side in Party if lab.device(side).equipment == "real"]
    return {*registry.SERVICES, *remote, *(name for side in real for name in adapter_setups(lab, side, ()))}


class Server:
    """The server listens once it is made, until `stack` closes.

    Raises Mistake, LabError, StoreError or OSError.
    """

    def __init__(self, settings: ServerSettings, stack: ExitStack) -> None:
        sys.setswitchinterval(_SWITCH_S)
        folder, security, path = settings.store.resolve(), settings.network.security, settings.lab_path
        file = LabFile(settings.lab, str(path.absolute()) if path else "", digest_of([path]) if path else "")
        stack.enter_context(held(folder))
        with writing(folder):
            run_queue = RunQueue(folder)
            uploads = Uploads(folder / "uploads", lambda: {each.upload for each in run_queue.unfinished()})

        collectors = CollectorRegistry()
        ProcessCollector(registry=collectors)
        collectors.register(QueueMetrics(run_queue, folder))
        health = Health(services_of(settings.lab, settings.network.remote), collectors)
        metrics = CampaignMetrics(collectors)
        metrics.expect_verdicts()

        router = stack.enter_context(closing(Router(replace(settings.network, watcher=health))))
        self.traffic = router.address
        self.dispatcher = Dispatcher(router, run_queue, health, metrics, file.path)
        people, reader = People(folder / "tokens", security), stack.enter_context(closing(CaseReader()))
        self.operations = Operations(file, run_queue, people, health, uploads, reader)
        api = Api(self.operations, self.dispatcher)
        server, self.api = start_server(
            NAME,
            lambda server: add_LabServiceServicer_to_server(api, server),
            settings.api,
            security,
            Token.CLIENT,
            calls=MAX_CALLS,
            refused=lambda: health.refused("api"),
            accepts=lambda token: people.find(token) is not None,
        )
        stack.callback(lambda: server.stop(None).wait())
        self.metrics_url = serve_vitals(
            Vitals(collectors, lambda: True, health.targets), settings.metrics, security
        ).url

        stopped = threading.Event()
        stack.callback(stopped.set)
        threading.Thread(target=_expire_leases, args=(run_queue, stopped), daemon=True).start()
        threading.Thread(
            target=keep_house, args=(run_queue, settings.keep_days, stopped), daemon=True
        ).start()


def _expire_leases(run_queue: RunQueue, stopped: threading.Event) -> None:
    while not stopped.wait(_EXPIRY_S):
        run_queue.expire()
