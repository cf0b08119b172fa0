package dev.plateau.adapter.sdk;

import dev.plateau.proto.Offsets;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.FenceCellsRequest;
import dev.plateau.ran.v1.GetMeasurementsRequest;
import dev.plateau.ran.v1.OffsetSetpoint;
import dev.plateau.ran.v1.Period;
import dev.plateau.ran.v1.SetOffsetsRequest;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.Setpoint;
import io.grpc.Status;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Refuses malformed requests with the codes of the contract's error tables. */
final class Requests {
    private static final int MAX_REQUEST_ID_BYTES = 128;

    private Requests() {}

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

    static void check(SetOffsetsRequest request, Capabilities capabilities) {
        checkOffsetsOffered(capabilities);
        checkWriter(request.getEpoch(), capabilities);
        checkSizes(request.getRequestIdBytes().size(), request.getSetpointsCount(), capabilities);
        Set<List<String>> named = new HashSet<>();
        for (OffsetSetpoint setpoint : request.getSetpointsList()) {
            String relation = "the relation from \"" + abbreviated(setpoint.getCellId()) + "\" to \""
                    + abbreviated(setpoint.getNeighbourId()) + "\" ";
            require(named.add(List.of(setpoint.getCellId(), setpoint.getNeighbourId())), relation + "is named twice");
            require(setpoint.hasOffsetDb(), relation + "needs an offset_db");
            require(setpoint.hasExpectedOffsetDb(), relation + "needs an expected_offset_db");
        }
    }

    static void check(SetPowersRequest request, Capabilities capabilities) {
        checkWriter(request.getEpoch(), capabilities);
        checkSizes(request.getRequestIdBytes().size(), request.getSetpointsCount(), capabilities);
        Set<String> named = new HashSet<>();
        for (Setpoint setpoint : request.getSetpointsList()) {
            String cell = "cell \"" + abbreviated(setpoint.getCellId()) + "\" ";
            require(named.add(setpoint.getCellId()), cell + "is named twice");
            require(setpoint.hasPowerDbm() && Double.isFinite(setpoint.getPowerDbm()), cell + "needs a power_dbm");
            require(
                    setpoint.hasExpectedPowerDbm() && Double.isFinite(setpoint.getExpectedPowerDbm()),
                    cell + "needs an expected_power_dbm");
        }
    }

    static void checkOffsetsOffered(Capabilities capabilities) {
        if (!Offsets.areOffered(capabilities)) {
            throw Status.UNIMPLEMENTED
                    .withDescription("this adapter has no handover offsets")
                    .asRuntimeException();
        }
    }

    private static void checkSizes(int idBytes, int setpoints, Capabilities capabilities) {
        require(idBytes >= 1 && idBytes <= MAX_REQUEST_ID_BYTES, "request_id needs 1 to 128 bytes");
        int most = capabilities.getMaxSetpointsPerRequest();
        require(setpoints >= 1 && setpoints <= most, "a request needs 1 to " + most + " setpoints");
    }

    private static void checkWriter(long epoch, Capabilities capabilities) {
        if (!capabilities.getWritable()) {
            throw Status.FAILED_PRECONDITION
                    .withDescription("this adapter is not writable")
                    .asRuntimeException();
        }
        require(epoch >= 0, "epoch must be below 2^63");
    }

    /** An error travels in an HTTP header, which has little room. */
    private static String abbreviated(String cellId) {
        int room = 512;
        return cellId.length() <= room ? cellId : cellId.substring(0, room) + "...";
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw Status.INVALID_ARGUMENT.withDescription(otherwise).asRuntimeException();
        }
    }
}
