package dev.plateau.casefile;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.model.Cell;
import dev.plateau.model.Periods;
import dev.plateau.model.energy.ObservedSleep;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Consumer;

/** {@code periods.csv}: what each cell's counters read in each period. A value that is missing is NaN. */
public final class PeriodTable {
    /** What a row may hold. */
    public enum Counter {
        TRAFFIC_KBPS,
        LOAD,
        THROUGHPUT_KBPS,
        ENERGY_KWH
    }

    private final Path file;
    private final List<Cell> cells;
    private final CaseClock clock;
    private final List<OffsetDateTime> starts;
    private final List<PeriodRows> rows;

    PeriodTable(Path file, List<Cell> cells, CaseClock clock, List<OffsetDateTime> starts, List<PeriodRows> rows) {
        this.file = file;
        this.cells = List.copyOf(cells);
        this.clock = clock;
        this.starts = List.copyOf(starts);
        this.rows = rows;
    }

    /**
     * Reads a case's cells and periods, and not its samples. Without {@code cells.csv}, only the cells' names mean anything.
     * What looks wrong, but can be used, goes to {@code notes}.
     */
    public static PeriodTable ofCase(Path folder, Consumer<String> notes) {
        Path file = CaseFolder.find(folder, CaseFolder.PERIODS, notes);
        List<Cell> cells = CaseFolder.findIfThere(folder, CaseFolder.CELLS, notes)
                .map(listed -> CellsFile.read(listed, notes))
                .orElseGet(() -> PeriodsReader.cellsIn(file));
        return new PeriodsReader(file, new CellIndex(cells), notes).read(ZoneOffset.UTC);
    }

    /** The cells, in the order of their indices. */
    public List<Cell> cells() {
        return cells;
    }

    public Path file() {
        return file;
    }

    /** Each period's start, ascending. */
    public List<OffsetDateTime> starts() {
        return starts;
    }

    /** Whether any row gives this counter. */
    public boolean has(Counter counter) {
        return rows.stream().anyMatch(period -> period.has(counter));
    }

    public double value(Counter counter, int period, int cell) {
        return rows.get(period).value(counter, cell);
    }

    /**
     * Reads a time that a user gave. With no offset from UTC, it takes that of the periods.
     *
     * @throws IllegalArgumentException if it is no time
     */
    public OffsetDateTime time(String text) {
        try {
            return clock.read(text);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("the time " + Spelling.quote(text) + " " + e.getMessage(), e);
        }
    }

    /** In which periods the cells slept. */
    public ObservedSleep sleep() {
        return ObservedSleep.in(cells, asPeriods().build());
    }

    Periods.Builder asPeriods() {
        Periods.Builder periods = Periods.builder(starts, cells.size());
        for (int period = 0; period < starts.size(); period++) {
            for (int cell = 0; cell < cells.size(); cell++) {
                periods.trafficKbps(period, cell, value(Counter.TRAFFIC_KBPS, period, cell))
                        .measuredLoad(period, cell, value(Counter.LOAD, period, cell))
                        .energyKwh(period, cell, value(Counter.ENERGY_KWH, period, cell));
            }
        }
        return periods;
    }

    /** The period that starts at this time. */
    int periodAt(String text) {
        OffsetDateTime time = time(text);
        int next = 0;
        while (next < starts.size() - 1 && starts.get(next).isBefore(time)) {
            next++;
        }
        if (!starts.get(next).isEqual(time)) {
            throw new BadInputException(
                    file,
                    "no period starts at " + time + "; they run from " + starts.get(0) + " to "
                            + starts.get(starts.size() - 1) + ", and one starts at " + starts.get(next));
        }
        return next;
    }

    /** The most that a cell carried in any period; NaN if it has no traffic counter. */
    double highestTrafficKbps(int cell) {
        double highest = Double.NaN;
        for (PeriodRows period : rows) {
            double trafficKbps = period.value(Counter.TRAFFIC_KBPS, cell);
            highest = trafficKbps > highest || Double.isNaN(highest) ? trafficKbps : highest;
        }
        return highest;
    }
}
