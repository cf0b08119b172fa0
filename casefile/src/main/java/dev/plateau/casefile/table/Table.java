package dev.plateau.casefile.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * A table of delimited text, read once from top to bottom in constant memory.
 *
 * <p>It may be gzipped; in UTF-8, UTF-16 or Windows-1252; separated by commas, semicolons, tabs or bars; with any line
 * ends, title rows, empty rows and decimal commas. Column names match whatever their case, spaces and punctuation. Every
 * fault is a {@link BadInputException}.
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
    private final InputStream in;
    private final Dialect dialect;
    private final BlockSource blocks;
    private final List<String> keys = new ArrayList<>();
    private final BitSet found = new BitSet();
    private final Set<String> missed = new LinkedHashSet<>();

    private Table(Path file, InputStream stored, Collection<String> expected) throws IOException {
        this.file = file;
        in = Encodings.plainBytes(file, stored);
        byte[] head = BlockSource.readHead(file, in);
        dialect = Dialect.of(file, head, expected);
        blocks = new BlockSource(file, in, head, dialect.separator());
        for (String name : dialect.header()) {
            keys.add(Spelling.key(name));
        }
    }

    /** Opens a file whose header names some of the expected columns. They serve only to tell it from title rows. */
    public static Table open(Path file, Collection<String> expected) {
        try {
            InputStream stored = Files.newInputStream(file);
            try {
                return new Table(file, stored, expected);
            } catch (IOException | RuntimeException e) {
                stored.close();
                throw e;
            }
        } catch (IOException e) {
            throw new BadInputException(file, BadInputException.reason(e));
        }
    }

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
        return error("the column " + String.join(" or ", names) + " is missing" + hint);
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
