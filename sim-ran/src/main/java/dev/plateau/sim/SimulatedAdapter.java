package dev.plateau.sim;

import dev.plateau.adapter.sdk.AdapterServer;
import dev.plateau.adapter.sdk.Measurements;
import dev.plateau.adapter.sdk.Ran;
import dev.plateau.adapter.sdk.Results;
import dev.plateau.proto.Offsets;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.ParameterSetpoint;
import dev.plateau.ran.v1.Period;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.Relation;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetpointResult;
import io.grpc.Context;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Some or all of a {@link Simulator}'s cells, as a vendor's adapter would show them. */
public final class SimulatedAdapter implements Ran {
    private static final Duration TIMESTAMP_ERROR = Duration.ofDays(365);
    private static final long HANG_CHECK_MS = 10;

    private final Simulator simulator;
    private final World world;
    private final BitSet ownCells;
    private final FinishedPeriods feed;
    private final List<CellInfo> inventory;
    private final Map<String, Integer> indices = new HashMap<>();
    private final Set<AdapterFault> faults = ConcurrentHashMap.newKeySet();

    SimulatedAdapter(Simulator simulator, World world, BitSet ownCells, FinishedPeriods feed) {
        this.simulator = simulator;
        this.world = world;
        this.ownCells = ownCells;
        this.feed = feed;
        inventory = ownCells.stream()
                .mapToObj(cell -> CellInfos.of(
                        simulator.network().cell(cell), simulator.realism().knobMovesBorders()))
                .toList();
        IntStream.range(0, simulator.network().cellCount())
                .forEach(cell -> indices.put(simulator.network().cell(cell).name(), cell));
    }

    /** Serves this adapter on a free loopback port. For anything else, use {@link AdapterServer#builder}. */
    public AdapterServer serve() throws IOException {
        return AdapterServer.builder(this).epochsInMemory().start();
    }

    public int cellCount() {
        return inventory.size();
    }

    public void inject(AdapterFault fault) {
        faults.add(fault);
    }

    /** Ends a fault. Periods that were stamped in the future are withdrawn; those that were missed stay missed. */
    public void clear(AdapterFault fault) {
        if (faults.remove(fault) && fault == AdapterFault.FUTURE_TIMESTAMPS) {
            feed.forgetEndingAfter(now());
        }
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.newBuilder()
                .setName("Plateau simulator")
                .setVersion(Objects.toString(getClass().getPackage().getImplementationVersion(), ""))
                .setWritable(true)
                .setPeriodLength(WireTime.duration(simulator.periodLength()))
                .addAllKpis(Counters.KPIS)
                .addAllKpis(world.handsets == null ? List.of() : List.of(Counters.ENERGY))
                .addAllParameters(world.handsets == null ? List.of() : SiteParameters.DEFINITIONS)
                .addAllAllowedOffsetsDb(simulator.hasOffsets() ? Offsets.STANDARD_DB : List.of())
                .setSimulatedClock(!simulator.isOnWallClock())
                .build();
    }

    @Override
    public List<CellInfo> cells() throws IOException {
        reachNetwork();
        synchronized (world) {
            return inventory.stream().map(this::withFaults).toList();
        }
    }

    @Override
    public List<Period> periods() throws IOException {
        reachNetwork();
        synchronized (world) {
            return feed.periods();
        }
    }

    @Override
    public Optional<Measurements> measurements(Period period) throws IOException {
        reachNetwork();
        return feed.find(period).map(found -> new Reports(found, world.handsets, simulator.realism(), ownCells));
    }

    @Override
    public List<PowerReading> read(List<String> cellIds) throws IOException {
        reachNetwork();
        synchronized (world) {
            return cellIds.stream()
                    .map(this::indexOf)
                    .map(cell -> world.transmitter(cell).reading(world.pendingValue(WriteTarget.powerOf(cell))))
                    .toList();
        }
    }

