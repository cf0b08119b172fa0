package dev.plateau.exports.network;

import dev.plateau.casefile.RelationsFile;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.exports.heading.Column;
import dev.plateau.exports.heading.Heading;
import dev.plateau.exports.heading.Layout;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One table of a planner's list, under any headings and in any units, read into rows of Plateau's fields. */
final class SiteSheet {
    private static final List<String> TEXTS = List.of(
            "cell",
            "site",
            "sector",
            "technology",
            "band",
            "eci",
            "enodeb_id",
            "cell_id",
            "local_cell_id",
            "antenna",
            "radio",
            "pattern");

    /** A wrong value of one of these makes the cell's model wrong. Any other is only left out. */
    private static final List<String> ESSENTIAL =
            List.of("arfcn", "prbs", "bandwidth", "spacing", "reference_power", "power", "ports", "p_a", "data_offset");

    private static final List<String> OPTIONAL = List.of("frequency", "pci", "lat", "lon", "azimuth");
    private static final List<String> ANTENNA = List.of("height", "tilt", "mechanical_tilt", "electrical_tilt");

    /** Without one of these a plan has a lever fewer, so a doubt about it costs only the value. */
    static final List<String> DISPENSABLE = Stream.concat(
                    ANTENNA.stream(),
                    Stream.of("min_tilt", "max_tilt", "beamwidth", "priority", "threshold", "sleep_power"))
            .toList();

    /** A case's own headings count only to the letter: a planner's "Tilt (deg)" or "Beamwidth (deg)" means another thing. */
    private static final Map<String, String> OWN_HEADINGS =
            Map.of("electrical_tilt", "tilt_deg", "beamwidth", "beamwidth_deg");

    /** By field, one that makes it needless, and comes before it in the lists above. */
    private static final Map<String, String> OVERRULED_BY = Map.of("bandwidth", "prbs", "frequency", "arfcn");

    private static final Pattern HEXADECIMAL = Pattern.compile("(?i)0x.*|\\p{XDigit}*[a-f]\\p{XDigit}*");

    /** In memory, without rows of units or totals. */
    final Table table;

    final List<SiteRow> rows = new ArrayList<>();

    /** The headings of the columns that are no field, by their letters. */
    final Map<String, String> otherHeadings = new LinkedHashMap<>();

    private final Map<String, Column> columns = new LinkedHashMap<>();
    private final Map<String, Integer> others = new HashMap<>();
    private final Optional<Charset> encoding;

    /** {@code blemishes} hears of each value that is left out. A column about antennas that cannot be read is one too, unless {@code needsAntennas}. */
    SiteSheet(Table source, Layout layout, boolean needsAntennas, Consumer<String> blemishes) {
        Map<Integer, String> units = new HashMap<>();
        table = source.rewritten(
                source.header(), row -> fieldsOf(row, source.header().size(), units));
        encoding = source.codePage();
        for (String field : Stream.of(TEXTS, ESSENTIAL, OPTIONAL, DISPENSABLE)
                .flatMap(List::stream)
                .toList()) {
            try {
                find(field, layout, units);
            } catch (BadInputException e) {
                if (!DISPENSABLE.contains(field) || (needsAntennas && ANTENNA.contains(field))) {
                    throw e;
                }
                blemishes.accept(String.valueOf(e.getMessage()));
            }
        }
        List<String> header = table.header();
        for (int index = 0; index < header.size(); index++) {
            int at = index;
            if (columns.values().stream().noneMatch(column -> column.index() == at)) {
                otherHeadings.putIfAbsent(Heading.letters(header.get(index)), header.get(index));
                others.putIfAbsent(Heading.letters(header.get(index)), index);
            }
        }
        for (Row row = table.rows(); row.next(); ) {
            rows.add(read(row, blemishes));
        }
        boolean hexadecimal = rows.stream()
                .anyMatch(row -> HEXADECIMAL.matcher(row.text("eci")).matches());
        rows.forEach(row -> CellIdentity.of(row, hexadecimal, blemishes)
                .ifPresentOrElse(identity -> row.texts.put("eci", identity), () -> row.texts.remove("eci")));
        name();
        settleTilt();
    }

    /** Whether a table tells of cells or their sites, and what a list is read for. */
    static boolean fits(Table table, Layout layout) {
        return Stream.of("cell", "eci", "local_cell_id", "site", "enodeb_id")
                        .anyMatch(field -> layout.has(table, field))
                && Stream.of(
                                "power",
                                "reference_power",
                                "bandwidth",
                                "prbs",
                                "ports",
                                "lat",
                                "azimuth",
                                "electrical_tilt")
                        .anyMatch(field -> layout.has(table, field))
                && !RelationsFile.fits(table, false);
    }

    Set<String> fields() {
        return columns.keySet();
    }

    /** By field, the heading that gave it. */
    Map<String, String> mapping() {
        Map<String, String> mapping = new LinkedHashMap<>();
        columns.forEach((field, column) -> mapping.put(field, column.toString()));
        encoding.ifPresent(page -> mapping.put("encoding", page.name()));
        return mapping;
    }

    /** A row of totals has no fields, and nor has a first one without a digit, which holds units. */
    private static List<String> fieldsOf(Row row, int count, Map<Integer, String> units) {
        List<String> fields = IntStream.range(0, count).mapToObj(row::text).toList();
        boolean holdsUnits =
                units.isEmpty() && fields.stream().noneMatch(text -> text.matches("(?s)(?!0\\.1\\p{L}).*\\d.*"));
        IntStream.range(0, holdsUnits ? count : 1)
                .forEach(column -> units.putIfAbsent(
                        column, holdsUnits ? fields.get(column).replaceAll("[\\[\\]()]", "") : ""));
        return holdsUnits || row.isTotals() ? List.of() : fields;
    }

