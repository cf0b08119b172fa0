# The store beside this file was written under these settings. Tests fill in the words in capitals.
adapters:
  ran: {address: "ADAPTER", timeout: 60s}
policy:
  goal: {objective: throughput, trigger_load: off}
  limits: {max_step_db: 1, max_offset_db: 3, min_rsrp_dbm: -125, proposal_lifetime: 3650d}
  verify: {quarantine: 3650d}
  model: {threads: 1}
domains:
  north:
    cells: ["C*"]
    mode: auto
    poll: 100ms
    policy:
      outlook: {enabled: true, plan_every: 15m, zone: UTC, weekend: [sat, sun], min_reports: 3, min_neighbours: 3, min_service_dbm: off}
  south:
    cells: ["S*"]
    mode: approve
    poll: 100ms
    policy:
      limits: {min_sinr_db: -3, max_edge_loss_db: 1}
      on_off_days: {enabled: true, seed: 3, day_starts: "03:00", zone: UTC, keep_days: 56}
plugins: {folder: plugins, timeout: 10s}
store:
  STORE
  stuck_after: 10m
http: {host: 127.0.0.1, port: 0, requests_per_second: 10000}
