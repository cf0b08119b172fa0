package dev.plateau.controller.domain;

import dev.plateau.controller.config.CellNames;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Something that holds for a domain between two times, on the domain's clock. It is stored with each cycle that it
 * bears on, so its components are part of the stored format.
 *
 * @param id 0 until it is stored
 * @param cells names, in which {@code *} stands for any run of characters; none for a freeze
 * @param traffic only for an event
 * @param range only for an envelope
 */
public record CalendarEntry(
        long id,
        Kind kind,
        Instant from,
        Instant until,
        String reason,
        String actor,
        List<String> cells,
        @Nullable Traffic traffic,
        @Nullable Envelope range) {

    /** What an entry does. */
    public enum Kind {
        /** No plan is written. Rollbacks, outage cover and restores still are. */
        FREEZE,
        /** Its cells keep their settings. */
        EXCLUSION,
        /** Plans are made for the traffic that is expected on its cells. */
        EVENT,
        /** In approve mode, moves of its cells within its range need no further approval. */
        ENVELOPE
    }

    /**
     * What an event is expected to bring.
     *
     * @param factor times the usual traffic
     * @param lead how long before the event the planner begins to prepare
     * @param usualKbps each cell's traffic when it began to, so that the crowd is not counted twice once it has come
     */
    public record Traffic(double factor, Duration lead, Map<String, Double> usualKbps) {
        /** How many times its present traffic a cell should be planned for. Never less than once. */
        public double growth(String cell, double nowKbps) {
            Double usual = usualKbps.get(cell);
            return usual == null || !(nowKbps > 0) ? factor : Math.max(1, Math.min(factor, factor * usual / nowKbps));
        }
    }

    /** By lever id, how far a cell may be from its baseline. A lever that is not among them stays as it is. */
    public record Envelope(Map<String, Leeway> levers) {
        public Envelope {
            levers = Collections.unmodifiableMap(new TreeMap<>(levers));
        }

        String describe() {
            return levers.entrySet().stream()
                    .map(lever -> lever.getKey() + " from " + lever.getValue().under + " under to "
                            + lever.getValue().over + " over baseline")
                    .collect(Collectors.joining(", "));
        }
    }

    /** In the lever's unit. */
    public record Leeway(double under, double over) {}

    /** An event counts from the start of its lead. */
    public boolean isInForceAt(Instant now) {
        return !now.isBefore(traffic == null ? from : from.minus(traffic.lead())) && now.isBefore(until);
    }

    public Predicate<String> selector() {
        return new CellNames(cells)::contains;
    }

    /** The cells that any of these entries of one kind names. */
    public static Predicate<String> selectorOf(List<CalendarEntry> entries, Kind kind) {
        return new CellNames(entries.stream()
                .filter(entry -> entry.kind == kind)
                .flatMap(entry -> entry.cells.stream())
                .toList())::contains;
    }

    /** The holds that these entries, if they are exclusions, put on these cells. */
    public static List<Hold> holds(List<CalendarEntry> inForce, Collection<String> cells) {
        return inForce.stream()
                .filter(entry -> entry.kind == Kind.EXCLUSION)
                .flatMap(entry -> cells.stream()
                        .filter(entry.selector())
                        .map(cell -> new Hold(
                                cell,
                                Hold.Kind.EXCLUDED,
                                "calendar entry " + entry.id + ": " + entry.reason,
                                entry.actor,
                                Instant.EPOCH,
                                entry.until)))
                .toList();
    }

    /** The reason why these entries let no plan be written, if they do not. */
    public static Optional<String> freezeAmong(List<CalendarEntry> inForce) {
        return inForce.stream()
                .filter(entry -> entry.kind == Kind.FREEZE)
                .max(Comparator.comparing(CalendarEntry::until))
                .map(freeze -> "The domain is frozen until " + freeze.until + " (" + freeze.reason + ").");
    }

    public CalendarEntry withId(long stored) {
        return new CalendarEntry(stored, kind, from, until, reason, actor, cells, traffic, range);
    }

    public CalendarEntry withUsualTraffic(Map<String, Double> usualKbps) {
        Traffic expected = Objects.requireNonNull(traffic);
        return new CalendarEntry(
                id,
                kind,
                from,
                until,
                reason,
                actor,
                cells,
                new Traffic(expected.factor, expected.lead, usualKbps),
                range);
    }

    /** The entry in one line, for the audit record. */
    public String describe() {
        return kind.name().toLowerCase(Locale.ROOT) + " " + id
                + (cells.isEmpty() ? "" : " of " + CellLists.brief(cells))
                + (traffic == null ? "" : ", " + traffic.factor + " times the traffic")
                + (range == null ? "" : ", " + range.describe())
                + ", from " + from + " until " + until + ": " + reason;
    }

    /** The same for other cells. */
    public CalendarEntry withCells(List<String> others) {
        return new CalendarEntry(id, kind, from, until, reason, actor, others, traffic, range);
    }
}
