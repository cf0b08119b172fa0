/** Measurements from an SMO's Kafka topics: {@code perf3gpp} events, and notices of files to fetch. */
@NullMarked
package dev.plateau.adapter.o1.kafka;

import org.jspecify.annotations.NullMarked;
