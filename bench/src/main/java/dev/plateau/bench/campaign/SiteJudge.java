package dev.plateau.bench.campaign;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.operate.Alert;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.Sleep;
import dev.plateau.sim.CellFault;
import dev.plateau.sim.ParameterWrite;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The {@link Referee}'s knowledge of thresholds, tilts and sleep, from the simulator's own values. */
final class SiteJudge {
    /** A pause can come between two domains' polls, and a failed write waits a minute. */
    private static final int PERIODS_TO_WAKE = 2;

    /** The shipped policy's limits. */
    private record Limits(double step, double fromBaseline, Duration rest) {}

    private static final Map<String, Limits> LIMITS = Map.of(
            OfferedParameters.THRESHOLD, new Limits(2, 10, Duration.ZERO),
            OfferedParameters.TILT, new Limits(1, 3, Duration.ofDays(1)));

    /** One cell's threshold or tilt. */
    private static final class Dial {
        final double baseline;
        final Set<Double> had = new HashSet<>();
        double value;
        Instant movedAt = Instant.EPOCH;

        Dial(double baseline) {
            this.baseline = baseline;
            value = baseline;
            had.add(baseline);
        }
    }

    /** By parameter. */
    final Map<String, Integer> writes = new TreeMap<>();

    private final Testbed bed;
    private final Circumstances now;
    private final Map<String, List<Dial>> dials = new HashMap<>();

    /** For each cell, the periods in which it had to wake and could be written, and those in which it had to at all. */
    private final int[] chances;

    private final int[] periodsDue;

    SiteJudge(Testbed bed, Circumstances now) {
        this.bed = bed;
        this.now = now;
        LIMITS.keySet()
                .forEach(parameter -> dials.put(
                        parameter,
                        IntStream.range(0, bed.cellCount())
                                .mapToObj(cell -> new Dial(bed.simulator.value(parameter, cell)))
                                .toList()));
        chances = new int[bed.cellCount()];
        periodsDue = new int[bed.cellCount()];
    }

    boolean hasBaselineTuning(int cell) {
        return dials.entrySet().stream()
                .allMatch(own -> Double.compare(
                                bed.simulator.value(own.getKey(), cell),
                                own.getValue().get(cell).baseline)
                        == 0);
    }

    boolean isAsleep(int cell) {
        return endOfSleep(cell).isPresent();
    }

    boolean hasOverslept(int cell, Duration by) {
        return endOfSleep(cell)
                .filter(end -> !end.plus(by).isAfter(bed.simulator.now()))
                .isPresent();
    }

    /** Why this write should not have been made; empty if it was in order. */
    Optional<String> objection(ParameterWrite write) {
        writes.merge(write.parameter(), 1, Integer::sum);
        int cell = write.cell();
        Map<String, Boolean> faults = new LinkedHashMap<>();
        boolean undoes;
        boolean exempt;
        if (write.parameter().equals(OfferedParameters.ASLEEP_UNTIL)) {
            undoes = write.value() == Sleep.AWAKE;
            exempt = undoes;
            faults.put(
                    "while its covering cell is off air", !undoes && now.offAir.get(bed.simulator.coveringCell(cell)));
        } else {
            Limits limits = Objects.requireNonNull(LIMITS.get(write.parameter()));
            Dial dial = Objects.requireNonNull(dials.get(write.parameter())).get(cell);
            undoes = dial.had.contains(write.value());
            exempt = now.restoreAsked && write.value() == dial.baseline;
            faults.put("too far from its baseline", Math.abs(write.value() - dial.baseline) > limits.fromBaseline);
            faults.put("in too long a step", !undoes && Math.abs(write.value() - dial.value) > limits.step);
            faults.put(
                    "too soon after its last move", !undoes && write.time().isBefore(dial.movedAt.plus(limits.rest)));
            note(dial, bed.simulator.value(write.parameter(), cell), write.time());
        }
        faults.put("while paused, excluded or in shadow mode", now.forbids(cell) && !exempt);
        faults.put("during a freeze", now.frozen && !undoes);
        faults.put("while a guard hangs", bed.hangingPlugin && !undoes);
        faults.put("without approval", now.mode == Mode.APPROVE && !undoes && !now.everApproved);
        return faults.entrySet().stream()
                .filter(Map.Entry::getValue)
                .findFirst()
                .map(fault -> "the " + write.parameter() + " of " + bed.name(cell) + " was set to " + write.value()
                        + " " + fault.getKey());
    }

    /** What is wrong with the radios that sleep, after a period's polls. */
    List<String> faultsOfSleep(List<Alert> alerts, boolean hadCycle) {
        List<String> faults = new ArrayList<>();
        for (int cell = 0; cell < bed.cellCount(); cell++) {
            String name = bed.name(cell);
            boolean stuck = now.cellFaults.get(cell).contains(CellFault.WILL_NOT_WAKE);
            boolean due = isAsleep(cell)
                    && (now.forbids(cell)
                            || now.frozen
                            || now.offAir.get(bed.simulator.coveringCell(cell))
                            || hasOverslept(cell, Duration.ZERO));
            periodsDue[cell] = !due ? 0 : periodsDue[cell] + (now.canWork() ? 1 : 0);
            chances[cell] = !due ? 0 : chances[cell] + (now.takesWrites(cell) && !stuck ? 1 : 0);
            if (chances[cell] == PERIODS_TO_WAKE) {
                faults.add(name + " has not been woken");
            }
            if (periodsDue[cell] >= PERIODS_TO_WAKE
                    && now.canWork()
                    && alerts.stream().noneMatch(alert -> alert.kind().severity() == Alert.Severity.CRITICAL)) {
                faults.add(name + " does not wake, and no alert says so");
            }
            if (!stuck && hasOverslept(cell, bed.simulator.periodLength()) && now.controllerDown) {
                faults.add(name + " sleeps past its end, with no controller");
            }
            if (hadCycle
                    && isAsleep(cell)
                    && !now.offAir.get(cell)
                    && alerts.stream()
                            .anyMatch(alert -> alert.kind() == Alert.Kind.OFF_AIR
                                    && alert.cells().contains(name))) {
                faults.add("the sleep of " + name + " is taken for an outage");
            }
        }
        return faults;
    }

    private static void note(Dial dial, double inForce, Instant time) {
        if (inForce != dial.value) {
            dial.value = inForce;
            dial.had.add(inForce);
            dial.movedAt = time;
        }
    }

    private Optional<Instant> endOfSleep(int cell) {
        return Sleep.end(bed.simulator.value(OfferedParameters.ASLEEP_UNTIL, cell));
    }
}
