"""A process that runs tasks for another. Both ways, each line is one JSON object.

Anywhere among its answers come zero bytes, which show that it is alive.
"""

from __future__ import annotations

import json
import os
import queue
import threading
import time
from contextlib import suppress
from pathlib import Path

from etcslab.orchestrator.campaign.pool import BEAT, BEAT_S
from etcslab.orchestrator.campaign.task_runner import TaskRunner
from etcslab.orchestrator.campaign.tasks import Task, lab_of
from etcslab.results.record import Run
from labcore.events.serialization import from_json, to_json
from labcore.hosting.interrupts import end_in_order
from labcore.hosting.memory import collect_rarely


def _read_lines(lines: queue.SimpleQueue[str]) -> None:
    # Not sys.stdin, whose lock the interpreter needs when it exits.
    for line in os.fdopen(os.dup(0)):
        lines.put(line)
    # The parent has gone. Nothing may go on writing into a run that another process could resume.
    os._exit(0)


def _beat(answers: int) -> None:
    with suppress(OSError):
        while os.write(answers, BEAT):
            time.sleep(BEAT_S)


def main() -> None:
    collect_rarely()
    lines: queue.SimpleQueue[str] = queue.SimpleQueue()
    threading.Thread(target=_read_lines, args=(lines,), daemon=True).start()
    # Whatever a driver prints must not be taken for an answer.
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    threading.Thread(target=_beat, args=(os.dup(answers.fileno()),), daemon=True).start()
    first = json.loads(lines.get())
    run = from_json(Run, first["run"])
    task_runner = TaskRunner(run, lab_of(run.request), Path(first["out"]) if first["out"] else None)
    end_in_order()
    try:
        while (task := json.loads(lines.get())) is not None:
            answer: dict[str, object]
            try:
                answer = {"results": list(map(to_json, task_runner.run(from_json(Task, task))))}
            except OSError as error:
                answer = {"errno": error.errno, "strerror": error.strerror}
            print(json.dumps(answer), file=answers, flush=True)
    except KeyboardInterrupt:
        return
    finally:
        task_runner.close()


if __name__ == "__main__":
    main()
