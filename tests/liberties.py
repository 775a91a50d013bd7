"""Runs executions under each liberty alone.

Emulators are deterministic. So where a liberty gives the reference's answers to the reference's inputs, the
execution would give the reference's trace, and need not be run again. `etcslab mutate` spares faults so too.
"""

from contextlib import closing
from dataclasses import replace

from etcslab.hosting import registry
from etcslab.orchestrator.campaign.mutants import Recorder
from etcslab.orchestrator.campaign.task_runner import TaskRunner
from etcslab.orchestrator.campaign.tasks import prepare
from etcslab.orchestrator.executor import Executor, Settings
from etcslab.results.record import EXIT_STATUS, Request, Transport


def _changes_nothing(liberty, recorders):
    """The recorders are above the safety layers. So a liberty that changes those, or the plan, is run."""
    service = registry.service(registry.service_of(liberty.name))
    bases = (base.__module__ for part in liberty.parts for base in part.__mro__)
    in_layers = any(module.startswith(("ertms.", "labcore.bus")) for module in bases)
    if in_layers or liberty.is_declared or liberty.longer_delays_us or service.name not in recorders:
        return False
    return recorders[service.name].is_unchanged_by(
        "", lambda setup: service.application(replace(setup, liberties=(liberty.name,)))
    )


def results_alone(names, shard, **request):
    """Each liberty's name with each result, which is the reference's where the liberty changes nothing."""
    first, shards = map(int, shard.split("/"))
    campaign = prepare(Request(transport=Transport.INPROCESS, shard=first, shards=shards, **request))
    run, offered = campaign.run, registry.liberties()
    with closing(Executor(campaign.lab, Settings.of(run.request, None))) as executor:
        transport, untapped, recorders = executor.in_process, executor.in_process.tap, {}

        def runner(*taken):
            under = replace(run, request=replace(run.request, liberties=list(taken)))
            return TaskRunner(under, campaign.lab, None, executor)

        reference, runners = runner(), {name: runner(name) for name in names}
        for task in campaign.tasks:
            recorders.clear()
            transport.tap = lambda name, setup, inner: recorders.setdefault(name, Recorder(inner, setup))
            (healthy,) = reference.run(task)
            transport.tap = untapped
            for name in names:
                unchanged = _changes_nothing(offered[name], recorders)
                yield name, healthy if unchanged else runners[name].run(task)[0]


def worse_alone(names, shard, **request):
    results = results_alone(names, shard, **request)
    return [(name, each.name, each.reason) for name, each in results if EXIT_STATUS[each.verdict]]
