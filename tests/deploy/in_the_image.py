"""`make test-image`: builds the image on a base from mmdebstrap, and uses it offline. Needs root."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from etcslab.cluster import campaign, campaign_file, job
from etcslab.cluster.shard_results import ShardResults
from etcslab.hosting import registry
from etcslab.results.record import Request
from labcore.security.keygen import make_keys
from tests.deploy.pods import ROOT, container_of, of_kind
from tests.running import executions
from tests.shared_lab import eventually

DEMO = ["074-2/8*", "074-2/11a*", "074-2-b2/*", "076/4080440.*"]
ENGINE = ["--runtime=runc", "--cgroup-manager=cgroupfs"]
LIMITS = ["--ulimit=nofile=4096:4096", "--ulimit=nproc=4096:4096"]
CONFINED = ["--read-only", "--read-only-tmpfs=false", "--cap-drop=all", "--security-opt=no-new-privileges"]
BASE, IMAGE, USER = "etcslab-test-base", "etcslab-test", 10001


def call(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


def podman(*arguments):
    return call("podman", *ENGINE, *arguments)


def run(*arguments, network="none"):
    return podman("run", "--pull=never", f"--network={network}", *LIMITS, *CONFINED, *arguments)


def mounted(folder, path):
    folder.mkdir(exist_ok=True)
    os.chown(folder, USER, USER)
    return f"--volume={folder}:{path}"


@pytest.fixture(scope="module", autouse=True)
def image(tmp_path_factory):
    for program in ("buildah", "mmdebstrap", "podman", "runc"):
        assert shutil.which(program), f"install Debian's {program}"
    folder = tmp_path_factory.mktemp("image")
    if BASE not in podman("images", "--format={{.Repository}}"):
        sources = [
            path for path in Path("/etc/apt").rglob("*") if path.name in ("sources.list", "debian.sources")
        ]
        call(
            "mmdebstrap", "--variant=apt", "--include=python3-venv", "bookworm", folder / "base.tar", *sources
        )
        podman("import", folder / "base.tar", f"localhost/{BASE}")
    # Debian 12 has Python 3.11.
    wanted = ["--python-version=3.11", "--only-binary=:all:", "--constraint=constraints.txt"]
    pip = [sys.executable, "-m", "pip"]
    call(*pip, "wheel", "--no-deps", f"--wheel-dir={folder}", ROOT)
    call(*pip, "download", *wanted, f"--dest={folder}/wheels", *folder.glob("*.whl"), "hatchling", cwd=ROOT)
    offline = [
        "--build-arg=PIP_NO_INDEX=1",
        "--build-arg=PIP_FIND_LINKS=/wheels",
        f"--volume={folder}/wheels:/wheels",
    ]
    flags = " ".join([*ENGINE, *LIMITS, *offline, "--network=none", "--pull-never"])
    call("make", "image", f"BASE=localhost/{BASE}", f"IMAGE={IMAGE}", f"BUILD_FLAGS={flags}", cwd=ROOT)
    yield
    podman("rmi", "--force", IMAGE)


def test_the_demo_passes_for_a_user_who_is_not_root(tmp_path):
    run("--rm", mounted(tmp_path, "/data"), IMAGE, "run", *DEMO, "--jobs=2", "--out=demo")
    verdicts = [each["verdict"] for each in executions(tmp_path / "demo")]
    assert (len(verdicts), verdicts.count("pass"), verdicts.count("not_applicable")) == (98, 93, 5)
    assert (tmp_path / "demo/report.html").stat().st_uid == USER


def test_the_installed_wheel_has_the_manifests_of_cluster_up():
    script = (
        "from etcslab.cluster.manifests import *; print(len(deployments(load(EMULATED, 'lab', 'lab:1'))))"
    )
    assert run("--rm", "--entrypoint=python", IMAGE, "-c", script) == "8\n"


def pod_arguments(pod, root, config_maps):
    """What podman needs to run a pod's container with its own arguments, variables, volumes and memory."""
    container_of(pod, root, config_maps)
    (container,) = pod["spec"]["containers"]
    memory = container["resources"]["limits"]["memory"].lower().removesuffix("i")
    paths = [mount["mountPath"] for mount in container["volumeMounts"]]
    variables = {each["name"]: each["value"] for each in container["env"]}
    flags = [mounted(Path(f"{root}{path}"), path) for path in paths]
    return [
        f"--memory={memory}",
        *flags,
        *(f"--env={k}={v}" for k, v in variables.items()),
        IMAGE,
        *container["args"],
    ]


def test_a_shard_gives_its_results_through_the_log_of_its_container(tmp_path):
    request = Request(["074-2/8*"], shards=2)
    planned = campaign.plan(request)
    wanted = job.job_for("one", of_kind("emulated", "Deployment")["etcslab-orchestrator"], 2, 60, None)
    wanted["metadata"]["uid"] = "1"
    config_maps = {"one": job.config_map_for(wanted, campaign_file.pack(request, planned))}
    results = ShardResults(planned.run, tmp_path)
    for index in range(2):
        arguments = pod_arguments(wanted["spec"]["template"], tmp_path / f"pod{index}", config_maps)
        # The format in which a kubelet keeps logs.
        name = run(
            "--detach", "--log-driver=k8s-file", f"--env=JOB_COMPLETION_INDEX={index}", *arguments
        ).strip()
        assert podman("wait", name) == "0\n", podman("logs", name)
        assert {each.verdict for each in results.take(index + 1, podman("logs", name))} == {"pass"}
    assert results.complete


def test_the_lab_runs_a_case_with_a_read_only_root_and_stops_when_told(tmp_path):
    make_keys(tmp_path / "keys", (*registry.SERVICES, *registry.ADAPTERS))
    for file in (tmp_path / "keys").iterdir():
        os.chown(file, USER, USER)
    keys = mounted(tmp_path / "keys", "/keys")
    flags = [keys, mounted(tmp_path / "store", "/data"), "--memory=1g"]
    lab = run("--detach", *flags, IMAGE, "up", "--keys=/keys", "--bind=0.0.0.0").strip()
    eventually(lambda: "The lab is ready." in podman("logs", lab))
    client = ["run", "074-2/8b.1", "--server=127.0.0.1:7600", "--keys=/keys", "--out=."]
    run("--rm", keys, mounted(tmp_path / "out", "/data"), IMAGE, *client, network=f"container:{lab}")
    assert [each["verdict"] for each in executions(tmp_path / "out")] == ["pass"]
    podman("stop", "--time=60", lab)
    assert json.loads(podman("inspect", lab))[0]["State"]["ExitCode"] == 0
