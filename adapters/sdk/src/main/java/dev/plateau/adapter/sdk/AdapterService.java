package dev.plateau.adapter.sdk;

import com.google.protobuf.Timestamp;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.Offsets;
import dev.plateau.proto.Powers;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.FenceCellsRequest;
import dev.plateau.ran.v1.FenceCellsResponse;
import dev.plateau.ran.v1.GetCapabilitiesRequest;
import dev.plateau.ran.v1.GetMeasurementsRequest;
import dev.plateau.ran.v1.GetMeasurementsResponse;
import dev.plateau.ran.v1.ListCellsRequest;
import dev.plateau.ran.v1.ListCellsResponse;
import dev.plateau.ran.v1.ListPeriodsRequest;
import dev.plateau.ran.v1.ListPeriodsResponse;
import dev.plateau.ran.v1.ParameterDefinition;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.Period;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.RanAdapterGrpc;
import dev.plateau.ran.v1.ReadParameterRequest;
import dev.plateau.ran.v1.ReadParameterResponse;
import dev.plateau.ran.v1.ReadPowersRequest;
import dev.plateau.ran.v1.ReadPowersResponse;
import dev.plateau.ran.v1.ReadRelationsRequest;
import dev.plateau.ran.v1.ReadRelationsResponse;
import dev.plateau.ran.v1.Relation;
import dev.plateau.ran.v1.SetOffsetsRequest;
import dev.plateau.ran.v1.SetOffsetsResponse;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetParameterResponse;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.SetPowersResponse;
import dev.plateau.ran.v1.SetpointResult;
import io.grpc.Context;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.ObjDoubleConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers the contract's calls from a {@link Ran}, and turns what it throws into the contract's errors. */
final class AdapterService extends RanAdapterGrpc.RanAdapterImplBase {
    private static final Logger LOG = LoggerFactory.getLogger(AdapterService.class);
    private static final int MAX_LISTED_PERIODS = 1_000;
    private static final int MAX_ERROR_CHARS = 1_000;

    private final Ran ran;
    private final Capabilities capabilities;
    private final List<ParameterDefinition> offered;
    private final SetpointWriter writer;
    private final Executor workers;

    AdapterService(Ran ran, Capabilities capabilities, SetpointWriter writer, Executor workers) {
        this.ran = ran;
        this.capabilities = capabilities;
        this.offered = OfferedParameters.offeredBy(capabilities);
        this.writer = writer;
        this.workers = Context.currentContextExecutor(workers);
    }

    @Override
    public void getCapabilities(GetCapabilitiesRequest request, StreamObserver<Capabilities> observer) {
        answer(observer, out -> out.send(capabilities));
    }

    @Override
    public void listCells(ListCellsRequest request, StreamObserver<ListCellsResponse> observer) {
        answer(
                observer,
                out -> out.sendInChunks(
                        new CheckedCells(ran).cells(),
                        cells -> ListCellsResponse.newBuilder()
                                .addAllCells(cells)
                                .build()));
    }

    @Override
    public void listPeriods(ListPeriodsRequest request, StreamObserver<ListPeriodsResponse> observer) {
        answer(observer, out -> {
            Instant after = request.hasEndingAfter() ? WireTime.instant(request.getEndingAfter()) : Instant.MIN;
            List<Period> periods = ran.periods().stream()
                    .filter(period -> WireTime.instant(period.getEnd()).isAfter(after))
                    .distinct()
                    .sorted(Comparator.comparing(period -> WireTime.instant(period.getEnd())))
                    .toList();
            out.send(ListPeriodsResponse.newBuilder()
                    .addAllPeriods(periods.subList(Math.max(0, periods.size() - MAX_LISTED_PERIODS), periods.size()))
                    .setAdapterTime(WireTime.timestamp(ran.now()))
                    .build());
        });
    }

    @Override
    public void getMeasurements(GetMeasurementsRequest request, StreamObserver<GetMeasurementsResponse> observer) {
        answer(observer, out -> {
            RequestChecks.check(request);
            Measurements measurements = ran.measurements(request.getPeriod())
                    .orElseThrow(
                            Status.NOT_FOUND.withDescription("no measurements of that period")::asRuntimeException);
            MeasurementStream.send(measurements, request, out);
        });
    }

    @Override
    public void setPowers(SetPowersRequest request, StreamObserver<SetPowersResponse> observer) {
        answer(observer, out -> {
            SetParameterResponse answer = set(offered, Powers.general(request));
            out.send(SetPowersResponse.newBuilder()
                    .addAllResults(results(answer, SetpointResult.Builder::setActualPowerDbm))
                    .setAdapterTime(answer.getAdapterTime())
                    .build());
        });
    }

    @Override
    public void setOffsets(SetOffsetsRequest request, StreamObserver<SetOffsetsResponse> observer) {
        answer(observer, out -> {
            SetParameterResponse answer = set(offered, Offsets.general(request));
            out.send(SetOffsetsResponse.newBuilder()
                    .addAllResults(results(answer, (result, actualDb) -> result.setActualOffsetDb((int) actualDb)))
                    .setAdapterTime(answer.getAdapterTime())
                    .build());
        });
    }

