package dev.plateau.adapter.conformance;

import static dev.plateau.adapter.conformance.Judgement.require;
import static dev.plateau.adapter.conformance.Subject.quoted;

import dev.plateau.adapter.conformance.Finding.Verdict;
import dev.plateau.proto.CellRules;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.FenceCellsRequest;
import dev.plateau.ran.v1.GetCapabilitiesRequest;
import dev.plateau.ran.v1.KpiDefinition;
import dev.plateau.ran.v1.ListCellsRequest;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.RanAdapterGrpc;
import dev.plateau.ran.v1.ReadPowersResponse;
import io.grpc.CallOptions;
import io.grpc.StatusRuntimeException;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.stub.ClientCalls;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the adapter says about itself and its cells. These checks fill in the {@link Subject} for the others. */
final class ServiceChecks {
    private final Subject subject;

    ServiceChecks(Subject subject) {
        this.subject = subject;
    }

    String health() {
        ServingStatus status = HealthGrpc.newBlockingStub(subject.channel)
                .withDeadlineAfter(subject.callTimeout)
                .check(HealthCheckRequest.newBuilder()
                        .setService(RanAdapterGrpc.SERVICE_NAME)
                        .build())
                .getStatus();
        require(status == ServingStatus.SERVING, RanAdapterGrpc.SERVICE_NAME + " is " + status);
        return "serving";
    }

    /** Asks in both versions of the reflection protocol, which differ only in name. */
    String reflection() {
        for (String version : List.of("v1", "v1alpha")) {
            if (listsTheService("grpc.reflection." + version + ".ServerReflection/ServerReflectionInfo")) {
                return "lists " + RanAdapterGrpc.SERVICE_NAME;
            }
        }
        throw new Judgement(Verdict.WARN, "server reflection is missing, or does not list the service");
    }

    String capabilities() {
        Capabilities given = subject.stub().getCapabilities(GetCapabilitiesRequest.getDefaultInstance());
        subject.capabilities = given;
        require(!given.getName().isEmpty(), "the adapter has no name");
        require(
                given.getPeriodLength().getSeconds() > 0
                        || given.getPeriodLength().getNanos() > 0,
                "period_length is not above 0");
        require(
                !given.getWritable() || given.getMaxSetpointsPerRequest() != 0,
                "a writable adapter needs a max_setpoints_per_request");
        OfferedParameters.fault(given).ifPresent(fault -> require(false, fault));
        Set<String> names = new HashSet<>(Set.of(""));
        for (KpiDefinition kpi : given.getKpisList()) {
            require(names.add(kpi.getName()), "the KPI name \"" + kpi.getName() + "\" is empty or repeated");
        }
        return (given.getName() + " " + given.getVersion()).strip()
                + (given.getWritable() ? ", writable" : ", read-only");
    }

    String inventory() {
        Subject.drain(() -> subject.stub().listCells(ListCellsRequest.getDefaultInstance()), chunk -> {
            for (CellInfo cell : chunk.getCellsList()) {
                CellRules.fault(cell).ifPresent(fault -> require(false, fault));
                require(
                        subject.cells.put(cell.getCellId(), cell) == null,
                        quoted(cell.getCellId()) + " is listed twice");
            }
        });
        require(!subject.cells.isEmpty(), "the adapter lists no cells");
        return subject.cells.size() + " cells";
    }

    /** Each cell's state and epoch, on which the checks of every parameter rest. */
    void readCellStates() {
        Map<String, PowerReading> readings = subject.readingsAtStart;
        for (ReadPowersResponse chunk : subject.read(List.of())) {
            chunk.getReadingsList().forEach(reading -> readings.put(reading.getCellId(), reading));
        }
        subject.cells.keySet().forEach(id -> require(readings.containsKey(id), quoted(id) + " has no reading"));
    }

    /** Raises one of these cells, or of all if none is named, from epoch 0 to 1, if any is still at 0. */
    String fenceCells(List<String> cellIds) {
        PowerReading before = subject.read(cellIds).stream()
                .flatMap(chunk -> chunk.getReadingsList().stream())
                .filter(reading -> cellIds.isEmpty() || cellIds.contains(reading.getCellId()))
                .min(Comparator.comparingLong(PowerReading::getEpoch))
                .orElseThrow(() -> Judgement.skip("there is no such cell"));
        long epoch = Math.max(1, before.getEpoch());
        for (long asked : new long[] {epoch, epoch - 1}) {
            FenceCellsRequest request = FenceCellsRequest.newBuilder()
                    .setEpoch(asked)
                    .addCellIds(before.getCellId())
                    .build();
            long answered = subject.stub().fenceCells(request).getHighestEpoch();
            long held = subject.epoch(before.getCellId());
            require(
                    answered == epoch && held == epoch,
                    "fencing with " + asked + " answered " + answered + " and left epoch " + held + ", not " + epoch);
        }
        return quoted(before.getCellId()) + (before.getEpoch() == 0 ? " rose to" : " kept") + " epoch " + epoch;
    }

    private boolean listsTheService(String method) {
        try {
            return ClientCalls.blockingUnaryCall(
                            subject.channel,
                            ServerReflectionGrpc.getServerReflectionInfoMethod().toBuilder()
                                    .setFullMethodName(method)
                                    .build(),
                            CallOptions.DEFAULT.withDeadlineAfter(subject.callTimeout),
                            ServerReflectionRequest.newBuilder()
                                    .setListServices("")
                                    .build())
                    .getListServicesResponse()
                    .getServiceList()
                    .stream()
                    .anyMatch(service -> service.getName().equals(RanAdapterGrpc.SERVICE_NAME));
        } catch (StatusRuntimeException e) {
            return false;
        }
    }
}
