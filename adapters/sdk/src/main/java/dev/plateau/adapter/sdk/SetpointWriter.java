package dev.plateau.adapter.sdk;

import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.Offsets;
import dev.plateau.proto.Powers;
import dev.plateau.proto.Sleep;
import dev.plateau.proto.Values;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.AllowedValues;
import dev.plateau.ran.v1.FenceCellsRequest;
import dev.plateau.ran.v1.FenceCellsResponse;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.ParameterDefinition;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.ParameterSetpoint;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetParameterResponse;
import dev.plateau.ran.v1.SetpointResult;
import io.grpc.Context;
import io.grpc.Status;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes a request for any parameter through the steps that the contract lists under {@code Outcome}. */
final class SetpointWriter implements Closeable {
    private static final CellNumbersFile.Kind EPOCH_FILE =
            new CellNumbersFile.Kind("fencing epochs", "stop every controller");

    private final Ran ran;
    private final CellNumbers epochs;
    private final @Nullable TimedSleep sleep;
    private final CellLocks locks = new CellLocks();
    private final AnsweredRequests answered = new AnsweredRequests();

    /** Without a file, epochs and ends of sleep last only as long as this object. */
    SetpointWriter(Ran ran, @Nullable Path epochFile, boolean timesSleep) throws IOException {
        this.ran = ran;
        epochs = new CellNumbers(epochFile, EPOCH_FILE);
        try {
            sleep = timesSleep
                    ? new TimedSleep(ran, locks, epochFile == null ? null : Path.of(epochFile + ".sleep"))
                    : null;
        } catch (IOException e) {
            epochs.close();
            throw e;
        }
        if (sleep != null) {
            sleep.start();
        }
    }

    long epochOf(String cellId) {
        return epochs.of(cellId);
    }

    /** A parameter as clients see it, at each address that it has on these known cells. */
    Map<SetpointAddress, ParameterReading> read(ParameterDefinition parameter, CheckedCells cells, List<String> cellIds)
            throws IOException {
        return sleep != null && parameter.getName().equals(OfferedParameters.ASLEEP_UNTIL)
                ? sleep.read(cells, cellIds)
                : cells.read(parameter, cellIds);
    }

    @Override
    public void close() throws IOException {
        try (epochs) {
            if (sleep != null) {
                sleep.close();
            }
        }
    }

    FenceCellsResponse fence(FenceCellsRequest request) throws IOException, InterruptedException {
        List<String> cellIds = new CheckedCells(ran).known(request.getCellIdsList());
        locks.acquire(cellIds);
        try {
            raiseEpochs(cellIds, request.getEpoch());
            long highest = cellIds.stream().mapToLong(epochs::of).max().orElse(0);
            return FenceCellsResponse.newBuilder().setHighestEpoch(highest).build();
        } finally {
            locks.release(cellIds);
        }
    }

    SetParameterResponse set(ParameterDefinition parameter, SetParameterRequest request)
            throws IOException, InterruptedException {
        List<String> cellIds = request.getSetpointsList().stream()
                .map(ParameterSetpoint::getCellId)
                .distinct()
                .toList();
        if (request.getValidateOnly()) {
            return carryOut(parameter, request, cellIds);
        }
        locks.acquire(cellIds);
        try {
            Optional<SetParameterResponse> earlier = answered.recall(request);
            if (earlier.isPresent()) {
                return earlier.get();
            }
            SetParameterResponse answer = carryOut(parameter, request, cellIds);
            answered.remember(request, answer);
            return answer;
        } finally {
            locks.release(cellIds);
        }
    }

    private SetParameterResponse carryOut(
            ParameterDefinition parameter, SetParameterRequest request, List<String> cellIds) throws IOException {
        CheckedCells cells = new CheckedCells(ran);
        List<String> known = cells.known(cellIds);
        if (!request.getValidateOnly()) {
            raiseEpochs(known, request.getEpoch());
        }
        Map<SetpointAddress, ParameterReading> readings = read(parameter, cells, known);

        Map<SetpointAddress, SetpointResult> results = new HashMap<>();
        SetParameterRequest.Builder toWrite = request.toBuilder().clearSetpoints();
        for (ParameterSetpoint setpoint : request.getSetpointsList()) {
            SetpointAddress address = SetpointAddress.of(setpoint);
            refusal(request, setpoint, cells)
                    .or(() -> verdict(parameter, request, setpoint, readings.get(address)))
                    .ifPresentOrElse(
                            result -> results.put(address, result.build()), () -> toWrite.addSetpoints(setpoint));
        }
        write(cells, toWrite.build()).forEach(result -> results.putIfAbsent(SetpointAddress.of(result), result));

        SetParameterResponse.Builder answer = SetParameterResponse.newBuilder();
        for (ParameterSetpoint setpoint : request.getSetpointsList()) {
            answer.addResults(results.computeIfAbsent(
                    SetpointAddress.of(setpoint),
                    unanswered -> result(setpoint, Outcome.OUTCOME_FAILED, "the network gave no result")
                            .build()));
        }
        return answer.setAdapterTime(WireTime.timestamp(ran.now())).build();
    }

