"""Writes the dashboards into the folder that is its argument."""

import sys
from pathlib import Path
from string import ascii_uppercase
from typing import TypeVar

from grafana_foundation_sdk.builders import bargauge, dashboard, prometheus, stat, timeseries
from grafana_foundation_sdk.builders.common import ReduceDataOptions, VizLegendOptions
from grafana_foundation_sdk.cog.encoder import JSONEncoder
from grafana_foundation_sdk.models import common
from grafana_foundation_sdk.models import dashboard as model

Panel = TypeVar("Panel", timeseries.Panel, stat.Panel, bargauge.Panel)
SOURCE = common.DataSourceRef(type_val="prometheus", uid="${datasource}")
VERDICT_COLOURS = {
    "pass": "green",
    "fail": "red",
    "inconclusive": "yellow",
    "error": "purple",
    "not_applicable": "gray",
}


def _filled(panel: Panel, title: str, unit: str, queries: dict[str, str], *, instant: bool) -> Panel:
    """`queries` has each expression under its legend."""
    for letter, (legend, expression) in zip(ascii_uppercase, queries.items(), strict=False):
        query = (
            prometheus.Dataquery().ref_id(letter).datasource(SOURCE).expr(expression).legend_format(legend)
        )
        panel.with_target(query.instant() if instant else query.range())
    return panel.title(title).unit(unit).datasource(SOURCE)


def _colours(base: str, *steps: tuple[float, str]) -> dashboard.ThresholdsConfig:
    thresholds = [model.Threshold(value, colour) for value, colour in ((None, base), *steps)]
    return dashboard.ThresholdsConfig().mode(model.ThresholdsMode.ABSOLUTE).steps(thresholds)


def _latest() -> ReduceDataOptions:
    return ReduceDataOptions().calcs(["lastNotNull"])


def lines(title: str, unit: str, queries: dict[str, str]) -> timeseries.Panel:
    legend = VizLegendOptions().show_legend(True).display_mode(common.LegendDisplayMode.LIST)
    return _filled(timeseries.Panel(), title, unit, queries, instant=False).legend(legend).span(12).height(8)


def figure(title: str, unit: str, queries: dict[str, str], span: int = 6) -> stat.Panel:
    panel = _filled(stat.Panel(), title, unit, queries, instant=True)
    return panel.reduce_options(_latest()).thresholds(_colours("text")).span(span).height(4)


def bars(title: str, unit: str, queries: dict[str, str]) -> bargauge.Panel:
    panel = _filled(bargauge.Panel(), title, unit, queries, instant=True).reduce_options(_latest())
    return panel.orientation(common.VizOrientation.HORIZONTAL).min(0).span(12).height(14)


def by_verdict(panel: Panel) -> Panel:
    for verdict, colour in VERDICT_COLOURS.items():
        fixed = model.DynamicConfigValue("color", {"mode": "fixed", "fixedColor": colour})
        panel.override_by_name(verdict, [fixed])
    return panel


def in_words(panel: stat.Panel, zero: str, one: str) -> stat.Panel:
    words = {"0": model.ValueMappingResult(text=zero), "1": model.ValueMappingResult(text=one)}
    return panel.mappings([model.ValueMap(options=words)])


def counted(metric: str, by: str, over: str = "$__rate_interval") -> str:
    return f"sum by ({by}) (increase({metric}[{over}]))"


def quantile(share: float, histogram: str) -> str:
    return f"histogram_quantile({share}, sum by (service, le) (rate({histogram}_bucket[$__rate_interval])))"


def board(
    title: str, uid: str, *panels: timeseries.Panel | stat.Panel | bargauge.Panel
) -> dashboard.Dashboard:
    siblings = dashboard.DashboardLink("etcslab").type(model.DashboardLinkType.DASHBOARDS).tags(["etcslab"])
    whole = (
        dashboard.Dashboard(f"etcslab: {title}")
        .uid(f"etcslab-{uid}")
        .tags(["etcslab"])
        .readonly()
        .refresh("30s")
        .time("now-6h", "now")
        .link(siblings.keep_time(True))
        .with_variable(dashboard.DatasourceVariable("datasource").label("Prometheus").type("prometheus"))
    )
    for number, panel in enumerate(panels, 1):
        whole.with_panel(panel.id(number))
    return whole


def campaign() -> dashboard.Dashboard:
    executions = "etcslab_executions_total"
    verdicts = {"{{verdict}}": f"round({counted(executions, 'verdict', '$__range')})"}
    worse = counted(f'{executions}{{verdict=~"fail|inconclusive|error"}}', "side, time, verdict")
    progress = {"{{state}}": "sum by (state) (etcslab_run_executions)"}
    ended = {"{{state}}": f"round({counted('etcslab_runs_total', 'state', '$__range')})"}
    queue = {"waiting": "etcslab_queue_length", "limit": "etcslab_queue_limit"}
    return board(
        "Campaign",
        "campaign",
        by_verdict(figure("Verdicts", "none", verdicts, span=24)).description(
            "Estimated from the scrapes in the time range. A run's report has the exact counts."
        ),
        figure("Executions of the run under way", "none", progress),
        figure("Runs that wait", "none", {"waiting": "etcslab_queue_length"}),
        figure("Ended runs", "none", ended),
        in_words(figure("Lease", "none", {"lease": "etcslab_lease_held"}), "free", "held"),
        by_verdict(
            lines(
                "Verdicts a minute",
                "none",
                {"{{verdict}}": f"60 * sum by (verdict) (rate({executions}[$__rate_interval]))"},
            )
        ),
        lines("Worse than a pass", "none", {"{{verdict}}: {{side}}, {{time}} time": worse}),
        lines("Progress", "none", progress),
        lines("Queue", "none", queue),
    )


