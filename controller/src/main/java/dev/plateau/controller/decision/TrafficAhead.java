package dev.plateau.controller.decision;

import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.estimate.Estimate;
import dev.plateau.controller.week.Week;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.algebra.Vectors;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.LongStream;

/** The traffic that is forecast from now on, as periods for the planner. */
final class TrafficAhead {
    /** A move of several steps, each shown by a period, takes about this long. */
    private static final Duration SHORTEST = Duration.ofHours(2);

    private TrafficAhead() {}

    static Periods periods(DomainSnapshot domain, Week week, Estimate estimate, Duration length) {
        Network network = estimate.network();
        List<OffsetDateTime> times =
                times(domain.state().periodEnd(), Math.max(SHORTEST.toMinutes(), length.toMinutes()));
        double[] eventGrowth = domain.expectedGrowth().orElse(new double[network.cellCount()]);
        double[] standingLoads = network.standingLoads();
        double[] mostGrowth = mostGrowth(domain, week, estimate.loads());
        Periods.Builder periods = Periods.builder(times, network.cellCount());
        for (int period = 0; period < times.size(); period++) {
            double[] growth = week.growth(estimate.loads(), times.get(period).toInstant());
            for (int cell = 0; cell < growth.length; cell++) {
                double factor = eventGrowth[cell] > 1
                        ? eventGrowth[cell] * Math.max(1, growth[cell])
                        : Math.min(mostGrowth[cell], growth[cell]);
                if (network.demandKbps(cell) > 0) {
                    periods.trafficKbps(period, cell, network.demandKbps(cell) * factor);
                } else {
                    periods.measuredLoad(period, cell, standingLoads[cell]);
                }
            }
        }
        return periods.build();
    }

    /** A cell that covers for a sleeping one grows only until that wakes, so no lever is spent on the rest. */
    private static double[] mostGrowth(DomainSnapshot domain, Week week, double[] loads) {
        double[] most = Vectors.filled(loads.length, Double.POSITIVE_INFINITY);
        domain.cells().stream()
                .filter(cell -> cell.is(ObservedCell.Mark.ASLEEP))
                .flatMap(cell -> week.takersOf(cell.index()).stream())
                .forEach(cover ->
                        most[cover] = Math.max(1, domain.policy().limits().maxSleepLoad() / loads[cover]));
        return most;
    }

    /** Steps of five hours visit every hour of the day within five days. */
    private static List<OffsetDateTime> times(Instant now, long minutes) {
        long step = minutes <= 4 * 60 ? 30 : minutes <= 2 * 24 * 60 ? 60 : 5 * 60;
        return LongStream.iterate(0, minute -> minute < minutes, minute -> minute + step)
                .mapToObj(minute -> now.plus(Duration.ofMinutes(minute)).atOffset(ZoneOffset.UTC))
                .toList();
    }
}
