"""Measures the rows that are named, or all, and prints a Markdown table."""

from __future__ import annotations

import argparse
import os
import platform
import sys
import tempfile
from importlib import import_module
from pathlib import Path

from benchmarks.figures import RELEASE, Effort, RowError

ROWS = (
    "lockstep",
    "catalogue",
    "jobs",
    "build",
    "c_example",
    "report",
    "lateness",
    "round_trip",
    "codec",
    "startup",
    "memory",
    "measuring",
)


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=", ".join(ROWS))
    parser.add_argument("--rounds", type=int, help="how often to take each sample; each row has its default")
    parser.add_argument("--quick", action="store_true", help="only show that the rows work")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="only an Nth of the catalogue")
    parser.add_argument("--against", default=RELEASE, metavar="COMMIT", help="for the catalogue row")
    arguments = parser.parse_args()
    if unknown := [row for row in arguments.rows if row not in ROWS]:
        parser.error(f"there is no row {unknown[0]}; choose from {', '.join(ROWS)}")
    if arguments.rounds is not None and arguments.rounds < 1:
        parser.error("--rounds is 1 or more")
    return arguments


def main() -> int:
    """Gives status 1 only if a row could not be measured. A missed target is just a figure."""
    arguments, status = _arguments(), 0
    # An installed package has its bytecode, and so have the references.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.environ.setdefault("GRPC_VERBOSITY", "ERROR")
    machine = f"{os.cpu_count()} cores, {platform.system()} {platform.machine()}"
    print(f"{machine}, Python {platform.python_version()}, load {os.getloadavg()[0]:.1f}\n")
    print("| Measure | Median (least to most) | Reference | Ratio | Target |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory(prefix="etcslab-bench-") as folder:
        effort = Effort(Path(folder), arguments.rounds, arguments.quick, arguments.every, arguments.against)
        for row in arguments.rows or ROWS:
            try:
                for figure in import_module(f"benchmarks.{row}").measure(effort):
                    print(f"| {' | '.join(figure.cells())} |", flush=True)
            except RowError as error:
                print(f"{row} was not measured: {error}", file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
