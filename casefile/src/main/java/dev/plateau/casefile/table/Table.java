package dev.plateau.casefile.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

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
    private final Text text;
    private final Encodings in;
    private final Dialect dialect;
    private final BlockSource blocks;
    private final List<String> keys = new ArrayList<>();
    private final BitSet found = new BitSet();
    private final Set<String> missed = new LinkedHashSet<>();

    private @Nullable Sheets owner;

    /** Where a table's text comes from, as often as it is asked for. */
    interface Text {
        InputStream open() throws IOException;
    }

    record StoredFile(Path file) implements Text {
        @Override
        public InputStream open() throws IOException {
            return Files.newInputStream(file);
        }
    }

    /** A text that was opened, and read as far as it takes to tell how it was saved. */
    record Start(byte[] head, Encodings rest) {
        static Start of(Path file, Text text) throws IOException {
            InputStream stored = text.open();
            try {
                Encodings in = Encodings.open(file, stored);
                return new Start(BlockSource.readHead(file, in), in);
            } catch (IOException | RuntimeException e) {
                stored.close();
                throw e;
            }
        }
    }

    Table(Path file, Text text, Start start, Dialect dialect) {
        this.file = file;
        this.text = text;
        this.dialect = dialect;
        in = start.rest();
        blocks = new BlockSource(file, in, start.head(), dialect.separator());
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
            table.owner = sheets;
            return table;
        } catch (RuntimeException e) {
            sheets.close();
            throw e;
        }
    }

    /** The same table from its first row again, for a reader that must look ahead. It must be closed before this one. */
    public Table again() {
        return from(text, dialect);
    }

    /** A copy in memory under other headings, whose rows keep their lines and their way of writing numbers. */
    public Table rewritten(List<String> header, Function<Row, List<String>> fields) {
        char separator = (char) dialect.separator();
        StringBuilder copy = new StringBuilder();
        long line = 1;
        for (Row row = rows(); row.next(); line++) {
            for (; line < row.line(); line++) {
                copy.append('\n');
            }
            StringJoiner joined = new StringJoiner(String.valueOf(separator), "", "\n");
            fields.apply(row).forEach(field -> joined.add(Dialect.field(field, separator)));
            copy.append(joined);
        }
        byte[] bytes = copy.toString().getBytes(StandardCharsets.UTF_8);
        return from(
                () -> new ByteArrayInputStream(bytes),
                new Dialect(dialect.separator(), dialect.numbers(), dialect.headerLine(), header, header.size()));
    }

    /** The Windows code page that the text was taken to be in, as far as it has been read; empty for Unicode. */
    public Optional<Charset> codePage() {
        return in.codePage();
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
                + codePage()
                        .map(page -> " (its encoding was taken to be " + page + "; if that is wrong, save it as UTF-8)")
                        .orElse(""));
    }

    /** After all columns were looked for, notes each ignored one that resembles one that was not found. */
    public void noteTypos(Consumer<String> notes) {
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

    /** A cursor over all rows, placed before the first. */
    public Row rows() {
        return new Row(file, dialect, blocks);
    }

    /**
     * Reads the rows in blocks on several threads. {@code readers} is called for blocks 0, 1, 2 and so on, one call at a
     * time; the reader that it returns then gets a cursor over that block. The blocks are the same for any number of
     * threads, and so is the failure thrown: that of the earliest block.
     */
    public void readInParallel(int threads, IntFunction<Consumer<Row>> readers) {
        new ParallelRead(file, dialect, blocks, readers).run(threads);
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw new BadInputException(file, BadInputException.reason(e));
        } finally {
            if (owner != null) {
                owner.close();
            }
        }
    }

    int headingsFound() {
        return dialect.headingsFound();
    }

    private Table from(Text source, Dialect known) {
        try {
            return new Table(file, source, Start.of(file, source), known);
        } catch (IOException e) {
            throw new BadInputException(file, BadInputException.reason(e));
        }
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
