package dev.plateau.adapter.o1;

import dev.plateau.adapter.sdk.Measurements;
import dev.plateau.adapter.sdk.Ran;
import dev.plateau.exports.counter.Formulas;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.model.Cell;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.KpiDefinition;
import dev.plateau.ran.v1.Location;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.Period;
import dev.plateau.ran.v1.Position;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.Relation;
import dev.plateau.ran.v1.SetParameterRequest;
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

/** The network as the adapter kit wants to see it: periods from the feed, and values from the knobs and the other parameters. */
record O1Ran(
        Capabilities capabilities,
        List<CellInfo> inventory,
        Feed feed,
        CellPowers knobs,
        ParameterTable parameters,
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
                .setSite(cell.site())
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
                .map(this::withChanges);
    }

    @Override
    public List<PowerReading> read(List<String> cellIds) {
        Map<String, CellState> states = latestStates();
        List<PowerReading> readings = new ArrayList<>();
        for (ParameterReading power : knobs.read(cellIds)) {
            // The kit leaves out what is not a number.
            readings.add(PowerReading.newBuilder()
                    .setCellId(power.getCellId())
                    .setState(states.getOrDefault(power.getCellId(), CellState.CELL_STATE_UNSPECIFIED))
                    .setPowerDbm(power.hasValue() ? power.getValue() : Double.NaN)
                    .setPendingPowerDbm(power.hasPendingValue() ? power.getPendingValue() : Double.NaN)
                    .build());
        }
        return readings;
    }

    @Override
    public List<Relation> relations(List<String> cellIds) {
        return parameters.named(OfferedParameters.OFFSET).read(cellIds).stream()
                .map(O1Ran::relation)
                .toList();
    }

    @Override
    public List<ParameterReading> readParameter(String parameter, List<String> cellIds) {
        return parameters.named(parameter).read(cellIds).stream()
                .map(ServedParameter.Seen::reading)
                .toList();
    }

    @Override
    public List<SetpointResult> writeParameter(SetParameterRequest request) {
        return request.getParameter().equals(OfferedParameters.POWER)
                ? knobs.write(request.getSetpointsList())
                : parameters.named(request.getParameter()).write(request.getSetpointsList());
    }

    @Override
    public Instant now() {
        return clock.instant();
    }

    private static Relation relation(ServedParameter.Seen seen) {
        ParameterReading offset = seen.reading();
        Relation.Builder relation = Relation.newBuilder()
                .setCellId(offset.getCellId())
                .setNeighbourId(offset.getNeighbourId())
                .setBarred(seen.barred())
                .setFixed(offset.getFixed());
        if (offset.hasValue()) {
            relation.setOffsetDb((int) offset.getValue());
        }
        if (offset.hasPendingValue()) {
            relation.setPendingOffsetDb((int) offset.getPendingValue());
        }
        return relation.build();
    }

    private Measurements withChanges(ClosedPeriod closed) {
        List<CellMeasurement> cells = new ArrayList<>(closed.cells());
        for (String name : parameters.names()) {
            Set<String> changed = parameters.named(name).changedDuring(closed.period());
            cells.replaceAll(cell -> changed.contains(cell.getCellId()) ? withChange(cell, name) : cell);
        }
        return new ClosedPeriod(closed.period(), cells, closed.pools());
    }

    private static CellMeasurement withChange(CellMeasurement cell, String parameter) {
        return parameter.equals(OfferedParameters.OFFSET)
                ? cell.toBuilder().setOffsetsChanged(true).build()
                : cell.toBuilder().addChangedParameters(parameter).build();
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
