# shellcheck shell=bash
# What the checks of the image and the chart need: buildah and mmdebstrap from Debian, and the rest from conda-forge.
if ! hash buildah mmdebstrap ip curl openssl 2>/dev/null; then
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    buildah mmdebstrap iproute2 curl openssl >/dev/null
fi
if ! hash helm kubectl kube-apiserver etcd 2>/dev/null; then
  [[ -x target/kubernetes/bin/helm ]] || micromamba create -q -y -p "$PWD/target/kubernetes" -c conda-forge \
    kubernetes-helm kubernetes-client kubernetes-server etcd
  export PATH=$PATH:$PWD/target/kubernetes/bin
fi
