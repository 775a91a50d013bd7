import json
import re
import subprocess
import sys
from pathlib import Path
from string import Template
from urllib.parse import urlsplit

import pytest
from ruamel.yaml import YAML

from etcslab.hosting import registry
from tests.deploy.pods import DEPLOY
from tests.deploy.scraping import Prometheus, promtool
from tests.running import HEADER
from tests.shared_lab import SharedLab, eventually, fetch

DASHBOARDS = DEPLOY / "grafana" / "dashboards"
ALERT_TESTS = Path(__file__).with_name("alerts.yml")
RULES = [rule for group in YAML().load(DEPLOY / "prometheus/alerts.yml")["groups"] for rule in group["rules"]]
TIMED = f"""{HEADER}
delays:
  Ts1: {{of: onboard, reference: 30s, title: From power to standby}}
onboard:
  - {{power: {{onboard: on}}, expect: {{state: {{mode: SB}}}}, within: Ts1}}
  - {{wait: 1s}}
"""
PATIENT = "format: 1\nsafety_layers: {transfer_time: 1s}\n"


@pytest.fixture(scope="module")
def prometheus(tmp_path_factory, has_prometheus):
    """It has scraped `etcslab up` from before a run in each kind of time."""
    folder = tmp_path_factory.mktemp("monitored")
    (folder / "case.yaml").write_text(TIMED)
    (folder / "lab.yaml").write_text(PATIENT)
    flags = ("--page-port", 0, "--console-port", 0, "--lab", folder / "lab.yaml")
    with SharedLab(folder, *flags, command=("up",)) as lab, Prometheus() as server:
        lab.start()
        server.start(folder / "prometheus", "prometheus.yml", urlsplit(lab.told["metrics"]).netloc)
        eventually(lambda: server.values("up") == [1] * (len(registry.SERVICES) + 1))
        client = lab.client()
        for real_time in (False, True):
            run = client.start([folder / "case.yaml"], real_time=real_time)
            assert [(each.verdict, each.reason) for each in client.watch(run.id)] == [("pass", "")]
        eventually(lambda: server.values("sum(etcslab_executions_total)") == [2])
        eventually(lambda: server.values("rate(etcslab_timer_lateness_seconds_count[5m]) > 0"))
        yield server


@pytest.mark.parametrize("name", ["campaign", "latency", "health"])
def test_every_query_of_a_dashboard_returns_data(prometheus, name):
    panels = json.loads((DASHBOARDS / f"{name}.json").read_text())["panels"]
    queries = [target for panel in panels for target in panel["targets"]]
    assert len(queries) >= len(panels) >= 8
    for query in queries:
        for time in ("virtual", "real"):
            expression = Template(query["expr"]).substitute(__rate_interval="5m", __range="6h", time=time)
            assert prometheus.values(expression), expression
            labels = prometheus.get("query", query=expression)["result"][0]["metric"]
            assert set(re.findall(r"{{(\w+)}}", query["legendFormat"])) <= set(labels), query


def test_every_alert_is_of_series_that_the_lab_has(prometheus):
    for rule in RULES:
        selectors = re.findall(r"\b(?:up|etcslab_\w+)\b(?:{[^}]*})?", rule["expr"])
        assert selectors
        assert all(map(prometheus.values, selectors)), rule["alert"]

    def health():
        return [rule["health"] for group in prometheus.get("rules")["groups"] for rule in group["rules"]]

    eventually(lambda: "unknown" not in health())
    assert health() == ["ok"] * len(RULES)


def test_promtool_accepts_the_metrics_of_every_process(prometheus):
    urls = [target["scrapeUrl"] for target in prometheus.get("targets")["activeTargets"]]
    assert len(urls) == len(registry.SERVICES) + 1
    for url in urls:
        page = fetch(url)[1]
        assert "etcslab_" in page
        promtool("check", "metrics", text=page)


def test_each_alert_fires_when_it_should(has_prometheus):
    promtool("test", "rules", ALERT_TESTS)
    tests = (each for test in YAML().load(ALERT_TESTS)["tests"] for each in test["alert_rule_test"])
    assert {each["alertname"] for each in tests if "exp_alerts" in each} == {rule["alert"] for rule in RULES}


def test_the_dashboards_are_those_that_their_generator_writes(tmp_path):
    subprocess.run([sys.executable, DEPLOY / "grafana/generate.py", tmp_path], check=True)
    made, kept = ({file.name: file.read_text() for file in each.iterdir()} for each in (tmp_path, DASHBOARDS))
    assert made == kept, "run make generate"
