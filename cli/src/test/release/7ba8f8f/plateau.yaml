# The store beside this file was written under these settings. Tests fill in the words in capitals.
adapters:
  ran: {address: "ADAPTER", timeout: 60s, insecure: false}
policy:
  goal: {objective: peak, target_peak: off, trigger_load: off, return_margin: 0.1}
  limits:
    max_step_db: 1
    max_from_baseline_db: 6
    min_rsrp_dbm: -125
    dead_band_db: 0.1
    hold_down_cycles: 0
    max_reversals: 3
    reversal_lock_cycles: 8
    max_cells_per_cycle: off
    change_windows:
      - {days: [mon, tue, wed, thu, fri, sat, sun], from: "00:00", to: "12:00", zone: UTC}
      - {from: "12:00", to: "00:00"}
    proposal_lifetime: 3650d
  data: {max_age_periods: 3, max_clock_skew: 5m, max_missing_share: 0, max_prediction_error: 0.15}
  verify:
    max_load_rise: 0.15
    max_traffic_loss: 0.5
    max_coverage_loss: 0.05
    kpis: {drop_rate: 0.02}
    min_kpi_events: 50
    write_attempts: 3
    quarantine: 3650d
  model: {noise_figure_db: 9, reference_signal_share: 0, handover_hysteresis_db: 0, threads: 1}
domains:
  north: {adapters: [ran], cells: [C0, C1, C2, C3, C4, C5, C6], mode: auto, poll: 100ms}
  south: {cells: [C7, C8, C9, "C1*"], exclude: [C7], mode: approve, poll: 100ms}
store:
  STORE
  keep_cycles: 3000
  keep_audit_entries: 100000
  replay_megabytes: 256
  lease: 30s
http: {host: 127.0.0.1, port: 0, insecure: false, allowed_hosts: [plateau.example], requests_per_second: 10000}
logging: {format: text, level: info}