    @Override
    public List<Relation> relations(List<String> cellIds) throws IOException {
        reachNetwork();
        List<Relation> relations = new ArrayList<>();
        synchronized (world) {
            for (String cellId : cellIds) {
                int cell = indexOf(cellId);
                for (int neighbour : world.relations.neighboursOf(cell)) {
                    Relation.Builder relation = world.relations
                            .describe(cell, neighbour)
                            .setCellId(cellId)
                            .setNeighbourId(world.transmitter(neighbour).name());
                    if (world.transmitter(cell).has(CellFault.UNREADABLE_POWER)) {
                        relation.clearOffsetDb();
                    }
                    world.pendingValue(WriteTarget.offsetOf(cell, neighbour))
                            .ifPresent(offsetDb -> relation.setPendingOffsetDb((int) offsetDb));
                    relations.add(relation.build());
                }
            }
        }
        return relations;
    }

    @Override
    public List<ParameterReading> readParameter(String parameter, List<String> cellIds) throws IOException {
        reachNetwork();
        synchronized (world) {
            return cellIds.stream()
                    .map(this::indexOf)
                    .map(cell -> SiteParameters.reading(
                            parameter, world.transmitter(cell), world.pendingValue(WriteTarget.of(parameter, cell))))
                    .flatMap(Optional::stream)
                    .toList();
        }
    }

    @Override
    public List<SetpointResult> writeParameter(SetParameterRequest request) throws IOException {
        reachNetwork();
        if (faults.contains(AdapterFault.WRITE_OUTAGE)) {
            throw new IOException("the simulated network takes no writes for now");
        }
        boolean dies = faults.contains(AdapterFault.DIES_MID_WRITE);
        List<ParameterSetpoint> setpoints = request.getSetpointsList();
        List<SetpointResult> results = new ArrayList<>();
        synchronized (world) {
            setpoints
                    .subList(0, dies ? (setpoints.size() + 1) / 2 : setpoints.size())
                    .forEach(setpoint -> results.add(write(request, setpoint)));
        }
        if (dies) {
            throw new IOException("the node stopped answering during the write");
        }
        return results;
    }

    @Override
    public Instant now() {
        return world.now();
    }

    /** Takes a period that has just finished into the feed, as the feed's faults allow. */
    void offer(FinishedPeriod period) {
        if (faults.contains(AdapterFault.STALLED_FEED)) {
            return;
        }
        FinishedPeriod content =
                faults.contains(AdapterFault.REPEATED_PERIOD) ? feed.newest().orElse(period) : period;
        Duration shift = faults.contains(AdapterFault.FUTURE_TIMESTAMPS) ? TIMESTAMP_ERROR : Duration.ZERO;
        feed.add(content.restamped(period.start().plus(shift), period.end().plus(shift)));
    }

    private SetpointResult write(SetParameterRequest request, ParameterSetpoint setpoint) {
        int cell = indexOf(setpoint.getCellId());
        WriteTarget setting = setpoint.getNeighbourId().isEmpty()
                ? WriteTarget.of(request.getParameter(), cell)
                : WriteTarget.offsetOf(cell, indexOf(setpoint.getNeighbourId()));
        SetpointResult result = world.write(setting, setpoint.getValue());
        if (result.getOutcome() == Outcome.OUTCOME_APPLIED || result.getOutcome() == Outcome.OUTCOME_PENDING) {
            simulator.announce(setting, setpoint.getValue(), request.getEpoch(), request.getRequestId());
        }
        return Results.towards(setpoint.getNeighbourId(), result);
    }

    private CellInfo withFaults(CellInfo info) {
        int cell = indexOf(info.getCellId());
        return world.transmitter(cell).has(CellFault.MAXIMUM_UNDER_POWER)
                ? CellInfos.withMaximum(info, simulator.network().cell(cell).powerDbm() - 1)
                : info;
    }

    private int indexOf(String cellId) {
        Integer cell = indices.get(cellId);
        if (cell == null) {
            throw new IllegalArgumentException("this network has no cell \"" + cellId + "\"");
        }
        return cell;
    }

    private void reachNetwork() throws IOException {
        while (faults.contains(AdapterFault.HANGS)) {
            if (Context.current().isCancelled()) {
                throw new InterruptedIOException("the network did not answer in time");
            }
            try {
                Thread.sleep(HANG_CHECK_MS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted while the network hung");
            }
        }
        if (faults.contains(AdapterFault.UNREACHABLE)) {
            throw new IOException("the simulated network is unreachable");
        }
    }
}
