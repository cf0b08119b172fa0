package dev.plateau.casefile.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Threads take turns to fetch a block, and parse it while the others fetch theirs. */
final class ParallelRead {
    private final Path file;
    private final Dialect dialect;
    private final BlockSource blocks;
    private final IntFunction<Consumer<Row>> readers;

    private int nextBlock;
    private int failedBlock = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    ParallelRead(Path file, Dialect dialect, BlockSource blocks, IntFunction<Consumer<Row>> readers) {
        this.file = file;
        this.dialect = dialect;
        this.blocks = blocks;
        this.readers = readers;
    }

    void run(int threads) {
        // The first block is read alone: most files have no second.
        TextBlock block = new TextBlock();
        Row row = new Row(file, dialect, null);
        if (readBlock(block, row) && !blocks.isDrained()) {
            List<Thread> helpers = new ArrayList<>();
            for (int helper = 1; helper < threads; helper++) {
                helpers.add(new Thread(() -> readRest(new TextBlock(), new Row(file, dialect, null)), "table-reader"));
            }
            helpers.forEach(Thread::start);
            readRest(block, row);
            helpers.forEach(this::await);
        }
        rethrow();
    }

    private void readRest(TextBlock block, Row row) {
        boolean more = true;
        while (more) {
            more = readBlock(block, row);
        }
    }

    private boolean readBlock(TextBlock block, Row row) {
        int index = Integer.MAX_VALUE - 1;
        try {
            Consumer<Row> reader;
            synchronized (this) {
                index = nextBlock++;
                if (failure != null || !blocks.next(block)) {
                    return false;
                }
                reader = readers.apply(index);
            }
            row.start(block);
            reader.accept(row);
            return true;
        } catch (RuntimeException | Error e) {
            fail(index, e);
            return false;
        }
    }

    private synchronized void fail(int block, Throwable cause) {
        if (block < failedBlock) {
            failedBlock = block;
            failure = cause;
        }
    }

    private void await(Thread helper) {
        try {
            helper.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            fail(-1, new CancellationException("reading " + file + " was interrupted"));
        }
    }

    private synchronized void rethrow() {
        if (failure instanceof Error error) {
            throw error;
        } else if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }
}
