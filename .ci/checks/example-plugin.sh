#!/usr/bin/env bash
# Builds the example plug-ins as a third party would, outside this build, and runs them in a controller.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
started=()
trap '[ ${#started[@]} -eq 0 ] || kill "${started[@]}"; wait; rm -rf "$scratch"' EXIT

await() {
  for _ in $(seq 120); do
    ! "$@" || return 0
    kill -0 "${started[@]}"
    sleep 1
  done
  echo "gave up waiting for: $*" >&2
  return 1
}

# The example in the manual must be the one that is built.
sed -n '/^\/\*\* A guard/,/^}$/p' "$root/docs/extending.md" |
  diff - <(sed -n '/^\/\*\* A guard/,/^}$/p' "$root/examples/plugin/src/main/java/com/example/GentleCells.java")

(cd "$root" && .ci/mvn-apart install -Dmaven.test.skip=true -pl plugin -am)
cp -R "$root/examples/plugin" "$scratch/source"
(cd "$scratch/source" && "$root/.ci/mvn-apart" package)
cd "$scratch"
mkdir plugins
cp source/target/example-plugin-1.0.jar plugins

"$root/plateau" sim macro --port 0 --speed 300 >sim.log 2>&1 &
started+=($!)
await grep -Eq '(localhost|127.0.0.1):[0-9]+' sim.log
cat >plateau.yaml <<END
adapters:
  ran: {address: "$(grep -Eom1 '(localhost|127.0.0.1):[0-9]+' sim.log)"}
domains:
  city: {mode: auto}
policy:
  goal: {objective: busy-cost, trigger_load: off}
  outlook: {enabled: false}
  limits: {min_sinr_db: off, dead_band_db: 0.1}
  data: {max_age_periods: 100}
  plugins:
    gentle-cells: {max_cut_db: 0.5}
    busy-cost:
plugins: {timeout: 1m}
http: {port: 0}
END
"$root/plateau" run >run.log 2>&1 &
started+=($!)
await grep -q 'MOVED: Moving for the objective busy-cost' run.log

cycle=$(sed -n 's/.*cycle \([0-9]*\) MOVED.*/\1/p' run.log | head -1)
"$root/plateau" history --cycle "$cycle" --json >cycle.json
python3 - <<END
import json
cycle = json.load(open("cycle.json"))
cuts = [write["from_dbm"] - write["to_dbm"] for write in cycle["writes"]]
assert abs(max(cuts) - 0.5) < 1e-6, cuts
assert any(ruling["guard"] == "gentle-cells" for ruling in cycle["cycles"][0]["rulings"]), cycle
END
rm plugins/*.jar
await "$root/plateau" replay --cycle "$cycle"
