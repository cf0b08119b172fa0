package dev.plateau.exports;

import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.format.TimeSpan;
import dev.plateau.exports.period.FindingCounts;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What an import used, dropped and could not match. */
public final class ImportSummary {
    private final Outcome outcome;
    private final Optional<TimeSpan> period;
    private final FindingCounts tally;
    private final List<Mapping> mappings;
    private final List<String> unsupportedChecks;

    /** What was written. */
    public enum Outcome {
        NOTHING,
        /** It has counters, and no samples. */
        CASE_TO_ASSESS,
        CASE_TO_PLAN
    }

    /**
     * One kind of thing, and how many of it there were.
     *
     * @param key a lasting name for programs, such as {@code unknown_object}
     */
    public record Item(String key, String description, long count, List<String> examples) {}

    /** How tables were read: by field, the heading that gave it. {@code file} is the first that was read so. */
    public record Mapping(String file, Map<String, String> headings) {}

    ImportSummary(
            Outcome outcome,
            Optional<TimeSpan> period,
            FindingCounts tally,
            List<Mapping> mappings,
            List<String> unsupportedChecks) {
        this.outcome = outcome;
        this.mappings = mappings;
        this.unsupportedChecks = unsupportedChecks;
        this.period = period;
        this.tally = tally;
    }

    /** The start of the busiest period, whose loads are in {@code cells.csv}; empty if there were no counters. */
    public Optional<Instant> periodStart() {
        return period.map(TimeSpan::start);
    }

    public Optional<Instant> periodEnd() {
        return period.map(TimeSpan::end);
    }

    public Outcome outcome() {
        return outcome;
    }

    /** Whether any of the case's samples come from a propagation model. */
    public boolean isPredicted() {
        return tally.count(InputFinding.PREDICTED_SAMPLE) > 0;
    }

    public List<Mapping> mappings() {
        return mappings;
    }

    /** The closed loop's checks for harm that these files have no counters for. */
    public List<String> unsupportedChecks() {
        return unsupportedChecks;
    }

    public List<Item> used() {
        return items(InputFinding.Kind.USED);
    }

    public List<Item> dropped() {
        return items(InputFinding.Kind.DROPPED);
    }

    public List<Item> unmatched() {
        return items(InputFinding.Kind.UNMATCHED);
    }

    private List<Item> items(InputFinding.Kind kind) {
        return tally.findings(kind).stream()
                .map(finding -> new Item(
                        finding.name().toLowerCase(Locale.ROOT),
                        finding.description(),
                        tally.count(finding),
                        tally.examples(finding)))
                .toList();
    }
}
