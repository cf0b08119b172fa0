package dev.plateau.controller.operate;

import dev.plateau.controller.domain.CalendarEntry;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An entry that someone asks for. What is null takes its default, or does not apply to the kind.
 *
 * @param from null for now
 * @param duration in place of {@code until}
 * @param sites cells, each of which stands for all that share its position
 * @param ranges of an envelope, by lever id
 */
public record CalendarRequest(
        CalendarEntry.Kind kind,
        @Nullable Instant from,
        @Nullable Instant until,
        @Nullable Duration duration,
        String reason,
        List<String> cells,
        List<String> sites,
        @Nullable Double trafficFactor,
        @Nullable Duration lead,
        Map<String, CalendarEntry.Leeway> ranges) {

    /** Three steps of the default size, each verified, on 15-minute periods, and some time to spare. */
    private static final Duration USUAL_LEAD = Duration.ofHours(2);

    private static final Duration LONGEST = Duration.ofDays(3660);
    private static final double LARGEST_FACTOR = 100;
    private static final double WIDEST_RANGE = 300;

    /** The entry, for these cells with the sites among them. Throws {@link OperationException} unless it makes sense. */
    CalendarEntry toEntry(List<String> allCells, String actor, Instant now) {
        Instant start = Objects.requireNonNullElse(from, now.truncatedTo(ChronoUnit.SECONDS));
        require((until == null) != (duration == null), "give either the time until which it lasts, or its duration");
        Instant end = duration == null ? Objects.requireNonNull(until) : start.plus(duration);
        require(end.isAfter(start), "it must end after it starts");
        require(end.isAfter(now), "its end has passed; the domain's time is " + now.truncatedTo(ChronoUnit.SECONDS));
        require(
                end.isBefore(now.plus(LONGEST)) && start.isAfter(now.minus(LONGEST)),
                "it must lie within ten years of now");
        require(!reason.isBlank(), "it needs a reason");
        require(
                allCells.isEmpty() == (kind == CalendarEntry.Kind.FREEZE),
                allCells.isEmpty()
                        ? "name its cells, a pattern or a site"
                        : "a freeze is of the whole domain; exclude cells to hold only those");
        return new CalendarEntry(0, kind, start, end, reason, actor, allCells, traffic(), range());
    }

    private CalendarEntry.@Nullable Traffic traffic() {
        if (kind != CalendarEntry.Kind.EVENT) {
            require(trafficFactor == null && lead == null, "only an event has a traffic factor and a lead");
            return null;
        }
        double factor = Objects.requireNonNullElse(trafficFactor, Double.NaN);
        require(factor > 1 && factor <= LARGEST_FACTOR, "an event needs a traffic factor over 1 and up to 100");
        return new CalendarEntry.Traffic(factor, Objects.requireNonNullElse(lead, USUAL_LEAD), Map.of());
    }

    private CalendarEntry.@Nullable Envelope range() {
        if (kind != CalendarEntry.Kind.ENVELOPE) {
            require(ranges.isEmpty(), "only an envelope has a range");
            return null;
        }
        require(
                ranges.values().stream().anyMatch(range -> range.under() + range.over() > 0)
                        && ranges.values().stream()
                                .allMatch(range -> Math.min(range.under(), range.over()) >= 0
                                        && Math.max(range.under(), range.over()) <= WIDEST_RANGE),
                "an envelope needs the furthest cut or raise from baseline, as a positive number");
        return new CalendarEntry.Envelope(ranges);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new OperationException(OperationException.Kind.INVALID, otherwise);
        }
    }
}
