"""Looks at the bench of a lab file through the services that a run would use. It powers nothing on."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import closing

from ertms.station.addresses import STM_CONTROL_ADDRESS
from ertms.stm.connections import Party
from etcslab.orchestrator.bench.base import LabError
from etcslab.orchestrator.bench.console import NO_TERMINAL, has_terminal
from etcslab.orchestrator.bench.network import Network
from etcslab.orchestrator.bench.real import RealBench
from etcslab.orchestrator.bench.router import Router
from etcslab.orchestrator.bench.wiring import adapter_setups
from labcore.bus.addressing import address_of
from labcore.emulation.emulator import Setup
from labcore.events.equipment import Finding
from labcore.files.quantities import seconds
from labcore.hosting.clock import ClockOffset
from labcore.labfile.lab import Lab

_CLOCK_LIMIT_US = 50_000
_NAPS = 50
_NAP_S = 0.005


def _clock(name: str, clock: ClockOffset) -> Finding:
    error_us = clock.error_ns(time.monotonic_ns()) // 1000 + 1
    words = f"{clock.offset_ns / 1e9:+.6f} s from the orchestrator's, to within {seconds(error_us)}"
    if error_us > _CLOCK_LIMIT_US:
        fix = "this widens every measuring uncertainty, so use a quicker network or a quieter machine"
        return Finding(f"clock of {name}", f"{words}; {fix}", problem=True)
    return Finding(f"clock of {name}", words)


def _timers(lab: Lab) -> Finding:
    late_s = 0.0
    for _ in range(_NAPS):
        began = time.monotonic()
        time.sleep(_NAP_S)
        late_s = max(late_s, time.monotonic() - began - _NAP_S)
    late_us = round(late_s * 1e6)
    limit_us = lab.safety_layers.transfer_time if lab.safety_layers else 100_000
    words = f"this machine woke up to {seconds(late_us)} late"
    if 2 * late_us > limit_us:
        fix = "stop other programs, or raise `transfer_time` under `safety_layers`"
        return Finding("timers", f"{words}, so messages may grow too old; {fix}", problem=True)
    return Finding("timers", words)


def _service(router: Router, name: str, setup: Setup) -> Iterator[Finding]:
    try:
        bench = RealBench(router, {name: setup}, 0)
        bench.confirm()
        yield from (each.event for each in bench.take_records() if isinstance(each.event, Finding))
        yield _clock(name, bench.clocks[name])
    except LabError as error:
        yield Finding(name, str(error), problem=True)
    finally:
        if setup.wiring:
            router.release(name)


def _gaps(lab: Lab, side: Party) -> Iterator[Finding]:
    device = lab.device(side)
    if side is Party.ONBOARD and not lab.onboard.adaptor:
        yield Finding("adaptor", "nothing can power the on-board; add `adaptor`", problem=True)
    if side is Party.STM and not lab.stm.power:
        yield Finding("power", "nothing can power the STM; add `power`", problem=True)
    if side is not Party.RBC and not (device.bus or device.link):
        yield Finding("bus", "no case can use the STM link without `bus` or `link`", side is Party.STM)
    for key in filter(device.by_hand, device.attached):
        yield Finding(key, "by the operator") if has_terminal() else Finding(key, NO_TERMINAL, problem=True)


def survey(lab: Lab, sides: list[Party]) -> Iterator[tuple[str, Finding]]:
    """Each finding, with the side that it concerns or `lab`."""
    attached = [side for side in sides if not lab.device(side).build]
    if sides and not (attached or lab.services):
        # A build has no wiring to look at, and in virtual time this machine's timers do not matter.
        return
    yield "lab", _timers(lab)
    try:
        router = Router(Network.of(lab))
    except LabError as error:
        yield "lab", Finding("services", str(error), problem=True)
        return
    with closing(router):
        unseen = set(router.remote)
        for side in attached:
            own = STM_CONTROL_ADDRESS if side is Party.STM else address_of(lab.stm_identities["X"])
            yield from ((side, each) for each in _gaps(lab, side))
            for name, setup in adapter_setups(lab, side, [own], survey=True).items():
                unseen.discard(name)
                yield from ((side, each) for each in _service(router, name, setup))
        for name in sorted(unseen):
            yield from (("lab", each) for each in _service(router, name, Setup()))
