package dev.plateau.model;

import java.time.Duration;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * What a network's cells carried over time. In each period, a cell's samples share that period's traffic. Any value may
 * be missing, and then reads as NaN. Immutable.
 */
public final class Periods {
    /** Two years of quarter hours. */
    public static final int MAX_PERIODS = 70_272;

    /** A week of hours for a million cells. */
    public static final long MAX_CELL_PERIODS = 168_000_000;

    /** The time of a sample that has none. */
    public static final long NO_TIME = Long.MIN_VALUE;

    private final List<OffsetDateTime> starts;
    private final double[][] trafficKbps;
    private final double[][] measuredLoads;
    private final double[][] energyKwh;
    private final double hoursEach;
    private final long[][] sampleTimes;

    private Periods(
            List<OffsetDateTime> starts,
            double[][] trafficKbps,
            double[][] measuredLoads,
            double[][] energyKwh,
            double hoursEach,
            long[][] sampleTimes) {
        this.starts = starts;
        this.trafficKbps = trafficKbps;
        this.measuredLoads = measuredLoads;
        this.energyKwh = energyKwh;
        this.hoursEach = hoursEach;
        this.sampleTimes = sampleTimes;
    }

    /** Takes each period's start, ascending. Their offsets from UTC say when local days begin. */
    public static Builder builder(List<OffsetDateTime> starts, int cellCount) {
        return new Builder(starts, cellCount);
    }

    public int count() {
        return starts.size();
    }

    public int cellCount() {
        return sampleTimes.length;
    }

    public OffsetDateTime start(int period) {
        return starts.get(period);
    }

    public double trafficKbps(int period, int cell) {
        return valueOf(trafficKbps[period], cell);
    }

    public double measuredLoad(int period, int cell) {
        return valueOf(measuredLoads[period], cell);
    }

    /** The cell's part of what its meter counted in the period. */
    public double energyKwh(int period, int cell) {
        return valueOf(energyKwh[period], cell);
    }

    /** How long a period lasts: the shortest time between two starts, before any were selected. A lone period, or one a day that does not start at midnight, is a busy hour. */
    public double hoursEach() {
        return hoursEach;
    }

    public boolean hasMeasuredLoads() {
        return Arrays.stream(measuredLoads).anyMatch(row -> row.length > 0);
    }

    /** When one of a cell's samples was taken, in seconds since 1970; {@link #NO_TIME} if that is not known. */
    public long sampleTime(int cell, int sample) {
        return sample < sampleTimes[cell].length ? sampleTimes[cell][sample] : NO_TIME;
    }

    /** These periods alone, which must be ascending. */
    public Periods select(int... periods) {
        List<OffsetDateTime> chosen =
                Arrays.stream(periods).mapToObj(starts::get).toList();
        requireAscending(chosen);
        return new Periods(
                chosen,
                rows(trafficKbps, periods),
                rows(measuredLoads, periods),
                rows(energyKwh, periods),
                hoursEach,
                sampleTimes);
    }

    /** The same, with these times for each cell's samples. */
    public Periods withSampleTimes(long[][] epochSeconds) {
        return new Periods(starts, trafficKbps, measuredLoads, energyKwh, hoursEach, epochSeconds.clone());
    }

    /** The same, with the measured loads of some periods and cells missing. */
    public Periods withoutLoads(BiPredicate<Integer, Integer> isLeftOut) {
        double[][] kept = measuredLoads.clone();
        for (int period = 0; period < kept.length; period++) {
            for (int cell = 0; cell < kept[period].length; cell++) {
                if (isLeftOut.test(period, cell)) {
                    kept[period] = kept[period] == measuredLoads[period] ? kept[period].clone() : kept[period];
                    kept[period][cell] = Double.NaN;
                }
            }
        }
        return new Periods(starts, trafficKbps, kept, energyKwh, hoursEach, sampleTimes);
    }

    private static double hoursEach(List<OffsetDateTime> starts) {
        double hours = IntStream.range(1, starts.size())
                .mapToDouble(next ->
                        Duration.between(starts.get(next - 1), starts.get(next)).toMillis() / 3.6e6)
                .min()
                .orElse(1);
        if (hours <= 12) {
            return hours;
        }
        return starts.stream().allMatch(start -> start.toLocalTime().equals(LocalTime.MIDNIGHT)) ? 24 : 1;
    }

    private static double[][] rows(double[][] table, int[] periods) {
        return Arrays.stream(periods).mapToObj(period -> table[period]).toArray(double[][]::new);
    }

    /** A period with no value at all has an empty row. */
    private static double valueOf(double[] row, int cell) {
        return row.length == 0 ? Double.NaN : row[cell];
    }

    private static void requireAscending(List<OffsetDateTime> starts) {
        if (starts.isEmpty()) {
            throw new IllegalArgumentException("there must be at least one period");
        }
        for (int period = 1; period < starts.size(); period++) {
            if (!starts.get(period).isAfter(starts.get(period - 1))) {
                throw new IllegalArgumentException(
                        "periods must be ascending, but " + starts.get(period) + " follows " + starts.get(period - 1));
            }
        }
    }

    /** Collects values, for one {@link Periods}. A value that makes no sense throws {@link IllegalArgumentException}. */
    public static final class Builder {
        private final Periods periods;
        private boolean built;

        private Builder(List<OffsetDateTime> starts, int cellCount) {
            if (starts.size() > MAX_PERIODS || (long) starts.size() * cellCount > MAX_CELL_PERIODS) {
                throw new IllegalArgumentException(starts.size() + " periods of " + cellCount
                        + " cells are over the limit of " + MAX_PERIODS + " periods, or " + MAX_CELL_PERIODS
                        + " cell-periods");
            }
            requireAscending(starts);
            periods = new Periods(
                    List.copyOf(starts),
                    new double[starts.size()][0],
                    new double[starts.size()][0],
                    new double[starts.size()][0],
                    hoursEach(starts),
                    new long[cellCount][0]);
        }

        public Builder trafficKbps(int period, int cell, double value) {
            return set(periods.trafficKbps, period, cell, value, "traffic");
        }

        public Builder measuredLoad(int period, int cell, double value) {
            return set(periods.measuredLoads, period, cell, value, "load");
        }

        public Builder energyKwh(int period, int cell, double value) {
            return set(periods.energyKwh, period, cell, value, "energy");
        }

        /** When each of a cell's samples was taken, in seconds since 1970, in the order that they were added. */
        public Builder sampleTimes(int cell, long[] epochSeconds) {
            requireOpen();
            periods.sampleTimes[cell] = epochSeconds.clone();
            return this;
        }

        public Periods build() {
            requireOpen();
            built = true;
            return periods;
        }

        private Builder set(double[][] table, int period, int cell, double value, String what) {
            requireOpen();
            if (value < 0 || Double.isInfinite(value)) {
                throw new IllegalArgumentException("a period's " + what + " must be 0 or more, not " + value);
            }
            if (table[period].length == 0 && !Double.isNaN(value)) {
                table[period] = new double[periods.cellCount()];
                Arrays.fill(table[period], Double.NaN);
            }
            if (table[period].length > 0) {
                table[period][cell] = value;
            }
            return this;
        }

        private void requireOpen() {
            if (built) {
                throw new IllegalStateException("a builder makes one set of periods");
            }
        }
    }
}