    private void raiseEpochs(List<String> cellIds, long epoch) throws IOException {
        if (cellIds.stream().anyMatch(cellId -> epochs.of(cellId) < epoch)) {
            epochs.change(stored -> cellIds.forEach(cellId -> stored.merge(cellId, epoch, Math::max)));
        }
    }

    /** Steps 1 and 2. */
    private Optional<SetpointResult.Builder> refusal(
            SetParameterRequest request, ParameterSetpoint setpoint, CheckedCells cells) {
        if (cells.find(setpoint.getCellId()).isEmpty()) {
            return Optional.of(result(setpoint, Outcome.OUTCOME_UNKNOWN_CELL, "not in the inventory"));
        }
        long epoch = epochs.of(setpoint.getCellId());
        return request.getEpoch() < epoch
                ? Optional.of(result(setpoint, Outcome.OUTCOME_FENCED, "taken over with epoch " + epoch)
                        .setEpoch(epoch))
                : Optional.empty();
    }

    /** Steps 3 to 7. Empty if the setpoint is to be written. */
    private Optional<SetpointResult.Builder> verdict(
            ParameterDefinition parameter,
            SetParameterRequest request,
            ParameterSetpoint setpoint,
            @Nullable ParameterReading reading) {
        String name = parameter.getName();
        if (reading == null) {
            String missing = setpoint.getNeighbourId().isEmpty() ? name : "such relation";
            return Optional.of(result(setpoint, Outcome.OUTCOME_UNKNOWN_CELL, "has no " + missing));
        }
        if (!reading.hasValue()) {
            return Optional.of(result(setpoint, Outcome.OUTCOME_FAILED, "the " + name + " in force cannot be read"));
        }
        AllowedValues allowed = Values.allowedAt(parameter, reading);
        if (Values.same(allowed, reading.getValue(), setpoint.getValue()) && !reading.hasPendingValue()) {
            return Optional.of(
                    result(setpoint, request.getValidateOnly() ? Outcome.OUTCOME_VALID : Outcome.OUTCOME_APPLIED, ""));
        }
        if (reading.getFixed() || !Values.allows(allowed, setpoint.getValue())) {
            String detail = reading.getFixed()
                    ? "its " + name + " cannot be set"
                    : Values.inWords(parameter, setpoint.getValue()) + " is not an allowed " + name;
            return Optional.of(result(setpoint, Outcome.OUTCOME_NOT_ALLOWED, detail));
        }
        if (name.equals(OfferedParameters.ASLEEP_UNTIL) && !Sleep.allows(setpoint.getValue(), ran.now())) {
            return Optional.of(
                    result(setpoint, Outcome.OUTCOME_NOT_ALLOWED, "a sleep must end within the next 24 hours"));
        }
        if (!Values.same(allowed, reading.getValue(), setpoint.getExpectedValue())) {
            String detail = "is at " + Values.inWords(parameter, reading.getValue()) + ", not the expected "
                    + Values.inWords(parameter, setpoint.getExpectedValue());
            return Optional.of(
                    result(setpoint, Outcome.OUTCOME_CONFLICT, detail).setActualValue(reading.getValue()));
        }
        return request.getValidateOnly() ? Optional.of(result(setpoint, Outcome.OUTCOME_VALID, "")) : Optional.empty();
    }

    private List<SetpointResult> write(CheckedCells cells, SetParameterRequest request) throws IOException {
        if (request.getSetpointsCount() == 0) {
            return List.of();
        }
        // A client that has given up may already have read back; a write now would land behind its back.
        if (Context.current().isCancelled()) {
            throw Status.CANCELLED.asRuntimeException();
        }
        return switch (request.getParameter()) {
            case OfferedParameters.POWER -> ran.write(Powers.request(request));
            case OfferedParameters.OFFSET -> ran.writeOffsets(Offsets.request(request));
            case OfferedParameters.ASLEEP_UNTIL ->
                sleep == null ? ran.writeParameter(request) : sleep.write(cells, request);
            default -> ran.writeParameter(request);
        };
    }

    private static SetpointResult.Builder result(ParameterSetpoint setpoint, Outcome outcome, String detail) {
        return Results.of(setpoint.getCellId(), outcome, detail).setNeighbourId(setpoint.getNeighbourId());
    }
}
