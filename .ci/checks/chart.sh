#!/usr/bin/env bash
# Installs the Helm chart against a real kube-apiserver. There is no node, so no pod runs: image.sh runs their commands.
set -euo pipefail
# A network of its own, so that the usual ports are free and nothing else can be reached.
[[ ${1:-} == apart ]] || exec unshare --net bash "$0" apart
ip link set lo up

chart=$(cd "$(dirname "$0")/../../deploy/helm/plateau" && pwd)
scratch=$(mktemp -d)
trap '{ kill -KILL $(jobs -p); wait; } 2>/dev/null || true; rm -rf "$scratch"' EXIT
cd "$scratch"
cp -RL "$chart" plateau
export KUBECONFIG=$scratch/kubeconfig KUBECACHEDIR=$scratch/cache HELM_CACHE_HOME=$scratch/cache

token=$(openssl rand -hex 16)
echo "$token,check,1,system:masters" >tokens.csv
openssl genrsa -out accounts.key 2048 2>/dev/null
etcd --data-dir etcd >etcd.log 2>&1 &
kube-apiserver --etcd-servers http://127.0.0.1:2379 --cert-dir certs --token-auth-file tokens.csv \
  --bind-address 127.0.0.1 --advertise-address 127.0.0.1 --endpoint-reconciler-type none \
  --service-cluster-ip-range 10.0.0.0/24 --service-account-issuer https://localhost \
  --service-account-key-file accounts.key --service-account-signing-key-file accounts.key >apiserver.log 2>&1 &
{
  kubectl config set-cluster check --server https://127.0.0.1:6443 --certificate-authority certs/apiserver.crt
  kubectl config set-credentials check --token "$token"
  kubectl config set-context check --cluster check --user check --namespace ran
  kubectl config use-context check
} >/dev/null
until kubectl get --raw /readyz >/dev/null 2>&1; do
  ((SECONDS < 180)) || { tail etcd.log apiserver.log; exit 1; }
  sleep 1
done

kubectl create namespace ran
kubectl label namespace ran pod-security.kubernetes.io/warn=restricted
# Stand-ins for the Prometheus Operator's kinds, which take any content.
for kind in ServiceMonitor PrometheusRule; do
  kubectl apply -f - <<KIND
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata: {name: ${kind,,}s.monitoring.coreos.com}
spec:
  group: monitoring.coreos.com
  scope: Namespaced
  names: {kind: $kind, plural: ${kind,,}s}
  versions:
    - name: v1
      served: true
      storage: true
      schema: {openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}}
KIND
done
kubectl wait --for condition=Established crd --all

expect() {
  [[ $1 == "$2" ]] || { echo "expected \"$2\", but got \"$1\""; exit 1; }
}

for profile in demo example; do
  helm lint --quiet --strict plateau --values "plateau/values-$profile.yaml"
  # An unknown field is an error here, and so is a breach of the "restricted" Pod Security Standard.
  helm template "$profile" plateau --values "plateau/values-$profile.yaml" |
    kubectl create --dry-run=server --validate=strict --warnings-as-errors -f - >/dev/null
  helm install "$profile" plateau --values "plateau/values-$profile.yaml" >/dev/null
done
expect "$(kubectl get deployments -o jsonpath='{range .items[*]}{.metadata.name}={.spec.replicas} {end}')" \
  'demo=1 demo-sim=1 example=3 example-o1-north=1 example-o1-south=1 '
expect "$(kubectl get poddisruptionbudgets,servicemonitors -o jsonpath='{.items[*].metadata.name}')" \
  'example example example-o1'
expect "$(kubectl get prometheusrule example -o jsonpath='{.spec.groups[*].rules[*].alert}' | wc -w)" \
  "$(grep -c -- '- alert:' plateau/alerts.yaml)"

helm upgrade example plateau --values plateau/values-example.yaml --set image.tag=next >/dev/null
expect "$(kubectl get deployment example-o1-north -o jsonpath='{..image}')" registry.example/plateau:next
helm uninstall demo example
expect "$(kubectl get deployments,services,configmaps,poddisruptionbudgets -o name)" ''
# The adapters' state outlives both, and a new installation takes it over.
expect "$(kubectl get persistentvolumeclaims -o jsonpath='{.items[*].metadata.name}{.items[*].metadata.deletionTimestamp}')" \
  'state-example-o1-north-0 state-example-o1-south-0'
helm install example plateau --values plateau/values-example.yaml >/dev/null
expect "$(kubectl get deployment example-o1-north -o jsonpath='{..claimName} {..resourceFieldRef.resource}')" \
  'state-example-o1-north-0 limits.memory'

refuses() {
  if helm template example plateau --values plateau/values-example.yaml --set "$1" >refusal 2>&1; then
    echo "the chart took $1"
    exit 1
  fi
  grep -q "$2" refusal || { cat refusal; exit 1; }
}
refuses controller.postgres.url= 'baselines would be lost'
refuses controller.webTlsSecret= 'or insecure: true'
refuses regions.north.tlsSecret= 'regions.north.tlsSecret is needed'
refuses controller.replica=2 replica
echo "The chart installs, upgrades and uninstalls."
