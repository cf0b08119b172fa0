#!/usr/bin/env bash
# Runs netconfd behind its own sshd, which also serves SFTP, on a loopback port until standard input closes.
# Usage: serve.sh FOLDER PORT [netconfd options]. FOLDER holds startup.xml, and gets client_key, known_hosts and logs.
# It may also hold a host_key, and more_sshd_config.
set -euo pipefail
modules=$(cd "$(dirname "$0")" && pwd)
cd "$1"
port=$2
shift 2

[[ -f host_key ]] || ssh-keygen -q -t ed25519 -N '' -f host_key
ssh-keygen -q -t ed25519 -N '' -f client_key
echo "[127.0.0.1]:$port $(cat host_key.pub)" >known_hosts
cat >sshd_config <<CONFIG
ListenAddress 127.0.0.1:$port
HostKey $PWD/host_key
AuthorizedKeysFile $PWD/client_key.pub
PasswordAuthentication no
KbdInteractiveAuthentication no
DisableForwarding yes
StrictModes no
PidFile none
Subsystem netconf /usr/sbin/netconf-subsystem --ncxserver-sockname=$port@$PWD/socket
Subsystem sftp internal-sftp
# A login shell's start-up files can be slow, and can print into the session.
SetEnv HOME=$PWD
CONFIG
[[ ! -f more_sshd_config ]] || cat more_sshd_config >>sshd_config

loads=()
for module in element unit carrier central cell relation lte saving; do
  loads+=("--module=$modules/lab-$module.yang")
done

trap 'kill $(jobs -p) 2>/dev/null; wait' EXIT
HOME=$PWD /usr/sbin/netconfd --modpath="$modules:/usr/share/yuma/modules" "${loads[@]}" \
  --startup="$PWD/startup.xml" --superuser="$(id -un)" --port="$port" \
  --ncxserver-sockname="$PWD/socket" "$@" >netconfd.log 2>&1 &
/usr/sbin/sshd -D -e -f "$PWD/sshd_config" 2>sshd.log &

until [[ -S socket ]] && grep -q 'Server listening' sshd.log; do
  if (($(jobs -pr | wc -l) < 2)); then
    cat netconfd.log sshd.log
    exit 1
  fi
  sleep 0.05
done
echo ready
cat >/dev/null
