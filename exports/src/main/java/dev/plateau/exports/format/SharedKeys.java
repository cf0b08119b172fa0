package dev.plateau.exports.format;

import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds rows of one cell and time with different values, as when a table has a row for each carrier of a sector. */
final class SharedKeys {
    private static final int NAMED_COLUMNS = 3;

    private final Table table;
    private final CounterColumns values;
    private final Function<Row, String> keys;
    private final Map<String, Integer> valuesByKey = new HashMap<>();
    private Optional<String> example = Optional.empty();
    private int rows;
    private int differing;

    SharedKeys(Table table, CounterColumns values, Function<Row, String> cellAndTime) {
        this.table = table;
        this.values = values;
        this.keys = row -> cellAndTime.apply(row) + values.counterIn(row);
    }

    void add(Row row) {
        rows++;
        String key = keys.apply(row);
        int hash = values.hashOfWholes(row);
        Integer earlier = valuesByKey.putIfAbsent(key, hash);
        if (earlier != null && earlier != hash) {
            differing++;
            example = example.or(() -> Optional.of(key));
        }
    }

    /** Whether any cell has several rows for one time. */
    boolean hasAny() {
        return valuesByKey.size() < rows;
    }

    /** A few such rows are a blemish, and their values are left out later. More are the table's nature. */
    void requireFew() {
        if (example.isEmpty() || 4 * differing < rows) {
            return;
        }
        try (Table again = table.again()) {
            List<String> first = List.of();
            int firstHash = 0;
            for (Row row = again.rows(); row.next(); ) {
                if (!keys.apply(row).equals(example.get())) {
                    continue;
                }
                List<String> fields = IntStream.range(0, table.header().size())
                        .mapToObj(row::text)
                        .toList();
                if (first.isEmpty()) {
                    first = fields;
                    firstHash = values.hashOfWholes(row);
                } else if (values.hashOfWholes(row) != firstHash) {
                    throw row.error("an earlier row has other values for " + Spelling.quote(example.get())
                            + advice(first, fields));
                }
            }
        }
    }

    /** Labels tell rows apart more often than numbers do, so they are named first. */
    private String advice(List<String> one, List<String> other) {
        String telling = IntStream.range(0, one.size())
                .filter(column -> !one.get(column).equals(other.get(column)) && !values.reads(column))
                .boxed()
                .sorted(Comparator.comparing(column -> one.get(column).chars().noneMatch(Character::isLetter)))
                .limit(NAMED_COLUMNS)
                .map(column -> Spelling.quote(table.header().get(column)))
                .collect(Collectors.joining(", "));
        return (telling.isEmpty() ? ", and no column tells the two apart" : "; they differ in " + telling)
                + ". Export one row for each cell of the site list and each time, or name the column that does tell cells apart with --column 'cell=HEADING'";
    }
}
