package dev.plateau.proto;

import com.google.protobuf.Timestamp;
import dev.plateau.ran.v1.Period;
import java.time.Duration;
import java.time.Instant;

/** Converts between {@code java.time} and the contract's times. */
public final class WireTime {
    private static final long FIRST_SECOND = -62_135_596_800L;
    static final long LAST_SECOND = 253_402_300_799L;

    private WireTime() {}

    public static Timestamp timestamp(Instant instant) {
        return Timestamp.newBuilder()
                .setSeconds(instant.getEpochSecond())
                .setNanos(instant.getNano())
                .build();
    }

    /** A time outside the years 1 to 9999 becomes the nearest within them, so that nonsense can still be compared. */
    public static Instant instant(Timestamp timestamp) {
        long seconds = Math.max(FIRST_SECOND, Math.min(LAST_SECOND, timestamp.getSeconds()));
        return Instant.ofEpochSecond(seconds, timestamp.getNanos());
    }

    public static com.google.protobuf.Duration duration(Duration duration) {
        return com.google.protobuf.Duration.newBuilder()
                .setSeconds(duration.getSeconds())
                .setNanos(duration.getNano())
                .build();
    }

    public static Duration duration(com.google.protobuf.Duration duration) {
        return Duration.ofSeconds(duration.getSeconds(), duration.getNanos());
    }

    public static Period period(Instant start, Instant end) {
        return Period.newBuilder()
                .setStart(timestamp(start))
                .setEnd(timestamp(end))
                .build();
    }
}
