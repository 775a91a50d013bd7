"""The commit of the lab's own code, where it runs from a clone."""

from __future__ import annotations

import os
import subprocess
from functools import cache
from pathlib import Path

from etcslab.results.record import Revision

_ROOT = Path(__file__).parents[3]
_PRODUCT = ("libs", "services", "pyproject.toml")
"""A lab file or a folder of results elsewhere in the clone changes nothing of the lab."""
_COMMIT = "# branch.oid "


@cache
def revision_of(root: Path = _ROOT) -> Revision:
    # An installed package may lie inside a clone of something else.
    if not ((root / ".git").exists() and (root / "services" / "etcslab").is_dir()):
        return Revision()
    status = ("status", "--porcelain=v2", "--branch", "--no-ahead-behind", "--untracked-files=normal")
    try:
        lines = subprocess.run(
            ["git", "--no-optional-locks", *status, "--", *_PRODUCT],
            cwd=root,
            # Under a hook, these would name another repository.
            env={name: value for name, value in os.environ.items() if not name.startswith("GIT_")},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=60,
            check=True,
        ).stdout.splitlines()
    except (OSError, subprocess.SubprocessError):
        lines = []
    commit = next((line.removeprefix(_COMMIT) for line in lines if line.startswith(_COMMIT)), "")
    return Revision(True, commit, any(not line.startswith("#") for line in lines))
