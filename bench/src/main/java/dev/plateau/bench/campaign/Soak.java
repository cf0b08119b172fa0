package dev.plateau.bench.campaign;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.controller.Controller;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.web.WebServer;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Runs one controller, with its metrics scraped, for many accelerated cycles, and checks that its heap, threads and store level off. Usage:
 * {@code bench/run Soak [CYCLES]}.
 */
public final class Soak {
    private static final int READINGS = 10;
    private static final int CYCLES_PER_SCRAPE = 20;

    /** Retention keeps a tenth of the run, so the store has filled by this reading. */
    private static final int SETTLED_READING = 2;

    private static final double GROWTH_ALLOWED = 1.1;
    private static final int SPARE_THREADS = 4;

    /** The process after some cycles. The heap is what a full collection leaves, the simulator's included. */
    record Reading(int cycles, long writes, long heapBytes, int threads, long storeBytes) {}

    private Soak() {}

    public static void main(String[] args) throws IOException {
        List<Reading> readings;
        try (Scratch scratch = new Scratch()) {
            readings = run(scratch.folder(), args.length > 0 ? Integer.parseInt(args[0]) : 10_000, System.out::println);
        }
        Reading settled = readings.get(SETTLED_READING);
        Reading last = readings.get(READINGS - 1);
        boolean level = last.heapBytes() <= GROWTH_ALLOWED * settled.heapBytes()
                && last.threads() <= settled.threads() + SPARE_THREADS
                && last.storeBytes() <= GROWTH_ALLOWED * settled.storeBytes();
        System.out.println(level ? "Heap, threads and store are level." : "Something is still growing.");
        System.exit(level ? 0 : 1);
    }

    static List<Reading> run(Path folder, int cycles, Consumer<Reading> progress) throws IOException {
        RestlessNetwork network = new RestlessNetwork(1, 1);
        String domain = RestlessNetwork.domain(0);
        int stretch = cycles / READINGS;
        List<Reading> readings = new ArrayList<>();
        try (AdapterServer adapter = network.simulator.adapter().serve();
                Controller controller = Controller.open(
                        Config.of(
                                Map.of(
                                        "adapters",
                                        Map.of("ran", Map.of("address", adapter.address())),
                                        "domains",
                                        Map.of(domain, Map.of("mode", "auto")),
                                        "policy",
                                        Map.of(
                                                "goal",
                                                Map.of("objective", "least-change"),
                                                "outlook",
                                                Map.of("enabled", false),
                                                "limits",
                                                Map.of("min_sinr_db", "off", "dead_band_db", 0.1)),
                                        "http",
                                        Map.of("port", 0),
                                        "store",
                                        Map.of(
                                                "keep_cycles",
                                                stretch,
                                                "keep_audit_entries",
                                                stretch,
                                                "replay_megabytes",
                                                10)),
                                folder),
                        network.simulator.clock());
                WebServer web = WebServer.start(controller)) {
            URL metrics = web.address().resolve("/metrics").toURL();
            long writes = 0;
            for (int cycle = 1; cycle <= READINGS * stretch; cycle++) {
                network.advance();
                writes += controller.step(domain).orElseThrow().writes();
                if (cycle % CYCLES_PER_SCRAPE == 0) {
                    try (InputStream page = metrics.openStream()) {
                        page.readAllBytes();
                    }
                }
                if (cycle % stretch == 0) {
                    System.gc();
                    readings.add(new Reading(
                            cycle,
                            writes,
                            ManagementFactory.getMemoryMXBean()
                                    .getHeapMemoryUsage()
                                    .getUsed(),
                            ManagementFactory.getThreadMXBean().getThreadCount(),
                            bytesIn(folder)));
                    progress.accept(readings.get(readings.size() - 1));
                }
            }
        }
        return readings;
    }

    private static long bytesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        }
    }
}
