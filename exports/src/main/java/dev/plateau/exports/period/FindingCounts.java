package dev.plateau.exports.period;

import dev.plateau.casefile.table.Spelling;
import dev.plateau.exports.format.InputFinding;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How often each finding occurred, with a few examples of each. */
public final class FindingCounts {
    private static final int EXAMPLES = 3;
    private static final int EXAMPLES_AMONG_FIRST = 1000;
    private static final int EXAMPLE_CHARACTERS = 400;

    private final long[] counts = new long[InputFinding.values().length];
    private final Map<InputFinding, Set<String>> examples = new EnumMap<>(InputFinding.class);

    public void add(InputFinding finding, long count) {
        counts[finding.ordinal()] += count;
    }

    /** Counts one. The example is turned into text only while more are wanted. */
    public void note(InputFinding finding, Object example) {
        note(finding, () -> example.toString());
    }

    public void note(InputFinding finding, Supplier<String> example) {
        add(finding, 1);
        if (count(finding) <= EXAMPLES_AMONG_FIRST) {
            remember(finding, example);
        }
    }

    public void addAll(FindingCounts other) {
        for (InputFinding finding : InputFinding.values()) {
            add(finding, other.count(finding));
            other.examples(finding).forEach(example -> remember(finding, () -> example));
        }
    }

    public long count(InputFinding finding) {
        return counts[finding.ordinal()];
    }

    public List<String> examples(InputFinding finding) {
        return List.copyOf(examples.getOrDefault(finding, Set.of()));
    }

    /** The findings of a kind that occurred. */
    public List<InputFinding> findings(InputFinding.Kind kind) {
        return Stream.of(InputFinding.values())
                .filter(finding -> finding.kind() == kind && count(finding) > 0)
                .toList();
    }

    /** One line for all that was dropped or not matched. */
    public String losses() {
        return describe(Stream.concat(
                findings(InputFinding.Kind.DROPPED).stream(), findings(InputFinding.Kind.UNMATCHED).stream()));
    }

    /** One line for those of these findings that occurred. */
    public String describe(Stream<InputFinding> findings) {
        return findings.filter(finding -> count(finding) > 0)
                .map(finding -> finding.description() + ": " + count(finding)
                        + examples(finding).stream()
                                .findFirst()
                                .map(example -> ", such as " + example)
                                .orElse(""))
                .collect(Collectors.joining("; "));
    }

    private void remember(InputFinding finding, Supplier<String> example) {
        Set<String> kept = examples.computeIfAbsent(finding, key -> new LinkedHashSet<>());
        String text = kept.size() < EXAMPLES ? example.get() : "";
        if (!text.isBlank()) {
            kept.add(Spelling.printable(text.substring(0, Math.min(text.length(), EXAMPLE_CHARACTERS))));
        }
    }
}
