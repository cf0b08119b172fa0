package dev.plateau.adapter.o1;

import dev.plateau.adapter.o1.knob.CellKnob;
import dev.plateau.adapter.o1.knob.KnobType;
import dev.plateau.adapter.o1.output.ObjectAddress;
import dev.plateau.adapter.sdk.Results;
import dev.plateau.exports.format.TimeSpan;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.proto.Powers;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.ParameterSetpoint;
import dev.plateau.ran.v1.SetpointResult;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/** The cells' powers: a parameter like any other, but for its check against the cell list. */
final class CellPowers {
    private final Map<String, ListedCell> cells = new LinkedHashMap<>();
    private final KnobType type;
    private final ServedParameter powers;
    private final ListAgreement agreement;

    CellPowers(List<ListedCell> listed, KnobType type, Output output, Path stateFolder, InstantSource clock) {
        listed.forEach(cell -> cells.put(cell.name(), cell));
        this.type = type;
        powers = new ServedParameter(
                listed.stream()
                        .map(cell -> new ServedParameter.Place(
                                target(cell),
                                of(cell),
                                OptionalDouble.of(cell.cell().powerDbm()),
                                false))
                        .toList(),
                output,
                new PendingChanges(stateFolder.resolve("pending.csv"), "power_dbm", Powers::isRoundingOf),
                clock);
        agreement = new ListAgreement(stateFolder, listed);
    }

    static List<ObjectAddress> targets(Collection<ListedCell> cells) {
        return cells.stream()
                .filter(cell -> !cell.knobObject().isEmpty())
                .map(CellPowers::target)
                .toList();
    }

    CellKnob of(ListedCell cell) {
        return new CellKnob(type, cell.cell());
    }

    boolean isConnected(ListedCell cell) {
        return powers.isConnected(powers.place(cell.name(), ""));
    }

    List<ParameterReading> read(Collection<String> names) {
        List<ServedParameter.Seen> seen = powers.read(names);
        for (ServedParameter.Seen one : seen) {
            ListedCell cell = Objects.requireNonNull(cells.get(one.reading().getCellId()));
            one.spelt()
                    .ifPresent(value ->
                            agreement.saw(cell, of(cell), value, one.reading().getValue()));
        }
        agreement.save();
        return seen.stream().map(ServedParameter.Seen::reading).toList();
    }

    void readAll() {
        read(cells.keySet());
    }

    Optional<String> reasonToHold(String name) {
        return agreement.reasonToHold(name);
    }

    Optional<ValueHistory.InForce> during(ListedCell cell, TimeSpan period) {
        return powers.during(cell.name(), period);
    }

    List<SetpointResult> write(List<ParameterSetpoint> setpoints) {
        List<SetpointResult> results = new ArrayList<>();
        List<ParameterSetpoint> free = new ArrayList<>();
        for (ParameterSetpoint setpoint : setpoints) {
            reasonToHold(setpoint.getCellId())
                    .ifPresentOrElse(
                            reason -> results.add(Results.rejected(setpoint.getCellId(), reason)),
                            () -> free.add(setpoint));
        }
        agreement.aboutToWrite(free.stream().map(ParameterSetpoint::getCellId).toList());
        results.addAll(powers.write(free));
        return results;
    }

    private static ObjectAddress target(ListedCell cell) {
        return new ObjectAddress(cell.name(), cell.knobObject(), cell.node());
    }
}
