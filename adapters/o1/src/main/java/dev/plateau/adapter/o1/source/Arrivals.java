package dev.plateau.adapter.o1.source;

import dev.plateau.exports.period.FindingCounts;
import java.io.IOException;
import java.nio.file.Path;

/** Where a running adapter's files come from. */
public interface Arrivals extends AutoCloseable {
    interface Reader {
        /** Says what became of a file, which lasts only for the call, or throws a {@code BadInputException}. */
        FindingCounts add(Path file, String name);
    }

    /**
     * Has everything read that has come since the last call, and adds to {@code findings} what became of it.
     *
     * @throws IOException if some of it is out of reach for now
     */
    void deliver(Reader reader, FindingCounts findings) throws IOException;

    /** Whether nothing was arriving at the last delivery. */
    boolean isSettled();

    /** May be called during a delivery. */
    @Override
    void close();
}
