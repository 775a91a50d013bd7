"""The process that reads cases for the server. Both ways, each line is one JSON object."""

from __future__ import annotations

import json
import os
import posixpath
import queue
import resource
import threading
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Any

from etcslab.cases.library import bundled, case_from, is_case, natural, select, unique
from etcslab.cases.model import CaseFile, ProcedureFile
from etcslab.cases.review import review
from etcslab.orchestrator.campaign.tasks import prepare
from etcslab.results.record import Request
from etcslab.server.limits import READING_BYTES
from labcore.events.serialization import from_json, to_json
from labcore.files.mistakes import Mistake, Place, suggest
from labcore.files.nodes import read_yaml
from labcore.labfile.lab import read_lab


def _uploaded(folder: str) -> dict[str, CaseFile]:
    """The cases by the names of their files. No `include` is followed before all are known to stay inside."""
    paths = {each.relative_to(folder).as_posix(): each for each in Path(folder).rglob("*") if each.is_file()}
    cases = {}
    for name in sorted(paths, key=natural):
        node = read_yaml(paths[name])
        content = case_from(node) if is_case(node) else ProcedureFile.read(node, node.place)
        for included in content.include:
            if posixpath.normpath(posixpath.join(posixpath.dirname(name), included)) not in paths:
                raise Mistake(content.where("include"), f"{included} is not among the uploaded files")
        if isinstance(content, CaseFile):
            cases[name] = content
    return cases


def examine(folder: str, lab: str) -> None:
    cases, bench = unique(_uploaded(folder).values()), read_lab(Path(lab) if lab else None)
    if not cases:
        raise Mistake(Place("files"), "none of them is a case")
    for case in cases:
        review(case, bench)


def _rows(cases: list[CaseFile]) -> list[tuple[str, str, list[str]]]:
    return [(case.id, case.title, list(case.sides)) for case in cases]


@cache
def _bundled_rows() -> list[tuple[str, str, list[str]]]:
    return _rows(select([]))


def listing(folder: str) -> list[tuple[str, str, list[str]]]:
    return _rows(list(_uploaded(folder).values())) if folder else _bundled_rows()


def _resolved(selector: str, uploaded: dict[str, CaseFile]) -> Iterator[str]:
    """The bundled ids and uploaded paths that a selector matches. The selector is never used as a path."""
    if selector in uploaded:
        yield uploaded[selector].where().file
        return
    known = {name: name for name in bundled()} | {case.id: case.where().file for case in uploaded.values()}
    found = [each for name, each in known.items() if fnmatchcase(name.lower(), selector.lower())]
    if not found:
        hint = suggest(selector, known)
        hint = hint if hint.endswith("?") else "; `etcslab list` shows the ids"
        raise Mistake(Place(selector), f"no case, file or folder matches this{hint}")
    yield from [selector] if all(each in bundled() for each in found) else found


def plan(folder: str, asked: dict[str, Any]) -> dict[str, Any]:
    request, uploaded = from_json(Request, asked), _uploaded(folder) if folder else {}
    cases = [each for selector in request.cases or uploaded for each in _resolved(selector, uploaded)]
    campaign = prepare(replace(request, cases=cases))
    return {
        "run": to_json(campaign.run),
        "real": any(campaign.lab.device(task.side).is_shared for task in campaign.tasks),
        "warnings": [each.replace(f"{folder}/", "" if folder else "/") for each in campaign.warnings],
    }


def _read_lines(lines: queue.SimpleQueue[str]) -> None:
    for line in os.fdopen(os.dup(0)):
        lines.put(line)
    os._exit(0)


def main() -> None:
    # Whatever the limits of the files miss must not take the server's memory.
    with suppress(ValueError):
        resource.setrlimit(resource.RLIMIT_DATA, (READING_BYTES, READING_BYTES))
    lines: queue.SimpleQueue[str] = queue.SimpleQueue()
    threading.Thread(target=_read_lines, args=(lines,), daemon=True).start()
    # Whatever a driver prints must not be taken for an answer.
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    jobs: dict[str, Any] = {job.__name__: job for job in (examine, listing, plan)}
    while True:
        question = json.loads(lines.get())
        try:
            answer = {"answer": jobs[question.pop("job")](**question)}
        except MemoryError:
            answer = {"mistake": f"these cases take over {READING_BYTES // 2**30} GiB to read; give fewer"}
        except Mistake as mistake:
            answer = {
                "mistake": str(mistake).replace(f"{question['folder']}/", "" if question["folder"] else "/")
            }
        print(json.dumps(answer), file=answers, flush=True)


if __name__ == "__main__":
    main()
