adapters:
  ran: {address: "127.0.0.1:PORT"}
policy:
  goal: {objective: least-change, target_peak: 0.8, trigger_load: 0.7}
  limits: {max_cells_per_cycle: 10, min_rsrp_dbm: off, max_from_baseline_db: off, dead_band_db: off, max_reversals: off}
domains:
  city: {carriers: n78, mode: shadow, policy: {limits: {max_step_db: off}, verify: {kpis: {drop_rate: off}}}}
http:
  port: 0
  tokens:
    wall: {role: viewer, sha256: 9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08}
    night-shift: {role: operator, token_file: secret}
webhook: {url: "http://127.0.0.1:PORT/", secret_file: secret, events: [rollback, quarantine, stall, yield, cycle], retry_delay: 2s, insecure: true}
logging: {format: json, level: info}
