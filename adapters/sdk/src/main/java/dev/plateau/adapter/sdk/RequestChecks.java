package dev.plateau.adapter.sdk;

import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.FenceCellsRequest;
import dev.plateau.ran.v1.GetMeasurementsRequest;
import dev.plateau.ran.v1.ParameterDefinition;
import dev.plateau.ran.v1.ParameterSetpoint;
import dev.plateau.ran.v1.Period;
import dev.plateau.ran.v1.SetParameterRequest;
import io.grpc.Status;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Refuses malformed requests with the codes of the contract's error tables. */
final class RequestChecks {
    private static final int MAX_REQUEST_ID_BYTES = 128;

    private RequestChecks() {}

    static void check(GetMeasurementsRequest request) {
        Period period = request.getPeriod();
        require(period.hasStart() && period.hasEnd(), "period needs a start and an end");
        require(
                WireTime.instant(period.getEnd()).isAfter(WireTime.instant(period.getStart())),
                "period must end after it starts");
    }

    static void check(FenceCellsRequest request, Capabilities capabilities) {
        checkWriter(request.getEpoch(), capabilities);
        require(request.getCellIdsCount() > 0, "name at least one cell");
    }

    static void check(SetParameterRequest request, Capabilities capabilities) {
        checkWriter(request.getEpoch(), capabilities);
        int idBytes = request.getRequestIdBytes().size();
        require(idBytes >= 1 && idBytes <= MAX_REQUEST_ID_BYTES, "request_id needs 1 to 128 bytes");
        int most = capabilities.getMaxSetpointsPerRequest();
        require(
                request.getSetpointsCount() >= 1 && request.getSetpointsCount() <= most,
                "a request needs 1 to " + most + " setpoints");
        Set<SetpointAddress> named = new HashSet<>();
        for (ParameterSetpoint setpoint : request.getSetpointsList()) {
            SetpointAddress address = SetpointAddress.of(setpoint);
            require(named.add(address), address + " is named twice");
            require(
                    setpoint.hasValue() && Double.isFinite(setpoint.getValue()),
                    address + " needs the " + request.getParameter() + " to set");
            require(
                    setpoint.hasExpectedValue() && Double.isFinite(setpoint.getExpectedValue()),
                    address + " needs the expected " + request.getParameter());
        }
    }

    /** The one of these parameters that a call names. */
    static ParameterDefinition offered(List<ParameterDefinition> parameters, String name) {
        return parameters.stream()
                .filter(parameter -> parameter.getName().equals(name))
                .findFirst()
                .orElseThrow(() -> Status.UNIMPLEMENTED
                        .withDescription(
                                "this adapter serves no parameter " + SetpointAddress.quoted(name) + " by this call")
                        .asRuntimeException());
    }

    private static void checkWriter(long epoch, Capabilities capabilities) {
        if (!capabilities.getWritable()) {
            throw Status.FAILED_PRECONDITION
                    .withDescription("this adapter is not writable")
                    .asRuntimeException();
        }
        require(epoch >= 0, "epoch must be below 2^63");
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw Status.INVALID_ARGUMENT.withDescription(otherwise).asRuntimeException();
        }
    }
}
