package dev.plateau.model.calibration;

import java.util.BitSet;
import java.util.HashSet;
import java.util.OptionalDouble;
import java.util.Set;

/** What load readings show of their own counters, with no model: where one was stuck, and what a full cell reads. */
public final class LoadCounters {
    /** One counter's values. A missing one is NaN. */
    @FunctionalInterface
    public interface Readings {
        double of(int period, int cell);
    }

    /** Rounding alone can hold a lower reading still. */
    private static final double LOWEST_STUCK_LOAD = 0.1;

    private static final int FEWEST_STUCK_PERIODS = 6;

    /** What a full cell carries varies with where its users are, but by less than this factor. */
    private static final double STUCK_TRAFFIC_SPAN = 3;

    /** The levels below are in thousandths of full load. No scheduler keeps back more than a tenth of its blocks. */
    private static final int LOWEST_CEILING = 900;

    private static final int FULL = 1000;
    private static final int PERCENT = 10;

    /** A pile is up to a percent wide, and is set against the readings in this band under it. */
    private static final int BAND = 100;

    /** Log likelihood ratios. A pile that other cells read above is one of many that chance could have made. */
    private static final double EVIDENCE_AT_THE_TOP = 4;

    private static final double EVIDENCE_BELOW_IT = 12;

    private final BitSet[] stuck;

    /** How many readings there are at each level; and of those, how many at each depth under their cell's highest. */
    private final int[] counts = new int[FULL + 2];

    private final int[][] countsByDepth = new int[FULL + 2][PERCENT];
    private int highest;
    private int resolution = PERCENT;

    public LoadCounters(int periodCount, int cellCount, Readings load, Readings trafficKbps) {
        stuck = new BitSet[cellCount];
        Set<Long> seen = new HashSet<>();
        double[] loads = new double[periodCount];
        double[] kbps = new double[periodCount];
        for (int cell = 0; cell < cellCount; cell++) {
            for (int period = 0; period < periodCount; period++) {
                loads[period] = load.of(period, cell);
                kbps[period] = trafficKbps.of(period, cell);
            }
            stuck[cell] = stuckPeriods(loads, kbps);
            for (int period = stuck[cell].nextSetBit(0); period >= 0; period = stuck[cell].nextSetBit(period + 1)) {
                loads[period] = Double.NaN;
            }
            count(loads, kbps, seen);
        }
    }

    /** Whether the reading is one of a run that stood still while the cell's traffic changed severalfold. */
    public boolean isStuck(int period, int cell) {
        return stuck[cell].get(period);
    }

    /**
     * The lowest load that means "full", if that is under {@link CalibrationOptions#DEFAULT_FULL_LOAD}. A ceiling shows
     * as a pile of readings, of cells that never read higher, while their traffic differs.
     */
    public OptionalDouble ceiling() {
        for (int top = LOWEST_CEILING; top < CalibrationOptions.DEFAULT_FULL_LOAD * FULL; top++) {
            double best = top >= highest ? EVIDENCE_AT_THE_TOP : EVIDENCE_BELOW_IT;
            int bestWidth = 0;
            for (int width = resolution; width <= PERCENT && countsByDepth[top][0] > 0; width++) {
                double evidence = evidence(top, width);
                bestWidth = evidence > best ? width : bestWidth;
                best = Math.max(best, evidence);
            }
            if (bestWidth > 0) {
                return OptionalDouble.of((top - bestWidth + 0.5) / FULL);
            }
        }
        return OptionalDouble.empty();
    }

    /** How much likelier a pile makes these readings than an even spread does. The one that marks its top is no evidence. */
    private double evidence(int top, int width) {
        int piled = -1;
        int all = -1;
        for (int below = 0; below < width + BAND; below++) {
            all += counts[top - below];
            for (int depth = 0; below < width && depth <= below; depth++) {
                piled += countsByDepth[top - below][depth];
            }
        }
        double expected = (double) all * width / (width + BAND);
        return piled > expected ? surprise(piled, expected) + surprise(all - piled, all - expected) : 0;
    }

    private static double surprise(int count, double expected) {
        return count == 0 ? 0 : count * Math.log(count / expected);
    }

    /** The same load under the same traffic is a copy, and counts once. */
    private void count(double[] loads, double[] kbps, Set<Long> seen) {
        int top = 0;
        for (double load : loads) {
            top = Math.max(top, level(load));
            resolution = level(load) % PERCENT == 0 ? resolution : 1;
        }
        highest = Math.max(highest, top);
        for (int period = 0; period < loads.length; period++) {
            int level = level(loads[period]);
            long reading = (long) level << Integer.SIZE | Float.floatToIntBits((float) kbps[period]);
            if (level > LOWEST_CEILING - PERCENT - BAND && (Double.isNaN(kbps[period]) || seen.add(reading))) {
                counts[level]++;
                if (top - level < PERCENT) {
                    countsByDepth[level][top - level]++;
                }
            }
        }
    }

    /** A missing reading is at level 0. */
    private static int level(double load) {
        return (int) Math.min(FULL + 1, Math.round(FULL * load));
    }

    /** A gap does not end a run. */
    private static BitSet stuckPeriods(double[] loads, double[] kbps) {
        BitSet stuck = new BitSet(0);
        for (int start = 0, end; start < loads.length; start = end) {
            double least = Double.POSITIVE_INFINITY;
            double most = 0;
            int counted = 0;
            end = start;
            do {
                if (loads[end] >= LOWEST_STUCK_LOAD && kbps[end] > 0) {
                    least = Math.min(least, kbps[end]);
                    most = Math.max(most, kbps[end]);
                    counted++;
                }
                end++;
            } while (end < loads.length && (loads[end] == loads[start] || Double.isNaN(loads[end])));
            if (counted >= FEWEST_STUCK_PERIODS && most > STUCK_TRAFFIC_SPAN * least) {
                stuck.set(start, end);
            }
        }
        return stuck;
    }
}
