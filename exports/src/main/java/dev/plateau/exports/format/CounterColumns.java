package dev.plateau.exports.format;

import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.exports.counter.Quantity;
import dev.plateau.exports.heading.Column;
import dev.plateau.exports.heading.Heading;
import dev.plateau.exports.heading.Layout;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table's values: the counters that formulas name, and the KPIs that headings do. */
final class CounterColumns {
    private static final Map<Quantity, String> FIELDS = new EnumMap<>(Map.of(
            Quantity.LOAD, "load",
            Quantity.TRAFFIC_KBPS, "volume",
            Quantity.THROUGHPUT_KBPS, "throughput",
            Quantity.ENERGY_KWH, "energy"));
    private static final Pattern HISTOGRAM = Pattern.compile("[\\d.]*+(,[\\d.]*+){2,}+");
    private static final Pattern BUSY_HOUR = Pattern.compile("(?i)(?<![a-z])(bh|busy.?hour)(?![a-z])|忙时");
    private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}(,\\d{3}){2,4}(\\.\\d+)?");

    /** Rounding in the counters can take a full cell a little over 1. */
    private static final double HIGHEST_SHARE = 1.02;

    private final Table table;
    private final Layout layout;
    private final Contents contents;
    private final boolean ofMeters;
    private final int counter;
    private final int value;

    /** Splits a cell's volume over several rows, as by QCI. */
    private final int part;

    private int usedPrbs = Table.ABSENT;
    private int availablePrbs = Table.ABSENT;
    private final Map<String, Integer> counters = new LinkedHashMap<>();
    private final Map<Quantity, Column> kpis = new EnumMap<>(Quantity.class);

    CounterColumns(Table table, Layout layout, Set<Integer> taken, boolean ofMeters, Contents contents) {
        this.ofMeters = ofMeters;
        this.table = table;
        this.layout = layout;
        this.contents = contents;
        counter = table.find("counter");
        value = counter == Table.ABSENT ? Table.ABSENT : table.require("value");
        part = layout.find(table, "part").index();
        if (counter == Table.ABSENT) {
            findCounters(taken);
            findKpis();
        }
    }

    Column column(Quantity quantity) {
        return kpis.getOrDefault(quantity, layout.absent(fieldOf(quantity)));
    }

    /** Takes from the rows what the headings leave open. */
    void settle(TablePreview preview) {
        if (contents.isListing()) {
            counters.values().removeIf(preview::holdsWords);
        }
        if (part != Table.ABSENT && preview.hasSharedKeys()) {
            // The parts' own throughputs and energies do not add up to the cell's.
            kpis.keySet().retainAll(Set.of(Quantity.LOAD, Quantity.TRAFFIC_KBPS));
        }
        kpis.computeIfPresent(Quantity.LOAD, (quantity, load) -> inUnitOfItsValues(load, preview.highestLoad()));
    }

    /** By field, the heading that gives it; and the counters that formulas use. */
    Map<String, String> mapping() {
        Map<String, String> mapping = new LinkedHashMap<>();
        kpis.forEach((quantity, column) -> mapping.put(fieldOf(quantity), column.toString()));
        if (usedPrbs != Table.ABSENT) {
            mapping.put(
                    "load",
                    Spelling.quote(table.header().get(usedPrbs)) + " over "
                            + Spelling.quote(table.header().get(availablePrbs)));
        }
        if (part != Table.ABSENT) {
            mapping.computeIfPresent(
                    "volume",
                    (field, column) -> column + ", added over "
                            + Spelling.quote(table.header().get(part)));
        }
        if (!counters.isEmpty()) {
            mapping.put("counters", String.join(", ", counters.keySet()));
        } else if (counter == Table.ABSENT && !ofMeters) {
            List.of("load", "volume")
                    .forEach(field -> mapping.putIfAbsent(field, "none; --column '" + field + "=HEADING' names one"));
        }
        return mapping;
    }

    Map<String, String> read(Row row, double seconds) {
        Map<String, String> values = new LinkedHashMap<>();
        if (counter != Table.ABSENT && contents.wants(row.requiredText(counter))) {
            values.put(row.text(counter), valueOf(row, value));
        }
        counters.forEach((name, column) -> values.put(name, valueOf(row, column)));
        kpis.forEach((quantity, column) -> {
            String text = row.isMissing(column.index()) ? "" : row.text(column.index());
            String name = quantity == Quantity.TRAFFIC_KBPS ? volumeName(row) : quantity.column();
            values.put(name, isWord(text) ? text : Double.toString(column.value(row, seconds)));
        });
        if (usedPrbs != Table.ABSENT) {
            boolean given = !isWord(row.text(usedPrbs)) && !isWord(row.text(availablePrbs));
            values.put(
                    Quantity.LOAD.column(),
                    given ? Double.toString(row.number(usedPrbs) / row.number(availablePrbs)) : "");
        }
        return values;
    }

    /** Whether the headings say that a row holds a day's busy hour. */
    boolean areOfBusyHours(Column time) {
        Predicate<Column> saysSo =
                column -> BUSY_HOUR.matcher(column.toString()).find();
        return saysSo.test(time)
                || Stream.of(Quantity.LOAD, Quantity.TRAFFIC_KBPS)
                        .map(this::column)
                        .allMatch(saysSo);
    }

    /** Which counter the row holds, in a table with a row for each value. */
    String counterIn(Row row) {
        return counter == Table.ABSENT ? "" : " " + row.text(counter);
    }

    /** Equal for rows with the same values, but for those that a part of a cell has on its own. */
    int hashOfWholes(Row row) {
        int hash = row.text(value).hashCode() + row.text(usedPrbs).hashCode();
        for (int column : counters.values()) {
            hash = 31 * hash + row.text(column).hashCode();
        }
        for (Map.Entry<Quantity, Column> kpi : kpis.entrySet()) {
            boolean whole = part == Table.ABSENT || kpi.getKey() == Quantity.LOAD;
            hash = 31 * hash + (whole ? row.text(kpi.getValue().index()).hashCode() : 0);
        }
        return hash;
    }

    boolean reads(int column) {
        return column == value
                || column == usedPrbs
                || counters.containsValue(column)
                || kpis.values().stream().anyMatch(kpi -> kpi.index() == column);
    }

    /** Parts are named as 3GPP's are, by a number after the counter, so that the formula adds them. */
    private String volumeName(Row row) {
        String whole = Quantity.TRAFFIC_KBPS.column();
        return row.isMissing(part) || row.text(part).matches("(?i)all|total|sum")
                ? whole
                : whole + "." + Math.floorMod(row.text(part).hashCode(), 9973);
    }

    /** "Volume (M8012C20)" may be called that, or "Volume" if no other heading is, or "M8012C20". */
    private void findCounters(Set<Integer> taken) {
        List<String> header = table.header();
        Map<String, Integer> uses = new HashMap<>();
        header.forEach(text -> uses.merge(Heading.bracketed(text).name().toLowerCase(Locale.ROOT), 1, Integer::sum));
        for (int column = 0; column < header.size(); column++) {
            Heading heading = Heading.bracketed(header.get(column));
            boolean shared = uses.getOrDefault(heading.name().toLowerCase(Locale.ROOT), 0) > 1;
            List<String> names = contents.isListing()
                    ? List.of(shared ? header.get(column) : heading.name())
                    : List.of(heading.name(), header.get(column), heading.unit());
            for (String name : names) {
                if (taken.contains(column) || name.isEmpty() || !contents.wants(name)) {
                    continue;
                }
                Integer earlier = counters.put(name, column);
                if (earlier != null && earlier != column && !contents.isListing()) {
                    throw table.error("the counter " + name + " could be column " + (earlier + 1) + " or "
                            + (column + 1) + "; remove one, or write its whole heading in the formula");
                }
            }
        }
    }

    /** Formulas that can work from this table's counters come before a heading, unless the user chose it. */
    private void findKpis() {
        Set<String> names = counters.keySet().stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        FIELDS.forEach((quantity, field) -> {
            if (contents.isListing()
                    || !contents.wants(quantity.column())
                    || (ofMeters && quantity != Quantity.ENERGY_KWH)) {
                return;
            }
            Column column = contents.lacks(quantity, names)
                    ? layout.find(table, field)
                    : layout.chosen(table, field).orElse(layout.absent(field));
            if (contents.lacks(quantity, names) && !(column.exists() && layout.isSpecific(table, field, column))) {
                column = betterThan(column, field);
            }
            if (!column.exists()) {
                return;
            } else if (column.hasUnit() || quantity == Quantity.LOAD || quantity == Quantity.TRAFFIC_KBPS) {
                kpis.put(quantity, column);
            } else {
                contents.skipped(InputFinding.NO_UNIT, column.unitAdvice());
            }
        });
    }

    /** Looks further, where no heading names the field or the best does not say "downlink". */
    private Column betterThan(Column vague, String field) {
        if (field.equals("load") && layout.chosen(table, field).isEmpty() && layout.has(table, "used_prbs")) {
            Column used = layout.find(table, "used_prbs");
            if (used.toString().contains("%")) {
                return layout.as("load", table, used.index(), "%");
            } else if (layout.has(table, "available_prbs")) {
                usedPrbs = used.index();
                availablePrbs = layout.find(table, "available_prbs").index();
                return layout.absent(field);
            } else if (!vague.exists()) {
                contents.skipped(
                        InputFinding.UNREAD_COLUMN,
                        "the column " + used
                                + " may count blocks; add one of those available, or if it is a percentage give "
                                + layout.as(field, table, used.index(), "").optionFor("%"));
            }
        }
        Optional<String> doubt = layout.lookalike(table, field);
        if (doubt.isPresent() && vague.exists()) {
            throw table.error(vague + " may count both directions, and " + doubt.get());
        }
        doubt.ifPresent(text -> contents.skipped(InputFinding.UNREAD_COLUMN, text));
        return vague;
    }

    /** Spreadsheets hold 80% as 0.8, and some tools export it so under a heading that still says %. */
    private Column inUnitOfItsValues(Column load, double highest) {
        if (!load.hasUnit()) {
            return load.unit().isEmpty() ? load.withUnit(highest > HIGHEST_SHARE ? "%" : "ratio") : load;
        }
        if (!load.isUnitChosen() && highest > 0 && highest <= 1 && load.convert(1) < 1) {
            throw table.error("the column " + load + " is never above 1, so it could hold fractions or percent; give "
                    + load.optionFor("ratio") + " or " + load.optionFor("%"));
        }
        return load;
    }

    /** The value in the spelling of the XML files. A percentage keeps its number: 45% is 45. */
    private static String valueOf(Row row, int column) {
        String text = row.isMissing(column) ? "" : row.text(column);
        if (isWord(text)
                || (text.indexOf(',') >= 0
                        && HISTOGRAM.matcher(text).matches()
                        && !THOUSANDS.matcher(text).matches())) {
            return text;
        }
        double number = text.endsWith("%")
                ? row.number(column, text.substring(0, text.length() - 1).strip())
                : row.number(column);
        return number == (long) number
                ? Long.toString((long) number)
                : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    /** Words and the likes of #DIV/0! are counted as bad values later on. One must not cost the whole file. */
    private static boolean isWord(String text) {
        boolean hasDigit = false;
        for (int at = 0; at < text.length() && !hasDigit; at++) {
            hasDigit = Character.isDigit(text.charAt(at));
        }
        return !hasDigit || text.startsWith("#") || text.equals("/0");
    }

    private static String fieldOf(Quantity quantity) {
        return Objects.requireNonNull(FIELDS.get(quantity));
    }
}
