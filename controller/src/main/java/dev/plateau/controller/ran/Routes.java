package dev.plateau.controller.ran;

import dev.plateau.model.Cell;
import dev.plateau.model.lever.Lever;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.Offsets;
import dev.plateau.proto.ParameterCalls;
import dev.plateau.proto.Powers;
import dev.plateau.ran.v1.AllowedValues;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.ParameterDefinition;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.RanAdapterGrpc;
import dev.plateau.ran.v1.ReadParameterRequest;
import dev.plateau.ran.v1.ReadParameterResponse;
import dev.plateau.ran.v1.ReadRelationsRequest;
import dev.plateau.ran.v1.Relation;
import java.util.Optional;
import java.util.function.Consumer;

/** All that differs between parameters in the adapter contract. */
public final class Routes {
    /** Marks the reading of a barred relation, as the general form has no field for that: it takes no value at all. */
    private static final AllowedValues BARRED = AllowedValues.getDefaultInstance();

    private Routes() {}

    /** The contract's name for a lever's parameter. */
    public static String nameOf(String parameter) {
        return parameter.equals(Lever.OFFSET.parameter()) ? OfferedParameters.OFFSET : parameter;
    }

    /** Empty unless the adapter offers it. */
    public static Optional<ParameterDefinition> definition(Capabilities capabilities, String parameter) {
        return OfferedParameters.find(capabilities, nameOf(parameter));
    }

    /** Whether a value in force is the one that was asked for, as someone entering it would have rounded it. */
    public static boolean isRoundingOf(String parameter, double asked, double actual) {
        return parameter.equals(OfferedParameters.POWER) && Powers.isRoundingOf(asked, actual);
    }

    static boolean isPlausible(String parameter, double value) {
        return parameter.equals(OfferedParameters.POWER)
                ? Math.abs(value) <= Cell.POWER_REACH_DBM
                : Double.isFinite(value);
    }

    static boolean isBarred(ParameterReading reading) {
        return reading.getFixed()
                && reading.hasAllowed()
                && reading.getAllowed().equals(BARRED);
    }

    public static ParameterReading reading(Relation relation) {
        ParameterReading reading = Offsets.reading(relation);
        return relation.getBarred()
                ? reading.toBuilder().setFixed(true).setAllowed(BARRED).build()
                : reading;
    }

    static void read(
            RanAdapterGrpc.RanAdapterBlockingStub adapter,
            ReadParameterRequest request,
            Consumer<ReadParameterResponse> chunks) {
        if (!request.getParameter().equals(OfferedParameters.OFFSET)) {
            ParameterCalls.read(adapter, request, cell -> CellInfo.getDefaultInstance(), chunks);
            return;
        }
        adapter.readRelations(ReadRelationsRequest.newBuilder()
                        .addAllCellIds(request.getCellIdsList())
                        .build())
                .forEachRemaining(chunk -> chunks.accept(ReadParameterResponse.newBuilder()
                        .addAllReadings(chunk.getRelationsList().stream()
                                .map(Routes::reading)
                                .toList())
                        .setAdapterTime(chunk.getAdapterTime())
                        .build()));
    }
}
