package dev.plateau.sim;

import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.sim.radio.Equilibrium;
import java.time.Instant;
import java.util.List;

/** A period's counters, and what its users' reports are made from whenever they are asked for. */
record FinishedPeriod(
        Instant start,
        Instant end,
        List<CellMeasurement> counters,
        Equilibrium truth,
        double[] watts,
        long reportSeed) {
    FinishedPeriod restamped(Instant newStart, Instant newEnd) {
        return new FinishedPeriod(newStart, newEnd, counters, truth, watts, reportSeed);
    }
}
