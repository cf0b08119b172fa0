package dev.plateau.sim.export;

import dev.plateau.adapter.sdk.Measurements;
import dev.plateau.adapter.sdk.SampleSink;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a period's samples as MRO XML: levels as RSRP indices, and neighbours by ARFCN and PCI alone. */
final class ReportFile implements SampleSink {
    /** An RRC measurement report has room for this many. */
    private static final int MAX_NEIGHBOURS = 8;

    /** Index n means from n - 157 to n - 156 dBm (TS 38.133). */
    private static final int INDEX_OF_0_DBM = 157;

    private static final int TOP_INDEX = 126;
    private static final String COLUMNS = "MR.NRScArfcn MR.NRScPci MR.NRScSSRSRP MR.NRNcArfcn MR.NRNcPci MR.NRNcSSRSRP";

    private final Writer out;
    private final Instant start;
    private final List<ExportedCell> table;
    private long users;

    /** {@code table} follows the period's cell table. */
    ReportFile(Writer out, Instant start, List<ExportedCell> table) {
        this.out = out;
        this.start = start;
        this.table = table;
    }

    void write(Measurements measurements, Instant end) throws IOException {
        out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<bulkPmMrDataFile>\n");
        out.write("<fileHeader startTime=\"" + start + "\" endTime=\"" + end + "\"/>\n");
        out.write("<gNB><measurement><smr>" + COLUMNS + "</smr>\n");
        try {
            measurements.samples(this);
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
        out.write("</measurement></gNB>\n</bulkPmMrDataFile>\n");
    }

    @Override
    public void add(double demandKbps, int[] cells, float[] rsrpDbm, int links) {
        String serving = "<v>" + level(cells[0], rsrpDbm[0]);
        String rows = IntStream.range(1, links)
                .boxed()
                .sorted(Comparator.comparingDouble(link -> -rsrpDbm[link]))
                .limit(MAX_NEIGHBOURS)
                .map(link -> serving + " " + level(cells[link], rsrpDbm[link]) + "</v>")
                .collect(Collectors.joining());
        try {
            out.write(
                    "<object id=\"" + table.get(cells[0]).identity() + "\" AMFUENGAPID=\"" + ++users + "\" TimeStamp=\""
                            + start + "\">" + (rows.isEmpty() ? serving + " NIL NIL NIL</v>" : rows) + "</object>\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String level(int cell, float rsrpDbm) {
        int index = Math.max(0, Math.min(TOP_INDEX, (int) Math.floor(rsrpDbm) + INDEX_OF_0_DBM));
        return table.get(cell).arfcn() + " " + table.get(cell).pci() + " " + index;
    }
}
