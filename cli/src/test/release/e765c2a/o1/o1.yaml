listen: 127.0.0.1:0
insecure: false
cells: cells.csv
state_folder: o1-state
input: {folder: files, period: 15m, time_zone: UTC, date_order: day-first, poll: 1s, wait: 5m, samples_per_cell: 2000, clock: wall}
counters:
  preset: ts28552
  load: first(RRU.PrbTotDl / 100, RRU.PrbUsedDl / RRU.PrbAvailDl)
  kpis:
    drop_rate: {count: Drops, events: Drops + Releases, better: lower}
knob: {preset: nr-max-tx-power, path: attributes/configuredMaxTxPower, unit: mW, scale: 1, min: 1, max: 100000, step: 1, moves_borders: false}
output: {mode: change-file, change_folder: changes, export_file: knobs.csv, deadline: 3650d}
offsets: {preset: nr, relations: relations.csv}
