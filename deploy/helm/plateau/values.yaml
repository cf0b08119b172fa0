# values-example.yaml is a whole example. The chart makes no Secret: a value named "secret" names one of yours.

image:
  repository: localhost/plateau
  tag: "" # the chart's appVersion
  pullPolicy: IfNotPresent
  pullSecrets: []

# Does without TLS, so tokens cross the cluster unencrypted. If none are given, each controller makes its own.
insecure: false

controller:
  replicas: 3
  # Goes into plateau.yaml: domains, policy and so on. The chart adds adapters, and the rest of store and http.
  # Each region is an adapter of the same name.
  config:
    logging: {format: json}
    policy:
      outlook: {zone: UTC}
  postgres:
    url: "" # postgresql://HOST:5432/DATABASE?sslmode=verify-full&sslrootcert=/secrets/postgres/ca.crt
    user: plateau
    secret: "" # with the key "password", and any file that the URL names under /secrets/postgres
  tokens:
    secret: "" # with a key for each name below, which holds its token
    roles: {} # NAME: viewer, planner or operator
  # For monitoring it also needs ca.crt, and the name RELEASE.NAMESPACE.svc in the certificate.
  webTlsSecret: "" # tls.crt and tls.key, for the dashboard and the API
  adapterTlsSecret: "" # tls.crt and tls.key to show to adapters, and the ca.crt that signed theirs
  secrets: [] # more Secrets, each mounted at /secrets/NAME
  javaOptions: ""
  resources:
    requests: {cpu: "1", memory: 2Gi}
    limits: {memory: 2Gi}
  volumes: []
  volumeMounts: []
  nodeSelector: {}
  tolerations: []

# One O1 adapter for each entry, which is laid over regionDefaults.
regions: {}

regionDefaults:
  # Goes into o1.yaml: input, counters, knob and output. The chart adds listen, tls and state_folder.
  settings:
    cells: /cells/cells.csv
  # Past 1 MiB, gzip the list or use volumes, and set settings.cells. Restart the adapter when it changes.
  cellsConfigMap: "" # with cells.csv, mounted at /cells
  tlsSecret: "" # tls.crt for the name RELEASE-o1-REGION, tls.key, and the ca.crt that signed the controller's
  secrets: [] # each mounted at /secrets/NAME
  javaOptions: ""
  resources:
    requests: {cpu: 500m, memory: 1536Mi}
    limits: {memory: 1536Mi}
  # Fencing epochs and pending changes must outlive the pod.
  storage: {size: 1Gi, className: ""}
  volumes: []
  volumeMounts: []
  nodeSelector: {}
  tolerations: []

# ServiceMonitors and the alert rules, for the Prometheus Operator.
monitoring:
  enabled: false
  token: prometheus # one of controller.tokens.roles
  labels: {} # what your Prometheus selects by

# A simulated network, as the adapter "sim". values-demo.yaml turns it on.
simulator:
  enabled: false
  args: [stadium, --period, 5s]
  resources:
    requests: {cpu: 250m, memory: 1Gi}
    limits: {memory: 1Gi}
