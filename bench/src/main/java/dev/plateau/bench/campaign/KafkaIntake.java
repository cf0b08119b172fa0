package dev.plateau.bench.campaign;

import dev.plateau.proto.AdapterChannels;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.GetMeasurementsRequest;
import dev.plateau.ran.v1.ListPeriodsRequest;
import dev.plateau.ran.v1.Period;
import dev.plateau.ran.v1.RanAdapterGrpc;
import io.grpc.ManagedChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Times one O1 adapter, in a 1 GiB heap, on 10,000 cells' messages from a real broker: each period from its first message
 * until it is served, and then a restart. Usage: {@code bench/run KafkaIntake [PERIODS [REPORTS_PER_CELL]]}.
 */
public final class KafkaIntake {
    private static final int HEAP_MEGABYTES = 1024;
    private static final double LEAST_SPEED = 20;
    private static final String TOPIC = "smo";
    private static final Pattern LISTENING = Pattern.compile("Listening on (\\S+)\n");

    private KafkaIntake() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        int periods = args.length > 0 ? Integer.parseInt(args[0]) : 8;
        int reportsPerCell = args.length > 1 ? Integer.parseInt(args[1]) : 100;
        double slowestSeconds;
        try (Scratch scratch = new Scratch();
                SmoTraffic smo = new SmoTraffic(reportsPerCell)) {
            Path script = Path.of(System.getProperty("plateau.root"), "adapters/o1/src/test/kafka/serve.sh");
            int port = freePort();
            Process broker = new ProcessBuilder("bash", "" + script, "" + scratch.folder(), "" + port, "" + freePort())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try {
                if (!"ready".equals(broker.inputReader().readLine())) {
                    throw new IOException("the broker did not start");
                }
                slowestSeconds = measure(scratch.folder(), "127.0.0.1:" + port, smo, periods);
            } finally {
                broker.getOutputStream().close();
                broker.waitFor();
            }
        }
        double speed = SmoTraffic.PERIOD.toSeconds() / slowestSeconds;
        System.out.printf(Locale.ROOT, "The slowest period ran at %.0f times real time.%n", speed);
        System.exit(speed >= LEAST_SPEED ? 0 : 1);
    }

    private static double measure(Path folder, String broker, SmoTraffic smo, int periods)
            throws IOException, InterruptedException {
        Files.writeString(folder.resolve("cells.csv"), SmoTraffic.cellList());
        Files.writeString(folder.resolve("o1.yaml"), """
                listen: 127.0.0.1:0
                cells: cells.csv
                input: {poll: 500ms, kafka: {brokers: ["%s"], topics: [%s], files: {hosts: ["%s"]}}}
                """.formatted(broker, TOPIC, smo.fileServer()));
        Instant end = Instant.now().truncatedTo(ChronoUnit.HOURS).minus(SmoTraffic.PERIOD.multipliedBy(periods));
        double slowestSeconds = 0;
        try (KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(
                        Map.of("bootstrap.servers", broker), new ByteArraySerializer(), new ByteArraySerializer());
                Adapter adapter = new Adapter(folder)) {
            producer.partitionsFor(TOPIC);
            for (int period = 1; period <= periods; period++) {
                end = end.plus(SmoTraffic.PERIOD);
                List<byte[]> messages = new ArrayList<>();
                for (int node = 0; node < SmoTraffic.NODES; node++) {
                    messages.addAll(List.of(smo.event(node, end), smo.notice(node, end)));
                }
                long startNanos = System.nanoTime();
                messages.forEach(message -> producer.send(new ProducerRecord<>(TOPIC, message)));
                long megabytes =
                        messages.stream().mapToLong(message -> message.length).sum() / 1_000_000;
                String what = "Period " + period + ", " + megabytes + " MB of messages";
                slowestSeconds = Math.max(slowestSeconds, adapter.time(what, end, startNanos));
            }
        }
        long startNanos = System.nanoTime();
        try (Adapter adapter = new Adapter(folder)) {
            adapter.time("A restart, with " + periods + " periods to read again", end, startNanos);
        }
        return slowestSeconds;
    }

    private static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    private static final class Adapter implements AutoCloseable {
        private final MeasuredProcess process;
        private final ManagedChannel channel;
        private double cpuSeconds;

        Adapter(Path folder) throws IOException, InterruptedException {
            process = new MeasuredProcess(
                    HEAP_MEGABYTES, folder.resolve("o1.log"), "adapter", "o1", "--config=" + folder.resolve("o1.yaml"));
            process.await(
                    "the adapter listens",
                    () -> LISTENING.matcher(process.output()).find());
            channel = AdapterChannels.plaintext(LISTENING
                    .matcher(process.output())
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1));
        }

        /** Waits until the period is served, checks every load in it, and prints and returns the seconds that it took. */
        double time(String what, Instant end, long startNanos) throws IOException, InterruptedException {
            RanAdapterGrpc.RanAdapterBlockingStub stub = RanAdapterGrpc.newBlockingStub(channel);
            Period period = WireTime.period(end.minus(SmoTraffic.PERIOD), end);
            process.await(
                    "the period closes",
                    () -> stub.listPeriods(ListPeriodsRequest.getDefaultInstance())
                            .getPeriodsList()
                            .contains(period));
            double seconds = (System.nanoTime() - startNanos) / 1e9;

            List<CellMeasurement> cells = new ArrayList<>();
            stub.getMeasurements(GetMeasurementsRequest.newBuilder()
                            .setPeriod(period)
                            .build())
                    .forEachRemaining(chunk -> cells.addAll(chunk.getCells().getCellsList()));
            for (int cell = 0; cell < SmoTraffic.CELLS; cell++) {
                if (Math.abs(100 * cells.get(cell).getLoad() - SmoTraffic.loadPercent(cell, end)) > 1e-3) {
                    throw new IllegalStateException("a load is not the one that was sent: " + cells.get(cell));
                }
            }
            double cpuBefore = cpuSeconds;
            cpuSeconds = process.cpuSeconds();
            System.out.printf(
                    Locale.ROOT,
                    "%s: %.1f s; the adapter's CPU time %.1f s, and peak memory %d MiB; machine load %s%n",
                    what,
                    seconds,
                    cpuSeconds - cpuBefore,
                    process.peakMegabytes(),
                    MeasuredProcess.machineLoad());
            return seconds;
        }

        @Override
        public void close() {
            channel.shutdownNow();
            process.close();
        }
    }
}
