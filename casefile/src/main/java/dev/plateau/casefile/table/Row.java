package dev.plateau.casefile.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;

/** A cursor over a {@link Table}'s rows. Moving it and reading plain numbers allocate nothing. */
public final class Row {
    private static final Set<String> NO_VALUE = Set.of("nil", "null", "-", "--", "\u2013", "n/a", "na", "#n/a", "none");
    private static final Set<String> YES = Set.of("yes", "y", "true", "t", "x", "wahr", "vrai");
    private static final Set<String> NO = Set.of("no", "n", "false", "f", "falsch", "faux");

    private static final Set<String> TOTALS = Set.of("total", "totals", "grandtotal", "sum", "summe", "average");
    private static final Set<String> UNITS =
            Set.of("db", "dbm", "khz", "kbps", "kbits", "m", "deg", "pct", "unit", "units");

    private final Path file;
    private final EncodedText text;
    private final Dialect dialect;
    private final CsvBlocks blocks;
    private final int columns;
    private final char decimalMark;
    private final boolean isCodePage;
    private RowBlock block = new RowBlock();
    private int nextRow;
    private int firstField;
    private int fieldCount;
    private long line;

    Row(Path file, EncodedText text, Dialect dialect, CsvBlocks blocks) {
        this.file = file;
        this.text = text;
        this.dialect = dialect;
        this.blocks = blocks;
        isCodePage = text.codePage().isPresent();
        columns = dialect.header().size();
        decimalMark = dialect.numbers().decimalMark;
    }

    /** Moves to the next row that holds anything; false when there is none. */
    public boolean next() {
        while (true) {
            if (nextRow < block.rows) {
                line = block.lines[nextRow];
                firstField = block.firstFields[nextRow];
                fieldCount = block.firstFields[++nextRow] - firstField;
                if (line > dialect.headerLine() && !isBlank() && (fieldCount == columns || fitsHeader())) {
                    return true;
                }
            } else if (block.fault != null) {
                throw block.fault;
            } else if (block.isLast) {
                return false;
            } else {
                block = blocks.next(block);
                nextRow = 0;
            }
        }
    }

    /** The line of the file on which this row starts. */
    public long line() {
        return line;
    }

    public boolean isEmpty(int column) {
        return column < 0 || column >= fieldCount || start(column) == end(column);
    }

    /** Whether the field is empty or says that it has no value, as {@code NIL}, {@code -} and {@code N/A} do. */
    public boolean isMissing(int column) {
        if (isEmpty(column)) {
            return true;
        }
        char last = block.characters[end(column) - 1];
        return (last < '0' || last > '9') && NO_VALUE.contains(text(column).toLowerCase(Locale.ROOT));
    }

    /** The field as written, less the spaces around it. */
    public String text(int column) {
        return !isEmpty(column) && block.isPlain(firstField + column)
                ? block.asWritten(firstField + column)
                : checked(column);
    }

    /** Whether the field is written as this text is. It allocates nothing. */
    public boolean spells(int column, char[] written) {
        return !isEmpty(column)
                && Arrays.equals(block.characters, start(column), end(column), written, 0, written.length);
    }

    /** Equal for fields that are written alike. It allocates nothing. */
    public int hash(int column) {
        if (isEmpty(column)) {
            return 0;
        }
        char[] characters = block.characters;
        int hash = 0;
        for (int at = start(column), end = end(column); at < end; at++) {
            hash = 31 * hash + characters[at];
        }
        return hash;
    }

    private String checked(int column) {
        String written = unchecked(column);
        // Control codes under a code page are what is left of UTF-16.
        if (written.indexOf(EncodedText.UNREADABLE) >= 0
                || (isCodePage && written.chars().anyMatch(letter -> letter < '\t'))) {
            throw new BadInputException(file, line, "a field is not text; " + text.remedy());
        }
        return written;
    }

    public String requiredText(int column) {
        String text = text(column);
        if (text.isEmpty()) {
            throw error(columnName(column) + " is empty");
        }
        return text;
    }

    /** The field as a finite number. */
    public double number(int column) {
        double plain = isEmpty(column)
                ? Double.NaN
                : Numbers.parsePlain(block.characters, start(column), end(column), decimalMark);
        return Double.isNaN(plain) ? number(column, requiredText(column)) : plain;
    }

    /** A part of the field as a finite number, for fields that hold a unit or a list. */
    public double number(int column, String part) {
        double value = Numbers.parse(part, dialect.numbers());
        if (Double.isNaN(value)) {
            throw error(columnName(column) + " is " + Spelling.quote(text(column))
                    + (Numbers.isAmbiguous(part, dialect.numbers())
                            ? ", which could be thousands or a decimal; write it without a thousands separator,"
                                    + " or with another number of decimals"
                            : ", which is not a number"));
        }
        return value;
    }

