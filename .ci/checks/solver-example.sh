#!/usr/bin/env bash
# Builds examples/solver outside this build, against the solver artifact alone, and checks what it prints.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

(cd "$root" && .ci/mvn-apart install -Dmaven.test.skip=true -pl solver -am)
cp -R "$root/examples/solver/." "$scratch"
cd "$scratch"
"$root/.ci/mvn-apart" compile
java -cp 'target/classes:target/dependency/*' com.example.SolveExample | tee output

# The peaks come from tools other than the solver: a fixed-point iteration, and a search over the power difference.
grep -qxF 'OPTIMAL: peak load 0.658 -> 0.337' output
