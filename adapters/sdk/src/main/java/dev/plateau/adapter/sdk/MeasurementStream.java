package dev.plateau.adapter.sdk;

import dev.plateau.proto.SamplePacker;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.CellMeasurements;
import dev.plateau.ran.v1.GetMeasurementsRequest;
import dev.plateau.ran.v1.GetMeasurementsResponse;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Sends one period: its cell table, then the samples that were asked for. */
final class MeasurementStream {
    private MeasurementStream() {}

    static void send(Measurements measurements, GetMeasurementsRequest request, Replies<GetMeasurementsResponse> out)
            throws IOException {
        List<CellMeasurement> table = checked(measurements.cells());
        out.sendInChunks(
                table,
                cells -> GetMeasurementsResponse.newBuilder()
                        .setCells(CellMeasurements.newBuilder().addAllCells(cells))
                        .build());
        if (request.getOmitSamples()) {
            return;
        }
        BitSet unwanted = unwanted(table, Set.copyOf(request.getServingCellIdsList()));
        SamplePacker packer = new SamplePacker(
                table.size(),
                chunk -> out.send(
                        GetMeasurementsResponse.newBuilder().setSamples(chunk).build()));
        measurements.samples(new SampleSink() {
            @Override
            public void add(double demandKbps, int[] cells, float[] rsrpDbm, int links) {
                add(demandKbps, cells, rsrpDbm, links, Double.NaN);
            }

            @Override
            public void add(double demandKbps, int[] cells, float[] rsrpDbm, int links, double timingAdvanceM) {
                try {
                    if (links < 1 || cells[0] < 0 || !unwanted.get(cells[0])) {
                        packer.add(demandKbps, cells, rsrpDbm, links, timingAdvanceM);
                    }
                } catch (IllegalArgumentException e) {
                    throw new ContractBreach(String.valueOf(e.getMessage()));
                }
            }
        });
        packer.flush();
    }

    private static List<CellMeasurement> checked(List<CellMeasurement> table) {
        Set<String> seen = new HashSet<>();
        for (CellMeasurement cell : table) {
            if (cell.getCellId().isEmpty() || !seen.add(cell.getCellId())) {
                throw new ContractBreach("the cell table has an empty or repeated id: \"" + cell.getCellId() + "\"");
            }
        }
        return table.stream().map(MissingValues::leftOut).toList();
    }

    private static BitSet unwanted(List<CellMeasurement> table, Set<String> servingCellIds) {
        BitSet unwanted = new BitSet();
        for (int cell = 0; cell < table.size() && !servingCellIds.isEmpty(); cell++) {
            unwanted.set(cell, !servingCellIds.contains(table.get(cell).getCellId()));
        }
        return unwanted;
    }
}
