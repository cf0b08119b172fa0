package dev.plateau.model.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoadCountersTest {
    private static final int CELLS = 57;

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"1, 100", "1, 1000", "168, 100", "168, 1000"})
    void seldomSeesACeilingWhereThereIsNone(int periods, int steps) {
        long seen = IntStream.range(0, 200)
                .filter(network -> counters(periods, 0.98, load -> Math.rint(steps * load) / steps)
                        .ceiling()
                        .isPresent())
                .count();

        assertThat(seen).isLessThanOrEqualTo(6);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.985, 0", "1, 0.96, 0", "168, 0.96, 0", "168, 0.96, 0.008", "168, 0.92, 0"})
    void findsWhereReadingsPileUp(int periods, double ceiling, double jitter) {
        LoadCounters counters = counters(periods, 2, load -> Math.min(load, ceiling - jitter * random.nextDouble()));

        assertThat(counters.ceiling().orElseThrow()).isBetween(ceiling - 0.012, ceiling - jitter + 0.001);
    }

    @Test
    void aCellWithAnotherCeilingHidesNothing() {
        LoadCounters counters = new LoadCounters(
                24,
                2,
                (period, cell) -> Math.min(0.5 + period / 24.0, cell == 0 ? 1 : 0.96),
                (period, cell) -> 20 + period);

        assertThat(counters.ceiling().orElseThrow()).isBetween(0.95, 0.96);
    }

    @Test
    void equalLoadsUnderEqualTrafficAreNoPile() {
        assertThat(new LoadCounters(1, CELLS, (period, cell) -> 0.95, (period, cell) -> 4000).ceiling())
                .isEmpty();
    }

    @Test
    void aStuckCounterIsNoCeilingAndABusyOrIdleOneIsNotStuck() {
        double[] loads = {0.93, 1, 0.01};
        LoadCounters counters = new LoadCounters(
                24, 3, (period, cell) -> loads[cell], (period, cell) -> cell == 1 ? 30 + period : 1 + period);

        assertThat(IntStream.range(0, 3).filter(cell -> counters.isStuck(12, cell)))
                .containsExactly(0);
        assertThat(counters.ceiling()).isEmpty();
    }

    /** Demand is up to a highest load, and more often low than high. */
    private LoadCounters counters(int periods, double highest, DoubleUnaryOperator counter) {
        double[] demand = random.doubles(periods * CELLS)
                .map(share -> highest * share * share)
                .toArray();
        return new LoadCounters(
                periods,
                CELLS,
                (period, cell) -> counter.applyAsDouble(demand[period * CELLS + cell]),
                (period, cell) -> 1000 * demand[period * CELLS + cell]);
    }
}
