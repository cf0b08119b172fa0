package dev.plateau.adapter.o1;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.proto.AdapterChannels;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.GetMeasurementsRequest;
import dev.plateau.ran.v1.ListCellsRequest;
import dev.plateau.ran.v1.ListPeriodsRequest;
import dev.plateau.ran.v1.OffsetSetpoint;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.Period;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.RanAdapterGrpc;
import dev.plateau.ran.v1.ReadParameterRequest;
import dev.plateau.ran.v1.ReadPowersRequest;
import dev.plateau.ran.v1.ReadRelationsRequest;
import dev.plateau.ran.v1.Relation;
import dev.plateau.ran.v1.SetOffsetsRequest;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.Setpoint;
import dev.plateau.ran.v1.SetpointResult;
import io.grpc.ManagedChannel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** Calls an adapter over gRPC, as a controller would. Closing it stops the adapter too. */
final class AdapterCaller implements AutoCloseable {
    private final O1Adapter adapter;
    private final ManagedChannel channel;

    AdapterCaller(O1Adapter adapter) {
        this.adapter = adapter;
        this.channel = AdapterChannels.plaintext(adapter.address());
    }

    String address() {
        return adapter.address();
    }

    RanAdapterGrpc.RanAdapterBlockingStub stub() {
        return RanAdapterGrpc.newBlockingStub(channel).withDeadlineAfter(2, TimeUnit.MINUTES);
    }

    List<Period> periods() {
        return stub().listPeriods(ListPeriodsRequest.getDefaultInstance()).getPeriodsList();
    }

    /** Waits for the period that ends at this time, and returns its cells. */
    List<CellMeasurement> awaitPeriod(Object end) {
        Predicate<Period> wanted = period -> WireTime.instant(period.getEnd()).equals(Instant.parse(end.toString()));
        await(() -> periods().stream().anyMatch(wanted));
        List<CellMeasurement> cells = new ArrayList<>();
        stub().getMeasurements(GetMeasurementsRequest.newBuilder()
                        .setPeriod(periods().stream().filter(wanted).findAny().orElseThrow())
                        .build())
                .forEachRemaining(chunk -> cells.addAll(chunk.getCells().getCellsList()));
        return cells;
    }

    PowerReading read(String cell) {
        List<PowerReading> readings = new ArrayList<>();
        stub().readPowers(ReadPowersRequest.newBuilder().addCellIds(cell).build())
                .forEachRemaining(chunk -> readings.addAll(chunk.getReadingsList()));
        return readings.get(0);
    }

    SetpointResult set(String cell, double fromDbm, double toDbm) {
        Setpoint.Builder setpoint = Setpoint.newBuilder()
                .setCellId(cell)
                .setExpectedPowerDbm(fromDbm)
                .setPowerDbm(toDbm);
        return stub().setPowers(SetPowersRequest.newBuilder()
                        .setRequestId(UUID.randomUUID().toString())
                        .addSetpoints(setpoint)
                        .build())
                .getResults(0);
    }

    List<CellInfo> inventory() {
        return stub().listCells(ListCellsRequest.getDefaultInstance()).next().getCellsList();
    }

    List<Relation> relations(String cell) {
        return stub().readRelations(
                        ReadRelationsRequest.newBuilder().addCellIds(cell).build())
                .next()
                .getRelationsList();
    }

    SetpointResult setOffset(String cell, String neighbour, int fromDb, int toDb) {
        return stub().setOffsets(SetOffsetsRequest.newBuilder()
                        .setRequestId(UUID.randomUUID().toString())
                        .addSetpoints(OffsetSetpoint.newBuilder()
                                .setCellId(cell)
                                .setNeighbourId(neighbour)
                                .setExpectedOffsetDb(fromDb)
                                .setOffsetDb(toDb))
                        .build())
                .getResults(0);
    }

    ParameterReading read(String parameter, String cell) {
        return stub().readParameter(ReadParameterRequest.newBuilder()
                        .setParameter(parameter)
                        .addCellIds(cell)
                        .build())
                .next()
                .getReadings(0);
    }

    Outcome set(String parameter, String cell, double from, double to) {
        return stub().setParameter(SetParameterRequest.newBuilder()
                        .setParameter(parameter)
                        .setRequestId(UUID.randomUUID().toString())
                        .addSetpoints(Parameter.setpoint(cell, from, to))
                        .build())
                .getResults(0)
                .getOutcome();
    }

    static void await(BooleanSupplier condition) {
        for (Instant deadline = Instant.now().plusSeconds(90);
                !condition.getAsBoolean();
                LockSupport.parkNanos(20_000_000)) {
            assertThat(Instant.now()).as("the wait for a condition").isBefore(deadline);
        }
    }

    @Override
    public void close() {
        channel.shutdownNow();
        adapter.close();
    }
}
