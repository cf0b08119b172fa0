package dev.plateau.adapter.conformance;

import static dev.plateau.adapter.conformance.Judgement.assume;
import static dev.plateau.adapter.conformance.Judgement.require;
import static dev.plateau.adapter.conformance.Subject.quoted;

import dev.plateau.proto.Powers;
import dev.plateau.ran.v1.FenceCellsRequest;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.SetpointResult;
import io.grpc.Status;
import java.util.List;
import java.util.function.Supplier;

/**
 * The checks that really write. On a sound adapter they raise no epoch above 1, the lowest that a controller uses, so
 * they never fence one out.
 */
final class WriteChecks {
    private final Subject subject;
    private final TestCell cell;
    private final List<String> fenceableIds;
    private boolean writesLand;

    /** Besides the test cell, one of {@code fenceableIds} may have its epoch raised from 0 to 1. */
    WriteChecks(Subject subject, TestCell cell, List<String> fenceableIds) {
        this.subject = subject;
        this.cell = cell;
        this.fenceableIds = fenceableIds;
    }

    void runAll(Checklist checklist) {
        try {
            checklist.run("fencing", fromOriginal(this::fencing));
            checklist.run("fence-cells", this::fenceCells);
            checklist.run("dry-run", fromOriginal(this::dryRun));
            checklist.run("limits", fromOriginal(this::limits));
            checklist.run("expected-power", fromOriginal(this::expectedPower));
            writesLand = checklist.run("write", fromOriginal(this::write));
            checklist.run("idempotency", fromOriginal(this::idempotency));
        } finally {
            checklist.runEvenIfInterrupted(
                    "restore",
                    () -> Judgement.restoring(
                            quoted(cell.id) + " back to " + cell.originalDbm + " dBm", cell::restore));
        }
    }

    /** Keeps what one check left behind on a broken adapter from failing the next. */
    private Supplier<String> fromOriginal(Supplier<String> check) {
        return () -> {
            try {
                cell.restore();
            } catch (Judgement e) {
                throw Judgement.skip("the cell is not back at its original power: " + e.getMessage());
            }
            return check.get();
        };
    }

    private String fencing() {
        if (cell.read().getEpoch() == 0) {
            subject.send(cell.requestFor(cell.originalDbm).setEpoch(1));
            require(cell.read().getEpoch() == 1, "a request with epoch 1 did not raise the cell's epoch from 0");
        }
        long epoch = cell.read().getEpoch();
        SetpointResult result = subject.expect(
                Outcome.OUTCOME_FENCED,
                "a write with a stale epoch",
                cell.requestFor(cell.otherDbm).setEpoch(epoch - 1));
        require(result.getEpoch() == epoch, "a FENCED result does not give the cell's epoch");
        require(cell.read().getEpoch() == epoch, "a stale write changed the cell's epoch");
        cell.requireUntouched("a fenced write");
        return "epoch " + (epoch - 1) + " is refused after " + epoch;
    }

    private String fenceCells() {
        PowerReading before = fenceableIds.stream()
                .filter(id -> !id.equals(cell.id))
                .map(subject.readingsAtStart::get)
                .filter(reading -> reading != null && reading.hasPowerDbm() && reading.getEpoch() == 0)
                .findFirst()
                .orElseGet(cell::read);
        long epoch = Math.max(1, before.getEpoch());
        for (long asked : new long[] {epoch, epoch - 1}) {
            FenceCellsRequest request = FenceCellsRequest.newBuilder()
                    .setEpoch(asked)
                    .addCellIds(before.getCellId())
                    .build();
            long answered = subject.stub().fenceCells(request).getHighestEpoch();
            long held = subject.read(before.getCellId()).getEpoch();
            require(
                    answered == epoch && held == epoch,
                    "fencing with " + asked + " answered " + answered + " and left epoch " + held + ", not " + epoch);
        }
        return quoted(before.getCellId()) + (before.getEpoch() == 0 ? " rose to" : " kept") + " epoch " + epoch;
    }

