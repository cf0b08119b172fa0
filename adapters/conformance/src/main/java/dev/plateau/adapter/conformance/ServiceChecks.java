package dev.plateau.adapter.conformance;

import static dev.plateau.adapter.conformance.Judgement.assume;
import static dev.plateau.adapter.conformance.Judgement.require;
import static dev.plateau.adapter.conformance.Subject.quoted;

import dev.plateau.adapter.conformance.Finding.Verdict;
import dev.plateau.proto.CellRules;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.CellInfo;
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

    String readBack() {
        Map<String, PowerReading> readings = subject.readingsAtStart;
        for (ReadPowersResponse chunk : subject.read(List.of())) {
            require(chunk.hasAdapterTime(), "ReadPowers gave no adapter_time");
            for (PowerReading reading : chunk.getReadingsList()) {
                String cell = quoted(reading.getCellId());
                require(subject.cells.containsKey(reading.getCellId()), cell + " is not in the inventory");
                require(
                        Double.isFinite(reading.getPowerDbm() + reading.getPendingPowerDbm()),
                        cell + " has a power that is not finite; leave it out instead");
                require(readings.put(reading.getCellId(), reading) == null, cell + " is read twice");
            }
        }
        subject.cells.keySet().forEach(id -> require(readings.containsKey(id), quoted(id) + " has no reading"));

        String one = subject.cells.keySet().iterator().next();
        List<String> answered = subject.read(List.of(one, Subject.UNKNOWN_CELL_ID)).stream()
                .flatMap(chunk -> chunk.getReadingsList().stream())
                .map(PowerReading::getCellId)
                .toList();
        require(
                answered.equals(List.of(one)),
                "asked for " + quoted(one) + " and an unknown cell, it gave " + answered.size() + " readings");
        long readable =
                readings.values().stream().filter(PowerReading::hasPowerDbm).count();
        assume(readable > 0, "no cell's power can be read");
        return readable + " of " + readings.size() + " powers read";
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
