package dev.plateau.casefile;

import dev.plateau.casefile.PeriodTable.Counter;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.energy.ObservedSleep;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** One reading of {@code periods.csv}. Rows are gathered by the text of their time, so each text is parsed only once. */
final class PeriodsReader {
    private static final List<String> COLUMNS =
            List.of("time", "cell", "traffic_kbps", "load", "throughput_kbps", "energy_kwh");
    private static final Counter[] COUNTERS = Counter.values();

    /** At 36 bytes each, a quarter of the heap. */
    private static final long UNCOUNTED_CELL_PERIODS = Runtime.getRuntime().maxMemory() / 4 / 36;

    private final Path file;
    private final CellIndex cells;
    private final Consumer<String> notes;
    private boolean counted;
    private final Map<String, PeriodRows> rowsByTime = new LinkedHashMap<>();

    PeriodsReader(Path file, CellIndex cells, Consumer<String> notes) {
        this.file = file;
        this.cells = cells;
        this.notes = notes;
    }

    /** A cell for each name in the file, with nothing else known of it. */
    static List<Cell> cellsIn(Path file) {
        Set<String> names = new LinkedHashSet<>();
        try (Table table = Table.open(file, COLUMNS)) {
            int cell = PeriodColumns.find(table).cell;
            for (Row row = table.rows(); row.next(); ) {
                if (names.add(row.requiredText(cell)) && names.size() > Network.MAX_CELLS) {
                    throw row.error("there are more than " + Network.MAX_CELLS + " cells, which is the limit");
                }
            }
        }
        return names.stream().map(name -> Cell.builder(name, 1, 180, 0).build()).toList();
    }

    PeriodTable read(ZoneId zone) {
        try (Table table = Table.open(file, COLUMNS)) {
            PeriodColumns columns = PeriodColumns.find(table);
            table.noteTypos(notes);
            double[] values = new double[COUNTERS.length];
            for (Row row = table.rows(); row.next(); ) {
                if (row.isTotals() && cells.find(row, columns.cell) < 0) {
                    continue;
                }
                int cell = cells.require(row, columns.cell);
                columns.read(row, values);
                put(periodOf(row, columns), cell, values, LinkColumns.lineOf(row));
            }
        }
        if (rowsByTime.isEmpty()) {
            throw new BadInputException(file, "there are no periods under the header");
        }
        CaseClock clock = CaseClock.of(List.copyOf(rowsByTime.keySet()), zone);
        SortedMap<OffsetDateTime, PeriodRows> periods = inOrder(clock);
        List<PeriodRows> rows = List.copyOf(periods.values());
        dropDeadLoads(rows);
        PeriodTable table = new PeriodTable(file, cells.cells(), clock, List.copyOf(periods.keySet()), rows);
        if (table.has(Counter.TRAFFIC_KBPS) && !rows.stream().allMatch(PeriodRows::hasAllTraffic)) {
            closeGapsOfSleep(rows, table.sleep(), table.has(Counter.LOAD));
        }
        return table;
    }

    private PeriodRows periodOf(Row row, PeriodColumns columns) {
        String date = columns.date == Table.ABSENT ? "" : row.requiredText(columns.date) + " ";
        return rowsByTime.computeIfAbsent(date + row.requiredText(columns.time), written -> {
            int time = rowsByTime.size();
            int cellCount = cells.cells().size();
            requireRoom(row, time + 1);
            if (!counted && (long) time * cellCount > UNCOUNTED_CELL_PERIODS) {
                countPeriods();
            }
            return new PeriodRows(cellCount);
        });
    }

    /** A file past the limit would fill the heap long before its last period, so a large one is counted first. */
    private void countPeriods() {
        counted = true;
        Set<String> starts = new HashSet<>();
        try (Table table = Table.open(file, COLUMNS)) {
            PeriodColumns columns = PeriodColumns.find(table);
            for (Row row = table.rows(); row.next(); ) {
                if (starts.add(row.text(columns.date) + row.text(columns.time))) {
                    requireRoom(row, starts.size());
                }
            }
        }
    }

    private void requireRoom(Row row, int periods) {
        if (periods > Periods.MAX_PERIODS || (long) periods * cells.cells().size() > Periods.MAX_CELL_PERIODS) {
            throw row.error(String.format(
                    Locale.ROOT,
                    "this is over the limit of %,d periods, or %,d cells times periods; all cells of a period must"
                            + " give the same time",
                    Periods.MAX_PERIODS,
                    Periods.MAX_CELL_PERIODS));
        }
    }

