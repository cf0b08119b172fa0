package dev.plateau.sim.scenario;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.SampleBatch;
import dev.plateau.sim.radio.Landscape;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The parameters that every synthetic network has. A setter throws {@link IllegalArgumentException}, with a message
 * for the user, if its value makes no sense.
 *
 * @param <S> the kind of scenario, so that its own setters can follow these in a chain
 */
public abstract sealed class Scenario<S extends Scenario<S>> permits Stadium, Macro, Sites {
    /** The names that {@link #named} knows. */
    public static final List<String> NAMES = List.of("stadium", "macro", "sites");

    private static final int USERS_PER_BATCH = 4_096;

    private long seed = 1;
    private double maxCutDb = Double.POSITIVE_INFINITY;
    private double stepDb;

    Scenario() {}

    /** The scenario of this name, in any letter case, with its default parameters. */
    public static Optional<Scenario<?>> named(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "stadium" -> Optional.of(new Stadium());
            case "macro" -> Optional.of(new Macro());
            case "sites" -> Optional.of(new Sites());
            default -> Optional.empty();
        };
    }

    /** Chooses where the users are; 1 by default. */
    public S seed(long value) {
        seed = value;
        return self();
    }

    /** Puts each cell's floor this far below its power. By default there is no floor. */
    public S maxCutDb(double value) {
        require(value >= 0, "the deepest cut must be 0 dB or more");
        maxCutDb = value;
        return self();
    }

    /** Makes powers move in steps of this size. By default, 0, they move freely. */
    public S stepDb(double value) {
        require(value >= 0 && Double.isFinite(value), "the power step must be 0 dB or more");
        stepDb = value;
        return self();
    }

    public abstract Network build();

    /** Internal: what the simulator needs besides the network. */
    public Optional<Landscape> landscape() {
        return Optional.empty();
    }

    abstract S self();

    long seed() {
        return seed;
    }

    Cell.Builder cell(int index, int prbs, double prbBandwidthKhz, double powerDbm) {
        return cell("C" + index, index, prbs, prbBandwidthKhz, powerDbm);
    }

    Cell.Builder cell(String name, int index, int prbs, double prbBandwidthKhz, double powerDbm) {
        int physicalCellIds = 504;
        return Cell.builder(name, prbs, prbBandwidthKhz, powerDbm)
                .carrier("1")
                .pci(index % physicalCellIds)
                .minPowerDbm(powerDbm - maxCutDb)
                .stepDb(stepDb);
    }

    /** Adds the users numbered {@code from} up to {@code to}. */
    interface Placer {
        void place(int from, int to, SplittableRandom random, SampleBatch batch);
    }

    /** Places users in parallel. Each batch has its own random numbers, so the threads' order does not matter. */
    static Network populate(List<Cell> cells, int users, SplittableRandom random, Placer placer) {
        Network.Builder network = Network.builder(cells);
        List<Runnable> jobs = new ArrayList<>();
        for (int first = 0; first < users; first += USERS_PER_BATCH) {
            int from = first;
            SampleBatch batch = network.newBatch();
            SplittableRandom own = random.split();
            jobs.add(() -> {
                placer.place(from, Math.min(users, from + USERS_PER_BATCH), own, batch);
                batch.seal();
            });
        }
        jobs.parallelStream().forEach(Runnable::run);
        return network.build();
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
