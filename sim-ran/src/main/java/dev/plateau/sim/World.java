package dev.plateau.sim;

import dev.plateau.adapter.sdk.Results;
import dev.plateau.model.Network;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.Sleep;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.SetpointResult;
import dev.plateau.sim.radio.Air;
import dev.plateau.sim.radio.CarrierChoice;
import dev.plateau.sim.radio.Conditions;
import dev.plateau.sim.radio.Equilibrium;
import dev.plateau.sim.radio.Handsets;
import dev.plateau.sim.radio.Landscape;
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

    /** Null unless the network is of whole sites. */
    final @Nullable Handsets handsets;

    final NeighbourTable relations;
    private final Realism realism;
    private final double idleShare;
    private final Users users;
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

    World(
            Network network,
            @Nullable Landscape landscape,
            Realism realism,
            Duration periodLength,
            Instant start,
            long seed) {
        this.realism = realism;
        this.periodLength = periodLength;
        periodStart = start;
        now = start;
        idleShare = network.referenceSignalShare();
        transmitters = network.cells().stream()
                .map(cell -> new Transmitter(
                        cell,
                        realism.knobMovesBorders(),
                        landscape == null ? Map.of() : SiteParameters.startValues(cell)))
                .toList();
        Users samples = new Users(network);
        handsets = landscape == null
                ? null
                : new Handsets(landscape, network.cells(), values(OfferedParameters.TILT), samples::demandKbps);
        users = handsets == null ? samples : handsets.at(values(OfferedParameters.TILT));
        relations = new NeighbourTable(users);
        SplittableRandom random = new SplittableRandom(seed);
        traffic = new Traffic(samples, landscape, realism, start, random.split());
        outages = new Outages(realism.outagesPerCellDay(), periodLength, random.split());
        measurementSeeds = random.split();
        float[] ownDemand = new float[users.count()];
        Arrays.fill(ownDemand, 1);
        air = new Air(
                network,
                realism.physics(),
                handsets == null ? CarrierChoice.NONE : handsets,
                conditions(Transmitter::powerDbm, Transmitter::state, ownDemand));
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
    Truth present() {
        Equilibrium truth = air.settle(conditions(Transmitter::powerDbm, Transmitter::state, periodActivity()));
        return new Truth(truth, watts(truth, Transmitter::awakeShare));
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
        } else if (setting.isOffset()) {
            relations.set(setting.cell(), setting.neighbour(), (int) value, time.isAfter(periodStart));
        } else {
            transmitters.get(setting.cell()).set(setting.parameter(), value, elapsedAt(time));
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
            Instant reached = target.isAfter(now) ? target : now;
            applyPendingUpTo(reached);
            now = reached;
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
        for (Transmitter transmitter : transmitters) {
            transmitter
                    .endOfSleep()
                    .filter(end -> !end.isAfter(time))
                    .ifPresent(end -> transmitter.set(
                            OfferedParameters.ASLEEP_UNTIL, Sleep.AWAKE, elapsedAt(end.isAfter(now) ? end : now)));
        }
    }

    private FinishedPeriod measure(Instant end) {
        Equilibrium truth =
                air.settle(conditions(Transmitter::periodMeanDbm, Transmitter::periodState, periodActivity()));
        double[] watts = watts(truth, Transmitter::periodAwakeShare);
        double hours = periodLength.toMillis() / (double) Duration.ofHours(1).toMillis();
        SplittableRandom noise = measurementSeeds.split();
        long reportSeed = measurementSeeds.nextLong();
        Counters counters =
                new Counters(truth, relations, realism.loadNoise(), noise, new SplittableRandom(~reportSeed));
        List<CellMeasurement> table = IntStream.range(0, transmitters.size())
                .mapToObj(cell -> counters.read(cell, transmitters.get(cell), watts[cell] * hours / 1000))
                .toList();
        return new FinishedPeriod(periodStart, end, table, truth, watts, reportSeed);
    }

    /** NaN where the network's radios are not known. */
    private double[] watts(Equilibrium truth, ToDoubleFunction<Transmitter> awakeShare) {
        double[] watts = new double[transmitters.size()];
        Arrays.fill(watts, Double.NaN);
        for (int cell = 0; handsets != null && cell < watts.length; cell++) {
            Landscape.Equipment radio = handsets.landscape().equipment().get(cell);
            double active = idleShare + (1 - idleShare) * Math.min(1, truth.loads()[cell]);
            double awake = awakeShare.applyAsDouble(transmitters.get(cell));
            watts[cell] = awake * radio.awakeWatts(truth.conditions().powersDbm()[cell], active)
                    + (1 - awake) * radio.asleepWatts();
        }
        return watts;
    }

    private double[] values(String parameter) {
        return transmitters.stream().mapToDouble(cell -> cell.value(parameter)).toArray();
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
        return new Conditions(
                handsets == null ? users : handsets.at(values(OfferedParameters.TILT)),
                powersDbm,
                referenceDbm,
                values(OfferedParameters.THRESHOLD),
                collapsed,
                activity,
                relations.inForce());
    }

    private float[] periodActivity() {
        if (periodActivity == null) {
            float[] bySample = traffic.activity(periodStart);
            periodActivity = handsets == null ? bySample : handsets.byUser(bySample);
        }
        return periodActivity;
    }

    private double elapsedAt(Instant time) {
        return (double) Duration.between(periodStart, time).toNanos() / periodLength.toNanos();
    }
}
