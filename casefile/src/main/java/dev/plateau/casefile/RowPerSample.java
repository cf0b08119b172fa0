package dev.plateau.casefile;

import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The wide form of {@code samples.csv}, from drive tests and traces: a row holds a sample and all its neighbours. */
final class RowPerSample {
    private final LinkColumns serving;
    private final List<LinkColumns> neighbours = new ArrayList<>();
    private final int demand;
    private final OriginColumns origin;

    RowPerSample(Table table, CellIndex cells, @Nullable PeriodTable periods) {
        origin = new OriginColumns(table, periods);
        demand = table.find("demand_kbps");
        serving = LinkColumns.find(table, "serving_", cells);
        // Claimed first, so that a missing n1_cell is not blamed on a misspelt n2_cell.
        for (int number : neighbourNumbers(table)) {
            for (String column : List.of("_cell", "_rsrp_dbm", "_gain_db")) {
                if (table.has("n" + number + column)) {
                    table.find("n" + number + column);
                }
            }
        }
        for (int number : neighbourNumbers(table)) {
            neighbours.add(LinkColumns.find(table, "n" + number + "_", cells));
        }
    }

    /** Whether the table is in this form. A file with a row for each link may name the serving cell on each row too. */
    static boolean describes(Table table) {
        return !neighbourNumbers(table).isEmpty() || (table.has("serving_cell") && !table.has("cell"));
    }

    /** After reading. */
    Case.Levels levels() {
        return origin.levels(serving);
    }

    void read(SampleCollector collector, Row row) {
        SampleAssembler assembler = collector.newAssembler(false);
        Links links = new Links();
        while (row.next()) {
            links.size = 0;
            serving.read(row, links, 0, LinkColumns.demandKbps(row, demand), true);
            origin.read(row, links);
            for (int neighbour = 0; neighbour < neighbours.size(); neighbour++) {
                neighbours.get(neighbour).read(row, links, 0, Float.NaN, false);
                links.clearLastOrigin();
            }
            assembler.add(links, 0, links.size, collector.part());
            collector.reached(row.line());
        }
    }

    private static TreeSet<Integer> neighbourNumbers(Table table) {
        Pattern column = Pattern.compile("n[ _.-]?(\\d{1,6})[ _.-]?(cell|rsrp|gain).*");
        TreeSet<Integer> numbers = new TreeSet<>();
        for (String name : table.header()) {
            Matcher matcher = column.matcher(name.toLowerCase(Locale.ROOT));
            if (matcher.matches()) {
                numbers.add(Integer.valueOf(matcher.group(1)));
            }
        }
        return numbers;
    }
}
