package dev.plateau.exports.format;

import dev.plateau.casefile.PlaceColumns;
import dev.plateau.casefile.ReportPlace;
import dev.plateau.casefile.Rsrp;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.casefile.table.TimeColumn;
import dev.plateau.casefile.table.Times;
import dev.plateau.exports.heading.Layout;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads samples from CSV in the two layouts of a case: a row for each sample, or a row for each link. */
final class ReportTable {
    static final List<String> HEADINGS =
            List.of("sample", "sample_id", "rsrp_dbm", "rsrp", "serving", "serving_cell", "serving_rsrp_dbm");

    /** Rows of one sample may lie apart, by up to this many other links. */
    private static final int MAX_OPEN_LINKS = 500_000;

    private static final int MAX_NEIGHBOURS = 1024;

    private final Table table;
    private final Contents contents;
    private final TimeColumn time;
    private final int demand;
    private final int event;
    private final PlaceColumns place;

    private record LinkColumns(int cell, int arfcn, int pci, int level) {}

    /** A sample whose rows are still being read. */
    private static final class Open {
        private final List<Report.Level> levels = new ArrayList<>();
        private int serving = -1;
        private double demandKbps = Double.NaN;
        private ReportPlace place = ReportPlace.UNKNOWN;
        private Optional<Instant> time = Optional.empty();
    }

    ReportTable(Table table, ExportReader reader, Contents contents) {
        this.table = table;
        this.contents = contents;
        Layout layout = reader.headings().counters();
        RowTimes starts = RowTimes.start(table, layout);
        Times times = starts.exists() ? new TablePreview(table, reader.times(), starts).times() : reader.times();
        this.time = starts.reader(times);
        this.event = table.has("event_type") ? table.find("event_type") : Table.ABSENT;
        this.place = new PlaceColumns(table);
        this.demand = table.find("demand_kbps");
    }

    static boolean fits(Table table) {
        return Stream.of("sample", "sample_id", "rsrp_dbm", "serving_cell", "serving_rsrp_dbm")
                .anyMatch(table::has);
    }

    static boolean tellsSamplesApart(Table table) {
        return Stream.of("sample", "sample_id", "serving_cell", "serving_cell_name")
                .anyMatch(table::has);
    }

    void read() {
        boolean wide = table.has("serving_rsrp_dbm")
                || table.has("serving_rsrp")
                || (table.has("serving_cell") && !table.has("cell"));
        if (wide) {
            readSamples();
        } else {
            readLinks();
        }
        // A misspelt "serving" or "demand_kbps" would otherwise change the meaning without a word.
        table.noteTypos(note -> contents.skipped(InputFinding.MISSPELT_COLUMN, note));
    }

    private void readSamples() {
        int name = table.find("sample", "sample_id");
        LinkColumns serving = new LinkColumns(
                table.require("serving_cell", "serving_cell_name"),
                arfcnColumn("serving_"),
                Table.ABSENT,
                table.require("serving_rsrp_dbm", "serving_rsrp"));
        List<LinkColumns> neighbours = new ArrayList<>();
        for (int n = 1; n <= Math.min(table.header().size(), MAX_NEIGHBOURS); n++) {
            String prefix = "n" + n + "_";
            if (Stream.of("cell", "cell_name", "pci", "rsrp_dbm", "rsrp")
                    .anyMatch(column -> table.has(prefix + column))) {
                neighbours.add(columns(prefix));
            }
        }
        long count = 0;
        for (Row row = table.rows(); row.next(); ) {
            if (row.isTotals()) {
                continue;
            }
            Open sample = new Open();
            sample.serving = 0;
            sample.levels.add(level(row, serving));
            for (LinkColumns neighbour : neighbours) {
                if (!row.isMissing(neighbour.cell()) || !row.isMissing(neighbour.pci())) {
                    sample.levels.add(level(row, neighbour));
                }
            }
            if (readTimeAndDemand(row, sample)) {
                close(++count + " " + row.text(name), sample);
            }
        }
    }

