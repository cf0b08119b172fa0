package dev.plateau.exports.network;

import dev.plateau.casefile.CellsFile;
import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Sheets;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.heading.Heading;
import dev.plateau.exports.heading.Headings;
import dev.plateau.exports.heading.Layout;
import dev.plateau.model.Cell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the operator's lists of cells: planners' site lists or a case's {@code cells.csv}, with the network's own names. */
public final class CellList {
    private static final List<String> EXPECTED = List.of("cell", "cell_name", "prbs", "prb_bandwidth_khz", "power_dbm");

    /** The columns that are read as they stand, by their letters. */
    private static final Set<String> OWN_COLUMNS = Stream.concat(
                    CellsFile.HEADER.stream(), Stream.of("dn", "cu_dn", "knob_dn", "node"))
            .map(Heading::letters)
            .collect(Collectors.toSet());

    private static final Pattern TECHNOLOGY = Pattern.compile("(?i)LTE|NR|[45]G");

    private final Layout layout;
    private final Listener listener;
    private final List<Assumption> assumptions;
    private final boolean withAntennas;
    private final ListedPatterns patterns;
    private final List<SiteSheet> sheets = new ArrayList<>();
    private final Map<String, SiteRow> claims = new HashMap<>();

    /** Hears how the lists were read. */
    public interface Listener {
        void note(String text);

        /** For each table, which heading gave each field, or what was assumed. */
        void mapped(String file, Map<String, String> headings);

        void leftOut(InputFinding why, String example);

        /** A cell is left out, unless this throws the fault. */
        void unusable(BadInputException fault);
    }

    private CellList(Layout layout, Listener listener, List<Assumption> assumptions, boolean withAntennas) {
        this.layout = layout;
        this.listener = listener;
        this.assumptions = assumptions;
        this.withAntennas = withAntennas;
        patterns = new ListedPatterns(blemish -> listener.leftOut(InputFinding.BAD_LIST_VALUE, blemish));
    }

    public static List<ListedCell> read(Path file, Consumer<String> notes) {
        return read(file, Headings.usual().sites(), notes, mapping -> {});
    }

    /** For cells that may be written to, of which none may be left out. {@code mappings} hears which heading gave each field. */
    public static List<ListedCell> read(
            Path file, Layout layout, Consumer<String> notes, Consumer<Map<String, String>> mappings) {
        return read(List.of(file), layout, List.of(), false, new Listener() {
            @Override
            public void note(String text) {
                notes.accept(text);
            }

            @Override
            public void mapped(String sheet, Map<String, String> headings) {
                mappings.accept(headings);
            }

            @Override
            public void leftOut(InputFinding why, String example) {
                if (why == InputFinding.BAD_LIST_VALUE) {
                    notes.accept(example + "; it counts as missing");
                }
            }

            @Override
            public void unusable(BadInputException fault) {
                throw fault;
            }
        });
    }

    /** Later lists {@linkplain SiteRows add cells or columns} to the first. With {@code withAntennas}, as for a prediction, a doubt about heights or tilts is a fault. */
    public static List<ListedCell> read(
            List<Path> files, Layout layout, List<Assumption> assumptions, boolean withAntennas, Listener listener) {
        CellList list = new CellList(layout, listener, assumptions, withAntennas);
        try {
            files.forEach(list::addSheets);
            return list.cells();
        } finally {
            list.sheets.forEach(sheet -> sheet.table.close());
        }
    }

    private void addSheets(Path file) {
        try (Sheets book = Sheets.open(file, EXPECTED, layout::knows)) {
            List<Table> tables = book.fitting(table -> SiteSheet.fits(table, layout));
            // A sheet of sites, or of parameters, adds to that of the cells wherever it stands.
            Comparator<SiteSheet> fullestFirst =
                    Comparator.comparing(sheet -> -sheet.fields().size());
            tables.stream()
                    .map(table -> new SiteSheet(
                            table,
                            layout,
                            withAntennas,
                            blemish -> listener.leftOut(InputFinding.BAD_LIST_VALUE, blemish)))
                    .sorted(fullestFirst)
                    .forEach(sheets::add);
        }
    }

