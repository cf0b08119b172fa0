package dev.plateau.adapter.conformance;

import static dev.plateau.adapter.conformance.Judgement.assume;
import static dev.plateau.adapter.conformance.Judgement.require;

import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.SetpointResult;
import io.grpc.Status;
import java.util.List;

/**
 * What a read-only run can learn about SetPowers. Every request is validate-only, and also holds only a cell's present
 * power and epoch, so that it changes nothing even on an adapter that ignores that flag.
 */
final class HarmlessWriteChecks {
    private final Subject subject;

    HarmlessWriteChecks(Subject subject) {
        this.subject = subject;
    }

    String malformedRequests() {
        if (!subject.capabilities.getWritable()) {
            expectError(Status.Code.FAILED_PRECONDITION, "SetPowers on an adapter that is not writable", unchanged());
            return "SetPowers is refused, as the adapter is not writable";
        }
        SetPowersRequest request = unchanged().build();
        expectError(
                Status.Code.INVALID_ARGUMENT,
                "a request without an id",
                request.toBuilder().clearRequestId());
        expectError(
                Status.Code.INVALID_ARGUMENT,
                "a request without setpoints",
                request.toBuilder().clearSetpoints());
        expectError(
                Status.Code.INVALID_ARGUMENT,
                "a request that names a cell twice",
                request.toBuilder().addSetpoints(request.getSetpoints(0)));
        return "a missing id, no setpoints and a repeated cell are refused";
    }

    String validateOnly() {
        assumeWritable();
        subject.expect(Outcome.OUTCOME_VALID, "a validate-only request for the present power", unchanged());
        return "the present power is VALID";
    }

    String unknownCell() {
        assumeWritable();
        assume(subject.capabilities.getMaxSetpointsPerRequest() != 1, "a request can hold only one setpoint");
        SetPowersRequest.Builder request = unchanged();
        request.addSetpoints(request.getSetpoints(0).toBuilder().setCellId(Subject.UNKNOWN_CELL_ID));
        List<SetpointResult> results = subject.send(request);
        require(
                results.get(1).getOutcome() == Outcome.OUTCOME_UNKNOWN_CELL,
                "an unknown cell gave " + Subject.describe(results.get(1)));
        require(
                results.get(0).getOutcome() == Outcome.OUTCOME_VALID
                        || results.get(0).getOutcome() == Outcome.OUTCOME_APPLIED,
                "beside an unknown cell, a known one gave " + Subject.describe(results.get(0)));
        return "it gets its own result, and spoils no other";
    }

    private SetPowersRequest.Builder unchanged() {
        PowerReading cell = subject.readingsAtStart.values().stream()
                .filter(reading -> reading.hasPowerDbm() && !reading.hasPendingPowerDbm())
                .findFirst()
                .map(reading -> subject.read(reading.getCellId()))
                .orElseThrow(() -> Judgement.skip("no cell has a settled power that can be read"));
        return Subject.request(cell.getCellId(), cell.getPowerDbm(), cell.getPowerDbm(), cell.getEpoch())
                .setValidateOnly(true);
    }

    private void expectError(Status.Code code, String what, SetPowersRequest.Builder request) {
        Subject.expectError(code, what, () -> subject.stub().setPowers(request.build()));
    }

    private void assumeWritable() {
        assume(subject.capabilities.getWritable(), "the adapter is not writable");
    }
}
