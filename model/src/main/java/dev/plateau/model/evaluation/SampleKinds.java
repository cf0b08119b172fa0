package dev.plateau.model.evaluation;

import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.energy.SleepSchedule;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sorts samples by the hour and the kind of day of their reports. Users are in other places at noon than at night, so a
 * report counts most for hours like its own. Kind 0 holds the samples that have no time.
 */
final class SampleKinds {
    private static final int HOURS = SleepSchedule.HOURS;
    private static final int SECONDS_AN_HOUR = 3600;

    /** Offices fill, and empty, over about this many hours. */
    private static final double LIKE_HOURS = 3;

    /** A weekday is half like a day of the weekend. */
    private static final double OTHER_DAY = 0.5;

    /** Every report counts this much at any hour, since few reports make a noisy picture. */
    private static final double ANY_HOUR = 0.2;

    /** Where a cell has more reports than this in the mean, other hours count that much less. */
    private static final double FEW_REPORTS = 50;

    final byte[][] kinds;

    /** For each cell, the share of its samples' demand that each kind has. */
    private final double[][] shares;

    private final double anyHour;

    private final List<Integer> slots = new ArrayList<>(List.of(-1));

    SampleKinds(Network network, Periods periods) {
        kinds = new byte[network.cellCount()][0];
        shares = new double[network.cellCount()][];
        anyHour = ANY_HOUR * Math.min(1, FEW_REPORTS * network.cellCount() / Math.max(1, network.sampleCount()));
        long lastHour = Long.MIN_VALUE;
        int lastKind = 0;
        for (int cell = 0; cell < kinds.length; cell++) {
            for (int sample = 0; sample < network.sampleCount(cell); sample++) {
                long time = periods.sampleTime(cell, sample);
                if (time == Periods.NO_TIME) {
                    continue;
                }
                if (time / SECONDS_AN_HOUR != lastHour) {
                    lastHour = time / SECONDS_AN_HOUR;
                    lastKind = kindOf(Instant.ofEpochSecond(time)
                            .atOffset(periods.start(0).getOffset()));
                }
                kinds[cell] = kinds[cell].length > 0 ? kinds[cell] : new byte[network.sampleCount(cell)];
                kinds[cell][sample] = (byte) lastKind;
            }
        }
        Arrays.setAll(shares, cell -> kinds[cell].length == 0 ? new double[] {1} : sharesOf(network, cell));
    }

    /** How much each kind counts in a period. */
    double[] weightsAt(OffsetDateTime start) {
        int own = slotOf(start);
        return slots.stream()
                .mapToDouble(slot -> {
                    int hours = Math.abs(slot % HOURS - own % HOURS);
                    double apart = Math.min(hours, HOURS - hours) / LIKE_HOURS;
                    double likeness = Math.exp(-apart * apart) * (slot / HOURS == own / HOURS ? 1 : OTHER_DAY);
                    return slots.size() == 1 ? 1 : anyHour + (slot < 0 ? 0 : likeness);
                })
                .toArray();
    }

    /** The mean weight of a cell's demand. */
    double meanWeight(int cell, double[] weights) {
        double mean = 0;
        for (int kind = 0; kind < shares[cell].length; kind++) {
            mean += shares[cell][kind] * weights[kind];
        }
        return mean;
    }

    private double[] sharesOf(Network network, int cell) {
        double[] sums = new double[slots.size()];
        int[] sample = {0};
        network.forEachSample(cell, (demandKbps, cells, gains, count) -> sums[kinds[cell][sample[0]++]] += demandKbps);
        double total = Arrays.stream(sums).sum();
        return total > 0 ? Arrays.stream(sums).map(sum -> sum / total).toArray() : new double[] {1};
    }

    private int kindOf(OffsetDateTime time) {
        if (!slots.contains(slotOf(time))) {
            slots.add(slotOf(time));
        }
        return slots.indexOf(slotOf(time));
    }

    private static int slotOf(OffsetDateTime time) {
        return SleepSchedule.slot(time.toLocalDateTime());
    }
}
