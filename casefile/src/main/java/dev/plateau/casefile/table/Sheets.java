package dev.plateau.casefile.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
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
import org.apache.commons.io.IOUtils;

/** The tables in one file: itself if it is text, a workbook's visible sheets, or the tables in an archive. */
public final class Sheets implements Closeable {
    private static final int MAX_TABLES = 1000;

    private final Path file;
    private final Collection<String> expected;
    private final Predicate<String> isHeading;
    private final List<Table> tables = new ArrayList<>();
    private final List<Path> passedOver = new ArrayList<>();
    private final Deque<Path> copies = new ArrayDeque<>();
    private int texts;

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
                throw new BadInputException(file, sheets.noHeader());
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
        tables.forEach(Table::close);
        try {
            while (!copies.isEmpty()) {
                Files.deleteIfExists(copies.pop());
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
        if (!Files.isRegularFile(stored)) {
            // A pipe can be read only once.
            Path copy = newCopy();
            try (InputStream in = Files.newInputStream(stored);
                    OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            add(copy, name);
            return;
        }
        switch (FileArchive.kindOf(stored)) {
            case PLAIN -> addTable(name, EncodedText.detect(() -> Unpacked.open(stored)), false);
            case WORKBOOK ->
                Workbooks.forEachSheet(
                        stored,
                        name,
                        this::newCopy,
                        (copy, sheet) -> addTable(
                                sheet,
                                new EncodedText(() -> Files.newInputStream(copy), StandardCharsets.UTF_8),
                                true));
            default ->
                FileArchive.forEachMember(
                        stored,
                        (copy, member) ->
                                add(Files.move(copy, newCopy(), StandardCopyOption.REPLACE_EXISTING), member));
        }
    }

    private Path newCopy() throws IOException {
        copies.push(Files.createTempFile("plateau-table", ""));
        return copies.getFirst();
    }

    private void addTable(Path name, EncodedText text, boolean isSheet) throws IOException {
        if (++texts > MAX_TABLES) {
            throw new BadInputException(file, "holds over " + MAX_TABLES + " tables");
        }
        char[] start = new char[Dialect.HEAD_CHARACTERS];
        String head;
        try (Reader in = text.open()) {
            head = new String(start, 0, IOUtils.read(in, start)).replace("\0", "");
        }
        Optional<Dialect> dialect = Dialect.find(head, expected, isHeading, isSheet);
        if (dialect.isPresent()) {
            tables.add(new Table(name, text, dialect.get()));
        } else if (!isSheet && name.equals(file)) {
            throw new BadInputException(
                    file,
                    head.isBlank()
                            ? "the file is empty"
                            : noHeader() + ", separated by commas, semicolons or tabs"
                                    + (text.codePage().isPresent() ? " (" + text.remedy() + ")" : ""));
        } else if (!head.isBlank()) {
            passedOver.add(name);
        }
    }

    private String noHeader() {
        return "no header row was found; expected columns such as " + String.join(", ", expected);
    }
}
