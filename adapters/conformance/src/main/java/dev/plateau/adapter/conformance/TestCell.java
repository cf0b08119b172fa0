package dev.plateau.adapter.conformance;

import static dev.plateau.adapter.conformance.Judgement.require;

import dev.plateau.proto.Powers;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.Knob;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.SetpointResult;
import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The one cell whose power a run changes: between the power that it had, and the nearest other that it allows. */
final class TestCell {
    private static final double FREE_MOVE_DB = 0.5;
    private static final Set<CellState> MAYBE_ON = Set.of(CellState.CELL_STATE_ON, CellState.CELL_STATE_UNSPECIFIED);

    final String id;
    final Knob knob;
    final double originalDbm;
    final double otherDbm;
    private final Subject subject;
    private final Duration patience;

    /** Whether a write was accepted that has not been seen to land. */
    private boolean inFlight;

    private TestCell(Subject subject, Duration patience, CellInfo cell, double originalDbm, double otherDbm) {
        this.subject = subject;
        this.patience = patience;
        this.id = cell.getCellId();
        this.knob = cell.getKnob();
        this.originalDbm = originalDbm;
        this.otherDbm = otherDbm;
    }

    /** Empty unless the cell is on, is settled at a power that it can return to, and allows another. */
    static Optional<TestCell> of(Subject subject, CellInfo cell, Duration patience) {
        PowerReading reading = subject.readingsAtStart.get(cell.getCellId());
        if (reading == null
                || !cell.hasKnob()
                || !MAYBE_ON.contains(reading.getState())
                || !reading.hasPowerDbm()
                || reading.hasPendingPowerDbm()
                || !Powers.allows(cell.getKnob(), reading.getPowerDbm())) {
            return Optional.empty();
        }
        Knob knob = cell.getKnob();
        double presentDbm = reading.getPowerDbm();
        double moveDb = knob.getStepDb() > 0 ? knob.getStepDb() : FREE_MOVE_DB;
        return Stream.concat(
                        Stream.of(presentDbm - moveDb, presentDbm + moveDb), knob.getAllowedPowersDbmList().stream())
                .filter(dbm -> Powers.allows(knob, dbm) && !Powers.same(knob, dbm, presentDbm))
                .min(Comparator.comparingLong(dbm -> Math.round(100 * Math.abs(dbm - presentDbm))))
                .map(otherDbm -> new TestCell(subject, patience, cell, presentDbm, otherDbm));
    }

    PowerReading read() {
        return subject.read(id);
    }

    /** A request that is sound in every way: it expects the power in force, and has the cell's epoch. */
    SetPowersRequest.Builder requestFor(double powerDbm) {
        PowerReading now = read();
        return Subject.request(id, powerDbm, now.getPowerDbm(), now.getEpoch());
    }

    boolean isSettledAt(double powerDbm) {
        PowerReading now = read();
        return Powers.same(knob, now.getPowerDbm(), powerDbm) && !now.hasPendingPowerDbm();
    }

    void requireUntouched(String after) {
        require(isSettledAt(originalDbm), after + " changed the power");
    }

    /** Sends a request that must be accepted, and waits for read-back to show its power. */
    SetpointResult write(SetPowersRequest.Builder request) {
        double powerDbm = request.getSetpoints(0).getPowerDbm();
        inFlight = true;
        SetpointResult result = subject.send(request).get(0);
        new Landing(subject, patience).await(result, powerDbm + " dBm", () -> isSettledAt(powerDbm));
        inFlight = false;
        return result;
    }

    /** Returns the cell to its original power, and cancels any write that is pending. */
    void restore() {
        if (inFlight || !isSettledAt(originalDbm)) {
            write(requestFor(originalDbm));
        }
    }
}
