package dev.plateau.exports.network;

import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.exports.heading.Column;
import dev.plateau.exports.heading.Layout;
import dev.plateau.model.Decibels;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Translates a planner's site list, in megahertz and watts and under any headings, into the columns of a cell list. */
final class SiteTable {
    private static final int CELLS_PER_ENODEB = 256;
    private static final Pattern PORTS = Pattern.compile("(?i)(\\d{1,2})(?:\\.0+|\\h*(?:t|tx|x\\d+|t\\d+r|ports?))?");

    /** Fields that only change their heading. */
    private static final List<List<String>> RENAMED = List.of(
            List.of("cell", "cell"),
            List.of("pci", "pci"),
            List.of("eci", "eci"),
            List.of("lat", "lat"),
            List.of("lon", "lon"),
            List.of("azimuth", "azimuth_deg"));

    private final Table table;
    private final Layout layout;
    private final Map<String, String> mapping = new LinkedHashMap<>();
    private final Map<String, Function<Row, String>> columns = new LinkedHashMap<>();

    private final List<Integer> used = new ArrayList<>();

    SiteTable(Table table, Layout layout) {
        this.table = table;
        this.layout = layout;
    }

    static boolean fits(Table table, Layout layout) {
        return layout.has(table, "cell") && (layout.has(table, "power") || layout.has(table, "reference_power"));
    }

    /** By field, the heading that gave it. */
    Map<String, String> mapping() {
        return mapping;
    }

    /** Columns that need no translation are kept as they are. */
    Table translated() {
        if (!layout.has(table, "cell")) {
            throw layout.missing(table, "cell", "cell");
        }
        boolean inOwnTerms = Stream.of("prbs", "prb_bandwidth_khz", "power_dbm").allMatch(table::has);
        for (List<String> names : RENAMED) {
            Column column = inOwnTerms && !names.get(0).equals("cell") ? chosen(names.get(0)) : find(names.get(0));
            if (column.exists()) {
                columns.put(names.get(1), row -> row.text(column.index()));
            }
        }
        if (!inOwnTerms) {
            Column arfcn = find("arfcn");
            addCarrier(arfcn);
            addPower(addBlocks(arfcn));
            addIdentity();
        }
        table.codePage().ifPresent(page -> mapping.put("encoding", page.name()));
        List<Integer> replaced =
                columns.keySet().stream().filter(table::has).map(table::find).toList();
        List<Integer> kept = IntStream.range(0, table.header().size())
                .filter(column -> !replaced.contains(column) && !used.contains(column))
                .boxed()
                .toList();
        int name = layout.find(table, "cell").index();
        List<String> header = new ArrayList<>(columns.keySet());
        kept.stream().map(table.header()::get).forEach(header::add);
        return table.rewritten(
                header,
                row -> !inOwnTerms && isRemark(row, name)
                        ? List.of()
                        : Stream.concat(
                                        columns.values().stream().map(column -> column.apply(row)),
                                        kept.stream().map(row::text))
                                .toList());
    }

    /** A row of totals or of units. */
    private boolean isRemark(Row row, int name) {
        return row.isTotals()
                || (row.isMissing(name) && used.stream().map(row::text).noneMatch(text -> text.matches(".*\\d.*")));
    }

    /** Cells interfere only within a carrier, so whatever tells frequencies apart must name one. */
    private void addCarrier(Column arfcn) {
        if (arfcn.exists()) {
            columns.put(
                    "arfcn",
                    row -> row.isMissing(arfcn.index()) ? "" : Integer.toString(row.wholeNumber(arfcn.index())));
        } else if (!table.has("carrier")) {
            Column frequency = find("frequency");
            Column carrier = frequency.exists() ? frequency : find("band");
            columns.put("carrier", row -> row.text(carrier.index()));
        }
    }

    private Function<Row, Spectrum.Blocks> addBlocks(Column arfcn) {
        Column prbs = find("prbs");
        Column bandwidth = prbs.exists() ? layout.absent("bandwidth") : find("bandwidth");
        if (!prbs.exists() && !bandwidth.exists()) {
            throw layout.missing(table, "bandwidth", "prbs", "bandwidth (MHz)");
        }
        Column spacing = find("spacing");
        Column technology = find("technology");
        int blockKhz = table.has("prb_bandwidth_khz") ? table.find("prb_bandwidth_khz") : Table.ABSENT;
        Function<Row, Spectrum.Blocks> blocks = row -> {
            Spectrum channel = new Spectrum(
                    row.text(technology.index()),
                    row.optionalNumber(arfcn.index()).orElse(Double.NaN),
                    spacing.value(row, 0));
            try {
                return prbs.exists()
                        ? channel.ofBlocks(row.wholeNumber(prbs.index()))
                        : channel.ofMegahertz(megahertz(row, bandwidth));
            } catch (IllegalArgumentException e) {
                throw row.error(String.valueOf(e.getMessage()));
            }
        };
        columns.put("technology", row -> blocks.apply(row).technology().name());
        columns.put("prbs", row -> Integer.toString(blocks.apply(row).count()));
        columns.put(
                "prb_bandwidth_khz",
                row -> row.isMissing(blockKhz)
                        ? Integer.toString(blocks.apply(row).widthKhz())
                        : row.text(blockKhz));
        return blocks;
    }

