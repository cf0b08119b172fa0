package dev.plateau.controller.observe;

import dev.plateau.controller.domain.DomainMemory;
import dev.plateau.controller.domain.DomainSettings;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.DomainState;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.SampledNetwork;
import dev.plateau.model.Network;
import dev.plateau.model.SampleBatch;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.GetMeasurementsResponse;
import dev.plateau.ran.v1.Samples;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns the adapters' answers for one period into a {@link DomainSnapshot}. */
public final class Observation {
    private Observation() {}

    /**
     * Reads one stream for each of the inventory's sources, decoding each chunk while the next arrives.
     *
     * @throws IllegalArgumentException if the measurements break the contract
     */
    public static DomainSnapshot read(
            DomainState state,
            DomainMemory memory,
            DomainInventory inventory,
            List<Iterator<GetMeasurementsResponse>> streams) {
        List<OpenStream> opened = streams.stream().map(OpenStream::new).toList();
        DomainSettings settings = new DomainSettings(state, inventory.readings());
        CellTable table = new CellTable(
                state,
                settings,
                inventory,
                opened.stream().map(stream -> stream.cells).toList());
        Network.Builder network = Network.builder(table.cells.stream()
                        .map(cell -> cell.model)
                        .filter(Objects::nonNull)
                        .toList())
                .threads(state.policy().model().threadsToUse())
                .noiseFigureDb(state.policy().model().noiseFigureDb());
        SampleTally tally =
                decode(opened, table, network, state.policy().model().threadsToUse());
        long rejected = tally.rejectedLinks
                + table.cells.stream().mapToLong(cell -> cell.rejectedValues).sum();
        return new DomainSnapshot(
                state,
                settings,
                memory,
                cells(state, memory, table, tally),
                table.described,
                new SampledNetwork(network.build(), tally::sighting),
                new DomainSnapshot.Quality(tally.links, tally.rejectedLinks, rejected),
                inventory.higherIsBetter());
    }

    private static SampleTally decode(List<OpenStream> streams, CellTable table, Network.Builder network, int threads) {
        // The pool is this cycle's own, so that a large domain never queues its chunks ahead of another's.
        ExecutorService decoders = Executors.newFixedThreadPool(threads);
        try {
            List<CompletableFuture<SampleDecoder.Digest>> digests = new ArrayList<>();
            for (OpenStream stream : streams) {
                SampleDecoder decoder = new SampleDecoder(table, stream.cells);
                stream.forEachChunk(chunk -> {
                    SampleBatch batch = network.newBatch();
                    digests.add(CompletableFuture.supplyAsync(() -> decoder.decode(chunk, batch), decoders));
                });
            }
            return new SampleTally(
                    table.cells.size(),
                    digests.stream().map(CompletableFuture::join).toList());
        } catch (CompletionException e) {
            throw e.getCause() instanceof IllegalArgumentException broken ? broken : e;
        } finally {
            decoders.shutdownNow();
        }
    }

    private static List<ObservedCell> cells(
            DomainState state, DomainMemory memory, CellTable table, SampleTally tally) {
        Map<String, List<Hold>> holds = state.holds().stream().collect(Collectors.groupingBy(Hold::cell));
        List<ObservedCell> cells = new ArrayList<>();
        for (CellReading reading : table.cells) {
            String name = reading.entry.name();
            Set<ObservedCell.Mark> marks = EnumSet.noneOf(ObservedCell.Mark.class);
            holds.getOrDefault(name, List.of())
                    .forEach(hold ->
                            marks.add(ObservedCell.Mark.valueOf(hold.kind().name())));
            List<String> borders = tally.rivalsOf(cells.size())
                    .mapToObj(rival -> table.cells.get(rival).entry.name())
                    .toList();
            cells.add(reading.observed(
                    cells.size(),
                    state,
                    marks,
                    tally,
                    borders,
                    table.siblingsOf(cells.size())
                            .mapToObj(sibling -> table.cells.get(sibling).entry.name())
                            .toList(),
                    memory.cells().getOrDefault(name, DomainMemory.Entry.NONE)));
        }
        return cells;
    }

    /** One adapter's stream, read as far as the end of its cell table. */
    private static final class OpenStream {
        private final Iterator<GetMeasurementsResponse> stream;
        private final List<CellMeasurement> cells = new ArrayList<>();
        private @Nullable Samples firstChunk;

        OpenStream(Iterator<GetMeasurementsResponse> stream) {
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
