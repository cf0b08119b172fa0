package dev.plateau.adapter.sdk;

import static dev.plateau.adapter.sdk.Connection.assertEndsWith;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.proto.SampleColumns;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.GetMeasurementsRequest;
import dev.plateau.ran.v1.GetMeasurementsResponse;
import dev.plateau.ran.v1.Kpi;
import dev.plateau.ran.v1.ListCellsRequest;
import dev.plateau.ran.v1.ReadPowersRequest;
import io.grpc.Status;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class StreamingTest {
    private static final GetMeasurementsRequest REQUEST =
            GetMeasurementsRequest.newBuilder().setPeriod(FakeRan.PERIOD).build();

    private Connection adapter;

    private FakeRan serve(int cells, String idPrefix) throws IOException {
        FakeRan ran = new FakeRan(
                IntStream.range(0, cells).mapToObj(cell -> idPrefix + cell).toList());
        adapter = Connection.to(AdapterServer.builder(ran).epochsInMemory());
        return ran;
    }

    @AfterEach
    void stop() {
        adapter.close();
    }

    private static <T> List<T> all(Iterator<T> stream) {
        List<T> messages = new ArrayList<>();
        stream.forEachRemaining(messages::add);
        return messages;
    }

    private static void addSamples(SampleSink sink, long count, AtomicLong added) {
        int[] cells = IntStream.range(0, 9).toArray();
        float[] rsrpDbm = new float[9];
        Arrays.fill(rsrpDbm, -100);
        while (added.getAndIncrement() < count) {
            sink.add(100, cells, rsrpDbm, 9);
        }
    }

    @Test
    void aMillionSamplesStreamUnderTheDefaultMessageLimit() throws IOException {
        serve(9, "").samples = sink -> addSamples(sink, 1_000_000, new AtomicLong());
        AtomicLong links = new AtomicLong();

        adapter.stub()
                .getMeasurements(REQUEST)
                .forEachRemaining(response -> links.addAndGet(
                        SampleColumns.of(response.getSamples(), 9).linkCount()));

        assertThat(links).hasValue(9_000_000);
    }

    @Test
    void listsLargerThanAMessageAreChunked() throws IOException {
        serve(12_000, "x".repeat(400));

        assertThat(all(adapter.stub().listCells(ListCellsRequest.getDefaultInstance())).stream()
                        .mapToInt(chunk -> chunk.getCellsCount())
                        .sum())
                .isEqualTo(12_000);
        assertThat(all(adapter.stub().readPowers(ReadPowersRequest.getDefaultInstance())).stream()
                        .mapToInt(chunk -> chunk.getReadingsCount())
                        .sum())
                .isEqualTo(12_000);
        assertThat(all(adapter.stub().getMeasurements(REQUEST)).stream()
                        .mapToInt(chunk -> chunk.getCells().getCellsCount())
                        .sum())
                .isEqualTo(12_000);
    }

    @Test
    void aClientThatStallsHoldsTheSourceBackAndOneThatLeavesStopsIt() throws Exception {
        AtomicLong added = new AtomicLong();
        CountDownLatch stopped = new CountDownLatch(1);
        serve(9, "").samples = sink -> {
            try {
                addSamples(sink, 5_000_000, added);
            } finally {
                stopped.countDown();
            }
        };

        Iterator<GetMeasurementsResponse> stream = adapter.stub().getMeasurements(REQUEST);
        stream.next();
        stream.next();
        assertThat(stopped.await(1, TimeUnit.SECONDS)).isFalse();
        adapter.channel().shutdownNow();

        assertThat(stopped.await(1, TimeUnit.MINUTES)).isTrue();
        assertThat(added).hasValueLessThan(1_000_000);
    }

    @Test
    void aValueThatIsNotANumberArrivesAbsent() throws IOException {
        CellMeasurement.Builder cell =
                CellMeasurement.newBuilder().setCellId("0").setTrafficKbps(0);
        CellMeasurement known = cell.build();
        serve(1, "")
                .table
                .set(
                        0,
                        cell.setLoad(Double.NaN)
                                .addKpis(Kpi.newBuilder().setName("drop_rate"))
                                .build());

        assertThat(all(adapter.stub().getMeasurements(REQUEST))
                        .get(0)
                        .getCells()
                        .getCellsList())
                .containsExactly(known);
    }

    @Test
    void dataThatBreaksTheContractEndsTheCallWithItsCause() throws IOException {
        FakeRan ran = serve(2, "C");
        ran.samples = sink -> sink.add(1, new int[] {0, 2}, new float[] {-90, -95}, 2);
        ran.inventory.set(1, ran.inventory.get(1).toBuilder().clearPrbs().build());

        assertEndsWith(
                Status.Code.INTERNAL,
                "beyond the cell table",
                () -> all(adapter.stub().getMeasurements(REQUEST)));
        assertEndsWith(
                Status.Code.INTERNAL,
                "cell \"C1\" needs prbs",
                () -> all(adapter.stub().listCells(ListCellsRequest.getDefaultInstance())));
    }
}