def in_range(counter: str) -> str:
    """How much each counter grew in the time range, with the counts that it was first seen with."""
    grown = f"(increase({counter}[$__range]) or 0 * last_over_time({counter}[$__range]))"
    first = f"(min_over_time({counter}[$__range]) unless {counter} offset $__range)"
    return f"({grown} + {first} or {grown})"


def closeness(kind: str, selector: str) -> list[timeseries.Panel | bargauge.Panel]:
    """How close the responses came to one kind of limit."""
    chosen = f'{{{selector},time="$time",behaviour="$behaviour"}}'
    by, legend = "identity, delay, side", "{{identity}} {{delay}} {{side}}"
    peak = f"max by ({by}) (max_over_time(etcslab_response_peak_ratio{chosen}[$__range]))"
    recent = f"max by ({by}) (max_over_time(etcslab_response_peak_ratio{chosen}[$__rate_interval]))"
    counts = f"sum by ({by}, le) {in_range(f'etcslab_response_ratio_bucket{chosen}')}"
    colours = _colours("green", (0.8, "yellow"), (1, "red"))

    def shares(title: str, expression: str) -> bargauge.Panel:
        panel = bars(f"{kind}: {title}", "percentunit", {legend: f"sort_desc({expression})"})
        return panel.max(1).thresholds(colours).span(8)

    def up_to(share: float) -> str:
        # A quantile is a guess within its bucket, and could otherwise lie above the maximum.
        guess = f"histogram_quantile({share}, {counts})"
        return f"{guess} < {peak} or {peak}"

    return [
        shares("median share of the limit", up_to(0.5)),
        shares("95th percentile", up_to(0.95)),
        shares("maximum", peak).description("Exact. Virtual time says nothing of a real device."),
        lines(f"{kind}: slowest response over time", "percentunit", {legend: recent})
        .draw_style(common.GraphDrawStyle.POINTS)
        .span(24),
    ]


def choice(name: str, label: str, *values: str) -> dashboard.CustomVariable:
    first = model.VariableOption(selected=True, text=values[0], value=values[0])
    return dashboard.CustomVariable(name).label(label).values(",".join(values)).current(first)


def latency() -> dashboard.Dashboard:
    service = "{{service}}"
    transport, lateness = "etcslab_transport_latency_seconds", "etcslab_timer_lateness_seconds"
    drift = "1e6 * deriv(etcslab_clock_offset_seconds[5m])"
    whole = board(
        "Latency",
        "latency",
        *closeness("Declared delays", 'identity!="059"'),
        *closeness("SUBSET-059", 'identity="059"'),
        lines("Round trip to a service, median", "s", {service: quantile(0.5, transport)}),
        lines("Round trip to a service, 99th percentile", "s", {service: quantile(0.99, transport)}),
        lines("Timer lateness in real time, 99th percentile", "s", {service: quantile(0.99, lateness)}),
        lines("Clock offset", "s", {service: "etcslab_clock_offset_seconds"}).description(
            "Between machines it may be any constant."
        ),
        lines("Clock drift", "ppm", {service: drift}),
        lines("Clock uncertainty", "s", {service: "etcslab_clock_uncertainty_seconds"}),
    )
    whole.with_variable(choice("time", "Time", "real", "virtual"))
    return whole.with_variable(choice("behaviour", "Behaviour", "own", "liberty", "fault"))


def health() -> dashboard.Dashboard:
    def by_process(title: str, unit: str, expression: str) -> timeseries.Panel:
        """A service's process metrics do not name it."""
        named = f"{expression} * on (job, instance) group_left (service) (etcslab_service_joined * 0 + 1)"
        own = f"{expression} and on (job, instance) etcslab_queue_limit"
        return lines(title, unit, {"{{service}}": named, "orchestrator": own})

    def presence(title: str, queries: dict[str, str], span: int) -> stat.Panel:
        return in_words(figure(title, "none", queries, span), "down", "up").thresholds(
            _colours("red", (1, "green"))
        )

    traffic = "sum by (service) (rate(etcslab_service_events_total[$__rate_interval]))"
    expired = {"expired": "round(sum(increase(etcslab_leases_expired_total[$__range])))"}
    links = counted("etcslab_link_errors_total", "service")
    return board(
        "Lab health",
        "health",
        presence("Orchestrator", {"orchestrator": 'up{job="etcslab-orchestrator"}'}, 3),
        presence("Services", {"{{service}}": "etcslab_service_up"}, 15),
        figure("Free in the store", "bytes", {"free": "etcslab_store_free_bytes"}, 3).thresholds(
            _colours("red", (2**30, "green"))
        ),
        figure("Expired leases", "none", expired, 3),
        lines("Link errors by service", "none", {"{{service}}": links}),
        lines("Link errors by cause", "none", {"{{cause}}": counted("etcslab_link_errors_total", "cause")}),
        lines("Joins", "none", {"{{service}}": counted("etcslab_service_joins_total", "service")}),
        lines("Wrong keys and tokens", "none", {"{{port}}": counted("etcslab_refusals_total", "port")}),
        lines(
            "Errors on the STM link",
            "none",
            {"{{kind}}, {{time}} time": counted("etcslab_bus_errors_total", "kind, time")},
        ).description("Some cases provoke them."),
        lines("Events", "ops", {"{{service}}": traffic}),
        by_process("Processor", "percentunit", "rate(process_cpu_seconds_total[$__rate_interval])"),
        by_process("Memory", "bytes", "process_resident_memory_bytes"),
    )


if __name__ == "__main__":
    for make in (campaign, latency, health):
        text = JSONEncoder(sort_keys=True, indent=2).encode(make().build())
        (Path(sys.argv[1]) / f"{make.__name__}.json").write_text(text + "\n")
