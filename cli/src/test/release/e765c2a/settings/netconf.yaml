listen: 127.0.0.1:0
cells: cells.csv
input:
  sftp: {folder: /pm, host: 127.0.0.1, port: PORT, user: u, known_hosts: secret, password_file: secret, timeout: 1s}
counters: {preset: ericsson, traffic_kbps: Bits / seconds, users: Users, locked_seconds: Locked, failed_seconds: Failed}
knob: {path: attributes/power, unit: W, values: {LOW: 10, HIGH: 39.8}}
output:
  mode: direct
  deadline: 5m
  netconf:
    host: 127.0.0.1
    port: PORT
    user: u
    known_hosts: secret
    key_file: secret
    passphrase_file: secret
    timeout: 20s
    confirm_timeout: 2m
    namespaces: {power: "urn:example:power"}
    parallel: 16
