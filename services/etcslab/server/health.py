"""The state of the services and of the queue, for the API and for Prometheus."""

from __future__ import annotations

import json
import logging
import shutil
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from itertools import product
from pathlib import Path

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.registry import Collector

from etcslab.orchestrator.bench.network import Cause, LinkWatcher
from etcslab.results.record import Time
from etcslab.results.trace import Record
from etcslab.server.limits import MAX_QUEUED
from etcslab.server.records import ENDINGS
from etcslab.server.run_queue import RunQueue
from labcore.events.equipment import Undelivered
from labcore.events.link import LinkClose
from labcore.files.addresses import Endpoint
from labcore.hosting.hosted import LATENCY_BUCKETS_S

_log = logging.getLogger(__name__)


class Health(LinkWatcher):
    """Keeps the state and the metrics of each service. Every series exists from the start."""

    def __init__(self, names: Collection[str], registry: CollectorRegistry) -> None:
        self.names = sorted(names)
        self._scraped: dict[str, Endpoint] = {}
        self._problems = dict.fromkeys(names, "has not joined")

        def gauge(name: str, words: str) -> Gauge:
            return Gauge(f"etcslab_{name}", words, ["service"], registry=registry)

        def counter(name: str, words: str, *labels: str) -> Counter:
            return Counter(f"etcslab_{name}", words, labels, registry=registry)

        self._up = gauge("service_up", "Whether a service has joined and answers.")
        self._offset = gauge("clock_offset_seconds", "A service's monotonic clock less the orchestrator's.")
        self._doubt = gauge("clock_uncertainty_seconds", "How far that offset may be wrong.")
        self._joins = counter("service_joins", "How often a service has joined.", "service")
        self._errors = counter("link_errors", "How often a service was given up.", "service", "cause")
        self._bus = counter("bus_errors", "Lost connections and telegrams on the STM link.", "kind", "time")
        self._refusals = counter("refusals", "Attempts with a wrong key or token.", "port")
        self._latency = Histogram(
            "etcslab_transport_latency_seconds",
            "Round trips to a service over ZeroMQ.",
            ["service"],
            registry=registry,
            buckets=LATENCY_BUCKETS_S,
        )
        for metric, name in product((self._up, self._offset, self._doubt, self._joins, self._latency), names):
            metric.labels(name)
        for name, cause in product(names, Cause):
            self._errors.labels(name, cause)
        for kind, time in product(("lost", "undelivered"), Time):
            self._bus.labels(kind, time)
        for port in ("api", "console", "traffic"):
            self._refusals.labels(port)

    def joined(self, name: str, metrics: Endpoint) -> None:
        _log.info("%s joined", name)
        self._scraped[name], self._problems[name] = metrics, ""
        self._up.labels(name).set(1)
        self._joins.labels(name).inc()

    def left(self, name: str) -> None:
        self._scraped.pop(name, None)
        self._problems[name] = "has left"
        self._up.labels(name).set(0)

    def broke(self, name: str, cause: Cause, words: str) -> None:
        _log.warning("%s %s", name, words)
        self._errors.labels(name, cause).inc()
        if name not in self._scraped:
            self._problems[name] = words

    def measured(self, name: str, round_trip_ns: int, offset_ns: int) -> None:
        self._latency.labels(name).observe(round_trip_ns / 1e9)
        self._offset.labels(name).set(offset_ns / 1e9)
        self._doubt.labels(name).set(round_trip_ns / 2e9)

    def refused(self, port: str = "traffic") -> None:
        self._refusals.labels(port).inc()

    def see(self, records: Sequence[Record], time: Time) -> None:
        for _, _, event in records:
            if type(event) is Undelivered:
                self._bus.labels("undelivered", time).inc()
            elif type(event) is LinkClose and event.lost:
                self._bus.labels("lost", time).inc()

    def problem(self, name: str) -> str:
        """Why the service is down, or an empty string if it is up."""
        return self._problems[name]

    def host_of(self, name: str) -> str | None:
        """Where the service is reached, while it is up."""
        found = self._scraped.get(name)
        return found.host if found else None

    def targets(self, own_host: str) -> bytes:
        """The orchestrator's own services listen where it does, and loopback is no use to another machine."""
        found = self._scraped.copy().values()
        reachable = (each._replace(host=own_host) if each.is_loopback else each for each in found)
        return json.dumps([{"targets": sorted(map(str, reachable))}]).encode()


class QueueMetrics(Collector):
    def __init__(self, run_queue: RunQueue, folder: Path) -> None:
        self._run_queue = run_queue
        self._folder = folder

    def collect(self) -> Iterator[Metric]:
        run_queue, running = self._run_queue, self._run_queue.running
        runs = CounterMetricFamily("etcslab_runs", "Runs that have ended.", labels=["state"])
        for state in ENDINGS:
            runs.add_metric([state.value], run_queue.endings[state])
        yield runs
        progress = GaugeMetricFamily("etcslab_run_executions", "Of the run under way.", labels=["state"])
        progress.add_metric(["planned"], running.planned if running else 0)
        progress.add_metric(["done"], running.done if running else 0)
        yield progress
        yield GaugeMetricFamily("etcslab_queue_length", "Runs that wait.", run_queue.waiting)
        yield GaugeMetricFamily("etcslab_queue_limit", "How many runs may wait.", MAX_QUEUED)
        held = any(map(run_queue.holds, run_queue.leases()))
        yield GaugeMetricFamily("etcslab_lease_held", "Whether a lease holds the bench.", held)
        yield CounterMetricFamily(
            "etcslab_leases_expired", "Leases that were not renewed.", run_queue.expiries
        )
        with suppress(OSError):
            free = shutil.disk_usage(self._folder).free
            yield GaugeMetricFamily("etcslab_store_free_bytes", "The room left for the store.", free)
