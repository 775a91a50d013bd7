"""Whether a trace is still the one that its verdict was given on."""

import hashlib
import re
from pathlib import Path

from etcslab.results.record import ExecutionResult
from etcslab.results.store import TRACES, Store

_NAME = re.compile(rf"{TRACES}/[A-Za-z0-9][A-Za-z0-9._=-]*")


def damage(folder: Path, execution: ExecutionResult) -> str:
    """Why the trace is no evidence. Nothing where it is intact, or where the execution never began."""
    name = execution.trace
    if not name:
        return ""
    # A folder of results may come from anywhere, so its store must not lead out of it.
    if not _NAME.fullmatch(name):
        return f"its trace, {name}, is not a file in {TRACES}/"
    try:
        if not (folder / name).is_file():
            return f"its trace, {name}, is missing"
        with (folder / name).open("rb") as file:
            digest = hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        return f"its trace, {name}, cannot be read: {error.strerror}"
    if digest != execution.trace_digest:
        return f"its trace, {name}, was altered: it does not have the digest that was stored with the verdict"
    return ""


def damages(store: Store) -> dict[int, str]:
    """What is wrong with each trace that is no longer evidence, by the position of its execution."""
    found = ((position, damage(store.folder, store.outline(position))) for position in store.verdicts())
    return {position: words for position, words in found if words}
