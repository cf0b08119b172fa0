package dev.plateau.casefile.table;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A table of delimited text or a workbook's sheet, read from top to bottom in constant memory.
 *
 * <p>Text may be gzipped or in an archive; in UTF-8, UTF-16 or a Windows code page; separated by commas, semicolons, tabs
 * or bars; with any line ends, title rows, empty rows and decimal commas. Column names match whatever their case, spaces
 * and punctuation. Every fault is a {@link BadInputException}.
 *
 * <pre>{@code
 * try (Table table = Table.open(file, List.of("cell", "power_dbm"))) {
 *     int cell = table.require("cell");
 *     int power = table.find("power_dbm");
 *     for (Row row = table.rows(); row.next(); ) {
 *         use(row.requiredText(cell), row.optionalNumber(power));
 *     }
 * }
 * }</pre>
 */
public final class Table implements AutoCloseable {
    /** The position of a column that the table lacks. Its fields read as empty. */
    public static final int ABSENT = -1;

    private final Path file;
    private final EncodedText text;
    private final Dialect dialect;
    private final Deque<Closeable> opened = new ArrayDeque<>();
    private final List<String> keys = new ArrayList<>();
    private final BitSet found = new BitSet();
    private final Set<String> missed = new LinkedHashSet<>();

    Table(Path file, EncodedText text, Dialect dialect) {
        this.file = file;
        this.text = text;
        this.dialect = dialect;
        for (String name : dialect.header()) {
            keys.add(Spelling.key(name));
        }
    }

    /**
     * Opens a file whose header names some of the expected columns. They serve only to tell it from title rows, and
     * from a workbook's other sheets.
     */
    public static Table open(Path file, Collection<String> expected) {
        return open(file, expected, heading -> false);
    }

    /** As above, where {@code isHeading} accepts further headings. */
    public static Table open(Path file, Collection<String> expected, Predicate<String> isHeading) {
        Sheets sheets = Sheets.open(file, expected, isHeading);
        try {
            Table table = sheets.sole();
            table.opened.addFirst(sheets);
            return table;
        } catch (RuntimeException e) {
            sheets.close();
            throw e;
        }
    }

    /** The same table, with a memory of its own of which columns were looked for. It must be closed before this one. */
    public Table again() {
        return new Table(file, text, dialect);
    }

    /** A copy in memory under other headings, whose rows keep their lines and their way of writing numbers. */
    public Table rewritten(List<String> header, Function<Row, List<String>> fields) {
        ByteArrayOutputStream copy = new ByteArrayOutputStream();
        try (NumberedRows rows = new NumberedRows(copy, dialect.separator())) {
            for (Row row = rows(); row.next(); ) {
                rows.write(row.line(), fields.apply(row));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        EncodedText copied =
                new EncodedText(() -> new ByteArrayInputStream(copy.toByteArray()), StandardCharsets.UTF_8);
        return new Table(file, copied, dialect.with(dialect.numbers(), header));
    }

    /** The code page that the text was taken to be in; empty for Unicode. */
    public Optional<Charset> codePage() {
        return text.codePage();
    }

    /** The file, and the sheet or member if it has several. */
    public Path file() {
        return file;
    }

    /** The column names, as written. */
    public List<String> header() {
        return List.copyOf(dialect.header());
    }

    public boolean has(String name) {
        return keys.contains(Spelling.key(name));
    }

    /** The position of the column with this name, or else with one of its other names, or {@link #ABSENT}. */
    public int find(String name, String... otherNames) {
        int column = positionOf(name);
        for (int other = 0; other < otherNames.length && column == ABSENT; other++) {
            column = positionOf(otherNames[other]);
        }
        if (column == ABSENT) {
            missed.add(name);
        } else {
            found.set(column);
        }
        return column;
    }

    /** As {@link #find}, but the column must be there. */
    public int require(String name, String... otherNames) {
        int column = find(name, otherNames);
        if (column == ABSENT) {
            throw missing(name);
        }
        return column;
    }

    /** The fault of lacking all these columns, where any one would do. */
    public BadInputException missing(String... names) {
        List<String> others = unusedColumns();
        String hint = "; the header has " + Spelling.quote(String.join(", ", dialect.header()));
        for (String other : others) {
            if (intendedName(other, List.of(names)).isPresent()) {
                hint = "; should " + Spelling.quote(other) + " have that name?";
            }
        }
        return error("the column " + String.join(" or ", names) + " is missing" + hint
                + (codePage().isPresent() ? " (" + text.remedy() + ")" : ""));
    }

    /** After all columns were looked for, notes each ignored one that resembles one that was not found, and a doubtful encoding. */
    public void noteTypos(Consumer<String> notes) {
        if (codePage().isPresent()
                && !text.charset().name().equals("windows-1252")
                && System.getProperty(EncodedText.ENCODING_PROPERTY) == null) {
            notes.accept(file + ": " + text.remedy());
        }
        for (String name : unusedColumns()) {
            Optional<String> intended = intendedName(name, missed);
            if (intended.isPresent()) {
                notes.accept(file + ": the column " + Spelling.quote(name) + " is ignored; did you mean "
                        + Spelling.quote(intended.get()) + "?");
            }
        }
    }

    /** A fault of the header. */
    public BadInputException error(String cause) {
        return new BadInputException(file, dialect.headerLine(), cause);
    }

    /** A new cursor over all rows, placed before the first. */
    public Row rows() {
        return rows(false);
    }

    /** As above; with {@code readsAhead}, a second thread splits the text. */
    public Row rows(boolean readsAhead) {
        try {
            CsvBlocks blocks = new CsvBlocks(file, text.open(), dialect, readsAhead);
            opened.addLast(blocks);
            return new Row(file, text, dialect, blocks);
        } catch (IOException e) {
            throw new BadInputException(file, BadInputException.reason(e));
        }
    }

    @Override
    public void close() {
        try {
            while (!opened.isEmpty()) {
                opened.removeLast().close();
            }
        } catch (IOException e) {
            throw new BadInputException(file, BadInputException.reason(e));
        }
    }

    int headingsFound() {
        return dialect.headingsFound();
    }

    private int positionOf(String name) {
        String key = Spelling.key(name);
        if (keys.indexOf(key) != keys.lastIndexOf(key)) {
            throw error("the column " + name + " appears twice");
        }
        return keys.indexOf(key);
    }

    private List<String> unusedColumns() {
        List<String> unused = new ArrayList<>();
        for (int column = found.nextClearBit(0); column < keys.size(); column = found.nextClearBit(column + 1)) {
            unused.add(dialect.header().get(column));
        }
        return unused;
    }

    /** A misspelt name, or one with its unit left off or changed. */
    private static Optional<String> intendedName(String written, Collection<String> names) {
        for (String name : names) {
            String stem = Spelling.key(name.substring(0, Math.max(0, name.lastIndexOf('_'))));
            String key = Spelling.key(written);
            if (stem.length() > 3 && key.startsWith(stem) && key.length() <= stem.length() + 4) {
                return Optional.of(name);
            }
        }
        // Short names are too alike: eci is no slip for pci.
        return written.length() > 3 ? Spelling.closest(written, names) : Optional.empty();
    }
}
