package dev.plateau.casefile;

import dev.plateau.casefile.PeriodTable.Counter;
import dev.plateau.casefile.SampleCollector.SamplesRead;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a case: a folder with {@code cells.csv} and {@code samples.csv}, and perhaps {@code periods.csv} and {@code
 * relations.csv}. The result does not depend on the number of threads. Every fault is a {@link BadInputException}.
 *
 * <pre>{@code
 * Network network = new CaseReader().onNote(System.err::println).read(folder).network();
 * }</pre>
 */
public final class CaseReader {
    private static final List<String> SAMPLE_COLUMNS = List.of(
            "sample",
            "cell",
            "rsrp_dbm",
            "gain_db",
            "serving",
            "demand_kbps",
            "serving_cell",
            "serving_rsrp_dbm",
            "n1_cell");

    private static final int ALL_PERIODS = -1;

    private boolean byName;
    private @Nullable Path periodsFile;
    private @Nullable String onlyPeriod;
    private ZoneId zone = ZoneOffset.UTC;
    private double noiseFigureDb = Network.DEFAULT_NOISE_FIGURE_DB;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Consumer<String> notes = note -> {};
    private LongConsumer progress = lines -> {};

    public CaseReader noiseFigureDb(double value) {
        noiseFigureDb = value;
        return this;
    }

    /**
     * Numbers the cells by their names, and not by their rows. Sums then round alike in any order of rows, and a search whose
     * borders move can turn on the last bit.
     */
    public CaseReader cellsByName() {
        byName = true;
        return this;
    }

    /** Reading uses at most two. */
    public CaseReader threads(int count) {
        threads = Math.min(count, Runtime.getRuntime().availableProcessors());
        return this;
    }

    /** Receives what the files' owner should know, though it did not stop the reading. */
    public CaseReader onNote(Consumer<String> listener) {
        notes = listener;
        return this;
    }

    /** Receives, now and then, the line of the samples that reading has reached. */
    public CaseReader onProgress(LongConsumer listener) {
        progress = listener;
        return this;
    }

    /** Takes the periods from this file, in place of the case's own. */
    public CaseReader periodsFrom(Path file) {
        periodsFile = file;
        return this;
    }

    /** The zone of a case whose times have no offset from UTC; by default UTC. */
    public CaseReader zone(ZoneId value) {
        zone = value;
        return this;
    }

    /** Keeps only the period that starts at this time. With no offset from UTC, the time takes that of the periods. */
    public CaseReader onlyPeriod(String time) {
        onlyPeriod = time;
        return this;
    }

    /** The files that {@link #read} would read: the cells, the samples, and then any periods and relations. */
    public static List<Path> files(Path folder) {
        List<Path> files = new ArrayList<>();
        files.add(CaseFolder.find(folder, CaseFolder.CELLS, note -> {}));
        files.add(CaseFolder.find(folder, CaseFolder.SAMPLES, note -> {}));
        CaseFolder.findIfThere(folder, CaseFolder.PERIODS, note -> {}).ifPresent(files::add);
        CaseFolder.findIfThere(folder, CaseFolder.RELATIONS, note -> {}).ifPresent(files::add);
        return List.copyOf(files);
    }

    /** Whether the case has periods of its own. */
    public static boolean hasPeriods(Path folder) {
        return CaseFolder.findIfThere(folder, CaseFolder.PERIODS, note -> {}).isPresent();
    }

    /** Whether this file is one that the case is read from, or would be once it is written. */
    public static boolean isPartOfCase(Path folder, Path file) throws IOException {
        return CaseFolder.holds(folder, file);
    }

