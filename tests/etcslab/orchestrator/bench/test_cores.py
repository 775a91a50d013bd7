import os
from contextlib import closing
from pathlib import Path

from etcslab.orchestrator.bench import cores
from etcslab.orchestrator.bench.router import Router
from labcore.emulation.emulator import Setup


def cores_of_the_lab():
    """Of this thread, and of the service that it has started."""
    children = Path("/proc/thread-self/children").read_text().split()
    (service,) = (
        each for each in children if b"etcslab.hosting.child" in Path(f"/proc/{each}/cmdline").read_bytes()
    )
    return {frozenset(os.sched_getaffinity(each)) for each in (0, int(service))}


def test_a_lab_shares_one_core_only_during_an_execution_in_virtual_time():
    with closing(Router()) as router:
        router.start({"train": Setup()})
        assert [len(each) for each in cores_of_the_lab()] == [1]
        router.barrier()
        assert os.sched_getaffinity(0) == cores.ALLOWED
        # An execution that was broken off must not slow down the next one in real time.
        router.start({"train": Setup()})
        router.join(["train"])
        assert cores_of_the_lab() == {cores.ALLOWED}
        router.start({"train": Setup()})
    assert os.sched_getaffinity(0) == cores.ALLOWED


def test_a_service_has_every_core_while_the_lab_waits_for_it_to_start(monkeypatch):
    with closing(Router()) as router:
        router.launch_ahead(["train"])
        # Its command line cannot be read yet, so it is not looked up by that.
        pid, receive, seen = router._processes._children["train"].pid, router.receive, []
        monkeypatch.setattr(router, "receive", lambda: seen.append(os.sched_getaffinity(pid)) or receive())
        router.start({"train": Setup()})
    assert seen[0] == cores.ALLOWED
