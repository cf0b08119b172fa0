# shellcheck shell=bash
# promtool, for the tests of the metrics and the alert rules. Debian's package is only unpacked, because installing
# it would also start a Prometheus server.
if ! command -v promtool >/dev/null; then
  promtool_home=$PWD/target/promtool
  if [[ ! -x $promtool_home/usr/bin/promtool ]]; then
    mkdir -p "$promtool_home"
    (
      cd "$promtool_home" || exit
      apt-get download -qq prometheus || { apt-get update -qq && apt-get download -qq prometheus; }
      dpkg-deb -x prometheus_*.deb .
    )
  fi
  export PATH=$PATH:$promtool_home/usr/bin
fi
