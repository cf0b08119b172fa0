package dev.plateau.controller.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.plateau.controller.domain.CalendarEntry;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link CalendarEntry}.
 *
 * @param ranges of an envelope; it covers no lever that it does not list
 */
public record EntryDocument(
        long id,
        CalendarEntry.Kind kind,
        Instant from,
        Instant until,
        boolean inForce,
        String reason,
        String actor,
        @Nullable Double trafficFactor,
        @JsonProperty("lead_s") @Nullable Long leadSeconds,
        List<Reach> ranges,
        List<String> cells)
        implements NamedMembers.OfEntry {
    /** How far from its baseline a lever may go. */
    public record Reach(String lever, double under, double over) {}

    public static EntryDocument of(CalendarEntry entry, Instant now) {
        CalendarEntry.Traffic traffic = entry.traffic();
        CalendarEntry.Envelope range = entry.range();
        return new EntryDocument(
                entry.id(),
                entry.kind(),
                entry.from(),
                entry.until(),
                entry.isInForceAt(now),
                entry.reason(),
                entry.actor(),
                traffic == null ? null : traffic.factor(),
                traffic == null ? null : traffic.lead().toSeconds(),
                range == null
                        ? List.of()
                        : range.levers().entrySet().stream()
                                .map(lever -> new Reach(
                                        lever.getKey(),
                                        lever.getValue().under(),
                                        lever.getValue().over()))
                                .toList(),
                entry.cells());
    }
}
