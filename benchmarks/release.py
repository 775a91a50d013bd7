"""An earlier commit, from this clone's own history, to run with today's interpreter and libraries."""

from __future__ import annotations

import os
import subprocess
import sys
from functools import cache
from pathlib import Path

from benchmarks.figures import Effort

_CLONE = Path(__file__).resolve().parents[1]
_ROOTS = ("libs", "services")


def _environment(folder: Path) -> dict[str, str]:
    """Makes `etcslab` run the code in the folder, with its bytecode on disk as when it is installed."""
    roots = [str(folder / root) for root in _ROOTS]
    subprocess.run([sys.executable, "-m", "compileall", "-q", *roots], check=True)
    return os.environ | {"PYTHONPATH": os.pathsep.join(roots)}


@cache
def today() -> dict[str, str]:
    return _environment(_CLONE)


@cache
def released(effort: Effort) -> dict[str, str] | None:
    """None where git or the commit is missing, as in a shallow clone."""
    folder = effort.folder / "earlier"
    try:
        archive = subprocess.run(
            ["git", "archive", "--end-of-options", effort.against, *_ROOTS],
            cwd=_CLONE,
            capture_output=True,
            check=True,
        )
    except (OSError, subprocess.CalledProcessError):
        return None
    folder.mkdir()
    subprocess.run(["tar", "-x"], input=archive.stdout, cwd=folder, check=True)
    return _environment(folder)
