"""etcslab device."""

from __future__ import annotations

import json
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import etcslab.device
from ertms.braking import Train
from ertms.stm.connections import Party
from etcslab.cli.options import Fault, LabFile, Liberties
from etcslab.device.build import ReferenceBuild
from etcslab.hosting import registry
from labcore.emulation.liberties import Liberty
from labcore.files.addresses import LOOPBACK
from labcore.files.mistakes import Mistake, Place, located, suggest
from labcore.files.quantities import duration_us, seconds
from labcore.labfile.bundled_trains import DEFAULT_TRAIN

if TYPE_CHECKING:
    from labcore.labfile.build import Build
    from labcore.labfile.lab import Lab

REHEARSAL = Path(etcslab.device.__file__).with_name("rehearsal.yaml")


def _check_fault(fault: str, side: Party) -> None:
    known = [each.name for name in registry.DEVICE[side] for each in registry.service(name).faults()]
    if fault not in known:
        hint = suggest(fault, known)
        hint = hint if hint.endswith("?") else "; `etcslab faults` lists them"
        raise Mistake(Place("--fault"), f"the {side} has no fault {fault}{hint}")


def _undeclared(bench: Lab, side: Party, liberties: list[Liberty]) -> Iterator[str]:
    """Says what the lab file must declare for these liberties, since a run knows the device by that
    file alone.
    """
    options = bench.onboard_options() if side is Party.ONBOARD else bench.stm_options()
    for each in liberties:
        yield f"It takes {each.name}: {each.description}"
        for name, value in each.options.items():
            if getattr(options, name) != value:
                yield f"    The lab file must declare {side}: options: {{{name}: {json.dumps(value)}}}"
        for name, value in each.train.items():
            if getattr(bench.declared_train(), name) != value:
                yield f"    The lab file must describe a train with {name}: {json.dumps(value)}"
        if each.longer_delays_us:
            yield f"    Add {seconds(each.longer_delays_us)} to each of its delays in the lab file"


def _train_in(lab: Path) -> Train:
    from labcore.labfile.lab import read_lab

    if (bench := read_lab(lab)).train is None:
        cause = "with --stdio, the lab that starts it tells it all that it needs, except a `train`"
        raise Mistake(Place("--lab"), cause)
    return bench.declared_train()


def command(
    side: Annotated[Party, typer.Argument(case_sensitive=False, metavar="onboard|stm|rbc")],
    lab: LabFile = None,
    fault: Fault = None,
    liberties: Liberties = None,
    response_delay: Annotated[
        str | None, typer.Option(metavar="DURATION", help="How long each output takes, as 300ms.")
    ] = None,
    stdio: Annotated[
        bool, typer.Option("--stdio", help="Is a build in virtual time, on standard input and output.")
    ] = False,
) -> None:
    """Serves a reference emulator as outside equipment, to rehearse a bench."""
    if fault:
        _check_fault(fault, side)
    registry.check_liberties(liberties or (), side)
    taken = registry.liberties_of(side, liberties or ())
    with located(Place("--response-delay")):
        response_us = None if response_delay is None else duration_us(response_delay)
    if stdio and side is Party.RBC:
        raise Mistake(Place("--stdio"), "an RBC is tested only over TCP, in real time")
    if stdio:
        ReferenceBuild(
            side, fault or "", response_us, taken, _train_in(lab) if lab else DEFAULT_TRAIN
        ).serve()
    else:
        _serve(side, lab or REHEARSAL, fault or "", response_us, taken)


def _serve_build(build: Build, device: ReferenceBuild) -> None:
    if not build.connect:
        raise Mistake(build.where("command"), "a run starts this build itself; use `etcslab run --lab`")
    if build.connect.host != LOOPBACK:
        raise Mistake(build.where("connect"), f"`etcslab device` serves a build only on {LOOPBACK}")
    print(f"Serving a build on {build.connect}", flush=True)
    try:
        device.serve(build.connect.port)
    except OSError as error:
        cause = f"cannot listen on {build.connect}: {error.strerror}; choose a free port"
        raise Mistake(build.where("connect"), cause) from None
    except KeyboardInterrupt:
        return


def _serve(side: Party, path: Path, fault: str, response_us: int | None, taken: list[Liberty]) -> None:
    # These are slow to load, and a build on standard input and output needs neither.
    from etcslab.device.equipment import Equipment
    from labcore.labfile.lab import read_lab

    bench = read_lab(path)
    if bench.device(side).equipment != "real":
        raise Mistake(
            bench.where(side), f"the {side} is not attached; give it `equipment: real` and its drivers"
        )
    if build := bench.device(side).build:
        _serve_build(build, ReferenceBuild(side, fault, response_us, taken, bench.declared_train()))
        return
    registry.check_bench(bench)
    with located(bench.device(side).where("options")):
        equipment = Equipment(bench, side, fault, response_us, taken)
    if not equipment.ports:
        raise Mistake(bench.where(side), f"the {side} has no attachment to serve, such as `bus`")
    try:
        for words in _undeclared(bench, side, taken):
            print(words)
        for port in equipment.ports:
            print(port.words)
        print(f"The {side} is ready for: etcslab run --side {side} --lab {path}", flush=True)
        equipment.run()
    except KeyboardInterrupt:
        return
