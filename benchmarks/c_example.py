"""The example STM in C as a supplier's build: how fast it is tested, and the lab's share of the time."""

from __future__ import annotations

import resource
import shutil
import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from benchmarks.commands import ETCSLAB, run
from benchmarks.figures import Effort, Figure, RowError

_EXAMPLE = Path(__file__).parents[1] / "examples" / "c"
_CASES = ("074-2/1[abc].*", "074-2/3*", "074-2/5*", "074-2/9*", "074-2/11a.1")
"""The example and the reference STM both pass every execution of these."""
# The build is no child of this process, so it reports its own processor time as it exits.
_STOPWATCH = """\
#include <stdio.h>
#include <time.h>
__attribute__((destructor)) static void report(void) {
    FILE *file = fopen("seconds.txt", "a");
    fprintf(file, "%f\\n", (double)clock() / CLOCKS_PER_SEC);
    fclose(file);
}
"""


class Sample(NamedTuple):
    executions_a_second: float
    times_real_time: float
    lab_percent: float


def _built(effort: Effort) -> Path:
    if not shutil.which("cc"):
        raise RowError("there is no C compiler called cc")
    folder = Path(shutil.copytree(_EXAMPLE, effort.folder / "c", dirs_exist_ok=True))
    (folder / "etcslab.h").write_bytes(subprocess.check_output([ETCSLAB, "header"]))
    (folder / "stopwatch.c").write_text(_STOPWATCH)
    subprocess.run(["cc", "-std=c99", "-O2", "-o", folder / "stm", *folder.glob("*.c")], check=True)
    return folder


def _children_s() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _sample(effort: Effort, folder: Path | None) -> Sample:
    cases, lab = _CASES[-effort.size(len(_CASES), 1) :], ["--lab", folder / "lab.yaml"] if folder else []
    before_s, build_s = _children_s(), 0.0
    done = run(effort, *cases, *lab, "--side", "stm", "--transport", "inprocess")
    if folder:
        if not (report := folder / "seconds.txt").exists():
            raise RowError("the build did not report its processor time")
        build_s = sum(map(float, report.read_text().split()))
        report.unlink()
    executions = [each for each in done.executions() if each["verdict"] == "pass"]
    return Sample(
        len(executions) / done.seconds,
        sum(each["simulated_seconds"] for each in executions) / done.seconds,
        100 * (1 - build_s / (_children_s() - before_s)),
    )


def measure(effort: Effort) -> Iterator[Figure]:
    trials = {"c": partial(_sample, effort, _built(effort)), "reference": partial(_sample, effort, None)}
    found = effort.interleave(3, trials)
    yield Figure(
        "The C example, executions a second",
        [each.executions_a_second for each in found["c"]],
        "the reference STM in process, with safety layers",
        [each.executions_a_second for each in found["reference"]],
    )
    yield Figure("The C example, times real time", [each.times_real_time for each in found["c"]])
    yield Figure(
        "The C example, the lab's share of the processor time, %", [each.lab_percent for each in found["c"]]
    )
