package dev.plateau.controller.ran;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import dev.plateau.config.Durations;
import dev.plateau.controller.config.AdapterConfig;
import dev.plateau.controller.domain.AdapterHealth;
import dev.plateau.model.Network;
import dev.plateau.proto.ParameterCalls;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.FenceCellsRequest;
import dev.plateau.ran.v1.GetCapabilitiesRequest;
import dev.plateau.ran.v1.GetMeasurementsRequest;
import dev.plateau.ran.v1.GetMeasurementsResponse;
import dev.plateau.ran.v1.ListCellsRequest;
import dev.plateau.ran.v1.ListCellsResponse;
import dev.plateau.ran.v1.ListPeriodsRequest;
import dev.plateau.ran.v1.ListPeriodsResponse;
import dev.plateau.ran.v1.RanAdapterGrpc;
import dev.plateau.ran.v1.ReadParameterRequest;
import dev.plateau.ran.v1.ReadParameterResponse;
import dev.plateau.ran.v1.ReadPowersRequest;
import dev.plateau.ran.v1.ReadPowersResponse;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetpointResult;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** One domain's calls to one adapter. Each has a deadline, and fails with an {@link AdapterException}. */
public final class AdapterClient {
    /** Keeps a request under the message limit even with the longest cell ids. */
    private static final int MAX_CELLS_PER_REQUEST = 5_000;

    private static final int LONGEST_PROBLEM = 300;
    private static final CharMatcher CONTROLS = CharMatcher.javaIsoControl();
    private static final Set<Status.Code> REFUSALS = EnumSet.of(
            Status.Code.INVALID_ARGUMENT,
            Status.Code.ALREADY_EXISTS,
            Status.Code.FAILED_PRECONDITION,
            Status.Code.UNAUTHENTICATED,
            Status.Code.PERMISSION_DENIED,
            Status.Code.UNIMPLEMENTED);

    private final AdapterConfig config;
    private final Supplier<ManagedChannel> channel;
    private final Clock clock;
    private String product = "";
    private @Nullable AdapterHealth health;

    AdapterClient(AdapterConfig config, Supplier<ManagedChannel> channel, Clock clock) {
        this.config = config;
        this.channel = channel;
        this.clock = clock;
    }

    public String name() {
        return config.name();
    }

    public Capabilities capabilities() {
        return call(() -> {
            Capabilities capabilities = stub().getCapabilities(GetCapabilitiesRequest.getDefaultInstance());
            product = shortened((capabilities.getName() + " " + capabilities.getVersion()).strip());
            return capabilities;
        });
    }

    /** The whole inventory, as one message. */
    public ListCellsResponse inventory() {
        return call(() -> {
            ListCellsResponse.Builder all = ListCellsResponse.newBuilder();
            stub().listCells(ListCellsRequest.getDefaultInstance())
                    .forEachRemaining(chunk -> requireFew(all.mergeFrom(chunk).getCellsCount()));
            return all.build();
        });
    }

    public ListPeriodsResponse periodsEndingAfter(Instant end) {
        ListPeriodsRequest request = ListPeriodsRequest.newBuilder()
                .setEndingAfter(WireTime.timestamp(end))
                .build();
        return call(() -> stub().listPeriods(request));
    }

    /** The stream's chunks as they arrive. A caller that may stop early runs it in a cancellable gRPC context. */
    public Iterator<GetMeasurementsResponse> measurements(GetMeasurementsRequest request) {
        Iterator<GetMeasurementsResponse> stream = stub().getMeasurements(request);
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return call(stream::hasNext);
            }

