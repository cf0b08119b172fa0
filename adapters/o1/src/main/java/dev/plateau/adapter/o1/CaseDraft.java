package dev.plateau.adapter.o1;

import dev.plateau.adapter.o1.counter.Formulas;
import dev.plateau.adapter.o1.counter.Quantity;
import dev.plateau.adapter.o1.format.Finding;
import dev.plateau.adapter.o1.format.Interval;
import dev.plateau.adapter.o1.network.ListedCell;
import dev.plateau.adapter.o1.period.CellHistory;
import dev.plateau.adapter.o1.period.CounterBook;
import dev.plateau.adapter.o1.period.PeriodGrid;
import dev.plateau.adapter.o1.period.Sample;
import dev.plateau.adapter.o1.period.SamplePool;
import dev.plateau.adapter.o1.period.Tally;
import dev.plateau.casefile.CellsFile;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.TableWriter;
import dev.plateau.model.Cell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Makes a case of what was collected: one period's loads and traffic, and the pooled samples. */
final class CaseDraft {
    private static final List<String> SAMPLES_HEADER = List.of("sample", "cell", "rsrp_dbm", "serving", "demand_kbps");

    /** A level must not be rounded up to 0, which a case may not hold. */
    private static final double STRONGEST_WRITTEN_DBM = -0.01;

    private final List<ListedCell> listed;
    private final CounterBook counters;
    private final Formulas formulas;
    private final Tally tally;

    CaseDraft(List<ListedCell> listed, CounterBook counters, Formulas formulas, Tally tally) {
        this.listed = listed;
        this.counters = counters;
        this.formulas = formulas;
        this.tally = tally;
    }

    /** The period with the greatest sum of loads, or else the newest with any. Without a grid, the files set one. */
    Optional<Interval> choosePeriod(Optional<PeriodGrid> configured, boolean busiest) {
        if (counters.intervals().isEmpty()) {
            return Optional.empty();
        }
        Interval longest = Collections.max(counters.intervals(), Comparator.comparing(Interval::length));
        PeriodGrid grid = configured.orElse(new PeriodGrid(longest.length(), longest.start()));
        NavigableSet<Interval> periods = new TreeSet<>();
        for (Interval interval : counters.intervals()) {
            if (grid.periodOf(interval.start()).contains(interval)) {
                periods.add(grid.periodOf(interval.start()));
            } else {
                tally.note(Finding.OFF_GRID, interval);
            }
        }
        Interval best = null;
        double bestScore = -1;
        for (Interval period : periods) {
            double score = busiest ? totalLoad(period) : Math.signum(totalLoad(period));
            if (score >= bestScore) {
                best = period;
                bestScore = score;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Writes nothing if no sample can be used. */
    void write(Path folder, Optional<Interval> period, Map<Integer, SamplePool> pools) {
        List<Cell> cells = new ArrayList<>();
        List<SamplePool> usable = new ArrayList<>();
        for (int index = 0; index < listed.size(); index++) {
            Cell cell = period.isPresent()
                    ? measured(index, period.get())
                    : listed.get(index).cell();
            cells.add(cell);
            if (cell.measuredLoad().isEmpty()) {
                tally.note(Finding.NO_LOAD, cell.name());
            }
            SamplePool pool = pools.get(index);
            if (pool == null) {
                tally.note(Finding.NO_REPORTS, cell.name());
            } else if (Double.isNaN(pool.demandScale()) && cell.trafficKbps().isEmpty()) {
                pool.samples().forEach(sample -> tally.note(Finding.NO_TRAFFIC, cell.name()));
            } else {
                usable.add(pool);
            }
        }
        if (usable.isEmpty()) {
            return;
        }
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new BadInputException(folder, "cannot be made: " + BadInputException.reason(e));
        }
        try (TableWriter samples = TableWriter.create(folder.resolve("samples.csv"), SAMPLES_HEADER)) {
            usable.forEach(pool -> write(pool, samples));
            CellsFile.write(folder.resolve("cells.csv"), cells);
            samples.commit();
        }
    }

    private void write(SamplePool pool, TableWriter table) {
        double scale = pool.demandScale();
        for (Sample sample : pool.samples()) {
            tally.add(Finding.REPORT, 1);
            tally.add(Finding.NEIGHBOUR, sample.cells().length - 1);
            for (int link = 0; link < sample.cells().length; link++) {
                table.number(tally.count(Finding.REPORT))
                        .text(listed.get(sample.cells()[link]).name())
                        .number(Math.min(sample.rsrpDbm()[link], STRONGEST_WRITTEN_DBM), 2)
                        .number(link == 0 ? 1 : 0)
                        .number(link == 0 ? sample.demandKbps() * scale : Double.NaN, 3)
                        .endRow();
            }
        }
        tally.add(Finding.THINNED, pool.thinned());
    }

    private Cell measured(int index, Interval period) {
        Cell.Builder cell = listed.get(index).cell().toBuilder();
        CellHistory history = counters.history(index, period);
        if (history.isSuspect()) {
            tally.note(Finding.SUSPECT, listed.get(index).name());
        } else {
            history.load(formulas, tally).ifPresent(cell::measuredLoad);
            history.mean(formulas.of(Quantity.TRAFFIC_KBPS), tally).ifPresent(cell::trafficKbps);
        }
        return cell.build();
    }

    private double totalLoad(Interval period) {
        Tally unheard = new Tally();
        return IntStream.range(0, listed.size())
                .mapToObj(index -> counters.history(index, period))
                .filter(history -> !history.isSuspect())
                .mapToDouble(history -> history.load(formulas, unheard).orElse(0))
                .sum();
    }
}
