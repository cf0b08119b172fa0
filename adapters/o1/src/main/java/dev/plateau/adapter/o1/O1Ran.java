package dev.plateau.adapter.o1;

import dev.plateau.adapter.sdk.Measurements;
import dev.plateau.adapter.sdk.Ran;
import dev.plateau.exports.counter.Formulas;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.model.Cell;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.KpiDefinition;
import dev.plateau.ran.v1.Location;
import dev.plateau.ran.v1.Period;
import dev.plateau.ran.v1.Position;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.Relation;
import dev.plateau.ran.v1.SetOffsetsRequest;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.SetpointResult;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The network as the adapter kit wants to see it: periods from the feed, and powers from the knobs. */
record O1Ran(
        Capabilities capabilities,
        List<CellInfo> inventory,
        Feed feed,
        Knobs knobs,
        Optional<RelationOffsets> offsets,
        InstantSource clock)
        implements Ran {

    static Capabilities capabilities(Duration period, Formulas formulas, boolean writable, boolean simulatedClock) {
        Capabilities.Builder capabilities = Capabilities.newBuilder()
                .setName("Plateau O1 adapter")
                .setVersion(
                        Objects.requireNonNullElse(O1Ran.class.getPackage().getImplementationVersion(), "development"))
                .setWritable(writable)
                .setSimulatedClock(simulatedClock)
                .setPeriodLength(WireTime.duration(period));
        formulas.kpis()
                .forEach((name, rate) -> capabilities.addKpis(
                        KpiDefinition.newBuilder().setName(name).setHigherIsBetter(rate.higherIsBetter())));
        return capabilities.build();
    }

    /** The cell without its knob. */
    static CellInfo.Builder describe(ListedCell listed) {
        Cell cell = listed.cell();
        CellInfo.Builder info = CellInfo.newBuilder()
                .setCellId(cell.name())
                .setCarrier(cell.carrier())
                .setPrbs(cell.prbs())
                .setPrbBandwidthKhz(cell.prbBandwidthKhz())
                .addAllNeighbourIds(listed.neighbours());
        cell.pci().ifPresent(info::setPci);
        cell.azimuthDeg().ifPresent(info::setAzimuthDeg);
        cell.eastM()
                .ifPresent(east -> info.setPosition(Position.newBuilder()
                        .setEastM(east)
                        .setNorthM(cell.northM().orElseThrow())));
        cell.latitudeDeg()
                .ifPresent(latitude -> info.setLocation(Location.newBuilder()
                        .setLatitudeDeg(latitude)
                        .setLongitudeDeg(cell.longitudeDeg().orElseThrow())));
        return info;
    }

    @Override
    public List<CellInfo> cells() {
        return inventory.stream()
                .map(cell -> knobs.reasonToHold(cell.getCellId())
                        .map(reason -> cell.toBuilder()
                                .clearKnob()
                                .setNoKnobReason(reason)
                                .build())
                        .orElse(cell))
                .toList();
    }

    @Override
    public List<Period> periods() {
        return feed.periods().stream().map(O1Ran::wirePeriod).toList();
    }

    @Override
    public Optional<Measurements> measurements(Period period) {
        return feed.periods().stream()
                .filter(closed -> wirePeriod(closed).equals(period))
                .findFirst()
                .map(this::withOffsetChanges);
    }

    @Override
    public List<PowerReading> read(List<String> cellIds) {
        Map<String, Double> powersDbm = knobs.read(cellIds);
        Map<String, CellState> states = latestStates();
        List<PowerReading> readings = new ArrayList<>();
        for (String cellId : cellIds) {
            PowerReading.Builder reading = PowerReading.newBuilder()
                    .setCellId(cellId)
                    .setState(states.getOrDefault(cellId, CellState.CELL_STATE_UNSPECIFIED));
            Optional.ofNullable(powersDbm.get(cellId)).ifPresent(reading::setPowerDbm);
            knobs.pendingDbm(cellId).ifPresent(reading::setPendingPowerDbm);
            readings.add(reading.build());
        }
        return readings;
    }

    @Override
    public List<SetpointResult> write(SetPowersRequest request) {
        return knobs.write(request.getSetpointsList());
    }

    @Override
    public List<Relation> relations(List<String> cellIds) {
        return offsets.orElseThrow().read(cellIds);
    }

    @Override
    public List<SetpointResult> writeOffsets(SetOffsetsRequest request) {
        return offsets.orElseThrow().write(request.getSetpointsList());
    }

    @Override
    public Instant now() {
        return clock.instant();
    }

    private Measurements withOffsetChanges(ClosedPeriod closed) {
        Set<String> changed = offsets.map(relations -> relations.changedDuring(closed.period()))
                .orElse(Set.of());
        return new ClosedPeriod(
                closed.period(),
                closed.cells().stream()
                        .map(cell -> changed.contains(cell.getCellId())
                                ? cell.toBuilder().setOffsetsChanged(true).build()
                                : cell)
                        .toList(),
                closed.pools());
    }

    /** Counters are the adapter's only news of whether a cell is on air. */
    private Map<String, CellState> latestStates() {
        List<ClosedPeriod> periods = feed.periods();
        return periods.isEmpty()
                ? Map.of()
                : periods.get(periods.size() - 1).cells().stream()
                        .collect(Collectors.toMap(CellMeasurement::getCellId, CellMeasurement::getState));
    }

    private static Period wirePeriod(ClosedPeriod closed) {
        return WireTime.period(closed.period().start(), closed.period().end());
    }
}
