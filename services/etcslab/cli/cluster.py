"""etcslab cluster."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from ertms.stm.connections import Party
from etcslab.cli import INTERRUPTED, LAB_ERROR
from etcslab.cli.options import Cases, Fault, LabFile, Liberties, Variants
from etcslab.cli.report import publish
from etcslab.cli.run import new_folder
from etcslab.cli.streams import printable
from etcslab.cli.terminal import Terminal, print_table
from etcslab.cluster import campaign, campaign_file, health, installation, job, manifests, shard
from etcslab.cluster.api import Cluster, ClusterError, name_of
from etcslab.cluster.shard_results import ShardResults
from etcslab.results.record import Request, Time, Transport
from etcslab.results.store import StoreError, cleared, writing

command = typer.Typer(help="Runs the lab, or a campaign, on Kubernetes.", no_args_is_help=True)

Kubeconfig = Annotated[
    Path | None, typer.Option(metavar="FILE", help="By default KUBECONFIG, or ~/.kube/config.")
]
Context = Annotated[str | None, typer.Option(metavar="NAME", help="By default the kubeconfig's current one.")]
Namespace = Annotated[
    str | None,
    typer.Option("--namespace", "-n", metavar="NAME", help="By default the context's, or etcslab."),
]


def _complain(words: object) -> None:
    print(printable(str(words)), file=sys.stderr)


@contextmanager
def _lab_errors() -> Iterator[None]:
    try:
        yield
    except (ClusterError, StoreError) as error:
        _complain(error)
        raise typer.Exit(LAB_ERROR) from None


def _show_statuses(cluster: Cluster) -> bool:
    statuses = health.statuses(cluster)
    rows = [("DEPLOYMENT", "READY", "NODE", "RESTARTS", "")] if statuses else []
    rows += [
        (p.name, "yes" if p.ready else "no", p.node or "-", str(p.restarts), p.trouble) for p in statuses
    ]
    print_table(rows)
    if not statuses:
        print(f"There is no lab in {cluster}.")
    return bool(statuses) and all(each.ready for each in statuses)


@command.command()
def up(
    source: Annotated[
        Path | None,
        typer.Argument(
            metavar="[MANIFESTS]", help="A kustomize folder or a rendered file. By default the emulated lab."
        ),
    ] = None,
    image: Annotated[str | None, typer.Option(metavar="NAME", help="The image, as nodes pull it.")] = None,
    keys: Annotated[
        Path | None, typer.Option(metavar="DIR", help="From `etcslab keys`. By default those in the cluster.")
    ] = None,
    wait: Annotated[
        int,
        typer.Option(min=0, max=86400, metavar="SECONDS", help="For the lab to be ready. 0 does not wait."),
    ] = 300,
    kubeconfig: Kubeconfig = None,
    context: Context = None,
    namespace: Namespace = None,
) -> None:
    """Makes or updates the lab in a namespace."""
    cluster = Cluster(kubeconfig, context, namespace)
    objects = manifests.load(source or manifests.EMULATED, cluster.namespace, image)
    print(f"In {cluster}:")
    with _lab_errors():
        for change in installation.install(cluster, objects, keys):
            print(change, flush=True)
        if wait and not health.becomes_ready(cluster, wait):
            _show_statuses(cluster)
            raise ClusterError(f"The lab is not ready after {wait} s.")
    print("The lab is ready." if wait else "`etcslab cluster status` shows when the lab is ready.")


@command.command()
def status(kubeconfig: Kubeconfig = None, context: Context = None, namespace: Namespace = None) -> None:
    """Shows each service and campaign. Exits with 3 unless the lab is ready."""
    cluster = Cluster(kubeconfig, context, namespace)
    with _lab_errors():
        ready = _show_statuses(cluster)
        for each in cluster.find("Job", job.SHARDS):
            done, state = each["status"].get("succeeded", 0), (job.ending(each) or {}).get("type", "Running")
            print(f"{name_of(each)}: {state.lower()}, {done} of {each['spec']['completions']} shards done")
    raise typer.Exit(0 if ready else LAB_ERROR)


@command.command()
def down(
    purge: Annotated[bool, typer.Option("--purge", help="Deletes the stored runs and the keys too.")] = False,
    kubeconfig: Kubeconfig = None,
    context: Context = None,
    namespace: Namespace = None,
) -> None:
    """Deletes what `up` made, and ends the campaigns. It keeps the store and the keys."""
    cluster = Cluster(kubeconfig, context, namespace)
    print(f"In {cluster}:")
    with _lab_errors():
        for change in installation.uninstall(cluster, purge=purge):
            print(change, flush=True)


def _follow(follower: campaign.Follower, packed: bytes, total: int, timeout: int) -> int:
    try:
        with Terminal(total) as terminal:
            for news in follower.follow(packed, timeout):
                if isinstance(news, str):
                    _complain(news)
                else:
                    terminal.show(news)
                    terminal.advance()
    except KeyboardInterrupt:
        return INTERRUPTED
    except (ClusterError, StoreError) as error:
        _complain(error)
        return LAB_ERROR
    return 0


def _clear_up(cluster: Cluster, name: str) -> None:
    try:
        cluster.delete("Job", name)
    except ClusterError as error:
        _complain(f"the Job {name} may be left: {error}")


@command.command()
def run(
    cases: Cases = None,
    shards: Annotated[int, typer.Option(min=1, max=256, metavar="N", help="How many pods run at once.")] = 4,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The folder of results. By default a new one in results/."),
    ] = None,
    lab: LabFile = None,
    time: Annotated[Time, typer.Option(case_sensitive=False)] = Time.VIRTUAL,
    transport: Annotated[Transport, typer.Option(case_sensitive=False)] = Transport.ZMQ,
    side: Annotated[Party | None, typer.Option(case_sensitive=False, help="By default all.")] = None,
    variants: Variants = None,
    fault: Fault = None,
    liberties: Liberties = None,
    seed: Annotated[int, typer.Option(min=0, max=2**63 - 1, metavar="N")] = 0,
    image: Annotated[str | None, typer.Option(metavar="NAME", help="By default the lab's.")] = None,
    timeout: Annotated[
        int, typer.Option(min=1, max=10**7, metavar="SECONDS", help="For the whole campaign.")
    ] = 3600,
    kubeconfig: Kubeconfig = None,
    context: Context = None,
    namespace: Namespace = None,
) -> None:
    """Spreads a campaign over an Indexed Job, and merges its results here."""
    request = Request(cases or [], str(lab or ""), time, transport, side, fault or "", seed, shards=shards)
    request.liberties, request.variants = sorted(set(liberties or ())), sorted(set(variants or ()))
    planned = campaign.plan(request)
    packed, whole = campaign_file.pack(request, planned), planned.run
    cluster = Cluster(kubeconfig, context, namespace)
    with _lab_errors():
        wanted = campaign.draft(cluster, whole.request.shards, timeout, image)
        out = out or new_folder()
        # An earlier run leaves at once, so that its pass is never taken for this one's.
        with cleared(out), writing(out):
            scratch = TemporaryDirectory(prefix="shards-", dir=out)
    print(
        f"Job {name_of(wanted)} in {cluster}: {whole.total} executions, {whole.request.shards} shards",
        flush=True,
    )
    with scratch:
        results = ShardResults(whole, Path(scratch.name))
        try:
            least = _follow(campaign.Follower(cluster, wanted, results), packed, whole.total, timeout)
            cluster.hurried = least == INTERRUPTED
        finally:
            _clear_up(cluster, name_of(wanted))
        try:
            publish(lambda: results.merged(out))
        except typer.Exit as verdict:
            raise typer.Exit(max(verdict.exit_code, least, 0 if results.complete else LAB_ERROR)) from None


@command.command("shard", hidden=True)
def run_shard(file: Path, work: Path) -> None:
    """Runs in a pod of `cluster run`."""
    raise typer.Exit(0 if shard.run(file, work) else LAB_ERROR)
