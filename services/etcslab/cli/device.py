"""etcslab device."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

import etcslab.device
from ertms.stm.connections import Party
from etcslab.cli.options import LabFile, Liberties
from etcslab.device.equipment import Equipment
from etcslab.hosting import registry
from labcore.emulation.liberties import Liberty
from labcore.files.mistakes import Mistake, Place, located, suggest
from labcore.files.quantities import duration_us, seconds
from labcore.labfile.lab import Lab, read_lab

REHEARSAL = Path(etcslab.device.__file__).with_name("rehearsal.yaml")


def _check_fault(fault: str, side: Party) -> None:
    known = [each.name for name in registry.DEVICE[side] for each in registry.service(name).faults()]
    if fault not in known:
        hint = suggest(fault, known)
        hint = hint if hint.endswith("?") else "; `etcslab faults` lists them"
        raise Mistake(Place("--fault"), f"the {side} has no fault {fault}{hint}")


def _undeclared(bench: Lab, side: Party, liberties: list[Liberty]) -> Iterator[str]:
    """A run knows the device by its lab file alone."""
    options = bench.onboard_options() if side is Party.ONBOARD else bench.stm_options()
    for each in liberties:
        yield f"It takes {each.name}: {each.description}"
        for name, value in each.options.items():
            if getattr(options, name) != value:
                yield f"    The lab file must declare {side}: options: {{{name}: {json.dumps(value)}}}"
        if each.longer_delays_us:
            yield f"    Add {seconds(each.longer_delays_us)} to each of its delays in the lab file"


def command(
    side: Annotated[Party, typer.Argument(case_sensitive=False, metavar="onboard|stm")],
    lab: LabFile = None,
    fault: Annotated[str | None, typer.Option(metavar="NAME", help="Gives it a fault.")] = None,
    liberties: Liberties = None,
    response_delay: Annotated[
        str | None, typer.Option(metavar="DURATION", help="How long each output takes, as 300ms.")
    ] = None,
) -> None:
    """Serves a reference emulator as outside equipment, to rehearse a bench."""
    path = lab or REHEARSAL
    bench = read_lab(path)
    if bench.device(side).equipment != "real":
        raise Mistake(
            bench.where(side), f"the {side} is not attached; give it `equipment: real` and its drivers"
        )
    registry.check_bench(bench)
    if fault:
        _check_fault(fault, side)
    registry.check_liberties(liberties or (), side)
    taken = registry.liberties_of(side, liberties or ())
    with located(Place("--response-delay")):
        response_us = None if response_delay is None else duration_us(response_delay)
    with located(bench.device(side).where("options")):
        equipment = Equipment(bench, side, fault or "", response_us, taken)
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
