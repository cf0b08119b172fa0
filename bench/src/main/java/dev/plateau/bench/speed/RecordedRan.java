package dev.plateau.bench.speed;

import dev.plateau.adapter.sdk.Measurements;
import dev.plateau.adapter.sdk.Ran;
import dev.plateau.adapter.sdk.SampleSink;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.Period;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.SetpointResult;
import dev.plateau.sim.ForwardingRan;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Serves a simulator's latest period from memory, so that a timed cycle does not include making its reports. */
final class RecordedRan extends ForwardingRan {
    private final float[] demandsKbps;
    private final int[] ends;
    private final int[] heardCells;
    private final float[] levelsDbm;
    private int sampleCount;
    private volatile List<CellMeasurement> measured = List.of();
    private volatile List<Period> offered = List.of();

    RecordedRan(Ran simulator, int maxSamples, int maxLinks) {
        super(simulator);
        demandsKbps = new float[maxSamples];
        ends = new int[maxSamples + 1];
        heardCells = new int[maxLinks];
        levelsDbm = new float[maxLinks];
    }

    void recordLatestPeriod() throws IOException {
        List<Period> periods = real.periods();
        Period latest = periods.stream()
                .max(Comparator.comparingLong(period -> period.getEnd().getSeconds()))
                .orElseThrow();
        Measurements measurements = real.measurements(latest).orElseThrow();
        sampleCount = 0;
        measurements.samples((demandKbps, cells, rsrpDbm, links) -> {
            System.arraycopy(cells, 0, heardCells, ends[sampleCount], links);
            System.arraycopy(rsrpDbm, 0, levelsDbm, ends[sampleCount], links);
            demandsKbps[sampleCount] = (float) demandKbps;
            ends[sampleCount + 1] = ends[sampleCount] + links;
            sampleCount++;
        });
        measured = measurements.cells();
        offered = periods;
    }

    @Override
    public Optional<Measurements> measurements(Period period) {
        return Optional.of(new Measurements() {
            @Override
            public List<CellMeasurement> cells() {
                return measured;
            }

            @Override
            public void samples(SampleSink sink) {
                int[] cells = new int[measured.size()];
                float[] rsrpDbm = new float[cells.length];
                for (int sample = 0; sample < sampleCount; sample++) {
                    int links = ends[sample + 1] - ends[sample];
                    System.arraycopy(heardCells, ends[sample], cells, 0, links);
                    System.arraycopy(levelsDbm, ends[sample], rsrpDbm, 0, links);
                    sink.add(demandsKbps[sample], cells, rsrpDbm, links);
                }
            }
        });
    }

    @Override
    public List<Period> periods() {
        return offered;
    }

    @Override
    public List<SetpointResult> write(SetPowersRequest request) throws IOException {
        return real.write(request);
    }
}
