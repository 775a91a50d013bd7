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
        for fault in ("", "stm_control.late_btm_alarm"):
            list(client.watch(client.start(["074-2/6b.1", "074-2/8b.1"], fault=fault).id))
        eventually(lambda: server.values('etcslab_response_peak_ratio{behaviour="fault",delay="Ts3"}'))
        eventually(lambda: server.values("rate(etcslab_timer_lateness_seconds_count[5m]) > 0"))
        yield server


def filled(expression, **variables):
    usual = {"__rate_interval": "5m", "__range": "6h", "time": "virtual", "behaviour": "own"}
    return Template(expression).substitute(usual | variables)


def latency_query(title, **variables):
    panels = json.loads((DASHBOARDS / "latency.json").read_text())["panels"]
    return next(filled(each["targets"][0]["expr"], **variables) for each in panels if each["title"] == title)


@pytest.mark.parametrize("name", ["campaign", "latency", "health"])
def test_every_query_of_a_dashboard_returns_data(prometheus, name):
    panels = json.loads((DASHBOARDS / f"{name}.json").read_text())["panels"]
    queries = [target for panel in panels for target in panel["targets"]]
    assert len(queries) >= len(panels) >= 8
    for query in queries:
        # The short run in real time has no STM, and so nothing that SUBSET-059 times.
        for time in ("virtual", "real")[: 1 if 'identity="059"' in query["expr"] else 2]:
            expression = filled(query["expr"], time=time)
            assert prometheus.values(expression), expression
            labels = prometheus.get("query", query=expression)["result"][0]["metric"]
            assert set(re.findall(r"{{(\w+)}}", query["legendFormat"])) <= set(labels), query


def test_a_run_with_a_fault_is_kept_apart_from_the_device_s_own_responses(prometheus):
    own, faulty = (latency_query("Declared delays: maximum", behaviour=each) for each in ("own", "fault"))
    assert max(prometheus.values(own)) < 1 < 29 < max(prometheus.values(faulty))


def test_quantiles_count_the_first_responses_of_a_series_and_none_before_the_range(has_prometheus, tmp_path):
    def series(name, delay, values, **more):
        labels = {"identity": "lab", "delay": delay, "side": "stm", "time": "virtual", "behaviour": "own"}
        text = ",".join(f'{key}="{value}"' for key, value in (labels | more).items())
        return {"series": f"etcslab_response_{name}{{{text}}}", "values": values}

    # Ts1 appears with ten responses up to 0.2. Ts2 had 100 such before the range, and then ten above 0.6.
    counts = {
        "Ts1": {"0.2": "_x25 10x4", "0.6": "_x25 10x4", "1.0": "_x25 10x4", "+Inf": "_x25 10x4"},
        "Ts2": {"0.2": "100x29", "0.6": "100x29", "1.0": "100x24 110x4", "+Inf": "100x24 110x4"},
    }
    given = [
        *(series("ratio_bucket", delay, row[le], le=le) for delay, row in counts.items() for le in row),
        series("peak_ratio", "Ts1", "_x25 0.15x1 stale"),
        series("peak_ratio", "Ts2", "_x25 0.75x1 stale"),
    ]
    checks = [
        {
            "expr": f"round(100 * {latency_query(f'Declared delays: {title}', __range='10m')})",
            "eval_time": "29m",
            "exp_samples": [
                {"labels": f'{{identity="lab",delay="{delay}",side="stm"}}', "value": value}
                for delay, value in zip(counts, percent, strict=True)
            ],
        }
        for title, percent in (("median share of the limit", (10, 75)), ("maximum", (15, 75)))
    ]
    test = {"interval": "1m", "input_series": given, "promql_expr_test": checks}
    (tmp_path / "test.yml").write_text(json.dumps({"tests": [test]}))
    promtool("test", "rules", tmp_path / "test.yml")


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
