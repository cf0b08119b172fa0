# For "promtool test rules".
rule_files: [../../../../cli/src/dist/etc/alerts.yaml]
tests:
  - name: the first rollback alerts at once, and the alert ends
    interval: 1m
    input_series:
      - {series: 'plateau_cycles_total{domain="city",result="rolled-back",instance="a"}', values: 0x5 1x60}
      - {series: 'plateau_cycles_total{domain="city",result="moved",instance="a"}', values: 0+1x66}
    alert_rule_test:
      - {alertname: PlateauRolledBack, eval_time: 5m, exp_alerts: []}
      - alertname: PlateauRolledBack
        eval_time: 7m
        exp_alerts:
          - exp_labels: {domain: city, severity: critical}
            exp_annotations:
              summary: A move in city did harm and was rolled back.
              description: "Read the cycle's reason."
      - {alertname: PlateauRolledBack, eval_time: 60m, exp_alerts: []}

  - name: two replicas raise one alert, and none for a short outage
    interval: 1m
    input_series:
      - {series: 'plateau_adapter_up{domain="city",adapter="ran",instance="a"}', values: 1 0 0 1 0x10}
      - {series: 'plateau_adapter_up{domain="city",adapter="ran",instance="b"}', values: 1 0 0 1 0x10}
    alert_rule_test:
      - {alertname: PlateauAdapterDown, eval_time: 7m, exp_alerts: []}
      - alertname: PlateauAdapterDown
        eval_time: 10m
        exp_alerts:
          - exp_labels: {domain: city, adapter: ran, severity: warning}
            exp_annotations:
              summary: city cannot reach adapter ran.
              description: "Check the adapter and its certificates."

  - name: a lease that changes hands is no alarm, but one that stays free is
    interval: 1m
    input_series:
      - {series: 'plateau_domain_running{domain="city"}', values: 1 0 1x10}
      - {series: 'plateau_domain_running{domain="coast"}', values: 1 0x11}
    alert_rule_test:
      - alertname: PlateauDomainNotRunning
        eval_time: 4m
        exp_alerts:
          - exp_labels: {domain: coast, severity: critical}
            exp_annotations:
              summary: No replica runs coast.
              description: "Check that the replicas share one configuration."

  - name: losing one pod is no alarm, but losing the last is, though no series is left to say so
    interval: 1m
    input_series:
      - {series: 'up{job="plateau",instance="a"}', values: 1 1 stale}
      - {series: 'up{job="plateau",instance="b"}', values: 1x9 stale}
    alert_rule_test:
      - {alertname: PlateauGone, eval_time: 9m, exp_alerts: []}
      - alertname: PlateauGone
        eval_time: 13m
        exp_alerts:
          - exp_labels: {job: plateau, severity: critical}
            exp_annotations:
              summary: "No controller is left. Settings stay as they are, and no move is verified."
              description: "See why its pods or its scrape job are gone."
