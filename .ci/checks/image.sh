#!/usr/bin/env bash
# Builds the image from the archive that distribution.sh left, and runs it: by itself, and as the chart's pods would.
# buildah's chroot isolation needs no container engine, but it sets no memory limit and cannot mount the root read-only.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
image=localhost/plateau:check
if [[ ${1:-} != apart ]]; then
  "$root/deploy/image/build" "$root"/cli/target/plateau-*.tar.gz "$image"
  # A network of its own, so that the chart's ports are free and nothing else can be reached.
  exec unshare --net bash "$0" apart
fi
ip link set lo up

scratch=$(mktemp -d)
hosts=(--add-host={demo-sim,example-o1-north,example-o1-south,kafka.example,oss.example}:127.0.0.1)
container=$(buildah from "${hosts[@]}" "$image")
trap 'kill $(jobs -p) 2>/dev/null || true; wait; buildah rm "$container" >/dev/null; rm -rf "$scratch"' EXIT
cd "$scratch"
chmod 755 .
mkdir -m 1777 tmp state
mkdir config secrets cells
files=$(buildah mount "$container")
chart=$files/opt/plateau/deploy/helm/plateau
run=(buildah run --isolation chroot --cap-drop all --volume "$PWD/tmp:/tmp"
  --volume "$PWD/state:/state" --volume "$PWD/config:/etc/plateau:ro" --volume "$PWD/secrets:/secrets:ro"
  --volume "$PWD/cells:/cells:ro")

await() {
  local deadline=$((SECONDS + 120))
  until "$@" >/dev/null 2>&1; do
    ((SECONDS < deadline)) || { echo "gave up waiting for: $*"; tail ./*.log; exit 1; }
    sleep 1
  done
}

# has_metric SERVER PATTERN CURL_OPTION...
has_metric() {
  curl --silent --noproxy '*' "${@:3}" "$1/metrics" | grep "$2"
}

# rendered PROFILE KIND NAME TEMPLATE: a part of one of the chart's objects.
rendered() {
  helm template "$1" "$chart" --values "$chart/values-$1.yaml" |
    kubectl annotate --local -f - read=yes -o go-template="{{if and (eq .kind \"$2\") (eq .metadata.name \"$3\")}}$4{{end}}"
}

# start PROFILE KIND NAME: runs that workload's command in the background.
start() {
  local arguments
  mapfile -t arguments < <(rendered "$@" '{{range (index .spec.template.spec.containers 0).args}}{{println .}}{{end}}')
  "${run[@]}" "$container" -- plateau "${arguments[@]}" >"$3.log" 2>&1 &
}

[[ $(buildah inspect --format '{{.OCIv1.Config.Entrypoint}}' "$container") == '[plateau]' ]]
[[ $("${run[@]}" "$container" -- id -u) == 65532 ]]

"${run[@]}" --env 'PLATEAU_JAVA_OPTS=-XX:MaxRAM=1g -XX:+PrintCommandLineFlags' "$container" -- plateau solve macro >solved
grep OPTIMAL solved
grep -q "MaxHeapSize=$((768 << 20)) " solved
"${run[@]}" "$container" -- plateau demo macro --cycles 4 --pace 0 --no-browser |
  awk '{ print } $1 == 0 { start = $2 } $1 == 4 { end = $2 } END { exit !(end > 0 && end < 0.9 * start) }'

rendered demo ConfigMap demo '{{index .data "plateau.yaml"}}' >config/plateau.yaml
start demo Deployment demo
controller=$!
start demo Deployment demo-sim
await has_metric http://127.0.0.1:8480 '^plateau_cells_off_baseline.* [1-9]' --header 'Host: demo.default.svc'
curl --fail --silent --noproxy '*' http://127.0.0.1:8480/healthz >/dev/null
# buildah would pass the signal on as a kill, so it goes straight to the process that buildah started.
java=$controller
while child=$(pgrep --oldest --parent "$java"); do java=$child; done
[[ $(<"/proc/$java/comm") == java ]]
kill -TERM "$java"
await grep 'Stopping; powers stay as they are' demo.log
wait "$controller" || true
# SQLite removes its journal only when it is closed in good order.
[[ -s tmp/plateau.db && ! -e tmp/plateau.db-wal ]]

# The example profile, with one certificate for every part. Its database is swapped for a file, and its Kafka is absent.
mkdir secrets/{postgres,tokens,web-tls,adapter-tls,tls,smo}
openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc -subj /CN=check -keyout tls.key -out tls.crt \
  -addext subjectAltName=DNS:example-o1-north,IP:127.0.0.1 2>/dev/null
cp tls.crt ca.crt
for folder in secrets/*; do install -m 444 tls.key tls.crt ca.crt "$folder"; done
for secret in postgres/password tokens/{noc,prometheus} smo/{kafka-password,oss-token}; do
  openssl rand -hex 32 >"secrets/$secret"
done
printf 'cell,prbs,prb_bandwidth_khz,power_dbm,knob_dn\nA,100,180,46,ManagedElement=1\n' >cells/cells.csv
rendered example ConfigMap example-o1-north '{{index .data "o1.yaml"}}' >config/o1.yaml
rendered example ConfigMap example '{{index .data "plateau.yaml"}}' >config/plateau.yaml
"${run[@]}" "$container" -- plateau check --config /etc/plateau/plateau.yaml
sed -i '/^store:/,$c store: {file: /tmp/example.db}' config/plateau.yaml
start example Deployment example-o1-north
await has_metric http://127.0.0.1:9464 '^plateau_o1_kafka_up 0'
start example Deployment example
await has_metric https://127.0.0.1:8480 '^plateau_adapter_up.*"north".* 1' \
  --cacert ca.crt --oauth2-bearer "$(<secrets/tokens/prometheus)"

# Nothing was written to the image's own files, so they may be read-only.
[[ -z $(find "$files" -xdev -user 65532 -print -quit) ]]
echo "The image runs solve, demo and the chart's two profiles, and stops cleanly."
