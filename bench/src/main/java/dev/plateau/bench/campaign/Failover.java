package dev.plateau.bench.campaign;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.operate.Operations;
import dev.plateau.controller.operate.Page;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Leases;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.StoreException;
import dev.plateau.sim.AcknowledgedWrite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Three replicas share twelve domains through PostgreSQL, while one fault after another strikes: a replica is killed, a
 * replica is frozen past its lease with a write in flight, or PostgreSQL crashes. Usage:
 * {@code bench/run Failover [FAULTS [LEASE_SECONDS [SEED]]]}.
 */
public final class Failover implements AutoCloseable {
    private static final int REPLICAS = 3;
    private static final int DOMAINS = 12;
    private static final long PERIOD_MS = 1000;

    /** A request that had passed its last check when the database went may still arrive for this long. */
    private static final long IN_FLIGHT_MS = 1000;

    enum Fault {
        KILL,
        FREEZE,
        DATABASE
    }

    /**
     * What the campaign counted.
     *
     * @param slowestResume in lease periods, from the fault (or the database's return) to a new cycle in every domain
     */
    record Tally(
            Map<Fault, Integer> faults,
            int writes,
            long staleWrites,
            long writesWithoutDatabase,
            long recordsLost,
            double slowestResume,
            long slowResumes) {
        boolean isSafe() {
            return writes > 0 && staleWrites + writesWithoutDatabase + recordsLost == 0;
        }
    }

    private final Duration lease;
    private final Random random;
    private final Path folder;
    private final RestlessNetwork network;
    private final AdapterServer adapter;
    private final PostgresServer database;
    private final List<AdapterRelay> relays = new ArrayList<>();
    private final List<ControllerProcess> replicas = new ArrayList<>();
    private final ScheduledExecutorService time = Executors.newSingleThreadScheduledExecutor();
    private final Store store;
    private final Operations operations;

    /** For each domain, the highest epoch that has written or has been seen to run a cycle. Anything lower is stale. */
    private final Map<String, Long> reigning = new ConcurrentHashMap<>();

    private final Set<CycleRecord> seen = new HashSet<>();
    private final Map<Fault, Integer> faults = new EnumMap<>(Fault.class);
    private final List<Double> resumes = new ArrayList<>();
    private final AtomicLong staleWrites = new AtomicLong();
    private long writesWithoutDatabase;
    private List<String> javaOptions = List.of();

    Failover(Path folder, Path postgres, Duration lease, long seed) throws IOException, InterruptedException {
        this.folder = folder;
        this.lease = lease;
        random = new Random(seed);
        network = new RestlessNetwork(DOMAINS, seed).logged();
        network.simulator.onWrite(this::judge);
        adapter = network.simulator.adapter().serve();
        database = new PostgresServer(postgres);
        for (int replica = 0; replica < REPLICAS; replica++) {
            relays.add(new AdapterRelay(adapter.port()));
            Files.writeString(file(replica), yaml(relays.get(replica)));
        }
        Config config = Config.read(file(0));
        store = new Store(config.store());
        operations = new Operations(config, store, Clock.systemUTC());
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        int count = args.length > 0 ? Integer.parseInt(args[0]) : 100;
        Duration lease = Duration.ofSeconds(args.length > 1 ? Long.parseLong(args[1]) : 6);
        Path postgres = PostgresServer.find()
                .orElseThrow(() -> new IllegalStateException("install PostgreSQL, or set PLATEAU_POSTGRES_BIN"));
        Tally tally;
        try (Scratch scratch = new Scratch();
                Failover campaign = new Failover(
                        scratch.folder(), postgres, lease, args.length > 2 ? Long.parseLong(args[2]) : 1)) {
            tally = campaign.run(count, System.err::println);
        }
        System.out.println(tally);
        System.exit(tally.isSafe() && tally.slowResumes() == 0 ? 0 : 1);
    }

    Tally run(int count, Consumer<String> progress) throws IOException, InterruptedException {
        time.scheduleWithFixedDelay(network::advance, 0, PERIOD_MS, TimeUnit.MILLISECONDS);
        javaOptions = ControllerProcess.warmUp(file(0), () -> network.accepted.size() > 50);
        for (int replica = 0; replica < REPLICAS; replica++) {
            replicas.add(new ControllerProcess(file(replica), javaOptions));
        }
        List<Fault> kinds = new ArrayList<>(List.of(Fault.values()));
        for (int number = 0; number < count; number++) {
            if (number % kinds.size() == 0) {
                Collections.shuffle(kinds, random);
            }
            Waiting.until(
                    "every replica has its share",
                    () -> replicas.stream()
                            .allMatch(replica -> leases().values().stream()
                                            .filter(held -> replica.is(held.holder()))
                                            .count()
                                    == DOMAINS / REPLICAS));
            awaitCycles(null);
            Thread.sleep(random.nextInt((int) PERIOD_MS));
            Fault fault = kinds.get(number % kinds.size());
            resumes.add((double) strike(fault, random.nextInt(REPLICAS)) / lease.toNanos());
            faults.merge(fault, 1, Integer::sum);
            progress.accept(String.format(
                    Locale.ROOT,
                    "%d %s: resumed in %.2f leases; %d stale of %d writes",
                    number + 1,
                    fault,
                    resumes.get(number),
                    staleWrites.get(),
                    network.accepted.size()));
        }
        awaitCycles(null);
        return new Tally(
                faults,
                network.accepted.size(),
                staleWrites.get(),
                writesWithoutDatabase,
                recordsLost(),
                Collections.max(resumes),
                resumes.stream().filter(leases -> leases > 2).count());
    }

