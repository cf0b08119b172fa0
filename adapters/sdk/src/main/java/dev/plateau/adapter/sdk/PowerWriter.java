package dev.plateau.adapter.sdk;

import dev.plateau.proto.Powers;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.FenceCellsRequest;
import dev.plateau.ran.v1.FenceCellsResponse;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.SetPowersResponse;
import dev.plateau.ran.v1.Setpoint;
import dev.plateau.ran.v1.SetpointResult;
import io.grpc.Context;
import io.grpc.Status;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Takes a request through the steps that the contract lists under {@code Outcome}. */
final class PowerWriter {
    private final Ran ran;
    private final Epochs epochs;
    private final CellLocks locks = new CellLocks();
    private final AnsweredRequests answered = new AnsweredRequests();

    PowerWriter(Ran ran, Epochs epochs) {
        this.ran = ran;
        this.epochs = epochs;
    }

    FenceCellsResponse fence(FenceCellsRequest request) throws IOException, InterruptedException {
        List<String> cellIds = new Inventory(ran).known(request.getCellIdsList());
        locks.acquire(cellIds);
        try {
            epochs.raise(cellIds, request.getEpoch());
            long highest = cellIds.stream().mapToLong(epochs::of).max().orElse(0);
            return FenceCellsResponse.newBuilder().setHighestEpoch(highest).build();
        } finally {
            locks.release(cellIds);
        }
    }

    SetPowersResponse set(SetPowersRequest request) throws IOException, InterruptedException {
        List<String> cellIds =
                request.getSetpointsList().stream().map(Setpoint::getCellId).toList();
        if (request.getValidateOnly()) {
            return carryOut(request, cellIds);
        }
        locks.acquire(cellIds);
        try {
            Optional<SetPowersResponse> earlier = answered.recall(request);
            if (earlier.isPresent()) {
                return earlier.get();
            }
            SetPowersResponse response = carryOut(request, cellIds);
            answered.remember(request, response);
            return response;
        } finally {
            locks.release(cellIds);
        }
    }

    private SetPowersResponse carryOut(SetPowersRequest request, List<String> cellIds) throws IOException {
        Inventory inventory = new Inventory(ran);
        List<String> known = inventory.known(cellIds);
        if (!request.getValidateOnly()) {
            epochs.raise(known, request.getEpoch());
        }
        Map<String, PowerReading> readings = inventory.read(known);
        Map<String, SetpointResult> results = new HashMap<>();
        SetPowersRequest.Builder toWrite = request.toBuilder().clearSetpoints();
        for (Setpoint setpoint : request.getSetpointsList()) {
            String cellId = setpoint.getCellId();
            Optional<SetpointResult.Builder> settled = inventory.find(cellId).isEmpty()
                    ? Optional.of(Results.of(cellId, Outcome.OUTCOME_UNKNOWN_CELL, "not in the inventory"))
                    : judge(request, setpoint, inventory.find(cellId).get(), readings);
            settled.ifPresentOrElse(
                    result -> results.put(cellId, result.build()), () -> toWrite.addSetpoints(setpoint));
        }
        write(toWrite.build()).forEach(result -> results.putIfAbsent(result.getCellId(), result));

        SetPowersResponse.Builder response = SetPowersResponse.newBuilder();
        for (String cellId : cellIds) {
            response.addResults(results.getOrDefault(cellId, Results.failed(cellId, "the network gave no result")));
        }
        return response.setAdapterTime(WireTime.timestamp(ran.now())).build();
    }

    /** The result of a setpoint that stops short of the network; empty for one that must be written. */
    private Optional<SetpointResult.Builder> judge(
            SetPowersRequest request, Setpoint setpoint, CellInfo cell, Map<String, PowerReading> readings) {
        String cellId = cell.getCellId();
        long epoch = epochs.of(cellId);
        if (request.getEpoch() < epoch) {
            return Optional.of(Results.of(cellId, Outcome.OUTCOME_FENCED, "taken over with epoch " + epoch)
                    .setEpoch(epoch));
        }
        PowerReading reading = readings.get(cellId);
        if (reading == null || !reading.hasPowerDbm()) {
            return Optional.of(Results.of(cellId, Outcome.OUTCOME_FAILED, "the power in force cannot be read"));
        }
        double actualDbm = reading.getPowerDbm();
        Outcome success = request.getValidateOnly() ? Outcome.OUTCOME_VALID : Outcome.OUTCOME_APPLIED;
        if (Powers.same(cell.getKnob(), actualDbm, setpoint.getPowerDbm()) && !reading.hasPendingPowerDbm()) {
            return Optional.of(Results.of(cellId, success, ""));
        }
        if (!cell.hasKnob() || !Powers.allows(cell.getKnob(), setpoint.getPowerDbm())) {
            String detail = cell.hasKnob() ? setpoint.getPowerDbm() + " dBm is not an allowed power" : "has no knob";
            return Optional.of(Results.of(cellId, Outcome.OUTCOME_NOT_ALLOWED, detail));
        }
        if (!Powers.same(cell.getKnob(), actualDbm, setpoint.getExpectedPowerDbm())) {
            String detail = "is at " + actualDbm + " dBm, not the expected " + setpoint.getExpectedPowerDbm();
            return Optional.of(
                    Results.of(cellId, Outcome.OUTCOME_CONFLICT, detail).setActualPowerDbm(actualDbm));
        }
        return request.getValidateOnly() ? Optional.of(Results.of(cellId, success, "")) : Optional.empty();
    }

    private List<SetpointResult> write(SetPowersRequest request) throws IOException {
        if (request.getSetpointsCount() == 0) {
            return List.of();
        }
        // A client that has given up may already have read back; a write now would land behind its back.
        if (Context.current().isCancelled()) {
            throw Status.CANCELLED.asRuntimeException();
        }
        return ran.write(request);
    }
}
