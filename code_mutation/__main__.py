"""Judges a seeded sample of mutants of the reference devices by the verdicts of the cases."""

from __future__ import annotations

import argparse
import gc
import logging
import os
import sys
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from code_mutation.device import MUTATED_SERVICE
from code_mutation.judging import JUDGED, Judge
from code_mutation.mutants import ROOT, Mutant, all_mutants, device_sources, drawn
from code_mutation.processes import MeasurementError, in_order
from code_mutation.recordings import Recording, recordings_of
from code_mutation.report import Measurement, survivors_in
from code_mutation.selection import Selection
from etcslab.cases.verdicts import Verdict
from etcslab.hosting import registry
from etcslab.orchestrator.campaign.tasks import prepare
from etcslab.results.record import Request, Transport
from labcore.files.mistakes import Mistake, Place
from labcore.hosting.memory import collect_rarely


def _arguments(given: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m code_mutation", description=__doc__)
    add = parser.add_argument
    add("--seed", type=int, default=1)
    add("--count", type=int, default=200, help="how many mutants that change an output to judge")
    add("--jobs", type=int, default=os.cpu_count() or 1)
    add("--cap", type=int, default=60, help="the most full executions for one mutant; 0 for no limit")
    add("--cases", nargs="+", default=[], metavar="CASE", help="only these, as for `etcslab run`")
    add("--mutants", nargs="+", default=[], metavar="NAME", help="these in place of a sample")
    add("--survivors", type=Path, metavar="JSON", help="those of an earlier result in place of a sample")
    add("--out", type=Path, default=Path("results/mutate-code"), metavar="DIR")
    arguments = parser.parse_args(given)
    if arguments.count < 1 or arguments.jobs < 1 or arguments.cap < 0:
        parser.error("--count and --jobs are 1 or more, and --cap is 0 or more")
    return arguments


def _named(arguments: argparse.Namespace, population: Sequence[Mutant]) -> tuple[list[Mutant], list[str]]:
    """The mutants, and the earlier survivors that the source no longer has."""
    known = {each.name: each for each in population}
    if unknown := [name for name in arguments.mutants if name not in known]:
        raise Mistake(Place("--mutants"), f"there is no mutant {unknown[0]}; has its statement changed?")
    earlier = survivors_in(arguments.survivors) if arguments.survivors else []
    names = dict.fromkeys([*arguments.mutants, *earlier])
    return [known[name] for name in names if name in known], [name for name in names if name not in known]


def _measure(arguments: argparse.Namespace) -> Measurement:
    if not Path(registry.__file__).is_relative_to(ROOT):
        raise MeasurementError(f"etcslab is loaded from {registry.__file__}, which is not in {ROOT}")
    sources = device_sources()
    population = all_mutants(sources)
    seed = None if arguments.mutants or arguments.survivors else arguments.seed
    mutants, gone = _named(arguments, population) if seed is None else (drawn(population, seed), [])
    campaign = prepare(Request(arguments.cases, transport=Transport.INPROCESS))
    campaign.tasks = [task for task in campaign.tasks if task.side in MUTATED_SERVICE]
    for name in registry.SERVICES:
        registry.service(name)
    recorded = recordings_of(campaign, sources, arguments.out / "recordings", arguments.jobs)
    passing = [each for each in recorded.values() if isinstance(each, Recording)]
    if not passing:
        raise Mistake(Place("--cases"), "no execution passes on the healthy device")
    wrong = [
        name for name, each in recorded.items() if each in (Verdict.INCONCLUSIVE, Verdict.FAIL, Verdict.ERROR)
    ]
    judge, selection = Judge(sources, campaign.lab, arguments.cap), Selection(passing, sources)
    for recording in {(each.task.side, each.baseline): each for each in passing}.values():
        judge.check_copy(recording)
    gc.freeze()

    measurement = Measurement(seed, len(population), arguments.cases, len(passing), wrong, judge.cap, gone)
    outcomes = in_order(lambda each: judge.outcome(each, selection.of(each)), mutants, arguments.jobs)
    with closing(outcomes):
        for outcome in outcomes:
            measurement.mutants.append(outcome)
            judged = len(measurement.having(*JUDGED))
            print(f"{judged:4} {outcome.name} {outcome.file}:{outcome.line} {outcome.fate}", file=sys.stderr)
            if seed is not None and judged == arguments.count:
                break
    return measurement


def main(given: Sequence[str] | None = None) -> int:
    """Gives a status other than 0 only if the measurement could not be made. Survivors are just a figure."""
    arguments = _arguments(given)
    try:
        measurement = _measure(arguments)
        name = "named" if measurement.seed is None else f"seed-{measurement.seed}"
        text = measurement.write(arguments.out, name + "-some-cases" * bool(arguments.cases))
    except (Mistake, MeasurementError, OSError) as error:
        print(error, file=sys.stderr)
        return 2 if isinstance(error, Mistake) else 3
    print(*measurement.summary(), f"Result: {text}", sep="\n")
    return 0


if __name__ == "__main__":
    collect_rarely()
    # The result has the reason of each crash.
    logging.disable()
    sys.exit(main())
