package dev.plateau.casefile.table;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The tables in one file: itself if it is text, a workbook's visible sheets, or the tables in an archive. */
public final class Sheets implements AutoCloseable {
    private static final int MAX_TABLES = 1000;

    /** A workbook keeps its texts in one list, which is held in memory. */
    private static final long MAX_TEXT_BYTES = 128L << 20;

    private final Path file;
    private final Collection<String> expected;
    private final Predicate<String> isHeading;
    private final List<Table> tables = new ArrayList<>();
    private final List<Path> passedOver = new ArrayList<>();
    private final Deque<Closeable> resources = new ArrayDeque<>();

    private Sheets(Path file, Collection<String> expected, Predicate<String> isHeading) {
        this.file = file;
        this.expected = expected;
        this.isHeading = isHeading;
    }

    /**
     * Finds each table's header: the row with the most headings. A file with no header at all is refused.
     *
     * @param expected headings, which a refusal gives as examples
     * @param isHeading accepts further headings
     */
    public static Sheets open(Path file, Collection<String> expected, Predicate<String> isHeading) {
        Sheets sheets = new Sheets(file, expected, isHeading);
        try {
            sheets.add(file, file);
            if (sheets.tables.isEmpty()) {
                throw new BadInputException(
                        file, "no header row was found; expected columns such as " + String.join(", ", expected));
            }
            return sheets;
        } catch (IOException e) {
            sheets.close();
            throw new BadInputException(file, BadInputException.reason(e));
        } catch (RuntimeException e) {
            sheets.close();
            throw e;
        }
    }

    /** The tables that fit. If none does, the likeliest, so that reading it tells what it lacks. */
    public List<Table> fitting(Predicate<Table> fits) {
        List<Table> fitting = tables.stream().filter(fits).toList();
        return fitting.isEmpty() ? likeliest().subList(0, 1) : fitting;
    }

    /** The names of the sheets that hold something, other than these. */
    public List<Path> others(List<Table> used) {
        List<Path> others = new ArrayList<>(passedOver);
        tables.stream().filter(table -> !used.contains(table)).forEach(table -> others.add(table.file()));
        return others;
    }

    /** The one table that has the most headings. */
    Table sole() {
        List<Table> best = likeliest();
        if (best.size() > 1) {
            throw new BadInputException(
                    file,
                    "holds more than one such table (" + best.get(0).file().getFileName() + " and "
                            + best.get(1).file().getFileName() + "); keep one, or hide the other sheets");
        }
        return best.get(0);
    }

    @Override
    public void close() {
        try {
            while (!resources.isEmpty()) {
                resources.pop().close();
            }
        } catch (IOException e) {
            throw new BadInputException(file, BadInputException.reason(e));
        }
    }

    private List<Table> likeliest() {
        List<Table> best = new ArrayList<>();
        for (Table table : tables) {
            if (!best.isEmpty() && table.headingsFound() > best.get(0).headingsFound()) {
                best.clear();
            }
            if (best.isEmpty() || table.headingsFound() == best.get(0).headingsFound()) {
                best.add(table);
            }
        }
        return best;
    }

    private void add(Path stored, Path name) throws IOException {
        FileArchive.Kind kind = FileArchive.kindOf(stored);
        if (kind == FileArchive.Kind.WORKBOOK) {
            addWorkbook(stored, name);
        } else if (kind == FileArchive.Kind.PLAIN) {
            addTable(name, new Table.StoredFile(stored), false);
        } else {
            FileArchive.forEachMember(stored, (copy, member) -> {
                Path kept = Files.createTempFile("plateau-table", "");
                resources.push(() -> Files.deleteIfExists(kept));
                add(Files.move(copy, kept, StandardCopyOption.REPLACE_EXISTING), member);
            });
        }
    }

    private void addWorkbook(Path stored, Path name) throws IOException {
        try {
            boolean[] styled = {false};
            FileArchive.checkExpansion(stored, part -> {
                styled[0] |= part.getName().endsWith("styles.xml");
                if (!part.getName().contains("worksheets/")
                        && part.getName().endsWith(".xml")
                        && part.getSize() > MAX_TEXT_BYTES) {
                    throw new BadInputException(
                            name, "holds over " + (MAX_TEXT_BYTES >> 20) + " MiB of text; save it as CSV");
                }
            });
            ReadableWorkbook book = new ReadableWorkbook(stored.toFile(), new ReadingOptions(styled[0], true));
            resources.push(book);
            List<Sheet> visible = book.getSheets()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .toList();
            for (Sheet sheet : visible) {
                Path sheetName =
                        visible.size() == 1 ? name : BadInputException.partOf(name, "[" + sheet.getName() + "]");
                addTable(sheetName, () -> new SheetText(sheet, book.isDate1904()), true);
            }
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(name, "is not a sound .xlsx workbook; save it again as .xlsx, or as CSV");
        }
    }

    private void addTable(Path name, Table.Text text, boolean isSheet) throws IOException {
        if (tables.size() + passedOver.size() >= MAX_TABLES) {
            throw new BadInputException(file, "holds over " + MAX_TABLES + " tables");
        }
        Table.Start start = Table.Start.of(name, text);
        resources.push(start.rest());
        Optional<Dialect> dialect = Dialect.find(name, start.head(), expected, isHeading, isSheet);
        if (dialect.isPresent()) {
            tables.add(new Table(name, text, start, dialect.get()));
        } else if (!isSheet && name.equals(file)) {
            throw Dialect.noHeader(name, start.head(), expected);
        } else if (start.head().length > 0) {
            passedOver.add(name);
        }
    }
}
