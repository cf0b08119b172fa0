package dev.plateau.adapter.o1.format;

import dev.plateau.adapter.o1.network.DistinguishedName;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Table;
import dev.plateau.casefile.table.TimeColumn;
import dev.plateau.casefile.table.Times;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Reads counters from CSV: a row for each object and interval, or a row for each value. */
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

    private static final Pattern UNIT = Pattern.compile(" *[(\\[][^(\\[]*[)\\]]$");
    private static final Pattern HISTOGRAM = Pattern.compile("[\\d.]*+(,[\\d.]*+){2,}+");
    private static final double MAX_SECONDS = Duration.ofDays(31).toSeconds();

    private final Contents contents;
    private final Duration usualLength;
    private final int object;
    private final TimeColumn start;
    private final TimeColumn end;
    private final int seconds;
    private final int minutes;
    private final int suspect;
    private final int reliability;
    private final int counter;
    private final int value;
    private final Map<Integer, String> counterColumns = new TreeMap<>();

    CounterTable(Table table, Times times, Duration usualLength, Contents contents) {
        this.contents = contents;
        this.usualLength = usualLength;
        object = table.find("dn", "object", "object_name", "measObjLdn", "cell", "cell_name");
        if (object == Table.ABSENT) {
            throw table.missing("cell", "dn");
        }
        int date = table.find("date");
        int startTime = table.find("start_time", "begin_time", "period_start", "result_time", "timestamp", "time");
        int endTime = table.find("end_time", "period_end");
        if (startTime == Table.ABSENT && endTime == Table.ABSENT) {
            throw table.missing("start_time", "end_time");
        }
        start = new TimeColumn(times, startTime == Table.ABSENT ? Table.ABSENT : date, startTime);
        end = new TimeColumn(times, endTime == Table.ABSENT ? Table.ABSENT : date, endTime);
        seconds = table.find("duration_s");
        minutes = table.find("duration_min", "granularity_period");
        suspect = table.find("suspect");
        reliability = table.find("reliability");
        counter = table.find("counter");
        value = counter == Table.ABSENT ? Table.ABSENT : table.require("value");
        List<Integer> taken = List.of(object, date, startTime, endTime, seconds, minutes, suspect, reliability);
        List<String> header = table.header();
        for (int column = 0; column < header.size() && counter == Table.ABSENT; column++) {
            String name = UNIT.matcher(header.get(column)).replaceFirst("");
            if (!taken.contains(column) && !name.isEmpty() && contents.wants(name)) {
                counterColumns.put(column, name);
            }
        }
    }

    void read(Row row) {
        while (row.next()) {
            // Some exports put a row of units under the header.
            if (row.isEmpty(object)
                    && start.text(row).isEmpty()
                    && end.text(row).isEmpty()) {
                continue;
            }
            DistinguishedName name = DistinguishedName.parse(row.requiredText(object));
            interval(row)
                    .ifPresentOrElse(
                            interval -> contents.counters(new CounterRow(name, interval, isSuspect(row), values(row))),
                            () -> contents.skipped(Finding.DOUBTFUL_TIME, start.text(row) + " " + end.text(row)));
        }
    }

    /** Huawei's exports vouch for each row with the word "Reliable". */
    private boolean isSuspect(Row row) {
        return row.flag(suspect)
                || !(row.isEmpty(reliability) || row.text(reliability).equalsIgnoreCase("reliable"));
    }

    private Optional<Interval> interval(Row row) {
        if (!end.exists()) {
            return start.read(row).map(from -> new Interval(from, from.plus(length(row))));
        }
        if (!start.exists()) {
            return end.read(row).map(to -> Interval.ending(to, length(row)));
        }
        Optional<Interval> interval =
                start.read(row).flatMap(from -> end.read(row).map(to -> new Interval(from, to)));
        interval.ifPresent(both -> requireSensible(row, both.length().toSeconds()));
        return interval;
    }

    private Duration length(Row row) {
        if (row.isEmpty(seconds) && row.isEmpty(minutes)) {
            return usualLength;
        }
        double lengthSeconds = row.isEmpty(seconds) ? 60 * row.number(minutes) : row.number(seconds);
        requireSensible(row, lengthSeconds);
        return Duration.ofSeconds(Math.round(lengthSeconds));
    }

    private static void requireSensible(Row row, double lengthSeconds) {
        if (lengthSeconds < 1 || lengthSeconds > MAX_SECONDS) {
            throw row.error("the interval must last from 1 second to 31 days");
        }
    }

    private Map<String, String> values(Row row) {
        Map<String, String> values = new LinkedHashMap<>();
        if (counter != Table.ABSENT && contents.wants(row.requiredText(counter))) {
            values.put(row.text(counter), valueOf(row, value));
        }
        counterColumns.forEach((column, name) -> values.put(name, valueOf(row, column)));
        return values;
    }

    /** The value in the spelling of the XML files. A percentage keeps its number: 45% is 45. */
    private static String valueOf(Row row, int column) {
        if (row.isMissing(column)) {
            return "";
        }
        String text = row.text(column);
        // Words and the likes of #DIV/0! are counted as bad values later on. One must not cost the whole file.
        if (text.chars().noneMatch(Character::isDigit) || text.startsWith("#") || text.equals("/0")) {
            return text;
        }
        boolean thousands = text.matches("[1-9]\\d{0,2}(,\\d{3}){2,4}(\\.\\d+)?");
        if (!thousands && HISTOGRAM.matcher(text).matches()) {
            return text;
        }
        double number = text.endsWith("%")
                ? row.number(column, text.substring(0, text.length() - 1).strip())
                : row.number(column);
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
