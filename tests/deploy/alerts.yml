# For `promtool test rules`. Each alert is silent where all is well, and fires where it is not.
rule_files: [../../deploy/prometheus/alerts.yml]
evaluation_interval: 1m

tests:
  - name: an outage alerts, and a restart does not
    interval: 1m
    input_series:
      - {series: 'up{job="etcslab-orchestrator"}', values: 1 0 1 1 0x5}
      - {series: 'up{job="another"}', values: 0x9}
      - {series: 'etcslab_service_up{service="evc"}', values: 1 0 1 1 0x5}
      - {series: 'etcslab_service_up{service="rbc"}', values: 1x9}
    alert_rule_test:
      - {alertname: EtcslabOrchestratorDown, eval_time: 1m}
      - {alertname: EtcslabServiceDown, eval_time: 1m}
      - alertname: EtcslabOrchestratorDown
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: critical, job: etcslab-orchestrator}
            exp_annotations: {summary: The orchestrator cannot be scraped.}
      - alertname: EtcslabServiceDown
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: critical, service: evc}
            exp_annotations: {summary: "evc has not joined, or does not answer."}

  - name: troubles of links alert while they last
    interval: 1m
    input_series:
      - {series: 'etcslab_service_joins_total{service="evc"}', values: 1+1x5 6x30}
      - {series: 'etcslab_service_joins_total{service="rbc"}', values: 1 1 2x30}
      - {series: 'etcslab_link_errors_total{service="evc",cause="lost"}', values: 0 0 1x30}
      - {series: 'etcslab_link_errors_total{service="evc",cause="late"}', values: 0 0 2x30}
      - {series: 'etcslab_link_errors_total{service="rbc",cause="lost"}', values: 7x30}
      - {series: 'etcslab_refusals_total{port="api"}', values: 0+5x6 30x30}
      - {series: 'etcslab_refusals_total{port="traffic"}', values: 0 1x30}
    alert_rule_test:
      - alertname: EtcslabServiceRejoining
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, service: evc}
            exp_annotations: {summary: evc keeps restarting or losing its link.}
      - alertname: EtcslabLinkErrors
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, service: evc}
            exp_annotations: {summary: The link to evc has had errors.}
      - alertname: EtcslabRefusals
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, port: api}
            exp_annotations: {summary: Wrong keys or tokens keep coming to the api port.}
      - {alertname: EtcslabServiceRejoining, eval_time: 25m}
      - {alertname: EtcslabLinkErrors, eval_time: 25m}
      - {alertname: EtcslabRefusals, eval_time: 25m}

  - name: the store and the queue alert before they are full
    interval: 1m
    input_series:
      - {series: etcslab_store_free_bytes, values: 5e9x15 5e8x15}
      - {series: etcslab_queue_length, values: 50x15 90x15}
      - {series: etcslab_queue_limit, values: 100x31}
    alert_rule_test:
      - {alertname: EtcslabStoreNearlyFull, eval_time: 15m}
      - {alertname: EtcslabQueueNearlyFull, eval_time: 15m}
      - alertname: EtcslabStoreNearlyFull
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: The store has less than 1 GiB left.}
      - alertname: EtcslabQueueNearlyFull
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: The queue is more than 80% full.}

  - name: an error alerts, and a failure does not
    interval: 1m
    input_series:
      - {series: 'etcslab_executions_total{side="stm",time="real",verdict="fail"}', values: 0+1x20}
      - {series: 'etcslab_executions_total{side="stm",time="real",verdict="error"}', values: 0x10 1x10}
      - {series: 'etcslab_runs_total{state="cancelled"}', values: 0+1x20}
      - {series: 'etcslab_runs_total{state="aborted"}', values: 0x10 1x10}
    alert_rule_test:
      - {alertname: EtcslabLabErrors, eval_time: 10m}
      - {alertname: EtcslabRunAborted, eval_time: 10m}
      - alertname: EtcslabLabErrors
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Executions have ended in error, which blames the lab."}
      - alertname: EtcslabRunAborted
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning, state: aborted}
            exp_annotations: {summary: A run was aborted.}

  - name: a stalled run alerts, and an idle or a busy lab does not
    interval: 1m
    input_series:
      - {series: 'etcslab_run_executions{state="planned"}', values: 0x50 80x100}
      - {series: 'etcslab_executions_total{side="stm",time="real",verdict="pass"}', values: 0x50 0+1x50 50x50}
    alert_rule_test:
      - {alertname: EtcslabRunStalled, eval_time: 50m}
      - {alertname: EtcslabRunStalled, eval_time: 100m}
      - alertname: EtcslabRunStalled
        eval_time: 145m
        exp_alerts:
          - exp_labels: {severity: warning, state: planned}
            exp_annotations: {summary: The run under way has given no verdict for half an hour.}

  - name: one slow response counts, in real time and without a fault only
    interval: 1m
    input_series:
      - {series: 'etcslab_response_peak_ratio{identity="074-2/8",delay="Ts1",time="real",behaviour="own"}', values: 0.9 stale}
      - {series: 'etcslab_response_peak_ratio{identity="074-2/8",delay="Ts2",time="real",behaviour="own"}', values: 0.2x9}
      - {series: 'etcslab_response_peak_ratio{identity="074-2/8",delay="Ts2",time="real",behaviour="fault"}', values: 7.5x9}
      - {series: 'etcslab_response_peak_ratio{identity="074-2/8",delay="Ts2",time="virtual",behaviour="own"}', values: 0.9x9}
    alert_rule_test:
      - alertname: EtcslabResponseNearLimit
        eval_time: 9m
        exp_alerts:
          - exp_labels: {severity: info, identity: 074-2/8, delay: Ts1, time: real}
            exp_annotations: {summary: Ts1 of 074-2/8 took more than 80% of its limit.}

  - name: a slow link and late timers name their service
    interval: 1m
    input_series:
      - {series: 'etcslab_transport_latency_seconds_bucket{service="evc",le="0.025"}', values: 0+50x20}
      - {series: 'etcslab_transport_latency_seconds_bucket{service="evc",le="0.1"}', values: 0+60x20}
      - {series: 'etcslab_transport_latency_seconds_bucket{service="evc",le="+Inf"}', values: 0+60x20}
      - {series: 'etcslab_transport_latency_seconds_bucket{service="rbc",le="0.025"}', values: 0+60x20}
      - {series: 'etcslab_transport_latency_seconds_bucket{service="rbc",le="+Inf"}', values: 0+60x20}
      - {series: 'etcslab_timer_lateness_seconds_bucket{service="stm",le="0.025"}', values: 0+50x20}
      - {series: 'etcslab_timer_lateness_seconds_bucket{service="stm",le="0.1"}', values: 0+60x20}
      - {series: 'etcslab_timer_lateness_seconds_bucket{service="stm",le="+Inf"}', values: 0+60x20}
      - {series: 'etcslab_timer_lateness_seconds_bucket{service="rbc",le="0.025"}', values: 0x20}
      - {series: 'etcslab_timer_lateness_seconds_bucket{service="rbc",le="+Inf"}', values: 0x20}
    alert_rule_test:
      - alertname: EtcslabTransportSlow
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, service: evc}
            exp_annotations: {summary: Round trips to evc take more than 25 ms.}
      - alertname: EtcslabTimersLate
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, service: stm}
            exp_annotations: {summary: The timers of stm are more than 25 ms late.}

  - name: a drifting clock alerts, and an offset or a step does not
    interval: 1m
    input_series:
      - {series: 'etcslab_clock_offset_seconds{service="evc"}', values: 100-0.06x20}
      - {series: 'etcslab_clock_offset_seconds{service="rbc"}', values: 86400x20}
      - {series: 'etcslab_clock_offset_seconds{service="stm"}', values: 0x12 5000x8}
    alert_rule_test:
      - alertname: EtcslabClockDrifting
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, service: evc}
            exp_annotations: {summary: The clock of evc drifts by more than 0.5 ms a second.}
