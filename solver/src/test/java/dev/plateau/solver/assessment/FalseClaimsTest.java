package dev.plateau.solver.assessment;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.OffsetDateTime;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Single cells to which nothing is done, with a week on each side of a supposed change. */
@Tag("long")
class FalseClaimsTest {
    private static final int HOURS = 336;
    private static final int CELLS_TRIED = 200;
    private static final OffsetDateTime MONDAY = OffsetDateTime.parse("2026-03-02T00:00Z");
    private static final List<Phase> WEEKS = IntStream.range(0, HOURS)
            .mapToObj(hour -> hour < HOURS / 2 ? Phase.WITHOUT : Phase.WITH)
            .toList();

    private record OneCell(double[] kbps, double[] loads) implements Kpis {
        @Override
        public List<OffsetDateTime> starts() {
            return IntStream.range(0, HOURS).mapToObj(MONDAY::plusHours).toList();
        }

        @Override
        public double trafficKbps(int period, int cell) {
            return kbps[period];
        }

        @Override
        public double load(int period, int cell) {
            return loads[period];
        }
    }

    @Test
    void anIdleCellsBurstsAreNotTakenOutOfTheWeekBefore() {
        List<MeasuredEffect> peaks = peaks(random -> {
            OneCell cell = new OneCell(new double[HOURS], new double[HOURS]);
            for (int hour = 0; hour < HOURS; hour++) {
                cell.kbps[hour] = 100 * Math.exp(1.2 * random.nextGaussian());
                cell.loads[hour] = 0.01 + cell.kbps[hour] / 20_000 * Math.exp(0.3 * random.nextGaussian());
            }
            return cell;
        });

        assertThat(peaks.stream().filter(MeasuredEffect::isShown)).hasSizeLessThanOrEqualTo(CELLS_TRIED / 14);
    }

    @Test
    void driftIsSeldomTakenForAnEffect() {
        List<MeasuredEffect> peaks = peaks(random -> {
            OneCell cell = new OneCell(new double[HOURS], new double[HOURS]);
            double drift = random.nextGaussian();
            for (int hour = 0; hour < HOURS; hour++) {
                drift = hour % 24 > 0 ? drift : 0.8 * drift + 0.6 * random.nextGaussian();
                cell.kbps[hour] = (2000 + 300 * (hour % 24)) * Math.exp(0.03 * random.nextGaussian());
                cell.loads[hour] = cell.kbps[hour] / 20_000 * Math.exp(0.08 * drift + 0.02 * random.nextGaussian());
            }
            return cell;
        });

        assertThat(peaks.stream().filter(MeasuredEffect::isShown)).hasSizeLessThanOrEqualTo(CELLS_TRIED / 10);
    }

    private static List<MeasuredEffect> peaks(Function<Random, OneCell> cell) {
        Random random = new Random(1);
        return IntStream.range(0, CELLS_TRIED)
                .mapToObj(trial -> Assessment.of(cell.apply(random), WEEKS, CellGroups.all(1)))
                .map(assessment -> assessment.effects().get(Measure.PEAK))
                .toList();
    }
}
