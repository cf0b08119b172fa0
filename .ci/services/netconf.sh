# Debian's netconfd and OpenSSH, for the O1 adapter's tests. Each test starts its own pair on a loopback port with
# adapters/o1/src/test/netconf/serve.sh, because they need different datastores, framings and contents.
if [[ ! -x /usr/sbin/netconfd || ! -x /usr/sbin/sshd ]] || ! command -v ssh >/dev/null; then
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends netconfd openssh-server openssh-client
fi
# As root, sshd needs this folder, which otherwise only its system service makes.
[[ $EUID != 0 ]] || mkdir -p /run/sshd
