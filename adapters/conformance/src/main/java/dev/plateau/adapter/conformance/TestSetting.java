package dev.plateau.adapter.conformance;

import static dev.plateau.adapter.conformance.Judgement.require;

import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.Sleep;
import dev.plateau.proto.Values;
import dev.plateau.ran.v1.AllowedValues;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.ParameterDefinition;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetpointResult;
import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The one address at which a run changes a parameter: between the value that it had, and the nearest other allowed. */
final class TestSetting {
    private static final double FREE_MOVE = 0.5;
    private static final Set<CellState> MAYBE_ON = Set.of(CellState.CELL_STATE_ON, CellState.CELL_STATE_UNSPECIFIED);

    final ParameterDefinition parameter;
    final String cellId;
    final AllowedValues allowed;
    final double original;
    final double other;
    final Duration patience;
    private final ParameterReading atStart;
    private final Subject subject;

    /** Whether a write was accepted that has not been seen to land. */
    private boolean inFlight;

    private TestSetting(
            Subject subject, Duration patience, ParameterDefinition parameter, ParameterReading atStart, double other) {
        this.subject = subject;
        this.patience = patience;
        this.parameter = parameter;
        this.atStart = atStart;
        this.cellId = atStart.getCellId();
        this.allowed = Values.allowedAt(parameter, atStart);
        this.original = atStart.getValue();
        this.other = other;
    }

    /**
     * Empty unless the cell is on, and the address is settled at a value that it can return to and allows another. That
     * is the lower of two equally near: one direction of an offset then delays handovers, and cannot cause ping-pong.
     */
    static Optional<TestSetting> of(
            Subject subject, ParameterDefinition parameter, ParameterReading reading, Duration patience) {
        PowerReading cell = subject.readingsAtStart.get(reading.getCellId());
        AllowedValues allowed = Values.allowedAt(parameter, reading);
        double present = reading.getValue();
        if (cell == null
                || !MAYBE_ON.contains(cell.getState())
                || reading.getFixed()
                || !reading.hasValue()
                || reading.hasPendingValue()
                || !Values.allows(allowed, present)) {
            return Optional.empty();
        }
        if (parameter.getName().equals(OfferedParameters.ASLEEP_UNTIL)) {
            return Optional.of(reading)
                    .filter(awake -> present == Sleep.AWAKE)
                    .map(awake -> new TestSetting(
                            subject, patience, parameter, awake, SleepChecks.testEnd(subject, awake.getCellId())));
        }
        double move = allowed.getStep() > 0 ? allowed.getStep() : FREE_MOVE;
        return Stream.concat(Stream.of(present - move, present + move), allowed.getValuesList().stream())
                .filter(value -> Values.allows(allowed, value) && !Values.same(allowed, value, present))
                .min(Comparator.comparingLong(value -> Math.round(100 * Math.abs(value - present))))
                .map(other -> new TestSetting(subject, patience, parameter, reading, other));
    }

    String address() {
        return Subject.address(atStart);
    }

    String inWords(double value) {
        return Values.inWords(parameter, value);
    }

    long epoch() {
        return subject.epoch(cellId);
    }

    /** A request that is sound in every way: it expects the value in force, and has the cell's epoch. */
    SetParameterRequest.Builder requestFor(double value) {
        return subject.request(parameter, read(), value);
    }

    void requireUntouched(String after) {
        require(isSettledAt(original), after + " changed the " + parameter.getName());
    }

    /** Sends a request that must be accepted, and waits for read-back to show its value. */
    SetpointResult write(SetParameterRequest.Builder request) {
        double value = request.getSetpoints(0).getValue();
        inFlight = true;
        SetpointResult result = subject.send(request).get(0);
        new Landing(subject, patience).await(result, inWords(value), () -> isSettledAt(value));
        inFlight = false;
        return result;
    }

    /** Returns to the original value, and cancels any write that is pending. */
    void restore() {
        if (inFlight || !isSettledAt(original)) {
            write(requestFor(original));
        }
    }

    ParameterReading read() {
        return subject.readAgain(parameter, atStart);
    }

    private boolean isSettledAt(double value) {
        ParameterReading now = read();
        return Values.same(allowed, now.getValue(), value) && !now.hasPendingValue();
    }
}
