package dev.plateau.bench.campaign;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.operate.DomainStatus;
import dev.plateau.controller.operate.Operations;
import dev.plateau.controller.store.Store;
import dev.plateau.model.Network;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Macro;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Three replicas on PostgreSQL run ten domains of 10,092 cells and a million samples each, planning for the last period in
 * auto mode. Usage: {@code bench/run Sizing [PERIODS [HEAP_MEGABYTES]]}.
 */
public final class Sizing implements AutoCloseable {
    private static final int REPLICAS = 3;
    private static final int DOMAINS = 10;
    private static final int SITES_A_SIDE = 58;
    private static final Duration PATIENCE = Duration.ofMinutes(15);

    private final List<Simulator> regions = new ArrayList<>();
    private final List<AdapterServer> adapters = new ArrayList<>();
    private final List<MeasuredProcess> replicas = new ArrayList<>();

    private Sizing() {}

    public static void main(String[] args) throws IOException, InterruptedException, SQLException {
        int periods = args.length > 0 ? Integer.parseInt(args[0]) : 6;
        int heapMegabytes = args.length > 1 ? Integer.parseInt(args[1]) : 3072;
        Path postgres = PostgresServer.find()
                .orElseThrow(() -> new IllegalStateException("install PostgreSQL, or set PLATEAU_POSTGRES_BIN"));
        try (Scratch scratch = new Scratch();
                PostgresServer database = new PostgresServer(postgres);
                Sizing campaign = new Sizing()) {
            Path file = Files.writeString(scratch.folder().resolve("plateau.yaml"), campaign.serveRegions(database));
            Config config = Config.read(file);
            try (Store store = new Store(config.store())) {
                Operations operations = new Operations(config, store, Clock.systemUTC());
                // Connects first: while three replicas start on a small machine, that can time out.
                operations.domains();
                for (int replica = 0; replica < REPLICAS; replica++) {
                    Path log = scratch.folder().resolve(replica + ".log");
                    campaign.replicas.add(new MeasuredProcess(heapMegabytes, log, "run", "--config=" + file));
                }
                campaign.run(operations, database, periods);
            }
        }
    }

    /** Returns the controllers' configuration. */
    private String serveRegions(PostgresServer database) throws IOException {
        Network network = new Macro().side(SITES_A_SIDE).build();
        StringBuilder addresses = new StringBuilder("adapters:\n");
        StringBuilder domains = new StringBuilder("domains:\n");
        for (int region = 0; region < DOMAINS; region++) {
            regions.add(Simulator.builder(network).seed(region).build());
            adapters.add(regions.get(region).adapter().serve());
            addresses.append("  r%d: {address: \"%s\", timeout: 10m}\n"
                    .formatted(region, adapters.get(region).address()));
            domains.append("  r%d: {adapters: [r%<d], mode: auto, poll: 1s}\n".formatted(region));
        }
        return "policy: {goal: {objective: least-change}, outlook: {enabled: false}, limits: {min_sinr_db: off, dead_band_db: 0.1}}\n"
                + "store: {url: \"" + database.url() + "\"}\nhttp: {port: 0}\n" + addresses + domains;
    }

    private void run(Operations operations, PostgresServer database, int periods)
            throws IOException, InterruptedException, SQLException {
        await("the replicas have their shares", operations, Sizing::isShared);
        for (int period = 1; period <= periods; period++) {
            long number = period;
            double cpuBefore = cpuSeconds();
            long startNanos = System.nanoTime();
            regions.forEach(Simulator::advance);
            await(
                    "every domain has finished its cycle",
                    operations,
                    all -> all.stream()
                            .allMatch(domain -> domain.lastCycle() != null
                                    && domain.lastCycle().number() >= number
                                    && domain.openWrites() == 0));
            double seconds = (System.nanoTime() - startNanos) / 1e9;

            List<CycleRecord> cycles = operations.domains().stream()
                    .map(domain -> Objects.requireNonNull(domain.lastCycle()))
                    .toList();
            long peakMegabytes = 0;
            for (MeasuredProcess replica : replicas) {
                peakMegabytes = Math.max(peakMegabytes, replica.peakMegabytes());
            }
            System.out.printf(
                    Locale.ROOT,
                    "Period %d, %s, %d writes: %.1f s; the replicas' CPU time %.1f s, and the largest's peak memory"
                            + " %d MiB; database %d MiB; machine load %s%n",
                    period,
                    cycles.stream().collect(Collectors.groupingBy(CycleRecord::result, Collectors.counting())),
                    cycles.stream().mapToInt(CycleRecord::writes).sum(),
                    seconds,
                    cpuSeconds() - cpuBefore,
                    peakMegabytes,
                    megabytesOf(database),
                    MeasuredProcess.machineLoad());
        }
    }

    private static boolean isShared(List<DomainStatus> domains) {
        Map<String, Long> shares = domains.stream()
                .filter(domain -> domain.replica() != null)
                .collect(Collectors.groupingBy(DomainStatus::replica, Collectors.counting()));
        return shares.size() == REPLICAS
                && shares.values().stream().allMatch(share -> share <= DOMAINS / REPLICAS + 1)
                && shares.values().stream().mapToLong(Long::longValue).sum() == DOMAINS;
    }

    private void await(String what, Operations operations, Predicate<List<DomainStatus>> condition)
            throws InterruptedException {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!condition.test(operations.domains())) {
            if (Instant.now().isAfter(deadline)) {
                throw new IllegalStateException("gave up waiting until " + what);
            }
            replicas.forEach(MeasuredProcess::requireAlive);
            // Seldom, since each look costs the database.
            Thread.sleep(500);
        }
    }

    private double cpuSeconds() {
        return replicas.stream().mapToDouble(MeasuredProcess::cpuSeconds).sum();
    }

    private static long megabytesOf(PostgresServer database) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:" + database.url());
                ResultSet size = connection.createStatement().executeQuery("SELECT pg_database_size('postgres')")) {
            size.next();
            return size.getLong(1) >> 20;
        }
    }

    @Override
    public void close() {
        replicas.forEach(MeasuredProcess::close);
        adapters.forEach(AdapterServer::close);
    }
}
