package dev.plateau.adapter.o1;

import dev.plateau.adapter.o1.format.Finding;
import dev.plateau.adapter.o1.format.Interval;
import dev.plateau.adapter.o1.period.Tally;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What an import used, dropped and could not match. */
public final class ImportSummary {
    private final Optional<Interval> period;
    private final Tally tally;

    /**
     * One kind of thing, and how many of it there were.
     *
     * @param key a lasting name for programs, such as {@code unknown_object}
     */
    public record Item(String key, String description, long count, List<String> examples) {}

    ImportSummary(Optional<Interval> period, Tally tally) {
        this.period = period;
        this.tally = tally;
    }

    /** The start of the busiest period, whose loads are in {@code cells.csv}; empty if there were no counters. */
    public Optional<Instant> periodStart() {
        return period.map(Interval::start);
    }

    public Optional<Instant> periodEnd() {
        return period.map(Interval::end);
    }

    /** Whether a case was written. Without a usable report there is nothing to solve, and none is. */
    public boolean wroteCase() {
        return tally.count(Finding.REPORT) > 0;
    }

    public List<Item> used() {
        return items(Finding.Kind.USED);
    }

    public List<Item> dropped() {
        return items(Finding.Kind.DROPPED);
    }

    public List<Item> unmatched() {
        return items(Finding.Kind.UNMATCHED);
    }

    private List<Item> items(Finding.Kind kind) {
        return tally.findings(kind).stream()
                .map(finding -> new Item(
                        finding.name().toLowerCase(Locale.ROOT),
                        finding.description(),
                        tally.count(finding),
                        tally.examples(finding)))
                .toList();
    }
}
