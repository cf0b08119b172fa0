package dev.plateau.casefile.table;

import java.text.Normalizer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Some rows of a table, with all their fields in one array so that reading them allocates nothing. */
final class Block {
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

    /** The field, with accents in their composed form and without no-break spaces around it. */
    String text(int field) {
        String text = new String(characters, fieldStarts[field], fieldStarts[field + 1] - fieldStarts[field]);
        return Spelling.isAscii(text)
                ? text
                : Normalizer.normalize(text, Normalizer.Form.NFC).replaceAll("^[\\h\\uFEFF]+|(?<!\\h)\\h+$", "");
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
}
