package dev.plateau.controller.observe;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.Place;
import dev.plateau.model.Network;
import dev.plateau.model.SampleBatch;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.GetMeasurementsResponse;
import dev.plateau.ran.v1.Samples;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One period as a domain sees it. Cells are addressed by their index in {@link #cells()}. The usable ones come first,
 * and have the same index in {@link #network()}.
 */
public final class Observation {
    private final DomainInventory survey;
    private final CellTable table;
    private final List<ObservedCell> cells;
    private final Network network;
    private final SampleTally tally;
    private final int[][] borders;

    private Observation(DomainInventory survey, CellTable table, Network network, SampleTally tally) {
        this.survey = survey;
        this.table = table;
        cells = List.copyOf(table.cells);
        this.network = network;
        this.tally = tally;
        borders = tally.borders();
    }

    /**
     * Reads one stream for each of the survey's sources, decoding each chunk while the next arrives.
     *
     * @throws IllegalArgumentException if the measurements break the contract
     */
    public static Observation read(
            Situation situation, DomainInventory survey, List<Iterator<GetMeasurementsResponse>> streams) {
        List<Feed> feeds = streams.stream().map(Feed::new).toList();
        CellTable table = new CellTable(
                situation, survey, feeds.stream().map(feed -> feed.cells).toList());
        Policy.Model model = situation.policy().model();
        Network.Builder network = Network.builder(table.cells.subList(0, table.usableCount).stream()
                        .map(ObservedCell::model)
                        .toList())
                .noiseFigureDb(model.noiseFigureDb());
        // The pool is this cycle's own, so that a large domain never queues its chunks ahead of another's.
        ExecutorService decoders = Executors.newFixedThreadPool(model.threadsToUse());
        try {
            List<CompletableFuture<SampleDecoder.Digest>> digests = new ArrayList<>();
            for (Feed feed : feeds) {
                SampleDecoder decoder = new SampleDecoder(table, feed.cells);
                feed.forEachChunk(chunk -> {
                    SampleBatch batch = network.newBatch();
                    digests.add(CompletableFuture.supplyAsync(() -> decoder.decode(chunk, batch), decoders));
                });
            }
            SampleTally tally = new SampleTally(
                    table.cells.size(),
                    digests.stream().map(CompletableFuture::join).toList());
            return new Observation(survey, table, network.build(), tally);
        } catch (CompletionException e) {
            throw e.getCause() instanceof IllegalArgumentException broken ? broken : e;
        } finally {
            decoders.shutdownNow();
        }
    }

    public DomainInventory survey() {
        return survey;
    }

    public List<ObservedCell> cells() {
        return cells;
    }

    /** The cell's index, or -1 if it does not matter to the domain. */
    public int indexOf(String name) {
        return table.indexOf(name);
    }

    /** The usable cells at the powers in force, and the samples of the domain's own. */
    public Network network() {
        return network;
    }

    public SampleTally tally() {
        return tally;
    }

    /** The cells that this period's samples show this cell to border. */
    public int[] borders(int cell) {
        return borders[cell];
    }

    public long rejectedValues() {
        return tally.rejectedLinks()
                + table.cells.stream().mapToLong(ObservedCell::rejectedValues).sum();
    }

    /** The highest load that one of the domain's cells reported. */
    public OptionalDouble measuredPeak() {
        return table.cells.stream()
                .filter(cell -> cell.isMember() && !Double.isNaN(cell.load()))
                .mapToDouble(ObservedCell::load)
                .max();
    }

    /** Where the cell is. */
    public static Place placeOf(DomainInventory.Entry entry) {
        return CellModels.placeOf(entry.info());
    }

    /** One adapter's stream, read as far as the end of its cell table. */
    private static final class Feed {
        private final Iterator<GetMeasurementsResponse> stream;
        private final List<CellMeasurement> cells = new ArrayList<>();
        private @Nullable Samples firstChunk;

        Feed(Iterator<GetMeasurementsResponse> stream) {
            this.stream = stream;
            while (firstChunk == null && stream.hasNext()) {
                GetMeasurementsResponse response = stream.next();
                cells.addAll(response.getCells().getCellsList());
                firstChunk = response.hasSamples() ? response.getSamples() : null;
            }
        }

        void forEachChunk(Consumer<Samples> action) {
            if (firstChunk != null) {
                action.accept(firstChunk);
                stream.forEachRemaining(response -> {
                    if (response.hasCells()) {
                        throw new IllegalArgumentException("a part of the cell table came after the samples");
                    }
                    action.accept(response.getSamples());
                });
            }
        }
    }
}
