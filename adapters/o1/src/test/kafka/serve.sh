#!/usr/bin/env bash
# Runs Apache's Kafka broker on loopback ports, and kills it without warning when standard input closes.
# Usage: serve.sh FOLDER PORT CONTROLLER_PORT. FOLDER keeps the topics for the next start, and may hold more.properties.
# With no arguments it only fetches the broker's jars.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
jars=$here/../../../../../target/kafka
if [[ ! -d $jars ]]; then
  mvn -B -q -f "$here/pom.xml" dependency:copy-dependencies -DoutputDirectory="$jars.part" </dev/null >&2
  mv "$jars.part" "$jars"
fi
(($# > 0)) || exit 0

cd "$1"
cat >server.properties <<CONFIG
process.roles=broker,controller
node.id=1
controller.quorum.voters=1@127.0.0.1:$3
controller.listener.names=CONTROLLER
listeners=PLAINTEXT://127.0.0.1:$2,CONTROLLER://127.0.0.1:$3
log.dirs=$PWD/topics
num.partitions=3
# After a kill, the broker is not let back in until its session has ended.
broker.heartbeat.interval.ms=300
broker.session.timeout.ms=3000
CONFIG
[[ ! -f more.properties ]] || cat more.properties >>server.properties

java=("${JAVA_HOME:+$JAVA_HOME/bin/}java" -Xmx512m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData
  -Djava.io.tmpdir="$PWD" -cp "$jars/*")
[[ -d topics ]] || "${java[@]}" kafka.tools.StorageTool format --config server.properties \
  --cluster-id cGxhdGVhdS10ZXN0LWthZg >format.log 2>&1 || { cat format.log; exit 1; }
: >broker.log
"${java[@]}" kafka.Kafka server.properties >broker.log 2>&1 &
trap '{ kill -KILL $!; wait; } 2>/dev/null' EXIT
until grep -q 'Kafka Server started' broker.log; do
  kill -0 $! 2>/dev/null || { tail -n 30 broker.log; exit 1; }
  sleep 0.1
done
echo ready
cat >/dev/null
