package dev.plateau.adapter.o1;

import dev.plateau.adapter.sdk.Results;
import dev.plateau.adapter.sdk.SleepSwitch;
import dev.plateau.exports.format.TimeSpan;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.ParameterSetpoint;
import dev.plateau.ran.v1.SetpointResult;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The kit's {@link SleepSwitch}: an attribute that asks for sleep, and one that tells whether it has come.
 *
 * @param state the same as {@code control} where the network has only one
 * @param deadline gives the time by which a change that is asked for now must show
 */
record SleepParameter(ServedParameter control, ServedParameter state, Supplier<Instant> deadline) implements Parameter {
    /** A request to sleep is pending for as long as it stands unmet, since the cell may yet obey it. */
    @Override
    public List<ParameterReading> readings(Collection<String> cells) {
        List<ParameterReading> controls = control.readings(cells);
        if (state.equals(control)) {
            return controls;
        }
        Map<String, ParameterReading> states = state.readingsByCell(cells);
        List<ParameterReading> readings = new ArrayList<>();
        for (ParameterReading asked : controls) {
            ParameterReading shown = states.getOrDefault(asked.getCellId(), ParameterReading.getDefaultInstance());
            ParameterReading.Builder reading = asked.toBuilder().clearValue();
            if (asked.hasValue() && shown.hasValue()) {
                reading.setValue(shown.getValue());
                if (!asked.hasPendingValue() && asked.getValue() > shown.getValue()) {
                    reading.setPendingValue(SleepSwitch.ASLEEP);
                }
            }
            readings.add(reading.build());
        }
        return readings;
    }

    @Override
    public List<SetpointResult> write(List<ParameterSetpoint> setpoints) {
        List<String> cells =
                setpoints.stream().map(ParameterSetpoint::getCellId).toList();
        Map<String, ParameterReading> controls = control.readingsByCell(cells);
        List<SetpointResult> results = new ArrayList<>();
        List<ParameterSetpoint> needed = new ArrayList<>();
        for (ParameterSetpoint setpoint : setpoints) {
            ParameterReading asked = controls.getOrDefault(setpoint.getCellId(), ParameterReading.getDefaultInstance());
            if (asked.hasValue() && asked.getValue() == setpoint.getValue() && !asked.hasPendingValue()) {
                results.add(Results.applied(setpoint.getCellId()));
            } else {
                needed.add(
                        asked.hasValue()
                                ? setpoint.toBuilder()
                                        .setExpectedValue(asked.getValue())
                                        .build()
                                : setpoint);
            }
        }
        results.addAll(control.write(needed));
        Map<String, ParameterReading> states = state.readingsByCell(cells);
        Set<String> lagging = new HashSet<>();
        for (ParameterSetpoint setpoint : setpoints) {
            ParameterReading shown = states.getOrDefault(setpoint.getCellId(), ParameterReading.getDefaultInstance());
            if (!shown.hasValue() || shown.getValue() != setpoint.getValue()) {
                lagging.add(setpoint.getCellId());
            }
        }
        results.replaceAll(
                result -> result.getOutcome() == Outcome.OUTCOME_APPLIED && lagging.contains(result.getCellId())
                        ? Results.pending(result.getCellId(), deadline.get(), "the cell has not yet obeyed")
                        : result);
        return results;
    }

    /** Sleep shows in a cell's state. */
    @Override
    public Set<String> changedDuring(TimeSpan period) {
        return Set.of();
    }

    /** The cells that may have slept for some of a period that has ended. */
    Set<String> asleepDuring(TimeSpan period) {
        List<String> cells =
                state.places().stream().map(place -> place.address().cell()).toList();
        state.read(cells.stream()
                .filter(cell -> state.during(cell, period).isEmpty())
                .toList());
        Set<String> asleep = new HashSet<>();
        for (String cell : cells) {
            state.during(cell, period)
                    .filter(inForce -> inForce.changed() || inForce.value() == SleepSwitch.ASLEEP)
                    .ifPresent(inForce -> asleep.add(cell));
        }
        return asleep;
    }
}
