#!/usr/bin/env bash
# Builds the example adapter as a vendor would, outside this build, and runs it through conformance.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
adapter=
trap '[ -z "$adapter" ] || kill "$adapter"; rm -rf "$scratch"' EXIT

(cd "$root" && .ci/mvn-apart install -Dmaven.test.skip=true -pl adapters/sdk -am)
cp -R "$root/examples/adapter" "$scratch/adapter"
cd "$scratch/adapter"
"$root/.ci/mvn-apart" compile
: >output
java -cp 'target/classes:target/dependency/*' com.example.ExampleAdapter 0 >output &
adapter=$!
for _ in $(seq 600); do
  address=$(sed -n 's/^Listening on //p' output)
  [ -z "$address" ] || break
  kill -0 "$adapter"
  sleep 0.1
done

"$root/plateau" conformance "$address" --allow-writes | tee findings
grep -q '0 failed, 0 warned, 0 skipped' findings
