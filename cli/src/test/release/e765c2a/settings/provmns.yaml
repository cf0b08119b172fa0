listen: 127.0.0.1:0
cells: cells.csv
input: {folder: changes, clock: files}
counters: {preset: huawei}
knob: {preset: lte-p-a}
output:
  mode: read-only
  provmns: {url: "https://127.0.0.1:PORT/ProvMnS/v1", patch: json, class_names: as-written, token_file: secret, timeout: 20s, parallel: 4}
