# What every configuration is laid over. The values suit a live network; docs/configuration.md explains each.
# Under "*" are the defaults of each entry that the configuration names there.
adapters:
  "*": {timeout: 60s, insecure: false}
domains:
  "*": {adapters: [], carriers: [], cells: "*", exclude: [], mode: shadow, poll: 10s}
policy:
  goal: {objective: overload, target_peak: off, trigger_load: 0.7, return_margin: 0.1}
  levers: []
  limits:
    max_step_db: 2
    max_from_baseline_db: 6
    max_offset_db: off
    min_rsrp_dbm: -115
    min_sinr_db: -3
    max_edge_loss_db: 0.02
    dead_band_db: 1
    hold_down_cycles: 0
    max_reversals: 3
    reversal_lock_cycles: 8
    max_cells_per_cycle: off
    change_windows: []
    proposal_lifetime: 1h
    max_sleep_load: 0.6
    levers: {}
  data: {max_age_periods: 3, max_clock_skew: 5m, max_missing_share: 0.25, max_prediction_error: 0.15}
  verify:
    max_load_rise: 0.15
    max_traffic_loss: 0.5
    max_coverage_loss: 0.05
    kpis: {drop_rate: 0.02, access_success_rate: 0.02, handover_success_rate: 0.05, ping_pong_rate: 0.1}
    min_kpi_events: 50
    write_attempts: 3
    quarantine: 24h
  model: {noise_figure_db: 9, reference_signal_share: 0, handover_hysteresis_db: 0, threads: 0}
  outlook:
    enabled: true
    plan_every: 2h
    zone: UTC
    weekend: [sat, sun]
    min_reports: 48
    min_neighbours: 3
    min_service_dbm: -122
  on_off_days: {enabled: false, seed: 1, day_starts: "03:00", zone: UTC, keep_days: 56}
  plugins: {}
plugins: {folder: plugins, timeout: 10s}
store: {keep_cycles: 3000, keep_audit_entries: 100000, replay_megabytes: 256, lease: 30s, stuck_after: 10m}
http:
  host: 127.0.0.1
  port: 8480
  insecure: false
  allowed_hosts: []
  requests_per_second: 100
  tokens:
    "*": {role: viewer}
webhook: {insecure: false, retry_delay: 2s}
planning: {jobs: 1, queue: 4, keep_jobs: 20, max_case_megabytes: 512, threads: 1, time_limit: 30m}
logging: {format: text}
