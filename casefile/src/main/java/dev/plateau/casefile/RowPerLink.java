package dev.plateau.casefile;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Table;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The long form of {@code samples.csv}: a row for each link. */
final class RowPerLink {
    private final int sample;
    private final int serving;
    private final int servingCell;
    private final int demand;
    private final LinkColumns link;
    private final OriginColumns origin;

    RowPerLink(Table table, CellIndex cells, @Nullable PeriodTable periods) {
        origin = new OriginColumns(table, periods);
        serving = table.find("serving", "is_serving");
        servingCell = serving == Table.ABSENT && table.has("serving_cell") ? table.find("serving_cell") : Table.ABSENT;
        demand = table.find("demand_kbps");
        sample = table.require("sample", "sample_id");
        link = LinkColumns.find(table, "", cells);
    }

    /**
     * Reads without keeping the rows, on the bet that each sample's rows lie together, as they do in most files. Returns
     * false if the bet was lost; what the collector then holds is of no use.
     */
    boolean readTogether(SampleCollector collector, Row row) {
        SampleAssembler assembler = newAssembler(collector);
        FingerprintSet seen = new FingerprintSet();
        Links links = new Links();
        BadInputException fault = null;
        for (boolean more = row.next(); more; ) {
            String name = row.requiredText(sample);
            if (!seen.addNew(name)) {
                return false;
            }
            more = readSample(name, row, links);
            try {
                assembler.add(links, 0, links.size, collector.part());
                collector.reached(row.line());
            } catch (BadInputException e) {
                // A sample that lacks its serving row may yet have it further down.
                fault = fault == null ? e : fault;
            }
        }
        if (fault != null) {
            throw fault;
        }
        return true;
    }

    /** Reads rows in any order, holding them all in memory. */
    void readInAnyOrder(SampleCollector collector, Row row) {
        Map<String, Integer> numbers = new HashMap<>();
        Links links = new Links();
        while (row.next()) {
            read(row, links, numbers.computeIfAbsent(row.requiredText(sample), name -> numbers.size()));
            collector.reached(row.line());
        }
        links.sortBySample(numbers.size());
        SampleAssembler assembler = newAssembler(collector);
        for (int from = 0, to; from < links.size; from = to) {
            to = links.endOfSample(from);
            assembler.add(links, from, to, collector.part());
        }
    }

    /** After reading. */
    Case.Levels levels() {
        return origin.levels(link);
    }

    private void read(Row row, Links links, int number) {
        link.read(row, links, number, LinkColumns.demandKbps(row, demand), serves(row));
        origin.read(row, links);
    }

    /** Reads up to the first row of another sample; false if there is none. */
    private boolean readSample(String name, Row row, Links links) {
        char[] written = name.toCharArray();
        links.size = 0;
        do {
            read(row, links, 0);
            if (!row.next()) {
                return false;
            }
        } while (row.spells(sample, written) || row.text(sample).equals(name));
        return true;
    }

    private SampleAssembler newAssembler(SampleCollector collector) {
        return collector.newAssembler(serving == Table.ABSENT && servingCell == Table.ABSENT);
    }

    private boolean serves(Row row) {
        return servingCell == Table.ABSENT
                ? row.flag(serving)
                : row.text(servingCell).equals(row.text(link.cell()));
    }
}
