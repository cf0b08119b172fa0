package dev.plateau.config;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as people write them: {@code 500ms}, {@code 30s}, {@code 15m}, {@code 6h}, {@code 7d}. */
public final class Durations {
    private static final Pattern WRITTEN = Pattern.compile("(\\d{1,6}(?:\\.\\d{1,3})?) ?(ms|s|m|min|h|d)");
    private static final Map<String, Long> UNIT_MILLIS =
            Map.of("ms", 1L, "s", 1_000L, "m", 60_000L, "min", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

    private Durations() {}

    /** Empty unless the text is a number with one of the units. */
    public static Optional<Duration> parse(String text) {
        Matcher parts = WRITTEN.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return Optional.empty();
        }
        double millis = Double.parseDouble(parts.group(1)) * UNIT_MILLIS.getOrDefault(parts.group(2), 0L);
        return Optional.of(Duration.ofMillis(Math.round(millis)));
    }

    /** Rounded down to the largest unit that leaves at least two of it, for messages. */
    public static String describe(Duration duration) {
        for (String unit : List.of("d", "h", "min", "s")) {
            long count = duration.toMillis() / UNIT_MILLIS.getOrDefault(unit, 1L);
            if (count >= 2) {
                return count + " " + unit;
            }
        }
        return duration.toMillis() + " ms";
    }
}
