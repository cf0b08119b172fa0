#!/usr/bin/env bash
# Builds the example plug-ins as a third party would, outside this build, and runs them in solve and in controllers.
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

# The lever is short, and Plateau knows nothing of it.
[ "$(wc -l <"$root/examples/plugin/src/main/java/com/example/Boost.java")" -lt 150 ]
if grep -rE '"boost"|dataBoostDb|boost_db' "$root"/*/src/main "$root"/adapters/*/src/main; then
  echo "Plateau's own code names the example's lever" >&2
  exit 1
fi

(cd "$root" && .ci/mvn-apart install -Dmaven.test.skip=true -pl plugin,adapters/sdk -am)
cd "$scratch"
cp -R "$root/examples/plugin" source
cp -R "$root/examples/adapter" adapter
(cd source && "$root/.ci/mvn-apart" package)
(cd adapter && "$root/.ci/mvn-apart" compile)
mkdir plugins
cp source/target/example-plugin-1.0.jar plugins

# Every run here is short, so the optimising compiler would only cost time.
export PLATEAU_JAVA_OPTS=-XX:TieredStopAtLevel=1

java "$PLATEAU_JAVA_OPTS" -cp 'adapter/target/classes:adapter/target/dependency/*' com.example.ExampleAdapter 0 >adapter.log &
started+=($!)

# The lever in solve. North is overloaded, mostly by noise, and already has a boost of 1 dB.
mkdir case
cat >case/cells.csv <<END
cell,prbs,prb_bandwidth_khz,power_dbm,min_power_dbm,step_db,data_offset_db
north,100,180,43,37,1,1
south,100,180,43,37,1,0
END
cat >case/samples.csv <<END
serving_cell,serving_rsrp_dbm,demand_kbps,n1_cell,n1_rsrp_dbm
north,-96,22000,south,-99
north,-118,30000,,
south,-91,22000,north,-98
END
"$root/plateau" solve case --levers power,boost --work-order order --json >solve.json
"$root/plateau" evaluate case --levers boost --plan order/plan.csv --json >evaluate.json
grep -q '^north,,dataBoostDb,1,3,' order/changes.csv
grep -q '^north,,dataBoostDb,3,1,' order/backout.csv
grep -qF '{"id":"boost","unit":"dB","after":[3.0,0.0],"change":[2.0,0.0]}' order/report.html
python3 - <<END
import csv, json, math
solved, evaluated = json.load(open("solve.json")), json.load(open("evaluate.json"))
assert [row["boost_db"] for row in csv.DictReader(open("order/plan.csv"))] == ["3", "0"]
assert solved["peak"] < 1 < solved["peak_before"], solved
for key in "peak_before", "peak", "throughput_kbps", "energy_ratio":
    assert math.isclose(solved[key], evaluated[key], rel_tol=1e-4), (key, solved[key], evaluated[key])
END

# The lever in a controller, on the example adapter.
await grep -q '^Listening on' adapter.log
mkdir lever
cd lever
cat >plateau.yaml <<END
adapters:
  ran: {address: "$(sed -n 's/^Listening on //p' ../adapter.log)"}
domains:
  city: {mode: approve, poll: 1s}
policy:
  levers: [boost]
  outlook: {enabled: false}
  data: {max_age_periods: 100}
  plugins:
    boost:
plugins: {folder: ../plugins, timeout: 1m}
http: {port: 0}
END
"$root/plateau" run >run.log 2>&1 &
started+=($!)
await grep -q 'cycle 1 PROPOSED' run.log
"$root/plateau" approve city 1 --url "$(sed -n 's/.*The dashboard is at //p' run.log)"
await grep -q 'MOVED: Proposal 1' run.log
"$root/plateau" restore
"$root/plateau" history --cell north --json >north.json
# A write counts as applied once it has been read back from the adapter.
python3 - <<END
import json
writes = sorted(json.load(open("north.json"))["writes"], key=lambda write: write["cycle"])
found = [[write[key] for key in ("purpose", "parameter", "from", "to", "status")] for write in writes]
assert found == [["plan", "dataBoostDb", 0, 2, "applied"], ["restore", "dataBoostDb", 2, 0, "applied"]], found
END
cd ..

# The guard and the cost in a controller, on the simulator.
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
