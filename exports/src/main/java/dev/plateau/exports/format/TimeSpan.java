package dev.plateau.exports.format;

import java.time.Duration;
import java.time.Instant;

/** From {@code start} up to but not including {@code end}. Ordered by end, then by start. */
public record TimeSpan(Instant start, Instant end) implements Comparable<TimeSpan> {
    public static TimeSpan ending(Instant end, Duration length) {
        return new TimeSpan(end.minus(length), end);
    }

    /** A row that ends at 10:59:59 or 10:59 counts that last second or minute. */
    public static TimeSpan through(Instant start, Instant last) {
        long seconds = Duration.between(start, last).toSeconds();
        return new TimeSpan(start, last.plusSeconds(seconds % 60 == 59 ? 1 : seconds % 300 == 240 ? 60 : 0));
    }

    public Duration length() {
        return Duration.between(start, end);
    }

    public boolean contains(Instant time) {
        return !time.isBefore(start) && time.isBefore(end);
    }

    public boolean contains(TimeSpan other) {
        return contains(other.start) && !other.end.isAfter(end);
    }

    @Override
    public int compareTo(TimeSpan other) {
        int byEnd = end.compareTo(other.end);
        return byEnd != 0 ? byEnd : start.compareTo(other.start);
    }

    @Override
    public String toString() {
        return start + " to " + end;
    }
}
