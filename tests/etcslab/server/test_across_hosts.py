import shutil
import subprocess
import time

import pytest

from tests.etcslab.server.namespaces import Hosts
from tests.running import executions
from tests.shared_lab import eventually, pausing

pytestmark = pytest.mark.thorough

DEMO = ["074-2/8*", "074-2/11a*", "074-2-b2/*", "076/4080440.5", "076/4080440.7"]
_HOLD_UP_S = 2.5
"""Over twice the lab's transfer time, and well under its answer time-out."""


@pytest.fixture(scope="module")
def hosts(tmp_path_factory, missing):
    with Hosts(tmp_path_factory.mktemp("hosts")) as made:
        try:
            made.wire()
        except (OSError, subprocess.CalledProcessError):
            missing("network namespaces need iproute2 and root")
        made.start()
        yield made


def under_way(hosts, pause, *flags):
    """A run whose first execution has begun and lasts that long, and whose second is short."""
    case, earlier = hosts.folder / "case.yaml", set(hosts.lab.store.glob("runs/*"))
    case.write_text(pausing(pause, "1ms"))
    run = hosts.run(case, *flags)
    eventually(
        lambda: any(hosts.lab.tracing(each.name) for each in {*hosts.lab.store.glob("runs/*")} - earlier)
    )
    return run


def assert_error_then_recovery(hosts, run, service):
    run.communicate()
    first, second = executions(hosts.folder / "out")
    assert (run.returncode, first["verdict"], second["verdict"]) == (3, "error", "pass")
    assert first["reason"].startswith(f"service {service} ")


def test_the_cases_of_the_demo_pass(hosts):
    run = hosts.run(*DEMO)
    assert "\n23 pass\n" in run.communicate()[0]
    assert run.returncode == 0


def test_a_cut_link_gives_an_error_and_the_lab_recovers(hosts):
    run = under_way(hosts, "22h")
    hosts.cut("stm_control")
    assert run.stdout.readline().startswith("error")
    hosts.mend("stm_control")
    assert_error_then_recovery(hosts, run, "stm_control")


def test_in_real_time_even_a_cut_that_heals_and_loses_nothing_gives_an_error(hosts):
    run = under_way(hosts, "60s", "--time", "real")
    hosts.cut("dmi")
    time.sleep(_HOLD_UP_S)
    hosts.mend("dmi")
    assert_error_then_recovery(hosts, run, "dmi")


def test_a_killed_service_gives_an_error_and_rejoins_under_its_name(hosts):
    run = under_way(hosts, "22h")
    hosts.services["evc"].kill()
    assert run.stdout.readline().startswith("error")
    hosts.serve("evc")
    assert_error_then_recovery(hosts, run, "evc")


def test_a_wrong_token_starts_no_run(hosts, tmp_path):
    shutil.copy(hosts.folder / "keys" / "ca.crt", tmp_path)
    (tmp_path / "token").write_text("0" * 64)
    before = set(hosts.lab.store.glob("runs/*"))
    assert hosts.run("074-2/8a.1", keys=tmp_path).wait() == 2
    assert set(hosts.lab.store.glob("runs/*")) == before
