package dev.plateau.exports.period;

import dev.plateau.exports.format.TimeSpan;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Periods of one length, laid end to end through {@code anchor}. Whole days are local ones, of 23 to 25 hours. */
public record PeriodGrid(Duration length, Instant anchor, ZoneId zone) {
    /** Every zone's offset is a multiple of this. */
    private static final long QUARTER_HOUR_SECONDS = 900;

    private static final long DAY_SECONDS = 86_400;

    /** Periods that begin at midnight; shorter ones than a day, in the zone's standard time. */
    public static PeriodGrid inZone(Duration length, ZoneId zone) {
        Instant midnight = length.toSeconds() % DAY_SECONDS == 0
                ? LocalDate.EPOCH.atStartOfDay(zone).toInstant()
                : Instant.EPOCH.minusSeconds(
                        zone.getRules().getStandardOffset(Instant.now()).getTotalSeconds());
        return new PeriodGrid(length, midnight, zone);
    }

    /** The grid of which an interval is one period. */
    public static PeriodGrid through(TimeSpan interval, ZoneId zone) {
        Duration onTheClock = Duration.between(
                LocalDateTime.ofInstant(interval.start(), zone), LocalDateTime.ofInstant(interval.end(), zone));
        boolean days = onTheClock.toDays() > 0 && onTheClock.toSeconds() % DAY_SECONDS == 0;
        return new PeriodGrid(days ? onTheClock : interval.length(), interval.start(), days ? zone : ZoneOffset.UTC);
    }

    public TimeSpan periodOf(Instant time) {
        long seconds = length.toSeconds();
        ZoneId clock = seconds % DAY_SECONDS == 0 ? zone : ZoneOffset.UTC;
        LocalDateTime first = LocalDateTime.ofInstant(anchor, clock);
        long since = LocalDateTime.ofInstant(time, clock).toEpochSecond(ZoneOffset.UTC)
                - first.toEpochSecond(ZoneOffset.UTC);
        LocalDateTime start = first.plusSeconds(Math.floorDiv(since, seconds) * seconds);
        return new TimeSpan(
                start.atZone(clock).toInstant(),
                start.plus(length).atZone(clock).toInstant());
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