            @Override
            public GetMeasurementsResponse next() {
                return call(stream::next);
            }
        };
    }

    /** Every cell's power, state and epoch, as one message with the adapter's latest time. */
    public ReadPowersResponse states() {
        return call(() -> {
            ReadPowersResponse.Builder all = ReadPowersResponse.newBuilder();
            stub().readPowers(ReadPowersRequest.getDefaultInstance()).forEachRemaining(chunk -> {
                requireFew(all.addAllReadings(chunk.getReadingsList()).getReadingsCount());
                all.setAdapterTime(chunk.getAdapterTime());
            });
            return all.build();
        });
    }

    /** Raises these cells' epoch, and returns the highest that any of them now has. */
    public long fence(long epoch, List<String> cells) {
        long highest = 0;
        for (List<String> some : Lists.partition(cells, MAX_CELLS_PER_REQUEST)) {
            FenceCellsRequest request = FenceCellsRequest.newBuilder()
                    .setEpoch(epoch)
                    .addAllCellIds(some)
                    .build();
            highest = Math.max(highest, call(() -> stub().fenceCells(request)).getHighestEpoch());
        }
        return highest;
    }

    /** One result for each setpoint, in order. */
    public List<SetpointResult> set(SetParameterRequest request) {
        List<SetpointResult> results =
                call(() -> ParameterCalls.set(stub(), request)).getResultsList();
        if (results.size() != request.getSetpointsCount()) {
            throw failed(
                    "it gave " + results.size() + " results for " + request.getSetpointsCount() + " setpoints", false);
        }
        return results;
    }

    /** One parameter of these cells, and perhaps of others, as one message with the adapter's latest time. */
    public ReadParameterResponse read(String parameter, Collection<String> cells) {
        ReadParameterRequest request = ReadParameterRequest.newBuilder()
                .setParameter(Routes.nameOf(parameter))
                .addAllCellIds(cells.size() > MAX_CELLS_PER_REQUEST ? List.of() : cells)
                .build();
        return call(() -> {
            ReadParameterResponse.Builder all = ReadParameterResponse.newBuilder();
            Routes.read(stub(), request, chunk -> {
                requireFew(all.addAllReadings(chunk.getReadingsList()).getReadingsCount());
                all.setAdapterTime(chunk.getAdapterTime());
            });
            return all.build();
        });
    }

    /** The most setpoints that one request may hold. */
    public static int mostSetpoints(Capabilities capabilities) {
        int stated = capabilities.getMaxSetpointsPerRequest();
        return stated < 1 ? MAX_CELLS_PER_REQUEST : Math.min(stated, MAX_CELLS_PER_REQUEST);
    }

    Optional<AdapterHealth> health() {
        return Optional.ofNullable(health);
    }

    private RanAdapterGrpc.RanAdapterBlockingStub stub() {
        return RanAdapterGrpc.newBlockingStub(channel.get())
                .withDeadlineAfter(config.timeout().toMillis(), TimeUnit.MILLISECONDS);
    }

    private <T> T call(Supplier<T> call) {
        try {
            T answer = call.get();
            note("");
            return answer;
        } catch (StatusRuntimeException e) {
            // gRPC reports our own lack of memory as a status, just as it does the adapter's faults.
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof OutOfMemoryError ours) {
                    throw ours;
                }
            }
            reconnectAfter(e.getStatus());
            throw failed(
                    describe(e.getStatus()), REFUSALS.contains(e.getStatus().getCode()));
        }
    }

    /**
     * A connection that has died in silence would time every later call out, and gRPC's back-off would keep a rollback
     * waiting for two minutes after an adapter is back. So the next call dials anew; the polls set the pace.
     */
    private void reconnectAfter(Status status) {
        if (status.getCode() == Status.Code.DEADLINE_EXCEEDED
                || (status.getCode() == Status.Code.UNAVAILABLE && status.getCause() != null)) {
            channel.get().enterIdle();
        }
    }

    private AdapterException failed(String problem, boolean refusal) {
        note(problem);
        return new AdapterException(name(), problem, refusal);
    }

    private void note(String problem) {
        boolean reachable = problem.isEmpty();
        Instant since = health != null && health.reachable() == reachable ? health.since() : clock.instant();
        health = new AdapterHealth(name(), config.address(), product, reachable, problem, since);
    }

    /** The same words for the same fault, so that history records it once. */
    private String describe(Status status) {
        if (status.getCode() == Status.Code.DEADLINE_EXCEEDED) {
            return config.address() + " did not answer within " + Durations.describe(config.timeout());
        }
        Throwable cause = status.getCause();
        String said = status.getDescription() == null ? "" : ": " + shortened(status.getDescription());
        if (cause instanceof ConnectException) {
            return "no connection can be made to " + config.address();
        }
        if (cause instanceof UnknownHostException
                || (cause != null && cause.getCause() instanceof UnknownHostException)) {
            return "the host name in " + config.address() + " is not known";
        }
        if (cause instanceof SSLException) {
            return "TLS with " + config.address() + " failed: " + shortened(String.valueOf(cause.getMessage()));
        }
        if (status.getCode() == Status.Code.UNAVAILABLE
                && (cause != null || said.contains("Network closed") || said.contains("Keepalive"))) {
            return "the connection to " + config.address() + " was lost";
        }
        return config.address() + " is " + status.getCode() + said;
    }

    private void requireFew(int cells) {
        if (cells > Network.MAX_CELLS) {
            throw failed("it lists more than " + Network.MAX_CELLS + " cells", false);
        }
    }

    /** An adapter's text, as one line of bounded length. */
    public static String shortened(String text) {
        return CONTROLS.collapseFrom(text.substring(0, Math.min(text.length(), LONGEST_PROBLEM)), ' ');
    }
}
