"""The Prometheus metrics of verdicts and response times."""

from __future__ import annotations

import threading
import time as clock
from collections import deque
from collections.abc import Iterator
from itertools import product

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector

from ertms.stm.connections import Party
from etcslab.cases.verdicts import Phase, Verdict
from etcslab.results.record import ExecutionResult, Time

_RESPONSE_BUCKETS_S = (0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 1.5, 2, 3, 5, 10, 20, 60)
_SHARE_BUCKETS = (0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1, 1.5, 2, 5)
_DELAY_LABELS = ("identity", "delay", "side", "time")
_SHARE_LABELS = (*_DELAY_LABELS, "behaviour")
MAX_DELAY_SERIES = 500
"""Users' cases name identities and delays. Those beyond this many share the label `other`."""
PEAK_KEPT_S = 120.0
"""Longer than the time between two scrapes, so that none misses a peak."""

Labels = tuple[str, ...]


class _Peaks(Collector):
    """The highest recent share of each series. A histogram cannot tell a maximum."""

    def __init__(self, kept_s: float) -> None:
        self._kept_s = kept_s
        self._lock = threading.Lock()
        self._falling: dict[Labels, deque[tuple[float, float]]] = {}
        """The times and shares that no later share has reached, so the first is the highest."""

    def observe(self, labels: Labels, share: float) -> None:
        with self._lock:
            peaks = self._falling.setdefault(labels, deque())
            while peaks and peaks[-1][1] <= share:
                peaks.pop()
            peaks.append((clock.monotonic(), share))

    def collect(self) -> Iterator[GaugeMetricFamily]:
        words = "The slowest recent response, as a share of its limit."
        family = GaugeMetricFamily("etcslab_response_peak_ratio", words, labels=_SHARE_LABELS)
        with self._lock:
            for labels, peaks in self._falling.items():
                while peaks and clock.monotonic() - peaks[0][0] > self._kept_s:
                    peaks.popleft()
                if peaks:
                    family.add_metric(labels, peaks[0][1])
        yield family


def _behaviour(result: ExecutionResult) -> str:
    return "fault" if result.fault else "liberty" if result.liberties else "own"


class CampaignMetrics:
    def __init__(self, registry: CollectorRegistry, peak_kept_s: float = PEAK_KEPT_S) -> None:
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
        self._shares = Histogram(
            "etcslab_response_ratio",
            "A response's delay as a share of its declared limit, or of that of SUBSET-059.",
            _SHARE_LABELS,
            registry=registry,
            buckets=_SHARE_BUCKETS,
        )
        self._peaks = _Peaks(peak_kept_s)
        registry.register(self._peaks)
        self._series: set[Labels] = set()

    def expect_verdicts(self) -> None:
        """A counter that appears with its first count has no rate."""
        for side, verdict, time in product(Party, Verdict, Time):
            self._verdicts.labels(side.value, verdict.value, time.value)

    def _labels(self, identity: str, delay: str, side: str, time: Time) -> Labels:
        # YAML can spell half a surrogate pair, which a label cannot hold.
        labels = (identity.encode(errors="backslashreplace").decode()[:100], delay[:100], side, time.value)
        if labels not in self._series and len(self._series) >= MAX_DELAY_SERIES:
            return ("other", "other", side, time.value)
        self._series.add(labels)
        return labels

    def _share(self, labels: Labels, delay_us: int, limit_us: int) -> None:
        if limit_us > 0:
            # An output that may come before its step has a delay below zero.
            share = max(delay_us, 0) / limit_us
            self._shares.labels(*labels).observe(share)
            self._peaks.observe(labels, share)

    def observe(self, result: ExecutionResult, time: Time) -> None:
        self._verdicts.labels(result.side, result.verdict.value, time.value).inc()
        behaviour = _behaviour(result)
        for check in (check for step in result.steps if step.phase is Phase.STEPS for check in step.checks):
            if check.declared and check.delay_us is not None and check.limit_us is not None:
                labels = self._labels(result.identity, check.declared, result.side, time)
                self._responses.labels(*labels).observe(check.delay_us / 1e6)
                self._limits.labels(*labels).set(check.limit_us / 1e6)
                self._share((*labels, behaviour), check.delay_us, check.limit_us)
        for clause, timed in result.responses.items():
            for delay_us in timed.delays_us:
                self._share(("059", clause, result.side, time.value, behaviour), delay_us, timed.limit_us)
