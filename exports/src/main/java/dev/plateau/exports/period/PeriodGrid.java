package dev.plateau.exports.period;

import dev.plateau.exports.format.TimeSpan;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Periods of one length, laid end to end through {@code anchor}. They are instants, so time zones cannot split them. */
public record PeriodGrid(Duration length, Instant anchor) {
    /** Every zone's offset is a multiple of this. */
    private static final long QUARTER_HOUR_SECONDS = 900;

    /** Periods that begin at midnight in the zone's standard time. */
    public static PeriodGrid inZone(Duration length, ZoneId zone) {
        ZoneOffset offset = zone.getRules().getStandardOffset(Instant.now());
        return new PeriodGrid(length, Instant.EPOCH.minusSeconds(offset.getTotalSeconds()));
    }

    public TimeSpan periodOf(Instant time) {
        long seconds = length.toSeconds();
        long index = Math.floorDiv(time.getEpochSecond() - anchor.getEpochSecond(), seconds);
        Instant start = anchor.plusSeconds(index * seconds);
        return new TimeSpan(start, start.plus(length));
    }

    /** Nodes close their counters a little early or late, as at 14:14:30 for 14:15. This takes that slip out. */
    static TimeSpan tidied(TimeSpan interval) {
        long unit = Math.min(interval.length().toSeconds(), QUARTER_HOUR_SECONDS);
        long end = interval.end().getEpochSecond();
        long nearest = Math.floorDiv(end + unit / 2, unit) * unit;
        return Math.abs(end - nearest) <= unit / 10
                ? TimeSpan.ending(Instant.ofEpochSecond(nearest), interval.length())
                : interval;
    }
}
