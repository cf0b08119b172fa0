package dev.plateau.exports;

import dev.plateau.casefile.CellsFile;
import dev.plateau.casefile.RelationsFile;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.TableWriter;
import dev.plateau.exports.ImportSummary.Outcome;
import dev.plateau.exports.MeasuredPeriods.Period;
import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.exports.period.FindingCounts;
import dev.plateau.exports.period.SamplePool;
import dev.plateau.exports.predict.Predictor;
import dev.plateau.model.Cell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.LongFunction;

/** Writes a case: the cells with their busiest period, the pooled samples and, if there are several, every period. */
final class CaseDraft {
    private static final String CELLS = "cells.csv";
    private static final String SAMPLES = "samples.csv";
    private static final String PERIODS = "periods.csv";
    private static final String RELATIONS = "relations.csv";

    private static final List<InputFinding> LOST_REPORTS = List.of(
            InputFinding.UNKNOWN_SERVING,
            InputFinding.NO_SERVING_LEVEL,
            InputFinding.EVENT_REPORT,
            InputFinding.NO_TIME);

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
    private final ZoneId zone;
    private final FindingCounts tally;

    CaseDraft(List<ListedCell> listed, MeasuredPeriods measured, ZoneId zone, FindingCounts tally) {
        this.zone = zone;
        this.listed = listed;
        this.measured = measured;
        this.busiest = measured.busiest();
        this.severalPeriods = measured.periods().size() > 1;
        this.tally = tally;
    }

    /** The files that writing a case into this folder replaces. */
    static List<Path> files(Path folder) {
        return List.of(
                folder.resolve(CELLS), folder.resolve(SAMPLES), folder.resolve(PERIODS), folder.resolve(RELATIONS));
    }

    /** Writes nothing if samples were offered, or asked for, and none can be used. */
    Outcome write(
            Path folder,
            Map<Integer, SamplePool> pools,
            Optional<Predictor> predictor,
            List<RelationsFile.Entry> relations)
            throws IOException {
        List<Cell> cells = measuredCells();
        boolean offered = !pools.isEmpty()
                || predictor.isPresent()
                || LOST_REPORTS.stream().anyMatch(finding -> tally.count(finding) > 0);
        if (!offered) {
            Outcome outcome = writePeriodsOnly(folder, SAMPLES);
            if (outcome != Outcome.NOTHING) {
                writeCellsAndRelations(folder, cells, relations);
            }
            return outcome;
        }
        SamplesDraft draft = new SamplesDraft(
                cells, pools, predictor, severalPeriods ? Optional.of(periodNames()) : Optional.empty(), tally);
        if (draft.isEmpty()) {
            return Outcome.NOTHING;
        }
        open(folder);
        try (TableWriter samples = TableWriter.create(folder.resolve(SAMPLES), draft.header())) {
            draft.write(samples);
            if (severalPeriods) {
                writePeriods(folder.resolve(PERIODS));
            } else {
                // One from an earlier import would be planned in place of this period.
                Files.deleteIfExists(folder.resolve(PERIODS));
            }
            writeCellsAndRelations(folder, cells, relations);
            samples.commit();
        }
        return Outcome.CASE_TO_PLAN;
    }

    /** For cells that no list describes. */
    Outcome writePeriodsOnly(Path folder) {
        return writePeriodsOnly(folder, CELLS);
    }

    private Outcome writePeriodsOnly(Path folder, String unwritten) {
        if (measured.cellPeriods() == 0) {
            return Outcome.NOTHING;
        } else if (Files.exists(folder.resolve(unwritten))) {
            throw new BadInputException(
                    folder.resolve(unwritten),
                    "it is of an earlier case, and this import has nothing to replace it with; choose another folder");
        }
        open(folder);
        writePeriods(folder.resolve(PERIODS));
        return Outcome.CASE_TO_ASSESS;
    }

    private void open(Path folder) {
        tally.add(InputFinding.PERIOD, measured.periods().size());
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new BadInputException(folder, "cannot be made: " + BadInputException.reason(e));
        }
    }

    private void writeCellsAndRelations(Path folder, List<Cell> cells, List<RelationsFile.Entry> relations) {
        // Without any, those that were put into the case by hand stay.
        if (!relations.isEmpty()) {
            RelationsFile.write(folder.resolve(RELATIONS), relations);
            tally.add(InputFinding.RELATION, relations.size());
        }
        CellsFile.write(folder.resolve(CELLS), cells, CasePatterns.copy(listed, folder));
    }

    private LongFunction<String> periodNames() {
        Map<Instant, String> names = new ConcurrentHashMap<>();
        return epochSecond -> names.computeIfAbsent(
                measured.grid()
                        .orElseThrow()
                        .periodOf(Instant.ofEpochSecond(epochSecond))
                        .start(),
                this::spelled);
    }

    /** With the network's own offset, so that reports show local hours. */
    private String spelled(Instant time) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(zone));
    }

    private void writePeriods(Path file) {
        List<Column> columns = PERIOD_COLUMNS.stream()
                .filter(column -> column.always || measured.hasAny(column.values))
                .toList();
        List<String> header = new ArrayList<>(List.of("time", "cell"));
        columns.forEach(column -> header.add(column.heading));
        try (TableWriter table = TableWriter.create(file, header)) {
            for (Period period : measured.periods()) {
                String time = spelled(period.time().start());
                double[][] values = columns.stream()
                        .map(column -> column.values.apply(period))
                        .toArray(double[][]::new);
                for (int cell = 0; cell < listed.size(); cell++) {
                    boolean any = false;
                    for (double[] column : values) {
                        any |= !Double.isNaN(column[cell]);
                    }
                    if (any) {
                        table.text(time).text(listed.get(cell).name());
                        for (int column = 0; column < values.length; column++) {
                            table.number(values[column][cell], columns.get(column).decimals);
                        }
                        table.endRow();
                    }
                }
            }
            table.commit();
        }
    }

    /** A cell with a gap in the busiest period gets its mean traffic, so that its samples still carry some. */
    private List<Cell> measuredCells() {
        double[] sumKbps = new double[listed.size()];
        int[] withTraffic = new int[listed.size()];
        boolean[] hasLoad = new boolean[listed.size()];
        for (Period period : measured.periods()) {
            for (int cell = 0; cell < listed.size(); cell++) {
                hasLoad[cell] |= !Double.isNaN(period.load()[cell]);
                if (!Double.isNaN(period.trafficKbps()[cell])) {
                    sumKbps[cell] += period.trafficKbps()[cell];
                    withTraffic[cell]++;
                }
            }
        }
        List<Cell> cells = new ArrayList<>();
        for (int index = 0; index < listed.size(); index++) {
            int at = index;
            Cell.Builder cell = listed.get(index).cell().toBuilder();
            if (withTraffic[index] > 0) {
                cell.trafficKbps(busiest.map(period -> period.trafficKbps()[at])
                        .filter(Double::isFinite)
                        .orElse(sumKbps[index] / withTraffic[index]));
            }
            busiest.map(period -> period.load()[at]).filter(Double::isFinite).ifPresent(cell::measuredLoad);
            cells.add(cell.build());
            if (!hasLoad[index] && cells.get(index).measuredLoad().isEmpty()) {
                tally.note(InputFinding.NO_LOAD, listed.get(index).name());
            }
        }
        return cells;
    }
}
