package dev.plateau.adapter.o1;

import dev.plateau.adapter.sdk.Measurements;
import dev.plateau.adapter.sdk.Ran;
import dev.plateau.adapter.sdk.SleepSwitch;
import dev.plateau.exports.counter.Formulas;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.model.Antenna;
import dev.plateau.model.Cell;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.AllowedValues;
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
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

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
        if (!formulas.kpis().containsKey(CellEnergy.KPI)) {
            capabilities.addKpisBuilder().setName(CellEnergy.KPI);
        }
        return capabilities.build();
    }

    /** The cell without its knob. */
    static CellInfo.Builder describe(ListedCell listed) {
        Cell cell = listed.cell();
        CellInfo.Builder info = CellInfo.newBuilder()
                .setCellId(cell.name())
                .setCarrier(cell.carrier())
                .setSite(cell.site())
                .setSector(cell.sector())
                .setRadio(cell.radio())
                .setPrbs(cell.prbs())
                .setPrbBandwidthKhz(cell.prbBandwidthKhz())
                .addAllNeighbourIds(listed.neighbours());
        cell.pci().ifPresent(info::setPci);
        cell.azimuthDeg().ifPresent(info::setAzimuthDeg);
        cell.priority().ifPresent(priority -> info.setPriority((int) priority));
        cell.frequencyMhz().ifPresent(info::setFrequencyMhz);
        cell.sleepWatts().ifPresent(info::setSleepPowerW);
        Antenna antenna = cell.antenna();
        if (!antenna.equals(Antenna.UNKNOWN)) {
            info.getAntennaBuilder().setId(antenna.name()).setMechanicalTiltDeg(antenna.fixedTiltDeg());
            antenna.heightM().ifPresent(info.getAntennaBuilder()::setHeightM);
            antenna.beam().ifPresent(beam -> info.getAntennaBuilder().setVerticalBeamwidthDeg(beam.widthDeg()));
        }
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
        Map<String, CellState> states = states(cellIds);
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
        return parameters.offsets().read(cellIds).stream().map(O1Ran::relation).toList();
    }

    @Override
    public List<ParameterReading> readParameter(String parameter, List<String> cellIds) {
        AllowedValues usual =
                OfferedParameters.find(capabilities, parameter).orElseThrow().getAllowed();
        return parameters.named(parameter).readings(cellIds).stream()
                .map(reading -> reading.getAllowed().equals(usual)
                        ? reading.toBuilder().clearAllowed().build()
                        : reading)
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
        Set<String> slept = sleptIn(closed);
        cells.replaceAll(cell -> slept.contains(cell.getCellId()) && cell.getState() != CellState.CELL_STATE_FAILED
                ? cell.toBuilder().setState(CellState.CELL_STATE_ASLEEP).build()
                : cell);
        return new ClosedPeriod(closed.period(), cells, closed.pools());
    }

    private static CellMeasurement withChange(CellMeasurement cell, String parameter) {
        return parameter.equals(OfferedParameters.OFFSET)
                ? cell.toBuilder().setOffsetsChanged(true).build()
                : cell.toBuilder().addChangedParameters(parameter).build();
    }

    /** Sleep is read now. For anything else, the newest counters are the only news of whether a cell is on air. */
    private Map<String, CellState> states(List<String> cellIds) {
        Map<String, CellState> states = new HashMap<>();
        Set<String> slept = new HashSet<>();
        feed.periods().stream().reduce((older, newer) -> newer).ifPresent(newest -> {
            newest.cells().forEach(cell -> states.put(cell.getCellId(), cell.getState()));
            slept.addAll(sleptIn(newest));
        });
        for (ParameterReading sleep :
                parameters.sleep().map(found -> found.state().readings(cellIds)).orElse(List.of())) {
            String cell = sleep.getCellId();
            boolean failed = states.get(cell) == CellState.CELL_STATE_FAILED;
            if (!failed && sleep.getValue() == SleepSwitch.ASLEEP) {
                states.put(cell, CellState.CELL_STATE_ASLEEP);
            } else if (!failed && slept.contains(cell)) {
                states.put(cell, sleep.hasValue() ? CellState.CELL_STATE_ON : CellState.CELL_STATE_UNSPECIFIED);
            }
        }
        return states;
    }

    private Set<String> sleptIn(ClosedPeriod closed) {
        return parameters
                .sleep()
                .map(sleep -> sleep.asleepDuring(closed.period()))
                .orElse(Set.of());
    }

    private static Period wirePeriod(ClosedPeriod closed) {
        return WireTime.period(closed.period().start(), closed.period().end());
    }
}