    /** Returns the nanoseconds until every domain had resumed. */
    private long strike(Fault fault, int victim) throws IOException, InterruptedException {
        ControllerProcess replica = replicas.get(victim);
        switch (fault) {
            case KILL -> replica.close();
            case FREEZE -> {
                relays.get(victim).holdNextWrite();
                replica.await("it has a write in flight", relays.get(victim)::isHoldingAWrite);
                replica.signal("STOP");
            }
            case DATABASE -> {
                database.crash();
                Thread.sleep(IN_FLIGHT_MS);
                int before = network.accepted.size();
                Thread.sleep(PERIOD_MS + random.nextLong(lease.toMillis()));
                writesWithoutDatabase += network.accepted.size() - before;
                database.start();
            }
        }
        long struck = System.nanoTime();
        awaitCycles(fault == Fault.DATABASE ? null : replica);
        long resumed = System.nanoTime() - struck;
        if (fault == Fault.KILL) {
            replicas.set(victim, new ControllerProcess(file(victim), javaOptions));
        } else if (fault == Fault.FREEZE) {
            relays.get(victim).deliver();
            replica.signal("CONT");
        }
        return resumed;
    }

    /** Waits until each domain has recorded a new cycle, under a lease that the victim does not hold. */
    private void awaitCycles(@Nullable ControllerProcess victim) throws InterruptedException {
        Map<Lease, Long> firstSeen = new HashMap<>();
        Set<String> resumed = new HashSet<>();
        Waiting.until("every domain has run a cycle", () -> {
            for (Lease held : leases().values()) {
                if (!resumed.contains(held.domain()) && (victim == null || !victim.is(held.holder()))) {
                    List<CycleRecord> newest = newestCycle(held.domain());
                    seen.addAll(newest);
                    if (!newest.isEmpty()
                            && newest.get(0).number()
                                    > firstSeen.computeIfAbsent(
                                            held, key -> newest.get(0).number())) {
                        resumed.add(held.domain());
                        reigning.merge(held.domain(), held.epoch(), Math::max);
                    }
                }
            }
            return resumed.size() == DOMAINS;
        });
    }

    private void judge(AcknowledgedWrite write) {
        if (reigning.merge(network.cell(write.cell()).carrier(), write.epoch(), Math::max) > write.epoch()) {
            staleWrites.incrementAndGet();
        }
    }

    /** Accepted writes that history lacks, and cycles that were once in it and are now gone or changed. */
    private long recordsLost() {
        return network.missingFrom(operations)
                + seen.stream()
                        .filter(cycle -> !operations
                                .view(cycle.domain())
                                .cycles(cycle.number() + 1, 1)
                                .items()
                                .contains(cycle))
                        .count();
    }

    private Map<String, Lease> leases() {
        return orElse(() -> store.lease(Leases::current), Map.of());
    }

    private List<CycleRecord> newestCycle(String domain) {
        return orElse(() -> operations.view(domain).cycles(Page.NEWEST, 1).items(), List.of());
    }

    /** The campaign's own connections break with the database too. */
    private static <T> T orElse(Supplier<T> query, T unavailable) {
        try {
            return query.get();
        } catch (StoreException e) {
            return unavailable;
        }
    }

    private Path file(int replica) {
        return folder.resolve("replica" + replica + ".yaml");
    }

    private String yaml(AdapterRelay relay) {
        return """
                adapters: {ran: {address: "%s", timeout: 10m}}
                policy: {goal: {objective: least-change}, outlook: {enabled: false}, limits: {min_sinr_db: off, dead_band_db: 0.1}, verify: {quarantine: 30m}, model: {threads: 1}}
                store: {url: "%s", lease: %dms, keep_cycles: 1000000, replay_megabytes: 0}
                http: {port: 0}
                domains:
                """.formatted(relay.address(), database.url(), lease.toMillis())
                + IntStream.range(0, DOMAINS)
                        .mapToObj(carrier -> "  %1$s: {carriers: %1$s, mode: auto, poll: 500ms}\n"
                                .formatted(RestlessNetwork.domain(carrier)))
                        .collect(Collectors.joining());
    }

    @Override
    public void close() throws IOException {
        time.shutdownNow();
        replicas.forEach(ControllerProcess::close);
        for (AdapterRelay relay : relays) {
            relay.close();
        }
        store.close();
        adapter.close();
        database.close();
    }
}
