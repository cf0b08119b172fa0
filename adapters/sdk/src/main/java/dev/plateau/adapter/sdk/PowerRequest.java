package dev.plateau.adapter.sdk;

import dev.plateau.proto.Powers;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.Setpoint;
import dev.plateau.ran.v1.SetpointResult;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A request to set powers. */
record PowerRequest(SetPowersRequest request) implements WriteRequest {
    @Override
    public Header header() {
        return new Header(request.getRequestId(), request.getEpoch(), request.getValidateOnly(), request);
    }

    @Override
    public List<Address> addresses() {
        return request.getSetpointsList().stream().map(PowerRequest::address).toList();
    }

    @Override
    public Map<Address, SetpointResult.Builder> judge(CheckedCells cells, List<String> cellIds) throws IOException {
        Map<String, PowerReading> readings = cells.read(cellIds);
        Map<Address, SetpointResult.Builder> settled = new HashMap<>();
        for (Setpoint setpoint : request.getSetpointsList()) {
            PowerReading reading = readings.get(setpoint.getCellId());
            if (reading != null) {
                judge(setpoint, cells.find(setpoint.getCellId()).orElseThrow(), reading)
                        .ifPresent(result -> settled.put(address(setpoint), result));
            }
        }
        return settled;
    }

    @Override
    public List<SetpointResult> write(Ran ran, Set<Address> addresses) throws IOException {
        return ran.write(request.toBuilder()
                .clearSetpoints()
                .addAllSetpoints(request.getSetpointsList().stream()
                        .filter(setpoint -> addresses.contains(address(setpoint)))
                        .toList())
                .build());
    }

    private static Optional<SetpointResult.Builder> judge(Setpoint setpoint, CellInfo cell, PowerReading reading) {
        Address address = address(setpoint);
        if (!reading.hasPowerDbm()) {
            return Optional.of(address.result(Outcome.OUTCOME_FAILED, "the power in force cannot be read"));
        }
        double actualDbm = reading.getPowerDbm();
        if (Powers.same(cell.getKnob(), actualDbm, setpoint.getPowerDbm()) && !reading.hasPendingPowerDbm()) {
            return Optional.of(address.result(Outcome.OUTCOME_APPLIED, ""));
        }
        if (!cell.hasKnob() || !Powers.allows(cell.getKnob(), setpoint.getPowerDbm())) {
            String detail = cell.hasKnob() ? setpoint.getPowerDbm() + " dBm is not an allowed power" : "has no knob";
            return Optional.of(address.result(Outcome.OUTCOME_NOT_ALLOWED, detail));
        }
        if (!Powers.same(cell.getKnob(), actualDbm, setpoint.getExpectedPowerDbm())) {
            String detail = "is at " + actualDbm + " dBm, not the expected " + setpoint.getExpectedPowerDbm();
            return Optional.of(address.result(Outcome.OUTCOME_CONFLICT, detail).setActualPowerDbm(actualDbm));
        }
        return Optional.empty();
    }

    private static Address address(Setpoint setpoint) {
        return new Address(setpoint.getCellId(), "");
    }
}