    /** The field as a list of numbers, between spaces, bars, slashes, semicolons, or commas that are no decimal marks. */
    public List<Double> numbers(int column) {
        List<Double> values = new ArrayList<>();
        String commas = decimalMark == '.' ? "," : ",\\s";
        for (String part : text(column).split(commas + "|[\\s|/;\\[\\]]")) {
            if (!part.isEmpty()) {
                values.add(number(column, part));
            }
        }
        return values;
    }

    /** The field as a number, unless it {@linkplain #isMissing is missing}. */
    public OptionalDouble optionalNumber(int column) {
        return isMissing(column) ? OptionalDouble.empty() : OptionalDouble.of(number(column));
    }

    /** The field as a whole number; 12.0 is one. */
    public int wholeNumber(int column) {
        double value = number(column);
        if (value != (int) value) {
            throw error(
                    columnName(column) + " is " + Spelling.quote(text(column)) + ", where a whole number is needed");
        }
        return (int) value;
    }

    /** True for 1, yes or true; false for 0, no, false or a missing value. */
    public boolean flag(int column) {
        if (isEmpty(column)) {
            return false;
        }
        char first = block.characters[start(column)];
        if (end(column) == start(column) + 1 && (first | 1) == '1') {
            return first == '1';
        }
        return spelledFlag(column);
    }

    /** Whether the row's first field calls it a total or an average, as under a report's last row. */
    public boolean isTotals() {
        int first = 0;
        while (first < fieldCount && isEmpty(first)) {
            first++;
        }
        return first < fieldCount
                && block.characters[start(first)] > '9'
                && Totals.LABEL.matcher(text(first)).matches();
    }

    /** The column's name, as the header spells it. */
    public String columnName(int column) {
        return Spelling.printable(dialect.header().get(column));
    }

    /** A fault of this row. */
    public BadInputException error(String cause) {
        return new BadInputException(file, line(), cause + suspicion());
    }

    private int start(int column) {
        return block.fieldStarts[firstField + column];
    }

    private int end(int column) {
        return block.fieldStarts[firstField + column + 1];
    }

    private String unchecked(int column) {
        return isEmpty(column) ? "" : block.text(firstField + column);
    }

    /** Rows that people add to a table fail on some field or other, which is not the real cause. */
    private String suspicion() {
        boolean hasUnit = false;
        boolean hasDigit = false;
        boolean isAscii = true;
        for (int field = 0; field < fieldCount; field++) {
            String key = Spelling.key(unchecked(field));
            isAscii &= Spelling.isAscii(unchecked(field));
            if (TOTALS.contains(key)) {
                return " (if this is a row of totals, delete it)";
            }
            hasUnit |= UNITS.contains(key);
            hasDigit |= key.chars().anyMatch(Character::isDigit);
        }
        if (hasUnit && !hasDigit) {
            return " (if this is a row of units, delete it)";
        }
        return isAscii || !isCodePage ? "" : " (" + text.remedy() + ")";
    }

    private boolean spelledFlag(int column) {
        String word = text(column).toLowerCase(Locale.ROOT);
        if (YES.contains(word) || NO.contains(word) || NO_VALUE.contains(word)) {
            return YES.contains(word);
        }
        double value = Numbers.parse(word, dialect.numbers());
        if (value != 0 && value != 1) {
            throw error(columnName(column) + " is " + Spelling.quote(text(column)) + "; write 1 or 0, or yes or no");
        }
        return value == 1;
    }

    /** A lone dash is how people write an empty field, as in a row that says that no column has a unit. */
    private boolean isBlank() {
        for (int field = 0; field < fieldCount; field++) {
            int length = end(field) - start(field);
            if (length > 1 || (length == 1 && block.characters[start(field)] != '-')) {
                return false;
            }
        }
        return true;
    }

    /** A row may leave empty fields off its end, or add some. False for one that is not part of the table. */
    private boolean fitsHeader() {
        if (fieldCount == 1 && text(0).equals("```")) {
            return false;
        }
        if (fieldCount < columns && block.endsAbruptly && nextRow == block.rows) {
            throw error("the file stops in the middle of this row, after " + fieldCount + " of " + columns
                    + " fields; if it is complete, end it with a line break");
        }
        for (int field = columns; field < fieldCount; field++) {
            if (!isEmpty(field)) {
                throw error("the row has " + fieldCount + " fields but the header has " + columns
                        + "; a decimal comma, or a name that holds the separator, needs quotes around it");
            }
        }
        return true;
    }

    /** Apart, so that reading a case never pays for compiling it. */
    private static final class Totals {
        static final Pattern LABEL =
                Pattern.compile("(?i)((grand )?totals?|sum|summe|average|合计|总计):?( \\d+ records)?");
    }
}
