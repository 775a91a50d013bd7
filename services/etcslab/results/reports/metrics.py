"""metrics.prom, for a node exporter's textfile collector or a Pushgateway."""

import math
import re
from datetime import datetime
from typing import TextIO

from prometheus_client import CollectorRegistry, generate_latest

from etcslab.results.metrics import CampaignMetrics
from etcslab.results.store import Store

_CREATED = re.compile(r"^(\w+_created\{.*\}) \S+$", re.MULTILINE)


def write(store: Store, file: TextIO) -> None:
    registry = CollectorRegistry()
    metrics = CampaignMetrics(registry, peak_kept_s=math.inf)
    for execution in store.executions():
        metrics.observe(execution, store.run.request.time)
    try:
        started_s = datetime.fromisoformat(store.run.started).timestamp()
    except ValueError:
        started_s = 0.0
    # The library gives the present time, with which a signed file could not be made again.
    file.write(_CREATED.sub(rf"\1 {started_s}", generate_latest(registry).decode()))
