{{- range $region, $own := .Values.regions }}
{{- $name := printf "%s-o1-%s" $.Release.Name $region }}
{{- $self := list $ (print "o1-" $region) }}
{{- $values := mergeOverwrite (deepCopy $.Values.regionDefaults) (deepCopy $own) }}
{{- $settings := mergeOverwrite $values.settings (dict "listen" "0.0.0.0:50061" "state_folder" "/state") }}
{{- $files := list (dict "path" "/etc/plateau" "configMap" $name) }}
{{- $ports := list (dict "name" "grpc" "containerPort" 50061) }}

{{- with $values.cellsConfigMap }}
{{- $files = append $files (dict "path" "/cells" "configMap" .) }}
{{- else }}
{{- $_ := required (printf "regions.%s needs a cellsConfigMap, or a volume with its cell list" $region) (first $values.volumes) }}
{{- end }}
{{- if $values.tlsSecret }}
{{- $_ := set $settings "tls" (include "plateau.mutualTls" "/secrets/tls" | fromYaml) }}
{{- $files = append $files (dict "path" "/secrets/tls" "secret" $values.tlsSecret) }}
{{- else if $.Values.insecure }}
{{- $_ := set $settings "insecure" true }}
{{- else }}
{{- fail (printf "regions.%s.tlsSecret is needed, or insecure: true" $region) }}
{{- end }}
{{- with dig "input" "kafka" nil $settings }}
{{- $_ := set . "metrics" "0.0.0.0:9464" }}
{{- $ports = append $ports (dict "name" "metrics" "containerPort" 9464) }}
{{- end }}

{{- $container := include "plateau.adapterProbes" $ | fromYaml
      | merge (dict "args" (list "adapter" "o1" "--config" "/etc/plateau/o1.yaml") "ports" $ports) }}
{{- /* Named as a StatefulSet would name it, so that one left by such a set is taken over with its contents. */}}
{{- $claim := printf "state-%s-0" $name }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ $name }}
  labels: {{- include "plateau.labels" $self | nindent 4 }}
data:
  o1.yaml: | {{- toYaml $settings | nindent 4 }}
---
# Not a StatefulSet, whose pod is never replaced while its node is dead. Two pods cannot both serve: the volume
# attaches to one node, and there the adapter locks its epochs.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ $name }}
  labels: {{- include "plateau.labels" $self | nindent 4 }}
spec:
  replicas: 1
  strategy: {type: Recreate}
  selector:
    matchLabels: {{- include "plateau.selector" $self | nindent 6 }}
  template:
    metadata:
      labels: {{- include "plateau.labels" $self | nindent 8 }}
      annotations:
        checksum/config: {{ toYaml $settings | sha256sum }}
    spec:
      {{- include "plateau.pod" (dict "root" $ "values" $values "container" $container "files" $files "claim" $claim) | nindent 6 }}
{{- if not (lookup "v1" "PersistentVolumeClaim" $.Release.Namespace $claim) }}
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: {{ $claim }}
  labels: {{- include "plateau.labels" $self | nindent 4 }}
  annotations: {helm.sh/resource-policy: keep}
spec:
  accessModes: [ReadWriteOnce]
  {{- with $values.storage.className }}
  storageClassName: {{ . | quote }}
  {{- end }}
  resources:
    requests: {storage: {{ $values.storage.size }}}
{{- end }}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ $name }}
  labels: {{- include "plateau.labels" $self | nindent 4 }}
    plateau.dev/region: {{ $region | quote }}
spec:
  selector: {{- include "plateau.selector" $self | nindent 4 }}
  ports:
    {{- range $ports }}
    - {name: {{ .name }}, port: {{ .containerPort }}}
    {{- end }}
{{- end }}
