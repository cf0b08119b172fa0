{{- if .Values.monitoring.enabled }}
{{- $controller := .Values.controller }}
{{- $labels := include "plateau.labels" (list . "monitoring") | fromYaml | merge (deepCopy .Values.monitoring.labels) }}
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ .Release.Name }}
  labels: {{- toYaml $labels | nindent 4 }}
spec:
  selector:
    matchLabels: {{- include "plateau.selector" (list . "controller") | nindent 6 }}
  endpoints:
    - port: web
      # The alerts look for this job.
      relabelings:
        - {targetLabel: job, replacement: plateau}
      {{- with $controller.webTlsSecret }}
      scheme: https
      tlsConfig:
        serverName: {{ $.Release.Name }}.{{ $.Release.Namespace }}.svc
        ca:
          secret: {name: {{ . | quote }}, key: ca.crt}
      {{- end }}
      {{- with $controller.tokens.roles }}
      {{- if not (hasKey . $.Values.monitoring.token) }}
      {{- fail (printf "monitoring.token is %q, which is not in controller.tokens.roles" $.Values.monitoring.token) }}
      {{- end }}
      authorization:
        credentials: {name: {{ $controller.tokens.secret | quote }}, key: {{ $.Values.monitoring.token | quote }}}
      {{- end }}
{{- if .Values.regions }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ .Release.Name }}-o1
  labels: {{- toYaml $labels | nindent 4 }}
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: plateau
      app.kubernetes.io/instance: {{ .Release.Name | quote }}
    matchExpressions:
      - {key: plateau.dev/region, operator: Exists}
  endpoints:
    - port: metrics
{{- end }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: {{ .Release.Name }}
  labels: {{- toYaml $labels | nindent 4 }}
spec: {{- .Files.Get "alerts.yaml" | required "the chart's alerts.yaml is missing" | nindent 2 }}
{{- end }}
