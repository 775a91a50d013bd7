"""The Prometheus metrics of verdicts and response times."""

from __future__ import annotations

from itertools import product

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram

from ertms.stm.connections import Party
from etcslab.cases.verdicts import Phase, Verdict
from etcslab.results.record import ExecutionResult, Time

_RESPONSE_BUCKETS_S = (0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 1.5, 2, 3, 5, 10, 20, 60)
_DELAY_LABELS = ("identity", "delay", "side", "time")
MAX_DELAY_SERIES = 500
"""Users' cases name identities and delays. Those beyond this many share the label `other`."""


class CampaignMetrics:
    def __init__(self, registry: CollectorRegistry) -> None:
        self._verdicts = Counter(
            "etcslab_executions", "Executions by verdict.", ("side", "verdict", "time"), registry=registry
        )
        self._responses = Histogram(
            "etcslab_response_seconds",
            "How long the device took to give an output whose limit is a declared delay.",
            _DELAY_LABELS,
            registry=registry,
            buckets=_RESPONSE_BUCKETS_S,
        )
        self._limits = Gauge(
            "etcslab_response_limit_seconds", "The limit on that response.", _DELAY_LABELS, registry=registry
        )
        self._series: set[tuple[str, ...]] = set()

    def expect_verdicts(self) -> None:
        """A counter that appears with its first count has no rate."""
        for side, verdict, time in product(Party, Verdict, Time):
            self._verdicts.labels(side.value, verdict.value, time.value)

    def _labels(self, identity: str, delay: str, side: str, time: Time) -> tuple[str, ...]:
        # YAML can spell half a surrogate pair, which a label cannot hold.
        labels = (identity.encode(errors="backslashreplace").decode()[:100], delay[:100], side, time.value)
        if labels not in self._series and len(self._series) >= MAX_DELAY_SERIES:
            return ("other", "other", side, time.value)
        self._series.add(labels)
        return labels

    def observe(self, result: ExecutionResult, time: Time) -> None:
        self._verdicts.labels(result.side, result.verdict.value, time.value).inc()
        for check in (check for step in result.steps if step.phase is Phase.STEPS for check in step.checks):
            if check.declared and check.delay_us is not None and check.limit_us is not None:
                labels = self._labels(result.identity, check.declared, result.side, time)
                self._responses.labels(*labels).observe(check.delay_us / 1e6)
                self._limits.labels(*labels).set(check.limit_us / 1e6)
