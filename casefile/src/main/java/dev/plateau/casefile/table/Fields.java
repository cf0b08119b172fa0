package dev.plateau.casefile.table;

import java.nio.file.Path;
import java.util.Arrays;

/** Splits a block's rows into fields, in place and without allocating. Padding and quotes are left out of a field. */
final class Fields {
    private final Path file;
    private final byte separator;

    byte[] bytes = new byte[0];
    /** Where each field of the present row starts and ends in {@link #bytes}. */
    int[] starts = new int[16];

    int[] ends = new int[16];
    int count;
    /** The line on which the present row starts. */
    long line;

    private int position;
    private int limit;
    private long nextLine;

    Fields(Path file, byte separator) {
        this.file = file;
        this.separator = separator;
    }

    void start(TextBlock block) {
        bytes = block.bytes;
        limit = block.length;
        nextLine = block.firstLine;
        position = 0;
    }

    boolean isAtEnd() {
        return position >= limit;
    }

    /** Moves to the next row; false at the end of the block. */
    boolean next() {
        if (isAtEnd()) {
            return false;
        }
        line = nextLine++;
        int at = position;
        int field = 0;
        while (true) {
            if (field == starts.length) {
                starts = Arrays.copyOf(starts, 2 * field);
                ends = Arrays.copyOf(ends, 2 * field);
            }
            int start = at;
            at = endOfField(at);
            starts[field] = start;
            ends[field] = at;
            if (at > start && (bytes[start] <= '"' || bytes[at - 1] <= ' ')) {
                at = tidy(field);
            }
            field++;
            if (bytes[at] != separator) {
                break;
            }
            at++;
        }
        count = field;
        position = bytes[at] == '\r' && bytes[at + 1] == '\n' ? at + 2 : at + 1;
        return true;
    }

    String text(int field) {
        return Encodings.decode(bytes, starts[field], ends[field]);
    }

    /** Spaces, tabs, and the NULs that fixed-width exports leave. */
    static boolean isPadding(byte character) {
        return character == ' ' || character == '\t' || character == 0;
    }

    private int endOfField(int from) {
        for (int at = from; ; at += Long.BYTES) {
            long word = ByteWords.at(bytes, at);
            long stops =
                    ByteWords.matches(word, separator) | ByteWords.matches(word, '\n') | ByteWords.matches(word, '\r');
            if (stops != 0) {
                return at + (Long.numberOfTrailingZeros(stops) >>> 3);
            }
        }
    }

    /** Takes padding and quotes off a field, and returns where it really stops. */
    private int tidy(int field) {
        int stop = ends[field];
        trim(field);
        if (starts[field] < ends[field] && bytes[starts[field]] == '"') {
            stop = unquote(field);
            trim(field);
        }
        return stop;
    }

    private void trim(int field) {
        while (starts[field] < ends[field] && isPadding(bytes[starts[field]])) {
            starts[field]++;
        }
        while (starts[field] < ends[field] && isPadding(bytes[ends[field] - 1])) {
            ends[field]--;
        }
    }

    /** Text after the closing quote is kept, as spreadsheets keep it. */
    private int unquote(int field) {
        int from = ++starts[field];
        int to = from;
        for (; bytes[from] != '"' || bytes[++from] == '"'; from++) {
            if (from >= limit - 1) {
                throw new BadInputException(file, line, "a quote is opened here and never closed");
            }
            nextLine += BlockSource.endsLine(bytes, from) ? 1 : 0;
            bytes[to++] = bytes[from];
        }
        int stop = endOfField(from);
        System.arraycopy(bytes, from, bytes, to, stop - from);
        ends[field] = to + stop - from;
        return stop;
    }
}
