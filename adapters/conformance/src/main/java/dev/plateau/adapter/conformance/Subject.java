package dev.plateau.adapter.conformance;

import static dev.plateau.adapter.conformance.Judgement.require;

import dev.plateau.proto.ParameterCalls;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.ParameterDefinition;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.ParameterSetpoint;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.RanAdapterGrpc;
import dev.plateau.ran.v1.ReadParameterRequest;
import dev.plateau.ran.v1.ReadPowersRequest;
import dev.plateau.ran.v1.ReadPowersResponse;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetParameterResponse;
import dev.plateau.ran.v1.SetpointResult;
import io.grpc.Channel;
import io.grpc.Context;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The adapter being judged: how to call it, and what earlier checks have learnt about it. */
final class Subject {
    static final String UNKNOWN_CELL_ID = "plateau-conformance-no-such-cell";

    final Channel channel;
    final Duration callTimeout;

    Capabilities capabilities = Capabilities.getDefaultInstance();
    final Map<String, CellInfo> cells = new LinkedHashMap<>();
    final Map<String, PowerReading> readingsAtStart = new LinkedHashMap<>();

    Subject(Channel channel, Duration callTimeout) {
        this.channel = channel;
        this.callTimeout = callTimeout;
    }

    RanAdapterGrpc.RanAdapterBlockingStub stub() {
        return RanAdapterGrpc.newBlockingStub(channel).withDeadlineAfter(callTimeout);
    }

    /** Reads a stream to its end, and cancels it if the reader throws. */
    static <T> void drain(Supplier<Iterator<T>> call, Consumer<T> reader) {
        try (Context.CancellableContext context = Context.current().withCancellation()) {
            context.run(() -> call.get().forEachRemaining(reader));
        }
    }

    List<ReadPowersResponse> read(List<String> cellIds) {
        List<ReadPowersResponse> chunks = new ArrayList<>();
        ReadPowersRequest request =
                ReadPowersRequest.newBuilder().addAllCellIds(cellIds).build();
        drain(() -> stub().readPowers(request), chunks::add);
        return chunks;
    }

    /** The adapter's clock. */
    Instant now(String anyCellId) {
        return read(List.of(anyCellId)).stream()
                .map(chunk -> WireTime.instant(chunk.getAdapterTime()))
                .findFirst()
                .orElseThrow(() -> new Judgement(Finding.Verdict.FAIL, quoted(anyCellId) + " has no reading"));
    }

    long epoch(String cellId) {
        return read(List.of(cellId)).stream()
                .flatMap(chunk -> chunk.getReadingsList().stream())
                .filter(reading -> reading.getCellId().equals(cellId))
                .findFirst()
                .orElseThrow(() -> new Judgement(Finding.Verdict.FAIL, quoted(cellId) + " has no reading"))
                .getEpoch();
    }

    List<ParameterReading> read(ParameterDefinition parameter, List<String> cellIds) {
        List<ParameterReading> readings = new ArrayList<>();
        ReadParameterRequest request = ReadParameterRequest.newBuilder()
                .setParameter(parameter.getName())
                .addAllCellIds(cellIds)
                .build();
        try (Context.CancellableContext context = Context.current().withCancellation()) {
            context.run(() -> ParameterCalls.read(
                    stub(), request, id -> cells.getOrDefault(id, CellInfo.getDefaultInstance()), chunk -> {
                        require(chunk.hasAdapterTime(), "reading gave no adapter_time");
                        readings.addAll(chunk.getReadingsList());
                    }));
        }
        return readings;
    }

    /** What is now at the address of an earlier reading. */
    ParameterReading readAgain(ParameterDefinition parameter, ParameterReading earlier) {
        return read(parameter, List.of(earlier.getCellId())).stream()
                .filter(reading -> address(reading).equals(address(earlier)) && reading.hasValue())
                .findFirst()
                .orElseThrow(() -> new Judgement(
                        Finding.Verdict.FAIL, "no " + parameter.getName() + " was read back for " + address(earlier)));
    }

    /** A request with a new id and the cell's epoch, whose one setpoint expects what was read. */
    SetParameterRequest.Builder request(ParameterDefinition parameter, ParameterReading present, double value) {
        return SetParameterRequest.newBuilder()
                .setParameter(parameter.getName())
                .setRequestId("conformance-" + UUID.randomUUID())
                .setEpoch(epoch(present.getCellId()))
                .addSetpoints(ParameterSetpoint.newBuilder()
                        .setCellId(present.getCellId())
                        .setNeighbourId(present.getNeighbourId())
                        .setValue(value)
                        .setExpectedValue(present.getValue()));
    }

    /** Sends a request, and checks that its answer has the contract's shape. */
    List<SetpointResult> send(SetParameterRequest.Builder request) {
        SetParameterResponse response = ParameterCalls.set(stub(), request.build());
        require(response.hasAdapterTime(), "setting gave no adapter_time");
        require(
                response.getResultsList().stream()
                        .map(result -> List.of(result.getCellId(), result.getNeighbourId()))
                        .toList()
                        .equals(request.getSetpointsList().stream()
                                .map(setpoint -> List.of(setpoint.getCellId(), setpoint.getNeighbourId()))
                                .toList()),
                "it did not give one result for each setpoint, in order and with its address");
        return response.getResultsList();
    }

    /** Sends a request whose first setpoint must have this outcome. */
    SetpointResult expect(Outcome outcome, String what, SetParameterRequest.Builder request) {
        SetpointResult result = send(request).get(0);
        require(result.getOutcome() == outcome, what + " gave " + describe(result) + ", not " + outcome);
        return result;
    }

    static void expectError(Status.Code code, String what, Runnable call) {
        try {
            call.run();
        } catch (StatusRuntimeException e) {
            if (Thread.currentThread().isInterrupted()) {
                throw e;
            }
            require(e.getStatus().getCode() == code, what + " ended with " + describe(e) + ", not " + code);
            return;
        }
        throw new Judgement(Finding.Verdict.FAIL, what + " was accepted, but must end with " + code);
    }

    static String describe(SetpointResult result) {
        return result.getOutcome() + (result.getDetail().isEmpty() ? "" : " (" + result.getDetail() + ")");
    }

    static String describe(StatusRuntimeException e) {
        Throwable cause = e;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        // Only a fault of the connection has a cause; the adapter's own errors arrive as text.
        return cause == e
                ? String.valueOf(e.getMessage())
                : e.getStatus().getCode() + ": " + cause.getMessage()
                        + "; check the address, and that both ends agree on TLS and certificates";
    }

    static String address(ParameterReading reading) {
        return reading.getNeighbourId().isEmpty()
                ? quoted(reading.getCellId())
                : "the relation from " + quoted(reading.getCellId()) + " to \"" + reading.getNeighbourId() + "\"";
    }

    static String quoted(String cellId) {
        return "cell \"" + cellId + "\"";
    }
}
