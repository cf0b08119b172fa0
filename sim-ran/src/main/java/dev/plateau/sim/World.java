package dev.plateau.sim;

import dev.plateau.adapter.sdk.Results;
import dev.plateau.model.Network;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.SetpointResult;
import dev.plateau.sim.radio.Air;
import dev.plateau.sim.radio.Conditions;
import dev.plateau.sim.radio.Equilibrium;
import dev.plateau.sim.radio.Users;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The simulated network's state as time passes. Callers hold its monitor for all but {@link #now}. */
final class World {
    private record Pending(double value, Instant due) {}

    final Users users;
    final NeighbourTable relations;
    private final Realism realism;
    private final Duration periodLength;
    private final List<Transmitter> transmitters;
    private final Traffic traffic;
    private final Outages outages;
    private final SplittableRandom measurementSeeds;
    private final Air air;
    private final Map<WriteTarget, Pending> pending = new HashMap<>();
    private float @Nullable [] periodActivity;
    private Instant periodStart;
    private volatile Instant now;

    World(Network network, Realism realism, Duration periodLength, Instant start, long seed) {
        this.realism = realism;
        this.periodLength = periodLength;
        periodStart = start;
        now = start;
        users = new Users(network);
        relations = new NeighbourTable(users);
        transmitters = network.cells().stream()
                .map(cell -> new Transmitter(cell, realism.knobMovesBorders()))
                .toList();
        SplittableRandom random = new SplittableRandom(seed);
        traffic = new Traffic(users, realism, start, random.split());
        outages = new Outages(realism.outagesPerCellDay(), periodLength, random.split());
        measurementSeeds = random.split();
        float[] ownDemand = new float[users.count()];
        Arrays.fill(ownDemand, 1);
        air = new Air(
                network, users, realism.physics(), conditions(Transmitter::powerDbm, Transmitter::state, ownDemand));
    }

    Instant now() {
        return now;
    }

    Instant periodEnd() {
        return periodStart.plus(periodLength);
    }

    Transmitter transmitter(int cell) {
        return transmitters.get(cell);
    }

    /** The share of the period in progress that has passed. */
    double elapsed() {
        return elapsedAt(now);
    }

    void scaleTraffic(int home, double factor) {
        traffic.scale(home, factor);
        periodActivity = null;
    }

    /** The network at the powers and states in force now, under this period's traffic. */
    Equilibrium present() {
        return air.settle(conditions(Transmitter::powerDbm, Transmitter::state, periodActivity()));
    }

    /** Takes a write as the cell's node would: at once or after its delay, and as its faults allow. */
    SetpointResult write(WriteTarget setting, double asked) {
        Transmitter transmitter = transmitters.get(setting.cell());
        if (transmitter.has(CellFault.REJECTS_WRITES)) {
            return Results.rejected(transmitter.name(), "the node refused the parameter");
        }
        if (transmitter.has(CellFault.FAILS_WRITES)) {
            return Results.failed(transmitter.name(), "the node did not answer");
        }
        Instant due = now.plus(realism.setpointDelay());
        if (!transmitter.has(CellFault.IGNORES_WRITES)) {
            double value = setting.isPower() ? transmitter.carriedOutDbm(asked) : asked;
            if (realism.setpointDelay().isZero()) {
                set(setting, value, now);
            } else {
                pending.put(setting, new Pending(value, due));
            }
        }
        return realism.setpointDelay().isZero()
                ? Results.applied(transmitter.name())
                : Results.pending(transmitter.name(), due.plus(realism.setpointDelay()), "queued at the node");
    }

    /** Changes a value from this moment of the period in progress, and cancels any that is pending. */
    void set(WriteTarget setting, double value, Instant time) {
        if (setting.isPower()) {
            transmitters.get(setting.cell()).setPower(value, elapsedAt(time));
        } else {
            relations.set(setting.cell(), setting.neighbour(), (int) value, time.isAfter(periodStart));
        }
        pending.remove(setting);
    }

    OptionalDouble pendingValue(WriteTarget setting) {
        Pending write = pending.get(setting);
        return write == null ? OptionalDouble.empty() : OptionalDouble.of(write.value());
    }

    /** Moves the clock to the target, or to the period's end if that comes first, and then returns the period. */
    Optional<FinishedPeriod> advanceTowards(Instant target) {
        Instant end = periodEnd();
        if (target.isBefore(end)) {
            now = target.isAfter(now) ? target : now;
            applyPendingUpTo(now);
            return Optional.empty();
        }
        applyPendingUpTo(end.minusNanos(1));
        FinishedPeriod finished = measure(end);
        periodStart = end;
        now = end;
        periodActivity = null;
        transmitters.forEach(Transmitter::startPeriod);
        relations.startPeriod();
        outages.startPeriod(end, transmitters);
        applyPendingUpTo(end);
        return Optional.of(finished);
    }

    private void applyPendingUpTo(Instant time) {
        Map.copyOf(pending).forEach((setting, write) -> {
            if (!write.due().isAfter(time)) {
                set(setting, write.value(), write.due());
            }
        });
    }

    private FinishedPeriod measure(Instant end) {
        Equilibrium truth =
                air.settle(conditions(Transmitter::periodMeanDbm, Transmitter::periodState, periodActivity()));
        SplittableRandom noise = measurementSeeds.split();
        long reportSeed = measurementSeeds.nextLong();
        Counters counters =
                new Counters(truth, relations, realism.loadNoise(), noise, new SplittableRandom(~reportSeed));
        List<CellMeasurement> table = IntStream.range(0, transmitters.size())
                .mapToObj(cell -> counters.read(cell, transmitters.get(cell)))
                .toList();
        return new FinishedPeriod(periodStart, end, table, truth, reportSeed);
    }

    private Conditions conditions(
            ToDoubleFunction<Transmitter> power, Function<Transmitter, CellState> state, float[] activity) {
        double[] powersDbm = transmitters.stream().mapToDouble(power).toArray();
        float[] referenceDbm = new float[powersDbm.length];
        boolean[] collapsed = new boolean[powersDbm.length];
        for (int cell = 0; cell < powersDbm.length; cell++) {
            Transmitter transmitter = transmitters.get(cell);
            boolean onAir = state.apply(transmitter) == CellState.CELL_STATE_ON;
            referenceDbm[cell] = onAir ? (float) transmitter.referenceDbm(powersDbm[cell]) : Float.NEGATIVE_INFINITY;
            collapsed[cell] = transmitter.isHarmedBy(CellFault.COLLAPSES_ON_CHANGE);
        }
        return new Conditions(powersDbm, referenceDbm, collapsed, activity, relations.inForce());
    }

    private float[] periodActivity() {
        if (periodActivity == null) {
            periodActivity = traffic.activity(periodStart);
        }
        return periodActivity;
    }

    private double elapsedAt(Instant time) {
        return (double) Duration.between(periodStart, time).toNanos() / periodLength.toNanos();
    }
}
