package dev.plateau.adapter.o1;

import dev.plateau.adapter.o1.knob.CellKnob;
import dev.plateau.adapter.o1.knob.KnobType;
import dev.plateau.adapter.o1.output.Change;
import dev.plateau.adapter.o1.output.KnobAddress;
import dev.plateau.adapter.o1.output.KnobValue;
import dev.plateau.adapter.o1.output.Reading;
import dev.plateau.adapter.sdk.Results;
import dev.plateau.exports.format.TimeSpan;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.proto.Powers;
import dev.plateau.ran.v1.Knob;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.Setpoint;
import dev.plateau.ran.v1.SetpointResult;
import java.nio.file.Path;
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
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Reads and sets the cells' powers in dBm, and remembers what it saw. */
final class Knobs {
    private final Map<String, ListedCell> cells = new LinkedHashMap<>();
    private final KnobType type;
    private final Output output;
    private final PendingChanges pending;
    private final ListAgreement agreement;
    private final InstantSource clock;
    private final PowerHistory history = new PowerHistory();
    private final Map<String, KnobValue> lastValues = new ConcurrentHashMap<>();

    Knobs(List<ListedCell> listed, KnobType type, Output output, Path stateFolder, InstantSource clock) {
        listed.forEach(cell -> cells.put(cell.name(), cell));
        this.type = type;
        this.output = output;
        this.pending = new PendingChanges(stateFolder.resolve("pending.csv"), "power_dbm", Powers::isRoundingOf);
        this.agreement = new ListAgreement(stateFolder, listed);
        this.clock = clock;
    }

    static List<KnobAddress> targets(Collection<ListedCell> cells) {
        return cells.stream()
                .filter(cell -> !cell.knobObject().isEmpty())
                .map(Knobs::target)
                .toList();
    }

    boolean isWritable() {
        return output.writable();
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
        List<KnobAddress> targets = new ArrayList<>();
        for (String name : names) {
            if (isConnected(cell(name))) {
                targets.add(target(cell(name)));
            } else {
                powersDbm.put(name, cell(name).cell().powerDbm());
            }
        }
        Instant asked = clock.instant();
        Map<KnobAddress, Reading> readings = output.read(
                targets,
                (target, value) -> of(cell(target.cell())).powerDbm(value).isPresent());
        Instant answered = clock.instant();
        Map<KnobAddress, Double> inForceDbm = new HashMap<>();
        readings.forEach((target, reading) -> reading.value().ifPresent(value -> {
            ListedCell cell = cell(target.cell());
            of(cell).powerDbm(value).ifPresent(powerDbm -> {
                inForceDbm.put(target, powerDbm);
                powersDbm.put(cell.name(), powerDbm);
                lastValues.put(cell.name(), value);
                history.saw(cell.name(), powerDbm, asked, answered);
                agreement.saw(cell, of(cell), value, powerDbm);
            });
        }));
        pending.settle(inForceDbm, answered);
        agreement.save();
        return powersDbm;
    }

    void readAll() {
        read(cells.keySet());
    }

    OptionalDouble pendingDbm(String name) {
        return pending.value(target(cell(name)));
    }

    Optional<String> reasonToHold(String name) {
        return agreement.reasonToHold(name);
    }

    Optional<PowerHistory.InForce> during(ListedCell cell, TimeSpan period) {
        return isConnected(cell)
                ? history.during(cell.name(), period)
                : Optional.of(new PowerHistory.InForce(cell.cell().powerDbm(), false));
    }

    List<SetpointResult> write(List<Setpoint> setpoints) {
        List<SetpointResult> held = new ArrayList<>();
        List<Change> changes = new ArrayList<>();
        for (Setpoint setpoint : setpoints) {
            ListedCell cell = cell(setpoint.getCellId());
            reasonToHold(cell.name())
                    .ifPresentOrElse(
                            reason -> held.add(Results.rejected(cell.name(), reason)),
                            () -> changes.add(new Change(
                                    target(cell),
                                    expectedValue(cell, setpoint),
                                    of(cell).valueOf(setpoint.getPowerDbm()))));
        }
        agreement.aboutToWrite(changes);
        List<SetpointResult> results = output.write(changes, clock);
        Instant now = clock.instant();
        for (int n = 0; n < changes.size(); n++) {
            Change change = changes.get(n);
            if (results.get(n).getOutcome() == Outcome.OUTCOME_APPLIED) {
                history.saw(change.target().cell(), powerDbm(change.target(), change.to()), now, now);
            }
        }
        pending.note(changes, results, this::powerDbm);
        return Stream.concat(held.stream(), results.stream()).toList();
    }

    /**
     * The value last seen, which the client knows only to the knob's tolerance. But the feed reads too, and may have
     * seen someone else's change since the kit checked: that must not become the value that the write expects.
     */
    private KnobValue expectedValue(ListedCell cell, Setpoint setpoint) {
        Knob knob = of(cell).describe().orElseThrow();
        return Optional.ofNullable(lastValues.get(cell.name()))
                .filter(last -> Powers.same(knob, powerDbm(target(cell), last), setpoint.getExpectedPowerDbm()))
                .orElseGet(() -> of(cell).valueOf(setpoint.getExpectedPowerDbm()));
    }

    private double powerDbm(KnobAddress target, KnobValue value) {
        return of(cell(target.cell())).powerDbm(value).orElseThrow();
    }

    private ListedCell cell(String name) {
        return Objects.requireNonNull(cells.get(name), name);
    }

    private static KnobAddress target(ListedCell cell) {
        return new KnobAddress(cell.name(), cell.knobObject(), cell.node());
    }
}
