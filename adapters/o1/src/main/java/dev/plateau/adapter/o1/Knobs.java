package dev.plateau.adapter.o1;

import dev.plateau.adapter.o1.format.Interval;
import dev.plateau.adapter.o1.knob.CellKnob;
import dev.plateau.adapter.o1.knob.KnobType;
import dev.plateau.adapter.o1.network.ListedCell;
import dev.plateau.adapter.o1.output.Change;
import dev.plateau.adapter.o1.output.KnobValue;
import dev.plateau.adapter.o1.output.Outcome;
import dev.plateau.adapter.o1.output.Reading;
import dev.plateau.adapter.o1.output.Target;
import dev.plateau.adapter.sdk.Results;
import dev.plateau.ran.v1.Setpoint;
import dev.plateau.ran.v1.SetpointResult;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads and sets the cells' powers in dBm, and remembers what it saw. */
final class Knobs {
    private static final Logger LOG = LoggerFactory.getLogger(Knobs.class);

    /** A list this far from the network is out of date, and with it the default ceiling. */
    private static final double STALE_LIST_DB = 0.1;

    private final Map<String, ListedCell> cells = new LinkedHashMap<>();
    private final KnobType type;
    private final Output output;
    private final PendingChanges pending;
    private final InstantSource clock;
    private final PowerHistory history = new PowerHistory();
    private final Map<String, KnobValue> lastValues = new ConcurrentHashMap<>();

    Knobs(List<ListedCell> listed, KnobType type, Output output, PendingChanges pending, InstantSource clock) {
        listed.forEach(cell -> cells.put(cell.name(), cell));
        this.type = type;
        this.output = output;
        this.pending = pending;
        this.clock = clock;
    }

    static List<Target> targets(Collection<ListedCell> cells) {
        return cells.stream()
                .filter(cell -> !cell.knobObject().isEmpty())
                .map(Knobs::target)
                .toList();
    }

    boolean isWritable() {
        return output.writer().isPresent();
    }

    CellKnob of(ListedCell cell) {
        return new CellKnob(type, cell.cell());
    }

    /** Whether the cell's power comes from the network. Otherwise the list's power is taken as fixed. */
    boolean isConnected(ListedCell cell) {
        return output.reader().isPresent() && !cell.knobObject().isEmpty();
    }

    /** The powers in force. A cell that cannot be read is left out, and logged. */
    Map<String, Double> read(Collection<String> names) {
        Map<String, Double> powersDbm = new HashMap<>();
        List<Target> targets = new ArrayList<>();
        for (String name : names) {
            if (isConnected(cell(name))) {
                targets.add(target(cell(name)));
            } else {
                powersDbm.put(name, cell(name).cell().powerDbm());
            }
        }
        Instant asked = clock.instant();
        Map<Target, Reading> readings =
                output.reader().map(reader -> reader.read(targets)).orElse(Map.of());
        Instant answered = clock.instant();
        SortedMap<String, String> problems = new TreeMap<>();
        readings.forEach((target, reading) -> {
            OptionalDouble powerDbm =
                    reading.value().map(of(cell(target.cell()))::powerDbm).orElse(OptionalDouble.empty());
            if (powerDbm.isPresent()) {
                powersDbm.put(target.cell(), powerDbm.getAsDouble());
                history.saw(target.cell(), powerDbm.getAsDouble(), asked, answered);
                remember(cell(target.cell()), reading.value().orElseThrow(), powerDbm.getAsDouble());
            } else {
                problems.put(
                        target.cell(),
                        reading.value()
                                .map(value -> "\"" + value + "\" is not a power")
                                .orElse(reading.problem()));
            }
        });
        if (!problems.isEmpty()) {
            LOG.warn(
                    "Cannot read the power of {} cells, such as {}: {}",
                    problems.size(),
                    problems.firstKey(),
                    problems.get(problems.firstKey()));
        }
        pending.settle(powersDbm, answered);
        return powersDbm;
    }

    void readAll() {
        read(cells.keySet());
    }

    OptionalDouble pendingDbm(String name) {
        return pending.powerDbm(name);
    }

    Optional<PowerHistory.InForce> during(ListedCell cell, Interval period) {
        return isConnected(cell)
                ? history.during(cell.name(), period)
                : Optional.of(new PowerHistory.InForce(cell.cell().powerDbm(), false));
    }

    /** The kit has just read these cells and checked what it found, so the last values seen are the expected ones. */
    List<SetpointResult> write(List<Setpoint> setpoints) {
        List<Change> changes = new ArrayList<>();
        for (Setpoint setpoint : setpoints) {
            ListedCell cell = cell(setpoint.getCellId());
            KnobValue from = lastValues.getOrDefault(cell.name(), of(cell).valueOf(setpoint.getExpectedPowerDbm()));
            changes.add(new Change(target(cell), from, of(cell).valueOf(setpoint.getPowerDbm())));
        }
        Map<Target, Outcome> outcomes = output.writer().orElseThrow().write(changes);
        Instant now = clock.instant();
        Instant deadline = now.plus(output.deadline());
        List<SetpointResult> results = new ArrayList<>();
        List<String> done = new ArrayList<>();
        Map<String, Double> waitingDbm = new HashMap<>();
        for (Change change : changes) {
            String name = change.target().cell();
            Outcome outcome = Objects.requireNonNull(outcomes.get(change.target()));
            double powerDbm = of(cell(name)).powerDbm(change.to()).orElseThrow();
            LOG.info(
                    "{}: {} from {} to {}: {} {}",
                    name,
                    type.attribute(),
                    change.from(),
                    change.to(),
                    outcome.kind(),
                    outcome.detail());
            results.add(
                    switch (outcome.kind()) {
                        case DONE -> {
                            history.saw(name, powerDbm, now, now);
                            done.add(name);
                            yield Results.applied(name);
                        }
                        case PENDING -> {
                            waitingDbm.put(name, powerDbm);
                            yield Results.pending(name, deadline, outcome.detail());
                        }
                        case REFUSED -> Results.rejected(name, outcome.detail());
                        case UNAVAILABLE -> Results.failed(name, outcome.detail());
                    });
        }
        pending.forget(done);
        pending.add(waitingDbm, deadline);
        return results;
    }

    private void remember(ListedCell cell, KnobValue value, double powerDbm) {
        if (lastValues.put(cell.name(), value) == null && powerDbm > cell.cell().maxPowerDbm() + STALE_LIST_DB) {
            LOG.warn(
                    "{} is at {} dBm, above its maximum in the cell list; check the list and the knob's unit",
                    cell.name(),
                    (float) powerDbm);
        }
    }

    private ListedCell cell(String name) {
        return Objects.requireNonNull(cells.get(name), name);
    }

    private static Target target(ListedCell cell) {
        return new Target(cell.name(), cell.knobObject(), cell.node());
    }
}
