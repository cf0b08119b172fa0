package dev.plateau.exports.network;

import dev.plateau.casefile.table.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** What the lists say of one cell, by field. Numbers are in Plateau's units. */
final class SiteRow {
    final Path file;
    final long line;
    final Map<String, String> texts = new HashMap<>();
    final Map<String, Double> numbers = new HashMap<>();

    /** Columns that are no field, such as {@code protected}, by the letters of their headings. */
    final Map<String, String> others = new HashMap<>();

    /** Why the cell cannot be used. */
    Optional<BadInputException> fault = Optional.empty();

    Optional<Path> patternNamedIn = Optional.empty();

    String name = "";

    /** The fields in which this cell's rows differ. */
    private final Set<String> doubted = new HashSet<>();

    SiteRow(Path file, long line) {
        this.file = file;
        this.line = line;
    }

    /** Empty if it is missing. */
    String text(String field) {
        return texts.getOrDefault(field, "");
    }

    /** NaN if it is missing. */
    double number(String field) {
        return numbers.getOrDefault(field, Double.NaN);
    }

    double number(String field, double otherwise) {
        return numbers.getOrDefault(field, otherwise);
    }

    boolean has(String field) {
        return numbers.containsKey(field) || texts.containsKey(field);
    }

    /** Takes what this row lacks from another of the same cell. Returns a field in which they differ, if there is one. */
    Optional<String> fillFrom(SiteRow other, Predicate<String> isRead) {
        fault = fault.or(() -> other.fault);
        patternNamedIn = patternNamedIn.or(() -> other.patternNamedIn);
        List<String> differing = new ArrayList<>(fill(numbers, other.numbers));
        differing.addAll(fill(texts, other.texts));
        fill(others, other.others).stream().filter(isRead).forEach(differing::add);
        return differing.stream().min(Comparator.naturalOrder());
    }

    /** Whether the two rows differ in this field, or earlier ones did. If so, both lose it. */
    boolean dropIfDoubted(String field, SiteRow other) {
        if (has(field)
                && other.has(field)
                && !(text(field).equals(other.text(field))
                        && Objects.equals(numbers.get(field), other.numbers.get(field)))) {
            doubted.add(field);
        }
        if (doubted.contains(field)) {
            for (SiteRow row : List.of(this, other)) {
                row.numbers.remove(field);
                row.texts.remove(field);
            }
        }
        return doubted.contains(field);
    }

    BadInputException error(String cause) {
        return new BadInputException(file, line, cause);
    }

    private static <T> List<String> fill(Map<String, T> own, Map<String, T> other) {
        other.forEach(own::putIfAbsent);
        return other.keySet().stream()
                .filter(field -> !Objects.equals(own.get(field), other.get(field)))
                .toList();
    }
}
