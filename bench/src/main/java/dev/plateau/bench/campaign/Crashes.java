package dev.plateau.bench.campaign;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.cli.Main;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.operate.CellStatus;
import dev.plateau.controller.operate.DomainStatus;
import dev.plateau.controller.operate.DomainView;
import dev.plateau.controller.operate.Operations;
import dev.plateau.controller.store.Store;
import dev.plateau.proto.Powers;
import dev.plateau.sim.AcknowledgedWrite;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Kills a writing controller with SIGKILL at random moments, and checks against the simulator's own log that nothing is
 * lost. Usage: {@code bench/run Crashes [KILLS [SEED]]}.
 */
public final class Crashes {
    private static final String DOMAIN = RestlessNetwork.domain(0);
    private static final double MAX_STEP_DB = 2;
    private static final double MAX_FROM_BASELINE_DB = 6;
    private static final int KILLS_PER_RESTORE = 10;
    private static final int LONGEST_RUN_MS = 400;
    private static final long PERIOD_MS = 30;

    /**
     * What the campaign counted.
     *
     * @param killsMidWrite kills that left a recorded write without a result
     * @param cellsYielded cells whose own write the controller took for someone else's
     */
    record Tally(
            int kills,
            int killsMidWrite,
            int writes,
            int restores,
            long baselinesLost,
            long limitsBroken,
            long writesMissing,
            long cellsYielded,
            long cellsNotRestored) {
        boolean passed() {
            return writes > 0 && baselinesLost + limitsBroken + writesMissing + cellsYielded + cellsNotRestored == 0;
        }
    }

    private final RestlessNetwork network;
    private final Random random;
    private final Path file;
    private final AtomicReference<@Nullable Runnable> onNextWrite = new AtomicReference<>();

    Crashes(Path folder, long seed) {
        network = new RestlessNetwork(1, seed).logged();
        random = new Random(seed);
        file = folder.resolve("plateau.yaml");
        network.simulator.onWrite(
                write -> Optional.ofNullable(onNextWrite.get()).ifPresent(Runnable::run));
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        int kills = args.length > 0 ? Integer.parseInt(args[0]) : 200;
        Tally tally;
        try (Scratch scratch = new Scratch()) {
            tally = new Crashes(scratch.folder(), args.length > 1 ? Long.parseLong(args[1]) : 1)
                    .run(kills, System.err::println);
        }
        System.out.println(tally);
        System.exit(tally.passed() ? 0 : 1);
    }

    Tally run(int kills, Consumer<String> progress) throws IOException, InterruptedException {
        try (AdapterServer adapter = network.simulator.adapter().serve()) {
            Files.writeString(file, """
                    adapters: {ran: {address: "%s"}}
                    domains: {%s: {mode: auto, poll: 5ms}}
                    policy: {goal: {objective: least-change}, outlook: {enabled: false}, limits: {min_sinr_db: off, dead_band_db: 0.1, max_step_db: %s, max_from_baseline_db: %s}, verify: {quarantine: 30m}}
                    store: {keep_cycles: 1000000, replay_megabytes: 5}
                    http: {port: 0}
                    """.formatted(adapter.address(), DOMAIN, MAX_STEP_DB, MAX_FROM_BASELINE_DB));
            Config config = Config.read(file);
            try (Store store = new Store(config.store())) {
                return run(kills, new Operations(config, store, Clock.systemUTC()), progress);
            }
        }
    }

