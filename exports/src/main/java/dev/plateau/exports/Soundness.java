package dev.plateau.exports;

import dev.plateau.exports.MeasuredPeriods.Period;
import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.exports.period.FindingCounts;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Refuses an import whose counters, taken together, cannot have been read as they were meant. */
final class Soundness {
    private static final List<InputFinding> LOST_ROWS = List.of(
            InputFinding.OFF_GRID, InputFinding.DOUBTFUL_TIME, InputFinding.SUSPECT, InputFinding.PART_OF_A_PERIOD);
    private static final List<InputFinding> LOST_VALUES =
            List.of(InputFinding.IMPLAUSIBLE, InputFinding.CONFLICT, InputFinding.SHARED_NAME);

    /** Above this load, most of a cell's blocks carry users' data. */
    private static final double BUSY_LOAD = 0.3;

    /** A fifteenth of what the lowest channel quality carries (TS 36.213, table 7.2.3-1). */
    private static final double LEAST_BITS_PER_HERTZ = 0.01;

    private Soundness() {}

    /** Rows of other cells, or of other times than those asked for, are no loss. */
    static void requireMostRowsUsed(MeasuredPeriods measured, FindingCounts tally) {
        if (tally.count(InputFinding.UNREAD_COLUMN) > 0
                && !(measured.hasAny(Period::load) && measured.hasAny(Period::trafficKbps))) {
            throw new IllegalArgumentException(
                    "no case was written: " + String.join("; ", tally.examples(InputFinding.UNREAD_COLUMN)));
        }
        long used = measured.cellPeriods();
        if (count(LOST_ROWS, tally) > used || 2 * count(LOST_VALUES, tally) > used + count(LOST_ROWS, tally)) {
            throw new IllegalArgumentException("no case was written, because most of the counters had to be dropped: "
                    + tally.describe(Stream.concat(LOST_VALUES.stream(), LOST_ROWS.stream())));
        }
    }

    /** A volume in a unit a thousand times too small leaves busy cells carrying next to nothing. */
    static void requireTrafficToFitLoads(MeasuredPeriods measured, List<ListedCell> cells) {
        double[] bitsPerHertz = measured.busiest().stream()
                .flatMapToDouble(period -> IntStream.range(0, cells.size())
                        .filter(cell -> period.load()[cell] >= BUSY_LOAD && period.trafficKbps()[cell] > 0)
                        .mapToDouble(cell -> period.trafficKbps()[cell]
                                / (period.load()[cell]
                                        * cells.get(cell).cell().prbs()
                                        * cells.get(cell).cell().prbBandwidthKhz())))
                .sorted()
                .toArray();
        if (bitsPerHertz.length > 0 && bitsPerHertz[bitsPerHertz.length / 2] < LEAST_BITS_PER_HERTZ) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "no case was written: busy cells would carry %.2g bit/s in each hertz that they use, where about 1 is usual."
                            + " The volume is likely in a larger unit, such as GB for MB; give --column 'volume=HEADING (GB)'",
                    bitsPerHertz[bitsPerHertz.length / 2]));
        }
    }

    private static long count(List<InputFinding> findings, FindingCounts tally) {
        return findings.stream().mapToLong(tally::count).sum();
    }
}