    @Override
    public void setParameter(SetParameterRequest request, StreamObserver<SetParameterResponse> observer) {
        answer(observer, out -> out.send(set(capabilities.getParametersList(), request)));
    }

    @Override
    public void fenceCells(FenceCellsRequest request, StreamObserver<FenceCellsResponse> observer) {
        answer(observer, out -> {
            RequestChecks.check(request, capabilities);
            out.send(writer.fence(request));
        });
    }

    @Override
    public void readPowers(ReadPowersRequest request, StreamObserver<ReadPowersResponse> observer) {
        answer(observer, out -> {
            CheckedCells inventory = new CheckedCells(ran);
            List<String> cellIds = inventory.knownOrAll(request.getCellIdsList());
            List<PowerReading> readings = inventory.read(cellIds).values().stream()
                    .map(reading -> reading.toBuilder()
                            .setEpoch(writer.epochOf(reading.getCellId()))
                            .build())
                    .toList();
            Timestamp now = WireTime.timestamp(ran.now());
            out.sendInChunks(
                    readings,
                    chunk -> ReadPowersResponse.newBuilder()
                            .addAllReadings(chunk)
                            .setAdapterTime(now)
                            .build());
        });
    }

    @Override
    public void readRelations(ReadRelationsRequest request, StreamObserver<ReadRelationsResponse> observer) {
        answer(observer, out -> {
            RequestChecks.offered(offered, OfferedParameters.OFFSET);
            CheckedCells inventory = new CheckedCells(ran);
            List<Relation> relations = inventory.relations(inventory.knownOrAll(request.getCellIdsList()));
            Timestamp now = WireTime.timestamp(ran.now());
            out.sendInChunks(
                    relations,
                    chunk -> ReadRelationsResponse.newBuilder()
                            .addAllRelations(chunk)
                            .setAdapterTime(now)
                            .build());
        });
    }

    @Override
    public void readParameter(ReadParameterRequest request, StreamObserver<ReadParameterResponse> observer) {
        answer(observer, out -> {
            ParameterDefinition parameter =
                    RequestChecks.offered(capabilities.getParametersList(), request.getParameter());
            CheckedCells inventory = new CheckedCells(ran);
            List<ParameterReading> readings =
                    List.copyOf(writer.read(parameter, inventory, inventory.knownOrAll(request.getCellIdsList()))
                            .values());
            Timestamp now = WireTime.timestamp(ran.now());
            out.sendInChunks(
                    readings,
                    chunk -> ReadParameterResponse.newBuilder()
                            .addAllReadings(chunk)
                            .setAdapterTime(now)
                            .build());
        });
    }

    private SetParameterResponse set(List<ParameterDefinition> served, SetParameterRequest request)
            throws IOException, InterruptedException {
        ParameterDefinition parameter = RequestChecks.offered(served, request.getParameter());
        RequestChecks.check(request, capabilities);
        return writer.set(parameter, request);
    }

    /** The results, with each value in force moved to the field that a call of its own has for it. */
    private static List<SetpointResult> results(
            SetParameterResponse answer, ObjDoubleConsumer<SetpointResult.Builder> setActual) {
        SetParameterResponse.Builder moved = answer.toBuilder();
        for (SetpointResult.Builder result : moved.getResultsBuilderList()) {
            if (result.hasActualValue()) {
                setActual.accept(result, result.getActualValue());
                result.clearActualValue();
            }
        }
        return moved.build().getResultsList();
    }

    private interface Work<T> {
        void run(Replies<T> out) throws IOException, InterruptedException;
    }

    private <T> void answer(StreamObserver<T> observer, Work<T> work) {
        Replies<T> out = new Replies<>(observer);
        try {
            workers.execute(() -> run(work, out));
        } catch (RejectedExecutionException e) {
            out.fail(Status.UNAVAILABLE.withDescription("the adapter is busy with too many calls, or is stopping"));
        }
    }

    private static <T> void run(Work<T> work, Replies<T> out) {
        try {
            work.run(out);
            out.finish();
        } catch (StatusRuntimeException e) {
            out.fail(e.getStatus());
        } catch (IOException | UncheckedIOException e) {
            LOG.warn("The network cannot be reached: {}", e.getMessage());
            out.fail(Status.UNAVAILABLE.withDescription(brief(e)));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            out.fail(Status.UNAVAILABLE.withDescription("the adapter is stopping"));
        } catch (ContractBreach e) {
            LOG.error("The adapter's data breaks the contract: {}", e.getMessage());
            out.fail(Status.INTERNAL.withDescription(brief(e)));
        } catch (RuntimeException | Error e) {
            LOG.error("The adapter failed", e);
            out.fail(Status.INTERNAL.withDescription(
                    "the adapter failed with " + e.getClass().getSimpleName() + "; see its log"));
        }
    }

    private static String brief(Exception e) {
        String message = e.getMessage() == null ? e.getClass().getSimpleName() : e.getMessage();
        return message.substring(0, Math.min(message.length(), MAX_ERROR_CHARS));
    }
}
