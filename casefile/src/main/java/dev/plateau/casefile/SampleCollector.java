package dev.plateau.casefile;

import dev.plateau.model.Network;
import dev.plateau.model.SampleBatch;
import dev.plateau.model.Sighting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Where the samples of one reading of a file go until they become a network. */
final class SampleCollector {
    private static final int SAMPLES_PER_PART = 1 << 12;
    private static final int LINES_PER_PROGRESS = 1 << 16;

    /** A run of samples. Parts keep the arrays small, and join the network in the order in which they were started. */
    record Part(SampleBatch batch, SampleTimes times, SightingColumns sightings, Omissions omissions) {}

    private final Path file;
    private final CellIndex cells;
    private final Network.Builder builder;
    private final SharedTraffic traffic;
    private final List<SampleTimes> times = new ArrayList<>();
    private final Omissions omissions = new Omissions();
    private final SightingColumns sightings;
    private final LongConsumer progress;
    private Part part;
    private int samplesInPart;
    private long reportedLine;

    SampleCollector(
            Path file, CellIndex cells, @Nullable PeriodTable periods, double noiseFigureDb, LongConsumer progress) {
        this.progress = progress;
        this.file = file;
        this.cells = cells;
        builder = Network.builder(cells.cells()).noiseFigureDb(noiseFigureDb);
        traffic = new SharedTraffic(file, cells, periods);
        sightings = new SightingColumns(cells.cells());
        part = newPart();
    }

    SampleAssembler newAssembler(boolean strongestServes) {
        return new SampleAssembler(file, cells, traffic, strongestServes);
    }

    /** Where the next sample goes. */
    Part part() {
        if (++samplesInPart > SAMPLES_PER_PART) {
            part.batch().seal();
            part = newPart();
            samplesInPart = 1;
        }
        return part;
    }

    void reached(long line) {
        if (line >= reportedLine + LINES_PER_PROGRESS) {
            progress.accept(line);
            reportedLine = line;
        }
    }

    /** Call it once, after the last sample. */
    SamplesRead finish(Case.Levels levels) {
        return new SamplesRead(traffic.shareOut(builder.build()), levels, times, sightings.table(), omissions);
    }

    private Part newPart() {
        SampleTimes ofPart = new SampleTimes();
        times.add(ofPart);
        return new Part(builder.newBatch(), ofPart, sightings, omissions);
    }

    record SamplesRead(
            Network network,
            Case.Levels levels,
            List<SampleTimes> times,
            Sighting.Table sightings,
            Omissions omissions) {}
}
