package dev.plateau.casefile.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;

/** Cuts a stream into blocks of whole rows and numbers their lines. The cuts depend on the text alone. */
final class BlockSource {
    /** The size of a block, and so the longest row. */
    static final int BLOCK_BYTES = 1 << 20;

    private static final int HEAD_BYTES = 1 << 16;

    private final Path file;
    private final InputStream in;
    private final byte separator;
    private byte[] carried;
    private long nextLine = 1;
    private boolean drained;

    /** Starts with {@code head}, the bytes that were already taken from the stream. */
    BlockSource(Path file, InputStream in, byte[] head, byte separator) {
        this.file = file;
        this.in = in;
        this.carried = head;
        this.separator = separator;
    }

    /** Takes from the stream as much as it needs to tell how the file was saved. */
    static byte[] readHead(Path file, InputStream in) {
        byte[] head = new byte[HEAD_BYTES + TextBlock.SLACK_BYTES];
        return Arrays.copyOf(head, fill(file, in, 1, head, 0));
    }

    /** Fills the block with the next rows; false at the end of the file. */
    boolean next(TextBlock block) {
        if (drained) {
            return false;
        }
        if (block.bytes.length == 0) {
            block.bytes = new byte[BLOCK_BYTES + TextBlock.SLACK_BYTES];
        }
        byte[] bytes = block.bytes;
        System.arraycopy(carried, 0, bytes, 0, carried.length);
        int filled = fill(file, in, nextLine, bytes, carried.length);
        drained = filled < BLOCK_BYTES;
        block.endsAbruptly = drained && filled > 0 && bytes[filled - 1] != '\n' && bytes[filled - 1] != '\r';
        if (block.endsAbruptly) {
            bytes[filled++] = '\n';
        }
        block.length = drained ? filled : endOfLastRow(bytes, filled);
        if (block.length == 0 && !drained) {
            throw new BadInputException(file, nextLine, "the row is longer than 1 MB, or a quote is never closed");
        }
        block.firstLine = nextLine;
        nextLine += drained ? 0 : countLines(bytes, block.length);
        carried = Arrays.copyOfRange(bytes, block.length, filled);
        return block.length > 0;
    }

    boolean isDrained() {
        return drained;
    }

    /** Fills all but the slack of a buffer whose text starts on {@code line}, and returns how much it then holds. */
    private static int fill(Path file, InputStream in, long line, byte[] bytes, int from) {
        int capacity = bytes.length - TextBlock.SLACK_BYTES;
        int filled = from;
        try {
            while (filled < capacity) {
                int count = in.read(bytes, filled, capacity - filled);
                if (count < 0) {
                    break;
                }
                filled += count;
            }
            return filled;
        } catch (IOException e) {
            throw new BadInputException(file, line + countLines(bytes, filled), BadInputException.reason(e));
        }
    }

    /** The last byte is left over: it could be the first half of a CRLF, or of a doubled quote. */
    private int endOfLastRow(byte[] bytes, int filled) {
        if (hasQuote(bytes, filled)) {
            return endOfLastRowOutsideQuotes(bytes, filled - 1);
        }
        int end = filled - 1;
        while (end > 0 && !endsLine(bytes, end - 1)) {
            end--;
        }
        return end;
    }

    /** Follows {@link Fields}: a quote opens a field only at its start, and is doubled inside it. */
    private int endOfLastRowOutsideQuotes(byte[] bytes, int limit) {
        int end = 0;
        boolean quoted = false;
        boolean mayOpen = true;
        for (int at = 0; at < limit; at++) {
            byte next = bytes[at];
            if (quoted) {
                if (next == '"' && bytes[at + 1] == '"') {
                    at++;
                } else if (next == '"') {
                    quoted = false;
                }
            } else if (next == separator || next == '\n' || next == '\r') {
                mayOpen = true;
                end = endsLine(bytes, at) ? at + 1 : end;
            } else if (!Fields.isPadding(next)) {
                quoted = mayOpen && next == '"';
                mayOpen = false;
            }
        }
        return end;
    }

    private static boolean hasQuote(byte[] bytes, int length) {
        long found = 0;
        for (int at = 0; at < length; at += Long.BYTES) {
            found |= ByteWords.matches(ByteWords.at(bytes, at), '"');
        }
        return found != 0;
    }

    private static int countLines(byte[] bytes, int length) {
        int lines = 0;
        int at = 0;
        for (; at + Long.BYTES <= length; at += Long.BYTES) {
            long word = ByteWords.at(bytes, at);
            long loneReturns = ByteWords.matches(word, '\r') & ~ByteWords.matches(ByteWords.at(bytes, at + 1), '\n');
            lines += Long.bitCount(ByteWords.matches(word, '\n') | loneReturns);
        }
        for (; at < length; at++) {
            lines += endsLine(bytes, at) ? 1 : 0;
        }
        return lines;
    }

    static boolean endsLine(byte[] bytes, int at) {
        return bytes[at] == '\n' || (bytes[at] == '\r' && bytes[at + 1] != '\n');
    }
}
