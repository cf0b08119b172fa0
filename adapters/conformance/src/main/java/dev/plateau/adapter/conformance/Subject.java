package dev.plateau.adapter.conformance;

import static dev.plateau.adapter.conformance.Judgement.require;

import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.RanAdapterGrpc;
import dev.plateau.ran.v1.ReadPowersRequest;
import dev.plateau.ran.v1.ReadPowersResponse;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.SetPowersResponse;
import dev.plateau.ran.v1.Setpoint;
import dev.plateau.ran.v1.SetpointResult;
import io.grpc.Channel;
import io.grpc.Context;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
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

    PowerReading read(String cellId) {
        return read(List.of(cellId)).stream()
                .flatMap(chunk -> chunk.getReadingsList().stream())
                .filter(reading -> reading.getCellId().equals(cellId) && reading.hasPowerDbm())
                .findFirst()
                .orElseThrow(() -> new Judgement(Finding.Verdict.FAIL, "no power was read back for " + quoted(cellId)));
    }

    /** A request with a new id and one setpoint. */
    static SetPowersRequest.Builder request(String cellId, double powerDbm, double expectedDbm, long epoch) {
        return SetPowersRequest.newBuilder()
                .setRequestId("conformance-" + UUID.randomUUID())
                .setEpoch(epoch)
                .addSetpoints(Setpoint.newBuilder()
                        .setCellId(cellId)
                        .setPowerDbm(powerDbm)
                        .setExpectedPowerDbm(expectedDbm));
    }

    /** Sends a request, and checks that its answer has the contract's shape. */
    List<SetpointResult> send(SetPowersRequest.Builder request) {
        SetPowersResponse response = stub().setPowers(request.build());
        require(response.hasAdapterTime(), "SetPowers gave no adapter_time");
        require(
                response.getResultsList().stream()
                        .map(SetpointResult::getCellId)
                        .toList()
                        .equals(request.getSetpointsList().stream()
                                .map(Setpoint::getCellId)
                                .toList()),
                "SetPowers did not give one result for each setpoint, in order");
        return response.getResultsList();
    }

    /** Sends a request whose first setpoint must have this outcome. */
    SetpointResult expect(Outcome outcome, String what, SetPowersRequest.Builder request) {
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

    static String quoted(String cellId) {
        return "cell \"" + cellId + "\"";
    }
}