    /** Exports that overlap repeat rows, which does no harm while they agree. */
    private void put(PeriodRows period, int cell, double[] values, int line) {
        for (int index = 0; index < values.length; index++) {
            if (period.hasRow(cell) && Double.compare(period.value(COUNTERS[index], cell), values[index]) != 0) {
                throw new BadInputException(
                        file,
                        line,
                        "cell " + cells.quotedName(cell) + " has other values for this time on line "
                                + period.line(cell)
                                + "; if the clocks went back, write the times with their offset from UTC");
            }
            period.set(COUNTERS[index], cell, values[index]);
        }
        period.setLine(cell, line);
    }

    private SortedMap<OffsetDateTime, PeriodRows> inOrder(CaseClock clock) {
        SortedMap<OffsetDateTime, PeriodRows> periods = new TreeMap<>(OffsetDateTime.timeLineOrder());
        for (Map.Entry<String, PeriodRows> time : rowsByTime.entrySet()) {
            PeriodRows rows = time.getValue();
            try {
                PeriodRows speltOtherwise = periods.putIfAbsent(clock.read(time.getKey()), rows);
                if (speltOtherwise != null) {
                    merge(rows, speltOtherwise);
                }
            } catch (DateTimeException e) {
                throw new BadInputException(
                        file, rows.firstLine(), "the time " + Spelling.quote(time.getKey()) + " " + e.getMessage());
            }
        }
        return periods;
    }

    private void merge(PeriodRows from, PeriodRows into) {
        double[] values = new double[COUNTERS.length];
        for (int cell = 0; cell < cells.cells().size(); cell++) {
            if (from.hasRow(cell)) {
                for (int index = 0; index < values.length; index++) {
                    values[index] = from.value(COUNTERS[index], cell);
                }
                put(into, cell, values, from.line(cell));
            }
        }
    }

    private void dropDeadLoads(List<PeriodRows> periods) {
        long count = 0;
        String first = "";
        for (PeriodRows period : periods) {
            for (int cell = 0; cell < cells.cells().size(); cell++) {
                if (period.value(Counter.LOAD, cell) == 0 && period.value(Counter.TRAFFIC_KBPS, cell) > 0) {
                    period.set(Counter.LOAD, cell, Double.NaN);
                    first = count++ == 0 ? cells.quotedName(cell) + " on line " + period.line(cell) : first;
                }
            }
        }
        if (count > 0) {
            notes.accept(DeadCounters.note(file, count, first));
        }
    }

    /** A gap is estimated from other hours, which would give a sleeping cell users that others are carrying. */
    private void closeGapsOfSleep(List<PeriodRows> periods, ObservedSleep sleep, boolean hasLoads) {
        long count = 0;
        String first = "";
        for (int period = 0; period < periods.size(); period++) {
            PeriodRows rows = periods.get(period);
            for (int cell = 0; cell < cells.cells().size(); cell++) {
                if (sleep.slept(period, cell) && Double.isNaN(rows.value(Counter.TRAFFIC_KBPS, cell))) {
                    rows.set(Counter.TRAFFIC_KBPS, cell, 0);
                    rows.set(Counter.LOAD, cell, hasLoads ? 0 : Double.NaN);
                    first = count++ == 0 ? cells.quotedName(cell) : first;
                }
            }
        }
        if (count > 0) {
            notes.accept(String.format(
                    Locale.ROOT,
                    "%s: gaps that come back each day, or in which the meter fell, count as sleep: %,d, such as those of %s",
                    file,
                    count,
                    first));
        }
    }

    private record PeriodColumns(
            int date, int time, int cell, int traffic, LoadColumn load, int throughput, int energy) {
        static PeriodColumns find(Table table) {
            LoadColumn load = LoadColumn.find(table);
            int traffic = table.find("traffic_kbps");
            int throughput = table.find("throughput_kbps");
            int energy = table.find("energy_kwh");
            int date = table.has("date") && table.has("time") ? table.find("date") : Table.ABSENT;
            int time = table.require("time", "start_time", "timestamp", "datetime", "period", "date");
            int cell = table.require("cell", "cell_name");
            if (traffic == Table.ABSENT) {
                throw table.missing("traffic_kbps");
            }
            return new PeriodColumns(date, time, cell, traffic, load, throughput, energy);
        }

        /** In the order of {@link Counter}. */
        void read(Row row, double[] values) {
            values[0] = amount(row, traffic);
            values[1] = load.read(row);
            values[2] = amount(row, throughput);
            values[3] = amount(row, energy);
        }

        private static double amount(Row row, int column) {
            double amount = row.isMissing(column) ? Double.NaN : row.number(column);
            if (amount < 0 || amount > Float.MAX_VALUE) {
                throw row.error(row.columnName(column) + " is " + row.text(column) + ", but it cannot be "
                        + (amount < 0 ? "negative; leave a missing value empty" : "so large"));
            }
            return amount;
        }
    }
}