    private void readLinks() {
        int name = table.require("sample", "sample_id");
        int serving = table.find("serving", "is_serving");
        int servingCell =
                serving == Table.ABSENT && table.has("serving_cell") ? table.find("serving_cell") : Table.ABSENT;
        boolean marked = serving != Table.ABSENT || servingCell != Table.ABSENT;
        table.require("cell", "cell_name");
        LinkColumns link = columns("");
        Map<String, Open> open = new LinkedHashMap<>();
        int openLinks = 0;
        for (Row row = table.rows(); row.next(); ) {
            Open sample = open.computeIfAbsent(row.requiredText(name), key -> new Open());
            if (row.isEmpty(servingCell)
                    ? row.flag(serving)
                    : row.text(servingCell).equals(row.text(link.cell()))) {
                if (sample.serving >= 0) {
                    throw row.error("sample " + Spelling.quote(row.text(name)) + " has a second serving cell");
                }
                sample.serving = sample.levels.size();
            }
            if (sample.levels.size() > MAX_NEIGHBOURS) {
                throw row.error("one sample has over " + MAX_NEIGHBOURS + " neighbours");
            }
            if (readTimeAndDemand(row, sample)) {
                sample.levels.add(level(row, link));
            } else {
                sample.serving = -1;
            }
            if (++openLinks > MAX_OPEN_LINKS) {
                Map.Entry<String, Open> oldest = open.entrySet().iterator().next();
                openLinks -= Math.max(1, oldest.getValue().levels.size());
                closeLinks(oldest.getKey(), oldest.getValue(), marked);
                open.remove(oldest.getKey());
            }
        }
        open.forEach((key, sample) -> closeLinks(key, sample, marked));
    }

    private LinkColumns columns(String prefix) {
        int level = table.require(prefix + "rsrp_dbm", prefix + "rsrp");
        int cell = table.find(prefix + "cell", prefix + "cell_name");
        int pci = table.find(prefix + "pci");
        if (cell == Table.ABSENT && pci == Table.ABSENT) {
            throw table.missing(prefix + "cell", prefix + "pci");
        }
        return new LinkColumns(cell, arfcnColumn(prefix), pci, level);
    }

    private int arfcnColumn(String prefix) {
        return Stream.of(prefix + "arfcn", prefix + "earfcn")
                .filter(table::has)
                .mapToInt(table::find)
                .findFirst()
                .orElse(Table.ABSENT);
    }

    /** Without a serving column, the strongest cell serves. */
    private void closeLinks(String name, Open sample, boolean marked) {
        if (!marked) {
            sample.serving = IntStream.range(0, sample.levels.size())
                    .filter(n -> !Double.isNaN(sample.levels.get(n).rsrpDbm()))
                    .boxed()
                    .max(Comparator.comparingDouble(n -> sample.levels.get(n).rsrpDbm()))
                    .orElse(-1);
        }
        if (sample.serving < 0) {
            contents.skipped(InputFinding.NO_SERVING_LEVEL, "sample " + name);
        } else {
            close(name, sample);
        }
    }

    private void close(String tag, Open sample) {
        Report.Level serving = sample.levels.remove(sample.serving);
        contents.report(new Report("", tag, sample.time, sample.demandKbps, sample.place, serving, sample.levels));
    }

    /** False if the row's time is ambiguous, or an event triggered it. */
    private boolean readTimeAndDemand(Row row, Open sample) {
        if (Report.isEvent(row.text(event))) {
            contents.skipped(InputFinding.EVENT_REPORT, row.text(event));
            return false;
        }
        if (!row.isMissing(demand)) {
            if (row.number(demand) < 0 || row.number(demand) > Float.MAX_VALUE) {
                throw row.error(row.columnName(demand) + " is negative or absurdly large");
            }
            // Some tools put 0 on the neighbours' rows.
            sample.demandKbps = sample.demandKbps > row.number(demand) ? sample.demandKbps : row.number(demand);
        }
        if (place.exist()) {
            sample.place = sample.place.or(unlessBad(row, place::advance)).or(unlessBad(row, place::position));
        }
        if (time.text(row).isEmpty()) {
            return true;
        }
        sample.time = time.read(row);
        if (sample.time.isEmpty()) {
            contents.skipped(InputFinding.DOUBTFUL_TIME, time.text(row));
        }
        return sample.time.isPresent();
    }

    private ReportPlace unlessBad(Row row, Function<Row, ReportPlace> reader) {
        try {
            return reader.apply(row);
        } catch (BadInputException e) {
            contents.skipped(InputFinding.BAD_PLACE, String.valueOf(e.getMessage()));
            return ReportPlace.UNKNOWN;
        }
    }

    private Report.Level level(Row row, LinkColumns columns) {
        double rsrpDbm = Rsrp.readDbm(row, columns.level());
        if (Double.isNaN(rsrpDbm)) {
            contents.skipped(InputFinding.MISSING_LEVEL, row.text(columns.level()));
        }
        int pci = row.isMissing(columns.pci()) ? Report.UNKNOWN : row.wholeNumber(columns.pci());
        return new Report.Level(
                row.isMissing(columns.cell()) ? "" : row.text(columns.cell()),
                row.isMissing(columns.arfcn()) ? Report.UNKNOWN : row.wholeNumber(columns.arfcn()),
                pci,
                rsrpDbm);
    }
}
