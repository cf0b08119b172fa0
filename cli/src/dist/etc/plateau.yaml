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
  # levers: [power, offset] # to move handover borders too
  outlook:
    zone: UTC # set the network's own, such as Europe/Berlin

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
