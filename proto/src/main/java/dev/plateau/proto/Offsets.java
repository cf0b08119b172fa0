package dev.plateau.proto;

import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.OffsetSetpoint;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.ParameterSetpoint;
import dev.plateau.ran.v1.Relation;
import dev.plateau.ran.v1.SetOffsetsRequest;
import dev.plateau.ran.v1.SetParameterRequest;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The contract's rules for handover offsets. */
public final class Offsets {
    /** 3GPP's Q-OffsetRange, which LTE and NR share: steps of 1 dB up to 6 either way, and of 2 dB up to 24. */
    public static final List<Integer> STANDARD_DB = IntStream.rangeClosed(-24, 24)
            .filter(offsetDb -> Math.abs(offsetDb) <= 6 || offsetDb % 2 == 0)
            .boxed()
            .toList();

    private Offsets() {}

    /** Whether an adapter serves ReadRelations and SetOffsets. */
    public static boolean areOffered(Capabilities capabilities) {
        return capabilities.getAllowedOffsetsDbCount() > 0;
    }

    /** The rule that the capabilities' offsets break, if any. */
    public static Optional<String> fault(Capabilities capabilities) {
        List<Integer> allowedDb = capabilities.getAllowedOffsetsDbList();
        boolean sound =
                allowedDb.isEmpty() || allowedDb.contains(0) && allowedDb.equals(List.copyOf(new TreeSet<>(allowedDb)));
        return sound ? Optional.empty() : Optional.of("allowed_offsets_db must be ascending, and hold 0");
    }

    /** A relation's offset, in the form that every parameter's reading has. */
    public static ParameterReading reading(Relation relation) {
        ParameterReading.Builder reading = ParameterReading.newBuilder()
                .setCellId(relation.getCellId())
                .setNeighbourId(relation.getNeighbourId())
                .setFixed(relation.getFixed());
        if (relation.hasOffsetDb()) {
            reading.setValue(relation.getOffsetDb());
        }
        if (relation.hasPendingOffsetDb()) {
            reading.setPendingValue(relation.getPendingOffsetDb());
        }
        return reading.build();
    }

    /** The request in the form that every parameter's has. What is absent stays absent. */
    public static SetParameterRequest general(SetOffsetsRequest request) {
        SetParameterRequest.Builder general = SetParameterRequest.newBuilder()
                .setParameter(OfferedParameters.OFFSET)
                .setRequestId(request.getRequestId())
                .setEpoch(request.getEpoch())
                .setValidateOnly(request.getValidateOnly());
        for (OffsetSetpoint given : request.getSetpointsList()) {
            ParameterSetpoint.Builder setpoint =
                    general.addSetpointsBuilder().setCellId(given.getCellId()).setNeighbourId(given.getNeighbourId());
            if (given.hasOffsetDb()) {
                setpoint.setValue(given.getOffsetDb());
            }
            if (given.hasExpectedOffsetDb()) {
                setpoint.setExpectedValue(given.getExpectedOffsetDb());
            }
        }
        return general.build();
    }

    /** The reverse of {@link #general}, for values in whole decibels. */
    public static SetOffsetsRequest request(SetParameterRequest general) {
        SetOffsetsRequest.Builder request = SetOffsetsRequest.newBuilder()
                .setRequestId(general.getRequestId())
                .setEpoch(general.getEpoch())
                .setValidateOnly(general.getValidateOnly());
        for (ParameterSetpoint given : general.getSetpointsList()) {
            OffsetSetpoint.Builder setpoint =
                    request.addSetpointsBuilder().setCellId(given.getCellId()).setNeighbourId(given.getNeighbourId());
            if (given.hasValue()) {
                setpoint.setOffsetDb((int) Math.round(given.getValue()));
            }
            if (given.hasExpectedValue()) {
                setpoint.setExpectedOffsetDb((int) Math.round(given.getExpectedValue()));
            }
        }
        return request.build();
    }
}
