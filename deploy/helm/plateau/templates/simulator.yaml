{{- if .Values.simulator.enabled }}
{{- $name := print .Release.Name "-sim" }}
{{- $self := list . "simulator" }}
{{- $args := concat (list "sim") (toStrings .Values.simulator.args) (list "--host" "0.0.0.0" "--insecure") }}
{{- $container := include "plateau.adapterProbes" . | fromYaml
      | merge (dict "args" $args "ports" (list (dict "name" "grpc" "containerPort" 50051))) }}
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ $name }}
  labels: {{- include "plateau.labels" $self | nindent 4 }}
spec:
  strategy: {type: Recreate}
  selector:
    matchLabels: {{- include "plateau.selector" $self | nindent 6 }}
  template:
    metadata:
      labels: {{- include "plateau.labels" $self | nindent 8 }}
    spec:
      {{- include "plateau.pod" (dict "root" . "values" .Values.simulator "container" $container) | nindent 6 }}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ $name }}
  labels: {{- include "plateau.labels" $self | nindent 4 }}
spec:
  selector: {{- include "plateau.selector" $self | nindent 4 }}
  ports:
    - {name: grpc, port: 50051}
{{- end }}
