package dev.plateau.adapter.conformance;

import static dev.plateau.adapter.conformance.Judgement.require;

import dev.plateau.proto.SampleColumns;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.GetMeasurementsRequest;
import dev.plateau.ran.v1.GetMeasurementsResponse;
import dev.plateau.ran.v1.Samples;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** One answer to GetMeasurements: its cell table, and a summary of its samples, whose form is checked as they come. */
final class FetchedPeriod {
    /** A level from 0 dBm up is a lost minus sign or a 3GPP index. */
    private static final double IMPOSSIBLE_RSRP_DBM = 0;

    final List<CellMeasurement> table = new ArrayList<>();
    final BitSet servingCells = new BitSet();
    long samples;
    long links;
    long levelSumCentiDbm;

    private long[] lastSampleOfCell = {};
    private boolean hasDemand;

    FetchedPeriod(Subject subject, GetMeasurementsRequest.Builder request) {
        Subject.drain(() -> subject.stub().getMeasurements(request.build()), this::take);
    }

    private void take(GetMeasurementsResponse response) {
        if (response.hasCells()) {
            require(samples == 0, "a chunk of cells came after a chunk of samples");
            table.addAll(response.getCells().getCellsList());
        } else if (response.hasSamples()) {
            take(columns(response.getSamples()));
        }
    }

    private SampleColumns columns(Samples chunk) {
        try {
            return SampleColumns.of(chunk, table.size());
        } catch (IllegalArgumentException e) {
            throw new Judgement(Finding.Verdict.FAIL, String.valueOf(e.getMessage()));
        }
    }

    private void take(SampleColumns chunk) {
        if (samples == 0) {
            lastSampleOfCell = new long[table.size()];
            hasDemand = chunk.hasDemand();
        }
        require(chunk.sampleCount() == 0 || chunk.hasDemand() == hasDemand, "only some chunks have demand_kbps");
        for (int sample = 0; sample < chunk.sampleCount(); sample++) {
            samples++;
            servingCells.set(chunk.cell(chunk.firstLink(sample)));
            for (int link = chunk.firstLink(sample); link < chunk.firstLink(sample + 1); link++) {
                require(lastSampleOfCell[chunk.cell(link)] != samples, "a sample names a cell twice");
                require(chunk.rsrpDbm(link) < IMPOSSIBLE_RSRP_DBM, "an RSRP is not below 0 dBm");
                lastSampleOfCell[chunk.cell(link)] = samples;
                levelSumCentiDbm += chunk.rsrpCentiDbm(link);
            }
        }
        links += chunk.linkCount();
    }
}
