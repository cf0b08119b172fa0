{{/* The next two take a list: the root context, and a component's name. */}}
{{- define "plateau.selector" -}}
app.kubernetes.io/name: plateau
app.kubernetes.io/instance: {{ (first .).Release.Name | quote }}
app.kubernetes.io/component: {{ last . }}
{{- end }}

{{- define "plateau.labels" -}}
{{ include "plateau.selector" . }}
app.kubernetes.io/version: {{ (first .).Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ (first .).Release.Service }}
{{- end }}

{{/*
A pod's spec, as the "restricted" Pod Security Standard wants it. It takes:
  root       the root context
  values     the component's values
  container  the container's own keys
  files      ConfigMaps and Secrets to mount: each a path, and a configMap or a secret
  claim      a PersistentVolumeClaim to mount at /state
*/}}
{{- define "plateau.pod" -}}
{{- $image := .root.Values.image -}}
automountServiceAccountToken: false
enableServiceLinks: false
# Time for a write under way to be read back and recorded.
terminationGracePeriodSeconds: 60
securityContext:
  runAsNonRoot: true
  runAsUser: 65532
  runAsGroup: 65532
  fsGroup: 65532
  seccompProfile: {type: RuntimeDefault}
{{- with $image.pullSecrets }}
imagePullSecrets:
  {{- range . }}
  - name: {{ . | quote }}
  {{- end }}
{{- end }}
{{- with pick .values "nodeSelector" "tolerations" }}
{{ toYaml . }}
{{- end }}
{{- $files := .files | default list }}
{{- range .values.secrets }}
{{- $files = append $files (dict "path" (print "/secrets/" .) "secret" .) }}
{{- end }}
containers:
  - name: plateau
    image: {{ printf "%s:%s" $image.repository (toString ($image.tag | default .root.Chart.AppVersion)) | quote }}
    imagePullPolicy: {{ $image.pullPolicy }}
    {{- toYaml .container | nindent 4 }}
    env:
      # Java before 25 misses the limit on many kernels from 6.12, and sizes its heap by the node.
      - name: MEMORY_LIMIT
        valueFrom: {resourceFieldRef: {resource: limits.memory}}
      - {name: PLATEAU_JAVA_OPTS, value: {{ print "-XX:MaxRAM=$(MEMORY_LIMIT) " (.values.javaOptions | default "") | quote }}}
    resources: {{- toYaml .values.resources | nindent 6 }}
    terminationMessagePolicy: FallbackToLogsOnError
    securityContext:
      allowPrivilegeEscalation: false
      readOnlyRootFilesystem: true
      capabilities: {drop: [ALL]}
    volumeMounts:
      - {name: tmp, mountPath: /tmp}
      {{- range $n, $file := $files }}
      - {name: files-{{ $n }}, mountPath: {{ $file.path | quote }}, readOnly: true}
      {{- end }}
      {{- if .claim }}
      - {name: state, mountPath: /state}
      {{- end }}
      {{- with .values.volumeMounts }}
      {{- toYaml . | nindent 6 }}
      {{- end }}
volumes:
  - {name: tmp, emptyDir: {}}
  {{- with .claim }}
  - {name: state, persistentVolumeClaim: {claimName: {{ . }}}}
  {{- end }}
  {{- range $n, $file := $files }}
  - name: files-{{ $n }}
    {{- if $file.secret }}
    secret: {secretName: {{ $file.secret | quote }}, defaultMode: 0440}
    {{- else }}
    configMap: {name: {{ $file.configMap | quote }}}
    {{- end }}
  {{- end }}
  {{- with .values.volumes }}
  {{- toYaml . | nindent 2 }}
  {{- end }}
{{- end }}

{{/* An adapter's probes. The kubelet has no client certificate, so it can only see that the port is open. */}}
{{- define "plateau.adapterProbes" -}}
startupProbe: {tcpSocket: {port: grpc}, periodSeconds: 2, failureThreshold: 150}
readinessProbe: {tcpSocket: {port: grpc}}
livenessProbe: {tcpSocket: {port: grpc}, periodSeconds: 20, failureThreshold: 6}
{{- end }}

{{/* The TLS settings for a Secret of type kubernetes.io/tls, with a ca.crt, that is mounted at this path. */}}
{{- define "plateau.mutualTls" -}}
{ca_file: {{ . }}/ca.crt, cert_file: {{ . }}/tls.crt, key_file: {{ . }}/tls.key}
{{- end }}