    /** Ericsson's lists give kilohertz with no unit, and no channel is a thousand megahertz wide. */
    private static double megahertz(Row row, Column bandwidth) {
        if (row.isMissing(bandwidth.index())) {
            throw row.error(bandwidth + " is empty");
        }
        double value = bandwidth.value(row, 0);
        return value >= 1000 && bandwidth.unit().isEmpty() ? value / 1000 : value;
    }

    /**
     * The cell's power is the reference signal's on one element, times the elements and the ports, plus p-a. Where the
     * list gives both powers, they settle p-a.
     */
    private void addPower(Function<Row, Spectrum.Blocks> blocks) {
        Column power = find("power");
        Column reference = find("reference_power");
        if (!power.exists() && !reference.exists()) {
            throw layout.missing(table, "power", "power_dbm", "Tx power (W)", "reference signal power");
        }
        Column ports = find("ports");
        int dataOverReference = table.has("data_offset_db")
                ? table.find("data_offset_db")
                : find("p_a").index();
        if (!power.exists() && !ports.exists()) {
            mapping.put("ports", "none, so 1 is assumed");
        }
        Function<Row, Double> signalDbm = row -> reference.value(row, 0)
                + Decibels.fromLinear(portsIn(row, ports))
                - Decibels.referenceSignalDbm(0, blocks.apply(row).count());
        Function<Row, Double> offsetDb = row -> row.isMissing(power.index()) || row.isMissing(reference.index())
                ? row.optionalNumber(dataOverReference).orElse(0)
                : power.value(row, 0) - signalDbm.apply(row);
        columns.put("power_dbm", row -> {
            double dbm =
                    row.isMissing(power.index()) ? signalDbm.apply(row) + offsetDb.apply(row) : power.value(row, 0);
            if (!Double.isFinite(dbm)) {
                throw row.error((power.exists() ? power : reference) + " is empty, or is no power");
            }
            return decibels(dbm);
        });
        columns.put("ports", row -> Integer.toString(portsIn(row, ports)));
        if (!table.has("data_offset_db")) {
            columns.put("data_offset_db", row -> decibels(offsetDb.apply(row)));
        }
    }

    private static int portsIn(Row row, Column ports) {
        if (row.isMissing(ports.index())) {
            return 1;
        }
        Matcher count = PORTS.matcher(row.text(ports.index()));
        if (!count.matches() || Integer.parseInt(count.group(1)) == 0) {
            throw row.error(ports + " is " + Spelling.quote(row.text(ports.index())) + "; write 2, or 2T2R");
        }
        return Integer.parseInt(count.group(1));
    }

    /** An LTE cell's identity is its eNodeB's, followed by eight bits of its own. */
    private void addIdentity() {
        if (columns.containsKey("eci") || !layout.has(table, "enodeb_id") || !layout.has(table, "cell_id")) {
            return;
        }
        int node = find("enodeb_id").index();
        int cell = find("cell_id").index();
        columns.put("eci", row -> {
            boolean numbers =
                    row.text(node).matches("\\d{1,7}") && row.text(cell).matches("\\d{1,3}");
            return numbers && row.wholeNumber(cell) < CELLS_PER_ENODEB
                    ? Long.toString((long) row.wholeNumber(node) * CELLS_PER_ENODEB + row.wholeNumber(cell))
                    : "";
        });
    }

    private Column find(String field) {
        return noted(field, layout.find(table, field));
    }

    private Column chosen(String field) {
        return noted(field, layout.chosen(table, field).orElse(layout.absent(field)));
    }

    private Column noted(String field, Column column) {
        if (column.exists()) {
            mapping.put(field, column.toString());
            used.add(column.index());
        }
        return column;
    }

    /** To a hundredth, so that 39.81 W is 46 dBm. Two decimals can never be taken for thousands. */
    private static String decibels(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }
}