    public Case read(Path folder) {
        Path cellsFile = CaseFolder.find(folder, CaseFolder.CELLS, notes);
        Path samplesFile = CaseFolder.find(folder, CaseFolder.SAMPLES, notes);
        List<Cell> rows = CellsFile.read(cellsFile, notes);
        CellIndex cells = new CellIndex(
                byName ? rows.stream().sorted(Comparator.comparing(Cell::name)).toList() : rows);
        PeriodTable table = readPeriods(folder, cells);
        int chosen = table == null || onlyPeriod == null ? ALL_PERIODS : table.periodAt(onlyPeriod);
        RelationTable relations = CaseFolder.findIfThere(folder, CaseFolder.RELATIONS, notes)
                .map(file -> RelationTable.read(file, cells, notes))
                .orElse(null);
        SamplesRead samples = readSamples(samplesFile, cells, table);
        Omissions omissions = samples.omissions();
        if (samples.network().sampleCount() == 0) {
            throw new BadInputException(
                    samplesFile,
                    omissions.droppedSamples == 0
                            ? "there are no samples under the header"
                            : "no sample has a level for its serving cell");
        }
        noteMissingLevels(samplesFile, omissions);
        Network network = DeadCounters.drop(samples.network(), cellsFile, notes);
        noteUnsampledTraffic(cellsFile, network);
        Periods periods = table == null ? null : periodsOf(table, samples, chosen);
        return new Case(
                network,
                samples.levels(),
                periods,
                relations,
                samples.sightings(),
                omissions,
                rows.stream().map(cell -> cells.find(cell.name())).toList());
    }

    private @Nullable PeriodTable readPeriods(Path folder, CellIndex cells) {
        Path file = periodsFile != null
                ? periodsFile
                : CaseFolder.findIfThere(folder, CaseFolder.PERIODS, notes).orElse(null);
        if (file == null && onlyPeriod != null) {
            throw new BadInputException(folder, "there is no periods.csv to pick a period from");
        }
        return file == null ? null : new PeriodsReader(file, cells, notes).read(zone);
    }

    private static Periods periodsOf(PeriodTable table, SamplesRead samples, int chosen) {
        if (!table.has(Counter.TRAFFIC_KBPS)) {
            throw new BadInputException(table.file(), "no row gives traffic_kbps");
        }
        Periods.Builder periods = table.asPeriods();
        SampleTimes.addTo(periods, samples.times(), samples.network());
        return chosen == ALL_PERIODS ? periods.build() : periods.build().select(chosen);
    }

    private SamplesRead readSamples(Path file, CellIndex cells, @Nullable PeriodTable periods) {
        try (Table table = Table.open(file, SAMPLE_COLUMNS)) {
            SampleCollector collector = new SampleCollector(file, cells, periods, noiseFigureDb, progress);
            if (RowPerSample.describes(table)) {
                RowPerSample form = new RowPerSample(table, cells, periods);
                table.noteTypos(notes);
                form.read(collector, table.rows(threads > 1));
                return collector.finish(form.levels());
            }
            RowPerLink form = new RowPerLink(table, cells, periods);
            table.noteTypos(notes);
            if (!form.readTogether(collector, table.rows(threads > 1))) {
                collector = new SampleCollector(file, cells, periods, noiseFigureDb, progress);
                form.readInAnyOrder(collector, table.rows(threads > 1));
            }
            return collector.finish(form.levels());
        }
    }

    private void noteMissingLevels(Path file, Omissions omissions) {
        if (omissions.missingLevels > 0) {
            notes.accept(String.format(
                    Locale.ROOT,
                    "%s: links left out because their level is missing: %,d, from line %d",
                    file,
                    omissions.missingLevels,
                    omissions.firstMissingLine));
        }
        if (omissions.droppedSamples > 0) {
            notes.accept(String.format(
                    Locale.ROOT,
                    "%s: samples left out because their serving level is missing: %,d%s",
                    file,
                    omissions.droppedSamples,
                    omissions.droppedDemandKbps == 0
                            ? ""
                            : String.format(
                                    Locale.ROOT,
                                    "; the loads lack their %,.0f kbit/s of demand",
                                    omissions.droppedDemandKbps)));
        }
    }

    private void noteUnsampledTraffic(Path file, Network network) {
        List<Cell> unsampled = new ArrayList<>();
        for (int index = 0; index < network.cellCount(); index++) {
            Cell cell = network.cell(index);
            if (network.sampleCount(index) == 0
                    && cell.trafficKbps().orElse(0) > 0
                    && cell.measuredLoad().isEmpty()) {
                unsampled.add(cell);
            }
        }
        if (!unsampled.isEmpty()) {
            notes.accept(file + ": cells with traffic but neither samples nor a load count as idle: " + unsampled.size()
                    + ", such as " + Spelling.quote(unsampled.get(0).name()));
        }
    }
}
