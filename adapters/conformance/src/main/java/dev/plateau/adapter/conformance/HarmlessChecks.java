package dev.plateau.adapter.conformance;

import static dev.plateau.adapter.conformance.Judgement.assume;
import static dev.plateau.adapter.conformance.Judgement.require;

import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.ParameterCalls;
import dev.plateau.proto.Sleep;
import dev.plateau.proto.Values;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.ParameterDefinition;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.ParameterSetpoint;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetpointResult;
import io.grpc.Status;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a read-only run can learn about one parameter. Every request is validate-only, and also holds only a present
 * value and epoch, so that it changes nothing even on an adapter that ignores that flag.
 */
final class HarmlessChecks {
    private final Subject subject;
    private final ParameterDefinition parameter;
    private List<ParameterReading> readings = List.of();

    HarmlessChecks(Subject subject, ParameterDefinition parameter) {
        this.subject = subject;
        this.parameter = parameter;
    }

    /** Empty until {@link #readBack} has found them sound. */
    List<ParameterReading> readings() {
        return readings;
    }

    String readBack() {
        List<ParameterReading> all = subject.read(parameter, List.of());
        Set<String> seen = new HashSet<>();
        for (ParameterReading reading : all) {
            String address = Subject.address(reading);
            require(subject.cells.containsKey(reading.getCellId()), address + " is not in the inventory");
            OfferedParameters.fault(reading, parameter.getPerRelation())
                    .ifPresent(fault -> require(false, address + " " + fault));
            require(seen.add(address), address + " is listed twice");
        }
        if (parameter.getName().equals(OfferedParameters.TILT)) {
            requireOneTiltEachAntenna(all);
        }
        long readable = all.stream().filter(ParameterReading::hasValue).count();
        assume(readable > 0, "no value can be read");

        String one = all.get(0).getCellId();
        List<String> answered = subject.read(parameter, List.of(one, Subject.UNKNOWN_CELL_ID)).stream()
                .map(ParameterReading::getCellId)
                .toList();
        require(
                answered.equals(all.stream()
                        .map(ParameterReading::getCellId)
                        .filter(one::equals)
                        .toList()),
                "asked for " + Subject.quoted(one) + " and an unknown cell, it gave " + answered.size() + " readings");
        readings = all;
        return readable + " of " + all.size() + " values read";
    }

    String malformedRequests() {
        if (!subject.capabilities.getWritable()) {
            expectError(Status.Code.FAILED_PRECONDITION, "setting on an adapter that is not writable", unchanged());
            return "setting is refused, as the adapter is not writable";
        }
        SetParameterRequest request = unchanged().build();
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
                "a request that names an address twice",
                request.toBuilder().addSetpoints(request.getSetpoints(0)));
        return "a missing id, no setpoints and a repeated address are refused";
    }

    String validateOnly() {
        assumeWritable();
        subject.expect(Outcome.OUTCOME_VALID, "a validate-only request for the present value", unchanged());
        return "the present value is VALID";
    }

    String unknownCell() {
        assumeWritable();
        assume(subject.capabilities.getMaxSetpointsPerRequest() != 1, "a request can hold only one setpoint");
        SetParameterRequest.Builder request = unchanged();
        ParameterSetpoint.Builder unknown = request.getSetpoints(0).toBuilder();
        request.addSetpoints(
                parameter.getPerRelation()
                        ? unknown.setNeighbourId(Subject.UNKNOWN_CELL_ID)
                        : unknown.setCellId(Subject.UNKNOWN_CELL_ID));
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

    private void requireOneTiltEachAntenna(List<ParameterReading> tilts) {
        Map<String, ParameterReading> firsts = new HashMap<>();
        for (ParameterReading tilt : tilts) {
            String antenna = subject.cells
                    .getOrDefault(tilt.getCellId(), CellInfo.getDefaultInstance())
                    .getAntenna()
                    .getId();
            if (!antenna.isEmpty() && tilt.hasValue() && !tilt.hasPendingValue()) {
                ParameterReading first = firsts.computeIfAbsent(antenna, key -> tilt);
                require(
                        Values.same(Values.allowedAt(parameter, tilt), first.getValue(), tilt.getValue()),
                        Subject.address(first) + " and " + Subject.address(tilt) + " share an antenna but not a tilt");
            }
        }
    }

    private SetParameterRequest.Builder unchanged() {
        ParameterReading present = readings.stream()
                .filter(reading -> reading.hasValue() && !reading.hasPendingValue())
                // A sleep may end between the read and the request, which would then start another.
                .filter(reading -> !parameter.getName().equals(OfferedParameters.ASLEEP_UNTIL)
                        || reading.getValue() == Sleep.AWAKE)
                .findFirst()
                .map(reading -> subject.readAgain(parameter, reading))
                .orElseThrow(() -> Judgement.skip("no settled value can be read"));
        return subject.request(parameter, present, present.getValue()).setValidateOnly(true);
    }

    private void expectError(Status.Code code, String what, SetParameterRequest.Builder request) {
        Subject.expectError(code, what, () -> ParameterCalls.set(subject.stub(), request.build()));
    }

    private void assumeWritable() {
        assume(subject.capabilities.getWritable(), "the adapter is not writable");
    }
}
