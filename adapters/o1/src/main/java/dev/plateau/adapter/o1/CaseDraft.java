package dev.plateau.adapter.o1;

import dev.plateau.adapter.o1.MeasuredPeriods.Period;
import dev.plateau.adapter.o1.format.Finding;
import dev.plateau.adapter.o1.network.ListedCell;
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
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Writes a case: the cells with their busiest period, the pooled samples and, if there are several, every period. */
final class CaseDraft {
    private static final String CELLS = "cells.csv";
    private static final String SAMPLES = "samples.csv";
    private static final String PERIODS = "periods.csv";

    /** A level must not be rounded up to 0, which a case may not hold. */
    private static final double STRONGEST_WRITTEN_DBM = -0.01;

    private record Column(String heading, Function<Period, double[]> values, int decimals, boolean always) {}

    private static final List<Column> PERIOD_COLUMNS = List.of(
            new Column("traffic_kbps", Period::trafficKbps, 3, true),
            new Column("load", Period::load, 6, true),
            new Column("throughput_kbps", Period::throughputKbps, 3, false),
            new Column("energy_kwh", Period::energyKwh, 6, false));

    private final List<ListedCell> listed;
    private final MeasuredPeriods measured;
    private final Optional<Period> busiest;
    private final boolean severalPeriods;
    private final Tally tally;

    CaseDraft(List<ListedCell> listed, MeasuredPeriods measured, Tally tally) {
        this.listed = listed;
        this.measured = measured;
        this.busiest = measured.busiest();
        this.severalPeriods = measured.periods().size() > 1;
        this.tally = tally;
    }

    /** The files that writing a case into this folder replaces. */
    static List<Path> files(Path folder) {
        return List.of(folder.resolve(CELLS), folder.resolve(SAMPLES), folder.resolve(PERIODS));
    }

    /** Writes nothing if no sample can be used. */
    void write(Path folder, Map<Integer, SamplePool> pools) {
        List<Cell> cells = new ArrayList<>();
        List<SamplePool> usable = new ArrayList<>();
        for (int index = 0; index < listed.size(); index++) {
            Cell cell = measuredCell(index);
            cells.add(cell);
            if (cell.measuredLoad().isEmpty() && known(Period::load, index).length == 0) {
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
        tally.add(Finding.PERIOD, measured.periods().size());
        List<String> header = new ArrayList<>(List.of("sample", "cell", "rsrp_dbm", "serving", "demand_kbps"));
        if (severalPeriods) {
            header.add("time");
        }
        try {
            Files.createDirectories(folder);
            try (TableWriter samples = TableWriter.create(folder.resolve(SAMPLES), header)) {
                usable.forEach(pool -> write(pool, samples));
                if (severalPeriods) {
                    writePeriods(folder.resolve(PERIODS));
                } else {
                    // One from an earlier import would be planned in place of this period.
                    Files.deleteIfExists(folder.resolve(PERIODS));
                }
                CellsFile.write(folder.resolve(CELLS), cells);
                samples.commit();
            }
        } catch (IOException e) {
            throw new BadInputException(folder, "cannot be made: " + BadInputException.reason(e));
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
                        .number(link == 0 ? sample.demandKbps() * scale : Double.NaN, 3);
                if (severalPeriods) {
                    table.text(link == 0 ? periodOf(sample) : "");
                }
                table.endRow();
            }
        }
        tally.add(Finding.THINNED, pool.thinned());
    }

    private String periodOf(Sample sample) {
        return measured.grid()
                .filter(grid -> sample.epochSecond() != Sample.UNTIMED)
                .map(grid -> grid.periodOf(Instant.ofEpochSecond(sample.epochSecond()))
                        .start()
                        .toString())
                .orElse("");
    }

    private void writePeriods(Path file) {
        List<Column> columns = PERIOD_COLUMNS.stream()
                .filter(column -> column.always
                        || measured.periods().stream()
                                .flatMapToDouble(period -> Arrays.stream(column.values.apply(period)))
                                .anyMatch(Double::isFinite))
                .toList();
        List<String> header = new ArrayList<>(List.of("time", "cell"));
        columns.forEach(column -> header.add(column.heading));
        try (TableWriter table = TableWriter.create(file, header)) {
            for (Period period : measured.periods()) {
                String time = period.time().start().toString();
                for (int cell = 0; cell < listed.size(); cell++) {
                    boolean any = false;
                    for (Column column : columns) {
                        any |= !Double.isNaN(column.values.apply(period)[cell]);
                    }
                    if (any) {
                        table.text(time).text(listed.get(cell).name());
                        for (Column column : columns) {
                            table.number(column.values.apply(period)[cell], column.decimals);
                        }
                        table.endRow();
                    }
                }
            }
            table.commit();
        }
    }

    /** A cell with a gap in the busiest period gets its mean traffic, so that its samples still carry some. */
    private Cell measuredCell(int index) {
        Cell.Builder cell = listed.get(index).cell().toBuilder();
        Arrays.stream(known(Period::trafficKbps, index)).average().ifPresent(cell::trafficKbps);
        busiest.map(period -> period.trafficKbps()[index])
                .filter(Double::isFinite)
                .ifPresent(cell::trafficKbps);
        busiest.map(period -> period.load()[index]).filter(Double::isFinite).ifPresent(cell::measuredLoad);
        return cell.build();
    }

    private double[] known(Function<Period, double[]> values, int cell) {
        return measured.periods().stream()
                .mapToDouble(period -> values.apply(period)[cell])
                .filter(Double::isFinite)
                .toArray();
    }
}
