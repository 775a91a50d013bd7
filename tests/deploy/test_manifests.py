import json
import subprocess

import pytest

from etcslab.cluster import job, manifests
from etcslab.hosting import registry
from etcslab.orchestrator.campaign.tasks import prepare
from etcslab.results.record import Request
from tests.deploy.pods import BIN, OVERLAYS, of_kind, rendered

CAMPAIGN = job.job_for("campaign", of_kind("emulated", "Deployment")["etcslab-orchestrator"], 4, 60, None)
SERVICES = {"emulated": registry.SERVICES, "bench": (*registry.SERVICES, *registry.ADAPTERS)}
COMPONENT = "app.kubernetes.io/component"


def pods(overlay):
    workloads = (*of_kind(overlay, "Deployment").values(), CAMPAIGN)
    return {
        pod["metadata"]["labels"][COMPONENT]: pod for pod in (each["spec"]["template"] for each in workloads)
    }


def validate(*files):
    command = [BIN / "kubernetes-validate", "--strict", "-k", "1.29", "-k", "1.37", *files]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def test_the_overlays_and_a_campaign_fit_the_schemas(tmp_path):
    config_map = job.config_map_for(CAMPAIGN | {"metadata": CAMPAIGN["metadata"] | {"uid": "1"}}, b"order")
    text = "\n---\n".join((*map(rendered, SERVICES), json.dumps(CAMPAIGN), json.dumps(config_map)))
    (tmp_path / "all.yaml").write_text(text)
    done = validate(tmp_path / "all.yaml")
    assert done.returncode == 0, done.stdout
    # A kind that it does not know is only a warning.
    assert done.stdout.count("INFO") == 2 * (text.count("\n---\n") + 1), done.stdout


def test_the_schemas_refuse_a_misspelt_field(tmp_path):
    (tmp_path / "job.yaml").write_text(json.dumps(CAMPAIGN).replace("completionMode", "completionsMode"))
    assert validate(tmp_path / "job.yaml").returncode


def test_the_bundled_lab_is_the_emulated_overlay():
    assert manifests.EMULATED.read_text() == rendered("emulated"), "run make generate"


@pytest.mark.parametrize("overlay", SERVICES)
def test_each_service_has_a_deployment_that_the_orchestrator_waits_for(overlay):
    (variable,) = pods(overlay)["orchestrator"]["spec"]["containers"][0]["env"]
    assert set(variable["value"].split(",")) == set(SERVICES[overlay])
    assert set(pods(overlay)) == {"orchestrator", "shard", *SERVICES[overlay]}
    assert prepare(Request(["074-2/11a*"], str(OVERLAYS / overlay / "lab.yaml"))).tasks


def test_every_pod_is_confined_and_holds_its_own_keys_alone():
    for name, pod in pods("bench").items():
        spec, (container,) = pod["spec"], pod["spec"]["containers"]
        assert spec["securityContext"]["runAsNonRoot"]
        assert spec["automountServiceAccountToken"] is False
        assert container["securityContext"]["readOnlyRootFilesystem"]
        assert container["securityContext"]["allowPrivilegeEscalation"] is (name == "profibus_adapter")
        assert set(container["resources"]["limits"]) == {"cpu", "memory"}
        keys = {
            item["key"] for volume in spec["volumes"] for item in volume.get("secret", {}).get("items", ())
        }
        assert {key for key in keys if key.endswith(".curve")} == {f"{name}.curve"} - {"shard.curve"}
        assert ("token" in keys) == (name in ("orchestrator", "dmi"))


def test_the_adapters_alone_are_pinned_to_the_bench():
    pinned = {name for name, pod in pods("bench").items() if "nodeSelector" in pod["spec"]}
    assert pinned == set(registry.ADAPTERS)


def admits(direction, labels, peer, port):
    """As a network plugin would decide. `peer` has `podSelector` or `namespaceSelector`, with its labels."""

    def selects(selector, given):
        return selector["matchLabels"].items() <= given.items()

    def names_peer(each):
        return all(kind in peer and selects(selector, peer[kind]) for kind, selector in each.items())

    policies = [each["spec"] for each in of_kind("bench", "NetworkPolicy").values()]
    own = [
        each for each in policies if selects(each["podSelector"], labels) and direction in each["policyTypes"]
    ]
    return not own or any(
        any(map(names_peer, rule.get("from") or rule.get("to") or [{}]))
        and port in [each["port"] for each in rule["ports"]]
        for policy in own
        for rule in policy.get(direction.lower(), ())
    )


def test_the_network_policies_admit_what_the_lab_needs_and_no_more():
    everyone, found = pods("bench"), set()
    outside = {
        "client": {"etcslab/clients": "true"},
        "prometheus": {"etcslab/monitoring": "true"},
        "other": {},
    }
    for target, pod in everyone.items():
        labels = pod["metadata"]["labels"]
        for port in (7600, 7601, 7602, 7603, 7680, 7690):
            for source, marks in outside.items():
                if admits("Ingress", labels, {"namespaceSelector": marks}, port):
                    found.add((source, target, port))
            for source, other in everyone.items():
                own = other["metadata"]["labels"]
                leaves = admits("Egress", own, {"podSelector": labels}, port)
                if leaves and admits("Ingress", labels, {"podSelector": own}, port):
                    found.add((source, target, port))
    assert found == {
        ("client", "orchestrator", 7600),
        ("client", "orchestrator", 7690),
        ("client", "dmi", 7680),
        ("orchestrator", "dmi", 7680),
        *(("prometheus", name, 7602) for name in ("orchestrator", *SERVICES["bench"])),
        *((name, "orchestrator", 7601) for name in SERVICES["bench"]),
        *(("orchestrator", name, 7603) for name in SERVICES["bench"]),
    }
    assert not admits("Egress", everyone["shard"]["metadata"]["labels"], {}, 53)
    assert admits("Ingress", {"app": "a neighbour"}, {}, 80)
