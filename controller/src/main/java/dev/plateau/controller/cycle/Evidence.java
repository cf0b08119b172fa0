package dev.plateau.controller.cycle;

import dev.plateau.controller.observe.Facts;
import dev.plateau.ran.v1.GetMeasurementsResponse;
import java.util.List;

/**
 * What a cycle observed.
 *
 * @param received each adapter's measurements as they came, for replay
 * @param startedNanos when the observing began, by {@link System#nanoTime}
 */
record Evidence(Facts facts, List<List<GetMeasurementsResponse>> received, long startedNanos) {}
