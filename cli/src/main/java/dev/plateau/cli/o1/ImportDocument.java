package dev.plateau.cli.o1;

import dev.plateau.exports.ImportSummary;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What {@code import --json} prints. */
record ImportDocument(
        boolean predicted,
        List<Map<String, String>> columns,
        List<String> unsupportedChecks,
        Optional<Instant> periodStart,
        Optional<Instant> periodEnd,
        Map<String, Counted> used,
        Map<String, Counted> dropped,
        Map<String, Counted> unmatched) {

    record Counted(long count, List<String> examples) {}

    static ImportDocument of(ImportSummary summary) {
        return new ImportDocument(
                summary.isPredicted(),
                summary.mappings().stream().map(ImportDocument::headings).toList(),
                summary.unsupportedChecks(),
                summary.periodStart(),
                summary.periodEnd(),
                byKey(summary.used()),
                byKey(summary.dropped()),
                byKey(summary.unmatched()));
    }

    private static Map<String, String> headings(ImportSummary.Mapping mapping) {
        Map<String, String> headings = new LinkedHashMap<>(Map.of("file", mapping.file()));
        headings.putAll(mapping.headings());
        return headings;
    }

    private static Map<String, Counted> byKey(List<ImportSummary.Item> items) {
        Map<String, Counted> counts = new LinkedHashMap<>();
        items.forEach(item -> counts.put(item.key(), new Counted(item.count(), item.examples())));
        return counts;
    }
}
