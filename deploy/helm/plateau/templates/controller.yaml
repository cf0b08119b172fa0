{{- $name := .Release.Name }}
{{- $self := list . "controller" }}
{{- $values := .Values.controller }}
{{- $files := list (dict "path" "/etc/plateau" "configMap" $name) }}
{{- if not $values.config.domains }}
{{- fail "controller.config.domains is empty; name a domain, or try --values values-demo.yaml" }}
{{- end }}

{{- $store := dict "file" "/tmp/plateau.db" }}
{{- if $values.postgres.url }}
{{- $store = pick $values.postgres "url" "user" }}
{{- with $values.postgres.secret }}
{{- $_ := set $store "password_file" "/secrets/postgres/password" }}
{{- $files = append $files (dict "path" "/secrets/postgres" "secret" .) }}
{{- end }}
{{- else if or .Values.regions $values.config.adapters (gt (int $values.replicas) 1) }}
{{- fail "controller.postgres.url is needed: without it, baselines would be lost with the pod" }}
{{- end }}

{{- $service := printf "%s.%s" $name .Release.Namespace }}
{{- $hosts := list $name $service (print $service ".svc") (print $service ".svc.cluster.local") }}
{{- $http := dict "host" "0.0.0.0" "port" 8480 "insecure" .Values.insecure }}
{{- $_ := set $http "allowed_hosts" (concat $hosts (dig "http" "allowed_hosts" list $values.config)) }}
{{- with $values.tokens.roles }}
{{- $tokens := dict }}
{{- range $holder, $role := . }}
{{- $_ := set $tokens $holder (dict "role" $role "token_file" (print "/secrets/tokens/" $holder)) }}
{{- end }}
{{- $_ := set $http "tokens" $tokens }}
{{- $secret := required "controller.tokens.secret is needed for controller.tokens.roles" $values.tokens.secret }}
{{- $files = append $files (dict "path" "/secrets/tokens" "secret" $secret) }}
{{- end }}
{{- with $values.webTlsSecret }}
{{- $_ := set $http "tls" (dict "cert_file" "/secrets/web-tls/tls.crt" "key_file" "/secrets/web-tls/tls.key") }}
{{- $files = append $files (dict "path" "/secrets/web-tls" "secret" .) }}
{{- end }}
{{- if not (or .Values.insecure (and $values.webTlsSecret $values.tokens.roles)) }}
{{- fail "controller.webTlsSecret and controller.tokens are needed, or insecure: true" }}
{{- end }}

{{- $adapters := dict }}
{{- range $region, $own := .Values.regions }}
{{- $adapter := dict "address" (printf "%s-o1-%s:50061" $name $region) "insecure" true }}
{{- if or $own.tlsSecret $.Values.regionDefaults.tlsSecret }}
{{- $_ := required "controller.adapterTlsSecret is needed for regions with a tlsSecret" $values.adapterTlsSecret }}
{{- $adapter = set (omit $adapter "insecure") "tls" (include "plateau.mutualTls" "/secrets/adapter-tls" | fromYaml) }}
{{- end }}
{{- $_ := set $adapters $region $adapter }}
{{- end }}
{{- with $values.adapterTlsSecret }}
{{- $files = append $files (dict "path" "/secrets/adapter-tls" "secret" .) }}
{{- end }}
{{- if .Values.simulator.enabled }}
{{- $_ := set $adapters "sim" (dict "address" (print $name "-sim:50051") "insecure" true) }}
{{- end }}

{{- $config := mergeOverwrite (deepCopy $values.config) (dict "store" $store "http" $http "adapters" $adapters) }}
{{- $scheme := ternary "HTTPS" "HTTP" (not (empty $values.webTlsSecret)) }}
{{- /* Not /readyz, which fails while a domain is stuck: Pause and the dashboard are needed most then. */}}
{{- $alive := dict "path" "/healthz" "port" "web" "scheme" $scheme }}
{{- $container := dict "args" (list "run" "--config" "/etc/plateau/plateau.yaml")
      "ports" (list (dict "name" "web" "containerPort" 8480))
      "startupProbe" (dict "httpGet" $alive "periodSeconds" 2 "timeoutSeconds" 2 "failureThreshold" 150)
      "livenessProbe" (dict "httpGet" $alive "periodSeconds" 20 "timeoutSeconds" 10 "failureThreshold" 6)
      "readinessProbe" (dict "httpGet" $alive "timeoutSeconds" 5) }}
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ $name }}
  labels: {{- include "plateau.labels" $self | nindent 4 }}
data:
  plateau.yaml: | {{- toYaml $config | nindent 4 }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ $name }}
  labels: {{- include "plateau.labels" $self | nindent 4 }}
spec:
  replicas: {{ $values.replicas }}
  {{- if $values.postgres.url }}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  {{- else }}
  # Two controllers with stores of their own would fight.
  strategy: {type: Recreate}
  {{- end }}
  selector:
    matchLabels: {{- include "plateau.selector" $self | nindent 6 }}
  template:
    metadata:
      labels: {{- include "plateau.labels" $self | nindent 8 }}
      annotations:
        # The controller reloads the other sections by itself.
        checksum/config: {{ pick $config "store" | toYaml | sha256sum }}
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {{- include "plateau.selector" $self | nindent 14 }}
      {{- include "plateau.pod" (dict "root" . "values" $values "container" $container "files" $files) | nindent 6 }}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ $name }}
  labels: {{- include "plateau.labels" $self | nindent 4 }}
spec:
  selector: {{- include "plateau.selector" $self | nindent 4 }}
  ports:
    - {name: web, port: 8480, targetPort: web}
  # A planning job is known only to the replica that took it.
  sessionAffinity: ClientIP
{{- if gt (int $values.replicas) 1 }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: {{ $name }}
  labels: {{- include "plateau.labels" $self | nindent 4 }}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {{- include "plateau.selector" $self | nindent 6 }}
{{- end }}
