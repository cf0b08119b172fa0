package dev.plateau.casefile;

import dev.plateau.model.Network;
import dev.plateau.model.SampleBatch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Where the samples of one reading of a file go, from however many threads, until they become a network. */
final class SampleSink {
    /** The samples of one block of the file. Parts join the network in the order in which they were started. */
    record Part(SampleBatch batch, Tally tally) {}

    private final Path file;
    private final CellIndex cells;
    private final Network.Builder builder;
    private final SharedTraffic traffic;
    private final List<Tally> tallies = new ArrayList<>();

    SampleSink(Path file, CellIndex cells, double noiseFigureDb) {
        this.file = file;
        this.cells = cells;
        builder = Network.builder(cells.cells()).noiseFigureDb(noiseFigureDb);
        traffic = new SharedTraffic(file, cells);
    }

    SampleAssembler newAssembler(boolean strongestServes) {
        return new SampleAssembler(file, cells, traffic, strongestServes);
    }

    synchronized Part newPart() {
        Part part = new Part(builder.newBatch(), new Tally());
        tallies.add(part.tally());
        return part;
    }

    Network network() {
        return traffic.shareOut(builder.build());
    }

    synchronized Tally tally() {
        Tally total = new Tally();
        for (Tally tally : tallies) {
            total.add(tally);
        }
        return total;
    }
}
