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
container=$(buildah from --add-host demo-sim:127.0.0.1 "$image")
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
await curl --fail --noproxy '*' http://127.0.0.1:8480/healthz
has_moved_cells() {
  curl --silent --noproxy '*' --header 'Host: demo.default.svc' http://127.0.0.1:8480/metrics |
    grep '^plateau_cells_off_baseline.* [1-9]'
}
await has_moved_cells
# buildah would pass the signal on as a kill, so it goes straight to the process that buildah started.
java=$controller
while child=$(pgrep --oldest --parent "$java"); do java=$child; done
[[ $(<"/proc/$java/comm") == java ]]
kill -TERM "$java"
await grep 'Stopping; powers stay as they are' demo.log
wait "$controller" || true
# SQLite removes its journal only when it is closed in good order.
[[ -s tmp/plateau.db && ! -e tmp/plateau.db-wal ]]

# Nothing was written to the image's own files, so they may be read-only.
[[ -z $(find "$files" -xdev -user 65532 -print -quit) ]]
echo "The image runs solve, demo and the chart's demo profile, and stops cleanly."
