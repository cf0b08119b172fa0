package dev.plateau.sim;

import dev.plateau.ran.v1.CellState;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Fails cells at random, and repairs them an hour later. The same seed fails the same cells whatever is written. */
final class Outages {
    private static final Duration REPAIR_TIME = Duration.ofHours(1);

    private final double chancePerPeriod;
    private final SplittableRandom random;
    private final Map<Transmitter, Instant> repairs = new HashMap<>();

    Outages(double perCellDay, Duration period, SplittableRandom random) {
        chancePerPeriod =
                -Math.expm1(-perCellDay * period.toMillis() / Duration.ofDays(1).toMillis());
        this.random = random;
    }

    void startPeriod(Instant start, List<Transmitter> transmitters) {
        if (chancePerPeriod == 0) {
            return;
        }
        for (Transmitter transmitter : transmitters) {
            Instant repair = repairs.get(transmitter);
            if (repair != null && !repair.isAfter(start)) {
                repairs.remove(transmitter);
                if (transmitter.imposedState() == CellState.CELL_STATE_FAILED) {
                    transmitter.setState(CellState.CELL_STATE_ON, 0);
                }
            }
            if (random.nextDouble() < chancePerPeriod && transmitter.imposedState() == CellState.CELL_STATE_ON) {
                transmitter.setState(CellState.CELL_STATE_FAILED, 0);
                repairs.put(transmitter, start.plus(REPAIR_TIME));
            }
        }
    }
}
