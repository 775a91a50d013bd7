"""Whether the test adaptor still passes juridical records on. SUBSET-094 acknowledges none of them.

An on-board records a general message every 5 s (027 §4.3.1.1). So the absence of a record is evidence only
once a later one has come.
"""

from __future__ import annotations

from ertms.modes import Mode
from etcslab.orchestrator.execution.records import LIMIT_US, PERIOD_US
from etcslab.orchestrator.execution.timeline import Timeline
from etcslab.orchestrator.execution.watch import Watch
from labcore.events.train import JuridicalRecord
from labcore.files.quantities import seconds

GAP_US = PERIOD_US + LIMIT_US
"""The longest between two records."""


class Recording:
    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline

    @property
    def _last_us(self) -> int | None:
        observations = reversed(self._timeline.observations)
        return next((seen.time_us for seen in observations if isinstance(seen.event, JuridicalRecord)), None)

    @property
    def is_due(self) -> bool:
        """Whether the on-board has to go on recording."""
        state = self._timeline.state
        out = state.get("mode") in (Mode.SF, Mode.IS) or state["inputs"].isolated
        return bool(state.get("power")) and not out

    def doubt(self, watch: Watch) -> str:
        """Says so while nothing shows that records were passed on up to the check's decision."""
        assert watch.decided_at
        if not any(self._timeline.state_at(at).get("power") for at in (watch.opening, watch.decided_at)):
            return ""
        last_us = self._last_us
        # Where no later record can come, it must do that none was overdue.
        if last_us is not None and last_us > watch.decided_at.time_us - GAP_US * (not self.is_due):
            return ""
        since = "at all" if last_us is None else f"since {seconds(last_us)}"
        return (
            f", but no juridical record has come {since}, though SUBSET-027 §4.3.1.1 asks for one every 5 s; "
            "the test adaptor may have stopped passing them on"
        )
