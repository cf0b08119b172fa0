# Prometheus alert rules for a scrape job named "plateau". Every replica reports every domain's gauges, hence "max by".
groups:
  - name: plateau
    rules:
      - alert: PlateauDown
        expr: up{job="plateau"} == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "Controller {{ $labels.instance }} does not answer. Powers stay as they are."
          description: "Start it; nothing is verified or rolled back without one."
      # A pod that is gone is no longer scraped, so it has no series that could read 0.
      - alert: PlateauGone
        expr: absent(up{job="plateau"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "No controller is left. Settings stay as they are, and no move is verified."
          description: "See why its pods or its scrape job are gone."
      - alert: PlateauStoreDown
        expr: plateau_store_up == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "Controller {{ $labels.instance }} has lost its database, and writes nothing."
          description: "Mend the database; the controller reconnects."
      - alert: PlateauDomainNotRunning
        expr: max by (domain) (plateau_domain_running) == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "No replica runs {{ $labels.domain }}."
          description: "Check that the replicas share one configuration."
      - alert: PlateauDomainFailing
        expr: max by (domain) (plateau_alert{kind=~"failing|plugin-failing"}) == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.domain }} makes no progress, so no move is verified."
          description: "plateau status gives the cause."
      - alert: PlateauUndoOwed
        expr: max by (domain, kind) (plateau_alert{kind=~"undo-owed|not-restored"}) == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "In {{ $labels.domain }}, read-back does not show a rollback, a wake, an outage's cover or a restore."
          description: "Check the node, or set the value by hand."
      - alert: PlateauConfigurationRefused
        expr: max by (instance) (plateau_alert{kind="config-refused"}) == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "Controller {{ $labels.instance }} refuses its changed configuration, and runs on the earlier one."
          description: "plateau check names the mistake."
      - alert: PlateauRolledBack
        expr: sum by (domain) (increase(plateau_cycles_total{result="rolled-back"}[30m])) > 0
        labels: {severity: critical}
        annotations:
          summary: "A move in {{ $labels.domain }} did harm and was rolled back."
          description: "Read the cycle's reason."
      - alert: PlateauStalled
        expr: max by (domain) (plateau_domain_stalled) == 1
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.domain }} gets no measurements."
          description: "plateau status DOMAIN gives the obstacle."
      - alert: PlateauAdapterDown
        expr: max by (domain, adapter) (plateau_adapter_up) == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.domain }} cannot reach adapter {{ $labels.adapter }}."
          description: "Check the adapter and its certificates."
      - alert: PlateauCellsQuarantined
        expr: max by (domain) (plateau_cells_held{kind="quarantined"}) > 0
        labels: {severity: warning}
        annotations:
          summary: "Cells in quarantine in {{ $labels.domain }}: {{ $value }}."
          description: "Find why the write failed or did harm, then release the cell."
      - alert: PlateauStillCongested
        expr: max by (domain) (plateau_measured_peak_load) > 0.95
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "The busiest cell of {{ $labels.domain }} has been full for an hour."
          description: "See which guard limits the move, or add capacity."
      - alert: PlateauWebhookLosesEvents
        expr: increase(plateau_webhook_events_total{result="lost"}[30m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "Events from {{ $labels.instance }} do not reach the webhook."
          description: "Check the receiver."
      - alert: PlateauProposalWaits
        expr: max by (domain) (plateau_proposal_open) == 1
        for: 30m
        labels: {severity: info}
        annotations:
          summary: "{{ $labels.domain }} has had a proposal waiting for half an hour."
          description: "Approve or reject it."
      - alert: PlateauLeftPaused
        expr: max by (domain) (plateau_domain_paused) == 1
        for: 24h
        labels: {severity: info}
        annotations:
          summary: "{{ $labels.domain }} has been paused for a day."
          description: "Resume it, if that was not meant."
