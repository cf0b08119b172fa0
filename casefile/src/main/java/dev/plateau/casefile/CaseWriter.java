package dev.plateau.casefile;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.TableWriter;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.SampleVisitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;

/** Writes a network as a case, with a row for each link and path gains to a ten-thousandth of a decibel. */
public final class CaseWriter {
    private static final List<String> HEADER = List.of("sample", "cell", "gain_db", "serving", "demand_kbps");
    private static final List<String> PERIODS_HEADER = List.of("time", "cell", "traffic_kbps", "load");
    private static final int GAIN_DECIMALS = 4;
    private static final int TRAFFIC_DECIMALS = 1;

    private CaseWriter() {}

    /** Makes the folder if need be. Neither of its files is replaced until both are written. */
    public static void write(Network network, Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new BadInputException(folder, "cannot be written: " + BadInputException.reason(e));
        }
        try (TableWriter cells = CellsFile.draft(folder.resolve(CaseFolder.CELLS + ".csv"), network.cells(), Map.of());
                TableWriter samples = TableWriter.create(folder.resolve(CaseFolder.SAMPLES + ".csv"), HEADER)) {
            SampleRows rows = new SampleRows(network, samples);
            for (int cell = 0; cell < network.cellCount(); cell++) {
                network.forEachSample(cell, rows);
            }
            samples.commit();
            cells.commit();
        }
    }

    /** Writes the traffic and loads of periods into a case's folder. */
    public static void writePeriods(Periods periods, List<Cell> cells, Path folder) {
        boolean withLoads = periods.hasMeasuredLoads();
        List<String> header = PERIODS_HEADER.subList(0, PERIODS_HEADER.size() - (withLoads ? 0 : 1));
        try (TableWriter table = TableWriter.create(folder.resolve(CaseFolder.PERIODS + ".csv"), header)) {
            for (int period = 0; period < periods.count(); period++) {
                String time = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(periods.start(period));
                for (int cell = 0; cell < cells.size(); cell++) {
                    table.text(time)
                            .text(cells.get(cell).name())
                            .number(periods.trafficKbps(period, cell), TRAFFIC_DECIMALS);
                    if (withLoads) {
                        table.number(periods.measuredLoad(period, cell));
                    }
                    table.endRow();
                }
            }
            table.commit();
        }
    }

    private static final class SampleRows implements SampleVisitor {
        private final Network network;
        private final TableWriter table;
        private long sample;

        SampleRows(Network network, TableWriter table) {
            this.network = network;
            this.table = table;
        }

        @Override
        public void visit(double demandKbps, int[] cells, float[] gains, int count) {
            // Demand is kept in single precision: 732.6 should not come out as 732.5999755859375.
            double shortDemandKbps = Double.parseDouble(Float.toString((float) demandKbps));
            for (int link = 0; link < count; link++) {
                table.number(sample)
                        .text(network.cell(cells[link]).name())
                        .number(Decibels.fromLinear(gains[link]), GAIN_DECIMALS)
                        .number(link == 0 ? 1 : 0)
                        .number(link == 0 ? shortDemandKbps : Double.NaN)
                        .endRow();
            }
            sample++;
        }
    }
}