    private void find(String field, Layout layout, Map<Integer, String> units) {
        Column column = columns.containsKey(OVERRULED_BY.get(field)) ? layout.absent(field) : layout.find(table, field);
        int own = OWN_HEADINGS.containsKey(field) ? table.header().indexOf(OWN_HEADINGS.get(field)) : Table.ABSENT;
        if (!column.exists() && own >= 0 && layout.chosen(table, field).isEmpty()) {
            column = layout.as(field, table, own, "deg");
        }
        if (column.exists() && (field.equals("cell") || holdsAnything(column))) {
            int index = column.index();
            if (field.equals("electrical_tilt")) {
                // One column cannot be the whole tilt as well.
                columns.computeIfPresent("tilt", (name, whole) -> whole.index() == index ? null : whole);
            }
            Column stated = column.unit().isEmpty() && units.containsKey(index)
                    ? column.withUnit(units.getOrDefault(index, ""))
                    : column;
            columns.put(
                    field,
                    TEXTS.contains(field) ? column : (stated.hasUnit() ? stated : column).inUnitOfItsValues(table));
        }
    }

    private boolean holdsAnything(Column column) {
        try (Table again = table.again()) {
            for (Row row = again.rows(); row.next(); ) {
                if (!row.isMissing(column.index())) {
                    return true;
                }
            }
        }
        return false;
    }

    private SiteRow read(Row row, Consumer<String> blemishes) {
        SiteRow site = new SiteRow(table.file(), row.line());
        others.forEach((key, column) -> {
            if (!row.isEmpty(column)) {
                site.others.put(key, row.text(column));
            }
        });
        columns.forEach((field, column) -> {
            if (field.equals("cell") ? row.isEmpty(column.index()) : row.isMissing(column.index())) {
                return;
            } else if (TEXTS.contains(field)) {
                site.texts.put(field, row.text(column.index()));
                return;
            }
            try {
                site.numbers.put(field, number(row, field, column));
            } catch (BadInputException e) {
                if (ESSENTIAL.contains(field) && !(field.equals("power") && site.has("reference_power"))) {
                    site.fault = site.fault.or(() -> Optional.of(e));
                } else {
                    blemishes.accept(String.valueOf(e.getMessage()));
                    if (field.equals("frequency")) {
                        // It still tells carriers apart.
                        site.texts.putIfAbsent("band", row.text(column.index()));
                    }
                }
            }
        });
        // The name is relative to this list, which need not be the one that the cell came from.
        site.patternNamedIn = site.has("pattern") ? Optional.of(table.file()) : Optional.empty();
        // Layers are numbered too, but not as bands are.
        Column band = columns.get("band");
        double bandMhz = Spectrum.megahertzOfBand(site.text("band"));
        if (band != null
                && bandMhz > 0
                && !(site.text("band").matches("\\d\\d?") && band.toString().matches("(?is).*layer.*"))) {
            site.numbers.put("band_frequency", bandMhz);
        }
        // No LTE channel is 25 MHz wide or more, so such a bandwidth without a unit counts resource blocks.
        Column bandwidth = columns.get("bandwidth");
        if (bandwidth != null
                && bandwidth.unit().isEmpty()
                && Spectrum.of(site).isLteBlockCount(site.number("bandwidth"))) {
            site.numbers.put("prbs", site.numbers.remove("bandwidth"));
        }
        return site;
    }

    private static double number(Row row, String field, Column column) {
        double value = column.plausibleValue(row);
        if (value != Math.rint(value)
                && List.of("arfcn", "prbs", "ports", "pci").contains(field)) {
            throw row.error(
                    column + " is " + Spelling.quote(row.text(column.index())) + ", where a whole number is needed");
        }
        // To a hundredth, so that 39.81 W is 46 dBm.
        return field.equals("power") && !column.unit().equalsIgnoreCase("dBm")
                ? Math.round(100 * value) / 100.0
                : value;
    }

    /** A plain "Tilt" that is mostly under the electrical tilt beside it cannot be their sum, so it is the mechanical one. */
    private void settleTilt() {
        long under = rows.stream()
                .filter(row -> row.number("tilt") < row.number("electrical_tilt"))
                .count();
        if (2 * under > rows.size() && !columns.containsKey("mechanical_tilt")) {
            columns.put("mechanical_tilt", columns.remove("tilt"));
            rows.stream()
                    .filter(row -> row.has("tilt"))
                    .forEach(row -> row.numbers.put("mechanical_tilt", row.numbers.remove("tilt")));
        }
    }

    /** Where names are missing, or mostly shared as a site's name or a cell's number are, identities stand for them. */
    private void name() {
        long names = rows.stream().map(row -> row.text("cell")).distinct().count();
        long identities = rows.stream()
                .map(row -> row.text("cell") + "\n" + CellIdentity.label(row))
                .distinct()
                .count();
        boolean shared = 4 * names <= 3 * identities
                && rows.stream().map(CellIdentity::label).distinct().count() == identities;
        for (SiteRow row : rows) {
            String label = CellIdentity.label(row);
            row.name = (shared || !row.has("cell")) && !label.isEmpty() ? label : row.text("cell");
            row.texts.remove("cell");
        }
    }
}
