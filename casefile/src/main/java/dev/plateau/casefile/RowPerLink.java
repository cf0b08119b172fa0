package dev.plateau.casefile;

import dev.plateau.casefile.table.Names;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Table;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The long form of {@code samples.csv}: a row for each link. */
final class RowPerLink {
    private static final int ROWS_PER_STEP = 32;
    private static final int ROWS_PER_PROGRESS = ROWS_PER_STEP << 11;

    private final Table table;
    private final int sample;
    private final int serving;
    private final int servingCell;
    private final int demand;
    private final LinkColumns link;
    private final OriginColumns origin;

    RowPerLink(Table table, CellIndex cells, @Nullable PeriodTable periods) {
        this.table = table;
        origin = new OriginColumns(table, periods);
        serving = table.find("serving", "is_serving");
        servingCell = serving == Table.ABSENT && table.has("serving_cell") ? table.find("serving_cell") : Table.ABSENT;
        demand = table.find("demand_kbps");
        sample = table.require("sample", "sample_id");
        link = LinkColumns.find(table, "", cells);
    }

    /** Reads rows in any order, holding them all in memory. {@link StreamedLinks} is the fast way for most files. */
    void readInAnyOrder(SampleCollector collector, LongConsumer progress) {
        Names samples = new Names();
        Links links = new Links();
        for (Row row = table.rows(); readSome(row, samples, links); ) {
            if (links.size % ROWS_PER_PROGRESS == 0) {
                progress.accept(row.line());
            }
        }
        assembleAll(links, samples.size(), collector);
    }

    /**
     * Adds the next few rows' links, each under the number that its sample has among the names; false after the last.
     * In such short steps the JIT compiles the whole row parser once, where one long loop would have it do so twice.
     */
    boolean readSome(Row row, Names samples, Links links) {
        for (int step = 0; step < ROWS_PER_STEP; step++) {
            if (!row.next()) {
                return false;
            }
            link.read(row, links, row.addTo(sample, samples), LinkColumns.demandKbps(row, demand), serves(row));
            origin.read(row, links);
        }
        return true;
    }

    void assembleAll(Links links, int sampleCount, SampleCollector collector) {
        links.sortBySample(sampleCount);
        SampleAssembler assembler = newAssembler(collector);
        SampleCollector.Part part = collector.newPart();
        for (int from = 0, to; from < links.size; from = to) {
            to = links.endOfSample(from);
            assembler.add(links, from, to, part);
        }
        part.batch().seal();
    }

    SampleAssembler newAssembler(SampleCollector collector) {
        return collector.newAssembler(serving == Table.ABSENT && servingCell == Table.ABSENT);
    }

    /** After reading. */
    Case.Levels levels() {
        return origin.levels(link);
    }

    private boolean serves(Row row) {
        return servingCell == Table.ABSENT
                ? row.flag(serving)
                : row.text(servingCell).equals(row.text(link.cell()));
    }
}
