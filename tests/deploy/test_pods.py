"""The emulated lab as its manifests start it, each pod a process with its own volumes."""

import re
import subprocess
from contextlib import ExitStack
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest

from etcslab.client import Client
from etcslab.hosting import registry
from labcore.security.keygen import make_keys
from tests.deploy.pods import container_of, of_kind
from tests.deploy.scraping import Prometheus
from tests.ports import free_port
from tests.shared_lab import eventually, fetch

PODS = {name: each["spec"]["template"] for name, each in of_kind("emulated", "Deployment").items()}
ORCHESTRATOR = "etcslab-orchestrator"


def on_loopback(argument, traffic, page_port):
    """Pods have an address each, and these processes share one."""
    argument = re.sub(r"port=[0-9]+$", "port=0", argument).replace("0.0.0.0", "127.0.0.1")
    if argument.startswith("--page-port="):
        return f"--page-port={page_port}"
    return f"--connect={traffic}" if argument.startswith("--connect=") else argument


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pods")
    make_keys(folder / "keys", (*registry.SERVICES, *registry.ADAPTERS))
    config_maps, page_port = of_kind("emulated", "ConfigMap"), free_port()
    with ExitStack() as stack:

        def start(name, traffic=None):
            command, environment = container_of(
                PODS[name], folder / name, config_maps, folder / "keys", "127.0.0.1"
            )
            command = [on_loopback(each, traffic, page_port) for each in command]
            process = stack.enter_context(
                subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True)
            )
            stack.callback(process.kill)
            return process.stdout

        told = dict(
            line.strip().split(": ") for line in iter(start(ORCHESTRATOR).readline, "The lab is ready.\n")
        )
        outputs = {name: start(name, told["traffic"]) for name in PODS if name != ORCHESTRATOR}
        metrics = {name: output.readline().split()[-1] for name, output in outputs.items()}
        metrics[ORCHESTRATOR] = urlsplit(told["metrics"]).netloc
        page = outputs["etcslab-dmi"].readline()
        yield SimpleNamespace(
            keys=folder / "keys", api=told["api"], metrics=metrics, page=page, console=told["console"]
        )


def test_the_named_ports_are_those_that_the_commands_are_given():
    flags = {name: f"{name}-port" for name in ("traffic", "metrics", "control", "page", "console")}
    flags["api"] = "port"
    (page,) = of_kind("emulated", "Service")["etcslab-dmi"]["spec"]["ports"]
    for name, pod in PODS.items():
        (container,) = pod["spec"]["containers"]
        given = {each for each in container["args"] if re.match(r"--[a-z-]*port=", each)}
        own = {f"--{flags[port['name']]}={port['containerPort']}" for port in container["ports"]}
        assert given == own | ({f"--page-port={page['port']}"} if name == ORCHESTRATOR else set())
    (traffic,) = (
        port
        for port in of_kind("emulated", "Service")[ORCHESTRATOR]["spec"]["ports"]
        if port["name"] == "traffic"
    )
    assert (
        f"--connect={ORCHESTRATOR}:{traffic['port']}" in PODS["etcslab-evc"]["spec"]["containers"][0]["args"]
    )


def test_every_probe_succeeds_without_a_token(lab):
    for name, pod in PODS.items():
        for kind in ("startupProbe", "livenessProbe", "readinessProbe"):
            probe = pod["spec"]["containers"][0][kind]["httpGet"]
            assert probe["port"] == "metrics"
            url = f"{probe['scheme'].lower()}://{lab.metrics[name]}{probe['path']}"
            eventually(lambda url=url: fetch(url, lab.keys)[0] == 200)
    assert lab.page.startswith("page: https://")


def test_a_case_passes(lab):
    with Client(lab.api, lab.keys) as client:
        assert [each.verdict for each in client.watch(client.start(["074-2/8b.1"]).id)] == ["pass"]


def test_the_console_shows_the_page_of_the_dmi_pod(lab):
    token = (lab.keys / "token").read_text()
    assert fetch(f"{lab.console}dmi/", lab.keys)[0] == 401
    assert eventually(lambda: "Live DMI" in fetch(f"{lab.console}dmi/", lab.keys, token)[1])


def test_prometheus_scrapes_every_pod_with_the_secured_configuration(lab, tmp_path, has_prometheus):
    with Prometheus() as server:
        server.start(tmp_path / "prometheus", "secured.yml", lab.metrics[ORCHESTRATOR], lab.keys)
        eventually(lambda: server.values("up") == [1] * len(PODS))
        assert eventually(lambda: server.values("count(etcslab_service_joined) == 7"))
