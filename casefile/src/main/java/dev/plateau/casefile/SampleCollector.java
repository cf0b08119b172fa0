package dev.plateau.casefile;

import dev.plateau.model.Network;
import dev.plateau.model.SampleBatch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the samples of one reading of a file go, from however many threads, until they become a network. */
final class SampleCollector {
    /** The samples of one block of the file. Parts join the network in the order in which they were started. */
    record Part(SampleBatch batch, SampleTimes times, Omissions omissions) {}

    private final Path file;
    private final CellIndex cells;
    private final Network.Builder builder;
    private final SharedTraffic traffic;
    private final List<SampleTimes> times = new ArrayList<>();
    private final List<Omissions> omissions = new ArrayList<>();

    SampleCollector(Path file, CellIndex cells, @Nullable PeriodTable periods, double noiseFigureDb) {
        this.file = file;
        this.cells = cells;
        builder = Network.builder(cells.cells()).noiseFigureDb(noiseFigureDb);
        traffic = new SharedTraffic(file, cells, periods);
    }

    SampleAssembler newAssembler(boolean strongestServes) {
        return new SampleAssembler(file, cells, traffic, strongestServes);
    }

    synchronized Part newPart() {
        Part part = new Part(builder.newBatch(), new SampleTimes(), new Omissions());
        times.add(part.times());
        omissions.add(part.omissions());
        return part;
    }

    /** Call it once, when every part is full. */
    synchronized SamplesRead finish(Case.Levels levels) {
        Omissions total = new Omissions();
        for (Omissions some : omissions) {
            total.add(some);
        }
        return new SamplesRead(traffic.shareOut(builder.build()), levels, times, total);
    }

    record SamplesRead(Network network, Case.Levels levels, List<SampleTimes> times, Omissions omissions) {}
}
