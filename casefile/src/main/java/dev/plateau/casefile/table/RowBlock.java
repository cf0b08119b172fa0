package dev.plateau.casefile.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Some rows of a table, with all their fields in one array so that reading them allocates nothing. */
final class RowBlock {
    char[] characters = new char[1 << 10];
    /** Field n runs from entry n to entry n + 1 in {@link #characters}. */
    int[] fieldStarts = new int[1 << 8];
    /** Row n has the fields from entry n to entry n + 1. */
    int[] firstFields = new int[1 << 6];

    long[] lines = new long[firstFields.length];
    int fields;
    int rows;

    /** What stopped the reading after these rows. */
    @Nullable
    BadInputException fault;

    boolean isLast;
    /** Whether the text stopped without a line end, as a file that was cut off does. */
    boolean endsAbruptly;

    /** In characters, with one for each separator, from this row on. */
    int sizeFrom(int row) {
        return fieldStarts[fields] - fieldStarts[firstFields[row]] + fields - firstFields[row];
    }

    /** Whether the field is ASCII without control codes, as nearly all are. */
    boolean isPlain(int field) {
        int outside = 0;
        for (int at = fieldStarts[field]; at < fieldStarts[field + 1]; at++) {
            outside |= (characters[at] - ' ') | ('~' - characters[at]);
        }
        return outside >= 0;
    }

    String asWritten(int field) {
        return new String(characters, fieldStarts[field], fieldStarts[field + 1] - fieldStarts[field]);
    }

    /** The field, with accents in their composed form and without no-break spaces around it. */
    String text(int field) {
        return isPlain(field)
                ? asWritten(field)
                : Padding.ENDS
                        .matcher(Normalizer.normalize(asWritten(field), Normalizer.Form.NFC))
                        .replaceAll("");
    }

    /** Leaves out the spaces around the field. */
    void addField(char[] source, int from, int to) {
        int start = from;
        int end = to;
        while (start < end && source[start] <= ' ') {
            start++;
        }
        while (start < end && source[end - 1] <= ' ') {
            end--;
        }
        int used = fieldStarts[fields];
        if (used + end - start > characters.length) {
            characters = Arrays.copyOf(characters, 2 * (used + end - start));
        }
        if (fields + 1 == fieldStarts.length) {
            fieldStarts = Arrays.copyOf(fieldStarts, 2 * fieldStarts.length);
        }
        System.arraycopy(source, start, characters, used, end - start);
        fieldStarts[++fields] = used + end - start;
    }

    void endRow(long line) {
        if (rows + 1 == lines.length) {
            lines = Arrays.copyOf(lines, 2 * lines.length);
            firstFields = Arrays.copyOf(firstFields, lines.length);
        }
        lines[rows] = line;
        firstFields[++rows] = fields;
    }

    /** Apart, so that a plain file never pays for compiling it. */
    private static final class Padding {
        static final Pattern ENDS = Pattern.compile("^[\\h\\uFEFF]+|(?<!\\h)\\h+$");
    }
}
