package dev.plateau.adapter.sdk;

import dev.plateau.ran.v1.OffsetSetpoint;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.Relation;
import dev.plateau.ran.v1.SetOffsetsRequest;
import dev.plateau.ran.v1.SetpointResult;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A request to set handover offsets. */
record OffsetRequest(SetOffsetsRequest request, List<Integer> allowedDb) implements WriteRequest {
    @Override
    public Header header() {
        return new Header(request.getRequestId(), request.getEpoch(), request.getValidateOnly(), request);
    }

    @Override
    public List<Address> addresses() {
        return request.getSetpointsList().stream().map(OffsetRequest::address).toList();
    }

    @Override
    public Map<Address, SetpointResult.Builder> judge(CheckedCells cells, List<String> cellIds) throws IOException {
        Map<Address, Relation> relations = cells.relations(cellIds);
        Map<Address, SetpointResult.Builder> settled = new HashMap<>();
        for (OffsetSetpoint setpoint : request.getSetpointsList()) {
            judge(setpoint, relations.get(address(setpoint)))
                    .ifPresent(result -> settled.put(address(setpoint), result));
        }
        return settled;
    }

    @Override
    public List<SetpointResult> write(Ran ran, Set<Address> addresses) throws IOException {
        return ran.writeOffsets(request.toBuilder()
                .clearSetpoints()
                .addAllSetpoints(request.getSetpointsList().stream()
                        .filter(setpoint -> addresses.contains(address(setpoint)))
                        .toList())
                .build());
    }

    private Optional<SetpointResult.Builder> judge(OffsetSetpoint setpoint, @Nullable Relation relation) {
        Address address = address(setpoint);
        if (relation == null) {
            return Optional.of(address.result(Outcome.OUTCOME_UNKNOWN_CELL, "has no such relation"));
        }
        if (!relation.hasOffsetDb()) {
            return Optional.of(address.result(Outcome.OUTCOME_FAILED, "the offset in force cannot be read"));
        }
        int actualDb = relation.getOffsetDb();
        if (actualDb == setpoint.getOffsetDb() && !relation.hasPendingOffsetDb()) {
            return Optional.of(address.result(Outcome.OUTCOME_APPLIED, ""));
        }
        if (relation.getFixed() || !allowedDb.contains(setpoint.getOffsetDb())) {
            String detail = relation.getFixed()
                    ? "the relation is fixed"
                    : setpoint.getOffsetDb() + " dB is not an allowed offset";
            return Optional.of(address.result(Outcome.OUTCOME_NOT_ALLOWED, detail));
        }
        if (actualDb != setpoint.getExpectedOffsetDb()) {
            String detail = "is at " + actualDb + " dB, not the expected " + setpoint.getExpectedOffsetDb();
            return Optional.of(address.result(Outcome.OUTCOME_CONFLICT, detail).setActualOffsetDb(actualDb));
        }
        return Optional.empty();
    }

    private static Address address(OffsetSetpoint setpoint) {
        return new Address(setpoint.getCellId(), setpoint.getNeighbourId());
    }
}
