package dev.plateau.sim;

import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The simulator's weekly traffic as periods, for planning without running it. */
public final class TrafficWeek {
    private static final OffsetDateTime MONDAY = OffsetDateTime.parse("2026-01-05T00:00Z");

    private TrafficWeek() {}

    /** Hours from a Monday on. Each cell's usual busy hour has the demand of its samples. */
    public static Periods periods(Network network, int days, long seed) {
        if (days < 1 || days > Periods.MAX_PERIODS / 24) {
            throw new IllegalArgumentException(
                    "the days must be from 1 to " + Periods.MAX_PERIODS / 24 + ", not " + days);
        }
        WeeklyDemand week = new WeeklyDemand(network.cellCount(), new SplittableRandom(seed));
        List<OffsetDateTime> starts =
                IntStream.range(0, 24 * days).mapToObj(MONDAY::plusHours).toList();
        Periods.Builder periods = Periods.builder(starts, network.cellCount());
        for (int period = 0; period < starts.size(); period++) {
            for (int cell = 0; cell < network.cellCount(); cell++) {
                periods.trafficKbps(
                        period,
                        cell,
                        network.demandKbps(cell)
                                * week.share(cell, starts.get(period).toInstant()));
            }
        }
        return periods.build();
    }
}
