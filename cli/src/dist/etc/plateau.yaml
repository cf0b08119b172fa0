# A controller that plans and records, and writes nothing until its mode is changed.
# docs/configuration.md lists every key. Relative paths start at this file's folder.

adapters:
  ran:
    address: localhost:50051
    # An adapter on another machine needs mutual TLS:
    # tls: {ca_file: ca.pem, cert_file: controller.pem, key_file: controller.key}

domains:
  city:
    mode: shadow # then approve, then auto

policy:
  goal:
    objective: overload # or throughput
  outlook:
    enabled: true # learns the usual week, and plans ahead
    zone: UTC # set the network's own, such as Europe/Berlin
  limits:
    min_sinr_db: -3 # protects users at the edge of a cell
    dead_band_db: 1 # fewer, larger writes

store:
  file: /var/lib/plateau/plateau.db

http:
  host: 127.0.0.1
  port: 8480
  # Any other host needs TLS and tokens; "plateau token NAME" makes one. Without any, the controller makes plateau.token.
  # tls: {cert_file: web.pem, key_file: web.key}
  # tokens:
  #   noc: {role: operator, sha256: ...}

# webhook:
#   url: https://alarms.example.com/plateau
#   secret_file: webhook.secret

logging:
  format: text # or json
