package dev.plateau.proto;

import com.google.protobuf.Timestamp;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.RanAdapterGrpc.RanAdapterBlockingStub;
import dev.plateau.ran.v1.ReadParameterRequest;
import dev.plateau.ran.v1.ReadParameterResponse;
import dev.plateau.ran.v1.ReadPowersRequest;
import dev.plateau.ran.v1.ReadRelationsRequest;
import dev.plateau.ran.v1.SetOffsetsResponse;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetParameterResponse;
import dev.plateau.ran.v1.SetPowersResponse;
import dev.plateau.ran.v1.SetpointResult;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads and sets any of {@link OfferedParameters#offeredBy} in one form, each over the calls that the contract gives it. */
public final class ParameterCalls {
    private ParameterCalls() {}

    /**
     * Hands over the answer chunk by chunk.
     *
     * @param inventory gives a cell by its id, or a cell with no knob if it is unknown: a power's limits are there
     */
    public static void read(
            RanAdapterBlockingStub adapter,
            ReadParameterRequest request,
            Function<String, CellInfo> inventory,
            Consumer<ReadParameterResponse> chunks) {
        List<String> cellIds = request.getCellIdsList();
        switch (request.getParameter()) {
            case OfferedParameters.POWER ->
                adapter.readPowers(ReadPowersRequest.newBuilder()
                                .addAllCellIds(cellIds)
                                .build())
                        .forEachRemaining(chunk -> chunks.accept(chunk(
                                chunk.getReadingsList(),
                                power -> Powers.reading(inventory.apply(power.getCellId()), power),
                                chunk.getAdapterTime())));
            case OfferedParameters.OFFSET ->
                adapter.readRelations(ReadRelationsRequest.newBuilder()
                                .addAllCellIds(cellIds)
                                .build())
                        .forEachRemaining(chunk -> chunks.accept(
                                chunk(chunk.getRelationsList(), Offsets::reading, chunk.getAdapterTime())));
            default -> adapter.readParameter(request).forEachRemaining(chunks);
        }
    }

    /** A result gives the value in force as {@code actual_value}, whichever call carried it. */
    public static SetParameterResponse set(RanAdapterBlockingStub adapter, SetParameterRequest request) {
        SetParameterResponse.Builder general = SetParameterResponse.newBuilder();
        switch (request.getParameter()) {
            case OfferedParameters.POWER -> {
                SetPowersResponse answer = adapter.setPowers(Powers.request(request));
                answer.getResultsList()
                        .forEach(result -> general.addResults(
                                withActual(result, result.hasActualPowerDbm(), result.getActualPowerDbm())));
                general.setAdapterTime(answer.getAdapterTime());
            }
            case OfferedParameters.OFFSET -> {
                SetOffsetsResponse answer = adapter.setOffsets(Offsets.request(request));
                answer.getResultsList()
                        .forEach(result -> general.addResults(
                                withActual(result, result.hasActualOffsetDb(), result.getActualOffsetDb())));
                general.setAdapterTime(answer.getAdapterTime());
            }
            default -> general.mergeFrom(adapter.setParameter(request));
        }
        return general.build();
    }

    private static SetpointResult.Builder withActual(SetpointResult result, boolean known, double actual) {
        return known
                ? result.toBuilder().setActualValue(actual)
                : result.toBuilder().clearActualValue();
    }

    private static <T> ReadParameterResponse chunk(
            List<T> items, Function<T, ParameterReading> reading, Timestamp time) {
        return ReadParameterResponse.newBuilder()
                .addAllReadings(items.stream().map(reading).toList())
                .setAdapterTime(time)
                .build();
    }
}
