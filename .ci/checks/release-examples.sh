#!/usr/bin/env bash
# Builds the latest release's examples and its manual's Java, unchanged, against this build, and runs them.
# Its Python adapter keeps its own contract, and a controller must move its offsets and restore them.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
release=$root/cli/src/test/release/e765c2a
scratch=$(mktemp -d)
started=()
trap '[ ${#started[@]} -eq 0 ] || kill "${started[@]}"; wait; rm -rf "$scratch"' EXIT
python=${PLATEAU_PYTHON:-python3}
export PLATEAU_JAVA_OPTS=-XX:TieredStopAtLevel=1 PYTHONPATH=examples/python-adapter

await() {
  for _ in $(seq 600); do
    ! grep -qs "$1" "$2" || return 0
    kill -0 "${started[@]}"
    sleep 0.2
  done
  echo "gave up waiting for: $1" | cat - "$2" >&2
  return 1
}

"$root/plateau" --version
classpath="$root/target/launcher/current/lib/*:classes"
cd "$scratch"
tar -xzf "$release/examples.tar.gz"
javac -J-XX:TieredStopAtLevel=1 -proc:none -cp "$classpath" -d classes examples/*/src/main/java/com/example/*.java "$release/Manual.java"
java -cp "$classpath" com.example.SolveExample | grep -xF 'OPTIMAL: peak load 0.658 -> 0.337'
java -XX:TieredStopAtLevel=1 -cp "$classpath" Manual "$release/case" | tail -n 1

mkdir plugins
jar -cf plugins/example.jar -C classes com -C examples/plugin/src/main/resources .
"$root/plateau" solve macro --objective busy-cost --objective-option exponent=6 --no-analysis | grep FEASIBLE

examples/python-adapter/generate
# The example's two users leave an offset nothing to move, so it gets a street of them.
"$python" - >python.log <<'END' &
from pathlib import Path
from contract import Adapter, Epochs, Sample, serve
from example import TwoCells

class Street(TwoCells):
    def measurements(self, period):
        east = [Sample(450, [(0, -90 - step / 20), (1, -100 + step / 20)]) for step in range(100)]
        west = [Sample(170, [(1, -90 - step / 20), (0, -100 + step / 20)]) for step in range(100)]
        return super().measurements(period)[0], east + west

server, address = serve(Adapter(Street(), Epochs(Path("epochs.json"))), 0)
print("Listening on", address, flush=True)
server.wait_for_termination()
END
started+=($!)
java -cp "$classpath" com.example.ExampleAdapter 0 >java.log &
started+=($!)
for log in java.log python.log; do
  await '^Listening on' $log
  address=$(sed -n 's/^Listening on //p' $log)
  "$root/plateau" conformance "$address" --allow-writes >findings || { cat findings; exit 1; }
done
grep -iE 'pass.* offset-write' findings

cat >plateau.yaml <<END
adapters:
  ran: {address: "$address"}
domains:
  pair: {mode: auto, poll: 1s}
policy:
  goal: {objective: peak, trigger_load: off}
  outlook: {enabled: false}
  limits: {max_offset_db: 3, max_step_db: 3, min_sinr_db: off}
  plugins:
    gentle-cells: {max_cut_db: 0.5}
plugins: {timeout: 1m}
http: {port: 0}
END
"$root/plateau" run >run.log 2>&1 &
started+=($!)
await 'cycle 1 ' run.log

# Asks the adapter itself, in its own contract's words, whether any offset is off 0.
offsets_are() {
  "$python" - "$address" "$1" <<'END'
import sys, time, grpc, ran_pb2, ran_pb2_grpc
adapter = ran_pb2_grpc.RanAdapterStub(grpc.insecure_channel(sys.argv[1]))
for _ in range(150):
    offsets = [relation.offset_db for chunk in adapter.ReadRelations(ran_pb2.ReadRelationsRequest()) for relation in chunk.relations]
    if len(offsets) == 2 and sum(offsets) == 0 and any(offsets) == (sys.argv[2] == "moved"):
        sys.exit()
    time.sleep(0.2)
sys.exit(f"the offsets are {offsets}, and should be {sys.argv[2]}")
END
}
offsets_are moved
"$root/plateau" restore
offsets_are back
