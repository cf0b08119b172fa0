package dev.plateau.casefile;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * Reads a case: a folder with {@code cells.csv} and {@code samples.csv}. The result does not depend on the number of
 * threads. Every fault is a {@link BadInputException}.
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

    private double noiseFigureDb = Network.DEFAULT_NOISE_FIGURE_DB;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Consumer<String> notes = note -> {};
    private LongConsumer progress = lines -> {};

    public CaseReader noiseFigureDb(double value) {
        noiseFigureDb = value;
        return this;
    }

    /** By default, and at most, one for each processor. */
    public CaseReader threads(int count) {
        threads = Math.min(count, Runtime.getRuntime().availableProcessors());
        return this;
    }

    /** Receives what the files' owner should know, though it did not stop the reading. */
    public CaseReader onNote(Consumer<String> listener) {
        notes = listener;
        return this;
    }

    /** Receives, now and then and from any thread, the line of the samples that reading has reached. */
    public CaseReader onProgress(LongConsumer listener) {
        progress = listener;
        return this;
    }

    /** The two files that {@link #read} would read. */
    public static List<Path> files(Path folder) {
        return List.of(
                CaseFolder.find(folder, CaseFolder.CELLS, note -> {}),
                CaseFolder.find(folder, CaseFolder.SAMPLES, note -> {}));
    }

    public Case read(Path folder) {
        Path cellsFile = CaseFolder.find(folder, CaseFolder.CELLS, notes);
        Path samplesFile = CaseFolder.find(folder, CaseFolder.SAMPLES, notes);
        SampleSink sink = readSamples(samplesFile, new CellIndex(CellsFile.read(cellsFile, notes)));
        Network network = sink.network();
        Tally tally = sink.tally();
        if (network.sampleCount() == 0) {
            throw new BadInputException(
                    samplesFile,
                    tally.droppedSamples == 0
                            ? "there are no samples under the header"
                            : "no sample has a level for its serving cell");
        }
        noteMissingLevels(samplesFile, tally);
        noteUnsampledTraffic(cellsFile, network);
        return new Case(network, tally);
    }

    private SampleSink readSamples(Path file, CellIndex cells) {
        try (Table table = Table.open(file, SAMPLE_COLUMNS)) {
            SampleSink sink = new SampleSink(file, cells, noiseFigureDb);
            if (RowPerSample.describes(table)) {
                RowPerSample form = new RowPerSample(table, cells);
                table.noteTypos(notes);
                form.read(sink, threads, progress);
                return sink;
            }
            RowPerLink form = new RowPerLink(table, cells);
            table.noteTypos(notes);
            if (StreamedLinks.read(table, form, sink, threads, progress)) {
                return sink;
            }
        }
        return readScatteredSamples(file, cells);
    }

    private SampleSink readScatteredSamples(Path file, CellIndex cells) {
        try (Table table = Table.open(file, SAMPLE_COLUMNS)) {
            SampleSink sink = new SampleSink(file, cells, noiseFigureDb);
            new RowPerLink(table, cells).readInAnyOrder(sink, progress);
            return sink;
        }
    }

    private void noteMissingLevels(Path file, Tally tally) {
        if (tally.missingLevels > 0) {
            notes.accept(String.format(
                    Locale.ROOT,
                    "%s: links left out because their level is missing: %,d, from line %d",
                    file,
                    tally.missingLevels,
                    tally.firstMissingLine));
        }
        if (tally.droppedSamples > 0) {
            notes.accept(String.format(
                    Locale.ROOT,
                    "%s: samples left out because their serving level is missing: %,d%s",
                    file,
                    tally.droppedSamples,
                    tally.droppedDemandKbps == 0
                            ? ""
                            : String.format(
                                    Locale.ROOT,
                                    "; the loads lack their %,.0f kbit/s of demand",
                                    tally.droppedDemandKbps)));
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
