package dev.plateau.exports.format;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Table;
import dev.plateau.casefile.table.TimeColumn;
import dev.plateau.casefile.table.Times;
import dev.plateau.exports.heading.Column;
import dev.plateau.exports.heading.Headings;
import dev.plateau.exports.heading.Layout;
import dev.plateau.exports.network.DistinguishedName;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a table of counters or KPIs: a row for each object and interval, or a row for each value. */
final class CounterTable {
    static final List<String> HEADINGS = List.of(
            "dn",
            "object",
            "object_name",
            "measObjLdn",
            "cell",
            "cell_name",
            "start_time",
            "end_time",
            "time",
            "counter");

    private static final double MAX_SECONDS = Duration.ofDays(31).toSeconds();
    private static final long DAY_SECONDS = 86_400;
    private static final double LEAST_INTEGRITY = 0.98;
    private static final int GOOD_ROWS_FOR_ONE_BAD = 4;
    private static final int GOOD_ROWS_FOR_EACH_BAD = 100;
    private static final int MOST_BAD_ROWS = 1000;
    private static final int REMEMBERED_OBJECTS = 200_000;

    private final Table table;
    private final Contents contents;
    private final ZoneId zone;
    private final int object;
    private final int node;
    private final boolean isWithinNode;
    private final int integrity;
    private final TimeColumn start;
    private final TimeColumn end;
    private final Column duration;
    private final int suspect;
    private final int reliability;
    private final CounterColumns values;
    private final Map<String, DistinguishedName> objects = new HashMap<>();
    private final Map<String, String> mapping = new LinkedHashMap<>();

    /** For rows that do not give their own. */
    private Duration usualLength;

    private boolean lengthIsAssumed;
    private Optional<TimeSpan> lastAssumed = Optional.empty();

    CounterTable(Table table, ExportReader reader, Contents contents) {
        this.table = table;
        this.contents = contents;
        Layout layout = reader.headings().counters();
        boolean ofMeters = isOfMeters(table, layout);
        Column cell = layout.find(table, !ofMeters ? "cell" : layout.has(table, "radio") ? "radio" : "node");
        RowTimes starts = RowTimes.start(table, layout);
        RowTimes ends = RowTimes.end(table, layout);
        if (!cell.exists()) {
            throw layout.missing(table, "cell", "cell", "dn");
        } else if (!starts.exists() && !ends.exists()) {
            throw layout.missing(table, "time", "start_time", "end_time");
        }
        zone = reader.times().zone();
        object = cell.index();
        node = layout.find(table, "node").index();
        isWithinNode = ofMeters && node != object;
        integrity = layout.find(table, "integrity").index();
        boolean bounded = starts.exists() && ends.exists();
        duration = bounded ? layout.absent("duration") : durationIn(table, layout);
        suspect = table.find("suspect");
        reliability = table.find("reliability");
        Set<Integer> taken = Stream.concat(
                        Stream.of(
                                        cell,
                                        starts.date(),
                                        starts.time(),
                                        starts.minute(),
                                        ends.date(),
                                        ends.time(),
                                        duration)
                                .map(Column::index),
                        Stream.of(suspect, reliability))
                .collect(Collectors.toSet());
        values = new CounterColumns(table, layout, taken, ofMeters, contents);
        TablePreview preview = new TablePreview(
                table, reader.times(), starts.exists() ? starts : ends, this::objectText, values, contents.isListing());
        Times times = preview.times();
        start = starts.reader(times);
        end = ends.reader(times);
        values.settle(preview);
        preview.requireOneRowEach();

        mapping.put(ofMeters ? "meter" : "cell", cell.toString());
        mapping.put(starts.exists() ? "time" : "end_time", (starts.exists() ? starts : ends).toString());
        usualLength = reader.rowLength().orElse(RowSpacing.USUAL_LENGTH);
        if (bounded) {
            mapping.put("end_time", ends.toString());
        } else if (duration.exists()) {
            mapping.put("duration", duration.toString());
        } else if (values.areOfBusyHours(starts.time()) && reader.rowLength().isEmpty()) {
            usualLength = Duration.ofHours(1);
            mapping.put("duration", "1 h, as its headings say \"busy hour\"");
        } else {
            takeLengthFromSpacing(preview, reader.rowLength().isPresent());
        }
        mapping.putAll(values.mapping());
        table.codePage().ifPresent(page -> mapping.put("encoding", page.name()));
    }

    static boolean fits(Table table, Headings headings) {
        Layout layout = headings.counters();
        return (layout.has(table, "cell") || isOfMeters(table, layout)) && isTimed(table, layout);
    }

    /** Whether its rows hold the energy of nodes or radios, and not of cells. */
    private static boolean isOfMeters(Table table, Layout layout) {
        return !layout.has(table, "cell")
                && layout.has(table, "energy")
                && (layout.has(table, "node") || layout.has(table, "radio"));
    }

    static boolean isTimed(Table table, Layout layout) {
        return Stream.of("time", "end_time", "date").anyMatch(time -> layout.has(table, time));
    }

    /** A row that cannot be read is left out, if it is one among many. More of them show a fault of the whole table. */
    void read() {
        contents.mapped(mapping);
        Optional<BadInputException> firstFault = Optional.empty();
        long bad = 0;
        long good = 0;
        for (Row row = table.rows(); row.next(); ) {
            // Some exports put a row of units under the header, or one of totals at the end.
            if (row.isTotals()
                    || (row.isEmpty(object)
                            && start.text(row).isEmpty()
                            && end.text(row).isEmpty())) {
                continue;
            }
            try {
                read(row);
                good++;
            } catch (BadInputException e) {
                firstFault = firstFault.or(() -> Optional.of(e));
                // Only large values have a thousands separator, so leaving those out would hide the busiest periods.
                if (String.valueOf(e.getMessage()).contains("thousands")) {
                    throw e;
                } else if (++bad > MOST_BAD_ROWS) {
                    throw firstFault.get();
                }
                contents.skipped(InputFinding.BAD_ROW, String.valueOf(e.getMessage()));
            }
        }
        if (firstFault.isPresent() && good < (bad == 1 ? GOOD_ROWS_FOR_ONE_BAD : GOOD_ROWS_FOR_EACH_BAD * bad)) {
            throw firstFault.get();
        }
    }

