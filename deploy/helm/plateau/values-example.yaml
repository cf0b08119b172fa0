# Two regions that read Kafka and write over ProvMnS. Every Secret and ConfigMap named here is yours to make.
image:
  repository: registry.example/plateau

controller:
  postgres:
    url: postgresql://postgres.example:5432/plateau?sslmode=verify-full&sslrootcert=/secrets/postgres/ca.crt
    secret: plateau-postgres
  tokens:
    secret: plateau-tokens
    roles: {noc: operator, prometheus: viewer}
  webTlsSecret: plateau-web
  adapterTlsSecret: plateau-client
  config:
    domains:
      north: {adapters: [north], mode: shadow}
      south: {adapters: [south], mode: shadow}

regionDefaults:
  secrets: [smo]
  settings:
    input:
      kafka:
        brokers: [kafka.example:9093]
        topics: [pmreports, file-ready]
        tls: {ca_file: /secrets/smo/ca.crt}
        sasl: {mechanism: scram-sha-512, user: plateau, password_file: /secrets/smo/kafka-password}
        files:
          hosts: ["https://*.ran.example"]
          tls: {ca_file: /secrets/smo/ca.crt}
    output:
      mode: direct
      provmns:
        url: https://oss.example/ProvMnS/v1
        ca_file: /secrets/smo/ca.crt
        token_file: /secrets/smo/oss-token

regions:
  north: {cellsConfigMap: cells-north, tlsSecret: plateau-o1-north}
  south: {cellsConfigMap: cells-south, tlsSecret: plateau-o1-south}

monitoring:
  enabled: true