    private Tally run(int kills, Operations operations, Consumer<String> progress)
            throws IOException, InterruptedException {
        DomainView view = operations.view(DOMAIN);
        List<String> options = ControllerProcess.warmUp(file, () -> feed(view) && network.accepted.size() > 20);
        int midWrite = 0;
        int restores = 0;
        long lost = 0;
        long yielded = 0;
        long notRestored = 0;
        Tally tally = new Tally(0, 0, 0, 0, 0, 0, 0, 0, 0);
        for (int kill = 1; kill <= kills; kill++) {
            runAndKill(view, options);
            DomainStatus status = view.status();
            midWrite += status.openWrites() > 0 ? 1 : 0;
            yielded += status.holds().stream()
                    .filter(hold -> hold.kind() == Hold.Kind.YIELDED)
                    .count();
            lost += network.accepted.isEmpty()
                    ? 0
                    : differing(view.cells().stream()
                            .mapToDouble(CellStatus::baselineDbm)
                            .toArray());
            if (kill % KILLS_PER_RESTORE == 0 || kill == kills) {
                PrintWriter nowhere = new PrintWriter(new StringWriter());
                Main.run(nowhere, nowhere, "restore", "--config", file.toString());
                restores++;
                notRestored += differing(network.simulator.powersDbm());
                operations.act(DOMAIN, "campaign").resume();
                tally = new Tally(
                        kill,
                        midWrite,
                        network.accepted.size(),
                        restores,
                        lost,
                        limitsBroken(),
                        network.missingFrom(operations),
                        yielded,
                        notRestored);
                progress.accept(tally.toString());
            }
        }
        return tally;
    }

    /** A tenth of the kills come during start-up, half in the middle of a write, and the rest at any time in the loop. */
    private void runAndKill(DomainView view, List<String> options) throws IOException, InterruptedException {
        double dice = random.nextDouble();
        try (ControllerProcess controller = new ControllerProcess(file, options)) {
            if (dice < 0.1) {
                Thread.sleep(random.nextInt(10 * LONGEST_RUN_MS));
            } else if (dice < 0.6) {
                AtomicInteger writesLeft = new AtomicInteger(1 + random.nextInt(20));
                Runnable kill = controller::close;
                onNextWrite.set(() -> {
                    if (writesLeft.decrementAndGet() == 0) {
                        kill.run();
                    }
                });
                Waiting.until("the controller has written", () -> writesLeft.get() <= 0 || !feed(view));
            } else {
                int before = network.accepted.size();
                controller.await("it has written", () -> feed(view) && network.accepted.size() > before);
                for (int elapsed = random.nextInt(LONGEST_RUN_MS);
                        elapsed > 0 && feed(view);
                        elapsed -= (int) PERIOD_MS) {
                    Thread.sleep(Math.min(elapsed, PERIOD_MS));
                }
            }
        } finally {
            onNextWrite.set(null);
        }
    }

    /** Lets a period pass once the controller is done with the last. Always true, so that it fits in a condition. */
    private boolean feed(DomainView view) {
        DomainStatus status = view.status();
        CycleRecord last = status.lastCycle();
        boolean caughtUp = last == null
                ? network.accepted.isEmpty()
                : last.periodEnd() == null || !last.periodEnd().isBefore(network.simulator.now());
        if (caughtUp && status.openWrites() == 0) {
            network.advance();
        }
        return true;
    }

    private long differing(double[] powersDbm) {
        return IntStream.range(0, network.baselineDbm.length)
                .filter(cell -> cell >= powersDbm.length || powersDbm[cell] != network.baselineDbm[cell])
                .count();
    }

    /** Only a write of the baseline itself may be longer than a step. */
    private long limitsBroken() {
        double[] powersDbm = network.baselineDbm.clone();
        long broken = 0;
        for (AcknowledgedWrite write : List.copyOf(network.accepted)) {
            double fromBaselineDb = Math.abs(write.powerDbm() - network.baselineDbm[write.cell()]);
            boolean overStep = fromBaselineDb > 0
                    && Math.abs(write.powerDbm() - powersDbm[write.cell()]) > MAX_STEP_DB + Powers.TOLERANCE_DB;
            boolean overMaximum = write.powerDbm() > network.cell(write.cell()).maxPowerDbm() + Powers.TOLERANCE_DB;
            broken += overStep || overMaximum || fromBaselineDb > MAX_FROM_BASELINE_DB + Powers.TOLERANCE_DB ? 1 : 0;
            powersDbm[write.cell()] = write.powerDbm();
        }
        return broken;
    }
}
