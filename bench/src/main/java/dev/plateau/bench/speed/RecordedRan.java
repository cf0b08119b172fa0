package dev.plateau.bench.speed;

import dev.plateau.adapter.sdk.Measurements;
import dev.plateau.adapter.sdk.SampleSink;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.Period;
import dev.plateau.ran.v1.SetParameterRequest;
import dev.plateau.ran.v1.SetpointResult;
import dev.plateau.sim.ForwardingRan;
import dev.plateau.sim.Simulator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Serves a simulator's latest period from memory, so that a timed cycle does not include making its reports. */
final class RecordedRan extends ForwardingRan {
    private final Simulator simulator;
    private Recording recorded = new Recording(List.of(), List.of(), List.of());
    private volatile Recording offered = recorded;

    private record Report(double demandKbps, int[] cells, float[] rsrpDbm, double timingAdvanceM) {}

    private record Recording(List<Period> periods, List<CellMeasurement> cells, List<Report> reports)
            implements Measurements {
        @Override
        public void samples(SampleSink sink) {
            reports.forEach(report -> sink.add(
                    report.demandKbps, report.cells, report.rsrpDbm, report.cells.length, report.timingAdvanceM));
        }
    }

    RecordedRan(Simulator simulator) {
        super(simulator.adapter());
        this.simulator = simulator;
    }

    void recordNextPeriod() throws IOException {
        simulator.advance();
        List<Period> periods = real.periods();
        Period latest = Collections.max(
                periods, Comparator.comparingLong(period -> period.getEnd().getSeconds()));
        Measurements measurements = real.measurements(latest).orElseThrow();
        List<Report> reports = new ArrayList<>();
        measurements.samples(new SampleSink() {
            @Override
            public void add(double demandKbps, int[] cells, float[] rsrpDbm, int links) {
                add(demandKbps, cells, rsrpDbm, links, Double.NaN);
            }

            @Override
            public void add(double demandKbps, int[] cells, float[] rsrpDbm, int links, double timingAdvanceM) {
                reports.add(new Report(
                        demandKbps, Arrays.copyOf(cells, links), Arrays.copyOf(rsrpDbm, links), timingAdvanceM));
            }
        });
        recorded = new Recording(periods, measurements.cells(), reports);
    }

    /** Lets the controller see what was recorded last. */
    void offer() {
        offered = recorded;
    }

    @Override
    public Optional<Measurements> measurements(Period period) {
        return Optional.of(offered);
    }

    @Override
    public List<Period> periods() {
        return offered.periods;
    }

    @Override
    public List<ParameterReading> readParameter(String parameter, List<String> cellIds) throws IOException {
        return real.readParameter(parameter, cellIds);
    }

    @Override
    public List<SetpointResult> writeParameter(SetParameterRequest request) throws IOException {
        return real.writeParameter(request);
    }
}
