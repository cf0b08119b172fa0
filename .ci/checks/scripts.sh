#!/usr/bin/env bash
# Lints the shell scripts, and the C++ that the benchmark runs in ns-3.
set -euo pipefail
cd "$(dirname "$0")/../.."

grep -rlZE --exclude-dir={target,.git} '^(#!/usr/bin/env bash|# shellcheck shell=)' . | xargs -0 shellcheck -x -S warning
g++ -std=c++17 -fsyntax-only -Wall -Wextra -Werror bench/ns3/lte_load.cc
