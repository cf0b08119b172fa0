package dev.plateau.exports.format;

import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Table;
import dev.plateau.casefile.table.TimeColumn;
import dev.plateau.casefile.table.Times;
import dev.plateau.exports.counter.Quantity;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a table's rows show that its headings do not. It looks at the first rows, and on until it has seen three times. */
final class TablePreview {
    private static final int USUAL_ROWS = 200_000;
    private static final int MAX_REMEMBERED = 1_000_000;
    private static final Pattern NUMBER = Pattern.compile("[-+(]?[\\d.,' \\h]*\\d[\\d.,' \\h]*([eE][-+]?\\d+)?[)%-]?");

    private final Times configured;
    private final Set<String> times = new HashSet<>();

    /** Each object's first time, with each later one. */
    private final Set<List<String>> pairs = new HashSet<>();

    /** By column: how many more of its values are words than numbers. */
    private final int[] wordLead;

    private double highestLoad;

    private final Optional<SharedKeys> sharedKeys;

    /** Of a table's times alone. */
    TablePreview(Table table, Times configured, RowTimes rowTimes) {
        this(table, configured, rowTimes, row -> "", null, false);
    }

    /** Only a listing needs {@code seekWords}. */
    TablePreview(
            Table table,
            Times configured,
            RowTimes rowTimes,
            Function<Row, String> objects,
            @Nullable CounterColumns values,
            boolean seekWords) {
        this.configured = configured;
        int load = values == null ? Table.ABSENT : values.column(Quantity.LOAD).index();
        wordLead = new int[seekWords ? table.header().size() : 0];
        TimeColumn time = rowTimes.reader(configured);
        sharedKeys = Optional.ofNullable(seekWords ? null : values)
                .map(columns -> new SharedKeys(table, columns, row -> objects.apply(row) + " at " + time.text(row)));
        Map<String, String> firstTimes = new HashMap<>();
        try (Table again = table.again()) {
            long rows = 0;
            for (Row row = again.rows(); (rows++ < USUAL_ROWS || times.size() < 3) && row.next(); ) {
                String text = time.text(row);
                if (text.isEmpty() || row.isTotals()) {
                    continue;
                }
                times.add(text);
                if (rows <= USUAL_ROWS && sharedKeys.isPresent()) {
                    sharedKeys.get().add(row);
                }
                if (values != null && firstTimes.size() < MAX_REMEMBERED) {
                    pairs.add(List.of(firstTimes.computeIfAbsent(objects.apply(row), name -> text), text));
                }
                if (isNumber(row, load) && !row.text(load).endsWith("%")) {
                    highestLoad = Math.max(highestLoad, row.number(load));
                }
                for (int column = 0; column < wordLead.length; column++) {
                    wordLead[column] += row.isMissing(column) ? 0 : isNumber(row, column) ? -1 : 1;
                }
            }
        }
    }

    /** One date such as 14/12/2026 settles the order of day and month for the whole table. */
    Times times() {
        if (configured.order() != Times.DateOrder.UNKNOWN
                || times.stream().anyMatch(text -> !text.matches(".*\\d{4}.*"))) {
            return configured;
        }
        long dayFirst = readable(Times.DateOrder.DAY_FIRST);
        long monthFirst = readable(Times.DateOrder.MONTH_FIRST);
        Times.DateOrder order = dayFirst > monthFirst ? Times.DateOrder.DAY_FIRST : Times.DateOrder.MONTH_FIRST;
        return dayFirst == monthFirst ? configured : new Times(configured.zone(), order);
    }

    boolean hasSharedKeys() {
        return sharedKeys.filter(SharedKeys::hasAny).isPresent();
    }

    void requireOneRowEach() {
        sharedKeys.ifPresent(SharedKeys::requireFew);
    }

    int distinctTimes() {
        return times.size();
    }

    /** The step that each object's rows keep to, on the local clock so that a day stays 24 hours. */
    RowSpacing spacing() {
        Times local = new Times(ZoneOffset.UTC, times().order());
        Map<String, Optional<Instant>> parsed = new HashMap<>();
        RowSpacing spacing = new RowSpacing();
        for (List<String> pair : pairs) {
            Optional<Instant> first = parsed.computeIfAbsent(pair.get(0), text -> parse(local, text));
            Optional<Instant> later = parsed.computeIfAbsent(pair.get(1), text -> parse(local, text));
            if (first.isPresent() && later.isPresent()) {
                spacing.add(first.get(), later.get());
            }
        }
        return spacing;
    }

    /** The highest load that was written without a percent sign. */
    double highestLoad() {
        return highestLoad;
    }

    boolean holdsWords(int column) {
        return wordLead[column] > 0;
    }

    private long readable(Times.DateOrder order) {
        Times trial = new Times(ZoneOffset.UTC, order);
        return times.stream().filter(text -> parse(trial, text).isPresent()).count();
    }

    /** A bad time is met again, with its line, when the table is read. */
    private static Optional<Instant> parse(Times times, String text) {
        try {
            return times.parse(text);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static boolean isNumber(Row row, int column) {
        String text = row.text(column);
        // As when the value is read, full-width digits count.
        return text.length() < 100
                ? NUMBER.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC))
                        .matches()
                : Character.isDigit(text.charAt(0));
    }
}
