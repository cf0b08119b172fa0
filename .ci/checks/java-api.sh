#!/usr/bin/env bash
# Compares the promised Java packages with each release's, which are kept in the tree so that no history is needed.
set -euo pipefail
cd "$(dirname "$0")/../.."
japicmp=target/japicmp-0.23.1-jar-with-dependencies.jar
[[ -f $japicmp ]] || mvn -B -q -N dependency:copy -DoutputDirectory=target \
  -Dartifact=com.github.siom79.japicmp:japicmp:0.23.1:jar:jar-with-dependencies

mvn -B -q package -Dmaven.test.skip=true -pl cli -am
ours=$(printf '%s;' cli/target/lib/plateau-*.jar)
libraries=$(printf '%s:' cli/target/lib/*.jar)

compare() {
  java -jar "$japicmp" --old "$1" --new "${2%;}" --old-classpath "$libraries" --new-classpath "$libraries" \
    --include "$(paste -sd ';' .ci/promised-packages)" --include-exclusively --only-incompatible \
    --error-on-binary-incompatibility --error-on-source-incompatibility
}

for release in cli/src/test/release/*/api.jar; do
  compare "$release" "$ours"
  # The check must be able to fail: without the solver, it has to name what is gone.
  if found=$(compare "$release" "$(tr ';' '\n' <<<"$ours" | grep -v plateau-solver | paste -sd ';')" 2>&1) ||
    [[ $found != *dev.plateau.solver.Solver*CLASS_REMOVED* ]]; then
    echo "japicmp did not notice that the solver was missing" >&2
    exit 1
  fi
done