    private List<ListedCell> cells() {
        SiteRows joined = new SiteRows(OWN_COLUMNS::contains, listener::leftOut);
        sheets.forEach(joined::add);
        Map<String, String> assumed = new Defaults(layout, sheets, assumptions, withAntennas).check();
        List<SiteRow> rows =
                joined.cellsBySheet().values().stream().flatMap(List::stream).toList();
        for (Assumption assumption : assumptions.stream()
                .sorted(Comparator.comparing(any -> any.band().isEmpty()))
                .toList()) {
            if (rows.stream().noneMatch(assumption::holdsFor)) {
                throw new IllegalArgumentException("no cell is on the band " + Spelling.quote(assumption.band())
                        + "; name it as the list does, or by its ARFCN");
            }
            rows.forEach(assumption::fill);
        }
        tellApart(rows, "antenna", CellList::mount);
        // Some lists call the technology "radio".
        rows.stream()
                .filter(row -> TECHNOLOGY.matcher(row.text("radio")).matches())
                .forEach(row -> row.texts.remove("radio"));
        // A stated maximum says that the cells do share it.
        tellApart(
                rows.stream()
                        .filter(row -> !row.others.containsKey("radiomaxdbm"))
                        .toList(),
                "radio",
                CellList::site);
        Map<SiteRow, List<String>> values = usable(rows);
        Set<String> names = values.keySet().stream().map(row -> row.name).collect(Collectors.toSet());
        List<ListedCell> listed = new ArrayList<>();
        joined.cellsBySheet().forEach((sheet, added) -> {
            List<SiteRow> kept = added.stream().filter(values::containsKey).toList();
            if (!kept.isEmpty()) {
                try (Table table = inOwnTerms(sheet, kept, values)) {
                    listed.addAll(read(table, kept, names));
                }
            }
            Map<String, String> mapping = sheet.mapping();
            if (sheet == sheets.get(0)) {
                assumed.forEach((field, value) ->
                        mapping.merge(field, value, (column, otherwise) -> column + "; else " + otherwise));
            }
            listener.mapped(sheet.table.file().toString(), mapping);
        });
        return listed;
    }

    /**
     * Lists give an antenna's or a radio's number on its mast, or its model. A name that is used in several places, as no one
     * thing can be, ties only the cells of one site that face the same way.
     */
    private static void tellApart(List<SiteRow> rows, String field, Function<SiteRow, String> place) {
        rows.stream()
                .filter(row -> row.has(field))
                .collect(Collectors.groupingBy(row -> row.text(field)))
                .forEach((name, named) -> {
                    if (named.stream().map(place).distinct().count() > 1) {
                        named.forEach(row -> row.texts.put(field, mount(row) + "/" + name));
                    }
                });
    }

    private static String site(SiteRow row) {
        return row.has("site") ? row.text("site") : row.number("lat") + " " + row.number("lon");
    }

    private static String mount(SiteRow row) {
        return site(row) + "/"
                + (row.has("azimuth") ? Long.toString(Math.round(row.number("azimuth"))) : row.text("sector"));
    }

    /** A few rows that describe no cell are left out. If half are such, the list as a whole is wrong. */
    private Map<SiteRow, List<String>> usable(List<SiteRow> rows) {
        Map<SiteRow, List<String>> values = new HashMap<>();
        List<BadInputException> faults = new ArrayList<>();
        for (SiteRow row : rows) {
            try {
                if (Spectrum.of(row).isOtherTechnology()) {
                    listener.leftOut(InputFinding.OTHER_TECHNOLOGY, row.name);
                } else {
                    List<String> cell = CellValues.of(row);
                    claim(row, "eci", "", row.text("eci"));
                    values.put(row, cell);
                }
            } catch (BadInputException e) {
                faults.add(e);
            }
        }
        if (faults.size() >= values.size()) {
            throw faults.isEmpty()
                    ? new BadInputException(sheets.get(0).table.file(), "there are no LTE or NR cells under the header")
                    : faults.get(0);
        }
        faults.forEach(listener::unusable);
        return values;
    }

