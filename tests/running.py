"""Runs cases in this process, and the command as a user does."""

import json
import subprocess
import sys
from contextlib import closing
from textwrap import dedent

from etcslab.cases.library import case_from
from etcslab.cases.review import review
from etcslab.orchestrator.campaign.task_runner import TaskRunner
from etcslab.orchestrator.campaign.tasks import prepare
from etcslab.orchestrator.executor import Executor, Settings
from etcslab.results.record import EXIT_STATUS, Request, Transport
from labcore.files.nodes import parse_yaml
from labcore.labfile.lab import lab_from

COMMAND = [sys.executable, "-m", "etcslab"]
HEADER = "format: 1\nid: trial\ntitle: A trial\n"


def case_and_lab(body, lab=""):
    """`body` is a case without the three lines of HEADER."""
    case = case_from(parse_yaml(HEADER + dedent(body).lstrip("\n"), "case.yaml"))
    return case, lab_from(parse_yaml("format: 1\n" + dedent(lab), "lab.yaml"))


def plans(body, lab=""):
    case, bench = case_and_lab(body, lab)
    return bench, review(case, bench)[0]


def execute(body, fault="", lab=""):
    bench, (plan,) = plans(body, lab)
    with closing(Executor(bench, Settings(transport=Transport.INPROCESS))) as executor:
        return executor.execute(plan, fault)


def worse_than_a_pass(liberties, shard, **request):
    """Runs a share of the catalogue, as `3/10`, with no traces and no report."""
    first, shards = map(int, shard.split("/"))
    campaign = prepare(
        Request(transport=Transport.INPROCESS, liberties=liberties, shard=first, shards=shards, **request)
    )
    with closing(TaskRunner(campaign.run, campaign.lab, None)) as task_runner:
        results = (task_runner.run(task)[0] for task in campaign.tasks)
        return [(each.name, each.reason, each.liberties) for each in results if EXIT_STATUS[each.verdict]]


def etcslab(*arguments, **options):
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=900, check=False, **options)


def start(*arguments, **options):
    return subprocess.Popen([*COMMAND, *map(str, arguments)], stdout=subprocess.PIPE, text=True, **options)


def executions(folder):
    return json.loads((folder / "results.json").read_text())["executions"]