    private void read(Row row) {
        DistinguishedName name = objectIn(row);
        Optional<TimeSpan> interval = interval(row);
        if (interval.isEmpty()) {
            contents.skipped(InputFinding.DOUBTFUL_TIME, start.text(row) + " " + end.text(row));
            return;
        }
        if (lengthIsAssumed && !lastAssumed.equals(interval)) {
            lastAssumed = interval;
            contents.lengthAssumed(
                    start.exists() ? interval.get().start() : interval.get().end());
        }
        double seconds = interval.get().length().toSeconds();
        contents.counters(new CounterRow(name, interval.get(), isSuspect(row), values.read(row, seconds)));
    }

    /** A column such as "Period" may as well hold a number or a date, so it counts only with a unit. */
    private static Column durationIn(Table table, Layout layout) {
        Column column = layout.find(table, "duration");
        if (!column.exists() || column.hasUnit()) {
            return column;
        }
        try (Table again = table.again()) {
            Row first = again.rows();
            boolean spelled = first.next() && first.text(column.index()).matches("\\d{1,5}\\h*\\p{L}+");
            return spelled ? column : layout.absent("duration");
        }
    }

    private void takeLengthFromSpacing(TablePreview preview, boolean configured) {
        RowSpacing spacing = preview.spacing();
        Optional<Duration> spaced =
                configured ? spacing.lengthAgainst(usualLength, preview.distinctTimes()) : spacing.length();
        if (spaced.isEmpty() && !configured && !spacing.isEmpty() && !contents.isListing()) {
            throw table.error(spacing.doubt());
        }
        usualLength = spaced.orElse(usualLength);
        lengthIsAssumed = spacing.isEmpty();
        mapping.put(
                "duration", RowSpacing.inWords(usualLength) + (spaced.isPresent() ? ", from the rows' spacing" : ""));
    }

    private DistinguishedName objectIn(Row row) {
        if (objects.size() > REMEMBERED_OBJECTS) {
            objects.clear();
        }
        return objects.computeIfAbsent(
                row.isEmpty(object) ? row.requiredText(object) : objectText(row), DistinguishedName::parse);
    }

    /** A radio's name, or a cell's short number, may tell it only within its node. */
    private String objectText(Row row) {
        String cell = row.text(object);
        if (isWithinNode && !row.isMissing(node)) {
            return row.text(node) + "/" + cell;
        }
        return cell.length() <= 3 && !row.isMissing(node) && cell.matches("\\d+") ? row.text(node) + "-" + cell : cell;
    }

    /** Huawei's exports vouch for each row with the word "Reliable". */
    private boolean isSuspect(Row row) {
        return row.flag(suspect)
                || isIncomplete(row)
                || !(row.isEmpty(reliability) || row.text(reliability).equalsIgnoreCase("reliable"));
    }

    /** Such a row holds part of its period's volume, and nothing tells which part. */
    private boolean isIncomplete(Row row) {
        String text = row.text(integrity);
        if (text.isEmpty() || !Character.isDigit(text.charAt(0))) {
            return !text.isEmpty() && text.matches("(?i)incomplete|partial.*|no|false|不完整");
        }
        double number = row.number(integrity, text.replace("%", "").strip());
        return (text.endsWith("%") || number > 1 ? number / 100 : number) < LEAST_INTEGRITY;
    }

    /** A row that starts and ends on one date lasts that day. */
    private TimeSpan through(Instant from, Instant to) {
        boolean oneDate = from.equals(to) && from.atZone(zone).toLocalTime().equals(LocalTime.MIDNIGHT);
        return TimeSpan.through(from, oneDate ? shifted(from, Duration.ofDays(1)) : to);
    }

    /** Days are local ones, of 23 to 25 hours. */
    private Instant shifted(Instant time, Duration length) {
        return length.toSeconds() % DAY_SECONDS == 0
                ? time.atZone(zone).plusDays(length.toDays()).toInstant()
                : time.plus(length);
    }

    private Optional<TimeSpan> interval(Row row) {
        if (!end.exists()) {
            return start.read(row).map(from -> new TimeSpan(from, shifted(from, length(row))));
        }
        if (!start.exists()) {
            return end.read(row).map(to -> new TimeSpan(shifted(to, length(row).negated()), to));
        }
        Optional<TimeSpan> interval =
                start.read(row).flatMap(from -> end.read(row).map(to -> through(from, to)));
        interval.ifPresent(both -> requireSensible(row, both.length().toSeconds()));
        return interval;
    }

    private Duration length(Row row) {
        if (row.isMissing(duration.index())) {
            return usualLength;
        }
        double lengthSeconds = duration.value(row, Double.NaN);
        requireSensible(row, lengthSeconds);
        usualLength = Duration.ofSeconds(Math.round(lengthSeconds));
        return usualLength;
    }

    private static void requireSensible(Row row, double lengthSeconds) {
        if (!(lengthSeconds >= 1 && lengthSeconds <= MAX_SECONDS)) {
            throw row.error("the interval must last from 1 second to 31 days");
        }
    }
}
