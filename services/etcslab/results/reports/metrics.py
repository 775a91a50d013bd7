"""metrics.prom, for a node exporter's textfile collector or a Pushgateway."""

import math
from typing import TextIO

from prometheus_client import CollectorRegistry, generate_latest

from etcslab.results.metrics import CampaignMetrics
from etcslab.results.store import Store


def write(store: Store, file: TextIO) -> None:
    registry = CollectorRegistry()
    metrics = CampaignMetrics(registry, peak_kept_s=math.inf)
    for execution in store.executions():
        metrics.observe(execution, store.run.request.time)
    file.write(generate_latest(registry).decode())