    /** The sheet as a case's {@code cells.csv}, with its lines, and with the columns of all lists that are no field. */
    private Table inOwnTerms(SiteSheet sheet, List<SiteRow> rows, Map<SiteRow, List<String>> values) {
        Map<String, String> others = new LinkedHashMap<>();
        sheets.forEach(any -> any.otherHeadings.forEach(others::putIfAbsent));
        CellValues.HEADER.stream().map(Heading::letters).forEach(others::remove);
        Map<Long, List<String>> byLine = new HashMap<>();
        for (SiteRow row : rows) {
            Stream<String> rest = others.keySet().stream().map(key -> row.others.getOrDefault(key, ""));
            byLine.put(
                    row.line,
                    Stream.concat(values.getOrDefault(row, List.of()).stream(), rest)
                            .toList());
        }
        List<String> header = Stream.concat(CellValues.HEADER.stream(), others.values().stream())
                .toList();
        return sheet.table.rewritten(header, row -> byLine.getOrDefault(row.line(), List.of()));
    }

    private List<ListedCell> read(Table table, List<SiteRow> rows, Set<String> names) {
        int dn = table.find("dn");
        int cuDn = table.find("cu_dn");
        int knobDn = table.find("knob_dn");
        int node = table.find("node");
        int neighbours = table.find("neighbours", "neighbors");
        table.noteTypos(listener::note);
        List<Cell> cells;
        try (Table again = table.again()) {
            cells = CellsFile.read(again, listener::note);
        }
        List<ListedCell> listed = new ArrayList<>();
        for (Row row = table.rows(); row.next(); ) {
            SiteRow site = rows.get(listed.size());
            claim(site, "dn", "", nameIn(row, dn).toString());
            claim(site, "cu_dn", "", nameIn(row, cuDn).toString());
            claim(site, "knob_dn", row.text(node), nameIn(row, knobDn).toString());
            Cell cell = cells.get(listed.size());
            Optional<ListedPatterns.Found> pattern = patterns.of(site);
            listed.add(new ListedCell(
                    pattern.map(found -> found.on(cell)).orElse(cell),
                    Stream.of(nameIn(row, dn), nameIn(row, cuDn))
                            .filter(object -> !object.isEmpty())
                            .toList(),
                    nameIn(row, knobDn),
                    row.isMissing(node) ? "" : row.text(node),
                    site.text("eci"),
                    site.has("arfcn") ? OptionalInt.of((int) site.number("arfcn")) : OptionalInt.empty(),
                    row.isMissing(neighbours) ? List.of() : neighboursIn(row.text(neighbours), names),
                    CellIdentity.aliases(site),
                    CellValues.antenna(site),
                    pattern.map(ListedPatterns.Found::file)));
        }
        return listed;
    }

    /** Two cells with one knob would undo each other's changes, and two with one name would share their counters. */
    private void claim(SiteRow row, String column, String scope, String value) {
        SiteRow earlier = value.isEmpty() ? null : claims.putIfAbsent(column + "\n" + scope + "\n" + value, row);
        if (earlier != null) {
            throw row.error(column + " " + Spelling.quote(value) + " is already on line " + earlier.line);
        }
    }

    /** Bars always separate names. Commas and semicolons do unless they are part of a listed cell's name. */
    private static List<String> neighboursIn(String text, Set<String> cellNames) {
        return Stream.of(text.split("\\|"))
                .map(String::strip)
                .flatMap(part -> cellNames.contains(part) ? Stream.of(part) : Stream.of(part.split("[,;]")))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private static DistinguishedName nameIn(Row row, int column) {
        return DistinguishedName.parse(row.isMissing(column) ? "" : row.text(column));
    }
}
