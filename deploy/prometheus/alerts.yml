# A failed case is no alert: it is a result, and belongs to whoever started the run.
groups:
  - name: etcslab-health
    rules:
      - alert: EtcslabOrchestratorDown
        expr: up{job="etcslab-orchestrator"} == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "The orchestrator cannot be scraped."}

      - alert: EtcslabServiceDown
        expr: etcslab_service_up == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.service }} has not joined, or does not answer."}

      - alert: EtcslabServiceRejoining
        expr: increase(etcslab_service_joins_total[15m]) > 3
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.service }} keeps restarting or losing its link."}

      - alert: EtcslabLinkErrors
        expr: sum without (cause) (increase(etcslab_link_errors_total[10m])) > 0
        labels: {severity: warning}
        annotations: {summary: "The link to {{ $labels.service }} has had errors."}

      - alert: EtcslabStoreNearlyFull
        expr: etcslab_store_free_bytes < 2^30
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "The store has less than 1 GiB left."}

      - alert: EtcslabRefusals
        expr: increase(etcslab_refusals_total[10m]) > 10
        labels: {severity: warning}
        annotations: {summary: "Wrong keys or tokens keep coming to the {{ $labels.port }} port."}

  - name: etcslab-campaign
    rules:
      - alert: EtcslabLabErrors
        expr: sum without (side, time, verdict) (increase(etcslab_executions_total{verdict="error"}[10m])) > 0
        labels: {severity: warning}
        annotations: {summary: "Executions have ended in error, which blames the lab."}

      - alert: EtcslabRunAborted
        expr: increase(etcslab_runs_total{state="aborted"}[10m]) > 0
        labels: {severity: warning}
        annotations: {summary: "A run was aborted."}

      - alert: EtcslabRunStalled
        expr: |
          etcslab_run_executions{state="planned"} > 0
          and ignoring (state) sum without (side, time, verdict) (increase(etcslab_executions_total[5m])) == 0
        for: 30m
        labels: {severity: warning}
        annotations: {summary: "The run under way has given no verdict for half an hour."}

      - alert: EtcslabQueueNearlyFull
        expr: etcslab_queue_length > 0.8 * etcslab_queue_limit
        for: 10m
        labels: {severity: warning}
        annotations: {summary: "The queue is more than 80% full."}

  - name: etcslab-timing
    rules:
      - alert: EtcslabResponseNearLimit
        expr: max without (behaviour) (max_over_time(etcslab_response_peak_ratio{time="real",behaviour="own"}[1h])) > 0.8
        labels: {severity: info}
        annotations: {summary: "{{ $labels.delay }} of {{ $labels.identity }} took more than 80% of its limit."}

      - alert: EtcslabTransportSlow
        expr: histogram_quantile(0.99, rate(etcslab_transport_latency_seconds_bucket[5m])) > 0.025
        for: 10m
        labels: {severity: warning}
        annotations: {summary: "Round trips to {{ $labels.service }} take more than 25 ms."}

      - alert: EtcslabTimersLate
        expr: histogram_quantile(0.99, rate(etcslab_timer_lateness_seconds_bucket[5m])) > 0.025
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "The timers of {{ $labels.service }} are more than 25 ms late."}

      # The offset itself means nothing between machines. `for` outlasts the step of a service that has moved.
      - alert: EtcslabClockDrifting
        expr: abs(deriv(etcslab_clock_offset_seconds[5m])) > 0.0005
        for: 10m
        labels: {severity: warning}
        annotations: {summary: "The clock of {{ $labels.service }} drifts by more than 0.5 ms a second."}
