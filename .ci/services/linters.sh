# shellcheck shell=bash
# ShellCheck, and a compiler with ns-3's headers, for .ci/checks/scripts.sh.
if ! hash shellcheck g++ 2>/dev/null || [[ ! -f /usr/include/ns3/lte-module.h ]]; then
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    shellcheck g++ libns3-dev libgsl-dev >/dev/null
fi
