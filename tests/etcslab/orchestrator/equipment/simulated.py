"""A bench with real equipment's ways, in virtual time: a cable that can be out, and an operator by script."""

import math
from collections import deque
from dataclasses import replace

from ertms.fdl import MULTICAST
from etcslab.cases.verdicts import Phase, Verdict
from etcslab.orchestrator.bench.base import LAB
from etcslab.orchestrator.bench.inprocess import InProcess
from etcslab.orchestrator.bench.uncertainty import Uncertainty
from etcslab.orchestrator.bench.virtual import VirtualBench
from etcslab.orchestrator.equipment.needs import Capabilities
from etcslab.orchestrator.equipment.watching import WatchingRunner
from etcslab.orchestrator.execution.judge import Stop
from etcslab.orchestrator.executor import _blank_result, setups_for
from etcslab.results.trace import TraceWriter
from labcore.events.display import Display
from labcore.events.equipment import Answer, StationProbe, StationStatus, Undelivered
from labcore.events.link import BusTelegram
from labcore.events.train import JuridicalRecord
from tests.running import plans

ADAPTOR = "adaptor: {sim: 1, tiu1: 2, tiu2: 3, tiu4: 4, odo: 5, jri: 6}"
TCP = "{driver: tcp, connect: 9}"
REAL_STM = f"stm: {{equipment: real, bus: {TCP}, power: {TCP}, national: {TCP}}}"
ATTENDED_STM = f"stm: {{equipment: real, bus: {TCP}, power: operator, national: operator}}"
REAL_ONBOARD = f"onboard: {{equipment: real, bus: {TCP}, dmi: {TCP}, {ADAPTOR}}}"
ATTENDED_ONBOARD = f"onboard: {{equipment: real, bus: {TCP}, dmi: operator, {ADAPTOR}}}"


class Bench(VirtualBench):
    """The cable is out between two times, in seconds from T0. `acknowledged` is a gateway that hides it."""

    has_jri = True
    records_until_s = math.inf
    stall = None
    """Two times between which the lab stood still. It learns of that only when it next confirms."""

    def __init__(self, setups, result, out, acknowledged):
        super().__init__(InProcess(), setups)
        self.uncertainty = Uncertainty(10_000)
        self._start = next(step for step in result.steps if step.phase is Phase.START)
        self._out, self._acknowledged = out, acknowledged
        self.displays = []

    @property
    def since_t0_s(self):
        return -math.inf if self._start.time_us is None else (self.now_us - self._start.time_us) / 1e6

    @property
    def _cut(self):
        return self._out[0] <= self.since_t0_s < self._out[1]

    def confirm(self):
        if self.stall and self.since_t0_s >= self.stall[1]:
            self.uncertainty.add(LAB, *(self._start.time_us + round(each * 1e6) for each in self.stall))
        return super().confirm()

    def send(self, event, source=LAB):
        self._route(self.now_us, source, event)

    def _route(self, time_us, source, event):
        if isinstance(event, Display):
            self.displays.append((time_us, event))
        if isinstance(event, JuridicalRecord) and not (
            self.has_jri and self.since_t0_s < self.records_until_s
        ):
            return
        if isinstance(event, StationProbe):
            event = StationStatus(78, answers=not self._cut)
        elif isinstance(event, BusTelegram) and self._cut:
            if self._acknowledged or source == "stm" or event.destination == MULTICAST:
                return
            event = Undelivered(event.source, event.destination, event.sap, "no station answered")
        super()._route(time_us, source, event)


class Operator:
    """For a prompt's text, `script` gives the seconds taken, the answer, and what is done just before."""

    def __init__(self, bench, script):
        self._bench, self._script = bench, script
        self.busy = deque()

    def post(self, prompt):
        seconds, answer, *events = self._script(prompt.text) or (1, Answer.YES)
        self.busy.append((self._bench.now_us + round(seconds * 1e6), prompt, answer, events))

    def poll(self):
        if not self.busy or self._bench.now_us < self.busy[0][0]:
            return None
        _, prompt, answer, events = self.busy.popleft()
        for event in events:
            self._bench.send(event)
        return prompt, answer

    def tell(self, text):
        pass

    def close(self):
        self.busy.clear()


def execute(
    body,
    lab=REAL_STM,
    fault="",
    out=(0, 0),
    acknowledged=False,
    script=None,
    liberties=(),
    epoch_s=0,
    operator=Operator,
    **ways,
):
    bench_file, (plan,) = plans(body, lab)
    capabilities = Capabilities(bench_file, plan.side)
    assert capabilities.obstacle(plan) is None
    plan = capabilities.divided(plan)
    result = _blank_result(plan)
    timed = {
        name: replace(each, real_time=True, liberties=liberties, epoch_s=each.epoch_s + epoch_s)
        for name, each in setups_for(plan, 0, fault).items()
    }
    bench = Bench(timed, result, out, acknowledged)
    vars(bench).update(ways)
    bench.has_jri = bool(bench_file.onboard.adaptor and bench_file.onboard.adaptor.jri)
    console = operator(bench, script)
    page = ("a page", console.draw) if hasattr(console, "draw") else None
    runner = WatchingRunner(plan, bench, TraceWriter(None, {}), result, bench_file, console, page)
    try:
        runner.run()
        result.verdict = Verdict.PASS
    except Stop as stop:
        result.verdict, result.reason, result.failed_step = stop.verdict, stop.reason, stop.label
    result.remarks += runner.remarks
    return result
