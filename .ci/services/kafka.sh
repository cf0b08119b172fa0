# shellcheck shell=bash
# The jars of Apache's Kafka broker, for the O1 adapter's tests, which start and kill a broker of their own.
bash adapters/o1/src/test/kafka/serve.sh
