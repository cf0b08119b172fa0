package dev.plateau.casefile.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Objects;
import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;

/** Has FastCSV split a text, a block of rows at a time. */
final class CsvBlocks extends CsvCallbackHandler<RowBlock> implements Closeable {
    private static final int BLOCK_CHARACTERS = 1 << 18;
    private static final int MAX_ROW_CHARACTERS = 1 << 20;

    private final Path file;
    private final WithoutNuls text;
    private final Iterator<RowBlock> rows;
    private final boolean readsAhead;
    private @Nullable ForkJoinTask<RowBlock> ahead;
    private RowBlock block = new RowBlock();
    private long line = 1;

    /** With {@code readsAhead}, another thread splits each block while the one before it is used. */
    @SuppressWarnings("removal") // A title such as "Export" of May has text after a quote, which spreadsheets keep.
    CsvBlocks(Path file, Reader text, Dialect dialect, boolean readsAhead) {
        this.file = file;
        this.text = new WithoutNuls(text);
        this.readsAhead = readsAhead;
        rows = CsvReader.builder()
                .fieldSeparator(dialect.separator())
                .trimWhitespacesAroundQuotes(dialect.padsQuotes())
                .allowExtraCharsAfterClosingQuote(!dialect.padsQuotes())
                .allowUnclosedQuote(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .maxBufferSize(MAX_ROW_CHARACTERS)
                .build(this, this.text)
                .iterator();
    }

    /** The next rows, in exchange for a block that is no longer needed. */
    RowBlock next(RowBlock used) {
        RowBlock next = ahead == null ? fill(readsAhead ? new RowBlock() : used) : ahead.join();
        ahead = readsAhead && !next.isLast
                ? ForkJoinTask.adapt(() -> fill(used)).fork()
                : null;
        return next;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    private RowBlock fill(RowBlock empty) {
        block = empty;
        block.rows = 0;
        block.fields = 0;
        block.isLast = true;
        try {
            // Each step of the iterator adds a row to the block.
            while (block.sizeFrom(0) < BLOCK_CHARACTERS && rows.hasNext()) {
                rows.next();
            }
            block.endsAbruptly = text.endedAbruptly;
            block.isLast = block.sizeFrom(0) < BLOCK_CHARACTERS;
        } catch (UncheckedIOException e) {
            block.fault =
                    new BadInputException(file, line, BadInputException.reason(Objects.requireNonNull(e.getCause())));
        } catch (CsvParseException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            block.fault = cause instanceof BadInputException ours
                    ? ours
                    : new BadInputException(file, line, reason(String.valueOf(cause.getMessage())));
        }
        return block;
    }

    private static String reason(String complaint) {
        if (complaint.startsWith("Unclosed")) {
            return "a quote is opened here and never closed";
        }
        return complaint.startsWith("Unexpected")
                ? "text follows a closing quote; within quotes, write a quote twice"
                : "the row is longer than 1 MB, or a quote is never closed";
    }

    @Override
    protected void beginRecord(long startingLine) {
        line = startingLine;
    }

    @Override
    protected void addField(char[] characters, int offset, int length, boolean quoted) {
        block.addField(characters, offset, offset + length);
        if (block.fields % 8 == 0 && block.sizeFrom(block.rows) > MAX_ROW_CHARACTERS) {
            throw new BadInputException(file, line, reason(""));
        }
    }

    @Override
    protected RowBlock buildRecord() {
        if (getFieldCount() > 0) {
            block.endRow(line);
        }
        return block;
    }

    @Override
    protected int getFieldCount() {
        return block.fields - block.firstFields[block.rows];
    }

    @Override
    protected RecordType getRecordType() {
        return RecordType.DATA;
    }

    @Override
    protected void setEmpty() {}

    @Override
    protected void setComment(char[] characters, int offset, int length) {}

    /** NULs count for nothing: fixed-width exports pad with them, and UTF-16 with no byte-order mark is half NULs. */
    private static final class WithoutNuls extends FilterReader {
        private char last = '\n';
        boolean endedAbruptly;

        WithoutNuls(Reader text) {
            super(text);
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            int end = offset;
            while (end == offset) {
                int count = in.read(into, offset, length);
                if (count < 0) {
                    endedAbruptly = last != '\n' && last != '\r';
                    return count;
                }
                while (end < offset + count && into[end] != 0) {
                    end++;
                }
                for (int at = end; at < offset + count; at++) {
                    into[end] = into[at];
                    end += into[at] == 0 ? 0 : 1;
                }
            }
            last = into[end - 1];
            return end - offset;
        }
    }
}
