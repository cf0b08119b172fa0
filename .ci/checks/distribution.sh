#!/usr/bin/env bash
# Builds the archive and the library artifacts, then runs the demo and the README's commands from the archive, outside the source tree.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cd "$root"
mvn -B -q package -Prelease -Dmaven.test.skip=true -pl cli -am
ls solver/target/plateau-solver-*-sources.jar solver/target/plateau-solver-*-javadoc.jar
tar -xzf cli/target/plateau-*.tar.gz -C "$scratch" --strip-components 1

cd "$scratch"
ls etc/plateau.yaml etc/plateau.service etc/alerts.yaml
ls proto/src/main/protobuf/plateau/ran/v1/ran.proto docs/javadoc/dev/plateau/{solver/Solver,plugin/Guard,adapter/sdk/Ran}.html
javac -proc:none -cp 'libexec/lib/*' -d classes examples/*/src/main/java/com/example/*.java

python3 "$root/.ci/links.py" "$root"
python3 "$root/.ci/links.py" .
# The check must be able to fail.
mv docs/glossary.md glossary
{ python3 "$root/.ci/links.py" . 2>&1 || true; } | grep -F 'docs/glossary.md leads nowhere' >/dev/null

bash -n share/bash-completion/completions/plateau
bin/plateau demo --cycles 8 --pace 0 --no-browser | tee output
awk '$1 == 0 { start = $2 } $1 == 8 { end = $2 } END { exit !(start > 0.9 && end > 0 && end < 0.6) }' output

libexec/archive-classes
PLATEAU_JAVA_OPTS=-Xlog:class+load bin/plateau --version | grep -F 'cli.Main source: shared objects file' >/dev/null

# Exit code 3 is a plan that leaves a cell overloaded.
mapfile -t commands < <(sed -z 's/\\\n//g' README.md | grep -E '^\./plateau (import|solve|scenario) ')
((${#commands[@]} >= 5))
for command in "${commands[@]}"; do
  bash -c "$command" >output 2>&1 || [[ $? == 3 ]] || { echo "$command" | cat - output; exit 1; }
done
ls case/periods.csv order/{changes.csv,backout.csv,report.html}