    private String dryRun() {
        long epoch = cell.read().getEpoch();
        SetpointResult result = subject.send(
                        cell.requestFor(cell.otherDbm).setEpoch(epoch + 1).setValidateOnly(true))
                .get(0);
        cell.requireUntouched("a validate-only request");
        require(cell.read().getEpoch() == epoch, "a validate-only request raised the epoch");
        require(result.getOutcome() == Outcome.OUTCOME_VALID, "a sound setpoint gave " + Subject.describe(result));
        return "validate-only leaves the power and the epoch alone";
    }

    /** Each probe is only just outside what is allowed, so that an adapter that takes it does little harm. */
    private String limits() {
        double moveDb = Math.abs(cell.otherDbm - cell.originalDbm);
        refuses(cell.knob.getMaxPowerDbm() + moveDb, "a power above the maximum");
        if (cell.knob.hasMinPowerDbm()) {
            refuses(cell.knob.getMinPowerDbm() - moveDb, "a power below the minimum");
        }
        double betweenDbm = (cell.originalDbm + cell.otherDbm) / 2;
        if (!Powers.allows(cell.knob, betweenDbm)) {
            refuses(betweenDbm, "a power between two steps");
        }
        SetPowersRequest.Builder powerless = cell.requestFor(cell.originalDbm).setValidateOnly(true);
        powerless.getSetpointsBuilder(0).clearPowerDbm();
        Subject.expectError(Status.Code.INVALID_ARGUMENT, "a setpoint without a power", () -> subject.send(powerless));
        return "powers that the knob does not allow are refused";
    }

    private void refuses(double powerDbm, String what) {
        subject.expect(
                Outcome.OUTCOME_NOT_ALLOWED, what, cell.requestFor(powerDbm).setValidateOnly(true));
        if (Math.abs(powerDbm - cell.originalDbm) <= 2 * Math.abs(cell.otherDbm - cell.originalDbm)) {
            subject.expect(Outcome.OUTCOME_NOT_ALLOWED, what, cell.requestFor(powerDbm));
        }
        cell.requireUntouched(what);
    }

    private String expectedPower() {
        SetPowersRequest.Builder request = cell.requestFor(cell.otherDbm);
        request.getSetpointsBuilder(0).setExpectedPowerDbm(cell.originalDbm - 7);
        SetpointResult result = subject.expect(Outcome.OUTCOME_CONFLICT, "a wrong expected power", request);
        require(
                result.hasActualPowerDbm() && Powers.same(cell.knob, result.getActualPowerDbm(), cell.originalDbm),
                "a CONFLICT result does not give the power in force");
        cell.requireUntouched("a conflicting write");
        return "a wrong one gives CONFLICT";
    }

    private String write() {
        SetpointResult result = cell.write(cell.requestFor(cell.otherDbm));
        return quoted(cell.id) + " went from " + cell.originalDbm + " to " + cell.otherDbm + " dBm"
                + (result.getOutcome() == Outcome.OUTCOME_PENDING ? ", after pending" : "");
    }

    /** Once its write has been undone, a request would pass every other check again: only its id can stop it. */
    private String idempotency() {
        assume(writesLand, "it needs a write that lands");
        SetPowersRequest.Builder request = cell.requestFor(cell.otherDbm);
        SetpointResult first = cell.write(request);
        cell.restore();
        SetpointResult second = subject.send(request).get(0);
        cell.requireUntouched("a repeated request");
        require(second.equals(first), "a repeated request gave another result: " + Subject.describe(second));
        SetPowersRequest.Builder different = cell.requestFor(cell.originalDbm).setRequestId(request.getRequestId());
        Subject.expectError(Status.Code.ALREADY_EXISTS, "a used id on another request", () -> subject.send(different));
        return "a repeated request is answered, and not carried out";
    }
}
