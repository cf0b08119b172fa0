package dev.plateau.exports.format;

import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;

/** How long rows last, judged from the gaps between their times: the longest step that all the gaps are made of. */
public final class RowSpacing {
    public static final Duration USUAL_LENGTH = Duration.ofMinutes(15);

    private static final Set<Long> USUAL_MINUTES = Set.of(1L, 2L, 5L, 10L, 15L, 30L, 60L);
    private static final long DAY_SECONDS = 86_400;

    private long stepSeconds;
    private boolean allAtMidnight = true;

    /** Takes two times of one series, as the local clock shows them. */
    public void add(Instant one, Instant other) {
        long gap = Math.abs(other.getEpochSecond() - one.getEpochSecond());
        // Nodes stamp their rows a few seconds early or late.
        long tidy = gap < 240 ? gap : Math.round(gap / 60.0) * 60;
        stepSeconds =
                BigInteger.valueOf(stepSeconds).gcd(BigInteger.valueOf(tidy)).longValue();
        allAtMidnight &= other.getEpochSecond() % DAY_SECONDS == 0;
    }

    /** Whether all times were the same. */
    public boolean isEmpty() {
        return stepSeconds == 0;
    }

    public Duration step() {
        return Duration.ofSeconds(stepSeconds);
    }

    /** The step, if networks count over such a time. Rows at 20:00 each day are busy hours, and not days. */
    public Optional<Duration> length() {
        boolean usual = stepSeconds == DAY_SECONDS
                ? allAtMidnight
                : (stepSeconds > 0 && stepSeconds < 60)
                        || (stepSeconds % 60 == 0 && USUAL_MINUTES.contains(stepSeconds / 60));
        return usual ? Optional.of(step()) : Optional.empty();
    }

    /** As {@link #length}, where one was configured. One longer gap proves nothing against that: a row may be missing. */
    public Optional<Duration> lengthAgainst(Duration configured, int distinctTimes) {
        return length().filter(length -> distinctTimes > 2 || length.compareTo(configured) <= 0);
    }

    /** Why {@link #length} is empty, and what to do. */
    public String doubt() {
        return "the rows are " + inWords(step())
                + " apart, which does not tell how long each lasts; add a duration column, or give --period (1h for busy hours)";
    }

    public static String inWords(Duration length) {
        long seconds = length.toSeconds();
        return seconds % 3600 == 0 ? seconds / 3600 + " h" : seconds % 60 == 0 ? seconds / 60 + " min" : seconds + " s";
    }
}
