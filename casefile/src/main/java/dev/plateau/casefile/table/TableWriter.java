package dev.plateau.casefile.table;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes CSV, field by field, to an {@link AtomicFile}. No text that it writes can run as a formula in a spreadsheet. */
public final class TableWriter implements AutoCloseable {
    private static final String FORMULA_STARTS = "=+-@";

    private static final long[] SCALES = {
        1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000
    };
    private static final int CHUNK_CHARACTERS = 1 << 15;

    private final @Nullable AtomicFile file;
    private final StringBuilder rows = new StringBuilder();

    private TableWriter(@Nullable AtomicFile file) {
        this.file = file;
    }

    public static TableWriter create(Path file, List<String> header) {
        TableWriter table = new TableWriter(AtomicFile.create(file));
        for (String name : header) {
            table.text(name);
        }
        table.endRow();
        return table;
    }

    /** Rows that stay in memory until a table {@linkplain #add adds} them, so that several threads can spell one table. */
    public static TableWriter part() {
        return new TableWriter(null);
    }

    public void add(TableWriter part) {
        flush();
        target().write(part.rows);
    }

    /** Text that a {@link Table} reads back unchanged: what looks like a formula gets a space in front. */
    public TableWriter text(String text) {
        return field(startsWithAny(text, FORMULA_STARTS) ? " " + text : text);
    }

    /** Text in the spreadsheets' own convention: a formula, or an apostrophe, gets an apostrophe in front. */
    public TableWriter markedText(String text) {
        return field(startsWithAny(text, FORMULA_STARTS + "'\t\r") ? "'" + text : text);
    }

    /** A number with as many digits as it takes to read it back; an empty field if it is not finite. */
    public TableWriter number(double value) {
        if (value == (long) value) {
            rows.append((long) value);
        } else if (Double.isFinite(value)) {
            String plain = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
            rows.append(plain.length() <= Numbers.LONGEST_NUMBER ? plain : Double.toString(value));
        }
        return endField();
    }

    /** A number rounded to from 1 to 9 decimals; an empty field if it is not finite. */
    public TableWriter number(double value, int decimals) {
        long scale = SCALES[decimals];
        if (!(Math.abs(value) * scale < 1e18)) {
            return number(value);
        }
        // String.format would take longer than the solve on a large network.
        long scaled = Math.round(Math.abs(value) * scale);
        rows.append(value < 0 && scaled > 0 ? "-" : "").append(scaled / scale);
        int point = rows.length();
        rows.append(scale + scaled % scale).setCharAt(point, '.');
        return endField();
    }

    public TableWriter empty() {
        return endField();
    }

    public void endRow() {
        rows.setCharAt(rows.length() - 1, '\n');
        if (file != null && rows.length() > CHUNK_CHARACTERS) {
            flush();
        }
    }

    /** Puts the finished file in place. */
    public void commit() {
        flush();
        target().commit();
    }

    /** Discards the file unless it was committed. */
    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
    }

    /** Semicolons and tabs are quoted too: some spreadsheets split on them. */
    private TableWriter field(String text) {
        boolean plain = true;
        for (int i = 0; i < text.length() && plain; i++) {
            char next = text.charAt(i);
            plain = next != ',' && next != ';' && next != '"' && next != '\t' && next != '\r' && next != '\n';
        }
        rows.append(plain ? text : '"' + text.replace("\"", "\"\"") + '"');
        return endField();
    }

    private void flush() {
        target().write(rows);
        rows.setLength(0);
    }

    private AtomicFile target() {
        return Objects.requireNonNull(file, "a part has no file");
    }

    private TableWriter endField() {
        rows.append(',');
        return this;
    }

    private static boolean startsWithAny(String text, String characters) {
        return !text.isEmpty() && characters.indexOf(text.charAt(0)) >= 0;
    }
}
