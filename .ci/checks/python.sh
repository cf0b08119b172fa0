#!/usr/bin/env bash
# Lints and type-checks all Python, runs the benchmark's tools once, and runs the Python adapter through conformance.
set -euo pipefail
cd "$(dirname "$0")/../.."
python=${PLATEAU_PYTHON:-python3}
scratch=$(mktemp -d)
adapter=
trap '[ -z "$adapter" ] || kill "$adapter"; rm -rf "$scratch"' EXIT
export PYTHONDONTWRITEBYTECODE=1 PYTHONPATH=$PWD/target/python-contract

examples/python-adapter/generate "$PYTHONPATH"
mapfile -t sources < <(find . -name target -prune -o -name '*.py' -print)
"$python" -m ruff check --no-cache "${sources[@]}"
"$python" -m ruff format --no-cache --check "${sources[@]}"
"$python" -m mypy --config-file .ci/mypy.ini "${sources[@]}"

# The checker must accept Plateau's plan, find it as good as the baseline's, and refuse one that misstates a load.
"$python" bench/tools/make_case.py macro "$scratch/case" --side 2
./plateau solve "$scratch/case" --out "$scratch/plan.csv" >/dev/null
"$python" bench/tools/check_plan.py "$scratch/case" "$scratch/plan.csv" >"$scratch/ours.json"
"$python" bench/tools/baseline.py "$scratch/case" >"$scratch/theirs.json"
"$python" -c 'import json, sys; a, b = (json.load(open(f))["peak"] for f in sys.argv[1:]); sys.exit(abs(a - b) > 1e-4)' \
  "$scratch"/{ours,theirs}.json
awk -F, -v OFS=, 'NR == 2 { $5 += 0.01 } 1' "$scratch/plan.csv" >"$scratch/wrong.csv"
{ "$python" bench/tools/check_plan.py "$scratch/case" "$scratch/wrong.csv" || true; } | grep -q 'a load is misstated'

: >"$scratch/output"
"$python" -u examples/python-adapter/example.py 0 "$scratch/epochs.json" >"$scratch/output" &
adapter=$!
for _ in $(seq 600); do
  address=$(sed -n 's/^Listening on //p' "$scratch/output")
  [ -z "$address" ] || break
  kill -0 "$adapter"
  sleep 0.1
done
./plateau conformance "$address" --allow-writes | tee "$scratch/findings"
# The one warning is for reflection, which needs a further package.
grep -q '58 passed, 0 failed, 1 warned, 0 skipped' "$scratch/findings"
